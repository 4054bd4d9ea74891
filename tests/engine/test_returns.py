"""Paybacks and rates of return, against sums by hand and polynomials with known roots."""

import numpy as np
import pytest
from pytest import approx

from solarxl.engine import returns


def flows_with_rates(*rates):
    """Return flows that start with a payment, and whose NPV is zero at just these rates."""
    return -100 * np.poly([1 + rate for rate in rates]).real


@pytest.mark.parametrize("rate", [0.07, -0.03, 0.0, 1e-18, -1e-250])
def test_an_annuity_is_the_sum_of_its_discounted_years(rate):
    assert returns.annuity(rate, 12) == approx(sum((1 + rate) ** -year for year in range(1, 13)))


@pytest.mark.parametrize(
    ("flows", "for_good", "at_first"),
    [
        ([-100, 40, 40, 40], 2.5, 2.5),
        ([-100, 250], 0.4, 0.4),
        ([-100, 50, 50], 2, 2),
        ([-100, 20, 30, 200, 10, 10], 2.25, 2.25),
        ([-100, 80, 80, -90, 40, 5], 3.75, 1.25),
        ([-100, 80, 80, -90, 40, -20, 40], 5.25, 1.25),
        ([-100, 80, 80, -90], np.nan, 1.25),
        ([-100, 30, 30, 39.999], np.nan, np.nan),
        ([-1, 0.5, 1], 1.5, 1.5),
        ([0, -10, 40], 1.25, 1.25),
        ([0, 10, 10], 0, np.nan),
        ([0, 0, 0], 0, np.nan),
    ],
)
def test_payback_is_when_the_balance_turns_positive(flows, for_good, at_first):
    flows = np.array(flows, dtype=float)
    assert returns.payback(flows) == approx(for_good, nan_ok=True)
    assert returns.first_payback(flows) == approx(at_first, nan_ok=True)


def test_rounding_does_not_leave_a_debt():
    """In floating point, ten payments of a tenth of this price fall short of it."""
    flows = np.array([-1e9 / 3, *[1e8 / 3] * 10])
    flows[-1] = -np.cumsum(flows)[-2] - 1e-6
    assert returns.payback(flows) == 10


def test_a_grid_of_cash_flows_has_a_payback_for_each():
    flows = np.array([[[-100, 40, 40, 40], [-100, 200, 0, 0]], [[-90, 1, 1, 1], [5, 5, 5, 5]]])
    expected = np.array([[2.5, 0.5], [np.nan, 0]])
    assert returns.payback(flows.astype(float)) == approx(expected, nan_ok=True)


def worth(years, benefit, rate, inflation, cost, escalation):
    """Tsilingiris (1999), equation 11, as a sum over whole years."""
    return sum(
        (benefit * (1 + inflation) ** year - cost * (1 + escalation) ** year) / (1 + rate) ** year
        for year in range(1, years + 1)
    )


@pytest.mark.parametrize(
    ("years", "terms"),
    [
        (7, (300, 0.08, 0.03, 40, 0.03)),
        (7, (300, 0.05, 0.05, 40, 0.05)),
        (7, (300, 0.02, 0.06, 0, 0.01)),
        (7, (300, 0.08, 0.03, 1, 0.06)),
        (7, (300, 0.05, 0.05, 40, 0.01)),
        (7, (300, 0.05, 0.01, 40, 0.05)),
        (1, (3000, 0.08, 0.05, 40, 0.01)),
        (30, (100, 0.03, 0.08, 120, 0.0)),  # the benefit overtakes the cost
        (900, (100, 0.0, 0.0, 50, -0.001)),
        (4, (100, -0.5, 0.9, 50, 0.2)),
    ],
)
def test_the_closed_payback_is_the_year_whose_sum_is_the_investment(years, terms):
    assert returns.payback_closed(worth(years, *terms), *terms) == approx(years)


@pytest.mark.parametrize(
    "terms", [(300, 0.05, 0.0, 100, 0.1), (300, 0.5, -0.2, 20, 0.6), (300, 0.05, 0.0, 255, 0.2)]
)
def test_a_cost_that_overtakes_the_benefit_leaves_only_a_window_to_pay_back_in(terms):
    """The balance peaks, so an investment is repaid on the way up to that peak, or never."""
    benefit, rate, inflation, cost, escalation = terms
    years = np.linspace(0.001, 20, 20_000)

    def sum_to(amount, growth):
        ratio = (1 + growth) / (1 + rate)
        return amount * ratio * (1 - ratio**years) / (1 - ratio)

    balance = sum_to(benefit, inflation) - sum_to(cost, escalation)
    nearly = 0.9999 * balance.max()
    first = years[np.argmax(balance >= nearly)]
    assert returns.payback_closed(nearly, *terms) == approx(first, abs=0.002)
    assert np.isnan(returns.payback_closed(1.0001 * balance.max(), *terms))


@pytest.mark.parametrize(
    "terms",
    [
        (1000, 50, 0.05, 0, 60, 0),
        (1000, 50, 0.0, 0, 50, 0),
        (1001, 50, 0.05, 0, 0, 0),  # 50 a year for ever are worth 1,000
        (1000, 50, 0.05, 0, 60, 0.02),
        (1100, 1.001, 0.0, 0, 0.001, -0.01),  # only after a thousand years
    ],
)
def test_some_investments_are_never_repaid(terms):
    assert np.isnan(returns.payback_closed(*terms))


def test_one_grid_may_mix_costs_that_rise_with_inflation_and_costs_that_do_not():
    escalations = np.array([0.03, 0.06])
    prices = np.array([worth(7, 300, 0.08, 0.03, 40, each) for each in escalations])
    assert returns.payback_closed(prices, 300, 0.08, 0.03, 40, escalations) == approx([7, 7])


def test_with_no_running_cost_its_escalation_does_not_matter():
    assert returns.payback_closed(3000, 2, 0, 0, 0, 0.05) == approx(1500)


@pytest.mark.parametrize("rate", [0.12, 0.0, -0.6, -0.999, 4000.0])
@pytest.mark.parametrize("price", [1000, 0.01])
def test_a_bond_returns_its_coupon(rate, price):
    flows = [-1, rate, rate, 1 + rate] if rate >= 0 else [-1, 0, (1 + rate) ** 2]
    assert returns.irr(price * np.array(flows)) == approx(rate, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    ("rates", "found"),
    [
        ((0.08, 0.135), 0.08),
        ((0.02, 0.15), 0.15),
        ((-0.4, 0.3, 2.5), 0.3),
        ((-0.3, -0.1), -0.1),
        ((0.7, 3.0), 0.7),
    ],
)
def test_of_several_rates_the_one_found_from_a_tenth_is_given(rates, found):
    assert returns.irr(flows_with_rates(*rates)) == approx(found, rel=1e-10)


def test_the_rate_that_a_spreadsheet_finds_need_not_be_the_nearest():
    """The NPV falls at 10 %, so a search from there goes up, and away from the nearer root."""
    flows = np.array([-50.0, -100, 600, 300, -100])
    rate = returns.irr(flows)
    assert rate > 1
    assert flows @ (1 + rate) ** -np.arange(5.0) == approx(0, abs=1e-9)
    assert returns.irr(flows_with_rates(-0.3, 0.6)) == approx(0.6)


@pytest.mark.parametrize(
    ("rates", "found"),
    [
        ((-0.9, -0.8), -0.8),
        ((-0.95, -0.7, -1.5, 0.1 + 0.6j, 0.1 - 0.6j), -0.7),
        ((-0.85, 60.0, 0.2 + 0.1j, 0.2 - 0.1j), -0.85),
    ],
)
def test_where_the_search_goes_astray_the_nearest_real_rate_is_given(rates, found):
    assert returns.irr(flows_with_rates(*rates)) == approx(found)


def test_each_cash_flow_of_a_grid_has_its_own_rate_or_none():
    flows = [[-100, 0, 121], [100, -120, 0], [-100, -5, 0], [0, 5, 5], [-100, 100, -100]]
    flows.append([-100, -100, 0.0])
    rates = returns.irr(np.array(flows).reshape(2, 3, 3))
    assert rates == approx(np.array([[0.1, 0.2, np.nan], [np.nan] * 3]), nan_ok=True)
