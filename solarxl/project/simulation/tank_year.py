"""Simulate the years of solar tanks. Each system is run only once, and a batch uses all cores."""

import os
import threading
from collections import OrderedDict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, fchart
from solarxl.engine import plant as column
from solarxl.engine.calendar import HOURS, MONTH_OF_HOUR, SLOTS, monthly_sums, slot_sums
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.plant import ALWAYS, NO_LIMITS, Parts, Plant
from solarxl.project.simulation import present_heater
from solarxl.project.simulation.sunlight import Planes, mean_light
from solarxl.project.simulation.system import PLAIN, TankSystem
from solarxl.project.simulation.water import WaterUse, heating_shape, water_use
from solarxl.weather import sources
from solarxl.weather.plane import Mount

CACHED_YEARS = 8192
_TASK_SIZE = 16  # simulations handed to a thread at a time
_EVENING = 17  # the hour of disinfection: after the sun, and before the evening's draws
_NO_HEAT = np.zeros(HOURS)
_LOADS = [column.LOAD, column.RECIRCULATION_LOAD, column.SPACE_LOAD]
_SOLAR = [column.SOLAR, column.RECIRCULATION_SOLAR, column.SPACE_SOLAR]


class HeaterHours(NamedTuple):
    """The kWh that the heater makes with no solar and with it, and the hours of pumping.

    The heat leaves out ``standby_loss``.
    """

    before: Array
    after: Array
    pump_hours: Array


class TankYear(NamedTuple):
    """The results of a solar tank's year.

    ``monthly`` and ``totals`` have the columns of ``engine.plant``. ``within_range`` is false if
    f-chart left the range that it was fitted to. ``heater`` is by the calendar's slots, and only a
    year that was asked for as ``timed`` has it.
    """

    monthly: Array
    totals: tuple[float, ...]
    within_range: bool
    heater: HeaterHours | None = None


_years: OrderedDict[TankSystem, TankYear] = OrderedDict()
_lock = threading.Lock()


def simulate_all(systems: Sequence[TankSystem], timed: bool = False) -> list[TankYear]:
    """Return each system's year, simulating those that are not in the cache.

    With ``timed``, each year also says when the heater and the pump run, as a tariff needs.
    """
    with _lock:
        found = [_years.get(system) for system in systems]
    if timed:
        found = [year if year and year.heater else None for year in found]
    new = list(dict.fromkeys(s for s, year in zip(systems, found, strict=True) if year is None))
    run_each = partial(_run_each, timed=timed)
    if len(new) <= _TASK_SIZE:
        fresh = run_each(new)
    else:
        fresh = run_each(new[:1])  # compiles, and fills the caches, before the threads start
        tasks = [new[start : start + _TASK_SIZE] for start in range(1, len(new), _TASK_SIZE)]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            fresh += [year for done in pool.map(run_each, tasks) for year in done]
    made = dict(zip(new, fresh, strict=True))
    years = [year or made[system] for system, year in zip(systems, found, strict=True)]
    with _lock:
        for system, year in zip(systems, years, strict=True):
            _years[system] = year
            _years.move_to_end(system)
        while len(_years) > CACHED_YEARS:
            _years.popitem(last=False)
    return years


def _run_each(systems: Sequence[TankSystem], timed: bool) -> list[TankYear]:
    return [simulate(system, timed=timed) for system in systems]


def simulate(system: TankSystem, hourly: bool = False, timed: bool = False) -> TankYear:
    """Simulate one year with no cache. With ``hourly``, ``monthly`` has a row for each hour."""
    rows = SLOTS if timed else 12
    out, within_range = _results(system, HOURS if hourly else rows)
    heater = _heater_hours_of(out) if timed else None
    out = out if hourly else _sum_to_rows(out, 12)
    return TankYear(out, tuple(out.sum(axis=0).tolist()), within_range, heater)


@lru_cache(maxsize=16)
def heater_hours(system: TankSystem) -> HeaterHours:
    """Return the heater's heat and the pump's running time in each hour of the year."""
    return _heater_hours_of(_results(system, HOURS)[0])


def field_hours(system: TankSystem) -> tuple[Array, Array]:
    """Return the share of each hour in which the pump runs, and in which the loop stagnates."""
    hours = _heat_as_used(system, HOURS)[0]
    return hours[:, column.PUMP_HOURS].copy(), hours[:, column.STAGNATION].copy()


def _heater_hours_of(out: Array) -> HeaterHours:
    before = out[:, column.LOAD].copy()
    return HeaterHours(before, before - out[:, column.SOLAR], out[:, column.PUMP_HOURS].copy())


def _results(system: TankSystem, rows: int) -> tuple[Array, bool]:
    """Return the year in months, slots or hours, and whether its method stayed within range."""
    out, within_range = _heat_as_used(system, HOURS if system.present.timer else rows)
    return _heat_as_made(system, out, rows, has_tank=system.area > 0), within_range


def run_tank(system: TankSystem, plant: Plant, power: Array, rows: int = 12) -> Array:
    """Return the results of a tank that is plumbed as the system's, but heated by ``power``.

    ``power`` takes the place of the light in the time loop, as for a PV element.
    """
    element = system.additions._replace(stratified_flow=0.0, heat_capacity=0.0, diversion=None)
    system = system._replace(planes=Planes(system.planes.first), additions=element)
    out = _run_time_loop(system, plant, power, HOURS if system.present.timer else rows)
    return _heat_as_made(system, out, rows, has_tank=True)


def _heat_as_used(system: TankSystem, rows: int) -> tuple[Array, bool]:
    """Return the heat at the time of its use, and whether its method stayed within range.

    The present cylinder's loss is not yet in it, and the heat is not yet moved to a timer's hours.
    """
    if system.area == 0:
        return _loads_without_solar(system, rows), True
    plant, scale = system.plant, system.light_scale
    if scale != 1:
        plant = plant._replace(optical=plant.optical * scale)
    if system.method == "fchart":
        months, within_range = _run_fchart(system, plant)
        return months if rows == 12 else _sum_to_rows(
            _spread_over_hours(system, months), rows
        ), within_range
    return _run_time_loop(system, plant, _light(system, system.planes.first), rows), True


def _heat_as_made(system: TankSystem, out: Array, rows: int, has_tank: bool) -> Array:
    """Return the results with the heat moved to the timer's hours, and the cylinder's loss added."""
    if system.present.timer:
        present_heater.put_on_timer(system, out, has_tank)
        out = _sum_to_rows(out, rows)
    if loss := system.present.replaced_loss:
        by_slot = present_heater.standing_slots(system, loss)
        lost = (
            present_heater.standing_loss_by_hour(system, loss)
            if rows == HOURS
            else _sum_to_rows(by_slot, rows)
        )
        out[:, column.LOAD] += lost
        if has_tank:
            present_heater.credit(out, lost)
    return out


def _light(system: TankSystem, mount: Mount | None = None) -> Array:
    """Return the effective W/m² in each hour on one plane, or else over the whole field."""
    planes = Planes(mount) if mount else system.planes
    return system.sunshine.by_month(mean_light(system.source, planes, system.optics).effective)


def _run_time_loop(system: TankSystem, plant: Plant, light: Array, rows: int) -> Array:
    from solarxl.engine.timeloop import run_year

    use, out = water_use(system.source, system.habits), _zeros(rows)
    series = light, sources.load(system.source).air, use.mains, use.usage, use.shape
    run_year(plant, *series, out, parts_of(system, use))
    return out


def _run_fchart(system: TankSystem, plant: Plant) -> tuple[Array, bool]:
    use, out = water_use(system.source, system.habits), _loads_without_solar(system, 12)
    light = _light(system)
    series = light, sources.load(system.source).air, use.mains, use.usage, out[:, column.SPACE_LOAD]
    months, within_range = fchart.run_year(plant, system.area, *series)
    gains = [*_SOLAR, column.PUMP_HOURS]
    out[:, gains] = months[:, gains]
    return out, within_range


def _spread_over_hours(system: TankSystem, months: Array) -> Array:
    """Spread f-chart's months over their hours, as that method has none of its own.

    Each hour's load gets its month's solar share, and the pump runs in proportion to the light.
    """
    out = _loads_without_solar(system, HOURS)
    shares = _split_by_load(months[:, _SOLAR]) / np.maximum(_split_by_load(months[:, _LOADS]), 1e-9)
    solar = _split_by_load(out[:, _LOADS]) * shares[:, MONTH_OF_HOUR]
    out[:, _SOLAR] = np.column_stack([solar.sum(axis=0), *solar[1:]])
    light = _light(system)
    pumping = months[:, column.PUMP_HOURS] / np.maximum(monthly_sums(light), 1e-9)
    out[:, column.PUMP_HOURS] = light * pumping[MONTH_OF_HOUR]
    return out


def _zeros(rows: int) -> Array:
    return np.zeros((rows, column.ALL_COLUMNS))


def _sum_to_rows(fine: Array, rows: int) -> Array:
    """Sum hours into slots or months, or slots into months."""
    if len(fine) == rows:
        return fine
    if rows == SLOTS:
        return np.column_stack([slot_sums(series) for series in fine.T])
    if len(fine) == SLOTS:
        return fine.reshape(12, SLOTS // 12, *fine.shape[1:]).sum(axis=1)
    return monthly_sums(fine)


def _space_heat(system: TankSystem) -> Array:
    """Return the kWh of space heating in each hour."""
    added = system.additions
    if not added.space_heat:
        return _NO_HEAT
    return added.space_heat * heating_shape(system.source, system.habits, added.heating_limit)


def parts_of(system: TankSystem, use: WaterUse) -> Parts | None:
    """Return a system's optional parts as the time loop takes them, or None if it has none."""
    planes, added = system.planes, system.additions
    if planes.second is None and added == PLAIN:
        return None
    timer = system.present.timer
    from_evening = (hour % 24 for hour in range(_EVENING, _EVENING + 24))
    return Parts(
        share2=planes.share2,
        light2=_light(system, planes.second or planes.first),
        backup_share=added.backup_share,
        is_open=use.is_open,
        recirculation_loss=added.recirculation_loss,
        space_heat=_space_heat(system),
        heating_temp=added.heating_temp,
        timer=np.array(timer) if timer else ALWAYS,
        disinfection_temp=added.disinfection_temp,
        disinfection_days=added.disinfection_days,
        disinfection_hour=next(hour for hour in from_evening if not timer or timer[hour]),
        stratified_flow=added.stratified_flow,
        heat_capacity=added.heat_capacity,
        limits=added.diversion.tank_limits() if added.diversion else NO_LIMITS,
    )


def _loads_without_solar(system: TankSystem, rows: int) -> Array:
    """Return the results of a year with no collectors and no solar tank."""
    plant, use, out = system.plant, water_use(system.source, system.habits), _zeros(rows)
    taps = plant.daily_volume * use.usage * WATER_HEAT * (plant.set_temp - use.mains)
    circulated, space = system.additions.recirculation_loss * use.is_open, _space_heat(system)
    if rows > 12:
        drawn = np.repeat(taps, 24) * np.resize(use.shape, HOURS)
        loads = [drawn, np.repeat(circulated / 24, 24), space]
    else:
        loads = [monthly_sums(series) for series in (taps, circulated, space)]
    out[:, _LOADS] = _sum_to_rows(np.column_stack([sum(loads), *loads[1:]]), rows)
    return out


class HourlyHeat(NamedTuple):
    """The kWh of each load in each hour, and the part of it that the heater need not make."""

    taps: Array
    recirculation: Array
    standby: Array
    space: Array
    solar_taps: Array  # less a heater in the tank, so it is negative while that makes up losses
    solar_recirculation: Array
    solar_space: Array


def hourly_heat(system: TankSystem, standby_loss: float) -> HourlyHeat:
    """Return the heat when it is used, whatever a timer does, and without ``replaced_loss``."""
    hours, _ = _heat_as_used(system, HOURS)
    taps, recirculation, space = _split_by_load(hours[:, _LOADS])
    is_open = water_use(system.source, system.habits).is_open
    standby = np.repeat(standby_loss / 24 * is_open, 24)
    return HourlyHeat(taps, recirculation, standby, space, *_split_by_load(hours[:, _SOLAR]))


def _split_by_load(columns: Array) -> Array:
    """Turn columns of the total, circulation and space heating into a row for each of three loads.

    The first row is for the taps, which take what the other two leave of the total.
    """
    whole, recirculation, space = columns.T
    return np.array([whole - recirculation - space, recirculation, space])
