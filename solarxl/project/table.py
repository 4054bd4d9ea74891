"""Read a project table, and lay overrides on it."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Any

from solarxl import cells
from solarxl.cells import Cell, Rows
from solarxl.errors import InputError
from solarxl.project.keys import ALTERNATIVES, KEYS, SPELLINGS, Key
from solarxl.project.keys.declare import Settings
from solarxl.text import choose, fold, parse_number

_DISPLACES = {
    name: {other for way in ways if way is not own for other in way}
    for ways in ALTERNATIVES
    for own in ways
    for name in own
}


def read(name: str, rows: Rows) -> Settings:
    """The table's settings; the first problem in it is raised."""
    settings, problems = read_all(name, rows)
    if problems:
        raise problems[0]
    return settings


def read_all(name: str, rows: Rows) -> tuple[Settings, list[InputError]]:
    """The settings that are good, and a problem for each row that is not."""
    if len(rows) == 1 and len(rows[0]) == 1:
        cells.refuse_unusable(name, rows[0][0])
    problems: list[InputError] = []
    settings = {}
    for key, row in cells.key_rows(name, rows, SPELLINGS, problems).items():
        try:
            if (value := read_value(KEYS[key], row)) is not None:
                settings[key] = value
        except InputError as error:
            problems.append(error)
    return settings, problems + list(_clashes(settings))


def find_key(name: str, cell: Cell) -> Key:
    label = cells.text(name, cell)
    if fold(label) not in SPELLINGS:
        raise cells.unknown_key(label, SPELLINGS)
    return KEYS[SPELLINGS[fold(label)]]


def read_value(key: Key, row: Sequence[Cell]) -> Any:
    """A key's value from the cells beside it. The word "default" gives None."""
    first = row[0]
    if type(first) is str and fold(first) == "default":
        return None
    if key.lengths != (1,) and not (key.options and cells.is_heading(first, shortest=1)):
        return _read_list(key, row)
    if key.options:
        if key.name == "tracking" and first in (0, 1):
            first = "yes" if first else "no"
        return _read_option(key.name, cells.text(key.name, first))
    if key.quantity is None:
        cells.text(key.name, first)
        return str(first).strip()  # a path keeps the spaces inside it
    return key.quantity.check(key.name, cells.number(key.name, first))


@lru_cache(maxsize=256)
def _read_option(key: str, name: str) -> str:
    return choose(key, name, KEYS[key].options or {})


def _read_list(key: Key, row: Sequence[Cell]) -> Any:
    """Values in cells side by side, or in one cell with spaces or semicolons between them."""
    assert key.quantity
    found: list[Cell] = list(takewhile(_is_value, row))
    if isinstance(row[0], str) and parse_number(row[0], key.name) is None:
        parts = re.split(r",?[\s;]+(?!%)", row[0].strip(" ;"))
        found = list(parts) if len(parts) > 1 else [row[0]]
    values = [key.quantity.check(key.name, cells.number(key.name, cell)) for cell in found]
    if len(values) not in key.lengths:
        raise InputError(
            f"{key.name} has {len(values)} values in a row, but needs "
            f"{' or '.join(map(str, key.lengths))}: fill every cell, and select them all."
        )
    return values[0] if len(values) == 1 else tuple(values)


def _is_value(cell: Cell) -> bool:
    return cell is not None and (
        type(cell) is not str or parse_number(cell, decimal=".") is not None
    )


def override(settings: Settings, changes: Settings) -> Settings:
    """The settings with ``changes`` in the place of whatever they contradict."""
    merged = dict(settings)
    for key, value in changes.items():
        for other in _outdated(KEYS[key], settings, value):
            merged.pop(other, None)
    for key, value in changes.items():
        if value is None:
            merged.pop(key, None)
        else:
            merged[key] = value
    for clash in _clashes(merged):
        raise clash
    return merged


def _outdated(key: Key, settings: Settings, value: Any) -> Iterable[str]:
    if callable(key.outdates):
        return key.outdates(settings, value)
    if value is None or value == settings.get(key.name):
        return ()
    return (*_DISPLACES.get(key.name, ()), *key.outdates)


def _clashes(settings: Settings) -> Iterable[InputError]:
    for key in sorted(settings.keys() & _DISPLACES):
        for other in sorted(_DISPLACES[key] & settings.keys()):
            if key < other:
                yield InputError(f"{key} and {other} are two ways to say one thing: keep one.")
