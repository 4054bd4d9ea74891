"""Take the menu's steps that act on the workbook.

This file runs in LibreOffice's own Python.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import uno
from com.sun.star.awt.FontWeight import BOLD
from com.sun.star.beans import PropertyValue
from com.sun.star.sheet.CellFlags import DATETIME, FORMULA, STRING, VALUE

_CONTENTS = VALUE | DATETIME | STRING | FORMULA
_NAME_ERROR = 525
_LABEL_WIDTH = 4000  # hundredths of a millimetre


def _options(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Screen:
    """This acts on the active workbook. Each step is a method, named as menu/steps.py sends it."""

    def __init__(self, desktop: Any) -> None:
        self.desktop, self.document = desktop, desktop.CurrentComponent

    def look(self) -> tuple[str, str, str, str]:
        """Return the workbook's name, the sheet, the active cell, and any error that it shows."""
        url, cell = self.document.URL, self._block()
        name = uno.fileUrlToSystemPath(url) if url.startswith("file:") else self.document.Title
        code = cell.getError()
        error = cell.String if code else ""
        if code == _NAME_ERROR:
            error = "#NAME?"  # whatever language Calc shows it in
        return name, cell.Spreadsheet.Name, _address(cell), error

    def status(self, text: str) -> None:
        """Show a text in the status bar, or clear the bar if the text is empty."""
        indicator = self.document.CurrentController.StatusIndicator
        if text:
            indicator.start(text, 1)
        else:
            indicator.end()

    def names(self) -> tuple[str]:
        """Return the workbook's defined names, separated by spaces."""
        return (" ".join(self.document.NamedRanges.ElementNames),)

    def evaluate(self, formula: str) -> tuple[Any]:
        """Return a formula's number, or "" for an error.

        Calc evaluates only in a cell, so one beyond the data is borrowed.
        """
        sheet = self.document.CurrentController.ActiveSheet
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        column, row = cursor.RangeAddress.EndColumn + 1, sheet.Rows.Count - 1
        spare = sheet.getCellRangeByPosition(column, row, column, row)
        _refuse_protected(spare)
        modified = self.document.isModified()
        self.document.UndoManager.lock()
        try:
            spare.setArrayFormula(formula)
            cell = spare.getCellByPosition(0, 0)
            return ("" if cell.getError() else cell.Value,)
        finally:
            spare.clearContents(_CONTENTS)
            self.document.UndoManager.unlock()
            self.document.setModified(modified)

    def recalculate(self, everything: bool) -> None:
        """Recalculate the active cell's formula, or every formula.

        One formula is worked out in a spare cell. A protected sheet has none, so then all are
        recalculated.
        """
        if everything or self._block().Spreadsheet.isProtected():
            self.document.calculateAll()
            return
        formula = self._block().Formula
        if formula.startswith(("=", "{=")):
            self.evaluate(formula[1:-1] if formula[0] == "{" else formula)

    def count_filled(self, height: int, width: int) -> tuple[str, int]:
        """Return the address of a block at the active cell, and how many of its cells are filled."""
        block = self._block(height, width)
        _refuse_protected(block)
        return _address(block), _count_filled(block)

    def clear(self, height: int, width: int) -> None:
        """Empty a block at the active cell.

        An array formula at that cell is removed whole, as Calc will not change a part of one.
        """
        block = self._block(height, width)
        with self._one_undo():
            _with_its_array(self._block()).clearContents(_CONTENTS)
            block.clearContents(_CONTENTS)
        if _count_filled(block):
            raise RuntimeError("part of another array formula is in the way.")

    def put_table(self, height: int, width: int, name: str, *cells: Any) -> None:
        """Write a table at the active cell, name its first two columns, and select a cell below."""
        block, named = self._block(height, width), self._block(height, 2)
        corner = block.getCellByPosition(0, 0).CellAddress
        with self._one_undo():
            _widen_for_labels(block)
            for place, value in enumerate(cells):
                cell = block.getCellByPosition(place % width, place // width)
                if isinstance(value, str):
                    cell.setString(value)
                else:
                    cell.setValue(value)
            self._block(1, width).CharWeight = BOLD
            self.document.NamedRanges.addNewByName(name, named.AbsoluteName, corner, 0)
        below = block.Spreadsheet.getCellByPosition(corner.Column, corner.Row + height + 1)
        self.document.CurrentController.select(below)

    def put_array(self, height: int, width: int, spilling: str, fixed: str) -> None:
        """Enter the ``fixed`` formula as an array over a block at the active cell."""
        block = self._block(height, width)
        with self._one_undo():
            _widen_for_labels(block)
            block.setArrayFormula(fixed)
        if not block.ArrayFormula:
            raise RuntimeError("an array formula cannot go there.")

    def save_copy(self, path: str) -> None:
        """Save a copy of the workbook as .xlsx."""
        options = _options(FilterName="Calc MS Excel 2007 XML")
        self.document.storeToURL(Path(path).as_uri(), options)

    def print_pdf(self, source: str, target: str) -> None:
        """Open a workbook out of sight, and print it to a PDF file."""
        document = self._open(source, "_blank", Hidden=True)
        try:
            document.storeToURL(Path(target).as_uri(), _options(FilterName="calc_pdf_Export"))
        finally:
            document.close(True)

    def open_workbook(self, path: str) -> None:
        """Open a workbook for the user."""
        self._open(path, "_default")

    def _open(self, path: str, frame: str, **options: Any) -> Any:
        return self.desktop.loadComponentFromURL(Path(path).as_uri(), frame, 0, _options(**options))

    def _block(self, height: int = 1, width: int = 1) -> Any:
        """Return a block that starts at the selection's first cell.

        A block of one is returned as a cell, which has more properties than a range.
        """
        selection = self.document.CurrentSelection
        if not hasattr(selection, "RangeAddress"):
            raise RuntimeError("select one cell first.")
        left, top = selection.RangeAddress.StartColumn, selection.RangeAddress.StartRow
        sheet = selection.Spreadsheet
        if height * width == 1:
            return sheet.getCellByPosition(left, top)
        if top + height > sheet.Rows.Count or left + width > sheet.Columns.Count:
            raise RuntimeError("the table would run off the sheet.")
        return sheet.getCellRangeByPosition(left, top, left + width - 1, top + height - 1)

    @contextmanager
    def _one_undo(self) -> Iterator[None]:
        """Group the changes made inside, so that one Undo takes them all back."""
        self.document.UndoManager.enterUndoContext("solarxl")
        try:
            yield
        finally:
            self.document.UndoManager.leaveUndoContext()


def _address(cells: Any) -> str:
    return cells.AbsoluteName.rpartition(".")[2].replace("$", "")


def _count_filled(cells: Any) -> int:
    return sum(bool(text) for row in cells.FormulaArray for text in row)


def _widen_for_labels(block: Any) -> None:
    column = block.Columns.getByIndex(0)
    column.Width = max(column.Width, _LABEL_WIDTH)


def _with_its_array(cell: Any) -> Any:
    """Return the whole array formula that a cell is part of, or else the cell alone."""
    cursor = cell.Spreadsheet.createCursorByRange(cell)
    cursor.collapseToCurrentArray()
    return cursor


def _refuse_protected(cells: Any) -> None:
    """Raise an error on a protected sheet, where Calc would silently ignore the change."""
    if cells.Spreadsheet.isProtected():
        raise RuntimeError("the sheet is protected.")
