"""Bounds and balances that hold for any project, tried on seeded random ones."""

import random
from functools import cache

import numpy as np
import pytest
from pytest import approx
from support.outputs import MONTH_DAYS, arrays, by_month, summary
from support.rivals import options

from solarxl import functions as f

KINDS = (
    "hot water",
    "circulation",
    "space heating",
    "timer",
    "thermosiphon",
    "f-chart",
    "pool alone",
    "unheated pool",
    "pool on spare heat",
    "pool with absorbers",
)
HOURLY_KINDS = [kind for kind in KINDS if kind != "f-chart"]
POOL_KINDS = [kind for kind in KINDS if "pool" in kind]
seeded = pytest.mark.parametrize("seed", range(4))


def random_money(pick):
    return {
        "fuel": pick.choice(["gas", "oil", "electricity"]),
        "fuel_price": pick.uniform(0.06, 0.3),
        "investment": pick.uniform(3000, 12000),
        "grant": pick.choice([0, 800]),
        "grant_years": pick.choice([0, 4]),
        "years": pick.randint(8, 25),
        "max_life": pick.randint(10, 30),
        "discount_rate": pick.uniform(0, 0.08),
        "fuel_escalation": pick.uniform(0, 0.04),
        "tax_rate": pick.choice([0, 0.25]),
        "tax_basis": pick.choice(["relief", "business"]),
        "loan_share": pick.choice([0, 0.6]),
        "loan_rate": 0.05,
        "loan_years": pick.randint(3, 12),
        "yield_margin": pick.choice([0, 0.1]),
    }


def random_hot_water(pick, kind):
    litres = pick.uniform(120, 900)
    area = litres / pick.uniform(25, 70)
    keys = {
        "daily_volume": litres,
        "area": area,
        "tank_volume": area * pick.uniform(45, 90),
        "collector": pick.choice(["flat_plate", "evacuated_tube"]),
        "set_temp": pick.uniform(45, 65),
        "standby_loss": pick.choice([0, 1.5]),
        "replaced_loss": pick.choice([0, 1.2]),
        "profile": pick.choice(["M", "evening", "constant"]),
        "days_per_week": pick.choice([5, 7]),
        "occupancy": [pick.choice([0, 0.6, 1, 1, 1.3]) for _ in range(11)] + [1],
    }
    own = {
        "hot water": {"charging": pick.choice(["coil", "stratified"]), "heat_capacity": 8},
        "circulation": {"recirculation_loss": litres * pick.uniform(0.005, 0.03)},
        "space heating": {"space_heat": litres * pick.uniform(10, 50), "recirculation_loss": 1},
        "timer": {"backup_hours": "22 to 7", "backup": pick.choice(["after", "in_tank"])},
        "thermosiphon": {"circulation": "thermosiphon"},
        "f-chart": {"method": "fchart", "space_heat": pick.choice([0, 5000])},
    }
    return keys | own.get(kind, {})


def random_pool(pick, kind):
    area = pick.uniform(20, 80)
    own = {
        "pool alone": {"area": area * pick.uniform(0.3, 1)},
        "unheated pool": {"area": area * pick.uniform(0.5, 1), "pool_heater": "no"},
        "pool on spare heat": {"pool_place": pick.choice(["indoors", "outdoors"])},
        "pool with absorbers": {"pool_absorber_area": area * pick.uniform(0.3, 1)},
    }
    return own[kind] | {
        "pool_area": area,
        "pool_depth": pick.uniform(1, 2),
        "pool_temp": pick.uniform(24, 28),
        "pool_months": pick.choice([[1, 12], [4, 10], [10, 5]]),
        "pool_cover": pick.choice([0, 0, 12]),
        "pool_fresh_water": pick.choice([0, 300]),
    }


@cache
def random_project(kind, seed):
    pick = random.Random(f"{kind} {seed}")
    keys = {"site": pick.choice(["Athens", "London", "Sydney"]), "tilt": pick.choice([25, 50])}
    if kind not in ("pool alone", "unheated pool"):
        keys |= random_hot_water(pick, kind)
    if kind in POOL_KINDS:
        keys |= random_pool(pick, kind)
    return keys | random_money(pick)


@cache
def year_of(kind, seed):
    return summary(random_project(kind, seed))


def within(values, low, high):
    return bool(np.all((values >= low - 1e-6) & (values <= high + 1e-6)))


@seeded
@pytest.mark.parametrize("kind", KINDS)
def test_the_parts_of_a_year_add_up_and_stay_within_their_bounds(kind, seed):
    keys, year = random_project(kind, seed), year_of(kind, seed)
    for heat in ("load_kwh", "solar_kwh"):
        assert sum(year[f"{use}_{heat}"] for use in ("water", "space", "pool")) == approx(
            year[heat]
        )
    assert year["solar_kwh"] + year["backup_kwh"] == approx(year["load_kwh"])
    for use in ("water", "space", "pool"):
        assert within(year[f"{use}_solar_kwh"], 0, year[f"{use}_load_kwh"])
    assert year["space_load_kwh"] == approx(keys.get("space_heat", 0))
    if year["load_kwh"]:
        assert year["solar_fraction"] == approx(year["solar_kwh"] / year["load_kwh"])
    area = keys["area"] + keys.get("pool_absorber_area", 0)
    assert year["yield_kwh_m2"] * area == approx(year["solar_kwh"])
    assert year["yield_kwh_m2"] < year["plane_kwh_m2"]
    assert within(year["pump_kwh"], 0, (25 + 3 * area) * 8.760)
    assert 0 <= year["pool_days_before"] <= year["pool_days"] <= 365
    assert year["pool_days_gained"] == year["pool_days"] - year["pool_days_before"]
    assert min(year["unmet_kwh"], year["unmet_before_kwh"]) >= 0
    if kind != "f-chart":
        assert within(year["stagnation_hours"], 0, 8760 / 2)
        assert 0 <= year["balance_error"] < 1e-8


@seeded
@pytest.mark.parametrize("kind", KINDS)
def test_the_months_add_up_to_the_year(kind, seed):
    months, year = arrays(f.SOLAR_MONTHLY, random_project(kind, seed)), year_of(kind, seed)
    for name in (months.keys() & year.keys()) - {"solar_fraction"}:
        if isinstance(year[name], float):
            assert months[name].sum() == approx(year[name], abs=1e-6), name
    assert months["solar_kwh"] + months["backup_kwh"] == approx(months["load_kwh"])
    assert months["backup_kwh"].min() > -1e-6
    has_load = months["load_kwh"] > 0
    assert months["solar_fraction"] * months["load_kwh"] == approx(months["solar_kwh"] * has_load)


@pytest.mark.parametrize("kind", HOURLY_KINDS)
def test_the_hours_add_up_to_the_months(kind):
    keys = random_project(kind, 0)
    hours, months = arrays(f.SOLAR_HOURLY, keys), arrays(f.SOLAR_MONTHLY, keys)
    assert list(hours["month"]) == list(np.repeat(range(1, 13), 24 * MONTH_DAYS))
    assert list(hours["day"][::24]) == [day + 1 for days in MONTH_DAYS for day in range(days)]
    assert list(hours["hour"]) == list(range(24)) * 365
    for name in (hours.keys() & months.keys()) - {"month", "pool_water_temp"}:
        assert by_month(hours[name]) == approx(months[name], abs=1e-6), name
    assert within(hours["stagnation_hours"], 0, 1)
    assert within(hours["pump_kwh"], 0, (25 + 3 * (keys["area"] + 80)) / 1000)
    assert hours["tank_top_temp"].max() <= 90 + 1e-6
    assert hours["load_kwh"].min() >= 0


@seeded
@pytest.mark.parametrize("kind", ["circulation", "space heating", "thermosiphon"])
def test_the_heat_collected_is_used_or_lost(kind, seed):
    """A year ends as it began, so the tank keeps no more than a few kWh."""
    keys = random_project(kind, seed)
    months = arrays(f.SOLAR_MONTHLY, keys, replaced_loss=0)
    used = months["solar_kwh"] + months["pipe_loss_kwh"] + months["tank_loss_kwh"]
    assert used.sum() == approx(months["collected_kwh"].sum(), rel=0.002)
    assert within(months["collected_kwh"], 0, 0.75 * keys["area"] * months["plane_kwh_m2"])


@seeded
@pytest.mark.parametrize("kind", KINDS)
def test_the_cash_flow_adds_up_along_its_rows_and_down_to_the_npv(kind, seed):
    keys, year = random_project(kind, seed), year_of(kind, seed)
    flow = arrays(f.SOLAR_CASHFLOW, keys)
    parts = "investment fuel_saving maintenance parasitic_cost loan_payment tax_saving salvage"
    assert list(flow["year"]) == list(range(keys["years"] + 1))
    assert sum(flow[name] for name in parts.split()) == approx(flow["net"])
    assert flow["cumulative"] == approx(np.cumsum(flow["net"]))
    present = flow["net"] / (1 + keys["discount_rate"]) ** flow["year"]
    assert flow["present_value"] == approx(present)
    assert flow["cumulative_present_value"] == approx(np.cumsum(present))
    assert year["npv"] == approx(present.sum())
    # The owner pays the price less the grant, whether at once or as the principal of a loan.
    paid = flow["investment"] + flow["loan_payment"] - flow["loan_interest"]
    assert -paid.sum() == approx(keys["investment"] - keys["grant"])
    assert year["pi"] == approx(1 + year["npv"] / (keys["investment"] - keys["grant"]))
    running = flow["fuel_saving"][1] + flow["parasitic_cost"][1]
    assert year["bill_before"] - year["bill_after"] == approx(running)
    assert year["first_year_saving"] == approx(running + flow["maintenance"][1])


@seeded
@pytest.mark.parametrize("kind", POOL_KINDS)
def test_a_pool_balances_its_heat_in_every_month(kind, seed):
    keys, year = random_project(kind, seed), year_of(kind, seed)
    pool = arrays(f.SOLAR_POOL, keys)
    gains = pool["collected_kwh"] + pool["heater_kwh"] + pool["sun_kwh"]
    losses = "evaporation convection radiation fresh_water".split()
    assert gains - sum(pool[f"{name}_kwh"] for name in losses) == approx(
        pool["stored_kwh"], abs=1e-6
    )
    assert pool["solar_kwh"] + pool["heater_kwh"] == approx(pool["load_kwh"])
    assert within(pool["days_before"], 0, pool["days_with_solar"])
    assert within(pool["days_with_solar"], 0, MONTH_DAYS * pool["open"])
    assert within(pool["temp_before"], 0, pool["temp_with_solar"])
    assert not (pool["collected_kwh"] + pool["heater_kwh"])[pool["open"] == 0].any()
    for name in ("load_kwh", "solar_kwh", "collected_kwh"):
        assert pool[name].sum() == approx(year[f"pool_{name}"])
    assert pool["days_with_solar"].sum() == year["pool_days"]
    assert pool["days_before"].sum() == year["pool_days_before"]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", KINDS)
def test_every_option_of_a_comparison_keeps_the_same_books(kind, seed):
    keys, year = random_project(kind, seed), year_of(kind, seed)
    rows = options(**keys, heat_pump_cost=2500, pv_kw=2, pv_cost=3000)
    keep, solar = rows["keep"], rows["solar_thermal"]
    efficiency = {"gas": 0.85, "oil": 0.8, "electricity": 1}[keys["fuel"]]
    assert keep["bought_kwh"] == approx(year["load_kwh"] / efficiency)
    assert (solar["npv"], solar["co2_kg"]) == approx((year["npv"], year["co2_kg"]))
    assert keep["bought_kwh"] - solar["bought_kwh"] == approx(year["fuel_saved"] - year["pump_kwh"])
    for name, row in rows.items():
        assert row["fuel_kwh"] + row["electricity_kwh"] == approx(row["bought_kwh"]), name
        assert min(row["fuel_kwh"], row["electricity_kwh"], row["exported_kwh"]) > -1e-6, name
        assert row["exported_kwh"] < 2 * year["plane_kwh_m2"], name
    if kind in POOL_KINDS:
        open_days = MONTH_DAYS @ arrays(f.SOLAR_POOL, keys)["open"]
        assert all(keep["pool_days"] <= row["pool_days"] <= open_days for row in rows.values())
