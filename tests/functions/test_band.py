"""A project's notices as a table, and as people read them."""

import re

import pytest

from solarxl import notices
from solarxl.functions import (
    SOLAR_BAND,
    SOLAR_CHECK,
    SOLAR_FAULTS,
    SOLAR_NOTICES,
    SOLAR_RESULT,
)


def project(**keys):
    return [[key, value] for key, value in ({"site": "Lisbon", "people": 4} | keys).items()]


def codes(table, *pairs):
    return [tuple(row[1:3]) for row in SOLAR_NOTICES(table, *pairs)[1:]]


def test_a_sound_project_has_only_the_headings():
    assert SOLAR_NOTICES(project(investment=3000, fuel_price=0.2)) == [
        ["level", "code", "key", "text"]
    ]
    assert SOLAR_BAND(project()) == "OK"


def test_every_error_is_listed_with_its_key():
    table = project(tilt=95, area="5 kg", colour=1, heater_efficiency=3, loan_share=1, loan_years=0)
    assert set(codes(table, "glycol", "lots", "years", "#N/A")) == {
        ("out_of_range", "tilt"),
        ("wrong_unit", "area"),
        ("unknown_key", "colour"),
        ("out_of_range", "heater_efficiency"),
        ("out_of_range", "loan_years"),
        ("not_a_number", "glycol"),
        ("passed_on", "years"),
    }
    assert codes(project(site="Xyzzyq", people=None)) == [
        ("bad_site", "site"),
        ("missing", "people"),
    ]


@pytest.mark.parametrize(
    "keys",
    [
        {"people": "four"},
        {"people": None, "peeple": 4},
        {"fuel": "gaz", "fuel_unit": "m3"},
        {"area_cost": -1, "fixed_cost": 500},
        {"rows": 2, "row_pitch": "far"},
        {"currency": "USD", "fuel_price": 0.2, "investment": "tbc"},
    ],
)
def test_a_bad_row_is_not_also_missed(keys):
    assert len(codes(project(**keys))) == 1


@pytest.mark.parametrize("table", [None, 5, "Lisbon", "#REF!", [["site"], ["people"]]])
def test_what_is_no_table_is_a_notice(table):
    assert [row[0] for row in SOLAR_NOTICES(table)] == ["level", "error"]


def test_the_check_is_the_same_notices_in_lines():
    table = project(site="Lyon", azimuth="N", loan_rate=0.1)
    rows = SOLAR_NOTICES(table)[1:]
    assert [row[0] for row in rows] == ["warning", "warning", "note", "note", "note"]
    assert SOLAR_CHECK(table).split("\n") == [f"{row[0].title()}: {row[3]}" for row in rows]


@pytest.mark.parametrize(
    "keys",
    [
        {"tilt": 0, "azimuth": 90, "tank_volume": 20, "area": 30, "years": 1, "degradation": 0.01},
        {"space_heat": 50, "backup": "in_tank", "standby_loss": 40, "plane_irradiation": 1900},
        {"currency": "USD", "fuel": "gas", "rows": 2, "eta0": 0.7, "replacement_cost": 100},
        {"fuel_price": 30, "tax_rate": 0.2, "loan_share": 1, "tilt2": 20, "test_flow": 70},
    ],
)
def test_the_band_has_no_keys(keys):
    assert "_" in SOLAR_CHECK(project(**keys))
    assert not re.search(r"`|\b[a-z]+_(?!tank)|\b(tilt2|eta0)", SOLAR_BAND(project(**keys)))


def test_plain_words_and_typed_text_are_left_alone():
    assert SOLAR_BAND(project(fuel_unit="m3")) == (
        "Error: “Unit of fuel on the bill” is m³, but “Present fuel” is electricity: name the fuel, "
        "such as oil."
    )
    assert "'tank_volume of `area`'" in SOLAR_BAND(project(people="tank_volume of `area`"))
    own = [["note", "file", "site", "site tank_volume.epw is in C:\\my\\roof_area, near the site."]]
    assert SOLAR_BAND(None, None, own) == f"OK\nNote: {own[0][3]}"


def test_own_labels_and_notices_are_merged():
    own = [
        ["level", "code", "key", "text"],
        ["note", "terms", "", "Prices exclude scaffolding."],
        ["", "idle", "margin", "This does not hold."],
        ["warning", "thin", "margin", "margin is thin for this `tank` and labour_rate."],
        ["warning", "thin", "margin", "margin is thin for this `tank` and labour_rate."],
        ["warning", "faces_away", "azimuth", "The roof faces north."],
    ]
    labels = [
        ["margin", "Mark-up"],
        ["tank", "Store"],
        ["labour_rate", "Wage"],
        ["loan_rate", "APR"],
    ]
    table = project(azimuth="N", loan_rate=0.1)
    assert SOLAR_BAND(table, labels, own).split("\n") == [
        "Warning: “Mark-up” is thin for this “Store” and “Wage”.",
        "Warning: The roof faces north.",
        "Warning: “APR” is unused: there is no “Share borrowed”.",
        "Note: Prices exclude scaffolding.",
    ]
    assert SOLAR_BAND(table, labels, own, 2).endswith(
        "\nWarning: The roof faces north. (and 2 more)"
    )
    assert SOLAR_FAULTS(table, [["margin", "Azimuth", "site", None]], own) == [
        ["warning", "warning", "", ""]
    ]


def test_each_key_at_fault_is_marked_with_its_worst_level():
    own = [["warning", "big", "area", "It is big."]]
    keys = [["area"], ["collectors"], ["people"]]
    assert SOLAR_FAULTS(project(area=4, collectors=2), keys, own) == [["error"], ["error"], [""]]
    flat = project(tilt=0, azimuth=90, albedo=0.3)
    assert SOLAR_FAULTS(flat, [["azimuth", "albedo"]]) == [["warning", "warning"]]


def test_an_error_that_only_follows_gives_way_to_its_cause():
    table = project(area="#N/A")
    assert "holds the error" in SOLAR_BAND(table)
    assert SOLAR_BAND(table, None, [["error", "kit", "", "No kit fits."]]) == "Error: No kit fits."


def test_a_command_hears_a_warning_in_the_words_of_the_band():
    with notices.gathered() as heard:
        SOLAR_RESULT(project(loan_rate=0.1), "npv")
        shown = SOLAR_BAND(project(loan_rate=0.1))
    assert [f"Warning: {each}" for each in heard] == [shown]
