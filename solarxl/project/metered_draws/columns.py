"""Find the column of hot water in a meter's table, and its unit."""

import re
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.reading.text import fold, quoted
from solarxl.tables import clock, layout, naming, units
from solarxl.tables.table import DatedTable, TableColumn

_WORDS = "water hotwater litres liters volume draw draws use flow value".split()
VOCABULARY = naming.Vocabulary(
    "draw_columns",
    {"water": units.WATER},
    lambda words: "water" if fold(words) in _WORDS else None,
    "time=Stamp (UTC, end); water=V2 (m³, running count)",
)

_NOT_WATER = re.compile(
    r"temp|°|wh\b|[mg]j\b|therm|btu|cost|price|[€$£%]|\bbar\b|pressure|\bid\b|serial|status|quality"
)
_HOT = re.compile(r"hot|dhw|warm|chaude?|caliente|quente|calda|\b(acs|ecs)\b")
_OF_FLOW = re.compile(r"flow|rate\b|débit|durchfluss|caudal|vazão")
_LIKE_A_UNIT = re.compile(r"[(\[] ?(?!total|sum|cumul|hot|dhw|warm)[^\s)\]\d][^\s)\]]{0,11} ?[)\]]")


def candidates(table: DatedTable, sample: Sequence[Sequence[str]], wanted: str | None) -> list[int]:
    """Return the indexes of the columns that may be the water. ``wanted`` is the key draw_column."""
    if "water" in table.found:
        return [table.found["water"].place]
    name, headings = table.file.name, table.headings
    others = sorted({*range(len(sample))} - {column.place for column in table.found.values()})
    found = [at for at in others if sum(map(layout.is_number, sample[at])) > 0.4 * len(sample[at])]
    found = found or [at for at in others if units.in_heading(headings[at], units.WATER)]
    if not found:
        raise InputError(
            f"{name} has no column of plain numbers: give the water of each step, with its "
            "unit in the heading."
        )
    if wanted:
        word = fold(wanted)
        exact = [at for at in found if word in (fold(headings[at]), str(at + 1))]
        matches = exact or [at for at in found if word in fold(headings[at]) and not word.isdigit()]
        if len(matches) != 1:
            raise InputError(
                f"`draw_column` is {quoted(wanted)}, which is not one column of numbers in {name}: "
                f"choose from {_listed(table, found)}."
            )
        return matches
    if not (left := [at for at in found if not _NOT_WATER.search(headings[at].casefold())]):
        raise InputError(
            f"{name} has {_listed(table, found)}, but no volume or flow of water: add one."
        )
    return left


def choose(table: DatedTable, numbers: dict[int, Array], with_units: Iterable[int]) -> int:
    """Return the index of the hot water. Each test narrows the choice, unless it would leave none."""
    headings, left = table.headings, list(numbers)
    tests: tuple[Callable[[int], object], ...] = (
        lambda at: not (clock.named(headings[at]) or fold(headings[at])[:4] in ("step", "time")),
        lambda at: not (headings[at][1:] and units.parse(headings[at], units.DURATION)),
        lambda at: at in with_units or units.in_heading(headings[at], units.WATER),
        lambda at: at != min(numbers) or not _is_index(numbers[at]),
        lambda at: len(np.unique(numbers[at])) > 1,
        lambda at: _HOT.search(headings[at].casefold()),
    )
    for test in tests:
        if len(left) > 1:
            left = list(filter(test, left)) or left
    if len(left) == 2:
        for count, amounts in (left, left[::-1]):
            if _agree(numbers[count], numbers[amounts]):
                return amounts
    if len(left) > 1:
        raise InputError(
            f"{table.file.name} has several columns that may be the hot water "
            f"({_listed(table, left)}): name one in `draw_column`."
        )
    return left[0]


def with_unit(
    table: DatedTable, place: int, stated: str | None, in_cells: set[str], nearby: Iterable[str]
) -> TableColumn:
    """Return the column of water with its unit, and its form if that is stated.

    The unit is the one in draw_columns, in draw_unit (``stated``), in the cells, in the heading, or
    in a text ``nearby``. It is None only if nothing looks like a unit, and litres are then meant.
    """
    name, heading = table.file.name, table.headings[place]
    column = table.found.get("water", TableColumn("water", place))
    form, words = naming.form_and_unit(stated or "")
    unit = units.parse(words, units.WATER)
    if words and (not unit or (form and not unit.per_step)):
        raise InputError(
            f"`draw_unit` is {quoted(stated)}: give a volume or a flow, such as L, m³, gal or L/min. "
            "After a volume may come 'each step', 'running count' or 'events'."
        )
    typed = [units.parse(each, units.WATER) for each in in_cells]
    if None in typed or len({each[:4] for each in typed if each}) > 1:
        raise InputError(
            f"{name} has several units in one column, or an unknown one "
            f"({', '.join(sorted(in_cells)[:3])}): give all its values in one, such as L."
        )
    if not (unit := column.unit or unit or next(iter(typed), None)):
        advice = "give `draw_unit`, such as L, 100 gal or L/min, and convert the column if need be."
        units.refuse_unknown(heading, advice)
        found = (units.in_heading(text, units.WATER) for text in (heading, *nearby))
        unit = next(filter(None, found), None)
        suffix = re.fullmatch(r"(?:hot_?)?(?:water|volume)_([^_]+)", heading.casefold())
        if not unit and (
            _OF_FLOW.search(heading.casefold())
            or _LIKE_A_UNIT.search(heading.lower())
            or (suffix and units.is_like_unit(suffix[1]))
        ):
            raise InputError(f"{name} has {quoted(heading)}, with no unit that we know: {advice}")
    return column._replace(unit=unit, form=column.form or form)


def looks_like_count(values: Array) -> bool:
    """Return whether values mostly rise. Amounts, unlike a count, fall about as often as they rise."""
    changes = np.diff(values[~np.isnan(values)])
    return bool((changes > 0).sum() > max(2, 4 * (changes < 0).sum()))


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
            return looks_like_count(count) or looks_like_count(-count)
    return False


def _listed(table: DatedTable, places: list[int]) -> str:
    names = [quoted(table.headings[at]) if table.headings[at] else str(at + 1) for at in places]
    return ", ".join(names[:4]) + ("..." if len(names) > 4 else "")
