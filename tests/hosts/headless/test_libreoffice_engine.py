"""--engine libreoffice."""

import shutil

import pytest
from pytest import approx
from support import books
from support.data import GREENSBORO, project

from solarxl import functions as f
from solarxl.hosts.libreoffice import office

BY_CALC = "--engine", "libreoffice"


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    return tmp_path / "in.xlsx"


@pytest.mark.libreoffice
def test_calc_computes_what_we_refuse_beside_our_functions(libreoffice, run, path, out):
    shutil.copy(GREENSBORO, path.with_name("year.csv"))
    cells = {"A1": 1, "B1": "=FVSCHEDULE(A1,{0.1,0.2})", "B2": "=[1]!TANK_VOLUME(A1)"}
    cells |= {"B3": '=SOLAR_RESULT({"site","year.csv";"people",4},"solar_kwh")', "B4": "=A1>1"}
    cells |= {"C1:C2": "{=TANK_VOLUME({1;2})}", "B5": "=PUMP_FLOW(-A1)", "B6": "=B5*2"}
    books.make(path, cells)
    code, _, reason = run("calc", path)
    assert code == 1 and "S!B1" in reason and "--engine libreoffice" in reason
    code, _, reason = run("calc", path, "--set", "S!A1=2", "-o", out, *BY_CALC)
    assert code == 1 and reason.count("area is -2") == 1
    kwh = f.SOLAR_RESULT(project(site=str(GREENSBORO), people=4), "solar_kwh")
    found = [books.value(out, cell) for cell in ("B1", "B2", "B3", "C2", "B6")]
    assert found == approx([2.64, 140, kwh, 140, "#NUM!"]) and books.value(out, "B4") is True
    assert books.formulas(out) == books.formulas(path)
    assert {file.name for file in path.parent.iterdir()} == {"in.xlsx", "out.xlsx", "year.csv"}


@pytest.mark.libreoffice
def test_what_calc_does_not_know_is_refused(libreoffice, run, path, out):
    books.make(path, {"A1": "=IFERROR(MY_MACRO(1),0)", "A2": "=MY_MACRO(1)"})
    code, _, reason = run("export", path, "-o", out, *BY_CALC)
    assert code == 1 and "S!A1" in reason and "S!A2" in reason and not out.exists()


def test_it_needs_libreoffice(run, path, monkeypatch):
    monkeypatch.setattr(office, "program", lambda: None)
    code, _, reason = run("calc", books.make(path, {"A1": "=1+1"}), *BY_CALC)
    assert code == 1 and "LibreOffice was not found" in reason
