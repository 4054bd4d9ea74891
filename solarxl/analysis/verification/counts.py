"""Tell a running count from amounts for each period, and explain a count that falls."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solarxl.analysis.verification import headings
from solarxl.analysis.verification.headings import HEAT
from solarxl.analysis.verification.readings import KEY, Readings, ReadingSeries, refusal
from solarxl.engine import Array
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.reading.dates import in_words
from solarxl.reading.text import fold, quoted
from solarxl.tables import series
from solarxl.tables.timestamps import to_datetime

_TAKEN_AS = kind(NOTE, "readings_taken_as", "Whether a column is taken as a count or amounts", KEY)
_NEW_METER = kind(
    NOTE, "new_meter", "A count starts again, with a new meter or a roll-over", KEY, weight=1
)

_SAYS_NEW = re.compile(
    r"new\w*meter|meter\w*(new|chang|replac|swap)|(chang|replac|swap)\w*meter|reset|neuerzahler|"
    r"zahler(wechsel|tausch)|nouveaucompteur|(nuevo|novo)contador"
)
_TOO_MUCH = 1.5  # times the usual: amounts that pass it, and only rise, are a count
_UNLIKELY = 3.0  # times the usual, for the step next to a mistyped count


class Meter(NamedTuple):
    """A column of readings, with the moment at which each row is taken to have been read.

    ``usual`` returns the model's amount between two moments. Notices are appended to ``said``.
    """

    series: ReadingSeries
    sheet: Readings
    moments: Array
    usual: Callable[[float, float], float]
    said: list[Notice]

    @property
    def title(self) -> str:
        """The column's heading in quotation marks, for use in a message."""
        return quoted(self.series.title)

    @property
    def rows(self) -> Array:
        """The indexes of the rows that have a reading."""
        return np.flatnonzero(~np.isnan(self.series.values))

    @property
    def restarts(self) -> str:
        """The "day" or "month" of which the values are the total so far, or "" if they are not.

        That may be by the table's clock or by the site's.
        """
        times, values = self.moments[self.rows], self.series.values[self.rows]
        return max(series.restarts(times + shift, values) for shift in {0, self.sheet.midnight})

    def shown(self, row: int) -> str:
        """Return a row's reading in the unit in which it was typed, followed by its date."""
        value = self.series.values[row] / self.series.sizes[row]
        return f"{value:,.10g} on {in_words(to_datetime(self.sheet.days[row]))}"


def is_count(meter: Meter) -> bool:
    """Return whether a column holds a running count, and not an amount for each period.

    The heading decides. If it does not say, the form that comes nearer to the model is taken, and a
    note says which. A column that is headed as amounts, but is clearly a count, is refused.
    """
    own, headed = meter.series, headings.is_count(meter.series.title)
    if own.form:
        return own.form == series.COUNT
    if not (own.unit.per_step or own.unit.period):
        return False
    if period := meter.restarts:
        meter.said.append(
            _TAKEN_AS(f"{meter.title} is taken as a count that starts again each {period}.")
        )
        return True
    if headed or own.unit.period == 24:
        return own.unit.period != 24
    rows = meter.rows
    values, steps = own.values[rows], np.diff(own.values[rows])
    usual = meter.usual(meter.moments[rows[0]], meter.moments[rows[-1]])
    rises = bool(len(steps) and usual and (steps < 0).sum() <= len(steps) // 10)
    as_amounts = float(values[1:].sum()) / (usual or 1)
    as_count = float(steps[steps > 0].sum()) / (usual or 1)
    fits = rises and as_amounts * as_count > 1  # the count's ratio is the nearer to 1
    if headed is None:
        fits |= rises and not as_count and as_amounts > _UNLIKELY  # one that stands still
        form = "a running count" if fits else "the amount for each period"
        meter.said.append(_TAKEN_AS(f"{meter.title} is taken as {form}."))
        return fits
    if fits and as_amounts > _TOO_MUCH:
        name = "meter_kwh" if meter.series.role == HEAT else f"{meter.series.title} meter"
        raise refusal(
            f"{meter.title} is for the amount in each period, but it keeps rising as a running "
            f"count does: if it is one, head it {quoted(name)}."
        )
    return False


def steps(meter: Meter) -> series.Steps:
    """Return the amount between each two readings of a count, which is NaN where it is not known.

    A count of heat that never moves is refused, and so is any count that falls too often with no
    explanation.
    """
    meter = _old_meter_first(meter)
    rows, values = meter.rows, meter.series.values * (meter.series.unit.period or 1)
    meter = meter._replace(series=meter.series._replace(values=values))
    if meter.series.role == HEAT and len(rows) > 1 and not np.ptp(values[rows]):
        raise refusal(
            f"{meter.title} stands still from {meter.shown(rows[0])} to the last reading: its counter "
            "is dead, or the plant gave no heat. If the counter is sound, give 0 under solar_kwh."
        )
    if period := meter.restarts:
        return series.restarted_rises(meter.moments[rows], values[rows], period)
    says_new = np.array(
        [bool(text and _SAYS_NEW.search(fold(text))) for text in meter.sheet.remarks]
    )
    rows = _without_false_readings(meter, rows, says_new)
    amounts, unexplained = np.diff(values[rows]), 0
    for place in np.flatnonzero((amounts < 0) | says_new[rows[1:]]).tolist():
        before, after = rows[place : place + 2]
        noted = bool(says_new[before] or says_new[after])
        is_mistyped = not noted and _is_mistyped(meter, rows, place)
        amounts[place], notice = _restart(meter, before, after, noted, is_mistyped)
        meter.said.extend([replace(notice, key=KEY)] if notice else [])
        unexplained += bool(notice and notice.level == WARNING)
    if unexplained > series.MOST_FALLS:
        raise refusal(
            f"{meter.title} is a running count, but it falls {unexplained} times: head amounts "
            "'solar_kwh', or write 'new meter' in a column of notes."
        )
    return series.Steps(meter.moments[rows[:-1]], meter.moments[rows[1:]], amounts)


def _old_meter_first(meter: Meter) -> Meter:
    """Put the higher of two counts at the same moment first, since it is the old meter's."""
    values = meter.series.values.copy()
    for row in np.flatnonzero((np.diff(meter.moments) == 0) & (np.diff(values) > 0)):
        values[[row, row + 1]] = values[[row + 1, row]]
    return meter._replace(series=meter.series._replace(values=values))


def _without_false_readings(meter: Meter, rows: Array, says_new: Array) -> Array:
    """Leave out each spike and dropout of a count, unless a new meter is noted or fits better."""
    values, moments = meter.series.values[rows], meter.moments[rows]
    is_noted = np.convolve(says_new[rows], [1, 1, 1])[1:-1] > 0
    is_sound = ~series.spikes(moments, values) | is_noted
    for before, after in series.dropouts(values):
        low = values[before + 1]
        if not is_sound[before]:
            continue  # the count only comes back from a spike
        if says_new[rows[before : after + 1]].any() or moments[before] == moments[before + 1]:
            continue
        if low and _is_mistyped(meter, rows, before):
            continue  # it is refused, so that the user puts the true reading in its place
        if_false = values[after] - values[before] - meter.usual(moments[before], moments[after])
        if_new = values[after] - low - meter.usual(moments[before + 1], moments[after])
        is_sound[before + 1 : after] = abs(if_new) < abs(if_false)
    if not is_sound.all():
        notice = series.false_readings(meter.title, meter.sheet.days[rows[~is_sound]])
        meter.said.append(replace(notice, key=KEY))
    return rows[is_sound]


def _is_mistyped(meter: Meter, rows: Array, place: int) -> bool:
    """Return whether the fall after ``rows[place]`` is by under half, or lies beside a leap."""
    old, new = meter.series.values[rows[place : place + 2]]
    near = rows[max(place - 1, 0) : place + 3]
    return bool(new > old / 2) or any(
        step > _UNLIKELY * meter.usual(*meter.moments[near[at : at + 2]]) + old / 4
        for at, step in enumerate(np.diff(meter.series.values[near]))
    )


def _restart(
    meter: Meter, before: int, after: int, noted: bool, is_mistyped: bool
) -> tuple[float, Notice | None]:
    """Return the amount up to a count that falls or is noted as a new meter's, with any notice.

    The count may be the old meter's last, a roll-over of the digits, or a new meter's first. One
    that looks like a typing mistake is refused.
    """
    values, moments = meter.series.values, meter.moments
    old, new, usual = values[before], values[after], meter.usual(moments[before], moments[after])
    if 0 <= new - old <= _UNLIKELY * usual:
        return new - old, None  # the old meter's last reading
    fall = f"{meter.title} goes from {meter.shown(before)} to {meter.shown(after)}"
    size = meter.series.sizes[before]
    rolled = size * series.rolled_over(old / size, new / size)
    if not noted and old > 4 * usual and usual / _UNLIKELY < rolled < _TOO_MUCH * usual:
        return rolled, _NEW_METER(f"{fall}, which is taken as a roll-over of its digits.")
    if is_mistyped and moments[before] == moments[after]:
        raise refusal(f"{fall}, at the same time: keep the right row of the two.")
    if is_mistyped:
        raise refusal(
            f"{fall}, but a running count cannot fall: mend the reading, or write 'new meter' in "
            "a column of notes. If these are amounts, head them 'solar_kwh'."
        )
    if moments[before] == moments[after]:
        return 0.0, _NEW_METER(f"{fall}, which is taken as a new meter.")
    return math.nan, (_NEW_METER if noted else series.FELL)(
        f"{fall}, which is taken as a new meter. That period is left out: to count it, give both "
        "meters' counts on the day of the change."
    )
