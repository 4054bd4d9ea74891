"""The price list: the installer's costs, and what the customer pays for fuel."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

from solarxl.analysis.price_list import COLLECTOR_KEYS, PART_COUNTS, TANK_KEYS
from solarxl.project.fuels import UNITS
from solarxl.reading import quantities as q
from solarxl.reports.quote.examples import (
    ABSORBERS,
    AMOUNTS,
    COLLECTORS,
    COVER_RATE,
    PARTS,
    TANKS,
    ExampleProduct,
)
from solarxl.templates.layout import Block, InputCell, Page, Template
from solarxl.templates.layout.style import GENERAL, PERCENT_1, TEXT, TWO
from solarxl.templates.quote import entries
from solarxl.templates.quote.entries import Entry, per

# fmt: off
_TERMS = (
    Entry("margin", "Margin", 0.2, None, "", PERCENT_1,
          "Of the selling price: 20% sells a cost of 80 at 100."),
    Entry("vat_rate", "VAT or sales tax", AMOUNTS["vat_rate"], None, "", PERCENT_1),
    Entry("tax_name", "The tax's name", number=TEXT,
          note="Such as GST. Empty is VAT, in the customer's language."),
    Entry("labour_rate", "Labour, at cost", AMOUNTS["labour_rate"], None, per("an hour"), TWO),
    Entry("labour_hours", "Labour for any system", 12, unit="hours"),
    Entry("hours_per_collector", "Labour for each collector", 2, unit="hours"),
    Entry("hours_per_tank", "Labour for each further tank", 3, unit="hours"),
    Entry("hours_per_absorber", "Labour for each pool absorber", 0.5, unit="hours"),
    Entry("cover_rate", "A pool cover sells at", COVER_RATE, None, per("per m²"), TWO,
          "With its reel and tax. Only to tell the customer if it is the best buy.", True),
    Entry("prices_checked", "I have checked all prices in", number=TEXT,
          note="Your currency, if an example happens to be right in it."),
)
# fmt: on
_FUELS = {
    "electricity": ("Electricity, for a heat pump too", "kWh"),
    "gas": ("Mains gas", "kWh"),
    "oil": ("Heating oil", "litre"),
    "lpg": ("LPG or propane", "kg"),
    "wood": ("Wood pellets", "kg"),
}
_COLLECTOR_TITLES = (
    "Area, m²|η0|a1, W/m²K|a2, W/m²K²|Or SRCC intercept|Slope, W/m²K|Test flow, L/h per m²|b0|Kd"
).split("|")
_TANK_TITLES = ("Litres", "For a kit that is", "Heat loss, W/K")
_PART_TITLES = (
    "In a pumped kit",
    "In a thermosiphon",
    "And per collector",
    "And per further tank",
    "For a pool",
    "And per absorber",
)
_PART_NAMES = (
    "part_fixed",
    "part_thermosiphon",
    "part_each",
    "part_per_tank",
    "part_pool",
    "part_per_absorber",
)
_ABSORBER_KEYS = (*COLLECTOR_KEYS[:6], "a3", "a4", "a6")
_ABSORBER_TITLES = (*_COLLECTOR_TITLES[:6], "a3, J/m³K", "a4", "a6, s/m")

_WIDTHS = (37, 11, 11, 18, 9.5, 9.5, 8.5, 9.5, 9, 5.5, 5.5)
_SPARE_ROWS = 7


def add(template: Template) -> None:
    """Add the sheet Prices, with the example products and prices."""
    note = (
        "These are examples, in euros: overwrite them with your own cost prices, before tax. Use "
        "the spare rows, or insert more in the middle of a table. A size is in the unit of its "
        "heading unless you type another: 32 ft², 80 gal, 0.8 Btu/(h ft² °F)."
    )
    page = Page(template, "Prices", _WIDTHS, "Price list", note)
    top = page.row
    entries.write(page, {"Terms": _TERMS})
    _fuels(page)
    template.name("terms", Block(page.name, top, 0, page.row - top, 4))
    page.heading("Collectors (one kind of rating, from the certificate, for the area given)")
    table = _product_table(page, "collector", COLLECTORS, _COLLECTOR_TITLES, COLLECTOR_KEYS)
    for column, key in enumerate(COLLECTOR_KEYS, 2):
        template.name(f"listed_{key}", table.column(column))
    page.heading("Tanks (an empty heat loss is the most that the EU allows)")
    kinds = {"circulation": ("pumped", "thermosiphon")}
    template.name(
        "tank_sizes", _product_table(page, "tank", TANKS, _TANK_TITLES, TANK_KEYS, kinds).column(2)
    )
    page.heading("Other parts, and how many a kit needs")
    counts = dict.fromkeys(PART_COUNTS, q.MONEY)
    table = _product_table(page, "part", PARTS, _PART_TITLES, PART_COUNTS, counts)
    for column, name in enumerate(_PART_NAMES, 2):
        template.name(name, table.column(column))
    page.heading("Absorbers for pools (a3, a4 and a6 are for wind and sky, if the rating has them)")
    _product_table(page, "absorber", ABSORBERS, _ABSORBER_TITLES, _ABSORBER_KEYS)


def _fuels(page: Page) -> None:
    page.heading(
        "What customers pay for fuel, with tax (empty takes the local mean, for electricity and gas)"
    )
    table = Block(page.name, page.row, 0, len(_FUELS), 3)
    for row, (fuel, (label, unit)) in enumerate(_FUELS.items()):
        name = f"{fuel}_price"
        unit_name = "" if fuel == "electricity" else f"{fuel}_unit"  # which is always the kWh
        price = InputCell(None, q.MONEY, True)
        beside = InputCell(unit, [*UNITS]) if unit_name else unit
        page.line(name, label, price, beside, note=unit_name, marked=name)
        if unit_name:
            page.template.name(unit_name, table.part(row, 2))
    page.template.name("fuel_prices", table)


def _product_table(
    page: Page,
    kind: str,
    examples: Sequence[ExampleProduct],
    titles: Sequence[str],
    keys: Sequence[str],
    rules: Mapping[str, Any] | None = None,
) -> Block:
    """Write a table of products with spare rows, under the keys that the functions look for."""
    page.header(["Name", '="Cost, "&currency_used', *titles])
    page.keys(["name", "price", *keys])
    columns = [None, q.MONEY, *map((rules or {}).get, keys)]
    rows = [(each.name, each.cost, *each.figures) for each in examples] + [()] * _SPARE_ROWS
    table = page.reserve(len(rows), len(columns))
    for row, values in enumerate(rows, table.top):
        for column, (rule, value) in enumerate(zip_longest(columns, values)):
            look = {"align": "right" if column else "left"}
            page.put(
                row, column, InputCell(value, rule, True), look, TWO if column == 1 else GENERAL
            )
    page.template.name(f"{kind}_list", table.part(-1, 0, table.height + 1, table.width))
    page.mark(table.part(0, 1, table.height), f"$A{table.top + 1}")
    page.template.name(f"{kind}_names", table.column(0))
    page.template.name(f"{kind}_costs", table.column(1))
    return table
