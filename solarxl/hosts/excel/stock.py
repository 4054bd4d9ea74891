"""The installed xlwings: its files, and the library itself where nothing else will do.

Importing xlwings on Windows registers an exit hook that kills each Excel with no workbook window,
whoever started it. Its ``App.quit`` does the same.
"""

import atexit
import importlib.util
import sys
from pathlib import Path
from types import ModuleType

from solarxl.errors import InputError


def file(name: str) -> bytes:
    """A file of the package, which is not imported for it."""
    spec = importlib.util.find_spec("xlwings")
    if spec is None or spec.origin is None:
        raise InputError("xlwings is missing: install solarxl again.")
    return Path(spec.origin).with_name(name).read_bytes()


def library() -> ModuleType:
    """xlwings, with its exit hook taken off."""
    import xlwings

    if windows := sys.modules.get("xlwings._xlwindows"):
        atexit.unregister(windows.cleanup)
    return xlwings
