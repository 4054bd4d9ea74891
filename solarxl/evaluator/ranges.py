"""Work out the geometry of ranges that are known before anything is computed."""

from collections.abc import Sequence

from solarxl.evaluator.references import CellArea
from solarxl.evaluator.syntax import UnsupportedError
from solarxl.xlsx.sheet import ROWS, Box


def in_line_with(area: CellArea, home: Box) -> CellArea | None:
    """Return the range's cell in the formula's own row or column (implicit intersection), or None."""
    height, width = area.box.shape
    row, column = (
        home.top if height > 1 else area.box.top,
        home.left if width > 1 else area.box.left,
    )
    return (
        CellArea(area.sheet, Box(row, column, row, column)) if area.box.holds(row, column) else None
    )


def combined(sign: str, left: Sequence[CellArea], right: Sequence[CellArea]) -> list[CellArea]:
    """Return the union (a comma), the intersection (a space) or the span (a colon) of two ranges."""
    areas = [*left, *right]
    if sign == ",":
        return areas
    if len({area.sheet for area in areas}) > 1:
        raise UnsupportedError("it has a range whose ends are on different sheets")
    if sign == " ":
        boxes = (one.box.overlap(other.box) for one in left for other in right)
        return [CellArea(areas[0].sheet, box) for box in boxes if box]
    tops, lefts, bottoms, rights = zip(*(area.box for area in areas), strict=True)
    return [CellArea(areas[0].sheet, Box(min(tops), min(lefts), max(bottoms), max(rights)))]


def shaped_like(area: CellArea, model: CellArea) -> CellArea:
    """Return the area with the same first cell as ``area``, and the shape of ``model``."""
    (top, left, *_), (height, width) = area.box, model.box.shape
    return CellArea(area.sheet, Box(top, left, min(top + height - 1, ROWS), left + width - 1))
