"""The cash-flow sheet, with room for the longest horizon, and the curves that charts take from it."""

from typing import NamedTuple

from solarxl import limits
from solarxl.templates.kit import style
from solarxl.templates.kit.pages import Block, Page, Template

CUMULATIVE_PRESENT = 11  # its column

_TITLES = (
    "Year|Own money|Fuel saved|Upkeep|Pump electricity|Loan payment|Tax saved|Salvage|Net|"
    "Balance|Present value|Discounted balance|Interest in the payment"
).split("|")
_CURVES = ("Chart: year", "Chart: discounted, no salvage", "Chart: net, no salvage")


class Curves(NamedTuple):
    """Past the horizon each curve repeats its last point, so a chart ends where the cash flow does."""

    table: Block
    years: str
    balance: str
    later_years: str
    later_savings: str


def add(template: Template, call: str, money: str) -> Curves:
    """``call`` is LCS_TABLE or SOLAR_CASHFLOW with its arguments."""
    rows, width = limits.YEARS.most + 2, len(_TITLES)
    note = (
        f"In {money}, at the end of each year. Costs are negative. The table follows the horizon."
    )
    page = Page(template, "Cash flow", (6, *[12.5] * (width + 2)), "Cash flow", note)
    page.header([*_TITLES, *_CURVES])
    page.sheet.set_row(page.row - 1, 46)
    page.sheet.set_row(page.row, None, None, {"hidden": True})  # the function's own headings
    page.sheet.freeze_panes(page.row + 1, 1)
    formula = f"=SOLAR_PAD({call},{rows},{width})"
    table = page.array(
        page.reserve(rows, width), formula, [style.GENERAL, style.WHOLE], {"align": "right"}
    )
    faint = {"font_color": style.GREY}
    for row in range(table.top + 1, table.top + rows):
        page.put(row, width, f'=IF(A{{r}}="",N{row},A{{r}})', faint)
        discounted = "L{r}-IF(H{r}=0,0,H{r}*K{r}/I{r})"
        page.put(row, width + 1, f'=IF(A{{r}}="",O{row},{discounted})', faint, style.WHOLE)
        page.put(row, width + 2, f'=IF(A{{r}}="",P{row},I{{r}}-H{{r}})', faint, style.WHOLE)
    curves = table.body.part(0, width, rows - 1, 3)
    page.highlight(curves, f'=$A{curves.top + 1}=""', {"font_color": "white"})
    return Curves(
        table, curves.column(0), curves.column(1), curves.body.column(0), curves.body.column(2)
    )
