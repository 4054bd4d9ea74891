"""Apply a function of single values to each element of an array, as a spreadsheet does.

formualizer gives such calls a wrong value with no error: LEFT(A1:A9, 1) is the first cell's alone.
"""

from collections.abc import Callable, Container, Sequence
from functools import lru_cache, partial
from itertools import accumulate
from typing import Any

from solarxl import limits
from solarxl.errors import NA, CellError
from solarxl.evaluator import native
from solarxl.evaluator.signatures import VOLATILE, whole_places
from solarxl.xlsx.sheet import Box

_MISSING = native.for_engine(CellError(NA))
_ENGINES_KEPT = 32


def grid(value: Any) -> list[list[Any]]:
    """Return a value as a list of rows, making a single value a table of one cell."""
    return value if type(value) is list else [[value]]


def spread(function: Callable[..., Any], args: Sequence[Any], whole: Container[int] = ()) -> Any:
    """Apply a function to each element of its array arguments.

    A single row or column repeats, and past a shorter array's end is #N/A. The arguments at the
    indexes ``whole`` are handed over as they are.
    """
    grids = {i: arg for i, arg in enumerate(args) if type(arg) is list and i not in whole}
    if not grids:
        return function(*args)
    height, width = max(map(len, grids.values())), max(len(rows[0]) for rows in grids.values())
    limits.WORKBOOK_CELLS.check(height * width, "An array")
    size = height * width
    columns = [_flat(a, height, width) if i in grids else [a] * size for i, a in enumerate(args)]
    flat = [r[0][0] if type(r) is list else r for r in map(function, *columns)]
    return flat[0] if size == 1 else [flat[i : i + width] for i in range(0, size, width)]


def spread_once(name: str, function: Callable[..., Any], args: Sequence[Any]) -> Any:
    """Do as ``spread``, but compute each distinct set of values once, as columns repeat few values."""
    whole = whole_places(name, len(args))
    known: dict[str, Any] = {}

    def once(*each: Any) -> Any:
        key = repr([arg for place, arg in enumerate(each) if place not in whole])
        if key not in known or name in VOLATILE:
            known[key] = function(*each)
        return known[key]

    return spread(once, args, whole)


def _flat(rows: list[list[Any]], height: int, width: int) -> list[Any]:
    """Return an array's values in one list, repeated or padded with #N/A to this height and width."""
    if len(rows[0]) < width:
        rows = [r * width if len(r) == 1 else r + [_MISSING] * (width - len(r)) for r in rows]
    flat = [value for row in rows for value in row]
    return flat * height if len(rows) == 1 else flat + [_MISSING] * (height * width - len(flat))


class Scratch:
    """This keeps spare engines, to call one of the engine's own functions on given values."""

    def __init__(self, from_1904: bool) -> None:
        self._engine_for = lru_cache(_ENGINES_KEPT)(partial(_CallEngine, from_1904))

    def lift(self, name: str, *args: Any) -> Any:
        """Apply one of the engine's functions to each element of its array arguments."""
        function = partial(self._branch if name == "IF" else self.call, name)
        return spread_once(name, function, args)

    def _branch(self, name: str, test: Any, *branches: Any) -> Any:
        """Compute IF, without an engine in the usual case."""
        if type(test) is bool and len(branches) == 2:
            chosen = branches[0] if test else branches[1]
            if chosen is not None:
                return chosen
        return self.call(name, test, *branches)

    def call(self, name: str, *args: Any) -> Any:
        """Return the result of one of the engine's functions."""
        shapes = tuple((len(rows), len(rows[0])) for rows in map(grid, args))
        return self._engine_for(name, shapes).run(args)


class _CallEngine:
    """This small engine runs one function call, and rewrites an argument's cells only if it
    changes.
    """

    def __init__(self, from_1904: bool, name: str, shapes: Sequence[tuple[int, int]]) -> None:
        self.lefts = list(accumulate((width for _, width in shapes), initial=2))
        boxes = (Box(1, x, h, x + w - 1) for x, (h, w) in zip(self.lefts, shapes, strict=False))
        self.formula = f"=KEEP({name}({','.join(map(str, boxes))}))"
        self.args: Sequence[Any] = [None] * len(shapes)
        self.kept: list[Any] = []
        self.engine = native.start({"s": {}}, from_1904)
        self.engine.register_function("KEEP", self.kept.append)

    def run(self, args: Sequence[Any]) -> Any:
        """Return the function's result for these arguments."""
        for arg, old, left in zip(args, self.args, self.lefts, strict=False):
            if arg is not old:
                self.engine.set_values_batch("s", 1, left, grid(arg))
        self.args = args
        self.engine.set_formula("s", 1, 1, self.formula)
        error = self.engine.evaluate_cell("s", 1, 1)  # some errors never reach KEEP
        return self.kept.pop() if self.kept else error or native.FAILED
