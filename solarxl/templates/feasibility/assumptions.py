"""The report's list of what was given, and of the defaults that matter."""

from solarxl.project.keys import KEYS
from solarxl.templates.feasibility.project_tables import SPARE_ROWS
from solarxl.templates.feasibility.workings import Workings
from solarxl.templates.layout import Page, style

_TEXT: style.Style = {"font_size": 10, "shrink": True, "align": "left"}
_REMARK = _TEXT | {"font_size": 9, "font_color": style.GREY, "indent": 1}
_COLUMNS = {
    "Topic": _TEXT | {"bold": True, "font_color": style.NAVY},
    "Input": _TEXT,
    "Value": _TEXT | {"align": "right"},
    "Unit": _REMARK,
    "Source": _REMARK,
}


def add(workings: Workings) -> None:
    """Add the sheet Assumptions."""
    note = "What the study was given, and the main values that it assumes."
    page = Page(workings.template, "Assumptions", (17, 29, 30, 16, 15), "Assumptions", note)
    page.note(workings.study.text("notes"), 8, {"font_size": 10, "valign": "vcenter"})
    page.header([*_COLUMNS])
    table = page.reserve(len(KEYS) + SPARE_ROWS, len(_COLUMNS))
    size = table.height + 1, table.width
    call = "SOLAR_PAD(SOLAR_ASSUMPTIONS(entered,objective),{},{})".format(*size)
    found = workings.call(call, *size).body
    for column, (title, look) in enumerate(_COLUMNS.items()):
        aligned = {name: look[name] for name in ("align", "indent") if name in look}
        page.put(page.header_row, column, title, style.COLUMN | aligned)
        cells = table.part(0, column, table.height)
        page.array(cells, f"={found.column(column)}", [style.GENERAL], look)
    for row in range(table.top, table.top + table.height):
        page.sheet.set_row(row, 13.5)
    page.highlight(table, f'=$B{table.top + 1}<>""', style.RULED)
    page.print_used(table.part(0, 1, table.height))
