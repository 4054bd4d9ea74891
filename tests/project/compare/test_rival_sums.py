"""The rivals' electricity, fuel, days and money in cases that can be worked by hand."""

import numpy as np
import pytest
from pytest import approx
from support.data import columns, project
from support.rivals import GAS_HOME, options
from support.sentences import figures

from solarxl import functions as f

WATER = 4.187 / 3600  # kWh for a litre and a kelvin
# A heat pump in the room's air at 20 °C, whose tank loses nothing.
STEADY = GAS_HOME | {"daily_volume": 200, "rival_tank_volume": 200, "rival_tank_ua": 0}
STEADY |= {"mains_temp": 10, "set_temp": 50, "heat_pump_place": "indoors", "pump_power": 0}
LOAD = 200 * 40 * WATER * 365
POOL = {"site": "Madrid", "pool_area": 32, "pool_months": [5, 9], "collectors": 4}
POOL |= {"fuel": "gas", "fuel_price": 0.1, "heater_efficiency": 0.8, "electricity_price": 0.2}
POOL |= {"investment": 3000, "electricity_co2": 0.3, "discount_rate": 0}
RIVALS = {"pool_cover_cost": 500, "pool_heat_pump_cost": 3000}


def staffell(inlet, outlet, air=20):
    """The COP but for a constant factor, as docs/rivals.md gives it."""
    lift = inlet + 0.75 * (outlet - inlet) - air
    return 6.81 - 0.121 * lift + 0.00063 * lift**2


def power(option="heat_pump", **keys):
    return options(**STEADY | keys)[option]["electricity_kwh"]


def power_for(heat, *temperatures):
    """Return the electricity for some heat, scaled from that for the taps alone."""
    return heat * power() / LOAD * staffell(10, 50) / staffell(*temperatures)


@pytest.mark.parametrize("key", ["recirculation_loss", "standby_loss"])
def test_heat_that_is_lost_is_made_good_from_five_degrees_below_the_set_temperature(key):
    assert power(**{key: 3}) - power() == approx(power_for(3 * 365, 45, 50))


def test_disinfection_makes_a_tankfuls_last_degrees_at_a_lower_cop():
    lifted = 200 * 10 * WATER * 365 / 7
    dearer = power_for(lifted, 50, 60) - power_for(lifted, 10, 50)
    assert power(disinfection_temp=60) - power() == approx(dearer)


def test_water_that_the_sun_has_warmed_is_finished_at_a_lower_cop():
    hours = columns(f.SOLAR_HOURLY(project(**STEADY)))
    solar = np.reshape(hours["solar_kwh"], (365, 24)).sum(axis=1)
    daily = LOAD / 365
    expected = power_for(daily - solar, 10 + 40 * solar / daily, 50).sum()
    assert power("solar_and_heat_pump") == approx(expected)


def test_the_rooms_are_heated_from_outdoor_air_at_the_radiators_temperature():
    """The heat follows the degrees below 15 °C, so a mean weighted by them gives the COP."""
    keys = {"heat_pump_place": "ducted", "heat_pump_serves": "all", "heating_temp": 50}
    air = np.array(columns(f.SOLAR_HOURLY(project(**STEADY)))["air_temp"])
    heat = np.maximum(15 - air, 0)
    expected = power_for(4000 * heat / heat.sum(), 45, 50, air).sum()
    assert power(**keys, space_heat=4000) - power(**keys) == approx(expected, rel=0.02)


def test_a_tank_outdoors_loses_heat_to_the_outdoor_air():
    """The cold water is too warm for the compressor, so a kWh of heat takes one of electricity."""
    keys = {"mains_temp": 40, "heat_pump_max_temp": 35, "rival_tank_ua": 2}
    air = np.mean(columns(f.SOLAR_HOURLY(project(**STEADY)))["air_temp"])
    assert power(**keys, heat_pump_place="outdoors") == approx(LOAD / 4 + 2 * (50 - air) * 8.76)


def test_ample_pv_heats_half_of_the_tank_ahead_of_a_draw_at_night():
    keys = {"profile": [0] * 23 + [1], "pv_kw": 50}
    assert power("pv_and_heat_pump", **keys) == approx(power() / 2, rel=0.01)


def test_the_solar_pumps_electricity_is_counted_beside_a_heat_pump():
    pumping = f.SOLAR_RESULT(project(**STEADY | {"pump_power": 60}), "pump_kwh")
    assert power("solar_and_heat_pump", pump_power=60) - power("solar_and_heat_pump") == approx(
        pumping
    )


def test_pv_beside_a_present_heat_pump_saves_from_nothing_to_nearly_all():
    keys = {"fuel": "heat_pump", "heater_efficiency": 2.5, "recirculation_loss": 2}
    keys |= {"replaced_loss": 1, "space_heat": 1000}
    assert power("pv", **keys, pv_kw=1e-6) == approx(power("keep", **keys), rel=1e-4)
    noon = {"fuel": "heat_pump", "profile": [0] * 12 + [1] + [0] * 11, "pv_kw": 200}
    assert power("pv", **noon) < 0.01 * power("keep", **noon)


def test_the_life_left_in_a_second_heat_pump_may_repay_it_in_the_last_year():
    """Two heat pumps cost 20.5 years' savings, and the second has two thirds of its life left."""
    keys = GAS_HOME | {"discount_rate": 0, "heat_pump_maintenance": 0}
    saving = options(**keys)["heat_pump"]["first_year_saving"]
    price = 10.25 * saving
    found = options(**keys | {"heat_pump_cost": price})["heat_pump"]
    assert found["payback"] == approx(19 + 1.5 * saving / (saving + 2 / 3 * price))
    assert options(**keys | {"heat_pump_cost": 16 * saving})["heat_pump"]["payback"] == "never"


def test_a_firm_writes_a_heat_pump_off_within_its_life():
    keys = GAS_HOME | {"discount_rate": 0, "years": 10, "heat_pump_life": 10, "max_life": 40}
    found = options(**keys, tax_rate=0.3, tax_basis="business")["heat_pump"]
    assert found["npv"] == approx(0.7 * (10 * found["first_year_saving"] - 3000))


def result(keys, output, **changes):
    return f.SOLAR_RESULT(project(**keys | changes), output)


def remarks(keys, option):
    rows = f.SOLAR_COMPARE_NOTES(project(**keys))[1:]
    return {code: text for name, _, code, _, text in rows if name == option}


@pytest.mark.parametrize("fuel", ["gas", "electricity"])
def test_the_energy_of_a_pools_options(fuel):
    keys = POOL | {"fuel": fuel, "co2_factor": 0.3}
    found, load = options(**keys | RIVALS), result(keys, "pool_load_kwh")
    covered = keys | {"pool_cover": 16}
    for name, heat, electricity in (
        ("keep", load, 0),
        ("pool_cover", result(covered, "pool_load_kwh"), 0),
        ("pool_heat_pump", 0, load / 5),
        ("solar_thermal", result(keys, "backup_kwh"), result(keys, "pump_kwh")),
        ("solar_and_pool_cover", result(covered, "backup_kwh"), result(covered, "pump_kwh")),
    ):
        row, gas = found[name], heat / 0.8 * (fuel == "gas")
        assert (row["bought_kwh"], row["fuel_kwh"]) == approx((heat / 0.8 + electricity, gas))
        assert row["electricity_kwh"] == approx(row["bought_kwh"] - gas)
        assert row["co2_kg"] == approx(0.3 * (load - heat) / 0.8 - 0.3 * electricity)
        assert (row["exported_kwh"], row["pool_days"]) == (0, 153)


def test_a_cover_adds_its_days_to_a_pool_with_no_heater():
    keys = POOL | RIVALS | {"pool_heater": "no", "pool_temp": 25}
    found, before = options(**keys), result(keys, "pool_days_before")
    covered = result(keys, "pool_days_before", pool_cover=16)
    assert 0 < before < covered == found["pool_cover"]["pool_days"]
    assert found["solar_and_pool_cover"]["pool_days"] == result(keys, "pool_days", pool_cover=16)
    said = remarks(keys, "pool_cover")
    assert figures(said["days_gained"]) == [f"{covered - before:.0f}"] and "standing" not in said
    held = result(keys, "pool_load_kwh", pool_heater="yes")
    assert found["pool_heat_pump"]["first_year_saving"] == approx(-0.2 * held / 5)


def test_the_cost_of_all_the_heat_weighs_the_pools_fuel_and_the_taps():
    keys = POOL | {"people": 4, "pool_fuel_price": 0.04}
    water, pool = result(keys, "water_load_kwh"), result(keys, "pool_load_kwh")
    assert options(**keys)["keep"]["lcoh"] == approx(
        (0.1 * water + 0.04 * pool) / 0.8 / (water + pool)
    )


def test_a_pools_heat_pump_pays_its_electric_heaters_price_and_does_not_age():
    keys = POOL | RIVALS | {"fuel": "electricity", "degradation": 0.02, "max_life": 40}
    load = result(keys, "pool_load_kwh")
    assert options(**keys)["pool_heat_pump"]["npv"] == approx(
        20 * 0.1 * (load / 0.8 - load / 5) - 6000
    )


def test_the_notes_on_a_cover_and_on_a_pools_heat_pump():
    saved = 1 - result(POOL, "pool_load_kwh", pool_cover=10) / result(POOL, "pool_load_kwh")
    said = remarks(POOL | {"pool_cover_hours": 10}, "pool_cover")
    assert figures(said["cover_gain"]) == ["10", f"{saved:.0%}"] and "days_gained" not in said
    assert "pool_cover_cost" in said["missing"]
    assert figures(remarks(POOL | {"pool_heat_pump_cop": 4}, "pool_heat_pump")["pool_cop"]) == ["4"]
    assert "standing" in remarks(POOL, "keep")


def test_a_cover_that_the_pool_has_costs_and_saves_nothing():
    found = options(**POOL | RIVALS | {"pool_cover": 12})
    assert [found["pool_cover"][name] for name in ("investment", "net_investment", "npv")] == [
        0
    ] * 3
    assert found["solar_and_pool_cover"]["npv"] == approx(found["solar_thermal"]["npv"])


@pytest.mark.parametrize("heater", ["yes", "no"])
@pytest.mark.parametrize(("collectors", "is_best"), [(0, False), (1, True), (16, False)])
def test_a_cover_with_no_price_is_best_if_it_does_more_than_the_collectors(
    heater, collectors, is_best
):
    keys = POOL | {"pool_heater": heater, "collectors": collectors, "pool_cover_hours": 6}
    assert ("cover_best_buy" in remarks(keys, "pool_cover")) == is_best


def test_a_cheap_heat_pump_for_the_pool_takes_the_best_buy_from_a_cover():
    assert "cover_best_buy" in remarks(POOL | RIVALS, "pool_cover")
    assert "cover_best_buy" not in remarks(
        POOL | RIVALS | {"pool_heat_pump_cost": 100}, "pool_cover"
    )


def test_pv_that_the_rooms_heat_pump_takes_whole_heats_no_water_ahead():
    """The rooms need more in every hour than this array can give, so all of it is used at once."""
    keys = {"heat_pump_place": "ducted", "heat_pump_serves": "all", "space_heat": 50_000}
    keys |= {"site": "Oslo", "heating_limit": 30, "pv_kw": None, "pv_owned": 0.05}
    found = options(**STEADY | keys)
    spared = found["heat_pump"]["bought_kwh"] - found["pv_and_heat_pump"]["bought_kwh"]
    assert spared == approx(found["keep"]["exported_kwh"])
    assert found["pv_and_heat_pump"]["net_investment"] == 3000
    cop = (LOAD + 50_000) / found["heat_pump"]["bought_kwh"]
    assert figures(remarks(STEADY | keys, "heat_pump")["seasonal_cop"])[0] == f"{cop:.2f}"


def test_a_level_tariff_prices_the_solar_pump_beside_a_heat_pump():
    keys = STEADY | {"pump_power": 60, "fuel": "electricity", "electricity_price": None}
    tariff = keys | {"fuel_price": None, "hourly_price": [0.12] * 24}
    found, expected = (options(**each)["solar_and_heat_pump"]["npv"] for each in (tariff, keys))
    assert found == approx(expected)
