"""Semenchenko (2020): the same system appraised in Porto and in Lutsk."""

from collections.abc import Sequence
from typing import Any

from solarxl.engine.costs import LARGEST_FIELD, MODELS
from solarxl.reading import quantities as q
from solarxl.templates.layout import (
    HOW_TO_USE,
    Block,
    Chart,
    ChartSeries,
    Front,
    InputCell,
    Page,
    Template,
    Tile,
)
from solarxl.templates.layout.style import (
    GENERAL,
    KEY,
    LABEL,
    ONE,
    PALE,
    PERCENT_1,
    PERCENT_2,
    REMARK,
    THREE,
    TWO,
    WHOLE,
)
from solarxl.templates.papers.comparison import Figure, compare

SOURCE = "Semenchenko (2020)"
CITIES = {"porto": "Porto", "lutsk": "Lutsk"}
CASES = {"porto": "Porto", "lutsk_gas": "Lutsk, gas", "lutsk_electric": "Lutsk, electric"}
PARTS = ("collector", "tank", "pump", "installation", "pipework", "fluid", "total")

DISCOUNT_RATES = (0.05, 0.04, 0.03, 0.02, 0.01, 0.005)
ESCALATIONS = (0.04, 0.028, 0.02, 0.01, 0.005)
TABLE_7 = {
    "porto": (-360.43, -190.76, -5.32, 197.67, 420.26, 539.61),
    "lutsk_electric": (-525.86, -281.21, -0.23, 323.62, 698.23, 907.47),
}
TABLE_8 = {
    "porto": (199.67, -5.32, -133.40, -284.46, -356.40),
    "lutsk_electric": (351.27, -0.23, -208.70, -443.61, -551.33),
}

TILES = (
    *(Tile(f"{case}_npv", f"{title}: NPV, €") for case, title in CASES.items()),
    *(Tile(f"{case}_irr", f"{title}: rate of return", PERCENT_1) for case, title in CASES.items()),
)
_WIDTHS = (28, *[13.6] * 6)
_FIELDS = ("label", "value", "", "", "unit", "key")
_KEY = range(_FIELDS.index("key"), len(_WIDTHS))


def fill(template: Template) -> None:
    """Add all the sheets of the workbook on Porto and Lutsk."""
    title, note = "Porto and Lutsk: is it worth it?", f"{SOURCE}. {HOW_TO_USE}"
    front = Front(template, "Inputs", title, note, TILES, widths=_WIDTHS, fields=_FIELDS)
    _inputs(front)
    results = Page(template, "Results", _WIDTHS, "Results", f"After {SOURCE}.")
    front.beside(_appraisal(results))
    _costs(results)
    _paper(template, *_sensitivity(template))


def _section(page: Page, heading: str, columns: dict[str, str]) -> Block:
    """Write a heading over a column for each city or case, and return the columns' titles."""
    page.heading(heading)
    titles = page.header(["", *columns.values(), *[""] * (len(_WIDTHS) - 1 - len(columns))])
    stars = KEY | {"bg_color": PALE, "bottom_color": "black"}
    page.put(titles.top, _KEY[0], f"* is {', '.join(columns)}", stars)
    return titles.part(0, 1, 1, len(columns))


def _named_row(
    page: Page,
    prefixes: Sequence[str],
    name: str,
    label: str,
    values: Sequence[Any],
    unit: str,
    number: str,
) -> Block:
    """Write a named cell for each city or case. In a formula, ``@`` stands for its prefix."""
    page.put(page.row, 0, label, LABEL)
    for column, (prefix, value) in enumerate(zip(prefixes, values, strict=True), 1):
        cell = value.replace("@", f"{prefix}_") if isinstance(value, str) else value
        page.template.name(f"{prefix}_{name}", page.put(page.row, column, cell, number=number))
    for column in range(len(prefixes) + 1, _FIELDS.index("unit")):
        page.put(page.row, column, None)
    page.put(page.row, _FIELDS.index("unit"), unit, REMARK)
    page.wide(f"*_{name}", KEY, span=_KEY)
    return page.reserve(1, len(prefixes), 1)


def _inputs(page: Page) -> None:
    _section(page, "Appraisal", CASES)
    for name, label, values, rule, unit, number in (
        ("investment", "Investment, as printed", (3088.76, 2973.36, 2973.36), q.MONEY, "€", TWO),
        ("saving", "Saving, first year", (267.5, 154.16, 155.96), q.MONEY, "€", TWO),
        ("escalation", "Rise of the saving", (0.04, 0.025, 0.03), q.RATE, "a year", PERCENT_1),
        ("discount_rate", "Discount rate", (0.004, 0.05, 0.05), q.RATE, "a year", PERCENT_1),
        ("years", "Horizon", (12, 20, 20), q.YEARS, "years", GENERAL),
    ):
        _named_row(
            page, list(CASES), name, label, [InputCell(v, rule) for v in values], unit, number
        )
    _section(page, "Systems", CITIES)
    systems: tuple[tuple[str, str, Sequence[Any], Any, str], ...] = (
        ("daily_volume", "Hot water", (120, 150), q.DAILY_VOLUME, "litres a day"),
        ("area", "Collector area", (4, 6), q.Quantity("m²", 0.5, LARGEST_FIELD), "m²"),
        ("tank", "Tank", (200, 300), q.TANK, "litres"),
        ("loss", "Loss coefficient F'UL", (3.68, 3.778), q.LOSS_COEFFICIENT, "W/(m² K)"),
        ("pump", "Pump flow, as printed", (0.122, 0.181), q.PUMP_FLOW, "m³/h"),
        ("model", "Cost model", ("portugal", "ukraine"), list(MODELS), ""),
    )
    for name, label, pair, allowed, unit in systems:
        _named_row(
            page, list(CITIES), name, label, [InputCell(v, allowed) for v in pair], unit, GENERAL
        )
    page.heading("Both systems")
    page.line("temp_rise", "Temperature rise", InputCell(35, q.Quantity("K", 1, 100)), "K")
    page.line("efficiency", "Collector efficiency", InputCell(0.8, q.PART))
    page.line("specific_heat", "Specific heat", InputCell(4045, q.SPECIFIC_HEAT), "J/(kg K)")
    page.line("density", "Density", InputCell(1002, q.Quantity("kg/m³", 500, 2500)), "kg/m³")
    page.heading("Held fixed in the sensitivity tables")
    page.line(
        "fixed_escalation", "Rise of the saving", InputCell(0.028, q.RATE), "a year", PERCENT_1
    )
    page.line("fixed_discount_rate", "Discount rate", InputCell(0.03, q.RATE), "a year", PERCENT_1)


def _appraisal(page: Page) -> Chart:
    cases = _section(page, "Appraisal", CASES)
    series = "@investment,@saving,@discount_rate,@years,@escalation"
    payback = f'=IF(#{page.row + 1}<0,"never",PAYBACK_SERIES({series}))'  # "#" is the column
    for name, label, formula, unit, number in (
        ("npv", "Net present value", f"=NPV_SERIES({series})", "€", TWO),
        (
            "irr",
            "Internal rate of return",
            "=IRR_SERIES(@investment,@saving,@years,@escalation)",
            "a year",
            PERCENT_2,
        ),
        ("pi", "Profitability index", f"=PI_SERIES({series})", "", THREE),
        ("payback", "Discounted payback", payback, "years", ONE),
        (
            "life",
            "Simple payback, rounded up",
            "=ROUNDUP(PAYBACK_SIMPLE(@investment,@saving),0)",
            "years",
            GENERAL,
        ),
    ):
        formulas = [formula.replace("#", column) for column in "BCD"]
        _named_row(page, list(CASES), name, label, formulas, unit, number)
    bars = []
    for name, label, formula in (
        ("outlay", "Investment", "=@investment"),
        ("present_savings", "Savings, in today's money", "=@npv+@investment"),
    ):
        cells = _named_row(page, list(CASES), name, label, [formula] * 3, "€", TWO)
        bars.append(ChartSeries(label, str(cases), str(cells)))
    return Chart("columns", "Do the savings repay the investment?", bars, y_title="€")


def _costs(page: Page) -> None:
    heads = _section(page, "Size, and cost by the laws at the printed pump flows", CITIES)
    demand, flow = (
        "=DHW_DEMAND(@daily_volume,temp_rise)",
        "=PUMP_FLOW(@area,@loss,specific_heat,density)",
    )
    _named_row(page, list(CITIES), "demand", "Heat needed", [demand] * 2, "kWh a year", WHOLE)
    _named_row(page, list(CITIES), "flow", "Flow needed", [flow] * 2, "m³/h", THREE)
    parts = Block(page.name, page.row, 0, len(PARTS) - 1, 3)
    for part in PARTS:
        cost = "=VLOOKUP($A{r},COST_BREAKDOWN(@area,@tank,efficiency,,@pump,@model),2,FALSE)"
        _named_row(page, list(CITIES), f"{part}_cost", part.capitalize(), [cost] * 2, "€", ONE)
    bars = [ChartSeries(f"={heads.at(0, i - 1)}", parts.column(0), parts.column(i)) for i in (1, 2)]
    page.charts(Chart("columns", "Where the money goes (Figures 7 and 8)", bars, y_title="€"))


def _sensitivity(template: Template) -> tuple[Block, Block]:
    note = f"{SOURCE}, Tables 7 and 8. Lutsk is the electric case."
    page = Page(template, "Sensitivity", [18] * 5, "Sensitivity", note)
    tables, charts = [], []
    for title, values, rates in (
        ("Discount rate", DISCOUNT_RATES, "{0},@years,fixed_escalation"),
        ("Rise of the saving", ESCALATIONS, "fixed_discount_rate,@years,{0}"),
    ):
        page.heading(f"By {title.lower()}")
        titles = [title, "Porto, NPV €", "Lutsk, NPV €", "Porto, PI", "Lutsk, PI"]
        table = page.table(titles, [[InputCell(value, q.RATE)] for value in values], [PERCENT_1])
        for column, (function, case) in enumerate(
            ((f, c) for f in ("NPV", "PI") for c in TABLE_7), 1
        ):
            formula = f"={function}_SERIES(@investment,@saving,{rates.format(table.column(0))})"
            number = TWO if function == "NPV" else THREE
            page.array(
                table.part(0, column, table.height), formula.replace("@", f"{case}_"), [number]
            )
        lines = [
            ChartSeries(city, table.column(0), table.column(i))
            for i, city in enumerate(CITIES.values(), 1)
        ]
        charts.append(Chart("lines", f"NPV by {title.lower()}", lines, title, "€", "0%"))
        tables.append(table)
    page.charts(*charts)
    return tables[0], tables[1]


def _paper(template: Template, by_rate: Block, by_rise: Block) -> None:
    cut = "Holds; the print is cut off, not rounded."
    flows = "The equation gives more; Table 5 also swaps the density and the specific heat."
    pump = "Not the law's price at the printed flow; Porto's 327 is the price at 1.1 m³/h."
    total = "The printed total is the sum of the printed parts, with their dearer pump."
    figures = []
    for label, name, printed, number, why in (
        ("demand, kWh a year", "demand", (1783, 2228), WHOLE, "Holds."),
        ("collector, €", "collector_cost", (1353, 1320), ONE, "Holds."),
        ("tank, €", "tank_cost", (967, 1037), ONE, "Holds."),
        ("pump flow, m³/h", "flow", (0.122, 0.181), THREE, flows),
        ("pump, €", "pump_cost", (327, 185), ONE, pump),
        ("total, €", "total_cost", (3088.76, 2973.36), TWO, total),
    ):
        for (city, title), value in zip(CITIES.items(), printed, strict=True):
            figures.append(Figure(f"{title}, {label}", value, f"={city}_{name}", number, why))
    for label, name, three, number, why in (
        ("NPV, €", "npv", (820.78, -615.19, -483.49), TWO, "Holds."),
        ("IRR", "irr", (0.04, 0.026, 0.031), PERCENT_2, "Holds; printed with fewer digits."),
        ("PI", "pi", (1.26, 0.79, 0.83), THREE, cut),
    ):
        for (case, title), value in zip(CASES.items(), three, strict=True):
            figures.append(Figure(f"{title}: {label}", value, f"={case}_{name}", number, why))
    for number_, tables, rates, block in (
        (7, TABLE_7, DISCOUNT_RATES, by_rate),
        (8, TABLE_8, ESCALATIONS, by_rise),
    ):
        for column, (case, values) in enumerate(tables.items(), 1):
            for row, (rate, value) in enumerate(zip(rates, values, strict=True)):
                label = f"Table {number_}, {CASES[case]}, at {rate:.1%}: NPV, €"
                figures.append(Figure(label, value, f"={block.at(row, column)}", TWO))
    compare(template, SOURCE, figures)
