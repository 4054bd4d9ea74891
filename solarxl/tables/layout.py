"""The search for the row of a file that holds its headings."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice, zip_longest

from solarxl.errors import InputError
from solarxl.reading import dates
from solarxl.reading.text import parse_number
from solarxl.reading.units import split
from solarxl.tables import clock, units
from solarxl.tables.table import SUMMARY, Body, DatedTable, Lines, collect, is_no_reading
from solarxl.textfile import TextFile

HEADER_ROWS = 100

_RUN = 20  # rows of figures that show where the data start
_NEAR = 3  # rows above the data, among which are the headings and their units
_SAMPLE = 400  # rows that show what a column holds
_DAY_LENGTH = len("2024-12-31")
_FIGURE = re.compile(r"[-+.]?\d[-+\d.,:/ TZ]*(?:[AP]M|UTC)?")


def candidates(file: TextFile) -> Iterator[tuple[DatedTable, Lines]]:
    """Yield each of the file's first rows as if it were the headings, with the rows below it."""
    for reading in _readings(file):
        rows = reading.rows()
        head = list(islice(rows, HEADER_ROWS))
        for place in range(len(head)):
            yield _table(reading, head, place), chain(head[place + 1 :], rows)


def by_shape(file: TextFile, known: Callable[[DatedTable], int]) -> tuple[DatedTable, Lines]:
    """Return the row that stands above a run of figures, whatever its words, with the rows below it.

    If the figures have no such row, their columns are numbered. Between several rows, ``known``
    helps to choose, by counting the headings that it knows in each.
    """
    for reading in _readings(file):
        rows = reading.rows()
        head = list(islice(rows, HEADER_ROWS + _RUN))
        is_data = [_holds_figures(cells) for _, cells in head]
        first = next((n for n in range(len(head)) if all(is_data[n : n + _RUN])), None)
        if first is None:
            continue
        width = max(len(cells) for _, cells in head[first:])
        near = [n for n in range(max(first - _NEAR, 0), first) if 2 * len(head[n][1]) > width]
        if not near:
            above, numbers = [cells for _, cells in head[:first]], map(str, range(1, width + 1))
            return DatedTable(reading, above, list(numbers), {}), chain(head[first:], rows)
        tables = {place: _table(reading, head, place) for place in near}
        place = max(near, key=lambda n: _merit(tables[n], width, known))
        return tables[place], chain(head[place + 1 :], rows)
    likeliest = max(candidates(file), key=lambda found: known(found[0]), default=None)
    return likeliest or (DatedTable(file, [], [], {}), [])


def by_content(file: TextFile) -> tuple[DatedTable, Lines]:
    """Return the row above a meter's first date or else its first number, with the rows below it.

    Unlike weather, a meter's table may be short, have blanks, or be one column with no heading.
    """
    rows = file.rows()
    head = list(islice(rows, _SAMPLE))
    columns = list(zip_longest(*(cells for _, cells in head), fillvalue=""))
    tests = (lambda text: dates.is_date(text) and not text.isdigit(), is_number)
    marks = ([bool(test(text)) for text in column] for test in tests for column in columns)
    first = next((own.index(True) for own in marks if sum(own) > 0.4 * len(own)), 0)
    above = [cells for _, cells in head[:first]]
    # A short last cell is a unit, below a whole row of names.
    has_units = first > 1 and len(above[-1][-1]) <= 7 and len(above[-2]) == len(columns) > 1
    first -= has_units
    table = _table(file, head, first - 1) if first else DatedTable(file, [], [], {})
    return table, chain(head[first:], rows)


def sampled(table: DatedTable, below: Lines) -> tuple[DatedTable, list[list[str]], Lines]:
    """Return the table with any row of units joined to its headings, and a sample of each column.

    The rows below are returned too, without any that repeat the headings.
    """
    headings = table.headings
    rows = (row for row in below if row[1] != headings)
    head = list(islice(rows, _SAMPLE))
    has_units = bool(headings and head) and all(map(is_no_reading, head[0][1]))
    unit_row = head.pop(0)[1] if has_units else []
    columns = list(zip_longest(headings, unit_row, *(cells for _, cells in head), fillvalue=""))
    joined = [f"{name} ({unit})" if unit else name for name, unit, *_ in columns]
    return replace(table, headings=joined), [list(own[2:]) for own in columns], chain(head, rows)


def dated_rows(table: DatedTable, below: Lines, places: dict[str, int]) -> tuple[Body, list[bool]]:
    """Collect a meter's clock and the columns at ``places``, leaving out rows of totals.

    Return also whether each row has a date. Refuse a table that mixes several sensors' rows.
    """
    clocks = {role: table.found[role].place for role in clock.ROLES if role in table.found}
    if "entity_id" in table.headings:  # as Home Assistant calls it
        places = places | {"sensor": table.headings.index("entity_id")}
    body = collect(table.file, below, places | clocks | {"label": 0})
    if len(sensors := sorted(set(body.texts.get("sensor", [])))) > 1:
        raise InputError(
            f"{table.file.name} has rows of {sensors[0]} and of {sensors[1]}: keep those of one."
        )
    role, labels = next(iter(clocks)), body.texts["label"]
    is_whole = role in ("date", "time") and "year" not in clocks
    kept, has_date, last_day = [], [], None
    for label, text in zip(labels, body.texts[role], strict=True):
        dated = text[:_DAY_LENGTH] == last_day  # a long log needs each of its days checked once
        if not dated and text and not SUMMARY.match(text):
            dated = not is_whole or dates.is_date(text)
            last_day = text[:_DAY_LENGTH] if dated else None
        if dated:
            kept.append(label in (text, labels[0]) or not SUMMARY.match(label))
        else:
            kept.append(not SUMMARY.search(f"{label} {text}"))
        if kept[-1]:
            has_date.append(dated)
    return body.only(kept), has_date


def is_number(text: str) -> bool:
    """Return whether a text is a number, alone or with a unit of water."""
    if parse_number(text, decimal=".") is not None:
        return True
    parts = split(text)
    return bool(parts and units.parse(parts[1], units.WATER))


def _readings(file: TextFile) -> tuple[TextFile, ...]:
    """Return the file as it is and, if it is no cells, with its columns lined up by spaces."""
    return (file, replace(file, separator=" ")) if file.line_word == "line" else (file,)


def _table(file: TextFile, head: list[tuple[int, list[str]]], place: int) -> DatedTable:
    above, cells = [row for _, row in head[:place]], head[place][1]
    if file.separator == " " and cells[0] == "#" and cells[1:]:
        cells = cells[1:]
    return DatedTable(file, above, cells, {})


def _holds_figures(cells: list[str]) -> bool:
    figures = sum(bool(_FIGURE.fullmatch(cell)) for cell in cells)
    return figures >= max(2, sum(map(bool, cells)) / 4) and not cells[0].startswith("#")


def _merit(table: DatedTable, width: int, known: Callable[[DatedTable], int]) -> tuple[int, ...]:
    """Score a row as the headings, which are as many as the columns and differ more than units do."""
    names = {cell for cell in table.headings if cell and not _FIGURE.fullmatch(cell)}
    return len(table.headings) >= width, known(table), min(len(names), width)
