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
from solarxl.tables.timestamps import DAY, HOUR, month_of, to_datetime
from solarxl.tables.units import ColumnUnit

_REPEATED = kind(NOTE, "rows_repeated", "Rows that repeat others are counted once")
_FALSE = kind(WARNING, "false_reading", "A count that does not fit its neighbours is left out")
FELL = kind(WARNING, "count_falls", "A count falls unexplained, and is taken as a new meter")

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
_FEWEST_ON_GRID = 12  # steps that it takes to show a grid
_JITTER = 300  # seconds by which a logger may be early or late
_LOGGER_STEPS = 60 * np.array([1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60])
# A count's rise is false from so many times the brisk rate of the others. At either end of the
# table no later reading takes it back, so more is asked.
_SPIKE, _SPIKE_AT_END = 5, 20
MOST_FALLS = 2  # of a count, that nothing explains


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

    def spread(self, edges: Array) -> tuple[Array, Array]:
        """Share each amount evenly over its step. Return the sum and the known time between edges."""
        times = np.column_stack([self.starts, self.ends]).ravel()
        amounts, known = (
            np.diff(np.interp(edges, times, np.repeat(np.append(0.0, each.cumsum()), 2)[1:-1]))
            for each in (self.amounts, self.ends - self.starts)
        )
        return np.maximum(amounts, 0), np.maximum(known, 0)

    def day_shape(self) -> Array | None:
        """Return the share of a day's amount in each of its hours, or None if there is no amount.

        Days with no gap are used alone if there is a week of them, so that all hours are from the
        same seasons. An hour that is never known is taken to lie between its neighbours.
        """
        own = self.only(~np.isnan(self.amounts) & (self.starts < self.ends))
        if not (own.amounts > 0).any():
            return None
        edges = np.arange(own.starts[0] // DAY * DAY, (own.ends[-1] // DAY + 1) * DAY + 1, HOUR)
        amounts, known = (each.reshape(-1, 24) for each in own.spread(edges))
        is_whole = known.sum(axis=1) > DAY - 1
        if (amounts[is_whole].sum(axis=1) > 0).sum() >= 7:
            amounts, known = amounts[is_whole], known[is_whole]
        hours = np.flatnonzero(known.sum(axis=0) >= 1)
        rates = amounts.sum(axis=0)[hours] / known.sum(axis=0)[hours]
        shape: Array = np.interp(np.arange(24), hours, rates, period=24)
        return shape / shape.sum() if shape.any() else None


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


def _grid_step(lengths: Array) -> int | None:
    """Return the step of the grid on which rows lie, if so many are lost that lengths keep changing."""
    lengths = lengths[lengths > 0]
    if len(lengths) < _FEWEST_ON_GRID:
        return None
    short = np.quantile(lengths, 0.2, method="lower")
    step = int(np.median(lengths[abs(lengths - short) <= short / 5]))
    multiples = lengths / step
    whole = np.maximum(multiples.round(), 1)
    is_on_grid = (abs(multiples - whole) <= 0.1).mean() > 0.9
    return step if is_on_grid and (np.diff(whole) != 0).mean() > 0.3 else None


def usual_step(lengths: Array) -> float:
    """Return the step at which rows were written, from the times between those that are left.

    >>> usual_step(np.array([60, 120, 180, 60, 120, 240] * 3))
    60.0
    """
    return float(_grid_step(lengths) or np.median(lengths))


def without_jitter(times: Array) -> Array:
    """Return a logger's times on their grid, if many are a little early or late and few are far off."""
    if len(lengths := np.diff(np.unique(times))) < _FEWEST_ON_GRID:
        return times
    step = _LOGGER_STEPS[abs(_LOGGER_STEPS - np.median(lengths)).argmin()]
    angle = np.angle(np.exp(2j * np.pi * (times % step) / step).mean())
    phase = 60 * round(angle / (2 * np.pi) * step / 60)
    errors = (times - phase + step // 2) % step - step // 2
    is_near = abs(errors) <= min(step / 5, _JITTER)
    has_jitter = is_near.mean() > 0.99 and (errors != 0).mean() > 0.05
    return times - errors * is_near if has_jitter else times


def _usual_steps(elapsed: Array) -> tuple[Array, bool]:
    """Return the usual length around each step between two rows, and whether most steps have it."""
    lengths = np.diff(elapsed)
    if lengths.min() == lengths.max():
        return lengths, True
    if step := _grid_step(lengths):
        return np.full(len(lengths), step), True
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


def restarts(times: Array, counts: Array) -> str:
    """Return "day" or "month" if values are that period's total so far, and otherwise "".

    Such values rise, and fall only as a new period starts.
    """
    changes = np.diff(counts)
    falls, rising = np.flatnonzero(changes < 0), (changes > 0).sum()
    if len(falls) < 2 or rising < 1.5 * len(falls):
        return ""
    before, after, step = times[falls] - HOUR, times[falls + 1] + HOUR, np.median(np.diff(times))
    is_monthly = (
        (month_of(after) >= before).all()
        and (counts[falls + 1] < counts[falls] / 2).all()
        and rising > 3 * len(falls)
        and 1 < np.median(np.diff(times[falls])) / (20 * DAY) < 2
    )
    if is_monthly:
        return "month"
    return "day" if step < DAY / 4 and (np.ceil(before / DAY) * DAY <= after).all() else ""


def restarted_rises(times: Array, counts: Array, period: str) -> Steps:
    """Return the steps of a count that starts again each day or month.

    Where readings are missing at the end of such a period, what it added is not known.
    """
    lengths, has_fallen = np.diff(times), np.diff(counts) < 0
    is_unknown = lengths > DAY
    if period == "month":
        is_new = has_fallen | (month_of(times[1:] - 1) > times[:-1])
        is_unknown = is_new & (lengths > max(_LONG * usual_step(lengths), DAY))
    rises = np.where(has_fallen, counts[1:], np.diff(counts))
    return Steps(times[:-1], times[1:], np.where(is_unknown, np.nan, rises))


def spikes(times: Array, counts: Array) -> Array:
    """Return whether each reading of a count is a lone one that leaps away from the others.

    Inside the table, the next two readings take the leap back. At either end, the leap is more than
    all other rises together, and far faster than any of them.
    """
    is_false, rises = np.zeros(len(counts), bool), np.diff(counts)
    moving = np.flatnonzero(rises > 0)
    if len(moving) < 2:
        return is_false
    rates = rises / np.maximum(np.diff(times), 1)
    brisk = np.quantile(rates[moving], 0.9, method="lower")
    for row in np.flatnonzero(rises[1:] < 0) + 1:
        later = counts[row + 1 : row + 3]
        is_taken_back = ((counts[row - 1] <= later) & (later < counts[row])).all()
        is_false[row] = is_taken_back and rates[row - 1] > _SPIKE * brisk
    inner = moving[(moving > 0) & (moving < len(rises) - 1) & ~is_false[moving + 1]]
    if len(inner) >= 6:
        # A count that has stood still may catch up on all that time.
        for end, seconds in ((0, times[1] - times[0]), (-1, times[-1] - times[inner[-1] + 1])):
            most = max(rises[inner].sum(), _SPIKE_AT_END * rates[inner].max() * seconds)
            is_false[end] = seconds > 0 and rises[end] > most
    return is_false


def dropouts(counts: Array) -> Iterator[tuple[int, int]]:
    """Yield the indexes on either side of each run of false readings, such as a logger's zeros.

    In such a run the count stands at under half of its value, and after it goes on from that value.
    """
    changes = np.flatnonzero(np.diff(counts))
    before, after = changes[:-1], changes[1:] + 1
    is_false = (counts[before + 1] < counts[before] / 2) & (counts[after] >= counts[before])
    return zip(before[is_false].tolist(), after[is_false].tolist(), strict=True)


def false_readings(name: str, times: Array) -> Notice:
    """Return the warning that the readings at these times were dropouts or spikes, and are left out."""
    return _FALSE(
        f"The count in {name} on {_when(times[0])} does not fit the readings beside it, so "
        f"{'that reading is' if len(times) == 1 else f'{len(times):,} readings are'} left out",
        advice="mend or empty what was misread.",
    )


def rolled_over(old: float, new: float) -> float:
    """Return the step of a count that has passed its last nine and started again.

    >>> rolled_over(99_980.0, 15.0)
    35.0
    """
    return 10.0 ** len(str(int(old))) - old + new


def count_rises(counts: Array) -> Array:
    """Return the steps of a running count, which are below zero where it falls unexplained.

    A fall is taken as a roll-over if the step is then at most twice the largest of the others.
    """
    steps = np.diff(counts)
    most = 2 * steps.max(initial=0)
    for place in np.flatnonzero(steps < 0):
        old, new = counts[place : place + 2]
        if (step := rolled_over(old, new)) <= min(most, old / 4):
            steps[place] = step
    return steps


def count_steps(name: str, times: Array, counts: Array) -> tuple[Steps, list[Notice]]:
    """Return the steps of a running count for which no model says what is usual, with warnings.

    False readings are left out. A fall by over half, after which the count goes on, is a new meter,
    and that step is not known. Any other fall that is no roll-over is refused.
    """
    is_false = spikes(times, counts)
    for before, after in dropouts(counts):
        is_false[before + 1 : after] |= not is_false[before]
    notices = [false_readings(name, times[is_false])] if is_false.any() else []
    times, counts = times[~is_false], counts[~is_false]
    steps = count_rises(counts)
    falls = np.flatnonzero(steps < 0)
    for place in falls:
        fall = f"{name} is a running count, but falls on {_when(times[place + 1])}"
        is_new = counts[place + 1] <= counts[place] / 2 and steps[place + 1 :].any()
        if len(falls) > MOST_FALLS or not is_new:
            raise InputError(f"{fall}: mend that reading, or give the amount in each step instead.")
        notices.append(FELL(f"{fall}, which is taken as a new meter. That step is left out."))
    return Steps(times[:-1], times[1:], np.where(steps < 0, np.nan, steps)), notices
