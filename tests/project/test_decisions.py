"""From yield to money: cash flows, sizing, break-even, risk, contracts and portfolios."""

import numpy as np
import numpy_financial as npf
import pytest
from pytest import approx
from support import validation
from support.data import columns, lookup, project

from solarxl import InputError, data
from solarxl import functions as f
from solarxl.analysis import optimum

HOME = {"site": "Lisbon", "people": 4}
ANNUITY = (1 - 1.04**-20) / 0.04


def result(output, **keys):
    return f.SOLAR_RESULT(project(**HOME | keys), output)


def test_a_project_uses_the_cash_flow_of_lcs():
    terms = {"discount_rate": 0.06, "years": 15, "fuel_escalation": 0.03, "maintenance": 40}
    terms |= {"maintenance_escalation": 0.02, "parasitic_escalation": 0.01, "tax_rate": 0.2}
    terms |= {"max_life": 25, "loan_share": 0.6, "loan_rate": 0.07, "loan_years": 8}
    prices = {"fuel": "gas", "fuel_price": 0.12, "heater_efficiency": 0.8, "electricity_price": 0.3}
    table = project(**HOME, **terms, **prices, investment=3500, grant=500, yield_margin=0.1)
    found = lookup(f.SOLAR_SUMMARY(table))
    saving, pump = found["solar_kwh"] * 0.9 / 0.8 * 0.12, found["pump_kwh"] * 0.3
    flows = columns(f.SOLAR_CASHFLOW(table))
    expected = columns(f.LCS_TABLE(3000, saving, parasitic_cost=pump, **terms))
    assert flows == {name: approx(values) for name, values in expected.items()}
    assert found["first_year_saving"] == approx(saving - pump - 40)
    assert found["npv"] == approx(npf.npv(0.06, flows["net"]))
    assert found["irr"] == approx(npf.irr(flows["net"]))
    assert found["pi"] == approx(1 + found["npv"] / 3000)
    assert found["simple_payback"] == approx(3000 / (saving - pump - 40))
    grid = data.table("countries")["PT"]["co2"]
    assert found["co2_kg"] == approx(saving / 0.12 * 0.202 - found["pump_kwh"] * grid)


def test_degradation_and_the_cost_of_heat():
    keys = {"investment": 3000, "maintenance": 0, "parasitic_cost": 0, "degradation": 0.01}
    heat = result("solar_kwh") * 0.99 ** np.arange(20)
    present = npf.npv(0.04, [0, *heat])
    assert result("npv", **keys, fuel_price=0.2) == approx(0.2 * present - 3000)
    assert result("lcoh", **keys) == approx(3000 / present)


def test_a_large_field_is_priced_as_panels():
    panels = 20 * f.COLLECTOR_COST(2.5)
    three = panels + f.TANK_COST(3500) + f.PUMP_COST(f.PUMP_FLOW(50))
    assert result("investment", people=60, area=50) == approx(1.1 * three + 500)
    assert 300 < result("investment", people=60, area=50) / 50 < 700
    assert "far outside" in f.SOLAR_CHECK(project(site="Lisbon", people=60, area=50))


def test_a_loan_with_no_rate_is_pointed_out():
    table = project(site="Lisbon", people=4, loan_share=0.5)
    assert "no loan_rate" in f.SOLAR_CHECK(table) and f.SOLAR_CHECK(table, "loan_rate", 0) == "OK"


def test_never_paying_back():
    assert lookup(f.SOLAR_SUMMARY(project(**HOME, fuel_price=0.03)))["payback"] == "never"
    with pytest.raises(InputError, match="never pays back"):
        result("payback", fuel_price=0.03)


def every_design(keys, output):
    """The output for each count, tank and tilt that the search considers."""
    case = validation.build(keys)
    space = optimum.sizing_for(case).space()
    designs = [
        (count, tank, tilt)
        for count in range(1, space.most_collectors + 1)
        for tank in space.tanks
        for tilt in space.tilts
    ]
    pairs = zip(("collectors", "tank_volume", "tilt"), zip(*designs, strict=True), strict=True)
    overrides = [part for key, values in pairs for part in (key, list(values))]
    return np.array(f.SOLAR_RESULT(project(**keys), output, *overrides))[:, 0]


SEARCHES = [
    {"site": "Lisbon", "people": 4, "roof_area": 15},
    {"site": "Berlin", "people": 8, "fuel_price": 0.35, "roof_area": 20, "azimuth": 230},
    {"site": "Athens", "people": 20, "roof_area": 22, "budget": 6000, "profile": "evening"},
    {
        "site": "London",
        "people": 3,
        "roof_area": 12,
        "collector": "evacuated_tube",
        "fuel_price": 0.4,
    }
    | {"area_cost": 300, "litre_cost": 2, "fixed_cost": 500, "grant": 800},
]


@pytest.mark.parametrize("keys", SEARCHES, ids=lambda keys: keys["site"])
def test_the_optimum_against_exhaustive_search(keys):
    def best(*args):
        return lookup(f.SOLAR_OPTIMUM(project(**keys), *args))

    allowed = every_design(keys, "net_investment") <= keys.get("budget", np.inf)
    assert best()["npv"] == approx(every_design(keys, "npv")[allowed].max())
    assert best("lcoh")["lcoh"] == approx(every_design(keys, "lcoh")[allowed].min())
    reaching = allowed & (every_design(keys, "solar_fraction") >= 0.55)
    cheapest = best("fraction", "target_fraction", 0.55)
    assert cheapest["investment"] == approx(every_design(keys, "investment")[reaching].min())
    assert cheapest["solar_fraction"] >= 0.55 and cheapest["area"] <= keys["roof_area"]


@pytest.mark.parametrize("keys", [{"fuel_price": 0.03}, {"roof_area": 1}, {"budget": 500}], ids=str)
def test_build_nothing(keys):
    found = lookup(f.SOLAR_OPTIMUM(project(**HOME, **keys)))
    assert (found["decision"], found["collectors"], found["npv"]) == ("build nothing", 0, 0)


def test_what_the_optimum_refuses():
    with pytest.raises(InputError, match="as roof_area allows no more"):
        f.SOLAR_OPTIMUM(project(**HOME, roof_area=3), "fraction", "target_fraction", 0.95)
    with pytest.raises(InputError, match="investment is fixed"):
        f.SOLAR_OPTIMUM(project(**HOME, investment=3000))


@pytest.mark.parametrize(
    "key",
    [
        "fuel_price",
        "grant",
        "investment",
        "discount_rate",
        "fuel_escalation",
        "people",
        "cost_factor",
    ],
)
def test_npv_is_zero_at_the_breakeven(key):
    keys = {"fuel": "gas", "fuel_price": 0.08, "collectors": 2}
    value = f.SOLAR_BREAKEVEN(project(**HOME, **keys), key)
    assert result("npv", **keys) < -100
    assert result("npv", **keys | {key: value}) == approx(0, abs=1e-5)


def test_no_breakeven():
    with pytest.raises(InputError, match="positive for every grant"):
        f.SOLAR_BREAKEVEN(project(**HOME, fuel_price=0.5), "grant")


def test_sensitivity_is_sorted_and_each_end_is_a_plain_result():
    table = columns(f.SOLAR_SENSITIVITY(project(**HOME, collectors=2)))
    assert table["swing"] == sorted(table["swing"], reverse=True)
    for key, low, at_low in zip(table["input"], table["low"], table["npv_at_low"], strict=True):
        assert at_low == approx(result("npv", collectors=2, **{key: low}))


def test_risk_against_a_uniform_range_worked_by_hand():
    table = project(**HOME, fuel_saving=250, maintenance=0, parasitic_cost=0)
    rows = f.SOLAR_RISK(table, [["investment", 2000, 4000]])
    found, worth = lookup(rows), 250 * ANNUITY
    assert [found[p] for p in ("P10", "P50", "P90")] == approx(
        [worth - 2200, worth - 3000, worth - 3800], abs=4
    )
    assert found["chance_of_loss"] == approx((4000 - worth) / 2000, abs=0.002)
    assert "higher than this in 90% of the draws" in rows[3][2]
    assert [row[2] for row in rows[-12:]] == approx([1 / 12] * 12, abs=0.004)


def test_a_likeliest_value_makes_a_triangle():
    rows = f.SOLAR_RISK(project(**HOME), [["investment", 1000, 4000, 1600]], "investment")
    assert lookup(rows)["mean"] == approx(2200, abs=1)


def test_the_same_cells_give_the_same_draws():
    table, spans = project(**HOME, draws=50), [["sunshine", 0.9, 1.1], ["fuel price", 0.1, 0.3]]
    assert f.SOLAR_RISK(table, spans) == f.SOLAR_RISK(table, spans[::-1])
    assert f.SOLAR_RISK(table, spans) != f.SOLAR_RISK(table, spans, "npv", "seed", 2)


def test_draws_that_never_pay_back_are_counted():
    found = lookup(f.SOLAR_RISK(project(**HOME), [["fuel_price", 0.01, 0.3]], "payback"))
    assert found["P10"] == "never" and 0 < found["P90"] < found["P50"] < 20


def test_a_guarantee():
    keys = {"collectors": 1, "penalty_price": 0.1, "confidence": 0.8, "contract_years": 5}
    keys |= {"model_error": 0, "weather_spread": 0}  # which test_contracts.py tries
    found = lookup(f.SOLAR_CONTRACT(project(**HOME, **keys), "guarantee", [["sunshine", 0.9, 1.1]]))
    worst, promised = (result("solar_kwh", collectors=1, sunshine_factor=s) for s in (0.9, 0.94))
    assert found["guaranteed_kwh"] == approx(promised, rel=1e-3)
    assert found["expected_penalty"] == approx(0.1 * 0.2 * (promised - worst) / 2, rel=0.03)


def test_selling_heat():
    keys = {"investment": 2000, "maintenance": 30, "parasitic_cost": 10, "yield_margin": 0.15}
    table, heat = project(**HOME, **keys, fuel_price=0.2), 0.85 * result("solar_kwh")
    price = (40 - npf.pmt(0.04, 10, 2000)) / heat
    at_cost = lookup(f.SOLAR_CONTRACT(table, "sale"))
    assert (at_cost["breakeven_price"], at_cost["provider_gain"]) == approx((price, 0))
    deal = lookup(f.SOLAR_CONTRACT(table, "sale", None, "heat_price", 0.18))
    assert deal["provider_gain"] == approx(npf.pv(0.04, 10, (price - 0.18) * heat))
    assert deal["customer_gain"] == approx(npf.pv(0.04, 10, -0.02 * heat))
    gains = deal["provider_gain"] + deal["customer_gain"] + deal["customer_gain_after"]
    assert gains == approx(f.SOLAR_RESULT(table, "npv"))


def test_a_portfolio_goes_on_past_a_bad_row():
    table = [
        ["Our estate"],
        ["Name", "Site", "People", "Tank volume"],
        ["A", "berlin", "6", None],
        ["B", "Xanadoo", 3, None],
        ["C", None, 2, 0.3],
        [],
        ["D", None, None, 200],
    ]
    found = columns(f.SOLAR_PORTFOLIO(project(**HOME), table))
    assert found["name"] == ["A", "B", "C", "D"]
    expected = [result("npv", site="Berlin", people=6), "", "", result("npv", tank_volume=200)]
    assert found["npv"] == approx(expected)
    assert "Xanadoo" in found["status"][1] and "litres" in found["status"][2]
    assert found["status"][3] == "OK"


def test_a_portfolio_heading_must_be_a_key():
    with pytest.raises(InputError, match="nearest known key is 'people'"):
        f.SOLAR_PORTFOLIO(project(**HOME), [["site", "peeple"], ["Rome", 3]])


@pytest.mark.parametrize("more", [{}, {"litre_cost": 0, "fixed_cost": 900}])
def test_free_tanks_are_held_to_the_usual_size(more):
    hotel = project(site="Larnaca", daily_volume=8000, area_cost=600, fuel_price=0.25, **more)
    found = lookup(f.SOLAR_OPTIMUM(hotel))
    assert 60 <= found["tank_volume"] / found["area"] <= 90  # Ferreira & Silva 2020
    assert "storage is held to the usual" in found["note"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"standby_loss": 8}, "as the sun cannot serve standby_loss:"),
        ({"standby_loss": 8, "roof_area": 12}, "as the sun cannot serve standby_loss:"),
        ({"budget": 2300}, "as budget allows no more:"),
        ({"site": "Berlin", "target_fraction": 0.99}, "the dullest weeks"),
    ],
)
def test_a_target_out_of_reach_names_its_cause(keys, cause):
    with pytest.raises(InputError, match=cause):
        f.SOLAR_OPTIMUM(project(**HOME | {"target_fraction": 0.8} | keys), "fraction")
