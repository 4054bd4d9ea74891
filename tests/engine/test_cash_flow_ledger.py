"""The cash flow against a ledger that is kept year by year, by the rules of docs/methods.md."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from solarxl.engine import cashflow
from solarxl.engine.cashflow import Terms


def random_terms(seed):
    pick = random.Random(seed)
    years = pick.randint(1, 14)
    return Terms(
        investment=pick.uniform(2000, 6000),
        fuel_saving=pick.uniform(200, 900),
        discount_rate=pick.uniform(-0.02, 0.1),
        years=years,
        fuel_escalation=pick.uniform(0, 0.06),
        maintenance=pick.uniform(10, 60),
        maintenance_escalation=pick.uniform(0, 0.06),
        parasitic_cost=pick.uniform(5, 40),
        parasitic_escalation=pick.uniform(0, 0.06),
        tax_rate=pick.uniform(0.1, 0.4),
        max_life=pick.choice([np.nan, 4.5, 8, 20]),
        loan_share=pick.choice([0, 0.7, 1]),
        loan_rate=pick.choice([0, 0.06, 0.11]),
        loan_years=pick.choice([np.nan, 1, 5, 18]),
        degradation=pick.uniform(0, 0.02),
        business=pick.random() < 0.5,
        replacements=np.array([0, *(pick.choice([0, 0, 150]) for _ in range(years + 2))]),
        later_grant=pick.choice([0, 900]),
        grant_years=pick.choice([1, 3, 17]),
    )


def ledger(t):
    """Return each year's net amount and interest, from year 0."""
    life = t.years if np.isnan(t.max_life) else t.max_life
    term = t.years if np.isnan(t.loan_years) else t.loan_years
    outlay, book_value = t.investment + t.later_grant, t.investment
    debt = outlay * t.loan_share
    instalment = debt / sum((1 + t.loan_rate) ** -year for year in range(1, term + 1))
    fuel, prices, pumping = t.fuel_saving, 1.0, t.parasitic_cost
    net, interests = [debt - outlay], [0]
    for year in range(1, t.years + 1):
        interest, paid = debt * t.loan_rate, instalment * (year <= term)
        debt += interest - paid
        written_off = min(t.investment / life, book_value)
        book_value -= written_off
        saving = fuel - (t.maintenance + t.replacements[year]) * prices - pumping
        tax = t.tax_rate * (saving * t.business - interest - written_off)
        net.append(saving - paid - tax + t.later_grant / t.grant_years * (year <= t.grant_years))
        interests.append(interest)
        fuel *= (1 + t.fuel_escalation) * (1 - t.degradation)
        prices *= 1 + t.maintenance_escalation
        pumping *= 1 + t.parasitic_escalation
    waits = range(1, t.grant_years - t.years + 1)
    to_come = sum(t.later_grant / t.grant_years / (1 + t.discount_rate) ** wait for wait in waits)
    net[-1] += book_value - debt + to_come
    return np.array(net), np.array(interests)


@pytest.mark.parametrize("seed", range(30))
def test_each_year_is_that_of_the_ledger(seed):
    terms = random_terms(seed)
    flow, (net, interest) = cashflow.cash_flow(terms), ledger(terms)
    assert flow.net == approx(net, abs=1e-6)
    assert flow.loan_interest == approx(interest, abs=1e-6)
    assert flow.npv == approx(net @ (1 + terms.discount_rate) ** -np.arange(len(net), dtype=float))


@pytest.mark.parametrize("seed", range(8))
def test_heat_sold_at_its_levelised_cost_just_repays_the_ledger(seed):
    terms = random_terms(seed)
    price = cashflow.levelised_cost(terms, 2500)
    net, _ = ledger(replace(terms, fuel_saving=2500 * price, fuel_escalation=0))
    present = net / (1 + terms.discount_rate) ** np.arange(len(net))
    assert present.sum() == approx(0, abs=1e-6)


def test_no_heat_has_no_cost_and_the_least_heat_has_one():
    costs = cashflow.levelised_cost(Terms(1000, 0, 0, 10), np.array([0, 0.01]))
    assert costs == approx([np.nan, 10_000], nan_ok=True)


def test_cases_of_different_horizons_and_tax_bases_share_one_grid():
    cases = [replace(random_terms(seed), replacements=np.zeros(20)) for seed in range(12)]
    together = Terms(**{k: np.array([vars(case)[k] for case in cases]) for k in vars(cases[0])})
    for net, case in zip(cashflow.cash_flow(together).net, cases, strict=True):
        assert net == approx(np.pad(ledger(case)[0], (0, len(net) - case.years - 1)), abs=1e-6)


def test_whatever_is_left_out_counts_as_nothing():
    assert list(cashflow.cash_flow(Terms(1000, 300, 0.05, 3)).net) == [-1000, 300, 300, 300]
    costs = Terms(1000, 300, 0.05, 2, maintenance=20, parasitic_cost=10, loan_share=0.5)
    assert cashflow.cash_flow(costs).net == approx([-500, 20, 20])
    assert cashflow.cash_flow(Terms(1000, 300, 0, 2, tax_rate=0.1)).net == approx([-1000, 350, 350])


def test_a_grant_with_no_years_comes_after_the_first():
    assert list(cashflow.cash_flow(Terms(700, 0, 0, 2, later_grant=300)).net) == [-1000, 300, 0]


def test_parts_are_replaced_after_each_life_but_not_in_the_last_year():
    amounts = cashflow.replacements([(100, 2), (30, 3), (7, 5), (1, 6)], 6)
    assert list(amounts) == [0, 0, 100, 30, 100, 7, 0]


@pytest.mark.parametrize(
    ("saving", "grant", "grant_years", "years"),
    [
        (230, 0, 0, 5),
        (230, 600, 2, 5),  # the grant has come by then
        (230, 600, 12, 6.4),  # 1,600 at 200 and 50 a year
        (2030, 4000, 1, 5 / 6),  # 5,000 at 6,000 a year
        (30.5, 0, 0, 2000),
        (30, 600, 2, np.nan),
    ],
)
def test_simple_payback_waits_for_a_grant_in_parts(saving, grant, grant_years, years):
    terms = Terms(1000, saving, 0.05, 20, maintenance=20, parasitic_cost=10)
    terms = replace(terms, later_grant=grant, grant_years=grant_years)
    assert cashflow.simple_payback(terms) == approx(years, nan_ok=True)
