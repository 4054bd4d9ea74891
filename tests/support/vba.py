"""The built add-in's VBA in pyOpenVBA's interpreter, calling the real dispatcher through xlwings.

Only the bridge module, which loads a Windows DLL and asks for the calling cell, is replaced.
"""

from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import (
    EMPTY,
    VBAArray,
    VBAErrorValue,
    VBAObject,
    VBARuntimeError,
    method,
)

from support.windows import com_error, com_server

_BRIDGE = """
Public server As Object, workbookName As String, starts As Long
Public Sub Connect(python As Object, fullName As String)
    Set server = python
    workbookName = fullName
End Sub
Public Function XLPy() As Object
    starts = starts + 1
    Set XLPy = server
End Function
Public Function CallerWorkbook() As String
    CallerWorkbook = workbookName
End Function
"""


def read_modules(path):
    """Each module's code, by oletools, which shares no code with the writer."""
    parser = VBA_Parser(str(path))
    found = {name.rpartition(".")[0]: code for _, _, name, code in parser.extract_macros()}
    parser.close()
    return {
        name: "".join(
            f"{line}\n" for line in code.splitlines() if not line.startswith("Attribute ")
        )
        for name, code in found.items()
    }


def from_vba(value, error=com_error):
    """As pywin32 converts a Variant."""
    if isinstance(value, VBAArray):
        items = tuple(from_vba(item, error) for item in value.items)
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return items if value.dimensions == 1 else tuple(items[r::height] for r in range(height))
    if isinstance(value, VBAErrorValue):
        return error(value.number)
    return None if value is EMPTY else value


def to_vba(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    by_column = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


class Python(VBAObject):
    """xlwings' COM server, which fails the next ``faults`` calls as a dead process does."""

    faults = 0

    @method
    def CallUDF(self, module, name, args):
        if self.faults:
            self.faults -= 1
            raise VBARuntimeError(462, "The remote server machine does not exist")
        return to_vba(com_server().CallUDF(module, name, from_vba(args)))


class Excel(ExcelApplication):
    def __init__(self, addin, full_name="Book1"):
        super().__init__()
        self.add_workbook()
        self.python = Python()
        for name, code in (read_modules(addin) | {"SolarxlBridge": _BRIDGE}).items():
            if name.startswith("Solarxl"):
                self.add_module(code, name=name)
        self.interpreter.run("Connect", [self.python, full_name])

    def call(self, expression):
        """The value of a VBA expression. An error value comes as "Error 2036"."""
        self.add_module(f"Function Probe()\nProbe = {expression}\nEnd Function", name="Probing")
        return from_vba(self.interpreter.run("Probe", module="Probing"), "Error {}".format)
