"""Stratified charging, the heat capacity of the field, and sunshine by the month."""

import numpy as np
import pytest
from pytest import approx
from support import plants, validation
from support.data import columns, lookup, project

from solarxl import InputError
from solarxl import functions as f
from solarxl.engine import plant as column
from solarxl.engine import timeloop
from solarxl.project.simulation import tank_year

HOME = {"site": "Madrid", "daily_volume": 200, "area": 4, "tank_volume": 300}
BARE = {"eta0": 0.8, "a1": 4, "a2": 0, "hx_effectiveness": 1, "pipe_length": 0, "tank_ua": 0}
BARE |= {"start_difference": 0, "stop_difference": 0, "glycol": 0}
SNOW = [0, 0.3, 0.8, *[1] * 8, 0.4]


def result(output, **keys):
    return f.SOLAR_RESULT(project(**HOME | keys), output)


def hours(keys, light, air=10.0, mains=10.0, **changes):
    """Under the same light on each day, with a level draw."""
    system = validation.build(HOME | BARE | keys).tank_system
    parts = tank_year.parts_of(system, tank_year.water_use(system.source, system.habits))
    series = np.resize(light, 8760), np.full(8760, air), np.full(365, mains), np.ones(365)
    out = np.zeros((8760, column.HOURLY_COLUMNS))
    timeloop.run_year(system.plant._replace(**changes), *series, np.full(24, 1 / 24), out, parts)
    return out


def test_a_stratified_loop_no_faster_than_the_draw_runs_on_cold_water():
    """Hottel and Whillier's collector with its inlet at the mains, which are at the air."""
    keys = {"flow": 10, "daily_volume": 24 * 60, "set_temp": 90, "tank_layers": 20}
    rate = 10 * 4180 * 0.9902 / 3600  # W/(m² K)
    ideal = 4 * 0.8 * 0.5 * rate / 4 * -np.expm1(-4 / rate)
    assert hours(keys | {"charging": "stratified"}, 500.0)[-1, column.SOLAR] == approx(ideal, 0.003)
    assert hours(keys, 500.0)[-1, column.SOLAR] < 0.9 * ideal


def test_low_flow_costs_a_coil_and_not_a_stratified_tank():
    def kept(**keys):
        return result("solar_kwh", **keys, flow=12) / result("solar_kwh", **keys, flow=50)

    assert kept() < 0.95 and kept(charging="stratified") > 0.99


def test_a_loop_that_stirs_the_tank_is_a_coil():
    keys = {"tank_volume": 30, "tank_layers": 5}
    assert result("solar_kwh", **keys, charging="stratified") == result("solar_kwh", **keys)
    assert "charging is unused" in f.SOLAR_CHECK(project(**HOME | keys, charging="stratified"))


def test_a_field_is_warmed_once_each_day():
    """From the air to a store 50 K warmer, in an exponential rise towards 160 K over the air."""
    light = [0.0] * 8 + [800.0] * 8 + [0.0] * 8
    keys, store = {"flow": 200, "tank_layers": 1}, {"tank_volume": 1e12, "daily_volume": 0.0}
    steady, heavy, finer = (
        hours(keys | {"heat_capacity": a5}, light, mains=60.0, **store, refinement=fine)[
            -24:, column.COLLECTED
        ]
        for a5, fine in ((0, 1.0), (10, 1.0), (10, 10.0))
    )
    late = 10_000 / 4 / 3600 * np.log(160 / (160 - 51))  # hours; it runs 1 K above the store
    assert steady.sum() - finer.sum() == approx(late * steady[12], rel=0.02)
    assert heavy.sum() == approx(finer.sum(), rel=0.005)
    assert heavy[12] == approx(steady[12], rel=1e-6)


def test_the_pipes_capacity_adds_to_the_collectors():
    piped = result("solar_kwh", heat_capacity=6, pipe_length=8, pipe_capacity=2)
    assert piped == approx(result("solar_kwh", heat_capacity=10, pipe_length=8, pipe_capacity=0))
    assert 0.9 < piped / result("solar_kwh", pipe_length=8) < 0.995


def test_two_like_planes_warm_as_one():
    two = result("solar_kwh", heat_capacity=10, azimuth2=180.001, share2=0.3)
    assert two == approx(result("solar_kwh", heat_capacity=10), rel=1e-3)


@pytest.mark.parametrize("keys", [{}, {"method": "fchart"}, {"azimuth2": 120}], ids=str)
def test_each_month_has_its_own_sunshine(keys):
    def months(factor):
        return columns(f.SOLAR_MONTHLY(project(**HOME, **keys, sunshine_factor=factor)))

    snowy, clear = months(SNOW), months(1)
    assert snowy["plane_kwh_m2"] == approx(np.multiply(SNOW, clear["plane_kwh_m2"]))
    assert snowy["solar_kwh"][2] == approx(months(0.8)["solar_kwh"][2], rel=0.03)
    assert snowy["solar_kwh"][6] == approx(clear["solar_kwh"][6]) and snowy["pump_kwh"][0] == 0


@pytest.mark.parametrize(
    "decision",
    [
        f.SOLAR_RISK,
        f.SOLAR_SENSITIVITY,
        f.SOLAR_COMPARE,
        lambda table: f.SOLAR_CONTRACT(table, "guarantee"),
    ],
)
def test_twelve_equal_factors_decide_as_one_does(decision):
    keys = HOME | {"draws": 20, "pv_kw": 1, "pv_cost": 1500}
    twelve, one = (decision(project(**keys, sunshine_factor=x)) for x in ([0.7] * 12, 0.7))
    for row, expected in zip(twelve, one, strict=True):
        numbers = [[cell for cell in each if type(cell) is float] for each in (row, expected)]
        assert numbers[0] == approx(numbers[1], abs=1e-6, rel=1e-6)


def test_a_break_even_of_sunshine_is_a_factor_on_the_months():
    keys = HOME | {"fuel_price": 0.25}
    factor = f.SOLAR_BREAKEVEN(project(**keys, sunshine_factor=SNOW), "sunshine_factor")
    scaled = [factor * month for month in SNOW]
    assert result("npv", **keys, sunshine_factor=scaled) == approx(0, abs=0.01)


def test_a_range_of_single_factors_is_still_a_grid():
    table, factors = project(**HOME, sunshine_factor=SNOW), np.linspace(0.5, 1, 12).tolist()
    grid = f.SOLAR_RESULT(table, "solar_kwh", "sunshine_factor", factors)
    assert len(grid) == 12 and grid[-1] == [approx(result("solar_kwh"))]
    listed = lookup(f.SOLAR_SUMMARY(project(**HOME), "sunshine_factor", SNOW))
    assert listed["solar_kwh"] == approx(f.SOLAR_RESULT(table, "solar_kwh"))


@pytest.mark.parametrize(
    ("typed", "words"), [(0.05, "0.1"), ("5%", "0.1"), (SNOW[:11], "11 values"), ([90] * 12, "2")]
)
def test_sunshine_that_is_refused(typed, words):
    with pytest.raises(InputError, match=words):
        result("solar_kwh", sunshine_factor=typed)


def test_a_second_scenario_beside_one_factor_is_passed_over():
    assert result("solar_kwh", sunshine_factor=[0.9, 0.7]) == result(
        "solar_kwh", sunshine_factor=0.9
    )


@pytest.mark.parametrize(
    "keys", list(plants.with_later_parts(plants.random_plants(12))), ids=range(12)
)
def test_a_random_plant_with_the_later_parts(keys):
    assert f.SOLAR_RESULT(project(**keys), "balance_error") < 1e-6
    assert validation.halving_change(keys) < 0.005
