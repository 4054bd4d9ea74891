"""Give every formula of a workbook a fresh value, and report the errors."""

from pathlib import Path
from typing import NamedTuple

from solarxl import limits, notices
from solarxl.cells import Cell
from solarxl.errors import CellError, InputError
from solarxl.evaluator import syntax
from solarxl.evaluator.engine import Pass
from solarxl.xlsx import charts
from solarxl.xlsx.book import Book, Formula
from solarxl.xlsx.package import MAIN
from solarxl.xlsx.sheet import Box

_MOST_PASSES = 10  # each pass settles one more level of arrays whose size depends on another's
_KNOCK_ON = "the formula, or a cell that it reads, gives this error."


class Problem(NamedTuple):
    """``is_cause`` is false for an error that may only follow from another."""

    sheet: str
    cell: str
    code: str
    reason: str
    is_cause: bool

    def __str__(self) -> str:
        return " ".join(filter(None, [f"{self.cell}:", self.code, self.reason]))


def recalculate(book: Book, folder: Path | None) -> list[Problem]:
    """Write fresh values into the book, or raise InputError naming the cells that cannot have one."""
    notices.forget()
    blocked: set[int] = set()
    wants_reasons = any("SOLAR_WHY" in formula.text.upper() for formula in book.formulas)
    for count in range(_MOST_PASSES):
        done = Pass(book, folder, blocked)
        _refuse_failures(book, done)
        if not _resize_spills(book, done, blocked) and (count or not wants_reasons):
            break
    else:
        raise InputError(
            "The sizes of the workbook's dynamic arrays never settle: fix one of them."
        )
    problems = [p for n, formula in enumerate(book.formulas) for p in _store(formula, n, done)]
    charts.refresh(book)
    return sorted(problems, key=lambda problem: not problem.is_cause)


def named_results(book: Book) -> dict[str, Cell]:
    """The value of each name that stands for one cell with a formula."""
    return {
        name: target.values()[0][0]
        for name, target in book.names().items()
        if target.box.shape == (1, 1) and book.formula_at(target)
    }


def _refuse_failures(book: Book, done: Pass) -> None:
    failures = dict(done.failures)
    for number, rows in done.results.items():
        formula = book.formulas[number]
        several = len(rows) * len(rows[0]) > 1
        if several and formula.kind == "normal" and not syntax.calls_ours(formula.text):
            failures[number] = "it gives several values but is not an array formula"
    if failures:
        lines = [f"{book.formulas[n].label}: {why}." for n, why in sorted(failures.items())]
        raise InputError(
            "These formulas cannot be evaluated without a spreadsheet, so nothing was saved. "
            "Mend them, or recalculate in Excel or LibreOffice.\n" + "\n".join(lines)
        )


def _resize_spills(book: Book, done: Pass, blocked: set[int]) -> bool:
    """Fit each dynamic array's block to its result. True if anything changed."""
    changed = False
    for number, formula in enumerate(book.formulas):
        if formula.kind != "dynamic":
            continue
        sheet, old, rows = formula.sheet, formula.box, done.results[number]
        limits.WORKBOOK_CELLS.check(len(rows) * len(rows[0]), f"The array in {formula.label}")
        new = Box(old.top, old.left, old.top + len(rows) - 1, old.left + len(rows[0]) - 1)
        if new == old and number not in blocked:
            continue
        others = [f.box for f in book.formulas if f.sheet is sheet and f is not formula]
        in_the_way = any(new.holds(box.top, box.left) for box in others) or any(
            sheet.value(*place) is not None for place in new.places() if not old.holds(*place)
        )
        if in_the_way and number in blocked:
            continue
        if in_the_way:
            blocked.add(number)
            new = Box(old.top, old.left, old.top, old.left)
        else:
            blocked.discard(number)
        for place in old.places():
            if not new.holds(*place):
                sheet.write(*place, None)
        for place in new.places():
            sheet.write(*place, 0.0, result=True)  # claims the cell until the next pass fills it
        sheet.cell(old.top, old.left).find(f"{MAIN}f").set("ref", str(new))
        formula.box, changed = new, True
    return changed


def _store(formula: Formula, number: int, done: Pass) -> list[Problem]:
    errors: dict[str, list[tuple[int, int]]] = {}
    for row, column in formula.box.places():
        value = done.cell(number, row - formula.box.top, column - formula.box.left)
        formula.sheet.write(row, column, value, result=True)
        if isinstance(value, CellError):
            errors.setdefault(str(value), []).append((row, column))
    causes = [error for error in done.errors[number] if "holds the error" not in error.reason]
    if number in done.blocked:
        causes = [CellError("#SPILL!", "other cells are in the way of its result: clear them.")]
    problems = []
    for code, places in errors.items():
        rows, columns = zip(*places, strict=True)
        where = formula.sheet.label(Box(min(rows), min(columns), max(rows), max(columns)))
        reasons = dict.fromkeys(e.reason for e in [e for e in causes if e == code] or causes)
        reason = " ".join(list(reasons)[:3]) or _KNOCK_ON
        problems.append(Problem(formula.sheet.name, where, code, reason, bool(causes)))
    return problems
