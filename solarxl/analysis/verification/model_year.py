"""The model's year, laid on the calendar: what is usual between any two moments."""

import math
from calendar import isleap
from collections.abc import Callable
from datetime import datetime
from functools import cache, partial

import numpy as np

from solarxl.analysis import contract
from solarxl.analysis.verification.headings import HEAT, SUN, WATER
from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, MONTH_DAYS, MONTH_OF_DAY, monthly_means, monthly_sums
from solarxl.errors import NUM, InputError
from solarxl.project.project import Project
from solarxl.project.simulation import accuracy
from solarxl.reading.dates import DAY

_LEAP_DAY = 59  # of a year, from 0
_RUNGS = 6  # of the ladder of simulated factors, in each doubling
_LOWEST, _HIGHEST = -4 * _RUNGS, 4 * _RUNGS  # from 1/16, below which the next rung is 0, to 16


class ModelYear:
    """The months of the typical year. Their own run of fine and dull days is smoothed away."""

    def __init__(self, project: Project) -> None:
        system, self.in_loop = project.tank_system, contract.is_in_loop(project)
        contract.refuse_pool(project)
        self.simulated = cache(partial(self._simulated, project))
        self.daily_light = accuracy.daily_light(system)
        self.totals = {
            HEAT: self.simulated(1.0, 1.0),
            SUN: monthly_sums(self.daily_light),
            WATER: monthly_sums(project.demand.water.usage) * system.plant.daily_volume,
        }
        if self.totals[HEAT].sum() <= 0:
            raise InputError("The system delivers no heat to compare with: check its size.", NUM)
        middles = FIRST_DAY + (MONTH_DAYS - 1) / 2
        smooth = np.interp(np.arange(365), middles, monthly_means(self.daily_light), period=365)
        self._sunny, self._level = _running_shares(smooth + 1e-9), _running_shares(np.ones(365))

    def _simulated(self, project: Project, sun: float, water: float) -> Array:
        if not (sun and water):
            return np.zeros(12) if not sun or not self.in_loop else self.simulated(sun, 1e-3)
        return accuracy.monthly_heat(project.tank_system, [(sun, water)], self.in_loop)[0]

    def shares(self, start: datetime, end: datetime, role: str = HEAT) -> Array:
        """Of each of the twelve months. They pass 1 in a leap February, or over several years."""
        running = self._level if role == WATER else self._sunny
        years = sum(running[isleap(year)][-1] for year in range(start.year, end.year))
        return years + _so_far(running, end) - _so_far(running, start)

    def of(self, role: str) -> Callable[[datetime, datetime], float]:
        return lambda start, end: float(self.shares(start, end, role) @ self.totals[role])

    def heat(self, sun: float, water: float) -> Array:
        """Each month's, with factors on the sunshine and the draw.

        It is interpolated between simulations on a ladder of factors, which many periods share.
        """
        corners = (a * b * self.simulated(x, y) for x, a in _rungs(sun) for y, b in _rungs(water))
        return sum(corners, np.zeros(12))


def _rungs(factor: float) -> list[tuple[float, float]]:
    """Those on either side of a factor, with their weights."""
    step = min(math.floor(_RUNGS * math.log2(max(factor, 1e-9))), _HIGHEST)
    low = 2 ** (step / _RUNGS) if step >= _LOWEST else 0.0
    high = 2 ** (max(step + 1, _LOWEST) / _RUNGS)
    share = min((factor - low) / (high - low), 1.0)
    return [(rung, weight) for rung, weight in ((low, 1 - share), (high, share)) if weight > 1e-9]


def _running_shares(weights: Array) -> tuple[Array, Array]:
    """Of each month, up to each midnight of a common and of a leap year."""
    days = np.zeros((365, 12))
    days[np.arange(365), MONTH_OF_DAY] = weights / monthly_sums(weights)[MONTH_OF_DAY]
    leap = np.insert(days, _LEAP_DAY, days[_LEAP_DAY - 1], axis=0)
    common, leap = (np.vstack([np.zeros(12), each.cumsum(axis=0)]) for each in (days, leap))
    return common, leap


def _so_far(running: tuple[Array, Array], moment: datetime) -> Array:
    own = running[isleap(moment.year)]
    day, part = divmod((moment - datetime(moment.year, 1, 1)) / DAY, 1)
    return own[int(day)] + part * (own[int(day) + 1] - own[int(day)])
