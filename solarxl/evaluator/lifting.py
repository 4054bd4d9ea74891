"""Apply a function of single values to each element of an array, as a spreadsheet does.

formualizer gives such calls a wrong value with no error: LEFT(A1:A9, 1) is the first cell's alone.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any

import formualizer

from solarxl.xlsx.sheet import Box

_ALL_SINGLE = """
ABS ROUND ROUNDUP ROUNDDOWN MROUND INT TRUNC MOD QUOTIENT EXP LN LOG LOG10 SQRT POWER SIGN EVEN ODD
CEILING CEILING.MATH FLOOR FLOOR.MATH FACT COMBIN SIN COS TAN ASIN ACOS ATAN ATAN2 RADIANS DEGREES
LEFT RIGHT MID LEN UPPER LOWER PROPER TRIM CLEAN TEXT FIXED DOLLAR VALUE NUMBERVALUE SUBSTITUTE
REPLACE FIND SEARCH EXACT REPT CONCATENATE CHAR CODE UNICHAR UNICODE TEXTBEFORE TEXTAFTER
DATE TIME YEAR MONTH DAY HOUR MINUTE SECOND WEEKDAY WEEKNUM EDATE EOMONTH DAYS YEARFRAC DATEDIF
ISNUMBER ISTEXT ISNONTEXT ISBLANK ISLOGICAL ISERROR ISERR ISNA ISEVEN ISODD NOT N T IFS SWITCH CHOOSE
PMT IPMT PPMT CUMIPMT CUMPRINC PV FV NPER RATE EFFECT NOMINAL SLN SYD DB DDB
NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV
"""
# The places of the arguments that take a single value.
SINGLE_PLACES: dict[str, Sequence[int]] = {
    **dict.fromkeys(_ALL_SINGLE.split(), range(255)),
    **dict.fromkeys("MATCH XMATCH LOOKUP XLOOKUP RANK RANK.EQ RANK.AVG NPV FORECAST".split(), (0,)),
    **dict.fromkeys("COUNTIF SUMIF AVERAGEIF SMALL LARGE PERCENTILE PERCENTILE.INC".split(), (1,)),
    **dict.fromkeys("PERCENTILE.EXC QUARTILE QUARTILE.INC PERCENTRANK".split(), (1,)),
    **dict.fromkeys("SUMIFS AVERAGEIFS MAXIFS MINIFS".split(), range(2, 255, 2)),
    **dict.fromkeys(("VLOOKUP", "HLOOKUP"), (0, 2)),
    "COUNTIFS": range(1, 255, 2),
    "INDEX": (1, 2),
}
_ERRORS = {"Value": "#VALUE!", "Num": "#NUM!", "Na": "#N/A", "Div": "#DIV/0!", "Ref": "#REF!"}


def lift(name: str, args: Sequence[Any]) -> Any:
    """Arguments and result are the engine's own values. Raises ValueError if shapes do not fit."""
    scratch = formualizer.Workbook()
    scratch.add_sheet("s")
    grids = [arg if isinstance(arg, list) else [[arg]] for arg in args]
    boxes, left = [], 2
    for grid in grids:
        boxes.append(Box(1, left, len(grid), left + len(grid[0]) - 1))
        for (row, column), value in zip(
            boxes[-1].places(), (v for line in grid for v in line), strict=True
        ):
            if isinstance(value, dict):
                scratch.set_formula("s", row, column, "=" + _ERRORS.get(value["kind"], "#NAME?"))
            elif value is not None:
                scratch.set_value("s", row, column, value)
        left = boxes[-1].right + 1
    single = [place for place in range(len(args)) if place in SINGLE_PLACES[name]]
    height, width = (_common([boxes[place].shape[axis] for place in single]) for axis in (0, 1))
    results: list[list[Any]] = [[] for _ in range(height)]
    found: list[Any] = []
    scratch.register_function("FOUND", lambda value: found.append(value), min_args=1)
    for i, j in product(range(height), range(width)):
        parts = list(boxes)
        for place in single:
            box = boxes[place]
            cell = 1 + i % box.shape[0], box.left + j % box.shape[1]
            parts[place] = Box(*cell, *cell)
        found.clear()
        scratch.set_formula("s", 1, 1, f"=FOUND({name}({','.join(map(str, parts))}))")
        scratch.evaluate_cell("s", 1, 1)
        if not found:
            raise ValueError(name)
        if height * width == 1:
            return found[-1]
        results[i].append(found[-1][0][0] if isinstance(found[-1], list) else found[-1])
    return results


def _common(sizes: list[int]) -> int:
    if len(set(sizes) - {1}) > 1:
        raise ValueError(sizes)
    return max(sizes, default=1)
