"""Each input and result that format 1 named is still there, and means what it did."""

import csv
import json

import openpyxl
import pytest
from pytest import approx
from support import books
from support.interface import RELEASED
from support.templates import named_cells

from solarxl.xlsx.book import Book

EARLIER = sorted(path.stem for path in (RELEASED / "format-1").glob("*.xlsx"))
# Inputs that format 1 left empty or at zero, and choices.
OTHERS = {
    "quote": {"collectors": 3, "tank": "Solar tank, 500 litres", "grant": 400, "site": "Rome"},
    "feasibility": {
        **{"azimuth": 200, "albedo": 0.3, "collector_eta0": 0.71, "collector_a1": 3.9},
        **{
            "collector_a2": 0.012,
            "collector_b0": 0.15,
            "panel_area": 2.2,
            "sky_model": "isotropic",
        },
        **{"litres_per_person": 45, "set_temp": 55, "mains_temp": 13, "days_per_week": 6},
        **{"hx_effectiveness": 0.8, "pipe_length": 18, "pump_power": 55, "tank_ua": 3.1},
        **{"investment": 7000, "grant": 900, "maintenance": 60, "heater_efficiency": 0.85},
        **{"loan_share": 0.4, "loan_rate": 0.05, "loan_years": 8, "degradation": 0.004},
        **{"electricity_price": 0.21, "co2_factor": 0.25, "objective": "lcoh"},
    },
    "lisbon": {"cost_model": "portugal"},
    "madurai": {"loan_share": 0.4},
    "athens": {"site": "Madrid", "tilt": 25},
    "six-cities": {"paris_climate": "London"},
}
# The quote now suggests the cheapest kit, so the kit is chosen and the suggestion not compared.
CHOSEN = {"quote": {"collectors": 2, "tank": "Solar tank, 300 litres"}}
SUGGESTED = {"suggested_collectors", "suggested_tank"}
WORDED = {"check", "input_check", "system_check", "portfolio_check"}  # their first word counts


def nudged(value, step):
    """A little less, and by a share of its own, so that two inputs cannot pass for each other."""
    if not isinstance(value, int | float):
        return value
    share = 0.98 - 0.002 * step
    return round(value * share) if value % 1 == 0 else value * share


def same_buildings(released):
    """Settings that type format 1's example buildings over today's."""
    old, new = (openpyxl.load_workbook(path) for path in (released, books.workbook("feasibility")))
    (keys, *rows), (heads, *cells) = (
        book["Buildings"][book.defined_names["buildings"].attr_text.partition("!")[2]][:4]
        for book in (old, new)
    )
    assert [key.value for key in keys] == [head.value for head in heads[: len(keys)]]
    return {
        f"Buildings!{cell.coordinate}": "" if given.value is None else given.value
        for row, places in zip(rows, cells, strict=True)
        for given, cell in zip(row, places, strict=False)
    }


def mains_range(name, spread):
    """Settings that type into format 1's study the range that a new one has of itself."""
    cells = zip("ABCD", ("mains_offset", -spread, spread, 0), strict=True)
    return {f"Risk!{column}10": value for column, value in cells if name == "feasibility"}


def with_set(run, source, case):
    words = [word for key, value in case.items() for word in ("--set", f"{key}={value}")]
    code, printed, reported = run("calc", source, *words, "--json")
    assert code == 0, reported
    return json.loads(printed)


def with_each(run, folder, source, cases):
    """The summary's rows."""
    folder.mkdir()
    with (folder / "list.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([cases[0], *(case.values() for case in cases)])
    code, _, reported = run("calc", source, "--each", folder / "list.csv", "-o", folder)
    assert code == 0, reported
    with (folder / "summary.csv").open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def meanings(results, names):
    def meaning(name, value):
        try:
            return float(value)
        except ValueError:
            return value.split()[0] if name in WORDED else value

    return {name: meaning(name, results[name]) for name in names if name not in SUGGESTED}


@pytest.mark.parametrize("name", EARLIER)
def test_the_same_inputs_give_the_same_results(run, tmp_path, name):
    released = RELEASED / "format-1" / f"{name}.xlsx"
    cells = named_cells(openpyxl.load_workbook(released))
    results = list(with_set(run, released, {}))
    given = {key: cell.value for key, cell in cells.items() if key not in results}
    given = {key: "" if value is None else value for key, value in given.items()}
    changed = {key: nudged(value, step) for step, (key, value) in enumerate(given.items())}
    cases = [given | CHOSEN.get(name, {}), changed | OTHERS.get(name, {})]
    old = [case | mains_range(name, spread) for case, spread in zip(cases, (7, 0), strict=True)]
    before = [meanings(row, results) for row in with_each(run, tmp_path / "1", released, old)]
    if name == "feasibility":
        cases = [case | same_buildings(released) for case in cases]
    if name in ("quote", "feasibility"):  # which otherwise take the defaults of 2026
        cases = [{"defaults": "classic"} | case for case in cases]
    after = [
        meanings(row, results)
        for row in with_each(run, tmp_path / "2", books.workbook(name), cases)
    ]
    assert before[0] != before[1]
    assert after == [approx(row) for row in before]
    assert meanings(with_set(run, books.workbook(name), cases[1]), results) == approx(before[1])


@pytest.mark.parametrize("name", EARLIER)
def test_each_cell_that_format_2_named_is_still_an_input_or_a_result(name):
    def kinds(path):
        book = Book(path.read_bytes())
        cells = {key: at for key, at in book.names().items() if at.box.shape == (1, 1)}
        return {(key, book.formula_at(at) is None) for key, at in cells.items()}

    assert kinds(RELEASED / "format-2" / f"{name}.xlsx") - kinds(books.workbook(name)) == set()
