"""Report what went wrong in a recalculation: each cause once, and a count of what follows."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from solarxl.errors import NA, CellError, InputError
from solarxl.evaluator.engine import Pass
from solarxl.notices import NOTE, WARNING, kind
from solarxl.xlsx.book import Formula
from solarxl.xlsx.sheet import Box

UNPROVEN = kind(
    WARNING, "formula_unproven", "solarxl calc may not compute a formula as a spreadsheet does"
)
LINK_KEPT = kind(NOTE, "link_kept", "A link to another workbook keeps its saved values")
NOISE_KEPT = kind(
    NOTE, "noise_kept", "A comparison that rounding noise decides keeps its saved value"
)
BY_CALC = "add --engine libreoffice"

_MOST_LINES, _MOST_CELLS = 20, 5
_DEFAULT_REASON = "the formula, or a cell that it reads, gives this error."


class Problem(NamedTuple):
    """This is an error in some cells. ``is_cause`` is false if it follows from another error."""

    sheet: str
    cell: str
    code: str
    reason: str
    is_cause: bool
    size: int = 1  # in cells

    def __str__(self) -> str:
        return " ".join(filter(None, [f"{self.cell}:", self.code, self.reason]))


def errors_of(formula: Formula, reasons: Sequence[CellError], is_cause: bool) -> list[Problem]:
    """Return a problem for each kind of error among a formula's stored values."""
    errors: dict[str, list[tuple[int, int]]] = {}
    for place in formula.box.places():
        if isinstance(value := formula.sheet.value(*place), CellError):
            errors.setdefault(str(value), []).append(place)
    problems = []
    for code, places in errors.items():
        rows, columns = zip(*places, strict=True)
        where = formula.sheet.label(Box(min(rows), min(columns), max(rows), max(columns)))
        matching = [error for error in reasons if error == code] or reasons
        distinct = dict.fromkeys(error.reason for error in matching)
        reason = " ".join(list(distinct)[:3]) or _DEFAULT_REASON
        problems.append(Problem(formula.sheet.name, where, code, reason, is_cause, len(places)))
    return problems


def summary(problems: Sequence[Problem], explained: bool = False) -> list[str]:
    """Return a line for each cause, with the cells where it arises, and a count of what follows.

    A workbook that has ``explained`` an error itself stops its results with a bare #N/A, which then
    does not count as a cause.
    """
    groups: dict[tuple[str, str], list[Problem]] = {}
    rest = 0
    for problem in problems:
        if problem.is_cause and not (
            explained and (problem.code, problem.reason) == (NA, _DEFAULT_REASON)
        ):
            groups.setdefault((problem.code, problem.reason), []).append(problem)
        else:
            rest += problem.size
    lines = [str(group[0]._replace(cell=few([p.cell for p in group]))) for group in groups.values()]
    return _with_count(lines, rest, "cell")


def _with_count(lines: list[str], rest: int, noun: str) -> list[str]:
    """Return the first lines, followed by a count of the other causes and of what follows."""
    if len(lines) > _MOST_LINES:
        lines = [*lines[:_MOST_LINES], f"There are {len(lines) - _MOST_LINES:,} more causes."]
    if not rest:
        return lines
    follow = f"{noun} follows" if rest == 1 else f"{noun}s follow"
    return [*lines, f"{rest:,} more {follow} from that."]


def few(items: Sequence[str]) -> str:
    """Return the first few items as a list in words, with a count of the rest."""
    rest = len(items) - _MOST_CELLS
    listed = ", ".join(items[:_MOST_CELLS])
    return f"{listed} and {rest:,} more" if rest > 0 else listed


def cells(formulas: Iterable[Formula]) -> str:
    """Return the addresses of the first few formulas, with a count of the rest."""
    return few([formula.label for formula in formulas])


def grouped(formulas: Sequence[Formula], remarks: Iterable[tuple[int, str]]) -> list[str]:
    """Return a line for each distinct remark, after the cells of the formulas that it is about."""
    groups: dict[str, list[Formula]] = {}
    for number, words in sorted(remarks):
        groups.setdefault(words, []).append(formulas[number])
    return [f"{cells(group)}: {words}." for words, group in groups.items()]


def refusal(done: Pass, heading: str, reasons: Mapping[int, str]) -> InputError:
    """Return the error that refuses a workbook, naming the formulas where the reasons start."""
    causes = done.flow.causes(reasons)
    lines = grouped(done.book.formulas, ((n, reasons[n]) for n in causes))
    return InputError(
        "\n".join([heading, *_with_count(lines, len(reasons) - len(causes), "formula")])
    )
