"""Dew point, wind and sky: from every format that has them, and never a cause for refusal."""

import numpy as np
import pvlib
import pytest
from pytest import approx
from support.data import GREENSBORO, PVGIS, READ_BY_SAM, weather_file
from support.years import WHERE, greensboro, holds_greensboro, load

from solarxl.engine.calendar import monthly_means
from solarxl.weather import sources
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.year import Outdoors


@pytest.fixture(scope="module")
def tmy3():
    return pvlib.iotools.read_tmy3(GREENSBORO)[0].set_axis(greensboro().index)


def test_tmy3_and_epw_are_as_pvlib_reads_them(tmy3):
    path = weather_file("UKR_KC_Kyiv.333450_TMYx.2009-2023.epw")
    epw = pvlib.iotools.read_epw(path)[0]
    for found, table in ((load(GREENSBORO).outdoors, tmy3), (load(path).outdoors, epw)):
        assert np.allclose(found.dew_point, np.minimum(table.temp_dew, table.temp_air))
        assert np.allclose(found.wind_speed, table.wind_speed)
    assert np.allclose(load(path).outdoors.sky_radiation, epw.ghi_infrared)


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("12839.tm2", 2),
        (f"{PVGIS}.csv", 3),
        (f"{PVGIS}.json", 3),
        ("dwd_try2015_aachen.dat.gz", 3),
        ("sam_fargo_mts1_60_tmy.csv", 2),
        ("open_meteo_minnesota.csv.gz", 2),
        ("renewables_ninja_copenhagen.csv.gz", 0),
    ],
)
def test_each_format_gives_what_it_has(name, count):
    found = load(weather_file(name)).outdoors
    assert [series is not None for series in found] == [place < count for place in range(3)]


@pytest.mark.parametrize(
    ("humidity", "wind", "named"),
    [("Rel. humidity (%)", "wind_speed_kmh", None), ("U", "F", "humidity=U (%); wind=F km/h")],
)
def test_a_table_with_relative_humidity(path, tmy3, humidity, wind, named):
    more = {humidity: tmy3.relative_humidity, wind: tmy3.wind_speed * 3.6}
    greensboro().assign(**more).to_csv(path)
    found = load(path, weather_columns=named, **WHERE).outdoors
    assert monthly_means(found.dew_point) == approx(monthly_means(tmy3.temp_dew.values), abs=0.6)
    assert np.allclose(found.wind_speed, tmy3.wind_speed)


@pytest.mark.parametrize("junk", ["calm", "", 0, -999, 99.9, np.arange(8760) % 90 + 70])
def test_an_unusable_column_is_none_and_nothing_is_said(path, junk):
    greensboro().assign(dew_point=junk, wind_speed=junk, longwave=junk).to_csv(path)
    year = load(path, **WHERE)
    assert holds_greensboro(year) and year.outdoors == Outdoors() and not year.warnings


def test_a_places_dew_point_is_near_real_years():
    errors = []
    for name in READ_BY_SAM:
        file = sources.find(str(weather_file(name)), SiteKeys(), None)
        there = sources.place(None, SiteKeys(*sources.load(file).place))
        errors.append(sources.monthly_dew_point(there) - sources.monthly_dew_point(file))
    assert 0 < np.sqrt(np.mean(np.square(errors))) < 2.6  # the uncorrected grid's published error


def test_a_high_town_is_not_given_the_damp_of_the_lowlands():
    bogota = sources.place("Bogota", SiteKeys())
    assert (sources.monthly_dew_point(bogota) < np.array(bogota.temp) - 3).all()
    assert sources.load(bogota).outdoors == Outdoors()
