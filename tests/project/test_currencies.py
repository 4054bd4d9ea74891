"""With the defaults of 2026, amounts keep their currency, and prices are judged in it."""

import csv
import math

import pytest
from pytest import approx
from support import forms
from support.data import project, shared

from solarxl import InputError, Project, data
from solarxl import functions as f
from solarxl.reports.study.inputs import StudyInputs

pytestmark = pytest.mark.filterwarnings("ignore::solarxl.ProjectWarning")

SYSTEM, ENERGY, DISPLACED = "system_price_odd", "energy_price_odd", "currency_displaced"
SIPHON = {"circulation": "thermosiphon"}


def home(site, **keys):
    return Project(**{"site": site, "people": 4, "defaults": 2026} | keys)


def doubts(site, **keys):
    codes = SYSTEM, ENERGY, DISPLACED, "currencies_mixed"
    return {n.code: n.text for n in home(site, **keys).notices if n.code in codes}


def quote_notices(**job):
    tables, absorbers = forms.quote_tables(job)
    rows = f.SOLAR_QUOTE_NOTICES(*tables, job.get("installed_price", 4000), 0, absorbers)[1:]
    return {code: (level, text) for level, code, _, text in rows}


@pytest.mark.parametrize(
    ("site", "keys", "currency", "expected"),
    [
        ("Budapest", {"investment": 3000}, "HUF", {SYSTEM}),
        ("Budapest", {"investment": 3000, "currency": "Ft"}, "HUF", {SYSTEM}),
        ("Budapest", {"investment": 3000, "fuel_price": 0.25}, "HUF", {SYSTEM, ENERGY}),
        ("Budapest", {"fuel_price": 0.25}, "HUF", {ENERGY}),
        ("Warsaw", {"investment": 3000, "fuel_price": 0.25}, "PLN", {SYSTEM, ENERGY}),
        ("Warsaw", {"fuel": "gas", "fuel_price": 0.08}, "PLN", {ENERGY}),
        ("Lisbon", {"investment": 16000, "fuel_price": 1.06}, "EUR", {SYSTEM, ENERGY}),
        ("Stockholm", {"area_cost": 700}, "SEK", {SYSTEM}),
        ("Pune", {"investment": 3000, "fuel_price": 0.2}, "INR", {SYSTEM, ENERGY}),
        ("Tokyo", {"investment": 9000000, "fuel_price": 3000}, "JPY", {SYSTEM, ENERGY}),
    ],
)
def test_a_price_in_another_currency_is_doubted(site, keys, currency, expected):
    found = doubts(site, **keys)
    assert set(found) == expected and all(currency in text for text in found.values())


@pytest.mark.parametrize(
    ("site", "keys"),
    [
        ("Budapest", {"investment": 900000, "fuel_price": 23}),
        ("Budapest", {"investment": 2500000, "fuel": "gas", "fuel_price": "102 per m³"}),
        ("Warsaw", {"investment": 8000, "fuel_price": 0.55}),
        ("Warsaw", {"investment": 3000, "fuel_price": 0.25, "currency": "PLN"}),
        ("Bucharest", {"investment": 2500, "fuel_price": 0.68} | SIPHON),
        ("Oslo", {"investment": 90000, "fuel_price": 0.5}),
        ("Athens", {"investment": 700, "fuel_price": 0.11}),
        ("Munich", {"investment": 12000, "fuel_price": 0.6}),
        ("Zurich", {"investment": 22000, "fuel_price": 0.3}),
        ("Honolulu", {"investment": 14000, "fuel_price": 0.5}),
        ("Pune", {"investment": 18000, "fuel_price": 1.5} | SIPHON),
        ("Beijing", {"investment": 1500, "fuel_price": 0.3} | SIPHON),
        ("Mexico City", {"investment": 6000, "fuel_price": 0.9} | SIPHON),
        ("Paris", {"people": 150, "area": 100, "investment": 280000}),
        ("Krakow", {"people": 900, "area": 600, "investment": 550000}),
        ("Toronto", {"investment": 9000, "fuel": "gas", "fuel_price": "0.15 per m³"}),
    ],
)
def test_a_real_price_is_not_doubted(site, keys):
    assert not doubts(site, **keys)


def published(name):
    with (shared("prices") / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_exchange_rates_are_the_published_ones():
    rates = {r["currency"]: float(r["per_eur_2026-11-23"]) for r in published("ecb_rates.csv")}
    assert data.table("currencies_2026")["per_euro"] == approx(rates | {"EUR": 1})


def test_each_period_is_taken_back_at_the_rate_nearest_its_time():
    rates = {row["currency"]: row for row in published("ecb_rates.csv")}
    recent = {row["geo"]: row for row in published("europe_household_2026S1.csv")}
    older = {(r["country"], r["customer"], r["fuel"]): r for r in published("eurostat_2024S2.csv")}
    prices, checked = data.table("energy_prices_2026"), 0
    names = {
        "CZ": "Czech Rep.",
        "DK": "Denmark",
        "HU": "Hungary",
        "PL": "Poland",
        "RO": "Romania",
    }
    for country, name in (names | {"SE": "Sweden", "NO": "Norway", "GB": ""}).items():
        rate = rates[data.table("currencies_2026")["countries"][country]]
        for kind, entry in prices[country].items():
            customer, fuel = kind.split("_")
            if entry["source"] != "eurostat_2024":
                column = "mean_2025" if country == "GB" else "per_eur_2026-11-23"
                euros = recent[country.replace("GB", "UK")][fuel]
            elif customer == "business":
                column, euros = "mean_2024H2", older[name, customer, fuel]["ex_vat"]
            else:
                continue
            assert entry["price"] == approx(float(euros) * float(rate[column]), 1e-3)
            checked += 1
    assert checked > 20


@pytest.mark.parametrize(
    ("site", "price", "currency"),
    [("Warsaw", "4000 EUR", "EUR"), ("London", "5000 €", "EUR"), ("Lisbon", "$3000", "$")],
)
def test_a_variant_keeps_the_currency_that_the_price_named(site, price, currency):
    job = home(site, investment=price)
    with pytest.raises(InputError, match="nothing is converted"):
        job.result("max_investment")
    for changes in ({"investment": None}, {"investment": 10}, {"area": 9}, {"area_cost": 500}):
        assert job.replace(**changes).value("currency") == currency
    assert job.replace(investment="900 CHF").value("currency") == "CHF"
    assert math.isnan(job.summary()["max_investment"])


def test_a_studys_other_sizes_keep_the_currency_of_a_stated_saving():
    job = {"site": "Warsaw", "people": 4.0, "fuel_saving": "300 EUR", "area_cost": 600.0}
    rows = [[key, value] for key, value in (job | {"defaults": "2026"}).items()]
    assert StudyInputs(rows).any_size.value("currency") == "EUR"


def test_a_symbol_that_relabels_bare_amounts_gets_a_warning():
    text = doubts("Warsaw", investment=16000, fuel_price="0.25 €/kWh")[DISPLACED]
    assert all(word in text for word in ("investment", "fuel_price", "EUR", "PLN"))
    assert DISPLACED in doubts("London", investment=5000, fuel="gas", fuel_price="0.08 €/kWh")
    assert DISPLACED in quote_notices(site="Warsaw", installed_price=16000, fuel_price="0.25 €/kWh")
    named = {"investment": "4000 €", "fuel_price": "0.25 €/kWh", "maintenance": "1%"}
    assert not doubts("Warsaw", **named)
    assert DISPLACED not in [n.code for n in home("Warsaw", **named).replace(area=6).notices]
    assert not doubts("Warsaw", investment=4000, fuel_price="0.25 €/kWh", currency="EUR")


@pytest.mark.parametrize(
    ("site", "price", "currency"),
    [
        ("Stockholm", "50000 kr", "SEK"),
        ("Copenhagen", "kr. 40000", "DKK"),
        ("Warsaw", "16000 zł", "PLN"),
        ("Budapest", "1200000 HUF", "HUF"),
        ("Zurich", "Fr. 15000", "CHF"),
        ("Sydney", "$5000", "AUD"),
        ("Austin", "9000 dollars", "USD"),
        ("Karachi", "Rs 150000", "PKR"),
        ("Accra", "15000 GHS", "GHS"),
        ("Nairobi", 150000, "KES"),
    ],
)
def test_a_site_has_its_currency_and_its_sign(site, price, currency):
    assert home(site, investment=price).value("currency") == currency
    assert not doubts(site, investment=price) and not doubts(
        site, investment=price, currency=currency
    )


def test_a_shared_sign_is_the_currency_that_is_given():
    assert not doubts("Sydney", investment="$5000", currency="USD")
    assert "currencies_mixed" in doubts("Stockholm", investment="5000 kr", currency="EUR")


def test_every_inhabited_country_has_a_currency():
    known = data.table("currencies_2026")["countries"]
    assert set(data.table("countries")) - set(known) <= {"AQ"}


def test_one_installed_price_and_one_fuel_price_raise_no_warning_in_a_quote():
    job = {"site": "Nairobi", "fuel": "lpg", "fuel_price": 220, "fuel_unit": "kg"}
    found = quote_notices(**job, installed_price=150000)
    assert {level for level, _ in found.values()} == {"note"} and "kit_suggested" in found


def test_the_example_tax_is_not_printed_for_another_country():
    assert "tax_not_shown" in quote_notices(site="Munich", installed_price=6000)
    assert "tax_not_shown" not in quote_notices(site="Lisbon", installed_price=3000)
    assert "tax_is_example" in quote_notices(site="Munich")


def test_a_quote_says_that_a_businesss_local_price_has_no_vat():
    job = {"site": "Heraklion", "building": "hotel", "fuel": "oil", "fuel_price": 0.12}
    assert "without VAT" in quote_notices(**job)["tax_basis_differs"][1]
    assert "tax_basis_differs" not in quote_notices(**job, vat_rate=0)
    assert "tax_basis_differs" not in quote_notices(**job, electricity_price=0.25)


def test_a_local_price_is_explained_in_its_own_terms():
    rows = f.SOLAR_INPUTS(project(site="Warsaw", people=4, defaults=2026))
    assert not [row for row in rows if "euros" in row[4]]
    notices = home("Denver", fuel="gas").notices
    assert "USD a therm" in next(notice.text for notice in notices if notice.key == "fuel_price")


def test_a_quote_in_the_usa_prices_gas_by_the_therm_unless_a_bill_is_in_kwh():
    job = {"site": "Denver", "fuel": "gas", "installed_price": 9000}
    assert dict(map(tuple, forms.quoted(job)))["fuel_unit"] == "therm"
    assert "fuel_unit" not in dict(map(tuple, forms.quoted(job | {"yearly_fuel": 4000})))
