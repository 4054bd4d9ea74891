"""Make the add-in's VBA from the function declarations."""

import re
from importlib.resources import files
from string import Template
from textwrap import shorten
from typing import NamedTuple

from solarxl.errors import InputError
from solarxl.functions import dispatch
from solarxl.functions.declare import FUNCTIONS, Function
from solarxl.hosts import log
from solarxl.hosts.excel import stock

_LONGEST_HELP = 255
_MODULES = ("bridge", "busy", "python", "calls", "opening", "rebind", "formulas", "menu")


class Python(NamedTuple):
    """This is the interpreter that the add-in starts, with the folder of xlwings' DLLs."""

    program: str
    dll_folder: str


def literal(text: str) -> str:
    """Return a VBA expression for any text, in short lines of ASCII.

    VBA modules are stored in a legacy code page, so other characters are written as ChrW.
    """
    parts = []
    for plain, other in re.findall(r"([ -~]{1,60})|(.)", text, re.DOTALL):
        units = memoryview(other.encode("utf-16-le", "surrogatepass")).cast("H")
        parts += ['"' + plain.replace('"', '""') + '"'] if plain else [f"ChrW({u})" for u in units]
    lines = [" & ".join(parts[start : start + 12]) for start in range(0, len(parts), 12)]
    return " & _\n        ".join(lines) or '""'


def command(python: Python) -> str:
    """Return the command that starts our server. xlwings' DLL fills in each $(...) and runs it
    itself, without cmd.exe.

    -E and -P keep a PYTHONPATH, and Excel's working folder, from bringing in other libraries.
    """
    if "$(" in python.program or '"' in python.program:
        raise InputError(
            f'The path {python.program} has $( or ", which xlwings cannot start: move it.'
        )
    return f'"{python.program}" -E -P -m solarxl.hosts.excel.server $(CLSID)'


def dll_names() -> tuple[str, str]:
    """Return the DLLs' names for 32-bit and 64-bit Excel, from the installed xlwings' own VBA."""
    code = stock.file("xlwings_custom_addin.bas").decode("latin-1")
    dll32, dll64 = (re.findall(rf"xlwings{bits}-[\w.]+\.dll", code)[0] for bits in (32, 64))
    return dll32, dll64


def modules(python: Python) -> dict[str, str]:
    """Return the code of each VBA module, by the module's name."""
    dll32, dll64 = dll_names()
    fields = {
        "dll32": dll32,
        "dll64": dll64,
        "dll_folder": literal(python.dll_folder),
        "command": literal(command(python)),
        "whole_column": dispatch.WHOLE_COLUMN,
        "log_name": log.FILE_NAME,
        "function_names": literal(" ".join(FUNCTIONS)),
    }

    def filled(name: str) -> str:
        return Template(files(__package__).joinpath(name).read_text("ascii")).substitute(fields)

    return {
        "ThisWorkbook": filled("events.bas"),
        **{f"Solarxl{name.title()}": filled(f"{name}.bas") for name in _MODULES},
        "SolarxlFunctions": "\n".join(["Option Explicit\n", *map(_wrapper, FUNCTIONS.values())]),
        "SolarxlHelp": _help_module(),
    }


def _wrapper(function: Function) -> str:
    """Return the VBA function that stands for a worksheet function.

    Every argument is optional to VBA, so that a missing one gets our reason and not a bare error.
    """
    names = [arg.name for arg in function.args]
    passed = ", ".join(f"SolarxlValue({name})" for name in names)
    lines = [
        f"Public Function {function.name}({', '.join(f'Optional {name}' for name in names)})",
        *(["    Application.Volatile"] if function.volatile else []),
        f'    {function.name} = SolarxlCall(Array("{function.name}", SolarxlCaller(), {passed}))',
        "End Function\n",
    ]
    return "\n".join(lines)


def _hint(text: str) -> str:
    """Return a help text, shortened to the length that Excel allows."""
    return text if len(text) <= _LONGEST_HELP else shorten(text, _LONGEST_HELP, placeholder="...")


def _help_module() -> str:
    """Return the module that gives Excel the help texts.

    It has one procedure for each function, because VBA limits the size of a procedure.
    """
    lines = ["Option Explicit", "Option Private Module", "", "Public Sub DescribeFunctions()"]
    lines += [*(f"    Describe_{name}" for name in FUNCTIONS), "End Sub"]
    for name, function in FUNCTIONS.items():
        lines += [
            "",
            f"Private Sub Describe_{name}()",
            f"    Dim hints(1 To {len(function.args)}) As String",
        ]
        lines += [
            f"    hints({place}) = {literal(_hint(arg.description))}"
            for place, arg in enumerate(function.args, 1)
        ]
        lines += [
            f"""    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!{name}", _""",
            f"        Description:={literal(_hint(function.help))}, _",
            f'        Category:="solarxl {function.category}", ArgumentDescriptions:=hints',
            "End Sub",
        ]
    return "\n".join(lines) + "\n"
