"""Offer every function as an xlwings UDF, for the stock "Import Functions" (UDF Modules:
solarxl.udfs).

The stock wrappers cannot return an error value, so here an error is text that starts with its code.
The add-in that "solarxl install" builds returns true errors.
"""

import inspect
from typing import Any

from solarxl.errors import CellError
from solarxl.functions import dispatch
from solarxl.functions.declare import FUNCTIONS, Function
from solarxl.hosts.excel import folders, stock, values
from solarxl.hosts.service import LIGHT
from solarxl.weather.sources import Folder

xlwings = stock.library()

# Without err_to_str, xlwings hands an error cell over as a blank.
_READ_OPTIONS = {"ndim": 2, "err_to_str": True}


def _folder() -> Folder:
    """Return the folder of the calling workbook, or None if there is none."""
    try:
        return folders.of(xlwings.Book.caller().api.FullName)
    except Exception:  # it was not called from a workbook
        return None


def _udf(function: Function) -> Any:
    """Return the xlwings UDF for a worksheet function."""
    reads_files = function.category not in LIGHT  # asking Excel takes a round trip

    def udf(*args):  # type: ignore[no-untyped-def]
        folder = _folder() if reads_files else None
        result = dispatch.call(function.name, values.from_excel(args), folder)
        if isinstance(result, list):
            return values.for_array(function.name, result)
        return f"{result} {result.reason}" if isinstance(result, CellError) else result

    def parameter(name: str, optional: bool) -> inspect.Parameter:
        default = None if optional else inspect.Parameter.empty
        return inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default)

    parameters = [parameter(arg.name, arg.optional) for arg in function.args]
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    udf.__name__, udf.__doc__ = function.name, function.help
    for arg in function.args:
        udf = xlwings.arg(arg.name, doc=arg.description, **_READ_OPTIONS)(udf)
    return xlwings.func(category=f"solarxl {function.category}", volatile=function.volatile)(udf)


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
