"""The cash-flow model (Valan Arasu & Sornakumar 2008), for any number of cases at once.

Amounts fall at the end of each year, and the first year is not escalated. In every array of flows
the last axis is the year, from year 0. Money may be in any one currency.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solarxl.engine import Array, Num
from solarxl.engine.returns import annuity

# Below this rate a loan is taken as free of interest. numpy-financial computes (1 + rate)^n − 1,
# whose rounding error is then larger than the interest itself.
_NO_INTEREST = 3e-9


@dataclass(frozen=True)
class Terms:
    """The inputs of a cash flow. Arrays are broadcast together, and give one case for each element.

    Attributes
    ----------
    investment : numeric
        The price, net of all grants. [money]
    fuel_saving : numeric
        The value of the fuel saved in the first year. [money]
    discount_rate : numeric
        The rate at which later amounts are discounted. [fraction a year]
    years : numeric
        The horizon, which is the last year of the cash flow. [whole years]
    fuel_escalation : numeric
        The rise in the price of fuel. [fraction a year]
    maintenance : numeric
        The cost of maintenance in the first year. [money]
    maintenance_escalation : numeric
        The rise in the cost of maintenance and of replacements. [fraction a year]
    parasitic_cost : numeric
        The cost of the pump's electricity in the first year. [money]
    parasitic_escalation : numeric
        The rise in that cost. [fraction a year]
    tax_rate : numeric
        The rate of tax. [fraction]
    max_life : numeric
        The life over which ``investment`` is depreciated in a straight line. NaN means the same as
        ``years``. [years]
    loan_share : numeric
        The share of the first outlay that is borrowed. [fraction]
    loan_rate : numeric
        The interest on the loan. [fraction a year]
    loan_years : numeric
        The term of the loan. NaN or 0 means the same as ``years``. [years]
    degradation : numeric
        The fall in the fuel saved. [fraction a year]
    business : numeric
        If true, the net saving is taxed. Otherwise tax is only a relief on interest and
        depreciation.
    replacements : ndarray or None
        The cost of replaced parts in each year from year 0, at first-year prices. See the function
        ``replacements``. [money]
    later_grant : numeric
        The part of the grants that is paid later. The owner lays it out at the start, on top of
        ``investment``, and it comes back untaxed. [money]
    grant_years : numeric
        The time over which ``later_grant`` comes back, in equal yearly parts. [years]
    """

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
    business: Num = False
    replacements: Array | None = None
    later_grant: Num = 0.0
    grant_years: Num = 0.0


@dataclass(frozen=True)
class CashFlow:
    """The amounts of a cash flow, by year from year 0.

    Each amount is positive in the direction that its name suggests: ``maintenance`` is paid, and
    ``salvage`` is received.

    Attributes
    ----------
    down_payment : ndarray
        The part of the first outlay that is not borrowed, paid in year 0. [money]
    fuel_saving : ndarray
        The value of the fuel saved. [money]
    maintenance : ndarray
        The cost of maintenance, including replacements. [money]
    parasitic_cost : ndarray
        The cost of the pump's electricity. [money]
    loan_payment : ndarray
        The instalment on the loan, plus any debt that is paid off at the horizon. [money]
    loan_interest : ndarray
        The part of ``loan_payment`` that is interest. [money]
    tax_saving : ndarray
        The tax saved, which is negative where tax is owed. [money]
    salvage : ndarray
        The value not yet depreciated, received at the horizon. [money]
    discount : ndarray
        The factor that turns each year's amount into its present value. [unitless]
    later_grant : numeric
        The parts of a grant that are received after the start. [money]
    """

    down_payment: Array
    fuel_saving: Array
    maintenance: Array
    parasitic_cost: Array
    loan_payment: Array
    loan_interest: Array
    tax_saving: Array
    salvage: Array
    discount: Array
    later_grant: Num = 0.0

    @cached_property
    def before_salvage(self) -> Array:
        """The money received less the money paid in each year, without salvage."""
        paid = self.down_payment + self.maintenance + self.parasitic_cost + self.loan_payment
        return self.fuel_saving + self.tax_saving + self.later_grant - paid

    @cached_property
    def net(self) -> Array:
        """The money received less the money paid in each year, with salvage."""
        return self.before_salvage + self.salvage

    @property
    def npv(self) -> Array:
        """The net present value of each case, in money."""
        return self.present(self.net)

    def present(self, flows: Array) -> Array:
        """Discount yearly amounts to year 0, and add them up.

        Parameters
        ----------
        flows : ndarray
            Amounts by year, from year 0. [money, or any other unit]

        Returns
        -------
        ndarray
            The present value of each case, in the unit of ``flows``.
        """
        return (flows * self.discount).sum(axis=-1)


def replacements(parts: Iterable[tuple[float, float]], years: float) -> Array:
    """Spread the cost of parts that wear out over the years in which they are replaced.

    No part is replaced in the last year of the horizon.

    Parameters
    ----------
    parts : Iterable[tuple[float, float]]
        The cost [money] and the life [whole years] of each part.
    years : float
        The horizon. [whole years]

    Returns
    -------
    ndarray
        The cost in each year from 0 to ``years``. [money]

    Examples
    --------
    >>> replacements([(100, 2), (30, 3)], 6).tolist()
    [0.0, 0.0, 100.0, 30.0, 100.0, 0.0, 0.0]
    """
    amounts = np.zeros(int(years) + 1)
    for cost, life in parts:
        amounts[int(life) : -1 : int(life)] += cost
    return amounts


def discount_factors(rate: Num, years: int) -> Array:
    """Compute the discount factor ``1 / (1 + rate)^n`` of each year n.

    We do not use numpy-financial's ``npv``, which takes one series at a time, because we discount
    whole grids.

    Parameters
    ----------
    rate : numeric
        The discount rate. [fraction a year]
    years : int
        The last year.

    Returns
    -------
    ndarray
        The factors, with the years from 0 to ``years`` on the last axis. [unitless]
    """
    return np.exp(-np.arange(years + 1) * np.log1p(_per_case(rate)))


def cash_flow(terms: Terms) -> CashFlow:
    """Compute a cash flow, year by year.

    Depreciation stops at ``max_life``. A loan that is still open at the horizon is paid off then.

    Parameters
    ----------
    terms : Terms
        The prices, savings, rates and horizon.

    Returns
    -------
    CashFlow
        The amounts in each year up to the longest horizon. They are 0 after a case's own horizon.
        [money]

    References
    ----------
    Valan Arasu & Sornakumar (2008).

    Examples
    --------
    >>> madurai = Terms(25000, 8000, 0.08, 15, 0.04, 500, 0.04, 3521.76, 0.04, 0.3, 20)
    >>> round(float(cash_flow(madurai).npv), 2)
    23171.66
    """
    horizon, investment = _per_case(terms.years), _per_case(terms.investment)
    year = np.arange(int(horizon.max()) + 1)
    running, last = (year >= 1) & (year <= horizon), year == horizon

    def growing(first: Num, rate: Num) -> Array:
        return _per_case(first) * (running * np.exp((year - 1) * np.log1p(_per_case(rate))))

    life = np.where(np.isnan(_per_case(terms.max_life)), horizon, _per_case(terms.max_life))
    depreciation = investment * (running * np.clip(life - (year - 1), 0, 1) / life)

    outlay = investment + _per_case(terms.later_grant)
    loan = outlay * _per_case(terms.loan_share)
    payment, interest = _repayment(terms, year) if loan.any() else (0.0, 0.0)
    interest = loan * (running * interest)

    fuel = growing(terms.fuel_saving, (1 + terms.fuel_escalation) * (1 - terms.degradation) - 1)
    upkeep = growing(terms.maintenance, terms.maintenance_escalation)
    if terms.replacements is not None:
        rise = growing(1.0, terms.maintenance_escalation)
        upkeep = upkeep + terms.replacements[..., : len(year)] * rise
    pumping = growing(terms.parasitic_cost, terms.parasitic_escalation)
    deducted = interest + depreciation
    if np.any(terms.business):
        deducted = deducted - _per_case(terms.business) * (fuel - upkeep - pumping)
    return CashFlow(
        down_payment=(outlay - loan) * (year == 0),
        fuel_saving=fuel,
        maintenance=upkeep,
        parasitic_cost=pumping,
        loan_payment=loan * (running * payment),
        loan_interest=interest,
        tax_saving=_per_case(terms.tax_rate) * deducted,
        salvage=investment * (last * np.maximum(1 - horizon / life, 0)),
        discount=discount_factors(terms.discount_rate, len(year) - 1),
        later_grant=_grant_parts(terms, year)
        if np.any(terms.later_grant)
        else np.zeros_like(interest),
    )


def _grant_parts(terms: Terms, year: Array) -> Array:
    """Return the part of the later grant that is received in each year.

    Parts that are due after the horizon are counted at the horizon, discounted to that year.
    """
    horizon, parts = _per_case(terms.years), np.maximum(_per_case(terms.grant_years), 1)
    to_come = annuity(_per_case(terms.discount_rate), np.maximum(parts - horizon, 0))
    paid = (year >= 1) & (year <= np.minimum(parts, horizon))
    return _per_case(terms.later_grant) / parts * (paid + (year == horizon) * to_come)


def simple_payback(terms: Terms) -> Array:
    """Compute the time that the first year's net saving takes to repay the price.

    Discounting, escalation, tax, loans and replacements are left out. A later grant counts as it is
    received.

    Parameters
    ----------
    terms : Terms
        The prices and savings.

    Returns
    -------
    ndarray
        The payback time, or NaN where the net saving is not positive. [years]

    Examples
    --------
    >>> float(simple_payback(Terms(500, 150, 0, 20, later_grant=500, grant_years=10)))  # 1000 / 200
    5.0
    """
    saving = terms.fuel_saving - terms.maintenance - terms.parasitic_cost
    saving = np.where(saving > 0, saving, np.nan)
    yearly = saving + terms.later_grant / np.maximum(terms.grant_years, 1)
    return np.maximum(terms.investment / saving, (terms.investment + terms.later_grant) / yearly)


def _repayment(terms: Terms, year: Array) -> tuple[Array, Array]:
    """Return the payment in each year on a loan of 1, and the interest within that payment."""
    import numpy_financial as npf

    horizon, rate = _per_case(terms.years), _per_case(terms.loan_rate)
    rate = np.where(np.abs(rate) < _NO_INTEREST, 0.0, rate)
    term = np.where(_per_case(terms.loan_years) > 0, _per_case(terms.loan_years), horizon)
    with np.errstate(all="ignore"):  # npf divides by the rate even where it is 0
        instalment = npf.pmt(rate, term, -1.0)
        # The debt is the present value of the instalments to come. npf.ipmt rolls the balance
        # forward instead, which loses every digit late in a long loan at a high rate.
        owed = npf.pv(rate, np.maximum(term - year, 0), -instalment)
        owed_before = npf.pv(rate, np.maximum(term - year + 1, 0), -instalment)
    return (year <= term) * instalment + (year == horizon) * owed, rate * owed_before


def levelised_cost(terms: Terms, heat: Num) -> Array:
    """Compute the constant price of heat at which the net present value is zero.

    Parameters
    ----------
    terms : Terms
        The cash flow. Its ``fuel_saving`` and ``fuel_escalation`` are not used.
    heat : numeric
        The heat delivered in the first year, which then falls by ``terms.degradation``. [kWh]

    Returns
    -------
    ndarray
        The levelised cost of heat, or NaN where there is no heat. [money/kWh]
    """
    flow = cash_flow(replace(terms, fuel_saving=heat, fuel_escalation=0.0))
    after_tax = 1 - _per_case(terms.tax_rate) * _per_case(terms.business)
    present_heat = flow.present(after_tax * flow.fuel_saving)
    cost = flow.present(after_tax * flow.fuel_saving - flow.net)
    return cost / np.where(present_heat > 0, present_heat, np.nan)


def _per_case(value: Num) -> Array:
    """Return a value as an array with a last axis of length 1, which broadcasts over the years."""
    return np.asarray(value, dtype=float)[..., None]
