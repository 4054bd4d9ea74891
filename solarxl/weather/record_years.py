"""The time step of a file's records, and their division into years."""

from dataclasses import replace

import numpy as np

from solarxl import limits
from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, HOURS
from solarxl.errors import InputError
from solarxl.tables import series
from solarxl.weather.records import Records


def once_each(records: Records) -> Records:
    """Return the records without those that repeat another. Raise InputError if two disagree."""
    if len(np.unique(records.stamps)) == len(records.stamps):
        return records
    times = records.stamps.astype(np.int64)
    timeline = series.in_order(records.name, times, list(records.values.values()))
    series.refuse_repeats(records.name, timeline)
    rows = np.sort(timeline.rows)
    return replace(
        records,
        stamps=records.stamps[rows],
        values={role: values[rows] for role, values in records.values.items()},
        extras={role: (values[rows], unit) for role, (values, unit) in records.extras.items()},
        notes=[*records.notes, *(replace(note, key="site") for note in timeline.notices)],
    )


def time_step(records: Records) -> float:
    """Return the usual hours from one record to the next. Raise InputError if that is over one."""
    gaps = np.diff(np.unique(records.stamps)).astype(float) / 3600
    if not len(gaps):
        raise InputError(f"{records.name} is cut off: it needs a whole year of hours.")
    hours = float(np.median(gaps))
    if hours > 1:
        raise InputError(f"{records.name} has a value every {hours:g} hours: it needs hourly data.")
    return hours


def split_years(records: Records) -> tuple[Array, list[Array]]:
    """Return each record's hours into a 365-day year, and the indexes of the records of each year.

    Years are counted from the first record, and 29 February is left out. A typical year counts as
    one, although its months come from several.
    """
    stamps = records.stamps
    months = stamps.astype("datetime64[M]")
    month, into_month = months.astype(int) % 12, (stamps - months).astype(int)
    seconds = FIRST_DAY[month] * 86400 + into_month
    leap_day = (month == 1) & (into_month >= 28 * 86400)
    chosen = np.flatnonzero(~leap_day | (leap_day.sum() == 1))  # a lone one is 28 February, 24:00
    if len(np.unique(seconds[chosen])) > 0.99 * len(chosen):
        return seconds / 3600, [chosen]
    chosen = chosen[np.unique(stamps[chosen], return_index=True)[1]]
    elapsed = months[chosen].astype(int) // 12 * HOURS * 3600 + seconds[chosen]
    year = (elapsed - elapsed[0]) // (HOURS * 3600)
    starts = np.flatnonzero(np.diff(year)) + 1
    limits.WEATHER_YEARS.check(len(starts) + 1, records.name)
    return seconds / 3600, np.split(chosen, starts)


def most_typical(years: list[Array], ghi: Array) -> int:
    """Return the index of the year whose sunshine is nearest the mean, among the most complete years."""
    known = np.array([np.isfinite(ghi[rows]).sum() for rows in years])
    whole = np.flatnonzero(known >= 0.99 * known.max())
    means = np.array([np.nanmean(ghi[years[place]]) for place in whole])
    return int(whole[np.argmin(np.abs(means - means.mean()))])
