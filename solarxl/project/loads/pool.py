"""A swimming pool as a load: beside hot water, or alone with the whole field to itself."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solarxl.engine import Array
from solarxl.engine import pool as column
from solarxl.engine.calendar import monthly_means
from solarxl.errors import MISSING, InputError
from solarxl.project.keys.collector import POOL_SHARE
from solarxl.project.keys.declare import Settings, resolved
from solarxl.project.keys.demand import MEASURING, Demand
from solarxl.project.keys.heater import FUEL_KEYS
from solarxl.project.keys.pool import Pool
from solarxl.project.keys.rivals import Rivals
from solarxl.project.keys.tank import Tank
from solarxl.project.loads import pool_system
from solarxl.project.loads.base import Load, MainLoad
from solarxl.project.simulation import pool_year
from solarxl.project.simulation.pool_year import PoolSystem
from solarxl.project.simulation.system import TankSystem
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

DEW_POINT_SPREAD = 5.0  # K: about the most by which the world grid is known to miss a year's mean
# The doubt in the wind at the water, as a share of it. Both figures are our assumptions.
KNOWN_WIND_SPREAD, ASSUMED_WIND_SPREAD = 0.5, 0.7
# Rough prices in euros, for a pool's plumbing and for each m² of absorbers.
_PLUMBING_PRICE, _ABSORBER_PRICE = 1000.0, 150.0


class PoolLoad(Load):
    """A pool that is heated by absorbers of its own, by the field's spare heat, or by both."""

    name, key = "pool", "pool_area"

    @resolved
    def system(self) -> PoolSystem:
        """All that the pool's year depends on."""
        return pool_system.build(self.project)

    def validate(self) -> None:
        _ = self.project.sunlight.scale, self.system

    @property
    def heater(self) -> Pool:
        return self.project.pool

    @property
    def saves_fuel(self) -> bool:
        return self.project.pool.heated

    @property
    def has_own_fuel_price(self) -> bool:
        return "pool_fuel_price" in self.project.given or not self.heater.shares_fuel

    @property
    def measure(self) -> str:
        return "npv" if self.saves_fuel else "pool_days_gained"

    @resolved
    def heat_needed(self) -> float:
        return _total(self.system.without_solar, column.HEATER)

    @resolved
    def solar_heat(self) -> float:
        return self.heat_needed - _total(self.system, column.HEATER)

    @property
    def days(self) -> float:
        """The open days on which the water reaches its temperature, with solar and no heater."""
        return _total(self.system.without_heater, column.WARM_DAYS)

    @property
    def days_before(self) -> float:
        """The open days on which it does so with neither solar nor a heater."""
        return _total(self.system.without_solar.without_heater, column.WARM_DAYS)

    @property
    def days_gained(self) -> float:
        """The days of swimming that the collectors add."""
        return self.days - self.days_before

    @property
    def pump_kwh(self) -> float:
        return float(self._pumping(pool_year.monthly(self.system)).sum())

    @property
    def collected_heat(self) -> float:
        return _total(self.system, column.COLLECTED)

    @property
    def unexplained_heat(self) -> float:
        totals = pool_year.monthly(self.system).sum(axis=0)
        gains, losses = totals[column.GAINS].sum(), totals[column.LOSSES].sum()
        return float(abs(gains - losses - totals[column.STORED]))

    @property
    def stagnation_hours(self) -> float:
        return -_total(self.system, column.RELIEVED_HOURS)

    @property
    def spare_heat(self) -> tuple[Array, Array] | None:
        if not self.project.pool.takes_field:
            return None
        months = pool_year.monthly(self.system)
        return months[:, column.COLLECTED], months[:, column.RELIEVED_HOURS]

    @property
    def shared_tank(self) -> TankSystem | None:
        return self.system.tank if self.project.pool.switches_early else None

    @property
    def own_area(self) -> float:
        return self.project.pool.absorbers

    @property
    def own_price(self) -> float:
        return self.own_area * (self.project.pool.pool_absorber_cost or 0.0)

    @property
    def usual_price(self) -> float:
        return _ABSORBER_PRICE * self.own_area

    @property
    def missing_price_key(self) -> str:
        is_unpriced = self.own_area and self.project.pool.pool_absorber_cost is None
        return "pool_absorber_cost" if is_unpriced else ""

    @property
    def weather_doubts(self) -> dict[str, float]:
        """The doubt in the wind outdoors, and in the humidity unless a weather file has it."""
        project = self.project
        if project.pool.indoors:
            return {}
        knows_wind = project.pool.recorded_wind or "wind_speed" in project.given
        doubts = {"wind_factor": KNOWN_WIND_SPREAD if knows_wind else ASSUMED_WIND_SPREAD}
        if sources.load(project.site.source).outdoors.dew_point is None:
            doubts["dew_point_offset"] = DEW_POINT_SPREAD
        return doubts

    def columns(self, hourly: bool) -> dict[str, Array]:
        run = pool_year.hourly if hourly else pool_year.monthly
        out, needed = run(self.system), run(self.system.without_solar)[:, column.HEATER]
        shared = {
            "load_kwh": needed,
            "solar_kwh": needed - out[:, column.HEATER],
            "collected_kwh": out[:, column.COLLECTED],
        }
        return {
            **shared,
            "pump_kwh": self._pumping(out),
            "stagnation_hours": -out[:, column.RELIEVED_HOURS],
            **{f"pool_{name}": values for name, values in shared.items()},
            "pool_water_temp": out[:, column.TEMP],
        }

    def months(self) -> dict[str, Array]:
        """Return the pool's own columns by month, in °C, days and kWh.

        The temperatures and days are those with no heater. The heat is that with the pool's
        heater, if it has one.
        """
        system = self.system
        before = pool_year.monthly(system.without_solar.without_heater)
        after, out = pool_year.monthly(system.without_heater), pool_year.monthly(system)
        needed = pool_year.monthly(system.without_solar)[:, column.HEATER]
        return {
            "open": np.array(system.months, dtype=float),
            "air_temp": monthly_means(sources.load(system.source).air),
            "temp_before": before[:, column.TEMP],
            "temp_with_solar": after[:, column.TEMP],
            "days_before": before[:, column.WARM_DAYS],
            "days_with_solar": after[:, column.WARM_DAYS],
            "load_kwh": needed,
            "solar_kwh": needed - out[:, column.HEATER],
            "collected_kwh": out[:, column.COLLECTED],
            "heater_kwh": out[:, column.HEATER],
            "sun_kwh": out[:, column.SUN],
            "evaporation_kwh": out[:, column.EVAPORATION],
            "convection_kwh": out[:, column.CONVECTION],
            "radiation_kwh": out[:, column.RADIATION],
            "fresh_water_kwh": out[:, column.FRESH_WATER],
            "stored_kwh": out[:, column.STORED],
        }

    def _pumping(self, out: Array) -> Array:
        """Return the kWh for the pumps of the field and the absorbers, in each row of a year."""
        for_field = out[:, column.FIELD_HOURS] * self.project.loop.running_power
        for_absorbers = out[:, column.ABSORBER_HOURS] * pool_system.ABSORBER_PUMP * self.own_area
        return (for_field + for_absorbers) / 1000


_DEMANDS = {"people", "daily_volume", *MEASURING}
_OF_A_TANK = {"circulation", "start_difference", "charging", "heat_capacity", "pipe_capacity"}
_OF_HOT_WATER = (
    Tank.key_names | Demand.key_names | Rivals.key_names | _OF_A_TANK | {"litre_cost", "cost_model"}
)
# The pool's own water runs through the absorbers, at about the flow at which they are rated.
_DEFAULTS = {"collector": "unglazed", "flow": 250.0, "glycol": 0.0, "hx_effectiveness": 1.0}


class PoolAlone(PoolLoad, MainLoad):
    """A pool with no hot water beside it. The field heats its water directly, with no tank."""

    has_tank = False
    ignored_keys = _OF_HOT_WATER - {"mains_temp", "mains_offset"}

    @staticmethod
    def is_described_by(given: Settings) -> bool:
        """Return whether these keys give a pool, and no demand for hot water."""
        return bool(given.get("pool_area")) and _DEMANDS.isdisjoint(given)

    def settings(self) -> Settings:
        given = self.project.given
        fuel = {"fuel": given["pool_fuel"]} if "pool_fuel" in given else {}
        read = {name: value for name, value in given.items() if name not in self.ignored_keys}
        return _DEFAULTS | fuel | read

    @property
    def usual_area(self) -> float:
        return POOL_SHARE * self.project.given["pool_area"]

    @property
    def usual_price(self) -> float:
        return _PLUMBING_PRICE + _ABSORBER_PRICE * self.project.collector.area

    @property
    def missing_price_key(self) -> str:
        return "area_cost" if self.project.price.area_cost is None else ""

    def why_unused(self, name: str) -> str:
        """Also say when a key of the project's heater describes nothing that the pool burns."""
        project, pool = self.project, self.project.pool
        if name in self.ignored_keys:
            return (
                "with no `people` or other demand this is a pool alone, which reads no key for "
                "hot water"
            )
        given = project.given.keys()
        if name in ("fuel", "fuel_price") and not pool.heated and given.isdisjoint(FUEL_KEYS):
            return "the pool has no heater"
        if name == "fuel_price":
            is_bought = pool.heated and pool.shares_fuel and "pool_fuel_price" not in given
            if not (is_bought or project.heater.prices_power_as_fuel):
                return "the pool has no heater, or a price of its own"
        if name == "heater_efficiency":
            is_the_pools = pool.heated and pool.pool_fuel == project.heater.fuel
            if not is_the_pools or "pool_heater_efficiency" in given:
                return "the pool has no heater, or one with its own fuel or efficiency"
        return ""


def pool_of(project: Project) -> PoolLoad:
    """Return the project's pool, or raise InputError if it has none."""
    for load in project.loads:
        if isinstance(load, PoolLoad):
            return load
    raise InputError("The project has no pool: give `pool_area`.", kind=MISSING)


def _total(system: PoolSystem, name: int) -> float:
    return float(pool_year.monthly(system)[:, name].sum())
