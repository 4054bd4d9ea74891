"""Find the times and the water in a meter's table."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.project.metered_draws import measure
from solarxl.reading import cells
from solarxl.reading.cells import Cell
from solarxl.reading.text import fold, parse_number, quoted

Lines = Sequence[tuple[int, Sequence[Cell]]]

_DATE = re.compile(
    r"(?:[^\W\d]{2,9}\.?,? )?(?:\d{1,4}([-/.])(?:\d\d?|[a-z]{3,9})\1\d{1,4}(?![\d,])"
    r"|\d\d?\.? [a-z]{3,9}\.?,? \d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4}|20\d{6}[T :]\d{4})",
    re.IGNORECASE,
)
# A spreadsheet's days, and Unix's seconds and milliseconds, from about 1995 to 2050.
_NUMBERED_TIMES = ((35e3, 55e3), (0.8e9, 2.5e9), (0.8e12, 2.5e12), (19950101, 20501231))
_OF_TIME = re.compile(r"(time|hour|heure|hora|stunde|uhrzeit|minute|step|day|date|month|year)s?$")
_NOT_WATER = re.compile(
    r"temp|°|wh\b|[mg]j\b|therm|btu|cost|price|[€$£%]|\bbar\b|pressure|\bid\b|serial|status|quality"
)
_HOT = re.compile(r"hot|dhw|warm|chaude?|caliente|quente|calda|\b(acs|ecs)\b")
_SUMMARY = re.compile(r"\b(tota(l|le|ls|ux)|su(m|ma|mme)|som(a|me|ma)|gesamt|average|mean|avg)\b")
_SAMPLE = 400  # rows that show what a column holds


class DrawColumn(NamedTuple):
    """One column of a meter's table, with its place from 0 and its heading."""

    place: int
    heading: str
    cells: list[Cell]
    unit: str  # of water, that stood in its cells


class DrawTable(NamedTuple):
    """A meter's table, with its columns of water and of dates picked out."""

    lines: list[int]
    water: DrawColumn
    values: Array  # NaN where a cell has no number
    dates: DrawColumn | None
    others: list[DrawColumn]


def read(name: str, lines: Lines, decimal: str | None, wanted: str | None) -> DrawTable:
    """Find the columns in a table. ``wanted`` is the heading or the number of the water's column."""
    width = max(len(row) for _, row in lines)
    rows = [[*row, *[None] * (width - len(row))] for _, row in lines]
    typed = [_take_unit(name, rows, at) for at in range(width)]
    sample = list(zip(*rows[:: len(rows) // _SAMPLE + 1], strict=True))
    numeric = [at for at in range(width) if _mostly(sample[at], _is_number)]
    dated = next((at for at in range(width) if _mostly(sample[at], _is_date)), None)
    if not numeric:
        raise InputError(
            f"{name} has no column of plain numbers: give the water of each step, with its "
            "unit in the heading."
        )
    if dated is None:
        held = [any(_is_number(row[at]) for at in numeric) for row in rows]
        kept = list(range(held.index(True), len(held) - held[::-1].index(True)))
    else:
        kept = [place for place, row in enumerate(rows) if _is_date(row[dated])]
    while dated is None and len(kept) > 1 and _sums_up([rows[at] for at in kept], numeric[-1]):
        kept.pop()
    headings = _headings(rows[: kept[0]], width)
    columns = [
        DrawColumn(at, headings[at], [rows[i][at] for i in kept], typed[at]) for at in range(width)
    ]
    numbers = {at: _numbers(name, columns[at], decimal) for at in numeric}
    if dated is None and len(numeric) > 1 and _are_times(numbers[numeric[0]]):
        dated = numeric[0]
    found = [columns[at] for at in numeric if at != dated]
    water = _named(name, found, wanted) if wanted else _water(name, found, numbers)
    dates = None if dated is None else columns[dated]
    others = [each for each in columns if each is not water and each is not dates]
    return DrawTable([lines[i][0] for i in kept], water, numbers[water.place], dates, others)


def is_summary(line: Sequence[Cell]) -> bool:
    """Return whether a line starts with a word for a total or a mean."""
    first = next((cell for cell in line if cell not in (None, "")), None)
    return type(first) is str and bool(_SUMMARY.search(first.casefold()))


def _sums_up(rows: list[list[Cell]], at: int) -> bool:
    """Return whether the last row is a total.

    It is if it is called one and the first row is not, or if it has no name and is the sum of the
    rest.
    """
    if is_summary(rows[-1]):
        return not is_summary(rows[0])
    if rows[-1][0] not in (None, "") or any(row[0] in (None, "") for row in rows[:-1]):
        return False
    *steps, last = (parse_number(str(row[at]), "", ".") or 0.0 for row in rows)
    return last > 0 and abs(sum(steps) - last) < 0.01 * last


def _take_unit(name: str, rows: list[list[Cell]], at: int) -> str:
    """Return the unit of water in a column of cells such as '12 L', and strip it from the cells."""
    sample = {row[at] for row in rows[:: len(rows) // _SAMPLE + 1] + rows[:_SAMPLE]}
    if not any(map(measure.with_unit, sample)):
        return ""
    parts = {
        cell: found for cell in {row[at] for row in rows} if (found := measure.with_unit(cell))
    }
    words = {unit for _, unit in parts.values()}
    named = {size[1:]: unit for unit in words if (size := measure.of_unit(unit.casefold()))}
    if len(named) > 1:
        raise InputError(
            f"{name} has several units in one column ({', '.join(sorted(named.values())[:3])}): "
            "give all its values in one."
        )
    for row in rows:
        if row[at] in parts:
            row[at] = parts[row[at]][0]
    return named.popitem()[1]


def _mostly(column: Sequence[Cell], test: Callable[[Cell], bool]) -> bool:
    return sum(map(test, column)) > 0.4 * len(column)


def _is_number(cell: Cell) -> bool:
    return type(cell) is float or (type(cell) is str and parse_number(cell, "", ".") is not None)


def _is_date(cell: Cell) -> bool:
    return type(cell) is str and bool(_DATE.match(cell))


def _are_times(values: Array) -> bool:
    return any(((low < values) & (values < high)).all() for low, high in _NUMBERED_TIMES)


def _headings(above: list[list[Cell]], width: int) -> list[str]:
    """Return the last row above the numbers, joined to the one before if it holds only units."""
    texts = [[str(cell or "") for cell in row] for row in above if any(row)]
    if len(texts) > 1 and len(texts[-1][-1]) <= 7 and all(texts[-2]) and width > 1:
        return [" ".join(both).strip() for both in zip(*texts[-2:], strict=True)]
    return texts[-1] if texts else [""] * width


def _numbers(name: str, column: DrawColumn, decimal: str | None) -> Array:
    known = {
        cell: parse_number(cell, f"A value of {name}", decimal) if type(cell) is str else cell
        for cell in dict.fromkeys(column.cells)
    }
    for cell in known:
        if isinstance(cell, str) and type(cell) is not str:
            cells.refuse_unusable(name, cell)
    return np.array([known[cell] for cell in column.cells], dtype=float)


def _named(name: str, found: list[DrawColumn], wanted: str) -> DrawColumn:
    """Return the one column that ``draw_column`` names, or raise InputError."""
    word = fold(wanted)
    exact = [each for each in found if word in (fold(each.heading), str(each.place + 1))]
    matches = exact or [each for each in found if word in fold(each.heading) and not word.isdigit()]
    if len(matches) != 1:
        raise InputError(
            f"`draw_column` is {quoted(wanted)}, which is not one column of numbers in {name}: "
            f"choose from {_listed(found)}."
        )
    return matches[0]


def _water(name: str, found: list[DrawColumn], numbers: dict[int, Array]) -> DrawColumn:
    """Return the column of hot water. Each test narrows the choice, unless it would leave none."""
    left = [each for each in found if not _NOT_WATER.search(each.heading.casefold())]
    if not left:
        raise InputError(f"{name} has {_listed(found)}, but no volume or flow of water: add one.")
    tests: tuple[Callable[[DrawColumn], object], ...] = (
        lambda each: not _OF_TIME.match(fold(each.heading)),
        lambda each: each.unit or measure.of_heading(each.heading),
        lambda each: each is not found[0] or not _is_index(numbers[each.place]),
        lambda each: len(set(each.cells)) > 1,
        lambda each: _HOT.search(each.heading.casefold()),
    )
    for test in tests:
        if len(left) > 1:
            left = list(filter(test, left)) or left
    if len(left) == 2:
        for count, amounts in (left, left[::-1]):
            if _agree(numbers[count.place], numbers[amounts.place]):
                return amounts
    if len(left) > 1:
        raise InputError(
            f"{name} has several columns that may be the hot water ({_listed(left)}): name one in "
            "`draw_column`."
        )
    return left[0]


def _is_index(values: Array) -> bool:
    """Return whether the values rise in equal steps, as row numbers do."""
    changes = np.diff(values)
    return len(changes) > 0 and changes[0] > 0 and np.allclose(changes, changes[0], rtol=1e-3)


def _agree(count: Array, amounts: Array) -> bool:
    """Return whether one column is the running count of the other, in any unit."""
    rises = np.abs(np.diff(count))
    for own in (amounts[1:], amounts[:-1]):
        both = np.isfinite(rises + own)
        if rises[both] @ own[both] > 0.99 * np.linalg.norm(rises[both]) * np.linalg.norm(own[both]):
            return measure.looks_like_count(count) or measure.looks_like_count(-count)
    return False


def _listed(columns: list[DrawColumn]) -> str:
    names = [quoted(each.heading) if each.heading else str(each.place + 1) for each in columns]
    return ", ".join(names[:4]) + ("..." if len(names) > 4 else "")
