"""The search for the row of a file that holds its headings."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from solarxl.textfile import TextFile
from solarxl.weather.tables import headings, publishers
from solarxl.weather.tables.columns import Lines
from solarxl.weather.tables.table import WeatherTable

HEADER_ROWS = 100

_RUN = 20  # rows of figures that show where the data start
_NEAR = 3  # rows above the data, among which are the headings and their units
_FIGURE = re.compile(r"[-+.]?\d[-+\d.,:/ TZ]*(?:[AP]M|UTC)?")


def candidates(file: TextFile) -> Iterator[tuple[WeatherTable, Lines]]:
    """Yield each of the file's first rows as if it were the headings, with the rows below it."""
    for reading in _readings(file):
        rows = reading.rows()
        head = list(islice(rows, HEADER_ROWS))
        for place in range(len(head)):
            yield _table(reading, head, place), chain(head[place + 1 :], rows)


def by_shape(file: TextFile) -> tuple[WeatherTable, Lines]:
    """Return the row that stands above the figures, whatever its words, with the rows below it.

    If the figures have no such row, their columns are numbered.
    """
    for reading in _readings(file):
        rows = reading.rows()
        head = list(islice(rows, HEADER_ROWS + _RUN))
        is_data = [_holds_figures(cells) for _, cells in head]
        first = next((n for n in range(len(head)) if all(is_data[n : n + _RUN])), None)
        if first is None:
            continue
        below = chain(head[first:], rows)
        width = max(len(cells) for _, cells in head[first:])
        near = [n for n in range(max(first - _NEAR, 0), first) if 2 * len(head[n][1]) > width]
        if not near:
            numbers = [str(number + 1) for number in range(width)]
            return WeatherTable(reading, [cells for _, cells in head[:first]], numbers, {}), below
        tables = {place: _table(reading, head, place) for place in near}
        place = max(near, key=lambda n: _merit(tables[n], width))
        return tables[place], chain(head[place + 1 : first], below)
    likeliest = max(candidates(file), key=lambda found: found[0].likeness, default=None)
    return likeliest or (WeatherTable(file, [], [], {}), [])


def _readings(file: TextFile) -> tuple[TextFile, TextFile]:
    return file, replace(file, separator=" ")  # columns may be lined up with spaces


def _table(file: TextFile, head: list[tuple[int, list[str]]], place: int) -> WeatherTable:
    above, cells = [row for _, row in head[:place]], head[place][1]
    if file.separator == " " and cells[0] == "#" and cells[1:]:
        cells = cells[1:]
    return WeatherTable(file, above, cells, headings.find(publishers.plain(above, cells)))


def _holds_figures(cells: list[str]) -> bool:
    figures = sum(bool(_FIGURE.fullmatch(cell)) for cell in cells)
    return figures >= max(2, sum(map(bool, cells)) / 4) and not cells[0].startswith("#")


def _merit(table: WeatherTable, width: int) -> tuple[bool, int, int]:
    """Score a row as the headings, which are as many as the columns and differ more than units do."""
    names = {cell for cell in table.headings if cell and not _FIGURE.fullmatch(cell)}
    return len(table.headings) >= width, table.likeness, min(len(names), width)
