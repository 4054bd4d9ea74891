"""Words, numbers, units and dates in the customer's language."""

import datetime
import re
from collections.abc import Sequence
from functools import cache

from solarxl import data
from solarxl.errors import InputError
from solarxl.project.fuels import UNITS
from solarxl.reading import cells, season
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import fold, half_up, quoted
from solarxl.reports.quote.examples import PRODUCTS
from solarxl.weather.about import country_name

_FOOT = 0.3048  # m
_IN_ENGLISH = {"portuguese": "pt", "spanish": "es", "french": "fr", "german": "de", "italian": "it"}
_IN_ENGLISH |= dict.fromkeys(("brazilian", "brazilianportuguese", "portuguesebrazil"), "ptbr")
_FIGURE = re.compile(r"\{(\w+)\}")


@cache
def built_in() -> Rows:
    """Each key's text in each language, under their codes. A product goes by its English name."""
    languages = data.table("quote_texts")
    rows: Rows = [["key", *languages]]
    for key in languages["en"]:
        texts = [language[key] for language in languages.values()]
        if "|" in texts[0]:
            parts = zip(*(text.split("|") for text in texts), strict=True)
            rows += [[f"{key}_{n}", *words] for n, words in enumerate(parts, 1)]
        else:
            names = [product.name for product in PRODUCTS if product.text == key]
            rows += [[name, *texts] for name in names or [key]]
    return rows


def column_of(texts: Rows, language: str) -> int:
    """By its code in the first row, or its name in the second. With no table, ours is taken.

    Failing those, by its name in English, or by a code such as fr-CA without its country.
    """
    texts = built_in() if not texts or cells.is_skipped(texts) else texts
    wanted = fold(language or "en")
    of_country = re.fullmatch(r"([a-z]{2})[-_ ][a-z]{2}", language.strip().lower())
    for name in filter(None, (wanted, _IN_ENGLISH.get(wanted), of_country and of_country[1])):
        for row in texts[:2]:
            for column, cell in enumerate(row[1:], 1):
                if cell is not None and fold(str(cell)) == name:
                    return column
    codes = ", ".join(str(code) for code in texts[0][1:] if code)
    raise InputError(
        f"`language` must be one of the texts' codes ({codes}), not {quoted(language)}."
    )


def _texts(rows: Rows, column: int) -> dict[str, str]:
    """One that is empty in this column is taken from the first language's."""
    found = reversed([row for row in rows if row[0] is not None])
    return {str(row[0]).casefold(): str(row[column] or row[1] or "") for row in found}


class Language:
    """``texts`` is a table like ``built_in``, which serves for any row that it lacks.

    ``sample`` is 1234.5 as the computer writes it, for a language with no marks of its own.
    """

    def __init__(
        self, texts: Rows, language: str, us_units: bool, currency: str = "", sample: str = ""
    ) -> None:
        own = texts if texts and not cells.is_skipped(texts) else built_in()
        column, codes = column_of(own, language), built_in()[0]
        code = own[0][column]
        ours = _texts(built_in(), codes.index(code) if code in codes else 1)
        self._texts = ours | _texts(own, column)
        self.code, self.us_units = str(code), us_units
        self.currency = self.say(currency) if re.fullmatch("[A-Z]{3}", currency) else currency
        self.as_host = not self.say("decimal_mark")
        if self.as_host:
            marks = re.fullmatch(r"1(\D?)234(\D)5", sample)
            self._group, self._point = (marks[1], marks[2]) if marks else (",", ".")
        else:  # a cell that holds only a space comes as a blank
            self._group = self.say("thousands_mark") or "\N{NO-BREAK SPACE}"
            self._point = self.say("decimal_mark")

    def say(self, key: str, otherwise: str = "", /, **figures: str) -> str:
        """A key's text, with figures in the place of the words in braces; with none, the key."""
        text = self._texts.get(key.casefold(), otherwise or key)
        return _FIGURE.sub(lambda found: figures.get(found[1], found[0]), text)

    def country(self, code: str) -> str:
        """In English, unless the language is one of ours."""
        own = data.table("country_names").get(code, {}) if self.code != "en" else {}
        return str(own.get(self.code, country_name(code)))

    def fixed(self, value: float, decimals: int = 0) -> str:
        marks = {ord(","): self._group, ord("."): self._point}
        return f"{half_up(value, decimals):,f}".translate(marks)

    def plain(self, value: float, decimals: int = 1) -> str:
        """With no more decimals than it needs."""
        return f"{half_up(value, decimals).normalize():f}".replace(".", self._point)

    def amount(self, value: float) -> Cell:
        """A number, unless the language has marks of its own, which only text can have."""
        return value if self.as_host else self.fixed(value, 2)

    def money(self, value: float, decimals: int = 0) -> str:
        """A sign such as $ stands close before its number, and a code such as USD does not."""
        sign, minus = self.currency, "-" * (half_up(value, decimals) < 0)
        text = minus + self.say("money", number=self.fixed(abs(value), decimals), currency=sign)
        return text.replace(f"{sign} ", sign) if len(sign) == 1 else text

    def price(self, value: float) -> str:
        """Of a unit of fuel, with up to four decimals."""
        return self.money(value, 2 + sum(half_up(value, n) != half_up(value, 4) for n in (2, 3)))

    def percent(self, share: float, decimals: int = 1) -> str:
        return self.say("percent", number=self.plain(100 * share, decimals))

    def date(self, day: datetime.date | str) -> str:
        """Text that is no date is printed as it is."""
        if isinstance(day, str):
            return day
        parts = {"d": str(day.day), "dd": f"{day:%d}", "mm": f"{day:%m}", "yyyy": str(day.year)}
        return self.say("date", month=self.say(f"month_{day.month}"), **parts)

    def area(self, square_metres: float) -> str:
        if self.us_units:
            return f"{self.plain(square_metres / _FOOT**2)} ft²"
        return f"{self.plain(square_metres, 2)} m²"

    def length(self, metres: float) -> str:
        return f"{self.plain(metres / _FOOT)} ft" if self.us_units else f"{self.plain(metres, 2)} m"

    def volume(self, litres: float) -> str:
        unit = "gallon" if self.us_units else "litre"
        return f"{self.fixed(litres / UNITS[unit].size)} {self.say(f'{unit}s')}"

    def mass(self, kg: float, decimals: int = 0) -> str:
        unit = "lb" if self.us_units else "kg"
        return f"{self.fixed(kg / UNITS[unit].size, decimals)} {unit}"

    def months(self, used: Sequence[float]) -> str:
        """The runs of those from January that are not 0."""
        spans = season.runs(tuple(used)) if 0 in used else [(1, 12)]
        named = (dict.fromkeys(self.say(f"month_{n}") for n in span) for span in spans)
        return ", ".join("\N{EN DASH}".join(span) for span in named)

    def warming(self, kelvin: float) -> str:
        return f"{self.plain(kelvin * 1.8)} °F" if self.us_units else f"{self.plain(kelvin)} °C"

    def temperature(self, celsius: float) -> str:
        if self.us_units:
            return f"{self.plain(celsius * 1.8 + 32, 0)} °F"
        return f"{self.plain(celsius, 0)} °C"
