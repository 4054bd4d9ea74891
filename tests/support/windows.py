"""xlwings' real UDF machinery on any system, over an empty stand-in for pywin32."""

import ctypes
import datetime
import importlib
import sys
from functools import cache
from unittest.mock import MagicMock, patch

from solarxl.hosts.excel import stock

xlwings = stock.library()

MISSING = -2147352572  # how COM passes an argument that was left out
_ERROR_BASE = -2146828288  # plus an error's VBA number, it is the error as COM passes it

_PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone
win32com win32com.client win32com.server win32com.server.dispatcher win32com.server.policy
win32com.server.util""".split()


def com_error(number):
    return _ERROR_BASE + number


@cache
def com_server():
    """What the stock add-in knows as XLPy. solarxl.udfs is imported as it would be on Windows."""
    if sys.platform != "win32":
        _stand_in()
    return importlib.import_module("xlwings.com_server").XLPython()


def _stand_in():
    fakes = {name: MagicMock(__file__=name) for name in _PYWIN32}
    for name, fake in fakes.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(fakes[parent], child, fake)
    fakes["pywintypes"].TimeType = datetime.datetime
    fakes["pywintypes"].com_error = type("com_error", (Exception,), {})
    fakes["win32com.server.util"].unwrap.side_effect = ValueError("not a wrapped Python object")
    sys.modules.update(fakes)
    try:
        libraries = {name: MagicMock() for name in ("oledll", "windll", "PyDLL")}
        with patch.multiple(ctypes, create=True, **libraries):
            windows = importlib.import_module("xlwings._xlwindows")
            importlib.import_module("xlwings.com_server")
    finally:
        for name in fakes:
            del sys.modules[name]
    xlwings.engines.active = xlwings.Engine(impl=windows.engine)
    xlwings.engines.add(xlwings.engines.active)
    with patch.multiple(xlwings, func=xlwings.udfs.xlfunc, arg=xlwings.udfs.xlarg):
        importlib.reload(importlib.import_module("solarxl.udfs"))
