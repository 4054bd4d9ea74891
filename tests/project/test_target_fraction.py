"""The best size respects target_fraction, with either set of defaults."""

import pytest
from support.data import lookup, project

from solarxl import functions as f

FLATS = {"site": "Madrid", "people": 96, "fuel": "gas", "fuel_price": 0.05, "currency": "EUR"}
FLATS |= {"electricity_price": 0.2, "area_cost": 400, "litre_cost": 1.5, "fixed_cost": 2000}


def best(**keys):
    return lookup(f.SOLAR_OPTIMUM(project(**FLATS | keys), "npv"))


@pytest.mark.parametrize("defaults", ["classic", 2026])
def test_the_best_size_gives_up_some_gain_to_reach_the_target(defaults):
    keys = {"defaults": defaults, "fuel_price": 0.07}
    free, held = best(**keys), best(**keys, target_fraction=0.85)
    assert free["solar_fraction"] < 0.85 <= held["solar_fraction"] and held["npv"] < free["npv"]
    assert "85% solar heat is met" in held["note"]


@pytest.mark.parametrize("keys", [{"fuel_price": 0.01}, {"fuel_price": 0.1, "roof_area": 10}])
def test_a_classic_project_keeps_its_answer_if_nothing_pays_or_reaches_the_target(keys):
    """Studies that were saved in formats 1 to 3 all hold an example target of 60 %."""
    free, held = best(**keys), best(**keys, target_fraction=0.6)
    assert (held["decision"], held["area"]) == (free["decision"], free["area"])
    assert held["decision"] == "build nothing" or "missed" in held["note"]
