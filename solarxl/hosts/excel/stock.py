"""Give access to the installed xlwings' files, and to the library where nothing else will do.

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
    """Return the content of a file in xlwings' package, without importing the package."""
    spec = importlib.util.find_spec("xlwings")
    if spec is None or spec.origin is None:
        raise InputError("xlwings is missing: install solarxl again.")
    return Path(spec.origin).with_name(name).read_bytes()


def library() -> ModuleType:
    """Import xlwings, remove its exit hook, and return it."""
    import xlwings

    if windows := sys.modules.get("xlwings._xlwindows"):
        atexit.unregister(windows.cleanup)
    return xlwings
