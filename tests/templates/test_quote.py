"""The installer's quote."""

import json

import pytest
from pytest import approx
from support import books
from support.data import lookup, project
from support.templates import address, on_sheet

from solarxl import functions as f
from solarxl.errors import CODES


def test_the_quotes_price_by_hand(change):
    found = change("quote", {"collectors": 3, "tank": "Solar tank, 500 litres", "grant": 400})
    cost = 3 * 380 + 1050 + (12 + 3 * 2) * 30 + 260 + 3 * 45 + 160 + 110
    assert found["investment"] == approx(cost / 0.8 * 1.06, abs=0.0051)  # to the cent
    assert found["net_investment"] == approx(found["investment"] - 400)


def test_the_quotes_results_are_the_projects(change):
    found = change("quote", {"site": "rome", "people": 5, "fuel": "gas", "fuel_price": 0.16})
    system = {"collectors": found["collectors_used"], "tank_volume": found["tank_litres"]}
    system |= {"a2": 0.015, "tilt": 35, "sunshine_factor": 0.95}
    money = {"investment": found["investment"], "maintenance": 30, "discount_rate": 0.03}
    money |= {f"{key}_escalation": 0.02 for key in ("fuel", "maintenance", "parasitic")}
    money |= {"fuel": "gas", "fuel_price": 0.16, "electricity_price": 0.22}
    expected = lookup(f.SOLAR_SUMMARY(project(site="Rome", people=5, **system, **money)))
    for output in ("solar_fraction", "first_year_saving", "payback", "co2_kg"):
        assert found[output] == approx(expected[output])
    assert found["solar_fraction"] >= 0.7


def test_rows_can_be_added_to_the_price_list(change):
    settings = {}
    for row in range(4, 9):
        for name, value in (("part_names", f"Extra {row}"), ("part_costs", 80), ("part_fixed", 1)):
            settings[address("quote", name, row)] = value
    added = change("quote", settings)["before_vat"] - change("quote", {})["before_vat"]
    assert added == approx(5 * 80 / 0.8)


def test_a_quote_that_does_not_pay_back_says_so(change, out):
    assert change("quote", {"fuel_price": 0.04})["payback"] == "never"
    assert any("does not pay back" in str(text) for text in on_sheet(out, "Quote"))


def test_the_customer_sees_no_cost_price_or_margin():
    shown = on_sheet(books.workbook("quote"), "Quote")
    assert 380 / 0.8 in shown and not {380, 740, 260, 45, 30, 0.2} & set(shown)
    assert not any("margin" in str(text).lower() for text in shown)


@pytest.mark.parametrize(
    "setting", ["collector=Other", "tank=Other", "margin=", "people=", "site="]
)
def test_a_quote_with_a_gap_has_no_price(run, setting):
    code, printed, _ = run("calc", books.workbook("quote"), "--set", setting, "--json")
    results = json.loads(printed)
    assert code == 1 and results["investment"] in CODES and results["check"].startswith("Error")
