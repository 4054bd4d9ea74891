"""Spans of the clock as people type them: 22-7, 22:00 to 7:00, 10pm-7am, or 5-7 and 17-22."""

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
    """From text, or from hours or times in cells side by side, to a form that no cell mangles."""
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
    """Of text from ``spans``; None if it leaves out no hour."""
    hours: set[int] = set()
    for span in text.split(", "):
        first, last = map(int, span.split(" to "))
        hours.update(hour % 24 for hour in range(first, last + 24 * (last <= first)))
    return tuple(hour in hours for hour in range(24)) if len(hours) < 24 else None


def _hour(hour: str, minutes: str | None, run_on: str | None, half: str | None) -> int:
    """To the nearest hour; −1 for no time of day."""
    whole, past = int(hour), int(minutes or run_on or 0)
    if past > 59 or whole > (12 if half else 24 - (past > 0)):
        return -1
    return (whole % 12 + 12 * (half == "p") if half else whole) + (past >= 30)


def _from_numbers(name: str, row: Sequence[Cell]) -> str:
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
    times = ["{}:{:02}".format(*divmod(round(v * (1440 if are_times else 60)), 60)) for v in values]
    return ", ".join(map(" to ".join, zip(times[::2], times[1::2], strict=True)))
