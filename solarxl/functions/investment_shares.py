"""Percentages among the amounts that a function takes beside an investment."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial

import numpy as np

from solarxl import limits, notices
from solarxl.errors import InputError
from solarxl.functions import grid
from solarxl.functions.declare import Arg
from solarxl.project.checks.percentages import no_share, taken_as_share
from solarxl.reading import units
from solarxl.reading.cells import Cell, Rows, is_skipped
from solarxl.reading.quantities import MONEY, Quantity

_WHOLE = "investment"


def settle(args: Iterable[Arg], given: Mapping[str, Rows]) -> dict[str, Rows]:
    """The arguments, with each share of the investment as an amount.

    Where an amount cannot be a share, a bare 0.02 becomes the text 2%, to be refused as that is.
    """
    settled = dict(given)
    if _WHOLE not in given:
        return settled
    wholes = units.join_column(given[_WHOLE], MONEY)
    for arg in args:
        quantity = arg.quantity
        if (
            given[arg.name] == [[None]]
            or arg.name == _WHOLE
            or not (quantity and quantity.is_amount)
        ):
            continue
        if arg.list_unless and is_skipped(given[arg.list_unless]):
            continue  # a list of years, and no grid
        rows = units.join_column(given[arg.name], quantity)
        if any(_is_doubtful(cell, quantity) for row in rows for cell in row):
            shape = grid.common_shape({_WHOLE: wholes, arg.name: rows})
            limits.GRID_CELLS.check(shape[0] * shape[1], f"A grid of {shape[0]:,} by {shape[1]:,}")
            each = np.frompyfunc(partial(_settled, arg.name, quantity), 2, 1)
            settled[arg.name] = each(np.array(rows, object), np.array(wholes, object)).tolist()
    return settled


def _is_doubtful(cell: Cell, quantity: Quantity) -> bool:
    if type(cell) is not str:
        return units.may_be_share(cell)
    with suppress(InputError):  # which is told when the cell is read
        value = units.number("", cell, quantity)
        return type(value) is units.Share or units.may_be_share(value)
    return False


def _settled(name: str, quantity: Quantity, cell: Cell, price: Cell) -> Cell:
    with suppress(InputError):
        value, whole = units.checked(name, cell, quantity), units.checked(_WHOLE, price, MONEY)
        if type(value) is units.Share:
            if not value.typed and units.amount(value, whole) != value:
                notices.warn(taken_as_share(name, value, whole))
            return units.amount(value, whole)
        if units.may_be_share(value, whole):
            if not quantity.share_of:
                return f"{value * 100:.10g}%"
            notices.warn(no_share(name, value, whole))
    return cell
