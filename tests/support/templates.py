"""Find things in the committed workbooks."""

import re

import openpyxl

from support import books


def on_sheet(path, sheet):
    return [value for (name, *_), value in books.values(path).items() if name == sheet]


def address(book, name, down=0):
    ((sheet, cells),) = (
        openpyxl.load_workbook(books.workbook(book)).defined_names[name].destinations
    )
    column, row = re.match(r"\$(\w+)\$(\d+)", cells).groups()
    return f"{sheet}!{column}{int(row) + down}"
