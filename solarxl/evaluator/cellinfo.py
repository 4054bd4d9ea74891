"""Rewrite a call of CELL as what it asks for, since the engine knows neither file nor sheets."""

import os
from collections.abc import Sequence

from solarxl.evaluator.references import CellArea, quoted_sheet
from solarxl.evaluator.syntax import Node, UnsupportedError
from solarxl.xlsx.book import Book
from solarxl.xlsx.sheet import address


def meaning(args: Sequence[Node], area: CellArea | None, home: CellArea, book: Book) -> Node:
    """Return a formula that gives the same result as CELL with these arguments.

    ``area`` holds the cells of the second argument, if they are known beforehand, and ``home`` is
    the formula's own cell.
    """
    asked = args[0].text.strip('"').lower() if args[0].kind == "Literal" else ""
    cell = Node("Reference", str(area)) if area else args[1]
    row, column = (_call("MIN", _call(axis, cell)) for axis in ("ROW", "COLUMN"))
    value = _call("INDEX", cell, Node("Literal", "1"), Node("Literal", "1"))
    path = book.path
    match asked:
        case "row" | "col":
            return row if asked == "row" else column
        case "contents":
            return value
        case "type":
            filled = _call("IF", _call("ISTEXT", value), text("l"), text("v"))
            return _call("IF", _call("ISBLANK", value), text("b"), filled)
        case "filename" if area:
            folder = str(path.parent).rstrip(os.sep) + os.sep if path else ""
            return text(f"{folder}[{path.name}]{area.sheet}" if path else "")
        case "address" if area:
            letters = address(1, area.box.left)[:-1]
            sheet = f"[{path.name if path else ''}]{area.sheet}"
            if not (sheet[1:].replace("]", "").replace(".", "")).isidentifier():
                sheet = quoted_sheet(sheet)
            prefix = "" if area.sheet == home.sheet else f"{sheet}!"
            return text(f"{prefix}${letters}${area.box.top}")
        case "address":
            return _call("ADDRESS", row, column)
    raise UnsupportedError(
        "CELL is known only for filename, address, row, col, contents and type, written out"
    )


def text(words: str) -> Node:
    """Return a formula's literal for a text."""
    return Node("Literal", '"{}"'.format(words.replace('"', '""')))


def _call(name: str, *args: Node) -> Node:
    return Node("Function", name, args)
