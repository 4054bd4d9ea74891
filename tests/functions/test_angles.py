"""Compass points and roof pitches, wherever an angle is taken."""

import pytest
from pytest import approx

from solarxl import InputError
from solarxl.functions import SOLAR_INPUTS, SOLAR_NOTICES, SOLAR_PORTFOLIO, SOLAR_RESULT
from solarxl.functions.declare import FUNCTIONS
from solarxl.project.keys import KEYS

HOME = [["site", "Lisbon"], ["people", 4]]
SIX_IN_TWELVE = 26.565051  # atan(1/2)


def in_force(key, *cells):
    return next(row[1] for row in SOLAR_INPUTS([*HOME, [key, *cells]]) if row[0] == key)


def as_time(hours, minutes):
    return (hours * 60 + minutes) / 1440


@pytest.mark.parametrize(
    ("typed", "degrees"),
    {
        "N": 0,
        " se ": 135,
        "S.S.W.": 202.5,
        "South West": 225,
        "east-southeast": 112.5,
        "due south": 180,
        "west-facing": 270,
        "S20E": 160,
        "N 30° W": 330,
        "15 degrees west of south": 195,
        "135°": 135,
    }.items(),
)
def test_a_bearing_in_words(typed, degrees):
    assert in_force("azimuth", typed) == in_force("azimuth2", typed, "degrees") == degrees


@pytest.mark.parametrize(
    "typed", ["6:12", "6/12", "6 in 12", "6 : 12 pitch", "06:12:00", "1 in 2", as_time(6, 12)]
)
def test_a_pitch(typed):
    for key in ("tilt", "tilt2", "tilt_min", "tilt_max"):
        assert in_force(key, typed) == in_force(key, typed, "degrees") == approx(SIX_IN_TWELVE)


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        *(("azimuth", typed) for typed in ("SO", "NS", "S 120 E", "6:12", "-S", "S/W", "E-W")),
        *(("tilt", typed) for typed in ("30/45", "6:0", "1:0", "-6:12", "SE", 46185)),
    ],
)
def test_what_is_no_angle_is_refused(key, typed):
    with pytest.raises(InputError) as raised:
        SOLAR_RESULT(HOME, "solar_kwh", key, typed)
    assert raised.value.notice.key == key


@pytest.mark.parametrize("number", [as_time(7, 12), as_time(1, 12), 6 / 12])
def test_a_round_number_stays_a_tilt_and_is_warned_of(number):
    assert in_force("tilt", number) == number
    assert SOLAR_NOTICES(HOME, "tilt", number)[1][:3] == ["warning", "looks_like_pitch", "tilt"]
    assert SOLAR_NOTICES(HOME, "tilt", f"{number}°") == SOLAR_NOTICES(HOME)


def test_grids_and_portfolios_take_them_too():
    expected = SOLAR_RESULT(HOME, "solar_kwh", "tilt", [[0], [45]], "azimuth", [[135, 270]])
    typed = SOLAR_RESULT(HOME, "solar_kwh", "tilt", [["flat"], ["12:12"]], "azimuth", [["SE", "W"]])
    assert typed == expected
    row = SOLAR_PORTFOLIO(HOME, [["tilt", "azimuth"], ["12 in 12", "west"]], "solar_kwh")[1]
    assert row[1] == expected[1][1]


def test_every_tilt_and_azimuth_is_declared_to():
    declared = [*KEYS.values(), *(arg for each in FUNCTIONS.values() for arg in each.args)]
    angles = [each for each in declared if each.name.startswith(("tilt", "azimuth"))]
    assert len(angles) > 6 and all(each.quantity.reads for each in angles)
