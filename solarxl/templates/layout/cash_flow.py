"""The cash-flow sheet, with room for the longest horizon, and the curves that charts take from it."""

from collections.abc import Sequence
from typing import NamedTuple

from solarxl import limits
from solarxl.templates.layout import style
from solarxl.templates.layout.block import Block
from solarxl.templates.layout.pages import Page
from solarxl.templates.layout.template import Template

SALVAGE, NET, PRESENT, CUMULATIVE_PRESENT = 7, 8, 10, 11  # their columns

_TITLES = (
    "Year|Own money|Fuel saved|Upkeep|Pump power|Loan payment|Tax saved|Salvage|Net|"
    "Balance|Present value|Balance, present value|Interest in the payment"
).split("|")


class Curves(NamedTuple):
    """The cash-flow sheet and its table, with the ranges that charts are drawn from.

    Past the horizon each curve repeats its last point, so that a chart ends where the cash flow
    does.
    """

    page: Page
    table: Block
    years: str
    balance: str
    later_years: str
    later_savings: str


def add(
    template: Template, call: str, money: str, more: Sequence[str] = (), only_if: str = ""
) -> Curves:
    """Add the cash-flow sheet, and a hidden one with its curves.

    ``call`` is LCS_TABLE or SOLAR_CASHFLOW with its arguments. ``money`` is the currency, as text
    or as a formula. ``more`` are the titles of any columns that follow the usual ones.
    ``only_if`` is a cell that is FALSE while a price is missing, and the table is then empty.
    """
    titles = [*_TITLES, *more]
    unit = money[1:] if money.startswith("=") else f'"{money}"'
    note = f'="In "&{unit}&", at the end of each year. Costs are negative."'
    if only_if:
        note = f'=IF({only_if},{note[1:]},"A price is missing.")'
    page = Page(template, "Cash flow", (5, *[9.7] * (len(titles) - 1)), "Cash flow", note)
    page.header(titles)
    page.sheet.set_row(page.row - 1, 46)
    page.sheet.set_row(page.row, None, None, {"hidden": True})  # the function's own headings
    page.sheet.freeze_panes(page.row + 1, 0)
    block = page.reserve(limits.YEARS.most + 2, len(titles))
    formula = f"=SOLAR_PAD({call},{block.height},{block.width})"
    if only_if:
        formula = f'=IF({only_if},{formula[1:]},"")'
    look: style.Style = {"align": "right", "shrink": True}
    table = page.array(block, formula, [style.GENERAL, style.MONEY_OR_DASH], look)
    page.highlight(table.body, f'=$A{table.top + 2}<>""', style.RULED)
    page.print_used(table.body)
    return _curves(page, table)


def _curves(statement: Page, table: Block) -> Curves:
    page = Page(statement.template, "Curves", [20] * 3)
    page.sheet.hide()
    rows = []
    for row in range(1, table.height):
        year, salvage, net, present, balance = (
            table.at(row, column) for column in (0, SALVAGE, NET, PRESENT, CUMULATIVE_PRESENT)
        )
        points = year, f"{balance}-IF({salvage}=0,0,{salvage}*{present}/{net})", f"{net}-{salvage}"
        rows.append(
            [f'=IF({year}="",{c}{row},{point})' for c, point in zip("ABC", points, strict=True)]
        )
    titles = ["Year", "Discounted balance, no salvage", "Net, no salvage"]
    curves = page.table(titles, rows, [style.GENERAL, style.WHOLE, style.WHOLE])
    return Curves(
        statement,
        table,
        curves.column(0),
        curves.column(1),
        curves.body.column(0),
        curves.body.column(2),
    )
