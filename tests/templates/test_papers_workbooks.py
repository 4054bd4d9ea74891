"""The five papers' workbooks."""

import openpyxl
import pytest
from pytest import approx
from support import books
from support.interface import RELEASED
from support.templates import on_sheet

from solarxl.templates.papers.comparison import TITLE

PAPERS = ("lisbon", "madurai", "athens", "porto-lutsk", "six-cities")


def test_six_cities_has_every_payback():
    path = books.workbook("six-cities")
    book, paybacks = openpyxl.load_workbook(path), 0
    for sheet in (book["Diesel"], book["Electric"]):
        for cell, block in sheet.array_formulae.items():
            paybacks += sum(map(len, sheet[block])) * ("PAYBACK" in sheet[cell].value.text)
    assert paybacks == 1092
    assert any("Belgrade's climate" in str(text) for text in books.values(path).values())


@pytest.mark.parametrize("name", PAPERS)
def test_the_figures_beside_the_papers_are_as_released(change, out, name):
    def figures(source):
        change(source, {})
        return on_sheet(out, "Paper")

    released = figures(RELEASED / "format-1" / f"{name}.xlsx")
    numbers = [[v for v in found if not isinstance(v, str)] for found in (figures(name), released)]
    assert TITLE in on_sheet(out, "Paper") and numbers[0] == approx(numbers[1])


def test_the_six_cities_headlines_are_the_grids_best_paybacks(change, out):
    found = change("six-cities", {"madrid_electricity": 0.3, "paris_electricity": 0.03})
    grids = openpyxl.load_workbook(out, data_only=True)["Electric"]
    for city in ("Madrid", "Paris", "Rome"):
        (corner,) = (cell for row in grids.iter_rows() for cell in row if cell.value == city)
        assert found[f"{city.lower()}_payback"] == approx(corner.offset(13, 7).value)
    assert found["paris_payback"] == "never"


def test_madurais_headlines_by_hand(change):
    """Depreciation is 25,000 over 20 years, of which tax gives 30 % back; five years are left."""
    found = change("madurai", {})
    assert found["first_net"] == approx(8000 - 500 - 0.46 * 1320 * 5.8 + 0.3 * 1250)
    assert found["salvage"] == approx(5 * 1250)


def test_madurai_pays_back_when_its_balance_stays_positive(change):
    """With all of it borrowed at the discount rate, the balance starts at 0, dips, and recovers."""
    found = change("madurai", {"loan_share": 1, "loan_rate": 0.08, "tax_rate": 0})
    savings = [(8000 - 500 - 0.46 * 1320 * 5.8) * 1.04**n / 1.08 ** (n + 1) for n in range(15)]
    assert found["payback_year"] == next(n for n in range(5, 16) if sum(savings[:n]) > 25000)
