"""Read the hours of a timer as people type them: 22-7, 10pm-7am, or 5-7 and 17-22."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile

from solarxl.engine.timer import Timer
from solarxl.errors import NUM, InputError
from solarxl.reading import cells
from solarxl.reading.cells import Cell
from solarxl.reading.dates import DAY, DAY_ZERO
from solarxl.reading.text import fold, quoted

_TIME = r"(\d{1,2})(?:\s*[:.h]\s*(\d\d)(?::00)?|(\d\d))?\s*(?:([ap])\.?m\.?|hrs?|h|uhr)?"
_SPAN = re.compile(rf"{_TIME}\s*(?:[-–—−]|to|until|till|bis|às|à|a)\s*{_TIME}")
_FILLER = re.compile(r"[\s,;&+/']|and|from")
_ALL_DAY = {"always", "allday", "24", "24h", "247"}
_DATES = range(10_000, 80_000)
_HOW = "type the hours in which the heater is on, as in '22 to 7' or '5 to 7, 17 to 22'"


def spans(name: str, row: Sequence[Cell]) -> str:
    """Return the spans of hours in a row of cells, as text such as "5 to 7, 17 to 22".

    The cells hold text, or else hours or times side by side. A spreadsheet cannot mistake the
    result for a date.
    """
    cells.refuse_unusable(name, row[0])
    if isinstance(row[0], str):
        more = takewhile(lambda cell: _SPAN.match(str(cell).lower()), row[1:])
        text = ", ".join(cells.text(name, cell) for cell in (row[0], *more))
    else:
        text = _from_numbers(name, [*takewhile(lambda cell: type(cell) is float, row)] or [row[0]])
    if fold(text) in _ALL_DAY and not _SPAN.search(text):
        return "0 to 24"
    found = [(_hour(*m.groups()[:4]), _hour(*m.groups()[4:])) for m in _SPAN.finditer(text.lower())]
    if not found or _FILLER.sub("", _SPAN.sub("", text.lower())) or min(map(min, found)) < 0:
        raise InputError(f"`{name}` is {quoted(text)}: {_HOW}.")
    for first, last in found:
        if first % 24 == last % 24 and (first, last) != (0, 24):
            raise InputError(
                f"`{name}` is {quoted(text)}, a span of no whole hour: give at least one, or 0 to "
                "24 for the whole day.",
                NUM,
            )
    return ", ".join(f"{first % 24} to {last}" for first, last in found)


@lru_cache(maxsize=64)
def timer(text: str) -> Timer | None:
    """Return whether each hour is on, for text from ``spans``. Return None if all hours are on."""
    hours: set[int] = set()
    for span in text.split(", "):
        first, last = map(int, span.split(" to "))
        if last <= first:  # the span runs past midnight
            last += 24
        hours.update(hour % 24 for hour in range(first, last))
    return tuple(hour in hours for hour in range(24)) if len(hours) < 24 else None


def _hour(hour: str, minutes: str | None, joined_minutes: str | None, am_or_pm: str | None) -> int:
    """Return a time of day to the nearest hour, or -1 if it is no valid time."""
    whole, minute = int(hour), int(minutes or joined_minutes or 0)
    last_hour = 23 if minute else 24
    if minute > 59 or whole > (12 if am_or_pm else last_hour):
        return -1
    if am_or_pm:
        whole = whole % 12 + (12 if am_or_pm == "p" else 0)
    return whole + 1 if minute >= 30 else whole


def _from_numbers(name: str, row: Sequence[Cell]) -> str:
    """Return the spans for cells that hold pairs of hours, or of a spreadsheet's times, as text."""
    values = [cells.number(name, cell) for cell in row]
    if values[0] % 1 == 0 and int(values[0]) in _DATES:
        day = DAY_ZERO + values[0] * DAY
        raise InputError(
            f"`{name}` is the date that a spreadsheet makes of {day.day}-{day.month} and of "
            f"{day.month}-{day.day} alike: type '{day.day} to {day.month}', or the hours you mean."
        )
    if values == [24]:
        return "24"
    if len(values) % 2 or min(values) < 0:
        raise InputError(f"`{name}` is {values[0]:g}, which has no start and end: {_HOW}.")
    are_times = max(values) <= 1 and any(value % 1 for value in values)  # as shares of a day
    minutes = [round(value * (1440 if are_times else 60)) for value in values]
    times = [f"{each // 60}:{each % 60:02}" for each in minutes]
    return ", ".join(map(" to ".join, zip(times[::2], times[1::2], strict=True)))
