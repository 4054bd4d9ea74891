"""Read tables, and find the cells that a structured reference such as ``Sales[Amount]`` means."""

import re
from typing import NamedTuple

from solarxl.xlsx.book import Book
from solarxl.xlsx.package import MAIN
from solarxl.xlsx.sheet import Box, unescape

_ITEM = re.compile(r"\[((?:'.|[^\[\]'])+)\]")  # an apostrophe escapes the next character


class Table(NamedTuple):
    """This is a table on a sheet. ``headers`` and ``totals`` count its rows of each kind."""

    sheet: str
    box: Box
    columns: list[str]
    headers: int
    totals: int

    def cells(self, selector: str, row: int) -> Box | None:
        """Return the cells that the part in brackets picks for a formula in ``row``, or None if
        none.
        """
        items = [item.strip().upper() for item in _ITEM.findall(selector.replace("[@", "[@][", 1))]
        first, last = self.box.top + self.headers, self.box.bottom - self.totals
        parts = {
            "#ALL": (self.box.top, self.box.bottom),
            "#HEADERS": (self.box.top, first - 1),
            "#DATA": (first, last),
            "#TOTALS": (last + 1, self.box.bottom),
            **dict.fromkeys(("#THIS ROW", "@"), (max(row, first), min(row, last))),
        }
        spans = [parts[item] for item in items if item in parts] or [parts["#DATA"]]
        top, bottom = min(span[0] for span in spans), max(span[1] for span in spans)
        named = [re.sub("'(.)", r"\1", item) for item in items if item not in parts]
        if top > bottom or not set(named) <= set(self.columns):
            return None
        columns = [self.box.left + self.columns.index(name) for name in named]
        left, right = min(columns, default=self.box.left), max(columns, default=self.box.right)
        return Box(top, left, bottom, right)


def tables(book: Book) -> dict[str, Table]:
    """Return the workbook's tables by their names, in capitals."""
    found = {}
    for sheet in book.sheets.values():
        for root in map(book.package.xml, book.package.related(sheet.part, "table")):
            names = (column.get("name", "") for column in root.iter(f"{MAIN}tableColumn"))
            columns = [unescape(name).strip().upper() for name in names]
            edges = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
            if box := Box.parse(root.get("ref", "")):
                found[root.get("displayName", "").upper()] = Table(sheet.name, box, columns, *edges)
    return found
