"""The best size beside the one proposed, and the grid of sizes round it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

from solarxl.analysis.sizing.base import REPORTED
from solarxl.project.outputs import OUTPUTS, shown
from solarxl.reading.cells import Cell, Rows
from solarxl.reports.study import formatting, labels

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study

ROWS = len(REPORTED) + 3  # the most that ``side_by_side`` has, as a pool adds three
AREAS = 9  # the rows of the grid
TANK_SHARES = (0.5, 0.75, 1, 1.25, 1.5, 2)  # the columns of the grid, as shares of the middle tank

_LEAST_TANK = 100.0  # litres, in the middle of the grid
# The titles that are not made of a label and a unit.
_TITLES = {name: labels.LABELS[name] for name in ("pool_days", "pool_days_gained")}
_TITLES["pool_absorber_area"] = "The pool's absorbers, m²"


class GridMiddle(NamedTuple):
    """The size that the grid stands round."""

    collectors: int
    tank_volume: float


def side_by_side(study: Study) -> Rows:
    """Return a row for each figure: its title, its value as proposed, and that of the best size."""
    if not (best := study.best):
        return []
    proposed = study.figures | own_sizes(study)
    hidden = study.benefit.hidden_figures.union(
        *(load.hidden_figures() for load in study.load_findings)
    )
    return [
        [_title(study, name), _cell(name, proposed[name]), _cell(name, value) if best.built else ""]
        for name, value in best.figures.items()
        if name in proposed and name not in hidden
    ]


def own_sizes(study: Study) -> dict[str, float]:
    """Return the proposed sizes of the equipment that serves one load alone, by their keys."""
    return {key: size for load in study.load_findings for key, size in load.own_sizes().items()}


def grid_middle(study: Study) -> GridMiddle:
    """Return the best size or, if that is to build nothing or is not known, the one proposed."""
    if study.best and study.best.built:
        return GridMiddle(
            round(study.best.figures["collectors"]), study.best.figures["tank_volume"]
        )
    count, tank = study.figures["collectors"], study.figures["tank_volume"]
    return GridMiddle(max(int(count + 0.5), 1), max(tank, _LEAST_TANK))


def grid_area(place: int, study: Study) -> float:
    """Return the m² at the head of a row of the grid, which is a whole number of collectors."""
    count = grid_middle(study).collectors
    step = math.ceil(count / (AREAS - 1))
    fewest = count - step * min(AREAS // 2, (count - 1) // step)
    return (fewest + place * step) * study.project.collector.collector_area


def _title(study: Study, name: str) -> str:
    if name in _TITLES:
        return _TITLES[name]
    unit = labels.unit(OUTPUTS[name].unit).replace("money", study.inputs.currency).strip()
    return labels.titled(labels.LABELS[name], unit)


def _cell(name: str, value: float) -> Cell:
    if math.isnan(value):
        return shown(name, value)
    if name == "solar_fraction":
        return formatting.share(value)
    return formatting.figure(value if name == "lcoh" else round(value, 1))
