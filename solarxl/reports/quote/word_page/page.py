"""All that the customer's page says, by name."""

import datetime
import math
from collections.abc import Iterator
from contextlib import suppress

from solarxl.analysis.rivals.pool import cover_advice
from solarxl.errors import MISSING, InputError
from solarxl.notices import LONGEST
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.dates import DAY_ZERO
from solarxl.reading.text import fold, half_up
from solarxl.reports.quote.language import Language
from solarxl.reports.quote.read_inputs.form import QuoteInputs
from solarxl.reports.quote.word_page import pool, small_print

PIECES = 12  # of the small print, which may be longer than a text in a table
_VALID_DAYS = 30
_DESCRIBED = ("collector", "tank", "absorber")
_TILES = ("share", "saving", "payback", "co2")
_OF_CHARTS = ("heat_chart", "from_sun", "from_heater", "balance_chart", "solar_line", "other_line")

Words = Iterator[tuple[str, Cell]]


class Figures:
    """A table of names and the values that a workbook has worked out."""

    def __init__(self, rows: Rows) -> None:
        self._cells = {fold(str(row[0])): row[1] for row in rows if len(row) > 1}

    def get(self, name: str) -> Cell:
        return self._cells.get(fold(name))

    def __getitem__(self, name: str) -> float:
        if self.get(name) is None:
            raise InputError(f"figures has no {name}: add a row for it.", kind=MISSING)
        return cells.number(name, self.get(name))


class CustomerPage:
    """``items`` are the lines of the price: a name, a quantity, the price of each, an amount."""

    def __init__(
        self, job: QuoteInputs, project: Project, figures: Figures, items: Rows, texts: Rows
    ) -> None:
        self.job, self.project, self.figures = job, project, figures
        self.items = [] if cells.is_skipped(items) else items
        sample = str(figures.get("number_sample"))
        currency = job.text("currency")
        self.words = Language(texts, job.text("language"), job.us_units, currency, sample)
        self.cover = cover_advice(project)
        # How the keys of texts start: by what the kit serves, and by the heat that it saves.
        self.serves = ("pool_" if project.pool.alone else "both_") * project.pool.exists
        self.heats = self.serves * project.pool.heated

    def said(self) -> dict[str, Cell]:
        parts = self._letterhead, self._items, self._totals, self._benefits, self._small_print
        return {name: cell for part in (*parts, self._charts) for name, cell in part()}

    def _letterhead(self) -> Words:
        job, words, say = self.job, self.words, self.words.say
        # An untouched quote has no date, so that the workbook is the same whenever it is built.
        today = self.figures.get("today") if job.has("customer") else None
        dated, ends = _day(job.typed.get("quote_date", today)), _day(job.typed.get("valid_until"))
        days = job.numbers.get("valid_days", _VALID_DAYS)
        if not ends and not isinstance(dated, str):
            ends = dated + datetime.timedelta(days)
        number = say("number", reference=job.text("reference")) if job.has("reference") else ""
        yield "company", job.text("company") or say("company")
        yield "company_details", job.text("company_details")
        yield "numbered", ", ".join(filter(None, (number, words.date(dated))))
        subject, customer = say(f"{self.serves}subject"), job.text("customer")
        addressed = say("subject_for", subject=subject, customer=customer)
        yield "subject", addressed if customer else subject
        until = say("valid_until", date=words.date(ends))
        yield "valid", until if ends else say("valid_for", days=f"{days:g}")
        yield "address", job.text("address")
        areas = zip((self.project.loop.circulation, "pool_system"), self._areas, strict=True)
        yield "system", " + ".join(say(text, area=words.area(area)) for text, area in areas if area)

    @property
    def _areas(self) -> tuple[float, float]:
        """For the hot water, and for the pool."""
        area, keys = self.project.collector.area, self.project.pool
        return (0.0, area) if keys.alone else (area, keys.absorbers)

    def _items(self) -> Words:
        """The first lines are those of _DESCRIBED. The lines in use close up."""
        lines = [self._line(*pair) for pair in enumerate(self.items)]
        for what, line in zip(_DESCRIBED, lines, strict=False):
            yield f"{what}_described", line[0]
        for number, line in enumerate(sorted(lines, key=lambda line: not line[0]), 1):
            for column, cell in zip(("item", "quantity", "each", "amount"), line, strict=True):
                yield f"{column}_{number}", cell

    def _line(self, place: int, row: list[Cell]) -> list[Cell]:
        words, project = self.words, self.project
        name, *values = [*row, None, None, None][:4]
        count, each, amount = (cells.number("items", value or 0.0) for value in values)
        if not count:
            return [""] * 4
        field, absorbers = (words.area(area / count) for area in self._areas)
        sizes = field, words.volume(project.main_load.tank_volume / count), absorbers
        item = words.say(str(name), size=sizes[place] if place < len(sizes) else "{size}")
        prices = ["", ""] if self.job.has("installed_price") else map(words.amount, (each, amount))
        return [item, count if words.as_host else words.plain(count, 2), *prices]

    def _totals(self) -> Words:
        say, figures, rate = self.words.say, self.figures, self.job.numbers.get("vat_rate", 0)
        tax = {"tax": self.job.text("tax_name") or say("vat"), "rate": self.words.percent(rate, 3)}
        total, net = figures["investment"], figures["net_investment"]
        years = self.project.price.grant_years
        texts = {"grant": "later_grant", "after_grant": "after_later_grant"} if years else {}
        for name, shown, amount in (
            ("before_tax", rate, figures["before_vat"]),
            ("tax_at", rate, figures["vat_amount"]),
            ("total", True, total),
            ("grant", figures["grant_amount"], net - total),
            ("after_grant", figures["grant_amount"], net),
        ):
            yield name, say(texts.get(name, name), years=f"{years:g}", **tax) if shown else ""
            yield f"{name}_amount", self.words.amount(amount) if shown else ""

    def _benefits(self) -> Words:
        project, words, npv = self.project, self.words, self.figures["npv"]
        if pool.gains_only_days(project):
            tiles, verdict = pool.tiles(project, -self.figures["first_year_saving"], words), []
        else:
            terms = {"years": f"{project.money.years:g}", "sum": words.money(abs(npv))}
            tiles, verdict = self._savings(), [words.say("loss" if npv < 0 else "gain", **terms)]
        for name, (figure, label) in zip(_TILES, tiles, strict=True):
            yield f"{name}_figure", figure
            yield name, label
        if project.pool.exists:
            verdict += pool.verdict(project, self.cover, words)
        yield "verdict", " ".join(verdict)

    def _savings(self) -> Iterator[tuple[str, str]]:
        words, say, figures = self.words, self.words.say, self.figures
        share = words.percent(min(figures["solar_fraction"], small_print.MOST_SHARE), 0)
        is_more = figures["solar_fraction"] >= small_print.MOST_SHARE + 0.005
        yield say("over", share=share) if is_more else share, say(f"{self.heats}share")
        digits = 1 - math.floor(math.log10(max(abs(figures["saving_low"]), 10)))  # two significant
        ends = {
            end: words.money(float(half_up(figures[f"saving_{end}"], digits)))
            for end in ("low", "high")
        }
        yield words.money(figures["first_year_saving"]), f"{say('saving')}\n{say('likely', **ends)}"
        if isinstance(payback := figures.get("payback"), float):
            yield words.fixed(payback, 1), say("payback")
        else:
            yield say("no_payback"), say("within", years=f"{self.project.money.years:g}")
        yield words.mass(figures["co2_kg"]), say("co2")

    def _small_print(self) -> Words:
        amounts = {name: self.figures[name] for name in small_print.FIGURES}
        text = small_print.paragraph(self.job, self.project, amounts, self.cover, self.words)
        for piece in range(PIECES):
            yield f"small_print_{piece + 1}", text[piece * LONGEST : (piece + 1) * LONGEST]

    def _charts(self) -> Words:
        saved = "saved_and_granted" if self.project.price.later_grant else "saved_so_far"
        texts = f"{self.heats}heat_chart from_sun from_heater balance_chart {saved} paid_at_start"
        unit = "kBtu" if self.job.us_units else "kWh"
        if pool.gains_only_days(self.project):
            texts = "temp_chart solar_adds without_solar days_chart with_solar without_solar"
            unit = "°F" if self.job.us_units else "°C"
        for name, text in zip(_OF_CHARTS, texts.split(), strict=True):
            yield name, self.words.say(text, unit=unit, currency=self.words.currency)


def _day(cell: Cell) -> datetime.date | str:
    """A date, if the cell is one or is written as 2026-03-31; otherwise its text."""
    with suppress(ValueError, OverflowError):
        if isinstance(cell, float):
            return DAY_ZERO.date() + datetime.timedelta(int(cell))
        if isinstance(cell, str) and cell[4:8:3] == "--":
            return datetime.datetime.fromisoformat(cell).date()
    return "" if cell is None else str(cell)
