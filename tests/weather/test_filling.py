"""Which values of a weather file count as missing, and what takes their place.

The limits of 4 days and of 5 % are those of docs/weather-files.md. A year is slow to read, so one
file holds many defects, each on days of its own.
"""

import numpy as np
import pytest
from pytest import approx
from support.stations import (
    DAY,
    HOUR,
    above_the_air,
    figures,
    hour_of,
    mild_air,
    months_in,
    run_of,
    said,
    station,
    sun_height,
)

from solarxl import InputError

ABOVE, HEIGHT = above_the_air(), sun_height()
CLEARNESS = 0.5 + 0.15 * np.sin(DAY * 2.0)
AIR = mild_air() + 3 * np.sin(DAY * 1.3)
LIGHT_CODES = [-999, -99, -95, 9999, 9999.9, 99999, 999999, np.inf, 2001]
AIR_CODES = [-999, -95, 99, 99.9, 999, 999.9, 9999, 9999.9, 99999, 999999]


def changed(series, *changes):
    series = series.copy()
    for hours, values in changes:
        series[hours] = values
    return series


def noons(month, count):
    return hour_of(month, 1, 12) + 48 * np.arange(count)


def mean_of_the_fortnight(series, lost):
    """Return the mean of the same hour on the 7 days either side, for each lost hour."""
    known = changed(series, (lost, np.nan))
    return [np.nanmean(known[(hour + 24 * np.arange(-7, 8)) % 8760]) for hour in lost]


SHORT, LONG, FOUR_DAYS = run_of(2, 10, 6, 12), run_of(4, 10, 6, 13), run_of(12, 30, 0, 96)
MIDDAY, DARK_DAYS, GLARE = run_of(3, 10, 11, 3), run_of(6, 10, 12, 96), run_of(10, 20, 11, 3)
GHI = changed(
    CLEARNESS * ABOVE,
    (MIDDAY[0] - 1, 0.3 * ABOVE[MIDDAY[0] - 1]),
    (MIDDAY[-1] + 1, 0.7 * ABOVE[MIDDAY[-1] + 1]),
    (GLARE, 0.95 * ABOVE[GLARE]),
    (hour_of(5, 5, 12), 2000),
)


@pytest.fixture(scope="module")
def holed(tmp_path_factory):
    gaps = [(hours, np.nan) for hours in (MIDDAY, DARK_DAYS, GLARE[1], hour_of(9, 1, 2))]
    ghi = changed(GHI, *gaps, (noons(8, 9), LIGHT_CODES), (hour_of(5, 7, 12), -94))
    gaps = [(hours, np.nan) for hours in (SHORT, LONG, FOUR_DAYS)]
    air = changed(AIR, *gaps, (noons(8, 10), AIR_CODES), (hour_of(7, 1), -94))
    return station(tmp_path_factory.mktemp("holed"), ghi=ghi, temp=air)


def test_a_line_bridges_up_to_twelve_hours_of_air(holed):
    assert holed.air[SHORT] == approx(np.linspace(AIR[SHORT[0] - 1], AIR[SHORT[-1] + 1], 14)[1:-1])


@pytest.mark.parametrize("lost", [LONG, FOUR_DAYS], ids=["13 hours", "4 days round New Year"])
def test_a_longer_gap_takes_the_same_hour_of_the_days_around(holed, lost):
    assert holed.air[lost] == approx(mean_of_the_fortnight(AIR, lost))


def test_a_few_hours_of_light_take_the_clearness_on_either_side(holed):
    assert holed.ghi[MIDDAY] / ABOVE[MIDDAY] == approx([0.4, 0.5, 0.6])


def test_an_hour_that_is_filled_in_is_no_brighter_than_a_clear_sky(holed):
    assert holed.ghi[GLARE] / ABOVE[GLARE] == approx([0.95, 0.85, 0.95])


def test_four_days_of_light_take_the_clearness_of_the_days_around(holed):
    lost = DARK_DAYS[ABOVE[DARK_DAYS] > 200]
    assert holed.ghi[lost] / ABOVE[lost] == approx(mean_of_the_fortnight(CLEARNESS, lost))
    assert not holed.ghi[holed.sun.zenith >= 90].any()


def test_the_codes_for_a_missing_value_are_gaps(holed):
    hours = noons(8, len(LIGHT_CODES))
    assert holed.ghi[hours] == approx(GHI[hours])
    hours = noons(8, len(AIR_CODES))
    assert holed.air[hours] == approx((AIR[hours - 1] + AIR[hours + 1]) / 2)


def test_values_just_short_of_a_code_are_readings_and_light_is_never_negative(holed):
    assert (holed.ghi[hour_of(5, 5, 12)], holed.ghi[hour_of(5, 7, 12)]) == (2000, 0)
    assert holed.air[hour_of(7, 1)] == -94


def test_the_warnings_count_the_hours_and_date_the_longest_run(holed):
    air, light = said(holed, "gaps_filled")
    assert figures(air) == [12 + 13 + 96 + len(AIR_CODES), 30, 2]
    assert months_in(air) == ["Dec", "Jan"]
    daylight = (holed.sun.zenith[DARK_DAYS] < 90).sum()
    assert figures(light) == [3 + 1 + len(LIGHT_CODES) + daylight, 10, 14]
    assert "stuck" not in air


def refused(folder, **columns):
    with pytest.raises(InputError) as raised:
        station(folder, **columns)
    return str(raised.value)


def test_an_hour_more_than_four_days_is_refused(tmp_path):
    reason = refused(tmp_path, temp=changed(AIR, (run_of(2, 27, 0, 97), np.nan)))
    assert figures(reason) == [97, 27, 3, 4] and months_in(reason) == ["Feb", "Mar"]


def test_the_nights_do_not_hide_a_long_gap_in_the_light(tmp_path):
    """Six hours are lost on each of six days."""
    lost = (DAY >= 100) & (DAY < 106) & (HOUR >= 9) & (HOUR < 15)
    assert figures(refused(tmp_path, ghi=changed(GHI, (lost, np.nan))))[0] == 36


def test_a_shadow_at_the_same_hours_is_filled_in_and_blank_nights_are_no_gap(tmp_path, holed):
    lost = (DAY >= 100) & (DAY < 120) & (HOUR >= 10) & (HOUR < 15)
    year = station(tmp_path, ghi=changed(0.5 * ABOVE, (lost | (holed.sun.zenith >= 90), np.nan)))
    assert year.ghi[lost] == approx(0.5 * ABOVE[lost])
    assert [figures(text) for text in said(year, "gaps_filled")] == [[100]]


def test_a_twentieth_of_the_year_is_filled_in_and_no_more(tmp_path):
    lost = 19 * np.arange(439)
    year = station(tmp_path, temp=changed(AIR, (lost[:-1], np.nan)))
    assert [figures(text) for text in said(year, "gaps_filled")] == [[438]]
    assert figures(refused(tmp_path, temp=changed(AIR, (lost, np.nan))))[0] == 439


def test_a_missing_part_of_the_light_follows_from_the_other_two(tmp_path):
    dni, dhi = (800 * CLEARNESS + 20 * HEIGHT) * (HEIGHT > 0), 0.2 * ABOVE
    ghi, no_dni, no_dhi = dni * HEIGHT + dhi, run_of(3, 2, 9, 4), run_of(7, 5, 8, 7)
    ghi[no_dhi[0]] = dni[no_dhi[0]] * HEIGHT[no_dhi[0]] - 20
    holes = {"dni": changed(dni, (no_dni, np.nan)), "dhi": changed(dhi, (no_dhi, np.nan))}
    year = station(tmp_path, ghi=ghi, **holes)
    assert year.dni[no_dni] == approx(dni[no_dni])
    assert year.dhi[no_dhi] == approx([0, *dhi[no_dhi[1:]]])
    assert [figures(text) for text in said(year, "irradiance_derived")] == [[4, 2, 2], [7, 5, 5]]


def test_a_beam_that_is_worked_out_stays_within_what_the_sun_gives(tmp_path):
    """Dividing by the height of a sun on the horizon would turn any error into a blaze."""
    ghi = 0.5 * ABOVE + 10 * (HEIGHT > 0)
    dhi = changed(0.5 * ABOVE, (hour_of(6, 1, 12), 900), (hour_of(6, 2, 12), 100))
    year = station(tmp_path, ghi=changed(ghi, (hour_of(6, 2, 12), 1600)), dhi=dhi)
    assert year.dni[hour_of(6, 1, 12)] == 0
    assert year.dni[hour_of(6, 2, 12)] == approx(1367 / 1.014**2, rel=0.003)  # at 1.014 AU
    assert year.dni[(HEIGHT > 0) & (year.sun.height < 0.05)] == approx(10 / 0.05)


def two_hours_with(least, most):
    """Return two morning hours whose light above the air adds up to so many Wh/m²."""
    both = ABOVE + np.roll(ABOVE, -1)
    first = np.flatnonzero((both > least) & (both < most) & (HOUR < 11) & (DAY > 300))[0]
    return np.array([first, first + 1])


# Each case has its hours, their value, and whether that is an outage.
LIGHT_RUNS = {
    "a lone zero at noon": (run_of(6, 1, 12, 1), 0, False),
    "two zeros under a high sun": (run_of(6, 3, 11, 2), 0, True),
    "two zeros in just over 1 kWh/m²": (two_hours_with(1001, 1030), 0, True),
    "two zeros in just under 1 kWh/m²": (two_hours_with(850, 900), 0, False),
    "the noise of a dead sensor": (run_of(6, 5, 11, 2), [2.8, 2.9], True),
    "the faintest true light": (run_of(6, 7, 11, 2), [3.2, 3.4], False),
    "five steady hours": (run_of(6, 9, 8, 5), 400, False),
    "six steady hours": (run_of(6, 11, 8, 6), 400, True),
    "six steady hours at 31 W/m²": (run_of(6, 13, 8, 6), 31, True),
    "six steady hours at 30 W/m²": (run_of(6, 15, 8, 6), 30, False),
    "47 faint hours": (run_of(7, 1, 12, 47), 10, False),
    "48 faint hours": (run_of(7, 11, 12, 48), 10, True),
}
AIR_RUNS = {
    "a steady day": (run_of(5, 1, 0, 24), 17.5, False),
    "an hour more": (run_of(5, 5, 0, 25), 17.5, True),
    "a sudden zero": (run_of(3, 1, 3, 3), [7.5, 0, 7.5], True),
    "a quick frost": (run_of(3, 3, 3, 3), [6.5, 0, 6.5], False),
    "a frost that sets in at once": (run_of(3, 5, 3, 3), [9, 0, 1], False),
    "a frost that ends at once": (run_of(3, 7, 3, 3), [1, 0, 9], False),
    "zeros beside three dark hours": (run_of(4, 1, 10, 5), [1, 0, 0, 0, 1], True),
    "zeros beside two dark hours": (run_of(4, 3, 10, 4), [1, 0, 0, 1], False),
}


@pytest.fixture(scope="module")
def logged(tmp_path_factory):
    """The brightest hour has 1,000 W/m², so a dead sensor reads under 3."""
    dark = (run_of(4, 1, 11, 3), 0), (run_of(4, 3, 11, 2), 0), (hour_of(6, 21, 12), 1000)
    ghi = changed(0.5 * ABOVE, *dark, *(case[:2] for case in LIGHT_RUNS.values()))
    air = changed(AIR, *(case[:2] for case in AIR_RUNS.values()))
    return station(tmp_path_factory.mktemp("logged"), ghi=ghi, temp=air)


@pytest.mark.parametrize("case", LIGHT_RUNS)
def test_light_that_no_weather_could_make_is_filled_in(logged, case):
    hours, values, is_outage = LIGHT_RUNS[case]
    if is_outage:
        hours = hours[ABOVE[hours] > 300]
        assert logged.ghi[hours] == approx(0.5 * ABOVE[hours], rel=0.15)
    else:
        assert logged.ghi[hours] == approx(values)


@pytest.mark.parametrize("case", AIR_RUNS)
def test_air_that_no_weather_could_make_is_filled_in(logged, case):
    hours, values, is_outage = AIR_RUNS[case]
    assert np.allclose(logged.air[hours], values) != is_outage


def test_air_that_often_repeats_may_be_steady_for_longer(tmp_path):
    """Where each value lasts two hours, the limit is 60 hours more than a day."""
    kept, stuck = run_of(3, 1, 0, 82), run_of(9, 1, 0, 86)
    year = station(tmp_path, temp=changed(np.repeat(AIR[::2], 2), (kept, 9.5), (stuck, 20.5)))
    assert year.air[kept] == approx(9.5) and figures(said(year, "gaps_filled")[0])[0] == 86


def test_which_runs_of_beam_and_diffuse_light_are_outages(tmp_path):
    """Each outage has another length, so the count of hours in the notes tells them apart."""
    dni, dhi = (500 + 20 * HEIGHT) * (HEIGHT > 0), 0.15 * ABOVE
    stuck, steady = run_of(6, 1, 6, 12), run_of(6, 3, 6, 11)
    dni[stuck] = dni[steady] = 450
    dhi[stuck + 240] = dhi[steady + 240] = 150
    stalled, bright, dull = run_of(7, 1, 9, 6), run_of(7, 3, 9, 5), run_of(7, 5, 9, 7)
    for hours, clearness in ((stalled, 0.72), (bright, 0.72), (dull, 0.68)):
        dni[hours], dhi[hours] = 0, clearness * ABOVE[hours]
    # The beam is steady in these runs, while the other two columns say that it is not.
    doubted = [
        (run_of(8, 1, 10, 3), 300, 140),  # the only outage
        (run_of(8, 3, 10, 2), 300, 250),  # too short
        (run_of(8, 5, 10, 3), 300, 130),  # too small an error in all
        (run_of(8, 7, 10, 4), 500, 105),  # too small a share of the light
    ]
    for hours, beam, _ in doubted:
        dni[hours] = beam
    ghi = dni * HEIGHT + dhi
    for hours, _, more in doubted:
        ghi[hours] += more
    off = run_of(9, 1, 11, 2)  # the whole logger is off, so GHI is missing and no note counts these
    ghi[off] = dni[off] = dhi[off] = 0
    year = station(tmp_path, ghi=ghi, dni=dni, dhi=dhi)
    assert [figures(text)[0] for text in said(year, "irradiance_derived")] == [12 + 6 + 3, 12 + 6]
    assert year.dni[off].min() > 0 and year.dhi[off].min() > 0
    first = doubted[0][0]
    assert year.dni[first] == approx(300 + 140 / HEIGHT[first])
