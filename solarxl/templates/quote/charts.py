"""The quote's two charts, and the tables that they are drawn from. Both start at zero."""

from typing import Any

from solarxl.engine.calendar import MONTH_NAMES
from solarxl.templates.layout import Block, Chart, ChartSeries, Page, Template, style
from solarxl.templates.layout.cash_flow import Curves
from solarxl.templates.layout.style import AMBER, GENERAL, WHOLE
from solarxl.templates.quote.wording import Wording

_PALE = "#B8C2CC"


class _QuoteChart(Chart):
    """A chart that may have no title, and whose legend leaves out the first of three series.

    Calc does not follow a title that is taken from a cell, so the customer's page has its titles in
    the cells above the charts.
    """

    def draw(self, workbook: Any, width: int, height: int) -> Any:
        chart = super().draw(workbook, width, height)
        if not self.title:
            chart.set_title({"none": True})
        if len(self.series) > 2:  # the bar below the sun's has the colour of that above it
            chart.set_legend({"position": "bottom", "font": {"size": 9}, "delete_series": [0]})
        return chart


def add_months(page: Page, words: Wording) -> Chart:
    """Add the table of the months, and return its chart.

    Its words are in the customer's language, or in English until there is a price.
    """
    page.heading("By month")
    titles = [
        f'=IFERROR({words[f"from_{by.lower()}"]},"{by}, "&bar_unit)' for by in ("Sun", "Heater")
    ]
    table = page.table(
        ["Month", *titles, f'=IF(IFERROR(days_only,0),{titles[1][1:]},"-")'], [()] * 12, []
    )
    look = page.template.format(style.LABEL)
    for row, english in enumerate(MONTH_NAMES):  # a stored text tells the chart their type
        month = f'=IFERROR({words[f"month_{row + 1}"]},"{english}")'
        page.sheet.write_formula(table.top + row, 0, month, look, english)
    page.array(table.part(0, 1, 12, 3), "=SOLAR_QUOTE_BARS(system,units)", [WHOLE])
    return _chart("stacked", table, {3: _PALE, 1: AMBER, 2: _PALE})


def add_lines(template: Template, words: Wording, cash: Curves) -> Chart:
    """Add a hidden sheet with the points of the second chart, and return that chart.

    The savings, added up, cross what was paid at the start in the year of the payback. Where only
    days of swimming are gained, the lines are those days in each month.
    """
    page = Page(template, "Lines", [20] * 3)
    page.sheet.hide()
    days, rows = page.reserve(12, 2), ";".join(map(str, range(2, 14)))
    page.array(days, f"=IF(days_only,INDEX(SOLAR_POOL(system),{{{rows}}},{{7,6}}),0)", [GENERAL])
    points = []
    for n in range(1, cash.table.height):
        month, paid = min(n, 12), f"-INDEX({cash.balance},1)"
        by_days = month, days.at(month - 1, 0), days.at(month - 1, 1)
        by_money = f"INDEX({cash.years},{n})", f"INDEX({cash.balance},{n})+C{{r}}", paid
        points.append([f"=IF(days_only,{a},{b})" for a, b in zip(by_days, by_money, strict=True)])
    titles = [f"={words[f'{name}_line']}" for name in ("solar", "other")]
    table = page.table(["Year or month", *titles], points, [GENERAL, WHOLE, WHOLE])
    return _chart("lines", table, {1: AMBER, 2: style.GREY})


def _chart(kind: str, table: Block, colours: dict[int, str]) -> Chart:
    series = [
        ChartSeries(f"={table.part(-1, column)}", table.column(0), table.column(column), colour)
        for column, colour in colours.items()
    ]
    return _QuoteChart(kind, "", series, y_format="0", y_range=(0, None))
