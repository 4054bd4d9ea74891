"""Work out from its heading what each column of a table of readings holds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from solarxl.reading.cells import Cell
from solarxl.reading.text import fold, is_note_heading, tidy

DATE, START, TIME, YEAR, UNIT, NOTE = "date", "start", "time", "year", "unit", "note"
HEAT, WATER, SUN = "heat", "water", "sun"

_KWH = {"wh": 1e-3, "kwh": 1.0, "mwh": 1e3, "kj": 1 / 3600, "mj": 1 / 3.6, "gj": 1e3 / 3.6}
_KWH |= {"kbtu": 0.29307107, "mmbtu": 293.07107, "therm": 29.307107, "therms": 29.307107}
_LITRES = dict.fromkeys("l litre litres liter liters litros litri".split(), 1.0) | {"m3": 1e3}
_LITRES |= dict.fromkeys(("gal", "gallons"), 3.785411784)
_SIZES = {HEAT: _KWH, WATER: _LITRES, SUN: _KWH}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_MONTH = _words("month monat mois mes mese maand")
_DATE = _words("date datum data fecha day timestamp datetime period to end until bis") | _MONTH
_START = _words("from start von desde")
_TIME = _words("time uhrzeit zeit heure hora")
_NOTE = _words("notiz bemerkung remarque nota notas")
_COUNT = _words(
    "meter count counter reading readings cumulative running index register zahler zahlerstand "
    "compteur releve contador lectura leitura"
)
_HEAT = _words("solar heat yield energy warme warmemenge ertrag chaleur energie calor energia")
_OTHER_HEAT = _words(
    "aux auxiliary backup boiler gas oil electric electricity pump pv load demand expected "
    "predicted model target guaranteed"
)
_WATER = _words("water wasser eau agua acqua")
_SUN = _words("plane poa sun sunshine irradiation insolation radiation einstrahlung")
_LEVEL = _words("ghi horizontal")
_RATE = re.compile(r"(/|\bper\b|\ba\b) ?(h|hr|hour|min|s|d|day)\b")


class ReadingColumn(NamedTuple):
    """A column of readings, with its index, its heading, its role and the heading's words."""

    place: int
    title: str
    role: str  # empty for one that is not read
    words: frozenset[str]

    @property
    def size(self) -> float | None:
        """The size of the heading's unit in kWh, litres or kWh/m², or None if the unit is unclear."""
        return size_of(self.words, self.role)

    @property
    def is_count(self) -> bool | None:
        """True if it is headed as a running count, False if as amounts, and otherwise None."""
        if self.words & _COUNT:
            return True
        return False if fold(self.title) in ("solarkwh", "litres", "planekwhm2") else None

    @property
    def names_months(self) -> bool:
        """Whether the heading says that the column's dates name months."""
        return bool(self.words & _MONTH)

    @property
    def day_first(self) -> bool | None:
        """Whether the heading puts the day before the month, or None if it gives no order."""
        order = re.search(r"(dd?|tt|jj)mm?[yja]|(mm?dd?y)", fold(self.title))
        return None if order is None else not order[2]


def split(text: str) -> frozenset[str]:
    # A degree sign or an umlaut in an unknown code page stays inside its word.
    """Return the words of a text, folded so that case and accents do not matter."""
    return frozenset(map(fold, re.findall(r"(?:[^\W_]|[\u0300-\u036f\ufffd])+", text)))


def size_of(words: frozenset[str], role: str) -> float | None:
    """Return the size of the unit that the words name, in kWh, litres or kWh/m².

    The result is None unless they name exactly one unit that suits the role.
    """
    sizes = [size for unit, size in _SIZES.get(role, {}).items() if unit in words]
    return sizes[0] if len(sizes) == 1 else None


def read(row: Sequence[Cell]) -> list[ReadingColumn]:
    """Return a column for each cell of a row of headings that holds text."""
    titles = [(place, tidy(cell)) for place, cell in enumerate(row) if type(cell) is str]
    return [ReadingColumn(place, title, _role(title), split(title)) for place, title in titles]


def _role(title: str) -> str:
    """Return the role of the column with this heading, or "" if the column is not to be read."""
    words = split(title)
    if is_note_heading(title) or words & _NOTE:
        return NOTE
    if _RATE.search(title.lower()) or words & {"w", "kw", "mw", "c", "temperature"}:
        return ""
    if "m2" in words or (words & _SUN and not words & _HEAT):
        return SUN if words & _SUN and not words & _LEVEL else ""
    if size_of(words, HEAT):
        return "" if words & _OTHER_HEAT else HEAT
    if size_of(words, WATER) or words & _WATER:
        return WATER
    for role, own in ((START, _START), (DATE, _DATE), (TIME, _TIME)):
        if words & own:
            return role
    if words & (_HEAT | _COUNT) and not words & (_OTHER_HEAT | {"no", "number", "id", "serial"}):
        return HEAT
    return {"year": YEAR, "jahr": YEAR, "unit": UNIT, "units": UNIT}.get(fold(title), "")
