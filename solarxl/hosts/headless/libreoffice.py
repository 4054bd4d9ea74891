"""Have LibreOffice Calc recalculate a workbook. Only its values are taken, so the file stays whole."""

import atexit
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path

from solarxl import notices
from solarxl.errors import InputError
from solarxl.evaluator import audit, problems, syntax
from solarxl.evaluator.problems import Problem
from solarxl.evaluator.recalculate import Report
from solarxl.functions.declare import FUNCTIONS
from solarxl.hosts.libreoffice import install, office
from solarxl.reading.cells import Rows
from solarxl.xlsx import charts
from solarxl.xlsx.book import Book, Formula, Reference
from solarxl.xlsx.links import links
from solarxl.xlsx.sheet import Box

_FAR_COLUMN = 1024  # the last that every version of Calc has
_WARNING, _WHY, _UNKNOWN = "Warning: ", "SOLAR_WHY", "#NAME?"

_FIXED_SPILL = notices.kind(
    notices.WARNING, "fixed_spill", "LibreOffice does not resize a dynamic array"
)
_FROM_CALC = notices.kind(
    notices.WARNING, "from_libreoffice", "A function's warning, passed on as text by LibreOffice"
)


def run(book: Book, folder: Path | None) -> Report:
    """Write fresh values into the book, or raise InputError naming the cells that cannot have one."""
    if not book.formulas:
        return Report([], [])
    copy = _without_values(book)
    texts = [*(f.text for f in book.formulas), *(e.text or "" for e in book.defined_names())]
    with_ours = any(map(syntax.calls_ours, texts))
    probe_cells = _write_probes(copy, _probe_formulas(copy, with_ours))
    recalculated = Book(convert(copy.to_bytes(), folder, with_ours))

    def read(cells: Formula | Reference) -> Rows:
        return Reference(recalculated.sheets[cells.sheet.name], cells.box).values()

    values = list(map(read, book.formulas))
    answers = {name: read(cell)[0][0] for name, cell in probe_cells.items()}
    _refuse_failures(book, values, {name for name in answers if answers[name] == _UNKNOWN})
    for formula, rows in zip(book.formulas, values, strict=True):
        formula.store([["" if cell is None else cell for cell in row] for row in rows])
    audit.disown(book)
    charts.refresh(book)
    files = (link.file for link in links(book).values())
    notes = [problems.LINK_KEPT(f"The link to {file} keeps its saved values.") for file in files]
    if spills := [formula for formula in book.formulas if formula.kind == "dynamic"]:
        cells = problems.cells(spills)
        notices.warn(_FIXED_SPILL(f"{cells}: in Calc, a dynamic array keeps the size it had."))
    return Report(_problems(book, str(answers.get(_WHY) or "").splitlines()), notes)


def convert(data: bytes, folder: Path | None = None, with_ours: bool = False) -> bytes:
    """Return a workbook as Calc saves it.

    If it calls our functions, it is opened in ``folder``, where its weather files are.
    """
    beside = folder if with_ours and folder and os.access(folder, os.W_OK) else None
    handle, name = tempfile.mkstemp(".xlsx", ".solarxl-", beside)
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(data)
        with tempfile.TemporaryDirectory() as out:
            office.run(_profile(with_ours), "--convert-to", "xlsx", "--outdir", out, name)
            for made in Path(out).glob("*.xlsx"):
                return made.read_bytes()
    finally:
        Path(name).unlink()
    raise InputError("LibreOffice could not open the workbook: check that Calc is installed.")


@cache
def _profile(with_ours: bool) -> Path:
    """Return a scratch profile, which is made once and serves all the rows of a list."""
    profile = Path(tempfile.mkdtemp(prefix="solarxl-"))
    atexit.register(shutil.rmtree, profile, ignore_errors=True)
    if with_ours:
        install.install(profile)
    return profile


def _without_values(book: Book) -> Book:
    """Return a copy in which formulas have no values, and our functions have no prefixes.

    Calc computes only the formulas that have no value, and knows our functions by their bare names.
    """
    copy = Book(book.package.to_bytes())
    for formula in copy.formulas:
        for place in formula.box.places():
            formula.sheet.write(*place, None, result=True)
    for element in [*(formula.element for formula in copy.formulas), *copy.defined_names()]:
        if syntax.calls_ours(element.text or ""):
            parts = syntax.tokens(element.text)
            element.text = "".join(
                f"{t.function}(" if t.function in FUNCTIONS else t.text for t in parts
            )
    return copy


def _probe_formulas(book: Book, with_ours: bool) -> dict[str, str]:
    """Return extra formulas for Calc to compute, by the name of the function that each is about.

    One tries each built-in function, since IFERROR would hide an unknown one. The last gathers our
    functions' errors and warnings, once all the other formulas have run.
    """
    calls = {t.function: t.text for f in book.formulas for t in syntax.calls(f.text)}
    asked = {name: f"{opening})" for name, opening in calls.items() if name not in FUNCTIONS}
    if with_ours:
        sheets = dict.fromkeys(formula.sheet for formula in book.formulas)
        used = (sheet.label(Box(1, 1, max(sheet.rows), _FAR_COLUMN)) for sheet in sheets)
        asked[_WHY] = f"_xlfn.TEXTJOIN(CHAR(10),TRUE,{_WHY}(COUNT({','.join(used)})))"
    return asked


def _write_probes(copy: Book, probes: dict[str, str]) -> dict[str, Reference]:
    """Write the extra formulas beyond the last cell, and return the cell of each."""
    sheet, cells = copy.formulas[-1].sheet, {}
    for row, (name, text) in enumerate(probes.items(), max(sheet.rows) + 1):
        cells[name] = Reference(sheet, box := Box(row, _FAR_COLUMN, row, _FAR_COLUMN))
        sheet.write_formula(row, _FAR_COLUMN, text).attrib.update({"t": "array", "ref": str(box)})
    return cells


def _refuse_failures(book: Book, values: list[Rows], unknown: set[str]) -> None:
    """Raise InputError if a formula uses a function or a name that Calc does not know."""
    failed = [
        formula
        for formula, rows in zip(book.formulas, values, strict=True)
        if rows[0][0] == _UNKNOWN != formula.values()[0][0]
        or any(token.function in unknown for token in syntax.calls(formula.text))
    ]
    if failed:
        raise InputError(
            f"LibreOffice does not know {problems.few(sorted(unknown)) or 'a name'}, so nothing "
            f"was saved. Mend these cells, or recalculate in Excel: {problems.cells(failed)}."
        )


def _problems(book: Book, why_lines: list[str]) -> list[Problem]:
    """Return the workbook's errors with the reasons that SOLAR_WHY gave, and pass on its warnings."""
    reasons = []
    for line in reversed(why_lines):
        function, _, reason = line.partition(": ")
        if line.startswith(_WARNING):
            notices.warn(_FROM_CALC(reason))
        elif reason:
            reasons.append(Problem("", function, "", reason, True, size=0))
    errors = [p for formula in book.formulas for p in problems.errors_of(formula, [], not reasons)]
    return [*reasons, *errors] if errors else []
