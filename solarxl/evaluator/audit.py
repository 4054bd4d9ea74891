"""Let a file check us: the values that a spreadsheet saved, against ours from the same inputs."""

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
_NOISE, _CANCELLED, _SOLVED = 1e-9, 1e-13, 1e-6
_GATHERED = 1e-11  # noise that has built up over a model's sums


class Audit(NamedTuple):
    """The formulas that the file bears out; and for each that it does not, ours and its value.

    ``swayed`` are those that differ after a cell which holds only rounding noise.
    """

    confirmed: set[int]
    faults: dict[int, tuple[Cell, Cell]]
    swayed: frozenset[int] = frozenset()


def saved_values(book: Book) -> list[Rows] | None:
    """Each formula's saved values, if a spreadsheet computed them from the inputs as they are."""
    stale = {"fullCalcOnLoad": "1", "calcCompleted": "0", "calcMode": "manual"}
    if not _is_signed(book) or any(
        book.setting("calcPr", name) == sign for name, sign in stale.items()
    ):
        return None
    saved = [formula.values() for formula in book.formulas]
    # Calc passes a library's placeholders on as it found them.
    return saved if any(rows[0][0] for rows in saved) else None


def _is_signed(book: Book) -> bool:
    program, build = (book.setting("fileVersion", name) for name in ("appName", "rupBuild"))
    has_chain = bool(book.package.related(book.part, "calcChain"))
    return program == "Calc" or (program == "xl" and (has_chain or build != _XLSXWRITER_BUILD))


def disown(book: Book) -> None:
    """The values are ours from now on, so the file must not pass for a spreadsheet's."""
    if _is_signed(book):
        book.root.find(f"{MAIN}fileVersion").set("appName", "solarxl")


def audit(done: Pass, saved: list[Rows], changed: Iterable[CellArea]) -> Audit:
    """A difference is excused if it follows from a changed cell or from an unrepeatable one."""
    differing = {
        number: pairs
        for number, old in enumerate(saved)
        if (pairs := _differences(done.block(number), old))
    }
    excused = {n for n, pairs in differing.items() if _has_excuse(done, n, pairs)}
    sources = [*changed, *done.flow.areas(excused)]
    if sources or any(made.calls & _UNREPEATABLE for made in done.rewritten.values()):
        excused |= {number for number in differing if done.rewritten[number].roams}
    excused |= done.flow.followers([*sources, *done.flow.areas(excused)], differing)
    faults = {
        number: real[0]
        for number in differing.keys() - excused
        if (real := [pair for pair in differing[number] if not _is_noise(*pair)])
    }
    cancelled = {number for number, pair in faults.items() if _cancels(done, number, _gap(*pair))}
    noisy = cancelled | done.flow.followers(done.flow.areas(cancelled), faults)
    for number in noisy:
        if math.isfinite(_gap(*faults[number])):  # but a word that hangs on it is a fault
            del faults[number]
    return Audit(set(range(len(saved))) - differing.keys(), faults, frozenset(noisy - cancelled))


def _differences(ours: Rows, saved: Rows) -> list[tuple[Cell, Cell]]:
    """Calc saves TRUE as 1, and has error codes of its own."""
    new, old = ([cell for row in rows for cell in row] for rows in (ours, saved))
    if len(new) != len(old):
        return [(f"{len(new)} cells", f"{len(old)} cells")]
    return [
        (one, other)
        for one, other in zip(new, old, strict=True)
        if one != other and not (type(one) is type(other) is CellError)
    ]


def _has_excuse(done: Pass, number: int, pairs: list[tuple[Cell, Cell]]) -> bool:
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
        slack = _SOLVED if calls & signatures.SOLVERS else 0
    return all(_gap(*pair) <= slack or _only_marks_differ(*pair) for pair in pairs)


def _only_marks_differ(ours: Cell, saved: Cell) -> bool:
    """Numbers in text have the decimal mark and grouping of the country where they were saved.

    Calc trims the text of a result as it reads a file.
    """
    marks = r"(?<=\d)[.,'\u2019\s](?=\d)"
    if type(ours) is str and type(saved) is str:
        return re.sub(marks, ".", ours).strip() == re.sub(marks, ".", saved).strip()
    return False


def _gap(ours: Cell, saved: Cell) -> float:
    return abs(ours - saved) if type(ours) is float and type(saved) is float else math.inf


def _is_noise(ours: Cell, saved: Cell) -> bool:
    return type(saved) is float and _gap(ours, saved) <= _NOISE * max(abs(saved), 1e-3)


def _cancels(done: Pass, number: int, gap: float) -> bool:
    """True if the gap is only the noise of the large numbers that a formula reads."""
    return gap <= _CANCELLED * _largest(done, done.rewritten[number].reads)


def noise(done: Pass, numbers: Iterable[int]) -> dict[int, float]:
    """The noise in what each formula compares: from its cells, and from those that they read."""
    found = {}
    for number in numbers:
        reads = done.rewritten[number].reads
        behind = (done.rewritten[n].reads for n in done.flow.within(reads))
        found[number] = _GATHERED * _largest(done, [*reads, *chain.from_iterable(behind)])
    return found


def _largest(done: Pass, reads: Sequence[CellArea]) -> float:
    sheets, areas = done.book.sheets, map(done.resolver.cut, reads)
    inputs = (
        sheets[name].value(*at) for name, box in areas if name in sheets for at in box.places()
    )
    return max((abs(value) for value in inputs if type(value) is float), default=0.0)
