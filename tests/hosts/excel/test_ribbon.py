"""The ribbon: its markup against the customUI schema, and its buttons in the VBA interpreter."""

from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
from lxml import etree
from openxml_audit.context import ValidationContext
from openxml_audit.schema.validator import SchemaValidator
from support import books
from support.data import PVGIS, weather_file
from support.pvgis import serving

from solarxl import functions as f
from solarxl.hosts.menu import weather
from solarxl.hosts.menu.items import every_item

OK, YES, NO = 1, 6, 7


@pytest.fixture
def ribbon(built):
    """Found as Excel finds it, through the package's relationships."""
    parts = books.parts(built)
    kind = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"
    (target,) = etree.fromstring(parts["_rels/.rels"]).xpath(f"*[@Type='{kind}']/@Target")
    return etree.fromstring(parts[target])


@pytest.fixture
def click(excel, ribbon):
    def press(item, *answers):
        (button,) = ribbon.xpath(f"//*[@tag='{item}']")
        return excel.click(button.get("onAction"), button.get("tag"), *answers)

    return press


class Strict(SchemaValidator):
    def _should_validate_undeclared_attributes(self, element, constraint):
        """By itself it lets any attribute pass on a tag, such as button, that has several types."""
        return True


def schema_faults(root):
    """By the Open XML SDK's rules for customUI, which openxml-audit carries."""
    part = SimpleNamespace(xml=root, uri="/customUI/customUI14.xml")
    return Strict(validate_unknown_elements=True).validate_part(part, ValidationContext())


def test_the_markup_follows_the_schema(ribbon):
    assert schema_faults(ribbon) == []
    ids = ribbon.xpath("//@id")
    assert len(set(ids)) == len(ids)
    assert ribbon.xpath("//@tag") == [item.id for item in every_item() if item.action]


@pytest.mark.parametrize("slip", [{"size": "huge"}, {"onClick": "x"}, {"label": ""}])
def test_the_schema_check_catches_a_slip(ribbon, slip):
    ribbon.xpath("//*[@tag='why']")[0].attrib.update(slip)
    assert schema_faults(ribbon)


def test_new_asks_before_it_replaces_a_file(excel, click, tmp_path):
    (path := tmp_path / "São Jorge.xlsx").write_text("mine")
    assert click("new_madurai", False) == []
    assert "Replace it?" in click("new_madurai", str(path.with_suffix("")), NO)[0]
    assert path.read_text() == "mine"
    click("new_madurai", str(path), YES)
    assert excel.workbook.name == path.name and "Cash flow" in openpyxl.load_workbook(path)


def test_a_web_address_from_the_save_dialog_leads_to_a_local_folder(excel, click, tmp_path):
    cloud = "https://firm.sharepoint.com/sites/x/Docs/My%20job.xlsx"
    (told,) = click("new_madurai", cloud, OK, False)
    assert "OneDrive or SharePoint" in told and str(Path.home()) in told
    assert len(click("new_madurai", cloud, OK, cloud.upper(), OK, str(tmp_path / "job.xlsx"))) == 2
    assert excel.workbook.name == "job.xlsx"


@pytest.fixture
def quote(excel):
    excel.fill({"A1": "our cost", "B1": 1234})
    excel.call("Worksheets.Add(, Worksheets(1)).Name")
    excel.workbook.active_sheet.vba_set("Name", "Quote")
    excel.fill({"A1": "price", "B1": "=Sheet1!B1*2"})
    excel.call("Worksheets(1).Activate()")
    return excel.workbook


def test_the_customers_copy_has_the_quote_alone(excel, quote, click, tmp_path, monkeypatch):
    monkeypatch.setattr(excel.interpreter, "ask_for_input", lambda prompt, title, offer: offer)
    assert click("copy_xlsx", str(tmp_path / "a.xlsx")) == [f"Saved as {tmp_path / 'a.xlsx'}"]
    assert books.values(tmp_path / "a.xlsx") == {("Quote", 1, 1): "price", ("Quote", 1, 2): 2468}
    assert b"our cost" not in b"".join(books.parts(tmp_path / "a.xlsx").values())
    assert "Saved" in click("copy_pdf", str(tmp_path / "a.pdf"))[-1]
    assert (tmp_path / "a.pdf").read_text() == "%PDF Quote" and excel.workbooks() == [quote]


def test_the_customers_copy_is_not_stale_under_manual_calculation(excel, quote, click, tmp_path):
    assert excel.call('Worksheets("Quote").Range("B1").Value') == 2468
    excel.application.calculation = -4135
    excel.fill({"B1": 1000})
    click("copy_xlsx", "Quote", str(tmp_path / "a.xlsx"))
    assert books.value(tmp_path / "a.xlsx", "B1", "Quote") == 2000


def test_a_workbook_with_macros_is_refused_in_words(excel, click):
    excel.workbook.name = "book.xlsm"
    assert "saved as .xlsx first" in click("copy_pdf")[0]


def test_a_project_table_and_a_function_of_it(excel, click):
    excel.fill({"B3": "mine"})
    assert "a filled cell" in click("project", NO)[0] and excel.sheet().value("B3") == "mine"
    assert click("project", YES)[1:] == []
    table = excel.call('Range("project").Value')
    assert (
        f.SOLAR_CHECK(table).startswith("OK")
        and ("defaults", 2026) in table
        and table[1] == ("site", "Lisbon")
    )
    corner = excel.call("ActiveCell.Address")
    (asked,) = click("insert_SOLAR_MONTHLY", "project")
    assert "project table" in asked
    assert excel.call(f'Range("{corner}").Formula2') == "=SOLAR_MONTHLY(project)"


def test_an_excel_with_no_spills_gets_an_array_of_the_right_size(excel, click, monkeypatch):
    monkeypatch.setattr(excel.cells("A1").vba_member("Formula2"), "setter", None)
    click("insert_SOLAR_WEATHER", "Athens")
    table = f.SOLAR_WEATHER("Athens")
    height, width = len(table), len(table[0])
    assert excel.call('Range("A1").CurrentArray.Count') == height * width
    assert excel.sheet().formula("A1") == f'=SOLAR_PAD(SOLAR_WEATHER("Athens"),{height},{width})'


def test_a_bad_argument_inserts_nothing(excel, click):
    assert "'colours' is unknown" in click("insert_SOLAR_LIST", "colours")[-1]
    assert excel.sheet().rows() == []


def test_why(excel, click):
    excel.fill({"A1": "=1/0"})
    (told,) = click("why")
    assert told.startswith("A1 shows #DIV/0!.") and ("CalculateFull",) in excel.done


def test_check_the_set_up(excel, click):
    (told,) = click("check")
    assert "checks failed" in told and "Run: solarxl install" in told
    assert "five functions" not in told


def test_help(excel, click):
    assert click("help") == []
    assert "SOLAR_RESULT" in Path(excel.done[-1][1]).read_text("utf-8")


def test_with_no_workbook_or_no_python(excel, click):
    excel.workbook.Close()
    assert "no cell is selected" in click("project")[0]
    excel.system.crashes, excel.system.broken = 1, True
    assert "solarxl doctor" in click("help")[0]
    excel.system.broken = False
    assert click("help") == []


def test_weather_is_downloaded(excel, click, tmp_path, monkeypatch):
    with serving((200, weather_file(f"{PVGIS}.json").read_bytes())) as service:
        monkeypatch.setenv(weather.ADDRESS, service.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        told = click("weather_hills", "45, 8", YES, str(tmp_path / "year.csv"))
    assert "kWh/m²" in told[-1] and (tmp_path / "year.csv").exists()
    assert excel.call("Application.StatusBar") is False


def test_a_list_starts_from_what_is_on_screen(excel, quote, click, tmp_path):
    excel.fill({"B1": 1000, "B2": 1})
    excel.call('Names.Add("units", "=Sheet1!$B$2").Name')
    excel.call('Worksheets("Quote").Activate()')
    excel.fill({"B1": "=Sheet1!B1*Sheet1!B2"})
    (tmp_path / "list.csv").write_text("units\n3\n")
    assert click("batch_xlsx", False) == []
    assert click("batch_xlsx", str(tmp_path / "list.csv"), YES)[-1].startswith("1 made")
    assert books.value(tmp_path / "list quotes 1/001-3.xlsx", "B1", "Quote") == 3000
