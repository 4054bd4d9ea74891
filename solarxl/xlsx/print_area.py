"""Fit print areas to the rows that are in use."""

import re

from solarxl.xlsx.book import Book, Reference

# A sheet may define these names: a table with spare rows, and a cell that warns if not all prints.
ROWS, NOTICE = "Print_Rows", "Print_Notice"


def fit_print_areas(book: Book) -> None:
    """End the print area of each sheet that names such a table at the table's last row in use."""
    entries = {(e.get("localSheetId"), e.get("name")): e for e in book.defined_names()}

    def cells(sheet: str | None, name: str) -> Reference | None:
        entry = entries.get((sheet, name))
        return None if entry is None else book.reference(entry.text or "")

    for sheet in {sheet for sheet, _ in entries}:
        table, area = cells(sheet, ROWS), cells(sheet, "_xlnm.Print_Area")
        if table is None or area is None:
            continue
        box = str(area.box._replace(bottom=_last_used(table)))
        absolute = re.sub(r"[A-Z]+|\d+", r"$\g<0>", box)
        entries[sheet, "_xlnm.Print_Area"].text = area.sheet.label(absolute)
        if notice := cells(sheet, NOTICE):
            formula = book.formula_at(notice)
            book.formulas = [other for other in book.formulas if other is not formula]
            notice.sheet.write(notice.box.top, notice.box.left, None)


def _last_used(table: Reference) -> int:
    """Return the last row whose first cell is filled, or the table's top row if there is none."""
    rows = enumerate(table.values(), table.box.top)
    return max((row for row, values in rows if values[0] not in (None, "")), default=table.box.top)
