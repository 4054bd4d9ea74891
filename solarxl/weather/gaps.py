"""The treatment of missing hours: short gaps are filled in, and a long one is refused."""

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, HOURS, MONTH_NAMES, MONTH_OF_HOUR
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind
from solarxl.weather.sun import Sun
from solarxl.weather.synthetic import diffuse_part

_FILLED = kind(WARNING, "gaps_filled", "A file's missing hours were filled in", "site")

LONGEST = 4  # the most days in a row that are filled in
MOST_MISSING = 0.05  # the largest share of the year that is filled in

_BRIDGED = 12  # hours in a row that a straight line fills
_AROUND = 7  # days on either side from which a longer gap is filled


def refuse_cut_off(name: str, local: Array) -> None:
    """Raise InputError if the timestamps, in hours since New Year, cover too little of the year."""
    covered = len(np.unique(np.floor(local) % HOURS))
    if covered >= (1 - MOST_MISSING) * HOURS:
        return
    steps = np.diff(np.floor(local)) % HOURS
    skipped = np.maximum(np.minimum(steps, HOURS - steps) - 1, 0)  # in either order of the rows
    if skipped.sum() < (HOURS - covered) / 2:
        raise InputError(
            f"{name} is cut off: it covers {covered:,} of the year's 8,760 hours. Give a whole year."
        )
    raise InputError(
        f"{name} has no rows for {HOURS - covered:,} of the year's 8,760 hours, with up to "
        f"{skipped.max():,.0f} in one gap, and at most {MOST_MISSING:.0%} are filled in: give a row "
        "for every hour, with the temperature at night too."
    )


def report(name: str, what: str, missing: Array, idle: Array, outage: Array) -> list[Notice]:
    """Return any warning about a column's missing hours. Raise InputError if they cannot be filled.

    ``idle`` marks the hours that need no value, as GHI needs none at night.
    """
    lost = missing & ~idle
    if not lost.any():
        return []
    how = " (zeros or a stuck value count as missing)" if outage.any() else ""
    # The nights would hide a gap of several days.
    lost_by_day, needed_by_day = (hours.reshape(365, 24).sum(axis=1) for hours in (lost, ~idle))
    days_lost = lost_by_day >= np.clip(needed_by_day, 4, 6)
    too_many = LONGEST + 2  # a gap may start on one day and end on another
    long_by_day = np.convolve(days_lost, np.ones(too_many), "same") >= too_many
    run = np.flatnonzero(~idle)[_longest_run(lost[~idle])]
    spans_too_long = (run[-1] - run[0]) % HOURS >= 24 * LONGEST and len(set(run // 24)) > LONGEST
    if spans_too_long or long_by_day.any() or lost.mean() > MOST_MISSING:
        raise InputError(
            f"{name} is cut off or has too long a gap: {what} is missing for {lost.sum():,} hours"
            f"{how}, the longest run {describe_longest_gap(lost, idle)}. Gaps of up to "
            f"{LONGEST} days are filled in; give a whole year."
        )
    fact = f"{name} lacks {what} for {lost.sum():,} hours{how}, which were filled in."
    if len(_longest_run(lost)) > _BRIDGED:
        fact += f" The longest run is {describe_longest_gap(lost, idle)}."
    return [_FILLED(fact)]


def describe_longest_gap(lost: Array, idle: Array) -> str:
    """Return the dates of the longest run of lost hours, in words. Idle hours do not end a run."""
    hours = np.flatnonzero(~idle)
    first, last = hours[_longest_run(lost[hours])[[0, -1]]]
    return f"from {_describe_day(first)} to {_describe_day(last)}"


def _describe_day(hour: int) -> str:
    month = MONTH_OF_HOUR[hour]
    return f"{hour // 24 - FIRST_DAY[month] + 1} {MONTH_NAMES[month]}"


def _longest_run(missing: Array) -> Array:
    """Return the indexes of the longest run of missing hours, which may pass through New Year."""
    known = np.flatnonzero(~missing)
    if not len(known):
        return np.arange(len(missing))
    runs = np.diff(known, append=known[0] + len(missing)) - 1
    return (known[runs.argmax()] + 1 + np.arange(runs.max())) % len(missing)


def interpolate(series: Array, known: Array, bridged: int = _BRIDGED) -> Array:
    """Fill the hours that are not ``known``.

    A gap of up to ``bridged`` hours gets a straight line. A longer one gets the mean of the same
    hour on the days around it.
    """
    hours, places = np.arange(HOURS), np.flatnonzero(known)
    line = np.interp(hours, places, series[known], period=HOURS)
    runs = np.diff(places, append=places[0] + HOURS) - 1
    long = np.flatnonzero(~known & (runs[np.searchsorted(places, hours) - 1] > bridged))
    around = (long[:, None] + 24 * np.arange(-_AROUND, _AROUND + 1)) % HOURS
    counts, sums = known[around].sum(axis=1), np.where(known, series, 0)[around].sum(axis=1)
    line[long] = np.where(counts, sums / np.maximum(counts, 1), line[long])
    return line


def fill_ghi(ghi: Array, sun: Sun) -> Array:
    """Fill missing GHI from the clearness of the hours or, in a long gap, of the days around."""
    above = sun.extra * sun.height
    clearness = interpolate(ghi / np.maximum(above, 1), ~np.isnan(ghi) & (above > 100), 24)
    return np.where(np.isnan(ghi), np.minimum(clearness, 0.85) * above, ghi)


def fill_components(
    ghi: Array, dni: Array, dhi: Array, sun: Sun, air: Array
) -> tuple[Array, Array]:
    """Return DNI and DHI with no gaps.

    A missing one is computed from the other and GHI. Where both are missing, a model splits GHI.
    """
    dhi = np.where(np.isnan(dhi), np.maximum(ghi - dni * sun.height, 0), dhi)
    if np.isnan(dhi).any():
        dhi = np.where(np.isnan(dhi), diffuse_part(ghi, sun, air), dhi)
    derived = np.clip((ghi - dhi) / np.maximum(sun.height, 0.05), 0, sun.extra)
    return np.where(np.isnan(dni), derived, dni), dhi
