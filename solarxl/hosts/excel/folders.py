"""Find a workbook's folder from its full name, which is a web address in OneDrive or SharePoint."""

import time
from functools import lru_cache, partial
from pathlib import Path

from solarxl.errors import InputError
from solarxl.files import is_web_address
from solarxl.hosts.excel import stock
from solarxl.weather.sources import Folder

_CACHE_SECONDS = 60  # seconds, after which a folder that has been synced since is found


def of(workbook: str) -> Folder:
    """Return the folder of a workbook, or None if it is unsaved.

    For a web address, return a function that finds the folder when it is needed, as the search may
    be long.
    """
    if is_web_address(workbook):
        return partial(_synced_folder, workbook)
    path = Path(workbook)
    return path.parent if path.is_absolute() else None


def _synced_folder(address: str) -> Path:
    """Return the local folder that is synced with a web address, or raise InputError."""
    if folder := _search(address, time.monotonic() // _CACHE_SECONDS):
        return folder
    raise InputError(
        "The workbook is in OneDrive or SharePoint, and its folder was not found on this PC: "
        "give the file's whole path, or sync that folder."
    )


@lru_cache(maxsize=32)
def _search(address: str, period: float) -> Path | None:
    """Search for the synced folder. ``period`` serves only to make the cached answer expire."""
    try:
        return Path(stock.library().utils.fullname_url_to_local_path(address)).parent
    except Exception:  # xlwings fails in several ways where nothing is synced
        return None
