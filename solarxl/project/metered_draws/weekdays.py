"""Read a week of draws that is laid out under the names of its days."""

from collections.abc import Collection

from solarxl.reading.cells import Cell, Rows, transpose
from solarxl.reading.text import parse_number
from solarxl.tables.table import is_summary

STEPS = (24, 48, 96)  # in a day

_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()


def as_column(rows: Rows, steps: Collection[int] = STEPS, decimal: str | None = None) -> Rows:
    """Return a line for each named day as one column from Monday, headed by any other words.

    Lines that name no day, such as those of hours or totals, are left out. So are totals within a
    day's line. Any other layout gives no rows.
    """
    if len({len(row) for row in rows}) != 1:
        return []

    def is_number(cell: Cell) -> bool:
        if type(cell) is str:
            return parse_number(cell, "", decimal or ".") is not None
        return type(cell) is float

    for lines in (rows, transpose(rows)):
        named = [(day, line) for line in lines for day in map(_weekday, line) if day is not None]
        sums = [is_summary(across) for across in transpose(lines)]
        days = {
            day: [
                cell
                for cell, is_sum in zip(line, sums, strict=True)
                if is_number(cell) and not (is_sum and len(line) > min(STEPS))
            ]
            for day, line in named
        }
        counts = {len(own) for own in days.values()}
        if len(named) == len(days) == 7 and len(counts) == 1 and counts.issubset(steps):
            texts = (cell for row in rows for cell in row if type(cell) is str)
            words = (text for text in texts if _weekday(text) is None and not is_number(text))
            heading = " ".join(words) or "Draws"
            return [[heading], *([cell] for day in sorted(days) for cell in days[day])]
    return []


def _weekday(cell: Cell) -> int | None:
    """Return the weekday that a cell names, with Monday as 0, or else None."""
    word = cell.strip(" .").lower() if type(cell) is str else ""
    return next((n for n, day in enumerate(_WEEKDAYS) if word[2:] and day.startswith(word)), None)
