"""Repeats, summer time, gaps and running counts: from dated values to the amount in each step."""

import zoneinfo
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.reading.dates import in_words
from solarxl.tables.timestamps import DAY, HOUR, to_datetime
from solarxl.tables.units import ColumnUnit

_REPEATED = kind(NOTE, "rows_repeated", "Rows that repeat others are counted once")
_FALSE = kind(
    WARNING, "false_reading", "A count drops and comes back, and that reading is left out"
)

# The forms that a column's values may have.
AMOUNT, COUNT, RATE, EVENTS = "in each step", "as a running count", "as a flow", "as events"

# Between them, these zones have the hours at which clocks change in most of the world.
_ZONES = (
    "Europe/London Europe/Berlin Europe/Athens Asia/Jerusalem Asia/Beirut Africa/Cairo "
    "Africa/Casablanca America/New_York America/Mexico_City America/Santiago America/Sao_Paulo "
    "Australia/Sydney Pacific/Auckland"
).split()
_LONG = 1.5  # times the usual step, from which a row is missing
_NEIGHBOURS = 49  # the rows that show the usual step, which a logger's owner may change


class Timeline(NamedTuple):
    """A table's rows in the order of time, without those that only repeat another.

    ``times`` are on the table's clock. If that repeats an hour, each pass takes half of the hour,
    so that the times still rise. ``elapsed`` counts true seconds, as if clocks never changed.
    """

    rows: Array
    times: Array
    elapsed: Array
    notices: tuple[Notice, ...] = ()


class Steps(NamedTuple):
    """The amount in each stretch of time, in order. Time that no step covers is a gap."""

    starts: Array
    ends: Array
    amounts: Array

    def only(self, is_kept: Array) -> "Steps":
        """Return the steps for which ``is_kept`` is true."""
        return Steps(self.starts[is_kept], self.ends[is_kept], self.amounts[is_kept])

    def between(self, starts: Array, ends: Array) -> Array:
        """Return the amount in each of other periods, or NaN where whole steps do not fill it."""
        own = self.only(~np.isnan(self.amounts) & (self.starts < self.ends))
        first, last = own.starts.searchsorted(starts), own.ends.searchsorted(ends, "right")
        amounts, time = (np.append(0, x.cumsum()) for x in (own.amounts, own.ends - own.starts))
        is_filled = time[last] - time[first] == ends - starts
        return np.where(is_filled, amounts[last] - amounts[first], np.nan)


def in_order(name: str, times: Array, columns: Sequence[Array]) -> Timeline:
    """Sort the rows of the table ``name``. Rows that agree in their time and values count once."""
    rows = np.arange(len(times))[:: -1 if times[0] > times[-1] else 1]
    times, notices = times[rows], []
    if (np.diff(times) <= 0).any():
        import pandas as pd

        frame = pd.DataFrame(dict(enumerate([times, *(column[rows] for column in columns)])))
        is_blank = frame.iloc[:, 1:].isna().all(axis=1).to_numpy()
        is_spare = frame.duplicated().to_numpy() | (is_blank & np.isin(times, times[~is_blank]))
        for start in _repeated_hours(times):
            hour = np.flatnonzero((times >= start) & (times < start + HOUR))
            if len(hour) == 2 * len(set(times[hour])):
                is_spare[hour] = False
        if is_spare.any():
            fact = f"Rows that repeat others in {name} are counted once: {is_spare.sum():,} in all."
            notices.append(_REPEATED(fact))
        rows, times = rows[~is_spare], times[~is_spare]
    clock, elapsed = times.copy(), times.copy()
    for start in _repeated_hours(times):
        hour = np.flatnonzero((times >= start) & (times < start + HOUR))
        latest = np.maximum.accumulate(np.append(start - 1, times[hour]))[:-1]
        is_second = (times[hour] == latest) | np.logical_or.accumulate(times[hour] < latest)
        clock[hour] = start + (times[hour] - start + HOUR * is_second) // 2
        elapsed[hour[is_second]] += HOUR
        elapsed[times >= start + HOUR] += HOUR
    order = np.argsort(clock, kind="stable")
    clock, elapsed = clock[order], elapsed[order]
    lengths = np.diff(elapsed)
    step = np.median(lengths) if len(lengths) else 0
    for row in np.flatnonzero((lengths > HOUR) & (lengths <= step + HOUR + 60) & (step <= HOUR)):
        if lengths[row] > _LONG * step and 1 in _moves_at(int(clock[row + 1]) - HOUR):
            elapsed[row + 1 :] -= HOUR
    return Timeline(rows[order], clock, elapsed, tuple(notices))


def refuse_repeats(name: str, timeline: Timeline, lines: Sequence[int] = ()) -> None:
    """Refuse a timeline that has a time twice, since those rows disagree. ``lines`` numbers the rows."""
    if len(same := np.flatnonzero(np.diff(timeline.times) == 0) + 1):
        row = f"Row {lines[timeline.rows[same[0]]]}" if lines else "A row"
        raise InputError(
            f"{row} of {name} repeats a time, with two amounts for {_when(timeline.times[same[0]])} "
            "that differ: of the rows for the same time, keep the right one."
        )


def _when(seconds: float) -> str:
    moment = to_datetime(seconds)
    return f"{in_words(moment)} at {moment:%H:%M}" if seconds % DAY else in_words(moment)


def _moves_at(time: int) -> set[int]:
    """Return how clocks move in the hour of a timestamp, which may also be the hour that it ends."""
    return {_clocks_move(time // HOUR), _clocks_move((time - 1) // HOUR)}


@lru_cache(maxsize=16384)
def _clocks_move(hour: int) -> int:
    """Return 1 if clocks somewhere skip this hour since 1970, -1 if they repeat it, and else 0."""
    for zone in _ZONES if (hour + 1) % 24 < 5 and 0 < hour < 2e6 else ():
        moment = to_datetime(hour * HOUR).replace(tzinfo=zoneinfo.ZoneInfo(zone))
        if difference := moment.timestamp() - moment.replace(fold=1).timestamp():
            return 1 if difference > 0 else -1
    return 0


def _repeated_hours(times: Array) -> Iterator[int]:
    """Yield the start of each hour that comes twice because summer time ends.

    If other rows of that night are repeated too, it is the rows that overlap and not the clock.
    """
    changes = np.diff(times, prepend=times[0] - 1)
    if (changes > 0).all() or not (times % DAY).any():
        return
    distinct, firsts = np.unique(times, return_index=True)
    if len(distinct) > 1 and np.median(np.diff(distinct)) > HOUR + 60:
        return
    is_again = ~np.isin(np.arange(len(times)), firsts)
    again = np.unique(times[is_again | ((changes < 0) & (changes > -HOUR))])
    for run in np.split(again, np.flatnonzero(np.diff(again) > 3 * HOUR) + 1):
        if len(run) and run[-1] - run[0] < HOUR and -1 in _moves_at(int(run[0])):
            yield int(run[0])


def _usual_steps(elapsed: Array) -> tuple[Array, bool]:
    """Return the usual length around each step between two rows, and whether most steps have it."""
    lengths = np.diff(elapsed)
    if lengths.min() == lengths.max():
        return lengths, True
    import pandas as pd

    usual = pd.Series(lengths).rolling(_NEIGHBOURS, 1, center=True).median().to_numpy()
    return usual.astype(np.int64), bool((abs(lengths - usual) <= usual / 5).mean() > 0.5)


def intervals(timeline: Timeline, at_end: bool) -> Steps:
    """Return the time that each row stands for, with its true hours as the amount.

    A row reaches to the next or, ``at_end``, from the one before. If that is much longer than
    usual, rows are missing: it then has the usual length, and the rest is a gap.
    """
    times, lengths = timeline.times, np.diff(timeline.elapsed)
    usual, is_regular = _usual_steps(timeline.elapsed)
    is_whole = lengths < (_LONG * usual if is_regular else 3 * np.quantile(lengths, 0.9))
    on_clock = np.where(is_whole, np.diff(times), np.minimum(usual, np.diff(times)))
    is_late = is_regular & (lengths > 1.25 * usual) & (usual <= DAY)  # which prolongs no rate
    hours = np.where(is_whole & ~is_late, lengths, usual) / HOUR
    if at_end:
        return Steps(
            times - np.append(usual[0], on_clock), times, np.append(usual[0] / HOUR, hours)
        )
    return Steps(times, times + np.append(on_clock, usual[-1]), np.append(hours, usual[-1] / HOUR))


def amounts(values: Array, unit: ColumnUnit, hours: Array) -> Array:
    """Return the amounts in steps of so many hours, from values that are amounts or rates.

    In a table of months, a rate such as kWh/month is the month's amount, whatever its length.
    """
    if unit.per_step:
        return values * unit.size
    is_own_period = abs(hours - unit.period) < 0.1 * unit.period
    return values * unit.size * np.where(is_own_period, unit.period, hours)


def restarts_daily(times: Array, counts: Array) -> bool:
    """Return whether values are each day's total so far: they rise, and fall only near midnight."""
    changes = np.diff(counts)
    falls = np.flatnonzero(changes < 0)
    if len(falls) < 2 or (changes > 0).sum() < 1.5 * len(falls):
        return False
    at_midnight = np.ceil((times[falls] - HOUR) / DAY) * DAY <= times[falls + 1] + HOUR
    return bool(at_midnight.all() and np.median(np.diff(times)) < DAY / 4)


def daily_rises(times: Array, counts: Array) -> Steps:
    """Return the steps of a count that starts again each day. A day with no reading is a gap."""
    rises = np.where(np.diff(counts) < 0, counts[1:], np.diff(counts))
    return Steps(times[:-1], times[1:], np.where(np.diff(times) > DAY, np.nan, rises))


def dropouts(counts: Array) -> Iterator[tuple[int, int]]:
    """Yield the indexes on either side of each run of false readings, such as a logger's zeros.

    In such a run the count stands at under half of its value, and after it goes on from that value.
    """
    changes = np.flatnonzero(np.diff(counts))
    before, after = changes[:-1], changes[1:] + 1
    is_false = (counts[before + 1] < counts[before] / 2) & (counts[after] >= counts[before])
    return zip(before[is_false].tolist(), after[is_false].tolist(), strict=True)


def false_readings(name: str, times: Array) -> Notice:
    """Return the warning that the readings at these times were dropouts, and are left out."""
    return _FALSE(
        f"The count in {name} drops on {_when(times[0])} and then goes on as before, so "
        f"{'that reading is' if len(times) == 1 else f'{len(times):,} readings are'} left out",
        advice="mend or empty what was misread.",
    )


def rolled_over(old: float, new: float) -> float:
    """Return the step of a count that has passed its last nine and started again.

    >>> rolled_over(99_980.0, 15.0)
    35.0
    """
    return 10.0 ** len(str(int(old))) - old + new
