"""Write words, numbers, units and dates in the customer's language."""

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
_CODES_BY_ENGLISH_NAME = {
    "portuguese": "pt",
    "spanish": "es",
    "french": "fr",
    "german": "de",
    "italian": "it",
}
_CODES_BY_ENGLISH_NAME |= dict.fromkeys(
    ("brazilian", "brazilianportuguese", "portuguesebrazil"), "ptbr"
)
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


@cache
def built_in() -> Rows:
    """Return the built-in table of texts, with a row for each key and a column for each language.

    The first row has the languages' codes. The key of a product's text is its English name.
    """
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
    """Return a language's column in a table of texts, or in the built-in one if there is no table.

    The language is looked for by its code in the first row or its name in the second. Failing
    those, it is looked for by its name in English, or by a code such as fr-CA without its country.
    """
    texts = built_in() if not texts or cells.is_skipped(texts) else texts
    wanted = fold(language or "en")
    of_country = re.fullmatch(r"([a-z]{2})[-_ ][a-z]{2}", language.strip().lower())
    for name in filter(
        None, (wanted, _CODES_BY_ENGLISH_NAME.get(wanted), of_country and of_country[1])
    ):
        for row in texts[:2]:
            for column, cell in enumerate(row[1:], 1):
                if cell is not None and fold(str(cell)) == name:
                    return column
    codes = ", ".join(str(code) for code in texts[0][1:] if code)
    raise InputError(
        f"`language` must be one of the texts' codes ({codes}), not {quoted(language)}."
    )


def _texts_in_column(rows: Rows, column: int) -> dict[str, str]:
    """Return a column's texts by key. An empty text is taken from the first language's column."""
    found = reversed([row for row in rows if row[0] is not None])
    return {str(row[0]).casefold(): str(row[column] or row[1] or "") for row in found}


class Language:
    """The customer's language and units, in which texts and figures are written.

    ``texts`` is a table like ``built_in``, which supplies any row that it lacks. ``sample`` is
    1234.5 as the user's computer writes it, for a language with no decimal mark of its own.
    """

    def __init__(
        self, texts: Rows, language: str, us_units: bool, currency: str = "", sample: str = ""
    ) -> None:
        table = texts if texts and not cells.is_skipped(texts) else built_in()
        column, codes = column_of(table, language), built_in()[0]
        code = table[0][column]
        fallback = _texts_in_column(built_in(), codes.index(code) if code in codes else 1)
        self._texts = fallback | _texts_in_column(table, column)
        self.code, self.us_units = str(code), us_units
        self.currency = self.say(currency) if re.fullmatch("[A-Z]{3}", currency) else currency
        self.uses_host_marks = not self.say("decimal_mark")
        if self.uses_host_marks:
            marks = re.fullmatch(r"1(\D?)234(\D)5", sample)
            self._group, self._point = (marks[1], marks[2]) if marks else (",", ".")
        else:  # a cell that holds only a space comes as a blank
            self._group = self.say("thousands_mark") or "\N{NO-BREAK SPACE}"
            self._point = self.say("decimal_mark")

    def say(self, key: str, otherwise: str = "", /, **figures: str) -> str:
        """Return a key's text, with the figures in the place of the words in braces.

        If the key has no text, ``otherwise`` stands for it, or else the key itself.
        """
        text = self._texts.get(key.casefold(), otherwise or key)
        return _PLACEHOLDER.sub(lambda found: figures.get(found[1], found[0]), text)

    def country(self, code: str) -> str:
        """Return a country's name, which is in English unless the language is a built-in one."""
        names = data.table("country_names").get(code, {}) if self.code != "en" else {}
        return str(names.get(self.code, country_name(code)))

    def fixed(self, value: float, decimals: int = 0) -> str:
        """Return a number with exactly so many decimals, and with its thousands marked."""
        marks = {ord(","): self._group, ord("."): self._point}
        return f"{half_up(value, decimals):,f}".translate(marks)

    def plain(self, value: float, decimals: int = 1) -> str:
        """Return a number with at most so many decimals, and with no zeros at their end."""
        return f"{half_up(value, decimals).normalize():f}".replace(".", self._point)

    def amount(self, value: float) -> Cell:
        """Return an amount for a cell: as a number, or as text if the language has its own marks."""
        return value if self.uses_host_marks else self.fixed(value, 2)

    def money(self, value: float, decimals: int = 0) -> str:
        """Return an amount with its currency. A space follows a code such as USD, but not a sign."""
        sign = self.currency
        minus = "-" if half_up(value, decimals) < 0 else ""
        text = minus + self.say("money", number=self.fixed(abs(value), decimals), currency=sign)
        return text.replace(f"{sign} ", sign) if len(sign) == 1 else text

    def price(self, value: float) -> str:
        """Return the price of a unit of fuel, with two to four decimals."""
        decimals = next(n for n in (2, 3, 4) if half_up(value, n) == half_up(value, 4))
        return self.money(value, decimals)

    def percent(self, share: float, decimals: int = 1) -> str:
        """Return a share as a percentage."""
        return self.say("percent", number=self.plain(100 * share, decimals))

    def date(self, day: datetime.date | str) -> str:
        """Return a date in the language's own form. Text is returned as it is."""
        if isinstance(day, str):
            return day
        parts = {"d": str(day.day), "dd": f"{day:%d}", "mm": f"{day:%m}", "yyyy": str(day.year)}
        return self.say("date", month=self.say(f"month_{day.month}"), **parts)

    def area(self, square_metres: float) -> str:
        """Return an area in m² or ft²."""
        if self.us_units:
            return f"{self.plain(square_metres / _FOOT**2)} ft²"
        return f"{self.plain(square_metres, 2)} m²"

    def length(self, metres: float) -> str:
        """Return a length in metres or feet."""
        return f"{self.plain(metres / _FOOT)} ft" if self.us_units else f"{self.plain(metres, 2)} m"

    def volume(self, litres: float) -> str:
        """Return a volume in whole litres or gallons."""
        unit = "gallon" if self.us_units else "litre"
        return f"{self.fixed(litres / UNITS[unit].size)} {self.say(f'{unit}s')}"

    def mass(self, kg: float, decimals: int = 0) -> str:
        """Return a mass in kg or lb."""
        unit = "lb" if self.us_units else "kg"
        return f"{self.fixed(kg / UNITS[unit].size, decimals)} {unit}"

    def months(self, used: Sequence[float]) -> str:
        """Return the names of the runs of months whose values, from January, are not 0."""
        spans = season.runs(tuple(used)) if 0 in used else [(1, 12)]
        named = (dict.fromkeys(self.say(f"month_{n}") for n in span) for span in spans)
        return ", ".join("\N{EN DASH}".join(span) for span in named)

    def warming(self, kelvin: float) -> str:
        """Return a difference of temperature in °C or °F."""
        return f"{self.plain(kelvin * 1.8)} °F" if self.us_units else f"{self.plain(kelvin)} °C"

    def temperature(self, celsius: float) -> str:
        """Return a temperature in whole °C or °F."""
        if self.us_units:
            return f"{self.plain(celsius * 1.8 + 32, 0)} °F"
        return f"{self.plain(celsius, 0)} °C"
