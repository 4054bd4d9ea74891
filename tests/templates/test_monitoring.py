"""The monitoring template, and the job of a plant in service."""

import shutil
from pathlib import Path

import pypdf
import pytest
from pytest import approx
from support import books
from support.meters import counts
from support.templates import address, on_sheet, recipe

from solarxl.xlsx.book import Book
from solarxl.xlsx.left_out import visible

YEAR = [1350, 1600, 2100, 2250, 2400, 2400, 2500, 2500, 2300, 1950, 1450, 1200]  # 24,000 kWh
OWN = {"Readings!F5": ""}  # with the example's note cleared
FAULTY = [*YEAR[:5], 700, 200, *YEAR[7:]]  # 4,000 less


@pytest.fixture
def job(tmp_path):
    """A new workbook with the meter's file beside it, and the recipe's settings."""
    rows = counts(YEAR + FAULTY, first_year=2024)
    (tmp_path / "meter.csv").write_text("".join(f"{day},{count}\n" for day, count in rows))
    path = shutil.copy(books.workbook("monitoring"), tmp_path)
    return tmp_path / path, recipe({"site": "Zaragoza"})


def words(settings):
    return [word for pair in settings.items() for word in ("--set", "=".join(pair))]


def test_a_plant_in_service(run, job, out):
    path, settings = job
    code, _, reported = run("export", path, *words(settings), "-o", out)
    assert code == 0 and "Warning" not in reported
    assert visible(Book(out.read_bytes())) == ["Statement"]
    said = " ".join(map(str, on_sheet(out, "Statement")))
    assert "fell short in 2 periods" in said and "Jun 2025" in said and "Jul 2025" in said
    assert "owes 180.00 EUR, for 2,000 kWh short in year 2." in said


def test_the_statement_is_one_page(run, job, libreoffice, tmp_path):
    path, settings = job
    assert run("export", path, *words(settings), "-o", tmp_path / "s.pdf")[0] == 0
    (page,) = pypdf.PdfReader(tmp_path / "s.pdf").pages
    assert "180.00 EUR" in page.extract_text()


def test_the_example_says_that_it_is_one():
    assert any(
        "marked as a made-up" in str(x) for x in on_sheet(books.workbook("monitoring"), "Statement")
    )


def test_any_key_and_any_currency_need_no_price(change):
    plain = change("monitoring", OWN)
    found = change(
        "monitoring", OWN | {"currency": "KES", "sunshine_factor": 0.9, "collectors": 16}
    )
    assert found["check"] == "OK" and found["expected_kwh"] < plain["expected_kwh"]
    assert (plain["periods_low"], plain["owed"]) == (1, "")


def test_a_reading_on_the_sheet(change):
    plain = change("monitoring", OWN)
    more = {address("monitoring", "reading_table", 26): "2026-01-31", "Readings!B30": 101_000}
    assert change("monitoring", OWN | more)["measured_kwh"] == approx(101_000 - 41_200)
    assert plain["measured_kwh"] < 101_000 - 41_200


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("readings=none.csv", "was not found"),
        ("start_date=01/02/2024", "may be 1 Feb 2024 or 2 Jan 2024"),
        ("Readings!B10=50000", "cannot fall"),
        ("tilt=95", "“Tilt” is 95"),
    ],
)
def test_a_slip_is_named_and_nothing_is_sent(run, out, setting, cause):
    code, _, reported = run("export", books.workbook("monitoring"), "--set", setting, "-o", out)
    assert code and cause in reported and not out.exists()


def test_the_menus_copy_is_the_statement(calc, tmp_path):
    with calc.document(Path(shutil.copy(books.workbook("monitoring"), tmp_path))):
        calc.set("guaranteed_yield", 29_000)
        calc.set("penalty_price", 0.1)
        calc.choose("copy_pdf", None, str(tmp_path / "owner.pdf"))
    (page,) = pypdf.PdfReader(tmp_path / "owner.pdf").pages
    assert "owes 89.00 EUR, for 890 kWh short in year 2" in page.extract_text()
