"""The kWh in SOLAR_COMPARE."""

import numpy as np
import pytest
from pytest import approx
from support.data import project
from support.rivals import GAS_HOME, options
from support.validation import build, random_systems

from solarxl.analysis.rivals import heat_pump
from solarxl.engine.demand import heat_demand
from solarxl.functions import SOLAR_RESULT

HOUSE = GAS_HOME | {"site": "Berlin", "space_heat": 10_000, "area": 10}
IDLE = {"heat_pump_place": "indoors", "room_temp": 10, "heat_pump_min_air": 12}  # too cold to run
SUMMER = [0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0]


def bought(option, **keys):
    return options(**GAS_HOME | keys)[option]["bought_kwh"]


def load(keys):
    return SOLAR_RESULT(project(**keys), "load_kwh")


def pv_made(**keys):
    return build(GAS_HOME | keys).rivals.pv_hours.sum()


def test_in_the_conditions_of_its_test_a_heat_pump_has_its_rated_cop():
    """So the tank's loss, which the rating includes, is not paid twice."""
    test = {"daily_volume": 200, "rival_tank_volume": 200, "mains_temp": 10, "set_temp": 55}
    rating = {"heat_pump_place": "indoors", "heat_pump_test_air": 20, "heat_pump_cop": 3.3}
    assert bought("heat_pump", **test, **rating) == approx(heat_demand(200, 45) / 3.3)


def test_a_heat_pump_that_never_runs_is_an_electric_heater_with_its_tanks_loss():
    keys = GAS_HOME | IDLE | {"rival_tank_ua": 2, "occupancy": SUMMER}
    assert bought("heat_pump", **keys) == approx(load(keys) + 2 * 50 * 24 * 153 / 1000)


@pytest.mark.parametrize(("standby", "met"), [(1, 1.92), (5, 5)])
def test_its_tank_takes_the_place_of_the_present_one(standby, met):
    """2 W/K at 40 K are 1.92 kWh a day."""
    keys = GAS_HOME | IDLE | {"rival_tank_ua": 2, "set_temp": 50}
    assert bought("heat_pump", **keys, standby_loss=standby) == approx(load(keys) + 365 * met)


def test_cold_air_and_hot_water_lower_the_cop():
    def cop(**keys):
        keys = GAS_HOME | {"mains_temp": 12} | keys
        return load(keys) / bought("heat_pump", **keys)

    assert cop(site="Athens") > cop(site="Berlin") > cop(site="Berlin", heat_pump_place="outdoors")
    assert cop(set_temp=50) > cop(set_temp=60) > cop(set_temp=80)
    assert "resistance heater" in options(**GAS_HOME, set_temp=80)["heat_pump"]["note"]


def test_the_rooms_stay_with_the_present_heater_unless_the_heat_pump_serves_all():
    water, whole = options(**HOUSE), options(**HOUSE, heat_pump_serves="all")
    assert water["heat_pump"]["fuel_kwh"] == approx(10_000 / 0.8)
    assert "heat_pump_serves" in water["heat_pump"]["note"]
    solar = SOLAR_RESULT(project(**HOUSE), "space_solar_kwh")
    assert water["solar_and_heat_pump"]["fuel_kwh"] == approx((10_000 - solar) / 0.8)
    assert whole["heat_pump"]["fuel_kwh"] == whole["solar_and_heat_pump"]["fuel_kwh"] == 0
    for_rooms = whole["heat_pump"]["electricity_kwh"] - water["heat_pump"]["electricity_kwh"]
    assert 2 < 10_000 / for_rooms < 3.5  # an air-source heat pump on radiators


def test_solar_spares_a_heat_pump_less_than_its_share_of_the_heat():
    """What is left is the tank's loss, the top of the rise and the winter."""
    keys = GAS_HOME | {"pump_power": 0}
    fraction = SOLAR_RESULT(project(**keys), "solar_fraction")
    assert (
        0.5 * fraction < 1 - bought("solar_and_heat_pump", **keys) / bought("heat_pump") < fraction
    )


def test_a_small_array_in_a_perfect_tank_gives_all_its_output_as_heat():
    keys = {"pv_kw": 0.3, "rival_tank_ua": 0}
    saved = 0.8 * (bought("keep") - bought("pv", **keys))
    assert saved == approx(pv_made(**keys), rel=0.002)


def test_pv_pays_its_tanks_loss_and_exports_what_the_tank_cannot_take():
    tight, leaky = (options(**GAS_HOME, rival_tank_ua=ua)["pv"] for ua in (0, 4))
    assert tight["exported_kwh"] > leaky["exported_kwh"] and tight["fuel_kwh"] < leaky["fuel_kwh"]
    saved = 0.8 * (bought("keep") - tight["fuel_kwh"])
    assert saved + tight["exported_kwh"] == approx(pv_made(), rel=0.002)


@pytest.mark.parametrize(
    "roof",
    [
        {"horizon": 25},
        {"rows": 6, "row_pitch": 2},
        {"azimuth": 90, "azimuth2": 270},
        {"sunshine_factor": 0.8},
        {"plane_irradiation": 1400},
    ],
)
def test_pv_loses_the_light_that_the_collectors_lose(roof):
    light = [SOLAR_RESULT(project(**GAS_HOME | r), "plane_kwh_m2") for r in (roof, {})]
    assert light[0] < 0.96 * light[1]
    assert pv_made(**roof) / pv_made() == approx(light[0] / light[1], rel=0.035)


@pytest.mark.parametrize(("litres", "stored"), [(100, 2.326), (400, 6)])
def test_pv_at_noon_heats_the_evenings_water_as_far_as_the_tank_holds_it(litres, stored):
    """Half of 100 litres hold 2.326 kWh at a rise of 40 K. 6 kWh are drawn, at a COP of 3."""
    case = build(GAS_HOME | {"mains_temp": 20, "rival_tank_volume": litres})
    clock, none = np.arange(8760) % 24, np.zeros(8760)
    evening = heat_pump.Duty(6.0 * (clock == 20), none + 1 / 3, none, none)
    power, spare = heat_pump.power_bought(case, evening, 1.0 * (abs(clock - 12) <= 2))
    power = power.sum()
    assert (power / 365, spare / 365) == approx(((6 - stored) / 3, 5 - stored / 3), abs=0.005)


def test_pv_runs_a_present_heat_pump_and_no_element():
    table = options(**GAS_HOME | {"fuel": "heat_pump", "heater_efficiency": 3})
    spared = table["keep"]["bought_kwh"] - table["pv"]["bought_kwh"]
    assert spared + table["pv"]["exported_kwh"] == approx(pv_made(), rel=0.002)


def test_a_heat_pump_in_the_solar_tank_has_no_second_tank():
    """With its compressor idle, it buys just the backup heat."""
    keys = GAS_HOME | IDLE | {"backup": "in_tank", "recirculation_loss": 2, "pump_power": 0}
    backup = SOLAR_RESULT(project(**keys), "backup_kwh")
    assert bought("solar_and_heat_pump", **keys) == approx(backup)


def test_rivals_do_not_depend_on_the_solar_plant():
    rivals = "heat_pump", "pv", "pv_and_heat_pump"
    usual = options(**GAS_HOME)
    for plant in {"area": 0}, {"method": "fchart"}, {"circulation": "thermosiphon", "area": 9}:
        table = options(**GAS_HOME, **plant)
        assert [table[n]["npv"] for n in rivals] == approx([usual[n]["npv"] for n in rivals])


@pytest.mark.parametrize("number", range(8))
def test_the_columns_agree_in_any_plant(number):
    keys = list(random_systems(8))[number] | {"fuel": "gas", "pv_kw": 1 + number}
    keys |= {"recirculation_loss": number % 3, "backup": ("after", "in_tank")[number % 2]}
    table, case = options(**keys), build(keys)
    keep, alone, both = table["keep"], table["heat_pump"], table["pv_and_heat_pump"]
    used = alone["bought_kwh"] - both["bought_kwh"]
    made = case.rivals.pv_hours.sum()
    assert used + both["exported_kwh"] == approx(made, abs=0.12 * alone["bought_kwh"])
    for row in table.values():
        assert row["bought_kwh"] == approx(row["fuel_kwh"] + row["electricity_kwh"])
        assert min(row["fuel_kwh"], row["electricity_kwh"], row["exported_kwh"]) >= 0
        burnt = case.heater.co2_factor * (keep["fuel_kwh"] - row["fuel_kwh"])
        assert row["co2_kg"] == approx(burnt - case.heater.power_co2 * row["electricity_kwh"])
