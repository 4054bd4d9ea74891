"""The unit of a column, from its heading or from a user's words. pint does the conversion."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind
from solarxl.reading import conversion, unitnames
from solarxl.reading.conversion import Powers
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import fold, quoted


class Measure(NamedTuple):
    """What a column measures: the units to which its amounts and its rates are converted.

    A rate is an amount in each hour. A state, such as a temperature, counts as a rate.
    """

    amounts: tuple[str, ...]
    rates: tuple[str, ...]
    examples: str


HEAT = Measure(("kWh",), ("kW",), "kWh, MWh, GJ or kW")
WATER = Measure(("litres",), ("litres/h",), "L, m³, gal or L/min")
# Light is for each square metre, even where its unit leaves that out or has lost its exponent.
LIGHT = Measure(("Wh/m²", "Wh", "Wh/m"), ("W/m²", "W", "W/m"), "W/m², kWh/m² or J/cm²")
TEMPERATURE = Measure((), ("°C",), "°C, 0.1 °C, °F or K")
SPEED = Measure((), ("m/s",), "m/s, 0.1 m/s, km/h, mph or knots")
PERCENT = Measure((), (), "percent")
DURATION = Measure(("s",), (), "s, min or h")


class ColumnUnit(NamedTuple):
    """The conversion from a column's unit to the unit of its measure."""

    scale: float = 1.0
    offset: float = 0.0
    per_step: bool = False  # an amount, summed over each step, and not a rate
    factor: float = 1.0  # 0.1 for tenths
    text: str = ""
    period: float = 0.0  # the hours in the period that a rate names, if that is a day or longer

    @property
    def size(self) -> float:
        """The amount, or the amount in each hour, that the number 1 stands for."""
        return self.scale * self.factor

    def convert(self, series: Array, step: float = 1.0) -> Array:
        """Convert a column whose rows are ``step`` hours apart to a rate or a state."""
        return series * self.factor * self.scale / (step if self.per_step else 1) + self.offset


PLAIN = ColumnUnit()

_OVERRULED = kind(
    WARNING, "unit_overruled", "The unit that is given for a column is not its heading's"
)

# Words that are units in a table, though they would be none in a note beside a key.
_SPELLINGS = {
    "milliliter": "ml millilitres milliliters",
    "centiliter": "cl centilitres centiliters",
    "deciliter": "dl decilitres deciliters",
    "liter": "litri kg dm3",  # a kilogram of water is taken as a litre
    "kiloliter": "kl cbm kilolitres kiloliters",
    "kilogallon": "kgal",
    "cubic_foot": "cf",
    "watt_hour": "whr",
    "kilowatt_hour": "kwhr",
    "gigawatt_hour": "gwh",
    "calorie": "cal",
    "megacalorie": "mcal",
    "gigacalorie": "gcal",
    "langley": "ly langley langleys",
    "knot": "kn kt kts knots",
    "day": "tag",
}
_PINT_NAMES = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_SHORT = {"lpm": "l min", "lph": "l h", "lps": "l s", "m3h": "m3 h", "mps": "m s", "sqm": "m2"}
_NOT_KNOWN = re.compile(
    r"\b(k?lux|k?lx|[uμ]?mol|mv|oz|pints?|quarts?|cups?|bbl|barrels?|buckets?|(im)?pulses?|acre|mbtu)\b"
)
_FACTOR_BEFORE = re.compile(
    r"\W*(?:in |en |em )?(?:(tenths?(?: of)?(?: an?)?|1/10\b)|[x×*]? ?(0[.,]0*1|10+)(?![\d.,]))"
)
# Whether it is written "°C x 10", "°C/10" or "°C*0.1", the file holds tenths.
_FACTOR_AFTER = re.compile(r"[x×*/] ?(0[.,]0*1|10+)\W*$")
_FILLER = re.compile(
    r"^\W*(?:in|en|em)?\W*(?:(?:o|deg(?:rees?)?|grad(?:en|os)?|graus)\W*(?=[cfk]))?"
)
_MULTIPLE = re.compile(r"[(\[][x×* ]*(0[.,]0*1|1[0,]+) ?(?!min)[a-z]|[x×*] ?(10+)\b")
# Words that stand where a unit might, but say something else of a column.
_REMARKS = re.compile(
    r"(avg|average|mean|sum|total|cumul|accum|hour|daily|day|week|month|year|inst|sample|smp|raw|"
    r"measur|meter|metre|observ|model|estimat|correct|calc|fill|clean|sensor|pyrano|station|"
    r"satell|ground|site|local|utc|value|data|actual|amount|count|read|step|event|us(e|age)|"
    r"consum|draw|demand|vol|hot|dhw|warm|cold|mix|water|tap|main|house|home|flat|kitchen|bath|"
    r"shower|heater|tank|dry|air|amb|out|ext|roof|shade|glob|hori|norm|diff|dir|beam|era|merra).*|"
    r"in|all|obs|[gd][hn]i"
)
_SHORT_DIVISORS = {"m2", "h", "hr", "hour", "min", "s", "sec", "d", "day"}  # as in flow_l_min
_PERIOD_HOURS = {"day": 24, "week": 168, "month": 730, "quarter_year": 2190, "year": 8760}


@lru_cache(maxsize=4096)
def parse(text: str, measure: Measure) -> ColumnUnit | None:
    """Parse a unit in any punctuation or none. Return None if it is no unit of the measure.

    >>> parse("kW m-2", LIGHT).scale, parse("[°K]", TEMPERATURE).offset, parse("%", LIGHT)
    (1000.0, -273.15, None)
    """
    words, factor = _plain(text), 1.0
    if found := _FACTOR_BEFORE.match(words):
        words, factor = words[found.end() :], 0.1 if found[1] else float(found[2].replace(",", "."))
    elif found := _FACTOR_AFTER.search(words):
        number = float(found[1].replace(",", "."))
        words, factor = words[: found.start()], min(number, 1 / number)
    if measure == PERCENT:
        is_percent = fold(words) in ("percent", "pct") or ("%" in words and not fold(words))
        return ColumnUnit(factor=factor) if is_percent else None
    unit = _spelled(re.sub(r"^\W*in ", "", words), measure)
    if not unit and not re.search("[€$£]", words):
        unit = _converted(_run_together(fold(_FILLER.sub("", words))), measure, words)
    return unit and unit._replace(factor=factor)


def in_brackets(text: str, measure: Measure) -> ColumnUnit | None:
    """Return the first unit among the bracketed remarks in a text, or None if there is none."""
    remarks = re.findall(r"(?<=[(\[,;])(?:[^()\[\],;]|(?<=0),(?=\d))+", text)
    return next((unit for remark in remarks if (unit := parse(remark, measure))), None)


@lru_cache(maxsize=1024)
def in_heading(heading: str, measure: Measure) -> ColumnUnit | None:
    """Return the unit in a heading such as 'flow_l_min', or None.

    Of several, the one of most words is taken, then one in brackets, then an amount, then the last.
    """
    heading = _plain(heading[:200])
    remarks = [remark.strip() for remark in re.findall(r"[(\[]([^)\]]*)", heading)]
    words = ["", *re.findall(r"(?:[^\W_]|\ufffd)+(?:\^?-?[123]\b)?|/", heading)[:20], "", ""]
    for size in range(5, 0, -1):
        found = []
        for first in range(1, len(words) - size - 1):
            run, (after, divisor) = words[first : first + size], words[first + size :][:2]
            is_divided = after == "/" and not re.match(r"\d|step|period|interv", divisor)
            if words[first - 1] == "/" or is_divided:
                continue
            if unit := _spelled(" ".join(run).replace(" / ", "/"), measure):
                found.append((" ".join(run) in remarks, unit.per_step, first, unit))
        if found:
            return max(found)[-1]
    return None


def refuse_unknown(heading: str, advice: str, *, multiples: bool = True) -> None:
    """Refuse a heading with a unit that we cannot convert or, with ``multiples``, one like 100 gal."""
    words = _plain(heading).replace("_", " ")
    if unknown := _NOT_KNOWN.search(words):
        fault = f"the unit {quoted(unknown[0])}, which we do not know"
    elif multiples and _MULTIPLE.search(words):
        fault = "a multiple of a unit"
    else:
        return
    raise InputError(f"The heading {quoted(heading)} has {fault}: {advice}")


def multiple_in(heading: str, measure: Measure) -> str:
    """Return the multiple of a known unit that a heading seems to name, or "" if it names none.

    >>> multiple_in("Heat (MWh x10)", HEAT)
    '10 MWh'
    """
    if not (found := _MULTIPLE.search(_plain(heading).replace("_", " "))):
        return ""
    number = found[1] or found[2]
    number = number.replace(",", "." if number[0] == "0" else "")
    unit = in_heading(re.sub(r"[x×*]? ?(0[.,]0*1|1[0,]+)", " ", heading), measure)
    spelled = unit and re.search(re.escape(unit.text), heading, re.IGNORECASE)
    return f"{number} {spelled[0] if spelled else unit.text}" if unit else ""


def overruled(heading: str, unit: ColumnUnit, measure: Measure, keys: str) -> list[Notice]:
    """Return a warning if the unit that the ``keys`` give for a column is not its heading's."""
    if headed := parse(multiple_in(heading, measure), measure):
        sizes = [headed.size, headed.scale / headed.factor]  # "x10" may mean tens or tenths
    elif headed := in_heading(heading, measure):
        sizes = [headed.scale, headed.scale * unit.factor]
    if not headed or any(math.isclose(size, unit.size) for size in sizes):
        return []
    notice = _OVERRULED(
        f"The column {quoted(heading)} is read in the unit that is given for it, and not in that of "
        "its heading",
        advice=f"if the heading is right, mend the unit in {keys}.",
    )
    return [notice]


def is_like_unit(text: str) -> bool:
    """Return whether words that stand in a unit's place may be one, and are not just a remark.

    A remark is a known word, a phrase, a single letter, or a code with digits such as a height.

    >>> [is_like_unit(text) for text in ("firkins", "°Ré", "erg/s", "mean", "2 m", "CMP11", "h")]
    [True, True, True, False, False, False, False]
    """
    words = _plain(text).strip(" ()[]")
    if re.search(r"° ?[a-z]|[a-z] ?/ ?[a-z]", words) and words != "n/a":
        return not _REMARKS.fullmatch(words)
    return len(words) > 1 and words.isalpha() and not _REMARKS.fullmatch(words)


def _plain(text: str) -> str:
    """Return text in lower case with plain exponents, and without the Â of a wrong encoding."""
    return unicodedata.normalize("NFKC", text.replace("Â", "").replace("º", "°")).casefold()


def _spelled(text: str, measure: Measure) -> ColumnUnit | None:
    """Parse a unit whose words stand apart. A time or an area after the first word divides it."""
    text = re.sub(r"\w+", lambda word: _SHORT.get(word[0], word[0]), text).strip(" ()[]")
    if unit := _converted(_term(text), measure, text):
        return unit
    first, *rest = re.split(r" ?/ ?| per |[ _]", text)
    if not (re.search("/| per ", text) or _SHORT_DIVISORS.issuperset(rest)):
        return None
    terms = [_term(word) for word in (first, *rest)]
    divisors = [(name, -abs(power)) for term in terms[1:] for name, power in term]
    return (
        _converted((*terms[0], *divisors), measure, "/".join([first, *rest]))
        if all(terms)
        else None
    )


def _term(word: str) -> Powers:
    """Return pint's names and exponents for a word or a phrase, or none if it is no unit."""
    if word in _PINT_NAMES:
        return ((_PINT_NAMES[word], 1),)
    # In a heading, "in" is no inch, and "hp" is a heat pump.
    unit = None if re.search(r"\b(in|hp)\b", word) else unitnames.parse(word)
    return unit.powers if unit and not (unit.is_money or unit.per_head) else ()


def _run_together(word: str, sign: int = 1) -> Powers:
    """Split a word such as 'kjm2h' into units, of which all but the first divide."""
    for cut in range(min(len(word), 12), 0, -1):
        head, rest = word[:cut], word[cut:].removeprefix("per")
        term = tuple((name, sign * power) for name, power in _term(head))
        divisors = _run_together(rest, -1) if term and rest else ()
        if term and (divisors or not rest):
            return term + divisors
    return ()


def _converted(powers: Powers, measure: Measure, text: str) -> ColumnUnit | None:
    """Return the conversion from these units to one of a measure's, or None if there is none."""
    for target in (*measure.amounts, *measure.rates) if powers else ():
        zero, one = (
            conversion.convert(x, unitnames.Unit(powers), Quantity(target)) for x in (0, 1)
        )
        if zero and one:
            scale, offset = (float(f"{value:.12g}") for value in (one[0] - zero[0], zero[0]))
            period = _PERIOD_HOURS.get(conversion.period_of(powers), 0)
            return ColumnUnit(scale, offset, target in measure.amounts, 1.0, text, period)
    return None
