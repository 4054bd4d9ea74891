"""A parser of units as people write them, into powers of names that pint knows. It does not load pint.

Only the words listed here are units. pint alone would read a note such as "at" or "cup" as one, and
knows neither "W/m2K" nor "Btu/hr-ft2-F".
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from solarxl import data

_SPELLINGS = {
    "meter": "m metre meter",
    "centimeter": "cm",
    "millimeter": "mm",
    "kilometer": "km",
    "foot": "ft foot feet",
    "inch": "in inch inches",
    "yard": "yd yard",
    "mile": "mile",
    "hectoliter": "hl",
    "liter": "l lt ltr litre liter litro",
    "gallon": "gal gallon",  # the US one
    "imperial_gallon": "impgal",
    "kilogram": "kg kilo kilogram",
    "gram": "g gram",
    "pound": "lb pound",
    "tonne": "t tonne",
    "second": "s sec second",
    "minute": "min minute",
    "hour": "h hr hour",
    "day": "d day jour día dia giorno",
    "week": "wk week woche semaine semana",
    "fortnight": "fortnight",
    "month": "mo mth month monat mois mes mês mese",
    "quarter_year": "qtr quarter quartal trimestre",
    "year": "y yr year annum jahr année año ano anno",
    "degC": "c celsius",
    "degF": "f fahrenheit",
    "kelvin": "k kelvin",
    "arc_degree": "° deg degree",
    "arc_radian": "rad radian",
    "watt": "w watt",
    "kilowatt": "kw kwp kilowatt",
    "megawatt": "mw mwp",
    "horsepower": "hp",
    "watt_hour": "wh",
    "kilowatt_hour": "kwh",
    "megawatt_hour": "mwh",
    "joule": "j",
    "kilojoule": "kj",
    "megajoule": "mj",
    "gigajoule": "gj",
    "kilocalorie": "kcal",
    "Btu": "btu",
    "kiloBtu": "kbtu",
    "megaBtu": "mmbtu dth dekatherm decatherm",
    "therm": "therm thm",
    "ccf": "ccf hcf",
    "mcf": "mcf",
    "normal_cubic_meter": "nmc",
    "percent": "% percent pct",
}
_WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_WORDS |= {f"{word}s": unit for word, unit in _WORDS.items() if len(word) > 1}
_PERSON_WORDS = {"person", "capita", "head"}

# Short ways to write a unit, tried in order.
_PHRASES = [
    (re.compile(pattern), meaning)
    for pattern, meaning in (
        (r"\b(?:imperial|imp|uk)[ ._]*gal(?:lon)?s?\b", "impgal"),
        (r"\bu\.?s\.?[ _]*(?=gal)", ""),
        (r"\b(?:square|sq)[ .]*(m|f[a-z]+|in[a-z]*|met[a-z]+)\b", r"\g<1>2"),
        (r"\b(?:cubic|cu)[ .]*(m|f[a-z]+|met[a-z]+)\b", r"\g<1>3"),
        (r"\b(?:nm\^?3|normal m[a-z]*3)\b", "nmc"),
        (r"\b(?:sm\^?3|smc|scm|standard m[a-z]*3)\b", "m3"),
        (r"\bscf\b", "ft3"),
        (r"(?:°|\bdeg(?:rees?)?) ?(c|f|k|celsius|fahrenheit)(?![a-z])", r" \1"),
        (r"\bper ?cent\b", "%"),
        (r"(?<=%) ?of (?:the )?(?:installed )?(?:investment|price|cost|capex)\b", ""),
        (r"\b(?:p[./]?a\.?|yearly|annual(?:ly)?)$|(?:/ ?|\bpar )an?$", "/year"),
        (r"\b(?:p[./]?c?m\.?|monthly)$", "/month"),
        (r"\b(quarter|fortnight|week)ly$", r"/\1"),
        (r"\b(?:daily|pro tag)$", "/day"),
        (r"\b(?:per|an?|each|every|pro|par|por|al)\b", "/"),
        (r"\bmph\b", "mile/h"),
        (r"\bkph\b", "km/h"),
        (r"\bgpm\b", "gal/min"),
        (r"\bgph\b", "gal/h"),
        (r"\bgpd\b", "gal/day"),
        (r"\blpd\b", "l/day"),
        (r"\bbtuh\b", "btu/h"),
        (r"\b(m|kg|l)k\b", r"\1 k"),
    )
]
_TERM = re.compile(r"(co2|[a-zéêíñ]+|[°%])(?:\^|\*\*)?(-?[1-4])?|[ ()\[\]·⋅*×.-]")

# A code that is also an English word or a unit is left out, as it may be a note beside a number.
_CURRENCY_CODES = sorted(
    set(data.table("currencies_2026")["countries"].values())
    - {"ALL", "CUP", "GEL", "KGS", "MOP", "TOP"}
)
_DOLLARS = {"us": "USD", "a": "AUD", "au": "AUD", "c": "CAD", "ca": "CAD", "nz": "NZD", "r": "BRL"}
# Each word for money: its currency, where the word tells, and its size in that currency.
_MONEY = {code.lower(): (code, 1.0) for code in _CURRENCY_CODES} | {
    **dict.fromkeys(("€", "euro", "euros"), ("EUR", 1.0)),
    **dict.fromkeys(("$", "dollar", "dollars"), ("$", 1.0)),
    **dict.fromkeys(("₹", "rs", "rupee", "rupees"), ("INR", 1.0)),
    **dict.fromkeys(("c", "ct", "cts", "cent", "cents", "¢", "p", "pence"), ("", 0.01)),
    **dict.fromkeys(("c€", "€c", "€ct", "eurocent", "eurocents"), ("EUR", 0.01)),
    **dict.fromkeys(("r", "rand"), ("ZAR", 1.0)),
    **dict.fromkeys(("ksh", "kshs"), ("KES", 1.0)),
    **dict.fromkeys(("£", "pounds"), ("GBP", 1.0)),
    **{f"{sign}$": (code, 1.0) for sign, code in _DOLLARS.items()},
    **dict.fromkeys(("zł", "zl"), ("PLN", 1.0)),
    **dict.fromkeys(("kč", "kc"), ("CZK", 1.0)),
    **dict.fromkeys(("₺", "tl"), ("TRY", 1.0)),
    **{"lei": ("RON", 1.0), "sfr": ("CHF", 1.0), "₪": ("ILS", 1.0)},
    **{sign.casefold(): (sign, 1.0) for sign in ("kr", "Fr", "¥")},  # which, like $, are shared
    "money": ("", 1.0),
}
_MONEY_WORD = re.compile(r"\s*(c€|€ct?|[€$£₹¢¥₺₪]|[a-złč]+\$?)\.?(?=[\s/]|$)")
_MULTIPLES = {"k": 1e3, "thousand": 1e3, "lakh": 1e5, "million": 1e6, "mio": 1e6, "crore": 1e7}
# Before or after the currency, as in "k€", "kEUR" and "€ k".
_MULTIPLE = re.compile(
    rf"\b({'|'.join(_MULTIPLES)})s?(?:\b\.?|(?={'|'.join(_CURRENCY_CODES).lower()}))"
)


class Unit(NamedTuple):
    """A parsed unit.

    ``powers`` holds each of pint's names with its exponent. With ``is_money``, these multiply an
    amount of money, of which one is ``scale`` units of ``currency``: 0.01 for cents. ``per_head``
    means that the unit is for each person.
    """

    powers: tuple[tuple[str, int], ...]
    is_money: bool = False
    currency: str = ""
    scale: float = 1.0
    per_head: bool = False

    @property
    def per(self) -> str:
        """The names of what the unit is divided by, such as "meter3", or "" if there are none."""
        return " ".join(f"{name}{-power}".rstrip("1") for name, power in self.powers if power < 0)


def currency_code(text: str) -> str:
    """Return the code of a currency, such as EUR for € or euros, or the text itself if it is unknown.

    >>> [currency_code(t) for t in ("€", "Rs.", "US$", "zł", "birr")]
    ['EUR', 'INR', 'USD', 'PLN', 'birr']
    """
    word = text.casefold().rstrip(".")
    if word == "ft":  # After a number it means feet, so only here is it the forint.
        return "HUF"
    return _MONEY.get(word, ("",))[0] or text


def spelling(name: str) -> str:
    """Return a word that ``parse`` reads as the unit with this name of pint's."""
    return _SPELLINGS[name].split()[0]


@lru_cache(maxsize=1024)
def parse(text: str, money: bool = False) -> Unit | None:
    """Parse a unit. Return None if the text is anything but a unit.

    Everything after the first slash divides. With ``money``, a first word that could be either
    money or a unit, such as "c", is taken as money.

    >>> parse("Btu/hr-ft²-°F").powers
    (('Btu', 1), ('hour', -1), ('foot', -2), ('degF', -1))
    >>> parse("as agreed") is None
    True
    """
    body = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    body = body.replace("\u2212", "-").strip(" []")
    if multiple := _MULTIPLE.search(body.partition("/")[0]):
        rest = body[: multiple.start()] + body[multiple.end() :]
        unit = parse(rest, money)
        if unit is None and (money or multiple[1] != "k"):  # otherwise "k" is the kelvin
            unit = parse(f"money {rest}", True)
        if unit and unit.is_money:
            return unit._replace(scale=unit.scale * _MULTIPLES[multiple[1]])
    first = _MONEY_WORD.match(body)
    is_money = bool(first and first[1] in _MONEY and (money or first[1] not in _WORDS))
    currency, scale = _MONEY[first[1]] if first and is_money else ("", 1.0)
    if first and is_money:
        body = body[first.end() :]
    for pattern, meaning in _PHRASES:
        body = pattern.sub(meaning, body)
    above, slash, below = body.partition("/")
    top, bottom = _powers(above, 1), _powers(below.replace("/", " "), -1)
    per_head = not _PERSON_WORDS.isdisjoint(re.findall("[a-z]+", below))
    if top is None or bottom is None or not (top or is_money or ((bottom or per_head) and money)):
        return None
    if slash and not below.strip():
        return None
    return Unit((*top, *bottom), is_money or not top, currency, scale, per_head)


def _powers(text: str, sign: int) -> list[tuple[str, int]] | None:
    """Return the units in a product, with exponents times ``sign``, or None if a word is unknown."""
    if _TERM.sub("", text):
        return None
    terms = [term for term in _TERM.findall(text) if term[0] not in ("", "co2", *_PERSON_WORDS)]
    if any(word not in _WORDS for word, _ in terms):
        return None
    return [(_WORDS[word], sign * int(power or 1)) for word, power in terms]
