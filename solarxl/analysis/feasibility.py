"""The questions that a feasibility study asks of a project, beyond those of the other analyses."""

from collections.abc import Iterator
from typing import NamedTuple

from solarxl.analysis import contract, optimum, risk, sensitivity
from solarxl.analysis.breakeven import breakeven
from solarxl.analysis.contract import HeatSale, YieldGuarantee
from solarxl.analysis.ranges import Range
from solarxl.analysis.rivals import ranking
from solarxl.analysis.rivals.energy import SOLAR
from solarxl.analysis.rivals.ranking import Comparison
from solarxl.analysis.sensitivity import Swing
from solarxl.analysis.sizing.base import OUT_OF_REACH, REPORTED, BestSize
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind, marked
from solarxl.project import checks
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import GIVEN
from solarxl.project.outputs import is_priced, lacks_price, prepare
from solarxl.project.project import Project

UNPRICED_RIVAL = kind(WARNING, "unpriced_rival", "A rival's price is only partly given")
_UNPRICED_CONTRACT = kind(WARNING, "contract_unpriced", "A study lacks a price for its contract")
ODD_TERM = kind(WARNING, "contract_odd", "A term of a contract is far from what is likely")

_UNSOUND_PRICE = ("price_rough", "energy_price_odd")  # codes of warnings
_STAND_IN_PRICE = 0.1  # for a kWh; any price would do
_FAR_OFF = 4.0  # times what is expected, beyond which a term is probably in another unit
_NEAR_THE_QUOTE = 0.2  # as a share; further off, another size would win by its price alone


class Contracts(NamedTuple):
    """The contracts that a project describes. A scheme that it does not describe is None."""

    guarantee: YieldGuarantee | None
    sale: HeatSale | None


def breakeven_fuel_price(project: Project) -> float | None:
    """Return the price of a unit of fuel at which the NPV is zero, or None if there is none.

    There is none for a saving that is stated without its fuel price, nor if the main load does not
    pay that price. Under a tariff it is the mean price, with all of the tariff's prices moved alike.
    """
    if lacks_price(project, "npv"):
        return None
    if project.money.states_saving and "fuel_price" not in project.given:
        return None
    if project.main_load.has_own_fuel_price:
        return None
    try:
        if project.tariff.prices_fuel:
            factor = breakeven(project, KEYS["price_factor"]) / project.heater.price_factor
            return project.heater.unit_price * factor
        return breakeven(project, KEYS["fuel_price"])
    except InputError:
        return None


def compare_rivals(project: Project) -> Comparison:
    """Return the comparison, leaving out options that buy what is there already, such as a cover."""
    comparison = ranking.compare(project)
    redundant = comparison.option_set.redundant
    options = {name: option for name, option in comparison.options.items() if name not in redundant}
    return comparison._replace(options=options)


def rival_warnings(project: Project, comparison: Comparison) -> Iterator[Notice]:
    """Yield the warnings about each single purchase, and about any price that is only partly given."""
    yield from comparison.options[SOLAR].warnings
    for name in comparison.rivals:
        option, price_key = comparison.options[name], f"{name}_cost"
        yield from option.warnings
        if project.origin(price_key) == GIVEN and option.missing:
            yield UNPRICED_RIVAL(option.missing[0].marked, price_key)


def unquoted_price(any_size: Project) -> float | None:
    """Return the price of a project that has no quote, or None if nothing prices it."""
    try:
        return any_size.result("investment")
    except InputError:
        return None


def has_sound_price(any_size: Project) -> bool:
    """Return whether a project has a price that is neither rough nor in another currency."""
    try:
        warnings = checks.warnings(prepare(any_size, "investment"))
    except InputError:
        return False
    return not any(warning.code in _UNSOUND_PRICE for warning in warnings)


def is_near_quote(price: float, quote: float) -> bool:
    """Return whether a price is so near a quote that sizes priced in that way can stand beside it."""
    return abs(price - quote) <= _NEAR_THE_QUOTE * quote


def smallest_for_target(project: Project) -> BestSize:
    """Return the smallest size that reaches target_fraction, for a project that lacks a price.

    Stand-in prices rank the sizes, so the result has no figure of money, and only the notices about
    the target.
    """
    stand_ins: dict[str, float | None] = {"budget": None, "fuel_saving": None}
    if project.price.missing:
        stand_ins["investment"] = project.price.usual
    while missing := project.changed(stand_ins).energy_prices.missing:
        stand_ins[missing.notice.key] = project.heater.unit_kwh * _STAND_IN_PRICE
    priced = project.changed(stand_ins)
    sizing = optimum.sizing_for(priced)
    search = sizing.search("fraction")
    target = project.decisions.target_fraction or 0.0
    if (design := search.cheapest_reaching(target)) is None:
        reason = OUT_OF_REACH(
            f"No size reaches the target of {target:.0%}, as {sizing.obstacle(target)}. The sizes "
            f"tried reach at most {search.highest_score():.1%}",
            advice="lower `target_fraction`.",
        )
        return BestSize(project, False, {}, [reason])
    sized = search.project(design)
    return BestSize(sized, True, {n: sized.result(n) for n in REPORTED if not is_priced(n)}, [])


def influential_inputs(
    project: Project, output: str, change: dict[str, Range] | float | None
) -> list[Swing]:
    """Return the largest swing and all others that move the output, which a rate of 0 does not."""
    largest, *others = sensitivity.swings(project, output, change)
    return [largest, *(swing for swing in others if swing.size != 0)]


def influential_ranges(project: Project, output: str, spans: dict[str, Range]) -> dict[str, Range]:
    """Return the ranges that move the output. A price does not move the days of swimming."""
    sizes = {swing.key: swing.size for swing in sensitivity.swings(project, output, spans)}
    return {key: span for key, span in spans.items() if sizes[key] != 0}


def priced_schemes(project: Project) -> list[str]:
    """Return the schemes that a project describes, but for those that need a price which it lacks."""
    lacking = {
        "sale": lacks_price(project, "npv"),
        "guarantee": "penalty_price" not in project.given and lacks_price(project, "bill_saving"),
    }
    return [scheme for scheme in contract.described_schemes(project) if not lacking[scheme]]


def contracts(project: Project, spans: dict[str, Range]) -> Contracts:
    """Return the contracts that a project describes.

    A guarantee allows for those of the study's ranges that bear on the heat.
    """
    schemes = priced_schemes(project)
    heat_spans = {key: span for key, span in spans.items() if key in risk.HEAT_KEYS}
    return Contracts(
        contract.guarantee(project, heat_spans) if "guarantee" in schemes else None,
        contract.sale(project) if "sale" in schemes else None,
    )


def contract_warnings(project: Project, found: Contracts) -> Iterator[Notice]:
    """Yield a warning for each term of a contract that looks as if it were in another unit."""
    if lacking := set(contract.described_schemes(project)) - set(priced_schemes(project)):
        keys = [k for scheme in lacking for k in contract.SCHEME_KEYS[scheme] if k in project.given]
        yield _UNPRICED_CONTRACT(
            f"The contract of {marked(sorted(keys) or ['contract_years'], ' and ')} is left out, as "
            "it needs a price that is missing."
        )
    promised, price = project.decisions.guaranteed_yield, project.decisions.heat_price
    if promised and found.guarantee:
        expected = found.guarantee.expected_kwh
        if _is_far_off(promised, expected):
            yield ODD_TERM(
                f"`guaranteed_yield` is {promised:,g} kWh, where {expected:,.0f} are expected",
                advice="check that it is in kWh, for the whole plant and for one year.",
            )
    if price and found.sale:
        cost = found.sale.customer_heat_cost
        if cost > 0 and _is_far_off(price, cost):
            yield ODD_TERM(
                f"`heat_price` is {price:g}, where the present heater's heat costs {cost:.4g}",
                advice="check that it is for a kWh.",
            )


def _is_far_off(given: float, expected: float) -> bool:
    return not 1 / _FAR_OFF < given / expected < _FAR_OFF
