"""solarxl doctor on a pretended Windows: each known cause of failure is named, with its fix."""

import importlib.util

import pytest

from solarxl.functions import dispatch
from solarxl.hosts import doctor
from solarxl.hosts.excel import addin, application, vba
from solarxl.hosts.libreoffice import office

EXCEL = (r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "")
SECURITY = r"Software\Policies\Microsoft\Office\16.0\Excel\Security"


@pytest.fixture
def registry(tmp_path, monkeypatch):
    """A sound installation, and its registry to spoil."""
    entries = {EXCEL: r"C:\Office\EXCEL.EXE", (SECURITY, "AccessVBOM"): 1}
    find = importlib.util.find_spec
    monkeypatch.setattr(importlib.util, "find_spec", lambda n: n == "pythoncom" or find(n))
    monkeypatch.setattr(application, "registry", lambda key, name="": entries.get((key, name)))
    results = [dispatch.call(*call) for call in doctor._CALLS.items()]
    monkeypatch.setattr(application, "evaluate", lambda *_: results)
    monkeypatch.setattr(office, "program", lambda: None)
    monkeypatch.setattr(addin, "this_python", lambda: vba.Python("C:\\p.exe", str(tmp_path)))
    monkeypatch.setenv("APPDATA", str(tmp_path))
    for dll in vba.dll_names():
        (tmp_path / dll).touch()
    addin.install()
    return entries


def test_a_sound_installation(registry, run):
    code, printed, _ = run("doctor")
    assert code == 0 and "Not so" not in printed and "in Excel agree" in printed


@pytest.mark.parametrize(
    ("key", "value", "fails", "fix"),
    [
        (EXCEL, r"C:\Program Files\WindowsApps\EXCEL.EXE", True, "install Office from"),
        ((SECURITY, "DisableAllAddins"), 1, True, "Trust Center"),
        ((rf"{SECURITY}\Trusted Locations", "AllLocationsDisabled"), 1, True, "Trust Center"),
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
    [
        ("C:\\moved.exe", "wrappers are stale"),
        ("C:\\WindowsApps\\python.exe", "python.org"),
        ("C:\\Users\\A\\OneDrive\\python.exe", "local folder"),
    ],
)
def test_another_python(registry, run, monkeypatch, tmp_path, program, fix):
    monkeypatch.setattr(addin, "this_python", lambda: vba.Python(program, str(tmp_path)))
    code, printed, _ = run("doctor")
    assert code == 1 and fix in printed


@pytest.mark.parametrize(
    ("pattern", "fix"),
    [("*64*.dll", "force-reinstall xlwings"), ("*.xlam", "Run: solarxl install")],
)
def test_a_missing_file(registry, run, tmp_path, pattern, fix):
    next(tmp_path.rglob(pattern)).unlink()
    code, printed, _ = run("doctor")
    assert code == 1 and fix in printed


def test_wrong_results_in_excel(registry, run, monkeypatch):
    monkeypatch.setattr(application, "evaluate", lambda *_: ["#NAME?"] * 5)
    code, printed, _ = run("doctor")
    assert code == 1 and "LCS gave #NAME?" in printed
