"""Work out when heat is needed: the draws of hot water, the cold water, and the rooms' heating."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl import data
from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_OF_DAY, monthly_means, monthly_sums
from solarxl.engine.demand import COLDEST_MAINS, degree_hours
from solarxl.engine.variation import LEAST_SPREAD, varied_days, varied_hours
from solarxl.errors import NUM, InputError
from solarxl.weather import sources
from solarxl.weather.mains import by_day as mains_by_rule
from solarxl.weather.sources import Source


class Metered(NamedTuple):
    """The metered draws in each hour of whole days from a Monday, which repeat through the year."""

    hours: bytes  # floats, as shares of the mean day's draw; bytes keep their hash
    is_timed: bool  # false if only each day's total is known


class DrawPattern(NamedTuple):
    """All that sets when water is drawn and how cold it comes in, apart from the weather."""

    profile: str | tuple[float, ...]
    days_per_week: float
    occupancy: tuple[float, ...] | None
    mains_temp: float | tuple[float, ...] | None
    mains_offset: float = 0.0
    weekly_use: tuple[float, ...] | None = None
    daily_spread: float = 0.0
    metered: Metered | None = None
    has_local_mains: bool = False  # whether an estimate follows the rule of the site's country


class WaterUse(NamedTuple):
    """The draws and the cold water on each day of a year."""

    mains: Array  # °C on each day
    usage: Array  # factor on the daily volume, on each day
    shape: Array  # each hour's share of its day's draw: of one day that repeats, or of all 365
    warmest_mains: float
    full_days: float  # the sum of usage
    mean_mains: float  # weighted by usage
    is_open: Array  # on each day: false in a month with no draw
    open_days: int

    @property
    def monthly_mains(self) -> tuple[float, ...]:
        """The mean temperature of the cold water in each month, in °C."""
        return tuple(monthly_means(self.mains).tolist())


@lru_cache(maxsize=256)
def water_use(source: Source, habits: DrawPattern) -> WaterUse:
    """Return the year of draws and cold water for a site and a pattern. The result is cached."""
    usage, shape = _daily_pattern(habits.profile, habits.metered)
    week = (np.arange(7) < habits.days_per_week) * np.array(habits.weekly_use or 1.0)
    if not week.any():
        raise InputError("`weekly_use` is 0 on every day of use, so no water is drawn.", NUM)
    occupancy = np.array(habits.occupancy or (1.0,) * 12)[MONTH_OF_DAY]
    usage = usage * np.resize(week, 365) * occupancy
    if not (shape.any() and usage.any()):
        raise InputError(
            "`profile` or `occupancy` is all zeros, so no water is drawn: mend it.", NUM
        )
    mains = _mains_by_day(source, habits)
    totals = float(mains.max()), float(usage.sum()), float(np.average(mains, weights=usage))
    is_open = (monthly_sums(usage) > 0)[MONTH_OF_DAY]
    if habits.daily_spread >= LEAST_SPREAD:
        usage = varied_days(usage, mains, habits.daily_spread)
        if len(shape) == 24:
            shape = varied_hours(tuple(shape.tolist()), habits.daily_spread)
    return WaterUse(mains, usage, shape, *totals, is_open, int(is_open.sum()))


@lru_cache(maxsize=32)
def _daily_pattern(
    profile: str | tuple[float, ...], metered: Metered | None
) -> tuple[Array, Array]:
    """Return each day's factor and each hour's share of its day, before weekdays and seasons."""
    shape = np.array(
        data.table("profiles")[profile]["hours"] if isinstance(profile, str) else profile
    )
    shape = shape / (shape.sum() or 1.0)
    if metered is None:
        return np.ones(365), shape
    hours = np.resize(np.frombuffer(metered.hours), (365, 24))
    usage = hours.sum(axis=1)
    if metered.is_timed:
        shape = (hours / np.where(usage, usage, 1.0)[:, None]).ravel()
    return usage, shape


def _mains_by_day(source: Source, habits: DrawPattern) -> Array:
    """Return the temperature of the cold water on each day, in °C."""
    if habits.mains_temp is None:
        mains = mains_by_rule(source, habits.has_local_mains)
    else:
        mains = np.broadcast_to(habits.mains_temp, 12)[MONTH_OF_DAY]
    if habits.mains_offset:  # the offset never takes the water down to freezing
        mains = np.maximum(mains + habits.mains_offset, np.minimum(mains, COLDEST_MAINS))
    return mains


@lru_cache(maxsize=48)
def heating_shape(source: Source, habits: DrawPattern, limit: float) -> Array:
    """Return each hour's share of a year's space heating, by degree-hours in the open months."""
    cold = degree_hours(sources.load(source).air, limit)
    cold *= np.repeat(water_use(source, habits).is_open, 24)
    if not cold.any():
        raise InputError(
            f"`space_heat` is given, but no day of an open month is colder than heating_limit, "
            f"{limit:g} °C: raise that, or check the site and `occupancy`.",
            NUM,
        )
    return cold / cold.sum()
