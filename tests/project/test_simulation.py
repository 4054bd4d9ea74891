"""The hourly model against conservation, hand calculations and itself."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from support import plants, validation
from support.data import columns, lookup, project

from solarxl import InputError, data
from solarxl import functions as f
from solarxl.engine import loop, timeloop
from solarxl.engine import plant as results
from solarxl.project.simulation import tank_year

HOME = {"site": "Madrid", "people": 4}
SYSTEMS = list(validation.random_systems(60))
KWH_PER_LITRE_KELVIN = 4.187 / 3600


def result(output, **keys):
    return f.SOLAR_RESULT(project(**HOME | keys), output)


@pytest.fixture
def simulations(monkeypatch):
    """The systems that were really simulated, from an empty cache."""
    seen, simulate = [], tank_year.simulate
    monkeypatch.setattr(
        tank_year, "simulate", lambda system, **how: seen.append(system) or simulate(system, **how)
    )
    tank_year._years.clear()
    return seen


@pytest.mark.parametrize("keys", SYSTEMS, ids=range(len(SYSTEMS)))
def test_a_random_system(keys):
    table = project(**keys)
    assert f.SOLAR_RESULT(table, "balance_error") < 1e-6
    assert validation.halving_change(keys) < 0.005
    hours = tank_year.simulate(validation.build(keys).tank_system, hourly=True).monthly
    assert (hours[:, results.SOLAR] <= hours[:, results.LOAD] + 1e-9).all()
    assert hours[:, results.TOP_TEMP].max() <= keys["tank_max_temp"] + 1e-9
    assert hours[:, results.SOLAR].sum() == approx(f.SOLAR_RESULT(table, "solar_kwh"))


def test_the_balance_closes_in_the_users_own_table():
    hours = {
        k: np.array(v) for k, v in columns(f.SOLAR_HOURLY(project(**HOME, tank_layers=1))).items()
    }
    kept = (
        hours["collected_kwh"]
        - hours["pipe_loss_kwh"]
        - hours["tank_loss_kwh"]
        - hours["solar_kwh"]
    )
    warming = np.diff(hours["tank_top_temp"]) * result("tank_volume") * KWH_PER_LITRE_KELVIN
    assert kept[1:] == approx(warming, abs=1e-9)


def test_steady_sun_gives_the_hottel_whillier_steady_state():
    """With constant light and draw, a mixed tank settles where gain equals draw plus loss."""
    keys = {
        "area": 2,
        "frta": 0.7,
        "frul": 4,
        "hx_effectiveness": 0.6,
        "pipe_length": 0,
        "flow": 40,
    }
    keys |= {"tank_ua": 3, "tank_layers": 1, "daily_volume": 480, "set_temp": 90}
    plant = validation.build({"site": "Madrid", **keys}).tank_system.plant
    out = np.zeros((8760, results.HOURLY_COLUMNS))
    steady = np.full(8760, 500.0), np.full(8760, 10.0), np.full(365, 15.0), np.ones(365)
    timeloop.run_year(plant, *steady, np.full(24, 1 / 24), out)
    exchanger = 1 / (1 + 4 / (40 * loop.fluid_heat(0.4)) * (1 / 0.6 - 1))  # de Winter
    area, draw = 2 * exchanger, 20 * 1000 * KWH_PER_LITRE_KELVIN
    tank = (area * (0.7 * 500 + 4 * 10) + draw * 15 + 3 * 20) / (area * 4 + draw + 3)
    assert out[-1, results.SOLAR] * 1000 == approx(draw * (tank - 15), rel=0.005)


def test_the_loop_solves_the_iso_9806_equation():
    plant = validation.build({**HOME, "collector": "evacuated_tube", "area": 4, "pipe_length": 0})
    power, _, mean = timeloop.loop_power(plant.tank_system.plant, 4 * 0.691 * 800, 45.0)
    assert power == approx(f.COLLECTOR_POWER(4, 0.691, 1.55, 0.0117, 800, mean, 0))
    assert mean == approx(45 + power * plant.tank_system.plant.resistance)


def test_glycol_properties():
    assert loop.fluid_heat(0) == approx(4180 * 990.2 / 3.6e6, rel=0.002)  # water at 45 °C
    assert loop.fluid_heat(0.4) == approx(3780 * 1018 / 3.6e6, rel=0.01)


@pytest.mark.parametrize("parts", [{}, plants.EVERY_PART], ids=["plain", "every part"])
def test_the_same_numbers_without_numba(parts):
    table = project(**HOME, **parts, collector="evacuated_tube")
    code = (
        "import json, sys; sys.modules['numba'] = None\n"
        "from solarxl.functions import SOLAR_MONTHLY\n"
        f"print(json.dumps(SOLAR_MONTHLY({table!r})))"
    )
    plain = json.loads(subprocess.check_output([sys.executable, "-c", code]))
    assert hasattr(timeloop.run_year, "py_func") or os.environ.get("NUMBA_DISABLE_JIT")
    assert plain[1:] == [approx(row, abs=1e-8) for row in f.SOLAR_MONTHLY(table)[1:]]


def test_demand_follows_days_occupancy_and_profile():
    keys = {"mains_temp": 10, "set_temp": 50, "days_per_week": 5, "occupancy": [1] + [0] * 11}
    hours = columns(f.SOLAR_HOURLY(project(**HOME, **keys, profile=[0] * 7 + [3, 1] + [0] * 15)))
    day = 160 * 40 * KWH_PER_LITRE_KELVIN
    assert hours["load_kwh"][6:10] == approx([0, 0.75 * day, 0.25 * day, 0])
    assert sum(hours["load_kwh"]) == approx(23 * day)  # January's weekdays, from a Monday


def test_standby_loss_is_met_by_the_heater():
    assert result("backup_kwh", standby_loss=2) == approx(result("backup_kwh") + 730)
    fraction = 1 - result("backup_kwh", standby_loss=2) / result(
        "backup_kwh", standby_loss=2, area=0
    )
    assert result("solar_fraction", standby_loss=2) == approx(fraction)


def test_the_pump_runs_only_while_it_collects():
    hours = columns(f.SOLAR_HOURLY(project(**HOME, pump_power=50)))
    pump, collected = np.array(hours["pump_kwh"]), np.array(hours["collected_kwh"])
    assert ((pump > 0) == (collected != 0)).all() and pump.max() == approx(0.05)
    assert result("pump_kwh", circulation="thermosiphon") == 0


def test_an_oversized_field_stagnates_and_is_told_so():
    assert result("stagnation_hours", collectors=1, tank_volume=300) == 0
    assert "stagnates" in f.SOLAR_CHECK(project(**HOME, collectors=10, tank_volume=300))


@pytest.mark.parametrize(
    ("key", "rising"),
    [
        ("collectors", [1, 2, 3, 6]),
        ("tank_layers", [1, 2, 5]),
        ("hx_effectiveness", [0.2, 0.6, 1]),
        ("pipe_length", [60, 20, 0]),
        ("tank_ua", [8, 3, 0]),
        ("a2", [0.03, 0.01, 0]),
        ("b0", [0.3, 0.1, 0]),
        ("azimuth", [0, 90, 180]),
        ("tracking", ["fixed", "one_axis"]),
    ],
)
def test_a_better_system_gives_more(key, rising):
    found = f.SOLAR_RESULT(project(**HOME, collectors=1, tilt=40), "solar_kwh", key, [rising])[0]
    assert (np.diff(found) > 0).all()


@pytest.mark.parametrize("name", data.table("collectors"))
def test_each_catalogue_collector_has_a_source_and_a_believable_yield(name):
    assert data.table("collectors")[name]["source"]
    assert 250 < result("yield_kwh_m2", collector=name, people=40, area=20) < 1300


def test_a_known_irradiation_scales_the_year():
    assert result("plane_kwh_m2", plane_irradiation=1700) == approx(1700)


def test_fchart_by_hand():
    """January of a plain system, from the correlation as Duffie and Beckman give it."""
    keys = {"area": 3, "frta": 0.7, "frul": 4, "b0": 0, "hx_effectiveness": 1, "pipe_length": 0}
    table = project(**HOME, **keys, tank_volume=300, mains_temp=10, method="fchart")
    _, plane, load, *_, fraction = f.SOLAR_MONTHLY(table)[1][:6]
    air = f.SOLAR_WEATHER("Madrid")[1][3]
    x = (
        4
        * 3
        * 744
        / 1000
        / load
        * (11.6 + 1.18 * 60 + 3.86 * 10 - 2.32 * air)
        * (100 / 75) ** -0.25
    )
    y = 0.7 * 3 * plane / load
    assert fraction == approx(
        1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3, rel=1e-3
    )
    assert "outside its range" in f.SOLAR_CHECK(table, "area", 30)
    with pytest.raises(InputError, match="no hours"):
        f.SOLAR_HOURLY(table)


def test_a_grid_equals_its_cells_and_only_a_bad_one_fails():
    areas, tanks = list(range(1, 8)), [100, 0.3, 200, 400]
    grid = f.SOLAR_RESULT(project(**HOME), "npv", "area", areas, "tank_volume", [tanks])
    tank_year._years.clear()
    for area, (small, bad, _, large) in zip(areas, grid, strict=True):
        assert [small, large] == approx(
            [result("npv", area=area, tank_volume=t) for t in (100, 400)]
        )
        assert bad == "#NUM!" and "litres" in bad.reason


def test_an_override_displaces_what_it_contradicts():
    table = project(**HOME, collectors=3)
    assert f.SOLAR_RESULT(table, "area", "area", 4) == 4
    assert f.SOLAR_RESULT(table, "area", "collectors", "default") == result("area")
    assert f.SOLAR_RESULT(table, "load_kwh", "daily_volume", 80) == approx(result("load_kwh") / 2)


def test_many_cells_cost_one_simulation_and_a_price_none(simulations):
    table = project(**HOME)
    summary = lookup(f.SOLAR_SUMMARY(table))
    for output, *_ in f.SOLAR_LIST("outputs")[1:]:
        assert f.SOLAR_RESULT(table, output) == summary[output]
    f.SOLAR_MONTHLY(table), f.SOLAR_CASHFLOW(table), f.SOLAR_CHECK(table)
    f.SOLAR_RESULT(table, "npv", "fuel_price", [0.1, 0.2], "investment", [[2000, 3000]])
    assert len(simulations) == 1


def test_the_cache_is_bounded(simulations, monkeypatch):
    monkeypatch.setattr(tank_year, "CACHED_YEARS", 5)
    f.SOLAR_RESULT(project(**HOME), "solar_kwh", "area", list(range(1, 41)))
    assert (len(simulations), len(tank_year._years)) == (40, 5)


def test_check_names_every_problem():
    lines = f.SOLAR_CHECK(project(site="Lisbn", people=4, tilt=100, eta0=74, tank=3)).splitlines()
    for words in ("'Lisbon'", "tilt is 100", "eta0 is 74", "'tank' is unknown"):
        assert sum(words in line for line in lines) == 1
