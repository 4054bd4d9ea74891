"""Turn dated readings into periods, each with its heat and any metered water and sunshine."""

import math
from datetime import datetime, timedelta
from functools import partial
from typing import NamedTuple

import numpy as np

from solarxl.analysis.verification import counts
from solarxl.analysis.verification.counts import Meter
from solarxl.analysis.verification.headings import HEAT, SUN, WATER
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.analysis.verification.readings import BAD, KEY, Readings, refusal
from solarxl.engine import Array
from solarxl.errors import blamed
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.reading.dates import in_words, months_on
from solarxl.tables import series
from solarxl.tables.series import Steps
from solarxl.tables.timestamps import DAY, HOUR, month_of, to_datetime, to_seconds

_FIRST_PERIOD = kind(NOTE, "first_period", "When the first period is taken to start", KEY)
_FIRST_DAYS = kind(NOTE, "first_of_month", "Amounts dated the 1st are for the month before", KEY)
_MISDATED = kind(WARNING, "readings_misdated", "Amounts fit other periods than their dates'", KEY)
_GAPS = kind(NOTE, "readings_gaps", "Time for which a log has no rows is left out", KEY, weight=1)

_LOG_STEP = 0.75 * DAY  # the longest usual step of a log, whose rows are gathered
_DAYS_APART = 62  # a log that is longer than this is gathered into months, and else into days
_MONTHLY = 20 * DAY  # the least mean step of readings that are monthly
_LONG = 1.75  # times the usual period, from which a row may be missing
_LONGEST_IDLE = 3 * DAY  # between two blanks of a log, for which a sensor is taken to stay broken
_OUTAGE = 0.25  # the share of a stretch's usual heat that falls in blanks, if a sensor is broken
_FEWEST_POOLED = 6  # long periods that are judged together
_AGREE = 0.02  # between a count's step and the amount beside it


class Period(NamedTuple):
    """The time between two readings, with the amounts that were metered in it.

    Heat is in kWh, water in litres and sunshine in kWh/m². An amount that was not metered is NaN.
    """

    start: datetime
    end: datetime
    heat: float
    water: float
    sun: float
    dated: datetime  # the day of its reading

    @property
    def days(self) -> float:
        """The length of the period in days."""
        return (self.end - self.start) / timedelta(days=1)


def of(
    sheet: Readings, model: ModelYear, start_date: datetime | None, said: list[Notice]
) -> list[Period]:
    """Return the periods that the readings cover, with the oldest first.

    Notices of what was assumed, and of what is doubtful, are appended to ``said``.
    """

    def usual(role: str, start: float, end: float) -> float:
        return model.amount(role, to_datetime(start), to_datetime(end))

    spans = sheet.timeline.times - sheet.starts
    on_firsts = bool(((spans == DAY) & (sheet.starts == month_of(sheet.starts))).all())
    moments = sheet.starts if on_firsts else _moments(sheet, start_date)
    meters = [Meter(each, sheet, moments, partial(usual, each.role), said) for each in sheet.series]
    counted = [(meter, counts.is_count(meter)) for meter in meters]
    heats = [each for each in counted if each[0].series.role == HEAT]
    heat, is_count = max(heats, key=lambda each: each[1])  # a running count comes first
    if is_count:
        starts = np.append(moments[0], moments[:-1])
        covered = Steps(starts, moments, (moments - starts) / HOUR)
        steps = counts.steps(heat)
    else:
        covered = _covered(heat, start_date)
        steps = _amounts(heat, covered).only(np.arange(heat.rows[0], heat.rows[-1] + 1))
        if (twice := (steps.starts >= steps.ends) & (steps.amounts > 0)).any():
            raise refusal(
                f"The readings have a period that ends on {_day(steps.ends[twice][0] - 1)}, before "
                "it starts: keep one row for each period."
            )
    steps = steps.only(steps.starts < steps.ends)
    if np.isnan(steps.amounts).all():
        raise refusal(f"{heat.title} gives no period yet: a running count needs two readings.")
    if not is_count and on_firsts and sheet.openings is None and not sheet.marks_start:
        said.append(_doubt_of_firsts(steps, heat))
    others = {
        meter.series.role: counts.steps(meter) if by_count else _amounts(meter, covered)
        for meter, by_count in counted
        if meter is not heat
    }
    if HEAT in others:
        _refuse_disagreement(steps, others[HEAT].between(steps.starts, steps.ends))
    is_log = np.median(steps.ends - steps.starts) <= _LOG_STEP
    if is_log and not is_count:
        steps = _without_outages(steps, said)
    steps = _with_gaps(steps)
    if is_log and np.isnan(steps.amounts).any():
        # A gap takes the share of its day that the log itself shows in those hours.
        for role, logged in (others | {HEAT: steps}).items():
            if (shape := logged.day_shape()) is not None:
                model.follow_hours(role, shape)
    steps = _gathered(steps) if is_log else steps
    water, sun = (
        others[role].between(steps.starts, steps.ends)
        if role in others
        else steps.amounts * math.nan
        for role in (WATER, SUN)
    )
    day_of = {} if is_log else dict(zip(covered.ends.tolist(), sheet.days.tolist(), strict=True))
    periods = []
    for start, end, kwh, litres, light in np.column_stack([*steps, water, sun]).tolist():
        dated = to_datetime(end if is_log else day_of.get(end, end - DAY))
        periods.append(Period(to_datetime(start), to_datetime(end), kwh, litres, light, dated))
    return periods


def _day(seconds: float) -> str:
    return in_words(to_datetime(seconds))


def _moments(sheet: Readings, start_date: datetime | None) -> Array:
    """Return the moment at which each row is taken to have been read.

    That is usually the end of its day. Among readings that are about a month or more apart, it is
    the start of the day for a reading on an anniversary of ``start_date``, and for a first reading
    on the 1st of a month.
    """
    starts, ends = sheet.starts, sheet.timeline.times
    if ends[0] - starts[0] > DAY or starts[-1] - starts[0] < _MONTHLY * (len(starts) - 1):
        return ends
    days = [to_datetime(start) for start in starts]
    opens = [start_date is not None and f"{day:%m%d}" == f"{start_date:%m%d}" for day in days]
    return np.where(np.array(opens) | ((starts == starts[0]) & (days[0].day == 1)), starts, ends)


def _amounts(meter: Meter, covered: Steps) -> Steps:
    """Return a column of amounts or rates as steps, given the time that each row stands for."""
    amounts = series.amounts(meter.series.values, meter.series.unit, covered.amounts)
    return covered._replace(amounts=amounts)


def _covered(heat: Meter, start_date: datetime | None) -> Steps:
    """Return the time that each row's amount or rate is for, with its true hours."""
    sheet, ends, timeline = heat.sheet, heat.moments, heat.sheet.timeline
    with blamed(KEY, BAD):
        series.refuse_repeats(sheet.name, timeline._replace(times=sheet.days), sheet.lines)
    names_periods = timeline.times[0] - sheet.starts[0] > DAY
    if sheet.openings is not None or names_periods:
        stated = sheet.starts if sheet.openings is None else sheet.openings
        starts = np.minimum(np.maximum(stated, np.append(stated[0], ends[:-1])), ends)
        return Steps(starts, ends, (ends - starts) / HOUR)
    if sheet.marks_start and len(ends) > 1:
        return _logged(heat, series.intervals(timeline._replace(times=sheet.starts), False))
    starts, is_rate = (
        np.append(_first_start(heat, start_date), ends[:-1]),
        not heat.series.unit.per_step,
    )
    covered = Steps(starts, ends, (ends - starts) / HOUR)
    if len(ends) == 1 or heat.series.form == series.EVENTS:
        return covered
    if np.median(np.diff(ends)) > _LOG_STEP:
        starts = _after_missed_rows(heat, starts, is_rate)
        return Steps(starts, ends, (ends - starts) / HOUR)
    logged = series.intervals(timeline, True)
    logged.starts[0] = starts[0]
    return _logged(heat, logged)


def _logged(heat: Meter, covered: Steps) -> Steps:
    """Note a log's gaps. A log that has no rows on most nights is idle then, and has no gap."""
    starts, ends = covered.starts.copy(), covered.ends.copy()
    gaps = starts[1:] - ends[:-1]
    is_night = (gaps > 3 * HOUR) & ((starts[1:] // DAY > ends[:-1] // DAY) | (gaps >= 8 * HOUR))
    is_night &= gaps < DAY
    if is_night.sum() >= max((len(np.unique(starts // DAY)) - 1) / 2, 1):
        is_idle = is_night | ((gaps < DAY) & heat.series.values.all())  # it leaves out its zeros
        if heat.sheet.marks_start:
            ends[:-1][is_idle] = starts[1:][is_idle]
        else:
            starts[1:][is_idle] = ends[:-1][is_idle]
        gaps[is_idle] = 0
    if gaps.any():
        heat.said.append(
            _GAPS(
                f"The readings have no rows for {gaps.sum() / DAY:.3g} days, which are left out. "
                f"The longest gap starts on {_day(ends[gaps.argmax()])}."
            )
        )
    return Steps(starts, ends, covered.amounts)


def _without_outages(steps: Steps, said: list[Notice]) -> Steps:
    """Note a log's blanks, and leave out the idle time between them too if a sensor seems broken.

    A broken sensor may show only while the plant runs, and its idle hours are then no fair sample.
    Blanks that are few, or come in hours that bring no heat, must not hide a plant that has stopped.
    """
    amounts, active = steps.amounts.copy(), np.flatnonzero(steps.amounts != 0)
    blanks = np.flatnonzero(np.isnan(amounts))
    if len(blanks) > 1 and (shape := steps.day_shape()) is not None:
        usual = shape[(steps.starts + steps.ends) // 2 % DAY // HOUR] * (steps.ends - steps.starts)
        is_apart = np.diff(active.searchsorted(blanks)) > 1  # by a step that has heat
        is_apart |= np.diff(steps.starts[blanks]) > _LONGEST_IDLE
        for run in np.split(blanks, np.flatnonzero(is_apart) + 1):
            if usual[run].sum() > _OUTAGE * usual[run[0] : run[-1] + 1].sum():
                amounts[run[0] : run[-1]] = np.nan
    if (is_blank := np.isnan(amounts)).any():
        days = (steps.ends - steps.starts)[is_blank].sum() / DAY
        said.append(
            _GAPS(
                f"The heat is not known for {days:.3g} days, which are left out. The first such gap "
                f"starts on {_day(steps.starts[is_blank][0])}."
            )
        )
    return steps._replace(amounts=amounts)


def _after_missed_rows(heat: Meter, starts: Array, is_rate: bool) -> Array:
    """Return the starts of the periods, shortening each long one before which rows are missing.

    An amount is for all the time since the date before, unless it fits one usual period better. It
    is then doubted. If a whole number of periods has passed, the earlier ones are a gap. Many
    long periods are first judged together, since one period's weather may mislead.
    """
    ends, values, starts = heat.moments, heat.series.values, starts.copy()
    lengths = ends - starts
    length = series.usual_step(lengths[lengths > 0])
    is_long = (lengths > max(_LONG * length, DAY)) & ~np.isnan(values)
    if not is_long.any():
        return starts
    others = np.flatnonzero(~is_long & ~np.isnan(values))
    usual = sum(heat.usual(starts[row], ends[row]) for row in others)
    level = min(values[others].sum() / usual, 1) if usual else 1  # a weak plant gives less
    short_starts = {row: _one_period_before(ends[row], length) for row in np.flatnonzero(is_long)}
    excess = {  # over the amount that is halfway between one period's and the whole time's
        row: values[row]
        - level * (heat.usual(starts[row], ends[row]) + heat.usual(start, ends[row])) / 2
        for row, start in short_starts.items()
    }
    are_all_short = len(excess) >= _FEWEST_POOLED and sum(excess.values()) < 0
    doubts = []
    for row, start in short_starts.items():
        if not is_rate and not are_all_short and excess[row] >= 0:
            continue
        count, days = lengths[row] / length, lengths[row] / DAY
        amount = f"The amount of {_day(heat.sheet.days[row])}"
        if is_rate or abs(count - round(count)) < 0.06 * count:
            starts[row] = start
            fact = (
                f"{amount} is taken for one period, and not for all {days:.0f} days since the date "
                "before. The rest is left out. If it is for all, add a column 'from'."
            )
        else:
            fact = (
                f"{amount} is taken for all {days:.0f} days since the date before. If a reading was "
                "missed, add a row with its date alone."
            )
        doubts.append(fact)
    if len(doubts) >= _FEWEST_POOLED:
        doubts = [
            f"{doubts[0]} Rows seem to be missing before {len(doubts) - 1} other amounts too."
        ]
    heat.said.extend(map(_MISDATED, doubts))
    return starts


def _one_period_before(end: float, length: float) -> int:
    """Return the start of a period of this length, or of whole months if it is nearly that."""
    months = round(length / DAY / 30.44)
    if months and abs(length / DAY - 30.44 * months) < 2:
        return to_seconds(months_on(to_datetime(end), -months))
    return round(end - length)


def _first_start(heat: Meter, start_date: datetime | None) -> int:
    """Return the start of the first period, which no earlier row dates.

    A first row with a date alone or with 0 only marks the start. Otherwise the period starts on
    ``start_date`` if that fits, or is as long as the others.
    """
    end, stated = int(heat.moments[0]), to_seconds(start_date) if start_date else None
    if heat.rows[0]:
        return end  # a date alone marks the start
    if len(heat.moments) == 1:
        if stated is None or stated >= end:
            raise refusal("One amount does not say when its period began: give `start_date`.")
        return stated
    length = series.usual_step(np.diff(heat.moments))
    if stated is not None and end - _LONG * length < stated < end - DAY:
        return stated
    if heat.series.values[0] == 0 < heat.series.values[1] and heat.usual(end - DAY, end) > 0:
        heat.said.append(
            _FIRST_PERIOD(
                "The first amount is 0, and is taken only to mark the start. If the plant gave no "
                "heat then, add a row above it with that period's start alone."
            )
        )
        return end
    start = _one_period_before(end, length)
    heat.said.append(
        _FIRST_PERIOD(
            f"The first period is taken to start on {_day(start)}, to be as long as the others. "
            "A row above it with a date alone sets another start."
        )
    )
    return start


def _refuse_disagreement(steps: Steps, beside: Array) -> None:
    """Refuse a period in which the running count and the amount beside it disagree."""
    for row in np.flatnonzero(abs(steps.amounts - beside) > _AGREE * beside + 1):
        raise refusal(
            f"Up to {_day(steps.ends[row] - 1)} the count rises by {steps.amounts[row]:,.0f} kWh, but "
            f"the amount beside it is {beside[row]:,.0f} kWh: mend one, or keep one column."
        )


def _doubt_of_firsts(steps: Steps, heat: Meter) -> Notice:
    """Return the notice that amounts dated the 1st close a month, though they may name the next."""
    starts, ends, amounts = steps.only(steps.amounts > 0)
    length = np.median(steps.ends - steps.starts)

    def scatter(starts: Array, ends: Array) -> float:
        usual = np.array([heat.usual(*period) for period in zip(starts, ends, strict=True)])
        return float(((amounts - usual * amounts.sum() / (usual.sum() or 1)) ** 2).sum())

    better = len(amounts) >= 6 and scatter(ends, ends + length) < scatter(starts, ends) / 2
    doubt = ", but they fit the month that starts then better" if better else ""
    return (_MISDATED if better else _FIRST_DAYS)(
        f"An amount dated the 1st is taken for the period that ends then{doubt}. If the dates name "
        "their months, head them 'month'."
    )


def _with_gaps(steps: Steps) -> Steps:
    """Add an unmetered step for any time between the steps that none of them covers."""
    after = np.flatnonzero(steps.ends[:-1] < steps.starts[1:]) + 1
    gaps = steps.ends[after - 1], steps.starts[after], np.full(len(after), np.nan)
    return Steps(*(np.insert(own, after, more) for own, more in zip(steps, gaps, strict=True)))


def _gathered(steps: Steps) -> Steps:
    """Add up a log's steps by days or, if the log is long, by months. Gaps stay apart."""
    is_long = (steps.ends[-1] - steps.starts[0]) // DAY > _DAYS_APART
    groups = month_of(steps.starts) if is_long else steps.starts // DAY
    is_last = np.append((np.diff(groups) != 0) | np.diff(np.isnan(steps.amounts)), True)
    firsts = np.flatnonzero(np.roll(is_last, 1))
    heat = np.maximum(np.add.reduceat(steps.amounts, firsts), 0)
    return Steps(steps.starts[firsts], steps.ends[is_last], heat)
