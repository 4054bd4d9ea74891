"""The owner's one page, its chart, and the table of periods."""

from typing import Any

from solarxl.reports import statement
from solarxl.templates.layout import Block, Chart, ChartSeries, Page, Template, style
from solarxl.templates.layout.style import AMBER, GREY, NAVY, PERCENT, TEXT, TWO, WHOLE, Style
from solarxl.templates.monitoring.workings import StatementCells, part

WIDTHS = (17, 12.5, 12.5, 12.5, 12.5, 12.5, 14)

_RED = style.SERIES[3]
_BARS = 2  # of the chart's series; the others are marks
_BODY: Style = {"font_size": 10, "font_color": "#333333"}


class _MarkedBars(Chart):
    """A chart of two stacked series of bars, with the other two series as marks over them."""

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
    """Return the chart of the latest periods."""
    colours = enumerate(("#9DB4D0", _RED, AMBER, NAVY), 1)
    series = [
        ChartSeries(statement.BAR_COLUMNS[n], bars.body.column(0), bars.body.column(n), colour)
        for n, colour in colours
    ]
    return _MarkedBars("stacked", "Solar heat in the latest periods, kWh", series)


def fill_statement(page: Page, cells: StatementCells) -> None:
    """Write the owner's page."""
    grey: Style = {"font_color": GREY, "font_size": 10}
    page.note("Solar heat: statement of performance", 1, style.TITLE)
    page.note(
        '=customer&IF(OR(customer="",company=""),""," · ")&IF(company="","","Prepared by "&company)',
        1,
        grey,
    )
    page.note(cells.lookup("plant"), 1, grey)
    page.note(cells.lookup("span"), 1, grey | {"bottom": 2, "bottom_color": AMBER})
    large: Style = {"bold": True, "font_size": 13, "font_color": NAVY, "valign": "vcenter"}
    page.note(cells.lookup("headline"), 2, large)
    page.note(cells.lookup("finding"), 2, _BODY)
    page.note(cells.lookup("low_periods"), 3, _BODY | {"font_color": _RED})
    page.charts(chart(cells.bars), rows=14)
    page.note(cells.lookup("other_periods"), 2, style.NOTE)

    page.heading("The guarantee")
    page.note(cells.lookup("settlement"), 2, {"bold": True, "valign": "vcenter"})
    page.header([f"={cells.years.at(0, column)}" for column in range(cells.years.width)])
    page.sheet.set_row(page.row - 1, 32)
    body = page.reserve(statement.MOST_YEARS, cells.years.width)
    page.array(
        body, f"={cells.years.body}", [*[WHOLE] * 5, TWO, WHOLE], {"align": "right", "shrink": True}
    )
    page.note(cells.lookup("terms"), 2, style.NOTE)

    page.heading("How this was worked out")
    for name, lines in (("method", 2), ("basis", 2), ("assumed", 3)):
        page.note(cells.lookup(name), lines, style.NOTE)
    page.sheet.print_area(0, 0, page.row - 1, len(WIDTHS) - 1)
    page.sheet.center_horizontally()


def add_periods(template: Template) -> Page:
    """Add the sheet with a row for each period."""
    note = f"The total, and then the latest {statement.MOST_PERIODS} periods, newest first. Heat is in kWh."
    page = Page(template, "Periods", (12, 10, 10, 8, 11, 10, 10, 7, 22), "Period by period", note)
    titles = "Up to|Metered|Expected|Ratio|Verdict|Likely from|Likely to|Days|Corrected for"
    page.header(titles.split("|"))
    page.sheet.freeze_panes(page.row, 0)
    table = page.reserve(statement.MOST_PERIODS + 1, len(page.widths))
    numbers = [WHOLE, WHOLE, WHOLE, PERCENT, WHOLE, WHOLE, WHOLE, WHOLE, TEXT]
    page.array(table, part("periods", table.height, table.width), numbers, {"align": "right"})
    for verdict, colour in (("low", style.PALE_RED), ("high", style.YELLOW)):
        page.highlight(table, f'=$E{table.top + 1}="{verdict}"', {"bg_color": colour})
    page.print_used(table)
    return page
