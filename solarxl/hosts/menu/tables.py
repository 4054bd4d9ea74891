"""These menu actions fill cells with a project table, or with a function that gives a table."""

import re
from itertools import count
from typing import get_type_hints

from solarxl import notices
from solarxl.errors import InputError
from solarxl.functions import SOLAR_LIST, helpers
from solarxl.functions.declare import FUNCTIONS, Arg, Function
from solarxl.hosts.menu import steps
from solarxl.hosts.menu.steps import Host, Steps
from solarxl.project.keys import KEYS
from solarxl.project.keys.defaults import SET_2026
from solarxl.reading.cells import Rows
from solarxl.reading.text import parse_number

_PROJECT = "project"
_EXAMPLE = {"site": "Lisbon", "people": 4, "defaults": int(SET_2026)}
_OTHER_KEYS = (
    "collectors tank_volume tilt azimuth currency fuel fuel_unit fuel_price investment years "
    "discount_rate"
)

_CELLS = r"\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}"
_SHEET = r"\$?(?:'(?P<quoted>(?:[^']|'')+)'|(?P<bare>[\w -]+))[!.]"  # as Excel or Calc writes it
_REFERENCE = re.compile(rf"(?:{_SHEET})?(?P<cells>{_CELLS})", re.IGNORECASE)


def table_functions() -> list[Function]:
    """Return the public functions that give a table, leaving out aliases and help functions.

    Such a function returns rows, and so its example wraps the call to pick out one cell.
    """
    found = {
        function.run: function
        for function in reversed(FUNCTIONS.values())
        if get_type_hints(function.run).get("return") == Rows
        and not function.example.formula.startswith(function.name)
        and function.category != helpers.CATEGORY
        and not function.is_internal
    }
    return sorted(found.values(), key=lambda function: function.name)


def insert_project(host: Host) -> Steps[None]:
    """Write a project table at the active cell, and give it a name that is not taken."""
    rows = _project_table()
    taken = {name.lower() for name in (yield from steps.defined_names())}
    spellings = (_PROJECT if n == 1 else f"{_PROJECT}_{n}" for n in count(1))
    name = next(spelling for spelling in spellings if spelling not in taken)
    rows[0][2] = f"This table is named {name}. An empty value takes its default."
    yield from steps.make_room(len(rows), len(rows[0]))
    yield from steps.put_table(rows, name)


def _project_table() -> Rows:
    """Return the main keys, each with an example value or a blank, and a note on its meaning."""
    heading, *listed = SOLAR_LIST("keys")
    keys = {row[0]: dict(zip(heading, row, strict=True)) for row in listed}

    def note(key: dict[str, str]) -> str:
        unit = f" ({key['unit']})" if key["unit"] else ""
        text = (
            "there is no npv, but there is max_investment"
            if key["key"] == "investment"
            else KEYS[key["key"]].default_text_2026
        )
        default = f" If empty: {text}." if text else ""
        return f"{key['meaning']}{unit}.{default}"

    names = [*_EXAMPLE, *_OTHER_KEYS.split()]
    return [["key", "value", ""], *([n, _EXAMPLE.get(n, ""), note(keys[n])] for n in names)]


def insert_function(function: Function, host: Host) -> Steps[None]:
    """Ask for a table function's required arguments, and enter it at the size of its table.

    Where formulas do not spill, SOLAR_PAD keeps a table that later grows from being cut.
    """
    names = yield from steps.defined_names()
    parts = []
    for arg in function.args:
        if not arg.optional:
            question = f"{function.name}: {function.help}\n\n{_question(arg)}"
            answer = yield from steps.ask(question, _suggestion(arg, names))
            parts.append(_as_formula(answer, arg, names, host))
    formula = host.call(function.name, *parts)
    height, width = yield from _size(formula, host)
    yield from steps.make_room(height, width)
    yield from steps.put_array(
        height, width, formula, host.call("SOLAR_PAD", formula, height, width)
    )


def _question(arg: Arg) -> str:
    return (
        f"{arg.name}: {arg.description}\nType a value, a range such as A1:B12, or a range's name."
    )


def _suggestion(arg: Arg, names: list[str]) -> str:
    """Return the workbook's name that suits an argument, or "" if it has none."""
    wanted = _PROJECT if arg.name == "site" else arg.name
    return next((name for name in names if name.lower() == wanted), "")


def _as_formula(answer: str, arg: Arg, names: list[str], host: Host) -> str:
    """Return an answer as a formula's argument. Anything but a name, range or number is text."""
    answer = answer.removeprefix("=")
    if answer.lower() in map(str.lower, names):
        return answer
    if (found := _REFERENCE.fullmatch(answer)) and not answer.lower().endswith(".tm2"):  # a file
        sheet = found["quoted"] or found["bare"]
        return (f"'{sheet}'{host.sheet_mark}" if sheet else "") + found["cells"].upper()
    if (number := parse_number(answer, arg.name)) is not None:
        return f"{number:.15g}"
    text = answer[1:-1] if re.fullmatch('".*"', answer) else answer
    return '"' + text.replace('"', '""') + '"'


def _size(formula: str, host: Host) -> Steps[tuple[int, int]]:
    """Return the height and width of a formula's table, or raise InputError if it gives none."""
    notices.forget()
    height = yield from steps.evaluate(host.call("ROWS", formula))
    width = yield from steps.evaluate(host.call("COLUMNS", formula))
    if height is None or width is None or height * width == 1:  # one cell is an error
        reasons = notices.latest() or ["Check its ranges, and that they hold no error."]
        raise InputError("\n".join([f"={formula} gives no table.\n", *reasons]))
    return int(height), int(width)
