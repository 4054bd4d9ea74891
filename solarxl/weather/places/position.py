"""Positions on the Earth: reading them as people type them, and the distance between them."""

import re
from typing import Protocol

import numpy as np

from solarxl.engine import Num
from solarxl.errors import NUM, InputError
from solarxl.reading.text import quoted

_EARTH_RADIUS = 6371.0  # km

_NUMBER = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = rf"""({_NUMBER}) ?(?:[°º˚] ?(?:({_NUMBER}) ?['′’] ?(?:({_NUMBER}) ?(?:["″”]|'') ?)?)?)?"""
_BETWEEN = r"(?: ?[,;/] ?| |(?<=[NSEW°]))"
# Each half is a letter before, a sign, degrees, minutes, seconds and a letter after.
_PAIRS = [
    re.compile(f"{half}{_BETWEEN}{half}", re.IGNORECASE)
    for half in (f"()([+-]?){_ANGLE}([NSEW]?)", f"([NSEW]) ?(){_ANGLE}()")
]
_UNCLEAR = re.compile(r"[+-]?\d+(,\d+){1,2}")  # one number with a decimal comma, or two?


class Located(Protocol):
    """Anything that has a position."""

    @property
    def latitude(self) -> float:
        """The degrees north of the equator."""

    @property
    def longitude(self) -> float:
        """The degrees east of Greenwich."""


def distance(start: Located, latitude: Num, longitude: Num) -> Num:
    """Return the km from ``start`` to one or many positions, by the haversine formula."""
    first, second = np.radians(start.latitude), np.radians(latitude)
    across = np.sin(np.radians(longitude - start.longitude) / 2) ** 2
    haversine = np.sin((second - first) / 2) ** 2 + np.cos(first) * np.cos(second) * across
    return 2 * _EARTH_RADIUS * np.arcsin(np.sqrt(np.minimum(haversine, 1)))


def written(where: Located) -> str:
    """Write a position as it can be typed, such as "38.72, -9.14"."""
    return f"{round(where.latitude, 4):g}, {round(where.longitude, 4):.7g}"


def parse(text: str) -> tuple[float, float] | None:
    """Read a latitude and a longitude. Return None if the text is not a position.

    Raise InputError if it is ambiguous, or is not on the Earth.

    >>> parse("38.72, -9.14"), parse("38,72; -9,14"), parse("38°30'N 9°15'W")
    ((38.72, -9.14), (38.72, -9.14), (38.5, -9.25))
    """
    body = re.sub("[\u2212\u2013]", "-", text).strip("()[] ")
    found = next(filter(None, (pair.fullmatch(body) for pair in _PAIRS)), None)
    if not found:
        return None
    if _UNCLEAR.fullmatch(body):
        raise InputError(
            f"site {quoted(text)} may have a decimal comma: give latitude and longitude with a "
            "space between them, as in '38.72, -9.14'."
        )
    (first, first_letter), (second, second_letter) = map(
        _angle, (found.groups("")[:6], found.groups("")[6:])
    )
    if first_letter in ("E", "W") and second_letter in ("N", "S"):
        first, second = second, first
    elif first_letter in ("E", "W") or second_letter in ("N", "S"):
        return None
    if not (abs(first) <= 90 and abs(second) <= 180):
        raise InputError(
            f"site {quoted(text)} is not on the Earth: give the latitude first, from -90 to 90, "
            "and then the longitude, from -180 to 180.",
            NUM,
        )
    return first, second


def _angle(parts: tuple[str, ...]) -> tuple[float, str]:
    """Return one half of a position as signed degrees, with its compass letter if it has one."""
    before, sign, *numbers, after = parts
    degrees, minutes, seconds = (float(number.replace(",", ".") or 0) for number in numbers)
    size = degrees + minutes / 60 + seconds / 3600 if max(minutes, seconds) < 60 else np.inf
    letter = (before + after).upper()
    return -size if sign == "-" or letter in ("S", "W") else size, letter
