"""Years made from monthly means, and the light on a collector."""

import csv

import numpy as np
import pandas as pd
import pvlib
import pytest
from pytest import approx
from support.data import GREENSBORO, columns, project, shared
from support.years import load

from solarxl import InputError, data
from solarxl import functions as f
from solarxl.engine.calendar import MONTH_OF_DAY, monthly_means
from solarxl.engine.optics import Optics
from solarxl.weather import plane, sources
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.sun import Place, quick_position
from solarxl.weather.synthetic import synthesise

TROMSO = {
    "latitude": 69.7,
    "monthly_ghi": [0.02, 0.35, 1.5, 3.2, 4.3, 4.7, 4.2, 2.9, 1.6, 0.55, 0.06, 0],
    "monthly_temp": [-4, -4, -3, 1, 5, 9, 12, 11, 7, 3, -1, -3],
}


@pytest.mark.parametrize("name", data.table("sites"))
def test_a_built_in_year_keeps_its_means(name):
    given, months, year = data.table("sites")[name], columns(f.SOLAR_WEATHER(name)), load(name)
    assert months["ghi_kwh_m2_day"] == approx(given["ghi"], abs=1e-3)
    assert months["air_temp"] == approx(given["temp"])
    assert min(months["mains_temp"]) > 0
    assert (year.dhi >= 0).all() and (year.dhi <= year.ghi + 1e-9).all() and year.ghi.max() < 1300


def test_every_published_climate_is_built_in():
    with shared("data/climates.csv").open(encoding="utf-8") as file:
        names = {row[0] for row in list(csv.reader(file))[1:]}
    assert names == set(data.table("sites"))


def test_a_year_is_the_same_each_time():
    climate = sources.find("Berlin", SiteKeys(), None)
    assert (synthesise(climate).ghi == synthesise(climate).ghi).all()


def test_dull_and_bright_days_come_in_runs_as_in_a_real_year():
    def spread_and_persistence(year):
        daily = year.ghi.reshape(365, 24).sum(axis=1)
        relative = daily / monthly_means(daily)[MONTH_OF_DAY]
        return relative.std(), np.corrcoef(relative[1:], relative[:-1])[0, 1]

    real = load(GREENSBORO)
    climate = sources.Climate(real.place, monthly_means(real.ghi) * 0.024, monthly_means(real.air))
    made, measured = spread_and_persistence(synthesise(climate)), spread_and_persistence(real)
    assert made[0] == approx(measured[0], rel=0.25)
    assert made[1] == approx(measured[1], abs=0.15)


def test_polar_night():
    table = project(**TROMSO, people=4)
    assert columns(f.SOLAR_WEATHER(table))["ghi_kwh_m2_day"] == approx(
        TROMSO["monthly_ghi"], abs=1e-3
    )
    months = columns(f.SOLAR_MONTHLY(table))
    assert months["collected_kwh"][11] == 0 < months["collected_kwh"][5]


def test_the_south_mirrors_the_north():
    ghi, temp = (list(data.table("sites")["Madrid"][key]) for key in ("ghi", "temp"))
    north = project(latitude=40, monthly_ghi=ghi, monthly_temp=temp, people=4)
    south = project(
        latitude=-40, monthly_ghi=ghi[6:] + ghi[:6], monthly_temp=temp[6:] + temp[:6], people=4
    )
    found = [f.SOLAR_RESULT(table, "solar_fraction") for table in (north, south)]
    assert found[1] == approx(found[0], abs=0.04)
    mains = [np.argmax(columns(f.SOLAR_WEATHER(table))["mains_temp"]) for table in (north, south)]
    assert (mains[0] - mains[1]) % 12 == 6
    assert "faces away" in f.SOLAR_CHECK(south, "azimuth", 180)


def test_on_the_equator_north_and_south_are_alike():
    table = project(latitude=0, monthly_ghi=[5] * 12, monthly_temp=[26] * 12, people=4, tilt=20)
    north, south = f.SOLAR_RESULT(table, "plane_kwh_m2", "azimuth", [[0, 180]])[0]
    assert north == approx(south, rel=0.02)


def test_means_that_the_sun_cannot_give_are_refused():
    with pytest.raises(InputError, match="more than the sun gives"):
        f.SOLAR_WEATHER(project(**TROMSO | {"latitude": -69.7}))


def test_the_sun_agrees_with_nrels_algorithm():
    year = load(GREENSBORO)
    times = pd.date_range("2018-01-01 05:30", periods=8760, freq="h", tz="UTC")
    exact = pvlib.solarposition.spa_python(times, 36.1, -79.95)["apparent_zenith"].to_numpy()
    assert year.sun.zenith[exact < 80] == approx(exact[exact < 80], abs=0.05)


@pytest.mark.parametrize(
    "place", [(18.5, 73.9, 5.5), (-13.8, -171.8, 13), (69.7, 19, 1), (-89.9, 0, -12), (0, 0, 0)]
)
def test_the_quick_sun_is_that_of_pvlibs_ephemeris_at_each_place(place):
    hours = np.arange(8760) + 0.25
    times = pd.Timestamp("2018-01-01", tz="UTC") + pd.to_timedelta(hours - place[2], "h")
    theirs, ours = (
        pvlib.solarposition.ephemeris(times, *place[:2]),
        quick_position(Place(*place), hours),
    )
    assert abs(ours.zenith - theirs["apparent_zenith"]).max() < 1e-5
    assert abs((ours.azimuth - theirs["azimuth"] + 180) % 360 - 180).max() < 1e-3


@pytest.mark.parametrize("sky", plane.SKIES)
@pytest.mark.parametrize(
    ("tilt", "azimuth", "tracking"),
    [(35, 180, False), (90, 75, False), (0, 180, True), (20, 170, True)],
)
def test_the_plane_agrees_with_pvlibs_transposition(sky, tilt, azimuth, tracking):
    year = load(GREENSBORO)
    ours = plane.light(year, plane.Mount(tilt, azimuth, tracking, 0.2, sky), Optics()).total
    sun = year.sun.zenith, year.sun.azimuth
    if tracking:
        turned = pvlib.tracking.singleaxis(*sun, tilt, azimuth, backtrack=False)
        tilt, azimuth = turned["surface_tilt"], turned["surface_azimuth"]
    theirs = pvlib.irradiance.get_total_irradiance(
        tilt, azimuth, *sun, year.dni, year.ghi, year.dhi, year.sun.extra, albedo=0.2, model=sky
    )["poa_global"]
    day = (year.sun.zenith < 89) & (year.dhi > 0)
    assert ours[day] == approx(theirs[day], abs=0.5)


def test_angle_modifiers_agree_with_pvlib():
    degrees = np.arange(0.0, 90, 7)
    normal, off, none = np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), 0 * degrees
    assert Optics(b0=0.2).beam(normal, off, none) == approx(pvlib.iam.ashrae(degrees, 0.2))
    table, flat = (1, 0.99, 0.97, 0.94, 0.9, 0.82, 0.65, 0.32, 0), (1,) * 9
    expected = pvlib.iam.interp(degrees, np.arange(0, 91, 10), [1, *table])
    assert Optics(table=table).beam(normal, none, off) == approx(expected)
    biaxial = Optics(transverse=table, longitudinal=flat)
    assert biaxial.beam(normal, off, none) == approx(expected)
    assert biaxial.beam(normal, none, off) == approx(1)
