"""The seven workbooks: in step with their builders, and right when their inputs change."""

import json
import re

import openpyxl
import pytest
from pytest import approx
from support import books
from support.data import lookup, project

from solarxl import functions as f
from solarxl import templates
from solarxl.errors import CODES
from solarxl.templates.papers.comparison import TITLE


@pytest.fixture
def change(run, out):
    """Recalculate a workbook into ``out``, with no error; returns its named results."""

    def recalculate(name, settings):
        words = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
        source = books.workbook(name) if isinstance(name, str) else name
        code, printed, reported = run("calc", source, *words, "-o", out, "--json")
        assert (code, reported) == (0, "")
        return json.loads(printed)

    return recalculate


def on_sheet(path, sheet):
    return [value for (name, *_), value in books.values(path).items() if name == sheet]


def address(book, name, down=0):
    ((sheet, cells),) = (
        openpyxl.load_workbook(books.workbook(book)).defined_names[name].destinations
    )
    column, row = re.match(r"\$(\w+)\$(\d+)", cells).groups()
    return f"{sheet}!{column}{int(row) + down}"


@pytest.mark.parametrize("name", templates.TEMPLATES)
def test_the_committed_file_is_what_its_builder_makes(name, out):
    """If not, run: python -m solarxl.templates workbooks"""

    def without_values(path):
        stored = rb"<(c:)?v>[^<]*</(c:)?v>"
        return {part: re.sub(stored, b"", text) for part, text in books.parts(path).items()}

    out.write_bytes(templates.build(name))
    assert without_values(books.workbook(name)) == without_values(out)
    assert books.differences(books.values(books.workbook(name)), books.values(out)) == {}


@pytest.mark.parametrize("name", templates.TEMPLATES)
def test_a_workbook_is_fit_for_a_spreadsheet(name):
    path = books.workbook(name)
    book, formulas, stored = openpyxl.load_workbook(path), books.formulas(path), books.values(path)
    called = {word.lower() for text in formulas.values() for word in re.findall(r"(\w+)\(", text)}
    assert not called & {defined.lower() for defined in book.defined_names}
    assert not set(stored.values()) & set(CODES)
    assert any(part.startswith("xl/charts/") for part in books.parts(path))
    assert book.worksheets[0].data_validations.dataValidation
    assert name in ("quote", "feasibility") or TITLE in stored.values()
    for (sheet, cell), text in formulas.items():
        assert max(map(len, re.findall(r'"[^"]*"', text)), default=0) <= 255
        if cell in book[sheet].array_formulae:  # the longest that VBA can enter again
            assert len(text) <= 255


def test_the_quotes_price_by_hand(change):
    found = change("quote", {"collectors": 3, "tank": "Solar tank, 500 litres", "grant": 400})
    cost = 3 * 380 + 1050 + (12 + 3 * 2) * 30 + 260 + 3 * 45 + 160 + 110
    assert found["investment"] == approx(cost / 0.8 * 1.06, abs=0.0051)  # to the cent
    assert found["net_investment"] == approx(found["investment"] - 400)


def test_the_quotes_results_are_the_projects(change):
    found = change("quote", {"site": "rome", "people": 5, "fuel": "gas", "fuel_price": 0.16})
    system = {"collectors": found["collectors_used"], "tank_volume": found["tank_litres"]}
    system |= {"a2": 0.015, "tilt": 35, "sunshine_factor": 0.95}
    money = {"investment": found["investment"], "maintenance": 30, "discount_rate": 0.03}
    money |= {f"{key}_escalation": 0.02 for key in ("fuel", "maintenance", "parasitic")}
    money |= {"fuel": "gas", "fuel_price": 0.16, "electricity_price": 0.22}
    expected = lookup(f.SOLAR_SUMMARY(project(site="Rome", people=5, **system, **money)))
    for output in ("solar_fraction", "first_year_saving", "payback", "co2_kg"):
        assert found[output] == approx(expected[output])
    assert found["solar_fraction"] >= 0.7


def test_rows_can_be_added_to_the_price_list(change):
    settings = {}
    for row in range(4, 9):
        for name, value in (("part_names", f"Extra {row}"), ("part_costs", 80), ("part_fixed", 1)):
            settings[address("quote", name, row)] = value
    added = change("quote", settings)["before_vat"] - change("quote", {})["before_vat"]
    assert added == approx(5 * 80 / 0.8)


def test_a_quote_that_does_not_pay_back_says_so(change, out):
    assert change("quote", {"fuel_price": 0.04})["payback"] == "never"
    assert any("does not pay back" in str(text) for text in on_sheet(out, "Quote"))


def test_the_customer_sees_no_cost_price_or_margin():
    shown = on_sheet(books.workbook("quote"), "Quote")
    assert 380 / 0.8 in shown and not {380, 740, 260, 45, 30, 0.2} & set(shown)
    assert not any("margin" in str(text).lower() for text in shown)


@pytest.mark.parametrize(
    "setting", ["collector=Other", "tank=Other", "margin=", "people=", "site="]
)
def test_a_quote_with_a_gap_has_no_price(run, setting):
    code, printed, _ = run("calc", books.workbook("quote"), "--set", setting, "--json")
    results = json.loads(printed)
    assert code == 1 and results["investment"] in CODES and results["check"].startswith("Error")


@pytest.mark.parametrize("years", [1, 7, 100])
@pytest.mark.parametrize("name", ["quote", "feasibility", "madurai"])
def test_any_horizon_gives_a_whole_table(change, out, name, years):
    change(name, {"years": years})
    first_column = [
        v for (sheet, _, c), v in books.values(out).items() if (sheet, c) == ("Cash flow", 1)
    ]
    assert [value for value in first_column if not isinstance(value, str)] == list(range(years + 1))


@pytest.mark.parametrize(
    "settings",
    [
        {"fuel_price": 0.01},
        {"method": "fchart"},
        {"investment": 6000, "grant": 6000},
        {"collectors": "", "area": 7.3, "people": "", "daily_volume": 900},
        {"occupancy": "1 1 1 1 1 1 0 0 1 1 1 1", "collector": "trough"},
        {"objective": "fraction"},
    ],
    ids=str,
)
def test_feasibility_has_no_stray_error(change, settings):
    assert not change("feasibility", settings)["check"].startswith("Error")


def test_buildings_can_be_added(change):
    before = change("feasibility", {})["portfolio_npv"]
    row = address("feasibility", "buildings", 150)
    after = change("feasibility", {row: "Annex", row.replace("!A", "!C"): 6})
    money = {"fuel": "gas", "fuel_price": 0.11, "fuel_escalation": 0.02}
    annex = f.SOLAR_RESULT(project(site="Lisbon", tilt=40, people=6, **money), "npv")
    assert after["portfolio_npv"] == approx(before + annex)


def test_six_cities_has_every_payback():
    path = books.workbook("six-cities")
    book, paybacks = openpyxl.load_workbook(path), 0
    for sheet in (book["Diesel"], book["Electric"]):
        for cell, block in sheet.array_formulae.items():
            paybacks += sum(map(len, sheet[block])) * ("PAYBACK" in sheet[cell].value.text)
    assert paybacks == 1092
    assert any("Belgrade's climate" in str(text) for text in books.values(path).values())
