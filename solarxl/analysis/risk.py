"""Estimate the spread of a result by seeded Monte Carlo draws over ranges of the inputs."""

import math
from typing import NamedTuple

import numpy as np

from solarxl.analysis import ranges
from solarxl.analysis.ranges import Range
from solarxl.engine import Array
from solarxl.project.appraisal import BATCH, Appraisal
from solarxl.project.outputs import lacks_price, prepare
from solarxl.project.outputs import values as values_of
from solarxl.project.overrides import with_size_fixed
from solarxl.project.project import Project
from solarxl.weather import mains
from solarxl.weather.places import grid

BINS = 12  # of the histogram
SHARES = (10, 50, 90)  # the percentages of the draws for P10, P50 and P90
TRIANGLE = math.sqrt(6)  # a triangle's half-width, in standard deviations
HEAT_KEYS = ("sunshine_factor", "demand_factor")  # the ranges that a promise of heat allows for

# These half-widths are our assumptions, for when no ranges are given.
USUAL_SPREADS = {
    "sunshine_factor": 0.1,
    "demand_factor": 0.25,
    "price_factor": 0.25,
    "cost_factor": 0.15,
}
MAINS_SPREAD = mains.MainsRule.CLASSIC.doubt  # K: the largest doubt of any rule


class Bin(NamedTuple):
    """One bar of a histogram."""

    low: float
    high: float
    share: float  # of all the draws


class Spread(NamedTuple):
    """An output over the draws. A figure is NaN if it rests on draws that have no such output."""

    exceeded: dict[int, float]  # for each of SHARES, the value that so many per cent exceed
    mean: float
    chance_of_loss: float  # the share of the draws whose NPV is below zero; NaN with no price
    draws: int
    lacking: int  # the number of draws that have no such output
    histogram: list[Bin]


def spread(project: Project, spans: dict[str, Range], output: str) -> Spread:
    """Return the spread of an output when the inputs are drawn from these ranges."""
    has_npv = not lacks_price(project, "npv")
    batches = appraise_draws(project, spans, output)
    values = np.concatenate([values_of(batch, output) for batch in batches])
    npv = np.concatenate([batch.flow.npv for batch in batches]) if has_npv else None
    # A draw that never pays back lies above all the others, and one with no IRR below them.
    ranked = np.sort(np.where(np.isnan(values), -np.inf if output == "irr" else np.inf, values))
    with np.errstate(invalid="ignore"):
        exceeded = {share: _finite(np.quantile(ranked, 1 - share / 100)) for share in SHARES}
    finite = values[np.isfinite(values)]
    return Spread(
        exceeded=exceeded,
        mean=_finite(values.mean()),
        chance_of_loss=math.nan if npv is None else float((npv < 0).mean()),
        draws=len(values),
        lacking=len(values) - len(finite),
        histogram=_histogram(finite, len(values)),
    )


def appraise_draws(project: Project, spans: dict[str, Range], *outputs: str) -> list[Appraisal]:
    """Return the draws in batches. The design stays as it is while its circumstances vary."""
    design, keys = with_size_fixed(project), project.decisions
    draws = ranges.sample(ranges.in_project(spans, project), int(keys.draws), int(keys.seed))
    draws = [ranges.keeping_months(project, draw) for draw in draws]
    batches = (draws[start : start + BATCH] for start in range(0, len(draws), BATCH))
    needed = outputs if lacks_price(project, "npv") else ("npv", *outputs)
    return [Appraisal([prepare(design.changed(d), *needed) for d in batch]) for batch in batches]


def usual_for(project: Project) -> dict[str, Range]:
    """Return all the ranges that a project is drawn from if none are given."""
    keys = [key for key in USUAL_SPREADS if key not in project.main_load.ignored_keys]
    spans = usual_ranges(*keys, estimated=project.site.about.estimated) | weather_ranges(project)
    if doubt := mains_spread(project):
        spans["mains_offset"] = Range(-doubt, doubt, 0)
    return spans


def usual_ranges(*keys: str, estimated: float = 0.0) -> dict[str, Range]:
    """Return the usual triangular range of each of these factors.

    ``estimated`` is the share of the sunshine that comes from the world grid, whose error adds to
    the variance of the sunshine.
    """
    sunshine = math.hypot(USUAL_SPREADS["sunshine_factor"], TRIANGLE * grid.ERROR * estimated)
    spreads = USUAL_SPREADS | {"sunshine_factor": sunshine}
    return {key: Range(1 - spreads[key], 1 + spreads[key], 1) for key in keys}


def heat_ranges(project: Project) -> dict[str, Range]:
    """Return the usual ranges of sunshine and demand, which a promise of heat allows for."""
    return usual_ranges(*HEAT_KEYS, estimated=project.site.about.estimated)


def weather_ranges(project: Project) -> dict[str, Range]:
    """Return the ranges of the weather that only some loads feel, such as the wind at a pool."""
    spans = {}
    for load in project.loads:
        for key, doubt in load.weather_doubts.items():
            middle = 1.0 if key in ranges.FACTORS else 0.0
            spans[key] = Range(middle - doubt, middle + doubt, middle)
    return spans


def mains_spread(project: Project) -> float:
    """Return by how many K the estimated mains temperature may be wrong each way.

    It is 0 where nothing rests on the estimate, and it keeps the mains well below set_temp.
    """
    if "mains_temp" in project.given or not project.has_hot_water or project.money.states_saving:
        return 0.0
    room = project.demand.set_temp - project.demand.water.warmest_mains
    rule = mains.rule_for(project.site.source, project.defaults.is_2026)
    return min(rule.doubt, math.floor(room / 2))


def _finite(value: float) -> float:
    return float(value) if math.isfinite(value) else math.nan


def _histogram(values: Array, draws: int) -> list[Bin]:
    if not len(values):
        return []
    low, high = values.min(), values.max()
    if high - low <= 1e-9 * max(abs(low), 1):  # The draws are all alike, but bins need a width.
        margin = max(abs(low) * 0.01, 1e-6)
        low, high = low - margin, high + margin
    counts, edges = np.histogram(values, BINS, (low, high))
    return [Bin(*row) for row in np.column_stack([edges[:-1], edges[1:], counts / draws]).tolist()]
