"""The report's pages on the heat, the rivals, the size, the risk and a contract."""

from solarxl.analysis.risk import BINS
from solarxl.reports.study.answers import COMPARED, COMPARED_BY_DAYS, MOVED
from solarxl.reports.study.sizes import AREAS, TANK_SHARES
from solarxl.templates.feasibility import labels
from solarxl.templates.feasibility.results import name_of
from solarxl.templates.feasibility.workings import LEAD, AnswerSheet, Workings, shown
from solarxl.templates.layout import Block, Chart, ChartSeries, Page, style
from solarxl.templates.layout.style import AMBER, GENERAL, NAVY, ONE, PERCENT, WHOLE

_MONTHLY = "plane_kwh_m2 load_kwh solar_kwh backup_kwh solar_fraction pump_kwh".split()
_YEARLY = "yield_kwh_m2 stagnation_hours fuel_saved co2_kg bill_before bill_after lcoh".split()
_FOR_A_CONTRACT = (
    "Under Contract on the sheet Inputs, give a price of heat for a sale, or a confidence or a yield "
    "for a guarantee."
)
_BARS = 6  # the options that are charted


def heat(workings: Workings) -> None:
    """Add the page on the heat in each month and over the year."""
    note = "What the sun supplies in a typical year, and what is left to the heater."
    page = Page(
        workings.template, "Heat", (12, *[14.5] * len(_MONTHLY)), "The heat, by month", note
    )
    page.export_if(workings.by_money)
    titles = ["Month", *(labels.title(output).removesuffix(" a year") for output in _MONTHLY)]
    numbers = [GENERAL, *(labels.result(output).number for output in _MONTHLY)]
    rows = [[f"={workings.months.at(row, n)}" for n in range(len(titles))] for row in range(12)]
    months = page.table(titles, rows, numbers)
    page.put(page.row, 0, "Year", style.RESULT | {"align": "left"})
    for column, output in enumerate(_MONTHLY, 1):
        page.put(page.row, column, f"={output}", style.RESULT, numbers[column])
    page.row += 1
    series = [
        ChartSeries(name, months.column(0), months.column(_MONTHLY.index(output) + 1), colour)
        for name, output, colour in (
            ("Sun", "solar_kwh", AMBER),
            ("Heater", "backup_kwh", labels.HEATER),
        )
    ]
    chart = Chart("stacked", "Heat by month", series, y_title="kWh", y_range=(0, None))
    page.charts(chart, rows=18)
    page.heading("Over the year")
    for output in _YEARLY:
        label, number = labels.result(output)
        page.wide(label, style.LABEL, span=range(2))
        page.put(page.row, 2, f"={name_of(output)}", style.RESULT, number)
        page.wide(labels.output_unit(output), style.REMARK, span=range(3, page.end))
        page.row += 1


def comparison(workings: Workings) -> None:
    """Add the page that compares solar heat with its rivals."""
    columns = {
        "investment": (labels.title("investment"), WHOLE),
        "first_year_saving": (labels.title("first_year_saving"), WHOLE),
        "npv": (labels.title("npv"), WHOLE),
        "payback": (labels.title("payback"), ONE),
        "lcoh": (labels.titled("A kWh of all the heat", "money"), style.THREE),
        "bought_kwh": ("Energy bought, kWh a year", WHOLE),
        "co2_kg": (labels.title("co2_kg"), WHOLE),
    }
    usual = (
        "Each gives the same heat, on the same terms of finance. The best with a price is green."
    )
    note = workings.either('"Each option is set against the pool as it is."', f'"{usual}"')
    widths = (19, *[11] * (len(columns) + 1))
    page = Page(workings.template, "Comparison", widths, "Solar thermal and its rivals", note)
    page.note("=rivals_finding", 3, LEAD)
    titles = [
        columns[c][0]
        if c in COMPARED_BY_DAYS
        else workings.either('""', labels.term(columns[c][0]))
        for c in COMPARED
    ]
    titles += [f'=IF({workings.study.cell("rival_days_1")}="","","Days of swimming")']
    numbers = [GENERAL, *(columns[column][1] for column in COMPARED), WHOLE]
    best = page.put(0, page.end - 1, "=best_option", {}, style.HIDDEN)
    green = str(best), {"bg_color": style.PALE_GREEN}
    table = workings.table(page, "rival", ["Option", *titles], numbers, green)
    page.sheet.set_row(page.header_row, 48)
    bars, gains = (str(workings.study.series(f"rival_{f}", _BARS)) for f in ("bar", "gain"))
    title = workings.either(
        '"Days of swimming gained"', '"Gain against keeping the present heater"'
    )
    gained = [ChartSeries("Gain", bars, gains)]
    page.charts(Chart("columns", title, gained, y_title=workings.measure_unit), rows=12)
    charted = table.part(0, 0, _BARS, table.width)
    bought = charted.column(COMPARED.index("bought_kwh") + 1)
    energy = [ChartSeries("Energy bought", charted.column(0), bought, AMBER)]
    page.charts(Chart("columns", "Energy bought", energy, y_title="kWh a year"), rows=10)
    page.heading("What is assumed of the rivals")
    workings.paragraphs(page, "rival_note", 4, {"font_size": 9})


def sizing(workings: Workings) -> None:
    """Add the page on the best size."""
    note = "The search tries whole collectors, standard tanks and tilts, within roof and budget."
    page = Page(workings.template, "Sizing", (34, *[11] * len(TANK_SHARES)), "The best size", note)
    study = workings.study
    page.export_if(str(study.cell("sizes_weighed")))
    page.note(study.text("size_advice"), 4, LEAD)
    workings.table(page, "size", ["", "As proposed", "The best"], [GENERAL, *[labels.MIXED] * 2])
    page.note(study.text("best_notes"), 3)
    measure, unit = workings.measure[1:], workings.measure_unit[1:]
    page.heading(f'={measure}&" by size"&IF({unit}="","",", "&{unit})')
    grid = _grid(page, study)
    page.note(study.text("grid_notes"), 2)
    curve = [ChartSeries("By area", grid.column(0), grid.column(1 + TANK_SHARES.index(1)))]
    title = "=" + workings.cell("", f'{measure}&" by collector area alone"')
    page.charts(Chart("lines", title, curve, "m²", workings.measure_unit))


def _grid(page: Page, study: AnswerSheet) -> Block:
    """Write the grid of results by area and tank, and return its rows with their areas."""
    across, unit, *held = (
        str(study.cell(f"grid_pair_{field}_{n}")) for n in (1, 2, 3) for field in ("key", "value")
    )
    tanks = [f"={study.cell(f'grid_tank_{n + 1}')}" for n in range(len(TANK_SHARES))]
    corner = f'="m² down, "&{unit}&" across"'
    heads = page.header([corner, *tanks], number=WHOLE).part(0, 1, 1, len(tanks))
    rows = page.reserve(AREAS, len(tanks) + 1)
    for n in range(AREAS):
        area = f"={study.cell(f'grid_area_{n + 1}')}"
        page.put(rows.top + n, 0, area, style.RESULT | {"align": "left"}, ONE)
    pairs = ",".join(['"area"', rows.column(0), across, str(heads), *held]).replace("$", "")
    call = f'=IF(decision="no price","",SOLAR_RESULT(any_size,{study.cell("measure")},{pairs}))'
    grid = page.array(rows.part(0, 1, AREAS, len(tanks)), call, [WHOLE])
    best = f'=IF(decision="build",{study.cell("best_area")},0)'
    best_area = page.put(0, page.end - 1, best, {}, style.HIDDEN)
    here = (
        f"ROUND($A{grid.top + 1}-{best_area},6)=0,B${grid.top}={heads.at(0, TANK_SHARES.index(1))}"
    )
    page.highlight(grid, f"=AND({here})", {"bold": True, "border": 1})
    colours = {"min_color": style.RED, "mid_color": style.YELLOW, "max_color": style.GREEN}
    page.sheet.conditional_format(*grid.corners, {"type": "3_color_scale", **colours})
    return rows


def risk(workings: Workings) -> None:
    """Add the page on sensitivity and risk."""
    measure = f"LOWER({workings.measure[1:]})"
    note = f'="How far the "&{measure}&" may move, if the inputs turn out otherwise."'
    page = Page(workings.template, "Risk", (38, *[15] * 4), "Sensitivity and risk", note)
    page.note("=risk_finding", 3, LEAD)
    page.heading("One input at a time")
    _tornado(page, workings, "=" + workings.cell("", f'"Change in the "&{measure}'))
    page.heading("All at once, in random draws")
    middles, shares = (workings.study.series(f"bin_{part}", BINS) for part in ("middle", "share"))
    series = [ChartSeries("Draws", str(middles), str(shares))]
    title = "=" + workings.cell("", f'{workings.measure[1:]}&" over the draws"')
    page.charts(
        Chart("columns", title, series, workings.measure_unit, "Share of draws", WHOLE, PERCENT),
        rows=13,
    )
    page.note(workings.study.text("draws_notes"), 3)


def _tornado(page: Page, workings: Workings, title: str) -> None:
    """Write the table and the chart of how far each input alone moves the result."""
    study, fields = workings.study, ("title", "low", "high", "npv_at_low", "npv_at_high")
    rows = [[shown(study.cell(f"moved_{field}_{n + 1}")) for field in fields] for n in range(MOVED)]
    values = (
        workings.either(
            f'"Days when {end}"',
            labels.term(labels.titled(f"Value when {end}", "money")),
            f'"Heat when {end}, kWh"',
        )
        for end in ("low", "high")
    )
    page.table(["Input", "Low", "High", *values], rows, [GENERAL] * 3 + [WHOLE] * 2)
    page.sheet.set_row(page.header_row, 32)
    names = str(study.series("moved_input", MOVED))
    series = [
        ChartSeries(
            f"Input {end}", names, str(study.series(f"moved_change_at_{end}", MOVED)), colour
        )
        for end, colour in (("low", NAVY), ("high", AMBER))
    ]
    page.charts(Chart("tornado", title, series), rows=15)


def contract(workings: Workings) -> None:
    """Add the page on a contract, which an export leaves out if none is described."""
    study = workings.study
    described = study.cell("has_contract")
    hint = "No contract is described and priced, so the report leaves this page out."
    note = f'=IF({described}=1,"What each side commits to, and can expect.","{hint}")'
    page = Page(workings.template, "Contract", (46, 18, 32), "The contract", note)
    page.export_if(str(described))
    page.note(f'=IF({described}=1,contract_finding,"{_FOR_A_CONTRACT}")', 4, LEAD)
    workings.table(page, "term", ["Terms and gains", "", ""], [GENERAL, labels.MIXED, style.TEXT])
    title, unit, *names = (f"={study.cell(f'term_chart_words_{n}')}" for n in range(1, 5))
    years, *curves = (str(study.field("term_curve", f)) for f in ("year", "agreed", "other"))
    series = [ChartSeries(name, years, curve) for name, curve in zip(names, curves, strict=True)]
    page.charts(
        Chart("lines", title, series, "Year", unit, GENERAL, labels.MIXED, y_range=(0, None))
    )
    page.note(study.text("contract_notes"), 5)
