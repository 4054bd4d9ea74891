"""The recognition of what a weather table's column holds, from its heading.

A heading is a known short name, or is made wholly of known words. One word that we do not know, as
in "clear-sky GHI" or "soil temperature", leaves the column unused.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from solarxl.reading.text import fold
from solarxl.weather import units
from solarxl.weather.units import WeatherUnit

# bhi is direct light on the horizontal, and "direct" does not say on which plane it falls.
LIGHT = ("ghi", "dni", "dhi", "bhi", "direct")
MEASURED = (*LIGHT, "temp")
CLOCK = ("time", "date", "year", "month", "day", "yearday", "hour", "minute")
ZONE = (
    r"(?:utc|gmt|universal time|\but\b)(?: ?([+-]) ?(\d\d?(?:\.\d+)?)(?::?(\d\d))?)?|\b(mez|cet)\b"
)
SURE, LIKELY, VAGUE = range(3)

LONGEST = 100  # characters of a heading that are read


def _by_word(groups: Mapping[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in groups.items() for word in words.split()}


_NAMES = _by_word(
    {
        "ghi": "gh ghor ggh hgh globhor allskysfcswdwn ssrd swgdn rsds swdown",
        "dni": "gbn dn bni hbn allskysfcswdni",
        "dhi": "gdh dh df hdh diffhor allskysfcswdiff",
        "bhi": "gbh ebh beamhor fdir",
        "temp": "t2m 2t tdry ta tamb tair drybulb",
        "time": "time timestamp datetime datehour utctime utc periodstart periodend"
        " validtime observationperiod zeit uhrzeit zeitstempel zeitpunkt datumzeit datumuhrzeit"
        " messdatum horodatage dateheure dateetheure fechahora fechayhora datahora dataehora",
        "date": "date datum fecha yyyymmdd",
        "year": "year yr jahr annee ano",
        "month": "month mo monat mois mes",
        "day": "day dm tag jour dia",
        "yearday": "doy dayofyear",
        "hour": "hour hr stunde heure hora",
        "minute": "minute min minuto",
        "latitude": "latitude lat latitud breitengrad",
        "longitude": "longitude lon long lng longitud langengrad",
    }
)
_SECOND_NAMES = _by_word(
    {
        "time": "localtime",
        "date": "data",
        "year": "y yyyy",
        "month": "m mm",
        "day": "d dd dy",
        "hour": "h hh",
    }
)
_NAMES_WITH_UNIT = {"g": "ghi", "t": "temp"}
_WORDS = _by_word(
    {
        "global": "ghi global globale shortwave",
        "direct": "direct directe directa direta direkt direkte beam",
        "diffuse": "dhi dif diffus diffuse difusa",
        "dni": "dni",
        "bhi": "bhi",
        "horizontal": "horizontal horizontale horiz",
        "normal": "normal normale",
        "light": "irradiance irradiation radiation insolation rad irr sol solar strahlung einstrahlung"
        " bestrahlungsstarke sonnen rayonnement eclairement ensoleillement solaire radiacion"
        " irradiancia irradiacion radiacao irradiacao",
        "temp": "temp temperature temperatur temperatura",
        "air": "air ambient amb outdoor outside drybulb 2m luft aussen umgebungs ambiante exterieure"
        " seche aire ambiente exterior ar bulboseco",
        "instant": "instant",
        "time": "time timestamp datetime",
        "span": "interval period",
        "hour": "hour",
        "which": "start starting begin beginning end ending observation obs measurement local"
        " standard",
        "": "avg average mean hourly surface down downward downwards downwelling incoming total at"
        " of mittel moyenne horaire de du del do l media horaria",
    }
)
_OTHER_THING = re.compile(
    "clear|clr|toa|extra|atmos|tilt|inclin|geneigt|poa|gti|array|slope|modul|panel|cell|collector"
    "|kollektor|dew|taupunkt|rosee|rocio|orvalho|wet|soil|(?<!above)ground|boden|suelo|water|wasser|tank"
    "|indoor|inside|room|innen|apparent|feels|max|minim|std|flag|uncert"
)
_ZONE = re.compile(r"(utc|gmt|local|lst|mez|cet)\d*$")


class WeatherColumn(NamedTuple):
    """A recognised column: its role, how sure that is, its unit and its index in the row."""

    role: str
    doubt: int = SURE
    unit: WeatherUnit | None = None
    instant: bool = False  # the heading says that its values are no means
    place: int = 0


def find(headings: Sequence[str]) -> dict[str, WeatherColumn]:
    """Return, for each role, the column that names it most clearly or, among equals, the first."""
    known = [
        column._replace(place=place)
        for place, heading in enumerate(headings)
        if (column := _recognise(heading[:LONGEST]))
    ]
    found: dict[str, WeatherColumn] = {}
    for column in sorted(known, key=lambda column: (column.instant, column.doubt)):
        found.setdefault(column.role, column)
    return found


def shown(cells: Sequence[str]) -> str:
    """Join headings for a message, cutting long ones and a long list."""
    names = [cell.lstrip("# ")[:40] for cell in cells]
    return ", ".join([*names[:60], "..."] if names[60:] else names)


@lru_cache(maxsize=1024)
def _recognise(heading: str) -> WeatherColumn | None:
    """Return the column that a heading names, allowing for remarks in brackets, or else None."""
    if column := _with_unit(heading):
        return column
    name, *remarks = re.split(r"[(\[]", heading, maxsplit=1)
    column = _with_unit(name) if remarks else None
    if column is None or column.role not in MEASURED:
        return column
    if column.doubt == VAGUE or _OTHER_THING.search(fold(remarks[0])):
        return None
    return column._replace(unit=column.unit or units.in_brackets(heading, column.role))


def _with_unit(heading: str) -> WeatherColumn | None:
    """Recognise a name that stands alone, or is followed by a unit or a time zone."""
    whole = fold(heading)
    if column := _named(whole):
        return column
    if (column := _named(_ZONE.sub("", whole))) and column.role not in MEASURED:
        return column
    word_ends = set(accumulate(len(fold(word)) for word in re.split(r"[\W_]+", heading)))
    spelled_out = re.search(r" in [^(\[]", heading)  # "temp_in (°C)" is an inlet's or a room's
    for cut in range(1, len(whole)):
        name, rest = whole[:cut], whole[cut:]
        chance = cut not in word_ends and (cut < 2 or rest == "w")  # such as Tc or DHW
        if chance or (rest.startswith("in") and not spelled_out):
            continue
        letter = _NAMES_WITH_UNIT.get(name)
        column = WeatherColumn(letter, VAGUE) if letter else _named(name)
        if column and column.role in MEASURED and (unit := units.parse(rest, column.role)):
            return column._replace(unit=unit)
    return None


def _named(name: str) -> WeatherColumn | None:
    """Recognise a folded name, which is a known short name or a run of known words."""
    if name in _NAMES:
        return WeatherColumn(_NAMES[name])
    if name in _SECOND_NAMES:
        return WeatherColumn(_SECOND_NAMES[name], LIKELY)
    meanings = _meanings(name)
    if meanings is None:
        return None
    column = _described(meanings - {"", "instant"}, "surface" in name)
    return column and column._replace(instant="instant" in meanings)


@lru_cache(maxsize=4096)
def _meanings(name: str) -> frozenset[str] | None:
    """Return the meanings of the words that are run together in a name, or None if any is unknown."""
    if not name:
        return frozenset()
    for cut in range(len(name), 0, -1):
        if name[:cut] in _WORDS and (rest := _meanings(name[cut:])) is not None:
            return rest | {_WORDS[name[:cut]]}
    return None


def _described(meanings: frozenset[str], at_surface: bool) -> WeatherColumn | None:
    """Return the column that a set of meanings describes, or None if it is none of ours.

    Light at the surface is what we want, but the surface's temperature is not the air's.
    """
    match sorted(meanings - {"light"}):
        case ["air", "temp"]:
            return WeatherColumn("temp")
        case ["temp"] if not at_surface and "light" not in meanings:
            return WeatherColumn("temp", LIKELY)
        case ["global"] | ["global", "horizontal"]:
            return WeatherColumn("ghi")
        case ["horizontal"] if "light" in meanings:
            return WeatherColumn("ghi", LIKELY)
        case [] if meanings:
            return WeatherColumn("ghi", LIKELY if at_surface else VAGUE)
        case ["diffuse"] | ["diffuse", "horizontal"]:
            return WeatherColumn("dhi")
        case ["dni"] | ["direct", "normal"]:
            return WeatherColumn("dni")
        case ["bhi"] | ["direct", "horizontal"]:
            return WeatherColumn("bhi")
        case ["direct"]:
            return WeatherColumn("direct")
        case ["time", "which"] | ["span", "which"] | ["span", "time", "which"]:
            return WeatherColumn("time", LIKELY)
        case ["hour", "which"]:
            return WeatherColumn("hour", LIKELY)
    return None
