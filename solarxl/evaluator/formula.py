"""Evaluate one formula on its own."""

import io

import xlsxwriter

from solarxl import notices
from solarxl.errors import CellError, InputError
from solarxl.evaluator.engine import Pass
from solarxl.evaluator.problems import UNPROVEN
from solarxl.reading.cells import Rows
from solarxl.xlsx.book import Book


def evaluate(formula: str) -> tuple[Rows, list[str]]:
    """Return a formula's result, and the reasons for any errors in it."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as blank:
        blank.add_worksheet().write_formula("XFD1", "=0")
    book = Book(buffer.getvalue())
    only = book.formulas[0]
    only.text, only.kind = formula.strip().removeprefix("="), "dynamic"
    if not only.text or not " ".join(only.text.split()).isprintable():
        raise InputError(
            'The formula is empty or has a control code: write it like "=PUMP_FLOW(4)".'
        )
    done = Pass(book, None, set())
    if done.failures:
        raise InputError(f"The formula cannot be evaluated: {done.failures[0]}.")
    for doubt in sorted(done.rewritten[0].doubts):
        fact = f"{doubt} has not been shown to agree with a spreadsheet"
        notices.warn(UNPROVEN(fact, advice="check it in one."))
    rows = done.results[0]
    codes = [str(cell) for row in rows for cell in row if isinstance(cell, CellError)]
    reasons = [e.reason for e in done.errors[0]] or [f"The formula gives {c}." for c in codes]
    return rows, list(dict.fromkeys(reasons)) if codes else []
