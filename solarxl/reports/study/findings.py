"""What a study finds, in sentences for its reader. The wording of the gain is the StudyBenefit's."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from solarxl.analysis.sizing.base import OUT_OF_REACH, BestSize
from solarxl.project.appraisal import at_price
from solarxl.project.checks import defaults
from solarxl.project.keys import KEYS
from solarxl.reports import check_band
from solarxl.reports.study.formatting import fixed, percent, rounded
from solarxl.weather.places import grid

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study

# The outcomes, which formulas test. With BEATEN, solar pays but a rival pays better.
PAYS, BEATEN, EVEN, LOSES, NO_SYSTEM, DAYS = "pays", "beaten", "even", "loses", "none", "days"
NO_PRICE = "no price"  # the outcome while a price is missing, which is no verdict
NOTHING = "None."  # the finding on a system whose size is 0

Finding = Callable[["Study"], str]


def outcome(study: Study) -> str:
    """Return the verdict in one word."""
    return study.benefit.outcome() if study.figures["area"] else NO_SYSTEM


def verdict(study: Study) -> str:
    """Return the few sentences with which the report opens."""
    sentences = ["Provisional: see the warning below."] if study.warnings else []
    sentences += study.benefit.verdict()
    sentences += _target_sentences(study)
    for load in study.load_findings:
        sentences += load.verdict_remarks()
    sentences.append(study.benefit.contract_remark())
    return " ".join(filter(None, sentences))


def _target_sentences(study: Study) -> list[str]:
    """Say whether the proposed system meets its target, and if it is over the budget.

    A saved classic study has an example target, so it is told nothing.
    """
    if not study.inputs.is_2026:
        return []
    sentences = [note.fact for note in defaults.target_notes(study.project)]
    if defaults.is_over_budget(study.project):
        budget = study.inputs.amount(study.project.decisions.budget or 0.0)
        sentences.append(f"The proposal is over the budget of {budget}.")
    return sentences


def reaches_target(study: Study) -> bool:
    """Return whether the best size was held to a target for the solar share, and reaches it."""
    found = study.best.notices if study.best else []
    return any(notice.code == defaults.TARGET_MET.code for notice in found)


def system(study: Study) -> str:
    """Describe the system that is proposed, and what it delivers."""
    figures, inputs = study.figures, study.inputs
    if not figures["area"]:
        return "None: its size is 0."
    has_own_rating = inputs.given.keys() & {"eta0", "frta"}
    collectors = "collectors" if has_own_rating else f"{inputs.shown('collector')} collectors"
    return study.benefit.system(
        f"{rounded(figures['area'], 1)} m² of {collectors} at a tilt of {fixed(figures['tilt'])}°"
    )


def price(study: Study) -> str:
    """Say what the system costs, how it is paid for, and which parts are replaced."""
    if not study.figures["area"]:
        return NOTHING
    inputs, cost = study.inputs, study.project.price
    if cost.missing:
        return f"No installed price is given, and none is guessed. {_replaced_parts(study)}"
    source = "as quoted" if inputs.is_quoted else f"by {inputs.pricing}"
    costs = f"It costs {inputs.amount(cost.gross)} {source}"
    if cost.net < cost.gross:
        costs += f", or {inputs.amount(cost.net)} after grants"
    if cost.later_grant:
        costs += f", which come over {inputs.shown('grant_years')} years"
    sentences = [f"{costs}."]
    if study.project.money.loan_share:
        part, rate, years = map(inputs.shown, ("loan_share", "loan_rate", "loan_years"))
        whole = "the price" if cost.later_grant else "that"
        sentences.append(f"{part} of {whole} is borrowed, at {rate} over {years} years.")
    return " ".join([*sentences, _replaced_parts(study)])


def _replaced_parts(study: Study) -> str:
    project, amount = study.project, study.inputs.amount
    if project.price.missing:  # At a price of 1, each part's cost is its share.
        shares = at_price(project, 1.0).wear.parts
        parts = [f"the {n} ({percent(s, 1)} of the price) every {y:g} years" for n, s, y in shares]
    else:
        parts = [f"the {n} ({amount(cost)}) every {y:g} years" for n, cost, y in project.wear.parts]
    if project.money.replaced_parts:
        parts.append("the parts listed under Assumptions")
    return f"Replaced: {'; '.join(parts)}." if parts else "No part is taken to be replaced."


def size(study: Study) -> str:
    """Describe the best size, or say why there is none."""
    inputs, benefit = study.inputs, study.benefit
    if not study.is_priced:
        return _size_without_price(study)
    if not (study.sizes_are_weighed and (best := study.best)):
        return "No other size is weighed in the report, as only this one has been quoted."
    basis = f"By {inputs.pricing}"
    if inputs.is_quoted and not inputs.scales_quote:
        basis += " in the place of the quote"
    if not best.built:
        return benefit.no_size(basis)
    out_of_reach = [n for n in best.notices if n.code == OUT_OF_REACH.code]
    if out_of_reach:
        nearest = f"{_design(best)}. {benefit.size_result(best.figures)}"
        return f"{check_band.fact(out_of_reach[0])[:-1]}: {nearest}"
    return f"{basis}, {benefit.size_aim()} is {_design(best)}. {benefit.size_result(best.figures)}"


def _size_without_price(study: Study) -> str:
    opening = "No size can be called the best while a price is missing."
    if not (best := study.best):
        return opening
    if not best.built:
        return f"{opening} {check_band.fact(best.notices[0])}"
    return (
        f"{opening} The smallest that supplies {study.inputs.shown('target_fraction')} is "
        f"{_design(best)}, which gives {percent(best.figures['solar_fraction'], 1)}."
    )


def _design(best: BestSize) -> str:
    """Describe a size by its area, its tilt, its tank and any absorbers."""
    design = f"{rounded(best.figures['area'], 1)} m² at {fixed(best.figures['tilt'])}°"
    if litres := best.figures["tank_volume"]:
        design += f" with {fixed(litres)} litres"
    for load in best.project.loads:
        if load.own_area:
            design += f", and {rounded(load.own_area, 1)} m² of absorbers"
    return design


def cheapest_for_days(study: Study) -> str:
    """Return the aim of a size that is chosen by its days of swimming, as a noun phrase."""
    if days := study.project.pool.target_days:
        return f"the cheapest size for {days:g} days"
    return "the cheapest size for most of the days within reach"


def risk(study: Study) -> str:
    """Say how far the gain may vary, and which input matters most."""
    if not study.figures["area"]:
        return NOTHING
    spread = study.benefit.risk()
    largest = KEYS[study.swings[0].key].label.lower()
    return f"{spread} Of the single inputs, the {largest} matters most."


def energy_prices(study: Study) -> str:
    """Name the source and the date of each energy price that the study takes from us."""
    if not study.inputs.is_2026:
        return ""
    return " ".join(note.fact for note in defaults.energy_price_notes(study.project))


def basis(study: Study) -> str:
    """Say how firm the climate, the method and the prices are."""
    sentences = [_climate(study.figures["estimated_share"])]
    if study.project.model.method == "hourly":
        sentences.append("One year is simulated hour by hour.")
    else:
        sentences.append("One year is simulated month by month (f-chart).")
    prices = {**study.benefit.fuel_prices, "investment": "the system"}
    built_in = study.project.currency.euro_defaults
    if general := " and ".join(noun for key, noun in prices.items() if key in built_in):
        sentences.append(
            f"The price of {general} is a general figure in euros of 2020: confirm it locally."
        )
    return " ".join(sentences)


def _climate(estimated_share: float) -> str:
    if not estimated_share:
        return "The climate comes from weather data for the site or its neighbourhood."
    estimate = "partly an estimate" if estimated_share < 1 else "an estimate"
    return (
        f"The climate is {estimate} from a world grid, which is good to about "
        f"{percent(grid.ERROR)} in sunshine."
    )
