"""Turn dated readings into periods, each with its heat and any metered water and sunshine."""

import math
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import partial
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from solarxl.analysis.verification import counts
from solarxl.analysis.verification.counts import Meter
from solarxl.analysis.verification.headings import HEAT, SUN, WATER
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.analysis.verification.readings import KEY, Readings, refusal
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.reading.dates import DAY, Stamp, in_words, months_on

_FIRST_PERIOD = kind(NOTE, "first_period", "When the first period is taken to start", KEY)
_FIRST_DAYS = kind(NOTE, "first_of_month", "Amounts dated the 1st are for the month before", KEY)
_MISDATED = kind(WARNING, "readings_misdated", "Amounts fit other periods than their dates'", KEY)

_DAYS_APART = 62  # a log that is longer than this is gathered into months, and else into days
_MONTHLY = 20 * DAY  # the least mean step of readings that are monthly
_LONG = 1.75  # times the usual period, from which a row may be missing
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
        return (self.end - self.start) / DAY


def of(
    sheet: Readings, usual: ModelYear, start_date: datetime | None, said: list[Notice]
) -> list[Period]:
    """Return the periods that the readings cover, with the oldest first.

    Notices of what was assumed, and of what is doubtful, are appended to ``said``.
    """
    on_firsts = all(s.start.day == 1 and s.end - s.start == DAY for s in sheet.stamps)
    moments = [s.start for s in sheet.stamps] if on_firsts else _moments(sheet.stamps, start_date)
    meters = [
        _old_meter_first(Meter(each, sheet, moments, partial(usual.amount, each.column.role), said))
        for each in sheet.series
    ]
    counted = [(meter, counts.is_count(meter)) for meter in meters]
    heats = sorted(
        (each for each in counted if each[0].series.column.role == HEAT), key=_is_amounts
    )
    heat, is_count = heats[0]
    if is_count:
        spans = [(moments[a], a + 1, b, step) for a, b, step in counts.steps(heat)]
    else:
        starts = _starts(sheet, heat, start_date)
        rows = range(heat.rows[0], heat.rows[-1] + 1)
        spans = [(starts[row], row, row, heat.series.values[row]) for row in rows]
    others = {m.series.column.role: _Amounts(m, c) for m, c in counted if m is not heat}
    periods = []
    for start, first, last, amount in spans:
        if start < moments[last] or (amount > 0 and _refuse_twice(sheet, last)):
            more = {role: each.between(first, last) for role, each in others.items()}
            given = amount, more.get(WATER, math.nan), more.get(SUN, math.nan)
            periods.append(Period(start, moments[last], *given, sheet.stamps[last].day))
            _refuse_disagreement(periods[-1], more.get(HEAT, math.nan))
    if all(math.isnan(period.heat) for period in periods):
        raise refusal(f"{heat.title} gives no period yet: a running count needs two readings.")
    if not is_count and not sheet.starts and not sheet.stamps[0].is_period:
        said.extend(_doubts(periods, heat, on_firsts))
    return _gathered(list(_with_gaps(periods)))


def _moments(stamps: Sequence[Stamp], start_date: datetime | None) -> list[datetime]:
    """Return the moment at which each row is taken to have been read.

    That is usually the end of its day. Among readings that are about a month or more apart, it is
    the start of the day for a reading on an anniversary of ``start_date``, and for a first reading
    on the 1st of a month.
    """
    first = stamps[0].start
    if stamps[0].is_period or stamps[-1].start - first < _MONTHLY * (len(stamps) - 1):
        return [stamp.end for stamp in stamps]

    def opens(day: datetime) -> bool:
        is_anniversary = start_date is not None and f"{day:%m%d}" == f"{start_date:%m%d}"
        return is_anniversary or (day == first and day.day == 1)

    return [stamp.start if opens(stamp.start) else stamp.end for stamp in stamps]


def _with_gaps(periods: list[Period]) -> Iterator[Period]:
    """Yield the periods, and an unmetered period for any time between them that no row covers."""
    yield periods[0]
    for before, after in pairwise(periods):
        if before.end < after.start:
            yield Period(before.end, after.start, math.nan, math.nan, math.nan, after.start - DAY)
        yield after


def _is_amounts(counted: tuple[Meter, bool]) -> bool:
    """Return whether a meter holds amounts. As a sort key, this puts a running count first."""
    return not counted[1]


def _old_meter_first(meter: Meter) -> Meter:
    """Put the higher of two counts at the same moment first, since it is the old meter's."""
    values = list(meter.series.values)
    for row in range(1, len(values)):
        if meter.moments[row - 1] == meter.moments[row] and values[row - 1] < values[row]:
            values[row - 1], values[row] = values[row], values[row - 1]
    return meter._replace(series=meter.series._replace(values=values))


class _Amounts:
    """A further column beside the main column of heat, which can be summed over a period."""

    def __init__(self, meter: Meter, is_count: bool) -> None:
        self.meter = meter
        self.steps = {b: (a, step) for a, b, step in counts.steps(meter)} if is_count else None

    def between(self, first: int, last: int) -> float:
        """Return the amount in the rows from ``first`` to ``last``, or NaN if it is not known."""
        if self.steps is None:
            return sum(self.meter.series.values[first : last + 1])
        moments, total = self.meter.moments, 0.0
        while moments[last] > moments[max(first - 1, 0)] and last in self.steps:
            last, step = self.steps[last]
            total += step
        return total if first and moments[last] == moments[first - 1] else math.nan


def _starts(sheet: Readings, heat: Meter, start_date: datetime | None) -> list[datetime]:
    """Return the start of the period that each row's amount is for."""
    before = [datetime.min, *heat.moments]
    if stated := sheet.starts or (sheet.stamps[0].is_period and sheet.stamps):
        starts = [max(stamp.start, end) for stamp, end in zip(stated, before, strict=False)]
        return [min(pair) for pair in zip(starts, heat.moments, strict=True)]
    return [_first_start(heat, start_date), *heat.moments[:-1]]


def _first_start(heat: Meter, start_date: datetime | None) -> datetime:
    """Return the start of the first period, which no earlier row dates.

    A first row with a date alone or with 0 only marks the start. Otherwise the period starts on
    ``start_date`` if that fits, or is as long as the others.
    """
    end, *later = dict.fromkeys(heat.moments)
    if heat.rows[0]:
        return end  # a date alone marks the start
    if not later:
        if start_date is None or start_date >= end:
            raise refusal("One amount does not say when its period began: give `start_date`.")
        return start_date
    length = DAY * median((b - a) / DAY for a, b in pairwise([end, *later]))
    if start_date and end - _LONG * length < start_date < end - DAY:
        return start_date
    if heat.series.values[0] == 0 < heat.series.values[1] and heat.usual(end - DAY, end) > 0:
        heat.said.append(
            _FIRST_PERIOD(
                "The first amount is 0, and is taken only to mark the start. If the plant gave no "
                "heat then, add a row above it with that period's start alone."
            )
        )
        return end
    months = round(length / DAY / 30.44)
    is_whole = months and abs(length / DAY - 30.44 * months) < 2
    start = months_on(end, -months) if is_whole else end - length
    heat.said.append(
        _FIRST_PERIOD(
            f"The first period is taken to start on {in_words(start)}, to be as long as the others. "
            "A row above it with a date alone sets another start."
        )
    )
    return start


def _refuse_twice(sheet: Readings, row: int) -> bool:
    """Refuse an amount whose period has no length, unless its row has a time of day.

    Such a row may be the hour that repeats when the clocks go back, so True is returned to keep it.
    """
    stamp = sheet.stamps[row]
    if stamp.start < stamp.end:
        raise refusal(
            f"The readings have two amounts for {in_words(stamp.start)}, or a period that ends then "
            "before it starts: keep one row for each period."
        )
    return True


def _refuse_disagreement(period: Period, amount: float) -> None:
    """Refuse a period in which the running count and the amount beside it disagree."""
    if abs(period.heat - amount) > _AGREE * amount + 1:
        raise refusal(
            f"Up to {in_words(period.dated)} the count rises by {period.heat:,.0f} kWh, but the "
            f"amount beside it is {amount:,.0f} kWh: mend one, or keep one column."
        )


def _doubts(periods: Sequence[Period], heat: Meter, on_firsts: bool) -> Iterator[Notice]:
    """Yield notices about amounts that may be meant for other periods than their dates give.

    An amount is taken for all the time since the date before. That is wrong if a row is missing, or
    if a date on the 1st names the month that starts then.
    """
    read = [period for period in periods if period.heat > 0]
    length = DAY * median(period.days for period in periods)
    for each in read:
        whole, last = heat.usual(each.start, each.end), heat.usual(each.end - length, each.end)
        if each.end - each.start > max(_LONG * length, DAY) and each.heat < (whole + last) / 2:
            yield _MISDATED(
                f"The amount of {in_words(each.dated)} is taken for all {each.days:.0f} days since "
                "the date before. If a reading was missed, add a row with its date alone."
            )
    if not on_firsts:
        return
    as_dated = _scatter(read, [heat.usual(each.start, each.end) for each in read])
    later = _scatter(read, [heat.usual(each.end, each.end + length) for each in read])
    better = len(read) >= 6 and later < as_dated / 2
    doubt = ", but they fit the month that starts then better" if better else ""
    yield (_MISDATED if better else _FIRST_DAYS)(
        "An amount dated the 1st is taken for the period that ends then"
        f"{doubt}. If the dates name their "
        "months, head them 'month'."
    )


def _scatter(periods: Sequence[Period], usual: Sequence[float]) -> float:
    """Return the sum of squared differences from the model's heat, scaled to the same total."""
    scale = sum(period.heat for period in periods) / (sum(usual) or 1)
    return sum((p.heat - scale * own) ** 2 for p, own in zip(periods, usual, strict=True))


def _gathered(periods: list[Period]) -> list[Period]:
    """Add up a controller's log of short steps by days or, if the log is long, by months.

    Periods that mostly last a day or more are returned as they are.
    """
    if median(period.days for period in periods) > 0.75:
        return periods
    by = "%Y%m" if (periods[-1].end - periods[0].start).days > _DAYS_APART else "%Y%m%d"
    runs = [list(run) for _, run in groupby(periods, lambda p: (f"{p.start:{by}}", p.heat >= 0))]
    return [
        run[-1]._replace(
            start=run[0].start,
            heat=sum(each.heat for each in run),
            water=sum(each.water for each in run),
            sun=sum(each.sun for each in run),
        )
        for run in runs
    ]
