"""One pass of formualizer over a workbook's formulas.

The engine works on a copy in which every formula hands its whole result to Python. Cells under an
array formula read their part back, so the engine's own spilling is never relied on.
"""

import datetime
import math
import zipfile
from collections import Counter, defaultdict
from functools import partial
from pathlib import Path
from typing import Any

import formualizer

from solarxl.cells import Cell, Rows
from solarxl.errors import NA, NUM, VALUE, CellError, InputError
from solarxl.evaluator import lifting, rewrite
from solarxl.evaluator.syntax import UnsupportedError
from solarxl.functions import dispatch
from solarxl.functions.declare import FUNCTIONS
from solarxl.xlsx.book import Book
from solarxl.xlsx.package import MAIN
from solarxl.xlsx.sheet import address

_KEEP, _PART = "SOLARXL_KEEP", "SOLARXL_PART"
_CODES = {"Value": VALUE, "Num": NUM, "Na": NA, "Div": "#DIV/0!", "Null": "#NULL!", "Ref": "#REF!"}
_CODES |= {"Spill": "#SPILL!", "Calc": "#CALC!"}
_KINDS = {code: kind for kind, code in _CODES.items()}
_NOT_COMPUTED = {
    "Name": "it uses a name that is not known",
    "Circ": "it is in a circular reference",
}
_CANNOT = "the formula engine cannot compute it"


class Pass:
    """Results, errors and failures, each by the formula's place in ``book.formulas``."""

    def __init__(self, book: Book, folder: Path | None, blocked: set[int]) -> None:
        self.book, self.folder, self.blocked = book, folder, blocked
        self.results: dict[int, Rows] = {}
        self.errors: dict[int, list[CellError]] = defaultdict(list)
        self.failures: dict[int, str] = {}
        self.unfinished: Counter[int] = Counter()
        properties = book.root.find(f"{MAIN}workbookPr")
        from_1904 = properties is not None and properties.get("date1904") in ("1", "true")
        self.epoch = datetime.datetime(*((1904, 1, 1) if from_1904 else (1899, 12, 30)))
        copy = self._rewritten()
        if not self.failures:
            self._evaluate(copy)

    def _rewritten(self) -> bytes:
        copy = Book(self.book.package.to_bytes(zipfile.ZIP_STORED))
        rewriter = rewrite.Rewriter(self.book)
        for number, formula in enumerate(self.book.formulas):
            try:
                text = rewriter.rewrite(formula, number)
            except UnsupportedError as error:
                self.failures[number] = str(error)
                continue
            sheet, (top, left, *_) = copy.sheets[formula.sheet.name], formula.box
            for row, column in formula.box.places():
                part = f"{_PART}({number},{row - top},{column - left},{address(top, left)})"
                sheet.write_formula(row, column, part)
            sheet.write_formula(top, left, f"{_KEEP}({number},{text})")
        return copy.package.to_bytes(zipfile.ZIP_STORED)

    def _evaluate(self, data: bytes) -> None:
        callbacks: dict[str, Any] = {_KEEP: self._keep, _PART: self._part, rewrite.LIFT: self._lift}
        callbacks |= {rewrite.ENTER: self._enter, rewrite.WATCH: self._watch}
        try:
            engine = formualizer.Workbook.from_bytes(data)
            for name, callback in callbacks.items():
                engine.register_function(name, callback, min_args=1)
            for name in FUNCTIONS:
                engine.register_function(name, partial(self._call, name), min_args=1)
            engine.evaluate_all()
        except Exception as error:
            raise InputError(f"The workbook cannot be recalculated: {error}") from error
        for number, formula in enumerate(self.book.formulas):
            final = engine.get_value(formula.sheet.name, formula.box.top, formula.box.left)
            self._read(number, final)
            if number not in self.results or self.unfinished[number]:
                self.failures.setdefault(number, _CANNOT)

    def _call(self, name: str, number: float, *args: Any) -> Any:
        result = dispatch.call(name, [self._read(int(number), arg) for arg in args], self.folder)
        self.errors[int(number)] += dispatch.errors_in(result)
        return _for_engine(result)

    def _enter(self, number: float) -> float:
        self.unfinished[int(number)] += 1
        return number

    def _watch(self, number: float, value: Any) -> Any:
        self.unfinished[int(number)] -= 1
        self._read(int(number), value)
        return value

    def _lift(self, number: float, name: str, *args: Any) -> Any:
        try:
            return lifting.lift(name, args)
        except Exception:
            self.failures.setdefault(int(number), f"{_CANNOT} ({name} over these arrays)")
            raise

    def _keep(self, number: float, value: Any) -> Any:
        found = self._read(int(number), value)
        rows = found if isinstance(found, list) else [[found]]
        self.results[int(number)] = [[0.0 if c is None else c for c in row] for row in rows]
        return _for_engine(self.cell(int(number), 0, 0))

    def _part(self, number: float, row: float, column: float, anchor: Any) -> Any:
        if int(number) not in self.results:
            return anchor
        return _for_engine(self.cell(int(number), int(row), int(column)))

    def cell(self, number: int, row: int, column: int) -> Cell:
        """One cell of a formula's block: a single row or column repeats, and the rest is #N/A."""
        if number in self.blocked:
            return CellError("#SPILL!")
        rows = self.results[number]
        row, column = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
        return rows[row][column] if row < len(rows) and column < len(rows[0]) else CellError(NA)

    def _read(self, number: int, value: Any) -> Any:
        if isinstance(value, list):
            return [self._read(number, item) for item in value]
        if isinstance(value, dict):
            kind = value.get("kind", "")
            if kind not in _CODES:
                why = _NOT_COMPUTED.get(kind, _CANNOT)
                self.failures.setdefault(number, f"{why}, or reads a cell like that")
            return CellError(_CODES.get(kind, "#NAME?"))
        if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            from openpyxl.utils.datetime import to_excel

            return float(to_excel(value, self.epoch))
        if type(value) in (int, float):
            return float(value) if math.isfinite(value) else CellError(NUM)
        return value


def _for_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [_for_engine(item) for item in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value, "Name")}
    return value
