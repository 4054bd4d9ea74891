"""solarxl doctor on a pretended Windows: each known cause of failure is named, with its fix."""

import importlib
import sys
from functools import cache
from pathlib import Path

import pytest

from solarxl import InputError
from solarxl.hosts import log
from solarxl.hosts.excel import addin, application, vba
from solarxl.hosts.headless.job import Form, WorkbookRun
from solarxl.hosts.libreoffice import office
from solarxl.xlsx.book import Book

EXCEL = (r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "")
OFFICE = r"Software\Policies\Microsoft\Office\16.0"
SECURITY = rf"{OFFICE}\Excel\Security"
DEFENDER = r"Software\Policies\Microsoft\Windows Defender"
RULES = rf"{DEFENDER}\Windows Defender Exploit Guard\ASR\Rules"
NO_CHILDREN = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"


@cache
def calculated(workbook, **changes):
    return WorkbookRun(workbook, Path(), {name: str(new) for name, new in changes.items()}).render(
        Form()
    )


@pytest.fixture
def registry(appdata, tmp_path, monkeypatch):
    """A sound installation, and its registry to spoil."""
    entries = {EXCEL: r"C:\Office\EXCEL.EXE", (SECURITY, "AccessVBOM"): 1}
    if sys.platform != "win32":
        monkeypatch.setitem(sys.modules, "pythoncom", sys)
    monkeypatch.setattr(application, "registry", lambda key, name="": entries.get((key, name)))
    monkeypatch.setattr(application, "edited", lambda book, typed, addin: calculated(book, **typed))
    monkeypatch.setattr(office, "program", lambda: None)
    monkeypatch.setattr(addin, "this_python", lambda: vba.Python("C:\\p.exe", str(tmp_path)))
    for dll in vba.dll_names():
        (tmp_path / dll).touch()
    addin.install()
    return entries


def test_a_sound_installation(registry, run):
    code, printed, _ = run("doctor")
    assert code == 0 and "Not so" not in printed
    assert "five functions in Excel agree" in printed and "template in Excel agrees" in printed


@pytest.mark.parametrize(
    ("key", "value", "fails", "fix"),
    [
        (EXCEL, r"C:\Program Files\WindowsApps\EXCEL.EXE", True, "install Office from"),
        ((SECURITY, "DisableAllAddins"), 1, True, "Trust Center"),
        ((rf"{SECURITY}\Trusted Locations", "AllLocationsDisabled"), 1, True, "Trust Center"),
        ((rf"{OFFICE}\Common", "VBAOff"), 1, True, "administrator"),
        ((SECURITY.replace("Policies\\", ""), "RequireAddinSig"), 1, True, "no signature"),
        ((RULES, NO_CHILDREN), "1", True, NO_CHILDREN),
        ((RULES.replace("Policies\\", ""), NO_CHILDREN), 6, True, NO_CHILDREN),
        ((RULES, NO_CHILDREN), "2", False, "ok    Microsoft Defender lets Office start"),
        (
            (rf"{DEFENDER}\Policy Manager", "ASRRules"),
            f"a=2|{NO_CHILDREN.upper()}=1",
            True,
            "exempt",
        ),
        ((SECURITY, "AccessVBOM"), 0, False, "error 440"),
        ((r"Software\Policies\Microsoft\Windows\System", "DisableCMD"), 1, False, "policy blocks"),
    ],
)
def test_a_setting(registry, run, key, value, fails, fix):
    registry[key] = value
    code, printed, _ = run("doctor")
    assert code == fails and fix in printed


@pytest.mark.parametrize(
    ("program", "fix"),
    [("C:\\moved.exe", "wrappers are stale"), ("C:\\OneDrive\\python.exe", "local folder")],
)
def test_another_python(registry, run, monkeypatch, tmp_path, program, fix):
    monkeypatch.setattr(addin, "this_python", lambda: vba.Python(program, str(tmp_path)))
    code, printed, _ = run("doctor")
    assert code == 1 and fix in printed


def test_an_environment_made_from_the_stores_python(registry, run, monkeypatch):
    store = r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.11_qbz5n2kfra8p0"
    monkeypatch.setattr(sys, "base_prefix", store)
    code, printed, _ = run("doctor")
    assert code == 1 and "python.org" in printed
    with pytest.raises(InputError, match="python.org"):
        addin.install()


@pytest.mark.parametrize(
    ("error", "code"),
    [
        (ImportError("Numba needs NumPy 1"), 1),
        (OSError("llvmlite.dll does not load"), 1),
        (ImportError("DLL load failed while importing _typeconv"), 1),
        (ModuleNotFoundError("no numba", name="numba"), 0),
    ],
)
def test_a_numba_that_does_not_load(registry, run, monkeypatch, error, code):
    def load(name, *args, real=importlib.import_module):
        if name == "numba":
            raise error
        return real(name, *args)

    monkeypatch.setattr(importlib, "import_module", load)
    found, printed, _ = run("doctor")
    assert found == code and "Not so: numba loads" in printed and str(error) in printed
    assert ("Visual C++ Redistributable" in printed) == ("dll" in str(error).lower())


@pytest.mark.parametrize(
    ("pattern", "fix"),
    [("*64*.dll", "force-reinstall xlwings"), ("*.xlam", "Run: solarxl install")],
)
def test_a_missing_file(registry, run, tmp_path, pattern, fix):
    next(tmp_path.rglob(pattern)).unlink()
    code, printed, _ = run("doctor")
    assert code == 1 and fix in printed


def test_the_log_is_shown_until_the_next_install(registry, run, appdata):
    log.append(appdata, "Traceback\nImportError: DLL load failed\n")
    code, printed, _ = run("doctor")
    assert code == 0 and "\n      ImportError: DLL load failed\n" in printed
    addin.install()
    assert "ImportError" not in run("doctor")[1]


def test_an_excel_that_computes_nothing(registry, run, monkeypatch):
    monkeypatch.setattr(application, "edited", lambda workbook, typed, addin: workbook)
    code, printed, _ = run("doctor")
    assert code == 1 and "LCS gave no number" in printed and "Not so: The quote template" in printed


def test_an_excel_whose_plain_formulas_do_not_follow_our_tables(registry, run, monkeypatch):
    def edited(workbook, typed, addin):
        before, after = Book(workbook), Book(calculated(workbook, **typed))
        assert before.setting("calcPr", "fullCalcOnLoad") != "1"
        after.sheets["Trial"].write(1, 2, before.sheets["Trial"].value(1, 2), result=True)
        return after.to_bytes()

    monkeypatch.setattr(application, "edited", edited)
    code, printed, _ = run("doctor")
    assert code == 1 and "ok    The five functions in Excel" in printed
    assert "With 9 typed for people, trial_sum is 480.0, not 1080" in printed
