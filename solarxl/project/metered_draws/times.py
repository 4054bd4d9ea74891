"""Find when each of a meter's values was drawn, by its timestamp or by its place in the list."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind
from solarxl.project.metered_draws.columns import looks_like_count
from solarxl.reading import dates
from solarxl.tables import clock, series, timestamps
from solarxl.tables.series import AMOUNT, COUNT, EVENTS, RATE, Steps
from solarxl.tables.table import Body, DatedTable
from solarxl.tables.timestamps import DAY, HOUR
from solarxl.tables.units import ColumnUnit

_PAUSE = kind(WARNING, "series_pause", "A list of draws has none for many days", "draw_series")

_LONG_PAUSE = 3 * DAY
_MOST_PAUSED = 0.05  # the share of a list's time in long pauses that passes with no warning
_MINUTES = (1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60, 120, 180, 240, 360, 480, 720, 1440)
# The step in seconds, by the number of values. Counts that may as well be of months, or of the days
# or hours of a fortnight or a month, are left out.
_STEPS = {days * 1440 // each: each * 60 for days in (1, 7, 365, 366) for each in _MINUTES}
_STEPS = {count: step for count, step in _STEPS.items() if count not in (1, 12, 14, 21, 28, 720)}
MONDAYS = {False: 1_514_764_800, True: 1_704_067_200}  # New Year of 2018, and of leap 2024
_JITTER = 300  # seconds by which a logger may be early or late
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


class Draws(NamedTuple):
    """The values of a column of water with their lines and unit, and their form if it is stated."""

    name: str
    lines: Sequence[int]
    values: Array
    unit: ColumnUnit
    form: str


class TimedDraws(NamedTuple):
    """The litres in each step, with the form that the values had and any notes on their rows."""

    steps: Steps
    form: str
    notices: tuple[Notice, ...] = ()


def fits(count: int) -> bool:
    """Return whether this many values are plainly a day, a week or a year."""
    return count in _STEPS


def by_place(draws: Draws, first_row: Iterable[str]) -> TimedDraws:
    """Return the steps of values that have no dates.

    They start at midnight on a Monday or on 1 January, unless a weekday or a time in the first row
    says otherwise.
    """
    name, lines, values, unit, form = draws
    if (blank := np.isnan(values)).any():
        raise InputError(
            f"{name} has a blank or text at place {lines[int(blank.argmax())]}: fill it in, or "
            "add a column of dates and times."
        )
    if not form and looks_like_count(values):
        if fits(len(values)) and (np.diff(values) >= 0).all():
            raise InputError(
                f"{name} only rises, like a running count, which needs one more reading than it has "
                "steps: add that, or set `draw_unit` to 'each step'."
            )
        form = AMOUNT if fits(len(values)) else COUNT
    if form == COUNT:
        values = series.count_rises(values)
        if (values < 0).any():
            raise InputError(
                f"{name} is a running count, but falls at line {lines[int(values.argmin()) + 1]}: mend "
                "that reading, or set `draw_unit` to 'each step' if these are amounts."
            )
    if not fits(len(values)):
        raise InputError(
            f"{name} has a length of {len(values):,}, which is not plainly a day, a week or a year (such "
            "as 24, 168 or 8,760): mend that, or add a column of dates and times."
        )
    step = _STEPS[len(values)]
    edges = MONDAYS[len(values) % 366 == 0] + step * np.arange(len(values) + 1)
    edges += sum(_start(text.casefold(), step) for text in first_row)
    litres = series.amounts(values, unit, np.array(step / HOUR))
    return TimedDraws(Steps(edges[:-1], edges[1:], litres), form or AMOUNT)


def _start(text: str, step: int) -> int:
    """Return the seconds by which a weekday or a time in the first row moves the first step."""
    if text[:3] in _WEEKDAYS and (text[3:] == "" or text.endswith("day")):
        return DAY * _WEEKDAYS.index(text[:3])
    time = None if text.isdigit() else dates.time_of_day(text)
    seconds = round(time[0] * HOUR) if time else 0
    return 0 if seconds == step else seconds  # which are the times at which steps end


def by_stamp(draws: Draws, table: DatedTable, body: Body, utc_offset: float) -> TimedDraws:
    """Return the steps of values that have timestamps. Those with a zone go on standard time."""
    stamps = timestamps.read(table, body, may_guess=True)
    opening = stamps.opening or stamps
    written = times = timestamps.rounded(opening.starts)
    zone = clock.hours_ahead(table.clock_words)
    if zone is None and "utc" in (heading := table.heading("date") + table.heading("time")).lower():
        zone = clock.hours_ahead(heading)
    zones = (
        np.full(len(times), zone) if opening.zones is None and zone is not None else opening.zones
    )
    if zones is not None and (times % DAY).any():
        is_here = zone is not None or not zones.any() or abs(zones.min() - utc_offset) <= 1
        times = times + np.round(((utc_offset if is_here else zones.min()) - zones) * HOUR).astype(
            int
        )
    at_end = False if stamps.opening else clock.marks_end(table)
    step = np.median(np.diff(np.unique(times))) if np.ptp(times) else 0
    if step >= DAY:  # a period includes the date on which it ends
        are_month_ends = (timestamps.month_of(times, 1) - times <= DAY).all()
        is_stated = bool(table.clock_words and at_end)
        at_end = bool(step > DAY and (is_stated or (step > 27 * DAY and are_month_ends)))
    elif at_end is None and written.min() % DAY == step and written.max() % DAY == 0:
        at_end = bool(times.min() % DAY)  # they run from the end of a day's first step to midnight
    elif at_end is None and "24" in body.texts.get("hour", ()):
        at_end = True
    timed = by_time(draws, times, at_end, DAY if at_end and step > DAY else 0)
    return timed._replace(notices=(*stamps.notices, *timed.notices))


def by_time(draws: Draws, times: Array, at_end: bool | None = None, later: int = 0) -> TimedDraws:
    """Return the steps of values at these times. Amounts are moved by ``later`` seconds."""
    timeline = series.in_order(draws.name, times, [draws.values])
    values, form, size = draws.values[timeline.rows], draws.form, draws.unit.size
    known = ~np.isnan(values)
    times, counts = timeline.times[known], values[known]
    if len(set(times[[0, -1]] if len(times) else ())) < 2:
        raise InputError(f"{draws.name} has fewer than two times with a value: give a day or more.")
    may_be_count = form in ("", COUNT) or draws.unit.period == 24
    if restarts := series.restarts(times, counts) if may_be_count else "":
        form, size = COUNT, size * (draws.unit.period or 1)
    elif not form and (looks_like_count(counts) or looks_like_count(counts[::-1])):
        form = COUNT
    elif not form and at_end is None and _are_events(times, counts):
        form = EVENTS
    if form != EVENTS or not draws.unit.per_step:
        series.refuse_repeats(draws.name, timeline, draws.lines)
    notices = timeline.notices
    if form == EVENTS:
        notices += _long_pauses(draws.name, times)
    if form == EVENTS and not draws.unit.per_step:  # each flow holds until it changes
        ends = np.append(times[1:], (times[-1] // DAY + 1) * DAY)
        form, steps = RATE, Steps(times, ends, counts * size * (ends - times) / HOUR)
    elif form == EVENTS:
        edges = np.arange(times[0] // DAY * DAY, (times[-1] // DAY + 1) * DAY + 1, HOUR)
        litres = np.bincount((times - edges[0]) // HOUR, counts * size, len(edges) - 1)
        steps = Steps(edges[:-1], edges[1:], litres)
    elif restarts:
        steps = series.restarted_rises(times, counts * size, restarts)
    elif form == COUNT:
        steps, doubts = series.count_steps(draws.name, times, counts)
        steps, notices = steps._replace(amounts=steps.amounts * size), (*notices, *doubts)
    else:
        starts, ends, hours = series.intervals(timeline, bool(at_end))
        steps = Steps(starts + later, ends + later, series.amounts(values, draws.unit, hours))
    return TimedDraws(steps.only(~np.isnan(steps.amounts)), form or AMOUNT, notices)


def _are_events(times: Array, values: Array) -> bool:
    """Return whether rows list single draws: none is 0, and they come at odd times or in bursts."""
    lengths = np.diff(np.unique(times))
    step = np.median(lengths)
    if not values.all() or step >= 0.75 * DAY:
        return False
    is_usual = abs(lengths - step) <= min(step / 5, _JITTER)
    pauses_daily = (lengths > 2 * step).sum() >= len(np.unique(times // DAY)) / 2
    return bool(
        is_usual.mean() < 0.6 or (pauses_daily and step < np.minimum(lengths, DAY).mean() / 2)
    )


def _long_pauses(name: str, times: Array) -> tuple[Notice, ...]:
    """Return a warning if a list of events has no row for days, as when its logger was off."""
    lengths = np.diff(times)
    paused = lengths[lengths > _LONG_PAUSE].sum()
    if paused <= _MOST_PAUSED * lengths.sum():
        return ()
    start = dates.in_words(timestamps.to_datetime(times[lengths.argmax()]))
    notice = _PAUSE(
        f"{name} has no rows for {paused / DAY:.0f} of its {lengths.sum() / DAY:.0f} days, the longest "
        f"pause being from {start}, and nothing is taken to have happened then",
        advice="if the meter was off, keep only the rows before or after the pause.",
    )
    return (notice,)
