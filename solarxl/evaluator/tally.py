"""Compute SUBTOTAL and AGGREGATE, which leave cells out by their position and not their value."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from solarxl.errors import VALUE, CellError
from solarxl.evaluator.corrections import Native
from solarxl.evaluator.lifting import grid, spread
from solarxl.evaluator.native import for_engine
from solarxl.xlsx.book import Book
from solarxl.xlsx.package import MAIN

NAMES = ("SUBTOTAL", "AGGREGATE")

_KINDS = """AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP MEDIAN MODE.SNGL LARGE SMALL
    PERCENTILE.INC QUARTILE.INC PERCENTILE.EXC QUARTILE.EXC""".split()
_OF_SUBTOTAL, _WITH_K = 11, 14  # the last kind that SUBTOTAL has, and the first that takes a k
_CALL = re.compile(rf"\b(?:{'|'.join(NAMES)})\(", re.IGNORECASE)
_VALUE = for_engine(CellError(VALUE))


class _Layout(NamedTuple):
    """This holds a sheet's hidden rows, whether it is filtered, and the cells of its other totals."""

    hidden: set[int]
    filtered: bool  # then every hidden row counts as the filter's
    totals: set[tuple[int, int]]


class Tally:
    """This provides the callbacks for SUBTOTAL and AGGREGATE.

    Each range comes as four arguments: its sheet, top, left and values. An array has no sheet.
    """

    def __init__(self, book: Book, call_native: Native) -> None:
        self.book, self.call_native = book, call_native
        self._layout = cache(self._layout_of)

    def subtotal(self, kind: Any, *ranges: Any) -> Any:
        """Compute SUBTOTAL. A kind above 100 leaves out all hidden rows, not only filtered ones."""

        def one(kind: Any) -> Any:
            if type(kind) is dict or not (0 < kind % 100 <= _OF_SUBTOTAL and 0 < kind < 200):
                return kind if type(kind) is dict else _VALUE
            values = self._values(ranges, hidden=kind > 100, filtered=True, totals=True)
            return self._statistic(int(kind) % 100, list(values))

        return spread(one, [kind])

    def aggregate(self, kind: Any, option: Any, *ranges: Any) -> Any:
        """Compute AGGREGATE.

        Of the option's bits, 1 leaves out hidden rows, 2 leaves out errors, and 4 keeps other
        totals.
        """
        if error := next((arg for arg in (kind, option) if type(arg) is dict), None):
            return error
        kind, option, ks = int(kind), int(option or 0), []
        if not (0 < kind <= len(_KINDS) and 0 <= option < 8):
            return _VALUE
        if kind >= _WITH_K:
            if len(ranges) != 8:
                return _VALUE
            ranges, ks = ranges[:4], [ranges[-1]]
        found = self._values(ranges, bool(option & 1), filtered=False, totals=not option & 4)
        values = [value for value in found if not (option & 2 and type(value) is dict)]
        return spread(lambda *k: self._statistic(kind, values, *k), ks)

    def _values(
        self, ranges: tuple[Any, ...], hidden: bool, filtered: bool, totals: bool
    ) -> Iterator[Any]:
        """Yield the ranges' values, leaving out hidden rows, filtered rows and other totals as
        asked.
        """
        for start in range(0, len(ranges), 4):
            sheet, top, left, values = ranges[start : start + 4]
            layout = self._layout(sheet)
            no_rows = layout.hidden if hidden or (filtered and layout.filtered) else ()
            no_cells = layout.totals if totals else ()
            top, left = (_first(corner) for corner in (top, left))
            for row, cells in enumerate(grid(values), top):
                if row not in no_rows:
                    yield from (v for at, v in enumerate(cells, left) if (row, at) not in no_cells)

    def _statistic(self, kind: int, values: list[Any], *k: Any) -> Any:
        """Apply the function with the number ``kind`` to the values."""
        name, numbers = _KINDS[kind - 1], [v for v in values if type(v) in (float, int)]
        if name.startswith("COUNT"):
            return len(numbers) if name == "COUNT" else sum(v is not None for v in values)
        error = next((value for value in (*values, *k) if type(value) is dict), None)
        return error or self.call_native(
            name, [[number] for number in numbers] or [["none"], ["none"]], *k
        )

    def _layout_of(self, name: str) -> _Layout:
        if not (sheet := self.book.sheets.get(name)):
            return _Layout(set(), False, set())
        package = self.book.package
        roots = [sheet.root, *map(package.xml, package.related(sheet.part, "table"))]
        marks = f"{MAIN}autoFilter/{MAIN}filterColumn", f"{MAIN}sheetPr[@filterMode='1']"
        filtered = any(root.find(mark) is not None for root in roots for mark in marks)
        totals = {
            f.box[:2] for f in self.book.formulas if f.sheet is sheet and _CALL.search(f.text)
        }
        return _Layout(sheet.hidden_rows(), filtered, totals)


def _first(corner: Any) -> int:
    """Return a range's first row or column, or 0 if it could not be computed and so is an error."""
    value = grid(corner)[0][0]
    return 0 if type(value) is dict else int(value)
