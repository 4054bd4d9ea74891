"""Simulate a pool's year, with or without solar and with or without its heater."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, pool
from solarxl.engine.calendar import HOURS, MONTH_DAYS, MONTH_OF_DAY, MONTH_OF_HOUR
from solarxl.engine.optics import Optics
from solarxl.engine.pool import Air, Basin, Field
from solarxl.project.simulation import tank_year
from solarxl.project.simulation.sunlight import Planes, Sunshine, mean_light
from solarxl.project.simulation.system import TankSystem
from solarxl.project.simulation.water import DrawPattern, water_use
from solarxl.weather import sources
from solarxl.weather.sources import Source

HALL_WIND = 0.1  # m/s over indoor water

_ZEROS, _ONES = np.zeros(HOURS), np.ones(HOURS)


class Hall(NamedTuple):
    """The air around an indoor pool: its temperature in °C and its relative humidity."""

    temp: float
    humidity: float


class Collectors(NamedTuple):
    """The collectors that heat a pool: the project's field, and the pool's own absorbers.

    ``tank`` is the hot-water system that the field serves first, if there is one. The field turns
    to the pool when that tank is at ``switch_temp``, or at its own limit if this is None.
    """

    planes: Planes
    sunshine: Sunshine  # for its monthly factors; the yearly one is in the fields already
    field: Field
    optics: Optics
    absorbers: Field
    absorber_optics: Optics
    tank: TankSystem | None
    switch_temp: float | None = None


class PoolSystem(NamedTuple):
    """All that a pool's year depends on. It holds no price, as it is the key of the cache."""

    source: Source
    basin: Basin
    months: tuple[bool, ...]  # whether it is open in each
    hall: Hall | None
    dew_point_offset: float
    habits: DrawPattern  # for the cold water
    collectors: Collectors | None

    @property
    def without_solar(self) -> "PoolSystem":
        """The same pool with no collectors."""
        basin = self.basin._replace(max_temp=self.basin.set_temp)
        return self._replace(basin=basin, collectors=None)

    @property
    def without_heater(self) -> "PoolSystem":
        """The same pool with no heater."""
        return self._replace(basin=self.basin._replace(heated=0.0))

    @property
    def tank(self) -> TankSystem | None:
        """The tank that the field serves first, as it runs beside this pool."""
        solar = self.collectors
        if solar is None or solar.tank is None:
            return None
        if solar.switch_temp is None:
            return solar.tank
        return solar.tank._replace(additions=solar.tank.additions._replace(diversion=self))

    def tank_limits(self) -> Array:
        """Return the °C to which the field charges that tank in each hour of the year."""
        return _tank_limits(self)


@lru_cache(maxsize=tank_year.CACHED_YEARS)
def monthly(system: PoolSystem) -> Array:
    """Return the year's results in twelve rows, with the columns of ``engine.pool``."""
    out = _simulate(system, system.tank, 12)
    out[:, pool.TEMP] /= 24 * MONTH_DAYS
    return out


def hourly(system: PoolSystem) -> Array:
    """Return the year's results with a row for each hour. They are not cached."""
    return _simulate(system, system.tank, HOURS)


@lru_cache(maxsize=32)
def _tank_limits(system: PoolSystem) -> Array:
    """Return the switching temperature in each hour in which the pool takes heat, or else the limit.

    The tank and the pool have their own time loops, so a trial year finds those hours. In it the
    tank always stops at the switching temperature. The final year gives the pool only the time that
    the tank leaves, so no heat is counted twice.
    """
    solar = system.collectors
    assert solar and solar.tank and solar.switch_temp is not None
    trial = solar.tank._replace(plant=solar.tank.plant._replace(max_temp=solar.switch_temp))
    hours, offered = _simulate(system, trial, HOURS), _spare_hours(trial)[0]
    temp, is_open = hours[:, pool.TEMP], np.array(system.months)[MONTH_OF_HOUR]
    has_room = is_open & (temp > 0) & (temp < system.basin.max_temp)
    taken = np.divide(hours[:, pool.FIELD_HOURS], offered, out=1.0 * has_room, where=offered > 0)
    # A pool that is nearly full may take a third of each hour. It then gets every third hour.
    is_pools_turn = np.diff(np.floor(np.cumsum(taken) + 0.5), prepend=0) > 0
    return np.where(is_pools_turn, solar.switch_temp, solar.tank.plant.max_temp)


def _simulate(system: PoolSystem, tank: TankSystem | None, rows: int) -> Array:
    """Run the pool's time loop on what ``tank`` leaves, and return results in 12 or 8,760 rows."""
    from solarxl.engine.poolloop import run_year

    source, solar = system.source, system.collectors
    outdoors = outdoor_air(source, system.dew_point_offset)
    air = _hall_air(system.hall) if system.hall else outdoors
    fields = Field(), Field()
    lights = _ZEROS, _ZEROS
    free, stagnant = _spare_hours(tank) if tank else (_ONES, _ZEROS)
    if solar:
        fields = solar.field, solar.absorbers
        on_field, on_absorbers = (
            solar.sunshine.by_month(mean_light(source, solar.planes, optics).effective)
            for optics in (solar.optics, solar.absorber_optics)
        )
        lights = on_field, on_absorbers
    days = water_use(source, system.habits).mains, np.array(system.months)[MONTH_OF_DAY]
    out = np.zeros((rows, pool.COLUMNS))
    run_year(system.basin, (air, outdoors), fields, (*lights, free, stagnant, *days), out)
    return out


@lru_cache(maxsize=16)
def _spare_hours(tank: TankSystem) -> tuple[Array, Array]:
    """Return the share of each hour in which the tank can take no heat, and in which it is full."""
    running, stagnant = tank_year.field_hours(tank)
    return np.where(running > 0, stagnant, 1.0), stagnant


@lru_cache(maxsize=128)
def outdoor_air(source: Source, dew_point_offset: float = 0.0) -> Air:
    """Return the air over an outdoor pool in each hour, estimating what the weather lacks.

    A missing wind is 1 in every hour, for the caller to scale. A missing dew point is the month's,
    and missing sky radiation comes from the dew point and the clouds.
    """
    weather = sources.load(source)
    known, air = weather.outdoors, weather.air
    dew = known.dew_point
    if dew is None:
        dew = np.asarray(sources.monthly_dew_point(source))[MONTH_OF_HOUR]
    dew, sky = np.minimum(dew + dew_point_offset, air), known.sky_radiation
    if sky is None:
        sky = pool.sky_radiation(air, dew, pool.cloud_cover(weather.ghi, weather.dhi))
    wind = _ONES if known.wind_speed is None else known.wind_speed
    return _as_air(air, pool.vapour_pressure(dew), wind, sky, weather.ghi)


@lru_cache(maxsize=16)
def _hall_air(hall: Hall) -> Air:
    vapour = hall.humidity * pool.vapour_pressure(hall.temp)
    return _as_air(hall.temp * _ONES, vapour * _ONES, _ONES, _ZEROS, _ZEROS)


def _as_air(*series: Array) -> Air:
    """Return the series as arrays of one type and layout, so that the loop is compiled only once."""
    return Air(*(np.require(each, float, ["C", "W"]) for each in series))
