"""Read the value of ``draw_series``: a file's name, numbers typed in one cell, or a range."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import NUM, InputError, blamed
from solarxl.notices import ERROR, kind
from solarxl.project.metered_draws import columns, times, weekdays
from solarxl.project.metered_draws.block import CellBlock
from solarxl.project.metered_draws.fold import DrawSeries, fold
from solarxl.project.paths import located
from solarxl.reading import cells
from solarxl.reading.text import parse_number
from solarxl.tables import clock, layout, naming, rows, series, units
from solarxl.tables.table import Body, DatedTable, Lines, collect, is_summary
from solarxl.tables.timestamps import DAY
from solarxl.textfile import TextFile
from solarxl.weather import sources

BAD_SERIES = kind(ERROR, "bad_series", "The series of draws cannot be used", "draw_series")

# As draw_columns, this stops a study whose pasted draws were read without that key.
BESIDE_PASTED = "beside pasted draws"

_NAME = "`draw_series`"
_TYPED_LIST = re.compile(r"[\d.,]+([\s;,]+[\d.,]+)+[\s;]*")
_DHWCALC = re.compile(r"(?:[ \d]{5}\d\n){8760,}")  # its lines are right-aligned flows in L/h
_LITRES = units.ColumnUnit(per_step=True, text="litres")
_DAYS = (7, 365, 366)
_MOST_IN_A_GRID = 110  # lines: a day's steps, with headings and totals


class Hints(NamedTuple):
    """The values of the keys ``draw_unit``, ``draw_column``, ``utc_offset`` and ``draw_columns``."""

    unit: str | None
    column: str | None
    utc_offset: float
    columns: str | None = None


def load(value: str, hints: Hints, folder: sources.Folder) -> DrawSeries:
    """Return the series that a value holds or names. A relative path starts from ``folder``."""
    if hints.columns == BESIDE_PASTED:
        raise InputError(
            "`draw_columns` cannot be used for pasted draws: remove it and give `draw_column` and "
            "`draw_unit`, or save the draws as a file and give its name as `draw_series`.",
            key="draw_columns",
        )
    with blamed("draw_series", BAD_SERIES):
        if isinstance(value, CellBlock) or _TYPED_LIST.fullmatch(value):
            return _of_cells(value, hints)
        return _of_file(*located("draw_series", value, folder), hints)


@lru_cache(maxsize=32)
def _of_file(path: Path, version: tuple[int, ...], hints: Hints) -> DrawSeries:
    file = rows.of_file(path)
    if file.separator == "," and _is_one_column(file):
        file = replace(file, separator=";", known_decimal=",")
    elif file.separator == ";" and not file.decimal and "," in file.text[-200:]:
        file = replace(file, known_decimal=",")
    if not hints.unit and _DHWCALC.fullmatch(file.text.rstrip() + "\n"):
        hints = hints._replace(unit="L/h")
    return _read(file, hints)


def _is_one_column(file: TextFile) -> bool:
    """Return whether a file's commas are decimal marks, which its heading and whole numbers lack."""
    heading, _, body = file.text.strip().partition("\n")
    if "," not in body or re.search(r"[^\d,\s]|,.*,", body) or heading.count(",") > 1:
        return False
    return "," not in heading or bool(re.search(r"^ *\d+ *$", body, re.MULTILINE))


@lru_cache(maxsize=32)
def _of_cells(value: str, hints: Hints) -> DrawSeries:
    if isinstance(value, CellBlock):
        return _read(rows.of_cells(_NAME, value.rows), hints)
    typed = re.split(r",?[\s;]+", value.strip(" ;"))
    return _read(rows.of_cells(_NAME, [typed if typed[1:] else value.split(",")]), hints)


def _one_row_a_step(file: TextFile) -> TextFile:
    """Return the table with a row for each step, if it runs across or has a line for each day."""
    lines = [row for _, row in islice(file.rows(), max(_DAYS) + 1)]
    if not lines:
        raise InputError(f"{file.name} is empty: give the litres in each step.")
    if len(lines) > max(_DAYS):
        return file
    grid = cells.trim(cells.to_rows(lines))
    height, width = len(grid), len(grid[0])
    if height <= _MOST_IN_A_GRID and (week := weekdays.as_column(grid, decimal=file.decimal)):
        grid = week
    elif {height, width} & {*_DAYS} and {height, width} & {*weekdays.STEPS}:
        days = grid if height in _DAYS else cells.transpose(grid)
        grid = [[cell] for day in days for cell in day]
    elif width > height and (height <= 2 or file.line_word == "row"):
        grid = cells.transpose(grid)
    else:
        return file
    return rows.of_cells(file.name, grid, decimal=file.decimal)


def _read(file: TextFile, hints: Hints) -> DrawSeries:
    of_file, file = file.notices, _one_row_a_step(file)
    table, sample, below = layout.sampled(*layout.by_content(file))
    of_water = [at for at, text in enumerate(table.headings) if units.in_heading(text, units.WATER)]
    table = replace(table, found=clock.find(table.headings, sample, of_water))
    if hints.columns:
        table = naming.apply(hints.columns, table, columns.VOCABULARY)
    places = columns.candidates(table, sample, hints.column)
    is_dated = bool(table.found.keys() & {"date", "time", "year"})
    footer: list[str] = []
    if is_dated:
        body, has_date = layout.dated_rows(table, below, {str(at): at for at in places})
        body = body.only(has_date)
    else:
        body, footer = _undated_rows(table, below, places)
    in_cells: dict[int, dict[int, str]] = {at: {} for at in places}
    numbers = {at: body.numbers(str(at), _is_words, "The water", in_cells[at]) for at in places}
    place = columns.choose(table, numbers, [at for at in places if in_cells[at]])
    if (negative := numbers[place] < 0).any():
        raise InputError(
            f"{file.name} is {numbers[place][negative][0]:g} at line {body.lines[int(negative.argmax())]}: "
            "a draw cannot be negative.",
            NUM,
        )
    first_row = [own[0] if own else "" for own in sample]
    nearby = *first_row[place + 1 : place + 2], *footer, *body.texts.get("sensor", [])[:1]
    column = columns.with_unit(table, place, hints.unit, set(in_cells[place].values()), nearby)
    unit = column.unit or _LITRES
    form = column.form if unit.per_step or column.form == series.EVENTS else series.RATE
    draws = times.Draws(file.name, body.lines, numbers[place], unit, form)
    if is_dated:
        timed = times.by_stamp(draws, table, body, hints.utc_offset)
    elif (elapsed := _elapsed(table, body, place)) is not None:
        timed = times.by_time(draws, times.MONDAYS[False] + elapsed)
    else:
        timed = times.by_place(draws, first_row)
    shown = re.sub(r"\bl\b", "L", unit.text).replace("m3", "m³")
    factor = "" if unit.factor == 1 else f"{unit.factor:g} "
    keys = "`draw_columns`" if hints.columns else "`draw_unit`"
    found = (
        *of_file,
        *units.overruled(table.headings[place], unit, units.WATER, keys),
        *timed.notices,
    )
    notices = tuple(replace(notice, key="draw_series") for notice in found)
    return fold(file.name, timed.steps)._replace(
        reading=f"{factor}{shown} {timed.form}", notices=notices
    )


def _is_words(text: str) -> bool:
    """Return whether a text that is no number stands for a missing one, as any but an error does."""
    return type(cells.to_cell(text)) is str


def _undated_rows(table: DatedTable, below: Lines, places: list[int]) -> tuple[Body, list[str]]:
    """Collect every column of a table with no dates, less any totals. Return any last words too."""
    lines, footer = list(below), list[str]()
    while lines and not any(
        layout.is_number(text) for at in places for text in lines[-1][1][at:][:1]
    ):
        footer = lines.pop()[1] + footer
    while len(lines) > 1 and _sums_up([row for _, row in lines], places[-1]):
        lines.pop()
    if table.file.line_word == "row" and lines:  # an empty cell keeps its place in a range
        known = dict(lines)
        lines = [(line, known.get(line, [])) for line in range(lines[0][0], lines[-1][0] + 1)]
    return collect(table.file, lines, {str(at): at for at in range(len(table.headings))}), footer


def _sums_up(lines: list[list[str]], at: int) -> bool:
    """Return whether the last row is a total.

    It is if it is called one and the first row is not, or if it has no name and is the sum of the
    rest.
    """
    if is_summary(lines[-1]):
        return not is_summary(lines[0])
    if lines[-1][0] or not all(row[0] for row in lines[:-1]):
        return False
    *steps, last = (parse_number("".join(row[at:][:1]), "", ".") or 0.0 for row in lines)
    return last > 0 and abs(sum(steps) - last) < 0.01 * last


def _elapsed(table: DatedTable, body: Body, water: int) -> Array | None:
    """Return the seconds since the start, from columns such as 'minute', or None if there are none.

    Even steps that fill a day, a week or a year add nothing to the rows' places, and give None too.
    """
    seconds = np.zeros(len(body.lines))
    named = {column.place: role for role, column in table.found.items()}
    for at, heading in enumerate(table.headings):
        words = re.sub(r"[ _]of[ _].*", "", named.get(at) or heading)  # as in minute_of_year
        unit = units.in_heading(words, units.DURATION)
        if unit and at != water and not re.search("duration|length|dauer", heading.lower()):
            values = body.numbers(str(at), _is_words)
            seconds += unit.size * (values if unit.size < DAY else values - values.min())
    steps = np.diff(seconds)
    if not (steps.any() and (steps >= 0).all()):
        return None
    is_plain = np.ptp(steps) < 1 and (times.fits(len(steps)) or times.fits(len(seconds)))
    return None if is_plain or np.median(steps) == 0 else seconds.round().astype(np.int64)
