"""Values on their way between xlwings and the dispatcher."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from solarxl.errors import VALUE, CellError

# Without err_to_str, xlwings hands an error cell over as a blank.
READ_OPTIONS = {"ndim": 2, "err_to_str": True}

_COM_ERRORS = range(-2146826288, -2146826188)  # Excel's error values 2000 to 2099, as COM codes
_LONGEST_TEXT = 255  # a longer text in an array from VBA turns the whole result into #VALUE!


def from_excel(value: Any) -> Any:
    """xlwings names the seven classic errors; the newer ones, such as #SPILL!, come as integers."""
    if isinstance(value, list | tuple):
        return [from_excel(item) for item in value]
    return CellError(VALUE) if type(value) is int and value in _COM_ERRORS else value


def for_array(cell: Any) -> Any:
    too_long = isinstance(cell, str) and len(cell) > _LONGEST_TEXT
    return f"{cell[: _LONGEST_TEXT - 3]}..." if too_long else cell


@lru_cache(maxsize=32)
def folder_of(workbook: str) -> Path | None:
    """From a workbook's full name, which is a web address for a file in OneDrive or SharePoint."""
    if workbook.lower().startswith(("https://", "http://")):
        from xlwings import XlwingsError, utils

        try:
            workbook = utils.fullname_url_to_local_path(workbook)
        except (XlwingsError, OSError):
            return Path("(the workbook's folder in the cloud)")
    path = Path(workbook)
    return path.parent if path.is_absolute() else None
