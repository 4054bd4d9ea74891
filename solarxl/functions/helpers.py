"""Declare the worksheet functions that help to use the others: SOLAR_WHY and SOLAR_PAD."""

from solarxl import limits, notices
from solarxl.errors import NUM, CellError, InputError
from solarxl.functions import earlier_listings
from solarxl.functions.declare import Arg, Example, declare
from solarxl.reading import cells
from solarxl.reading import quantities as q
from solarxl.reading.cells import Rows

CATEGORY = "Help"

_BLOCK_SIDE = q.Quantity("", 1, limits.GRID_CELLS.most, whole=True)


@declare(
    CATEGORY,
    Arg("refresh", "Anything; the list is made anew when it changes").otherwise(),
    example=Example(
        'ISNUMBER(FIND("discount_rate is 8",INDEX(SOLAR_WHY(ISERROR(LCS(1,1,8,1))),1,1)))*1',
        1,
        "8 for 8 % is refused by name",
    ),
    broadcasts=False,
    volatile=True,
)
def solar_why(refresh: Rows) -> Rows:
    """The reasons for the latest errors of solarxl's functions, then the latest warnings.

    Calc recalculates it only when its argument changes, so there write SOLAR_WHY(NOW()).
    """
    return [[line] for line in notices.latest()] or [["No errors."]]


@declare(
    CATEGORY,
    Arg("table", "A table from another function"),
    Arg("height", "Rows of the block to fill", _BLOCK_SIDE),
    Arg("width", "Columns of the block to fill", _BLOCK_SIDE),
    example=Example("ROWS(SOLAR_PAD(LCS_TABLE(100,50,0,3),10,13))", 10, "five rows and five blank"),
    broadcasts=False,
)
def solar_pad(table: Rows, height: float, width: float) -> Rows:
    """Fill a fixed block with a table of varying size: blanks after it, #NUM! if it would be cut.

    A list of our keys or outputs leaves out those of later versions, if it fits only without them.
    """
    if isinstance(table[0][0], CellError):
        cells.refuse_unusable("table", table[0][0])
    rows, columns = int(height), int(width)
    limits.GRID_CELLS.check(rows * columns, f"A block of {rows:,} by {columns:,}")
    fitting = (each for each in earlier_listings.versions(table) if len(each) <= rows)
    table = next(fitting, table)
    if len(table) > rows or len(table[0]) > columns:
        raise InputError(
            f"table is {len(table)} by {len(table[0])}, larger than its block of {rows} by "
            f"{columns}: enlarge the block.",
            NUM,
        )
    filled = [["" if cell is None else cell for cell in row] for row in table]
    return [row + [""] * (columns - len(row)) for row in filled + [[]] * (rows - len(table))]
