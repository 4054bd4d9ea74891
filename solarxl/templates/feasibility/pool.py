"""The page on a swimming pool, and what stands for money where a pool alone has no heater."""

from solarxl.project.outputs import OUTPUTS
from solarxl.reports.study.answers import TABLES
from solarxl.templates.feasibility import labels
from solarxl.templates.feasibility.workings import LEAD, Workings
from solarxl.templates.layout import Block, Chart, ChartSeries, Page, style
from solarxl.templates.layout.cash_flow import Curves
from solarxl.templates.layout.style import AMBER, GENERAL, GREY, NAVY, ONE, WHOLE

RESULTS = [output for output in OUTPUTS if output.startswith("pool_")]

_COLUMNS = {
    "Month": GENERAL,
    "Air, °C": ONE,
    "Water without solar, °C": ONE,
    "Water with solar, °C": ONE,
    "Days of swimming without solar": WHOLE,
    "Days of swimming with solar": WHOLE,
    "Heat needed, kWh": WHOLE,
    "Solar heat, kWh": WHOLE,
}
_HINT = "To have this page in the report, give the pool's area under Pool on the sheet Inputs."


def add(workings: Workings) -> Block:
    """Add the page on the pool, and return its table of months."""
    has_pool = workings.study.cell("has_pool")
    note = f'=IF({has_pool}=1,"Its water and its heat, in a typical year.","{_HINT}")'
    page = Page(workings.template, "Pool", (12, *[12.5] * 7), "The pool", note)
    page.export_if(str(has_pool))
    page.note("=pool_finding", 3, LEAD)
    months = workings.table(page, "pool", [*_COLUMNS], [*_COLUMNS.values()])
    page.note(
        "The water and the days are by the sun alone, with no heater. A day of swimming is an open "
        "day on which the water reaches the pool's temperature."
    )
    curves = (("Air", GREY), ("Without solar", NAVY), ("With solar", AMBER))
    series = [
        ChartSeries(name, months.column(0), months.column(column), colour)
        for column, (name, colour) in enumerate(curves, 1)
    ]
    page.charts(Chart("columns", "The water's temperature, with no heater", series, y_title="°C"))
    page.heading("Over the year")
    for output in RESULTS:
        page.wide(labels.result(output).label, style.LABEL, span=range(3))
        value = f'=VLOOKUP("{output}",summary,2,FALSE)'
        page.template.name(output, page.put(page.row, 3, value, style.RESULT, WHOLE))
        page.wide(labels.output_unit(output), style.REMARK, span=range(4, page.end))
        page.row += 1
    return months


def tile(workings: Workings, place: int, label: str, name: str) -> tuple[str, str]:
    """Return the formulas for the label and the value of a headline figure."""
    for_days, value = (
        workings.study.cell(f"tile_{field}_{place + 1}") for field in TABLES["tile"].fields
    )
    return (
        f'=IF({for_days}="",{labels.term(label)},{for_days})',
        f'=IF({for_days}="",{name},{value})',
    )


def first_charts(workings: Workings, months: Block, cash: Curves) -> tuple[Chart, Chart]:
    """Return the charts of the heat and of the discounted balance.

    For a pool that is judged by its days, they show the days of swimming and the water's
    temperature. While a price is missing, the second shows the solar share in each month.
    """
    either, heat = workings.either, workings.months

    def column(by_days: str, usual: str, height: int) -> str:
        return str(workings.call(f"IF({workings.by_days},{by_days},{usual})", height, 1))

    before, after = months.column(4), months.column(5)
    sun = column(f"{after}-{before}", heat.column(3), 12)
    other = column(before, heat.column(4), 12)
    series = [
        ChartSeries(either('"Gained by solar"', '"Sun"'), heat.column(0), sun, AMBER),
        ChartSeries(either('"Without solar"', '"Heater"'), heat.column(0), other, labels.HEATER),
    ]
    title, unit = either('"Days of swimming"', '"Heat by month"'), either('"days"', '"kWh"')
    first = Chart("stacked", title, series, y_title=unit, y_range=(0, None))

    height = cash.table.height - 1
    counted = workings.block(["Month"], [[min(n + 1, 12)] for n in range(height)])

    def by_month(values: str) -> str:
        return f"LOOKUP({counted},{counted.part(0, 0, 12)},{values})"

    def or_by_heat(by_heat: str, usual: str) -> str:
        return str(workings.call(f"IF({workings.by_heat},{by_heat},{usual})", height, 1))

    shares = workings.block(["Solar share"], [[f"=100*N({heat.at(n, 5)})"] for n in range(12)])
    across = column(str(counted), or_by_heat(str(counted), cash.years), height)
    money_or_share = or_by_heat(by_month(str(shares)), cash.balance)
    curve = ChartSeries("Curve", across, column(by_month(months.column(3)), money_or_share, height))
    title = either('"The water with solar"', '"Discounted balance"', '"Solar share of the heat"')
    axes = either('"Month"', '"Year"', '"Month"'), either('"°C"', "currency_used", '"%"')
    return first, Chart("lines", title, [curve], *axes)
