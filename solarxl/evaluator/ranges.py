"""The geometry of ranges that are known before anything is computed."""

from collections.abc import Sequence
from itertools import groupby

from solarxl.evaluator.references import Area
from solarxl.evaluator.syntax import UnsupportedError
from solarxl.xlsx.book import Book
from solarxl.xlsx.package import MAIN
from solarxl.xlsx.sheet import ROWS, Box


def in_line_with(area: Area, home: Box) -> Area | None:
    """Implicit intersection: the range's cell in the formula's own row or column."""
    height, width = area.box.shape
    row, column = (
        home.top if height > 1 else area.box.top,
        home.left if width > 1 else area.box.left,
    )
    return Area(area.sheet, Box(row, column, row, column)) if area.box.holds(row, column) else None


def combined(sign: str, left: Sequence[Area], right: Sequence[Area]) -> list[Area]:
    """The union (a comma), intersection (a space) or span (a colon)."""
    areas = [*left, *right]
    if sign == ",":
        return areas
    if len({area.sheet for area in areas}) > 1:
        raise UnsupportedError("it has a range whose ends are on different sheets")
    if sign == " ":
        boxes = (one.box.overlap(other.box) for one in left for other in right)
        return [Area(areas[0].sheet, box) for box in boxes if box]
    tops, lefts, bottoms, rights = zip(*(area.box for area in areas), strict=True)
    return [Area(areas[0].sheet, Box(min(tops), min(lefts), max(bottoms), max(rights)))]


def shaped_like(area: Area, model: Area) -> Area:
    (top, left, *_), (height, width) = area.box, model.box.shape
    return Area(area.sheet, Box(top, left, min(top + height - 1, ROWS), left + width - 1))


def subtotalled(book: Book, areas: Sequence[Area], by_hand: bool) -> list[Area]:
    """The parts that SUBTOTAL counts: not other subtotals, nor rows that a filter hides.

    With ``by_hand``, rows hidden by hand are left out too.
    """
    parts = []
    for name, box in areas:
        if name not in book.sheets:
            raise UnsupportedError("it takes a SUBTOTAL in another workbook")
        sheet = book.sheets[name]
        roots = [sheet.root, *map(book.package.xml, book.package.related(sheet.part, "table"))]
        filtered = any(
            root.find(f"{MAIN}autoFilter/{MAIN}filterColumn") is not None for root in roots
        )
        hidden = sheet.hidden_rows() if filtered or by_hand else set()
        totals = {
            f.box[:2] for f in book.formulas if f.sheet is sheet and "SUBTOTAL(" in f.text.upper()
        }
        rows = range(box.top, min(box.bottom, max(box.top, *sheet.rows)) + 1)
        for column in range(box.left, box.right + 1):
            counted = [row for row in rows if row not in hidden and (row, column) not in totals]
            for _, run in groupby(enumerate(counted), lambda pair: pair[1] - pair[0]):
                lines = [row for _, row in run]
                parts.append(Area(name, Box(lines[0], column, lines[-1], column)))
    return parts or [Area(areas[0].sheet, Box(ROWS, 1, ROWS, 1))]
