"""All that the customer's page says, by the names that the workbook asks for."""

import datetime
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from solarxl.notices import LONGEST
from solarxl.project.loads import Load
from solarxl.project.loads.pool import PoolAlone, PoolLoad
from solarxl.project.loads.tank import HotWater, SpaceHeating
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.dates import DAY_ZERO
from solarxl.reports.quote.language import Language
from solarxl.reports.quote.read_inputs.enquiry import shown_currency
from solarxl.reports.quote.read_inputs.form import QuoteForm
from solarxl.reports.quote.word_page import small_print
from solarxl.reports.quote.word_page.benefit import Benefit, MoneySaved
from solarxl.reports.quote.word_page.figures import Figures
from solarxl.reports.quote.word_page.load_wording import LoadWording, text_prefix
from solarxl.reports.quote.word_page.pool import DaysOfSwimming, PoolAloneWording, PoolWording
from solarxl.reports.quote.word_page.tank import HotWaterWording, SpaceHeatingWording

PIECES = 12  # of the small print, which may be longer than a text in a table

# A load that is not named here is not mentioned on the page.
_WORDINGS: dict[type[Load], type[LoadWording]] = {
    HotWater: HotWaterWording,
    SpaceHeating: SpaceHeatingWording,
    PoolLoad: PoolWording,
    PoolAlone: PoolAloneWording,
}
# How the benefit is shown, by the output that measures it for the main load.
_BENEFITS: dict[str, type[Benefit]] = {"npv": MoneySaved, "pool_days_gained": DaysOfSwimming}

_VALID_DAYS = 30
_FIRST_ITEMS = ("collector", "tank", "absorber")  # the categories of the price's first lines
_TILES = ("share", "saving", "payback", "co2")

NamedCells = Iterator[tuple[str, Cell]]


def monthly_bars(project: Project, us_units: bool) -> Rows:
    """Return the chart's bars for each month: the sun's, the one above it and the one below it.

    No bar is less than zero.
    """
    bars = _BENEFITS[project.main_load.measure].monthly_bars(project, us_units)
    return list(np.maximum(bars, 0).T.tolist())


class CustomerPage:
    """The page for one priced project, in the language and the units that the form asks for.

    ``items`` are the lines of the price: a name, a quantity, the price of each and an amount.
    """

    def __init__(
        self, form: QuoteForm, project: Project, figures: Figures, items: Rows, texts: Rows
    ) -> None:
        self.form, self.project, self.figures = form, project, figures
        self.items = [] if cells.is_skipped(items) else items
        sample, currency = str(figures.get("number_sample")), shown_currency(form, project)
        self.words = words = Language(texts, form.text("language"), form.us_units, currency, sample)
        self.loads = [_WORDINGS.get(type(load), LoadWording)(load, words) for load in project.loads]
        self.benefit = _BENEFITS[project.main_load.measure](project, self.loads, figures, words)

    def contents(self) -> dict[str, Cell]:
        """Return each text and figure of the page by its name."""
        parts = (
            self._letterhead(),
            self._item_lines(),
            self._totals(),
            self._tiles_and_verdict(),
            self._small_print(),
            self._chart_words(),
        )
        return {name: cell for part in parts for name, cell in part}

    def _letterhead(self) -> NamedCells:
        form, words, say = self.form, self.words, self.words.say
        # An untouched quote has no date, so that the workbook is the same whenever it is built.
        today = self.figures.get("today") if form.has("customer") else None
        dated, ends = _day(form.typed.get("quote_date", today)), _day(form.typed.get("valid_until"))
        days = form.numbers.get("valid_days", _VALID_DAYS)
        if not ends and not isinstance(dated, str):
            ends = dated + datetime.timedelta(days)
        number = say("number", reference=form.text("reference")) if form.has("reference") else ""
        yield "company", form.text("company") or say("company")
        yield "company_details", form.text("company_details")
        yield "numbered", ", ".join(filter(None, (number, words.date(dated))))
        subject = say(f"{text_prefix(self.loads)}subject")
        if customer := form.text("customer"):
            subject = say("subject_for", subject=subject, customer=customer)
        yield "subject", subject
        until = say("valid_until", date=words.date(ends))
        yield "valid", until if ends else say("valid_for", days=f"{days:g}")
        yield "address", form.text("address")
        yield "system", " + ".join(filter(None, (load.system() for load in self.loads)))

    def _item_lines(self) -> NamedCells:
        """Yield the cells of the price's lines, with those in use closed up at the top."""
        categories = dict(enumerate(_FIRST_ITEMS))
        lines = [self._item_line(row, categories.get(n)) for n, row in enumerate(self.items)]
        for category, line in zip(_FIRST_ITEMS, lines, strict=False):
            yield f"{category}_described", line[0]
        for number, line in enumerate(sorted(lines, key=lambda line: not line[0]), 1):
            for column, cell in zip(("item", "quantity", "each", "amount"), line, strict=True):
                yield f"{column}_{number}", cell

    def _item_line(self, row: list[Cell], category: str | None) -> list[Cell]:
        """Return the four cells of a line, which are empty if its quantity is 0."""
        words = self.words
        name, *values = [*row, None, None, None][:4]
        count, each, amount = (cells.number("items", value or 0.0) for value in values)
        if not count:
            return [""] * 4
        item = words.say(str(name), size=self._size(category, count) if category else "{size}")
        quantity = count if words.uses_host_marks else words.plain(count, 2)
        if self.form.has("installed_price"):
            return [item, quantity, "", ""]
        return [item, quantity, words.amount(each), words.amount(amount)]

    def _size(self, category: str, count: float) -> str:
        """Return the size of one product of a category, which is 0 if no load uses any."""
        for load in self.loads:
            if size := load.sizes(count).get(category):
                return size
        return self.words.volume(0) if category == "tank" else self.words.area(0)

    def _totals(self) -> NamedCells:
        say, figures, rate = self.words.say, self.figures, self.form.numbers.get("vat_rate", 0)
        if isinstance(used := figures.get("vat_used"), float):  # which older quotes do not have
            rate = used
        tax = {"tax": self.form.text("tax_name") or say("vat"), "rate": self.words.percent(rate, 3)}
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

    def _tiles_and_verdict(self) -> NamedCells:
        verdict = [self.benefit.verdict()]
        for name, (figure, caption) in zip(_TILES, self.benefit.tiles(), strict=True):
            yield f"{name}_figure", figure
            yield name, caption
        for load in self.loads:
            verdict += load.verdict()
        yield "verdict", " ".join(verdict)

    def _small_print(self) -> NamedCells:
        text = small_print.text(self.form, self.project, self.loads, self.benefit, self.words)
        for piece in range(PIECES):
            yield f"small_print_{piece + 1}", text[piece * LONGEST : (piece + 1) * LONGEST]

    def _chart_words(self) -> NamedCells:
        metric, us = self.benefit.chart_units
        unit = us if self.form.us_units else metric
        for name, text in self.benefit.chart_texts()._asdict().items():
            yield name, self.words.say(text, unit=unit, currency=self.words.currency)


def _day(cell: Cell) -> datetime.date | str:
    """Return a date if the cell is one or is written as 2026-03-31, and otherwise its text."""
    with suppress(ValueError, OverflowError):
        if isinstance(cell, float):
            return DAY_ZERO.date() + datetime.timedelta(int(cell))
        if isinstance(cell, str) and cell[4:5] == cell[7:8] == "-":
            return datetime.datetime.fromisoformat(cell).date()
    return "" if cell is None else str(cell)
