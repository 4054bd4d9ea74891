"""Each row of SOLAR_CONTRACT, against the normal distribution and present values by hand."""

from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx
from support.data import lookup, project
from support.sentences import figures, states

from solarxl import InputError
from solarxl import functions as f

HOME = {"site": "Madrid", "people": 4, "collectors": 1, "draws": 10, "investment": 2000}
HOME |= {"fuel_price": 0.2, "maintenance": 30, "parasitic_cost": 10, "discount_rate": 0.05}
KNOWN = [["demand_factor", 1, 1]]


def contract(scheme, **keys):
    return f.SOLAR_CONTRACT(project(**HOME | keys), scheme, KNOWN)


def heat():
    return f.SOLAR_RESULT(project(**HOME), "solar_kwh")


def test_the_penalties_of_an_ageing_plant():
    """Each year's shortfall is integrated numerically over its normal distribution."""
    keys = {"guaranteed_yield": 0.9 * heat(), "penalty_price": 0.3, "degradation": 0.02}
    rows = contract("guarantee", **keys, contract_years=4, model_error=0.1, weather_spread=0)
    found, means = lookup(rows), heat() * 0.98 ** np.arange(4)
    bell = np.array([NormalDist(1, 0.1).inv_cdf((n + 0.5) / 20_000) for n in range(20_000)])
    short = np.maximum(0.9 * heat() - np.outer(means, bell), 0).mean(axis=1)
    assert found["confidence"] == approx(1 - NormalDist(1, 0.1).cdf(0.9 / 0.98**3))
    assert found["guaranteed_kwh_m2"] == approx(0.9 * heat() / 2.5)
    assert found["expected_shortfall_kwh"] == approx(short.mean(), rel=1e-3)
    assert found["expected_penalty"] == approx(0.3 * short.mean(), rel=1e-3)
    present = 0.3 * short @ 1.05 ** -np.arange(1.0, 5)
    assert found["penalty_present_value"] == approx(present, rel=1e-3)
    assert states(rows[2][2], "10.0%", "0.0%")


def test_a_promise_is_the_mean_at_even_odds_and_nothing_where_no_heat_is_sure_enough():
    assert lookup(contract("guarantee", confidence=0.5))["guaranteed_kwh"] == approx(heat())
    unsure = lookup(contract("guarantee", confidence=0.99999, model_error=0.3))
    assert unsure["guaranteed_kwh"] == 0


def test_a_taxed_sale_of_heat_from_an_ageing_plant():
    """The provider writes the plant off within the term, and both sides keep 70 % of a gain."""
    keys = {"tax_rate": 0.3, "tax_basis": "business", "degradation": 0.01, "contract_years": 8}
    found = lookup(contract("sale", **keys, heat_price=0.15))
    sold, discount = heat() * 0.99 ** np.arange(20), 1.05 ** -np.arange(1.0, 21)
    cash = 0.7 * (0.15 * sold[:8] - 40) + 0.3 * 2000 / 8
    assert found["provider_cash"] == approx(cash.sum() - 2000)
    assert found["provider_gain"] == approx(cash @ discount[:8] - 2000, abs=1e-6)
    assert found["customer_gain"] == approx(0.7 * 0.05 * sold[:8] @ discount[:8])
    assert found["customer_gain_after"] == approx(0.7 * (0.2 * sold[8:] - 40) @ discount[8:])


def test_a_households_gain_from_a_sale_is_not_taxed():
    gains = (
        lookup(contract("sale", heat_price=0.15, tax_rate=r))["customer_gain"] for r in (0, 0.3)
    )
    assert next(gains) == approx(next(gains))


def test_only_an_indexed_price_names_its_rise():
    assert figures(contract("sale", heat_price_escalation=0.025)[3][2]) == ["2.5%"]
    assert not figures(contract("sale")[3][2])


def test_a_replaced_cylinders_loss_is_not_sold_whatever_the_margin():
    found = lookup(contract("sale", replaced_loss=2, yield_margin=0.2))
    assert found["heat_sold_kwh"] == approx(0.8 * heat())


@pytest.mark.parametrize(
    ("keys", "words"), [({"contract_years": 21}, "21, past .* 20"), ({"collectors": 0}, "no heat")]
)
def test_a_contract_needs_heat_and_a_term_within_the_horizon(keys, words):
    with pytest.raises(InputError, match=words):
        contract("sale", **keys)
