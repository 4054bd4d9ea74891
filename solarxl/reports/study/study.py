"""The results of one study. Each is worked out once, and only if something asks for it."""

import math
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from solarxl.analysis import feasibility, optimum, ranges, risk
from solarxl.analysis.feasibility import Contracts
from solarxl.analysis.ranges import Range
from solarxl.analysis.rivals.ranking import Comparison
from solarxl.analysis.sensitivity import Swing
from solarxl.analysis.sizing.base import BestSize
from solarxl.errors import InputError
from solarxl.notices import Notice
from solarxl.project import checks
from solarxl.project.appraisal import at_price
from solarxl.project.outputs import OUTPUTS, available, lacks_price, prepare
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import choose
from solarxl.reports.study import faults, labels
from solarxl.reports.study.benefit import StudyBenefit
from solarxl.reports.study.hot_water import HotWaterFindings
from solarxl.reports.study.inputs import StudyInputs
from solarxl.reports.study.load_findings import LoadFindings, MainLoadFindings
from solarxl.reports.study.money import MoneyBenefit
from solarxl.reports.study.pool import PoolAloneFindings, PoolBesideWaterFindings
from solarxl.reports.study.pool_days import DaysBenefit
from solarxl.reports.study.unpriced import UnpricedBenefit

T = TypeVar("T")

# By the output that measures the main load's benefit.
_BENEFITS: dict[str, type[StudyBenefit]] = {
    "npv": MoneyBenefit,
    "pool_days_gained": DaysBenefit,
    "solar_kwh": UnpricedBenefit,
}
# By the load's name. A further load that is not listed has nothing of its own to say.
_MAIN_FINDINGS: dict[str, type[MainLoadFindings]] = {
    "water": HotWaterFindings,
    "pool": PoolAloneFindings,
}
_FURTHER_FINDINGS: dict[str, type[LoadFindings]] = {"pool": PoolBesideWaterFindings}


def once(work: Callable[[Any], T]) -> Callable[[Any], T]:
    """Make a function of a study remember its value, or else the InputError that it raised."""

    @wraps(work)
    def get(study: Any) -> T:
        if work not in study.remembered:
            try:
                study.remembered[work] = work(study)
            except InputError as error:
                study.remembered[work] = error
        found: T = study.remembered[work]
        if isinstance(found, InputError):
            raise found
        return found

    return get


def _result(work: Callable[[Any], T]) -> T:
    """Declare a property that is worked out ``once``."""
    return property(once(work))  # type: ignore[return-value]


class Study:
    """The analyses of one project, with the objects that word them.

    A result that cannot be worked out raises InputError, and leaves the others standing. That is
    why the cells of ``objective``, ``spans`` and ``change`` are read only by the results that need
    them.
    """

    def __init__(self, inputs: StudyInputs, objective: Rows, spans: Rows, change: Rows) -> None:
        self.inputs = inputs
        self._objective_cells, self._span_cells, self._change_cells = objective, spans, change
        self.remembered: dict[object, object] = {}

    # The project

    @_result
    def project(self) -> Project:
        """The system as it is proposed."""
        project = self.inputs.proposed
        return prepare(project, *(available(project) if self.inputs.is_2026 else OUTPUTS))

    @_result
    def figures(self) -> dict[str, float]:
        """Every output of the project, with NaN where there is none."""
        found = {name: self.project.result(name) for name in available(self.project)}
        return dict.fromkeys(OUTPUTS, math.nan) | found

    @_result
    def is_priced(self) -> bool:
        """Whether the study has all the prices that a verdict needs. A classic one must have them."""
        return not (self.inputs.is_2026 and lacks_price(self.inputs.proposed, "npv"))

    @_result
    def pays_when_free(self) -> bool:
        """Whether the system would gain if it cost nothing."""
        return at_price(self.project).result("npv") > 0

    @property
    def measure(self) -> str:
        """The output by which options, sizes and risks are judged."""
        measure = self.inputs.proposed.main_load.measure
        return "solar_kwh" if measure == "npv" and not self.is_priced else measure

    @_result
    def breakeven_fuel_price(self) -> float | None:
        """The price of fuel at which the NPV is zero, or None if there is none."""
        return feasibility.breakeven_fuel_price(self.project)

    # The wording

    @_result
    def benefit(self) -> StudyBenefit:
        """The wording of the gain, in money or in days."""
        return _BENEFITS[self.measure](self)

    @_result
    def main_findings(self) -> MainLoadFindings:
        """The findings on the load that the field is sized for."""
        return _MAIN_FINDINGS[self.project.main_load.name](self)

    @_result
    def load_findings(self) -> list[LoadFindings]:
        """The findings on each load, with the main one first."""
        further = (
            _FURTHER_FINDINGS.get(load.name, LoadFindings) for load in self.project.loads[1:]
        )
        return [self.main_findings, *(kind(self) for kind in further)]

    def option_name(self, name: str) -> labels.Option:
        """Return what this study calls an option."""
        names = {**labels.OPTIONS, **labels.POOL_OPTIONS, **self.benefit.option_names}
        if "pv_owned" in self.inputs.given:
            names |= labels.OWNED_PV_OPTIONS
        return names[name]

    # The rivals

    @_result
    def comparison(self) -> Comparison:
        """Solar thermal beside its rivals."""
        return feasibility.compare_rivals(self.project)

    # Other sizes

    @_result
    def unquoted_price(self) -> float | None:
        """What the system would cost if it were priced as the other sizes are."""
        return feasibility.unquoted_price(self.inputs.any_size)

    @_result
    def sizes_are_priced(self) -> bool:
        """Whether other sizes have a price. Beside a quote, an unsound one counts as none."""
        _ = self.project  # This result shares the project's error.
        if self.inputs.is_2026:
            return self.is_priced
        return not self.inputs.is_quoted or feasibility.has_sound_price(self.inputs.any_size)

    @_result
    def sizes_are_weighed(self) -> bool:
        """Whether the other sizes have prices that go with the quote, if there is one."""
        if self.inputs.is_2026 or not (self.sizes_are_priced and self.inputs.is_quoted):
            return self.sizes_are_priced
        is_same_money = bool(self.inputs.currency) or "area_cost" in self.inputs.given
        price, quote = self.unquoted_price or 0.0, self.project.price.gross
        return is_same_money and feasibility.is_near_quote(price, quote)

    @_result
    def objective(self) -> str:
        """What the best size is best for."""
        if cells.is_skipped(self._objective_cells):
            return "npv"
        typed = cells.text("objective", cells.single("objective", self._objective_cells))
        try:
            return choose("objective", typed, optimum.OBJECTIVES)
        except InputError:  # Its message would list the other words for these four as well.
            raise InputError(
                f"`objective` is '{typed}': choose npv, lcoh, fraction or days."
            ) from None

    @_result
    def best(self) -> BestSize | None:
        """The best size. With no price it is the smallest that reaches a target, or else None."""
        if self.sizes_are_priced:
            return optimum.best(self.inputs.any_size, self.objective)
        if self.measure == "solar_kwh" and self.project.decisions.target_fraction:
            return feasibility.smallest_for_target(self.inputs.any_size)
        return None

    # Sensitivity and risk

    @_result
    def swings(self) -> list[Swing]:
        """The inputs that move the measure, with the largest swing first."""
        change = None
        if not cells.is_skipped(self._change_cells):
            change = ranges.read_or_share("sensitivity_change", self._change_cells)
        return feasibility.influential_inputs(self.project, self.measure, change)

    @_result
    def spans(self) -> dict[str, Range]:
        """The ranges that the risk is drawn from."""
        if cells.is_skipped(self._span_cells):
            return risk.usual_for(self.project)
        return risk.weather_ranges(self.project) | ranges.read("risk_ranges", self._span_cells)

    @_result
    def influential_spans(self) -> dict[str, Range]:
        """Those of the ranges that make a difference to the measure."""
        return feasibility.influential_ranges(self.project, self.measure, self.spans)

    @_result
    def spread(self) -> risk.Spread:
        """The spread of the measure over the random draws."""
        return risk.spread(self.project, self.spans, self.measure)

    # Contracts

    @_result
    def contracts(self) -> Contracts:
        """The contracts that the project describes. Only a guarantee needs the ranges."""
        has_guarantee = "guarantee" in feasibility.priced_schemes(self.project)
        return feasibility.contracts(self.project, self.spans if has_guarantee else {})

    # Notices

    @_result
    def faults(self) -> list[Notice]:
        """What is wrong in the study, beside what is wrong in its project."""
        return faults.find(self)

    @_result
    def warnings(self) -> list[Notice]:
        """Every error and warning of a study whose project can be worked out."""
        return [*self.faults, *checks.warnings(self.project)]
