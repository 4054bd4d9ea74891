"""Read the copies that a workbook keeps of the cells that it uses in other workbooks."""

from pathlib import PureWindowsPath
from typing import NamedTuple
from urllib.parse import unquote

from solarxl.reading.cells import Cell
from solarxl.xlsx.book import Book
from solarxl.xlsx.package import MAIN, RELATION_ID
from solarxl.xlsx.sheet import Box, stored_value


class LinkedWorkbook(NamedTuple):
    """This is the saved copy of another workbook's cells and names.

    Sheets and names are in capitals. A sheet of which nothing was saved is left out.
    """

    file: str
    sheets: dict[str, dict[tuple[int, int], Cell]]
    names: dict[str, str]


def links(book: Book) -> dict[str, LinkedWorkbook]:
    """Return the linked workbooks by the number that formulas use, as in ``[1]Prices!A1``."""
    parts = {relation.id: relation.part for relation in book.package.relations(book.part)}
    entries = enumerate(book.root.iter(f"{MAIN}externalReference"), 1)
    return {str(n): _link(book, parts.get(entry.get(RELATION_ID), "")) for n, entry in entries}


def _link(book: Book, part: str) -> LinkedWorkbook:
    root = book.package.xml(part)
    titles = {str(i): e.get("val", "") for i, e in enumerate(root.iter(f"{MAIN}sheetName"))}
    sheets: dict[str, dict[tuple[int, int], Cell]] = {}
    for data in root.iter(f"{MAIN}sheetData"):
        title = titles.get(data.get("sheetId"), "").upper()
        for cell in data.iter(f"{MAIN}cell"):
            if box := Box.parse(cell.get("r", "")):
                sheets.setdefault(title, {})[box.top, box.left] = stored_value(cell, [])
    names = {e.get("name").upper(): e.get("refersTo", "") for e in root.iter(f"{MAIN}definedName")}
    paths = [relation.element.get("Target", "") for relation in book.package.relations(part)]
    return LinkedWorkbook(PureWindowsPath(unquote(paths[0] if paths else part)).name, sheets, names)
