"""Estimate the likely range of the first year's saving from a few simulations."""

import math
from collections.abc import Mapping
from statistics import NormalDist

import numpy as np

from solarxl.analysis.ranges import current, in_project, keeping_months
from solarxl.analysis.risk import (
    MAINS_SPREAD,
    TRIANGLE,
    USUAL_SPREADS,
    mains_spread,
    weather_ranges,
)
from solarxl.project.keys import KEYS
from solarxl.project.keys.roof import SUNSHINE
from solarxl.project.outputs import vary_all
from solarxl.project.overrides import with_size_fixed
from solarxl.project.project import Project
from solarxl.reading.quantities import SHARE, Quantity
from solarxl.weather.mains import rule_for
from solarxl.weather.places import grid

_FACTORS = ("price_factor", "demand_factor", "sunshine_factor")
# DOUBTS has the standard deviations of SOLAR_RISK's triangles and of an estimated climate.
# ALLOWED has the values that people may give in their place.
DOUBTS = {key: round(USUAL_SPREADS[key] / TRIANGLE, 3) for key in _FACTORS}
DOUBTS["climate"] = round(grid.ERROR, 3)
ALLOWED = dict.fromkeys(DOUBTS, Quantity("fraction", 0, 0.5, hint=SHARE.hint))
DOUBTS["mains_offset"] = round(MAINS_SPREAD / TRIANGLE, 1)
ALLOWED["mains_offset"] = Quantity("K", 0, 5)

_DECILE = NormalDist().inv_cdf(0.9)  # standard deviations from the mean to the 90th percentile


def is_estimate(project: Project) -> bool:
    """Return whether any of the climate comes from the world grid."""
    return project.site.about.estimated > 0


def likely_saving(project: Project, doubts: Mapping[str, float]) -> tuple[float, float]:
    """Return the 10th and 90th percentiles of the first year's saving.

    ``doubts`` replace those of DOUBTS. Each is tried alone at those percentiles, and the effects
    add in squares. SOLAR_RISK draws from the same spreads, but needs hundreds of simulations where
    this needs about ten.
    """
    of_rule = rule_for(project.site.source, project.defaults.is_2026).doubt
    doubts = DOUBTS | {"mains_offset": round(of_rule / TRIANGLE, 1)} | dict(doubts)
    climate = doubts.pop("climate")
    mains = _DECILE * doubts.pop("mains_offset") * mains_spread(project) / of_rule
    if is_estimate(project):
        doubts["sunshine_factor"] = math.hypot(doubts["sunshine_factor"], climate)
    changes = [
        keeping_months(project, {key: _scaled(project, key, 1 + sign * _DECILE * doubt)})
        for key, doubt in doubts.items()
        for sign in (-1, 1)
    ]
    if mains:
        offset = project.demand.mains_offset or 0
        changes += [{"mains_offset": offset - mains}, {"mains_offset": offset + mains}]
    for key, (low, high, middle) in in_project(weather_ranges(project), project).items():
        reach = _DECILE * (high - low) / 2 / TRIANGLE
        changes += [{key: (middle or 0) - reach}, {key: (middle or 0) + reach}]
    saving, *others = vary_all(with_size_fixed(project), [{}, *changes], "first_year_saving")
    moves = np.array(others) - saving
    down, up = (math.hypot(*moves[side]) for side in (moves < 0, moves > 0))
    return float(saving - down), float(saving + up)


def _scaled(project: Project, key: str, by: float) -> float:
    """Return the key's value times a factor, kept within the key's range."""
    quantity = SUNSHINE if key == "sunshine_factor" else KEYS[key].quantity
    assert quantity
    return min(max((current(project, KEYS[key]) or 0.0) * by, quantity.low), quantity.high)
