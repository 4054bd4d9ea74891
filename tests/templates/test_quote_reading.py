"""The quote's functions, on the tables of the workbook as a user has changed them."""

import pytest
from pytest import approx
from support.data import lookup, project
from support.quotes import saved, tables, with_absorbers

from solarxl import InputError
from solarxl import functions as f
from solarxl.project.keys import KEYS
from solarxl.reading import season
from solarxl.reading.text import fold
from solarxl.reports.quote.language import Language
from solarxl.reports.quote.read_inputs import declared_inputs

KIT = {"collectors": 2, "tank": "Solar tank, 300 litres"}
OWN_PRICE = KIT | {"installed_price": 9000}
KEPT = {"cylinder": "kept", "present_volume": 200, "replaced_loss": 1.4}
POOL = {"people": None, "pool_area": 32}


def check(settings):
    return f.SOLAR_QUOTE_CHECK(*with_absorbers(settings, 3000, 0))


def at_fault(settings):
    rows = f.SOLAR_QUOTE_NOTICES(*with_absorbers(settings, 3000, 0))[1:]
    return {key: level for level, _, key, _ in rows if level != "note"}


def keys_of(settings):
    return lookup(f.SOLAR_QUOTE_PROJECT(*with_absorbers(settings)))


@pytest.mark.parametrize(
    ("settings", "key", "words"),
    [
        ({"collector": "Other"}, "collector", "'Other' is unknown"),
        ({"tank": "Other"}, "tank", "'Other' is unknown"),
        ({"margin": "20 %"}, "margin", "must be a number"),
        ({"margin": 20}, "margin", "write 8% or 0.08"),
        ({"people": None}, "people", "no demand"),
        ({"site": None}, "site", "Type a town"),
        ({"tilt": "steep"}, "tilt", "“Roof tilt” is 'steep'"),
        ({"fuel": "coal"}, "fuel", "'coal' is unknown"),
        ({"fuel": "oil", "oil_price": None}, "fuel_price", "no price of oil"),
        ({"fuel": "gas", "fuel_unit": "therm"}, "fuel_unit", "give that too"),
        ({"currency": None, "site": "Cairo"}, "currency", "is EGP, but"),  # which is now known
        ({"units": "imperial"}, "units", "metric, US"),
        ({"units": "US", "set_temp": 55}, "set_temp", "as 55 °C or 55 °F"),
        ({"units": "US", "mains_temp": "12"}, "mains_temp", "as 12 °C or 12 °F"),
        ({"set_temp": 120}, "set_temp", "as 120 °C or 120 °F"),
        ({"litres_per_person": 40, "gallons_per_person": 9}, "gallons_per_person", "not both"),
        ({"season": "summer"}, "season", "May-Sep"),
        (OWN_PRICE | {"units": "US", "tank_volume": 200}, "tank_volume", "200 litres or 200 gal"),
        (OWN_PRICE | {"collector_area": 3}, "eta0", "its rating"),
        ({"tank_volume": "80 gal"}, "installed_price", "has no cost"),
        ({"currency": "INR"}, "Solar tank, 200 litres", "the tank's cost"),
        (OWN_PRICE | {"currency": "$", "electricity_price": None}, "fuel_price", "is in EUR"),
        ({"investment": 5000}, "investment", "“One installed price, with tax”"),
        ({"cost_factor": 2}, "cost_factor", "works out the price"),
        ({"fuel_saving": 500}, "fuel_saving", "works out the saving"),
        ({"Grant": 500}, "grant", "has a cell of its own"),
        ({"weather_file": "none.epw"}, "weather_file", "none.epw"),
        ({"Tilt": 20}, "tilt", "given twice"),
        ({"pipe_lenght": 20}, "pipe_lenght", "nearest known key is 'pipe_length'"),
        ({"replacement_cost": 200}, "replacement_every", "“Years between replacements”"),
        (KEPT | KIT, "tank", "is for a new tank"),
        ({"cylinder": "kept"}, "present_volume", "its size is missing"),
        (KEPT | {"present_volume": 50}, "present_volume", "as 50 litres or 50 gal"),
        ({"snow": "50%"}, "snow", "Dec-Feb 50%"),
        ({"snow": "80 80 40 0 0 0 0 0 0 0 0 80"}, "snow", "write 8% or 0.08"),
        ({"absorbers": 4}, "pool_area", "are for a pool"),
        (POOL | {"absorbers": 0}, "absorbers", "nothing heats the pool"),
        (POOL | {"tanks": 1}, "tanks", "a pool alone has none"),
        (POOL | {"units": "US"}, "pool_area", "as 32 m² or 32 ft²"),
        (POOL | {"season": "Dec-Feb, Jul"}, "pool_months", "one season"),
        (POOL | {"pool_absorber_area": 20}, "pool_absorber_area", "“Number of absorbers”"),
        (POOL | {"currency": "USD"}, "Unglazed pool absorber, 4.0 m²", "the absorber's cost"),
    ],
    ids=lambda value: "-".join(value) if isinstance(value, dict) else "",
)
def test_a_gap_is_an_error_at_its_cell(settings, key, words):
    assert check(settings).startswith("Error: ") and words in check(settings)
    assert at_fault(settings)[key] == "error"


@pytest.mark.parametrize(
    ("settings", "key", "words"),
    [
        ({"site": "Oslo", "target_fraction": 0.97}, "target_fraction", "No kit of a sensible size"),
        (KIT | {"collectors": 5}, "tank", "less than “Least storage to suggest”"),
        ({"grant": 30}, "grant", "with its % sign"),
        ({"labour_hours": 8 / 24}, "labour_hours", "the time 8:00"),
        ({"labour_rate": 0.15}, "labour_rate", "not a share"),
        ({"fuel": "gas", "fuel_price": 0.22}, "fuel_price", "as high as a kWh of electricity"),
        ({"heater_efficiency": 0.6}, "heater_efficiency", "left from another fuel"),
        ({"heat_pump_cop": 4}, "heat_pump_cop", "no effect on a quote"),
        ({"tilt": 0, "azimuth": "E"}, "azimuth", "unused"),
        ({"heating_temp": 35}, "heating_temp", "unused"),
        ({"yearly_bill": "40 " * 12, "season": "5-9"}, "season", "has no effect"),
        ({"yearly_bill": 40}, "yearly_bill", "for a whole year"),
        ({"block_prices": 0.3, "fuel_price": 0.2}, "fuel_price", "the tariff prices the fuel"),
        (KEPT | {"collectors": 3}, "present_volume", "lower “Number of collectors”"),
        (POOL | {"pool_heater": "no", "target_fraction": 0.5}, "target_fraction", "no heater"),
    ],
)
def test_a_likely_slip_is_warned_of_at_its_cell(settings, key, words):
    assert check(settings).startswith("Warning: ") and words in check(settings)
    assert at_fault(settings)[key] == "warning"


@pytest.mark.parametrize(("job", "words"), [({}, "“Number of collectors”"), (POOL, "absorbers”.")])
def test_an_installed_price_is_taken_for_the_suggested_kit_with_a_note(job, words):
    """One installed price is enough, as the customer's page lists the kit that it is taken for."""
    job = job | {"installed_price": 3000}
    assert "is taken for the suggested kit" in check(job) and words in check(job)
    assert at_fault(job).get("installed_price") != "warning"


@pytest.mark.parametrize(
    "settings",
    [
        {"tilt": 0},
        {"years": 1},
        {"maintenance": 0},
        {"method": "fchart", "target_fraction": 0.5},
        {"circulation": "thermosiphon", "fuel": "gas"},
        {"circulation": "thermosiphon", "method": "fchart"},
        {"fuel": "gas", "hourly_price": "0.2 " * 24},
        POOL | {"season": "5-9", "pool_cover": 12, "fuel": "gas"},
        POOL | {"pool_heater": "no", "fuel": "gas"},
    ],
)
def test_no_key_of_the_quotes_own_is_passed_where_it_has_no_effect(settings):
    assert check(settings).startswith("OK")


def test_every_fault_of_the_inputs_is_told_at_once():
    assert at_fault({"tilt": 200, "shading": 5, "units": "x"}).keys() == {
        "tilt",
        "shading",
        "units",
    }


def test_a_cost_that_formulas_cannot_read_is_refused():
    job, terms, collectors, *rest = tables({})
    collectors[2][1] = "320 €"
    said = f.SOLAR_QUOTE_KIT("input_check", job, terms, collectors, *rest)
    assert "a number as its cost" in said


def test_a_small_grant_is_told_once():
    assert check({"grant": 30}).count("Warning") == 1


def a_value(key):
    """One that is allowed, and is not the default."""
    if key.options:
        return next(choice for choice in key.choices if choice != key.default)
    if key.quantity is None:
        return "some text"
    low, high = key.quantity.low, min(key.quantity.high, key.quantity.low + 50)
    value = round((low + high) / 2) if key.quantity.whole else low + 0.43 * (high - low)
    return "; ".join([f"{value:g}"] * key.lengths[0])


def test_no_key_in_a_spare_row_is_dropped_in_silence():
    cells = {declared_inputs.NAMES.get(fold(str(row[3]))) for row in saved()[0] + saved()[1]}
    spare = [key for key in KEYS.values() if key.name not in cells]
    for key in spare:
        settings = KIT | {key.name: a_value(key)}
        try:
            assert key.name in keys_of(settings)
        except InputError:
            assert check(settings).startswith("Error")
    assert len(spare) > 70


@pytest.mark.parametrize(
    "spare", [{"iam": "1 1 1 1 0.9 0.8 0.6 0.3 0"}, {"tank_ua": 6}, {"sunshine_factor": 0.8}]
)
def test_a_key_that_the_kit_has_too_takes_effect(spare):
    keys = {"site": "Lisbon", "people": 4, "tilt": 35, "area": 5, "tank_volume": 300}
    keys |= {"defaults": 2026} | spare
    found = f.SOLAR_QUOTE_KIT("solar_fraction", *tables(KIT | spare))
    assert found == approx(f.SOLAR_RESULT(project(**keys), "solar_fraction"))
    assert found != approx(f.SOLAR_QUOTE_KIT("solar_fraction", *tables(KIT)))


def test_a_spare_row_is_in_the_unit_beside_it():
    assert keys_of({"units": "US", "Roof area": 100})["roof_area"] == 100
    assert keys_of({"units": "US", "roof_area": 100})["roof_area"] == "100 ft²"


def test_a_season_multiplies_the_occupancy():
    both = {"season": "Nov-Feb", "occupancy": "50% 1 1 1 1 1 1 1 1 1 1 0.8"}
    assert keys_of(both)["occupancy"] == "0.5; 1; 0; 0; 0; 0; 0; 0; 0; 0; 1; 0.8"


@pytest.mark.parametrize("text", ["5-9", "May \N{EN DASH} Sept", "may to july, 8 and September"])
def test_a_season_as_people_write_it(text):
    assert season.months_open(text) == [0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0]


@pytest.mark.parametrize("mains", [50, "50", " ".join(["50"] * 12), "10 °C"])
def test_the_mains_in_us_units(mains):
    table = f.SOLAR_QUOTE_PROJECT(*tables({"units": "US", "mains_temp": mains}))
    assert f.SOLAR_RESULT(table, "load_kwh") == approx(160 * 365 * 4.187 * 50 / 3600, rel=1e-3)


@pytest.mark.parametrize(
    "text",
    ["Dec-Feb 50%, Mar 20%", "12-3: 20%; dec to feb 50 %", "0,5 50% 0.2" + " 0" * 8 + " 50%"],
)
def test_snow_as_people_write_it(text):
    assert season.shares(text, "snow") == [0.5, 0.5, 0.2, *[0] * 8, 0.5]


def test_a_pool_follows_its_building_and_burns_a_listed_fuel():
    job = {"pool_area": 60, "building": "hotel_4_star", "season": "Nov-Mar", "pool_fuel": "oil"}
    keys = keys_of(job | {"site": "Sydney", "people": 30})
    assert (keys["pool_months"], keys["pool_use"], keys["pool_cover_cost"]) == (
        "11; 3",
        "hotel",
        1500,
    )
    assert keys["pool_fuel_price"] == approx(1.04 / (138_500 / 3412.142 / 3.785412), rel=1e-4)


def test_a_pool_beside_the_examples_people_is_pointed_out():
    assert "for the pool alone, empty “People”" in check({"pool_area": 32})
    assert "pool alone" not in check({"pool_area": 32, "people": 5})


def test_only_a_direct_thermosiphon_is_stratified_unless_that_is_typed():
    def charging(settings):
        return lookup(f.SOLAR_INPUTS(f.SOLAR_QUOTE_PROJECT(*with_absorbers(settings))))["charging"]

    assert charging({"circulation": "thermosiphon", "exchanger": "no"}) == "stratified"
    assert charging({"circulation": "thermosiphon"}) == "coil"
    assert charging({"circulation": "thermosiphon", "charging": "coil"}) == charging({}) == "coil"


def test_a_users_own_tables_need_only_keys_and_values():
    job = [["site", "Lisbon"], ["people", 4], ["target_fraction", 0.1], ["roof_area", 30, "ft²"]]
    collectors = [["name", "price", "collector_area", "eta0", "a1"]]
    collectors += [["Large", 300, 3, 0.74, 3.5], ["Small", 400, 2, 0.74, 3.5]]
    tanks = [["name", "price", "tank_volume"], ["Tank", 600, 200]]
    terms = [["fuel_price", 0.2]]
    assert f.SOLAR_QUOTE_KIT("kit_collector", job, terms, collectors, tanks) == "Small"


@pytest.mark.parametrize(
    ("language", "sample", "written"),
    [("en", "1,234.5", "1,234.57"), ("en", "1'234.5", "1'234.57"), ("de", "1,234.5", "1.234,57")],
)
def test_numbers_have_the_languages_marks_or_else_the_computers(language, sample, written):
    assert Language([], language, False, sample=sample).fixed(1234.565, 2) == written


def test_a_text_that_a_saved_quote_lacks_is_ours_in_its_language():
    words = Language([["key", "en", "de"], ["total", "Sum", None]], "de", False)
    assert (words.say("total"), words.say("quotation")) == ("Sum", "Angebot")


@pytest.mark.parametrize(
    ("typed", "code"),
    [("Brazilian Portuguese", "pt-BR"), ("french", "fr"), ("en-GB", "en"), ("pt_PT", "pt")],
)
def test_a_language_by_its_english_name_or_with_a_country(typed, code):
    assert Language([], typed, False).code == code
    assert check({"language": typed}).startswith("OK")


def test_a_kept_tank_takes_the_only_volume_that_is_typed():
    typed = KEPT | {"present_volume": None, "tank_volume": 200}
    assert keys_of(typed) == keys_of(KEPT) and check(typed) == check(KEPT)


@pytest.mark.parametrize("price", [{}, {"installed_price": 3000, "collectors": 2}])
def test_a_tank_with_an_old_ones_loss_may_be_the_customers_own(price):
    assert "“Present tank” to kept" in check({"tank_volume": 200, "replaced_loss": 1.4} | price)


@pytest.mark.parametrize("cell", ["collector", "absorber"])
@pytest.mark.parametrize("people", [None, 5])
def test_unglazed_means_the_listed_absorbers(cell, people):
    job = POOL | {"people": people}
    assert keys_of(job | {cell: "Unglazed"}) == keys_of(job)


def test_an_area_for_a_pool_is_sent_to_its_absorbers():
    assert "give “Number of absorbers”" in check(POOL | {"area": 24})


def test_a_loss_has_its_minus_before_the_currency():
    written = [Language([], "en", False, "€").money(value) for value in (-31, -0.2)]
    assert written == ["-€31", "€0"]
