"""Tables that list our own names, as earlier releases gave them.

The menu enters a table in a block of just its size, and a new key or output must not burst that.
"""

from collections.abc import Iterator

from solarxl import data
from solarxl.project.keys.declare import GIVEN, UNUSED
from solarxl.reading.cells import Rows
from solarxl.reports import values_in_force

_LISTINGS = {
    values_in_force.COLUMNS,
    ("output", "value", "unit"),
    ("output", "unit", "meaning"),
    ("key", "group", "unit", "default", "meaning", "choices"),
    ("function", "meaning"),
    ("collector", "kind", "area", "eta0", "a1", "a2", "frta", "frul", "source"),
    ("profile", "source"),
}


def forms(table: Rows) -> Iterator[Rows]:
    """The table, and then without the rows that each release lacked. What a user gave stays."""
    yield table
    heading, *rows = table
    if tuple(heading) not in _LISTINGS:
        return
    for names in data.listed(str(heading[0])):
        known = (str(row[0]).partition("(")[0] in names for row in rows)
        kept = (r for r, old in zip(rows, known, strict=True) if old or GIVEN in r or UNUSED in r)
        yield [heading, *kept]
