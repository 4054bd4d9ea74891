"""Each bound on a weather file's clock, light and air, tried from both sides.

The bounds are our own. Those that users meet are in docs/weather-files.md.
"""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from support.data import GREENSBORO, columns
from support.stations import (
    DAY,
    HOUR,
    MONTH,
    MONTH_NAMES,
    above_the_air,
    figures,
    mild_air,
    months_in,
    said,
    station,
    sun_height,
)
from support.years import load

from solarxl import InputError
from solarxl.functions import SOLAR_WEATHER

ABOVE = above_the_air()


def refused(*args, **more):
    with pytest.raises(InputError) as raised:
        station(*args, **more)
    return str(raised.value)


def early(hours, latitude=36.1):
    """Return light that comes so many hours before the sun of Greensboro's meridian."""
    return 0.52 * above_the_air((latitude, -79.95, -5 - hours))


@pytest.mark.parametrize(("hours", "shift"), [(0.32, None), (-0.38, -0.4), (1.5, 1.5)])
def test_a_clock_from_21_to_90_minutes_off_is_mended(tmp_path, hours, shift):
    notes = said(station(tmp_path, ghi=early(hours)), "clock_mended")
    assert [figures(note)[:2] for note in notes] == ([[abs(shift), shift]] if shift else [])
    assert all(("early" in note) == (hours > 0) for note in notes)


def test_a_clock_further_off_is_refused_with_the_shift_that_would_mend_it(tmp_path):
    reason = refused(tmp_path, ghi=early(-1.3), given={"time_shift": 0.33})
    assert figures(reason) == [1.6, -1.3] and "late" in reason


def with_summer_time(hours, latitude=36.1):
    summer = (MONTH >= 4) & (MONTH <= 10)
    return np.where(summer, early(-hours / 4, latitude), early(3 * hours / 4, latitude))


def test_light_that_moves_by_most_of_an_hour_between_seasons_is_summer_time(tmp_path):
    assert not said(station(tmp_path, ghi=with_summer_time(0.6)), "clock_mended")
    reason = refused(tmp_path, ghi=with_summer_time(0.72))
    assert "summer time" in reason and figures(reason) == [0.7]


def test_the_faint_winter_of_the_far_north_is_no_evidence_of_summer_time(tmp_path):
    assert "summer time" in refused(tmp_path, (61.5, -79.95, -5), ghi=with_summer_time(1, 61.5))
    assert station(tmp_path, (62, -79.95, -5), ghi=with_summer_time(1, 62)).notes == ()


def test_near_a_pole_the_clock_is_not_judged(tmp_path):
    """The sun's height hardly changes in a day there."""
    assert station(tmp_path, (85.5, -79.95, -5), ghi=early(2, 85.5)).notes == ()


def test_cloud_on_dull_afternoons_does_not_move_the_clock(tmp_path):
    year = station(tmp_path, ghi=ABOVE * np.where((DAY % 3 > 0) & (HOUR > 11), 0.1, 0.7))
    assert not said(year, "clock_mended")


def test_a_year_at_the_edge_of_every_bound_is_read(tmp_path):
    """It has 21 % of the sun's light, whose parts add up to 9 % more, and a July of 41.5 °C."""
    air = mild_air() + 41.5 - mild_air()[MONTH == 7].mean()
    air[4500] = 62
    dni = 150 * sun_height()
    dhi = 1.09 * 0.21 * ABOVE - dni * sun_height()
    year = station(tmp_path, ghi=0.21 * ABOVE, dni=dni, dhi=dhi, temp=air)
    assert year.air.max() == 62 and np.allclose(year.ghi, 0.21 * ABOVE)


@pytest.mark.parametrize(("clearness", "unit"), [(0.19, "MJ/m²"), (1.05, "kJ/m²")])
def test_light_that_no_climate_has_is_taken_for_another_unit(tmp_path, clearness, unit):
    reason = refused(tmp_path, ghi=clearness * ABOVE)
    assert figures(reason)[0] == approx(clearness * ABOVE.mean(), abs=0.5) and unit in reason


def test_parts_that_miss_the_whole_by_over_a_tenth_are_refused(tmp_path):
    dni = 150 * sun_height()
    dhi = 0.89 * 0.52 * ABOVE - dni * sun_height()
    assert "add up" in refused(tmp_path, dni=dni, dhi=dhi)


@pytest.mark.parametrize(("july", "peak"), [(42.5, 50), (30, 62.5)])
def test_air_that_is_hotter_than_any_on_earth_is_taken_for_fahrenheit(tmp_path, july, peak):
    air = mild_air() + july - mild_air()[MONTH == 7].mean()
    air[4500] = peak
    reason = refused(tmp_path, temp=air)
    assert figures(reason) == [peak] and "kelvin" not in reason


def test_a_month_with_more_light_than_the_sun_gives_is_named(tmp_path):
    """The bound is 5 kWh/m² over 95 % of the light above the air."""
    sun = load(GREENSBORO).sun
    march = sun.extra * sun.height * (MONTH == 3)

    def ghi(excess):
        return np.where(MONTH == 3, march * (0.95 + 1000 * excess / march.sum()), 0.52 * ABOVE)

    assert months_in(said(station(tmp_path, ghi=ghi(4.5)), "file_light_odd")[0]) == ["Mar"]
    reason = refused(tmp_path, ghi=ghi(5.5))
    assert months_in(reason) == ["Mar"] and figures(reason) == [36.1]


# Two places far from any built-in site: a cloudy basin, and a flat desert.
SICHUAN, SAHARA = (30.0, 105.5, 7), (25.0, 27.0, 2)


@cache
def usual(where):
    months = columns(SOLAR_WEATHER(f"{where[0]}, {where[1]}"))
    return np.array(months["ghi_kwh_m2_day"]), np.array(months["air_temp"])


def by_month(hourly):
    return np.bincount(MONTH, hourly)[1:] / np.bincount(MONTH)[1:]


def like_the_place(folder, where, light=1.0, warmer=0.0):
    """Read a year whose months are the place's own, times ``light`` and plus ``warmer``."""
    (ghi, temp), above = usual(where), above_the_air(where)
    clearness = light * ghi / (by_month(above) * 0.024)
    air = (temp + warmer)[MONTH - 1] + np.cos(np.pi * (HOUR - 15.2) / 12)
    return station(folder, where, ghi=clearness[MONTH - 1] * above, temp=air)


def months(otherwise, **values):
    return np.array([values.get(name, otherwise) for name in MONTH_NAMES], float)


@pytest.mark.parametrize(
    ("where", "factors", "named"),
    [
        (SICHUAN, {"Mar": 0.48, "Sep": 0.52}, "Mar"),
        (SICHUAN, {"Apr": 1.7, "Jul": 1.56, "Oct": 1.7}, "Apr"),
        (SAHARA, {"May": 0.61, "Aug": 0.64}, "May"),
        (SAHARA, {"Mar": 0.68, "Apr": 0.68, "May": 0.68, "Aug": 0.68, "Sep": 0.68}, "Mar Apr May"),
        (SAHARA, {"Mar": 0.7, "Apr": 0.7, "May": 0.7}, ""),
    ],
)
def test_a_month_may_be_off_by_2_a_bright_one_by_1_6_and_a_season_by_1_45(
    tmp_path, where, factors, named
):
    light = months(1, **factors)
    warnings = said(like_the_place(tmp_path, where, light), "file_light_odd")
    assert [months_in(text) for text in warnings] == ([named.split()] if named else [])
    odd = np.isin(MONTH_NAMES, named.split())
    for text in warnings:
        expected = (light * usual(where)[0])[odd].mean(), usual(where)[0][odd].mean()
        assert figures(text) == approx(expected, abs=0.06)
        assert ("slope" in text) == (light[odd][0] > 1)


def test_a_month_counts_as_bright_from_a_difference_of_2_kwh_a_day(tmp_path):
    ghi = usual(SICHUAN)[0]
    light = months(1, Mar=1 + 2.1 / ghi[2], Oct=1 + min(1.9 / ghi[9], 0.9))
    assert light[[2, 9]].min() > 1.6 and light.max() < 2
    (text,) = said(like_the_place(tmp_path, SICHUAN, light), "file_light_odd")
    assert months_in(text) == ["Mar"]


def test_a_whole_year_may_be_off_by_1_4(tmp_path):
    """The grid may be off all year, so a month must also stand out from the file's others."""
    assert like_the_place(tmp_path, SICHUAN, months(1.37, Jul=1.75)).warnings == ()
    year = like_the_place(tmp_path, SICHUAN, months(1.43, Feb=1.15, Mar=1.25))
    assert months_in(said(year, "file_light_odd")[0]) == ["Jan", *MONTH_NAMES[2:]]


@pytest.mark.parametrize(
    ("level", "peak", "warned"), [(0.88, 0.63, True), (0.88, 0.65, False), (0.91, 0.63, False)]
)
def test_a_dull_year_with_no_bright_hours_is_a_sensor_that_reads_low(tmp_path, level, peak, warned):
    where = (13.0, 2.0, 0)  # in the Sahel
    above = above_the_air(where)
    clearness = level * usual(where)[0].sum() / (by_month(above) * 0.024).sum()
    ghi = above * np.where(DAY % 50 == 0, peak, clearness)
    warnings = said(station(tmp_path, where, ghi=ghi), "file_light_odd")
    assert clearness < peak
    assert [figures(text)[:2] for text in warnings] == [[12, 63]] * warned


def test_a_months_air_may_be_off_by_7_kelvin_and_a_fifth_of_the_seasons(tmp_path):
    temp = usual(SAHARA)[1]
    slack = 7 + np.ptp(temp) / 5
    warmer = months(0, Feb=slack + 0.3, Apr=slack - 0.3, Aug=-slack - 2)
    (text,) = said(like_the_place(tmp_path, SAHARA, warmer=warmer), "file_air_odd")
    assert months_in(text) == ["Feb", "Aug", "Aug"]
    assert figures(text) == approx([temp[7] - slack - 2, temp[7]], abs=0.51)


def test_a_years_air_may_be_off_by_7_kelvin_and_the_relief(tmp_path):
    """The ground of the desert rises by no more than 200 m, which is worth 1.3 K."""
    assert like_the_place(tmp_path, SAHARA, warmer=-6.9).warnings == ()
    year = like_the_place(tmp_path, SAHARA, warmer=months(-8.4, Mar=-6.7, Apr=-7.3, Jun=-9))
    (text,) = said(year, "file_air_odd")
    assert months_in(text) == ["Jan", "Feb", *MONTH_NAMES[3:], "Jun"]
    assert figures(text) == approx(usual(SAHARA)[1][5] - [9, 0], abs=0.6)


@pytest.mark.parametrize("share", [0.23, 0.27])
def test_the_air_must_follow_a_quarter_of_the_seasons(tmp_path, share):
    temp = usual(SAHARA)[1]
    warmer = (share - 1) * (temp - np.median(temp))
    warnings = said(like_the_place(tmp_path, SAHARA, warmer=warmer), "file_air_odd")
    expected = [(temp + warmer).min(), (temp + warmer).max(), np.ptp(temp)]
    assert [figures(text) for text in warnings] == [approx(expected, abs=0.51)] * (share < 0.25)
