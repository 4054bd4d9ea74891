"""Broadcast a function over ranges: a range in the place of a number gives a grid of results.

A bad value fails only the cells of the grid that use it.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from solarxl import limits
from solarxl.engine import Array
from solarxl.errors import NUM, CellError, InputError
from solarxl.functions.declare import Arg
from solarxl.reading import units
from solarxl.reading.cells import Cell, Rows

_BATCH_SIZE = 20_000  # the cells that are evaluated at once, to bound a cash flow's memory


class RequirementError(InputError):
    """The error that ``require`` raises when some cells of a grid have no result.

    ``failed`` is true for those cells. The message is a format string, which is filled in with each
    failed cell's arguments.
    """

    def __init__(self, failed: Array, template: str) -> None:
        super().__init__(template, NUM)
        self.failed = failed


def require(condition: Any, template: str) -> None:
    """Fail the cells in which a condition is false. The function is then run again on the others.

    ``template`` is the message, and may name the function's arguments, as in ``{area:g}``.
    """
    if not np.all(condition):
        raise RequirementError(~np.asarray(condition), template)


def common_shape(ranges: Mapping[str, Rows]) -> tuple[int, int]:
    """Return the height and width to which the ranges broadcast, or raise InputError."""
    shapes = {name: (len(rows), len(rows[0])) for name, rows in ranges.items()}
    try:
        height, width = np.broadcast_shapes((1, 1), *shapes.values())
    except ValueError:
        sizes = ", ".join(f"{name} is {h} by {w}" for name, (h, w) in shapes.items() if h * w > 1)
        raise InputError(
            f"The ranges do not fit together ({sizes}): "
            "give them one shape, or set a column against a row."
        ) from None
    return height, width


def read_number(arg: Arg, cell: Cell, is_last: bool) -> float:
    """Read one cell as a number, and check it against the argument's range.

    In an optional argument, a blank takes the default. So does a bare 0 unless the argument is the
    last, because some spreadsheets send a skipped argument as 0.
    """
    assert arg.quantity
    if cell is None and arg.optional:
        return float(arg.default)
    if type(cell) is float and not arg.quantity.reads:
        value = cell
    else:
        value = units.number(arg.name, cell, arg.quantity)
    if value == 0 and arg.optional and not is_last and not isinstance(value, units.Measured):
        return float(arg.default)
    return float(arg.quantity.check(arg.name, value))


def evaluate(run: Callable[..., Any], ranges: Mapping[Arg, Rows], last: Arg) -> Rows:
    """Run a function of arrays on every cell whose inputs are good, and return the grid.

    Every other cell gets the error of its first bad input.
    """
    shape = common_shape({arg.name: rows for arg, rows in ranges.items()})
    size = shape[0] * shape[1]
    limits.GRID_CELLS.check(size, f"A grid of {shape[0]:,} by {shape[1]:,}")
    results = np.empty(size, dtype=object)
    good = np.ones(size, dtype=bool)
    numbers = {}
    for arg, rows in ranges.items():
        values, errors = _read_range(arg, rows, arg is last)
        if errors is not None:
            cell_errors = np.broadcast_to(errors, shape).ravel()
            failed = good & cell_errors.astype(bool)
            results[failed] = cell_errors[failed]
            good &= ~failed
        numbers[arg.name] = (values if values.size == 1 else np.broadcast_to(values, shape)).ravel()
    indexes = np.flatnonzero(good)
    for start in range(0, len(indexes), _BATCH_SIZE):
        _run_batch(run, numbers, indexes[start : start + _BATCH_SIZE], results)
    return results.reshape(shape).tolist()


def _read_range(arg: Arg, rows: Rows, is_last: bool) -> tuple[Array, Array | None]:
    """Return a range's numbers, and an array with its cells' errors or None if it has none."""
    values = np.zeros((len(rows), len(rows[0])))
    errors = None
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            try:
                values[i, j] = read_number(arg, cell, is_last)
            except InputError as error:
                if errors is None:
                    errors = np.empty(values.shape, dtype=object)
                errors[i, j] = CellError.of(error)
    return values, errors


def _run_batch(
    run: Callable[..., Any], numbers: Mapping[str, Array], indexes: Array, results: Array
) -> None:
    """Fill in ``results`` at these indexes of the flattened grid.

    Cells that fail a requirement get an error, and the function is run again without them.
    """
    while len(indexes):
        batch = {name: v if len(v) == 1 else v[indexes] for name, v in numbers.items()}
        try:
            with np.errstate(all="ignore"):
                values = run(**batch)
            require(np.isfinite(values), "The result is too large: check the sizes and the rates.")
        except RequirementError as error:
            failed = np.broadcast_to(error.failed, indexes.shape)
            for index in indexes[failed]:
                inputs = {name: v[index if len(v) > 1 else 0] for name, v in numbers.items()}
                results[index] = CellError(NUM, str(error).format(**inputs))
            indexes = indexes[~failed]
        else:
            results[indexes] = np.broadcast_to(np.add(values, 0.0), indexes.shape).tolist()
            return
