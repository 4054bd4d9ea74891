"""Two ways to describe one project give one result, and a part left out takes its price with it."""

import pytest
from pytest import approx
from support.data import GREENSBORO
from support.telling import LITRE_KELVIN, errors, inputs, notices, result, states, table

from solarxl import functions as f

HOME = {"site": "Madrid", "daily_volume": 200, "mains_temp": 10, "area": 4}
POOL = {"pool_area": 30, "pool_months": [5, 9], "investment": 4000}
ALONE = POOL | {"daily_volume": None, "area": 20}
ROWS = {"rows": 2, "row_pitch": 2.5}
BLOCKS = {"block_prices": [0.1, 0.3], "block_limits": 400, "other_use": 300}
PV = {"pv_kw": 2, "pv_cost": 2400}


@pytest.mark.parametrize(
    ("output", "one", "other"),
    [
        ("solar_kwh", {"soiling": 0.1, "sunshine_factor": 0.8}, {"sunshine_factor": 0.72}),
        ("plane_kwh_m2", {"sunshine_factor": [0.8] * 12}, {"sunshine_factor": 0.8}),
        ("plane_kwh_m2", ROWS, ROWS | {"row_pitch": 5, "collector_length": 4}),
        ("plane_kwh_m2", ROWS, ROWS | {"horizon": 0}),
        ("plane_kwh_m2", {"horizon": [0, 0, 0, 0]}, {}),
        ("solar_kwh", {"tilt2": 70, "share2": 1}, {"tilt": 70}),
        ("solar_kwh", {"b0": 0.1}, {}),
        ("load_kwh", {"mains_offset": 2.26}, {"mains_temp": 12.3}),
        ("load_kwh", {"mains_offset": 0.04}, {}),
        ("pool_collected_kwh", ALONE | {"pool_absorber_area": 10}, ALONE),
        ("pool_collected_kwh", POOL | {"pool_absorber_area": 10, "area": 0}, POOL | {"area": 0}),
        ("pool_load_kwh", ALONE | {"sunshine_factor": [0.5] * 12}, ALONE),
        ("pool_load_kwh", ALONE | {"pool_use": 0.3}, ALONE | {"pool_use": 0.74}),
        ("investment", {"eta0": 1}, {"eta0": 0.95}),
        ("npv", {"years": 10, "pump_cost_share": 0.05}, {"years": 10}),
        ("npv", {"glycol": 0, "glycol_cost_share": 0.02}, {"glycol": 0}),
        (
            "npv",
            {"investment": 4000, "glycol_cost_share": 0.02, "pump_cost_share": 0.05},
            {"investment": 4000, "replacement_cost": [80, 200], "replacement_every": [5, 10]},
        ),
        (
            "npv",
            {"replacement_cost": [80, 200], "replacement_every": 7},
            {"replacement_cost": 280, "replacement_every": 7},
        ),
        (
            "npv",
            {
                "fuel": "gas",
                "block_prices": ["80 €/MWh"] * 2,
                "block_limits": 200,
                "fuel_unit": "therm",
            },
            {"fuel": "gas", "fuel_price": 0.08},
        ),
        ("bill_before", BLOCKS | {"pv_owned": 1e-9}, BLOCKS),
        ("npv", {"block_prices": 200, "fuel_unit": "MWh"}, {"fuel_price": 0.2}),
    ],
)
def test_two_descriptions_give_one_result(output, one, other):
    assert result(HOME | one, output) == approx(result(HOME | other, output))


def test_a_hill_on_one_side_takes_light():
    assert result(HOME | {"horizon": [0, 0, 30, 0]}, "plane_kwh_m2") < result(HOME, "plane_kwh_m2")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (PV | {"inverter_cost_share": 0.1}, PV | {"inverter_cost": 240}),
        (PV, PV | {"inverter_cost": 0}),
        ({"pv_owned": 2, "pv_cost": 400, "inverter_cost": 900}, {"pv_owned": 2, "pv_cost": 400}),
        (PV | {"heat_pump_cost": 3000}, PV | {"heat_pump_cost": 3000, "room_temp": 20}),
    ],
)
def test_two_descriptions_give_one_comparison(one, other):
    first, second = (
        [cell for row in f.SOLAR_COMPARE(table(HOME | keys)) for cell in row if type(cell) is float]
        for keys in (one, other)
    )
    assert first == approx(second)


@pytest.mark.parametrize(
    ("without", "part"),
    [
        ({"circulation": "thermosiphon"}, 322.45 * 0.98 * (0.65 / 0.98) ** 0.6),
        ({"cylinder": "kept", "present_volume": 280}, 3.506 * 320 * (280 / 320) ** 0.5),
    ],
)
def test_the_cost_model_prices_no_part_that_is_not_bought(without, part):
    """These are the laws of Ferreira & Silva (2020), who add 10 % for installation."""
    spared = result(HOME, "investment") - result(HOME | without, "investment")
    assert spared == approx(1.1 * part)


@pytest.mark.parametrize("output", ["water_load_kwh", "daily_volume", "tank_volume"])
def test_a_pool_alone_has_no_hot_water(output):
    assert result(HOME | ALONE, output) == 0


def test_the_heaters_losses_and_the_pump_count_towards_the_blocks():
    """With solar, no month's use reaches the second block, and without it every month's does."""
    keys = HOME | {"block_prices": [0.1, 0.3], "block_limits": 350, "heater_efficiency": 0.8}
    bought = 200 * 50 * LITRE_KELVIN * 365 / 0.8
    assert result(keys, "bill_before") == approx(0.3 * bought - 0.2 * 350 * 12)
    left = result(keys, "backup_kwh") / 0.8 + result(keys, "pump_kwh")
    assert result(keys, "bill_after") == approx(0.1 * left)


def test_a_stated_saving_follows_the_heaters_efficiency_in_a_what_if():
    keys = HOME | {"fuel_saving": 300, "maintenance": 0, "parasitic_cost": 0, "fuel": "lpg"}
    found = result(keys, "first_year_saving", "price_factor", 2, "heater_efficiency", 0.5)
    assert found == approx(600)


def test_a_files_clock_is_not_shifted_unless_that_is_asked_for():
    keys = HOME | {"site": str(GREENSBORO)}
    rows = inputs(keys | {"elevation": 900, "latitude": 36.1})
    assert rows["time_shift"].value == 0 and rows["time_shift"].note
    assert (rows["elevation"].origin, rows["latitude"].origin) == ("unused", "given")


def test_a_built_in_site_is_remarked_on_only_when_it_is_changed():
    assert [each.code for each in notices(HOME)] == ["built_in_prices"]
    assert any(states(each.text, 900) for each in notices(HOME | {"elevation": 900}))


def test_a_list_that_is_too_long_is_told_its_longest():
    (error,) = errors(HOME | {"replacement_cost": [100] * 14})
    assert states(error.text, 14, 12)
