"""A project's loads share one interface, and a pool alone has no tank."""

import pytest
from pytest import approx

from solarxl import Project
from solarxl.project.simulation import tank_year

pytestmark = pytest.mark.filterwarnings("ignore::solarxl.ProjectWarning")

POOL = {"site": "Madrid", "pool_area": 32, "pool_months": "May-Sep", "area_cost": 150}
EVERY_LOAD = POOL | {"daily_volume": 160, "mains_temp": 30, "recirculation_loss": 2}
EVERY_LOAD |= {"space_heat": 5000, "area": 10, "fuel": "gas", "heater_efficiency": 0.8}
EVERY_LOAD |= {"fuel_price": 0.1, "pool_fuel": "heat_pump", "pool_fuel_price": 0.3}


def test_each_load_has_its_own_heat():
    water, circulation, rooms, pool = Project(**EVERY_LOAD).loads
    assert water.heat_needed == approx(2037.67, abs=0.01)  # Ferreira & Silva 2020
    assert (circulation.heat_needed, rooms.heat_needed) == approx((2 * 365, 5000))
    assert all(0 < load.solar_heat < load.heat_needed for load in (water, circulation, rooms, pool))


def test_each_load_is_priced_by_its_own_heater():
    project = Project(**EVERY_LOAD)
    of_pool = project.result("pool_load_kwh") / 5 * 0.3  # a pool's heat pump has a COP of 5
    assert project.result("bill_before") == approx((2037.67 + 730 + 5000) / 0.8 * 0.1 + of_pool)


def test_a_pool_alone_simulates_no_tank(monkeypatch):
    monkeypatch.setattr(tank_year, "_results", lambda *_: pytest.fail("a tank was simulated"))
    project = Project(**POOL, mains_temp=11.3)
    assert [load.name for load in project.loads] == ["pool"]
    assert project.summary()["solar_kwh"] == approx(project.hourly()["pool_solar_kwh"].sum())
    assert "error" not in {notice.level for notice in project.notices}


@pytest.mark.parametrize("key", [{"disinfection_temp": 65}, {"backup_hours": "22 to 7"}])
def test_a_key_for_a_tank_leaves_a_pool_alone_as_it_is(key):
    project = Project(**POOL, **key)
    assert project.summary().equals(Project(**POOL).summary())
    assert ("unused", *key) in {(notice.code, notice.key) for notice in project.notices}
