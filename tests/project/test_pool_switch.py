"""When a field that serves the taps turns to a pool, and a pool whose heater is only assumed."""

import numpy as np
import pytest
from pytest import approx

from solarxl import InputError, Project

pytestmark = pytest.mark.filterwarnings("ignore::solarxl.ProjectWarning")

BATHS = {"site": "Lyon", "pool_area": 312, "pool_place": "indoors", "pool_use": "public"}
BATHS |= {"collector": "flat_plate", "area": 200, "fuel": "gas", "pool_fuel": "gas"}
SHOWERS = BATHS | {"daily_volume": 6000, "tank_volume": 5000}
HOME = {"site": "Seville", "daily_volume": 200, "area": 12, "tank_volume": 400, "set_temp": 50}
HOME |= {"pool_area": 40, "pool_months": (4, 5), "pool_heater": "yes"}


def heat(keys, **more):
    return Project(**keys | more).result("solar_kwh")


def test_showers_beside_a_public_pool_cost_little_of_the_heat():
    """Some heat is still lost, as the field must first bring the tank to 60 °C."""
    new = {"defaults": 2026}
    alone = heat(BATHS, **new, flow=50, glycol=0.4, hx_effectiveness=0.75)
    assert heat(SHOWERS, **new, pool_switch_temp=90) < 0.88 * alone
    assert 0.9 * alone < heat(SHOWERS, **new) < alone


def test_each_set_of_defaults_has_its_own_temperature():
    assert heat(SHOWERS) == heat(SHOWERS, pool_switch_temp=90) < heat(SHOWERS, pool_switch_temp=60)
    new = SHOWERS | {"defaults": 2026, "set_temp": 55}
    assert heat(new) == heat(new, pool_switch_temp=55)
    assert Project(**new, tank_max_temp=50).value("pool_switch_temp") == 50


def test_a_pool_that_always_takes_heat_acts_as_a_lower_limit_on_the_tank():
    assert heat(SHOWERS, pool_switch_temp=60) == approx(heat(SHOWERS, tank_max_temp=60), rel=0.003)


@pytest.mark.parametrize("more", [{}, {"charging": "stratified", "flow": 15}, {"azimuth2": 250}])
def test_the_tank_charges_to_its_limit_while_the_pool_is_closed(more):
    keys = HOME | more | {"pool_area": 200}
    top = Project(**keys, pool_switch_temp=50).hourly()["tank_top_temp"]
    usual = Project(**keys | {"pool_spare_heat": "no"}).hourly()["tank_top_temp"]
    month = top.index.month
    assert top[month == 5].max() <= 50 + 1e-6 < usual[month == 5].max() - 20
    assert top[month == 8].to_numpy() == approx(usual[month == 8].to_numpy(), abs=0.01)


def test_the_tank_charges_to_its_limit_while_the_pool_is_warm_enough():
    """In Seville's July the sun alone keeps a covered pool above its highest temperature."""
    keys = HOME | {"pool_months": (4, 9), "pool_cover": 16}
    hours = Project(**keys, pool_switch_temp=50).hourly()
    july = hours[hours.index.month == 7]
    assert july["pool_water_temp"].min() > 30 and july["tank_top_temp"].max() > 89


@pytest.mark.parametrize("seed", range(8))
def test_the_balance_closes_and_the_field_serves_one_load_at_a_time(seed):
    rng = np.random.default_rng(seed)
    keys = HOME | {"pool_switch_temp": rng.uniform(25, 80), "area": rng.uniform(4, 40)}
    keys |= {"pool_months": (3, 11), "pool_heater": str(rng.choice(["yes", "no"]))}
    job = Project(**keys, backup=str(rng.choice(["after", "in_tank"])), pump_power=1000)
    assert all(load.unexplained_heat < 1e-6 for load in job.loads)
    hours = job.hourly()
    assert (hours["pump_kwh"] + hours["stagnation_hours"]).max() <= 1 + 1e-9
    assert hours["solar_kwh"].sum() == approx(job.result("solar_kwh"))


def test_a_switch_above_the_tanks_limit_is_refused():
    with pytest.raises(InputError, match="pool_switch_temp.*tank_max_temp"):
        heat(HOME, pool_switch_temp=140)


@pytest.mark.parametrize(
    "keys", [{"pool_area": 0}, {"pool_absorber_area": 20}, {"daily_volume": None}]
)
def test_it_is_reported_as_unused_where_the_field_never_switches(keys):
    assert Project(**HOME | keys, pool_switch_temp=50).origin("pool_switch_temp") == "unused"


@pytest.mark.parametrize(
    ("keys", "is_asked"),
    [
        ({"people": 4}, True),
        ({"people": 4, "fuel": "gas"}, True),  # that is the fuel of the taps
        ({"people": 4, "pool_absorber_area": 24, "pool_months": (10, 4)}, True),
        ({}, True),
        ({"fuel": "electricity"}, True),  # as a template leaves it
        ({"fuel": "gas"}, False),
        ({"people": 4, "pool_heater": "yes"}, False),
        ({"people": 4, "pool_heater": "no"}, False),
        ({"people": 4, "pool_fuel": "heat_pump"}, False),
        ({"people": 4, "pool_fuel_price": 0.1}, False),
        ({"people": 4, "pool_spare_heat": "no"}, False),
        ({"people": 4, "fuel_saving": 500}, False),
    ],
)
def test_a_saving_on_an_assumed_heater_asks_how_the_pool_is_heated(keys, is_asked):
    job = Project(site="Adelaide", pool_area=32, investment=4500, **keys)
    found = [notice.level for notice in job.notices if notice.code == "pool_heating_unknown"]
    assert found == (["warning"] if is_asked else [])
