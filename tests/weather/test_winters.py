"""The seasons of the world grid's sunshine, against measured months.

The 42 series of stations.csv are among the 148 to which the correction's three constants were
fitted. So these tests show that it is built as published, and are no independent check of it.
"""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from support.data import columns, shared

from solarxl import data
from solarxl.engine.calendar import MONTH_DAYS
from solarxl.functions import SOLAR_WEATHER
from solarxl.weather.places import grid
from solarxl.weather.places.estimate import of_position
from solarxl.weather.sun import Place


def sunshine(site):
    return np.array(columns(SOLAR_WEATHER(site))["ghi_kwh_m2_day"])


def of_the_grid(latitude, longitude):
    return grid.months(Place(latitude, longitude, 0)).ghi


def winter_error(stations, estimate):
    """The root mean square of the error in each station's four darkest months."""
    errors = []
    for station in stations:
        measured = station["jan":"dec"].to_numpy(float)
        dark = measured.argsort()[:4]
        ours = estimate(station.latitude, station.longitude)
        errors.append(ours[dark] @ MONTH_DAYS[dark] / (measured[dark] @ MONTH_DAYS[dark]) - 1)
    return np.sqrt(np.mean(np.square(errors)))


@pytest.fixture
def stations():
    return [station for _, station in pd.read_csv(shared("world/stations.csv")).iterrows()]


def test_the_grids_four_darkest_months_are_within_14_per_cent(stations):
    assert len(stations) == 42 and winter_error(stations, of_the_grid) < 0.14


def test_a_typed_position_gets_those_winters(stations):
    """Six stations are left out, as they take most of their climate from a built-in site.

    With them the error is 14.2 %, because Berlin's winter is 41 % above Potsdam's test year.
    """
    away = [s for s in stations if of_position(s.latitude, s.longitude).about.estimated > 0.5]
    assert len(away) == 36
    assert winter_error(away, lambda north, east: sunshine(f"{north}, {east}")) < 0.14


def test_a_built_in_site_keeps_its_months():
    assert sunshine("Berlin") == approx(data.table("sites")["Berlin"]["ghi"], rel=1e-6)


@pytest.mark.parametrize("latitude", [-90, -85, -78, -70, -66.5, -50, 0, 62, 66.5, 70, 78, 85, 90])
def test_no_month_has_more_light_than_the_sun_can_give(latitude):
    """Making the hours refuses such a month. These rings cross ice, open sea and the polar night."""
    for longitude in (-150, -40, 20, 100):
        months = of_the_grid(latitude, longitude)
        assert (months >= 0).all() and sunshine(f"{latitude}, {longitude}").max() > 2


def test_the_polar_night_stays_dark():
    """The sun does not rise at Longyearbyen from late October to the middle of February."""
    assert sunshine("Longyearbyen")[[10, 11, 0]] == approx(0, abs=0.01)
