"""Downloading weather and quoting a list, with a script for the spreadsheet and its user."""

import csv
import shutil
from pathlib import Path

import pytest
from pytest import approx
from support import books
from support.data import PVGIS, weather_file
from support.pvgis import serving
from support.years import load

from solarxl.hosts.headless.job import WorkbookRun
from solarxl.hosts.menu import weather
from solarxl.hosts.menu.conversation import Conversation
from solarxl.hosts.menu.steps import Host


@pytest.fixture
def click(tmp_path):
    """Gives the steps that the spreadsheet was asked for."""

    def choose(item, *answers, workbook="quote"):
        conversation, message, taken = Conversation(), ["start", item], []
        answers = list(answers)
        while (step := conversation.advance(Host(Path(), list, ",", "!"), message)) != ["done"]:
            taken.append(step)
            message = ["answer"]
            if step[0] == "look":
                view = ["answer", str(tmp_path / "mine.xlsx"), "Inputs", "A1", ""]
                message = view if workbook else ["failed", "no cell is selected."]
            elif step[0] == "save_copy":
                shutil.copy(books.workbook(workbook), step[1])
            elif step[0] not in ("say", "status"):
                message += [answers.pop(0), False][: 1 + (step[0] == "choose_file")]
        assert not answers
        return taken

    return choose


@pytest.fixture
def service(monkeypatch):
    with serving((200, weather_file(f"{PVGIS}.json").read_bytes())) as state:
        monkeypatch.setenv(weather.ADDRESS, state.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield state


@pytest.mark.parametrize(("item", "horizon"), [("weather_hills", None), ("weather_open", "0")])
def test_a_year_is_saved_with_no_workbook_open(click, service, tmp_path, item, horizon):
    taken = click(item, " 45, 8 ", True, str(tmp_path / "year"), workbook=None)
    assert load(tmp_path / "year.csv").ghi == approx(load(weather_file(f"{PVGIS}.json")).ghi)
    assert [(a["lat"], a["lon"], a.get("usehorizon")) for a in service.asked] == [
        ("45.0", "8.0", horizon)
    ]
    assert taken[-2] == ["status", ""] and "its name is enough: year.csv" in taken[-1][1]


def test_nothing_is_sent_before_the_user_has_agreed_to_the_place(click, service, tmp_path):
    assert "Braga, Portugal" in click("weather_hills", "braga", False)[-1][1]
    offered = click("weather_hills", "braga", True, "")[-1][1]
    assert offered == str(tmp_path / "Braga Portugal weather.csv")
    assert "Spain" in click("weather_hills", "Valencia")[-1][1]
    assert "Xyzzyq" in click("weather_hills", "Xyzzyq")[-1][1]
    assert service.asked == []


def test_a_refusal_keeps_the_file_and_frees_the_status_bar(click, service, tmp_path):
    (path := tmp_path / "year.csv").write_text("mine")
    for reply, words in [((400, b'{"message": "over the sea"}'), "sea"), ((200, b"<p>"), "proxy")]:
        service.replies = [reply]
        *_, freed, (_, said) = click("weather_hills", "45, 8", True, str(path), True)
        assert freed == ["status", ""] and words in said and "--" not in said
    assert path.read_text() == "mine"


@pytest.fixture
def listed(tmp_path):
    path = tmp_path / "May.csv"
    path.write_text("customer;site;people\nFlor;Évora;6\nBad;Porto;many\n", "utf-8-sig")
    return str(path)


def test_a_list_gives_each_rows_own_figures_in_a_new_folder(click, listed, tmp_path):
    (tmp_path / "May quotes 1").mkdir()
    taken = click("batch_xlsx", listed, True)
    folder = tmp_path / "May quotes 2"
    assert {path.name for path in folder.iterdir()} == {"001-Flor.xlsx", "summary.csv"}
    assert {sheet for sheet, *_ in books.values(folder / "001-Flor.xlsx")} == {"Quote"}
    good, _ = csv.DictReader((folder / "summary.csv").read_text("utf-8-sig").splitlines())
    alone = WorkbookRun(
        books.workbook("quote").read_bytes(), tmp_path, {"site": "Évora", "people": "6"}
    )
    assert float(good["solar_fraction"]) == alone.results["solar_fraction"]
    assert ["status", "solarxl: row 2 of 2..."] in taken
    assert taken[-1][1].startswith("1 made, 1 failed.") and "Line 3, Bad: Error" in taken[-1][1]


def test_whole_workbooks_find_a_weather_file_beside_the_workbook(click, tmp_path):
    shutil.copy(weather_file(f"{PVGIS}.json"), tmp_path / "year.json")
    (path := tmp_path / "lists/one.csv").parent.mkdir()
    path.write_text("customer,site\nFlor,year.json\n")
    assert click("batch_own", str(path), True)[-1][1].startswith("1 made, 0 failed.")
    assert books.formulas(tmp_path / "lists/one quotes 1/001-Flor.xlsx")


def test_slips_make_no_folder(click, listed, tmp_path):
    assert "customer, site, people. Every other" in click("batch_pdf", listed, False)[-1][1]
    assert click("batch_pdf", "")[-1][0] == "choose_list"
    assert "no sheet named Quote" in click("batch_pdf", workbook="lisbon")[-1][1]
    assert "save it as CSV" in click("batch_pdf", str(books.workbook("lisbon")))[-1][1]
    assert "OneDrive" in click("batch_pdf", "https://example.org/May.csv")[-1][1]
    assert [path.name for path in tmp_path.iterdir()] == ["May.csv"]


@pytest.mark.parametrize(
    ("workbook", "offered"), [("monitoring", "Statement"), ("feasibility", "*")]
)
def test_the_sheet_that_a_customer_is_offered(click, workbook, offered):
    assert click("copy_xlsx", "", workbook=workbook)[-1][2] == offered
