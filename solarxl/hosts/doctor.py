"""Check an installation, and try the five main functions in each spreadsheet that is there."""

import importlib.util
import io
import math
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from solarxl import __version__
from solarxl.errors import InputError
from solarxl.functions import dispatch
from solarxl.hosts.findings import FAIL, NOTE, OK, Finding, check

_CALLS = {
    "SOLAR_COST": (4, 240),
    "PUMP_FLOW": (4,),
    "LCS": (25000, 8000, 0.08, 15),
    "PAYBACK_CLOSED": (40, 25, 0.09, 0.05, 1),
    "NPV_SERIES": (3088.76, 267.5, 0.004, 12, 0.04),
}
FORMULAS = [f"{name}({','.join(map(str, args))})" for name, args in _CALLS.items()]

_NEEDED = (
    "formualizer lxml openpyxl psutil pvlib pyopenvba scipy scp tqdm xlsxwriter xlwings".split()
)


def examine(profile: Path | None) -> Iterator[Finding]:
    yield Finding(
        OK, f"solarxl {__version__} on Python {sys.version.split()[0]} ({sys.executable})"
    )
    missing = [name for name in _NEEDED if importlib.util.find_spec(name) is None]
    yield check(
        not missing, "The libraries are there", f"Install solarxl again: it lacks {missing}."
    )
    if missing:
        return
    fast = importlib.util.find_spec("numba") is not None
    yield check(fast, "numba is there", "Simulations are slow without it: pip install numba", NOTE)
    fraction = dispatch.call(
        "SOLAR_RESULT", [[["site", "Lisbon"], ["people", 4]], "solar_fraction"]
    )
    yield check(isinstance(fraction, float), "A year simulates", getattr(fraction, "reason", ""))
    yield _compare("solarxl calc", _in_headless)
    yield from _excel()
    yield from _libreoffice(profile)


def _compare(host: str, evaluate: Callable[[], list[Any]]) -> Finding:
    claim = f"The five functions in {host} agree with the engine"
    try:
        found = evaluate()
    except InputError as error:
        return check(False, claim, str(error))
    wrong = [
        f"{name} gave {value}"
        for (name, args), value in zip(_CALLS.items(), found, strict=True)
        if not (isinstance(value, float) and math.isclose(value, dispatch.call(name, args)))
    ]
    return check(not wrong, claim, f"{'; '.join(wrong)}. Close it and run 'solarxl install'.")


def _in_headless() -> list[Any]:
    from solarxl.evaluator.formula import evaluate

    return [evaluate(formula)[0][0][0] for formula in FORMULAS]


def _excel() -> Iterator[Finding]:
    from solarxl.hosts.excel import addin, application, checks

    excel = application.program()
    if excel is None:
        mac = " On a Mac, use LibreOffice or 'solarxl calc'." * (sys.platform == "darwin")
        yield Finding(NOTE, f"Excel for Windows was not found.{mac}")
        return
    found = list(checks.findings(excel))
    yield from found
    if all(finding.status != FAIL for finding in found):
        yield _compare("Excel", lambda: application.evaluate(FORMULAS, addin.installed_path()))


def _libreoffice(profile: Path | None) -> Iterator[Finding]:
    from solarxl.hosts.excel import application
    from solarxl.hosts.libreoffice import extension, install, office

    if office.program() is None:
        yield Finding(NOTE, "LibreOffice was not found.")
        return
    profile = profile or office.default_profile()
    command, fix = install.installed_command(profile), "Close LibreOffice and run: solarxl install"
    severity = NOTE if application.program() else FAIL  # an Excel user need not have it
    yield check(command is not None, f"The LibreOffice extension is in {profile}", fix, severity)
    if command is None:
        return
    yield check(command == extension.worker_command(), "The extension uses this Python", fix)
    yield check(install.wrappers_are_current(profile), "Its Basic wrappers are up to date", fix)
    if office.is_running(profile):
        yield Finding(NOTE, "LibreOffice is running", "Close it to have the functions tried in it.")
    else:
        yield _compare("LibreOffice", lambda: _in_calc(profile))


def _in_calc(profile: Path) -> list[Any]:
    """openpyxl stores no values, so Calc has to compute them."""
    import openpyxl

    from solarxl.hosts.libreoffice import office
    from solarxl.xlsx.book import Book

    workbook, buffer = openpyxl.Workbook(), io.BytesIO()
    for formula in FORMULAS:
        workbook.active.append([f"={formula}"])
    workbook.save(buffer)
    (sheet,) = Book(office.convert(buffer.getvalue(), "xlsx", profile)).sheets.values()
    return [sheet.value(row, 1) for row in range(1, len(FORMULAS) + 1)]
