"""Readers of a weather table's rows, and of the numbers in its cells."""

import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.reading.text import fold, parse_number, quoted
from solarxl.textfile import TextFile

Lines = Iterable[tuple[int, list[str]]]

_MISSING = {"", "na", "nan", "null", "none", "missing"}


def collect(rows: Lines, places: Mapping[str, int]) -> tuple[list[int], dict[str, list[str]]]:
    """Return the line numbers of the data rows, and the texts in each chosen column.

    Rows of units, repeated headings, totals and footnotes are left out. They have no digit where
    the time should be, or nothing beside it.
    """
    clock = next(places[role] for role in ("date", "time", "month", "yearday") if role in places)
    width = max(places.values()) + 1
    lines: list[int] = []
    texts: dict[str, list[str]] = {role: [] for role in places}
    for line, cells in rows:
        is_data = len(cells) > max(clock, 1) and re.match(
            r"\W*([A-Za-z]{3,9}\W+){0,2}\d", cells[clock]
        )
        if is_data:
            cells += [""] * (width - len(cells))
            lines.append(line)
            for role, place in places.items():
                texts[role].append(cells[place])
    return lines, texts


def numbers(file: TextFile, role: str, lines: Sequence[int], texts: Sequence[str]) -> Array:
    """Read a column as numbers, with NaN for a blank or missing one. Raise InputError for other text."""
    if file.decimal != ",":
        try:
            return np.array(texts, dtype=float)
        except ValueError:
            pass
    known: dict[str, float] = {}
    for line, text in zip(lines, texts, strict=True):
        if text not in known:
            where = f"{role} on line {line} of {file.name}"
            value = np.nan if fold(text) in _MISSING else parse_number(text, where, file.decimal)
            if value is None:
                raise InputError(f"{where} is {quoted(text)}, which is not a number: mend it.")
            known[text] = value
    return np.array([known[text] for text in texts])


def numbers_or_gaps(file: TextFile, texts: Sequence[str]) -> Array:
    """Read an optional column as numbers, with NaN for any cell that is not one."""
    known = {
        text: parse_number(text.rstrip("% "), decimal=file.decimal or ".") for text in set(texts)
    }
    return np.array([known[text] for text in texts], dtype=float)


def header_number(name: str, what: str, cells: Sequence[str], place: int) -> float:
    """Read the number in one cell of a header row. Raise InputError if there is none."""
    text = cells[place] if place < len(cells) else ""
    value = parse_number(text.replace(",", "."))
    if value is None:
        raise InputError(f"The header of {name} has no readable {what}: mend it.")
    return value
