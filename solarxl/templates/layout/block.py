"""Refer to cells and ranges by their position."""

from dataclasses import dataclass

from xlsxwriter.utility import quote_sheetname, xl_range_abs


@dataclass(frozen=True)
class Block:
    """A rectangle of cells, from which references are taken. Rows and columns count from 0."""

    sheet: str
    top: int
    left: int
    height: int
    width: int

    def part(self, row: int, column: int, height: int = 1, width: int = 1) -> "Block":
        """Return a block that starts so many rows and columns from this one's first cell."""
        return Block(self.sheet, self.top + row, self.left + column, height, width)

    def column(self, column: int) -> str:
        """Return the address of one of its columns."""
        return str(self.part(0, column, self.height))

    def row(self, row: int) -> str:
        """Return the address of one of its rows."""
        return str(self.part(row, 0, 1, self.width))

    def at(self, row: int, column: int) -> str:
        """Return the address of one of its cells. A negative row counts from the bottom."""
        return str(self.part(row % self.height, column))

    @property
    def corners(self) -> tuple[int, int, int, int]:
        """Its first row, first column, last row and last column."""
        return self.top, self.left, self.top + self.height - 1, self.left + self.width - 1

    @property
    def body(self) -> "Block":
        """The block without its first row."""
        return self.part(1, 0, self.height - 1, self.width)

    def __str__(self) -> str:
        return f"{quote_sheetname(self.sheet)}!{xl_range_abs(*self.corners)}"
