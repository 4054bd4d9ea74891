"""When hot water is drawn, and how cold it comes in."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl import data
from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_OF_DAY, monthly_means
from solarxl.errors import NUM, InputError
from solarxl.weather import sources
from solarxl.weather.sources import Source


class Habits(NamedTuple):
    profile: str | tuple[float, ...]
    days_per_week: float
    occupancy: tuple[float, ...] | None
    mains_temp: float | tuple[float, ...] | None


class Draws(NamedTuple):
    mains: Array  # °C on each day
    usage: Array  # factor on the daily volume, on each day
    shape: Array  # each hour's share of a day's draw
    warmest_mains: float
    full_days: float  # the sum of usage
    mean_mains: float  # weighted by usage

    @property
    def monthly_mains(self) -> tuple[float, ...]:
        return tuple(monthly_means(self.mains).tolist())


@lru_cache(maxsize=256)
def draws(source: Source, habits: Habits) -> Draws:
    profile = habits.profile
    shape = np.array(
        data.table("profiles")[profile]["hours"] if isinstance(profile, str) else profile
    )
    usage = (np.arange(365) % 7 < habits.days_per_week).astype(float)
    if habits.occupancy:
        usage *= np.array(habits.occupancy)[MONTH_OF_DAY]
    if not (shape.any() and usage.any()):
        raise InputError("profile or occupancy is all zeros, so no water is drawn: mend it.", NUM)
    if habits.mains_temp is None:
        mains = sources.load(source).mains
    else:
        mains = np.broadcast_to(habits.mains_temp, 12)[MONTH_OF_DAY]
    mean = float(np.average(mains, weights=usage))
    return Draws(mains, usage, shape / shape.sum(), float(mains.max()), float(usage.sum()), mean)
