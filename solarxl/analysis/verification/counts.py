"""Tell a running count from amounts for each period, and explain a count that falls."""

import math
import re
from collections.abc import Callable, Sequence
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from solarxl.analysis.verification.headings import HEAT
from solarxl.analysis.verification.readings import KEY, Readings, ReadingSeries, refusal
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.metered_draws.measure import rolled_over
from solarxl.reading.dates import in_words
from solarxl.reading.text import fold, quoted

_TAKEN_AS = kind(NOTE, "readings_taken_as", "Whether a column is taken as a count or amounts", KEY)
_NEW_METER = kind(NOTE, "new_meter", "A count starts again, with a new meter or a roll-over", KEY)
_FELL = kind(WARNING, "count_falls", "A count falls unexplained, and is taken as a new meter", KEY)

_SAYS_NEW = re.compile(
    r"new\w*meter|meter\w*(new|chang|replac|swap)|(chang|replac|swap)\w*meter|reset|neuerzahler|"
    r"zahler(wechsel|tausch)|nouveaucompteur|(nuevo|novo)contador"
)
_TOO_MUCH = 1.5  # times the usual: amounts that pass it, and only rise, are a count
_UNLIKELY = 3.0  # times the usual, for the step next to a mistyped count
_MOST_FALLS = 2  # that nothing explains


class Meter(NamedTuple):
    """A column of readings, with the moment at which each row is taken to have been read.

    ``usual`` returns the model's amount between two moments. Notices are appended to ``said``.
    """

    series: ReadingSeries
    sheet: Readings
    moments: Sequence[datetime]
    usual: Callable[[datetime, datetime], float]
    said: list[Notice]

    @property
    def title(self) -> str:
        """The column's heading in quotation marks, for use in a message."""
        return quoted(self.series.column.title)

    @property
    def rows(self) -> list[int]:
        """The indexes of the rows that have a reading."""
        return [row for row, value in enumerate(self.series.values) if not math.isnan(value)]

    def shown(self, row: int) -> str:
        """Return a row's reading in the unit in which it was typed, followed by its date."""
        value = self.series.values[row] / self.series.sizes[row]
        return f"{value:,.10g} on {in_words(self.sheet.stamps[row].day)}"


def is_count(meter: Meter) -> bool:
    """Return whether a column holds a running count, and not an amount for each period.

    The heading decides. If it does not say, the form that comes nearer to the model is taken, and a
    note says which. A column that is headed as amounts, but is clearly a count, is refused.
    """
    headed = meter.series.column.is_count
    if headed:
        return True
    rows = meter.rows
    values = [meter.series.values[row] for row in rows]
    steps = [after - before for before, after in pairwise(values)]
    usual = meter.usual(meter.moments[rows[0]], meter.moments[rows[-1]])
    rises = bool(steps and usual) and sum(step < 0 for step in steps) <= len(steps) // 10
    as_amounts = sum(values[1:]) / (usual or 1)
    as_count = sum(step for step in steps if step > 0) / (usual or 1)
    fits = rises and as_amounts * as_count > 1  # the count's ratio is the nearer to 1
    if headed is None:
        fits |= rises and not as_count and as_amounts > _UNLIKELY  # one that stands still
        form = "a running count" if fits else "the amount for each period"
        meter.said.append(_TAKEN_AS(f"{meter.title} is taken as {form}."))
        return fits
    if fits and as_amounts > _TOO_MUCH:
        name = (
            "meter_kwh"
            if meter.series.column.role == HEAT
            else f"{meter.series.column.title} meter"
        )
        raise refusal(
            f"{meter.title} is for the amount in each period, but it keeps rising as a running "
            f"count does: if it is one, head it {quoted(name)}."
        )
    return False


def steps(meter: Meter) -> list[tuple[int, int, float]]:
    """Return each pair of consecutive readings of a count, as two rows and the amount between them.

    The amount is NaN where it is not known. A count of heat that never moves is refused, and so is
    any count that falls too often with no explanation.
    """
    rows, values = meter.rows, meter.series.values
    if meter.series.column.role == HEAT and rows[1:] and len({values[row] for row in rows}) == 1:
        raise refusal(
            f"{meter.title} stands still from {meter.shown(rows[0])} to the last reading: its counter "
            "is dead, or the plant gave no heat. If the counter is sound, give 0 under solar_kwh."
        )
    found = [(a, b, values[b] - values[a]) for a, b in pairwise(rows)]
    unexplained = 0
    for place, (before, after, step) in enumerate(found):
        if step < 0 or _SAYS_NEW.search(fold(meter.sheet.remarks[after])):
            near = [each for each in found[max(place - 1, 0) : place + 2] if each[2] > 0]
            amount, notice = _restart(meter, before, after, near)
            found[place] = before, after, amount
            meter.said.extend([notice] if notice else [])
            unexplained += bool(notice and notice.level == WARNING)
    if unexplained > _MOST_FALLS:
        raise refusal(
            f"{meter.title} is a running count, but it falls {unexplained} times: head amounts "
            "'solar_kwh', or write 'new meter' in a column of notes."
        )
    return found


def _restart(
    meter: Meter, before: int, after: int, near: Sequence[tuple[int, int, float]]
) -> tuple[float, Notice | None]:
    """Return the amount up to a count that falls or is noted as a new meter's, with any notice.

    The count may be the old meter's last, a roll-over of the digits, or a new meter's first. One
    that looks like a typing mistake is refused.
    """
    values, moments = meter.series.values, meter.moments
    old, new, usual = values[before], values[after], meter.usual(moments[before], moments[after])
    noted = bool(_SAYS_NEW.search(fold(meter.sheet.remarks[after] + meter.sheet.remarks[before])))
    if 0 <= new - old <= _UNLIKELY * usual:
        return new - old, None  # the old meter's last reading
    fall = f"{meter.title} goes from {meter.shown(before)} to {meter.shown(after)}"
    size = meter.series.sizes[before]
    rolled = size * rolled_over(old / size, new / size)
    if not noted and old > 4 * usual and usual / _UNLIKELY < rolled < _TOO_MUCH * usual:
        return rolled, _NEW_METER(f"{fall}, which is taken as a roll-over of its digits.")
    leaps = (
        step > _UNLIKELY * meter.usual(moments[a], moments[b]) + old / 4 for a, b, step in near
    )
    if not noted and (new > old / 2 or any(leaps)):
        raise refusal(
            f"{fall}, but a running count cannot fall: mend the reading, or write 'new meter' in "
            "a column of notes. If these are amounts, head them 'solar_kwh'."
        )
    if moments[before] == moments[after]:
        return 0.0, _NEW_METER(f"{fall}, which is taken as a new meter.")
    return math.nan, (_NEW_METER if noted else _FELL)(
        f"{fall}, which is taken as a new meter. That period is left out: to count it, give both "
        "meters' counts on the day of the change."
    )
