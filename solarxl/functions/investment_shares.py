"""Turn percentages of the investment, such as maintenance of 2%, into amounts of money."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial

import numpy as np

from solarxl import limits, notices
from solarxl.errors import InputError
from solarxl.functions import grid
from solarxl.functions.declare import Arg
from solarxl.project.checks.percentages import taken_as_share, tiny_amount_warning
from solarxl.reading import units
from solarxl.reading.cells import Cell, Rows, is_skipped
from solarxl.reading.quantities import MONEY, Quantity

_INVESTMENT = "investment"


def to_amounts(args: Iterable[Arg], given: Mapping[str, Rows]) -> dict[str, Rows]:
    """Return the arguments, with each share of the investment turned into an amount of money.

    In an argument that cannot be a share, a bare 0.02 becomes the text 2%, so that it is refused
    just as that text would be.
    """
    converted = dict(given)
    if _INVESTMENT not in given:
        return converted
    investments = units.join_column(given[_INVESTMENT], MONEY)
    for arg in args:
        quantity = arg.quantity
        if given[arg.name] == [[None]] or arg.name == _INVESTMENT:
            continue
        if not (quantity and quantity.is_amount):
            continue
        if arg.list_without and is_skipped(given[arg.list_without]):
            continue  # the range lists the years' amounts, and makes no grid
        rows = units.join_column(given[arg.name], quantity)
        if any(_looks_like_share(cell, quantity) for row in rows for cell in row):
            shape = grid.common_shape({_INVESTMENT: investments, arg.name: rows})
            limits.GRID_CELLS.check(shape[0] * shape[1], f"A grid of {shape[0]:,} by {shape[1]:,}")
            convert = np.frompyfunc(partial(_to_amount, arg.name, quantity), 2, 1)
            amounts = convert(np.array(rows, object), np.array(investments, object))
            converted[arg.name] = amounts.tolist()
    return converted


def _looks_like_share(cell: Cell, quantity: Quantity) -> bool:
    """Return whether a cell is a percentage, or a bare number that may have been typed as one."""
    if type(cell) is not str:
        return units.may_be_share(cell)
    with suppress(InputError):  # the error is reported later, when the cell is read
        value = units.number("", cell, quantity)
        return type(value) is units.Share or units.may_be_share(value)
    return False


def _to_amount(name: str, quantity: Quantity, cell: Cell, investment_cell: Cell) -> Cell:
    """Return a cell as an amount if it is a share of the investment, and warn of any doubt.

    A cell that cannot be read is returned unchanged, so that its error is reported later.
    """
    with suppress(InputError):
        value = units.checked_number(name, cell, quantity)
        investment = units.checked_number(_INVESTMENT, investment_cell, MONEY)
        if type(value) is units.Share:
            if not value.typed and units.amount(value, investment) != value:
                notices.warn(taken_as_share(name, value, investment))
            return units.amount(value, investment)
        if units.may_be_share(value, investment):
            if not quantity.share_of:
                return f"{value * 100:.10g}%"
            notices.warn(tiny_amount_warning(name, value, investment))
    return cell
