"""Convert values on their way between Excel and the dispatcher."""

from textwrap import wrap
from typing import Any

from solarxl import notices
from solarxl.errors import VALUE, CellError
from solarxl.reading.cells import Cell, Rows

ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    VALUE: 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
}

_COM_ERROR = -2146828288  # COM passes an error value as this plus its number
_CODES = {_COM_ERROR + number: code for code, number in ERROR_NUMBERS.items()}
_LONGEST_TEXT = 255  # a longer text in an array from VBA turns the whole result into #VALUE!
_CUT_NOTICE = " [cut short: SOLAR_WHY has the rest]"


def from_excel(value: Any) -> Any:
    """Return a value with Excel's errors, which come as integers, turned into ``CellError``.

    The newer errors, such as #SPILL!, are taken as #VALUE!.
    """
    if isinstance(value, list | tuple):
        return [from_excel(item) for item in value]
    if type(value) is int and 2000 <= value - _COM_ERROR < 2100:
        return CellError(_CODES.get(value, VALUE))
    return value


def for_array(function: str, rows: Rows, cell: str | None = None) -> Rows:
    """Return the rows with each text short enough for Excel.

    A text that is cut says so, and SOLAR_WHY gives the whole of it.
    """
    if function == "SOLAR_WHY":
        return [[part] for (line,) in rows for part in wrap(str(line), _LONGEST_TEXT)]
    token = notices.calling.set((function, cell))
    try:
        return [[_shortened(function, item) for item in row] for row in rows]
    finally:
        notices.calling.reset(token)


def _shortened(function: str, item: Cell) -> Cell:
    if not isinstance(item, str) or len(item) <= _LONGEST_TEXT:
        return item
    notices.report(f"{function}: Excel cannot show all of this text in a table: {item}")
    return item[: _LONGEST_TEXT - len(_CUT_NOTICE)].rsplit(" ", 1)[0] + _CUT_NOTICE
