"""SOLAR_PORTFOLIO reads tables of buildings as people lay them out."""

import pytest
from pytest import approx
from support.data import columns, project

from solarxl import InputError
from solarxl import functions as f

HOME = {"site": "Lisbon", "people": 4}


def listed(table, output="daily_volume"):
    return columns(f.SOLAR_PORTFOLIO(project(**HOME), table, output))


@pytest.mark.parametrize(
    "table",
    [
        [["name", "people"], ["A", 2], ["B", 3]],
        [["name", "A", "B"], ["people", 2, 3]],
        [*[["Estate"]] * 9, ["name", "people"], ["A", 2], ["B", 3]],
        [["name", None, "people", "Notes"], ["A", None, 2, "new roof"], ["B", None, 3, None]],
        [["building", "people"], ["A", 2], ["B", 3]],
        [["name", "building", "people"], ["A", "North", 2], ["B", "South", 3]],
        [["name", "daily_volume (m³)"], ["A", 0.08], ["B", 0.12]],
    ],
    ids=["down", "across", "titles", "notes", "building", "two labels", "a unit"],
)
def test_each_layout_gives_the_same_buildings(table):
    """Each person uses 40 litres."""
    found = listed(table)
    assert (found["name"], found["daily_volume"]) == (["A", "B"], approx([80, 120]))


def test_buildings_with_no_name_are_numbered():
    assert listed([["people"], [2], [3]])["name"] == [1, 2]
    assert listed([["name", "people"], ["A", 2], [None, 3]])["name"] == ["A", 2]


def test_a_column_of_kinds_of_building_is_the_key_though_half_are_slips():
    found = listed([["name", "building"], ["A", "hotel"], ["B", "hotle"], ["C", None]])
    hotel = f.SOLAR_RESULT(project(**HOME, building="hotel"), "daily_volume")
    assert found["daily_volume"] == [hotel, "", 160] and found["status"][1].startswith("Error")
    names = listed([["name", "building"], ["A", "hotel"], ["B", "North"], ["C", "South"]])
    assert names["daily_volume"] == [160] * 3


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([["people", "People"], [2, 3]], "twice"),
        ([["people", None], [2, None], [3, 5]], "column 2"),
        ([["one", "two"], [2, 3]], "no row of headings"),
        ([*[["Estate"]] * 10, ["people"], [2]], "no row of headings"),
    ],
)
def test_a_table_whose_headings_are_unclear_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        listed(table)


def test_a_status_fits_a_cell_and_names_a_place_whose_climate_is_estimated():
    table = [["site", "tank_volume", "tilt", "area"], ["Pune"], ["Pune", 20, 0, 90], ["Lisbon"]]
    sound, odd, measured = listed(table, "npv")["status"]
    assert sound.startswith("OK (Pune") and measured == "OK"
    assert odd.startswith("Warning") and odd.endswith(sound[2:]) and len(odd) <= 255
