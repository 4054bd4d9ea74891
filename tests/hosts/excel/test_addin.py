"""solarxl.xlam, as far as it can be tried with no Excel: read back, linted, and interpreted."""

import re
import sys
from importlib.resources import files

import pytest
import xlwings
from pytest import approx
from pyvbaanalysis import analyze_office_file
from support import books
from support.data import GREENSBORO, project
from support.vba import Excel, read_modules

from solarxl import functions as f
from solarxl.cli import main
from solarxl.functions.declare import FUNCTIONS
from solarxl.hosts.excel import addin, vba

PYTHON = "C:\\Users\\Zoë Żółć\\my env\\Scripts\\pythonw.exe"
VALUE, NUM, NA = "Error 2015", "Error 2036", "Error 2042"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "solarxl.xlam"
    assert main(["install", "--output", str(path), "--python", PYTHON]) == 0
    return path


@pytest.fixture
def excel(built):
    return Excel(built, str(GREENSBORO.with_name("book.xlsx")))


def test_an_independent_reader_finds_every_wrapper_and_its_help(built):
    modules = read_modules(built)
    assert re.findall(r"Public Function (\w+)", modules["SolarxlFunctions"]) == list(FUNCTIONS)
    assert modules["SolarxlHelp"].count("Application.MacroOptions") == len(FUNCTIONS)
    assert "Workbook_Open" in modules["ThisWorkbook"]
    lines = "".join(modules.values()).splitlines()
    assert all(line.isascii() and len(line) <= 1023 for line in lines)  # VBA's longest line


def test_the_vba_lints_clean(built):
    found = analyze_office_file(built)
    assert "SolarxlFunctions" in found and not any(found.values())


def test_the_command_is_fixed_and_keeps_spaces_and_accents(built, excel):
    modules = read_modules(built)
    bridge = modules["SolarxlBridge"].replace(" _\n", " ")
    command = re.search(r"XLPyDLLActivateAuto\(python, (.*), 1\)", bridge)[1]
    assert excel.call(command) == f'"{PYTHON}" -P -m solarxl.hosts.excel.server $(CLSID)'
    folder = re.search(r'dllPath = (.*) & "\\" & DLL_NAME', bridge)[1]
    assert excel.call(folder) == "C:\\Users\\Zoë Żółć\\my env"
    assert "GetConfig" not in "".join(modules.values())


def test_the_dll_is_declared_as_xlwings_declares_it(built):
    def declarations(code):
        found = re.findall(r"PtrSafe Function XLPyDLLActivateAuto Lib .*Long", code)
        return {line.lower() for line in found}

    stock = files("xlwings").joinpath("xlwings_custom_addin.bas").read_text("latin-1")
    ours = declarations(read_modules(built)["SolarxlBridge"])
    assert len(ours) == 2 and ours <= declarations(stock)
    assert vba.dll_names()[1] == f"xlwings64-{xlwings.__version__}.dll"


@pytest.mark.parametrize("text", ['a"b', '" & Shell("x") & "', "line\nbreak", "é" * 100, "☀🌞", ""])
def test_any_text_stays_text_in_vba(excel, text):
    units = excel.call(vba.literal(text)).encode("utf-16", "surrogatepass")
    assert units.decode("utf-16") == text


def test_a_path_that_xlwings_would_expand_is_refused(run, tmp_path):
    code, _, reason = run("install", "--output", tmp_path / "a.xlam", "--python", "C:\\$(X)\\p.exe")
    assert code == 1 and "cannot start" in reason and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("LCS(25000, 8000, 0.08, 15)", approx(8000 * (1 - 1.08**-15) / 0.08 - 25000)),
        ("PUMP_FLOW(4, , , 1190) * 4045 * 1190 / 3600", approx(147.376)),
        ("SOLAR_COST(4, 240)", f.SOLAR_COST(4, 240)),
        ("PAYBACK_CLOSED(40, 25, 0)", approx(1.6)),
        ("NPV_SERIES(100, Array(60, 60), 0)", 20),
        ("PAYBACK_CLOSED(1000, 50, 0.08)", NUM),
        ('LCS("abc", 8000, 0.08, 15)', VALUE),
        ("LCS(25000)", VALUE),
        ("TANK_VOLUME(2, CVErr(2045))", VALUE),
        ("TANK_VOLUME(Array(1, -1))", (70, NUM)),
        ('TANK_VOLUME(Range("A1:A2"), Range("B1:C1"))', ((60, 90), (120, 180))),
        ('TANK_VOLUME(Range("A1:B2"))', ((70, 4200), (140, VALUE))),
        ('TANK_VOLUME(Range("A1"), Range("Z9"))', 70),
        ('NPV_SERIES(1, Range("A:A"), 0)', 2),
        ('NPV_SERIES(1, Range("A1,B1"), 0)', VALUE),
        ('SOLAR_PAD(Chr(1) & "2036", 1, 1)', "2036"),
    ],
)
def test_a_wrapper(excel, expression, expected):
    for cell, value in {"A1": 1, "A2": 2, "B1": 60, "C1": 90}.items():
        excel.sheet().set_value(cell, value)
    assert excel.call(expression) == expected


def test_an_error_cell_and_the_reason(excel):
    excel.sheet().set_value("A1", "=1/0")
    assert excel.call('IsError(TANK_VOLUME(2, Range("A1")))') is True
    assert excel.call("LCS(1, 1, 8, 1)") == NUM
    assert "discount_rate is 8" in excel.call("SOLAR_WHY()")[0][0]


def test_a_weather_file_beside_the_workbook(excel):
    for cell, value in {"A1": "site", "B1": GREENSBORO.name, "A2": "people", "B2": 4}.items():
        excel.sheet().set_value(cell, value)
    expected = f.SOLAR_RESULT(project(site=str(GREENSBORO), people=4), "solar_kwh")
    assert excel.call('SOLAR_RESULT(Range("A1:B2"), "solar_kwh")') == expected


def test_python_is_kept_and_started_again_after_a_crash(excel):
    assert excel.call("TANK_VOLUME(1) + TANK_VOLUME(1)") == 140 and excel.call("starts") == 1
    excel.python.faults = 1
    assert excel.call("TANK_VOLUME(1)") == 70 and excel.call("starts") == 2
    excel.python.faults = 99
    assert excel.call("TANK_VOLUME(1)") == NA
    assert "solarxl doctor" in excel.call("SOLAR_WHY()")


@pytest.mark.parametrize(
    ("saved", "bound"),
    [
        ("='C:\\Users\\A B\\XLSTART\\solarxl.xlam'!LCS(1)", "=LCS(1)"),
        (
            "='My sheet'!A1+'C:\\O''Neil\\SOLARXL.XLAM'!LCS('My sheet'!A2)",
            "='My sheet'!A1+LCS('My sheet'!A2)",
        ),
        ("=solarxl.xlam!LCS(1)+_xludf.LCS(2)", "=LCS(1)+LCS(2)"),
        ("='C:\\other.xlam'!LCS(1)", "='C:\\other.xlam'!LCS(1)"),
    ],
)
def test_links_to_another_copy_of_the_add_in_are_taken_out(excel, saved, bound):
    assert excel.run("Unlinked", saved) == bound


def test_rebinding_enters_our_formulas_again_and_leaves_the_rest(excel):
    """Each call is in a branch not taken, as the interpreter cannot compute it."""
    cells = {
        "A1": ("=IF(A2,0,_xludf.LCS(1,2,0,3))", "=IF(A2,0,LCS(1,2,0,3))"),
        "A2": ("=SUM(1,2)", "=SUM(1,2)"),
        "C5": ("=IF(A2,0,1+_xludf.PUMP_FLOW(A2))", "=IF(A2,0,1+PUMP_FLOW(A2))"),
        "D1": ("_xludf.LCS(text)", "_xludf.LCS(text)"),
    }
    for cell, (saved, _) in cells.items():
        excel.sheet().set_value(cell, saved)
    excel.interpreter.run("RebindWorkbook", [excel.workbook])
    assert [excel.sheet().formula(cell) for cell in cells] == [bound for _, bound in cells.values()]
    assert excel.call("Application.Calculation = xlCalculationAutomatic") is True


def test_every_call_in_a_template_is_recognised(excel):
    ours = re.compile(rf"\b({'|'.join(FUNCTIONS)})\(")
    for formula in set(books.formulas(books.workbook("feasibility")).values()):
        assert excel.run("CallsUs", formula) == bool(ours.search(formula))


def test_install_upgrades_and_uninstall_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path / "Zoë A"))
    path = addin.install()
    assert path == tmp_path / "Zoë A/Microsoft/Excel/XLSTART/solarxl.xlam"
    monkeypatch.setattr(sys, "executable", str(tmp_path / "newer" / "python.exe"))
    assert not addin.is_current(path, addin.this_python())
    assert addin.install() == path and addin.is_current(path, addin.this_python())
    assert addin.uninstall() and not addin.uninstall()
    assert not [left for left in tmp_path.rglob("*") if left.is_file()]
