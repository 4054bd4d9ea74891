"""The seven workbooks: in step with their builders, and right when their inputs change."""

import re

import openpyxl
import pytest
from support import books

from solarxl import templates
from solarxl.errors import CODES
from solarxl.templates.papers.comparison import TITLE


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


@pytest.mark.parametrize("years", [1, 7, 100])
@pytest.mark.parametrize("name", ["quote", "feasibility", "madurai"])
def test_any_horizon_gives_a_whole_table(change, out, name, years):
    change(name, {"years": years})
    first_column = [
        v for (sheet, _, c), v in books.values(out).items() if (sheet, c) == ("Cash flow", 1)
    ]
    assert [value for value in first_column if not isinstance(value, str)] == list(range(years + 1))
