"""Run one pass of formualizer over a workbook's formulas.

The engine works on a copy in which every formula hands its whole result to Python. Cells under an
array formula read their part back, so the engine's own spilling is never relied on.
"""

import logging
import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from solarxl.errors import NA, NUM, VALUE, CellError, InputError
from solarxl.evaluator import corrections, native, rewrite, tally, whatif
from solarxl.evaluator.flow import Flow
from solarxl.evaluator.lifting import Scratch, grid
from solarxl.evaluator.native import FAILED, Code, for_engine
from solarxl.evaluator.pieces import PREFIX
from solarxl.evaluator.references import NotSavedError, Resolver, area_of
from solarxl.evaluator.rewrite import Rewritten
from solarxl.evaluator.syntax import Node, UnsupportedError, tokens
from solarxl.functions import dispatch
from solarxl.functions.declare import FUNCTIONS
from solarxl.reading.cells import Cell, Rows
from solarxl.xlsx.book import Book, Formula
from solarxl.xlsx.sheet import address

_KEEP, _PART = "KEEP", "PART"
_CANNOT = "the formula engine cannot compute it"
_CIRCULAR = "it is in a circular reference"
_UNSETTLED = "it is in a circular reference that does not settle"
_TABLE_ROUNDS = 10  # each settles one more level of data tables that read others


class Pass:
    """This is one evaluation of all the formulas, which runs as the object is made.

    Its results, errors and failures are keyed by each formula's number: its index in
    ``book.formulas``.
    """

    def __init__(
        self, book: Book, folder: Path | None, blocked: set[int], slack: Mapping[int, float] = {}
    ) -> None:
        """Evaluate the workbook.

        ``blocked`` are the dynamic arrays that have no room to spill. ``slack`` gives, for some
        formulas, the difference that their comparisons should overlook.
        """
        self.slack = slack
        self.book, self.folder, self.blocked = book, folder, blocked
        self.resolver = Resolver(book)
        self.rewritten: dict[int, Rewritten] = {}
        self.flow = Flow(book.formulas, self.rewritten)
        self.results: dict[int, Rows] = {}
        self.errors: dict[int, list[CellError]] = defaultdict(list)
        self.failures: dict[int, str] = {}
        self.linked: dict[int, str] = {}  # the file that a formula reads
        self.looped = False
        # The errors that a formula has met so far. In a loop or a data table, only its last
        # run counts.
        self._pending_errors: dict[int, list[CellError]] = defaultdict(list)
        self._held: list[Any] = []
        self._previous_results: dict[int, Rows] = {}
        for number, formula in enumerate(book.formulas):
            try:
                self.rewritten[number] = self._rewrite(formula, number)
            except UnsupportedError as error:
                self.failures[number] = str(error)
        if book.formulas and not self.failures:
            self._evaluate()

    def cell(self, number: int, row: int, column: int) -> Cell:
        """Return one cell of a formula's block. A single row or column repeats, and the rest is
        #N/A.
        """
        if number in self.blocked:
            return CellError("#SPILL!")
        rows = self.results[number]
        row, column = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
        return rows[row][column] if row < len(rows) and column < len(rows[0]) else CellError(NA)

    def block(self, number: int) -> Rows:
        """Return the values of all the cells that a formula covers."""
        height, width = self.book.formulas[number].box.shape
        return [[self.cell(number, i, j) for j in range(width)] for i in range(height)]

    def failing(self) -> list[int]:
        """Return the numbers of the formulas that show an error."""
        return [
            n for n in sorted(self.results) if any(CellError in map(type, r) for r in self.block(n))
        ]

    def _rewrite(self, formula: Formula, number: int) -> Rewritten:
        """Rewrite a formula for the engine.

        One that reads only another workbook, of which no copy is saved, keeps its saved values.
        """
        if formula.kind == "dataTable":
            return Rewritten(reads=whatif.edges(formula), has_unknown_reads=True)
        try:
            rewritten = rewrite.rewrite(formula, number, self.resolver, self.slack.get(number, 0))
        except NotSavedError as error:
            if formula.values()[0][0] is None or _reads_own_workbook(formula):
                raise UnsupportedError(
                    f"it reads {error}, whose values are not saved here"
                ) from None
            self.linked[number], self.results[number] = str(error), formula.values()
            return Rewritten()
        for area in rewritten.reads:
            if area.sheet in self.resolver.linked:
                self.linked[number] = self.resolver.linked[area.sheet].file
        return rewritten

    def _contents(self) -> dict[str, dict[tuple[int, int], Any]]:
        """Return each sheet's cells for the engine: constants, and the rewritten formulas."""
        sheets: dict[str, dict[tuple[int, int], Any]] = {
            name: {place: sheet.value(*place) for place in sheet.cells}
            for name, sheet in self.book.sheets.items()
        }
        for name, link in self.resolver.linked.items():
            sheets[name] = link.sheets[name.partition("|")[2]]
        for number, formula in enumerate(self.book.formulas):
            cells, (top, left, *_) = sheets[formula.sheet.name], formula.box
            if formula.kind == "dataTable":
                cells.update(dict.fromkeys(formula.box.places(), 0.0))
            elif text := self.rewritten[number].text:
                for row, column in list(formula.box.places())[1:]:
                    part = f"{number},{row - top},{column - left},{address(top, left)}"
                    cells[row, column] = Code(f"{PREFIX}{_PART}({part})")
                cells[top, left] = Code(f"{PREFIX}{_KEEP}({number},{text})")
        return sheets

    def _evaluate(self) -> None:
        from_1904 = self.book.setting("workbookPr", "date1904") == "1"
        scratch, contents = Scratch(from_1904), self._contents()
        callbacks = corrections.callbacks(scratch) | {n: partial(self._call, n) for n in FUNCTIONS}
        callbacks |= {_KEEP: self._keep, _PART: self._part, rewrite.LIFT: scratch.lift}
        callbacks |= {rewrite.HOLD: self._hold, rewrite.WATCH: self._watch}
        callbacks |= {rewrite.ONE: _only_value, rewrite.LOCATE: self._locate}
        totals = tally.Tally(self.book, scratch.call)
        callbacks |= dict(zip(tally.NAMES, (totals.subtotal, totals.aggregate), strict=True))
        try:
            engine = native.start(
                contents, from_1904, self.book.setting("calcPr", "iterate") == "1"
            )
            for name, callback in callbacks.items():
                engine.register_function(PREFIX + name, partial(_guarded, callback))
            engine.evaluate_all()
            loops = engine.last_cycle_telemetry()
            self.looped = bool(loops.iterated_sccs)
            unsettled = self._still_moving() if loops.capped_sccs else []
            self._fill_tables(engine, contents)
        except Exception as error:
            raise InputError(f"The workbook cannot be recalculated: {error}") from error
        for number, formula in enumerate(self.book.formulas):
            final = engine.get_value(formula.sheet.name, formula.box.top, formula.box.left)
            if isinstance(final, dict) and number not in self.blocked:
                self._note_error(number, self._read(number, final))
            elif number not in self.results:
                self.failures.setdefault(number, _CANNOT)
        if self.looped:  # a loop that overflows comes to rest on an error
            failing = self.failing()
            unsettled += self.flow.followers(self.flow.areas(failing), failing) & set(
                self.flow.causes(failing)
            )
        self.failures |= dict.fromkeys(unsettled, _UNSETTLED)

    def _note_error(self, number: int, error: CellError) -> None:
        """Record an error that ended a formula before it could hand over its result."""
        if number not in self.results or self.cell(number, 0, 0) != error:
            self._keep(number, for_engine(error))
            if self.rewritten[number].doubts:
                self.failures.setdefault(number, _CANNOT)

    def _still_moving(self) -> list[int]:
        """Return the formulas whose last two rounds differ by more than noise."""
        last = ((n, old[0][0], self.results[n][0][0]) for n, old in self._previous_results.items())
        return [
            number
            for number, old, new in last
            if not (math.isclose(old, new) if type(old) is type(new) is float else old == new)
        ]

    def _fill_tables(self, engine: native.Engine, contents: dict[str, Any]) -> None:
        """Compute the what-if data tables, repeating while tables that read others still change."""
        tables = {n: f for n, f in enumerate(self.book.formulas) if f.kind == "dataTable"}
        if not tables:
            return
        chained = tables.keys() & self.flow.followers(self.flow.areas(tables), self.rewritten)
        for _ in range(_TABLE_ROUNDS):
            before = [self.results.get(number) for number in tables]
            for number, table in tables.items():
                self._keep(number, whatif.compute(engine, table, contents[table.sheet.name]))
                engine.set_values_batch(
                    table.sheet.name, *table.box[:2], for_engine(self.block(number))
                )
            engine.evaluate_all()
            if not chained or before == [self.results[number] for number in tables]:
                return
        self.failures |= dict.fromkeys(tables, _UNSETTLED)

    def _call(self, name: str, number: float, *args: Any) -> Any:
        """Call one of our worksheet functions, and record its errors for the calling formula."""
        result = dispatch.call(name, [self._read(int(number), arg) for arg in args], self.folder)
        self._pending_errors[int(number)] += dispatch.errors_in(result)
        return for_engine(result)

    def _hold(self, value: Any) -> bool:
        """Put aside a value for ``_watch``. The engine skips this call if an error ends the
        argument.
        """
        self._held.append(value)
        return True

    def _watch(self, number: float, held: bool, by_code: bool) -> Any:
        """Return the held value, after recording any failure in it before IFERROR can hide it.

        If none was held, an error of unknown code ended the argument. That counts as #VALUE!, or as
        a failure where the code matters or the formula is in doubt.
        """
        if held:
            value = self._held.pop()
        else:
            unsure = by_code or self.rewritten[int(number)].doubts
            value = FAILED if unsure else for_engine(CellError(VALUE))
        self._read(int(number), value)
        return value

    def _locate(self, number: float, text: Any, in_a1_style: Any = True) -> Any:
        """Return INDIRECT's text, with a name or a table spelled out as a range."""
        if not isinstance(text := _only_value(text), str):
            return text
        if not in_a1_style or ".xls" in text.lower():
            return FAILED
        home = area_of(self.book.formulas[int(number)])
        try:
            found = self.resolver.resolve(text.strip(), home)
            if isinstance(found, Node) and found.kind == "Reference":
                found = self.resolver.resolve(found.text, home, in_name=True)
        except UnsupportedError:
            return for_engine(CellError("#REF!"))
        return str(found[0]) if isinstance(found, list) and len(found) == 1 else FAILED

    def _keep(self, place: float, value: Any) -> Any:
        """Record a formula's whole result, and return the value of its first cell."""
        number = int(place)
        rows = grid(self._read(number, value))
        if number in self.results:
            self._previous_results[number] = self.results[number]
        self.results[number] = [[0.0 if cell is None else cell for cell in row] for row in rows]
        self.errors[number] = self._pending_errors.pop(number, [])
        return FAILED if number in self.failures else for_engine(self.cell(number, 0, 0))

    def _part(self, number: float, row: float, column: float, anchor: Any) -> Any:
        """Return a later cell of an array formula. Taking ``anchor`` makes the engine run that
        first.
        """
        if int(number) not in self.results:
            return anchor
        return for_engine(self.cell(int(number), int(row), int(column)))

    def _read(self, number: int, value: Any) -> Any:
        """Convert a value from the engine, and record any failure in it for this formula."""
        if isinstance(value, list):
            return [self._read(number, item) for item in value]
        if isinstance(value, dict):
            kind = value.get("kind", "")
            if kind not in native.CODES:
                self.failures.setdefault(number, _CIRCULAR if kind == "Circ" else _CANNOT)
            return CellError(native.CODES.get(kind, NA))
        if type(value) in (int, float):
            return value + 0.0 if math.isfinite(value) else CellError(NUM)
        return value


def _guarded(callback: Callable[..., Any], *args: Any) -> Any:
    """Run a callback, returning FAILED for an exception, which the engine would make a plain
    #VALUE!.
    """
    try:
        return callback(*args)
    except Exception:
        logging.getLogger(__name__).debug("A callback failed", exc_info=True)
        return FAILED


def _only_value(value: Any) -> Any:
    """Return the only value of an array, and fail if it has more."""
    ((only,),) = grid(value)
    return only


def _reads_own_workbook(formula: Formula) -> bool:
    """Return whether a formula reads any cell or name of its own workbook."""
    return any(
        t.is_reference and not t.text.lstrip("'").startswith("[") for t in tokens(formula.text)
    )
