"""Seeded Monte Carlo over the ranges that the user gives."""

import math
from typing import NamedTuple

import numpy as np

from solarxl.analysis import ranges
from solarxl.analysis.ranges import Range
from solarxl.engine import Array
from solarxl.project.appraisal import BATCH, Appraisal
from solarxl.project.outputs import OUTPUTS, prepare, shown
from solarxl.project.overrides import with_size_fixed
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.weather.places import grid

BINS = 12
SHARES = (10, 50, 90)
TRIANGLE = math.sqrt(6)  # a triangle's half-width, in standard deviations
OF_THE_HEAT = ("sunshine_factor", "demand_factor")  # the ranges that a promise of heat allows for

# Our assumptions, for when no ranges are given.
USUAL_SPREADS = {
    "sunshine_factor": 0.1,
    "demand_factor": 0.25,
    "price_factor": 0.25,
    "cost_factor": 0.15,
}
MAINS_SPREAD = 7.0  # K: the most by which the correlation is known to miss; see docs/methods.md


def usual_ranges(*keys: str, estimated: float = 0.0) -> dict[str, Range]:
    """Triangles. ``estimated`` is the share of the sunshine that comes from the world grid.

    The grid's error adds to the variance.
    """
    sunshine = math.hypot(USUAL_SPREADS["sunshine_factor"], TRIANGLE * grid.ERROR * estimated)
    spreads = USUAL_SPREADS | {"sunshine_factor": sunshine}
    return {key: Range(1 - spreads[key], 1 + spreads[key], 1) for key in keys}


def of_the_heat(project: Project) -> dict[str, Range]:
    return usual_ranges(*OF_THE_HEAT, estimated=project.site.about.estimated)


def appraise_draws(project: Project, spans: dict[str, Range]) -> list[Appraisal]:
    """The draws, in batches. The design stays as it is while its circumstances vary."""
    design, keys = with_size_fixed(project), project.decisions
    draws = ranges.sample(ranges.in_project(spans, project), int(keys.draws), int(keys.seed))
    draws = [ranges.keeping_months(project, draw) for draw in draws]
    batches = (draws[start : start + BATCH] for start in range(0, len(draws), BATCH))
    return [
        Appraisal([prepare(design.changed(draw), "npv") for draw in batch]) for batch in batches
    ]


def describe(spans: dict[str, Range]) -> str:
    return "; ".join(
        f"{key} {span.low:.4g} to {span.high:.4g}" for key, span in sorted(spans.items())
    )


class Spread(NamedTuple):
    """An output over the draws."""

    exceeded: dict[int, float]  # the value that so many per cent of the draws exceed
    mean: float
    chance_of_loss: float
    size: int  # the number of draws
    lacking: int  # the draws that have no such output
    histogram: Rows  # from, to and the share of the draws


def spread(project: Project, spans: dict[str, Range], output: str) -> Spread:
    batches = appraise_draws(project, spans)
    values = np.concatenate([OUTPUTS[output].of(batch) for batch in batches])
    npv = np.concatenate([batch.flow.npv for batch in batches])
    # A draw that never pays back lies above all the others, and one with no IRR below them.
    ranked = np.sort(np.where(np.isnan(values), -np.inf if output == "irr" else np.inf, values))
    with np.errstate(invalid="ignore"):
        exceeded = {share: float(np.quantile(ranked, 1 - share / 100)) for share in SHARES}
    finite, count = values[np.isfinite(values)], len(values)
    loss, histogram = float((npv < 0).mean()), _histogram(finite, count)
    return Spread(exceeded, float(values.mean()), loss, count, count - len(finite), histogram)


def usual_for(project: Project) -> dict[str, Range]:
    keys = [key for key in USUAL_SPREADS if key not in project.main_load.ignored_keys]
    spans = usual_ranges(*keys, estimated=project.site.about.estimated) | of_pool(project)
    if doubt := mains_spread(project):
        spans["mains_offset"] = Range(-doubt, doubt, 0)
    return spans


def of_pool(project: Project) -> dict[str, Range]:
    """The wind at an outdoor pool, and its humidity unless a file has that."""
    doubts = {key: d for load in project.loads for key, d in load.weather_doubts.items()}
    middles = {key: float(key in ranges.FACTORS) for key in doubts}
    return {key: Range(mid - doubts[key], mid + doubts[key], mid) for key, mid in middles.items()}


def mains_spread(project: Project) -> float:
    """0 where nothing rests on the correlation. It keeps the mains well below set_temp."""
    if "mains_temp" in project.given or not project.has_hot_water or project.money.states_saving:
        return 0.0
    room = project.demand.set_temp - project.demand.water.warmest_mains
    return min(MAINS_SPREAD, math.floor(room / 2))


def risk(project: Project, spans: dict[str, Range] | None, output: str) -> Rows:
    spans = spans or usual_for(project)
    found = spread(project, spans, output)
    rows: Rows = [["statistic", output, "meaning"]]
    for share, value in found.exceeded.items():
        meaning = (
            f"{output} is higher than this in {share}% of the draws, and lower in {100 - share}%"
        )
        rows.append([f"P{share}", shown(output, value), meaning])
    lacking = f"; {found.lacking} have no {output}" * bool(found.lacking)
    return [
        *rows,
        ["mean", shown(output, found.mean), "the average of the draws"],
        ["chance_of_loss", found.chance_of_loss, "the share of the draws whose NPV is below zero"],
        ["draws", float(found.size), describe(spans) + lacking],
        ["histogram_from", "histogram_to", "share_of_draws"],
        *found.histogram,
    ]


def _histogram(values: Array, total: int) -> Rows:
    if not len(values):
        return []
    low, high = values.min(), values.max()
    margin = max(abs(low) * 0.01, 1e-6) * (high - low <= 1e-9 * max(abs(low), 1))
    counts, edges = np.histogram(values, BINS, (low - margin, high + margin))
    return np.column_stack([edges[:-1], edges[1:], counts / total]).tolist()
