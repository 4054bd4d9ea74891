"""Fuel as it is billed, currencies, and what an override drops."""

import pint
import pytest
from pytest import approx
from support.data import columns, lookup, project

from solarxl import InputError
from solarxl import functions as f
from solarxl.project.fuels import UNITS

PHOENIX = {"site": "Phoenix", "people": 4, "fuel": "gas", "investment": 9000}
MADRID = {"site": "Madrid", "people": 4}
THERM = 29.3071  # kWh


def npv(*pairs, **keys):
    return f.SOLAR_RESULT(project(**keys), "npv", *pairs)


def test_the_billing_units_against_pint():
    registry = pint.UnitRegistry()
    own = {"MMBtu": "MBtu", "ccf": "100 ft**3", "Mcf": "1000 ft**3"}
    own["Nm³"] = "1.054915 m**3"  # an ideal gas, warmed from 0 to 15 °C
    for name, unit in UNITS.items():
        base = {"energy": "kWh", "volume": "liter", "mass": "kg"}[unit.measure]
        assert unit.size == approx(registry(f"1 * {own.get(name, name)}").m_as(base), rel=1e-6)


@pytest.mark.parametrize(
    "keys",
    [
        {"fuel_price": 2.2, "fuel_unit": "therm"},
        {"fuel_price": "2.2 $/therm"},
        {"fuel_price": [2.2, "therm"]},
        {"fuel_price": "$22 per MMBtu", "fuel_unit": "therms"},
        {"fuel_price": 2.2 / THERM / 3.6e-3, "fuel_unit": "GJ"},
        {"fuel_price": 2.2 * 1.036, "fuel_unit": "ccf"},
        {"fuel_price": 2.2 / THERM * 11, "fuel_unit": "m3", "heating_value": "39.6 MJ/m³"},
    ],
)
def test_gas_by_the_therm(keys):
    assert npv(**PHOENIX, **keys) == approx(-7633, abs=1)


@pytest.mark.parametrize(
    ("fuel", "unit", "kwh"),
    [
        ("oil", "litre", 10.72),
        ("oil", "gallon", 40.59),
        ("lpg", "kg", 13.72),
        ("wood", "tonne", 4800),
    ],
)
def test_fuel_saved_and_the_bills(fuel, unit, kwh):
    keys = {"fuel": fuel, "fuel_unit": unit, "fuel_price": 1.2, "heater_efficiency": 0.8}
    got = lookup(f.SOLAR_SUMMARY(project(**MADRID, **keys, electricity_price=0.3)))
    assert got["fuel_saved"] == approx(got["solar_kwh"] / 0.8 / kwh, rel=1e-3)
    assert got["bill_before"] == approx(got["load_kwh"] / 0.8 / kwh * 1.2, rel=1e-3)
    saved = got["fuel_saved"] * 1.2 - got["pump_kwh"] * 0.3
    assert got["bill_before"] - got["bill_after"] == approx(saved)


def test_a_unit_alone_leaves_the_default_price_as_it_is():
    assert npv(**MADRID, fuel="oil", fuel_unit="litre") == approx(npv(**MADRID, fuel="oil"))
    assert npv(**MADRID, fuel_unit="MWh", fuel_price=200) == approx(npv(**MADRID, fuel_price=0.2))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"fuel_unit": "litre"}, "but fuel is electricity"),
        ({"fuel": "lpg", "fuel_unit": "m³", "fuel_price": 3}, "give heating_value"),
        ({"fuel": "oil", "fuel_unit": "kg", "fuel_price": "1 €/L"}, "make them agree"),
        ({"currency": "INR", "investment": 28000}, "give fuel_price[.]"),
        ({"currency": "INR", "electricity_price": 8}, "give investment"),
        ({"currency": "₹", "fuel_price": 8, "cost_factor": 90}, "give investment"),
        ({"currency": "USD", "fuel": "gas"}, "investment.* and fuel_price and electricity_price"),
    ],
)
def test_what_is_missing_is_asked_for(keys, words):
    with pytest.raises(InputError, match=words):
        npv(**MADRID, **keys)


def test_another_currency_needs_only_the_prices_that_count():
    rupees = MADRID | {"currency": "INR"}
    assert 0 < f.SOLAR_RESULT(project(**rupees), "solar_fraction") < 1
    stated = {"investment": 3000, "fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0}
    assert npv(**rupees, **stated, discount_rate=0) == approx(3000)
    siphon = {"circulation": "thermosiphon", "fuel": "gas", "fuel_price": 5, "area_cost": 9000}
    assert npv(**rupees, **siphon) == npv(**MADRID, **siphon)
    converted = {"cost_model": "ferreira", "cost_factor": 90, "fuel_price": 0.1732 * 90}
    assert npv(**rupees, **converted) == approx(90 * npv(**MADRID, currency="€"))


OLD = {"fuel": "oil", "fuel_price": 1.2, "fuel_unit": "litre", "heating_value": 10}
OLD |= {"heater_efficiency": 0.6, "co2_factor": 0.3}


@pytest.mark.parametrize("old", [{"fuel_price": 0.25}, OLD])
def test_a_new_fuel_drops_what_belonged_to_the_old(old):
    table, gas = project(**MADRID, **old), lookup(f.SOLAR_SUMMARY(project(**MADRID, fuel="gas")))
    assert gas["npv"] == approx(-1600, abs=100)
    assert lookup(f.SOLAR_SUMMARY(table, "fuel", "gas")) == gas
    assert f.SOLAR_RESULT(table, "npv", "fuel", ["gas", "gas"]) == [[gas["npv"]]] * 2
    assert columns(f.SOLAR_PORTFOLIO(table, [["fuel"], ["gas"]]))["npv"] == [gas["npv"]]


def test_what_an_override_keeps():
    own = MADRID | {"fuel_price": 0.25}
    assert npv("fuel", "electric", **own) == npv(**own)
    assert npv("fuel", "heat_pump", **own, heater_efficiency=0.9) == npv(**own, fuel="heat_pump")
    assert npv("fuel", "default", **MADRID, **OLD) == npv(**MADRID)
    assert npv("fuel_unit", "therm", **PHOENIX, fuel_price=2.2) == approx(-7633, abs=1)
    assert npv("fuel_price", "1200 €/m³", **MADRID, **OLD) == approx(npv(**MADRID, **OLD))
    assert npv("fuel_price", "12 c/kWh", **MADRID, **OLD) == approx(npv(**MADRID, **OLD))


def test_a_quoted_price_keeps_its_size():
    table = project(**MADRID, investment=4000)
    area = f.SOLAR_RESULT(table, "area")
    assert f.SOLAR_RESULT(table, "area", "people", [1, 40]) == [[area], [area]]
    assert f.SOLAR_RESULT(table, "area", "site", "Berlin", "set_temp", 80) == area
    rows = [["people", "investment"], [40, None], [40, 30000]]
    assert columns(f.SOLAR_PORTFOLIO(table, rows))["area"] == [area, 55]


@pytest.mark.parametrize(
    ("typed", "per_kwh"),
    [
        ({"fuel_price": "12 $/Dth"}, 12 / 293.071),
        ({"fuel_price": 12, "fuel_unit": "USD per dekatherm"}, 12 / 293.071),
        ({"fuel_price": "$12/Mcf"}, 12 / (1.036 * 293.071)),
        ({"fuel_price": "1.2 $/HCF"}, 12 / (1.036 * 293.071)),
        ({"fuel_price": "0.9 €/Sm3"}, 0.9 / 10.7223),  # 1,036 Btu/ft³ in kWh/m³
        ({"fuel_price": "0,9 €/Nm³"}, 0.9 / (10.7223 * 1.0549)),
        ({"fuel_price": 0.9, "fuel_unit": "€/Nm3", "heating_value": "40 MJ/Nm3"}, 0.081),
        ({"fuel_price": "7p/kWh"}, 0.07),
        ({"fuel_price": "9 c€/kWh"}, 0.09),
    ],
)
def test_a_gas_price_as_the_bill_has_it(typed, per_kwh):
    home = {"site": "Lisbon", "people": 4, "fuel": "gas", "heater_efficiency": 1}
    table = [[*row] for row in (home | typed).items()]
    bill, heat = f.SOLAR_RESULT(table, [["bill_before", "load_kwh"]])[0]
    assert bill / heat == approx(per_kwh, rel=1e-4)


def test_pence_are_not_lost_in_a_fuel_unit():
    with pytest.raises(InputError, match="with the price"):
        f.SOLAR_RESULT([["site", "Lisbon"], ["people", 4], ["fuel_unit", "¢/kWh"]], "npv")
