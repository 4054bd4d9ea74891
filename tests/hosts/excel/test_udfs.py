"""solarxl.udfs through xlwings' own import and call, as the stock add-in would use it."""

import re
from pathlib import Path
from unittest.mock import MagicMock

import pytest
import xlwings
from pytest import approx
from pyvbaanalysis import analyze_module
from support.data import GREENSBORO, project
from support.windows import MISSING, com_error, com_server

from solarxl import functions as f
from solarxl.functions.declare import FUNCTIONS


def call(name, *args):
    padded = [*args, *[MISSING] * (len(FUNCTIONS[name].args) - len(args))]
    return com_server().CallUDF("solarxl.udfs", name, padded)


@pytest.fixture
def imported():
    """The VBA that "Import Functions" writes, and the help that it registers."""
    com_server()
    written, book = [], MagicMock(Name="book.xlsm")
    book.Application.Version = "16.0"
    book.VBProject.VBComponents.Import = lambda path: written.append(Path(path).read_text())
    xlwings.udfs.get_udf_module("solarxl.udfs", None)
    xlwings.udfs.import_udfs("solarxl.udfs", book)
    calls = book.Application.MacroOptions.call_args_list
    return written[0], {options.args[0].split("!")[1]: options.kwargs for options in calls}


def test_import_functions_writes_a_wrapper_for_each(imported):
    code, _ = imported
    assert set(re.findall(r"^Function (\w+)\(", code, re.MULTILINE)) == set(FUNCTIONS)
    assert (
        "Function PUMP_FLOW(area, Optional loss_coefficient, Optional specific_heat, Optional density)"
        in code
    )
    assert [found for found in analyze_module(code) if found.severity.value == "error"] == []


def test_import_functions_registers_the_help(imported):
    for name, options in imported[1].items():
        assert options["Category"].startswith("solarxl ")
        assert options["Description"] == FUNCTIONS[name].help
        assert len(list(filter(None, options["ArgumentDescriptions"]))) == len(FUNCTIONS[name].args)
    assert "m²" in imported[1]["PUMP_FLOW"]["ArgumentDescriptions"][0]


def test_a_number():
    assert call("LCS", 25000.0, 8000.0, 0.08, 15.0) == approx(8000 * (1 - 1.08**-15) / 0.08 - 25000)


def test_a_column_against_a_row():
    assert call("TANK_VOLUME", ((1.0,), (2.0,)), ((60.0, 90.0),)) == [[60, 90], [120, 180]]


def test_a_blank_takes_the_default_or_is_refused():
    assert call("TANK_VOLUME", 2.0, None) == 140
    assert call("TANK_VOLUME", None).startswith("#VALUE! area is blank")


@pytest.mark.parametrize("number", [2007, 2042, 2045], ids=["div0", "na", "spill"])
def test_an_error_cell_is_neither_a_blank_nor_a_number(number):
    assert call("TANK_VOLUME", 2.0, com_error(number)).startswith("#")
    assert call("NPV_SERIES", 100.0, ((60.0,), (com_error(number),)), 0.0).startswith("#")


def test_only_the_bad_cell_of_a_grid_fails():
    assert call("TANK_VOLUME", ((1.0,), (-1.0,))) == [[70], ["#NUM!"]]


def test_a_weather_file_beside_the_workbook(monkeypatch):
    book = MagicMock()
    book.api.FullName = str(GREENSBORO.with_name("book.xlsx"))
    monkeypatch.setattr(xlwings.Book, "caller", lambda: book)
    found = call("SOLAR_RESULT", (("site", GREENSBORO.name), ("people", 4.0)), "solar_kwh")
    assert found == f.SOLAR_RESULT(project(site=str(GREENSBORO), people=4), "solar_kwh")
