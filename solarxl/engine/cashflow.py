"""The one cash-flow model (Valan Arasu & Sornakumar 2008), over any number of cases at once.

Amounts fall at the end of each year, and the first year is not escalated. In every array of flows
the last axis is the year, from year 0.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solarxl.engine import Array, Num


@dataclass(frozen=True)
class Terms:
    """``max_life`` and ``loan_years`` of NaN mean the same as ``years``."""

    investment: Num
    fuel_saving: Num
    discount_rate: Num
    years: Num
    fuel_escalation: Num = 0.0
    maintenance: Num = 0.0
    maintenance_escalation: Num = 0.0
    parasitic_cost: Num = 0.0
    parasitic_escalation: Num = 0.0
    tax_rate: Num = 0.0
    max_life: Num = np.nan
    loan_share: Num = 0.0
    loan_rate: Num = 0.0
    loan_years: Num = np.nan
    degradation: Num = 0.0


@dataclass(frozen=True)
class CashFlow:
    """Each amount is positive as its name reads: ``maintenance`` is paid, ``salvage`` received."""

    down_payment: Array
    fuel_saving: Array
    maintenance: Array
    parasitic_cost: Array
    loan_payment: Array
    loan_interest: Array
    tax_saving: Array
    salvage: Array
    discount: Array

    @cached_property
    def before_salvage(self) -> Array:
        paid = self.down_payment + self.maintenance + self.parasitic_cost + self.loan_payment
        return self.fuel_saving + self.tax_saving - paid

    @cached_property
    def net(self) -> Array:
        return self.before_salvage + self.salvage

    @property
    def npv(self) -> Array:
        return self.present(self.net)

    def present(self, flows: Array) -> Array:
        return (flows * self.discount).sum(axis=-1)


def annuity(rate: Num, years: Num) -> Array:
    """Present value of 1 a year, exact as the rate tends to zero."""
    safe = np.where(np.abs(rate) < 1e-200, 1e-200, rate)
    return -np.expm1(-years * np.log1p(safe)) / safe


def discount_factors(rate: Num, years: int) -> Array:
    return np.exp(-np.arange(years + 1) * np.log1p(_each(rate)))


def cash_flow(terms: Terms) -> CashFlow:
    """Year by year. Depreciation stops at ``max_life``; a loan still open is paid off at the end.

    >>> madurai = Terms(25000, 8000, 0.08, 15, 0.04, 500, 0.04, 3521.76, 0.04, 0.3, 20)
    >>> round(float(cash_flow(madurai).npv), 2)
    23171.66
    """
    horizon, investment = _each(terms.years), _each(terms.investment)
    year = np.arange(int(horizon.max()) + 1)
    running, last = (year >= 1) & (year <= horizon), year == horizon

    def growing(first: Num, rate: Num) -> Array:
        return _each(first) * (running * np.exp((year - 1) * np.log1p(_each(rate))))

    life = np.where(np.isnan(_each(terms.max_life)), horizon, _each(terms.max_life))
    depreciation = investment * (running * np.clip(life - (year - 1), 0, 1) / life)

    loan, rate = investment * _each(terms.loan_share), _each(terms.loan_rate)
    term = np.where(_each(terms.loan_years) > 0, _each(terms.loan_years), horizon)
    instalment = 1 / annuity(rate, term)
    owed_before = instalment * annuity(rate, np.maximum(term - year + 1, 0))
    owed_after = instalment * annuity(rate, np.maximum(term - year, 0))
    interest = loan * (running * rate * owed_before)

    fuel_growth = (1 + terms.fuel_escalation) * (1 - terms.degradation) - 1
    return CashFlow(
        down_payment=(investment - loan) * (year == 0),
        fuel_saving=growing(terms.fuel_saving, fuel_growth),
        maintenance=growing(terms.maintenance, terms.maintenance_escalation),
        parasitic_cost=growing(terms.parasitic_cost, terms.parasitic_escalation),
        loan_payment=loan * (running * (year <= term) * instalment + last * owed_after),
        loan_interest=interest,
        tax_saving=_each(terms.tax_rate) * (interest + depreciation),
        salvage=investment * (last * np.maximum(1 - horizon / life, 0)),
        discount=discount_factors(terms.discount_rate, len(year) - 1),
    )


def levelised_cost(terms: Terms, heat: Num) -> Array:
    """The level price of a kWh at which ``heat`` a year repays everything else in the cash flow."""
    flow = cash_flow(replace(terms, fuel_saving=heat, fuel_escalation=0.0))
    present_heat = flow.present(flow.fuel_saving)
    cost = flow.present(flow.fuel_saving - flow.net)
    return cost / np.where(present_heat > 0, present_heat, np.nan)


def _each(value: Num) -> Array:
    return np.asarray(value, dtype=float)[..., None]
