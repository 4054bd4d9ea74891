"""Search whole collectors, standard tanks and tilts for the best design.

Each objective has one peak along the collector count and along the tilt, so the search climbs
those, and tries every tank size.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from solarxl.project.appraisal import Appraisal
from solarxl.project.keys.price import Price
from solarxl.project.outputs import OUTPUTS, prepare
from solarxl.project.project import Project

_FINALISTS = 3  # the number of tanks for which count and tilt are searched together
_TARGET_OUTPUTS = {"fraction": "solar_fraction", "days": "pool_days"}  # by objective

TankSize = float | None  # in litres; None leaves the tank, if there is one, to the rule of thumb


class Design(NamedTuple):
    """One candidate of a search. Its fields are project keys."""

    collectors: int
    tank_volume: TankSize
    tilt: float


class Space(NamedTuple):
    """The designs that a search considers: each count up to the most, with each tank and tilt."""

    most_collectors: int
    tanks: list[TankSize]
    tilts: list[float]


def climb(score: Callable[[int], float], start: int, low: int, high: int) -> int:
    """Return the whole number from ``low`` to ``high`` at which a score with one peak is highest.

    The step doubles after each gain, and halves when neither direction gains.
    """
    best, step = min(max(start, low), high), 1
    while step:
        tried = (min(max(best + move, low), high) for move in (step, -step))
        better = next((place for place in tried if score(place) > score(best)), None)
        if better is None:
            step //= 2
        else:
            best, step = better, step * 2
    return best


def last_true(holds: Callable[[int], bool], high: int) -> int:
    """Return the last count from 1 to ``high`` at which a condition holds, or 0 if it never does.

    Once the condition fails, it must fail for every higher count.
    """
    low = 0
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if holds(middle) else (low, middle - 1)
    return low


class Search:
    """A search of one space for one objective. Each design is simulated at most once.

    ``project(design)`` gives the project with a design. ``score(design)`` is higher for a better
    design, so it is the negative of a cost.
    """

    def __init__(self, base: Project, objective: str, space: Space) -> None:
        self.base, self.space = base, space
        self.output = _TARGET_OUTPUTS.get(objective, objective)
        self.project, self.score = cache(self._project), cache(self._score)
        # Each climb starts where the last one ended, and the first at the project's own design.
        self._count = max(round(base.collector.collectors), 1)
        self._tilt_index = int(np.argmin(np.abs(np.array(space.tilts) - base.roof.tilt)))

    def best(self) -> Design | None:
        """Return the design with the highest score, or None if no collector fits."""
        rough = filter(None, map(self._roughly_best_with, self.space.tanks))
        finalists = sorted(rough, key=self.score)[-_FINALISTS:]
        return max(map(self._refined, finalists), key=self.score, default=None)

    def best_reaching(self, target: float, by_share: "Search") -> Design | None:
        """Return the design with the highest score among those that reach a solar fraction.

        With each tank, the search climbs from the smallest field that reaches the target.
        ``by_share`` is the same search by the solar fraction.
        """
        designs = []
        for tank in self.space.tanks:
            if not (fewest := by_share._fewest_reaching(target, tank, math.inf)):
                continue

            def score(count: int, fewest: Design = fewest) -> float:
                return self.score(fewest._replace(collectors=count))

            count = climb(score, fewest.collectors, fewest.collectors, self.most_affordable(tank))
            designs += [fewest, fewest._replace(collectors=count)]
        reaching = (design for design in designs if by_share.score(design) >= target)
        return max(reaching, key=self.score, default=None)

    def cheapest_reaching(self, target: float) -> Design | None:
        """Return the cheapest design whose score reaches the target, or None if none does."""
        best, price = None, math.inf
        for tank in reversed(self.space.tanks):
            if found := self._fewest_reaching(target, tank, price):
                best, price = found, self._price(found.collectors, tank).gross
        return best

    def highest_score(self) -> float:
        """Return the highest score among the largest fields that the tanks allow."""
        designs = [
            self._with_best_tilt(count, tank)
            for tank in self.space.tanks
            if (count := self.most_affordable(tank))
        ]
        return max(map(self.score, designs), default=0.0)

    def most_affordable(self, tank: TankSize = None) -> int:
        """Return the most collectors that the roof and the budget allow with this tank."""
        most = self.space.most_collectors
        if tank:
            most = min(most, int(tank / self.base.collector.collector_area))
        if (budget := self.base.decisions.budget) is None:
            return most
        return last_true(lambda count: self._price(count, tank).outlay <= budget, most)

    def _project(self, design: Design) -> Project:
        changes = {
            key: None if value is None else float(value) for key, value in design._asdict().items()
        }
        return prepare(self.base.changed(changes), "npv")

    def _score(self, design: Design) -> float:
        value = float(OUTPUTS[self.output].of(Appraisal([self.project(design)]))[0])
        if math.isnan(value):
            return -math.inf
        return -value if self.output == "lcoh" else value

    def _price(self, count: int, tank: TankSize) -> Price:
        return self.project(Design(count, tank, self.space.tilts[0])).price

    def _with_best_tilt(self, count: int, tank: TankSize) -> Design:
        tilts = self.space.tilts
        self._tilt_index = climb(
            lambda i: self.score(Design(count, tank, tilts[i])), self._tilt_index, 0, len(tilts) - 1
        )
        return Design(count, tank, tilts[self._tilt_index])

    def _roughly_best_with(self, tank: TankSize) -> Design | None:
        """Find the best count at the latest tilt, and then the best tilt for that count."""
        if not (most := self.most_affordable(tank)):
            return None
        tilt = self.space.tilts[self._tilt_index]
        self._count = climb(lambda n: self.score(Design(n, tank, tilt)), self._count, 1, most)
        return self._with_best_tilt(self._count, tank)

    def _refined(self, rough: Design) -> Design:
        """Find the best count with the same tank, trying each count at its own best tilt."""
        tank, self._tilt_index = rough.tank_volume, self.space.tilts.index(rough.tilt)
        most = self.most_affordable(tank)
        count = climb(
            lambda n: self.score(self._with_best_tilt(n, tank)), rough.collectors, 1, most
        )
        return self._with_best_tilt(count, tank)

    def _fewest_reaching(self, target: float, tank: TankSize, ceiling: float) -> Design | None:
        """Find the smallest field that reaches the target with this tank, for at most ``ceiling``."""
        affordable = self.most_affordable(tank)
        most = last_true(lambda n: self._price(n, tank).gross <= ceiling, affordable)
        if not most or self.score(self._with_best_tilt(most, tank)) < target:
            return None
        too_few = last_true(lambda n: self.score(self._with_best_tilt(n, tank)) < target, most)
        return self._with_best_tilt(too_few + 1, tank)
