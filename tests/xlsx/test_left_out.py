"""Sheets that ask to be left out of an export."""

import io

import openpyxl
import pytest
import xlsxwriter

from solarxl.xlsx.book import Book
from solarxl.xlsx.left_out import hide_left_out


@pytest.mark.parametrize(
    ("wanted", "shown"),
    [
        ({}, "ABC"),
        ({"A": False, "B": True}, "BC"),
        ({"A": False, "B": False}, "C"),
        (dict.fromkeys("ABC", False), "ABC"),
    ],
)
def test_the_copy_opens_on_the_first_sheet_that_is_left(wanted, shown):
    made = io.BytesIO()
    with xlsxwriter.Workbook(made) as workbook:
        for name in "ABC":
            sheet = workbook.add_worksheet(name)
            sheet.write("A1", wanted.get(name))
            sheet.print_area("A1:B2")
        for name in wanted:
            workbook.define_name(f"{name}!Export_If", f"={name}!$A$1")
    hide_left_out(book := Book(made.getvalue()))
    copy = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))
    assert [sheet.title for sheet in copy if sheet.sheet_state == "visible"] == list(shown)
    assert [sheet.title for sheet in copy if sheet.sheet_view.tabSelected] == [shown[0]]
    assert [sheet.title for sheet in copy if sheet.print_area] == list(shown)
    assert copy.active.title == shown[0]
