"""The five papers' workbooks."""

import openpyxl
from support import books


def test_six_cities_has_every_payback():
    path = books.workbook("six-cities")
    book, paybacks = openpyxl.load_workbook(path), 0
    for sheet in (book["Diesel"], book["Electric"]):
        for cell, block in sheet.array_formulae.items():
            paybacks += sum(map(len, sheet[block])) * ("PAYBACK" in sheet[cell].value.text)
    assert paybacks == 1092
    assert any("Belgrade's climate" in str(text) for text in books.values(path).values())
