"""Find when each of a meter's values was drawn, by its timestamp or by its place in the list."""

import re

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.project.metered_draws.columns import DrawColumn, DrawTable
from solarxl.project.metered_draws.fold import DAY, Steps
from solarxl.project.metered_draws.measure import COUNT, FLOW, rolled_over
from solarxl.reading.cells import Cell
from solarxl.reading.dates import CLOCK, hours_of
from solarxl.weather.tables import stamps

_MINUTES = (1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60, 120, 180, 240, 360, 480, 720, 1440)
# The step in hours, by the number of values. Counts that may as well be of months, or of the days
# or hours of a fortnight or a month, are left out.
_STEPS = {days * 1440 // each: each / 60 for days in (1, 7, 365, 366) for each in _MINUTES}
_STEPS = {count: step for count, step in _STEPS.items() if count not in (1, 12, 14, 21, 28, 720)}
_FIRST_HOUR = {False: 420_768, True: 473_352}  # since 1970, of 2018 and leap 2024: both Mondays
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_CLOCK = re.compile(CLOCK + r"(?= ?[-\u2013] ?\d|$)")
_EITHER_ORDER = re.compile(r"\D*\d\d?[-/.]\d\d?[-/.]")
_RISES_A_DAY = (
    1.5  # at least, in a count that starts again daily; amounts fall as often as they rise
)
_AT_END = re.compile(r"\b(end(e|ing)?|to|until|bis|fin)\b")
_CLOCK_MONTHS, _CLOCK_HOURS = (2, 3, 8, 9, 10), 4  # clocks change before then, in these from 0


def fits(count: int) -> bool:
    """Return whether this many values are plainly a day, a week or a year."""
    return count in _STEPS


def by_place(name: str, table: DrawTable, kind: str) -> Steps:
    """Return the steps of values that have no dates.

    They start at midnight on a Monday or on 1 January, unless a column of weekdays or times says
    otherwise.
    """
    if (blank := np.isnan(table.values)).any():
        raise InputError(
            f"{name} has a blank or text at place {table.lines[blank.argmax()]}: fill it in, or "
            "add a column of dates and times."
        )
    values = _rises(name, table.values, np.array(table.lines)) if kind == COUNT else table.values
    if not fits(len(values)):
        raise InputError(
            f"{name} has a length of {len(values):,}, which is not plainly a day, a week or a year (such "
            "as 24, 168 or 8,760): mend that, or add a column of dates and times."
        )
    step = _STEPS[len(values)]
    edges = _FIRST_HOUR[len(values) % 366 == 0] + step * np.arange(len(values) + 1)
    edges += sum(_start(column, step) for column in table.others)
    return Steps(edges[:-1], edges[1:], values * (step if kind == FLOW else 1))


def _start(column: DrawColumn, step: float) -> float:
    """Return the hours by which a column of weekdays or times moves the first step."""
    first = str(column.cells[0]).casefold()
    if first[:3] in _WEEKDAYS and (first[3:] == "" or first.endswith("day")):
        return DAY * _WEEKDAYS.index(first[:3])
    hours = _clock(first) or 0.0
    return 0.0 if hours == step else hours  # which are the times at which steps end


def _clock(cell: Cell) -> float | None:
    """Return the hours since midnight of a time, or of the start of a span such as '6:00 - 7:00'."""
    found = _CLOCK.match(str(cell).casefold())
    return hours_of(found) if found else None


def by_stamp(name: str, table: DrawTable, kind: str, utc_offset: float) -> Steps:
    """Return the steps of values that have timestamps, in the order of time."""
    assert table.dates
    hours, values, lines = _hours(name, table, utc_offset), table.values, np.array(table.lines)
    if hours[0] > hours[-1]:
        hours, values, lines = hours[::-1], values[::-1], lines[::-1]
    order = np.argsort(hours, kind="stable")
    hours, values, lines = _once_each(name, hours[order], values[order], lines[order], kind)
    known = ~np.isnan(values)
    if known.sum() < 2:
        raise InputError(f"{name} has fewer than two times with a value: give a day or more.")
    if kind == COUNT:
        hours, values = hours[known], values[known]
        if _restarts(hours, values):
            rises = np.diff(values)
            return Steps(hours[:-1], hours[1:], np.where(rises < 0, values[1:], rises))
        return Steps(hours[:-1], hours[1:], _rises(name, values, lines[known]))
    gaps = np.diff(hours)
    step = float(np.median(gaps))
    skipped = (gaps < step + 1.01) & _at_clock_change(hours[1:])
    lengths = np.where((gaps < 1.5 * step) | skipped, gaps, step)
    if _marks_ends(table.dates, hours, step):
        hours = hours + DAY * (step > DAY)  # a period includes the date on which it ends
        starts, ends = hours - np.append(step, lengths), hours
    else:
        starts, ends = hours, hours + np.append(lengths, step)
    if kind == FLOW:
        values = values * np.where(step > DAY, ends - starts, np.minimum(ends - starts, step))
    return Steps(starts[known], ends[known], values[known])


def is_days_count(name: str, table: DrawTable, utc_offset: float) -> bool:
    """Return whether the values are each day's total so far, as a smart meter's app shows it."""
    known = ~np.isnan(table.values)
    changes = np.diff(table.values[known])
    falls, rises = sorted(((changes < 0).sum(), (changes > 0).sum()))  # the newest may be first
    if not table.dates or not 0 < _RISES_A_DAY * falls <= rises:
        return False
    hours = _hours(name, table, utc_offset)[known]
    order = np.argsort(hours, kind="stable")
    return _restarts(hours[order], table.values[known][order])


def _restarts(hours: Array, counts: Array) -> bool:
    """Return whether a count falls more than once, and only within an hour of midnight."""
    falls = np.flatnonzero(np.diff(counts) < 0)
    before, after = hours[falls], hours[falls + 1]
    at_midnight = np.ceil((before - 1) / DAY) * DAY <= after + 1
    return len(falls) > 1 and bool(at_midnight.all() and np.median(np.diff(hours)) < DAY / 4)


def _marks_ends(dates: DrawColumn, hours: Array, step: float) -> bool:
    """Return whether each timestamp marks the end of its step.

    It marks the start, unless the heading or the first and last timestamps show otherwise.
    """
    if step >= DAY:
        return step > 27 * DAY and bool((_day_of_month(hours + DAY) == 0).all())
    from_midnight = abs(hours[0] % DAY - step) < 0.01 and hours[-1] % DAY < 0.01
    return from_midnight or bool(_AT_END.search(dates.heading.casefold().replace("_", " ")))


def _hours(name: str, table: DrawTable, utc_offset: float) -> Array:
    """Return the timestamps as hours since 1970. Those with a zone are put on standard time."""
    assert table.dates
    texts = [_text(cell) for cell in table.dates.cells]
    found, zones = stamps.from_text(name, table.lines, texts)
    hours = found.astype("datetime64[s]").astype(float) / 3600
    if not (hours % DAY).any():
        hours += _time_of_day(table.others)
    if _EITHER_ORDER.match(texts[0]):
        hours = _likelier_order(name, table.lines, hours)
    if zones is None and "utc" in table.dates.heading.casefold():
        zones = np.zeros(len(hours))
    if zones is None or not (hours % DAY).any():
        return hours
    is_here = not zones.any() or abs(zones.min() - utc_offset) <= 1
    return hours - zones + (utc_offset if is_here else zones.min())


def _text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _time_of_day(others: list[DrawColumn]) -> Array | float:
    """Return the hours in a column of times or hours. A spreadsheet's times are shares of a day."""
    for column in others:
        if _clock(column.cells[-1]) is not None:
            return np.array([_clock(cell) or 0.0 for cell in column.cells])
    for column in others:
        try:
            values = np.array(column.cells, dtype=float)
        except ValueError:
            continue
        if values.min() >= 0 and 0.7 < values.max() <= 1 and len(set(values.round(6))) > 3:
            return (values * 1440).round() / 60
        if set(values) in (set(range(24)), set(range(1, 25))):
            return values - values.min()
    return 0.0


def _likelier_order(name: str, lines: list[int], hours: Array) -> Array:
    """Return the times with day and month in the order that leaves the smaller gaps.

    This is for dates of which none shows whether the day or the month comes first.
    """
    day = _day_of_month(hours)
    if day.max() >= 12:
        return hours
    months = (hours // DAY).astype(int).astype("datetime64[D]").astype("datetime64[M]").astype(int)
    other = stamps.from_parts(
        name, lines, 1970 + months // 12, day + 1, months % 12 + 1, hours % DAY
    )
    both = hours, other.astype("datetime64[s]").astype(float) / 3600
    if len(hours) == 12 and not (hours % DAY).any():
        raise InputError(
            f"The dates of {name} may be twelve days or twelve months: write them like 2024-12-31."
        )
    return min(both, key=lambda each: np.diff(np.sort(each)).max(initial=0))


def _day_of_month(hours: Array) -> Array:
    """Return the day of the month for each time, counted from 0."""
    dates = (hours // DAY).astype(int).astype("datetime64[D]")
    return (dates - dates.astype("datetime64[M]")).astype(int)


def _at_clock_change(hours: Array) -> Array:
    """Return whether each time is at night in a month in which clocks may change."""
    months = hours.astype(int).astype("datetime64[h]").astype("datetime64[M]").astype(int) % 12
    return np.isin(months, _CLOCK_MONTHS) & ((hours + 1) % DAY <= _CLOCK_HOURS + 1)


def _once_each(
    name: str, hours: Array, values: Array, lines: Array, kind: str
) -> tuple[Array, Array, Array]:
    """Merge rows that have the same time.

    An hour that the clock repeats keeps both of its draws. Any other repeated row counts once.
    """
    is_first = np.append(True, np.diff(hours) > 0)
    group = np.cumsum(is_first) - 1
    once = values[is_first]
    again = np.flatnonzero(~is_first & ~np.isnan(values))
    at_night = _at_clock_change(hours[again]) & (
        np.median(np.diff(hours[is_first], prepend=0)) <= 1
    )
    clash = again[~at_night & (values[again] != once[group[again]])]
    if len(clash):
        raise InputError(
            f"Line {lines[clash[0]]} of {name} repeats a time with another value: keep the rows of "
            "one meter, each with its date and time."
        )
    if kind != COUNT and at_night.all():
        np.add.at(once, group[again], values[again])
    return hours[is_first], once, lines[is_first]


def _rises(name: str, counts: Array, lines: Array) -> Array:
    """Return the steps of a running count.

    A fall is taken as a roll-over if the step is then at most twice the largest of the others.
    """
    rises = np.diff(counts)
    most = 2 * rises.max(initial=0)
    for place in np.flatnonzero(rises < 0):
        old, new = counts[place : place + 2]
        if (step := rolled_over(old, new)) <= min(most, old / 4):
            rises[place] = step
    if (rises < 0).any():
        raise InputError(
            f"{name} is a running count, but falls at line {lines[1:][rises.argmin()]}: mend that "
            "reading, or set `draw_unit` to 'each step' if these are amounts."
        )
    return rises
