"""Weather files that tests write for themselves, from a few rows to a whole year."""

import re
from functools import cache
from itertools import count

import numpy as np
import pandas as pd
import pvlib
import pytest

from solarxl import InputError
from solarxl.functions import SOLAR_WEATHER
from support.data import project
from support.years import load

TIMES = pd.date_range("2018-01-01", periods=8760, freq="h")
MONTH, DAY, HOUR = TIMES.month.to_numpy(), TIMES.day_of_year.to_numpy(), TIMES.hour.to_numpy()
GREENSBORO_AT = (36.1, -79.95, -5)
MONTH_NAMES = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()

_files = count()


def hour_of(month, day, hour=0):
    """Return the place of an hour in the year."""
    return TIMES.get_loc(pd.Timestamp(2018, month, day, hour))


def run_of(month, day, hour, length):
    """Return the places of so many hours in a row, which may go round New Year."""
    return (hour_of(month, day, hour) + np.arange(length)) % 8760


def sun_at(where, hours):
    """Return pvlib's sun at these hours since New Year, on the clock of the place."""
    times = TIMES[0].tz_localize("UTC") + pd.to_timedelta(hours - where[2], "h")
    return pvlib.solarposition.ephemeris(times, *where[:2])


@cache
def sun_height(where=GREENSBORO_AT):
    """Return the cosine of the zenith angle in the middle of each hour, or 0 at night."""
    zenith = sun_at(where, np.arange(8760) + 0.5)["apparent_zenith"].to_numpy()
    return np.maximum(np.cos(np.radians(zenith)), 0)


@cache
def above_the_air(where=GREENSBORO_AT):
    """Return the light on a level plane above the atmosphere, in W/m²."""
    return pvlib.irradiance.get_extra_radiation(DAY) * sun_height(where)


@cache
def mild_air():
    """Return temperatures like Greensboro's, of which no two in a row are the same."""
    return 14 - 11 * np.cos(2 * np.pi * (DAY - 15) / 365) - 4 * np.cos(np.pi * (HOUR - 3.2) / 12)


def saved(folder, text):
    """Save text under a new name, which holds no figure that a message could be mistaken for."""
    name = "".join(chr(ord("a") + int(digit)) for digit in str(next(_files)))
    path = folder / f"station_{name}.csv"
    path.write_text(text, "utf-8")
    return path


@cache
def _as_texts(numbers):
    """Most files share most of their columns, and writing numbers is slow."""
    return [f"{number:.10g}" for number in np.frombuffer(numbers).tolist()]


def as_rows(columns):
    """Return columns of numbers or of texts as CSV, with their headings."""
    cells = (
        column if isinstance(column, list) else _as_texts(np.asarray(column, float).tobytes())
        for column in columns.values()
    )
    return "\n".join(map(",".join, [columns, *zip(*cells, strict=True)]))


_CLOCK = {name: list(map(str, getattr(TIMES, name))) for name in ("month", "day", "hour")}


def year_file(folder, columns, where=GREENSBORO_AT):
    """Save a year in SAM's layout, in which each row starts its hour."""
    head = "Latitude,Longitude,Time Zone\n{},{},{}\n".format(*where)
    return saved(folder, head + as_rows(_CLOCK | columns))


def station(folder, where=GREENSBORO_AT, given=None, **columns):
    """Read a year that has a hazy sky and mild air, but for the columns that are given."""
    usual = {"ghi": 0.52 * above_the_air(where), "temp": mild_air()}
    return load(year_file(folder, usual | columns, where), **given or {})


def refusal(path, **keys):
    """Return the reason for which a file is refused."""
    with pytest.raises(InputError) as raised:
        SOLAR_WEATHER(project(site=str(path), **keys))
    return str(raised.value)


def figures(text):
    """Return the numbers in a message."""
    found = re.findall(r"(?<![\w.])-?\d+(?:,\d{3})*(?:\.\d+)?", str(text))
    return [float(number.replace(",", "")) for number in found]


def months_in(text):
    return re.findall(rf"\b({'|'.join(MONTH_NAMES)})", str(text))


def said(year, code):
    """Return the texts of a year's warnings and notes that have this code."""
    return [notice.text for notice in (*year.warnings, *year.notes) if notice.code == code]
