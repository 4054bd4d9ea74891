"""The position of the sun, from pvlib."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import HOURS

_NEW_YEAR = np.datetime64("2018-01-01T00:00:00")  # a Monday, half-way between leap years
_TIMES = np.arange(-96, HOURS + 96) + 0.5  # UTC, with room for any clock at both ends


class Place(NamedTuple):
    """A position in degrees north and east, with the hours by which its standard time is ahead of UTC."""

    latitude: float
    longitude: float
    utc_offset: float


@dataclass(frozen=True, eq=False)
class Sun:
    """The sun at a series of times."""

    zenith: Array  # degrees, with refraction
    azimuth: Array  # degrees clockwise from north
    extra: Array  # W/m² above the atmosphere, on a plane that faces the sun

    @cached_property
    def vector(self) -> Array:
        """The unit vector to the sun, in three rows: east, north and up."""
        zenith, azimuth = np.radians(self.zenith), np.radians(self.azimuth)
        flat = np.sin(zenith)
        return np.array([flat * np.sin(azimuth), flat * np.cos(azimuth), np.cos(zenith)])

    @cached_property
    def height(self) -> Array:
        """The cosine of the zenith angle, or 0 at night."""
        return np.maximum(self.vector[2], 0)

    def hour_angle(self, latitude: float) -> Array:
        """Return the hour angle in radians, which is positive after solar noon."""
        east, north, up = self.vector
        phi = np.radians(latitude)
        return np.arctan2(-east, up * np.cos(phi) - north * np.sin(phi))


def position(place: Place, hours: Array) -> Sun:
    """Return the sun at times that are given in hours of local standard time since New Year."""
    import pandas as pd
    from pvlib import irradiance, solarposition

    seconds = np.round((hours - place.utc_offset) * 3600).astype("timedelta64[s]")
    times = pd.DatetimeIndex(_NEW_YEAR + seconds, tz="UTC")
    found = solarposition.ephemeris(times, _off_the_pole(place), place.longitude)
    extra = irradiance.get_extra_radiation(hours // 24 % 365 + 1)
    return Sun(found["apparent_zenith"].to_numpy(), found["azimuth"].to_numpy(), extra)


def _off_the_pole(place: Place) -> float:
    """Return the latitude, kept just off the poles, where a compass bearing has no meaning."""
    return float(np.clip(place.latitude, -89.999, 89.999))


class _Orbit(NamedTuple):
    """The part of the sun's position that is the same at all places, in radians at ``_TIMES``."""

    declination: Array
    hour_angle: Array  # at Greenwich, growing through the year
    extra: Array  # on each day


@cache
def _orbit() -> _Orbit:
    """Compute the orbit from the sun at the North Pole, where its elevation is its declination."""
    import pandas as pd
    from pvlib import irradiance, solarposition

    times = pd.DatetimeIndex(_NEW_YEAR + (_TIMES * 3600).astype("timedelta64[s]"), tz="UTC")
    found = solarposition.ephemeris(times, 90, 0)
    return _Orbit(
        np.radians(found["elevation"].to_numpy()),
        np.unwrap(np.radians(15 * found["solar_time"].to_numpy() - 180)),
        irradiance.get_extra_radiation(np.arange(1, 366)),
    )


def quick_position(place: Place, hours: Array) -> Sun:
    """Return the sun as ``position`` does, in a fifth of the time.

    The ephemeris is run once, and then turned to each place. The two functions differ by about
    1e-6°, which would move the last digits of saved results. So this one serves only towns and
    positions, of which a portfolio may have thousands.
    """
    orbit, times = _orbit(), np.round((hours - place.utc_offset) * 3600) / 3600
    declination = np.interp(times, _TIMES, orbit.declination)
    angle = np.interp(times, _TIMES, orbit.hour_angle) + np.radians(place.longitude)
    phi = np.radians(_off_the_pole(place))
    axial, radial = np.sin(declination), np.cos(declination)
    east, noon = -radial * np.sin(angle), radial * np.cos(angle)
    north, up = axial * np.cos(phi) - noon * np.sin(phi), axial * np.sin(phi) + noon * np.cos(phi)
    elevation = np.degrees(np.arcsin(np.clip(up, -1, 1)))
    azimuth = np.degrees(np.arctan2(east, north)) % 360
    extra = orbit.extra[(hours // 24).astype(int) % 365]
    return Sun(90 - elevation - _refraction(elevation), azimuth, extra)


def _refraction(elevation: Array) -> Array:
    """Return refraction in degrees, by NOAA's solar calculator, for air at 12 °C as in pvlib."""
    cot = 1 / np.tan(np.radians(np.where(elevation == 0, 1, elevation)))
    ranges = [elevation > 85, elevation > 5, elevation > -0.575, elevation > -1]
    high = cot * np.polyval((8.6e-5, -0.07, 58.1), cot * cot)
    low = np.polyval((0.711, -12.79, 103.4, -518.2, 1735), elevation)
    return np.select(ranges, [0, high, low, -20.774 * cot]) * (283 / 285 / 3600)


def during_hours(place: Place, middles: Array, quick: bool = False) -> Sun:
    """Return the sun that stands for each hour's mean, given the middles of the hours.

    In the hours of sunrise and sunset, it is the sun at the middle of the lit part.
    """
    locate = quick_position if quick else position
    start = 90 - locate(place, middles - 0.5).zenith
    end = np.roll(start, -1)
    crossing = start * end < 0
    at = np.divide(start, start - end, out=np.zeros_like(start), where=crossing)
    return locate(place, middles + crossing * np.where(end > 0, at, at - 1) / 2)
