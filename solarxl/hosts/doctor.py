"""Check an installation, and try five functions and a template in each spreadsheet that is there."""

import importlib
import importlib.metadata
import io
import math
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from solarxl import __version__, templates
from solarxl.errors import InputError
from solarxl.functions import dispatch
from solarxl.hosts import service
from solarxl.hosts.findings import FAIL, NOTE, OK, Finding, check

CALLS = {
    "SOLAR_COST": (4, 240),
    "PUMP_FLOW": (4,),
    "LCS": (25000, 8000, 0.08, 15),
    "PAYBACK_CLOSED": (40, 25, 0.09, 0.05, 1),
    "NPV_SERIES": (3088.76, 267.5, 0.004, 12, 0.04),
}
_FORMULAS = [f"{name}({','.join(map(str, args))})" for name, args in CALLS.items()]
_TEMPLATE, _TRIAL_SHEET = "quote", "Trial"
_REINSTALL = "Close the spreadsheet and run 'solarxl install'."


def examine(profile: Path | None) -> Iterator[Finding]:
    found = list(examine_python())
    yield from found
    if _all_pass(found):
        yield compare_functions("solarxl calc", _in_headless())
        yield from _excel()
        yield from _libreoffice(profile)


def examine_python() -> Iterator[Finding]:
    yield Finding(
        OK, f"solarxl {__version__} on Python {sys.version.split()[0]} ({sys.executable})"
    )
    missing = _missing_libraries()
    yield check(
        not missing, "The libraries are there", f"Install solarxl again: it lacks {missing}."
    )
    if not missing:
        yield _numba()
        result = service.simulate()
        yield check(isinstance(result, float), "A year simulates", getattr(result, "reason", ""))


def compare_functions(host: str, found: Sequence[Any]) -> Finding:
    wrong = [
        f"{name} gave {'an error' if value is None else value}"
        for (name, args), value in zip(CALLS.items(), found, strict=True)
        if not _equal(value, dispatch.call(name, args))
    ]
    claim = f"The five functions in {host} agree with the engine"
    return check(not wrong, claim, f"{'; '.join(wrong)}. {_REINSTALL}")


def _all_pass(found: list[Finding]) -> bool:
    return all(finding.status != FAIL for finding in found)


def _equal(found: Any, expected: float) -> bool:
    return isinstance(found, float) and math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-9)


def _missing_libraries() -> list[str]:
    """Of those that every system needs. numba has a check of its own."""
    installed = importlib.metadata.distributions(name="solarxl")
    needs = [need for each in installed for need in each.requires or [] if ";" not in need]
    names = {re.split(r"[^\w.-]", need)[0] for need in needs} - {"numba"}
    return sorted(name for name in names if not any(importlib.metadata.distributions(name=name)))


def _numba() -> Finding:
    claim, fix = "numba loads", "python -m pip install --force-reinstall numba"
    try:
        importlib.import_module("numba")
    except Exception as error:  # a library that does not load fails in many ways
        absent = isinstance(error, ModuleNotFoundError) and error.name == "numba"
        advice = f"Simulations are very slow without it ({error}). Run: {fix}"
        return check(False, claim, advice, NOTE if absent else FAIL)
    return Finding(OK, claim)


def _in_headless() -> list[Any]:
    from solarxl.evaluator.formula import evaluate

    return [evaluate(formula)[0][0][0] for formula in _FORMULAS]


def _excel() -> Iterator[Finding]:
    from solarxl.hosts.excel import addin, application, checks

    if application.program() is None:
        mac = " On a Mac, use LibreOffice or 'solarxl calc'." * (sys.platform == "darwin")
        yield Finding(NOTE, f"Excel for Windows was not found.{mac}")
        return
    found = list(checks.findings())
    yield from found
    if _all_pass(found):
        path = addin.installed_path()
        yield from _try_in("Excel", lambda workbook: application.recalculated(workbook, path))


def _libreoffice(profile: Path | None) -> Iterator[Finding]:
    from solarxl.hosts.excel import application
    from solarxl.hosts.libreoffice import checks, install, office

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
        yield from _try_in("LibreOffice", lambda workbook: office.convert(workbook, "xlsx", folder))


def _try_in(host: str, recalculated: Callable[[bytes], bytes]) -> Iterator[Finding]:
    from solarxl.evaluator.recalculate import named_results
    from solarxl.xlsx.book import Book

    workbook, expected = _trial()
    try:
        book = Book(recalculated(workbook))
    except InputError as error:
        yield check(False, f"{host} opens a workbook", str(error))
        return
    sheet = book.sheets[_TRIAL_SHEET]
    yield compare_functions(host, [sheet.value(row, 1) for row in range(1, len(CALLS) + 1)])
    found = named_results(book)
    wrong = [f"{n} is {found.get(n)}" for n, v in expected.items() if not _equal(found.get(n), v)]
    yield check(
        not wrong,
        f"The {_TEMPLATE} template in {host} agrees with the engine",
        f"{'; '.join(wrong[:3])}. {_REINSTALL}",
    )


@cache
def _trial() -> tuple[bytes, dict[str, float]]:
    """The template, with the five formulas added, and its named figures.

    openpyxl stores no values, so the spreadsheet has to compute them all.
    """
    import openpyxl

    from solarxl.evaluator.recalculate import named_results
    from solarxl.xlsx.book import Book

    template = templates.build(_TEMPLATE)
    workbook, buffer = openpyxl.load_workbook(io.BytesIO(template)), io.BytesIO()
    sheet = workbook.create_sheet(_TRIAL_SHEET)
    for formula in _FORMULAS:
        sheet.append([f"={formula}"])
    workbook.save(buffer)
    figures = {n: v for n, v in named_results(Book(template)).items() if type(v) is float}
    return buffer.getvalue(), figures
