"""What the user fills in: the plant, its guarantee and its readings."""

from datetime import datetime
from itertools import accumulate

from solarxl.analysis.verification import verify
from solarxl.project.keys import KEYS
from solarxl.project.keys.defaults import SET_2026
from solarxl.reading.dates import DAY, DAY_ZERO, months_on
from solarxl.reports.study import labels
from solarxl.templates.layout import (
    HOW_TO_USE,
    Block,
    Front,
    InputCell,
    Page,
    Template,
    Tile,
    spare_rows,
)
from solarxl.templates.layout.style import GENERAL, PERCENT, PERCENT_1, REMARK, TEXT, TWO

DATE = "yyyy-mm-dd"
EXAMPLE = {"site": "Lisbon", "people": 60, "area": 40, "defaults": int(SET_2026)}
# Each key with its note. Where that is empty, an empty cell has its value in force beside it.
SECTIONS = {
    "The plant": {
        **dict.fromkeys(("site", "area", "collector", "tank_volume", "tilt", "azimuth"), ""),
        **dict.fromkeys(("people", "daily_volume", "set_temp"), ""),
        "meter_place": "delivery: after the tank. loop: before it.",
        "defaults": "2026 allows for dirt and ageing.",
    },
    "The guarantee, if there is one": {
        "guaranteed_yield": "As the contract states it.",
        "penalty_price": "",
        "currency": "",
        "start_date": "Empty is the start of the readings.",
        "contract_years": "",
        "guarantee_basis": "fixed, or corrected for water and sun.",
        "degradation": "",
    },
}
SPARE_ROWS = 20

_CURRENCY = 'IFERROR(VLOOKUP("currency",in_force,5,FALSE),"")'
_WIDTHS = (28, 23, 13, 16, 33.5)
_TILES = (
    Tile("measured_kwh", "Metered, kWh"),
    Tile("expected_kwh", "Expected, kWh"),
    Tile("ratio", "Metered over expected", PERCENT),
    Tile("verdict", "In all"),
    Tile("periods_low", "Periods too low"),
    Tile("owed", f'="The guarantee owes "&{_CURRENCY}', TWO),
)
_NUMBERS = {"start_date": DATE, "degradation": PERCENT_1, "tilt": TEXT}
_LISTS = {"site": "site_list", "collector": "collector_list"}
_UNITS = {"penalty_price": f'={_CURRENCY}&" per kWh"'}
_HEADINGS = "date", "meter_kwh", "solar_kwh", "litres", "plane_kwh_m2", "notes"
_MEANINGS = (
    "Of the reading, which ends a period",
    "The meter's running count",
    "Or the heat in the period",
    "Hot water used, if metered",
    "Sunshine on the collectors, if metered",
    "Such as: new meter",
)
_ROWS = 250
# Made up: a count, and then two years' heat from January 2024, with a pump that stops in a July.
_COUNTS = 41200, 1610, 1980, 2390, 2950, 3080, 3010, 3220, 3190, 2840, 2310, 1830, 1420
_COUNTS_LATER = 1750, 1790, 2560, 2710, 3150, 3090, 1380, 3120, 2930, 2440, 1660, 1530


def add(template: Template) -> Front:
    """Add the sheet Inputs, with the plant and its guarantee."""
    note = f"{HOW_TO_USE} An empty one takes the value to its right. Then fill in Readings."
    front = Front(template, "Inputs", "Monitoring", note, _TILES, check=True, widths=_WIDTHS)
    for title, keys in SECTIONS.items():
        front.heading(title)
        for name, remark in keys.items():
            key, number = KEYS[name], _NUMBERS.get(name, GENERAL)
            typed = InputCell(EXAMPLE.get(name), _LISTS.get(name) or key.choices or None, True)
            in_force = f'=IFERROR(IF({name}="",VLOOKUP("{name}",in_force,5,FALSE),""),"")'
            unit = _UNITS.get(name) or labels.unit(key.unit)
            front.line(name, key.label, typed, unit, number, remark or in_force, marked=name)
    front.heading("The readings and the statement")
    remark = "A CSV file, from this workbook's folder, in the place of the sheet."
    front.line("readings", "File of readings", InputCell(None), "", TEXT, remark, marked="readings")
    front.line("customer", "Owner", InputCell(None), number=TEXT)
    front.line("company", "Prepared by", InputCell(None), number=TEXT)
    front.printed_rows = front.row  # the spare rows would fill a page with nothing
    front.sheet.print_area(0, 0, front.row - 1, len(front.widths) - 1)
    spare_rows.add(front, SPARE_ROWS)
    return front


def add_readings(template: Template) -> Page:
    """Add the sheet Readings, with a made-up example."""
    note = (
        "Clear the made-up example with its note, and type or paste your own. For another unit, change the "
        "heading, as to meter_mwh or solar_gj. If you date a row by its month, head the dates 'month'."
    )
    page = Page(template, "Readings", (14, 14, 14, 14, 16, 24), "Readings", note)
    page.header(_MEANINGS)
    table = Block(page.name, page.row, 0, 1 + _ROWS, len(_HEADINGS))
    page.sheet.freeze_panes(table.top + 1, 0)
    rows: list[list[object]] = [[*_HEADINGS]]
    for month, count in enumerate(accumulate(_COUNTS + _COUNTS_LATER)):
        day = months_on(datetime(2024, 1, 1), month) - DAY
        rows.append([(day - DAY_ZERO).days, count])
    rows[1] += [None, None, None, verify.EXAMPLE_REMARK]
    for row in range(table.height):
        values = dict(enumerate(rows[row] if row < len(rows) else ()))
        for column in range(table.width):
            look = REMARK if column == table.width - 1 else {"align": "right"}
            number = DATE if row and not column else GENERAL
            page.put(table.top + row, column, InputCell(values.get(column)), look, number)
    template.name("reading_table", table)
    page.row += table.height
    page.print_used(table.body)
    return page
