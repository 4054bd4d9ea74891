"""What a real Calc shows and prints of the workbooks, with the extension and without."""

import re
from types import SimpleNamespace

import pypdf
import pytest
from support import books
from support.calc import Calc
from support.data import missing
from support.templates import on_sheet

from solarxl.hosts.libreoffice import checks
from solarxl.templates import TEMPLATES

WARNING = "solarxl install"
NOTICE = "Not all rows print"


@pytest.fixture(scope="module")
def bare(libreoffice, tmp_path_factory):
    with Calc(tmp_path_factory.mktemp("bare")) as running:
        yield running


@pytest.fixture
def font():
    if checks.font().fix:
        missing("the layout on paper needs Calibri or Carlito")


def first_screen(calc):
    cells = calc.formulas()
    return " ".join(
        str(value) for sheet, row, _, value in cells if sheet == cells[0][0] and row < 9
    )


def printed(path):
    """Each page's pieces of text, with their size in points."""
    pages = []
    for page in pypdf.PdfReader(path).pages:
        pages.append([])
        page.extract_text(
            visitor_text=lambda text, _, __, ___, size: pages[-1].append((text.strip(), size))
        )
    return [[(text, size) for text, size in page if text] for page in pages]


def cash_flow(path):
    """The years in the printed cash flow, and all of its text."""
    pages = [page.extract_text() for page in pypdf.PdfReader(path).pages]
    text = "\n".join(page for page in pages if "Own money" in page)
    return [int(year) for year in re.findall(r"^(\d+) .*\d,\d{3}", text, re.MULTILINE)], text


@pytest.mark.parametrize(("family", "status"), [("Carlito", "ok"), ("DejaVu Sans", "note")])
def test_a_missing_font_is_noted(monkeypatch, family, status):
    monkeypatch.setattr(checks.shutil, "which", lambda name: name)
    monkeypatch.setattr(checks.subprocess, "run", lambda *_, **__: SimpleNamespace(stdout=family))
    assert checks.font().status == status


@pytest.mark.parametrize("name", TEMPLATES)
def test_with_no_extension_the_first_screen_says_what_to_do(bare, name):
    with bare.document(books.workbook(name)):
        assert WARNING in first_screen(bare)


@pytest.mark.parametrize("name", TEMPLATES)
def test_calc_prints_no_warning_no_empty_page_and_no_tiny_type(calc, font, tmp_path, name):
    with calc.document(books.workbook(name)):
        assert WARNING not in first_screen(calc)
        calc.save((tmp_path / "book.pdf").as_uri(), "calc_pdf_Export")
    for page in printed(tmp_path / "book.pdf"):
        sizes = sorted(size for text, size in page for _ in text)
        assert len(sizes) > 200 and sizes[len(sizes) // 2] >= 6.5, page


@pytest.mark.parametrize("only", [(), ("--sheet", "Inputs")])
def test_an_export_needs_no_add_in_and_asks_for_none(run, bare, out, only):
    assert run("export", books.workbook("madurai"), *only, "-o", out)[0] == 0
    assert not any(WARNING in str(value) for value in on_sheet(out, "Inputs"))
    with bare.document(out):
        bare.recalculate()
        assert bare.get("Inputs!A2").startswith("Valan Arasu")


@pytest.mark.parametrize(("years", "only"), [(7, ()), (100, ("--sheet", "Cash flow"))])
def test_an_export_prints_the_years_in_use(run, change, libreoffice, font, out, years, only):
    change("madurai", {"years": years})
    assert run("export", out, *only, "-o", out.with_suffix(".pdf"))[0] == 0
    found, text = cash_flow(out.with_suffix(".pdf"))
    assert found == list(range(years + 1)) and NOTICE not in text
    assert text.count("Own money") == 1 + (years > 50)


@pytest.mark.parametrize("years", [50, 100])
def test_calc_prints_fifty_years_and_says_when_it_leaves_some_out(calc, font, tmp_path, years):
    with calc.document(books.workbook("madurai")):
        calc.set("years", years)
        calc.save((tmp_path / "book.pdf").as_uri(), "calc_pdf_Export")
    found, text = cash_flow(tmp_path / "book.pdf")
    assert found[:51] == list(range(51)) and (NOTICE in text) == (found[-1] < years) == (years > 50)
    assert text.count("Own money") == 1
