"""The world's monthly climate on a grid, and the height of its ground."""

from functools import cache
from typing import NamedTuple

import numpy as np

from solarxl import data
from solarxl.engine import Array
from solarxl.weather.places.position import Located

ERROR = 0.07  # of a year's irradiation, as the root mean square against real years
LAPSE = 0.0065  # K by which the air cools for each metre of height

_TOWN_SWAY = (3, 20)  # km up to which a town's elevation holds, and at which it has faded away
_MAP_EDGE = -84.9  # the latitude at which pvlib's map ends
_SOUTH_POLE = 2835  # m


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
    """Return a place's monthly means. Irradiation is NASA's, scaled to the Global Solar Atlas's year."""
    ghi = _interpolate("ghi", where) / 100 * _interpolate("ghi_scale", where) / 200
    return Months(ghi, _interpolate("temp", where) / 10, _interpolate("swing", where) / 10)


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
