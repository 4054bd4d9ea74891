"""Apply a function of single values to each element of an array, as a spreadsheet does.

formualizer gives such calls a wrong value with no error: LEFT(A1:A9, 1) is the first cell's alone.
"""

from collections.abc import Callable, Container, Sequence
from functools import partial
from typing import Any

from solarxl import limits
from solarxl.errors import NA, CellError
from solarxl.evaluator import native
from solarxl.evaluator.signatures import SINGLE, letters
from solarxl.xlsx.sheet import Box

_MISSING = native.for_engine(CellError(NA))


def spread(function: Callable[..., Any], args: Sequence[Any], whole: Container[int] = ()) -> Any:
    """A single row or column repeats, and past a shorter array's end is #N/A.

    The arguments at the places ``whole`` are handed over as they are.
    """
    grids = {i: arg for i, arg in enumerate(args) if type(arg) is list and i not in whole}
    if not grids:
        return function(*args)
    height, width = max(map(len, grids.values())), max(len(grid[0]) for grid in grids.values())
    limits.WORKBOOK_CELLS.check(height * width, "An array")
    size = height * width
    columns = [_flat(a, height, width) if i in grids else [a] * size for i, a in enumerate(args)]
    flat = [r[0][0] if type(r) is list else r for r in map(function, *columns)]
    return flat[0] if size == 1 else [flat[i : i + width] for i in range(0, size, width)]


def _flat(grid: list[list[Any]], height: int, width: int) -> list[Any]:
    if len(grid[0]) < width:
        grid = [r * width if len(r) == 1 else r + [_MISSING] * (width - len(r)) for r in grid]
    flat = [value for row in grid for value in row]
    return flat * height if len(grid) == 1 else flat + [_MISSING] * (height * width - len(flat))


class Scratch:
    """A second engine, to call one of its functions on given values."""

    def __init__(self, from_1904: bool) -> None:
        self.from_1904 = from_1904
        self.engine: native.Engine = None
        self.formula, self.args = "", list[Any]()
        self.result: Any = None

    def lift(self, name: str, *args: Any) -> Any:
        kinds = letters(name, len(args))
        whole = {place for place, kind in enumerate(kinds) if kind not in SINGLE + "p"}
        return spread(partial(self.call, name), args, whole)

    def call(self, name: str, *args: Any) -> Any:
        """Each argument gets cells of its own, which are written only when it changes."""
        grids = [arg if type(arg) is list else [[arg]] for arg in args]
        boxes, left = [], 2
        for grid in grids:
            boxes.append(Box(1, left, len(grid), left + len(grid[0]) - 1))
            left = boxes[-1].right + 1
        formula = f"=KEEP({name}({','.join(map(str, boxes))}))"
        if formula != self.formula:
            self._restart(formula, len(args))
        for arg, old, grid, box in zip(args, self.args, grids, boxes, strict=True):
            if arg is not old:
                self.engine.set_values_batch("s", 1, box.left, grid)
        self.args, self.result = list(args), native.FAILED
        self.engine.set_formula("s", 1, 1, formula)
        self.engine.evaluate_cell("s", 1, 1)
        return self.result

    def _restart(self, formula: str, count: int) -> None:
        self.engine = native.start({"s": {}}, self.from_1904)
        self.engine.register_function("KEEP", partial(setattr, self, "result"), min_args=1)
        self.formula, self.args = formula, [None] * count
