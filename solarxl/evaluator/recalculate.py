"""Give every formula of a workbook a fresh value, and report the errors."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from solarxl import limits, notices
from solarxl.errors import CellError, InputError
from solarxl.evaluator import audit
from solarxl.evaluator.engine import Pass
from solarxl.evaluator.problems import (
    BY_CALC,
    LINK_KEPT,
    NOISE_KEPT,
    UNPROVEN,
    Problem,
    errors_of,
    grouped,
    refusal,
)
from solarxl.evaluator.references import area_of
from solarxl.reading.cells import Cell
from solarxl.reading.text import quoted
from solarxl.xlsx import charts
from solarxl.xlsx.book import Book, Reference
from solarxl.xlsx.sheet import Box

_MOST_PASSES = 10  # each pass settles one more level of arrays whose size depends on another's
_CANNOT = (
    "These formulas cannot be evaluated without a spreadsheet, so nothing was saved. "
    f"Mend them, or {BY_CALC}."
)
_DIFFERS = (
    "solarxl does not get the values that a spreadsheet saved from the same inputs, so nothing "
    f"was saved: {BY_CALC}. If a program has changed the inputs since, save it in a spreadsheet."
)


class Report(NamedTuple):
    """This holds a recalculation's errors, and notes on what it assumed. Warnings go to
    ``notices``.
    """

    problems: list[Problem]
    notes: Sequence[notices.Notice]


def recalculate(book: Book, folder: Path | None) -> list[Problem]:
    """Write fresh values into the book, or raise InputError naming the cells that cannot have one."""
    return run(book, folder).problems


def run(
    book: Book,
    folder: Path | None,
    changed: Iterable[Reference] = (),
    bad: Iterable[Reference] = (),
) -> Report:
    """Do as ``recalculate``, and return the notes too.

    ``changed`` are the cells that were set since the file was saved. ``bad`` are cells that have
    been reported already, so errors that follow from them are not counted as causes.
    """
    saved = audit.saved_values(book)
    done = _run_until_settled(book, folder)
    areas = list(map(area_of, changed))
    verdict = audit.audit(done, saved, areas) if saved else audit.Audit(set(), {})
    noisy: list[int] = []
    if saved and (doubtful := verdict.faults.keys() | verdict.swayed_by_noise):
        lenient = _run_until_settled(book, folder, audit.noise(done, doubtful))
        if not (second := audit.audit(lenient, saved, areas)).faults:
            noisy = done.flow.causes([n for n in doubtful if lenient.block(n) != done.block(n)])
            done, verdict = lenient, second
    if verdict.faults:
        words = "solarxl gets {}, and the file has {}"
        differences = {n: words.format(*map(_exact, pair)) for n, pair in verdict.faults.items()}
        raise refusal(done, _DIFFERS, differences)
    audit.disown(book)
    for number, formula in enumerate(book.formulas):
        formula.store(done.block(number))
    charts.refresh(book)
    doubts = (
        (number, f"{doubt} has not been shown to agree with a spreadsheet; to be sure, {BY_CALC}")
        for number in done.rewritten.keys() - verdict.confirmed
        for doubt in done.rewritten[number].doubts
    )
    for line in grouped(book.formulas, doubts):
        notices.warn(UNPROVEN(line))
    links = ((n, f"the link to {file} keeps its saved values") for n, file in done.linked.items())
    kept = ((n, "only rounding noise differs, so the saved value is kept") for n in noisy)
    notes = [
        *map(LINK_KEPT, grouped(book.formulas, links)),
        *map(NOISE_KEPT, grouped(book.formulas, kept)),
    ]
    return Report(_problems(done, bad), notes)


def named_results(book: Book) -> dict[str, Cell]:
    """Return the value of each name that stands for one cell with a formula."""
    computed = {(f.sheet.name, *place) for f in book.formulas for place in f.box.places()}
    return {
        name: target.values()[0][0]
        for name, target in book.names().items()
        if target.box.shape == (1, 1) and (target.sheet.name, *target.box[:2]) in computed
    }


def _exact(value: Cell) -> str:
    return f"{value:.15g}" if type(value) is float else quoted(value)


def _run_until_settled(book: Book, folder: Path | None, slack: Mapping[int, float] = {}) -> Pass:
    """Run passes until each dynamic array has its final size, and return the last one.

    A workbook that calls SOLAR_WHY gets at least two, so that it can show the reasons from the
    first.
    """
    if book.formulas and book.setting("calcPr", "fullPrecision") == "0":
        raise InputError(f"The workbook computes with the precision as displayed: {BY_CALC}.")
    notices.forget()
    blocked: set[int] = set()
    wants_reasons = any("SOLAR_WHY" in formula.text.upper() for formula in book.formulas)
    for count in range(_MOST_PASSES):
        done = Pass(book, folder, blocked, slack)
        if done.failures:
            raise refusal(done, _CANNOT, done.failures)
        if not _resize_spills(book, done, blocked) and (count or not wants_reasons):
            return done
    raise InputError("The sizes of the workbook's dynamic arrays never settle: fix one of them.")


def _resize_spills(book: Book, done: Pass, blocked: set[int]) -> bool:
    """Fit each dynamic array's block to its result. Return whether anything changed."""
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
        formula.element.set("ref", str(new))
        formula.box, changed = new, True
    return changed


def _problems(done: Pass, bad: Iterable[Reference]) -> list[Problem]:
    """Return the errors with the causes first, and within each group those that have a reason
    first.
    """
    formulas, failing = done.book.formulas, done.failing()
    if not failing:
        return []
    first = set(done.flow.causes(failing)) - done.flow.followers(map(area_of, bad), done.rewritten)
    problems = []
    for number in failing:
        reasons = [
            error for error in done.errors[number] if error.notice.code != notices.PASSED_ON.code
        ]
        if number in done.blocked:
            reasons = [
                CellError("#SPILL!", "other cells are in the way of its result: clear them.")
            ]
        found = errors_of(formulas[number], reasons, number in first)
        problems += [((number not in first, not reasons), problem) for problem in found]
    return [problem for _, problem in sorted(problems, key=lambda pair: pair[0])]
