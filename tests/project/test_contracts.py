"""What a guarantee allows for, and a heat price that is indexed."""

from statistics import NormalDist

import numpy as np
import numpy_financial as npf
import pandas as pd
import pytest
from pytest import approx
from support.data import columns, lookup, project, shared

from solarxl import InputError
from solarxl import functions as f
from solarxl.analysis import contract
from solarxl.project.project import Project
from solarxl.project.simulation import accuracy

HOME = {"site": "Madrid", "people": 4, "collectors": 1, "draws": 50, "penalty_price": 0.1}
KNOWN = [["demand_factor", 1, 1]]


def guarantee(ranges=KNOWN, **keys):
    return lookup(f.SOLAR_CONTRACT(project(**HOME | keys), "guarantee", ranges))


def test_a_guarantee_allows_for_the_models_error():
    found = guarantee(model_error=0.1, weather_spread=0)
    heat = found["expected_kwh"]
    assert found["guaranteed_kwh"] == approx(NormalDist(heat, 0.1 * heat).inv_cdf(0.1))
    # The standard normal loss function is 0.04734 at 1.2816.
    assert found["expected_penalty"] == approx(0.1 * 0.04734 * 0.1 * heat, rel=1e-3)


def test_a_guarantee_allows_for_a_dull_year():
    dull = f.SOLAR_RESULT(project(**HOME), "solar_kwh", "sunshine_factor", 1 - 1.2816 * 0.05)
    assert guarantee(model_error=0, weather_spread=0.05)["guaranteed_kwh"] == approx(dull, rel=0.01)


def test_both_count_unless_they_are_set_to_nothing():
    less = [{}, {"weather_spread": 0}, {"weather_spread": 0, "model_error": 0}]
    usual, calm, sure = (guarantee(None, **keys)["guaranteed_kwh"] for keys in less)
    assert usual < calm < sure


def test_the_loss_of_a_replaced_cylinder_is_not_promised_as_heat():
    assert guarantee(replaced_loss=2)["expected_kwh"] == approx(guarantee()["expected_kwh"])


def test_a_stated_guarantee_gets_its_chance():
    worked_out = guarantee(None, confidence=0.8, degradation=0.01)
    assert guarantee(
        None, guaranteed_yield=worked_out["guaranteed_kwh"], degradation=0.01
    ) == approx(worked_out)


def test_the_spread_of_the_months_is_that_of_six_real_years():
    hours = pd.read_csv(shared("weather/nasa_power_six_years.csv.gz"), skiprows=16)
    hours = hours[(hours.MO != 2) | (hours.DY != 29)]
    months = hours.groupby(["YEAR", "MO"]).ALLSKY_SFC_SW_DWN.sum().unstack().to_numpy()
    days = hours.ALLSKY_SFC_SW_DWN.to_numpy().reshape(6, 365, 24).sum(axis=2)
    ours = np.array([accuracy.sunshine_spreads(year) for year in days]) * months
    assert (ours**2).mean() == approx(months.var(axis=0, ddof=1).mean(), rel=0.1)


def test_a_pool_is_not_guaranteed():
    with pytest.raises(InputError, match="hot water alone"):
        guarantee(pool_area=30, investment=5000)


def test_an_indexed_price():
    keys = {"investment": 2000, "maintenance": 30, "parasitic_cost": 10, "fuel_price": 0.2}
    table = project(**HOME, **keys, fuel_escalation=0.06, heat_price_escalation=0.06)
    heat = npf.npv(0.04, [0, *f.SOLAR_RESULT(table, "solar_kwh") * 1.06 ** np.arange(10)])
    cost = 2000 + npf.pv(0.04, 10, -40)
    deal = lookup(f.SOLAR_CONTRACT(table, "sale", None, "heat_price", 0.15))
    assert (deal["breakeven_price"], deal["customer_heat_cost"]) == approx((cost / heat, 0.2))
    assert (deal["provider_gain"], deal["customer_gain"]) == approx(
        (0.15 * heat - cost, 0.05 * heat)
    )


@pytest.mark.parametrize(
    ("keys", "schemes"),
    [
        ([], []),
        (["heat_price", "contract_years"], ["sale"]),
        (["guaranteed_yield"], ["guarantee"]),
        (["contract_years"], ["guarantee", "sale"]),
    ],
)
def test_which_contract_a_project_describes(keys, schemes):
    assert contract.described_schemes(Project.from_settings(dict.fromkeys(keys, 1.0))) == schemes


def test_a_contract_is_for_the_heat_that_its_meter_counts():
    keys = HOME | {"meter_place": "loop", "yield_margin": 0.1}
    months = columns(f.SOLAR_MONTHLY(project(**keys)))
    heat = 0.9 * (sum(months["collected_kwh"][:12]) - sum(months["pipe_loss_kwh"][:12]))
    assert guarantee(**keys)["expected_kwh"] == approx(heat)
    assert lookup(f.SOLAR_CONTRACT(project(**keys), "sale"))["heat_sold_kwh"] == approx(heat)
    with pytest.raises(InputError, match="no loop"):
        guarantee(**keys, method="fchart")
