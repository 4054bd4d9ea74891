"""Readers of angles as builders give them: compass points, and the pitch of a roof."""

import math
import re

from solarxl.reading.cells import Cell
from solarxl.reading.text import fold, tidy

_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()
_BEARINGS = {point: 22.5 * place for place, point in enumerate(_POINTS)}
# What is dropped to leave only letters and numbers: "due south-east" becomes "s-e".
_FILLER = re.compile(r"\b(?:due|facing|degrees?|deg)\b|°|º|(?<=n)orth|(?<=s)outh|(?<=[ew])[ae]st")
_SEPARATOR = re.compile(r"[ .]|(?<=[a-z])[-_]")
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_QUADRANT_BEARINGS = (  # S 20 E, and 20 east of south
    re.compile(r"(?P<start>[ns]) *(?P<by>\d+(?:[.,]\d+)?) *(?P<to>[ew])"),
    re.compile(r"(?P<by>\d+(?:[.,]\d+)?) *(?P<to>[ew]) +of +(?P<start>[ns])"),
)
_PITCH = re.compile(rf'{_NUMBER}"? ?(?:[:/]|in|on) ?{_NUMBER}"?(?::00)?(?: pitch)?')
_USUAL_RUNS = (10, 12, 100)  # with any other run, as in 30/45, the text may mean two tilts
_SLOPES = {"flat": 0.0, "horizontal": 0.0, "vertical": 90.0}


def bearing(cell: Cell) -> float | None:
    """Read a compass direction as degrees clockwise from north. Return None for anything else.

    >>> [bearing(text) for text in ("SE", "south-west", "S 20 E", "10° west of north", "up")]
    [135.0, 225.0, 160.0, 350.0, None]
    """
    if type(cell) is not str:
        return None
    letters = tidy(_FILLER.sub("", cell.casefold()))
    for pattern in _QUADRANT_BEARINGS:
        if (turn := pattern.fullmatch(letters)) and (by := _to_float(turn["by"])) <= 90:
            clockwise = turn["start"] + turn["to"] in ("ne", "sw")
            return (_BEARINGS[turn["start"]] + (by if clockwise else -by)) % 360
    return _BEARINGS.get(_SEPARATOR.sub("", letters))


def slope(cell: Cell) -> float | None:
    """Read a roof's pitch as degrees from the horizontal. Return None for anything else.

    >>> [slope(text) for text in ("12:12", "12/12", "1 in 1", "flat", "30/45")]
    [45.0, 45.0, 45.0, 0.0, None]
    """
    if type(cell) is float:
        return _slope_of_time(cell)
    if type(cell) is not str:
        return None
    if pitch := _PITCH.fullmatch(tidy(cell).casefold()):
        rise, run = map(_to_float, pitch.groups())
        return (
            math.degrees(math.atan2(rise, run)) if run in _USUAL_RUNS or rise == 1 <= run else None
        )
    return _SLOPES.get(fold(cell))


def _slope_of_time(days: float) -> float | None:
    """Return the slope of a pitch such as 6:12 that a spreadsheet has stored as a time of day.

    Return None for any other number. A round one, such as 0.3, is taken to be a tilt in degrees.
    """
    rise = days * 24 - 12 / 60
    is_time = 0.5 < rise < 24.5 and abs(rise - round(rise)) < 1e-7
    if is_time and abs(days - round(days, 2)) > 1e-7:
        return math.degrees(math.atan2(round(rise), 12))
    return None


def _to_float(digits: str) -> float:
    return float(digits.replace(",", "."))
