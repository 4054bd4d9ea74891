"""The two commitments of Tsilingiris (1999): a guaranteed yield, and the sale of heat."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solarxl.analysis import risk
from solarxl.analysis.ranges import Range
from solarxl.engine import Array, cashflow, plant
from solarxl.engine.cashflow import Terms
from solarxl.errors import CONFLICT, NUM, InputError
from solarxl.project.appraisal import Appraisal
from solarxl.project.project import Project
from solarxl.project.simulation import accuracy

# Each word that people may type, and the scheme that it stands for.
SCHEMES = {"guarantee": "guarantee", "sale": "sale", "sell": "sale", "heat_sale": "sale"}

SCHEME_KEYS = {
    "guarantee": ("guaranteed_yield", "penalty_price", "confidence"),
    "sale": ("heat_price", "heat_price_escalation"),
}
_LEAST_ERROR = 1e-9  # so that a heat known for certain is a very narrow bell


class YieldGuarantee(NamedTuple):
    """A promise of so much heat in every year of a term, and what it may cost in penalties."""

    years: float
    confidence: float  # the chance that even the last year meets the promise
    expected_kwh: float  # in the first year, less yield_margin
    guaranteed_kwh: float
    guaranteed_kwh_m2: float
    penalty_price: float  # for each kWh short
    expected_shortfall_kwh: float  # in an average year
    expected_penalty: float  # in an average year
    penalty_present_value: float  # over the term
    # What the confidence allows for. The two errors are standard deviations, as shares of the heat.
    model_error: float
    weather_error: float
    spans: dict[str, Range]


class HeatSale(NamedTuple):
    """A sale of heat over a term. Prices are for a kWh in the first year, and gains are NPVs."""

    years: float
    heat_sold_kwh: float  # in the first year, less yield_margin
    heat_price: float
    escalation: float  # the yearly rise of each price
    breakeven_price: float  # at which the provider is just repaid
    customer_heat_cost: float  # at which the heat costs as much as the present heater's
    provider_gain: float
    provider_cash: float  # the same, not discounted
    customer_gain: float  # during the term
    customer_gain_after: float  # from owning the plant afterwards


def described_schemes(project: Project) -> list[str]:
    """Return the schemes for which a project gives a key. contract_years alone may be for either."""
    given = project.given.keys()
    schemes = [scheme for scheme, keys in SCHEME_KEYS.items() if not given.isdisjoint(keys)]
    if not schemes and "contract_years" in given:
        return list(SCHEME_KEYS)
    return schemes


def refuse_pool(project: Project) -> None:
    """Raise InputError if the project has a pool, for which the model's error is not known."""
    if project.load("pool"):
        raise InputError(
            "`pool_area` is given, but the model's error is known for hot water alone: leave the pool "
            "out of a guarantee, and of a check against a meter.",
            kind=CONFLICT,
        )


def is_in_loop(project: Project) -> bool:
    """Return whether the meter is in the collectors' loop, and so counts the heat into the tank."""
    if project.decisions.meter_place != "loop":
        return False
    refuse_pool(project)
    if project.tank_system.method != "hourly":
        raise InputError("f-chart has no loop for `meter_place`: drop `method`.", kind=CONFLICT)
    return True


def guarantee(project: Project, spans: dict[str, Range] | None = None) -> YieldGuarantee:
    """Return the yield that can be promised, or the confidence in the one that the project gives.

    ``spans`` are the ranges to allow for. They default to the usual ones of sunshine and demand.
    """
    keys, years = project.decisions, _term(project)
    expected = _first_year_heat(project)
    refuse_pool(project)
    spans = spans or risk.heat_ranges(project)
    batches = risk.appraise_draws(project, spans)
    first_year = np.concatenate([_metered_heat(batch) for batch in batches])
    retained = np.concatenate([1 - batch.value("money.degradation") for batch in batches])
    yearly = first_year[:, None] * retained[:, None] ** np.arange(years)
    weather = accuracy.weather_error(project.tank_system, keys.weather_spread, is_in_loop(project))
    error = math.hypot(keys.model_error, weather)
    heat = _UncertainHeat(yearly, np.maximum(np.abs(yearly) * error, _LEAST_ERROR))
    if promise := keys.guaranteed_yield:
        confidence = heat.chance(promise)
    else:
        promise, confidence = heat.promise(keys.confidence), keys.confidence
    shortfall, price = heat.shortfall(promise), keys.penalty_price
    discount = cashflow.discount_factors(project.money.discount_rate, int(years))[1:]
    return YieldGuarantee(
        years=years,
        confidence=confidence,
        expected_kwh=expected,
        guaranteed_kwh=promise,
        guaranteed_kwh_m2=promise / project.collector.area,
        penalty_price=price,
        expected_shortfall_kwh=float(shortfall.mean()),
        expected_penalty=float(price * shortfall.mean()),
        penalty_present_value=float(price * shortfall @ discount),
        model_error=keys.model_error,
        weather_error=weather,
        spans=spans,
    )


def sale(project: Project) -> HeatSale:
    """Return the prices and gains when a provider builds the plant and sells its heat.

    The provider runs the plant, and hands it over for nothing when the term ends. It is always a
    business. The customer's gains are taxed if the project's basis is business.
    """
    keys, money, years = project.decisions, project.money, _term(project)
    heat, escalation = _first_year_heat(project), keys.heat_price_escalation
    provider = replace(
        project.appraisal.terms, years=years, max_life=min(money.max_life, years), business=True
    )

    def selling_at(price: float) -> cashflow.CashFlow:
        income = np.array([heat * price])
        return cashflow.cash_flow(replace(provider, fuel_saving=income, fuel_escalation=escalation))

    # The provider's NPV is linear in the price, so two prices give the one at which it is zero.
    npv_at_0, npv_at_1 = (float(selling_at(price).npv[0]) for price in (0.0, 1.0))
    breakeven_price = npv_at_0 / (npv_at_0 - npv_at_1)
    price = breakeven_price if keys.heat_price is None else keys.heat_price
    provider_flow = selling_at(price)

    at_unit_price = Terms(
        0.0, heat, money.discount_rate, years, escalation, degradation=money.degradation
    )
    present_heat = cashflow.cash_flow(at_unit_price).npv.item()
    after_tax = 1 - money.tax_rate if money.business else 1.0
    owner, in_term = project.appraisal.flow, np.arange(int(money.years) + 1) <= years
    fuel_avoided = float(owner.present(np.where(in_term, owner.fuel_saving, 0.0))[0])
    net_saving = owner.fuel_saving - owner.maintenance - owner.parasitic_cost
    saved_later = float(owner.present(np.where(in_term, 0.0, net_saving))[0])
    return HeatSale(
        years=years,
        heat_sold_kwh=heat,
        heat_price=price,
        escalation=escalation,
        breakeven_price=breakeven_price,
        customer_heat_cost=fuel_avoided / present_heat,
        provider_gain=round(float(provider_flow.npv[0]), 6) + 0.0,  # Adding 0 turns -0 into 0.
        provider_cash=float(provider_flow.net.sum()),
        customer_gain=after_tax * (fuel_avoided - price * present_heat),
        customer_gain_after=after_tax * saved_later,
    )


def _term(project: Project) -> float:
    """Return the years of the contract, which must end within the horizon."""
    horizon, years = project.money.years, project.decisions.contract_years
    if years > horizon:
        raise InputError(
            f"`contract_years` is {years:g}, past the horizon of {horizon:g}: raise `years`.", NUM
        )
    return years


def _first_year_heat(project: Project) -> float:
    """Return the kWh that the meter counts in the first year, which must be above 0."""
    heat = float(_metered_heat(project.appraisal)[0])
    if heat <= 0:
        raise InputError(
            "The system delivers no heat to contract for: check its size.", NUM, key="area"
        )
    return heat


def _metered_heat(appraisal: Appraisal) -> Array:
    """Return the counted heat less what no meter sees, such as a removed cylinder's loss."""
    counted = 1 - appraisal.value("money.yield_margin")
    if is_in_loop(appraisal.projects[0]):
        into_tank = appraisal.tank_total(plant.COLLECTED) - appraisal.tank_total(plant.PIPE_LOSS)
        return into_tank * counted
    return appraisal.counted_heat - appraisal.tank_total(plant.CREDIT) * counted


class _UncertainHeat(NamedTuple):
    """The heat in each draw (row) and year (column). A real year's is normally spread about it."""

    mean: Array
    deviation: Array

    def chance(self, promise: float) -> float:
        """Return the chance that the last year reaches the promise."""
        from scipy.special import ndtr

        return float(ndtr((self.mean[:, -1] - promise) / self.deviation[:, -1]).mean())

    def promise(self, confidence: float) -> float:
        """Return the heat that the last year reaches with this chance."""
        from scipy.optimize import brentq

        if self.chance(0.0) <= confidence:
            return 0.0
        most = float((self.mean + self.deviation).max())
        return float(brentq(lambda promise: self.chance(promise) - confidence, 0.0, most))

    def shortfall(self, promise: float) -> Array:
        """Return the kWh by which each year is expected to fall short of the promise."""
        from scipy.special import ndtr

        z = (promise - self.mean) / self.deviation
        density = np.exp(-z * z / 2) / math.sqrt(math.tau)
        return (self.deviation * (z * ndtr(z) + density)).mean(axis=0)
