"""Shorten a listing of our keys, outputs or functions to the rows that an earlier release had.

The menu enters a table in a block of exactly its size. A key or an output that is added in a later
release must not make the table too large for that block.
"""

from collections.abc import Iterator

from solarxl import data
from solarxl.project.keys.declare import GIVEN, UNUSED
from solarxl.reading.cells import Cell, Rows
from solarxl.reports import values_in_force

_LISTING_HEADINGS = {
    values_in_force.COLUMNS,
    ("output", "value", "unit"),
    ("output", "unit", "meaning"),
    ("key", "group", "unit", "default", "meaning", "choices"),
    ("function", "meaning"),
    ("collector", "kind", "area", "eta0", "a1", "a2", "frta", "frul", "source"),
    ("profile", "source"),
}


def versions(table: Rows) -> Iterator[Rows]:
    """Yield the table and then, if it is one of our listings, its rows for each release.

    The newest release comes first. A row for a key that the user gave is never left out.
    """
    yield table
    heading, *rows = table
    if tuple(heading) not in _LISTING_HEADINGS:
        return
    for names in data.released_names(str(heading[0])):
        yield [heading, *(row for row in rows if _is_kept(row, names))]


def _is_kept(row: list[Cell], released_names: frozenset[str]) -> bool:
    """Return whether a release had this row's name, or the row is for a key that the user gave."""
    name = str(row[0]).partition("(")[0]  # a function is listed with its arguments
    return name in released_names or GIVEN in row or UNUSED in row
