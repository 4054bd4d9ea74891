"""Work out what the references in a workbook's formulas stand for."""

import re
from functools import cached_property
from typing import NamedTuple

from solarxl.evaluator.syntax import Node, UnsupportedError, tree
from solarxl.xlsx.book import Book, Formula, Reference
from solarxl.xlsx.links import LinkedWorkbook, links
from solarxl.xlsx.package import MAIN
from solarxl.xlsx.sheet import COLUMNS, ROWS, Box, column_number
from solarxl.xlsx.tables import tables

_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([1-9]\d{0,6}))?")
_SHEET = re.compile(r"(?:'((?:[^']|'')*)'|((?:\[[^\[\]]*\])?[^\[\]!']*))!")
_LINK = re.compile(r".*\[([^\[\]]+)\]")


class NotSavedError(UnsupportedError):
    """A formula reads cells of a linked workbook, of which this workbook holds no copy."""


class CellArea(NamedTuple):
    """This is a rectangle of cells on a named sheet.

    A linked workbook's sheet is named by the link's number and its own name: ``1|PRICES``.
    """

    sheet: str
    box: Box

    def __str__(self) -> str:
        return f"{quoted_sheet(self.sheet)}!{self.box}"


def quoted_sheet(name: str) -> str:
    """Return a sheet's name in single quotes, as a formula writes it."""
    return "'{}'".format(name.replace("'", "''"))


def area_of(cells: Formula | Reference) -> CellArea:
    """Return the cells that a formula or a reference covers."""
    return CellArea(cells.sheet.name, cells.box)


class Resolver:
    """This looks up a workbook's ranges, names, tables and links."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.sheets = {name.upper(): name for name in book.sheets}
        order = {str(i): e.get("name") for i, e in enumerate(book.root.iter(f"{MAIN}sheet"))}
        self.names = {
            (order.get(entry.get("localSheetId"), "").upper(), entry.get("name").upper()): entry
            for entry in book.defined_names()
        }
        self.tables = tables(book)
        # The links that were read, by the names that their sheets have in a CellArea.
        self.linked: dict[str, LinkedWorkbook] = {}

    def resolve(self, text: str, home: CellArea, in_name: bool = False) -> list[CellArea] | Node:
        """Return the cells on each sheet that ``text`` spans, or else the formula it stands for.

        ``home`` is the cell that asks. A name's relative references are written as seen from A1.
        """
        prefix = _SHEET.match(text)
        sheet = (prefix[1] or prefix[2] or "").replace("''", "'").upper() if prefix else ""
        rest = text[prefix.end() :] if prefix else text
        if link := _LINK.match(sheet):
            sheet = sheet[link.end() :]
            if link[1] != "0":  # which is this workbook
                return [self._in_link(link[1], sheet, rest, text)]
        shift = (home.box.top - 1, home.box.left - 1) if in_name else (0, 0)
        if box := _box(rest, shift):
            return [CellArea(name, box) for name in self._span(sheet or home.sheet.upper())]
        for scope in (sheet or home.sheet.upper(), ""):
            if (entry := self.names.get((scope, rest.upper()))) is not None:
                return tree(entry.text or "#REF!")
        if ":" in rest and "[" not in rest:
            return Node("BinaryOp", ":", tuple(Node("Reference", p) for p in text.split(":", 1)))
        return self._in_table(rest, home)

    def cut(self, area: CellArea) -> CellArea:
        """Return the area with whole columns or rows cut to the part that is in use.

        Whole columns all end at one row, and whole rows at one column, so that they line up.
        """
        top, left, bottom, right = area.box
        if area.box.shape[0] == ROWS:
            bottom = self._extent[0]
        if area.box.shape[1] == COLUMNS:
            right = self._extent[1]
        return CellArea(area.sheet, Box(top, left, bottom, right))

    @cached_property
    def _extent(self) -> tuple[int, int]:
        """The last row and the last column in use on any sheet, including linked ones."""
        places = [place for sheet in self.book.sheets.values() for place in sheet.cells]
        for link in self._links.values():
            places += [place for cells in link.sheets.values() for place in cells]
        return max(row for row, _ in places), max(column for _, column in places)

    @cached_property
    def _links(self) -> dict[str, LinkedWorkbook]:
        return links(self.book)

    def _span(self, sheets: str) -> list[str]:
        """Return the sheets that a name, or a span such as ``JAN:DEC``, stands for."""
        if sheets in self.sheets:
            return [self.sheets[sheets]]
        order, ends = list(self.sheets), sheets.split(":")
        if not set(ends) <= set(order):
            raise UnsupportedError(f"there is no sheet {sheets}")
        first, last = sorted(order.index(end) for end in (ends[0], ends[-1]))
        return [self.sheets[name] for name in order[first : last + 1]]

    def _in_link(self, number: str, sheet: str, cells: str, text: str) -> CellArea:
        """Return the cells of a linked workbook, and note that the link was read."""
        if number not in self._links:
            raise UnsupportedError(f"it reads another workbook ({text}) that is not linked")
        link = self._links[number]
        if named := _SHEET.match(meaning := link.names.get(cells.upper(), "").lstrip("=")):
            sheet, cells = (named[1] or named[2]).replace("''", "'").upper(), meaning[named.end() :]
        box = _box(cells, (0, 0))
        if box is None or sheet not in link.sheets:
            raise NotSavedError(link.file)
        self.linked[f"{number}|{sheet}"] = link
        return CellArea(f"{number}|{sheet}", box)

    def _in_table(self, text: str, home: CellArea) -> list[CellArea] | Node:
        """Return the cells of a structured reference, or an error if the table has no such part."""
        name, bracket, selector = text.partition("[")
        around = (
            t for t in self.tables.values() if t.sheet == home.sheet and t.box.overlap(home.box)
        )
        table = self.tables.get(name.upper()) if name else next(around, None)
        if table is None:
            raise UnsupportedError(f"the name {name or text} is not known")
        box = table.cells(bracket + selector, home.box.top)
        if box is None:
            return Node("Literal", "#VALUE!" if "#THIS ROW" in selector.upper() else "#REF!")
        return [CellArea(table.sheet, box)]


def _box(text: str, shift: tuple[int, int]) -> Box | None:
    """Parse a cell, a block, whole columns or whole rows. Return None for any other text."""
    parts = text.split(":")
    corners = [found.groups() for part in parts if part and (found := _CORNER.fullmatch(part))]
    rows = [_moved(int(row), absolute, shift[0], ROWS) for _, _, absolute, row in corners if row]
    columns = [
        _moved(column_number(c), absolute, shift[1], COLUMNS) for absolute, c, _, _ in corners if c
    ]
    shapes = {1: [(1, 1)], 2: [(2, 2), (0, 2), (2, 0)]}.get(len(parts), [])
    if (len(rows), len(columns)) not in shapes or 0 in rows + columns:
        return None
    rows, columns = rows or [1, ROWS], columns or [1, COLUMNS]
    return Box(min(rows), min(columns), max(rows), max(columns))


def _moved(place: int, absolute: str, shift: int, size: int) -> int:
    """Return a row or column number, shifted unless it is absolute.

    The result is 0 for a place off the sheet, as in the name ``tax`` or ``YTD1``.
    """
    if place > size:
        return 0
    return place if absolute else (place + shift - 1) % size + 1
