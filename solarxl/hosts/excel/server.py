"""The Python end of solarxl.xlam. The add-in starts it with the class id to serve under."""

import sys
from typing import Any

import xlwings

from solarxl.errors import CellError
from solarxl.functions import dispatch
from solarxl.hosts.excel import values

ERROR_MARK = "\x01"  # with an error's number after it, for the wrapper to hand to CVErr

_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
}
_VALUE_NUMBER = 2015


def _marked(cell: Any) -> Any:
    if isinstance(cell, CellError):
        return f"{ERROR_MARK}{_NUMBERS.get(cell, _VALUE_NUMBER)}"
    return cell.lstrip(ERROR_MARK) if isinstance(cell, str) else cell


@xlwings.func
@xlwings.arg("args", **values.READ_OPTIONS)
def call(name, workbook, *args):  # type: ignore[no-untyped-def]
    """xlwings would take type hints for converters, so this has none."""
    result = dispatch.call(name, values.from_excel(args), values.folder_of(workbook or ""))
    if isinstance(result, list):
        return [[values.for_array(_marked(cell)) for cell in row] for row in result]
    return _marked(result)


if __name__ == "__main__":
    from xlwings.com_server import serve

    serve(sys.argv[1])
