"""The two commitments of Tsilingiris (1999): a guaranteed yield, and the sale of heat."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solarxl import notices
from solarxl.analysis import risk
from solarxl.analysis.ranges import Range
from solarxl.engine import Array, cashflow, plant
from solarxl.engine.cashflow import Terms
from solarxl.errors import CONFLICT, NUM, InputError
from solarxl.project.appraisal import Appraisal
from solarxl.project.project import Project
from solarxl.project.simulation import accuracy
from solarxl.reading.cells import Rows

SCHEMES = {"guarantee": "guarantee", "sale": "sale", "sell": "sale", "heat_sale": "sale"}

_TERMS = {
    "guarantee": ("guaranteed_yield", "penalty_price", "confidence"),
    "sale": ("heat_price", "heat_price_escalation"),
}
_LEAST_ERROR = 1e-9  # so that a heat known for certain is a very narrow bell


def described(project: Project) -> list[str]:
    """The schemes of which a project gives a term. contract_years alone may be of either."""
    found = [scheme for scheme, keys in _TERMS.items() if not project.given.keys().isdisjoint(keys)]
    return found or list(_TERMS) * ("contract_years" in project.given)


def refuse_pool(project: Project) -> None:
    if project.pool.exists:
        raise InputError(
            "`pool_area` is given, but the model's error is known for hot water alone: leave the pool "
            "out of a guarantee, and of a check against a meter.",
            kind=CONFLICT,
        )


def is_in_loop(project: Project) -> bool:
    """Whether the meter is, and so counts the heat into the tank."""
    if project.decisions.meter_place != "loop":
        return False
    refuse_pool(project)
    if project.tank_system.method != "hourly":
        raise InputError("f-chart has no loop for `meter_place`: drop `method`.", kind=CONFLICT)
    return True


def contract(project: Project, scheme: str, spans: dict[str, Range] | None) -> Rows:
    years, term = project.money.years, project.decisions.contract_years
    if term > years:
        raise InputError(
            f"`contract_years` is {term:g}, past the horizon of {years:g}: raise `years`.", NUM
        )
    appraisal = Appraisal([project])
    if _metered(appraisal)[0] <= 0:
        raise InputError(
            "The system delivers no heat to contract for: check its size.", NUM, key="area"
        )
    if scheme == "sale":
        rows = _sale(project, appraisal, term)
    else:
        refuse_pool(project)
        rows = _guarantee(project, appraisal, term, spans or risk.of_the_heat(project))
    return [[scheme, "value", "meaning"], ["contract_years", term, "the term"], *rows]


def _metered(appraisal: Appraisal) -> Array:
    """The counted heat, less what no meter sees, such as the loss of a cylinder that is gone."""
    counted = 1 - appraisal.value("money.yield_margin")
    if is_in_loop(appraisal.projects[0]):
        return (
            appraisal.tank_total(plant.COLLECTED) - appraisal.tank_total(plant.PIPE_LOSS)
        ) * counted
    return appraisal.counted_heat - appraisal.tank_total(plant.CREDIT) * counted


class _Heat(NamedTuple):
    """The heat in each draw and year of the term. A real year's lies about it, in a normal bell."""

    mean: Array
    spread: Array

    def chance(self, promise: float) -> float:
        """That the last year reaches it."""
        from scipy.special import ndtr

        return float(ndtr((self.mean[:, -1] - promise) / self.spread[:, -1]).mean())

    def promise(self, confidence: float) -> float:
        from scipy.optimize import brentq

        if self.chance(0.0) <= confidence:
            return 0.0
        most = float((self.mean + self.spread).max())
        return float(brentq(lambda promise: self.chance(promise) - confidence, 0.0, most))

    def shortfall(self, promise: float) -> Array:
        """The mean in each year."""
        from scipy.special import ndtr

        z = (promise - self.mean) / self.spread
        return (self.spread * (z * ndtr(z) + np.exp(-z * z / 2) / math.sqrt(math.tau))).mean(axis=0)


def _guarantee(
    project: Project, appraisal: Appraisal, term: float, spans: dict[str, Range]
) -> Rows:
    keys = project.decisions
    batches = risk.appraise_draws(project, spans)
    first = np.concatenate([_metered(batch) for batch in batches])
    kept = np.concatenate([1 - batch.value("money.degradation") for batch in batches])
    yearly = first[:, None] * kept[:, None] ** np.arange(term)
    weather = accuracy.weather_error(project.tank_system, keys.weather_spread, is_in_loop(project))
    error = math.hypot(keys.model_error, weather)
    heat = _Heat(yearly, np.maximum(np.abs(yearly) * error, _LEAST_ERROR))
    if promise := keys.guaranteed_yield:
        confidence = heat.chance(promise)
    else:
        promise, confidence = heat.promise(keys.confidence), keys.confidence
    shortfall, price = heat.shortfall(promise), keys.penalty_price
    discount = cashflow.discount_factors(project.money.discount_rate, int(term))[1:]
    allowed = (
        f"with the model's error of {keys.model_error:.1%} and a year's weather of {weather:.1%}, "
        f"over draws of {risk.describe(spans)}"
    )
    return [
        ["confidence", confidence, notices.cut(allowed)],
        ["expected_kwh", float(_metered(appraisal)[0]), "first year's heat, less yield_margin"],
        [
            "guaranteed_kwh",
            promise,
            "a year; met with that confidence even in the term's last year",
        ],
        ["guaranteed_kwh_m2", promise / project.collector.area, "the same for each m²"],
        ["penalty_price", price, "paid for each kWh short"],
        ["expected_shortfall_kwh", float(shortfall.mean()), "in an average year"],
        ["expected_penalty", float(price * shortfall.mean()), "in an average year"],
        ["penalty_present_value", float(price * shortfall @ discount), "over the term"],
    ]


def _sale(project: Project, appraisal: Appraisal, term: float) -> Rows:
    """The provider builds and runs the plant, and hands it over for nothing when the term ends.

    It is always a business. The customer's gains are taxed if the project's basis is business.
    """
    money, heat = project.money, _metered(appraisal)
    provider = replace(
        appraisal.terms, years=term, max_life=min(money.max_life, term), business=True
    )
    index = project.decisions.heat_price_escalation

    def selling_at(price: float) -> cashflow.CashFlow:
        return cashflow.cash_flow(
            replace(provider, fuel_saving=heat * price, fuel_escalation=index)
        )

    for_nothing, for_one = (float(selling_at(price).npv[0]) for price in (0.0, 1.0))
    repaying = for_nothing / (for_nothing - for_one)
    price = repaying if project.decisions.heat_price is None else project.decisions.heat_price
    income = selling_at(price)
    sold = cashflow.cash_flow(
        Terms(0.0, heat, money.discount_rate, term, index, degradation=money.degradation)
    )
    form, rise = (
        ("first year's", f", if it rises by {index:.1%} a year") if index else ("level", "")
    )
    present_heat = float(sold.npv[0])
    kept = 1 - money.tax_rate * money.business
    owner, during = appraisal.flow, np.arange(int(money.years) + 1) <= term
    avoided = float(owner.present(owner.fuel_saving * during)[0])
    later = (owner.fuel_saving - owner.maintenance - owner.parasitic_cost) * ~during
    return [
        ["heat_sold_kwh", float(heat[0]), "in the first year, less yield_margin"],
        [
            "breakeven_price",
            repaying,
            f"{form} price of a kWh that repays the provider within the term{rise}",
        ],
        [
            "customer_heat_cost",
            avoided / present_heat,
            f"{form} price of a kWh that costs as much as the present heater's{rise}",
        ],
        ["heat_price", price, "the price used below"],
        [
            "provider_gain",
            round(float(income.npv[0]), 6) + 0.0,
            "NPV, over and above discount_rate",
        ],
        ["provider_cash", float(income.net.sum()), "the same, not discounted"],
        [
            "customer_gain",
            kept * (avoided - price * present_heat),
            "NPV of fuel saved less heat bought",
        ],
        [
            "customer_gain_after",
            kept * float(owner.present(later)[0]),
            "NPV of owning the plant afterwards",
        ],
    ]
