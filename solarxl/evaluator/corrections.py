"""Compute the operators and functions that formualizer gets wrong or lacks, and no others.

A spreadsheet keeps 15 digits when it compares, rounds or writes a number, and formualizer keeps all
17. Arguments come in the engine's values, converted as signatures.py says.
"""

import math
import operator
import re
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from solarxl.errors import NA, NUM, VALUE, CellError
from solarxl.evaluator.lifting import Scratch, grid, spread, spread_once
from solarxl.evaluator.native import FAILED, for_engine
from solarxl.evaluator.signatures import whole_places

Native: TypeAlias = Callable[..., Any]  # calls one of the engine's own functions, by name

_NUM, _VALUE, _NA, _DIV = (for_engine(CellError(code)) for code in (NUM, VALUE, NA, "#DIV/0!"))
_FORMAT_EXTRAS = re.compile(r'("[^"]*"|\\.)|_.|\[(?:Red|Blue|Green|Black|\$-409)\]', re.IGNORECASE)
_FORMAT_LITERAL = re.compile(r'"[^"]*"|\\.|[-+$€£()x]')
_PLAIN_FORMAT = re.compile(
    r" *[#0,]*(\.[#0]*)?,* *%? *|(?:[ymdhs/:., ]|\[h\]|AM/PM)+", re.IGNORECASE
)
_NUMERIC_CRITERION = re.compile(r"([<>=]{0,2}) *(-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(%?)")
_WIDE = Context(prec=700)  # digits for any double, rounded at any place
_NOISE = 2.0**-50


def _to_15_digits(number: float) -> float:
    """Return a number rounded to the 15 significant digits that a spreadsheet keeps."""
    return float(f"{number:.15g}")


def _text(value: Any) -> str:
    """Return a value as the text that a spreadsheet would convert it to."""
    if type(value) in (float, int):
        digits = Decimal(f"{value + 0.0:.15g}")
        plain = f"{digits:f}"
        return plain if len(plain.lstrip("-")) <= 20 else f"{value:.15G}"
    return str(value).upper() if type(value) is bool else value or ""


def _compare(holds: Callable[[Any, Any], bool], left: Any, right: Any, slack: float = 0) -> bool:
    """Compare two values as a spreadsheet does, taking numbers within ``slack`` as equal.

    Numbers come before text, and text before FALSE and TRUE. The case of text is ignored.
    """
    if type(left) is float and type(right) is float:
        if abs(left - right) <= slack:
            return holds(0, 0)
        near = left != right and abs(left - right) < 1e-13 * abs(left)
        return holds(_to_15_digits(left), _to_15_digits(right)) if near else holds(left, right)

    def key(value: Any, other: Any) -> tuple[int, Any]:
        if value is None:
            value = 0.0 if other is None else type(other)()
        if type(value) is str:
            return 1, value.lower()
        return (2, value) if type(value) is bool else (0, _to_15_digits(value))

    return holds(key(left, right), key(right, left))


def _settle(result: float, scale: float) -> float:
    """Return 0 for a sum that is only the rounding noise of terms of this scale, or else the sum."""
    return 0.0 if abs(result) < _NOISE * abs(scale) else result


def _round(way: str, number: float, digits: float = 0) -> float:
    step = Decimal(1).scaleb(-int(max(-330, min(330, _to_15_digits(digits)))))
    return float(Decimal(f"{number:.15g}").quantize(step, way, _WIDE))


def _multiple(to_whole: Callable[[float], float], number: float, step: float) -> float:
    """Return a multiple of ``step``, with ``to_whole`` as the rule for rounding."""
    return _to_15_digits(to_whole(_to_15_digits(number / step)) * step) if number and step else 0.0


def _ceiling(number: float, step: float) -> Any:
    return _NUM if step < 0 < number else _multiple(math.ceil, number, step)


def _floor(number: float, step: float) -> Any:
    if number and not step:
        return _DIV
    return _NUM if step < 0 < number else _multiple(math.floor, number, step)


def _round_math(
    to_whole: Callable[[float], int], number: float, step: float = 1, mode: float = 0
) -> float:
    """Compute CEILING.MATH or FLOOR.MATH, where ``mode`` reverses the rounding of negative numbers."""
    return _multiple(to_whole, number, -abs(step) if mode and number < 0 else abs(step))


def _mround(number: float, step: float) -> Any:
    return _NUM if number * step < 0 else _multiple(partial(_round, ROUND_HALF_UP), number, step)


def _round_to_parity(parity: int, number: float) -> float:
    """Round away from zero to an even (parity 0) or an odd (parity 1) whole number."""
    size = math.ceil(_to_15_digits(abs(number)))
    return (size + (size + parity) % 2) * (-1 if number < 0 else 1)


def _mod(number: float, divisor: float) -> float:
    return _settle(number - divisor * math.floor(_to_15_digits(number / divisor)), number)


def _power(base: float, exponent: float) -> Any:
    if base == 0 and exponent <= 0:
        return _DIV if exponent else _NUM
    return math.pow(base, exponent)


def _sumproduct(*arrays: Any) -> Any:
    """Compute SUMPRODUCT, counting whatever is not a number as 0."""
    grids = list(map(grid, arrays))
    if len({(len(rows), len(rows[0])) for rows in grids}) > 1:
        return _VALUE
    factors = [[v if type(v) in (float, int) else 0 for row in g for v in row] for g in grids]
    return math.fsum(map(math.prod, zip(*factors, strict=True)))


def _matrix(function: Callable[..., Any], *arrays: Any) -> Any:
    """Apply a matrix function, or return #VALUE! if the arrays are not numbers of fitting shapes."""
    grids = list(map(grid, arrays))
    numeric = all(type(v) in (float, int) for rows in grids for row in rows for v in row)
    if not numeric or len(grids[0][0]) != len(grids[-1]):
        return _VALUE
    return function(*(np.array(rows, float) for rows in grids)).tolist()


def _textjoin(mark: str, skip_empty: Any, *arrays: Any) -> str:
    """Compute TEXTJOIN."""
    texts = [_text(value) for array in arrays for row in grid(array) for value in row]
    return mark.join(filter(None, texts) if skip_empty else texts)


def _replace(text: str, start: float, count: float, new: str) -> Any:
    first = int(start) - 1
    return _VALUE if min(first, count) < 0 else text[:first] + new + text[first + int(count) :]


def _payment(
    part: str, rate: float, period: float, periods: float, pv: float, fv: float = 0, due: float = 0
) -> Any:
    """Compute IPMT or PPMT, which the engine gets wrong for payments at the start of a period."""
    import numpy_financial

    if not 1 <= period < periods + 1:
        return _NUM
    with np.errstate(all="ignore"):
        return float(getattr(numpy_financial, part)(rate, period, periods, pv, fv, int(bool(due))))


def _rate(call_native: Native, periods: float, payment: float, pv: float, *rest: float) -> Any:
    """Compute RATE, trying again from a perpetuity's rate if the engine fails.

    From its guess of 10 %, the engine does not converge over many periods.
    """
    found = call_native("RATE", periods, payment, pv, *rest)
    fv, due, *_ = *rest, 0, 0
    owed = pv + payment if due else pv
    if type(found) is dict and owed:
        return call_native("RATE", periods, payment, pv, fv, due, abs(payment / owed))
    return found


def _value(call_native: Native, value: Any) -> Any:
    """Compute VALUE, allowing a dollar sign and commas between thousands."""
    grouped = type(value) is str and re.fullmatch(r"\s*-?\$?\d{1,3}(,\d{3})*(\.\d*)?%?\s*", value)
    return call_native("VALUE", re.sub("[$,]", "", value) if grouped else value)


def _format(call_native: Native, value: Any, code: str) -> Any:
    """Compute TEXT. Fail on a format that the engine does not understand, as it would ignore that
    part.
    """
    number = value if type(value) is float else _value(call_native, value or 0.0)
    if type(value) is bool or type(number) is dict or code == "@":
        return _text(value) if "@" not in code or code == "@" else FAILED
    if code.upper() in ("", "GENERAL"):
        return _text(float(f"{number:.10g}")) if code else ""
    if re.fullmatch(r"0(\.0+)?E\+00", code):
        places = code.count("0") - 3
        return f"{_round(ROUND_HALF_UP, number, places - Decimal(number).adjusted()):.{places}E}"
    code = _FORMAT_EXTRAS.sub(lambda m: m[1] or ('" "' if m[0].startswith("_") else ""), code)
    sections = _FORMAT_LITERAL.sub(" ", code).split(";")
    understood = all(map(_PLAIN_FORMAT.fullmatch, sections))
    return call_native("TEXT", _to_15_digits(number), code) if understood else FAILED


def _criterion(value: Any) -> Any:
    """Return a criterion with any percentage as a plain number. The engine takes ">5%" for text."""
    found = type(value) is str and _NUMERIC_CRITERION.fullmatch(value)
    return f"{found[1]}{_to_15_digits(float(found[2]) / 100)}" if found and found[3] else value


def _limit(criterion: Any) -> Any:
    """Return the number in a criterion, or FALSE if it has none."""
    found = type(criterion) is str and _NUMERIC_CRITERION.fullmatch(criterion)
    return float(found[2]) if found else type(criterion) is float and criterion


def _conditional(name: str, call_native: Native, *args: Any) -> Any:
    """Compute SUMIF or a similar function, returning any error in a cell that meets the criteria.

    The engine would skip such an error.
    """
    if name.startswith("COUNT"):
        return call_native(name, *args)
    cells = grid(args[summed_place(name, len(args))])
    tests = args[1:] if name.endswith("S") else args[:2]
    for error in {v["kind"]: v for row in cells for v in row if type(v) is dict}.values():
        if call_native(
            "SUMIFS", [[float(value == error) for value in row] for row in cells], *tests
        ):
            return error
    return call_native(name, *args)


def summed_place(name: str, count: int) -> int:
    """Return the index of the range that SUMIF or a similar function adds up, among ``count``
    arguments.
    """
    return 0 if name.endswith("S") or count < 3 else 2


def _lookup(key: Any, array: Any, results: Any = None) -> Any:
    """Search by halves among the values of the key's type, whether they are sorted or not.

    Models rely on that, as in LOOKUP(2,1/(A1:A9=x),B1:B9) for the last match.
    """
    rows = grid(array)
    lines = rows if len(rows[0]) > len(rows) else _columns(rows)
    results = lines[-1] if results is None else [v for row in grid(results) for v in row]
    key, *values = (
        float(v) if type(v) is int else v for v in (0 if key is None else key, *lines[0])
    )
    places = [place for place, value in enumerate(values) if type(value) is type(key)]
    low, high = 0, len(places) - 1
    while low <= high:
        middle = (low + high) // 2
        if _compare(operator.gt, values[places[middle]], key):
            high = middle - 1
        else:
            low = middle + 1
    return results[places[high]] if high >= 0 else _NA


def _columns(rows: list[list[Any]]) -> list[list[Any]]:
    return list(map(list, zip(*rows, strict=True)))


def _match(call_native: Native, key: Any, array: Any, kind: float = 1) -> Any:
    values = [value for row in grid(array) for value in row]
    places = [list(range(1, len(values) + 1))]
    return _lookup(key, [values], places) if kind > 0 else call_native("MATCH", key, array, kind)


def _table_lookup(
    name: str, call_native: Native, key: Any, table: Any, place: float, nearest: Any = True
) -> Any:
    """Compute VLOOKUP or HLOOKUP, with our own search for the nearest match."""
    if nearest:
        lines = _columns(grid(table)) if name == "VLOOKUP" else grid(table)
        if 1 <= place <= len(lines):
            return _lookup(key, lines[:1], [lines[int(place) - 1]])
    return call_native(name, key, table, place, nearest)


_COMPARISONS = {"=": "eq", "<>": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
OPERATORS = {sign: name.upper() for sign, name in _COMPARISONS.items()} | {"^": "POWER"}
AS_TEXT, AS_COUNT, AS_CRITERION = "AS_TEXT", "AS_COUNT", "AS_CRITERION"
SHOWN, LIMIT, SETTLE, LAST_SUM = "SHOWN", "LIMIT", "SETTLE", "LAST_SUM"
ONE_ERROR = "ONE_ERROR"

_HELPERS: dict[str, Callable[..., Any]] = {
    **{name.upper(): partial(_compare, getattr(operator, name)) for name in _COMPARISONS.values()},
    AS_TEXT: _text,
    AS_COUNT: lambda number: float(int(_to_15_digits(number))),
    AS_CRITERION: _criterion,
    SHOWN: lambda value: _to_15_digits(value) if type(value) is float else value,
    LIMIT: _limit,
    SETTLE: _settle,
    LAST_SUM: lambda left, right: _settle(left + right, left),
}
CORRECTED: dict[str, Callable[..., Any]] = {
    "ROUND": partial(_round, ROUND_HALF_UP),
    "ROUNDUP": partial(_round, ROUND_UP),
    "ROUNDDOWN": partial(_round, ROUND_DOWN),
    "TRUNC": partial(_round, ROUND_DOWN),
    "INT": lambda number: float(math.floor(_to_15_digits(number))),
    "CEILING": _ceiling,
    "FLOOR": _floor,
    "CEILING.MATH": partial(_round_math, math.ceil),
    "FLOOR.MATH": partial(_round_math, math.floor),
    "MROUND": _mround,
    "EVEN": partial(_round_to_parity, 0),
    "ODD": partial(_round_to_parity, 1),
    "MOD": _mod,
    "QUOTIENT": lambda number, divisor: _round(ROUND_DOWN, number / divisor),
    "POWER": _power,
    "UPPER": lambda text: "".join(c if len(c.upper()) > 1 else c.upper() for c in text),
    "LOWER": str.lower,
    "TRIM": lambda text: " ".join(filter(None, text.split(" "))),
    "REPLACE": _replace,
    "CONCAT": partial(_textjoin, "", True),
    "TEXTJOIN": _textjoin,
    "IPMT": partial(_payment, "ipmt"),
    "PPMT": partial(_payment, "ppmt"),
    "SUMPRODUCT": _sumproduct,
    "MMULT": partial(_matrix, np.matmul),
    "MINVERSE": partial(_matrix, np.linalg.inv),
    "MDETERM": partial(_matrix, np.linalg.det),
}
CONDITIONALS = "COUNTIF COUNTIFS SUMIF SUMIFS AVERAGEIF AVERAGEIFS MAXIFS MINIFS".split()
SEARCHES = {"MATCH": 2, "VLOOKUP": 3, "HLOOKUP": 3}  # the index of the match-type argument
# These may call on the engine, and deal with errors in their ranges themselves.
PATCHED: dict[str, Callable[..., Any]] = {
    "EOMONTH": lambda call_native, date, months: call_native(
        "EOMONTH", date or 1.0, months
    ),  # 0 is in January
    "SEARCH": lambda call_native, part, text, *start: call_native(
        "SEARCH", part.lower(), text.lower(), *start
    ),
    "RATE": _rate,
    "VALUE": _value,
    "TEXT": _format,
    "LOOKUP": lambda call_native, *args: _lookup(*args),
    "MATCH": _match,
    "VLOOKUP": partial(_table_lookup, "VLOOKUP"),
    "HLOOKUP": partial(_table_lookup, "HLOOKUP"),
    **{name: partial(_conditional, name) for name in CONDITIONALS},
}


def callbacks(scratch: Scratch) -> dict[str, Callable[..., Any]]:
    """Return every correction and helper by its name, ready to register with the engine."""
    patched = {name: partial(f, scratch.call) for name, f in PATCHED.items()}
    found: dict[str, Callable[..., Any]] = {
        name: partial(_apply_elementwise, name, f) for name, f in patched.items()
    }
    found |= {name: partial(_apply_corrected, name, f) for name, f in CORRECTED.items()}
    found[ONE_ERROR] = lambda table: type(table) is dict
    return found | {name: partial(_apply_helper, f) for name, f in _HELPERS.items()}


def _apply_helper(function: Callable[..., Any], *args: Any) -> Any:
    """Apply a helper to each element of its array arguments."""
    return spread(partial(_call_checked, function), args)


def _apply_elementwise(name: str, function: Callable[..., Any], *args: Any) -> Any:
    """Apply a named function to each element of those arguments that it takes one value at a time."""
    return spread_once(name, partial(_call_checked, function), args)


def _apply_corrected(name: str, function: Callable[..., Any], *args: Any) -> Any:
    """Apply a corrected function, unless a range holds an error, which is then the result."""
    rows = (row for place in whole_places(name, len(args)) for row in grid(args[place]))
    error = next((value for row in rows for value in row if type(value) is dict), None)
    return error or _apply_elementwise(name, function, *args)


def _call_checked(function: Callable[..., Any], *args: Any) -> Any:
    """Call a function, passing on an error argument and turning exceptions into error values."""
    for arg in args:
        if type(arg) is dict:
            return arg
    try:
        return function(*args)
    except ZeroDivisionError:
        return _DIV
    except (ValueError, OverflowError):
        return _NUM
