"""Ranges, names, tables, links, loops and what-if tables, through the calc command."""

import openpyxl
import pytest
import xlsxwriter
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link import external
from openpyxl.worksheet.formula import DataTableFormula
from pytest import approx
from support import books

SHEET = "xl/worksheets/sheet1.xml"
ROW = {"A1": 10, "B1": 20, "C1": 30}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.xlsx"


@pytest.fixture
def value(run, path, out):
    """A cell of the workbook at ``path``, once it is recalculated."""

    def recalculated(cell):
        code, _, reported = run("calc", path, "-o", out)
        assert out.exists(), reported
        return books.value(out, cell)

    return recalculated


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=MAX(0,v-15)", 5),
        ("=MIN(v*2,50)", 40),
        ("=IF(AND(v>15,v<25),1,0)", 1),
        ("=v*2", 40),
        ("=1:1", 20),
        ("=A1:A2", "#VALUE!"),
        ("=SUM(v)+ROUND(v/3,0)", 67),
        ("=IF(TRUE,v,0)+SUM(IF(TRUE,v,0))", 80),
        ("=INDEX(A1:C2,1,0)+OFFSET(A1,0,0,1,3)", 40),
        ("=SUMPRODUCT(v*2)+SUM({1,2}*2)", 126),
        ("=TANK_VOLUME(v/10)", 140),
        ("=SUM(twice)", 120),
        ("=above+1", 21),
        ('=SUM(INDIRECT("v"))', 60),
        ("{=SUM(v*2)}", 120),
        ("{=SUM(_xlfn.SINGLE(v)*2)}", 40),
        ("{=SUM(@v*2)}", 40),
        ("=SUM((A1,C1))+SUM(A1:C1 B1:B2)", 60),
        ("=SUM(first:C1)", 60),
        ("=IFERROR(#REF!A1,7)", 7),
        ("=ROW(B3)-ROW($A$2)", 1),
        ("=ROWS(B$1:B3)+COLUMNS(3:3)", 3 + 16384),
        ("=OFFSET(B3,-2,0)+INDEX(B:B,1)", 40),
        ("=SUM(OFFSET(C1,0,0,1,-2))", 50),
        ("{=SUM(IFERROR(_xlfn.XLOOKUP({20,5},v,v,,0),100))}", 120),
        ("=IF(A1>0,1,B3)", 1),
        ('=SUMPRODUCT(ROW(INDIRECT("1:4")))', 10),
        ("=_xlfn.LET(_xlpm.x,v/10,_xlpm.y,_xlpm.x+1,SUM(_xlpm.y))", 9),
        ("=plus(A1,plus(1,2))", 13),
    ],
)
def test_a_formula_in_b3(path, value, formula, expected):
    names = {"v": "=S!$A$1:$C$1", "twice": "=S!$A$1:$C$1*2", "above": "=S!A$1", "first": "=S!$A$1"}
    names["plus"] = "=_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.a+_xlpm.b)"
    books.make(path, ROW | {"B3": formula}, names)
    assert value("B3") == expected


@pytest.mark.parametrize("name", ["SUMIF", "AVERAGEIF", "SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"])
@pytest.mark.parametrize(("criterion", "expected"), [("a", 5), ("b", "#DIV/0!")])
def test_an_error_counts_where_it_meets_the_criteria(path, value, name, criterion, expected):
    args = f'B1:B2,A1:A2,"{criterion}"' if name.endswith("S") else f'A1:A2,"{criterion}",B1'
    books.make(path, {"A1": "a", "A2": "b", "B1": 5, "B2": "=1/0", "C1": f"={name}({args})"})
    assert value("C1") == expected


def test_tables_subtotals_and_sums_across_sheets(path, value, out):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("S")
        columns = [{"header": "Area m#"}, {"header": "Cost", "formula": "=[@[Area m'#]]*100"}]
        columns[1]["total_function"] = "sum"
        options = {"name": "Roofs", "data": [[1], [2], [4]], "columns": columns, "total_row": True}
        sheet.add_table("A1:B5", options)
        sheet.set_row(2, options={"hidden": True})
        formulas = "SUM(Roofs[Cost]) SUBTOTAL(9,B2:B5) ROWS(Roofs[#All]) SUM(Roofs) SUM(T:V!A1)"
        sheet.write_row("D8", [f"={text}" for text in formulas.split()])
        for number, name in enumerate("TUVW", 1):
            book.add_worksheet(name).write("A1", number)
    assert value("B5") == 500
    assert [books.value(out, f"{column}8") for column in "DEFGH"] == [700, 700, 5, 707, 6]


def test_dates_from_1904(path, value):
    with xlsxwriter.Workbook(path, {"date_1904": True}) as book:
        book.add_worksheet("S").write("A1", '=YEAR(366)&TEXT(0," yyyy")&SUMPRODUCT(YEAR({0,366}))')
    assert value("A1") == "1905 19043809"


def iterate(path):
    books.rewrite(path, "xl/workbook.xml", "<calcPr ", '<calcPr iterate="1" ')


def test_a_loop_that_settles_is_computed_if_iteration_is_on(run, path, value):
    books.make(path, {"A1": "=1E9+B1", "B1": "=A1*5%", "C1": "=A1*2"})
    code, _, reason = run("calc", path)
    assert code == 1 and "S!A1" in reason and "circular" in reason
    iterate(path)
    assert value("C1") == approx(2e9 / 0.95, rel=1e-12)


@pytest.mark.parametrize("formula", ["=2*B1+1", "=B1+1", "=1-B1", "=B1^2+2", "=10*B1+1"])
def test_a_loop_that_does_not_settle_is_refused(run, path, out, formula):
    iterate(books.make(path, {"A1": formula, "B1": "=A1"}))
    code, _, reason = run("calc", path, "-o", out)
    assert code == 1 and "S!A1" in reason and "does not settle" in reason and not out.exists()


def test_what_if_tables_over_our_functions(run, path, value, out):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "S"
    cells = {"A1": 2, "A2": "=5*10", "A3": "=TANK_VOLUME(A1,A2)", "A4": "=SUM(D2:E3)"}
    cells |= {"C1": "=A3", "D1": 1, "E1": 3, "C2": 60, "C3": 80}
    cells["D2"] = DataTableFormula("D2:E3", dt2D=True, dtr=True, r1="A1", r2="A2")
    cells |= {"D5": "=A3", "E5": "=A4", "C6": 4, "C7": -1}
    cells["D6"] = DataTableFormula("D6:E7", r1="A1")
    cells |= {"D9": 10, "E9": 20, "C10": "=A3+1"}
    cells["D10"] = DataTableFormula("D10:E10", dtr=True, r1="A2")
    for cell, content in cells.items():
        sheet[cell] = content
    book.save(path)
    expected = {"D2": 60, "E2": 180, "D3": 80, "E3": 240, "A4": 560, "D6": 200, "D7": "#NUM!"}
    expected |= {"E6": 560, "D10": 21, "E10": 41, "A2": 50}
    assert value("A3") == 100
    assert {cell: books.value(out, cell) for cell in expected} == expected
    for options in ([], ["--sheet", "S"]):
        assert run("export", path, "--set", "S!C7=1", "-o", out, *options)[0] == 0
        assert books.value(out, "E3") == 240
        assert not {"D2", "D6", "D10"} & {cell for _, cell in books.formulas(out)}


def linked(path, formula, cells):
    book = openpyxl.Workbook()
    book.active.title = "S"
    book.active.append([2, formula])
    row = external.ExternalRow(1, [external.ExternalCell(r, v=v) for r, v in cells.items()])
    link = external.ExternalLink(
        externalBook=external.ExternalBook(
            external.ExternalSheetNames(["Price list"]),
            [external.ExternalDefinedName("price", "='Price list'!$B$1")],
            external.ExternalSheetDataSet(
                [external.ExternalSheetData(0, row=[row] if cells else [])]
            ),
            id="rId1",
        )
    )
    link.file_link = Relationship(type="externalLinkPath", Target="file:///C:\\a\\prices.xlsx")
    link.file_link.TargetMode = "External"
    book._external_links.append(link)
    book.save(path)


@pytest.mark.parametrize(
    "formula", ["=A1*'[1]Price list'!B1", "=A1*[1]!price", "=A1*VLOOKUP(1,'[1]Price list'!A:B,2,0)"]
)
def test_a_link_keeps_its_saved_values_with_a_note(run, path, out, formula):
    linked(path, formula, {"A1": "1", "B1": "450"})
    code, _, reported = run("calc", path, "--set", "S!A1=3", "-o", out)
    assert (code, books.value(out, "B1")) == (0, 1350)
    assert reported == "Note: S!B1: the link to prices.xlsx keeps its saved values.\n"


@pytest.mark.parametrize(("factor", "code"), [("2", 0), ("A1", 1)])
def test_a_link_with_no_copy_keeps_the_cells_value_if_nothing_here_moves_it(
    run, path, out, factor, code
):
    linked(path, f"={factor}*'[1]Price list'!B1", {})
    books.rewrite(path, SHEET, "</f><v ?/>|</f><v></v>", "</f><v>900</v>")
    outcome = run("calc", path, "-o", out)
    assert outcome[0] == code and "prices.xlsx" in outcome[2]
    assert not out.exists() if code else books.value(out, "B1") == 900
