"""The analyst's study: one project table, and a dashboard of what follows from it."""

from typing import Any

from solarxl.project.keys import KEYS, Key
from solarxl.project.outputs import OUTPUTS
from solarxl.templates.feasibility import studies
from solarxl.templates.kit import lists, statement, style
from solarxl.templates.kit.charts import Chart, Series
from solarxl.templates.kit.pages import Block, Input, Page, Template
from solarxl.templates.kit.style import AMBER, FOUR, GENERAL, ONE, PERCENT, PERCENT_1, TEXT, WHOLE

EXAMPLE = {
    "site": "Lisbon",
    "tilt": 40,
    "collector": "flat_plate",
    "collectors": 4,
    "tank_volume": 500,
    "people": 12,
    "fuel": "gas",
    "fuel_price": 0.11,
    "discount_rate": 0.04,
    "years": 20,
    "fuel_escalation": 0.02,
    "roof_area": 30,
    "target_fraction": 0.6,
}

# Keys that a spreadsheet would take for a cell, a column or one of our functions.
_NAMES = {key: f"collector_{key}" for key in ("eta0", "a1", "a2", "b0", "kd", "iam")}
_NAMES |= {"sky": "sky_model", "fuel_saving": "stated_saving", "collector_area": "panel_area"}
_LISTS = {"site": "site_list", "collector": "collector_list", "profile": "profile_list"}
_CHECK = style.LABEL | {"font_size": 10}

_HEADLINES = (
    ("solar_fraction", "solar_fraction", "Solar fraction", PERCENT_1),
    ("solar_kwh", "solar_kwh", "Solar heat", WHOLE),
    ("yield_kwh_m2", "yield_kwh_m2", "Yield", WHOLE),
    ("area", "area_used", "Collector area", ONE),
    ("tank_volume", "tank_used", "Tank", WHOLE),
    ("stagnation_hours", "stagnation_hours", "Stagnation", WHOLE),
    ("co2_kg", "co2_kg", "CO₂ avoided", WHOLE),
    ("investment", "total_investment", "Investment", WHOLE),
    ("first_year_saving", "first_year_saving", "Saving, first year", WHOLE),
    ("npv", "npv", "Net present value", WHOLE),
    ("irr", "irr", "Internal rate of return", PERCENT_1),
    ("payback", "payback", "Discounted payback", ONE),
    ("simple_payback", "simple_payback", "Simple payback", ONE),
    ("lcoh", "cost_of_heat", "Cost of solar heat", FOUR),
)


def fill(template: Template) -> None:
    _project(template)
    note = "Everything here follows from the Project sheet."
    dashboard = Page(template, "Dashboard", (24, 13, 16, 24, 13, 16), "Dashboard", note)
    summary, months = _monthly(template)
    cash = statement.add(template, "SOLAR_CASHFLOW(project)", "the project's currency")
    studies.sizing(template)
    tornado, histogram = studies.tornado(template), studies.risk(template)
    studies.options(template)
    studies.portfolio(template)
    lists.add(template)

    dashboard.check("=check", 3, _CHECK)
    dashboard.heading("Results")
    half = len(_HEADLINES) // 2
    for number, (output, name, label, shown) in enumerate(_HEADLINES):
        row, left = dashboard.row + number % half, number // half * 3
        dashboard.put(row, left, label, style.LABEL)
        formula = f'=VLOOKUP("{output}",{summary},2,FALSE)'
        template.name(name, dashboard.put(row, left + 1, formula, style.RESULT, shown))
        dashboard.put(
            row, left + 2, OUTPUTS[output].unit.replace("fraction", "").strip(), style.REMARK
        )
    dashboard.row += half
    dashboard.heading("Decisions")
    best = '=IF(decision="build",best_collectors&" collectors, "&best_tank&" litres, tilt "&best_tilt&"°","")'
    dashboard.line("", "Best design", "=decision", note=best)
    dashboard.line(
        "",
        "Chance of a loss",
        "=chance_of_loss",
        "",
        PERCENT_1,
        "Over the ranges on the Risk sheet.",
    )
    price = '=IF(ISNUMBER(npv),IFERROR(SOLAR_BREAKEVEN(project,"fuel_price"),"none"),npv)'
    dashboard.line("breakeven_fuel_price", "Break-even fuel price", price, "money per kWh", FOUR)
    balance = [Series("Balance", cash.years, cash.balance)]
    dashboard.charts(months, Chart("lines", "Discounted balance, before salvage", balance, "Year"))
    dashboard.charts(tornado, histogram)


def _input(key: Key) -> tuple[Input, str]:
    """A key's cell and its number format."""
    rule: Any = (
        _LISTS.get(key.name) or key.choices or (key.quantity if key.lengths == (1,) else None)
    )
    number = (
        PERCENT_1
        if key.unit.startswith("fraction") and key.name != "heater_efficiency"
        else GENERAL
    )
    cell = Input(EXAMPLE.get(key.name), rule, optional=True)
    return cell, number if key.lengths == (1,) else TEXT


def _project(template: Template) -> None:
    note = (
        "Fill in what you know; an empty cell takes its default. Type a list into one cell, with "
        "spaces between its values. The box below checks the table."
    )
    page = Page(template, "Project", (23, 16, 15, 30, 52), "The project", note)
    page.sheet.fit_to_pages(1, 0)
    template.name("check", page.check("=SOLAR_CHECK(project)", 3, _CHECK))
    page.header(["Key", "Value"])
    for column, title in enumerate(("Unit", "Default", "Meaning"), 2):
        page.put(page.row - 1, column, title, style.COLUMN | {"align": "left", "indent": 1})
    page.sheet.freeze_panes(page.row, 0)
    page.sheet.repeat_rows(page.row - 1)
    top, group = page.row, ""
    for key in KEYS.values():
        if key.group != group:
            group = key.group
            page.heading(group.upper())
        cell, number = _input(key)
        page.put(page.row, 0, key.name, style.LABEL)
        template.name(_NAMES.get(key.name, key.name), page.put(page.row, 1, cell, number=number))
        texts = key.unit, key.default_text, key.help
        for column, text in enumerate(texts, 2):
            page.put(page.row, column, text, style.REMARK)
        page.fit_height(*zip(texts, (17, 34, 60), strict=True))
        page.row += 1
    template.name("project", Block(page.name, top, 0, page.row - top, 2))


def _monthly(template: Template) -> tuple[Block, Chart]:
    page = Page(template, "Monthly", (18, *[13] * 9, 16), "The monthly balance", "Heat in kWh.")
    numbers = [GENERAL, *[WHOLE] * 4, PERCENT, ONE, WHOLE]
    table = page.array(page.reserve(13, 11), "=SOLAR_MONTHLY(project)", numbers, titled=True).body
    page.put(page.row, 0, "Year", style.RESULT | {"align": "left"})
    for column in range(1, 11):
        cells = table.column(column)
        total = "=D{r}/C{r}" if column == 5 else f'=IF({table.at(0, column)}="","",SUM({cells}))'
        page.put(page.row, column, total, style.RESULT, numbers[min(column, len(numbers) - 1)])
    page.row += 1
    series = [
        Series("Solar", table.column(0), table.column(3), AMBER),
        Series("Backup", table.column(0), table.column(4), "#B8C2CC"),
    ]
    chart = Chart("stacked", "Heat by month", series, y_title="kWh")
    page.charts(chart, rows=18)
    page.heading("Every output")
    rows = len(OUTPUTS) + 1
    summary = page.array(
        page.reserve(rows, 3), "=SOLAR_SUMMARY(project)", [GENERAL, "#,##0.000", TEXT], titled=True
    )
    return summary, chart
