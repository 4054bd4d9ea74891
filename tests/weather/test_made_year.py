"""A year that is made from monthly means follows the papers that docs/places.md names."""

from functools import cache

import numpy as np
import pvlib
import pytest
from pytest import approx
from scipy.optimize import brentq
from support.data import columns, project
from support.stations import DAY, HOUR, MONTH, above_the_air, figures, months_in, sun_at
from support.years import load

from solarxl import InputError, data
from solarxl.functions import SOLAR_WEATHER
from solarxl.weather import sources
from solarxl.weather.sun import Place

EQUATOR = (0, 0, 0)
DAYS_IN = np.bincount(MONTH)[1:] // 24


def by_month(hourly):
    return np.bincount(MONTH, hourly)[1:] / (24 * DAYS_IN)


def by_day(hourly):
    return hourly.reshape(365, 24).sum(axis=1)


def most_sunshine(where):
    """Return each month's irradiation above the atmosphere, in kWh/m² a day."""
    return by_month(above_the_air(where)) * 24 / 1000


@cache
def made(clearness, temp=20.0, where=EQUATOR):
    """No function gives the hours of diffuse light, so this takes the year itself."""
    ghi, temp = np.multiply(clearness, most_sunshine(where)), np.broadcast_to(temp, 12)
    return sources.load(sources.Climate(Place(*where), tuple(ghi), tuple(temp)))


def above(year):
    return year.sun.extra * year.sun.height


def daily_clearness(year):
    return by_day(year.ghi) / by_day(above(year))


@cache
def solar_time(where=EQUATOR):
    """Return the angle since solar midnight in the middle of each hour."""
    return sun_at(where, np.arange(8760) + 0.5)["solar_time"].to_numpy() * np.pi / 12


def harmonics(air, where=EQUATOR):
    """Return the amplitude and phase of the day's first four harmonics, as complex numbers.

    The hours of sunrise and sunset are left out, as they stand for the middle of their lit part.
    """
    kept = ~np.isin(HOUR, (5, 6, 17, 18))
    angles = np.outer(solar_time(where)[kept], np.arange(1, 5))
    waves = np.column_stack([np.cos(angles), np.sin(angles), np.ones(kept.sum())])
    fit = np.linalg.lstsq(waves, air[kept])[0]
    return fit[:4] + 1j * fit[4:8]


def bendt(mean, shares):
    """Return quantiles of Bendt et al. (1981), up to the clearest day of Hollands & Huget (1983).

    These are equations 2.9.4 to 2.9.6 in Duffie and Beckman.
    """
    low, high = 0.05, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8

    def quantiles(gamma):
        return np.log((1 - shares) * np.exp(gamma * low) + shares * np.exp(gamma * high)) / gamma

    return quantiles(brentq(lambda gamma: quantiles(gamma).mean() - mean, -60, 61))


@pytest.mark.parametrize("clearness", [0.2, 0.3, 0.6])
def test_the_days_of_each_month_have_bendts_distribution(clearness):
    """What a day's clearest hours cannot hold goes to the other days, so a few are a little off."""
    days = daily_clearness(made(clearness))
    for month, length in enumerate(DAYS_IN, 1):
        expected = bendt(clearness, (np.arange(length) + 0.5) / length)
        errors = abs(np.sort(days[MONTH[::24] == month]) / expected - 1)
        assert errors.max() < 0.06 and np.median(errors) < 0.015


@pytest.mark.parametrize("clearness", [0.02, 0.06, 0.8])
def test_a_month_beyond_bendts_range_keeps_its_mean_and_still_has_unlike_days(clearness):
    year = made(clearness)
    days = daily_clearness(year)
    assert by_month(year.ghi) * 0.024 == approx(clearness * most_sunshine(EQUATOR), rel=1e-6)
    assert 0 < days.min() < 0.9 * clearness and days.max() > 1.05 * clearness


def test_the_clearest_hours_have_85_percent_of_the_light_above_the_air():
    """The brightest hours of real years have 74 to 85 %."""
    year = made(0.7)
    lit = above(year) > 0
    assert (year.ghi[lit] / above(year)[lit]).max() == approx(0.85)
    assert year.ghi[lit].min() > 0 and not year.ghi[~lit].any()


@pytest.mark.parametrize("latitude", [0, 45])
def test_the_mean_day_has_the_shape_of_collares_pereira_and_rabl(latitude):
    """An hour's clearness is in proportion to a + b cos ω (Duffie and Beckman, equation 2.13.2)."""
    where = (latitude, 0, 0)
    year, angle = made(0.45, where=where), solar_time(where) - np.pi
    declination = pvlib.solarposition.declination_spencer71(DAY)
    sunset = np.arccos(-np.tan(np.radians(latitude)) * np.tan(declination))
    a = 0.409 + 0.5016 * np.sin(sunset - np.pi / 3)
    b = 0.6609 - 0.4767 * np.sin(sunset - np.pi / 3)
    shape = (a + b * np.cos(angle)) * above(year)
    expected = shape * np.repeat(by_day(year.ghi) / by_day(shape), 24)
    for hours in ([7, 8, 15, 16], [9, 10, 13, 14], [11, 12]):
        chosen = np.isin(HOUR, hours)
        assert year.ghi[chosen].sum() == approx(expected[chosen].sum(), rel=0.03)


@pytest.mark.parametrize(("dullest", "clearest"), [(0.2, 0.35), (0.35, 0.55)])
def test_passing_cloud_has_the_spread_of_graham_and_hollands(dullest, clearest):
    """Their hours scatter by σ = 0.16 sin(π K / 0.9), and each follows the last by 0.54.

    The step from one hour to the next then has a variance of 2 σ² (1 - 0.54).
    """
    year = made(0.4)
    days = daily_clearness(year)
    hours = (year.ghi / np.maximum(above(year), 1)).reshape(365, 24)[:, 9:15]
    sigma = 0.16 * np.sin(np.pi * days / 0.9)
    steps = (np.diff(hours) / sigma[:, None])[(days > dullest) & (days < clearest)]
    assert (steps - steps.mean(axis=0)).std() == approx(np.sqrt(2 * (1 - 0.54)), rel=0.08)


def test_the_air_has_the_daily_wave_of_erbs():
    """Erbs, Klein and Beckman (1983) give four harmonics, and a daily range of 25.8 K - 5.21."""
    air, swing = made(0.6).air, 25.8 * 0.6 - 5.21
    wave = (0.4632, 3.805), (0.0984, 0.360), (0.0168, 0.822), (0.0138, 3.513)
    expected = [swing * size * np.exp(1j * phase) for size, phase in wave]
    assert harmonics(air) == approx(expected, rel=0.03)


def test_a_dull_climate_keeps_a_daily_range_of_2_kelvin():
    """There the range of Erbs et al. would be 0."""
    assert abs(harmonics(made(0.2).air)[0]) == approx(0.4632 * 2, rel=0.03)


def test_a_built_in_site_has_its_own_daily_range():
    year, site = load("Madrid"), data.table("sites")["Madrid"]
    found = abs(harmonics(year.air, tuple(year.place))[0])
    assert found == approx(0.4632 * np.average(site["swing"], weights=DAYS_IN), rel=0.02)


def test_half_of_a_days_range_follows_its_sunshine():
    year = made(0.45)
    air = year.air.reshape(365, 24)
    afternoon = air[:, 14] - (air[:, 5] + air[:, 23]) / 2
    slope, level = np.polyfit(daily_clearness(year) / 0.45, afternoon, 1)
    assert slope == approx(level, rel=0.15)


def test_warm_and_cold_spells_last_a_few_days():
    """Days lie about 2 K from their month's mean, and follow each other more than sunshine does."""
    days = by_day(made(0.45).air) / 24 - 20
    assert 1.4 < days.std() < 2
    assert np.corrcoef(days[1:], days[:-1])[0, 1] == approx(0.75, abs=0.07)


def test_the_seasons_pass_smoothly_through_the_middle_of_each_month():
    """Where the means rise by 3 K a month, the air rises by 3 K between the months' middles."""
    means = (0.0, 3.0, 6.0, 9.0, 12.0, 15.0, 18.0, 15.0, 12.0, 9.0, 6.0, 3.0)
    seasons = made(0.45, means).air - made(0.45, 0.0).air
    middles = np.cumsum(DAYS_IN) * 24 - DAYS_IN * 12
    line = np.interp(np.arange(8760) + 0.5, middles, means, period=8760)
    assert seasons == approx(line + (means - by_month(line))[MONTH - 1], abs=1e-6)


@pytest.mark.parametrize(("temp", "ground"), [(0.0, 0.2), (-2.5, 0.45), (-5.0, 0.7), (-20.0, 0.7)])
def test_light_that_snow_sends_back_is_diffuse(temp, ground):
    """Between a ground of reflectance ρ and a sky of 0.1, light is multiplied by 1 / (1 - 0.1 ρ).

    The correlation of Erbs et al. (1982) holds for bare ground, of 0.2.
    """
    year = made(0.6, temp)
    bare = year.ghi * (1 - 0.1 * ground) / (1 - 0.1 * 0.2)
    beam = pvlib.irradiance.erbs(bare, year.sun.zenith, DAY)["dni"]
    assert np.allclose(year.dni, beam) and np.allclose(year.dhi, year.ghi - beam * year.sun.height)


@pytest.mark.parametrize("name", ["Lisbon", "Phoenix", "Nairobi"])
def test_a_built_in_site_keeps_its_diffuse_light(name):
    """It gains a little, as all the light of a sun on the horizon is diffuse."""
    found = columns(SOLAR_WEATHER(name))["dhi_kwh_m2_day"]
    assert found == approx(data.table("sites")[name]["dhi"], abs=0.015)


def test_beam_and_diffuse_add_up_and_a_sun_below_3_degrees_has_no_beam():
    year = load("Phoenix")
    assert np.allclose(year.dni * year.sun.height + year.dhi, year.ghi)
    assert not year.dni[year.sun.zenith >= 87].any()
    assert year.dni[(year.sun.zenith > 86) & (year.sun.zenith < 87)].any()


def own_climate(latitude, ghi):
    return project(latitude=latitude, monthly_ghi=list(ghi), monthly_temp=[10] * 12)


@pytest.mark.parametrize("more", [-0.03, 0.03])
def test_a_month_may_have_nine_tenths_of_the_light_above_the_air_and_some_twilight(more):
    most = most_sunshine(EQUATOR)
    ghi = [*most[:3] / 2, round(0.9 * most[3] + 0.1 + more, 2), *most[4:] / 2]
    if more < 0:
        assert columns(SOLAR_WEATHER(own_climate(0, ghi)))["ghi_kwh_m2_day"] == approx(ghi)
        return
    with pytest.raises(InputError) as raised:
        SOLAR_WEATHER(own_climate(0, ghi))
    assert months_in(raised.value)[0] == "Apr" and ghi[3] in figures(raised.value)


def test_a_polar_night_may_have_twilight_which_comes_around_noon():
    where = (78, 0, 0)
    ghi = [*most_sunshine(where)[:11] * 0.4, 0.09]
    year = sources.load(sources.Climate(Place(*where), tuple(ghi), (-5.0,) * 12))
    day = year.ghi[MONTH == 12].reshape(31, 24).mean(axis=0)
    assert day.sum() == approx(90) and day.argmax() in (11, 12)
    assert not day[:5].any() and not day[19:].any() and not year.dni[MONTH == 12].any()
    with pytest.raises(InputError, match="Dec"):
        SOLAR_WEATHER(own_climate(78, [*ghi[:11], 0.11]))


@pytest.mark.parametrize("site", ["Helsinki", "Suva"])
def test_the_sun_of_an_hour_is_in_the_middle_of_its_lit_part(site):
    """We step through sunrise and sunset with pvlib. The sun moves by 1° in about 4 minutes."""
    year = load(site)
    hours = np.flatnonzero(np.isin(DAY, (1, 80, 172, 266, 365)))
    moments = hours[:, None] + (np.arange(60) + 0.5) / 60
    lit = sun_at(year.place, moments.ravel())["apparent_zenith"].to_numpy().reshape(-1, 60) < 90
    partly = lit.any(axis=1) & ~lit.all(axis=1)
    middles = np.where(partly, (moments * lit).sum(axis=1) / lit.sum(axis=1).clip(1), hours + 0.5)
    expected = sun_at(year.place, middles)["azimuth"].to_numpy()
    error = abs((year.sun.azimuth[hours] - expected + 180) % 360 - 180)
    assert partly.sum() >= 9 and error[partly].max() < 1 and error[~partly].max() < 0.001
    assert np.allclose(year.sun.extra, pvlib.irradiance.get_extra_radiation(DAY), rtol=1e-9)
