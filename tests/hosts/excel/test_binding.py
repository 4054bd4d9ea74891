"""Opening a workbook binds our formulas to the add-in, in the VBA interpreter.

Each call is in a branch that is not taken, as the interpreter's cells cannot compute it.
"""

import re

import pytest
from pyopenvba.apps.excel import Range
from support import books

from solarxl.functions.declare import FUNCTIONS

PLAIN, LOOSE = "=IF(TRUE,0,LCS(1,2,0,3))", "=IF(TRUE,0,_xludf.LCS(1,2,0,3))"


@pytest.fixture
def entered(monkeypatch):
    """The address of each range that is given a formula."""
    found, give = [], Range.vba_set

    def spy(cells, name, *args, **named):
        if name.startswith("Formula"):
            assert not cells.sheet.book.application.enable_events
            found.append(cells.vba_get("Address").replace("$", ""))
        give(cells, name, *args, **named)

    monkeypatch.setattr(Range, "vba_set", spy)
    return found


def formulas(excel, *cells):
    return [excel.sheet().formula(cell) for cell in cells]


def put_array(excel, cells, formula):
    excel.cells(cells).vba_member("FormulaArray").setter(excel.cells(cells), formula)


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


def test_every_call_in_a_template_is_recognised(excel):
    ours = re.compile(rf"\b({'|'.join(FUNCTIONS)})\(")
    for formula in set(books.formulas(books.workbook("feasibility")).values()):
        assert excel.run("CallsUs", formula) == bool(ours.search(formula))


def test_a_template_has_our_formulas_entered_again_and_no_other(excel, entered):
    excel.fill({"A1": PLAIN, "A2": "=SUM(1,2)", "C5": LOOSE, "D1": "_xludf.LCS(text)"})
    put_array(excel, "F1:G3", LOOSE)
    excel.workbook.names_.vba_get("Add", ["saving", LOOSE])
    excel.workbook.saved = True
    excel.event("WorkbookOpen")
    assert sorted(entered) == ["A1", "C5", "F1:G3"] and not excel.dialogs
    assert formulas(excel, "C5", "G3", "D1") == [PLAIN, PLAIN, "_xludf.LCS(text)"]
    assert excel.call('ActiveWorkbook.Names("saving").RefersTo') == PLAIN
    assert excel.call(
        "Application.Calculation = xlCalculationAutomatic And Application.EnableEvents"
    )
    assert excel.workbook.saved


def test_a_bound_workbook_is_left_alone_and_starts_no_python(excel, entered):
    excel.fill({"A1": PLAIN})
    excel.links = ["C:\\prices.xlsx", excel.addin.vba_get("FullName").upper()]
    excel.event("WorkbookOpen")
    assert entered == excel.system.commands == excel.dialogs == []


def test_in_a_bound_workbook_only_the_loose_formulas_are_entered(excel, entered):
    excel.fill({"A1": PLAIN, "A2": LOOSE, "A3": "=IF(TRUE,#NAME?,LCS(1))"})
    excel.links = [excel.addin.vba_get("FullName")]
    excel.event("WorkbookOpen")
    assert entered == ["A2", "A3"]


@pytest.mark.parametrize("cells", [{}, {"A1": 1}, {"A1": "=1+1"}])
def test_someone_elses_workbook_is_never_mentioned(excel, cells):
    excel.fill(cells)
    excel.call("ActiveSheet.Protect()")
    excel.event("WorkbookOpen")
    assert excel.done == excel.system.commands == excel.dialogs == []


def test_saved_values_are_kept_while_python_is_down(excel, entered):
    excel.fill({"A1": LOOSE})
    excel.system.broken = True
    excel.event("WorkbookOpen")
    assert entered == [] and "keep their saved values" in excel.dialogs[0][1]


def test_it_tries_again_when_excel_was_not_ready(excel):
    excel.fill({"A1": LOOSE})
    excel.not_ready = 2
    excel.event("WorkbookOpen")
    excel.event("WorkbookActivate")
    assert formulas(excel, "A1") != [PLAIN]
    _, _, procedure = excel.done[-1]
    excel.done.clear()
    excel.run(procedure.removeprefix("'solarxl.xlam'!"))
    assert formulas(excel, "A1") == [PLAIN] and excel.done == excel.dialogs == []


def test_it_gives_up_aloud(excel, appdata):
    excel.not_ready = 99
    excel.event("WorkbookOpen")
    while excel.done:
        excel.done.pop()
        excel.run("BindWaiting")
    assert len(excel.dialogs) == 1 and "open it again" in excel.dialogs[0][1]
    assert "Method failed" in (appdata / "solarxl.log").read_text()


def test_formulas_on_a_protected_sheet_are_named(excel, monkeypatch):
    """In an Excel with no dynamic arrays, as the interpreter has no Formula2 under protection."""
    monkeypatch.setattr(Range._vba_members["formula2"], "getter", lambda cell: "")
    excel.fill({"A1": LOOSE, "B2": LOOSE})
    put_array(excel, "D1:D3", PLAIN)
    excel.cells("A1").vba_set("Locked", False)
    excel.call("ActiveSheet.Protect()")
    excel.event("WorkbookOpen")
    ((_, told, *_),) = excel.dialogs
    assert "2 of solarxl's formulas" in told and told.endswith("\nSheet1!D1\nSheet1!B2")
    assert formulas(excel, "A1") == [PLAIN]


def test_an_array_formula_too_long_to_enter_is_edited_in_place(excel, monkeypatch):
    """The interpreter refuses a long FormulaArray as Excel does, but cannot replace in an array."""
    long = f"{LOOSE}{'+0' * 130}"
    put_array(excel, "A1:A3", PLAIN)
    first = excel.sheet().sheet.cell(1, 1)
    first.formula = long

    def replace(cells, old, new, *_):
        first.formula = first.formula.replace(old, new)

    monkeypatch.setattr(Range._vba_members["replace"], "getter", replace)
    excel.event("WorkbookOpen")
    assert formulas(excel, "A3") == [long.replace("_xludf.", "")] and not excel.dialogs
