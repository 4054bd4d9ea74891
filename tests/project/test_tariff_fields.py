"""Whatever a tariff says is used, has no effect on the saving, or is reported; and advice works."""

import gzip
import json
import random
import re

import numpy as np
import pytest
from pytest import approx
from support.data import project, shared
from support.tariffs import FLAT, HOME, by_pysam, codes, hours, result, saved

from solarxl import InputError
from solarxl import functions as f
from solarxl.engine.calendar import MONTH_DAYS, MONTH_OF_HOUR

ONE = [[{"rate": 0.2}]]
RATE = {"energyratestructure": ONE, "energyweekdayschedule": FLAT, "energyweekendschedule": FLAT}
GAS = {"fuel": "gas", "electricity_price": 0.2, "other_use": 0}


def bill(**keys):
    return result("bill_before", **keys)


def said(code, **keys):
    return next(row[3] for row in f.SOLAR_NOTICES(project(**HOME | keys)) if row[1] == code)


def written(tmp_path, content):
    path = tmp_path / f"{len(list(tmp_path.iterdir()))}.json"
    path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    return str(path)


@pytest.mark.parametrize("field", ["fueladjustmentsmonthly", "fuelAdjustmentsMonthly"])
def test_fuel_adjustments_agree_with_pysam(tmp_path, field):
    rate = json.loads(shared("tariffs/sample_tiered_rate.json").read_text())
    added = [0.01 * month - 0.03 for month in range(12)]
    by_month = [[month] * 24 for month in range(12)]
    peer = {
        "energyratestructure": [
            [tier | {"adj": each} for tier in rate["energyratestructure"][0]] for each in added
        ],
        "energyweekdayschedule": by_month,
        "energyweekendschedule": by_month,
    }
    keys = {"heater_efficiency": 1, "other_use": 130}
    year, other = hours(**keys), (130 / 24 / MONTH_DAYS)[MONTH_OF_HOUR]
    uses = year["load_kwh"], year["backup_kwh"] + year["pump_kwh"]
    before, after = (by_pysam(peer, other + use).sum() for use in uses)
    keys |= {"tariff_file": written(tmp_path, rate | {field: added}), "maintenance": 0}
    assert result("first_year_saving", **keys) == approx(before - after, rel=1e-6)


def test_fuel_adjustments_are_added_in_every_period(tmp_path):
    rate = json.loads(shared("tariffs/sample_time-of-use_rate.json").read_text())
    added = np.linspace(0.05, -0.01, 12)
    plain = bill(tariff_file=written(tmp_path, rate))
    found = bill(tariff_file=written(tmp_path, rate | {"fueladjustmentsmonthly": added.tolist()}))
    assert found - plain == approx(hours()["load_kwh"] @ added[MONTH_OF_HOUR])


def test_half_hours_agree_with_pysam():
    from PySAM import Utilityrate5

    prices = np.random.default_rng(1).uniform(0.05, 0.4, 96)
    model = Utilityrate5.new()
    model.Lifetime.assign(
        {"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0}
    )
    model.SystemOutput.assign({"gen": [0.0] * 17520, "degradation": [0]})
    model.Load.load = np.repeat(hours()["load_kwh"], 2).tolist()
    week = np.r_[np.tile(prices[:48], 5), np.tile(prices[48:], 2)]
    model.ElectricityRates.assign(
        {
            "en_electricity_rates": 1,
            "rate_escalation": [0],
            "ur_metering_option": 4,
            "ur_en_ts_buy_rate": 1,
            "ur_ts_buy_rate": np.resize(week, 17520).tolist(),
            "ur_ec_tou_mat": [[1, 1, 1e38, 0, 0, 0]],
            "ur_ec_sched_weekday": [[1] * 24] * 12,
            "ur_ec_sched_weekend": [[1] * 24] * 12,
        }
    )
    model.execute()
    expected = model.Outputs.utility_bill_wo_sys_year1
    assert bill(half_hourly_price=prices.tolist()) == approx(expected, rel=1e-6)


def test_48_hourly_prices_get_a_note_whose_advice_works():
    halves = [0.1] * 15 + [0.3] * 33
    assert "half_hourly_price" in said("weekend_prices", hourly_price=halves)
    assert "weekend_prices" not in codes(hourly_price=halves[:24])
    expected = hours()["load_kwh"] @ np.resize([0.1] * 7 + [0.2] + [0.3] * 16, 8760)
    assert bill(half_hourly_price=halves) == approx(expected)
    assert "half_hours_averaged" in codes(half_hourly_price=halves)
    assert "conflict" in codes(half_hourly_price=halves, hourly_price=halves)


@pytest.mark.parametrize(("name", "count"), [("hourly_price", 24), ("half_hourly_price", 48)])
@pytest.mark.parametrize("code", ["energy_price_odd", "tariff_per_kwh"])
def test_the_advice_for_prices_by_the_mwh_works(name, count, code):
    advice = said(code, fuel_unit="MWh", **{name: [120] * count})
    typed = re.search("as in '(.*?)'", advice)[1]
    for prices in ([typed] * count, f"{typed} " * count, "120 " * (count - 1) + typed):
        keys = {"fuel_unit": "MWh", name: prices}
        assert bill(**keys) == approx(bill(fuel_price=0.12)) and code not in codes(**keys)


@pytest.mark.parametrize(
    ("more", "code", "level"),
    [
        ({"servicetype": "Delivery"}, "tariff_partial", "warning"),
        ({"serviceType": " energy"}, "tariff_partial", "warning"),
        ({"servicetype": "Other"}, "tariff_partial", "warning"),
        ({"enddate": 1451520000}, "tariff_ended", "warning"),
        ({"enddate": "2015-12-31"}, "tariff_ended", "warning"),
        ({"endDate": {"$date": {"$numberLong": "1451520000000"}}}, "tariff_ended", "warning"),
        ({"enddate": "last year"}, "tariff_field_unknown", "warning"),
        ({"startdate": 1262304000}, "tariff_start", "note"),
        ({"effectiveDate": {"$date": "2199-01-01T00:00:00Z"}}, "tariff_start", "note"),
        ({"approved": False}, "tariff_unapproved", "note"),
        ({"country": "FRA"}, "tariff_country", "note"),
        ({"demandreactivepowercharge": 0.5}, "demand_charges", "warning"),
        ({"coincidentRateStrux": [{"tiers": [{"adj": 2}]}]}, "demand_charges", "warning"),
        ({"energyattrs": [{"Rider": "$0.01/kWh"}]}, "tariff_extra_charges", "warning"),
        ({"energyKeyVals": [{"key": "Rider", "val": 0.01}]}, "tariff_extra_charges", "warning"),
        ({"energycomments": "Add 1 cent."}, "tariff_remarks", "note"),
        ({"peakkwhusagemin": 2000}, "tariff_eligibility", "note"),
        ({"salestax": 0.07}, "tariff_field_unknown", "warning"),
        ({"energyRateStrux": [[{"rate": 0.5}]]}, "tariff_field_unknown", "warning"),
        ({"energyratestructure": [[{"rate": 0.2, "tax": 1}]]}, "tariff_field_unknown", "warning"),
        ({"energyratestructure": [[{"adj": 0.2}]]}, "tariff_tier_odd", "warning"),
        ({"energyratestructure": [[{"rate": 0.2, "unit": "MWh"}]]}, "tariff_tier_odd", "warning"),
        ({"energyratestructure": [ONE[0] * 2]}, "tariff_tier_odd", "warning"),
        ({"energyratestructure": [[{"rate": 0.2, "max": 50}]]}, "tariff_last_tier", "note"),
    ],
)
def test_a_field_that_is_not_priced_is_reported(tmp_path, more, code, level):
    plain, path = written(tmp_path, RATE), written(tmp_path, RATE | more)
    assert codes(tariff_file=path).items() - codes(tariff_file=plain).items() == {(code, level)}
    assert bill(tariff_file=path) == approx(bill(fuel_price=0.2))


def test_fields_with_no_effect_are_not_reported(tmp_path):
    more = {"servicetype": "Delivery with Standard Offer", "enddate": 7e9, "approved": True}
    more |= {"fixedchargefirstmeter": 9, "_id": {"$oid": "a1"}, "is_default": True, "other": None}
    more |= {"flatdemandstructure": [[{"rate": 0, "max": 9, "unit": "kW"}]], "dgrules": "Net"}
    path = written(tmp_path, RATE | more)
    assert codes(tariff_file=path) == codes(tariff_file=written(tmp_path, RATE))
    assert "tariff_exports" in codes(tariff_file=path, pv_kw=2, pv_cost=3000)


def test_every_field_of_the_real_files_is_known():
    for path in shared("tariffs").glob("*.json"):
        assert "tariff_field_unknown" not in codes(tariff_file=str(path))


def test_the_advice_for_a_delivery_tariff_works(tmp_path):
    path = saved(tmp_path, [[{"rate": 0.05}]], servicetype="Delivery")
    assert re.search("adj.*Bundled", said("tariff_partial", tariff_file=path))
    path = saved(tmp_path, [[{"rate": 0.05, "adj": 0.15}]], servicetype="Bundled")
    assert bill(tariff_file=path) == approx(bill(fuel_price=0.2))
    assert "warning" not in codes(tariff_file=path).values()


def tiers(first):
    return RATE | {"energyratestructure": [[{"max": 100} | first, {"rate": 0.2}]]}


@pytest.mark.parametrize(
    ("content", "cause", "mended"),
    [
        (tiers({"rate": None}), "no rate for tier 1 of period 1", tiers({"rate": 0.2})),
        (tiers({"rate": None, "adj": 0.1}), "no rate", tiers({"rate": 0.1, "adj": 0.1})),
        (tiers({}), "no rate", tiers({"rate": 0.2})),
        (tiers({"rate": True}), "rate of tier 1", tiers({"rate": "0.2"})),
        (tiers({"rate": 0.2, "unit": "therm"}), "not a unit", tiers({"rate": 0.2, "unit": "kWh"})),
        (
            RATE | {"fueladjustmentsmonthly": [0] * 11},
            "not 12 numbers",
            RATE | {"fueladjustmentsmonthly": [0] * 12},
        ),
        (random.Random(1).randbytes(999), "binary file", RATE),
        (b"\0\1\0\0\xd8\0" * 99 + b"\1", "binary file", RATE),
        (gzip.compress(bytes(range(256))), "binary file", RATE),
        (b"%PDF-1.7\n\0", "a PDF", RATE),
        (b"PK\3\4\0\0", "zip file, not JSON", RATE),
        (b"<!DOCTYPE html>", "web page", RATE),
        (b"", "is empty", RATE),
        (json.dumps(RATE).encode()[:-9], "cut short", RATE),
        ({"items": []}, "holds no tariff", RATE),
        ({"type": "Feature"}, "holds no tariff", RATE),
        ({"error": {"message": "No api_key was supplied"}}, "No api_key", RATE),
        ({"items": [{"name": "A", "sector": "Residential"}]}, "detail=full", RATE),
        ({"a": RATE, "b": RATE}, "holds 2 tariffs", {"a": RATE}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause_and_its_advice_works(tmp_path, content, cause, mended):
    with pytest.raises(InputError, match=cause):
        bill(tariff_file=written(tmp_path, content))
    assert bill(tariff_file=written(tmp_path, mended)) == approx(bill(fuel_price=0.2))


@pytest.mark.parametrize(
    "content",
    [
        {"data": {"tariff": RATE}, "name": "Ours"},
        json.dumps(RATE),
        json.dumps(json.dumps({"items": [RATE]})),
        {"body": json.dumps({"items": [RATE]})},
        RATE | {"energyratestructure": json.dumps(ONE)},
        tiers({"rate": 0.2, "unit": " kWh "}),
        tiers({"Rate": 0.2, "Unit": "kWh  Daily"}),
    ],
    ids=lambda _: "",
)
def test_a_tariff_is_found_however_it_is_wrapped(tmp_path, content):
    path = written(tmp_path, content)
    assert bill(tariff_file=path) == approx(bill(fuel_price=0.2))
    assert "warning" not in codes(tariff_file=path).values()


def test_a_field_beside_a_wrapped_tariff_is_reported(tmp_path):
    path = written(tmp_path, {"tariff": RATE, "vat": 0.2})
    assert "vat: 0.2" in said("tariff_field_unknown", tariff_file=path)


@pytest.mark.parametrize(
    "keys",
    [
        {"block_prices": "80 $/MWh"},
        {"block_prices": [80, "$/MWh"]},
        {"block_prices": "8 c/kWh", "fuel_unit": "MWh"},
        {"block_prices": "0.8 $/m3", "heating_value": "10 kWh/m3"},
        {"block_prices": "0.0008 $/litre", "fuel_unit": "m3", "heating_value": 10},
        {"block_prices": "80 $/MWh; 8 c/kWh", "block_limits": 200},
        {"block_prices": "80; 80 $/MWh", "block_limits": 200},
    ],
)
def test_a_block_keeps_the_unit_of_its_price(keys):
    assert bill(**GAS | keys) == approx(bill(**GAS, fuel_price=0.08))


def test_fuel_in_another_unit_keeps_the_heating_value():
    keys = {"fuel": "oil", "fuel_unit": "litre", "heating_value": 9, "fuel_price": 1}
    keys |= {"people": None, "electricity_price": 0.2}
    assert bill(**keys, yearly_fuel="100 gal") == approx(378.54, rel=2e-3)


def test_the_advice_for_joined_limits_works():
    keys = {"block_prices": "0.1 0.2 0.3", "other_use": 0}
    assert "semicolons" in said("conflict", block_limits="50 100", **keys)
    assert bill(block_limits="50; 100", **keys) == approx(bill(fuel_price=0.3) - 12 * 15)


def test_the_currency_of_a_list_is_checked():
    assert "currencies_mixed" in codes(hourly_price="0.2 " * 24 + "€/kWh")
