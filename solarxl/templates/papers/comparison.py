"""The block in each case study that sets a paper's figures beside ours."""

from collections.abc import Sequence
from typing import NamedTuple

from solarxl.templates.layout import Page, Template, style

HOLDS = "Holds."
TITLE = "Printed, recomputed, why they differ"


class Figure(NamedTuple):
    """A figure that a paper prints, with the formula that recomputes it and why they differ."""

    label: str
    printed: float | str
    formula: str
    number: str
    why: str = HOLDS


def compare(template: Template, source: str, figures: Sequence[Figure]) -> Page:
    """Add the sheet Paper, with a row for each figure."""
    note = f"{source}. The recomputed column is live; the reasons hold for the paper's own inputs."
    page = Page(template, "Paper", (42, 11, 13, 42), TITLE, note)
    page.header(["Figure", "Printed", "Recomputed"])
    page.put(page.row - 1, 3, "Why they differ", style.COLUMN | {"align": "left", "indent": 1})
    page.sheet.freeze_panes(page.row, 0)
    page.sheet.repeat_rows(page.header_row)
    for figure in figures:
        page.put(page.row, 0, figure.label, style.LABEL)
        page.put(page.row, 1, figure.printed, style.CELL, figure.number)
        page.put(page.row, 2, figure.formula, style.RESULT, figure.number)
        page.put(page.row, 3, figure.why, style.REMARK)
        page.fit_height((figure.label, page.widths[0]), (figure.why, page.widths[3], style.REMARK))
        page.row += 1
    return page
