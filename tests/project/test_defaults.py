"""The key `defaults`, and the set of 2026 that it chooses."""

import csv
import hashlib
import json
import math

import pytest
from pytest import approx
from support.data import GREENSBORO, project, shared

from solarxl import InputError, Project, data
from solarxl import functions as f
from solarxl.project import defaults_2026 as set_2026
from solarxl.weather.places import towns

pytestmark = pytest.mark.filterwarnings("ignore::solarxl.ProjectWarning")


@pytest.mark.parametrize("typed", [2026, 2026.0, "2026", " 2026 "])
def test_the_year_is_read_as_a_number_or_as_text(typed):
    assert Project(site="Lisbon", people=4, defaults=typed).defaults.is_2026
    rows = f.SOLAR_INPUTS(project(site="Lisbon", people=4, defaults=typed))
    assert [row[1:4:2] for row in rows if row[0] == "defaults"] == [["2026", "given"]]


def test_a_project_without_the_key_is_classic():
    assert not Project(site="Lisbon", people=4).defaults.is_2026


def test_another_year_is_refused_with_the_choices():
    with pytest.raises(InputError, match="classic, 2026"):
        Project(site="Lisbon", people=4, defaults=2025)


def home(**keys):
    return Project(**{"site": "Seville", "people": 4, "defaults": 2026} | keys)


def in_force(**keys):
    rows = f.SOLAR_INPUTS(project(**{"site": "Lisbon", "people": 4, "defaults": 2026} | keys))
    return {name: rest for name, *rest in rows}


def codes(job):
    return {notice.code: notice for notice in job.notices}


# The set


def test_the_set_is_frozen():
    """Saved workbooks rest on these. The values are those of the quote and study of format 3."""
    job = home(site="Lisbon", investment=3000, pv_cost=2000, pv_kw=1, tax_rate=0.2)
    expected = {
        **{"soiling": 0.05, "a2": 0.015, "glycol": 0.4, "charging": "coil", "building": "family"},
        **{"degradation": 0.005, "glycol_cost_share": 0.02, "pump_cost_share": 0.05},
        **{"tank_cost_share": 0.2, "inverter_cost_share": 0.1, "discount_rate": 0.03},
        **{"fuel_escalation": 0.02, "maintenance_escalation": 0.02, "parasitic_escalation": 0.02},
        **{"tax_basis": "business", "tilt_min": 10, "draws": 500, "customer_type": "household"},
        **{"currency": "EUR", "fuel_price": 0.2367, "electricity_price": 0.2367, "test_flow": None},
        **{"years": 20, "maintenance": 30, "glycol_life": 5, "pump_life": 10, "tank_life": 15},
    }
    assert {name: job.value(name) for name in expected} == expected
    assert set(set_2026.DEFAULTS) - set(expected) == {
        "collectors",
        "tank_volume",
        "pool_fuel_price",
    }
    sizes = set_2026.LEAST_GAIN, set_2026.USUAL_STORAGE, set_2026.USUAL_DAYS
    limits = set_2026.LEAST_STORAGE, set_2026.LEAST_DEMAND, set_2026.PUMP_PRICE_FACTOR
    assert (*sizes, *limits) == (200, 50, 0.9, 30, 150, 3)


@pytest.mark.parametrize(
    ("table", "digest"),
    [("energy_prices_2026", "fda03eb89d0c72e4"), ("currencies_2026", "e31db45947a06046")],
)
def test_the_prices_and_currencies_are_frozen(table, digest):
    text = json.dumps(data.table(table), sort_keys=True)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


def test_the_set_is_a_classic_project_with_these_keys_given():
    job = {"site": "Seville", "people": 4, "tilt": 35, "area": 4, "tank_volume": 200}
    job |= {"investment": 3500, "fuel_price": 0.22, "mains_temp": 16}
    spelt_out = Project(
        **job,
        **{"building": "family", "soiling": 0.05, "a2": 0.015, "degradation": 0.005},
        **{"glycol_cost_share": 0.02, "pump_cost_share": 0.05, "tank_cost_share": 0.2},
        **dict.fromkeys(
            ("fuel_escalation", "maintenance_escalation", "parasitic_escalation"), 0.02
        ),
        discount_rate=0.03,
    )
    assert home(**job).result("npv") == approx(spelt_out.result("npv"), rel=1e-12)


def test_upkeep_and_pumping_rise_with_the_fuel_unless_they_are_given():
    flow = home(investment=3500, fuel_escalation=0.06).cashflow()
    for column in flow.columns[2:4]:  # upkeep and pump power
        assert flow[column][3] / flow[column][2] == approx(1.06)
    assert home(fuel_escalation=0.06, maintenance_escalation=0).money.maintenance_escalation == 0


def test_a_kept_cylinder_has_no_wear():
    kept = home(investment=3000, cylinder="kept", present_volume=200)
    assert [part.name for part in kept.wear.parts] == ["glycol", "pump"]
    assert kept.replace(people=20).result("area") <= 200 / 30


def test_the_values_in_force_have_their_true_origin():
    rows = in_force(tilt=30)
    assert rows["soiling"] == [0.05, "fraction", "default", "The defaults of 2026: 5%."]
    assert rows["maintenance_escalation"][2] == rows["collectors"][2] == "derived"
    assert "Portugal" in rows["fuel_price"][3] and "Eurostat" in rows["fuel_price"][3]
    assert not any("2020" in row[3] for row in rows.values())


# The size


@pytest.mark.parametrize(("site", "people"), [("Krakow", 60), ("Lisbon", 8), ("Athens", 25)])
def test_the_last_collector_of_the_default_size_earns_its_place(site, people):
    job = home(site=site, people=people)
    count, litres = job.result("collectors"), job.result("daily_volume")

    def heat(n):
        tank = max(50 * 2.5 * n, 0.9 * litres)
        return job.replace(collectors=n, tank_volume=tank).result("solar_kwh")

    assert heat(count) - heat(count - 1) >= 200 * 2.5 > heat(count + 1) - heat(count)


def test_the_default_size_fits_the_roof():
    assert home(site="Krakow", people=60, roof_area=31).result("area") == 30
    with pytest.raises(InputError, match="roof_area leaves no room"):
        home(roof_area=1).result("area")


def test_a_grid_looks_for_its_size_once():
    job = home(site="Krakow", people=60)
    variant = job.replace(tilt=20, fuel_price=0.3, demand_factor=0.8, mains_offset=3)
    assert variant.usual_size is job.usual_size
    fresh = home(site="Krakow", people=60, tilt=20, demand_factor=0.8, mains_offset=3)
    assert variant.result("solar_kwh") == fresh.result("solar_kwh")
    assert job.replace(people=30).result("area") < job.result("area")


# Local prices


def published(name):
    with (shared("prices") / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_prices_are_the_published_ones_in_the_local_currency():
    recent = {row["geo"]: row for row in published("europe_household_2026S1.csv")}
    rates = {row["currency"]: row for row in published("ecb_rates.csv")}
    business = {
        (row["country"], row["fuel"]): float(row["ex_vat"])
        for row in published("eurostat_2024S2.csv")
        if row["customer"] == "business"
    }
    zloty, pound = rates["PLN"], float(rates["GBP"]["mean_2025"])
    for keys, currency, price in [
        ({"site": "Munich"}, "EUR", float(recent["DE"]["electricity"])),
        ({"site": "48.14, 11.58", "fuel": "gas"}, "EUR", float(recent["DE"]["gas"])),
        ({"site": "Athens", "fuel": "heat_pump"}, "EUR", float(recent["EL"]["electricity"])),
        ({"site": "London", "fuel": "gas"}, "GBP", float(recent["UK"]["gas"]) * pound),
        ({"site": "Munich", "building": "hotel"}, "EUR", business["Germany", "electricity"]),
        (
            {"site": "Krakow", "customer_type": "business"},
            "PLN",
            business["Poland", "electricity"] * float(zloty["mean_2024H2"]),
        ),
    ]:
        job = home(**keys)
        assert (job.value("currency"), job.value("fuel_price")) == (currency, approx(price, 1e-3))


@pytest.mark.parametrize(
    ("site", "state"),
    [("Austin", "Texas"), ("Denver", "Colorado"), (GREENSBORO, "North Carolina")],
)
def test_a_price_in_the_usa_is_the_states(site, state):
    row = next(row for row in published("us_household_by_state.csv") if row["state"] == state)
    job = home(site=site, fuel="gas", fuel_unit="therm")
    assert job.value("currency") == "USD"
    assert job.value("fuel_price") == approx(float(row["gas_usd_therm"]), 1e-3)
    assert job.value("electricity_price") == approx(
        float(row["electricity_cents_kwh_2026_07"]) / 100
    )
    assert state in codes(job)["local_price"].text


def test_every_state_of_the_table_is_a_region_of_the_towns():
    regions = {area.region for found in towns.areas().values() for area in found}
    states = [name[3:] for name in data.table("energy_prices_2026") if name.startswith("US/")]
    assert len(states) == 51 and set(states) <= regions


def test_the_note_names_the_source_the_date_and_the_caveat():
    text = codes(home(site="Munich"))["local_price"].text
    assert all(words in text for words in ("Germany", "Eurostat", "2026", "standing charges"))


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"site": "Cairo"}, "no price of electricity for households in Egypt"),
        ({"site": "Munich", "fuel": "oil"}, "no price of oil"),
        ({"site": "Austin", "building": "hotel"}, "for businesses in Texas"),
        ({"site": "Munich", "currency": "USD"}, "in EUR, and nothing is converted to USD"),
        ({"site": "Munich", "investment": "5000 USD"}, "nothing is converted to USD"),
        ({"site": "Krakow", "currency": "€"}, "in PLN"),
    ],
)
def test_a_price_that_we_lack_is_asked_for_and_the_heat_is_still_given(keys, reason):
    job = home(**keys)
    with pytest.raises(InputError, match=f"{reason}.*give fuel_price"):
        job.result("bill_before")
    summary = job.summary()
    assert summary["solar_kwh"] > 500 and summary[["bill_saving", "npv"]].isna().all()
    assert codes(job)["energy_unpriced"].key == "fuel_price"


def test_a_local_sign_is_the_local_currency():
    assert home(site="Krakow", currency="zł").value("fuel_price") == home(site="Krakow").value(
        "fuel_price"
    )


def test_amounts_keep_their_currency_at_another_site():
    moved = home(investment=3500).replace(site="Krakow")
    assert moved.value("currency") == "EUR" and "energy_unpriced" in codes(moved)
    rows = f.SOLAR_PORTFOLIO(
        project(site="Lisbon", people=4, defaults=2026), [["site"], ["Krakow"]]
    )
    assert rows[1][4] > 500 and "in PLN" in rows[1][-1]


def test_one_fuel_price_is_enough_for_the_pump_but_not_for_a_heat_pump():
    job = home(site="Cairo", fuel="gas", fuel_price=2, investment=40000)
    assert job.value("electricity_price") == 6 and "pump_price_estimated" in codes(job)
    assert codes(job.replace(heat_pump_cost=30000))["energy_unpriced"].key == "electricity_price"


# No verdict on a guessed price


def test_with_no_installed_price_there_is_a_saving_but_no_verdict():
    job = home(site="Munich")
    summary = job.summary()
    assert summary[["investment", "npv", "payback", "irr", "first_year_saving"]].isna().all()
    assert summary["bill_saving"] == approx((summary["solar_kwh"] - summary["pump_kwh"]) * 0.3618)
    with pytest.raises(InputError, match="no installed price.*investment"):
        job.result("npv")
    assert job.replace(cost_model="ferreira").result("investment") > 2000


@pytest.mark.parametrize(
    "terms",
    [
        {},
        {"grant_share": 0.3, "grant_years": 10, "maintenance": "2%"},
        {"grant": 800, "grant_share": 0.1, "maintenance": 40},
        {"grant": 50_000},
        {"tax_rate": 0.25, "loan_share": 0.6, "loan_rate": 0.07, "max_life": 25},
        {"investment": 9000, "cost_factor": 1.2},
        {"fuel_saving": 400, "defaults": "classic"},
    ],
)
def test_the_npv_is_zero_at_the_most_that_it_may_cost(terms):
    most = home(**terms).result("max_investment")
    assert home(**terms | {"investment": most, "cost_factor": 1}).result("npv") == approx(
        0, abs=1e-6
    )


def test_the_most_that_it_may_cost_by_hand():
    """A saving of 400 for 10 years at 0%, with 1% upkeep and glycol of 2% once, in year 5."""
    job = home(fuel_saving=400, parasitic_cost=0, years=10, discount_rate=0, fuel_escalation=0)
    assert job.replace(degradation=0).result("max_investment") == approx(4000 / 1.12)
    assert math.isnan(job.replace(maintenance=500).result("max_investment"))


def test_other_sizes_are_scaled_to_a_quoted_price():
    quoted = home(area=4, tank_volume=200, investment=3500)
    modelled = quoted.replace(cost_model="ferreira")
    larger = {"area": 6, "tank_volume": 300}
    factor = modelled.replace(**larger).result("investment") / modelled.result("investment")
    assert factor > 1.15
    assert quoted.replace(**larger).result("investment") == approx(3500 * factor)
    assert quoted.replace(area=6).replace(area=4).result("investment") == approx(3500)
    assert quoted.replace(tilt=60, people=6).result("investment") == 3500
    linear = home(area=4, tank_volume=200, investment=3500, area_cost=400, fixed_cost=400)
    assert linear.replace(area=6).result("investment") == approx(3500 * 2800 / 2000)


# The target, and classic projects


def test_the_best_size_meets_the_target_and_none_that_does_is_better():
    keys = {"site": "Madrid", "people": 8, "defaults": 2026, "area_cost": 500, "litre_cost": 3}
    keys |= {"tilt_min": 45, "tilt_max": 45, "fuel": "gas"}
    best = {row[0]: row[1] for row in f.SOLAR_OPTIMUM(project(**keys, target_fraction=0.85))}
    tanks = [150, 200, 250, 300, 400, 500, 600, 750, 1000]
    grid = Project(**keys, tilt=45).sweep(
        ["npv", "solar_fraction"], collectors=range(1, 9), tank_volume=tanks
    )
    assert grid.solar_fraction[grid.npv.idxmax()] < 0.85 <= best["solar_fraction"]
    assert best["npv"] == approx(grid.npv[grid.solar_fraction >= 0.85].max())


@pytest.mark.parametrize(("target", "word"), [(0.3, "met"), (0.95, "missed")])
@pytest.mark.parametrize("defaults", ["classic", 2026])
def test_a_target_is_reported_as_met_or_missed(defaults, target, word):
    notes = home(area=4, target_fraction=target, defaults=defaults).notices
    assert [f"is {word}" in note.text for note in notes if note.key == "target_fraction"] == [True]


def test_a_classic_project_is_told_of_its_built_in_prices_but_stays_a_bare_ok():
    table = project(site="Lisbon", people=4)
    assert f.SOLAR_CHECK(table) == "OK"
    assert [row[1] for row in f.SOLAR_NOTICES(table)[1:]] == ["built_in_prices"]
    assert "fuel_price" in Project(site="Lisbon", people=4).notices[0].text
    assert "Portugal's, in euros of 2020" in f.SOLAR_CHECK(project(site="Cairo", people=4))
    assert not Project(site="Lisbon", people=4, investment=3000, fuel_price=0.2).notices
