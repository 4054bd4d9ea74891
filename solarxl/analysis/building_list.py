"""Read a table with a row for each building, under headings that are project keys."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from solarxl import limits
from solarxl.errors import InputError
from solarxl.project import table
from solarxl.project.keys import KEYS, SPELLINGS, Key
from solarxl.project.keys.declare import Settings
from solarxl.reading import cells, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import fold, is_note_heading

_NAME_HEADINGS = {"name", "building", "id", "label", "customer", "address"}
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[](.+)[)\]]\s*")  # such as "tank_volume (gal)"

_Columns = dict[int, tuple[Key, Cell]]  # by a column's place: its key, and the unit in its heading


class ListedBuilding(NamedTuple):
    """One row of the table."""

    name: Cell  # as it was typed, or else the row's number
    changes: Settings | InputError  # the keys that the row gives, or why they cannot be read


def read(rows: Rows) -> list[ListedBuilding]:
    """Return the table's buildings. A bad heading raises InputError, but a bad row does not."""
    headings, body = _split_headings(cells.trim(rows))
    limits.BUILDINGS.check(len(body), f"A table of {len(body):,} buildings")
    words = _folded_headings(headings, body)
    columns: _Columns = {}
    for place, heading in enumerate(headings):
        is_used = heading is not None or any(row[place] is not None for row in body)
        if is_used and words[place] not in _NAME_HEADINGS and not is_note_heading(str(heading)):
            key, unit = _key_and_unit(f"The heading of column {place + 1} of table", heading)
            if any(key is other for other, _ in columns.values()):
                raise InputError(f"table has the heading '{key.name}' twice: keep one.")
            columns[place] = key, unit
    name_column = next((place for place, word in enumerate(words) if word in _NAME_HEADINGS), None)
    buildings = []
    for number, row in enumerate(body, 1):
        name = None if name_column is None else row[name_column]
        changes = _changes(columns, row)
        buildings.append(ListedBuilding(float(number) if name is None else name, changes))
    return buildings


def _split_headings(rows: Rows) -> tuple[list[Cell], Rows]:
    """Return the headings and the rows below them.

    The headings are the first of the top rows with the most keys, so titles above are passed over.
    """

    def count_known(row: Sequence[Cell]) -> int:
        words = (fold(_WITH_UNIT.sub(r"\1", str(cell))) for cell in row)
        return sum(word in SPELLINGS or word in _NAME_HEADINGS for word in words)

    counts = [count_known(row) for row in rows[:10]]
    if rows and max(counts) <= 1 < count_known([row[0] for row in rows]):
        return _split_headings(cells.transpose(rows))  # The keys run down the first column.
    if not any(counts):
        raise InputError("table has no row of headings: put keys such as site and people above it.")
    place = counts.index(max(counts))
    return rows[place], rows[place + 1 :]


def _folded_headings(headings: list[Cell], body: Rows) -> list[str]:
    """Return the headings as plain words, telling the two meanings of "building" apart.

    That column is the key, and not the names, if it holds kinds of building and another column
    has the names.
    """
    words = [fold(str(heading)) for heading in headings]
    if "building" in words and not (_NAME_HEADINGS - {"building"}).isdisjoint(words):
        place, kinds = words.index("building"), set(map(fold, KEYS["building"].options or ()))
        typed = {fold(str(row[place])) for row in body if row[place] is not None}
        if typed & kinds and len(typed - kinds) <= len(typed & kinds):  # The rest are slips.
            words[place] = "buildingtype"
    return words


def _key_and_unit(title: str, heading: Cell) -> tuple[Key, Cell]:
    """Return a heading's key, and the unit that follows it in brackets or else None."""
    if fold(str(heading)) not in SPELLINGS and (parts := _WITH_UNIT.fullmatch(str(heading))):
        key = table.find_key(title, parts[1])
        if key.quantity and units.is_unit(parts[2], key.quantity):
            return key, parts[2]
    return table.find_key(title, heading), None


def _changes(columns: _Columns, row: list[Cell]) -> Settings | InputError:
    try:
        return {
            key.name: table.read_value(key, [row[place], unit])
            for place, (key, unit) in columns.items()
            if row[place] is not None
        }
    except InputError as error:
        return error
