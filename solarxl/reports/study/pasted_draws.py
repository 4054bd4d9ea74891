"""Turn a meter's pasted day or week into a column that is short enough for a project's table."""

import numpy as np

from solarxl.errors import InputError
from solarxl.notices import ERROR, cut
from solarxl.project.checks import demand as check
from solarxl.project.metered_draws import source, weekdays
from solarxl.project.metered_draws.block import CellBlock
from solarxl.project.metered_draws.fold import DAY, WEEK, DrawSeries
from solarxl.reading.cells import Cell, Rows

UNREAD = "unreadable draws"  # As draw_series, this keeps a study from going on without them.


def as_column(rows: Rows, unit: str | None, column: str | None, *, is_whole: bool) -> Rows:
    """Return a row with any notice, and below it the litres in each hour or day.

    ``is_whole`` is false if more was pasted than ``rows`` holds.
    """
    try:
        series = _read(rows, source.Hints(unit, column, 0.0), is_whole)
    except InputError as error:
        return [
            [ERROR, source.BAD_SERIES.code, "draw_series", cut(error.notice.marked)],
            _row(UNREAD),
        ]
    doubt = next(check.series_warnings(series), None)
    first_row: list[Cell] = [*doubt.row[:3], cut(doubt.marked)] if doubt else _row("")
    return [first_row, *map(_row, _litres(series))]


def _row(value: Cell) -> list[Cell]:
    return [value, "", "", ""]


def _read(rows: Rows, hints: source.Hints, is_whole: bool) -> DrawSeries:
    if all(cell is None for row in rows for cell in row):
        raise InputError("`draw_series` is empty: paste the litres in each step.")
    week = weekdays.as_column(rows, (1, *weekdays.STEPS)) or rows
    if is_whole and not (series := source.load(CellBlock(week), hints, None)).is_year:
        return series
    raise InputError(
        "More draws are pasted than there is room for: save them as a CSV file, and give its name "
        "as `draw_series`."
    )


def _litres(series: DrawSeries) -> list[float]:
    """Return the litres in each hour, or in each day if the steps do not tell the time of day.

    Several weeks become their mean.
    """
    hours = np.frombuffer(series.metered.hours) * series.daily_volume
    hours = hours.reshape(-1, min(series.period, WEEK)).mean(axis=0)
    if series.period > DAY and not series.metered.is_timed:
        hours = hours.reshape(-1, DAY).sum(axis=1)
    litres: list[float] = hours.tolist()
    return litres
