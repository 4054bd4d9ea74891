"""The units of a weather file's columns, and the humidity, wind and sky that a pool needs.

The sizes of the units are from NIST SP 811.
"""

from datetime import datetime

import numpy as np
import pvlib
import pytest
from pytest import approx
from scipy.constants import Stefan_Boltzmann
from support.data import GREENSBORO, PVGIS, weather_file
from support.stations import (
    GREENSBORO_AT,
    HOUR,
    TIMES,
    above_the_air,
    as_rows,
    mild_air,
    said,
    saved,
    station,
    sun_height,
    year_file,
)
from support.years import WHERE, load

ABOVE, HEIGHT, AIR = above_the_air(), sun_height(), mild_air()
GHI, DHI, DNI = 0.52 * ABOVE, 0.52 * ABOVE - 500 * HEIGHT**2, 500 * HEIGHT
RIPPLE = np.sin(np.arange(8760) * 0.7)
WIND, DEW = 3 + RIPPLE, AIR - 5 + RIPPLE
BLACK = Stefan_Boltzmann * (AIR + 273.15) ** 4
SKY = 0.8 * BLACK

BTU_AN_HOUR, SQUARE_FOOT = 1055.056 / 3600, 0.3048**2
# The W/m² that one of each unit stands for, in a file of hours.
LIGHT = {
    "watts per sq m": 1,
    "Btu/hr/ft2": BTU_AN_HOUR / SQUARE_FOOT,
    "Btu/ft2": BTU_AN_HOUR / SQUARE_FOOT,
    "cal/cm2/min": 41840 / 60,
    "watt/m-2": 1,
    "Whr/m2": 1,
    "kWhr/m2/hour": 1000,
    "kJ/m2/h": 1 / 3.6,
    "MJ/m2/d": 1e6 / 86400,
    "kWh/m2/hr": 1000,
    "10 W/m2": 10,
    "kW/m": 1000,
}


@pytest.mark.parametrize(
    ("light", "degrees", "convert", "speed", "size"),
    [
        ([*LIGHT][:4], "tenths of a degree F", lambda c: 18 * c + 320, "knots", 1852 / 3600),
        ([*LIGHT][4:8], "°C*0.01", lambda c: 100 * c, "mph", 1609.344 / 3600),
        ([*LIGHT][8:], "K/100", lambda c: 100 * (c + 273.15), "0.1 m/s", 0.1),
    ],
)
def test_each_column_has_its_own_unit(tmp_path, light, degrees, convert, speed, size):
    sizes = [LIGHT[unit] for unit in light]
    columns = dict(zip("abcd", np.array([GHI, DNI, DHI, SKY]) / np.c_[sizes], strict=True))
    columns |= {"e": convert(AIR), "f": WIND / size, "g": convert(DEW)}
    named = "ghi=a ({}); dni=b ({}); dhi=c ({}); sky=d ({}); temp=e ({}); wind=f ({}); dew=g"
    year = load(year_file(tmp_path, columns), weather_columns=named.format(*light, degrees, speed))
    assert np.allclose([year.ghi, year.dni, year.dhi, year.air], [GHI, DNI, DHI, AIR], atol=1e-4)
    assert np.allclose(year.outdoors, [DEW, WIND, SKY], atol=1e-4)


def with_values(series, kept, dropped):
    """Return the series with odd values, and as it is to be read: the dropped ones bridged."""
    typed, hours = series.copy(), 100 * np.arange(1, 1 + len(kept) + len(dropped))
    typed[hours] = [*kept, *dropped]
    read, gaps = typed.copy(), hours[len(kept) :]
    read[gaps] = (series[gaps - 1] + series[gaps + 1]) / 2
    return typed, read


def test_relative_humidity_and_wind_at_two_metres(tmp_path):
    """pvlib has other constants for Magnus's formula. The wind's profile is FAO 56, equation 47."""
    humidity, read_humidity = with_values(60 + 30 * RIPPLE, [105], [105.5, 0])
    wind, read_wind = with_values(WIND, [0, 60], [-0.5, 60.5])
    sky, read_sky = with_values(SKY, [40, 600], [39.5, 600.5])
    named = {"weather_columns": "humidity=U"}  # which outranks a dew point that we would find
    found = station(tmp_path, given=named, U=humidity, td=DEW, WS2M=wind, longwave=sky).outdoors
    dew = np.minimum(pvlib.atmosphere.tdew_from_rh(AIR, read_humidity), AIR)
    assert np.allclose(found.dew_point, dew, rtol=0, atol=0.015)
    assert np.allclose(found.wind_speed * 4.87 / np.log(67.8 * 10 - 5.42), read_wind, rtol=1e-3)
    assert np.allclose(found.sky_radiation, read_sky)


def test_humidity_as_a_fraction_and_wind_as_two_components(tmp_path):
    share, read_share = with_values(0.6 + 0.3 * RIPPLE, [1.04, 0.0011], [])
    east, read_east = with_values(3 * RIPPLE, [-60, 60], [-60.5, 60.5])
    north, read_north = with_values(-WIND, [-60, 60], [-60.5, 60.5])
    sky = np.where(np.arange(8760) % 11 == 5, np.nan, SKY)  # under a tenth is missing
    found = station(tmp_path, RH=share, u10=east, v10=north, longwave=sky).outdoors
    dew = np.minimum(pvlib.atmosphere.tdew_from_rh(AIR, 100 * read_share), AIR)
    assert np.allclose(found.dew_point, dew, rtol=0.002, atol=0.015)
    assert np.allclose(found.wind_speed, np.sqrt(read_east**2 + read_north**2))
    assert np.allclose(found.sky_radiation, SKY, atol=1)


def damp_in(share, kelvin):
    """Return a dew point that is so far above the air in a share of the hours."""
    return np.where(np.arange(8760) % 200 < 200 * share, AIR + kelvin, DEW)


def steady_in(share):
    return np.where(np.arange(8760) % 100 < 100 * share, 2.0, WIND)


# In each set, the dew point, the wind and the sky are all just inside their bounds, or just outside.
PLAUSIBLE = {
    "dry and calm": (AIR - 34.5, 0.21 * WIND / 3, 0.46 * BLACK),
    "damp and steady": (damp_in(0.045, 5), steady_in(0.49), 1.04 * BLACK),
}
IMPLAUSIBLE = {
    "too damp and stormy": (damp_in(0.055, 3.1), 15.1 * WIND / 3, 1.06 * BLACK),
    "too dry, stuck and holed": (AIR - 35.5, steady_in(0.51), np.where(HOUR % 9, SKY, np.nan)),
}


@pytest.mark.parametrize("case", PLAUSIBLE)
def test_plausible_columns_are_used(tmp_path, case):
    dew, wind, sky = PLAUSIBLE[case]
    typed, wind = with_values(wind, [0, 60], [-0.5, 60.5])
    found = station(tmp_path, dew_point=dew, wind_speed=typed, longwave=sky).outdoors
    assert np.allclose(found, [np.minimum(dew, AIR), wind, sky])


@pytest.mark.parametrize("case", IMPLAUSIBLE)
def test_implausible_columns_are_passed_over(tmp_path, case):
    dew, wind, sky = IMPLAUSIBLE[case]
    found = station(tmp_path, dew_point=dew, wind_speed=wind, longwave=sky).outdoors
    assert [series is None for series in found] == [True] * 3


def test_beside_fahrenheit_a_dew_point_is_in_fahrenheit_and_wind_is_unknown(tmp_path):
    """The file has decimal commas, so its 41,125 is no 41125."""
    dew, read_dew = with_values(DEW, [-89.5], [-90.5, 40.5])
    columns = {"ghi": GHI, "temp_F": 1.8 * AIR + 32, "dew_point": (1.8 * dew + 32).round(3)}
    text = year_file(tmp_path, columns | {"wind": WIND}).read_text()
    found = load(saved(tmp_path, text.replace(",", ";").replace(".", ","))).outdoors
    assert np.allclose(found.dew_point, np.minimum(read_dew, AIR), atol=1e-3)
    assert found.wind_speed is None


def test_direct_light_on_the_level_gives_the_diffuse_as_the_rest(tmp_path):
    """Two sensors disagree a little, so that the direct light exceeds the whole at times."""
    direct = np.where(np.arange(8760) % 23, GHI - DHI, 1.09 * GHI + 19 * (GHI > 0))
    year = station(tmp_path, direct=direct)
    assert np.allclose(year.dhi, np.maximum(GHI - direct, 0))
    assert year.dates is None  # its rows have no year


def test_direct_light_that_often_exceeds_the_whole_faces_the_sun(tmp_path):
    lit = np.flatnonzero(GHI > 0)
    direct, odd = 0.6 * GHI, lit[:: int(1 / 0.022)]
    direct[odd] = 1.11 * GHI[odd] + 20.5
    assert np.allclose(station(tmp_path, direct=direct).dni, direct)


def test_a_running_total_is_read_in_the_order_of_time_and_may_start_again(tmp_path):
    total = GHI.reshape(365, 24).cumsum(axis=1).ravel()
    times = np.datetime_as_string(TIMES.to_numpy() + np.timedelta64(8, "h"), "m").tolist()
    columns = {"when": times, "sum": total, "temp": AIR}
    text = as_rows({heading: column[::-1] for heading, column in columns.items()})
    named = "time=when (UTC+3, start); ghi=sum (running total)"
    year = load(saved(tmp_path, text), weather_columns=named, **WHERE)
    assert np.allclose(year.ghi, GHI, atol=1e-4) and (year.notes, year.warnings) == ((), ())


def epw(folder, location, hours_later=0):
    rows = {
        "y": TIMES.year + 1,
        "m": TIMES.month,
        "d": TIMES.day,
        "h": HOUR + 1,
        "n": ["0,?"] * 8760,
    }
    rows |= {"t": np.roll(AIR, hours_later), "u": ["9,50,1e5,0,0,300"] * 8760}
    rows |= {name: np.roll(v, hours_later) for name, v in zip("abc", (GHI, DNI, DHI), strict=True)}
    head = f"LOCATION,{location},36.1,-79.95,-5,273\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n"
    return saved(folder, head + as_rows(rows).partition("\n")[2])


def test_an_epw_file_from_era5_is_on_its_stated_clock(tmp_path):
    year = load(epw(tmp_path, "Town,-,USA,ECMWF/ERA,1"), weather_columns="ghi=3")
    assert np.allclose(year.ghi, GHI) and [note.code for note in year.notes] == ["columns_fixed"]
    assert year.dates == (datetime(2019, 1, 1), datetime(2019, 12, 31, 23))


def test_a_typical_year_has_no_dates_of_its_own():
    assert load(GREENSBORO).dates is None


def test_an_epw_file_from_pvgis_needs_no_mending_of_its_clock():
    assert not said(load(weather_file(f"{PVGIS}.epw")), "clock_mended")


def test_an_older_epw_file_from_pvgis_is_in_utc(tmp_path):
    year = load(epw(tmp_path, "unknown,-,unknown,ECMWF/ERA,unknown", hours_later=5))
    assert np.allclose(year.ghi, GHI) and year.notes == () and year.place == GREENSBORO_AT


@pytest.mark.parametrize("days", [4, 6])
def test_pvgis_may_have_no_light_in_a_fiftieth_of_its_sunshine(tmp_path, days):
    """A day of late June has 1/262 of the year's light above the air at this latitude."""
    dark = np.isin(TIMES.day_of_year, 170 + 2 * np.arange(days))
    text = year_file(tmp_path, {"ghi": GHI * ~dark, "temp": AIR}).read_text()
    text = text.replace("Zone\n", "Zone,Source\n").replace(",-5\n", ",-5,PVGIS\n", 1)
    year = load(saved(tmp_path, text))
    assert year.ghi[dark].sum() == approx(0 if days == 4 else GHI[dark].sum(), rel=0.01)
    assert len(said(year, "dark_days")) == (days == 4) != len(said(year, "gaps_filled"))
