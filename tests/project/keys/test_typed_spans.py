"""A heater's hours and a pool's months, cover and switches, in the forms that people type."""

import pytest
from support.telling import errors, in_force, states

HOME = {"site": "Madrid", "daily_volume": 200, "mains_temp": 10, "area": 4}
POOL = HOME | {"pool_area": 30}


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("22:29 to 6:30", "22 to 7"),
        ("21:59 to 6:01", "22 to 6"),
        ("2145-0615", "22 to 6"),
        ("23:30 to 5", "0 to 5"),
        ("24 to 5", "0 to 5"),
        ("18 to 24", "18 to 24"),
        ("18 to 0", "18 to 0"),
        ("0 to 1", "0 to 1"),
        ("12pm to 1pm", "12 to 13"),
        ("12:30am to 11am", "1 to 11"),
        ("1 to 24", "1 to 24"),
        ("always", "0 to 24"),
        ("2-4", "2 to 4"),
        (24, "0 to 24"),
        ([0, 1], "0 to 1"),
        ([0.5, 1], "12 to 24"),
        ([0, 0.25], "0 to 6"),
        ([0.5, 2], "1 to 2"),
        ([21.5, 6.49], "22 to 6"),
        ([22.48, 23.5], "22 to 24"),
        ([1349 / 1440, 390 / 1440], "22 to 7"),
        ([5, 7, 17, 22], "5 to 7, 17 to 22"),
        ([22, 7, "off-peak"], "22 to 7"),
        (["22 to 7", "off-peak"], "22 to 7"),
    ],
)
def test_hours_are_rounded_to_the_nearest(typed, read):
    assert in_force(HOME | {"backup_hours": typed}, "backup_hours") == read


@pytest.mark.parametrize(
    "typed",
    [
        "22:60 to 7",
        "22 to 24:01",
        "13pm to 7am",
        "5 to 7, 17 to 25",
        "24 to 0",
        "0 to 0",
        "24 to 24",
    ]
    + ["7:40 to 8:10", [5, 7, 17], [-1, 7], [22, -0.5]],
)
def test_hours_that_name_no_span_are_refused(typed):
    assert [each.key for each in errors(HOME | {"backup_hours": typed})] == ["backup_hours"]


def test_a_date_or_a_lone_hour_is_refused_with_what_was_typed():
    """46,225 is 22 July 2026 in a spreadsheet."""
    assert states(errors(HOME | {"backup_hours": 46225})[0].text, 22, 7)
    assert states(errors(HOME | {"backup_hours": [15, 16, 17]})[0].text, 15)
    assert states(errors(HOME | {"backup_hours": 46225.5})[0].text, 46225.5)


@pytest.mark.parametrize(
    ("typed", "is_timer"),
    [("0 to 23", True), ("1 to 0", True), ("6 to 18, 18 to 6", False), ("7 to 6, 6 to 7", False)],
)
def test_spans_that_fill_the_day_are_no_timer(typed, is_timer):
    assert bool(in_force(HOME | {"backup_hours": typed}, "present_volume")) == is_timer


@pytest.mark.parametrize(
    ("typed", "first", "last"),
    [
        ([4, 9], 4, 9),
        ([1, 1], 1, 1),
        ("4 9", 4, 9),
        ("4 to 9", 4, 9),
        ("Nov-Mar", 11, 3),
        (["April", "Sept."], 4, 9),
        (["Jan", "Dec"], 1, 12),
        ([4, 9, "months"], 4, 9),
        ([4, 9, "the owner says so"], 4, 9),
        (7, 7, 7),
        ([1, 2, 3], 1, 3),
        ([11, 12, 1], 11, 1),
        ([10, 11, 12], 10, 12),
        ("May, June, July", 5, 7),
        (list(range(1, 13)), 1, 12),
        ([0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0], 4, 9),
        ([1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1], 12, 2),
        ([1] * 12, 1, 12),
    ],
)
def test_a_pools_season_is_its_first_and_last_month(typed, first, last):
    assert in_force(POOL | {"pool_months": typed}, "pool_months") == [first, last]


@pytest.mark.parametrize("typed", [[4, 5, 9], [11, 12, 13], [0, 1, 2], [1, 0] * 6, [4, 9, "kWh"]])
def test_months_that_are_not_one_season_are_refused(typed):
    assert [each.key for each in errors(POOL | {"pool_months": typed})] == ["pool_months"]


def months(*temperatures):
    return {"site": None, "latitude": 35, "monthly_ghi": [2] * 12, "monthly_temp": [*temperatures]}


MILD = months(5, 7, 10, 13.5, 14.5, 20, 24, 23, 19, 14.5, 13.5, 6)


@pytest.mark.parametrize(
    ("keys", "first", "last"),
    [
        (MILD, 5, 10),
        (months(24, 23, 19, 15, 13, 6, 5, 7, 10, 13, 15, 20), 11, 4),
        (months(1, 2, 3, 5, 7, 10, 12, 11, 8, 6, 4, 2), 6, 8),  # at least the three warmest
        (months(*range(16, 28)), 1, 12),
        (MILD | {"pool_heater": "no"}, 1, 12),
        (MILD | {"pool_place": "indoors"}, 1, 12),
        (MILD | {"occupancy": [0.5] * 8 + [0] * 4}, 5, 8),
        (MILD | {"occupancy": [1] * 3 + [0] * 9}, 5, 10),
    ],
)
def test_the_usual_season_is_the_open_months_with_air_of_14_degrees(keys, first, last):
    assert in_force(POOL | keys, "pool_months") == [first, last]


@pytest.mark.parametrize(
    ("name", "typed", "read"),
    [
        ("pool_cover", "no", 0),
        ("pool_cover", ["none", "as the owner says"], 0),
        ("pool_cover", [12, "as the owner says"], 12),
        ("pool_heater", 0, "no"),
        ("pool_heater", 1, "yes"),
        ("pool_heater", False, "no"),
        ("pool_spare_heat", True, "yes"),
        ("pool_shelter", ["exposed", 3], "open"),
        ("pool_use", 0.9, 0.9),
        ("sunshine_factor", [0.9, 0.8], 0.9),
        ("sunshine_factor", ["0.9", 0.8, 0.7], 0.9),
    ],
)
def test_words_ticks_and_neighbouring_cells(name, typed, read):
    assert in_force(POOL | {name: typed}, name) == read


@pytest.mark.parametrize(
    ("name", "typed", "code"),
    [
        ("pool_cover", "yes", "bad_input"),
        ("pool_shelter", 0.2, "unknown_name"),
        ("sunshine_factor", [0.05, 1, 1], "out_of_range"),
        ("sunshine_factor", [0.05, 1, 1, 1], "wrong_shape"),
    ],
)
def test_what_says_too_little_is_refused(name, typed, code):
    assert [(each.code, each.key) for each in errors(POOL | {name: typed})] == [(code, name)]
