"""End to end in real Excel on Windows: pytest -m excel. Elsewhere these skip."""

import shutil

import pytest
from pytest import approx
from support import books
from support.data import GREENSBORO, project

from solarxl import functions as f
from solarxl.functions.declare import FUNCTIONS
from solarxl.hosts.excel import addin, application
from solarxl.templates import TEMPLATES

pytestmark = [
    pytest.mark.excel,
    pytest.mark.skipif(not application.program(), reason="Excel for Windows is not installed"),
]


def build(folder):
    path = folder / addin.FILE_NAME
    path.write_bytes(addin.build(addin.this_python()))
    return path


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build(tmp_path_factory.mktemp("add-in é"))


def test_every_example(built):
    examples = [function.example for function in FUNCTIONS.values()]
    found = application.evaluate([example.formula for example in examples], built)
    assert found == [approx(example.result, abs=example.tolerance) for example in examples]


def test_errors_are_true_errors(built):
    formulas = ["ERROR.TYPE(PAYBACK_CLOSED(1000,50,8%))", 'ERROR.TYPE(LCS("a",1,0,1))']
    assert application.evaluate(formulas, built) == [6, 3]


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_changed_workbook_equals_the_headless_result(built, run, tmp_path, name):
    path, out = shutil.copy(books.workbook(name), tmp_path / "in.xlsx"), tmp_path / "out.xlsx"
    assert run("calc", path, *books.settings(name), "-o", out)[0] == 0
    with application.running(built) as app:
        book = app.books.open(path)
        for key, value in books.CHANGES[name].items():
            book.names[key].refers_to_range.value = value
        app.calculate()
        book.save()
    assert books.differences(books.values(path), books.values(out)) == {}


def test_a_workbook_from_another_machine_with_its_weather_file(built, tmp_path):
    shutil.copy(GREENSBORO, tmp_path / "year.csv")
    path = tmp_path / "book.xlsx"
    with application.running(build(tmp_path)) as app:
        book = app.books.add()
        book.sheets[0]["A1"].value = project(site="year.csv", people=4)
        book.sheets[0]["D1"].formula = '=SOLAR_RESULT(A1:B2,"solar_kwh")'
        book.save(path)
    (tmp_path / addin.FILE_NAME).unlink()
    with application.running(built) as app:
        sheet = app.books.open(path, update_links=False).sheets[0]
        sheet["B2"].value = 5
        found = sheet["D1"].value
    assert found == approx(f.SOLAR_RESULT(project(site=str(GREENSBORO), people=5), "solar_kwh"))


def test_a_pdf(run, tmp_path):
    assert (
        run("export", books.workbook("quote"), "--sheet", "Quote", "-o", tmp_path / "q.pdf")[0] == 0
    )
    assert (tmp_path / "q.pdf").read_bytes().startswith(b"%PDF")
