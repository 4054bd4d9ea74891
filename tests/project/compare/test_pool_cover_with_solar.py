"""Solar with a cover, in a comparison, is the same pool as a project that has both."""

from pytest import approx
from support.outputs import summary
from support.rivals import options

POOL = {"site": "Athens", "pool_area": 32, "area": 20, "investment": 3000, "pool_months": [3, 11]}


def test_an_unheated_pool_has_the_days_and_the_pumping_of_the_covered_project():
    keys = POOL | {"pool_heater": "no"}
    both = options(**keys, pool_cover_hours=14)["solar_and_pool_cover"]
    covered, bare = summary(keys, pool_cover=14), summary(keys)
    assert 0 < bare["pool_days"] < covered["pool_days"] <= 275  # March to November
    assert both["pool_days"] == covered["pool_days"]
    assert both["electricity_kwh"] == approx(covered["pump_kwh"])


def test_a_heated_pool_burns_the_fuel_of_the_covered_project():
    keys = POOL | {"fuel": "gas", "heater_efficiency": 0.8}
    both = options(**keys, pool_cover_hours=14)["solar_and_pool_cover"]
    covered = summary(keys, pool_cover=14)
    assert both["fuel_kwh"] == approx(covered["backup_kwh"] / 0.8)
    assert both["electricity_kwh"] == approx(covered["pump_kwh"])
