"""What every kind of sizing shares: the objectives of money and of heat, and the result."""

import math
from abc import ABC, abstractmethod
from itertools import combinations
from typing import NamedTuple

from solarxl import limits, notices
from solarxl.analysis.sizing.search import Design, Search, Space, TankSize
from solarxl.errors import MISSING, NUM, InputError
from solarxl.notices import WARNING, Notice, kind
from solarxl.project import checks
from solarxl.project.checks import defaults
from solarxl.project.checks.hot_water import LEAST_TILT
from solarxl.project.outputs import prepare
from solarxl.project.project import Project

NONE_FITS = kind(WARNING, "no_size_fits", "No collector fits the roof and the budget")
_NONE_PAYS = kind(WARNING, "no_size_pays", "No size pays back")
_LOSES = kind(WARNING, "best_size_loses", "The size that best meets the objective loses money")
OUT_OF_REACH = kind(
    WARNING, "target_out_of_reach", "No size reaches the solar share aimed at", "target_fraction"
)
_FLAT = kind(WARNING, "best_tilt_flat", "The best tilt is too flat for rain to clean", "tilt_min")

# The outputs that describe every best size.
REPORTED = (
    "collectors area tank_volume tilt solar_fraction solar_kwh investment first_year_saving npv "
    "payback lcoh"
).split()

_NEARLY = 0.03  # a solar fraction this far below the highest is nearly as good
_TILT_STEP = 5  # degrees
# The keys that can put a solar fraction out of reach, and how each one does so.
_OBSTACLES = {
    "standby_loss": "the sun cannot serve standby_loss",
    "roof_area": "roof_area allows no more",
    "budget": "budget allows no more",
    "tank_max_temp": "tank_max_temp stops the tank's heating",
    "tilt_min": "tilt_min keeps the collector steep",
    "tilt_max": "tilt_max keeps the collector shallow",
}


class BestSize(NamedTuple):
    """The result of sizing a project."""

    project: Project  # with the best design, or with no collectors if it is best to build nothing
    built: bool
    figures: dict[str, float]  # those of REPORTED and then any of a pool; NaN where there is none
    notices: list[Notice]  # without the site's notes


class Sizing(ABC):
    """The way to size one kind of project. A subclass says which designs are worth trying."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._design_held_to_target: Design | None = None  # if the target overruled the objective

    @property
    @abstractmethod
    def most_area(self) -> float:
        """The m² of the largest field that is worth trying, whatever the roof allows."""

    def tanks(self, most_area: float) -> list[TankSize]:
        """Return the tanks to try with fields up to this area. By default no tank is chosen."""
        return [None]

    def describe(self, design: Design) -> str:
        """Return a design in a few words, for a notice."""
        return f"{design.collectors} × collector"

    @property
    def own_limit(self) -> str:
        """The clause that says why a solar fraction is out of reach, if no key is to blame."""
        return "even the largest field leaves the dullest weeks to the heater"

    def notes(self, sized: Project) -> list[Notice]:
        """Return what this kind of sizing assumed for the sized project."""
        return []

    def figures(self, sized: Project) -> dict[str, float]:
        """Return the figures that describe the sized project."""
        return {name: sized.result(name) for name in REPORTED}

    def space(self) -> Space:
        """Return the designs that a search considers."""
        project, area = self.project, self.most_area
        if (roof := project.decisions.roof_area) is not None:
            taken = sum(load.own_area for load in project.loads)
            area = min(max(roof - taken, 0), area)
        most = math.floor(area / project.collector.collector_area + 1e-9)
        limits.SEARCH_COLLECTORS.check(most, f"A search of {most:,} collectors (set roof_area)")
        return Space(most, self.tanks(area), _tilts(project))

    def search(self, objective: str) -> Search:
        """Return a search of this project's space, or raise InputError if it cannot be priced."""
        return Search(prepare(self.project, "npv"), objective, self.space())

    def best(self, objective: str) -> BestSize:
        """Return the best size for "npv", "lcoh" or "fraction". Only a pool's sizing knows "days"."""
        if objective == "days":
            raise InputError("The objective days is for a pool: give `pool_area`.", kind=MISSING)
        return self.best_field(objective)

    def best_field(self, objective: str) -> BestSize:
        """Return the best collectors, tank and tilt, with all other equipment left as it is."""
        if objective == "fraction":
            return self._cheapest_for_fraction()
        search = self.search(objective)
        design = search.best()
        if design is None:
            key = "roof_area" if "roof_area" in self.project.given else "budget"
            return self.result(
                search, None, NONE_FITS("No collector fits `roof_area` and `budget`.", key)
            )
        pays = objective != "npv" or search.score(design) > 0
        target = self.project.decisions.target_fraction
        if target and self.project.main_load.saves_fuel and (pays or self._insists_on_target):
            return self._best_reaching(search, design, target)
        if not pays:
            reason = _NONE_PAYS(
                f"No size pays back: the least bad, {self.describe(design)}, "
                f"loses {-search.score(design):,.0f}."
            )
            return self.result(search, None, reason)
        return self.result(search, design)

    @property
    def _insists_on_target(self) -> bool:
        """Whether the target decides the size even if no size pays, or if none can reach it.

        A classic project's does not. Studies that were saved with those defaults all hold an
        example target, which must not make them propose a loss or the largest field.
        """
        return self.project.defaults.is_2026

    def _best_reaching(self, search: Search, best: Design, target: float) -> BestSize:
        """Return the best size that reaches the target, even if it loses money.

        If none does, a project that insists on its target gets the nearest size, with a warning.
        """
        by_share = self.search("fraction")
        if by_share.score(best) >= target:
            return self.result(search, best)
        if design := search.best_reaching(target, by_share):
            self._design_held_to_target = design
            return self.result(search, design)
        if not self._insists_on_target:
            return self.result(search, best)
        highest = by_share.highest_score()
        within = "" if self.project.decisions.budget is None else " within the budget"
        reason = OUT_OF_REACH(
            f"No size{within} reaches the target of {target:.0%}, as {self.obstacle(target)}. The "
            f"sizes tried reach at most {highest:.1%}, and this one comes near that",
            advice="lower `target_fraction`.",
        )
        return self.result(search, search.best_reaching(highest - _NEARLY, by_share), reason)

    def result(self, search: Search, design: Design | None, *reasons: Notice) -> BestSize:
        """Return the result for a design, or for building nothing, and pass on its warnings."""
        if design is None:
            sized = prepare(self.project.changed({"collectors": 0.0}), "npv")
            warnings = list(checks.input_warnings(self.project))
        else:
            sized = search.project(design)
            warnings = [*checks.warnings(sized), *_flat_tilt_warnings(search, sized)]
        for warning in warnings:
            notices.warn(warning)
        found = list(reasons)
        if design and sized.result("npv") < 0 and sized.result("load_kwh"):
            found.append(_LOSES("This system loses money: by NPV it is better to build nothing."))
        if design:
            found += self._target_notes(sized, design)
        found += [*self.notes(sized), *warnings]
        return BestSize(sized, design is not None, self.figures(sized), found)

    def _target_notes(self, sized: Project, design: Design) -> list[Notice]:
        """Say whether the target is met. A classic project is told so only where it matters."""
        notes = list(defaults.target_notes(sized))
        if self._insists_on_target or design == self._design_held_to_target:
            return notes
        return [note for note in notes if note.code == defaults.TARGET_MISSED.code]

    def _cheapest_for_fraction(self) -> BestSize:
        if (target := self.project.given.get("target_fraction")) is None:
            raise InputError(
                'The objective needs a target: add a pair such as "target_fraction", 60%.',
                key="target_fraction",
                kind=MISSING,
            )
        search = self.search("fraction")
        if (design := search.cheapest_reaching(target)) is None:
            obstacle = self.obstacle(target)
            raise InputError(
                f"`target_fraction` is {target:g}, but at most {search.highest_score():.3f} can be "
                f"reached, as {obstacle}: lower the target.",
                NUM,
            )
        return self.result(search, design)

    def obstacle(self, target: float) -> str:
        """Say why a solar fraction is out of reach: blame the fewest keys that keep it so."""
        given = [name for name in _OBSTACLES if name in self.project.given]
        for names in filter(None, (*combinations(given, 1), *combinations(given, 2), given)):
            unhindered = type(self)(self.project.changed(dict.fromkeys(names)))
            if unhindered.search("fraction").highest_score() >= target:
                return " and ".join(_OBSTACLES[name] for name in names)
        return self.own_limit


def _tilts(project: Project) -> list[float]:
    """Return the tilts to try, from the flattest."""
    least, most = project.decisions.tilt_min, project.decisions.tilt_max
    if least > most:
        raise InputError(f"tilt_min is {least:g}, above tilt_max, {most:g}: swap them.", NUM)
    if project.roof.plane_irradiation or project.roof.tracks:
        # A known total hides the effect of tilt, and an axis is not a roof.
        return [project.roof.tilt]
    between = (float(tilt) for tilt in range(0, 91, _TILT_STEP) if least < tilt < most)
    tilts = sorted({least, most, *between})
    if project.roof.rows > 1:
        tilts = [tilt for tilt in tilts if not project.changed({"tilt": tilt}).roof.rows_overlap]
        if not tilts:
            raise InputError("The rows overlap at every tilt up to tilt_max: raise it.", NUM)
    return tilts


def _flat_tilt_warnings(search: Search, sized: Project) -> list[Notice]:
    """Warn if the search chose a tilt at which glass stays dirty.

    A flat thermosiphon has a warning of its own.
    """
    was_chosen, is_glazed = len(search.space.tilts) > 1, not sized.collector.is_unglazed
    if not (was_chosen and is_glazed and sized.loop.pumped and sized.roof.tilt < LEAST_TILT):
        return []
    fact = f"The best tilt, {sized.roof.tilt:g}°, is too flat for rain to clean the glass"
    return [_FLAT(fact, advice=f"set `tilt_min` to {LEAST_TILT:g}.")]
