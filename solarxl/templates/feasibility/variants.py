"""Variants of the project: three options side by side, and a portfolio of buildings."""

from solarxl.analysis.portfolio import USUAL_OUTPUTS
from solarxl.project.keys import KEYS
from solarxl.reports.study.variants import REPORTED, ROWS, WITHIN_A_QUOTE
from solarxl.templates.feasibility import labels
from solarxl.templates.feasibility.inputs import entry, label_of
from solarxl.templates.feasibility.workings import Workings
from solarxl.templates.layout import Block, Chart, ChartSeries, InputCell, Page, style
from solarxl.templates.layout.style import GENERAL, TEXT, WHOLE

BUILDINGS = 200

_OPTIONS: tuple[dict[str, object], ...] = (
    {"name": "As proposed"},
    {"name": "Steep (example)", "tilt": 60},
    {"name": "Small (example)", "collectors": 2},
)
_EQUIPMENT = ("collector", "collectors", "area", "tank_volume")
_SPARE_KEYS = 2
_TOP = {"valign": "top"}  # so that a check too long for its cell shows the worst

_EXAMPLE_BUILDINGS: tuple[dict[str, object], ...] = (
    {"name": "Guest house (example)", "site": "Porto", "people": 8, "tilt": 30},
    {"name": "Family home (example)", "people": 4, "collectors": 2, "tank_volume": 250},
    {"name": "Hostel (example)", "people": 6},
)
_BUILDING_KEYS = "site people tilt collectors tank_volume fuel fuel_price investment".split()
_BUILDING_KEYS += ["daily_volume", "area", "recirculation_loss", "space_heat"]
_CREAM_ROWS = 25
_TOO_MANY = (
    f"There are over {BUILDINGS} buildings: enlarge the name buildings and the formula below."
)
_LEFT_OUT = "While a name has the word “example” in it, the report leaves this out."


def options(workings: Workings) -> None:
    """Add the page with three options side by side."""
    note = (
        "An empty cell takes the project's value. An installed price is scaled to an option's "
        "equipment, unless the option has its own."
    )
    page = Page(workings.template, "Options", (31, 24, 24, 24, 14), "Three options", note)
    page.end -= 1  # the keys are not printed
    page.header(["What differs", "Option 1", "Option 2", "Option 3"])
    keys = ["name", *_EQUIPMENT, *[""] * _SPARE_KEYS, *WITHIN_A_QUOTE]
    given = page.reserve(len(keys), len(page.widths))
    for row, name in enumerate(keys, given.top):
        page.put(
            row, 0, _title(name) or label_of("E{r}", "title"), style.LABEL | {"text_wrap": False}
        )
        for column, option in enumerate(_OPTIONS, 1):
            cell, number = _entry(name, option)
            page.put(row, column, cell, number=number)
        page.put(row, 4, name or InputCell(None), style.KEY)
    typed = given.part(1, 1, given.height - 1, len(_OPTIONS))
    wanted = _in_use(workings, given.part(0, 1, 1, len(_OPTIONS)), typed)
    page.export_if(wanted)
    page.note(f'=IF({wanted},"","A spare row takes any key, on its right. {_LEFT_OUT}")')
    _option_results(page, workings, given)
    page.sheet.print_area(0, 0, page.row - 1, page.end - 1)


def _option_results(page: Page, workings: Workings, given: Block) -> None:
    keys, values = given.column(given.width - 1), given.part(0, 1, given.height, len(_OPTIONS))
    found = workings.call(f"SOLAR_OPTIONS(entered,{keys},{values})", len(ROWS), len(_OPTIONS) + 1)
    columns = range(1, found.width)
    page.heading("Results")
    page.table(["", *(f"={found.at(0, n)}" for n in columns)], [], [])
    for place, output in enumerate(REPORTED, 1):
        page.put(page.row, 0, labels.title(output), style.LABEL | {"text_wrap": False})
        for n in columns:
            page.put(page.row, n, f"={found.at(place, n)}", number=labels.result(output).number)
        page.row += 1
    page.put(page.row, 0, "Priced by", style.LABEL)
    page.put(page.row + 1, 0, "Check", style.LABEL | _TOP)
    for n in columns:
        pricing, *check = (found.at(row, n) for row in range(ROWS.index("priced_by"), len(ROWS)))
        page.put(page.row, n, f"={pricing}", style.CELL | style.NOTE)
        page.put(page.row + 1, n, "=" + "&".join(check), style.CELL | style.NOTE | _TOP)
    page.sheet.set_row(page.row + 1, 125)
    page.row += 2
    bars = [[f"={found.at(0, n)}", f"=N({found.at(ROWS.index('npv'), n)})"] for n in columns]
    # The bar of no height keeps 0 on the axis.
    points = workings.block(["Option", "Net present value"], [["Present heater", 0], *bars])
    series = [ChartSeries("Net present value", points.column(0), points.column(1))]
    page.charts(
        Chart(
            "columns", "Net present value", series, y_title="=" + workings.cell("", "currency_used")
        ),
        rows=13,
    )


def portfolio(workings: Workings) -> None:
    """Add the sheet on which buildings are listed, and the page with their results."""
    given = _buildings(workings)
    note = "Each building on the terms of the study, with a size and a price of its own."
    widths = (24, *[11.5] * len(USUAL_OUTPUTS), 52)
    page = Page(workings.template, "Portfolio", widths, "Portfolio", note)
    names = given.body.part(0, 0, BUILDINGS)
    page.export_if(_in_use(workings, names, given.body.part(0, 0, BUILDINGS, given.width)))
    page.header(["Building", *map(labels.title, USUAL_OUTPUTS), "Check"])
    page.put(
        page.header_row, len(widths) - 1, "Check", style.COLUMN | {"align": "left", "indent": 1}
    )
    page.sheet.set_row(page.header_row, 48)
    totals = page.reserve(1, 1).top
    page.sheet.set_row(totals, 26)
    page.sheet.set_row(page.row, None, None, {"hidden": True})  # the function's own headings
    page.sheet.freeze_panes(page.row + 1, 0)
    block = page.reserve(BUILDINGS + 1, len(widths))
    call = f"=SOLAR_PAD(SOLAR_BUILDINGS(entered,buildings),{block.height},{block.width})"
    numbers = [GENERAL, *(labels.result(output).number for output in USUAL_OUTPUTS), TEXT]
    table = page.array(block, call, numbers, {"align": "right", "shrink": True}).body
    for row in range(table.top, table.top + BUILDINGS):
        page.sheet.set_row(row, 36)  # room for three lines of its check
    page.highlight(table, f'=$A{table.top + 1}<>""', style.RULED)
    page.print_used(table)
    _totals(page, workings, totals, table, given.part(given.height, 0, 5000, given.width))


def _buildings(workings: Workings) -> Block:
    """Add the sheet Buildings, and return its table with the row of keys."""
    note = (
        f"A row for each building, up to {BUILDINGS}; any key can head a column. An empty cell takes "
        f"the project's value, but not its size, its quote or its pool. {_LEFT_OUT}"
    )
    keys = ["name", *_BUILDING_KEYS]
    page = Page(
        workings.template, "Buildings", (24, *[12] * len(_BUILDING_KEYS)), "Buildings", note
    )
    page.export_if(workings.never)
    heads = Block(page.name, page.row + 1, 0, 1, len(keys))
    page.header(["Name", *(label_of(heads.at(0, n), "title") for n in range(1, len(keys)))])
    page.sheet.set_row(page.header_row, 48)
    page.keys(keys)
    page.sheet.freeze_panes(page.row, 1)
    for house in (*_EXAMPLE_BUILDINGS, *[{}] * (_CREAM_ROWS - len(_EXAMPLE_BUILDINGS))):
        for column, name in enumerate(keys):
            cell, number = _entry(name, house)
            page.put(page.row, column, cell, {"align": "right" if column else "left"}, number)
        page.row += 1
    given = heads.part(0, 0, BUILDINGS + 1, len(keys))
    workings.template.name("buildings", given)
    return given


def _totals(page: Page, workings: Workings, row: int, table: Block, beyond: Block) -> None:
    """Write the row of totals, which are errors if anything is typed in the cells ``beyond``."""
    page.put(row, 0, "All buildings", style.RESULT | {"align": "left"})
    too_many = f"COUNTA({beyond})>0"
    for column, output in enumerate(USUAL_OUTPUTS, 1):
        cells = table.column(column)
        total = f'=IF({too_many},NA(),IF(COUNTIF({cells},"no price"),"no price",SUM({cells})))'
        adds_up = output not in ("solar_fraction", "payback")
        cell = page.put(row, column, total if adds_up else None, style.RESULT, WHOLE)
        if output == "npv":
            page.template.name("portfolio_npv", cell)
    listed, appraised = f"ROWS({table})-COUNTBLANK({table.column(0)})", f"COUNT({table.column(1)})"
    bad = workings.cell("Buildings with an error", f"{listed}-{appraised}")
    left_out = workings.cell(
        "", f'IF({bad}>0,{bad}&" with an error are left out of the totals.","OK")'
    )
    status = f'=IF({too_many},"{_TOO_MANY}",{left_out})'
    page.template.name("portfolio_check", page.put(row, table.width - 1, status, style.REMARK))


def _in_use(workings: Workings, names: Block, typed: Block) -> str:
    """Return a cell that is TRUE if variants are typed, none is an example, and money is saved."""
    examples = f'COUNTIF({names},"*example*")'
    return workings.cell(
        f"{names.sheet} are in use", f"AND(COUNTA({typed})>0,{examples}=0,{workings.by_money})"
    )


def _entry(name: str, example: dict[str, object]) -> tuple[InputCell, str]:
    value = example.get(name)
    return entry(KEYS[name], value) if name in KEYS else (InputCell(value), GENERAL)


def _title(name: str) -> str:
    return labels.key_title(KEYS[name]) if name in KEYS else name.capitalize()
