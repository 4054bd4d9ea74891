"""From a year's heat to its fuel, CO₂ and money, and the notes on why those may disagree."""

import re

import numpy as np
import pytest
from pytest import approx
from support.data import GREENSBORO, lookup, project
from support.outputs import MONTH_DAYS, arrays, notices, result, summary
from support.rivals import options
from support.years import greensboro

from solarxl import InputError
from solarxl import functions as f

HOME = {"site": "Athens", "people": 4, "area": 4, "tank_volume": 250, "investment": 3000}
STATED = HOME | {"fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0, "discount_rate": 0}


@pytest.mark.parametrize("shares_fuel", [True, False])
def test_the_taps_and_the_pool_each_save_their_own_fuel(shares_fuel):
    keys = HOME | {"fuel": "oil", "fuel_unit": "litre", "heating_value": 10, "fuel_price": 1.2}
    keys |= {"heater_efficiency": 0.8, "electricity_price": 0.3, "electricity_co2": 0.4}
    keys |= {"pool_area": 30, "pool_absorber_area": 15, "pool_heater_efficiency": 0.5}
    keys |= {"yield_margin": 0.1, "maintenance": 25}
    keys |= {} if shares_fuel else {"pool_fuel": "gas", "pool_fuel_price": 0.07}
    price, co2 = (0.12, 0.267) if shares_fuel else (0.07, 0.202)
    year = summary(keys)
    taps, pool = 0.9 * year["water_solar_kwh"] / 0.8, 0.9 * year["pool_solar_kwh"] / 0.5
    assert min(taps, pool) > 1000
    assert year["pool_fuel_kwh"] == approx(pool)
    assert year["fuel_saved"] == approx((taps + pool * shares_fuel) / 10)
    assert year["co2_kg"] == approx(0.267 * taps + co2 * pool - 0.4 * year["pump_kwh"])
    saved = 0.12 * taps + price * pool - 0.3 * year["pump_kwh"]
    assert year["first_year_saving"] == approx(saved - 25)
    bill = 0.12 * year["water_load_kwh"] / 0.8 + price * year["pool_load_kwh"] / 0.5
    assert (year["bill_before"], year["bill_after"]) == approx((bill, bill - saved))


def test_no_system_has_no_tank_no_costs_and_no_payback():
    keys = STATED | {"area": 0, "investment": 0, "maintenance": 30, "parasitic_cost": 10}
    year = summary(keys, replacement_cost=200, replacement_every=5)
    assert [year[name] for name in ("tank_volume", "npv", "first_year_saving")] == [0, 0, 0]
    assert not any(isinstance(year[name], float) for name in ("payback", "pi", "yield_kwh_m2"))


def test_the_smallest_system_has_its_ratios():
    year = summary(STATED, area=0.5, tank_volume=40)
    assert year["yield_kwh_m2"] == approx(2 * year["solar_kwh"])
    assert (year["tank_volume"], year["payback"], year["npv"]) == approx((40, 10, 3000))


def test_each_horizon_of_a_grid_has_its_own_replacements():
    table = project(**STATED, replacement_cost=200, replacement_every=5)
    assert f.SOLAR_RESULT(table, "npv", "years", [[5, 11, 20]]) == [approx([-1500, -100, 2400])]


def test_a_stated_saving_and_its_pumping_move_as_the_simulated_ones_do():
    keys = STATED | {"parasitic_cost": 20}
    usual, dull = summary(HOME), summary(HOME, sunshine_factor=0.6)
    heat, pump = (dull[name] / usual[name] for name in ("solar_kwh", "pump_kwh"))
    ranges = [["sunshine_factor", 0.6, 1], ["price_factor", 0.5, 1]]
    moved = f.SOLAR_SENSITIVITY(project(**keys), "first_year_saving", ranges)
    at_low = {row[0]: row[3] for row in moved[1:]}
    assert at_low == approx({"sunshine_factor": 300 * heat - 20 * pump, "price_factor": 140})


def test_the_cost_of_disinfection_is_the_heat_that_it_takes_from_the_saving():
    plain, hot = summary(HOME), summary(HOME, disinfection_days=1)
    assert hot["disinfection_kwh"] == approx(plain["solar_kwh"] - hot["solar_kwh"])
    assert hot["disinfection_cost"] == approx(plain["first_year_saving"] - hot["first_year_saving"])
    assert hot["disinfection_kwh"] > 0 == plain["disinfection_kwh"]


@pytest.mark.parametrize(("saving", "loss"), [(250, "500"), (299.5, "5"), (310, None), (140, None)])
def test_a_gain_that_is_all_salvage_is_told_with_the_loss_without_it(saving, loss):
    """After ten of its twenty years, a system of 3,000 is still worth 1,500."""
    note = notices(STATED, fuel_saving=saving, years=10, max_life=20).get("gains_by_salvage")
    assert (note and re.findall(r"\d+", note)[-1]) == loss


@pytest.mark.parametrize(
    ("keys", "is_told"),
    [
        ({}, False),
        ({"discount_rate": 0.12}, False),
        ({"loan_share": 0.99, "loan_rate": 0, "loan_years": 30, "years": 2}, True),
    ],
)
def test_an_irr_above_the_discount_rate_beside_a_loss_is_no_guide(keys, is_told):
    """The owner pays 30, gains 1,301 a year later, and then owes 1,471: a loss at two high rates."""
    keys = STATED | keys | ({"fuel_saving": 1400} if is_told else {})
    assert ("irr_no_guide" in notices(keys)) == is_told


@pytest.mark.parametrize(
    ("keys", "is_told"),
    [
        ({}, True),
        ({"fuel_saving": None}, False),
        ({"fuel_price": None}, False),
        ({"parasitic_cost": 10}, False),
        ({"fuel": "gas"}, False),
    ],
)
def test_a_fuel_price_that_prices_only_the_pump_is_noted(keys, is_told):
    keys = HOME | {"fuel_saving": 300, "fuel_price": 0.2} | keys
    assert ("price_not_in_saving" in notices(keys)) == is_told


def test_an_output_that_a_variant_lacks_fails_alone():
    (paybacks,) = f.SOLAR_RESULT(project(**STATED), "payback", "fuel_saving", [[300, 100, 600]])
    assert paybacks == [approx(10), "#NUM!", approx(5)]
    with pytest.raises(InputError):
        result(HOME, "stagnation_hours", method="fchart")


def test_the_weathers_table_is_in_kwh_a_day():
    """Level collectors get the global light. In Athens a third to a half of it is diffuse."""
    weather = arrays(f.SOLAR_WEATHER, {"site": "Athens"})
    level = arrays(f.SOLAR_MONTHLY, HOME, tilt=0)["plane_kwh_m2"]
    assert weather["ghi_kwh_m2_day"] * MONTH_DAYS == approx(level, rel=0.005)
    walled = {"tilt": 0, "sky": "isotropic", "b0": 0, "kd": 0.6, "area": 1, "a1": 1e-6, "eta0": 1}
    walled |= {"tank_volume": 1e6, "pipe_length": 0, "start_difference": 0, "stop_difference": 0}
    taken = arrays(f.SOLAR_MONTHLY, HOME | walled)["collected_kwh"]
    assert weather["dhi_kwh_m2_day"] * MONTH_DAYS == approx((level - taken) / 0.4, rel=0.02)


def test_the_weathers_table_has_the_sums_of_its_file():
    weather, file = arrays(f.SOLAR_WEATHER, {"site": str(GREENSBORO)}), greensboro()
    for name in ("ghi", "dhi"):
        found = weather[f"{name}_kwh_m2_day"] @ MONTH_DAYS
        assert found == approx(file[name].sum() / 1000, rel=1e-4)


def test_a_heat_pump_for_the_taps_takes_no_more_power_when_the_rooms_burn_gas():
    plain, heated = (options(**HOME, fuel="gas", space_heat=kwh)["heat_pump"] for kwh in (0, 8500))
    assert heated["electricity_kwh"] == approx(plain["electricity_kwh"])
    assert heated["fuel_kwh"] == approx(8500 / 0.85)


class TestGuarantee:
    """With no doubt in its inputs, a year's heat is normal about the model's."""

    @staticmethod
    def spread(**keys):
        """Return the standard deviation, which is how far below the mean 84.13 % are sure."""
        table = project(**HOME | keys, confidence=0.8413447, draws=10)
        rows = lookup(f.SOLAR_CONTRACT(table, "guarantee", [["fuel_price", 0.1, 0.2]]))
        return rows["expected_kwh"] - rows["guaranteed_kwh"]

    def test_the_models_error_is_seven_in_a_hundred(self):
        assert self.spread(weather_spread=0) == approx(0.07 * result(HOME, "solar_kwh"), rel=1e-4)

    @pytest.mark.parametrize("place", ["delivery", "loop"])
    @pytest.mark.parametrize("yearly", [None, 0.05])
    def test_the_weathers_follows_from_the_scatter_of_each_months_days(self, place, yearly):
        """docs/methods.md: a month has 3.7 times the variance that independent days would give."""
        keys = HOME | {"meter_place": place, "plane_irradiation": 1500, "replaced_loss": 1}

        def metered(factor):
            months = arrays(f.SOLAR_MONTHLY, keys, sunshine_factor=factor, replaced_loss=0)
            into_tank = months["collected_kwh"] - months["pipe_loss_kwh"]
            return into_tank if place == "loop" else months["solar_kwh"]

        days = arrays(f.SOLAR_HOURLY, keys)["plane_kwh_m2"].reshape(365, 24).sum(axis=1)
        months = np.split(days, np.cumsum(MONTH_DAYS)[:-1])
        light = np.array([np.sqrt(3.7 * len(month) * month.var()) for month in months])
        light *= yearly * 1500 / np.linalg.norm(light) if yearly else 1
        heat = (metered(1.1) - metered(0.9)) / 0.2 * light / [month.sum() for month in months]
        found = self.spread(**keys, model_error=0, weather_spread=yearly)
        assert found == approx(np.linalg.norm(heat), rel=1e-4)
