"""Run simulations: each system once, and many on all cores."""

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
from solarxl.engine.plant import ALWAYS, Parts, Plant
from solarxl.project.simulation import present_heater
from solarxl.project.simulation.sunlight import Planes, mean_light
from solarxl.project.simulation.system import PLAIN, TankSystem
from solarxl.project.simulation.water import WaterUse, heating_shape, water_of
from solarxl.weather import sources
from solarxl.weather.plane import Mount

CACHED_YEARS = 8192
_TASK = 16  # simulations handed to a thread at a time
_EVENING = 17  # the hour of disinfection: after the sun, and before the evening's draws
_NO_HEAT = np.zeros(HOURS)
_LOADS = [column.LOAD, column.RECIRCULATION_LOAD, column.SPACE_LOAD]
_SOLAR = [column.SOLAR, column.RECIRCULATION_SOLAR, column.SPACE_SOLAR]


class HeaterHours(NamedTuple):
    """kWh that the heater makes with no solar and with it, but for standby_loss; and pumping."""

    before: Array
    after: Array
    pump_hours: Array


class TankYear(NamedTuple):
    """``monthly`` and ``totals`` have the columns of engine.plant.

    ``heater`` is in the calendar's slots, for a year that was asked for as ``timed``.
    """

    monthly: Array
    totals: tuple[float, ...]
    within_range: bool
    heater: HeaterHours | None = None


_years: OrderedDict[TankSystem, TankYear] = OrderedDict()
_lock = threading.Lock()


def simulate_all(systems: Sequence[TankSystem], timed: bool = False) -> list[TankYear]:
    with _lock:
        found = [_years.get(system) for system in systems]
    if timed:
        found = [year if year and year.heater else None for year in found]
    new = list(dict.fromkeys(s for s, year in zip(systems, found, strict=True) if year is None))
    run_each = partial(_run_each, timed=timed)
    if len(new) <= _TASK:
        fresh = run_each(new)
    else:
        fresh = run_each(new[:1])  # compiles, and fills the caches, before the threads start
        tasks = [new[start : start + _TASK] for start in range(1, len(new), _TASK)]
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
    """One year, uncached. With ``hourly``, ``monthly`` has a row for each hour instead."""
    out, within_range = _results(system, HOURS if hourly else SLOTS if timed else 12)
    heater = _heater(out) if timed else None
    out = out if hourly else _gathered(out, 12)
    return TankYear(out, tuple(out.sum(axis=0).tolist()), within_range, heater)


@lru_cache(maxsize=16)
def heater_hours(system: TankSystem) -> HeaterHours:
    """In each of the year's hours."""
    return _heater(_results(system, HOURS)[0])


def field_hours(system: TankSystem) -> tuple[Array, Array]:
    """The share of each hour for which the pump runs, and that for which the loop stagnates."""
    hours = _as_used(system, HOURS)[0]
    return hours[:, column.PUMP_HOURS].copy(), hours[:, column.STAGNATION].copy()


def _heater(out: Array) -> HeaterHours:
    before = out[:, column.LOAD].copy()
    return HeaterHours(before, before - out[:, column.SOLAR], out[:, column.PUMP_HOURS].copy())


def _results(system: TankSystem, rows: int) -> tuple[Array, bool]:
    """The heater's year in months, slots or hours, and whether its method stayed within range."""
    out, within_range = _as_used(system, HOURS if system.present.timer else rows)
    return _as_made(system, out, rows, has_tank=system.area > 0), within_range


def run_tank(system: TankSystem, plant: Plant, power: Array, rows: int = 12) -> Array:
    """The results of a tank that is plumbed as the system's, with ``power`` for its light."""
    element = system.additions._replace(stratified_flow=0.0, heat_capacity=0.0)
    system = system._replace(planes=Planes(system.planes.first), additions=element)
    out = _loop(system, plant, power, HOURS if system.present.timer else rows)
    return _as_made(system, out, rows, has_tank=True)


def _as_used(system: TankSystem, rows: int) -> tuple[Array, bool]:
    """Heat at the time of its use, with nothing yet of the present plant."""
    if system.area == 0:
        return _loads(system, rows), True
    plant, scale = system.plant, system.light_scale
    if scale != 1:
        plant = plant._replace(optical=plant.optical * scale)
    if system.method == "fchart":
        months, within_range = _fchart(system, plant)
        return months if rows == 12 else _gathered(_spread(system, months), rows), within_range
    return _loop(system, plant, _light(system, system.planes.first), rows), True


def _as_made(system: TankSystem, out: Array, rows: int, has_tank: bool) -> Array:
    if system.present.timer:
        present_heater.put_on_timer(system, out, has_tank)
        out = _gathered(out, rows)
    if loss := system.present.replaced_loss:
        by_slot = present_heater.standing_slots(system, loss)
        lost = present_heater.standing(system, loss) if rows == HOURS else _gathered(by_slot, rows)
        out[:, column.LOAD] += lost
        present_heater.credit(out, lost * has_tank)
    return out


def _light(system: TankSystem, mount: Mount | None = None) -> Array:
    """Effective W/m² on one plane, or else over the whole field."""
    planes = Planes(mount) if mount else system.planes
    return system.sunshine.by_month(mean_light(system.source, planes, system.optics).effective)


def _loop(system: TankSystem, plant: Plant, light: Array, rows: int) -> Array:
    from solarxl.engine.timeloop import run_year

    use, out = water_of(system.source, system.habits), _zeros(rows)
    series = light, sources.load(system.source).air, use.mains, use.usage, use.shape
    run_year(plant, *series, out, parts_of(system, use))
    return out


def _fchart(system: TankSystem, plant: Plant) -> tuple[Array, bool]:
    use, out = water_of(system.source, system.habits), _loads(system, 12)
    light = _light(system)
    series = light, sources.load(system.source).air, use.mains, use.usage, out[:, column.SPACE_LOAD]
    months, within_range = fchart.run_year(plant, system.area, *series)
    gains = [*_SOLAR, column.PUMP_HOURS]
    out[:, gains] = months[:, gains]
    return out, within_range


def _spread(system: TankSystem, months: Array) -> Array:
    """f-chart has no hours: each is served in its month's share, and the pump follows the light."""
    out = _loads(system, HOURS)
    shares = _apart(months[:, _SOLAR]) / np.maximum(_apart(months[:, _LOADS]), 1e-9)
    solar = _apart(out[:, _LOADS]) * shares[:, MONTH_OF_HOUR]
    out[:, _SOLAR] = np.column_stack([solar.sum(axis=0), *solar[1:]])
    light = _light(system)
    pumping = months[:, column.PUMP_HOURS] / np.maximum(monthly_sums(light), 1e-9)
    out[:, column.PUMP_HOURS] = light * pumping[MONTH_OF_HOUR]
    return out


def _zeros(rows: int) -> Array:
    return np.zeros((rows, column.ALL_COLUMNS))


def _gathered(fine: Array, rows: int) -> Array:
    """Hours summed into slots or months, or slots into months."""
    if len(fine) == rows:
        return fine
    if rows == SLOTS:
        return np.column_stack([slot_sums(series) for series in fine.T])
    if len(fine) == SLOTS:
        return fine.reshape(12, SLOTS // 12, *fine.shape[1:]).sum(axis=1)
    return monthly_sums(fine)


def _space_heat(system: TankSystem) -> Array:
    added = system.additions
    if not added.space_heat:
        return _NO_HEAT
    return added.space_heat * heating_shape(system.source, system.habits, added.heating_limit)


def parts_of(system: TankSystem, use: WaterUse) -> Parts | None:
    """What the time loop takes of a system's optional parts; None if it has none."""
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
    )


def _loads(system: TankSystem, rows: int) -> Array:
    """The results of a year with no sun and no solar tank."""
    plant, use, out = system.plant, water_of(system.source, system.habits), _zeros(rows)
    taps = plant.daily_volume * use.usage * WATER_HEAT * (plant.set_temp - use.mains)
    circulated, space = system.additions.recirculation_loss * use.is_open, _space_heat(system)
    if rows > 12:
        drawn = np.repeat(taps, 24) * np.resize(use.shape, HOURS)
        loads = [drawn, np.repeat(circulated / 24, 24), space]
    else:
        loads = [monthly_sums(series) for series in (taps, circulated, space)]
    out[:, _LOADS] = _gathered(np.column_stack([sum(loads), *loads[1:]]), rows)
    return out


class HourlyHeat(NamedTuple):
    """kWh in each hour: the loads, and the part of each that the backup heater need not make."""

    taps: Array
    recirculation: Array
    standby: Array
    space: Array
    solar_taps: Array  # net of a heater in the tank, so below 0 while that makes good its losses
    solar_recirculation: Array
    solar_space: Array


def hourly_heat(system: TankSystem, standby_loss: float) -> HourlyHeat:
    """As it is used, whatever a timer does, and without replaced_loss."""
    use, hours = water_of(system.source, system.habits), _as_used(system, HOURS)[0]
    (taps, recirculation, space), solar = _apart(hours[:, _LOADS]), _apart(hours[:, _SOLAR])
    return HourlyHeat(
        taps, recirculation, np.repeat(standby_loss / 24 * use.is_open, 24), space, *solar
    )


def _apart(columns: Array) -> Array:
    """From the columns of a whole and two of its parts to rows of all three parts."""
    whole, recirculation, space = columns.T
    return np.array([whole - recirculation - space, recirculation, space])
