"""Hold a range of cells as the one value of a key."""

from collections.abc import Collection, Sequence
from typing import Self

from solarxl.errors import InputError
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import fold, quoted
from solarxl.tables import layout, units


class CellBlock(str):
    """A range of cells that reads as a few words, such as "24 numbers", where a value is shown."""

    rows: tuple[tuple[Cell, ...], ...]
    _hash: int

    def __new__(cls, rows: Rows) -> Self:
        count = _numbers(rows)
        self = super().__new__(cls, f"{count:,} numbers")
        self.rows = tuple(map(tuple, rows))
        self._hash = hash(self.rows)
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CellBlock) and self.rows == other.rows

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return self._hash


def _numbers(rows: Rows) -> int:
    """Count the cells that hold a number, bare or with a unit of water."""
    cells = (cell for row in rows for cell in row)
    return sum(type(c) is float or (type(c) is str and layout.is_number(c)) for c in cells)


def of_row(row: Sequence[Cell]) -> CellBlock | None:
    """Return the cells beside a key as a block, or None if they are a file's name and any note."""
    if isinstance(row[0], CellBlock):
        return row[0]
    if _numbers([list(row)]) > (type(row[0]) is str):
        return CellBlock([list(row)])
    if len(row) > 1 and type(row[1]) is str and units.parse(row[1], units.WATER):
        raise InputError(f"`draw_series` has {quoted(row[1])} beside it: give that as `draw_unit`.")
    return None


def of_pair(rows: Rows) -> Rows:
    """Return a range as one cell, unless it has fewer than two numbers, as a grid of files has."""
    return [[CellBlock(rows)]] if _numbers(rows) > 1 else rows


def gathered(rows: Rows, spellings: Collection[str], keys: Collection[str]) -> Rows:
    """Return the table with the range of a key in ``spellings`` gathered into one cell.

    That range is all that stands beside the key, and beside it in the rows below that have no key.
    """
    for place, row in enumerate(rows):
        at = next((at for at, cell in enumerate(row) if cell is not None), None)
        if at is None or type(row[at]) is not str or fold(row[at]) not in spellings:
            continue
        if any(type(cell) is str and fold(cell) in keys for cell in row[at + 1 : at + 2]):
            break  # the keys run across, and each has its column
        end = next((i for i in range(place + 1, len(rows)) if rows[i][at] is not None), len(rows))
        own = [each[at + 1 :] for each in rows[place:end]]
        if _numbers(own) > 1:
            block = [*row[: at + 1], CellBlock(own), *[None] * (len(row) - at - 2)]
            return [*rows[:place], block, *rows[end:]]
    return rows
