"""Find the columns of a weather table by their headings, and read them as numbers."""

import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.text import fold, parse_number, quoted
from solarxl.textfile import TextFile

MEASURES = ("ghi", "dni", "dhi", "temp")

_SPELLINGS = {
    "ghi": "ghi gh ghor global globalhorizontal globalhorizontalirradiance globalhorizontalradiation"
    " globalradiation globalirradiance allskysfcswdwn shortwaveradiation",
    "dni": "dni gbn dn beam directnormal directnormalirradiance directnormalradiation allskysfcswdni",
    "dhi": "dhi gdh df dif diffuse diffusehorizontal diffusehorizontalirradiance diffuseradiation"
    " diffusehorizontalradiation allskysfcswdiff",
    "temp": "temp temperature tempair airtemp airtemperature t2m temperature2m tdry drybulb ta tamb"
    " drybulbtemperature ambienttemperature tair",
    "time": "time timestamp datetime datehour localtime utctime utc periodstart periodend",
    "date": "date",
    "year": "year yr",
    "month": "month mo",
    "day": "day dy",
    "hour": "hour hr",
    "minute": "minute min",
    "latitude": "latitude lat",
    "longitude": "longitude lon long lng",
}
_ROLES = {spelling: role for role, all_ in _SPELLINGS.items() for spelling in all_.split()}
_UNIT_SUFFIX = re.compile(r"(k?wh?m2|m?jm2|(deg)?[cfk]|utc|local)$")
_WRONG_IRRADIANCE = re.compile(r"(?<![a-z])(kwh?|[mk]?j|btu)(?![a-ln-z])")
_WRONG_TEMPERATURE = re.compile(r"(?<![a-z])((deg)?[fk]|fahrenheit|kelvin)(?![a-z])")
_MISSING = {"", "na", "nan", "null", "none", "missing"}


def find(headings: Sequence[str]) -> dict[str, int]:
    """The place of each column that has a known heading, with or without a unit after it."""
    found: dict[str, int] = {}
    for place, heading in enumerate(headings):
        bare = fold(re.split(r"[(\[]", heading[:100])[0])
        for spelling in (fold(heading[:100]), bare, _UNIT_SUFFIX.sub("", bare)):
            if spelling in _ROLES:
                found.setdefault(_ROLES[spelling], place)
                break
    return found


def refuse_units(name: str, headings: Sequence[str], places: Mapping[str, int]) -> None:
    for role in places.keys() & MEASURES:
        wrong, right = (_WRONG_TEMPERATURE, "°C") if role == "temp" else (_WRONG_IRRADIANCE, "W/m²")
        heading = headings[places[role]]
        if wrong.search(heading.lower()):
            raise InputError(
                f"{name} has {quoted(heading)} in the wrong units: convert it to {right}."
            )


def collect(
    rows: Iterable[tuple[int, list[str]]], places: Mapping[str, int]
) -> tuple[list[int], dict[str, list[str]]]:
    """The line numbers and the chosen columns of the data rows.

    Rows of units, repeated headings, totals and footnotes have no digit where the time should be,
    or nothing beside it.
    """
    clock = next(places[role] for role in ("date", "time", "month") if role in places)
    width = max(places.values()) + 1
    lines: list[int] = []
    texts: dict[str, list[str]] = {role: [] for role in places}
    for line, cells in rows:
        is_data = len(cells) > max(clock, 1) and re.match(
            r"\W*([A-Za-z]{3,9}\W+){0,2}\d", cells[clock]
        )
        if is_data:
            cells += [""] * (width - len(cells))
            lines.append(line)
            for role, place in places.items():
                texts[role].append(cells[place])
    return lines, texts


def numbers(file: TextFile, role: str, lines: Sequence[int], texts: Sequence[str]) -> Array:
    """NaN where a cell is blank or says that it is missing."""
    if file.decimal != ",":
        try:
            return np.array(texts, dtype=float)
        except ValueError:
            pass
    known: dict[str, float] = {}
    for line, text in zip(lines, texts, strict=True):
        if text not in known:
            where = f"{role} on line {line} of {file.name}"
            value = np.nan if fold(text) in _MISSING else parse_number(text, where, file.decimal)
            if value is None:
                raise InputError(f"{where} is {quoted(text)}, which is not a number: mend it.")
            known[text] = value
    return np.array([known[text] for text in texts])
