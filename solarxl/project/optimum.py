"""Search whole collectors, standard tanks and tilts for the best design.

Each objective has one peak along the collector count and along the tilt, so the search climbs
those, and tries every tank size.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from solarxl import limits
from solarxl.cells import Rows
from solarxl.engine import plant
from solarxl.errors import NUM, InputError
from solarxl.project import check, thermal
from solarxl.project.appraisal import Appraisal
from solarxl.project.case import Case
from solarxl.project.keys.price import Price
from solarxl.project.outputs import OUTPUTS, prepare, shown

OBJECTIVES = {"npv": "npv", "lcoh": "lcoh", "fraction": "fraction"}
OBJECTIVES |= dict.fromkeys(("solar_fraction", "target_fraction", "cheapest"), "fraction")
TILT_STEP = 5

_LADDER = (100, 120, 150, 200, 250, 300, 400, 500, 600, 750)
_TANKS = (50, 80, *(size * 10**power for power in range(6) for size in _LADDER))
_TANK_DAYS = (0.1, 5.0)  # tanks tried, in days of demand
_LEAST_YIELD = 60.0  # kWh/m² a year of demand below which no larger field is tried
_FINALISTS = 3  # tanks for which count and tilt are searched together
REPORTED = (
    "collectors area tank_volume tilt solar_fraction solar_kwh investment first_year_saving npv "
    "payback lcoh"
).split()


class Design(NamedTuple):
    collectors: int
    tank_volume: float
    tilt: float


class Space(NamedTuple):
    most_collectors: int
    tanks: list[float]
    tilts: list[float]


def space(case: Case) -> Space:
    """The designs that are considered."""
    keys, panel = case.decisions, case.collector.collector_area
    load = thermal.simulate_all([case.system])[0].totals[plant.LOAD]
    area = max(load / _LEAST_YIELD, 4 * panel)
    if keys.roof_area is not None:
        area = min(keys.roof_area, area)
    most = math.floor(area / panel + 1e-9)
    limits.SEARCH_COLLECTORS.check(most, f"A search of {most:,} collectors (set roof_area)")
    low, high = (days * case.system.plant.daily_volume for days in _TANK_DAYS)
    tanks = [float(size) for size in _TANKS if min(low, area * 20) <= size <= max(high, 300)]
    least, steepest = keys.tilt_min, keys.tilt_max
    if least > steepest:
        raise InputError(f"tilt_min is {least:g}, above tilt_max, {steepest:g}: swap them.", NUM)
    tilts = sorted(
        {least, steepest, *(float(t) for t in range(0, 91, TILT_STEP) if least < t < steepest)}
    )
    if case.roof.plane_irradiation or case.roof.tracks:
        # A known total hides the effect of tilt, and an axis is not a roof.
        tilts = [case.roof.tilt]
    return Space(most, tanks, tilts)


def _climb(score: Callable[[int], float], start: int, low: int, high: int) -> int:
    """The peak of a function of whole numbers, by steps that double while they gain and then halve."""
    best, step = min(max(start, low), high), 1
    while step:
        tried = (min(max(best + move, low), high) for move in (step, -step))
        better = next((place for place in tried if score(place) > score(best)), None)
        best, step = (best, step // 2) if better is None else (better, step * 2)
    return best


def _last_true(holds: Callable[[int], bool], high: int) -> int:
    """The last count from 1 to ``high`` at which a falling condition holds, or 0."""
    low = 0
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if holds(middle) else (low, middle - 1)
    return low


class _Search:
    def __init__(self, base: Case, objective: str) -> None:
        self.base = prepare(base, "npv")
        self.space = space(self.base)
        self.output = "solar_fraction" if objective == "fraction" else objective
        self.case, self.score = cache(self._case), cache(self._score)
        self.count = max(round(base.collector.collectors), 1)  # where each climb starts
        self.slope = int(np.argmin(np.abs(np.array(self.space.tilts) - base.roof.tilt)))

    def _case(self, design: Design) -> Case:
        change = {key: float(value) for key, value in design._asdict().items()}
        return prepare(self.base.changed(change), "npv")

    def _score(self, design: Design) -> float:
        value = float(OUTPUTS[self.output].of(Appraisal([self.case(design)]))[0])
        return -math.inf if math.isnan(value) else -value if self.output == "lcoh" else value

    def price(self, count: int, tank: float) -> Price:
        return self.case(Design(count, tank, self.space.tilts[0])).price

    def affordable(self, tank: float) -> int:
        """The most collectors that the roof and the budget allow with this tank."""
        most = min(self.space.most_collectors, int(tank / self.base.collector.collector_area))
        if (budget := self.base.decisions.budget) is None:
            return most
        return _last_true(lambda count: self.price(count, tank).net <= budget, most)

    def tilted(self, count: int, tank: float) -> Design:
        """With the best tilt."""
        tilts = self.space.tilts
        self.slope = _climb(
            lambda i: self.score(Design(count, tank, tilts[i])), self.slope, 0, len(tilts) - 1
        )
        return Design(count, tank, tilts[self.slope])

    def roughly_best_with(self, tank: float) -> Design | None:
        """The best count at the latest tilt, and then the best tilt for that count."""
        if not (most := self.affordable(tank)):
            return None
        tilt = self.space.tilts[self.slope]
        self.count = _climb(lambda n: self.score(Design(n, tank, tilt)), self.count, 1, most)
        return self.tilted(self.count, tank)

    def refined(self, rough: Design) -> Design:
        """The best count with this tank, each count at its own best tilt."""
        tank, self.slope = rough.tank_volume, self.space.tilts.index(rough.tilt)
        most = self.affordable(tank)
        count = _climb(lambda n: self.score(self.tilted(n, tank)), rough.collectors, 1, most)
        return self.tilted(count, tank)

    def best(self) -> Design | None:
        rough = filter(None, map(self.roughly_best_with, self.space.tanks))
        finalists = sorted(rough, key=self.score)[-_FINALISTS:]
        return max(map(self.refined, finalists), key=self.score, default=None)

    def fewest_reaching(self, target: float, tank: float, ceiling: float) -> Design | None:
        """With this tank, at a price no higher than ``ceiling``."""
        most = _last_true(lambda n: self.price(n, tank).gross <= ceiling, self.affordable(tank))
        if not most or self.score(self.tilted(most, tank)) < target:
            return None
        short = _last_true(lambda n: self.score(self.tilted(n, tank)) < target, most)
        return self.tilted(short + 1, tank)

    def cheapest_reaching(self, target: float) -> Design | None:
        best, price = None, math.inf
        for tank in reversed(self.space.tanks):
            if found := self.fewest_reaching(target, tank, price):
                best, price = found, self.price(found.collectors, tank).gross
        return best


def optimum(case: Case, objective: str) -> Rows:
    settings = case.given
    for fixed in settings.keys() & {"investment", "fuel_saving"}:
        raise InputError(
            f"{fixed} is fixed, so every size would come out alike: leave it out, or add the pair "
            f'"{fixed}", "default"; cost_model or area_cost then prices each size.'
        )
    if objective == "fraction" and "target_fraction" not in settings:
        raise InputError('The objective needs a target: add a pair such as "target_fraction", 60%.')
    search = _Search(case, objective)
    if objective == "fraction":
        design = search.cheapest_reaching(settings["target_fraction"])
        if design is None:
            raise InputError(
                f"target_fraction is {settings['target_fraction']:g}, which no system within "
                "roof_area and budget reaches: lower it, or allow more.",
                NUM,
            )
    else:
        design = search.best()
    if design is None:
        return _report(search, None, "No collector fits roof_area and budget.")
    if objective == "npv" and search.score(design) <= 0:
        note = (
            f"No size pays back: the least bad, {design.collectors} × collector with "
            f"{design.tank_volume:g} litres, loses {-search.score(design):,.0f}."
        )
        return _report(search, None, note)
    return _report(search, design, "")


def _report(search: _Search, design: Design | None, note: str) -> Rows:
    case = search.case(design or Design(0, 5.0, search.base.roof.tilt))
    appraisal = Appraisal([case])
    notes: Sequence[str] = check.warnings(case, appraisal.years[0])
    if design and appraisal.flow.npv[0] < 0:
        note = "This system loses money: by NPV it is better to build nothing."
    rows: Rows = [["decision", "build" if design else "build nothing", ""]]
    rows += [
        [name, shown(name, OUTPUTS[name].of(appraisal)[0]), OUTPUTS[name].unit] for name in REPORTED
    ]
    return [*rows, ["note", " ".join([note, *notes]).strip(), ""]]
