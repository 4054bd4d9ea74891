"""The money in SOLAR_COMPARE, against sums worked from its own kWh."""

import pytest
from pytest import approx
from support.data import project
from support.rivals import GAS_HOME, options

from solarxl import InputError, notices
from solarxl.functions import LCS, SOLAR_COMPARE, SOLAR_RESULT
from solarxl.project.keys import wear

FIRM = {
    "tax_rate": 0.3,
    "tax_basis": "business",
    "loan_share": 0.6,
    "loan_rate": 0.07,
    "loan_years": 8,
    "fuel_escalation": 0.04,
    "parasitic_escalation": 0.01,
    "maintenance_escalation": 0.02,
    "degradation": 0.01,
    "yield_margin": 0.1,
    "max_life": 25,
}
UNDISCOUNTED = GAS_HOME | {"discount_rate": 0}


def result(keys, *outputs):
    return SOLAR_RESULT(project(**keys), [list(outputs)])[0]


@pytest.mark.parametrize(
    "more",
    [
        {},
        FIRM | {"grant_share": 0.4, "replacement_cost": 100, "replacement_every": 7},
        {"method": "fchart", "space_heat": 8000, "fuel_price": 0.3},
        {"circulation": "thermosiphon", "fuel": "electricity", "heater_efficiency": 0.95},
        {"fuel_saving": 900, "parasitic_cost": 20},
        {"backup": "in_tank", "recirculation_loss": 2, "azimuth2": 250, "standby_loss": 1},
    ],
)
def test_the_solar_row_is_the_projects_own_result(more):
    keys = GAS_HOME | {"investment": 2000} | more
    names = "npv", "payback", "co2_kg", "investment", "net_investment", "first_year_saving"
    row = options(**keys)["solar_thermal"]
    assert [row[name] for name in names] == result(keys, *names)


def test_keeping_the_heater_is_the_zero():
    keep = options(**GAS_HOME)["keep"]
    assert (keep["npv"], keep["co2_kg"], keep["investment"], keep["payback"]) == (0, 0, 0, "none")
    assert keep["lcoh"] == approx(0.12 / 0.8)


@pytest.mark.parametrize(("years", "bought"), [(10, 1), (15, 1), (20, 4 / 3), (30, 2), (33, 2.2)])
def test_a_heat_pump_is_bought_again_and_credited_with_the_life_left(years, bought):
    table = options(**UNDISCOUNTED, years=years, heat_pump_grant=500)
    yearly = 0.12 * table["keep"]["bought_kwh"] - 0.3 * table["heat_pump"]["bought_kwh"] - 30
    assert table["heat_pump"]["first_year_saving"] == approx(yearly)
    assert table["heat_pump"]["npv"] == approx(years * yearly - 3000 * bought + 500)


def test_each_stream_rises_at_its_own_rate_and_only_the_suns_share_degrades():
    rates = {"fuel_escalation": 0.05, "parasitic_escalation": 0.02, "export_escalation": -0.03}
    table = options(**GAS_HOME, **rates, years=12, discount_rate=0.06, degradation=0.01)
    gas, alone, both = table["keep"], table["heat_pump"], table["pv_and_heat_pump"]
    spared = alone["bought_kwh"] - both["bought_kwh"]
    expected = -3000 - 4000
    for n in range(12):
        power = 0.3 * 1.02**n * (alone["bought_kwh"] - spared * 0.99**n)
        exports = 0.07 * 0.97**n * both["exported_kwh"] * 0.99**n
        expected += (0.12 * 1.05**n * gas["bought_kwh"] - power + exports - 70) / 1.06 ** (n + 1)
    assert both["npv"] == approx(expected)


def test_with_an_electric_heater_the_heat_pump_has_its_price_and_its_rise():
    electric = {"fuel": "electricity", "heater_efficiency": 1, "fuel_escalation": 0.03}
    table = options(**GAS_HOME | electric, years=15)
    saving = 0.12 * (table["keep"]["bought_kwh"] - table["heat_pump"]["bought_kwh"])
    assert table["heat_pump"]["npv"] == approx(LCS(3000, saving, 0.04, 15, 0.03, 30))
    assert table["heat_pump"]["fuel_kwh"] == table["keep"]["fuel_kwh"] == 0


def test_pv_has_the_loan_tax_and_degradation_that_solar_thermal_has():
    keys = GAS_HOME | FIRM | {"export_price": 0, "inverter_cost": 600, "inverter_life": 12}
    table = options(**keys)
    saving = 0.12 * (table["keep"]["bought_kwh"] - table["pv"]["bought_kwh"])
    twin = {"investment": 4000, "fuel_saving": saving, "parasitic_cost": 0}
    twin |= {"replacement_cost": 600, "replacement_every": 12}
    assert table["pv"]["npv"] == approx(result(keys | twin, "npv", "payback")[0])


def test_a_tariff_of_its_own_is_for_the_heat_pump_alone():
    usual, own = options(**GAS_HOME), options(**GAS_HOME, heat_pump_tariff=0.2)
    gain = own["heat_pump"]["first_year_saving"] - usual["heat_pump"]["first_year_saving"]
    assert gain == approx(0.1 * usual["heat_pump"]["bought_kwh"])
    assert own["solar_thermal"]["npv"] == usual["solar_thermal"]["npv"]


def test_lcoh_is_all_that_is_paid_over_all_the_heat():
    table = options(**UNDISCOUNTED, years=15)
    heat = 15 * 0.8 * table["keep"]["bought_kwh"]
    for row in table.values():
        bills = 0.12 * row["fuel_kwh"] + 0.3 * row["electricity_kwh"] - 0.07 * row["exported_kwh"]
        assert row["lcoh"] == approx((1.15 * row["investment"] + 15 * bills) / heat)


def test_the_rank_and_the_words_follow_the_npv():
    table = options(**GAS_HOME | FIRM, investment=20_000)
    order = sorted(table, key=lambda name: -table[name]["npv"])
    assert [table[name]["rank"] for name in order] == [1, 2, 3, 4, 5, 6]
    assert order == sorted(table, key=lambda name: table[name]["lcoh"])
    assert table[order[0]]["note"].startswith("Best.")
    solar = table["solar_thermal"]
    assert solar["note"].startswith(f"Loses to keep by {-solar['npv']:,.0f}")


def test_the_projects_grant_is_solar_thermals():
    table = options(**GAS_HOME, investment=5000, grant=1000, pv_grant=300)
    assert [row["net_investment"] for row in table.values()] == [0, 4000, 3000, 3700, 7000, 6700]
    assert "give heat_pump_grant" in table["heat_pump"]["note"]


@pytest.mark.parametrize(
    ("left_out", "unpriced"),
    [
        ("heat_pump_cost", ["heat_pump", "solar_and_heat_pump", "pv_and_heat_pump"]),
        ("pv_cost", ["pv", "pv_and_heat_pump"]),
        ("pv_kw", ["pv", "pv_and_heat_pump"]),
        ("investment", ["solar_thermal", "solar_and_heat_pump"]),
        ("electricity_price", ["heat_pump", "solar_and_heat_pump", "pv_and_heat_pump"]),
        ("fuel_price", "solar_thermal heat_pump pv solar_and_heat_pump pv_and_heat_pump".split()),
    ],
)
def test_an_option_with_no_price_says_what_to_give_and_leaves_the_rest(left_out, unpriced):
    keys = GAS_HOME | {"currency": "USD", "investment": 5000, "circulation": "thermosiphon"}
    whole, table = options(**keys), options(**keys | {left_out: None})
    assert [name for name, row in table.items() if row["npv"] == "no price"] == unpriced
    for name, row in table.items():
        assert row["bought_kwh"] > 0
        assert left_out in row["note"] if name in unpriced else row["npv"] == whole[name]["npv"]


def test_a_surplus_with_no_price_earns_nothing_and_says_so():
    unstated, zero = (options(**GAS_HOME | {"export_price": p})["pv"] for p in (None, 0))
    assert unstated["npv"] == zero["npv"]
    assert "give export_price" in unstated["note"] and "export_price" not in zero["note"]


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        ({"heat_pump_grant": 0.3}, "it is an amount"),
        ({"heat_pump_cop": 320}, "such as 3.2"),
        ({"loan_share": 0.5, "loan_years": 0}, "give its term"),
        ({"daily_volume": 8000, "rival_tank_volume": 10}, "in litres"),
        ({"space_heat": 9000, "heat_pump_serves": "all", "heat_pump_place": "indoors"}, "own air"),
    ],
)
def test_a_wrong_value_stops_the_whole_table(slip, words):
    with pytest.raises(InputError, match=words):
        SOLAR_COMPARE(project(**GAS_HOME | slip))


@pytest.mark.parametrize(
    ("slip", "option"),
    [
        ({"pv_kw": 3000}, "pv"),
        ({"export_price": 8}, "pv"),
        ({"pv_cost": 1.4}, "pv"),
        ({"roof_area": 8}, "pv"),
        ({"pv_grant": 9000}, "pv"),
        ({"heat_pump_cop": 5.1}, "heat_pump"),
        ({"heat_pump_tariff": 24}, "heat_pump"),
    ],
)
def test_a_doubtful_value_is_warned_of(slip, option):
    with notices.gathered() as heard:
        note = options(**GAS_HOME | slip)[option]["note"]
    assert any(next(iter(slip)) in warning and warning in note for warning in heard)


def test_a_sound_comparison_has_no_warning():
    with notices.gathered() as heard:
        options(**GAS_HOME | wear.USUAL, investment=4000)
    assert heard == []
