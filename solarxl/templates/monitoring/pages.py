"""The owner's one page, its chart, and the table of periods."""

from typing import Any

from solarxl.reports import statement
from solarxl.templates.layout import Block, Chart, ChartSeries, Page, Template, style
from solarxl.templates.layout.style import AMBER, GREY, NAVY, PERCENT, TEXT, TWO, WHOLE, Style
from solarxl.templates.monitoring.workings import Found, part

WIDTHS = (17, 12.5, 12.5, 12.5, 12.5, 12.5, 14)

_RED = style.SERIES[3]
_BARS = 2  # of the chart's series; the others are marks
_BODY: Style = {"font_size": 10, "font_color": "#333333"}


class _MarkedBars(Chart):
    def draw(self, workbook: Any, width: int, height: int) -> Any:
        bars = Chart("stacked", self.title, self.series[:_BARS]).draw(workbook, width, height)
        marks = workbook.add_chart({"type": "line"})
        for series, shape in zip(self.series[_BARS:], ("diamond", "long_dash"), strict=True):
            paint = {"fill": {"color": series.colour}, "border": {"color": series.colour}}
            marks.add_series(
                {
                    "name": series.name,
                    "categories": f"={series.x}",
                    "values": f"={series.y}",
                    "line": {"none": True, "color": series.colour},
                    "marker": {"type": shape, "size": 7, **paint},
                }
            )
        bars.combine(marks)
        return bars


def chart(bars: Block) -> Chart:
    colours = enumerate(("#9DB4D0", _RED, AMBER, NAVY), 1)
    series = [
        ChartSeries(statement.BAR_COLUMNS[n], bars.body.column(0), bars.body.column(n), colour)
        for n, colour in colours
    ]
    return _MarkedBars("stacked", "Solar heat in the latest periods, kWh", series)


def fill_statement(page: Page, found: Found) -> None:
    grey: Style = {"font_color": GREY, "font_size": 10}
    page.note("Solar heat: statement of performance", 1, style.TITLE)
    page.note(
        '=customer&IF(OR(customer="",company=""),""," · ")&IF(company="","","Prepared by "&company)',
        1,
        grey,
    )
    page.note(found.says("plant"), 1, grey)
    page.note(found.says("span"), 1, grey | {"bottom": 2, "bottom_color": AMBER})
    large: Style = {"bold": True, "font_size": 13, "font_color": NAVY, "valign": "vcenter"}
    page.note(found.says("headline"), 2, large)
    page.note(found.says("finding"), 2, _BODY)
    page.note(found.says("low_periods"), 3, _BODY | {"font_color": _RED})
    page.charts(chart(found.bars), rows=14)
    page.note(found.says("other_periods"), 2, style.NOTE)

    page.heading("The guarantee")
    page.note(found.says("settlement"), 2, {"bold": True, "valign": "vcenter"})
    page.header([f"={found.years.at(0, column)}" for column in range(found.years.width)])
    page.sheet.set_row(page.row - 1, 32)
    body = page.reserve(statement.YEARS, found.years.width)
    page.array(
        body, f"={found.years.body}", [*[WHOLE] * 5, TWO, WHOLE], {"align": "right", "shrink": True}
    )
    page.note(found.says("terms"), 2, style.NOTE)

    page.heading("How this was worked out")
    for name in ("method", "basis", "assumed"):
        page.note(found.says(name), 2 + (name == "assumed"), style.NOTE)
    page.sheet.print_area(0, 0, page.row - 1, len(WIDTHS) - 1)
    page.sheet.center_horizontally()


def add_periods(template: Template) -> Page:
    note = (
        f"The total, and then the latest {statement.PERIODS} periods, newest first. Heat is in kWh."
    )
    page = Page(template, "Periods", (12, 10, 10, 8, 11, 10, 10, 7, 22), "Period by period", note)
    titles = "Up to|Metered|Expected|Ratio|Verdict|Likely from|Likely to|Days|Corrected for"
    page.header(titles.split("|"))
    page.sheet.freeze_panes(page.row, 0)
    table = page.reserve(statement.PERIODS + 1, len(page.widths))
    numbers = [WHOLE, WHOLE, WHOLE, PERCENT, WHOLE, WHOLE, WHOLE, WHOLE, TEXT]
    page.array(table, part("periods", table.height, table.width), numbers, {"align": "right"})
    for verdict, colour in (("low", style.PALE_RED), ("high", style.YELLOW)):
        page.highlight(table, f'=$E{table.top + 1}="{verdict}"', {"bg_color": colour})
    page.print_used(table)
    return page
