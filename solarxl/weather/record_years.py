"""The step of a file's records, and the years that they fall into."""

import numpy as np

from solarxl import limits
from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, HOURS
from solarxl.errors import InputError
from solarxl.weather.records import Records


def step(records: Records) -> float:
    """In hours."""
    gaps = np.diff(np.unique(records.stamps)).astype(float) / 3600
    if not len(gaps):
        raise InputError(f"{records.name} is cut off: it needs a whole year of hours.")
    hours = float(np.median(gaps))
    if hours > 1:
        raise InputError(f"{records.name} has a value every {hours:g} hours: it needs hourly data.")
    return hours


def split(records: Records) -> tuple[Array, list[Array]]:
    """Each record's hours into a 365-day year, and the records of each year from the first on."""
    stamps = records.stamps
    months = stamps.astype("datetime64[M]")
    month, into_month = months.astype(int) % 12, (stamps - months).astype(int)
    seconds = FIRST_DAY[month] * 86400 + into_month
    leap_day = (month == 1) & (into_month >= 28 * 86400)
    chosen = np.flatnonzero(~leap_day | (leap_day.sum() == 1))  # a lone one is 28 February, 24:00
    if len(np.unique(seconds[chosen])) > 0.99 * len(chosen):
        return seconds / 3600, [chosen]
    unique, first = np.unique(stamps[chosen], return_index=True)
    if len(unique) < 0.99 * len(chosen):
        raise InputError(f"{records.name} has several rows for the same time: keep one of each.")
    chosen = chosen[first]
    elapsed = months[chosen].astype(int) // 12 * HOURS * 3600 + seconds[chosen]
    year = (elapsed - elapsed[0]) // (HOURS * 3600)
    starts = np.flatnonzero(np.diff(year)) + 1
    limits.WEATHER_YEARS.check(len(starts) + 1, records.name)
    return seconds / 3600, np.split(chosen, starts)


def most_typical(years: list[Array], ghi: Array) -> int:
    """Of the most complete years, the place of the one whose sunshine is nearest their mean."""
    known = np.array([np.isfinite(ghi[rows]).sum() for rows in years])
    whole = np.flatnonzero(known >= 0.99 * known.max())
    means = np.array([np.nanmean(ghi[years[place]]) for place in whole])
    return int(whole[np.argmin(np.abs(means - means.mean()))])
