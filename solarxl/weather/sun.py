"""Where the sun is, from pvlib."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array

_NEW_YEAR = np.datetime64("2018-01-01T00:00:00")  # a Monday, half-way between leap years
_DAYS = np.arange(1, 366)
_ROUGHNESS = 2.0  # degrees by which _rough_elevation may be off, refraction included


class Place(NamedTuple):
    latitude: float
    longitude: float
    utc_offset: float


@dataclass(frozen=True, eq=False)
class Sun:
    """Apparent zenith and compass bearing in degrees; irradiance above the atmosphere in W/m²."""

    zenith: Array
    azimuth: Array
    extra: Array

    @cached_property
    def vector(self) -> Array:
        """East, north and up, as three rows."""
        zenith, azimuth = np.radians(self.zenith), np.radians(self.azimuth)
        flat = np.sin(zenith)
        return np.array([flat * np.sin(azimuth), flat * np.cos(azimuth), np.cos(zenith)])

    @cached_property
    def height(self) -> Array:
        """The cosine of the zenith angle, or 0 at night."""
        return np.maximum(self.vector[2], 0)

    def hour_angle(self, latitude: float) -> Array:
        """In radians, positive after solar noon."""
        east, north, up = self.vector
        phi = np.radians(latitude)
        return np.arctan2(-east, up * np.cos(phi) - north * np.sin(phi))


def position(place: Place, hours: Array) -> Sun:
    """The sun at times given in hours of local standard time since New Year."""
    import pandas as pd
    from pvlib import irradiance, solarposition

    seconds = np.round((hours - place.utc_offset) * 3600).astype("timedelta64[s]")
    times = pd.DatetimeIndex(_NEW_YEAR + seconds, tz="UTC")
    latitude = float(np.clip(place.latitude, -89.999, 89.999))  # a pole has no compass
    found = solarposition.ephemeris(times, latitude, place.longitude)
    extra = irradiance.get_extra_radiation(_DAYS)[_day(hours)]
    return Sun(found["apparent_zenith"].to_numpy(), found["azimuth"].to_numpy(), extra)


def during_hours(place: Place, middles: Array) -> Sun:
    """The sun for hour-long means: at sunrise and sunset, in the middle of the hour's lit part."""
    start = _rough_elevation(place, middles - 0.5)
    end = np.roll(start, -1)
    low = (np.minimum(start, end) < _ROUGHNESS) & (np.maximum(start, end) > -_ROUGHNESS)
    low |= np.roll(low, 1)  # both ends of each hour in which the sun may cross the horizon
    start[low] = 90 - position(place, middles[low] - 0.5).zenith
    end = np.roll(start, -1)
    crossing = start * end < 0
    at = np.divide(start, start - end, out=np.zeros_like(start), where=crossing)
    return position(place, middles + crossing * np.where(end > 0, at, at - 1) / 2)


def _rough_elevation(place: Place, hours: Array) -> Array:
    """In degrees, from each day's declination and equation of time: a tenth of the work."""
    from pvlib import solarposition

    universal = hours - place.utc_offset
    day = _day(universal)
    ahead = solarposition.equation_of_time_spencer71(_DAYS)[day] / 60
    angle = np.radians(15 * (universal + ahead - 12) + place.longitude)
    declination = solarposition.declination_spencer71(_DAYS)[day]
    zenith = solarposition.solar_zenith_analytical(np.radians(place.latitude), angle, declination)
    return 90 - np.degrees(zenith)


def _day(hours: Array) -> Array:
    return (hours // 24).astype(int) % 365
