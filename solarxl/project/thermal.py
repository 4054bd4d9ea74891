"""Run simulations: each system once, and many on all cores."""

import os
import threading
from collections import OrderedDict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, fchart
from solarxl.engine.calendar import HOURS, monthly_sums
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.optics import Optics
from solarxl.engine.plant import HOURLY_COLUMNS, LOAD, MONTHLY_COLUMNS
from solarxl.errors import NUM, InputError
from solarxl.project.draws import draws
from solarxl.project.system import System
from solarxl.weather import plane, sources
from solarxl.weather.plane import Light, Mount
from solarxl.weather.sources import Source

CACHED_YEARS = 8192
_TASK = 16  # simulations handed to a thread at a time


class Year(NamedTuple):
    """``monthly`` and ``totals`` have the columns of engine.plant; ``plane`` is kWh/m² by month."""

    monthly: Array
    totals: tuple[float, ...]
    plane: Array
    within_range: bool


_years: OrderedDict[System, Year] = OrderedDict()
_lock = threading.Lock()


def simulate_all(systems: Sequence[System]) -> list[Year]:
    with _lock:
        found = [_years.get(system) for system in systems]
    new = list(dict.fromkeys(s for s, year in zip(systems, found, strict=True) if year is None))
    if len(new) <= _TASK:
        fresh = _run_each(new)
    else:
        fresh = _run_each(new[:1])  # compiles, and fills the caches, before the threads start
        tasks = [new[start : start + _TASK] for start in range(1, len(new), _TASK)]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            fresh += [year for done in pool.map(_run_each, tasks) for year in done]
    made = dict(zip(new, fresh, strict=True))
    years = [year or made[system] for system, year in zip(systems, found, strict=True)]
    with _lock:
        for system, year in zip(systems, years, strict=True):
            _years[system] = year
            _years.move_to_end(system)
        while len(_years) > CACHED_YEARS:
            _years.popitem(last=False)
    return years


def _run_each(systems: Sequence[System]) -> list[Year]:
    return [simulate(system) for system in systems]


@lru_cache(maxsize=128)
def light_on(source: Source, mount: Mount, optics: Optics) -> Light:
    return plane.light(sources.load(source), mount, optics)


def scale_to(total: float | None, light: Light) -> float:
    """The factor that brings a year's irradiation on the collector to a known total."""
    if total is None:
        return 1.0
    own = float(light.monthly.sum())
    if not own / 2 <= total <= own * 2:
        raise InputError(
            f"plane_irradiation is {total:g}, but this site and tilt get {own:.0f} kWh/m² a year: "
            "choose a site with a climate more like it.",
            NUM,
        )
    return total / own


def simulate(system: System, hourly: bool = False) -> Year:
    """One year, uncached. With ``hourly``, ``monthly`` has a row for each hour instead."""
    light = light_on(system.source, system.mount, system.optics)
    scale = scale_to(system.plane_irradiation, light)
    plant = (
        system.plant if scale == 1 else system.plant._replace(optical=system.plant.optical * scale)
    )
    use, air = draws(system.source, system.habits), sources.load(system.source).air
    out = np.zeros((HOURS, HOURLY_COLUMNS) if hourly else (12, MONTHLY_COLUMNS))
    within_range = True
    if system.area == 0:
        daily = plant.daily_volume * use.usage * WATER_HEAT * (plant.set_temp - use.mains)
        out[:, LOAD] = np.outer(daily, use.shape).ravel() if hourly else monthly_sums(daily)
    elif system.method == "fchart":
        out, within_range = fchart.run_year(
            plant, system.area, light.effective, air, use.mains, use.usage
        )
    else:
        from solarxl.engine.timeloop import run_year

        run_year(plant, light.effective, air, use.mains, use.usage, use.shape, out)
    on_plane = light.total / 1000 if hourly else light.monthly
    return Year(out, tuple(out.sum(axis=0).tolist()), on_plane * scale, within_range)
