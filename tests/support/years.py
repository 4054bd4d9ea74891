"""One real year of weather, written out again in other formats and spellings."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
from pytest import approx

from solarxl.functions import SOLAR_RESULT
from solarxl.weather import sources
from solarxl.weather.assemble import SiteKeys
from support.data import GREENSBORO, project

HOUR = pd.Timedelta(hours=1)
WHERE = {"latitude": 36.1, "longitude": -79.95, "utc_offset": -5}


@cache
def _greensboro():
    data, _ = pvlib.iotools.read_tmy3(GREENSBORO)
    frame = data[["ghi", "dni", "dhi", "temp_air"]].astype(float)
    return frame.set_axis(pd.date_range("2019-01-01", periods=8760, freq="h", name="time"))


def greensboro():
    """As pvlib reads it, each hour by its start in local standard time."""
    return _greensboro().copy()


def load(path, **given):
    return sources.load(sources.find(str(path), SiteKeys(**given), Path()))


def fraction(path, **keys):
    """A west-facing roof and a morning draw make the result sensitive to the clock."""
    system = {"people": 4, "azimuth": 250, "tilt": 45, "profile": "morning"}
    return SOLAR_RESULT(project(site=str(path), **system | keys), "solar_fraction")


def holds_greensboro(year):
    expected = greensboro()
    return np.allclose(year.ghi, expected.ghi, rtol=0, atol=0.01) and np.allclose(
        year.air, expected.temp_air
    )


def is_greensboro(path, **where):
    assert holds_greensboro(load(path, **where))
    return fraction(path, **where) == approx(fraction(GREENSBORO), abs=1e-5)
