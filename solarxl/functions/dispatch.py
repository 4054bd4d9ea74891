"""The one way in for every host: applies the cell rules, and keeps the reasons for errors."""

import logging
from collections.abc import Sequence
from contextvars import ContextVar
from functools import partial
from typing import Any

from solarxl import limits, notices
from solarxl.errors import VALUE, CellError, InputError
from solarxl.functions import grid, investment_shares
from solarxl.functions.declare import FUNCTIONS, Arg, Function
from solarxl.reading import cells, formats, units
from solarxl.reading.cells import Rows
from solarxl.weather.sources import Folder

_FAILED = notices.kind(notices.ERROR, "internal_error", "solarxl itself failed")

WHOLE_COLUMN = 65_536  # rows from which a range is taken as whole columns, and cut to its data

workbook_folder: ContextVar[Folder] = ContextVar("workbook_folder", default=None)


def call(name: str, args: Sequence[Any], folder: Folder = None, cell: str | None = None) -> Any:
    """A function's result for a host: a number, text, a CellError or rows of them. Never raises.

    Relative weather paths start from ``folder``. ``cell`` is any name for the calling cell: what
    its earlier calls left in SOLAR_WHY is dropped.
    """
    if cell:
        notices.forget(cell)
    tokens = workbook_folder.set(folder), notices.calling.set((name, cell))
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
        workbook_folder.reset(tokens[0])
        notices.calling.reset(tokens[1])


def evaluate(function: Function, args: Sequence[Any], cell: str | None = None) -> Any:
    """As ``call``, but a result that is an error as a whole is raised as InputError."""
    token = notices.calling.set((function.name, cell))
    try:
        result = _run(function, args)
        if isinstance(result, list) and len(result) == 1 and len(result[0]) == 1:
            result = result[0][0]
        if isinstance(result, CellError):
            raise InputError(result.notice, str(result))
        for bad in errors_in(result)[:3]:
            notices.error(bad.notice)
        return result
    except InputError as error:
        notices.error(error.notice)
        raise
    finally:
        notices.calling.reset(token)


def errors_in(result: Any) -> list[CellError]:
    """The errors in a result, one for each distinct reason."""
    rows = result if isinstance(result, list) else [[result]]
    found = {c.reason: c for row in rows for c in row if type(c) is CellError and c.reason}
    return list(found.values())


def _run(function: Function, args: Sequence[Any]) -> Any:
    if len(args) > len(function.args):
        raise InputError(f"There are {len(args)} arguments, too many for {function.signature}.")
    padded = [*_cut_whole_columns(args), *[None] * (len(function.args) - len(args))]
    given = {arg.name: cells.to_rows(v) for arg, v in zip(function.args, padded, strict=True)}
    given = investment_shares.settle(function.args, given)
    last = next(
        (a for a in function.args if a.zero_unless and cells.is_skipped(given[a.zero_unless])),
        function.args[-1],
    )
    fixed: dict[str, Any] = {}
    ranges: dict[Arg, Rows] = {}
    for arg in function.args:
        rows = given[arg.name]
        alone = rows[0][0] and len(rows) == len(rows[0]) == 1  # a grid tries odd values on purpose
        if alone and arg.quantity:
            for doubt in formats.doubts(arg.name, rows[0][0], arg.quantity):
                notices.warn(doubt)
        if arg.quantity is None:
            fixed[arg.name] = _read_other(arg, rows)
        elif arg.list_unless and cells.is_skipped(given[arg.list_unless]):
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
    except grid.RefusedError as refusal:
        raise InputError(str(refusal).format(**fixed), refusal.code) from None


def _read_other(arg: Arg, rows: Rows) -> Any:
    if arg.read is None:
        return rows
    if arg.optional and cells.is_skipped(rows):
        return None if arg.default is None else arg.read(arg.name, [[arg.default]])
    return arg.read(arg.name, rows)


def _cut_whole_columns(args: Sequence[Any]) -> list[Any]:
    """Cut all whole-column arguments at the same row, so that they still line up."""

    def is_long(value: Any) -> bool:
        return isinstance(value, list | tuple) and len(value) >= WHOLE_COLUMN

    def used(rows: Sequence[Any]) -> int:
        for end in range(len(rows), 0, -1):
            row = rows[end - 1] if isinstance(rows[end - 1], list | tuple) else [rows[end - 1]]
            if row.count(None) + row.count("") < len(row):
                return end
        return 1

    end = max((used(value) for value in args if is_long(value)), default=0)
    return [value[:end] if is_long(value) else value for value in args]


def read_text(name: str, rows: Rows) -> str:
    return cells.text(name, cells.single(name, rows))
