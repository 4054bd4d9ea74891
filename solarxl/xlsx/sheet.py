"""Read and edit the cells of one worksheet in place, so that everything else in it is kept."""

import re
from bisect import bisect
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, Self

from lxml import etree

from solarxl.errors import CellError, InputError
from solarxl.reading.cells import Cell
from solarxl.xlsx.package import MAIN, Element, remove

ROWS, COLUMNS = 1_048_576, 16_384

_CORNER = re.compile(r"\$?([A-Za-z]{1,3})\$?([1-9]\d{0,6})")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_VALUE = f"{MAIN}v"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def address(row: int, column: int) -> str:
    """Return a cell's address, such as C5."""
    return f"{column_letters(column)}{row}"


@cache
def column_letters(column: int) -> str:
    """Return the letters of a column, where 1 is A."""
    before, digit = divmod(column - 1, 26)
    return column_letters(before) + chr(65 + digit) if column else ""


@cache
def column_number(letters: str) -> int:
    """Return the number of a column, where A is 1."""
    return sum((ord(c) - 64) * 26**i for i, c in enumerate(reversed(letters.upper())))


class Box(NamedTuple):
    """This is a rectangle of cells, with rows and columns counted from 1."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, text: str) -> Self | None:
        """Return the box for a text such as ``A1`` or ``$A$1:B5``, or None for any other text."""
        corners = []
        for part in text.split(":", 1):
            if not (found := _CORNER.fullmatch(part)):
                return None
            corners.append((int(found[2]), column_number(found[1])))
        return cls(*corners[0], *corners[-1])

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and the number of columns."""
        return self.bottom - self.top + 1, self.right - self.left + 1

    def places(self) -> Iterator[tuple[int, int]]:
        """Yield the row and column of each cell, row by row."""
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield row, column

    def holds(self, row: int, column: int) -> bool:
        """Return whether a cell is inside the box."""
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def overlap(self, other: "Box") -> "Box | None":
        """Return the cells that two boxes share, or None if they share none."""
        top, left = max(self.top, other.top), max(self.left, other.left)
        bottom, right = min(self.bottom, other.bottom), min(self.right, other.right)
        return Box(top, left, bottom, right) if top <= bottom and left <= right else None

    def __str__(self) -> str:
        first, last = address(self.top, self.left), address(self.bottom, self.right)
        return first if first == last else f"{first}:{last}"


def rich_text(item: Element) -> str:
    """Return the plain text of a string element, joining its formatted runs."""
    runs = [*item.iterchildren(f"{MAIN}t"), *item.iterfind(f"{MAIN}r/{MAIN}t")]
    return unescape("".join(run.text or "" for run in runs))


def escape(text: str) -> str:
    """Return a text with the characters that XML cannot hold in the file format's _xHHHH_ form."""
    return _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def unescape(text: str) -> str:
    """Return a text with each _xHHHH_ turned back into its character."""
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)


def stored_value(cell: Element, strings: list[str]) -> Cell:
    """Return the value that a cell's element stores. ``strings`` are the shared strings."""
    if not len(cell):
        return None
    kind, text = cell.get("t"), None
    for child in cell:  # far quicker than findtext
        if child.tag == _VALUE:
            text = child.text or ""
    if kind == "inlineStr":
        item = cell.find(f"{MAIN}is")
        return None if item is None else rich_text(item)
    if kind == "str":
        return None if text is None else unescape(text)
    if not text:
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "e":
        return CellError(text)
    if kind == "d":
        from openpyxl.utils.datetime import from_ISO8601, to_excel

        return float(to_excel(from_ISO8601(text)))
    return text in ("1", "true") if kind == "b" else float(text)


class Sheet:
    """This is one worksheet, with its XML elements indexed by row and column."""

    def __init__(self, name: str, part: str, root: Element, strings: list[str]) -> None:
        self.name, self.part, self.root, self.strings = name, part, root, strings
        self.data = root.find(f"{MAIN}sheetData")
        self.rows: dict[int, Element] = {}
        self.cells: dict[tuple[int, int], Element] = {}
        number = 0
        for row in self.data.iterchildren(f"{MAIN}row"):
            number, column = int(row.get("r", number + 1)), 0
            row.set("r", str(number))
            self.rows[number] = row
            for cell in row.iterchildren(f"{MAIN}c"):
                column += 1
                if (place := cell.get("r", "")) != address(number, column):
                    column = box.left if (box := Box.parse(place)) else column
                    cell.set("r", address(number, column))
                self.cells[number, column] = cell

    def label(self, place: object) -> str:
        """Return an address with the sheet's name before it, in quotes if the name needs them."""
        plain = re.fullmatch(r"[^\W\d]\w*", self.name) and not Box.parse(self.name)
        doubled = self.name.replace("'", "''")
        return f"{self.name}!{place}" if plain else f"'{doubled}'!{place}"

    def value(self, row: int, column: int) -> Cell:
        """Return a cell's stored value, or None if it is empty."""
        cell = self.cells.get((row, column))
        return None if cell is None else stored_value(cell, self.strings)

    def cell(self, row: int, column: int) -> Element:
        """Return a cell's element, creating it if need be."""
        if (row, column) not in self.cells:
            if row not in self.rows:
                self.rows[row] = etree.Element(f"{MAIN}row", r=str(row))
                if row - 1 in self.rows:
                    self.rows[row - 1].addnext(self.rows[row])
                else:
                    self.data.insert(bisect(sorted(self.rows), row) - 1, self.rows[row])
            line = self.rows[row]
            line.attrib.pop("spans", None)
            made = etree.Element(f"{MAIN}c", r=address(row, column))
            if (row, column - 1) in self.cells:
                self.cells[row, column - 1].addnext(made)
            else:
                line.insert(sum((row, c) in self.cells for c in range(1, column)), made)
            self.cells[row, column] = made
            self._widen(row, column)
        return self.cells[row, column]

    def write(self, row: int, column: int, value: Cell, *, result: bool = False) -> None:
        """Store a constant or, with ``result``, the value of the formula that covers the cell."""
        cell = self.cell(row, column)
        for child in list(cell):
            if not (result and child.tag == f"{MAIN}f"):
                remove(child)
        for attribute in ("t", "vm") if result else ("t", "vm", "cm"):
            cell.attrib.pop(attribute, None)
        if value is None:
            return
        if type(value) is str and not result:
            if len(value) > 32767:
                raise InputError("A text is longer than the 32,767 characters that a cell holds.")
            cell.set("t", "inlineStr")
            item = etree.SubElement(cell, f"{MAIN}is")
            etree.SubElement(item, f"{MAIN}t", {_SPACE: "preserve"}).text = escape(value)
            return
        stored = etree.SubElement(cell, _VALUE)
        if isinstance(value, str):
            cell.set("t", "e" if isinstance(value, CellError) else "str")
            stored.text = escape(value)
            if value != value.strip():
                stored.set(_SPACE, "preserve")
        elif isinstance(value, bool):
            cell.set("t", "b")
            stored.text = str(int(value))
        else:
            stored.text = repr(value).removesuffix(".0")

    def write_formula(self, row: int, column: int, text: str) -> Element:
        """Put a formula with no value in a cell, and return the formula's element."""
        self.write(row, column, None)
        element = etree.SubElement(self.cell(row, column), f"{MAIN}f")
        element.text = text
        return element

    def hidden_rows(self) -> set[int]:
        """Return the numbers of the hidden rows."""
        return {number for number, row in self.rows.items() if row.get("hidden") in ("1", "true")}

    def hide_columns(self, first: int, last: int) -> None:
        """Hide a span of columns. The columns after it lose any width or style of their own."""
        columns = self.root.find(f"{MAIN}cols")
        if columns is None:
            self.data.addprevious(columns := etree.Element(f"{MAIN}cols"))
        for span in list(columns):
            span.set("max", str(min(int(span.get("max")), first - 1)))
            if int(span.get("min")) >= first:
                remove(span)
        etree.SubElement(
            columns, f"{MAIN}col", min=str(first), max=str(last), width="9", hidden="1"
        )

    def _widen(self, row: int, column: int) -> None:
        """Extend the sheet's stated dimension to include a cell."""
        dimension = self.root.find(f"{MAIN}dimension")
        if dimension is not None and (old := Box.parse(dimension.get("ref", ""))):
            corners = min(old.top, row), min(old.left, column)
            dimension.set("ref", str(Box(*corners, max(old.bottom, row), max(old.right, column))))
