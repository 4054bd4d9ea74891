"""The best size beside the one proposed, and the grid of sizes round it."""

import math

from solarxl.analysis import optimum
from solarxl.analysis.feasibility import Study
from solarxl.project.outputs import OUTPUTS
from solarxl.reading.cells import Cell, Rows
from solarxl.reports.study import words

AREAS, ROWS = 9, len(optimum.REPORTED) + 3
TANK_SHARES = (0.5, 0.75, 1, 1.25, 1.5, 2)
_TILT_STEPS = (-10, -5, 0, 5, 10, 20)  # across the grid of a pool alone, which has no tank
_LEAST_TANK = 100.0  # litres, in the middle of the grid
_ABSORBERS = "pool_absorber_area"
_OF_SAVING = ("solar_fraction", "solar_kwh", "first_year_saving", "npv", "payback", "lcoh")


def side_by_side(study: Study) -> Rows:
    """A label, the figure as proposed, and that of the best size."""
    if not study.best:
        return []
    project, best = study.project, study.best
    own = study.figures | {_ABSORBERS: project.pool.absorbers}
    idle = {*_OF_SAVING * study.by_days, *["tank_volume"] * (not project.has_hot_water)}
    idle |= {"pool_days", "pool_days_gained"} if project.pool.heated else set()
    idle |= set() if project.pool.absorbers else {_ABSORBERS}
    return [
        [_title(study, name), _shown(name, own[name]), _shown(name, figure) if best.built else ""]
        for name, figure in best.figures.items()
        if name not in idle
    ]


def _title(study: Study, name: str) -> str:
    if name == _ABSORBERS:
        return "The pool's absorbers, m²"
    if name.startswith("pool_days"):
        return words.LABELS[name]
    unit = words.unit(OUTPUTS[name].unit).replace("money", study.terms.currency).strip()
    return f"{words.LABELS[name]}, {unit}".removesuffix(", ")


def _shown(name: str, figure: float | str) -> Cell:
    if isinstance(figure, str):
        return figure
    if name == "solar_fraction":
        return words.share(figure)
    return words.figure(figure if name == "lcoh" else round(figure, 1))


def _middle(study: Study) -> tuple[int, float]:
    """The collectors and the tank that the grid stands round: the best, or else those proposed."""
    if study.best and study.best.built:
        best = study.best.figures
        return round(float(best["collectors"])), float(best["tank_volume"])
    count, tank = study.figures["collectors"], study.figures["tank_volume"]
    return max(int(count + 0.5), 1), max(tank, _LEAST_TANK)


def area(place: int, study: Study) -> float:
    count = _middle(study)[0]
    step = math.ceil(count / (AREAS - 1))
    fewest = count - step * min(AREAS // 2, (count - 1) // step)
    return (fewest + place * step) * study.project.collector.collector_area


def across(place: int, study: Study) -> float:
    """The tank, or else the tilt, at the head of a column."""
    if study.project.has_hot_water:
        return TANK_SHARES[place] * _middle(study)[1]
    tilt = float((study.best.figures if study.best else study.figures)["tilt"])
    return min(max(tilt + _TILT_STEPS[place], 0.0), 90.0)


def pairs(study: Study) -> Rows:
    """The key that runs across the grid with its unit, and then those that it holds as the best's."""
    if not study.project.has_hot_water:
        return [["tilt", "degrees of tilt"]]
    best = study.best.figures if study.best else {}
    held = ["tilt", *[_ABSORBERS] * bool(study.project.pool.absorbers)]
    return [["tank_volume", "litres"], *([name, best[name]] for name in held if name in best)]
