"""The feasibility workbook's sheets for sizing, sensitivity, risk, options and a portfolio."""

from solarxl import quantities as q
from solarxl.project import optimum
from solarxl.project import risk as risk_model
from solarxl.project.keys import KEYS
from solarxl.project.portfolio import USUAL_OUTPUTS
from solarxl.templates.kit import style
from solarxl.templates.kit.charts import Chart, Series
from solarxl.templates.kit.pages import Input, Page, Template
from solarxl.templates.kit.style import (
    AMBER,
    FOUR,
    GENERAL,
    NAVY,
    ONE,
    PERCENT,
    PERCENT_1,
    TEXT,
    WHOLE,
)

BUILDINGS = 200
RISK_ROWS = 8

_FORMATS = {"solar_fraction": PERCENT_1, "irr": PERCENT_1, "lcoh": FOUR}
_FORMATS |= dict.fromkeys(("area", "payback"), ONE)
_REPRICED = '"investment","default","fuel_saving","default"'
_RULES = {"site": "site_list", "collector": "collector_list", "profile": "profile_list"}


def _cell(key: str, value: object) -> Input:
    rule = _RULES.get(key) or KEYS[key].choices or KEYS[key].quantity if key in KEYS else None
    return Input(value, rule, optional=True)


def sizing(template: Template) -> None:
    note = (
        "Every size is priced by the cost model or area_cost; a quoted investment is not used here."
    )
    page = Page(template, "Sizing", (22, *[14] * 6), "Sizing", note)
    page.heading("The optimum, within roof_area and budget")
    note = "Best NPV, cheapest heat, or the cheapest to reach target_fraction."
    page.line("objective", "Objective", Input("npv", ["npv", "lcoh", "fraction"]), note=note)
    call = f"SOLAR_OPTIMUM(project,objective,{_REPRICED})"
    best = page.array(
        page.reserve(len(optimum.REPORTED) + 1, 3), f"={call}", [GENERAL, GENERAL, TEXT]
    )
    for row, output in enumerate(optimum.REPORTED, 1):
        page.renumber(best.part(row, 1), _FORMATS.get(output, WHOLE))
    for row, name in (
        (0, "decision"),
        (1, "best_collectors"),
        (3, "best_tank"),
        (4, "best_tilt"),
        (9, "best_npv"),
    ):
        template.name(name, best.at(row, 1))
    page.note(f'=VLOOKUP("note",{call},2,FALSE)&""', 3)

    page.heading(
        "NPV by area and tank, at the best tilt. The optimum is boxed; roof and budget are ignored."
    )
    built = 'decision="build"'
    count = page.line("", "Centre: collectors", f"=IF({built},best_collectors,1)")
    tank = page.line(
        "", "Centre: tank", f"=IF({built},best_tank,MAX(tank_used,100))", "litres", WHOLE
    )
    step = page.line("", "Step in collectors", f"=ROUNDUP({count}/8,0)")
    panel = page.line("", "One collector", '=SOLAR_RESULT(project,"area","collectors",1)', "m²")
    shares = page.header(
        ["Tank / centre", *(Input(s, q.POSITIVE) for s in (0.5, 0.75, 1, 1.25, 1.5, 2))]
    )
    first = f"=({count}-{step}*MIN(4,INT(({count}-1)/{step})))*{panel}"
    areas = [[first], *([f"=A{page.row + 1 + n}+{step}*{panel}"] for n in range(1, 9))]
    tanks = [f"={shares.at(0, column)}*{tank}" for column in range(1, 7)]
    table = page.table(["m² (down), litres (across)", *tanks], areas, [ONE])
    heads = table.part(-1, 1, 1, 6)
    pairs = (
        f'"area",{table.column(0)},"tank_volume",{heads},"tilt",best_tilt,"investment","default"'
    )
    grid = page.array(
        table.part(0, 1, table.height, 6), f'=SOLAR_RESULT(project,"npv",{pairs})', [WHOLE]
    )
    boxed = f"=AND(ROUND($A{grid.top + 1}-{best.at(2, 1)},6)=0,B${grid.top}={best.at(3, 1)})"
    page.highlight(grid, boxed, {"bold": True, "border": 1})
    colours = {"min_color": style.RED, "mid_color": style.YELLOW, "max_color": style.GREEN}
    page.sheet.conditional_format(*grid.corners, {"type": "3_color_scale", **colours})


def tornado(template: Template) -> Chart:
    note = "Each input is moved down and up on its own; the rest stay as in the project."
    page = Page(template, "Tornado", (20, *[13] * 7), "What moves the NPV", note)
    page.heading("Change")
    page.line(
        "sensitivity_change",
        "Each input moves by",
        Input(0.2, q.Quantity("", 0.01, 0.9)),
        "",
        PERCENT,
        "Sunshine moves half as far, and fuel escalation by two points.",
    )
    formula = '=SOLAR_SENSITIVITY(project,"npv",sensitivity_change)'
    numbers = [GENERAL, "#,##0.000", "#,##0.000", WHOLE]
    table = page.array(page.reserve(8, 8), formula, numbers, titled=True).body
    series = [
        Series("Input low", table.column(0), table.column(6), NAVY),
        Series("Input high", table.column(0), table.column(7), AMBER),
    ]
    chart = Chart("tornado", "Change in NPV", series)
    page.charts(chart, rows=18)
    return chart


def risk(template: Template) -> Chart:
    note = (
        "Any project key can have a range; the four factors multiply the project's own values. With "
        "no likeliest value a range is uniform. The project's draws and seed set the draws."
    )
    page = Page(template, "Risk", (20, 14, 16, 14, 44), "Risk", note)
    page.heading("Ranges")
    usual = [
        (key, *span) for key, span in risk_model.usual_ranges(*risk_model.USUAL_SPREADS).items()
    ]
    rows = [*usual, *[(None,) * 4] * (RISK_ROWS - len(usual))]
    ranges = page.table(
        ["Key", "Low", "High", "Likeliest"], [list(map(Input, row)) for row in rows], [GENERAL] * 4
    )
    template.name("risk_ranges", ranges)
    page.heading("Net present value")
    block = page.reserve(8 + risk_model.BINS, 3)
    table = page.array(block, "=SOLAR_RISK(project,risk_ranges)", [WHOLE, WHOLE, TEXT], titled=True)
    page.renumber(table.part(5, 1), PERCENT_1)
    page.renumber(
        table.part(1, 2, 6), GENERAL, {"font_color": style.GREY, "font_size": 8, "indent": 1}
    )
    page.renumber(table.part(7, 0, 1, 3), GENERAL, style.COLUMN | {"font_size": 9})
    bins = table.part(8, 0, risk_model.BINS, 4)
    page.renumber(bins.part(0, 0, bins.height), WHOLE)
    page.renumber(bins.part(0, 2, bins.height), PERCENT_1)
    page.put(bins.top - 1, 3, "middle", style.COLUMN | {"font_size": 9})
    for row in range(bins.top, bins.top + bins.height):
        page.put(row, 3, "=ROUND(AVERAGE(A{r}:B{r}),0)", number=WHOLE)
    for row, name in ((1, "npv_p10"), (2, "npv_p50"), (3, "npv_p90"), (5, "chance_of_loss")):
        template.name(name, table.at(row, 1))
    series = [Series("Draws", bins.column(3), bins.column(2))]
    chart = Chart("columns", "NPV over the draws", series, "NPV", "Share of draws", WHOLE, PERCENT)
    page.charts(chart)
    return chart


def options(template: Template) -> None:
    note = (
        "An empty cell takes the project's value, but each option is priced anew unless it has "
        "its own investment."
    )
    page = Page(template, "Options", (22, 28, 28, 28), "Three options", note)
    page.heading("What differs")
    choices = {
        "name": ("Small", "As in the project", "Evacuated tubes"),
        "collector": (None, None, "evacuated_tube"),
        "collectors": (2, None, 4),
        "tank_volume": (300, None, None),
        "tilt": (None,) * 3,
        "investment": (None, None, 6500),
        "grant": (None,) * 3,
        "fuel_price": (None,) * 3,
    }
    rows = [[key, *(_cell(key, value) for value in values)] for key, values in choices.items()]
    given = page.table(["Key", "Option 1", "Option 2", "Option 3"], rows, [GENERAL] * 4)
    page.heading("Results")
    outputs = [*USUAL_OUTPUTS, "irr", "lcoh"]
    block = page.reserve(len(outputs) + 2, 4)
    wanted = "{" + ",".join(f'"{output}"' for output in outputs) + "}"
    template.name("option_outputs", wanted)
    call = f"SOLAR_PORTFOLIO(project,{given},option_outputs,{_REPRICED})"
    page.array(block, f"=TRANSPOSE(SOLAR_PAD({call},4,{block.height}))", [GENERAL], titled=True)
    for row, output in enumerate(outputs, 1):
        page.renumber(block.part(row, 1, 1, 3), _FORMATS.get(output, WHOLE))
    page.renumber(block.part(block.height - 1, 1, 1, 3), GENERAL, style.CELL | style.NOTE)
    page.sheet.set_row(block.top + block.height - 1, 100)
    names, values = block.part(0, 1, 1, 3), block.part(outputs.index("npv") + 1, 1, 1, 3)
    page.charts(Chart("columns", "Net present value", [Series("NPV", str(names), str(values))]))


def portfolio(template: Template) -> None:
    note = (
        f"A row for each building, up to {BUILDINGS}; any project key can be a heading. An empty cell "
        "takes the project's value, but sizes and prices are worked out for each building."
    )
    page = Page(template, "Buildings", (22, *[13] * 8), "Buildings", note)
    keys = [
        "name",
        "site",
        "people",
        "tilt",
        "collectors",
        "tank_volume",
        "fuel",
        "fuel_price",
        "investment",
    ]
    examples = [
        ("Guest house", "Porto", 8, 30, None, None, "gas", 0.11, None),
        ("Family home", "Madrid", 4, 35, 2, 250, "electricity", 0.22, None),
        ("Flats", "Berlin", 12, 45, 4, 600, "gas", 0.12, 7000),
    ]
    rows = [[_cell(key, value) for key, value in zip(keys, row, strict=True)] for row in examples]
    rows += [[_cell(key, None) for key in keys]] * 27
    given = page.table(keys, rows, [GENERAL] * len(keys)).part(-1, 0, BUILDINGS + 1, len(keys))
    template.name("buildings", given)
    page.sheet.freeze_panes(given.top + 1, 1)
    page.sheet.fit_to_pages(1, 0)
    beyond = given.part(given.height, 0, 5000, len(keys))

    results = Page(
        template,
        "Portfolio",
        (22, *[14] * 9, 90),
        "Portfolio",
        "For the rows of the Buildings sheet.",
    )
    results.sheet.set_landscape()
    results.sheet.fit_to_pages(1, 0)
    totals = results.reserve(1, 1).top
    resized = (
        '"collectors","default","area","default","tank_volume","default","investment","default"'
    )
    width = len(USUAL_OUTPUTS) + 2
    formula = f"=SOLAR_PAD(SOLAR_PORTFOLIO(project,buildings,,{resized}),{BUILDINGS + 1},{width})"
    numbers = [GENERAL, *(_FORMATS.get(output, WHOLE) for output in USUAL_OUTPUTS), TEXT]
    table = results.array(
        results.reserve(BUILDINGS + 1, width), formula, numbers, {"align": "right"}, titled=True
    ).body
    for row in range(table.top, table.top + BUILDINGS):
        results.sheet.set_row(row, 25)  # room for two lines of status
    results.sheet.freeze_panes(table.top, 1)
    results.sheet.repeat_rows(table.top - 1)
    results.put(totals, 0, "All buildings", style.RESULT | {"align": "left"})
    for column, output in enumerate(USUAL_OUTPUTS, 1):
        if output not in ("solar_fraction", "payback"):
            total = f"=IF(COUNTA({beyond})>0,NA(),SUM({table.column(column)}))"
            cell = results.put(totals, column, total, style.RESULT, WHOLE)
            if output == "npv":
                template.name("portfolio_npv", cell)
    bad = f'SUMPRODUCT(--(LEFT({table.column(width - 1)},5)="Error"))'
    status = (
        f'=IF(COUNTA({beyond})>0,"There are more than {BUILDINGS} buildings: enlarge the name buildings and '
        f'the formula below.",IF({bad}>0,{bad}&" with an error are left out of the totals.","OK"))'
    )
    template.name("portfolio_check", results.put(totals, width - 1, status, style.REMARK))
