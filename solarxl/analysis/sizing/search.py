"""Search whole collectors, standard tanks and tilts for the best design.

Each objective has one peak along the collector count and along the tilt, so the search climbs
those, and tries every tank size.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from solarxl import limits
from solarxl.analysis import pool_absorbers
from solarxl.engine import plant
from solarxl.errors import NUM, InputError
from solarxl.project.appraisal import Appraisal
from solarxl.project.keys.price import Price
from solarxl.project.outputs import OUTPUTS, prepare
from solarxl.project.project import Project

TILT_STEP = 5

_LADDER = (100, 120, 150, 200, 250, 300, 400, 500, 600, 750)
_TANKS = (50, 80, *(size * 10**power for power in range(6) for size in _LADDER))
_TANK_DAYS = (0.1, 5.0)  # tanks tried, in days of demand
_LEAST_YIELD = 60.0  # kWh/m² a year of demand below which no larger field is tried
_FINALISTS = 3  # tanks for which count and tilt are searched together
_AIMS = {"fraction": "solar_fraction", "days": "pool_days"}  # the output that has a target


Tank = float | None  # None follows the area, by the rule of thumb


class Design(NamedTuple):
    collectors: int
    tank_volume: Tank
    tilt: float


class Space(NamedTuple):
    most_collectors: int
    tanks: list[Tank]
    tilts: list[float]


def tanks_are_free(project: Project) -> bool:
    """Then a search would take the largest tank that it is offered."""
    return project.price.area_cost is not None and not project.price.litre_cost


def space(project: Project) -> Space:
    """The designs that are considered."""
    keys, panel = project.decisions, project.collector.collector_area
    totals = project.tank_year.totals if project.has_hot_water else [0.0] * plant.ALL_COLUMNS
    load = totals[plant.LOAD]
    serves_pool = (
        project.pool.takes_field or not project.has_hot_water
    )  # which may have no area yet
    for_pool = pool_absorbers.MOST_SHARE * (project.pool.pool_area or 0) * serves_pool
    area = max(load / _LEAST_YIELD + for_pool, (1 if not project.has_hot_water else 4) * panel)
    if keys.roof_area is not None:
        area = min(max(keys.roof_area - project.pool.absorbers, 0), area)
    most = math.floor(area / panel + 1e-9)
    limits.SEARCH_COLLECTORS.check(most, f"A search of {most:,} collectors (set roof_area)")
    low, high = (days * project.result("daily_volume") for days in _TANK_DAYS)
    high *= load / (load - totals[plant.SPACE_LOAD] - totals[plant.RECIRCULATION_LOAD] or 1)
    tanks: list[Tank] = [
        float(size) for size in _TANKS if min(low, area * 20) <= size <= max(high, 300)
    ]
    if project.tank.is_kept:
        tanks = [project.tank.tank_volume]
    elif tanks_are_free(project):
        tanks = [None]
    least, steepest = keys.tilt_min, keys.tilt_max
    if least > steepest:
        raise InputError(f"tilt_min is {least:g}, above tilt_max, {steepest:g}: swap them.", NUM)
    tilts = sorted(
        {least, steepest, *(float(t) for t in range(0, 91, TILT_STEP) if least < t < steepest)}
    )
    if project.roof.plane_irradiation or project.roof.tracks:
        # A known total hides the effect of tilt, and an axis is not a roof.
        tilts = [project.roof.tilt]
    elif project.roof.rows > 1:
        tilts = [tilt for tilt in tilts if not project.changed({"tilt": tilt}).roof.rows_overlap]
        if not tilts:
            raise InputError("The rows overlap at every tilt up to tilt_max: raise it.", NUM)
    return Space(most, tanks, tilts)


def climb(score: Callable[[int], float], start: int, low: int, high: int) -> int:
    """The peak of a function of whole numbers, by steps that double while they gain and then halve."""
    best, step = min(max(start, low), high), 1
    while step:
        tried = (min(max(best + move, low), high) for move in (step, -step))
        better = next((place for place in tried if score(place) > score(best)), None)
        best, step = (best, step // 2) if better is None else (better, step * 2)
    return best


def last_true(holds: Callable[[int], bool], high: int) -> int:
    """The last count from 1 to ``high`` at which a falling condition holds, or 0."""
    low = 0
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if holds(middle) else (low, middle - 1)
    return low


class Search:
    def __init__(self, base: Project, objective: str) -> None:
        self.base = prepare(base, "npv")
        self.space = space(self.base)
        self.output = _AIMS.get(objective, objective)
        self.project, self.score = cache(self._project), cache(self._score)
        self.count = max(round(base.collector.collectors), 1)  # where each climb starts
        self.slope = int(np.argmin(np.abs(np.array(self.space.tilts) - base.roof.tilt)))

    def _project(self, design: Design) -> Project:
        change = {
            key: None if value is None else float(value) for key, value in design._asdict().items()
        }
        return prepare(self.base.changed(change), "npv")

    def _score(self, design: Design) -> float:
        value = float(OUTPUTS[self.output].of(Appraisal([self.project(design)]))[0])
        return -math.inf if math.isnan(value) else -value if self.output == "lcoh" else value

    def price(self, count: int, tank: Tank) -> Price:
        return self.project(Design(count, tank, self.space.tilts[0])).price

    def affordable(self, tank: Tank) -> int:
        """The most collectors that the roof and the budget allow with this tank."""
        most = self.space.most_collectors
        if tank:
            most = min(most, int(tank / self.base.collector.collector_area))
        if (budget := self.base.decisions.budget) is None:
            return most
        return last_true(lambda count: self.price(count, tank).outlay <= budget, most)

    def tilted(self, count: int, tank: Tank) -> Design:
        """With the best tilt."""
        tilts = self.space.tilts
        self.slope = climb(
            lambda i: self.score(Design(count, tank, tilts[i])), self.slope, 0, len(tilts) - 1
        )
        return Design(count, tank, tilts[self.slope])

    def roughly_best_with(self, tank: Tank) -> Design | None:
        """The best count at the latest tilt, and then the best tilt for that count."""
        if not (most := self.affordable(tank)):
            return None
        tilt = self.space.tilts[self.slope]
        self.count = climb(lambda n: self.score(Design(n, tank, tilt)), self.count, 1, most)
        return self.tilted(self.count, tank)

    def refined(self, rough: Design) -> Design:
        """The best count with this tank, each count at its own best tilt."""
        tank, self.slope = rough.tank_volume, self.space.tilts.index(rough.tilt)
        most = self.affordable(tank)
        count = climb(lambda n: self.score(self.tilted(n, tank)), rough.collectors, 1, most)
        return self.tilted(count, tank)

    def best(self) -> Design | None:
        rough = filter(None, map(self.roughly_best_with, self.space.tanks))
        finalists = sorted(rough, key=self.score)[-_FINALISTS:]
        return max(map(self.refined, finalists), key=self.score, default=None)

    def fewest_reaching(self, target: float, tank: Tank, ceiling: float) -> Design | None:
        """With this tank, at a price no higher than ``ceiling``."""
        most = last_true(lambda n: self.price(n, tank).gross <= ceiling, self.affordable(tank))
        if not most or self.score(self.tilted(most, tank)) < target:
            return None
        short = last_true(lambda n: self.score(self.tilted(n, tank)) < target, most)
        return self.tilted(short + 1, tank)

    def highest_score(self) -> float:
        """Of the largest field that each tank allows."""
        designs = [
            self.tilted(n, tank) for tank in self.space.tanks if (n := self.affordable(tank))
        ]
        return max(map(self.score, designs), default=0.0)

    def cheapest_reaching(self, target: float) -> Design | None:
        best, price = None, math.inf
        for tank in reversed(self.space.tanks):
            if found := self.fewest_reaching(target, tank, price):
                best, price = found, self.price(found.collectors, tank).gross
        return best
