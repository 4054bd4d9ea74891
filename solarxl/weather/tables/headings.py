"""The recognition of what a weather table's column holds, from its heading.

A heading is a known short name, or is made wholly of known words. One word that we do not know, as
in "clear-sky GHI" or "soil temperature", leaves the column unused.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from solarxl.reading.text import fold
from solarxl.tables import clock, units
from solarxl.tables.clock import by_word
from solarxl.tables.naming import Vocabulary
from solarxl.tables.table import LIKELY, VAGUE, TableColumn

# bhi is direct light on the horizontal, and "direct" does not say on which plane it falls.
LIGHT = ("ghi", "dni", "dhi", "bhi", "direct")
MEASURED = (*LIGHT, "temp")
MEASURES = {
    **dict.fromkeys((*LIGHT, "sky"), units.LIGHT),
    **dict.fromkeys(("temp", "dew"), units.TEMPERATURE),
    **dict.fromkeys(("wind", "wind2m", "east", "north"), units.SPEED),
    "humidity": units.PERCENT,
}

_LONGEST = 100  # characters of a heading that are read
# The columns that only weather/outdoors.py uses, each with the pattern of its names.
_EXTRAS = {
    "dew": "(?:2m|t2m|temp|t)?dew(?:point)?(?:temperature|temp)?|td|dwpt|d2m|taupunkt(?:temperatur)?"
    "|pointderosee|puntoderocio|(?:temperaturado)?pontodeorvalho",
    "humidity": "(?:rel(?:ative)?)?hum(?:idity)?|rhum|rh|(?:rel(?:ative)?)?(?:luft)?feuchte"
    "|humidite(?:relative)?|humedad(?:relativa)?|h?umidade(?:relativa)?(?:doar)?(?:horaria)?",
    "wind2m": "(?:windspeed|ws)2m",
    "wind": "(?:wind(?:speed|spd|velocity|geschwindigkeit)?|wspd|ws|ff|vitesseduvent"
    "|velocidaddelviento|velocidadedovento|ventovelocidade(?:horaria)?)(?:10m)?",
    "east": "u10",
    "north": "v10",
    "sky": "irh|strd|lwd(?:own)?|rlds|allskysfclwdwn|sky|(?:downwelling|downward|sky)?longwave"
    "(?:down)?(?:radiation)?|horizontalinfrared(?:radiation)?|ghiinfrared",
}
EXTRAS = tuple(_EXTRAS)
_NAMES = by_word(
    {
        "ghi": "gh ghor ggh hgh globhor allskysfcswdwn ssrd swgdn rsds swdown",
        "dni": "gbn dn bni hbn allskysfcswdni",
        "dhi": "gdh dh df hdh diffhor allskysfcswdiff",
        "bhi": "gbh ebh beamhor fdir",
        "temp": "t2m 2t tdry ta tamb tair drybulb",
        "latitude": "latitude lat latitud breitengrad",
        "longitude": "longitude lon long lng longitud langengrad",
    }
)
_NAMES_WITH_UNIT = {"g": "ghi", "t": "temp"}
_WORDS = by_word(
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
        "": "avg average mean hourly surface down downward downwards downwelling incoming total at"
        " of mittel moyenne horaire de du del do l media horaria",
    }
)
_OTHER_THING = re.compile(
    "clear|clr|toa|extra|atmos|tilt|inclin|geneigt|poa|gti|array|slope|modul|panel|cell|collector"
    "|kollektor|dew|taupunkt|rosee|rocio|orvalho|wet|soil|(?<!above)ground|boden|suelo|water|wasser|tank"
    "|indoor|inside|room|innen|apparent|feels|max|minim|std|flag|uncert"
)
_SHORT_ROLES = {"t": "temp", "air": "temp", "sun": "ghi", "sunshine": "ghi", "light": "ghi"}


def find(headings: Sequence[str]) -> dict[str, TableColumn]:
    """Return, for each role, the column that names it most clearly or, among equals, the first."""
    known = [
        column._replace(place=place)
        for place, heading in enumerate(headings)
        if (column := _recognise(heading[:_LONGEST]))
    ]
    found: dict[str, TableColumn] = {}
    for column in sorted(known, key=lambda column: (column.instant, column.doubt)):
        found.setdefault(column.role, column)
    if not found.keys() & {"time", "date", "month", "yearday", "day"}:
        starts = [
            at for at, text in enumerate(headings) if clock.mentioned(text[:_LONGEST]) == "start"
        ]
        if starts:  # as where columns 'from' and 'to' give each row's period
            found["time"] = TableColumn("time", starts[0])
    return found


def is_name(text: str) -> bool:
    """Return whether a text is made of words that we know from the headings of weather."""
    return fold(text) in _NAMES or _meanings(fold(text[:_LONGEST])) is not None


def find_extras(headings: Sequence[str]) -> dict[str, TableColumn]:
    """Return the first column of each role among humidity, wind and the sky's radiation."""
    found: dict[str, TableColumn] = {}
    for place, heading in enumerate(headings):
        if column := _extra(heading[:_LONGEST]):
            found.setdefault(column.role, column._replace(place=place))
    return found


def _extra(heading: str) -> TableColumn | None:
    """Recognise a name, alone or with a unit. Any other remark, such as "max", gives None."""
    for cut in [len(heading), *reversed([m.start() for m in re.finditer(r"[\W_]", heading)])]:
        name, rest = fold(heading[:cut]), heading[cut:]
        for role, names in _EXTRAS.items():
            if not re.fullmatch(f"(?:{names})(?:2m)?(?:avg|mean)?", name):
                continue
            if (unit := units.parse(rest, MEASURES[role])) or not fold(rest):
                return TableColumn(role, unit=unit)
    return None


def _role_of(words: str) -> str | None:
    """Return the role that some words in the key weather_columns name, with no unit among them."""
    column = _recognise(words) or _extra(words)
    return column.role if column and not column.unit else _SHORT_ROLES.get(fold(words))


VOCABULARY = Vocabulary(
    "weather_columns", MEASURES, _role_of, "date=Day; hour=H (UTC); ghi=Q (J/cm²); temp=5 (0.1 °C)"
)


@lru_cache(maxsize=1024)
def _recognise(heading: str) -> TableColumn | None:
    """Return the column that a heading names, allowing for remarks in brackets, or else None."""
    if column := _with_unit(heading) or clock.named(heading):
        return column
    name, *remarks = re.split(r"[(\[]", heading, maxsplit=1)
    column = _with_unit(name) if remarks else None
    if column is None or column.role not in MEASURED:
        return column
    if column.doubt == VAGUE or _OTHER_THING.search(fold(remarks[0])):
        return None
    return column._replace(unit=column.unit or units.in_brackets(heading, MEASURES[column.role]))


def _with_unit(heading: str) -> TableColumn | None:
    """Recognise a name that stands alone, or is followed by a unit."""
    whole = fold(heading)
    if column := _named(whole):
        return column
    word_ends = set(accumulate(len(fold(word)) for word in re.split(r"[\W_]+", heading)))
    spelled_out = re.search(r" in [^(\[]", heading)  # "temp_in (°C)" is an inlet's or a room's
    for cut in range(1, len(whole)):
        name, rest = whole[:cut], whole[cut:]
        chance = cut not in word_ends and (cut < 2 or rest == "w")  # such as Tc or DHW
        if chance or (rest.startswith("in") and not spelled_out):
            continue
        letter = _NAMES_WITH_UNIT.get(name)
        column = TableColumn(letter, doubt=VAGUE) if letter else _named(name)
        if (
            column
            and column.role in MEASURED
            and (unit := units.parse(rest, MEASURES[column.role]))
        ):
            return column._replace(unit=unit)
    return None


def _named(name: str) -> TableColumn | None:
    """Recognise a folded name, which is a known short name or a run of known words."""
    if name in _NAMES:
        return TableColumn(_NAMES[name])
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


def _described(meanings: frozenset[str], at_surface: bool) -> TableColumn | None:
    """Return the column that a set of meanings describes, or None if it is none of ours.

    Light at the surface is what we want, but the surface's temperature is not the air's.
    """
    match sorted(meanings - {"light"}):
        case ["air", "temp"]:
            return TableColumn("temp")
        case ["temp"] if not at_surface and "light" not in meanings:
            return TableColumn("temp", doubt=LIKELY)
        case ["global"] | ["global", "horizontal"]:
            return TableColumn("ghi")
        case ["horizontal"] if "light" in meanings:
            return TableColumn("ghi", doubt=LIKELY)
        case [] if meanings:
            return TableColumn("ghi", doubt=LIKELY if at_surface else VAGUE)
        case ["diffuse"] | ["diffuse", "horizontal"]:
            return TableColumn("dhi")
        case ["dni"] | ["direct", "normal"]:
            return TableColumn("dni")
        case ["bhi"] | ["direct", "horizontal"]:
            return TableColumn("bhi")
        case ["direct"]:
            return TableColumn("direct")
    return None
