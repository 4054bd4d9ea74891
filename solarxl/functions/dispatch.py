"""Call a worksheet function for any host: read its arguments, run it, and log its errors."""

import logging
from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from functools import partial
from typing import Any

from solarxl import limits, notices
from solarxl.errors import VALUE, CellError, InputError
from solarxl.functions import grid, investment_shares
from solarxl.functions.declare import FUNCTIONS, Arg, Function
from solarxl.reading import cell_formats, cells, units
from solarxl.reading.cells import Rows
from solarxl.weather.sources import Folder

_FAILED = notices.kind(notices.ERROR, "internal_error", "solarxl itself failed")

WHOLE_COLUMN = 65_536  # a range with this many rows is taken as whole columns, and cut to its data
_MOST_LOGGED = 3  # the most errors from one result that are kept for SOLAR_WHY

# The folder of the calling workbook, from which relative paths start.
workbook_folder: ContextVar[Folder] = ContextVar("workbook_folder", default=None)


def call(name: str, args: Sequence[Any], folder: Folder = None, cell: str | None = None) -> Any:
    """Return a function's result for a host: a number, text, a CellError, or rows of them.

    This never raises. Relative paths start from ``folder``. ``cell`` is any name that identifies
    the calling cell, so that the messages from its earlier calls can be dropped from SOLAR_WHY.
    """
    if cell:
        notices.forget(cell)
    folder_token = workbook_folder.set(folder)
    calling_token = notices.calling.set((name, cell))
    try:
        if name not in FUNCTIONS:
            raise InputError("This version has no such function: run 'solarxl install' again.")
        return evaluate(FUNCTIONS[name], args, cell)
    except InputError as error:
        return CellError.of(error)
    except Exception as error:
        logging.getLogger(__name__).debug("%s failed", name, exc_info=True)
        failure = CellError(
            VALUE, _FAILED(f"solarxl itself failed ({type(error).__name__}: {error}).")
        )
        notices.error(failure.notice)
        return failure
    finally:
        workbook_folder.reset(folder_token)
        notices.calling.reset(calling_token)


def evaluate(function: Function, args: Sequence[Any], cell: str | None = None) -> Any:
    """Return a function's result as ``call`` does, but raise InputError if it fails as a whole."""
    token = notices.calling.set((function.name, cell))
    try:
        result = _read_and_run(function, args)
        if isinstance(result, list) and len(result) == 1 and len(result[0]) == 1:
            result = result[0][0]
        if isinstance(result, CellError):
            raise InputError(result.notice, str(result))
        for bad in errors_in(result)[:_MOST_LOGGED]:
            notices.error(bad.notice)
        return result
    except InputError as error:
        notices.error(error.notice)
        raise
    finally:
        notices.calling.reset(token)


def errors_in(result: Any) -> list[CellError]:
    """Return the errors in a result, with one for each distinct reason."""
    rows = result if isinstance(result, list) else [[result]]
    found = {c.reason: c for row in rows for c in row if type(c) is CellError and c.reason}
    return list(found.values())


def _read_and_run(function: Function, args: Sequence[Any]) -> Any:
    """Read each argument as it is declared, and run the function on the values."""
    if len(args) > len(function.args):
        raise InputError(f"There are {len(args)} arguments, too many for {function.signature}.")
    padded = [*_cut_whole_columns(args), *[None] * (len(function.args) - len(args))]
    given = {arg.name: cells.to_rows(v) for arg, v in zip(function.args, padded, strict=True)}
    given = investment_shares.to_amounts(function.args, given)
    last = _last_argument(function, given)
    fixed: dict[str, Any] = {}  # the arguments that are the same for every cell of the result
    ranges: dict[Arg, Rows] = {}  # the arguments that are broadcast
    for arg in function.args:
        rows = given[arg.name]
        # Only a single value is doubted, since a grid tries odd values on purpose.
        if arg.quantity and rows[0][0] and len(rows) == len(rows[0]) == 1:
            for doubt in cell_formats.format_warnings(arg.name, rows[0][0], arg.quantity):
                notices.warn(doubt)
        if arg.quantity is None:
            fixed[arg.name] = _read_non_number(arg, rows)
        elif arg.list_without and cells.is_skipped(given[arg.list_without]):
            values = cells.number_list(arg.name, rows, partial(units.number, quantity=arg.quantity))
            limits.YEARS.check(len(values), f"{arg.name}, with {len(values):,} values,")
            fixed[arg.name] = [arg.quantity.check(arg.name, value) for value in values]
        elif function.broadcasts:
            ranges[arg] = units.join_column(rows, arg.quantity)
        else:
            cell = cells.single(arg.name, units.join_column(rows, arg.quantity))
            fixed[arg.name] = grid.read_number(arg, cell, arg is last)
    if function.broadcasts:
        return grid.evaluate(partial(function.run, **fixed), ranges, last)
    try:
        return function.run(**fixed)
    except grid.RequirementError as failure:
        raise InputError(str(failure).format(**fixed), failure.code) from None


def _last_argument(function: Function, given: Mapping[str, Rows]) -> Arg:
    """Return the argument that counts as the last, in which a 0 is real and not a skipped value."""
    for arg in function.args:
        if arg.last_without and cells.is_skipped(given[arg.last_without]):
            return arg
    return function.args[-1]


def _read_non_number(arg: Arg, rows: Rows) -> Any:
    """Read an argument that has no quantity, using its own reader if it has one."""
    if arg.read is None:
        return rows
    if arg.optional and cells.is_skipped(rows):
        return None if arg.default is None else arg.read(arg.name, [[arg.default]])
    return arg.read(arg.name, rows)


def _cut_whole_columns(args: Sequence[Any]) -> list[Any]:
    """Cut the empty rows off whole-column arguments, all at one row so that they still line up."""

    def is_whole_column(value: Any) -> bool:
        return isinstance(value, list | tuple) and len(value) >= WHOLE_COLUMN

    def rows_in_use(rows: Sequence[Any]) -> int:
        for end in range(len(rows), 0, -1):
            row = rows[end - 1] if isinstance(rows[end - 1], list | tuple) else [rows[end - 1]]
            if row.count(None) + row.count("") < len(row):
                return end
        return 1

    end = max((rows_in_use(value) for value in args if is_whole_column(value)), default=0)
    return [value[:end] if is_whole_column(value) else value for value in args]


def read_text(name: str, rows: Rows) -> str:
    """Read an argument that must be a single cell of text."""
    return cells.text(name, cells.single(name, rows))
