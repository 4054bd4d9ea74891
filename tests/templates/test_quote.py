"""The installer's quote: its prices, its guards and the customer's page."""

import datetime
import json
import math
import re
from functools import partial

import openpyxl
import pytest
from pytest import approx
from support import books
from support.data import GREENSBORO, lookup, project
from support.quotes import attempt, page_text, quoted
from support.templates import address, on_sheet

from solarxl import data
from solarxl import functions as f
from solarxl.errors import CODES
from solarxl.xlsx.book import Book

TEXTS = data.table("quote_texts")
KIT = {"collectors": 2, "tank": "Solar tank, 300 litres"}
TERMS = {"defaults": 2026, "currency": "EUR", "tilt": 35, "maintenance": 30}
NO_WEAR = dict.fromkeys(
    ("degradation", "glycol_cost_share", "pump_cost_share", "tank_cost_share"), 0
)


@pytest.fixture
def quote(run, out):
    return partial(quoted, run, out)


def rows_of(name, first, rows, columns):
    """Settings that type rows into a table whose first cell has this name."""
    sheet, cell = address("quote", name).split("!")
    return {
        f"{sheet}!{column}{int(cell[1:]) + first + down}": value
        for down, row in enumerate(rows)
        for column, value in zip(columns, row, strict=True)
    }


def test_the_price_by_hand(quote):
    kit = {"collectors": 9, "tank": "Solar tank, 500 litres", "tanks": 2, "people": 20}
    found = quote(kit | {"grant": 400})
    labour = (12 + 9 * 2 + 3) * 30
    cost = 9 * 380 + 2 * 1050 + labour + 260 + 9 * 45 + 160 + 110 + 80
    assert found["investment"] == approx(cost / 0.8 * 1.06, abs=0.0051)  # to the cent
    assert found["net_investment"] == approx(found["investment"] - 400)


def test_a_thermosiphon_has_its_own_tank_and_parts(quote, out):
    found = quote({"circulation": "thermosiphon", "collectors": 2, "people": 3})
    assert found["before_vat"] == approx((2 * (380 + 45) + 680 + 16 * 30 + 160 + 90) / 0.8)
    assert "Pump station" not in page_text(out)


def test_a_kept_tank_is_neither_listed_nor_priced(quote, out):
    kept = {"cylinder": "kept", "present_volume": 200, "replaced_loss": 1.4, "collectors": 2}
    assert quote(kept)["before_vat"] == approx((2 * (380 + 45) + 16 * 30 + 530) / 0.8)
    assert "Flat plate collector, 2.5 m²\n2\n475\n950\nInstallation, hours" in page_text(out)


def test_people_use_the_same_heat_at_any_temperature(quote):
    assert quote({"set_temp": 40})["bill_before"] == approx(quote({})["bill_before"], rel=0.005)
    litres = {"litres_per_person": 40}  # which are at set_temp, as ever
    assert quote(litres | {"set_temp": 40})["bill_before"] < 0.6 * quote(litres)["bill_before"]


def test_a_bill_comes_back_and_the_examples_people_do_not(quote, out):
    found = quote({"yearly_bill": 2400, "building": "hostel", "site": "Munich", "language": "fr"})
    assert found["bill_before"] == approx(2400)
    assert "votre facture actuelle" in page_text(out) and "personnes" not in page_text(out)
    assert "Munich, Allemagne" in page_text(out)


def test_only_a_pools_quote_lists_its_days(run):
    assert "pool" not in run("calc", books.workbook("quote"))[1]
    assert "pool_days_gained" in run("calc", books.workbook("quote"), "--set", "pool_area=30")[1]


def test_the_results_are_the_projects(quote):
    job = {"site": "Rome", "people": 5, "fuel": "gas", "fuel_price": 0.16}
    found = quote(job | KIT)
    keys = job | TERMS | {"collectors": 2, "tank_volume": 300, "electricity_price": 0.22}
    expected = lookup(f.SOLAR_SUMMARY(project(**keys, investment=found["investment"])))
    for output in ("solar_fraction", "first_year_saving", "payback", "co2_kg", "bill_after"):
        assert found[output] == approx(expected[output])


@pytest.mark.parametrize(("people", "most"), [(1, 1), (9, 4), (60, 20), (200, 65)])
def test_the_suggestion_reaches_the_aim_with_enough_tanks(quote, people, most):
    found = quote({"people": people, "target_fraction": 0.7})
    assert (
        "The target of 70% solar heat is met" in found["check"] and found["solar_fraction"] >= 0.7
    )
    assert found["suggested_collectors"] == found["collectors_used"] <= most
    assert found["tank_litres"] >= 30 * found["area_used"]
    assert (found["tanks_used"] > 1) == (people >= 60)


def test_with_no_aim_glasgow_gets_what_an_installer_would_fit(quote, out):
    found = quote({"site": "Glasgow"})
    assert (found["area_used"], found["tank_litres"]) == (4, 200)
    assert 0.38 < found["solar_fraction"] < 0.5  # about 44 %, in an estimated climate
    assert re.search(r"Cold water: about (9|1\d) °C, estimated", page_text(out))


def test_the_suggestion_follows_the_price_list(quote):
    row = ("Bargain", 100, "32 ft²", 0.73, "0.8 Btu/(h ft² °F)")
    found = quote(rows_of("collector_names", 3, [row], "ABCGH"))
    assert found["suggested_collector"] == found["collector_described"] == "Bargain"
    assert found["area_used"] == approx(found["collectors_used"] * 32 * 0.3048**2)


def test_parts_past_the_sixth_share_a_line(quote, out):
    extras = rows_of("part_names", 8, [(f"Extra {n}", 80, 1) for n in range(5)], "ABC")
    before = quote({})["before_vat"]
    assert quote(extras)["before_vat"] - before == approx(5 * 80 / 0.8)
    shown = on_sheet(out, "Quote")
    assert {"Extra 1", "Further parts", 3 * 80 / 0.8} <= set(shown) and "Extra 2" not in shown


@pytest.mark.parametrize(
    ("settings", "kwh", "efficiency", "price"),
    [
        ({"fuel": "Natural gas"}, 1, 0.85, 0.062),
        ({"fuel": "oil"}, 138_500 / 3412.142 / 3.785412, 0.8, 1.04),
        ({"fuel": "oil", "fuel_price": 0.11}, 1, 0.8, 0.11),
        ({"fuel": "gas", "fuel_price": "2 €/therm"}, 29.30711, 0.85, 2),
        ({"fuel": "gas", "gas_price": 20, "gas_unit": "GJ"}, 277.7778, 0.85, 20),
        ({"fuel": "heat pump"}, 1, 2.5, 0.22),
    ],
)
def test_each_fuel_has_its_own_price_and_unit(quote, settings, kwh, efficiency, price):
    found = quote(settings)
    load = found["solar_kwh"] / found["solar_fraction"]
    assert found["fuel_saved"] == approx(found["solar_kwh"] / efficiency / kwh, rel=1e-5)
    assert found["bill_before"] == approx(load / efficiency / kwh * price, rel=1e-5)
    assert found["check"] == "OK"


def test_a_quote_that_does_not_pay_back_says_so(quote, out):
    found = quote(KIT | {"fuel": "gas"} | NO_WEAR)
    assert found["payback"] == "never" and -1600 < found["npv"] < -1200
    assert "does not pay back" in page_text(out)


def test_wear_is_counted_and_told_until_its_cells_are_zero(quote, out):
    worn = quote(KIT | {"installed_price": 4000})
    assert "€80 every 5 years, €200 every 10 years, €800 every 15 years" in page_text(out)
    new = quote(KIT | {"installed_price": 4000} | NO_WEAR)
    assert new["npv"] > worn["npv"] + 800 and new["check"] == "OK"
    assert "wear" not in page_text(out) and "New parts" not in page_text(out)


@pytest.mark.parametrize(
    "typed", [{"maintenance": "2%"}, {"maintenance": "", "maintenance_share": 0.02}]
)
def test_servicing_may_be_a_share_of_the_total(quote, out, typed):
    priced = KIT | {"installed_price": 6000}
    assert quote(priced | {"maintenance": 120})["npv"] == approx(quote(priced | typed)["npv"])
    assert "servicing, at €120 a year" in page_text(out)


def test_an_empty_direction_faces_the_equator(quote, out):
    north = quote({"site": "Sydney", "azimuth": "N"})
    assert quote({"site": "Sydney"}) == north and north["check"].startswith("OK")
    assert "facing north." in page_text(out)


@pytest.mark.parametrize(
    ("grants", "paid"),
    [
        ({"grant": "30%"}, 2800),
        ({"grant": 500, "grant_share": "25%"}, 2500),
        ({"grant": "50%", "grant_cap": 900}, 3100),
    ],
)
def test_a_grant_is_an_amount_or_a_share(quote, grants, paid):
    assert quote(KIT | {"installed_price": 4000} | grants)["net_investment"] == paid


@pytest.mark.parametrize(
    "settings",
    [
        {"units": "US", "set_temp": 122, "gallons_per_person": 50 / 3.785411784},
        {"units": "US", "set_temp": "50 °C", "litres_per_person": 50},
        {"set_temp": "122 °F", "litres_per_person": "13.2086026 gal"},
    ],
)
def test_units_change_no_result(quote, settings):
    metric = quote({"set_temp": 50, "litres_per_person": 50})
    assert quote(settings)["npv"] == approx(metric["npv"])


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"margin": ""}, "“Margin” must be a number"),
        ({"site": "Xanadoo"}, "“Town or position” 'Xanadoo'"),
        ({"language": "xx"}, "“Customer's language” must be"),
        (
            {"currency": "INR", "fuel_price": 9},
            "the tank's cost, some parts' costs, “Labour, at cost”, “VAT",
        ),
        ({"area": 5}, "the quote works out the area"),
    ],
    ids=lambda value: "-".join(value) if isinstance(value, dict) else "",
)
def test_a_quote_with_a_gap_has_no_price(run, settings, words):
    code, results, _ = attempt(run, settings)
    assert code == 1 and results["investment"] in CODES
    assert results["check"].startswith("Error") and words in results["check"]


def test_a_warning_leaves_the_figures_and_names_its_cell(run, out):
    code, results, reported = attempt(run, {"grant": 30, "site": "Pune"}, "-o", out)
    assert code == 0 and results["net_investment"] == approx(results["investment"] - 30)
    assert results["check"].startswith("Warning: “Grant or tax credit” is 30 €")
    assert reported.count("with its % sign") == 1
    assert {"warning", "grant"} <= set(on_sheet(out, "Notices"))


def test_any_key_is_set_and_takes_effect(quote, out):
    own = {"season": "May-Sep", "mains_temp": 14, "degradation": "1%", "electricity_co2": 0.5}
    own |= {"replacement_cost": "150; 400", "replacement_every": "5; 12", "tilt": "6:12"}
    spare = {"pipe_length": "60 ft", "profile": "evening", "days_per_week": 5, "daily_volume": 300}
    found = quote(KIT | own | spare)
    keys = TERMS | own | spare | {"site": "Lisbon", "collectors": 2, "tank_volume": 300}
    keys |= {"tilt": math.degrees(math.atan(0.5)), "occupancy": "0 0 0 0 1 1 1 1 1 0 0 0"}
    del keys["season"]
    table = project(**keys, fuel_price=0.22, investment=found["investment"])
    for output in ("solar_fraction", "npv", "co2_kg"):
        assert found[output] == approx(f.SOLAR_RESULT(table, output))
    for words in ("300 litres a day at 60 °C.", "May\N{EN DASH}Sep", "€400 every 12 years", "27°"):
        assert words in page_text(out)


def test_a_list_sets_keys_that_have_no_cell(run, tmp_path):
    (tmp_path / "list.csv").write_text("pipe_length;albedo\n10;\n40,5;0,5\n")
    options = "--each", tmp_path / "list.csv", "-o", tmp_path, "--set", "flow=30", "--json"
    code, printed, _ = run("calc", books.workbook("quote"), *options)
    given = [spare_rows(tmp_path / row["file"]) for row in json.loads(printed)]
    assert code == 0 and given[0] == {"flow": 30, "pipe_length": 10}
    assert given[1] == {"flow": 30, "pipe_length": 40.5, "albedo": 0.5}


def spare_rows(path):
    return dict(row for row in Book(path.read_bytes()).names()["other_keys"].values() if row[0])


def test_an_example_that_is_right_in_another_currency_can_be_kept(quote):
    assert quote({"currency": "CHF", "prices_checked": "CHF", "fuel_price": 0.3})["check"] == "OK"


@pytest.mark.parametrize(("site", "estimated"), [("Madrid", False), ("Pune", True)])
def test_the_likely_range_is_that_of_a_monte_carlo(quote, out, site, estimated):
    found = quote(KIT | {"site": site, "people": 8})
    keys = TERMS | {"site": site, "people": 8, "collectors": 2, "tank_volume": 300}
    table = project(**keys, fuel_price=0.22, investment=found["investment"], draws=600)
    drawn = lookup(f.SOLAR_RISK(table, None, "first_year_saving"))
    ends = found["saving_low"], found["saving_high"]
    assert ends == approx((drawn["P90"], drawn["P10"]), rel=0.03)
    assert ("Its climate is an estimate" in page_text(out)) == estimated


def test_a_weather_file_gives_its_position_and_not_its_name(quote, out):
    quote({"weather_file": GREENSBORO})
    assert "Place: 36.1°; -79.95°, with a year of weather records." in page_text(out)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"quote_date": "2026-12-15"}, "Valid until 14 Jan 2027"),
        ({"quote_date": "2026-02-01", "valid_days": 60, "language": "de"}, "Gültig bis 02.04.2026"),
        ({"valid_until": "2027-03-01", "language": "Français"}, "Valable jusqu'au 01/03/2027"),
        ({"quote_date": "Spring"}, "No. 0001, Spring\nSolar water heating\nValid for 30 days"),
    ],
)
def test_the_validity_date(quote, out, settings, words):
    quote(settings)
    assert words in page_text(out)


def test_a_named_customers_quote_is_dated_today(quote, out):
    quote({"customer": "A", "language": "it"})
    assert f"{datetime.date.today() + datetime.timedelta(30):%d/%m/%Y}" in page_text(out)


def test_every_language_has_every_text_with_the_same_figures():
    def shape(texts):
        marks = {key: set(re.findall(r"\{\w+\}", text)) for key, text in texts.items()}
        return {key: (marks[key], texts[key].count("|")) for key in texts if key != "date"}

    assert list(TEXTS) == ["en", "pt", "es", "fr", "de", "it", "pt-BR"]
    assert all(shape(texts) == shape(TEXTS["en"]) for texts in TEXTS.values())


@pytest.mark.parametrize("language", ["pt-BR", "fr", "de"])
def test_the_customers_copy_has_no_english_in_its_cells_or_charts(run, out, language):
    settings = (
        f"language={language}",
        "people=60",
        "fuel=oil",
        "oil_price=1.04",
        "grant=10%",
        "azimuth2=W",
    )
    words = [word for setting in settings for word in ("--set", setting)]
    assert run("export", books.workbook("quote"), *words, "--sheet", "Quote", "-o", out)[0] == 0
    charts = [xml.decode() for part, xml in books.parts(out).items() if "charts/chart" in part]
    said = " ".join([page_text(out), *re.findall(r"<c:v>(.*?)<", "".join(charts))])

    def vocabulary(text):
        return set(re.findall(r"[^\W\d]{3,}", re.sub(r"\{\w+\}", "", text)))

    own = vocabulary(" ".join(TEXTS[language].values()))
    assert vocabulary(said) - own == {"Lisbon", "Portugal"}
    assert f">{TEXTS[language]['month'].split('|')[4]}<" in "".join(charts)


def test_a_language_and_an_item_can_be_added(quote, out):
    keys = [cell.value for cell in openpyxl.load_workbook(books.workbook("quote"))["Texts"]["A"]]
    spare = keys.index("month_12") + 2
    dutch = {"key": "nl", "quotation": "Offerte", "decimal_mark": ",", "thousands_mark": "."}
    settings = {f"Texts!I{keys.index(key) + 1}": text for key, text in dutch.items()}
    settings |= {f"Texts!A{spare}": "Scaffold", f"Texts!I{spare}": "Steiger", "language": "nl"}
    quote(settings | rows_of("part_names", 8, [("Scaffold", 1000, 1)], "ABC"))
    assert {"Offerte", "Steiger", "1.250,00", "Total"} <= set(on_sheet(out, "Quote"))


def test_the_customer_sees_no_cost_price_or_margin(run, out):
    assert run("export", books.workbook("quote"), "--sheet", "Quote", "-o", out)[0] == 0
    shown = on_sheet(out, "Quote")
    assert 320 / 0.8 in shown and not {320, 520, 260, 45, 30, 0.2} & set(shown)
    assert "margin" not in page_text(out).lower()
