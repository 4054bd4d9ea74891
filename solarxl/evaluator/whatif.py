"""Compute what-if data tables, which show the formulas along their edge for other input values."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from solarxl.evaluator.native import Code, Engine, for_engine
from solarxl.evaluator.references import CellArea
from solarxl.evaluator.syntax import UnsupportedError
from solarxl.xlsx.book import Formula
from solarxl.xlsx.sheet import Box

Place = tuple[int, int]


class Trial(NamedTuple):
    """This describes one cell of a table: the cell it shows, and the source of each input's value."""

    shown: Place
    inputs: tuple[tuple[Place, Place], ...]


def trials(table: Formula) -> dict[Place, Trial]:
    """Return the trial for each cell of a data table."""

    def is_set(name: str) -> bool:
        return table.element.get(name) in ("1", "true")

    attributes = ("r1", "r2") if is_set("dt2D") else ("r1",)
    boxes = [Box.parse(table.element.get(name, "")) for name in attributes]
    inputs = [(box.top, box.left) for box in boxes if box]
    above, before = table.box.top - 1, table.box.left - 1
    if len(inputs) < len(boxes) or is_set("del1") or is_set("del2") or not (above and before):
        raise UnsupportedError("it is a what-if data table that has lost an input cell")
    found = {}
    for row, column in table.box.places():
        top, side = (above, column), (row, before)
        if is_set("dt2D"):
            shown, values = (above, before), [top, side]
        else:
            shown, values = (side, [top]) if is_set("dtr") else (top, [side])
        found[row, column] = Trial(shown, tuple(zip(inputs, values, strict=True)))
    return found


def edges(table: Formula) -> list[CellArea]:
    """Return the cells that a table reads. Raise UnsupportedError if it cannot be computed."""
    places = {at for t in trials(table).values() for at in (t.shown, *(s for _, s in t.inputs))}
    return [CellArea(table.sheet.name, Box(*place, *place)) for place in places]


def compute(engine: Engine, table: Formula, cells: Mapping[Place, Any]) -> list[list[Any]]:
    """Return a table's values, and put its input cells back as they are in ``cells``."""
    sheet, plan = table.sheet.name, trials(table)
    pairs = {pair for trial in plan.values() for pair in trial.inputs}
    values = {source: engine.evaluate_cell(sheet, *source) for _, source in pairs}
    found = []
    for trial in plan.values():
        for target, source in trial.inputs:
            engine.set_value(sheet, *target, values[source])
        found.append(engine.evaluate_cell(sheet, *trial.shown))
    for target in {target for target, _ in pairs}:
        if isinstance(old := cells.get(target), Code):
            engine.set_formula(sheet, *target, f"={old.text}")
        else:
            engine.set_value(sheet, *target, for_engine(old))
    width = table.box.shape[1]
    return [found[start : start + width] for start in range(0, len(found), width)]
