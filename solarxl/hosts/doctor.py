"""Check an installation, and try an edit of a template in each spreadsheet that is there."""

import io
import sys
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

from solarxl import templates
from solarxl.errors import InputError
from solarxl.hosts.findings import FAIL, NOTE, Finding, check
from solarxl.hosts.health import CALLS, REINSTALL, compare_functions, equal, examine_python

_FORMULAS = [f"{name}({','.join(map(str, args))})" for name, args in CALLS.items()]
_TEMPLATE, _TRIAL_SHEET = "quote", "Trial"
_INPUT, _NEW_VALUE = "people", 9


def examine(profile: Path | None) -> Iterator[Finding]:
    """Yield the findings about this Python and then, if it works, about each spreadsheet."""
    found = list(examine_python())
    yield from found
    if _all_pass(found):
        yield compare_functions("solarxl calc", _headless_results())
        yield from _examine_excel()
        yield from _examine_libreoffice(profile)


def _all_pass(found: list[Finding]) -> bool:
    return all(finding.status != FAIL for finding in found)


def _headless_results() -> list[Any]:
    """Return the results of the trial formulas as ``solarxl calc`` computes them."""
    from solarxl.evaluator.formula import evaluate

    return [evaluate(formula)[0][0][0] for formula in _FORMULAS]


def _examine_excel() -> Iterator[Finding]:
    from solarxl.hosts.excel import addin, application, checks

    if application.program() is None:
        mac = " On a Mac, use LibreOffice or 'solarxl calc'." if sys.platform == "darwin" else ""
        yield Finding(NOTE, f"Excel for Windows was not found.{mac}")
        return
    found = list(checks.findings())
    yield from found
    if _all_pass(found):
        yield from _try_in("Excel", partial(application.edited, addin=addin.installed_path()))


def _examine_libreoffice(profile: Path | None) -> Iterator[Finding]:
    from solarxl.hosts.excel import application
    from solarxl.hosts.libreoffice import checks, install, office, trial

    if office.program() is None:
        yield Finding(NOTE, "LibreOffice was not found.")
        return
    folder = profile or office.default_profile()
    yield from checks.findings(folder, needed=not application.program())
    if install.installed_command(folder) is None:
        return
    if office.is_running(folder):
        yield Finding(NOTE, "LibreOffice is running", "Close it to have the functions tried in it.")
    else:
        yield from _try_in("LibreOffice", partial(trial.edited, profile=folder))


def _try_in(host: str, edited: Callable[[bytes, Mapping[str, float]], bytes]) -> Iterator[Finding]:
    """Edit the trial workbook in a spreadsheet, and yield findings on whether it is right.

    ``edited`` opens a workbook, puts values in its named cells and saves it. It does nothing else.
    """
    from solarxl.evaluator.recalculate import named_results
    from solarxl.xlsx.book import Book

    workbook, expected = _trial_workbook()
    try:
        book = Book(edited(workbook, {_INPUT: _NEW_VALUE}))
    except InputError as error:
        yield check(False, f"{host} opens a workbook", str(error))
        return
    sheet = book.sheets[_TRIAL_SHEET]
    yield compare_functions(host, [sheet.value(row, 1) for row in range(1, len(CALLS) + 1)])
    found = named_results(book)
    wrong = [
        f"{name} is {found.get(name)}, not {value:g}"
        for name, value in expected.items()
        if not equal(found.get(name), value)
    ]
    yield check(
        not wrong,
        f"The {_TEMPLATE} template in {host} agrees with the engine after an edit",
        f"With {_NEW_VALUE} typed for {_INPUT}, {'; '.join(wrong[:3])}. {REINSTALL}",
    )


@cache
def _trial_workbook() -> tuple[bytes, dict[str, float]]:
    """Return the trial workbook with its saved values, and the named figures due after the edit.

    It is the template with one more sheet. That sheet has the five formulas, which are blank until
    the edit, and a plain sum over one of our tables. Nothing in the file asks for a recalculation,
    which would hide a stale figure.
    """
    import openpyxl
    from openpyxl.workbook.defined_name import DefinedName
    from openpyxl.worksheet.formula import ArrayFormula

    from solarxl.hosts.headless.job import Form, WorkbookRun

    workbook, buffer = openpyxl.load_workbook(io.BytesIO(templates.build(_TEMPLATE))), io.BytesIO()
    workbook.calculation.fullCalcOnLoad = False
    sheet = workbook.create_sheet(_TRIAL_SHEET)
    for formula in _FORMULAS:
        sheet.append([f'=IF({_INPUT}={_NEW_VALUE},{formula},"")'])
    sheet["B1"] = "=SUM(C1:C2)"
    sheet["C1"] = ArrayFormula("C1:C2", f"=TANK_VOLUME({_INPUT},{{50;70}})")
    workbook.defined_names.add(DefinedName("trial_sum", attr_text=f"{_TRIAL_SHEET}!$B$1"))
    workbook.save(buffer)
    saved = WorkbookRun(buffer.getvalue(), Path(), {}).render(Form())
    results = WorkbookRun(saved, Path(), {_INPUT: str(_NEW_VALUE)}).results
    return saved, {name: value for name, value in results.items() if type(value) is float}
