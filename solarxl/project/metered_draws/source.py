"""Read the value of ``draw_series``: a file's name, numbers typed in one cell, or a range."""

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from solarxl import textfile
from solarxl.errors import NUM, InputError, blamed
from solarxl.notices import ERROR, kind
from solarxl.project.metered_draws import columns, measure, times, weekdays
from solarxl.project.metered_draws.block import CellBlock
from solarxl.project.metered_draws.columns import DrawTable, Lines
from solarxl.project.metered_draws.fold import DrawSeries, fold
from solarxl.project.metered_draws.measure import AMOUNT, COUNT, DrawUnit
from solarxl.project.paths import located
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import quoted
from solarxl.weather import sources

BAD_SERIES = kind(ERROR, "bad_series", "The series of draws cannot be used", "draw_series")

_NAME = "`draw_series`"
_TYPED_LIST = re.compile(r"[\d.,]+([\s;,]+[\d.,]+)+[\s;]*")
_DHWCALC = re.compile(r"(?:[ \d]{5}\d\n){8760,}")  # its lines are right-aligned flows in L/h
_OF_FLOW = re.compile(r"flow|rate\b|débit|durchfluss|caudal|vazão")
_DAYS = (7, 365, 366)
_MOST_IN_A_GRID = 110  # lines: a day's steps, with headings and totals


class Hints(NamedTuple):
    """The values of the keys ``draw_unit``, ``draw_column`` and ``utc_offset``."""

    unit: str | None
    column: str | None
    utc_offset: float


def load(value: str, hints: Hints, folder: sources.Folder) -> DrawSeries:
    """Return the series that a value holds or names. A relative path starts from ``folder``."""
    with blamed("draw_series", BAD_SERIES):
        if isinstance(value, CellBlock) or _TYPED_LIST.fullmatch(value):
            return _of_cells(value, hints)
        return _of_file(*located("draw_series", value, folder), hints)


@lru_cache(maxsize=32)
def _of_file(path: Path, version: tuple[int, ...], hints: Hints) -> DrawSeries:
    file = textfile.read(path)
    lines: Lines = list(file.rows())
    decimal = file.decimal
    if file.separator == "," and _is_one_column(lines):
        lines, decimal = [(line, [",".join(map(str, row))]) for line, row in lines], ","
    elif file.separator == ";" and not decimal and "," in file.text[-200:]:
        decimal = ","
    if len(lines) <= _MOST_IN_A_GRID and (
        week := weekdays.as_column([list(row) for _, row in lines], decimal=decimal)
    ):
        lines = list(enumerate(week, 1))
    elif len(lines) == 1 or _is_matrix([list(row) for _, row in lines]):
        lines = _as_lines([list(row) for _, row in lines])
    if not hints.unit and _DHWCALC.fullmatch(file.text.rstrip() + "\n"):
        hints = hints._replace(unit="L/h")
    return _read(path.name, lines, decimal, hints)


def _is_one_column(lines: Lines) -> bool:
    """Return whether a file's commas are decimal marks, which its heading and whole numbers lack."""
    body = [row for _, row in lines[1:]]
    is_split = all(len(row) <= 2 and all(str(cell).isdigit() for cell in row) for row in body)
    return is_split and {len(row) for _, row in lines} == {1, 2}


@lru_cache(maxsize=32)
def _of_cells(value: str, hints: Hints) -> DrawSeries:
    if isinstance(value, CellBlock):
        rows: Rows = [list(row) for row in value.rows]
        rows = (weekdays.as_column(rows) if len(rows) <= _MOST_IN_A_GRID else []) or rows
    else:
        rows = [re.split(r",?[\s;]+", value.strip(" ;"))]
        rows = rows if len(rows[0]) > 1 else [value.split(",")]
    return _read(_NAME, _as_lines(rows), None, hints)


def _as_lines(rows: Rows) -> Lines:
    """Return a line for each step, from cells that run down or across, or have a line for each day."""
    rows = cells.to_rows(rows)
    for _ in range(2):
        filled = [place for place, row in enumerate(rows) if any(c is not None for c in row)]
        rows = cells.transpose(rows[filled[0] : filled[-1] + 1])
    if _is_matrix(rows):
        days = rows if len(rows) in _DAYS else cells.transpose(rows)
        rows = [[cell] for day in days for cell in day]
    elif len(rows[0]) > len(rows):
        rows = cells.transpose(rows)
    return list(enumerate(rows, 1))


def _is_matrix(rows: Rows) -> bool:
    """Return whether the cells are a week or a year of days, with a line for each day."""
    sides = {len(rows), *map(len, rows)}
    return len(sides) == 2 and bool(sides & {*_DAYS}) and bool(sides & {24, 48, 96})


def _read(name: str, lines: Lines, decimal: str | None, hints: Hints) -> DrawSeries:
    if not lines:
        raise InputError(f"{name} is empty: give the litres in each step.")
    table = columns.read(name, lines, decimal, hints.column)
    if (below := table.values < 0).any():
        raise InputError(
            f"{name} is {table.values[below][0]:g} at line {table.lines[below.argmax()]}: a draw "
            "cannot be negative.",
            NUM,
        )
    unit, litres, how = _measure(name, table, lines, hints)
    if table.dates:
        steps = times.by_stamp(name, table, how, hints.utc_offset)
    else:
        steps = times.by_place(name, table, how)
    series = fold(name, steps._replace(litres=steps.litres * litres))
    if not unit and _OF_FLOW.search(table.water.heading.casefold()):
        raise InputError(
            f"{name} has {quoted(table.water.heading)} with no unit: give `draw_unit`, such as L/min."
        )
    shown = re.sub(r"\bl\b", "L", unit) or "litres"
    return series._replace(reading=f"{shown} {how}")


def _measure(name: str, table: DrawTable, lines: Lines, hints: Hints) -> DrawUnit:
    """Return the unit and the kind of the values.

    What ``draw_unit`` does not say comes from a unit in, above or beside the values, or from their
    shape.
    """
    said = measure.stated(hints.unit) if hints.unit else DrawUnit()
    if not said.unit:
        own = table.water.unit, table.water.heading
        beside = (each.cells[0] for each in table.others if each.place == table.water.place + 1)
        after = lines[-1][1] if lines[-1][0] > table.lines[-1] else ()
        texts = (text for text in (*own, *beside, *after) if type(text) is str)
        found = next(filter(None, map(measure.of_heading, texts)), DrawUnit())
        said = found._replace(kind=found.kind or said.kind)
    if said.kind:
        return said
    if times.is_days_count(name, table, hints.utc_offset):
        return said._replace(kind=COUNT)
    values = table.values
    newest_first = table.dates is not None and measure.looks_like_count(values[::-1])
    if not (measure.looks_like_count(values) or newest_first):
        return said._replace(kind=AMOUNT)
    if table.dates or not times.fits(len(values)):
        return said._replace(kind=COUNT)
    if (np.diff(values) < 0).any():
        return said._replace(kind=AMOUNT)
    raise InputError(
        f"{name} only rises, like a running count, which needs one more reading than it has steps: "
        "add that, or set `draw_unit` to 'each step'."
    )
