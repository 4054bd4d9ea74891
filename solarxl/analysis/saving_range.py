"""The likely range of the first year's saving, from a few simulations."""

import math
from collections.abc import Mapping
from statistics import NormalDist

import numpy as np

from solarxl.analysis.ranges import current, in_project, keeping_months
from solarxl.analysis.risk import MAINS_SPREAD, TRIANGLE, USUAL_SPREADS, mains_spread, of_pool
from solarxl.project.keys import KEYS
from solarxl.project.keys.roof import SUNSHINE
from solarxl.project.outputs import vary_all
from solarxl.project.overrides import with_size_fixed
from solarxl.project.project import Project
from solarxl.reading.quantities import SHARE, Quantity
from solarxl.weather.places import grid

_FACTORS = ("price_factor", "demand_factor", "sunshine_factor")
# Standard deviations: those of SOLAR_RISK's triangles, and of an estimated climate.
DOUBTS = {key: round(USUAL_SPREADS[key] / TRIANGLE, 3) for key in _FACTORS}
DOUBTS["climate"] = round(grid.ERROR, 3)
ALLOWED = dict.fromkeys(DOUBTS, Quantity("fraction", 0, 0.5, hint=SHARE.hint))
DOUBTS["mains_offset"] = round(MAINS_SPREAD / TRIANGLE, 1)
ALLOWED["mains_offset"] = Quantity("K", 0, 5)

_TENTH = NormalDist().inv_cdf(0.9)


def is_estimate(project: Project) -> bool:
    """Whether any of the climate comes from the world grid."""
    return project.site.about.estimated > 0


def likely_saving(project: Project, doubts: Mapping[str, float]) -> tuple[float, float]:
    """Each doubt is tried alone at its 10th and 90th percentiles, and the effects add in squares.

    SOLAR_RISK draws from the same spreads, but needs hundreds of simulations where this needs six.
    """
    doubts = DOUBTS | dict(doubts)
    climate = doubts.pop("climate") * is_estimate(project)
    mains = _TENTH * doubts.pop("mains_offset") * mains_spread(project) / MAINS_SPREAD
    doubts["sunshine_factor"] = math.hypot(doubts["sunshine_factor"], climate)
    changes = [
        keeping_months(project, {key: _moved(project, key, 1 + sign * _TENTH * doubt)})
        for key, doubt in doubts.items()
        for sign in (-1, 1)
    ]
    changes += [
        {"mains_offset": (project.demand.mains_offset or 0) + k} for k in (-mains, mains) if k
    ]
    for key, (low, high, middle) in in_project(of_pool(project), project).items():
        changes += [
            {key: (middle or 0) + sign * _TENTH * (high - low) / 2 / TRIANGLE} for sign in (-1, 1)
        ]
    saving, *others = vary_all(with_size_fixed(project), [{}, *changes], "first_year_saving")
    moves = np.array(others) - saving
    down, up = (math.hypot(*moves[side]) for side in (moves < 0, moves > 0))
    return float(saving - down), float(saving + up)


def _moved(project: Project, key: str, by: float) -> float:
    quantity = SUNSHINE if key == "sunshine_factor" else KEYS[key].quantity
    assert quantity
    return min(max((current(project, KEYS[key]) or 0.0) * by, quantity.low), quantity.high)
