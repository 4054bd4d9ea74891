"""Our evaluator against LibreOffice Calc on generated formulas, and against Excel's saved values."""

import math
import re
from collections import defaultdict

from solarxl.errors import CellError
from solarxl.evaluator.engine import Pass
from solarxl.evaluator.recalculate import recalculate
from solarxl.hosts.headless import libreoffice
from solarxl.xlsx.book import Book
from support import books, formulas

AGREES, REFUSED, DIFFERS = "agrees", "refused", "differs"

# Where Calc parts from Excel's documentation. test_corrections.py holds Excel's value for each.
PARTINGS = {
    "Excel drops the fractions of TIME's and DAYS' arguments": r"TIME\(2\.7|DAYS\(.*E[35]",
    "Excel finds empty text": r'(FIND|SEARCH)\(""',
    "Excel's last week of a year does not join the next": r"WEEKNUM\((D!E[38]|INT)",
    "Excel keeps a point with no digits after it": r'"#\.##"',
    "Excel rounds the 15 digits of a half away from 0": r"TEXT\((1\.005|-0\.045)|MROUND\(ABS\(",
    "TRUE is no number in Excel": r"\(1<2\)|\)\+ISLOGICAL",
    "Excel's ISEVEN and ISODD take blanks and digits": r'IS(EVEN|ODD)\((D!D[35]|"12")',
    "Excel's IRR is above -100 %": r"IRR\(D!F1:F[23]\)",
    "Excel passes on an error beside text": r"\((D!D1:D8,D!G1:G8|D!G1:G8,D!D1:D8)\)",
    "Excel's MATCH gives the last of equal values": r"MATCH\(2,1/",
    "A forecast for one value is summed once": r"SUM\(IFERROR\(FORECAST",
    "Excel has no 0 to the power of 0": r"POWER\(.*,0\)",
}


def same(ours, theirs):
    """Calc saves TRUE as 1 and empty text as nothing, and has error codes of its own."""
    if CellError in (type(ours), type(theirs)):
        return type(ours) is type(theirs)
    if isinstance(ours, float | bool) and isinstance(theirs, float | bool):
        return math.isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-10)
    return ours == (theirs or "")


def with_libreoffice(count, seed):
    """Generated formulas with both values, by outcome: one of the three above, or a parting."""
    data = formulas.workbook(formulas.generate(count, seed))
    done, sheet = Pass(Book(data), None, set()), Book(libreoffice.convert(data)).sheets["S"]
    outcomes = defaultdict(list)
    for number, formula in enumerate(done.book.formulas[:count]):
        text, theirs = formula.text.replace("_xlfn.", ""), sheet.value(*formula.box[:2])
        ours = None if number in done.failures else done.cell(number, 0, 0)
        partings = (why for why, pattern in PARTINGS.items() if re.search(pattern, text))
        outcome = AGREES if same(ours, theirs) else next(partings, DIFFERS)
        outcomes[REFUSED if ours is None else outcome].append((text, ours, theirs))
    return outcomes


def with_excel(path, out):
    """Recalculate with the saved values removed: the formula cells, and those that then differ."""
    book = Book(path.read_bytes())
    places = [(f.sheet, place) for f in book.formulas for place in f.box.places()]
    for sheet, place in places:
        sheet.write(*place, None, result=True)
    book = Book(book.to_bytes())
    recalculate(book, None)
    out.write_bytes(book.to_bytes())
    ours, saved = books.values(out), books.values(path)
    keys = [(sheet.name, *place) for sheet, place in places]
    return len(keys), books.differences({key: ours.get(key) for key in keys}, saved)
