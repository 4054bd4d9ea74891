"""Turn litres in stretches of time into the hours of a day, of whole weeks or of a year."""

import math
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, HOURS
from solarxl.errors import InputError
from solarxl.notices import Notice
from solarxl.project.simulation.water import Metered
from solarxl.tables.series import Steps
from solarxl.tables.timestamps import HOUR

DAY, WEEK = 24, 168
MOST_MISSING = 0.1  # of the period
_LONGEST_DAY = DAY / (1 - MOST_MISSING)  # hours that still count as one day
_LONGEST_TIMED = 6  # hours in a step that still tells when in the day the water is drawn
_A_MONDAY = 96  # hours since 1970


class DrawSeries(NamedTuple):
    """Metered draws as a period that repeats through the year, with how they were read."""

    metered: Metered
    daily_volume: float
    period: int  # hours
    step: float  # hours
    missing: float  # share of the period that was filled in
    days: float  # from its first step to its last
    reading: str = ""  # how its numbers were taken, in words
    notices: tuple[Notice, ...] = ()

    @property
    def has_weekdays(self) -> bool:
        """Whether it tells the days of the week apart."""
        return self.period > DAY and self.step <= DAY

    @property
    def is_mean_day(self) -> bool:
        """Whether it is the mean of a few days, which are too few for a week."""
        return self.period == DAY and self.days * DAY > _LONGEST_DAY

    @property
    def is_year(self) -> bool:
        """Whether it covers a whole year."""
        return self.period == HOURS


def fold(name: str, steps: Steps) -> DrawSeries:
    """Return the steps as a day, whole weeks or a year, with small gaps filled in.

    If the steps last longer than that period, the latest hours count. A few days give their mean
    day.
    """
    steps = Steps(steps.starts / HOUR, steps.ends / HOUR, steps.amounts)  # in hours from here on
    span = float(steps.ends[-1] - steps.starts[0])
    period = _period(name, span)
    last = math.ceil(steps.ends[-1])
    edges = np.arange(max(math.floor(steps.starts[0]), last - HOURS - 2 * DAY), last + 1)
    litres, known = steps.spread(edges)
    known = known.round(6)
    slots = _slots(edges[:-1], period)
    order = np.argsort(known, kind="stable")
    order = order[slots[order] >= 0]
    hours, covered = np.zeros(period), np.zeros(period)
    hours[slots[order]], covered[slots[order]] = litres[order], known[order]
    missing = 1 - float(covered.mean())
    if period == DAY and span > _LONGEST_DAY:
        times = np.bincount(slots, known)
        hours, covered = np.bincount(slots, litres) / np.maximum(times, 1), np.minimum(times, 1)
        missing = max(1 - float(known.sum()) / span, 0.0)
    if missing > MOST_MISSING:
        raise InputError(
            f"{name} has no value for {missing:.0%} of its time, and at most {MOST_MISSING:.0%} is "
            "filled in: give a row for every step, with 0 where nothing was drawn, or set "
            "`draw_unit` to 'events' if it lists only the draws, or the changes of a flow."
        )
    hours += (1 - covered) * _usual(hours, covered)
    daily = float(hours.mean()) * DAY
    if daily < 1e-9:
        raise InputError(f"{name} draws no water: check that it is the right column.")
    step = float(np.median(steps.ends - steps.starts))
    metered = Metered((hours / daily).tobytes(), step <= _LONGEST_TIMED)
    return DrawSeries(metered, daily, period, step, missing, span / DAY)


def _period(name: str, span: float) -> int:
    """Return the hours of the longest period that a span of hours nearly covers."""
    enough = 1 - MOST_MISSING
    if span >= enough * HOURS:
        return HOURS
    if span >= enough * WEEK:
        return WEEK * int(span / WEEK + MOST_MISSING)
    if span >= enough * DAY:
        return DAY
    raise InputError(f"{name} covers {span / DAY:.2g} days: give at least one whole day.")


def _slots(hours: Array, period: int) -> Array:
    """Return each hour's place in the period, by its weekday or its date. 29 February gets -1."""
    if period != HOURS:
        return (hours - _A_MONDAY) % period
    dates = (hours // DAY).astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    month, day = months.astype(int) % 12, (dates - months).astype(int)
    return np.where((month == 1) & (day == 28), -1, (FIRST_DAY[month] + day) * DAY + hours % DAY)


def _usual(hours: Array, covered: Array) -> Array:
    """Return for each hour the mean known draw at that hour of the week, or else of the day."""
    usual = np.full(len(hours), hours.sum() / covered.sum())
    for cycle in (DAY, WEEK):
        slot = np.arange(len(hours)) % cycle
        litres, known = (np.bincount(slot, each)[slot] for each in (hours, covered))
        usual = np.divide(litres, known, out=usual, where=known > 0)
    return usual
