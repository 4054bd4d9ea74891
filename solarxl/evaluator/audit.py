"""Check our results against the values that a spreadsheet saved from the same inputs."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from solarxl.errors import CellError
from solarxl.evaluator import signatures
from solarxl.evaluator.engine import Pass
from solarxl.evaluator.references import CellArea
from solarxl.functions.declare import FUNCTIONS
from solarxl.reading.cells import Cell, Rows
from solarxl.xlsx.book import Book
from solarxl.xlsx.package import MAIN

_XLSXWRITER_BUILD = "4505"  # it signs its files as the first Excel 2007
_UNREPEATABLE = signatures.VOLATILE | FUNCTIONS.keys()  # ours may have been corrected since
# Excel 2010 can save "0" for the text of a filled-down formula; #NAME? is an older version's.
_NO_VALUE = (None, "0", "#NAME?")
_NOISE, _CANCELLATION_NOISE, _SOLVER_TOLERANCE = 1e-9, 1e-13, 1e-6
_ACCUMULATED_NOISE = 1e-11  # noise that has built up over a model's sums


class Audit(NamedTuple):
    """This is the result of comparing our values with the saved ones, by each formula's number.

    ``confirmed`` are the formulas that agree. ``faults`` holds our value and the saved one for each
    that differs with no excuse. ``swayed_by_noise`` are those that differ downstream of a cell
    which holds only rounding noise.
    """

    confirmed: set[int]
    faults: dict[int, tuple[Cell, Cell]]
    swayed_by_noise: frozenset[int] = frozenset()


def saved_values(book: Book) -> list[Rows] | None:
    """Return each formula's saved values, or None unless a spreadsheet computed them from these
    inputs.
    """
    stale = {"fullCalcOnLoad": "1", "calcCompleted": "0", "calcMode": "manual"}
    if not _saved_by_spreadsheet(book) or any(
        book.setting("calcPr", name) == sign for name, sign in stale.items()
    ):
        return None
    saved = [formula.values() for formula in book.formulas]
    # Calc passes a library's placeholders on as it found them.
    return saved if any(rows[0][0] for rows in saved) else None


def _saved_by_spreadsheet(book: Book) -> bool:
    """Return whether the file says that Excel or Calc saved it."""
    program, build = (book.setting("fileVersion", name) for name in ("appName", "rupBuild"))
    has_chain = bool(book.package.related(book.part, "calcChain"))
    return program == "Calc" or (program == "xl" and (has_chain or build != _XLSXWRITER_BUILD))


def disown(book: Book) -> None:
    """Mark the file as saved by solarxl, so that our values cannot pass for a spreadsheet's."""
    if _saved_by_spreadsheet(book):
        book.root.find(f"{MAIN}fileVersion").set("appName", "solarxl")


def audit(done: Pass, saved: list[Rows], changed: Iterable[CellArea]) -> Audit:
    """Compare a pass's results with the saved values.

    A difference is excused if it follows from a changed cell, or from a function whose result may
    differ from one run to the next.
    """
    differing = {
        number: pairs
        for number, old in enumerate(saved)
        if (pairs := _differences(done.block(number), old))
    }
    excused = {n for n, pairs in differing.items() if _has_excuse(done, n, pairs)}
    sources = [*changed, *done.flow.areas(excused)]
    if sources or any(rewritten.calls & _UNREPEATABLE for rewritten in done.rewritten.values()):
        excused |= {number for number in differing if done.rewritten[number].has_unknown_reads}
    excused |= done.flow.followers([*sources, *done.flow.areas(excused)], differing)
    faults = {
        number: real[0]
        for number in differing.keys() - excused
        if (real := [pair for pair in differing[number] if not _is_noise(*pair)])
    }
    cancelled = {
        number
        for number, pair in faults.items()
        if _is_cancellation_noise(done, number, _gap(*pair))
    }
    noisy = cancelled | done.flow.followers(done.flow.areas(cancelled), faults)
    for number in noisy:
        if math.isfinite(_gap(*faults[number])):  # but a word that hangs on it is a fault
            del faults[number]
    return Audit(set(range(len(saved))) - differing.keys(), faults, frozenset(noisy - cancelled))


def _differences(ours: Rows, saved: Rows) -> list[tuple[Cell, Cell]]:
    """Return the pairs of values that differ.

    TRUE equals 1, which is how Calc saves it. Any two errors are equal, as Calc has codes of its
    own.
    """
    new, old = ([cell for row in rows for cell in row] for rows in (ours, saved))
    if len(new) != len(old):
        return [(f"{len(new)} cells", f"{len(old)} cells")]
    return [
        (one, other)
        for one, other in zip(new, old, strict=True)
        if one != other and not (type(one) is type(other) is CellError)
    ]


def _has_excuse(done: Pass, number: int, pairs: list[tuple[Cell, Cell]]) -> bool:
    """Return whether there is a known reason why a formula's saved values differ from ours."""
    book, calls = done.book, done.rewritten[number].calls
    if calls & _UNREPEATABLE or all(old in _NO_VALUE for _, old in pairs):
        return True
    if (
        book.formulas[number].kind == "dataTable"
        and book.setting("calcPr", "calcMode") == "autoNoTable"
    ):
        return True
    if done.looped:  # a spreadsheet stops a loop once a round changes it by less than this
        slack = 100 * float(book.setting("calcPr", "iterateDelta") or 0.001)
    else:
        slack = _SOLVER_TOLERANCE if calls & signatures.SOLVERS else 0
    return all(_gap(*pair) <= slack or _only_marks_differ(*pair) for pair in pairs)


def _only_marks_differ(ours: Cell, saved: Cell) -> bool:
    """Return whether two texts differ only in their numbers' separators, or in outer spaces.

    Numbers in text have the decimal mark and grouping of the country where they were saved, and
    Calc trims the text of a result as it reads a file.
    """
    marks = r"(?<=\d)[.,'\u2019\s](?=\d)"
    if type(ours) is str and type(saved) is str:
        return re.sub(marks, ".", ours).strip() == re.sub(marks, ".", saved).strip()
    return False


def _gap(ours: Cell, saved: Cell) -> float:
    """Return the distance between two numbers, or infinity if either is not a number."""
    return abs(ours - saved) if type(ours) is float and type(saved) is float else math.inf


def _is_noise(ours: Cell, saved: Cell) -> bool:
    return type(saved) is float and _gap(ours, saved) <= _NOISE * max(abs(saved), 1e-3)


def _is_cancellation_noise(done: Pass, number: int, gap: float) -> bool:
    """Return whether the gap is only rounding noise from the large numbers that a formula reads."""
    return gap <= _CANCELLATION_NOISE * _largest(done, done.rewritten[number].reads)


def noise(done: Pass, numbers: Iterable[int]) -> dict[int, float]:
    """Return the rounding noise to expect in each formula, from its inputs and from their inputs."""
    found = {}
    for number in numbers:
        reads = done.rewritten[number].reads
        behind = (done.rewritten[n].reads for n in done.flow.within(reads))
        found[number] = _ACCUMULATED_NOISE * _largest(done, [*reads, *chain.from_iterable(behind)])
    return found


def _largest(done: Pass, reads: Sequence[CellArea]) -> float:
    """Return the largest absolute number in these cells."""
    sheets, areas = done.book.sheets, map(done.resolver.cut, reads)
    inputs = (
        sheets[name].value(*at) for name, box in areas if name in sheets for at in box.places()
    )
    return max((abs(value) for value in inputs if type(value) is float), default=0.0)
