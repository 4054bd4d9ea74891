"""The analyst's study."""

import pytest
from pytest import approx
from support.data import project
from support.templates import address

from solarxl import functions as f


@pytest.mark.parametrize(
    "settings",
    [
        {"fuel_price": 0.01},
        {"method": "fchart"},
        {"investment": 6000, "grant": 6000},
        {"collectors": "", "area": 7.3, "people": "", "daily_volume": 900},
        {"occupancy": "1 1 1 1 1 1 0 0 1 1 1 1", "collector": "trough"},
        {"objective": "fraction"},
    ],
    ids=str,
)
def test_feasibility_has_no_stray_error(change, settings):
    assert not change("feasibility", settings)["check"].startswith("Error")


def test_buildings_can_be_added(change):
    before = change("feasibility", {})["portfolio_npv"]
    row = address("feasibility", "buildings", 150)
    after = change("feasibility", {row: "Annex", row.replace("!A", "!C"): 6})
    money = {"fuel": "gas", "fuel_price": 0.11, "fuel_escalation": 0.02}
    annex = f.SOLAR_RESULT(project(site="Lisbon", tilt=40, people=6, **money), "npv")
    assert after["portfolio_npv"] == approx(before + annex)
