"""The reader of the key weather_columns, in which a user says what a table's columns hold.

An example is ``date=YYYYMMDD; hour=H (UTC); ghi=Q (J/cm²); temp=5 (0.1 °C)``.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solarxl.errors import InputError
from solarxl.reading.text import fold, quoted
from solarxl.weather import units
from solarxl.weather.records import END, INSTANT, START
from solarxl.weather.tables import extras, headings
from solarxl.weather.tables.headings import CLOCK, WeatherColumn

KEY = "weather_columns"

_EXAMPLE = "'date=Day; hour=H (UTC); ghi=Q (J/cm²); temp=5 (0.1 °C)'"
_ROLES = {"t": "temp", "air": "temp", "sun": "ghi", "sunshine": "ghi", "light": "ghi"}
_POSITIONS = {"start": START, "begin": START, "end": END, "instant": INSTANT}
_BETWEEN = re.compile(r"(?:[;\n|]|(?<!\d),|,(?!\d))(?![^()\[\]]*[)\]])")
_IS = re.compile(r"\s*(?:=>?|->|(?<!\d):|:(?!\d\d\b)|\bis\b)\s*(?![^()\[\]]*[)\]])")
_NUMBERED = re.compile(r"(?:col(?:umn)?\.? ?|#)?(\d+)(?![\w.,])|col(?:umn)? ([a-z])\b", re.I)
_ZONE = re.compile(rf"{headings.ZONE}|\b(?:local|lst)\b", re.I)
_POSITION = re.compile(rf"\b({'|'.join(_POSITIONS)})(?:n?ing|s)?\b", re.I)
_FILLER = re.compile(r"\b(?:in|of|the|at|and|time ?zone|zone|times?|hour|standard|step)\b", re.I)
_RUNNING = re.compile(r"\b(?:(?:ac)?cumulat\w+|running(?: total)?)", re.I)


class Naming(NamedTuple):
    """The columns that the user has named, and what the user says of the clock.

    ``zone`` holds the words for the clock's zone, and ``running`` the roles that are running
    totals.
    """

    found: dict[str, WeatherColumn]
    zone: str = ""
    position: float | None = None
    running: frozenset[str] = frozenset()


def read(text: str, name: str, cells: Sequence[str]) -> Naming:
    """Read the key's ``text`` for the file ``name``, whose headings are ``cells``."""
    if not cells:
        raise InputError(f"{name} is empty: get a fresh copy.")
    found: dict[str, WeatherColumn] = {}
    of_clock, running = [], set()
    for role, said in _entries(text, cells):
        if not role:
            of_clock.append(said)
            continue
        if not (column := _column(said, cells)):
            raise _fault(
                f"gives {quoted(said)} for {role}, which is no column of {name}. "
                f"Its headings are: {headings.shown(cells)}."
            )
        place, remark = column
        if role in found or place in (other.place for other in found.values()):
            raise _fault(
                f"names {role if role in found else quoted(cells[place])} twice: keep one."
            )
        found[role] = WeatherColumn(role, place=place)
        if role in CLOCK:
            hour = None if _is_of_clock(remark) else _column(remark.strip(" +&"), cells)
            if hour:  # as in time=Date+Hour
                found = {r: c for r, c in found.items() if r != role}
                found |= {
                    "date": WeatherColumn("date", place=place),
                    "time": WeatherColumn("time", place=hour[0]),
                }
            of_clock.append(hour[1] if hour else remark)
        else:
            of_clock += [zone[0] for zone in _ZONE.finditer(remark)]
            remark = _ZONE.sub("", remark)
            running |= {role} if _RUNNING.search(remark) else set()
            unit = _unit(_RUNNING.sub("", remark), role) or units.in_brackets(cells[place], role)
            found[role] = found[role]._replace(unit=unit)
    return Naming(found, *_clock(of_clock), frozenset(running))


def _fault(words: str) -> InputError:
    """Return an error about the key, with these words after its name."""
    return InputError(f"`{KEY}` {words}", key=KEY)


def _entries(text: str, cells: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Return each role with the words given for it. Words about the clock alone have the role ""."""
    entries: list[list[str]] = []
    for part in _BETWEEN.split(text.strip("\"' ")):
        for piece in re.split(r"\s+(?=\w+\s*=)", part) if part.count("=") > 1 else [part]:
            if not (piece := piece.strip()):
                continue
            if entry := _entry(piece, cells):
                entries.append(entry)
            elif entries and not _IS.search(piece):  # a unit, or a heading with a comma
                entries[-1][1] += f", {piece}"
            else:
                raise _fault(
                    f"has {quoted(piece)}, which names none of time, date, hour, ghi, dni, dhi, "
                    f"temp, dew, humidity, wind and sky: write it like {_EXAMPLE}."
                )
    return ((role, said) for role, said in entries)


def _entry(piece: str, cells: Sequence[str]) -> list[str] | None:
    """Read one entry, such as ``ghi=Q``, ``ghi (J/cm²): Q``, ``Q=ghi`` or ``ghi Q``."""
    sides = _IS.split(piece, maxsplit=1)
    if _is_of_clock(piece) and (len(sides) == 1 or not _column(sides[1], cells)):
        return ["", piece]
    readings = []
    for one, other in (sides, sides[::-1]) if len(sides) == 2 else [piece.partition(" ")[::2]]:
        if other and (found := _role_and_remark(one)):
            readings.append([found[0], f"{other} {found[1]}".strip()])
    return next((r for r in readings if _column(r[1], cells)), readings[0] if readings else None)


def _role_and_remark(words: str) -> tuple[str, str] | None:
    """Split words such as ``air temperature`` or ``time (UTC)`` into a role and the rest."""
    name = re.split(r"[(\[]", words)[0]
    for end in reversed([m.end() for m in re.finditer(r"\S+", name)]):
        start = name[:end]
        column = next(iter((headings.find([start]) or extras.find([start])).values()), None)
        if column and not column.unit and not _ZONE.search(start):
            return column.role, words[end:]
        if role := _ROLES.get(fold(start)):
            return role, words[end:]
    return None


def _column(said: str, cells: Sequence[str]) -> tuple[int, str] | None:
    """Return the index of the column that the words start with, and the rest of the words."""
    bare = [re.split(r"[(\[]", cell)[0].strip() for cell in cells]
    ends = [m.end() for m in re.finditer(r"[\w)\]](?!\w)", said)]
    for end in reversed(ends):
        start = said[:end].strip("\"' ")
        for names, form in ((cells, str), (cells, fold), (bare, fold)):
            places = [n for n, cell in enumerate(names) if form(cell) == form(start) != ""]
            if len(places) > 1:
                raise _fault(f"gives {quoted(start)}, which heads several columns: give a number.")
            if places:
                return places[0], said[end:]
    if number := _NUMBERED.match(said):
        place = int(number[1]) - 1 if number[1] else ord(number[2].lower()) - ord("a")
        return (place, said[number.end() :]) if 0 <= place < len(cells) else None
    return None


def _unit(remark: str, role: str) -> units.WeatherUnit | None:
    """Read the unit in a remark, or return None if it is empty. Raise InputError if it is unknown."""
    words = remark.strip("\"' ,()[]")
    if not words:
        return None
    if not (unit := units.parse(words, role) or units.parse(f"{words} {units.usual(role)}", role)):
        raise _fault(
            f"gives {quoted(words)} as the unit of {role}, which we do not know: "
            f"write one such as {units.EXAMPLES.get(role, units.EXAMPLES['ghi'])}."
        )
    return unit


def _is_of_clock(words: str) -> bool:
    """Return whether the words hold nothing but a time zone and a timestamp's position."""
    return not fold(_FILLER.sub("", _POSITION.sub("", _ZONE.sub("", words))))


def _clock(remarks: Sequence[str]) -> tuple[str, float | None]:
    """Return the words for the time zone, and the timestamps' position, from remarks on the time."""
    for remark in remarks:
        if not _is_of_clock(remark):
            raise _fault(
                f"says {quoted(remark.strip(' ,'))} of the time: write UTC, UTC+1 or local, and if "
                "you know it, start, end or instant. The dates' spelling is found from the file."
            )
    zone, position = (pattern.search(" ; ".join(remarks)) for pattern in (_ZONE, _POSITION))
    return zone[0] if zone else "", _POSITIONS[position[1].lower()] if position else None
