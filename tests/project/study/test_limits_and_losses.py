"""A study names the limit that holds a size back, and words a loss as a loss."""

import pytest
from support import forms
from support.data import project

from solarxl import functions as f

HOME = {"site": "Lisbon", "people": 4, "tilt_min": 35, "tilt_max": 35, "draws": 20}


@pytest.mark.parametrize("price", [4000, None])
def test_a_pools_target_is_out_of_the_searchs_reach(price):
    job = {"site": "Seville", "people": None, "pool_area": 40, "fuel": "gas", "investment": price}
    (finding,) = forms.study_answers(HOME | job | {"target_fraction": 0.7}, "size_finding")
    assert "twice the pool's area" in finding and "dullest" not in finding


def test_a_proposal_over_the_budget_is_said_to_be():
    def check(**keys):
        return f.SOLAR_CHECK(project(**HOME, defaults=2026, investment=3000, **keys))

    assert "3,000 EUR" in check(budget=2000) and "2,000" in check(budget=2000)
    assert check(budget=3000).startswith("OK") and check(budget=2000, grant=1000).startswith("OK")
    job = HOME | {"investment": 3000, "budget": 2000, "target_fraction": 0.8}
    verdict, size = forms.study_answers(job, "verdict", "size_finding")
    assert "over the budget" in verdict and "No size within the budget reaches" in size


def test_a_budget_that_buys_nothing_is_not_blamed_on_the_payback():
    (size,) = forms.study_answers(HOME | {"investment": 3000, "budget": 200}, "size_finding")
    assert "no size fits" in size


def test_a_best_size_that_loses_is_not_said_to_gain():
    job = {"site": "Denver", "fuel": "gas", "investment": 9000, "target_fraction": 0.6}
    (size,) = forms.study_answers(HOME | job, "size_finding")
    assert "loses least" in size and "gains" not in size


def test_a_pump_that_costs_more_than_the_fuel_saved_adds_to_the_bills():
    job = {"site": "Porto", "fuel": "gas", "fuel_price": 0.001}
    (verdict,) = forms.study_answers(HOME | job, "verdict")
    assert "adds" in verdict and "cost nothing" in verdict and "no verdict" not in verdict
