"""Check this Python and five functions, for both ``solarxl doctor`` and the menu."""

import importlib
import importlib.metadata
import math
import re
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from solarxl import __version__
from solarxl.functions import dispatch
from solarxl.hosts import warmup
from solarxl.hosts.findings import FAIL, NOTE, OK, Finding, check

CALLS = {
    "SOLAR_COST": (4, 240),
    "PUMP_FLOW": (4,),
    "LCS": (25000, 8000, 0.08, 15),
    "PAYBACK_CLOSED": (40, 25, 0.09, 0.05, 1),
    "NPV_SERIES": (3088.76, 267.5, 0.004, 12, 0.04),
}
REINSTALL = "Close the spreadsheet and run 'solarxl install'."
_RUNTIME_ADVICE = (
    "It needs MSVCP140.dll, which Python does not bring: install the Microsoft Visual C++ "
    "Redistributable (x64), from https://aka.ms/vs/17/release/vc_redist.x64.exe"
)


def examine_python() -> Iterator[Finding]:
    """Yield the findings on whether the libraries load and a year simulates."""
    yield Finding(
        OK, f"solarxl {__version__} on Python {sys.version.split()[0]} ({sys.executable})"
    )
    missing = _missing_libraries()
    yield check(
        not missing, "The libraries are there", f"Install solarxl again: it lacks {missing}."
    )
    if not missing:
        yield _check_numba()
        result = warmup.simulate()
        yield check(isinstance(result, float), "A year simulates", getattr(result, "reason", ""))


def compare_functions(host: str, found: Sequence[Any]) -> Finding:
    """Return a finding on whether a host's results for ``CALLS`` agree with the engine's."""
    wrong = [
        f"{name} gave {'no number' if value in (None, '') else value}"
        for (name, args), value in zip(CALLS.items(), found, strict=True)
        if not equal(value, dispatch.call(name, args))
    ]
    claim = f"The five functions in {host} agree with the engine"
    return check(not wrong, claim, f"{'; '.join(wrong)}. {REINSTALL}")


def equal(found: Any, expected: float) -> bool:
    """Return whether a value is a number that is close to the expected one."""
    return isinstance(found, float) and math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-9)


def _missing_libraries() -> list[str]:
    """Return the missing libraries that every system needs, except numba, which has its own check."""
    installed = importlib.metadata.distributions(name="solarxl")
    needs = [need for each in installed for need in each.requires or [] if ";" not in need]
    names = {re.split(r"[^\w.-]", need)[0] for need in needs} - {"numba"}
    return sorted(name for name in names if not any(importlib.metadata.distributions(name=name)))


def _check_numba() -> Finding:
    claim, fix = "numba loads", "Run: python -m pip install --force-reinstall numba"
    try:
        importlib.import_module("numba")
    except Exception as error:  # a library that does not load fails in many ways
        absent = isinstance(error, ModuleNotFoundError) and error.name == "numba"
        if "dll" in str(error).lower():
            fix = f"{_RUNTIME_ADVICE}\nIs that there already? {fix}"
        cause = error.__context__ or error  # numba wraps it in a page of advice for developers
        advice = f"Simulations are very slow without it ({cause}).\n{fix}"
        return check(False, claim, advice, NOTE if absent else FAIL)
    return Finding(OK, claim)
