"""Warnings, notes and unused keys, and how they reach people."""

import re

import pytest
from pytest import approx
from support.data import project

from solarxl import functions as f
from solarxl import notices

HOME = {"site": "Lisbon", "people": 4}


def test_a_note_leaves_a_project_ok():
    verdict, note, prices = f.SOLAR_CHECK(project(**HOME, circulation="thermosiphon")).splitlines()
    assert verdict == "OK" and note.startswith("Note: A thermosiphon")
    assert prices.startswith("Note: The money rests on built-in prices")


def check(*pairs, **keys):
    return f.SOLAR_CHECK(project(**keys), *pairs)


def inputs(*pairs, **keys):
    heading, *rows = f.SOLAR_INPUTS(project(**keys), *pairs)
    assert heading == ["key", "value", "unit", "origin", "note"]
    return {key: rest for key, *rest in rows}


GAS = {"site": "Phoenix", "people": 4, "fuel": "gas", "investment": 9000, "electricity_price": 0.15}
EUROS = HOME | {"currency": "EUR"}
RUPEES = {"site": "Chennai", "people": 4, "investment": 28000}
SRCC = {"site": "Denver", "people": 4, "frta": 0.73, "frul": 4.83}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (HOME | {"tax_rate": 0.25}, "no tax_basis"),
        (GAS | {"fuel_price": 2.2}, "fuel_price comes to 2.2 a kWh, which is out of scale"),
        (GAS | {"fuel_price": 0.9, "currency": "USD"}, "fuel_unit"),
        (GAS | {"fuel_price": 1.1, "fuel": "oil"}, "out of scale"),
        (GAS | {"fuel_price": 0.06, "fuel_unit": "therm"}, "out of scale"),
        (GAS | {"fuel_price": 0.06, "electricity_price": 15}, "electricity_price comes to 15"),
        (HOME | {"fuel_price": 22, "investment": 4000}, "not in cents"),
        (EUROS | {"fuel_price": 22}, "out of scale"),
        (EUROS | {"investment": "4 €"}, "The system costs 4 EUR"),
        (RUPEES | {"currency": "EUR", "people": 2}, "check the amount and the currency"),
        (RUPEES, "in euros for fuel_price:"),
        (RUPEES | {"fuel": "gas"}, "in euros for fuel_price and electricity_price"),
        (HOME | {"fuel_price": 0.22}, "in euros for investment"),
        (HOME | {"cost_factor": 90}, "in euros for fuel_price"),
        (EUROS | {"investment": "$4000"}, r"in \$ and EUR"),
        (RUPEES | {"cost_factor": 90}, "to 2,520,000: the factor is meant for the cost model"),
        (HOME | {"area": 5, "set_temp": 120}, "set_temp is 120, which looks like °F"),
        (HOME | {"mains_temp": 42}, "looks like °F"),
        (SRCC | {"frul": 0.845}, "frul is 0.845, which looks like Btu"),
        (SRCC | {"frta": 0.42, "frul": 0.21}, "looks like Btu"),
        (HOME | {"area": 64}, "area is 64, which looks like ft²"),
        (HOME | {"collectors": 2, "collector_area": 32}, "looks like ft²"),
        (HOME | {"tank_volume": 80}, "tank_volume is 80, which looks like gal"),
        (SRCC | {"flow": 8, "hx_effectiveness": 1}, "8 L/h per m², a flow that no test uses"),
        (HOME | {"loan_share": 1, "loan_rate": 0.05}, "see simple_payback"),
        (HOME | {"degradation": 0.5}, "degradation is 50% a year"),
        # This reads as 80,900, whereas "300 900" is refused as ambiguous.
        (EUROS | {"replacement_cost": "80 900", "replacement_every": 10}, "more than the whole"),
    ],
)
def test_warned_of(keys, words):
    assert re.search(f"^Warning: .*{words}", check(**keys), re.MULTILINE)


@pytest.mark.parametrize(
    "keys",
    [
        HOME,
        HOME | {"tax_rate": 0.25, "tax_basis": "relief"},
        EUROS | {"fuel_price": 0.22},
        HOME | {"fuel_price": 0.22, "investment": 4000},
        HOME | {"fuel_price": 15, "cost_factor": 90},
        GAS | {"fuel_price": 2.2, "fuel_unit": "therm"},
        GAS | {"fuel_price": "1.2 $/therm", "currency": "USD"},
        RUPEES | {"fuel_price": 8},
        RUPEES | {"fuel_price": 9, "investment": 16000, "currency": "INR"},
        RUPEES | {"fuel": "lpg", "fuel_price": "65 Rs/kg", "electricity_price": 8},
        HOME | {"fuel_price": 35, "investment": 600000, "currency": "JPY"},
        HOME | {"set_temp": "120 °F", "area": "64 ft²", "tank_volume": "80 gal"},
        SRCC | {"frul": "0.845 Btu/(h ft² °F)", "flow": 8, "test_flow": 72},
        SRCC | {"frta": 0.42, "frul": 1.17, "investment": 5000, "fuel_price": 0.2},
        HOME | {"budget": 9000, "currency": "EUR", "seed": 5},
    ],
)
def test_a_sound_project_is_ok(keys):
    assert check(**keys) == "OK"


def test_a_new_size_at_the_quoted_price():
    quoted = EUROS | {"investment": 4000}
    assert check("people", 6, **quoted) == check("area", 8, "investment", 5000, **quoted) == "OK"
    for pair in (("collectors", 4), ("tank_volume", 500), ("collector", "tube")):
        assert "but not the quoted investment" in check(*pair, **quoted)
    unsized = project(investment=4000, currency="EUR")
    rows = f.SOLAR_PORTFOLIO(unsized, [["site", "people"], ["Rome", 40]])
    assert "but not the quoted investment" in rows[1][-1]


LOAN = {"loan_rate": 0.05, "loan_years": 5}
CONTROL = {"start_difference": 8, "stop_difference": 3}
TANK = {"tank_ua": 2, "tank_max_temp": 80, "room_temp": 15, "tank_layers": 5, "profile": "L"}


@pytest.mark.parametrize(
    ("state", "idle"),
    [
        ({"method": "fchart"}, TANK | CONTROL),
        ({"circulation": "thermosiphon"}, CONTROL | {"pump_power": 9, "parasitic_escalation": 0.1}),
        ({}, LOAN | {"max_life": 15, "tax_basis": "business", "heating_value": 10}),
        ({"people": None, "daily_volume": 150}, {"litres_per_person": 50}),
        ({"investment": 4000}, {"area_cost": 500, "litre_cost": 2, "fixed_cost": 100}),
        ({"area_cost": 500}, {"cost_model": "ukraine"}),
        ({"fuel_saving": 300, "parasitic_cost": 9}, {"fuel_price": 0.3, "price_factor": 2}),
    ],
)
def test_keys_that_do_nothing(state, idle):
    rows, said = inputs(**EUROS | state | idle), check(**EUROS | state | idle)
    assert {key for key, row in rows.items() if row[2] == "unused"} == set(idle)
    assert all(rows[key][3] and re.search(f"{key}.* unused: ", said) for key in idle)


def test_every_value_in_force():
    rows = inputs("tank_volume", "80 gal", **GAS, fuel_price="2.2 $/therm", currency="USD")
    assert rows["tank_volume"] == [approx(302.83, abs=0.01), "litres", "given", "Typed as 80 gal."]
    assert rows["fuel_price"][:3] == [2.2, "USD per therm", "given"]
    assert rows["set_temp"][:3] == [60, "°C", "default"]
    assert rows["maintenance"][:3] == [90, "USD a year", "derived"]
    assert not {"loan_rate", "cost_model", "frta"} & set(rows)


def test_a_missing_price_shows_in_its_row():
    assert "give fuel_price" in inputs(**RUPEES, currency="INR")["fuel_price"][3]


def test_the_values_in_force_give_the_same_project():
    keys = HOME | {"collector": "tube", "fuel": "oil", "fuel_unit": "litre", "cost_factor": 1.2}
    twice = ("people", "area", "latitude", "longitude", "mains_temp")
    spelled = {key: row[0] for key, row in inputs(**keys).items() if key not in twice}
    assert f.SOLAR_RESULT(project(**spelled), "npv") == approx(
        f.SOLAR_RESULT(project(**keys), "npv")
    )


def test_warnings_reach_solar_why_and_the_commands(run):
    notices.forget()
    f.SOLAR_RESULT(project(**RUPEES), "solar_fraction")
    assert f.SOLAR_WHY() == "No errors."
    f.SOLAR_RESULT(project(**RUPEES), "npv")
    assert f.SOLAR_WHY().startswith("Warning: Your own investment")
    code, _, said = run("eval", 'SOLAR_RESULT({"site","Rome";"people",4;"tax_rate",0.2},"npv")')
    assert code == 0 and "no tax_basis" in said


def test_a_grid_warns_of_its_inputs_but_not_of_one_poor_design():
    with notices.gathered() as heard:
        f.SOLAR_RESULT(project(**HOME), "npv", "collectors", [0, 2, 40])
        assert heard == []
        f.SOLAR_RESULT(project(**EUROS, investment=4000), "npv", "collectors", [2, 3, 4])
    assert len(heard) == 1 and "quoted investment" in heard[0]


def test_a_portfolio_warns_by_row_and_takes_units_in_its_headings():
    rows = [["tank_volume (gal)", "tax_rate"], [80, None], [80, 0.2]]
    sound, taxed = f.SOLAR_PORTFOLIO(project(**HOME), rows, "tank_volume")[1:]
    assert sound[1:] == [approx(302.83, abs=0.01), "OK"] and taxed[-1] == "OK"
    assert "no tax_basis" in f.SOLAR_PORTFOLIO(project(**HOME), rows, "npv")[2][-1]


def test_a_key_that_a_priced_rival_reads_is_not_unused():
    keys = EUROS | {"method": "fchart", "profile": "L", "fuel_saving": 300, "fuel_price": 0.1}
    keys["collectors"] = 1
    assert "unused" in check(**keys, fuel="gas")
    assert check(**keys, fuel="gas", heat_pump_cost=3000) == "OK"
