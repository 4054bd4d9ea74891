"""One job gives one answer in the quote, the study and Python, and no price is guessed."""

import json
import random

import pytest
from pytest import approx
from support import books, forms, quotes
from support.templates import on_sheet

from solarxl import Project
from solarxl import functions as f
from solarxl.errors import CODES
from solarxl.project.defaults_2026 import DEFAULTS

pytestmark = pytest.mark.filterwarnings("ignore::solarxl.ProjectWarning")

FIGURES = "solar_kwh load_kwh pump_kwh co2_kg first_year_saving npv lcoh".split()
SITES = ["Seville", "Munich", "Fargo", "Austin", "Krakow", "Cairo", "Pune", "London"]
MODELS = {
    "Flat plate collector, 2.5 m²": {},
    "Flat plate collector, 2.0 m²": {"collector_area": 2},
    "Evacuated tube collector, 2.0 m²": {"collector": "evacuated_tube"},
}
EXTRAS = [
    {"building": "hotel"},
    {"building": "flats", "recirculation_loss": 2},
    {"tilt": 25, "azimuth": 135},
    {"set_temp": 50},
    {"space_heat": 5000},
    {"replaced_loss": 1.5},
    {"fuel_escalation": 0.05},
    {"discount_rate": 0.07, "years": 25},
    {"grant": 500},
    {"maintenance": 45},
    {"soiling": 0.1},
    {"electricity_price": 0.31},
    {"tax_rate": 0.25},
    {"loan_share": 0.5, "loan_rate": 0.06},
    {"people": None, "daily_volume": 260},
    {"yearly_fuel": 4000},
]


def random_job(seed):
    """The inputs of one job, for the quote and as project keys."""
    rng = random.Random(seed)
    job = {"site": rng.choice(SITES), "people": rng.randint(2, 9), "collectors": rng.randint(1, 4)}
    job |= {"fuel": rng.choice(["electricity", "gas", "oil", "heat_pump"])}
    if job["fuel"] == "oil" or job["site"] in ("Cairo", "Pune", "Krakow") or rng.random() < 0.5:
        job |= {"fuel_price": round(rng.uniform(0.08, 0.35), 3), "currency": "USD"}
    if job["site"] in ("Fargo", "Austin", "London"):  # where we have no prices for a business
        job["customer_type"] = "household"
    for extra in rng.sample(EXTRAS, rng.randint(0, 3)):
        job |= extra
    if job["site"] == "Pune":  # which is never cold
        job.pop("space_heat", None)
    if "daily_volume" in job or "space_heat" in job:
        job.pop("yearly_fuel", None)
    litres, price, model = (
        rng.choice([150, 200, 300]),
        rng.randint(2000, 9000),
        rng.choice([*MODELS]),
    )
    kind = rng.choice(["pumped", "pumped", "thermosiphon", "kept"])
    if kind == "kept":
        job |= {"cylinder": "kept", "present_volume": litres}
        quote, keys = {}, {}
    else:
        job["circulation"] = kind
        tank = f"{'Solar' if kind == 'pumped' else 'Thermosiphon'} tank, {litres} litres"
        quote, keys = {"tank": tank}, {"tank_volume": litres}
    quote |= {"collector": model, "installed_price": price}
    return job | quote, job | keys | MODELS[model] | {"investment": price}


def figures(table):
    return [row[0] for row in f.SOLAR_RESULT(table, [[name] for name in FIGURES])]


def test_200_jobs_have_the_same_figures_in_the_quote_the_study_and_python():
    for seed in range(200):
        quote, keys = random_job(seed)
        job = Project(defaults=2026, **keys)
        expected = approx([job.result(name) for name in FIGURES], rel=1e-6, abs=1e-6)
        assert figures(forms.quoted(quote)) == expected, quote
        assert figures(forms.study(keys)[1]) == expected, keys
        assert not [row for row in forms.quote_notices(quote) if row[0] == "error"], quote


SEVILLE = {"site": "Seville", "people": 4, "tilt": 35, "fuel_price": 0.22, "collectors": 2}
KIT = {"collector": "Flat plate collector, 2.0 m²", "tank": "Solar tank, 200 litres"}
SEVILLE_JOBS = (
    SEVILLE | KIT | {"installed_price": 3500},
    SEVILLE | {"collector_area": 2, "tank_volume": 200, "investment": 3500},
)


@pytest.mark.parametrize("inputs", [SEVILLE_JOBS, random_job(3), random_job(11)])
def test_the_workbooks_themselves_agree(run, inputs):
    job = Project(defaults=2026, **inputs[1])
    for name, settings in zip(("quote", "feasibility"), inputs, strict=True):
        found = calculated(run, name, settings)
        for figure in ("npv", "first_year_saving", "solar_kwh"):
            assert found[figure] == approx(job.result(figure), rel=1e-3)


def calculated(run, name, settings, *more, code=0):
    typed = {key: "" if value is None else value for key, value in settings.items()}
    words = [word for key, value in typed.items() for word in ("--set", f"{key}={value}")]
    found, printed, reported = run("calc", books.workbook(name), *words, "--json", *more)
    assert found == code, reported
    return json.loads(printed)


def test_no_template_has_a_default_of_its_own():
    quote = {str(row[3]).rstrip("_"): row[1] for row in forms.saved("quote", "job")}
    study = {row[0]: row[1] for row in forms.saved("feasibility", "key_table")}
    monitoring = {row[0]: row[1] for row in forms.saved("monitoring", "project")}
    for typed in (quote, study, monitoring):
        assert typed["defaults"] == 2026
        keys = *DEFAULTS, "shading", "maintenance", "tilt", "years", "target_fraction"
        assert [key for key in keys if typed.get(key) not in (None, "")] == []


def test_the_studys_default_size_is_the_quotes():
    job = {"site": "Krakow", "people": 60, "fuel": "gas"}
    tables, absorbers = forms.quote_tables(job | {"collector": "Flat plate collector, 2.5 m²"})
    area = f.SOLAR_QUOTE_KIT("area_used", *tables, absorbers)
    assert f.SOLAR_RESULT(forms.study(job)[1], "area") == area


@pytest.mark.parametrize("site", ["Cairo", "Munich"])
def test_a_study_with_no_price_has_no_verdict_and_no_error(run, out, site):
    found = calculated(run, "feasibility", {"site": site}, "-o", out)
    assert not set(books.values(out).values()) & set(CODES)
    assert found["npv"] == found["best_option"] == found["chance_of_loss"] == "no price"
    assert "no verdict without" in found["verdict"] and found["solar_kwh"] > 2000
    page = " ".join(map(str, on_sheet(out, "Findings")))
    if site == "Munich":
        assert f"less than {found['max_investment']:,.0f} EUR" in found["verdict"]
        assert "households in Germany with taxes (Eurostat, January to June 2026)" in page
    else:
        assert "EUR" not in page and "no price of electricity for households in Egypt" in page


def test_the_cost_model_serves_the_example_or_whoever_chooses_it():
    outcomes = [
        forms.study_answers(job, "outcome")[0]
        for job in ({}, {"site": "Munich", "cost_model": "ferreira"}, {"site": "Munich"})
    ]
    assert outcomes == ["pays", "pays", "no price"]


def test_the_assumptions_say_that_upkeep_and_pumping_rise():
    rows = f.SOLAR_ASSUMPTIONS(forms.study({"fuel_escalation": 0.04})[0], "npv")
    shown = {row[1]: row[2:] for row in rows}
    assert shown["Rise of maintenance"][0] == shown["Rise of the electricity price"][0] == "4%"
    assert shown["Fuel price"][2] == "Eurostat, 2026"


@pytest.mark.parametrize("price", [None, 22000])
def test_a_study_says_that_a_target_is_missed_and_its_best_size_meets_it(price):
    job = {"site": "Madrid", "building": "flats", "people": 96, "fuel": "gas", "area": 25}
    job |= {"target_fraction": 0.6, "investment": price}
    verdict, share = forms.study_answers(job, "verdict", "best_solar_fraction")
    assert "The target of 60% solar heat is missed" in verdict and share >= 0.6


def test_a_price_of_absorbers_beside_a_quote_gets_a_warning():
    job = {"site": "Adelaide", "people": 4, "investment": 4500, "fuel_price": 0.3, "pool_area": 32}
    table = forms.study(job | {"pool_absorber_area": 24, "pool_absorber_cost": 150})[1]
    assert "Warning: “Price of those absorbers” is unused" in f.SOLAR_BAND(table)


def test_a_studys_sizes_and_options_are_scaled_to_its_quote():
    job = {"site": "Seville", "people": 4, "area": 4, "investment": 3500}
    options = [[None, 6, None], [None, 300, None], [None, None, 60]]
    rows = f.SOLAR_OPTIONS(forms.study(job)[0], [["area"], ["tank_volume"], ["tilt"]], options)
    same, larger, steep = next(row[1:] for row in rows if row[0] == "investment")
    assert same == steep == 3500 and 1.15 * 3500 < larger < 1.5 * 3500
    finding, area, price = forms.study_answers(job, "size_finding", "best_area", "best_investment")
    assert finding.startswith("By scaling the quoted price") and area > 4 and price > 3500


AUSTIN = {
    "site": "Austin",
    "currency": "USD",
    "fuel": "gas",
    "fuel_price": 1.4,
    "fuel_unit": "therm",
}


@pytest.mark.parametrize("site", ["Austin", "Cairo"])
def test_one_installed_price_and_one_fuel_price_are_enough_for_a_quote(run, out, site):
    job = AUSTIN | {"site": site, "installed_price": 9000}
    found = calculated(run, "quote", job, "-o", out)
    assert found["net_investment"] == 9000 and found["first_year_saving"] > -90
    assert not set(books.values(out).values()) & set(CODES)
    assert "VAT" not in quotes.page_text(out)


@pytest.mark.parametrize(
    ("job", "needed"),
    [(AUSTIN, "Give: Installed price"), ({"site": "Cairo"}, "Give: Fuel price")],
)
def test_the_quotes_headline_names_the_missing_input(run, out, job, needed):
    found = calculated(run, "quote", job, "-o", out, code=1)
    front = on_sheet(out, "Inputs")
    assert front.count(needed) == 3 and not set(front) & set(CODES)
    assert found["solar_fraction"] > 0.5 and "Sun, kWh" in on_sheet(out, "Workings")
