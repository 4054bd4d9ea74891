"""The figures that the workbook has worked out, for the customer's page to put into words."""

from solarxl.errors import MISSING, InputError
from solarxl.reading import cells
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import fold


class Figures:
    """A table of names and values. Indexing it gives a number, or raises InputError."""

    def __init__(self, rows: Rows) -> None:
        self._cells = {fold(str(row[0])): row[1] for row in rows if len(row) > 1}

    def get(self, name: str) -> Cell:
        """Return the cell beside a name, whatever it holds, or None if there is no such row."""
        return self._cells.get(fold(name))

    def __getitem__(self, name: str) -> float:
        if self.get(name) is None:
            raise InputError(f"figures has no {name}: add a row for it.", kind=MISSING)
        return cells.number(name, self.get(name))
