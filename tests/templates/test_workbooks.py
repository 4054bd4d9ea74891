"""The workbooks: in step with their builders, and right when their inputs change."""

import re

import openpyxl
import pytest
from openpyxl.utils import FORMULAE
from support import books
from support.templates import named_cells

from solarxl import templates
from solarxl.errors import CODES
from solarxl.functions.declare import FUNCTIONS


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
def test_a_workbook_stores_no_error(name):
    assert not set(books.values(books.workbook(name)).values()) & set(CODES)


@pytest.mark.parametrize("name", templates.TEMPLATES)
def test_a_formula_fits_the_formula_bar_and_searches_no_words(name):
    formulas = books.formulas(books.workbook(name))
    assert {place: text for place, text in formulas.items() if len(text) > 160} == {}
    assert [text for text in formulas.values() if re.search(r"\b(SEARCH|FIND)\(", text)] == []


@pytest.mark.parametrize("name", templates.TEMPLATES)
def test_no_name_can_hide_a_function(name):
    path = books.workbook(name)
    called = {
        word for text in books.formulas(path).values() for word in re.findall(r"(\w+)\(", text)
    }
    defined = {word.upper() for word in openpyxl.load_workbook(path).defined_names}
    assert not defined & {*called, *FUNCTIONS, *FORMULAE}


@pytest.mark.parametrize("name", templates.TEMPLATES)
def test_the_first_screen_has_inputs_results_and_a_chart(name):
    """Excel at 1366 by 768 leaves 1,300 by 470 pixels for cells."""
    sheet = openpyxl.load_workbook(books.workbook(name)).worksheets[0]
    widths = {n: c.width for c in sheet.column_dimensions.values() for n in range(c.min, c.max + 1)}

    def corner(row, column):
        """The far one of a cell, in pixels."""
        down = sum(sheet.row_dimensions[n].height or 15 for n in range(1, row + 1)) * 4 / 3
        return 7 * sum(widths[n] for n in range(1, column + 1)), down

    def shows(across, down):
        return across <= 1300 and down <= 470

    seen = [
        c for row in sheet.iter_rows(max_row=30) for c in row if shows(*corner(c.row, c.column))
    ]
    assert sum(not cell.protection.locked for cell in seen) >= 10
    results = [cell for cell in seen if cell.data_type == "f" and cell.font.size >= 16]
    assert len(results) >= 3 and all(cell.row <= sheet.sheet_view.pane.ySplit for cell in results)
    end = sheet._charts[0].anchor.to
    across, down = corner(end.row, end.col)
    assert shows(across + end.colOff / 9525, down + end.rowOff / 9525)


@pytest.mark.parametrize("name", templates.TEMPLATES)
def test_an_input_stands_beside_its_words_and_its_key(name):
    path = books.workbook(name)
    book, texts = openpyxl.load_workbook(path), set(books.values(path).values())
    endings = tuple(text[1:] for text in texts if str(text).startswith("*_"))
    for key, cell in named_cells(book).items():
        if not cell.protection.locked:
            assert cell.parent.cell(cell.row, 1).value not in (None, key)
            assert {key, key.rstrip("_")} & texts or key.endswith(endings), key


@pytest.mark.parametrize("years", [1, 7, 100])
@pytest.mark.parametrize("name", ["quote", "feasibility", "madurai"])
def test_any_horizon_gives_a_whole_table(change, out, name, years):
    # Over 100 years, the best size would otherwise be beyond the cost model's data.
    change(name, {"years": years} | ({"roof_area": 10} if name == "feasibility" else {}))
    first_column = [
        v for (sheet, _, c), v in books.values(out).items() if (sheet, c) == ("Cash flow", 1)
    ]
    assert [value for value in first_column if not isinstance(value, str)] == list(range(years + 1))
