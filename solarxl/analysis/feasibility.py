"""The parts of a study. Each is worked out once, and only if something asks for it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import wraps
from typing import Any, TypeVar

from solarxl import notices
from solarxl.analysis import contract, optimum, ranges, risk, whatif
from solarxl.analysis.rivals import ranking as compare
from solarxl.errors import InputError
from solarxl.notices import ERROR, WARNING, Notice
from solarxl.project import checks
from solarxl.project.appraisal import Appraisal
from solarxl.project.checks import money
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import GIVEN
from solarxl.project.outputs import OUTPUTS, prepare, shown
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import choose
from solarxl.reports.study import words
from solarxl.reports.study.inputs import StudyInputs

T = TypeVar("T")

NO_COMPARISON = notices.kind(ERROR, "no_comparison", "A study cannot compare the rivals")
NO_BEST_SIZE = notices.kind(ERROR, "no_best_size", "A study finds no best size", "objective")
NO_SENSITIVITY = notices.kind(
    ERROR, "no_sensitivity", "A study cannot move its inputs so far", "sensitivity_change"
)
NO_DRAWS = notices.kind(ERROR, "no_draws", "A study's random draws fail", "risk_ranges")
NO_CONTRACT = notices.kind(ERROR, "no_contract", "A study cannot work out its contract")
UNPRICED_RIVAL = notices.kind(WARNING, "unpriced_rival", "A rival's price is only partly given")
ODD_TERM = notices.kind(WARNING, "contract_odd", "A term of a contract is far from what is likely")

RIVALS = ("heat_pump", "pv", "pool_cover", "pool_heat_pump")
_UNSOUND_PRICE = ("price_rough", "energy_price_odd")
_FAR_OFF = 4.0  # times what is expected, beyond which a term is probably in another unit
_NEAR_THE_QUOTE = 0.2  # further off, another size would seem to win by its price alone


def once(work: Callable[[Any], T]) -> Callable[[Any], T]:
    """A function of a study that keeps its value, or else its refusal."""

    @wraps(work)
    def get(study: Any) -> T:
        if work not in study.kept:
            try:
                study.kept[work] = work(study)
            except InputError as error:
                study.kept[work] = error
        found: T = study.kept[work]
        if isinstance(found, InputError):
            raise found
        return found

    return get


def _once(work: Callable[[Any], T]) -> T:
    return property(once(work))  # type: ignore[return-value]


class Study:
    """The cells of ``spans``, ``aim`` and ``change`` are read by the part that needs them."""

    def __init__(self, terms: StudyInputs, spans: Rows, aim: Rows, change: Rows) -> None:
        self.terms, self._spans, self._aim, self._change = terms, spans, aim, change
        self.kept: dict[object, object] = {}

    @_once
    def project(self) -> Project:
        return prepare(self.terms.proposed, *OUTPUTS)

    @property
    def by_days(self) -> bool:
        return self.terms.by_days

    @property
    def measure(self) -> str:
        """The output by which options, sizes and risks are told."""
        return "pool_days_gained" if self.by_days else "npv"

    @_once
    def appraisal(self) -> Appraisal:
        return Appraisal([self.project])

    @_once
    def figures(self) -> dict[str, Any]:
        return {name: shown(name, each.of(self.appraisal)[0]) for name, each in OUTPUTS.items()}

    @_once
    def breakeven_fuel_price(self) -> float | None:
        """None, too, for a saving that is stated with no word of the price that it is at, and for
        a pool alone that does not burn the project's fuel.
        """
        project = self.project
        if project.money.states_saving and "fuel_price" not in project.given:
            return None
        if not project.has_hot_water and (
            "pool_fuel_price" in project.given or not project.pool.shares_fuel
        ):
            return None
        try:
            if project.tariff.prices_fuel:  # its mean price, with all of its prices moved alike
                factor = (
                    whatif.breakeven(project, KEYS["price_factor"]) / project.heater.price_factor
                )
                return project.heater.unit_price * factor
            return whatif.breakeven(project, KEYS["fuel_price"])
        except InputError:
            return None

    @_once
    def options(self) -> dict[str, compare.RankedOption]:
        """A cover is none for a pool that has one."""
        had = ("pool_cover", "solar_and_pool_cover") if self.project.pool.pool_cover else ()
        return {
            name: own for name, own in compare.outcomes(self.project).items() if name not in had
        }

    @property
    def npvs(self) -> dict[str, float]:
        """Of the options that have a price."""
        found = {name: outcome.cells["npv"] for name, outcome in self.options.items()}
        return {name: npv for name, npv in found.items() if isinstance(npv, float)}

    def option(self, name: str) -> words.Option:
        if self.by_days and name == "keep":
            return words.Option("As it is", "the pool as it is")
        owned = words.WITH_OWNED_PV if "pv_owned" in self.terms.given else {}
        return (words.OPTIONS | words.OF_A_POOL | owned)[name]

    @property
    def rivals(self) -> list[str]:
        """The options that are one purchase, other than solar thermal."""
        return [name for name in RIVALS if name in self.options]

    @property
    def best_option(self) -> str:
        return max(self.npvs, key=self.npvs.__getitem__)

    @_once
    def unquoted_price(self) -> float | None:
        """What the system would cost if it were priced as the other sizes are."""
        project = self.terms.any_size
        try:
            return prepare(project, "investment").price.gross
        except InputError:
            return None

    @_once
    def sizes_are_priced(self) -> bool:
        """Beside a quote, a price that is rough or in another money counts as none."""
        _ = self.project  # whose error this part shares
        if not self.terms.is_quoted:
            return True
        try:
            doubts = checks.warnings(prepare(self.terms.any_size, "investment"))
        except InputError:
            return False
        return not any(doubt.code in _UNSOUND_PRICE for doubt in doubts)

    @_once
    def sizes_are_weighed(self) -> bool:
        """Whether the other sizes' prices go with the quote, if there is one."""
        if not (self.sizes_are_priced and self.terms.is_quoted):
            return self.sizes_are_priced
        quote, price = self.project.price.gross, self.unquoted_price or 0.0
        same_money = bool(self.terms.currency) or "area_cost" in self.terms.given
        return same_money and abs(price - quote) <= _NEAR_THE_QUOTE * quote

    @_once
    def objective(self) -> str:
        if cells.is_skipped(self._aim):
            return "npv"
        typed = cells.text("objective", cells.single("objective", self._aim))
        try:
            return choose("objective", typed, optimum.OBJECTIVES)
        except InputError:  # which lists other words for these as well
            raise InputError(
                f"`objective` is '{typed}': choose npv, lcoh, fraction or days."
            ) from None

    @_once
    def best(self) -> optimum.Best | None:
        """None if the other sizes have no price."""
        return optimum.best(self.terms.any_size, self.objective) if self.sizes_are_priced else None

    @_once
    def moves(self) -> Rows:
        """The rows of SOLAR_SENSITIVITY, but for inputs that move nothing, such as a rate of 0."""
        name, given = "sensitivity_change", not cells.is_skipped(self._change)
        change = whatif.read_changes(name, self._change) if given else None
        first, *rest = whatif.sensitivity(self.project, self.measure, change)[1:]
        return [first, *(row for row in rest if row[5])]

    @_once
    def spans(self) -> dict[str, ranges.Range]:
        if cells.is_skipped(self._spans):
            return risk.usual_for(self.project)
        return risk.of_pool(self.project) | ranges.read("risk_ranges", self._spans)

    @_once
    def moving_spans(self) -> dict[str, ranges.Range]:
        """Less those that make no difference, such as a price's to days of swimming."""
        swings = {
            row[0]: row[5] for row in whatif.sensitivity(self.project, self.measure, self.spans)
        }
        return {name: span for name, span in self.spans.items() if swings.get(name)}

    @_once
    def draws(self) -> risk.Spread:
        return risk.spread(self.project, self.spans, self.measure)

    @_once
    def contracts(self) -> dict[str, dict[str, Any]]:
        """The figures of each scheme that is described."""
        found = {}
        for scheme in contract.described(self.project):
            spans = {} if scheme == "sale" else self.spans
            spans = {name: span for name, span in spans.items() if name in risk.OF_THE_HEAT}
            rows = contract.contract(self.project, scheme, spans or None)
            found[scheme] = {str(name): value for name, value, _ in rows}
        return found

    @_once
    def own_notices(self) -> list[Notice]:
        """What is wrong in the study of a project, beside what is wrong in the project."""
        if self.fails("project"):
            return self._lacking_price()
        parts = (
            ("options", NO_COMPARISON, "The comparison fails."),
            ("best", NO_BEST_SIZE, "The search fails, so no best size is found."),
            ("moves", NO_SENSITIVITY, "The inputs cannot be moved in turn."),
            ("draws", NO_DRAWS, "The random draws fail."),
            ("contracts", NO_CONTRACT, "The contract cannot be worked out."),
        )
        faults = [
            kind(f"{opening} {error.notice.marked}", kind.key or error.notice.key)
            for part, kind, opening in parts
            if (error := self.fails(part))
        ]
        faults += () if self.fails("options") else self._of_rivals()
        return [*faults, *(() if self.fails("contracts") else self._of_contracts())]

    def _of_contracts(self) -> Iterator[Notice]:
        keys = self.project.decisions
        if promised := keys.guaranteed_yield:
            expected = self.contracts["guarantee"]["expected_kwh"]
            if not 1 / _FAR_OFF < promised / expected < _FAR_OFF:
                yield ODD_TERM(
                    f"`guaranteed_yield` is {promised:,g} kWh, where {expected:,.0f} are expected: "
                    "check that it is in kWh, for the whole plant and for one year."
                )
        if price := keys.heat_price:
            own = self.contracts["sale"]["customer_heat_cost"]
            if own > 0 and not 1 / _FAR_OFF < price / own < _FAR_OFF:
                yield ODD_TERM(
                    f"`heat_price` is {price:g}, where the present heater's heat costs {own:.4g}: "
                    "check that it is for a kWh."
                )

    def _lacking_price(self) -> list[Notice]:
        """The project's check only warns of a pool that has none."""
        with suppress(InputError):
            if missing := self.terms.proposed.price.missing:
                return [replace(money.NO_PRICE(missing.notice.marked), level=ERROR)]
        return []

    def _of_rivals(self) -> Iterator[Notice]:
        yield from self.options["solar_thermal"].doubts
        for name in self.rivals:
            outcome, price = self.options[name], f"{name}_cost"
            yield from outcome.doubts
            if self.project.origin(price) == GIVEN:
                yield from (UNPRICED_RIVAL(lack.marked, price) for lack in outcome.missing[:1])

    @_once
    def doubts(self) -> list[Notice]:
        """Every error and warning of a study whose project can be worked out."""
        return [*self.own_notices, *checks.warnings(self.project)]

    def fails(self, part: str) -> InputError | None:
        try:
            getattr(self, part)
        except InputError as error:
            return error
        return None
