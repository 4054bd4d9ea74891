"""The values that cells hold, and readers of one value, a list, or a table of keys."""

import math
import numbers
from collections.abc import Callable, Collection, Sequence
from typing import Any, TypeAlias

from solarxl.errors import CODES, CONFLICT, MISSING, NUM, CellError, InputError
from solarxl.notices import ERROR, PASSED_ON, kind
from solarxl.reading.suggestions import meant_key
from solarxl.reading.text import fold, parse_number, quoted, tidy

Cell: TypeAlias = float | str | bool | None
Rows: TypeAlias = list[list[Any]]

NOT_A_NUMBER = kind(ERROR, "not_a_number", "Text stands where a number is needed")
UNKNOWN_KEY = kind(ERROR, "unknown_key", "A row of a table has no key, or one that is not known")
WRONG_SHAPE = kind(ERROR, "wrong_shape", "A range or a list has the wrong number of cells")

_PLACEHOLDERS = {"na", "nan", "nil", "none", "null", "tbc", "tbd", "missing", "unknown", "zero"}
_KEY_HEADINGS = {"key", "keys", "parameter", "parameters", "setting", "variable", "input", "inputs"}
_VALUE_HEADINGS = {"value", "values", "low"}
_LARGEST_EXACT = 2**53  # the size up to which a float holds every whole number


def to_cell(value: Any) -> Cell:
    """Convert a value from any host to a float, a text, a boolean, a CellError, or None for a blank."""
    if type(value) is float:
        return value if math.isfinite(value) else CellError(NUM)
    # The next two cases are only shortcuts, as every call converts a whole project table.
    if type(value) is str and value[:1].isalnum():
        return value
    if type(value) is int and abs(value) < _LARGEST_EXACT:
        return float(value)
    if value is None or isinstance(value, bool | CellError):
        return value
    if isinstance(value, str):
        if value in CODES:
            return CellError(value)
        return value if value[:1].isalnum() or tidy(value) else None
    if isinstance(value, numbers.Number):
        try:
            return to_cell(float(value))  # type: ignore[arg-type]
        except (OverflowError, TypeError):
            return CellError(NUM)
    return str(value)


def to_rows(value: Any) -> Rows:
    """Convert any argument to a rectangle of cells. A flat list becomes a column."""
    if value is None:  # as most optional arguments are
        return [[None]]
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return [[to_cell(value)]]
    rows = [
        [to_cell(cell) for cell in row] if isinstance(row, list | tuple) else [to_cell(row)]
        for row in value
    ]
    width = max(map(len, rows), default=0)
    if not width:
        return [[None]]
    return [row if len(row) == width else row + [None] * (width - len(row)) for row in rows]


def is_blank(rows: Rows) -> bool:
    """Return whether every cell is blank."""
    return all(cell is None for row in rows for cell in row)


def is_skipped(rows: Rows) -> bool:
    """Return whether an optional table or text was left out, which some hosts send as 0."""
    return is_blank(rows) or rows == [[0.0]]


def transpose(rows: Rows) -> Rows:
    """Swap the rows and the columns."""
    return [list(column) for column in zip(*rows, strict=True)]


def trim(rows: Rows) -> Rows:
    """Drop the blank rows, and the blank columns on the left."""
    kept = [row for row in rows if any(cell is not None for cell in row)]
    while kept and all(row[0] is None for row in kept):
        kept = [row[1:] for row in kept]
    return kept


def refuse_unusable(name: str, cell: Cell) -> None:
    """Raise InputError if a cell is blank or holds an error. ``name`` is for the message."""
    if cell is None:
        raise InputError(f"{name} is blank: give it a value.", kind=MISSING)
    if isinstance(cell, CellError):
        raise InputError(
            f"{name} holds the error {cell}: mend the cell it comes from.",
            str(cell),
            kind=PASSED_ON,
        )


def number(name: str, cell: Cell) -> float:
    """Read a cell as a number, which may be typed as text. Raise InputError if it is not one."""
    if type(cell) is float:
        return cell
    refuse_unusable(name, cell)
    if isinstance(cell, str) and (value := parse_number(cell, name)) is not None:
        return value
    raise InputError(
        f"{name} is {quoted(cell)}, which is not a number: type a number alone.", kind=NOT_A_NUMBER
    )


def text(name: str, cell: Cell) -> str:
    """Read a cell as text with tidy spaces. Raise InputError if it is not text."""
    refuse_unusable(name, cell)
    if not isinstance(cell, str):
        raise InputError(f"{name} is {quoted(cell)}, but must be a name: type it as text.")
    return tidy(cell)


def single(name: str, rows: Rows) -> Cell:
    """Return the only cell of a range. Raise InputError if the range has more than one."""
    if len(rows) > 1 or len(rows[0]) > 1:
        raise InputError(
            f"{name} is a range of {len(rows)} by {len(rows[0])}: give one cell.", kind=WRONG_SHAPE
        )
    return rows[0][0]


def is_heading(cell: Cell, shortest: int = 2) -> bool:
    """Return whether a cell holds words, and not a mistyped number or a placeholder for one.

    Its letters must outnumber its digits by at least ``shortest``.
    """
    return (
        type(cell) is str
        and tidy(cell)[0].isalpha()
        and sum(c.isalpha() for c in cell) >= sum(c.isdigit() for c in cell) + shortest
        and fold(cell) not in _PLACEHOLDERS
    )


def number_list(name: str, rows: Rows, read: Callable[[str, Cell], float] = number) -> list[float]:
    """Read a row or a column of numbers, leaving out any headings before it and blanks after it."""
    if len(rows) > 1 and len(rows[0]) > 1:
        raise InputError(
            f"{name} is {len(rows)} by {len(rows[0])}: give one row or one column.",
            kind=WRONG_SHAPE,
        )
    cells = [cell for row in rows for cell in row]
    while cells and cells[-1] is None:
        cells.pop()
    start = 0
    for place, cell in enumerate(cells[:-1]):
        if is_heading(cell):
            start = place + 1
        elif cell is not None:
            break
    if len(cells) <= 1:
        return [read(name, cells[0] if cells else None)]
    return [read(f"{name} (cell {i + 1})", cells[i]) for i in range(start, len(cells))]


def key_rows(
    name: str, rows: Rows, known: dict[str, str], problems: list[InputError] | None = None
) -> dict[str, Sequence[Cell]]:
    """Read a table of keys, each with the cells beside it (or below it, if the keys run across).

    ``known`` maps each folded spelling to its key. Titles, a heading row and rows with no value are
    skipped. The error of a bad row is added to ``problems`` or, without that list, raised.
    """
    rows = trim(rows)
    if rows and _runs_across(rows, known):
        first = next(i for i, row in enumerate(rows) if _count_keys(row, known) > 1)
        rows = transpose(rows[first:])
    if rows and len(rows[0]) == 1:
        raise InputError(
            f"{name} has one column: select the keys and the values beside them.", kind=WRONG_SHAPE
        )
    found: dict[str, Sequence[Cell]] = {}
    for label, *cells in rows:
        spelling = fold(str(label))
        key = known.get(spelling)
        starts_blank = key and len(cells) > 8 and all(type(cell) is float for cell in cells[1:4])
        if cells[0] is None and not starts_blank:
            continue
        if key and key not in found:
            found[key] = cells
            continue
        if key:
            problem = InputError(
                f"{name} gives the key '{key}' twice: keep one.", key=key, kind=CONFLICT
            )
        elif spelling in _KEY_HEADINGS or fold(str(cells[0])) in _VALUE_HEADINGS:
            continue
        elif label is None:
            problem = InputError(
                f"{name} has the value {quoted(cells[0])} with no key: name it.", kind=UNKNOWN_KEY
            )
        else:
            problem = unknown_key(str(label), known)
        if problems is None:
            raise problem
        problems.append(problem)
    return found


def unknown_key(label: str, known: dict[str, str]) -> InputError:
    """Return the error for a key that is not known. It suggests a key only if one is close."""
    meant = meant_key(label, known)
    advice = (
        f"the nearest known key is '{meant}'"
        if meant
        else "look it up in the reference, or remove it"
    )
    return InputError(
        f"The key {quoted(label)} is unknown: {advice}.",
        key=tidy(label),
        kind=UNKNOWN_KEY,
    )


def _count_keys(cells: Sequence[Cell], known: Collection[str]) -> int:
    return len({fold(cell) for cell in cells if type(cell) is str and fold(cell) in known})


def _runs_across(rows: Rows, known: Collection[str]) -> bool:
    """Return whether a table has its keys along a row, and not down its first column."""
    down = _count_keys([row[0] for row in rows], known)
    return down <= 1 and any(_count_keys(row, known) > 1 for row in rows[:-1][:5])
