"""The sun, sky and lit ground that a horizon and the row in front hide from a collector.

Both kinds of shade are computed for each direction that light comes from, so what both hide is lost
only once. Vectors have three rows: east, north and up.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, Num
from solarxl.weather.year import Weather

_BAND = 6.5  # degrees: the height of the bright band at the horizon (Perez et al. 1987)
_BEARINGS = np.arange(1.25, 360, 2.5)
_HEIGHTS = (np.arange(12) + 0.5) / 12  # of the way up a strip of sky
_MOMENTS = np.radians(np.arange(-6.25, 7.5, 2.5))  # the Earth's turn from the middle of an hour
_TURNS = np.radians(np.arange(-90, 91, 10))  # of a tracker, between which its view is interpolated


class Shade(NamedTuple):
    """A horizon, and rows of collectors that shade each other.

    The rows are long and of equal size, and no row shades the front one.
    """

    horizon: tuple[float, ...] = ()  # degrees high, at even steps clockwise from north
    rows: float = 1.0
    spacing: float = 1.0  # the rows' pitch over the collector's length

    def height(self, bearing: Array) -> Array:
        """Return the horizon's height in degrees at compass bearings in degrees."""
        heights = self.horizon or (0.0,)
        return np.interp(bearing, np.arange(len(heights)) * 360 / len(heights), heights, period=360)

    def caught(self, normal: Array, level: Array) -> Array:
        """Return the share of a ray's light that the mean row catches, for each m² of collector.

        ``normal`` is the cosine of the ray's angle of incidence on the collector, and ``level``
        that on the plane that the rows stand on. A row behind another catches no more than falls on
        one pitch of that plane.
        """
        facing = np.maximum(normal, 0)
        if self.rows == 1:
            return facing
        behind = np.minimum(facing, np.abs(level) * self.spacing)
        return behind + (facing - behind) / self.rows


OPEN = Shade()


def sun_share(weather: Weather, horizon: tuple[float, ...]) -> Array:
    """Return the share of each hour's sunshine that comes from above the horizon."""
    latitude, sun = np.radians(weather.place.latitude), weather.sun.vector
    pole = np.array([[0], [np.cos(latitude)], [np.sin(latitude)]])
    fixed, ahead = pole * (pole * sun).sum(axis=0), np.cross(pole, sun, axis=0)
    east, north, up = np.stack(
        [fixed + (sun - fixed) * np.cos(turn) + ahead * np.sin(turn) for turn in _MOMENTS], axis=1
    )
    limit = np.sin(np.radians(Shade(horizon).height(np.degrees(np.arctan2(east, north)))))
    hidden = ((up > 0) & (up <= limit)).sum(axis=0)
    return 1 - hidden / np.maximum((up > 0).sum(axis=0), 1)


def sky_shares(shade: Shade, axes: Array, turn: Array | None) -> tuple[Num, Num]:
    """Return the shares of the light that shade leaves: from the sky's dome, and from its horizon band.

    ``axes`` begins with the collector's normal and its level axis. A tracker turns from the first
    towards the second by ``turn`` radians, which is None for a fixed collector.
    """
    if turn is None:
        normals, level = axes[:1], np.array([0.0, 0.0, 1.0])
    else:
        normals = np.outer(np.cos(_TURNS), axes[0]) + np.outer(np.sin(_TURNS), axes[1])
        level = axes[0]

    def share(ceiling: float) -> Num:
        seen, whole = _patches(shade.horizon, ceiling), _patches((), ceiling)
        left = shade.caught(normals @ seen, level @ seen).sum(axis=1)
        shares = left / np.maximum(np.maximum(normals @ whole, 0).sum(axis=1), 1e-12)
        return float(shares[0]) if turn is None else np.interp(turn, _TURNS, shares)

    return share(90.0), share(_BAND)


@lru_cache(maxsize=128)
def _patches(horizon: tuple[float, ...], ceiling: float) -> Array:
    """Return vectors to patches of sky between the horizon and a height of ``ceiling`` degrees.

    Each vector's length is in proportion to the size of its patch.
    """
    floor = np.minimum(Shade(horizon).height(_BEARINGS), ceiling)
    height = np.radians(floor + np.outer(_HEIGHTS, ceiling - floor))
    bearing, flat = np.radians(_BEARINGS), np.cos(height)
    vectors = np.array([flat * np.sin(bearing), flat * np.cos(bearing), np.sin(height)])
    return (vectors * flat * (ceiling - floor)).reshape(3, -1)


def level_sky_share(horizon: tuple[float, ...]) -> float:
    """Return the share of the dome's light that still falls on level ground behind a horizon."""
    return float(_patches(horizon, 90.0)[2].sum() / _patches((), 90.0)[2].sum())


def ground_view(shade: Shade, open_view: Num) -> Num:
    """Return the rows' mean view factor to lit ground, given that of one row in the open.

    The rows' shadows are taken to cover as much ground as the rows have area.
    """
    if shade.rows == 1:
        return open_view
    from pvlib.bifacial.utils import vf_row_ground_2d_integ

    slope, cover = np.degrees(np.arccos(1 - 2 * open_view)), 1 / shade.spacing
    behind = vf_row_ground_2d_integ(slope, cover) * max(1 - cover, 0)
    return behind + (open_view - behind) / shade.rows
