"""Read a range or a file of meter readings as dated rows of kWh, litres and kWh/m²."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solarxl import textfile
from solarxl.analysis.verification import headings
from solarxl.analysis.verification.headings import DATE, HEAT, SUN, WATER, ReadingColumn
from solarxl.engine.calendar import MONTH_NAMES
from solarxl.errors import InputError
from solarxl.notices import ERROR, NOTE, Notice, kind
from solarxl.project.paths import located
from solarxl.reading import cells, dates, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.dates import Stamp
from solarxl.reading.text import ambiguous_number_error, fold, parse_number, quoted, tidy
from solarxl.weather.sources import Folder

KEY = "readings"
BAD = kind(ERROR, "bad_readings", "Meter readings cannot be read, or are ambiguous", KEY)
_NOT_READ = kind(NOTE, "column_not_read", "A column of the readings is passed over", KEY)

_HEADS = "head one column date, and another solar_kwh for amounts or meter_kwh for a running count"
_UNITS = {HEAT: "kWh, MWh or GJ", WATER: "litres or m3", SUN: "kWh/m2"}
_SUMS = re.compile(r"(sub|grand)?total|sum|gesamt|average|mean")
_POINTED = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_DATING = DATE, headings.TIME, headings.YEAR  # the roles that may date a row, the best first
_TITLE_ROWS = 50


class ReadingSeries(NamedTuple):
    """The numbers of one column in kWh, litres or kWh/m², with NaN for a missed reading.

    ``sizes`` has the size of the unit in which each number was typed.
    """

    column: ReadingColumn
    values: list[float]
    sizes: list[float]


class Readings(NamedTuple):
    """A table of readings with the oldest row first, and the notices from reading it.

    ``stamps`` has each row's date, and ``starts`` its period's start if the table has such a
    column.
    """

    stamps: list[Stamp]
    starts: list[Stamp] | None
    remarks: list[str]
    series: list[ReadingSeries]
    notices: list[Notice]


class _Line(NamedTuple):
    """One row of the table, with the name by which a message refers to it."""

    name: str
    cells: Sequence[Cell]

    def at(self, column: ReadingColumn | None) -> Cell:
        """Return the row's cell in a column, or None if there is no such column or cell."""
        return self.cells[column.place] if column and column.place < len(self.cells) else None

    def about(self, column: ReadingColumn) -> str:
        """Return the name by which a message refers to the row's cell in a column."""
        return f"{quoted(column.title)} in {self.name}"


def refusal(text: str) -> InputError:
    """Return the error to raise for readings that cannot be read or are ambiguous."""
    return InputError(BAD(text))


def read(rows: Rows, folder: Folder) -> Readings:
    """Read the readings in a range. A range of one cell holds the path of a file to read."""
    lines, decimal = _lines(rows, folder)
    columns, lines = _below_headings(lines)
    named = {column.role: column for column in reversed(columns)}
    date = _date_column(columns, lines[:_TITLE_ROWS])
    filled = [c for c in columns if any(_has_digits(line.at(c)) for line in lines)]
    measured = _chosen([column for column in filled if column.role in _UNITS])
    lines = [line for line in lines if _is_reading(line, date, measured)]
    if not lines or not any(column.role == HEAT for column in measured):
        raise refusal("There are no readings of heat yet: enter them under their headings.")
    stamps = _stamps(lines, date, [_whole_date(line, date, named) for line in lines])
    order = sorted(range(len(lines)), key=lambda row: stamps[row].end)
    lines, start = [lines[row] for row in order], named.get(headings.START)
    idle = [quoted(column.title) for column in filled if not column.role]
    more = " and others" if idle[4:] else ""
    text = f"Not read: {', '.join(idle[:4])}{more}."
    return Readings(
        [stamps[row] for row in order],
        start and _stamps(lines, start, [line.at(start) for line in lines]),
        [str(line.at(named.get(headings.NOTE)) or "") for line in lines],
        [_series(lines, column, named.get(headings.UNIT), decimal) for column in measured],
        [_NOT_READ(text)] * bool(idle),
    )


def _lines(rows: Rows, folder: Folder) -> tuple[list[_Line], str | None]:
    """Return the rows of the range or file, and the decimal mark if a file shows it.

    A range with its headings down the first column is transposed.
    """
    if len(rows) == len(rows[0]) == 1:
        cells.text(KEY, rows[0][0])
        file = textfile.read(located(KEY, rows[0][0].strip(), folder)[0])
        lines = [
            _Line(f"line {number} of {file.name}", list(map(cells.to_cell, row)))
            for number, row in file.rows()
        ]
        return lines, file.decimal or ("." if file.separator == "," else None)
    across = _are_headings(headings.read([row[0] for row in rows[:_TITLE_ROWS]]))
    word, rows = ("column", cells.transpose(rows)) if across else ("row", rows)
    return [_Line(f"{word} {n} of the readings", row) for n, row in enumerate(rows, 1)], None


def _are_headings(columns: Sequence[ReadingColumn]) -> bool:
    """Return whether the columns include one of heat and one that can date a row."""
    roles = {column.role for column in columns}
    return HEAT in roles and bool(roles.intersection(_DATING))


def _below_headings(lines: list[_Line]) -> tuple[list[ReadingColumn], list[_Line]]:
    """Find the row of headings, and return its columns and the rows below it.

    A row of units under the headings is read as a part of them. Repeated headings are left out.
    """
    for place, line in enumerate(lines[:_TITLE_ROWS]):
        if _are_headings(columns := headings.read(line.cells)):
            below = lines[place + 1 :]
            if below and not any(map(_has_digits, below[0].cells)):
                for n, column in enumerate(columns):
                    words = headings.split(str(below[0].at(column) or ""))
                    columns[n] = column._replace(words=column.words | words)
            return columns, [each for each in below if each.cells != line.cells]
    raise refusal(f"The readings have no headings that we know: {_HEADS}.")


def _date_column(columns: Sequence[ReadingColumn], lines: Sequence[_Line]) -> ReadingColumn:
    """Return the column that dates the rows.

    Of several with the same role, such as a weekday and a date, one that holds dates is preferred.
    """

    def rank(column: ReadingColumn) -> tuple[int, bool]:
        return _DATING.index(column.role), not any(dates.is_date(x.at(column)) for x in lines)

    return min((column for column in columns if column.role in _DATING), key=rank)


def _has_digits(cell: Cell) -> bool:
    """Return whether a cell may hold a reading. An error counts, so that it is not passed over."""
    if type(cell) is str:
        return any(map(str.isdecimal, re.sub(r"m\^?[23]", "", cell)))
    return cell is not None


def _chosen(columns: list[ReadingColumn]) -> list[ReadingColumn]:
    """Return one column for each role, and refuse a table that leaves the choice open.

    Heat may have two columns, if one is a running count and the other has amounts.
    """
    chosen = []
    for role in _UNITS:
        own = [column for column in columns if column.role == role]
        if role == HEAT and own[1:]:
            own = [c for c in own if "solar" in c.words or c.is_count] or own
        if own[2:] or (
            own[1:] and (role != HEAT or bool(own[0].is_count) == bool(own[1].is_count))
        ):
            titles = " and ".join(quoted(column.title) for column in own[:3])
            raise refusal(f"{titles} may each be the {role} of the readings: keep one.")
        chosen += own
    return chosen


def _is_reading(line: _Line, date: ReadingColumn, measured: Sequence[ReadingColumn]) -> bool:
    """Return whether a row is a reading, and not a blank row, a remark or a total."""
    if any(type(cell) is str and _SUMS.match(fold(cell)) for cell in line.cells[: date.place + 1]):
        return False
    return any(_has_digits(line.at(column)) for column in measured) or dates.is_date(line.at(date))


def _whole_date(line: _Line, date: ReadingColumn, named: dict[str, ReadingColumn]) -> Cell:
    """Return a row's date, joined with its year or its time if those have their own columns."""
    cell, year, time = map(line.at, (date, named.get(headings.YEAR), named.get(headings.TIME)))
    if year and cell and not dates.is_date(cell):
        return " ".join(f"{part:g}" if type(part) is float else str(part) for part in (cell, year))
    if date.role == DATE and type(cell) is float and type(time) is float and time < 1:
        return cell + time
    return f"{cell} {time}" if date.role == DATE and type(cell) is type(time) is str else cell


def _stamps(lines: list[_Line], column: ReadingColumn, typed: list[Cell]) -> list[Stamp]:
    """Parse a column's dates. Under a heading such as 'month', the 1st stands for its month."""
    mend = ", or head the column 'date (dmy)' or 'date (mdy)'"
    try:
        stamps = dates.read_all(
            [f"The date in {x.name}" for x in lines], typed, column.day_first, mend
        )
    except InputError as error:
        raise error.blame(KEY) from None
    if column.names_months and all(stamp.start.day == 1 for stamp in stamps):
        # A spreadsheet keeps a typed month as its first day.
        months = (f"{MONTH_NAMES[s.start.month - 1]} {s.start.year}" for s in stamps)
        return [dates.read(column.title, month) for month in months]
    return stamps


def _series(
    lines: list[_Line], column: ReadingColumn, unit: ReadingColumn | None, decimal: str | None
) -> ReadingSeries:
    """Return the numbers of one column."""
    values, sizes = zip(*_numbers(lines, column, unit, decimal), strict=True)
    return ReadingSeries(column, list(values), list(sizes))


def _numbers(
    lines: list[_Line], column: ReadingColumn, unit: ReadingColumn | None, decimal: str | None
) -> Iterator[tuple[float, float]]:
    """Yield each row's number in kWh, litres or kWh/m², with the size of its typed unit."""
    for line in lines:
        cell, words = line.at(column), str(line.at(unit) or "")
        if not _has_digits(cell):
            yield math.nan, 1.0
            continue
        name, typed = line.about(column), cell
        if type(cell) is str and (parts := units.split(cell)):
            cell, words = parts
        size = headings.size_of(headings.split(words), column.role) if words else None
        if not (size := size or (column.size if cell is typed else None)):
            raise refusal(
                f"{name} is {quoted(typed)}, with no unit that we know: put "
                f"{_UNITS[column.role]} in the heading, or after the number."
            )
        if type(cell) is str and decimal is None and size <= 1 and _POINTED.fullmatch(tidy(cell)):
            raise ambiguous_number_error(name, cell, tidy(cell)).blame(KEY)
        value = parse_number(cell, name, decimal) if type(cell) is str else None
        if (value := cells.number(name, cell) if value is None else value) < 0:
            raise refusal(f"{name} is {quoted(typed)}, below zero: mend it, or leave it empty.")
        yield value * size, size
