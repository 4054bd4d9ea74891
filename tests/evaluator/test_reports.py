"""What calc says: differences from a spreadsheet's saved values, doubts, and errors by cause."""

import openpyxl
import pytest
from support import books

BOOK = "xl/workbook.xml"
CELLS = {"A1": 2, "A2": 5, "B1": "=A1*3", "B2": "=B1+1", "B3": "=A2*2"}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.xlsx"


@pytest.fixture
def wrong(path):
    """A file in which a spreadsheet seems to have found that 2*3 is 7."""
    return books.sign(books.make(path, CELLS), {"B1": 7, "B2": 8, "B3": 10})


@pytest.mark.parametrize("command", ["calc", "export"])
@pytest.mark.parametrize("options", [[], ["--set", "S!A2=6"]])
def test_a_difference_is_named_by_its_first_cell_and_not_saved(run, wrong, out, command, options):
    code, _, reason = run(command, wrong, "-o", out, *options)
    assert code == 1 and not out.exists() and "--engine libreoffice" in reason
    assert "S!B1: solarxl gets 6, and the file has 7.\n1 more formula follows" in reason


def test_what_follows_from_a_setting_is_no_evidence(run, wrong, out):
    assert run("calc", wrong, "--set", "S!A1=4", "-o", out)[::2] == (0, "")
    assert books.value(out, "B2") == 13


def test_nor_is_it_for_the_rows_of_a_list(run, path, tmp_path):
    books.sign(books.make(path, CELLS), {"B1": 6, "B2": 7, "B3": 10})
    (tmp_path / "list.csv").write_text("S!A1\n3\n")
    options = "--each", tmp_path / "list.csv", "--set", "S!A2=1", "-o", tmp_path / "made"
    assert run("calc", path, *options)[0] == 0


@pytest.mark.parametrize("mark", ['fullCalcOnLoad="1"', 'calcMode="manual"', 'calcCompleted="0"'])
def test_a_file_marked_as_stale_is_no_evidence(run, wrong, mark):
    books.rewrite(wrong, BOOK, "<calcPr ", f"<calcPr {mark} ")
    assert run("calc", wrong)[::2] == (0, "")


def test_a_librarys_file_is_no_evidence(run, wrong, out):
    book = openpyxl.load_workbook(wrong)
    book["S"]["A1"] = 9
    book.save(out)
    assert run("calc", out)[::2] == (0, "")
    books.rewrite(books.make(out, CELLS), BOOK, ' fullCalcOnLoad="1"', "")
    assert run("calc", out)[::2] == (0, "")


def test_our_own_file_is_no_evidence(run, wrong, out):
    run("calc", wrong, "--set", "S!A1=4", "-o", out)
    books.rewrite(out, "xl/worksheets/sheet1.xml", "<v>12<", "<v>11<")
    assert run("calc", out)[::2] == (0, "")


@pytest.mark.parametrize(
    ("formula", "saved"),
    [
        ("=TANK_VOLUME(2)", 150),
        ("=TODAY()", 40000),
        ("=RAND()", 0.123),
        ("=IRR({-100,110})", 0.10000002),
        ("=1E12*1.1-1.1E12+A2", 5.0001),
        ('=1.5&" m"', "1,5 m"),
    ],
)
def test_what_cannot_be_repeated_is_no_evidence(run, path, formula, saved):
    books.make(path, {"A2": 5, "A3": 1e12, "B1": formula.replace("1E12*", "A3*"), "B2": "=B1"})
    assert run("calc", books.sign(path, {"B1": saved, "B2": saved}))[::2] == (0, "")


def test_precision_as_displayed_is_refused(run, path):
    books.rewrite(books.make(path, CELLS), BOOK, "<calcPr ", '<calcPr fullPrecision="0" ')
    code, _, reason = run("calc", path)
    assert code == 1 and "precision as displayed" in reason


def test_a_function_not_shown_to_agree_is_reported_unless_the_file_bears_it_out(run, path):
    books.make(path, {"A1": 12, "B1": "=PERMUT(A1,2)"})
    code, _, reported = run("calc", path)
    assert code == 0 and reported.startswith("Warning: S!B1: PERMUT has not been shown to agree")
    assert run("calc", books.sign(path, {"B1": 132}))[::2] == (0, "")
    assert "S!B1: PERMUT" in run("calc", path, "--set", "S!A1=9")[2]


def test_a_cause_is_told_once_with_a_count(run, path):
    cells = {f"B{row}": "=TANK_VOLUME($A$1)" for row in range(1, 4)}
    cells |= {f"C{row}": f"=SUM(B1:B3)+{row}" for row in range(1, 41)} | {"A1": -1, "D1": "=1/0"}
    code, _, reported = run("calc", books.make(path, cells))
    first, second, count = reported.splitlines()
    assert code == 1 and first.startswith("S!B1, S!B2, S!B3: #NUM! area is -1")
    assert second.startswith("S!D1: #DIV/0!") and count == "40 more cells follow from that."


@pytest.mark.parametrize("setting", ["site=Xyzzyq", "people=-3", "currency=CAD"])
def test_a_bad_input_to_the_quote_takes_two_lines(run, setting):
    priced = "--set", "fuel_price=0.2"  # or another currency would lack that as well
    code, _, reported = run("calc", books.workbook("quote"), *priced, "--set", setting)
    cause, count = reported.splitlines()
    assert code == 1 and setting.partition("=")[2] in cause and count.endswith("from that.")


NOISY = {"A1": 0.3, "A2": 1000.1, "A3": -999.8, "A4": "=A1-A2-A3+0*A1", "C1": "=B1", "D1": "=2"}


@pytest.mark.parametrize(
    ("formula", "saved"),
    [("=(A1<>(A2+A3))*1", 0), ('=IF(A1=A2+A3,"OK","Error")', "OK"), ("=(ABS(A4)>0)*1", 0)],
)
def test_a_check_that_only_noise_fails_keeps_its_saved_value(run, path, out, formula, saved):
    books.sign(
        books.make(path, NOISY | {"B1": formula}), {"A4": 0, "B1": saved, "C1": saved, "D1": 2}
    )
    code, _, reported = run("calc", path, "-o", out)
    assert code == 0 and reported.startswith("Note: S!B1: only rounding noise")
    assert books.value(out, "B1") == books.value(out, "C1") == saved


def test_a_check_that_truly_fails_does_not(run, path):
    books.make(path, NOISY | {"A1": 0.30001, "A4": 0, "B1": "=(A1<>(A2+A3))*1"})
    assert run("calc", books.sign(path, {"B1": 0, "C1": 0, "D1": 2}))[0] == 1
