"""The world's monthly climate on a grid, and the height of its ground."""

from functools import cache
from typing import NamedTuple

import numpy as np

from solarxl import data
from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_DAYS, monthly_means
from solarxl.weather.places.position import Located

ERROR = 0.07  # of a year's irradiation, as the root mean square against real years
LAPSE = 0.0065  # K by which the air cools for each metre of height

_TOWN_SWAY = (3, 20)  # km up to which a town's elevation holds, and at which it has faded away
_MAP_EDGE = -84.9  # the latitude at which pvlib's map ends
_SOUTH_POLE = 2835  # m

# The correction of the seasons. Its three constants were fitted to 148 series of measured months.
_CLEARNESS_POWER, _SWING_POWER, _LOW_SUN = 0.68, 0.23, 0.23
_LEAST_SWING = 2.0  # K: a smaller daily range, as over the sea, says nothing about the clouds
_SOLAR_CONSTANT = 1.367  # kW/m²


class Months(NamedTuple):
    """A place's means in each of 12 months."""

    ghi: Array  # kWh/m² a day
    sea_level_temp: Array  # °C that the air would have at sea level
    swing: Array  # K, the daily range of temperature


@cache
def _layer(name: str) -> Array:
    """Load one layer of the grid, with rows from the south and columns from 180° W.

    The file holds the differences between neighbouring columns.
    """
    return data.array("grid", name).cumsum(axis=-1, dtype=np.int16)


def _interpolate(name: str, where: Located) -> Array:
    """Interpolate a layer at a position, bilinearly between the centres of its cells.

    It wraps across the date line, and is held level beyond the last row. A layer with an odd number
    of rows holds the cells' corners instead, from pole to pole.
    """
    layer = _layer(name)
    rows, columns = layer.shape[-2:]
    cells, inset = (rows - 1, 0.0) if rows % 2 else (rows, 0.5)
    y = min(max((where.latitude + 90) / 180 * cells - inset, 0), rows - 1)
    x = (where.longitude + 180) / 360 * columns - inset
    south, west = min(int(y), rows - 2), int(np.floor(x))
    corners = layer[..., south : south + 2, [west % columns, (west + 1) % columns]]
    return corners @ [west + 1 - x, x - west] @ [south + 1 - y, y - south]


def months(where: Located) -> Months:
    """Return a place's monthly means.

    Irradiation is NASA's, scaled to the Global Solar Atlas's year and corrected in its seasons.
    """
    ghi = _interpolate("ghi", where) / 100 * _interpolate("ghi_scale", where) / 200
    swing = _interpolate("swing", where) / 10
    return Months(
        _correct_seasons(ghi, swing, where.latitude), _interpolate("temp", where) / 10, swing
    )


def _correct_seasons(ghi: Array, swing: Array, latitude: float) -> Array:
    """Share a year's irradiation out again among its months, and keep its total.

    NASA's grid is too bright under a low sun. A month loses light if its sun is low, or if its
    daily range of temperature is small, which is a sign of cloud.
    """
    above, noon_height = _sun_by_month(latitude)
    above = np.maximum(above, ghi)  # in the polar night, the only light is twilight
    shares = (
        above ** (1 - _CLEARNESS_POWER)
        * ghi**_CLEARNESS_POWER
        * np.maximum(swing, _LEAST_SWING) ** _SWING_POWER
        * np.exp(-_LOW_SUN * (1 - noon_height) ** 2)
    )
    return shares * (ghi @ MONTH_DAYS) / (shares @ MONTH_DAYS)


def _sun_by_month(latitude: float) -> tuple[Array, Array]:
    """Return each month's kWh/m² a day above the atmosphere, and the sine of the sun's noon height.

    The equations are 1.6.1 and 1.10.3 of Duffie & Beckman (2013).
    """
    turn, north = 2 * np.pi * np.arange(1, 366) / 365, np.radians(latitude)
    declination = np.radians(23.45) * np.sin(turn + 2 * np.pi * 284 / 365)
    sines, cosines = np.sin(north) * np.sin(declination), np.cos(north) * np.cos(declination)
    sunset = np.arccos(np.clip(-sines / cosines, -1, 1))
    normal = _SOLAR_CONSTANT * (1 + 0.033 * np.cos(turn))
    above = 24 / np.pi * normal * (cosines * np.sin(sunset) + sunset * sines)
    return monthly_means(above), monthly_means(np.maximum(sines + cosines, 0))


def dew_point(where: Located, air: Array, swing: Array | None = None) -> Array:
    """Return the monthly dew point in °C at a place whose air has these monthly means.

    ``swing`` is the air's daily range, or None to take the grid's. Dew falls once the night cools
    air to its dew point, which therefore stays near or below the night's lowest temperature. That
    limit corrects the grid for a place above its surroundings, and where the grid is too damp.
    """
    nights = air - (_interpolate("swing", where) / 10 if swing is None else swing) / 2
    return np.minimum(_interpolate("dew", where) / 10, nights)


def relief(where: Located) -> float:
    """Return the metres from the lowest to the highest ground within about 25 km."""
    return float(_interpolate("relief", where)) * 100


def ground(where: Located) -> float | None:
    """Return the mean height in m of the 9 km around, from pvlib's map, or None on the open sea."""
    from pvlib.location import lookup_altitude

    if where.latitude < _MAP_EDGE:
        edge = lookup_altitude(_MAP_EDGE, where.longitude)
        return float(np.interp(where.latitude, (-90, _MAP_EDGE), (_SOUTH_POLE, edge)))
    return lookup_altitude(where.latitude, where.longitude) or None  # no land is at exactly 0


def elevation(ground: float | None, of_town: float, away: float) -> float:
    """Estimate the elevation in m of a spot ``away`` km from a town whose elevation is ``of_town``.

    The town's figure counts nearby, because people build lower than the mean of the hills around.
    By a coast the map's mean, ``ground``, takes in the sea floor, so it counts only down to sea
    level or to the town's level if that is lower.
    """
    mapped = max(ground or 0.0, min(of_town, 0.0))
    return float(round(np.interp(away, _TOWN_SWAY, (of_town, mapped))))
