"""The analyst's study: its inputs, its variants and its report."""

import json
import re

import openpyxl
import pypdf
import pytest
from pytest import approx
from support import books
from support.data import lookup, project
from support.templates import address, named_cells, on_sheet

from solarxl import functions as f
from solarxl.hosts.headless.inputs import find_input
from solarxl.project.keys import KEYS
from solarxl.xlsx.book import Book

BOOK = books.workbook("feasibility")
EXAMPLE = {"site": "Lisbon", "people": 8, "defaults": 2026, "cost_model": "ferreira"}
RUPEES = {"currency": "INR", "fuel_price": 9, "investment": 150000, "area": 8}
REPORT = ["Findings", "Heat", "Comparison", "Sizing", "Risk", "Cash flow", "Assumptions"]


def words(settings):
    """Few draws keep these tests quick."""
    pairs = ({"draws": 100} | settings).items()
    return [word for key, value in pairs for word in ("--set", f"{key}={value}")]


@pytest.fixture
def study(run, out):
    """The named results of a study that has no error cell."""

    def recalculate(settings):
        code, printed, reported = run("calc", BOOK, *words(settings), "-o", out, "--json")
        assert code == 0, reported
        return json.loads(printed)

    return recalculate


def rows(path, sheet):
    """Each row's cells, by its first."""
    found = openpyxl.load_workbook(path, data_only=True)[sheet].iter_rows(values_only=True)
    return {first: cells for first, *cells in found}


def option(key, number):
    """The address of an option's cell."""
    sheet = openpyxl.load_workbook(BOOK)["Options"]
    row = next(cell.row for cell in sheet["E"] if cell.value == key)
    return f"Options!{'BCD'[number - 1]}{row}"


def building(number, column):
    return address("feasibility", "buildings", number).replace("!A", f"!{column}")


def test_the_example_is_sound_and_every_key_has_a_line():
    assert any(str(text).startswith("Check: OK") for text in on_sheet(BOOK, "Inputs"))
    assert {key.label for key in KEYS.values()} <= rows(BOOK, "Inputs").keys()


def test_topics_are_folded_and_one_shows_what_is_typed_in_it(study, out):
    sheet = openpyxl.load_workbook(BOOK)["Inputs"]
    cells = {name: c for name, c in named_cells(sheet.parent).items() if c.parent is sheet}
    shown = {name for name, cell in cells.items() if not sheet.row_dimensions[cell.row].hidden}
    assert {"site", "people", "investment"} <= shown and len(shown) <= 20
    assert not any("given." in str(text) for text in on_sheet(BOOK, "Inputs"))
    study({"tilt": "6:12", "albedo": 0.3, "grant_share": "30%"})
    found = rows(out, "Inputs")
    assert "Tilt: 6:12" in found["Roof"][0] and found["Price"][0].endswith("as a share: 30%")


def test_a_paste_that_runs_past_its_room_stops_the_study_and_says_why(run, out):
    cells = {address("feasibility", "pasted_draws", n): 50 + n % 3 for n in (*range(7), 2100)}
    assert run("calc", BOOK, *words(cells), "-o", out)[0] == 1
    assert any(str(t).startswith("Check: Error: More draws") for t in on_sheet(out, "Inputs"))


def test_named_columns_are_refused_beside_pasted_draws(run, out):
    cells = {address("feasibility", "pasted_draws", n): 50 + n % 3 for n in range(7)}
    assert run("calc", BOOK, *words(cells | {"draw_columns": "water=1 (gal)"}), "-o", out)[0] == 1
    assert any("cannot be used for pasted draws" in str(t) for t in on_sheet(out, "Inputs"))


def test_set_finds_a_cell_of_its_own_for_every_key():
    book = Book(BOOK.read_bytes())
    assert len({str(find_input(book, key)) for key in KEYS}) == len(KEYS)


def test_a_pitch_stays_as_typed_and_no_conditional_format_names_another_sheet():
    book = openpyxl.load_workbook(BOOK)
    cells = named_cells(book)
    assert {cells[name].number_format for name in ("tilt", "tilt2", "tilt_max")} == {"@"}
    rules = [rule for sheet in book for each in sheet.conditional_formatting for rule in each.rules]
    assert rules and not [text for rule in rules for text in rule.formula if "!" in text]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (
            {"site": "Sydney", "daily_volume": "80 gal", "area": 6, "fuel": "gas"}
            | {"tilt": "12:12", "azimuth": "NE", "fuel_price": "20 €/Dth", "currency": "EUR"}
            | {"eta0": 0.7, "a1": 3, "sky": "isotropic"},
            {"site": "Sydney", "daily_volume": 80 * 3.785411784, "area": 6, "fuel": "gas"}
            | {"tilt": 45, "azimuth": 45, "fuel_price": 2, "fuel_unit": "therm", "currency": "EUR"}
            | {"eta0": 0.7, "a1": 3, "sky": "isotropic"},
        ),
        (
            {"latitude": 40.4, "longitude": -3.7, "tax_rate": "30%"},
            {"latitude": 40.4, "longitude": -3.7, "building": "family", "people": 8}
            | {"tax_rate": 0.3, "tax_basis": "business"},
        ),
    ],
    ids=str,
)
def test_the_example_leaves_nothing_in_a_new_job(study, typed, meant):
    chosen = {"cost_model": "ferreira", "defaults": 2026}
    found = study(typed | chosen)
    assert found["check"].startswith("OK")
    assert found["npv"] == approx(f.SOLAR_RESULT(project(**meant, **chosen), "npv"))


@pytest.mark.parametrize(
    ("settings", "cause", "in_force", "marked"),
    [
        (
            {"currency": "USD", "cost_model": "ferreira"},
            "give “Installed price”",
            "needed",
            "investment",
        ),
        ({"people": 9, "daily_volume": 500}, "two ways to say one thing", None, "daily_volume"),
        (
            {"objective": "fraction", "target_fraction": 0.6, "roof_area": 3},
            "no best size is found",
            0.2367,
            "objective",
        ),
    ],
    ids=str,
)
def test_what_cannot_be_answered_is_an_error_on_the_first_screen(
    run, out, settings, cause, in_force, marked
):
    assert run("calc", BOOK, *words(settings), "-o", out)[0] == 1
    assert any(re.match(f"Check: Error: .*{cause}", str(text)) for text in on_sheet(out, "Inputs"))
    assert (rows(out, "Inputs")["Fuel price"][1] or None) == in_force
    faults = openpyxl.load_workbook(out, data_only=True)["Project"].iter_rows(values_only=True)
    assert marked in [name for level, _, name, *_ in faults if level == "error"]


@pytest.mark.parametrize(
    "settings",
    [
        {"fuel_price": 0.01, "method": "fchart", "objective": "fraction", "target_fraction": 0.6},
        {"investment": 6000, "grant": 6000, "fuel_saving": 500},
        {"occupancy": "1 1 1 1 1 1 0 0 1 1 1 1", "collector": "trough"},
        {"area": 0, "heat_pump_cost": 3000},
    ],
    ids=str,
)
def test_an_odd_study_has_no_stray_error(study, settings):
    assert not study(settings)["check"].startswith("Error")


def test_the_verdict_says_when_a_rival_wins_and_the_check_doubts_its_price(study):
    found = study({"heat_pump_cost": 1500, "pv_cost": 3000})
    assert found["heat_pump_npv"] > found["npv"] > 0 and found["best_option"] == "Heat pump"
    assert (
        f"But a heat pump pays better, and gains {found['heat_pump_npv']:,.0f} EUR"
        in found["verdict"]
    )
    assert found["check"].startswith("Warning") and "“Size of the PV”" in found["check"]
    assert found["verdict"].startswith("Provisional")


def test_with_only_a_foreign_quote_the_other_sizes_are_scaled_to_it(study, out):
    found = study(RUPEES | {option("grant", 2): 50000})
    assert (found["check"], found["decision"]) == ("OK", "build")
    options = rows(out, "Options")
    same, granted = options["Net present value, INR"][:2]
    assert same == approx(found["npv"]) and options["Investment, INR"][2] < 150000
    keys = EXAMPLE | RUPEES | {"grant": 50000, "tilt": 60}
    assert granted == approx(f.SOLAR_RESULT(project(**keys), "npv"))
    assert options["Priced by"][:3] == ["its quote", "its quote", "scaling the quoted price"]
    assert (found["portfolio_check"], found["portfolio_npv"]) == ("OK", "no price")


def test_unit_prices_beside_a_quote_say_how_it_grows_with_size(study, out):
    found = study(RUPEES | {"area_cost": 15000, "litre_cost": 40, "tank_volume": 400})
    assert (found["check"], found["total_investment"]) == ("OK", 150000)
    scaled = 150000 * (5 * 15000 + 400 * 40) / (8 * 15000 + 400 * 40)
    assert rows(out, "Options")["Investment, INR"][:3] == approx([150000, 150000, scaled])


def test_an_estimated_climate_widens_the_risk_as_the_function_does(study):
    job = {"site": "Pune", "cost_model": "ferreira", "currency": "EUR", "fuel_price": 0.2}
    found = study(job)
    own = lookup(f.SOLAR_RISK(project(**EXAMPLE | job | {"draws": 100})))
    assert found["sunshine_spread"] == approx((0.1**2 + 6 * 0.07**2) ** 0.5)
    assert (found["npv_p10"], found["npv_p90"]) == approx((own["P10"], own["P90"]))


def test_wear_can_be_set_to_zero_and_costs_no_warning_where_a_part_is_absent(study):
    none = dict.fromkeys(
        ("degradation", "glycol_cost_share", "pump_cost_share", "tank_cost_share"), 0
    )
    found = study(none)
    assert found["npv"] == approx(f.SOLAR_RESULT(project(**EXAMPLE, **none), "npv"))
    assert "No part is taken to be replaced" in found["price_finding"]
    assert study({"circulation": "thermosiphon", "years": 10})["check"].startswith("OK")


def test_buildings_and_keys_can_be_added(study):
    before = rows(BOOK, "Portfolio")["All buildings"][6]
    key = address("feasibility", "other_keys")
    spare = {key: "a1", key.replace("!A", "!B"): "2.5"}
    assert study(spare)["npv"] == approx(f.SOLAR_RESULT(project(**EXAMPLE, a1=2.5), "npv"))
    after = study({building(150, "A"): "Annex", building(150, "C"): 6})["portfolio_npv"]
    assert after == approx(before + f.SOLAR_RESULT(project(**EXAMPLE | {"people": 6}), "npv"))


def test_options_and_buildings_join_the_report_once_they_are_no_example(run, out):
    names = {option("name", n): f"Offer {n}" for n in (2, 3)}
    names |= {building(n, "A"): f"Block {n}" for n in (1, 2, 3)}
    assert run("export", BOOK, *words(names), "-o", out)[0] == 0
    sent = openpyxl.load_workbook(out)
    shown = [sheet.title for sheet in sent if sheet.sheet_state == "visible"]
    assert shown == [*REPORT[:-1], "Options", "Portfolio", REPORT[-1]]
    assert sent.active.title == "Findings"


def test_the_report_starts_with_its_findings_and_is_in_words(run, libreoffice, out):
    report = out.with_suffix(".pdf")
    settings = RUPEES | {"space_heat": 3000, "heat_pump_cost": 120000, "customer": "Casa Azul"}
    assert run("export", BOOK, *words(settings), "-o", report)[0] == 0
    pages = [page.extract_text() for page in pypdf.PdfReader(report).pages]
    assert [re.findall(r"^([A-Za-z ]+) \d$", page, re.MULTILINE)[-1] for page in pages] == REPORT
    assert "For Casa Azul" in pages[0] and "It costs 150,000 INR as quoted" in pages[0]
    assert min(map(len, pages)) > 500
    assert not re.findall(
        r"\w+_\w+|EUR|example|#\w+|[Pp]ool|100(?:\.0)?%|has more", "\n".join(pages)
    )
