"""The one page that the customer sees. It holds selling prices alone."""

from collections.abc import Sequence

from solarxl.templates.layout import Block, Chart, Page, style
from solarxl.templates.layout.style import AMBER, GREY, NAVY, PALE, TWO, Style
from solarxl.templates.quote.wording import Wording

WIDTHS = (24, 24, 10.5, 13, 24)

_PRICES = 3  # the first column with money
_LEFT, _RIGHT = range(3), range(3, 5)
_HALVES = range(2), range(2, 5)
_TILES = range(1), range(1, 2), range(2, 4), range(4, 5)
_TILE: Style = {"bg_color": PALE, "align": "center", "left": 5, "right": 5, "border_color": "white"}
_LINE = range(2), range(2, 3), range(3, 4), range(4, 5)
_TOTAL = range(4), range(4, 5)
_FITTED: Style = {"shrink": True}
_FIGURE: Style = {"align": "right", "shrink": True}
_LARGE: Style = {"bold": True, "font_size": 20, "font_color": NAVY}
_TOTALS: dict[str, Style] = {
    "before_tax": {"top": 1, "top_color": GREY},
    "tax_at": {},
    "total": {"bold": True, "font_size": 12, "bg_color": PALE, "font_color": NAVY},
    "grant": {},
    "after_grant": {"bold": True},
}


def fill(page: Page, words: Wording, items: Block, *charts: Chart) -> None:
    """Write the customer's page, with a line for each row of ``items``."""

    def row(names: str, spans: Sequence[range], look: Style, height: float = 0) -> None:
        _row(page, [words[name] for name in names.split()], spans, look, height)

    grey: Style = _FITTED | {"font_color": GREY}
    sides = _LEFT, _RIGHT
    row("company quotation", sides, _FITTED | _LARGE, 32)
    row("company_details numbered", sides, grey | {"bottom": 2, "bottom_color": AMBER}, 20)
    row("subject valid", sides, _FITTED | {"bold": True, "font_size": 12, "valign": "bottom"}, 24)
    row("address system", sides, grey, 20)

    row("item quantity each amount", _LINE, style.HEADING | _FITTED)
    for n in range(1, items.height + 1):
        row(f"item_{n} quantity_{n} each_{n} amount_{n}", _LINE, _FITTED)
    for name, look in _TOTALS.items():
        row(f"{name} {name}_amount", _TOTAL, look | _FIGURE)
    page.sheet.set_row(page.row, 6)
    page.row += 1

    small: Style = {"font_size": 9, "font_color": "#333333", "valign": "top", "text_wrap": True}
    row(
        "share_figure saving_figure payback_figure co2_figure", _TILES, _TILE | _FITTED | _LARGE, 32
    )
    row("share saving payback co2", _TILES, _TILE | small, 38)
    row("verdict", [range(5)], {"bold": True, "align": "center", "text_wrap": True}, 46)

    title: Style = _FITTED | {"bold": True, "font_color": NAVY, "align": "center"}
    row("heat_chart balance_chart", _HALVES, title, 18)
    page.charts(*charts, rows=11)
    page.heading(f"={words['assumptions']}")
    page.note(f"={words.small_print()}", 17, {"font_size": 9, "font_color": "#333333"})
    page.sheet.print_area(0, 0, page.row - 1, len(WIDTHS) - 1)
    page.sheet.center_horizontally()
    page.sheet.ignore_errors({"number_stored_as_text": f"A1:E{page.row}"})


def _row(
    page: Page, cells: Sequence[str], spans: Sequence[range], look: Style, height: float
) -> None:
    """Write a row that repeats these cells.

    The first stands to the left and the others to the right, unless the look says otherwise.
    """
    for cell, span in zip(cells, spans, strict=True):
        aligned = {"align": "right"} | look if span.start else look
        shown = f'=IF({cell}="","",{cell})'  # Calc loads an array's empty text as a blank, or 0
        page.wide(shown, aligned, TWO if span.start >= _PRICES else style.GENERAL, span)
    if height:
        page.sheet.set_row(page.row, height)
    page.row += 1
