"""Tariffs: bills against PySAM and against sums by hand, and what follows from them."""

import json

import numpy as np
import pytest
from support.data import project, shared
from support.tariffs import HOME, by_pysam, codes, hours, result, saved

from solarxl import InputError
from solarxl import functions as f
from solarxl.engine.calendar import MONTH_DAYS, MONTH_OF_HOUR, monthly_sums
from solarxl.project import urdb

BLOCKS = {"block_prices": [0.1, 0.3], "block_limits": 400, "other_use": 300}
EVENING = [0.1] * 17 + [0.4] * 5 + [0.1] * 2
FILES = "sample_tiered_rate sample_time-of-use_rate sample_tiered_time-of-use_rate"
FILES += " sce_gs2_tou_2015 urdb_multi_tier"


@pytest.mark.parametrize("name", FILES.split())
def test_bills_agree_with_pysam(name):
    path = shared(f"tariffs/{name}.json")
    rate, size = json.loads(path.read_text()), 1 if "sample" in name else 100
    keys = {"people": 4 * size, "heater_efficiency": 1, "other_use": 130 * size}
    year, keys = hours(**keys), keys | {"tariff_file": str(path)}
    other = (keys["other_use"] / 24 / MONTH_DAYS)[MONTH_OF_HOUR]
    uses = 0, year["load_kwh"], year["backup_kwh"] + year["pump_kwh"]
    alone, before, after = (by_pysam(rate, other + use).sum() for use in uses)
    assert result("bill_before", **keys) == pytest.approx(before - alone, rel=1e-6)
    assert result("bill_after", **keys) == pytest.approx(after - alone, rel=1e-6)
    assert result("first_year_saving", maintenance=0, **keys) == pytest.approx(before - after)
    assert ("demand_charges" in codes(**keys)) == ("sample" not in name)


def test_daily_tiers_and_adjustments_in_a_reply_of_the_api(tmp_path):
    daily = {"unit": "kWh daily", "adj": 0.02}
    tiers = [[daily | {"max": 10, "rate": 0.1}, daily | {"rate": 0.2}]]
    rates = urdb.load(saved(tmp_path, tiers, lambda rate: {"items": [rate]}), None).rates
    found = rates.charges(rates.metered(np.ones(8760)))
    assert found == pytest.approx(MONTH_DAYS * (10 * 0.12 + 14 * 0.22))


def test_a_file_is_found_from_the_workbook_and_read_again_when_it_changes(tmp_path):
    for price in (0.1, 0.25):
        saved(tmp_path, [[{"rate": price}]])
        assert urdb.load("rate.json", lambda: tmp_path).rates.prices.item() == price


@pytest.mark.parametrize(
    ("structure", "more", "said"),
    [
        ([], {}, "no energyratestructure"),
        ([[{"rate": "dear"}]], {}, "not laid out"),
        ([[{"rate": 0.1}]], {"energyweekdayschedule": [[1] * 24] * 12}, "period with no price"),
        ([[{"rate": 0.1}]], {"energyweekendschedule": None}, "12 months by 24 hours"),
        ([[{"rate": 0.1, "max": 200, "unit": "kWh/kW"}, {"rate": 0.2}]], {}, "peak demand"),
        ([[{"max": 200}, {"max": 100}, {"rate": 0.2}]], {}, "end above the last"),
        ([[{"rate": 0.1}]], {"wrap": lambda rate: {"items": [rate] * 2}}, "holds 2 tariffs"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, structure, more, said):
    path = saved(tmp_path, structure, **more)
    with pytest.raises(InputError, match=said):
        result("npv", tariff_file=path)
    assert codes(tariff_file=path) == {"bad_tariff": "error"}


def test_prices_by_the_hour_with_a_weekend():
    year, price = hours(), np.resize(EVENING * 5 + [0.05] * 48, 8760)
    keys = {"hourly_price": EVENING + [0.05] * 24, "heater_efficiency": 0.9, "price_factor": 2}
    spared = year["solar_kwh"] * 0.8 / 0.9 - year["pump_kwh"]
    found = result("first_year_saving", maintenance=0, yield_margin=0.2, **keys)
    assert found == pytest.approx(2 * spared @ price)


@pytest.mark.parametrize("fuel", ["electricity", "gas"])
def test_the_sun_takes_off_the_dearest_block_first(fuel):
    other = np.linspace(150, 400, 12)
    keys = {
        "fuel": fuel,
        "heater_efficiency": 0.8,
        "other_use": other.tolist(),
        "parasitic_cost": 0,
    }
    year = hours()
    before, after = (other + monthly_sums(year[n]) / 0.8 for n in ("load_kwh", "backup_kwh"))
    dear = np.maximum(before, 400) - np.maximum(after, 400)
    found = result("first_year_saving", maintenance=0, **BLOCKS | keys)
    assert found == pytest.approx((0.1 * (before - after) + 0.2 * dear).sum())


def test_blocks_of_gas_are_priced_by_its_unit():
    gas = {"fuel": "gas", "electricity_price": 0.2}
    by_unit = BLOCKS | gas | {"fuel_unit": "m3", "heating_value": 10, "block_prices": [1, 3]}
    assert result("npv", **by_unit) == pytest.approx(result("npv", **BLOCKS | gas))


@pytest.mark.parametrize("more", [{}, {"method": "fchart"}, {"backup": "in_tank"}])
@pytest.mark.parametrize(
    "tariff", [{"hourly_price": [0.2] * 24}, BLOCKS | {"block_prices": [0.2] * 2}]
)
def test_a_level_tariff_is_one_price(tariff, more):
    more = more | {"standby_loss": 1, "yield_margin": 0.1, "degradation": 0.01}
    for output in ("npv", "bill_before", "bill_after"):
        expected = result(output, fuel_price=0.2, **more)
        assert result(output, **tariff | more) == pytest.approx(expected)


def test_beside_gas_a_price_by_the_hour_is_for_the_pump():
    gas, year = {"fuel": "gas", "fuel_price": 0.08}, hours()
    expected = result("npv", parasitic_cost=year["pump_kwh"] @ np.resize(EVENING, 8760), **gas)
    assert result("npv", hourly_price=EVENING, **gas) == pytest.approx(expected)
    assert codes(hourly_price=EVENING, **gas)["tariff_not_for_fuel"] == "note"


def test_a_heater_on_a_timer_pays_the_price_of_its_hours():
    night = [0.1] * 7 + [0.4] * 15 + [0.1] * 2
    keys = {
        "backup_hours": "22 to 7",
        "replaced_loss": 1.5,
        "standby_loss": 0.3,
        "parasitic_cost": 0,
    }
    for output in ("bill_before", "npv"):
        expected = result(output, fuel_price=0.1, **keys)
        assert result(output, hourly_price=night, **keys) == pytest.approx(expected)


def test_a_fuel_price_beside_a_tariff_is_reported_unused():
    assert result("npv", fuel_price=9, **BLOCKS) == result("npv", **BLOCKS)
    assert "unused" in codes(fuel_price=0.2, **BLOCKS)
    assert "warning" not in codes(**BLOCKS).values()


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        (BLOCKS | {"other_use": None}, "other_use_missing"),
        (BLOCKS | {"block_limits": None}, "missing"),
        (BLOCKS | {"block_limits": [400, 800]}, "conflict"),
        (BLOCKS | {"block_prices": [1, 2, 3], "block_limits": [400, 200]}, "conflict"),
        (BLOCKS | {"hourly_price": EVENING}, "conflict"),
        ({"hourly_price": [100 * price for price in EVENING]}, "energy_price_odd"),
        (
            BLOCKS | {"fuel": "gas", "block_prices": [1.2, 1.5], "electricity_price": 0.2},
            "energy_price_odd",
        ),
        (
            BLOCKS | {"fuel": "gas", "block_limits": 40, "electricity_price": 0.2},
            "block_limits_low",
        ),
        ({"tariff_file": "nowhere.json"}, "bad_tariff"),
    ],
)
def test_slips_are_told(keys, code):
    assert code in codes(**keys)


def test_a_file_is_in_dollars(tmp_path):
    path = saved(tmp_path, [[{"rate": 0.2}]])
    assert "tariff_currency" in codes(tariff_file=path, currency="EUR").keys() - codes(
        tariff_file=path
    )


def test_a_file_s_dollars_are_not_mixed_with_built_in_euros(tmp_path):
    table = project(site="Lisbon", people=4, tariff_file=saved(tmp_path, [[{"rate": 0.2}]]))
    assert "tariff_currency" in [row[1] for row in f.SOLAR_NOTICES(table)]


def test_a_tariff_that_cannot_be_read_is_not_met_with_a_call_for_fuel_price():
    assert codes(hourly_price=[0.2] * 23) == {"wrong_shape": "error"}


GRANT = {"fuel_saving": 300, "maintenance": 0, "parasitic_cost": 0, "investment": 4000}
GRANT |= {"grant_share": 0.5, "grant_years": 10, "discount_rate": 0.05}


@pytest.mark.parametrize("years", [20, 6])
def test_a_grant_over_years_is_worth_its_discounted_parts(years):
    lost = 2000 - sum(200 / 1.05**year for year in range(1, 11))
    keys = GRANT | {"years": years, "tax_rate": 0.3, "tax_basis": "business"}
    assert result("npv", **keys) == pytest.approx(result("npv", **keys | {"grant_years": 0}) - lost)


def test_a_grant_over_years_is_laid_out_and_borrowed_first():
    heading, *rows = f.SOLAR_CASHFLOW(project(**HOME | GRANT, loan_share=0.25, loan_years=5))
    flow = dict(zip(heading, np.array(rows).T, strict=True))
    assert flow["investment"][:12].tolist() == [-3000, *[200] * 10, 0]
    assert flow["loan_payment"][1] == pytest.approx(-200)
    assert result("simple_payback", **GRANT) == pytest.approx(4000 / 500)
    assert result("payback", **GRANT | {"discount_rate": 0}) == pytest.approx(4000 / 500)
    assert result("simple_payback", **GRANT | {"grant_years": 2}) == pytest.approx(2000 / 300)


def test_a_budget_must_cover_a_grant_that_comes_later():
    keys = {"site": "Madrid", "people": 6, "fuel_price": 0.5, "area_cost": 1000, "budget": 3000}
    keys |= {"grant_share": 0.5, "collector_area": 1}
    areas = [
        {row[0]: row[1] for row in f.SOLAR_OPTIMUM(project(**keys, grant_years=years))}["area"]
        for years in (0, 5)
    ]
    assert areas[0] > areas[1] == 3


@pytest.mark.parametrize(
    ("currency", "typed", "price"),
    [
        ("ZAR", "R3.50", 3.5),
        ("R", "R 3,50/kWh", 3.5),
        ("BRL", "R$ 0,95", 0.95),
        ("KES", "KSh 28", 28),
        ("AUD", "AU$0.30", 0.3),
    ],
)
def test_a_price_as_it_stands_on_the_bill(currency, typed, price):
    keys = {"site": "Madrid", "people": 4, "currency": currency, "investment": 12_000 * price}
    ours, plain = (project(**keys, fuel_price=each) for each in (typed, price))
    assert f.SOLAR_RESULT(ours, "npv") == f.SOLAR_RESULT(plain, "npv")
    assert f.SOLAR_NOTICES(ours) == f.SOLAR_NOTICES(plain)
