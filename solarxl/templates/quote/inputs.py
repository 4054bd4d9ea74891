"""The installer's quote: its inputs and price list, and the sheets that follow from them."""

from typing import Any

from solarxl import quantities as q
from solarxl.project.keys import FUELS, KEYS
from solarxl.templates.kit import lists, statement
from solarxl.templates.kit.pages import HOW_TO_USE, Input, Page, Template
from solarxl.templates.kit.style import (
    GENERAL,
    ONE,
    PERCENT,
    PERCENT_1,
    TEXT,
    THREE,
    TWO,
    WHOLE,
)
from solarxl.templates.quote import offer, workings

SPARE_ROWS = 15

COLLECTORS = (
    ("Flat plate collector, 2.5 m²", 380, 2.5, 0.74, 3.5, 0.015, 0.1),
    ("Flat plate collector, 2.0 m²", 320, 2.0, 0.74, 3.5, 0.015, 0.1),
    ("Evacuated tube collector, 2.0 m²", 520, 2.0, 0.691, 1.55, 0.0117, 0.1),
)
TANKS = tuple(
    (f"Solar tank, {litres} litres", cost, litres)
    for litres, cost in ((150, 520), (200, 600), (300, 740), (500, 1050), (1000, 1800))
)
PARTS = (
    ("Pump station and controller", 260, 1, 0),
    ("Roof mounting", 45, 0, 1),
    ("Insulated pipework and fittings", 160, 1, 0),
    ("Expansion vessel, mixing valve and fluid", 110, 1, 0),
)


def _key(name: str, value: Any, optional: bool = False) -> Input:
    return Input(value, KEYS[name].quantity, optional)


def fill(template: Template) -> None:
    inputs = Page(
        template,
        "Inputs",
        (30, 34, 13, 46),
        "Quote: inputs",
        f"{HOW_TO_USE} The customer sees the Quote sheet alone.",
    )
    customer = Page(template, "Quote", offer.WIDTHS)
    _prices(template)
    items, monthly = workings.add(template)
    cash = statement.add(template, "SOLAR_CASHFLOW(project)", "the quote's currency")
    lists.add(template)
    _inputs(inputs)
    offer.fill(customer, items, monthly, cash)


def _inputs(page: Page) -> None:
    page.heading("Check")
    problem = 'IF(LEFT(system_check,5)="Error",system_check,SOLAR_CHECK(project))'
    check = page.check(f'=IF(input_check="OK",{problem},"Error: "&input_check)', 2)
    page.template.name("check", check)
    page.sheet.freeze_panes(page.row, 0)
    page.heading("Who")
    for name, label, example in (
        ("company", "Your company", "Your company"),
        ("company_details", "Its address, phone and email", "Address, phone and email"),
        ("customer", "Customer", "Customer's name"),
        ("address", "Customer's address", "Customer's address"),
        ("reference", "Quote number", "0001"),
        ("quote_date", "Date, as it should print", None),
    ):
        page.line(name, label, Input(example), "", TEXT)
    page.heading("The home")
    page.line(
        "site", "Nearest site", Input("Lisbon", "site_list"), note="Choose one with a like climate."
    )
    note = "Optional; it replaces the site. A path from this workbook's folder, or a whole one."
    page.line("weather_file", "Or a weather file", Input(None), "", TEXT, note)
    page.line("people", "People", Input(4, q.Quantity("", 0.5, 200)))
    page.line(
        "litres_per_person", "Hot water for each", _key("litres_per_person", 40), "litres a day"
    )
    page.line("set_temp", "At a temperature of", _key("set_temp", 60), "°C")
    page.line("tilt", "Roof tilt", _key("tilt", 35), "degrees", note="0 is flat.")
    note = "North 0, east 90, south 180, west 270."
    page.line("azimuth", "Roof direction", _key("azimuth", 180), "degrees", note=note)
    page.line("fuel", "Present fuel", Input("electricity", list(FUELS)))
    note = "With tax. For oil, a tenth of the price of a litre."
    page.line(
        "fuel_price", "Its price", _key("fuel_price", 0.22), '=currency&" per kWh"', THREE, note
    )
    note = "For the pump, when the fuel is not electricity."
    price = _key("electricity_price", 0.22)
    page.line("electricity_price", "Electricity price", price, '=currency&" per kWh"', THREE, note)
    page.heading("The system")
    page.line(
        "collector",
        "Collector",
        Input(COLLECTORS[0][0], "collector_names"),
        note="From the Prices sheet.",
    )
    page.line(
        "target_fraction",
        "Share of hot water to aim for",
        _key("target_fraction", 0.7),
        "",
        PERCENT,
    )
    page.line("", "Suggested collectors", "=suggested_collectors")
    note = "Leave it empty to take the suggestion."
    page.line(
        "collectors",
        "Your own count",
        Input(None, q.Quantity("", 1, 500, whole=True), True),
        note=note,
    )
    page.line("", "Suggested tank", "=suggested_tank")
    page.line("tank", "Your own tank", Input(None, "tank_names"), note=note)
    page.heading("Assumptions")
    page.line("years", "Life of the system", Input(20, q.YEARS), "years")
    page.line("fuel_escalation", "Rise of prices", Input(0.02, q.RATE), "a year", PERCENT_1)
    page.line("discount_rate", "Discount rate", Input(0.03, q.RATE), "a year", PERCENT_1)
    page.line("maintenance", "Servicing", Input(30, q.MONEY), '=currency&" a year"', WHOLE)
    note = "Cut from the sunshine on the collector."
    page.line(
        "shading",
        "Allowance for dirt and shade",
        Input(0.05, q.Quantity("", 0, 0.9)),
        "",
        PERCENT,
        note,
    )
    page.heading("Result")
    page.line("", "The customer pays", "=net_investment", "=currency", TWO)
    page.line("", "Hot water from the sun", "=solar_fraction", "", PERCENT)
    page.line("", "Payback", "=payback", "years", ONE)


def _list(page: Page, titles: list[str], names: list[str], rows: Any, rules: list[Any]) -> None:
    """A price table with spare rows, and a name for each column."""
    padded = [*rows, *[[None] * len(titles)] * (SPARE_ROWS - len(rows))]
    cells = [
        [Input(value, rule, True) for value, rule in zip(row, [None, *rules], strict=True)]
        for row in padded
    ]
    table = page.table(titles, cells, [GENERAL, TWO, *[GENERAL] * len(titles)])
    for column, name in enumerate(names):
        page.template.name(name, table.column(column))


def _prices(template: Template) -> None:
    note = (
        "These are examples: overwrite them with your own cost prices, before VAT. Use the spare "
        "rows, or insert more in the middle of a table."
    )
    page = Page(template, "Prices", (40, *[13] * 6), "Price list", note)
    page.heading("Terms")
    page.line("currency", "Currency", Input("€"), "", TEXT)
    note = "A share of the selling price: 20% sells a cost of 80 at 100."
    page.line("margin", "Margin", Input(0.2, q.PART), "", PERCENT_1, note)
    page.line("vat_rate", "VAT", Input(0.06, q.PART), "", PERCENT_1)
    page.line(
        "grant", "Grant", Input(0, q.MONEY, True), "=currency", TWO, "Taken off the total with VAT."
    )
    page.line("labour_rate", "Labour, at cost", Input(30, q.MONEY), '=currency&" an hour"', TWO)
    page.line("labour_hours", "Labour for any system", Input(12, q.MONEY), "hours")
    page.line("hours_per_collector", "And for each collector", Input(2, q.MONEY), "hours")
    page.heading("Collectors (figures from the certificate, all on the same area)")
    physics = ("collector_area", "eta0", "a1", "a2", "b0")
    _list(
        page,
        ["Name", "Cost", "Area, m²", "η0", "a1", "a2", "b0"],
        ["collector_names", "collector_costs", *(f"listed_{key}" for key in physics)],
        COLLECTORS,
        [q.MONEY, *(KEYS[key].quantity for key in physics)],
    )
    page.heading("Tanks")
    _list(
        page,
        ["Name", "Cost", "Litres"],
        ["tank_names", "tank_costs", "tank_sizes"],
        TANKS,
        [q.MONEY, q.TANK],
    )
    page.heading("Other parts")
    titles = ["Name", "Cost", "In any system", "Per collector"]
    _list(
        page, titles, ["part_names", "part_costs", "part_fixed", "part_each"], PARTS, [q.MONEY] * 3
    )
