"""Where the sun is, from pvlib."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array

_NEW_YEAR = np.datetime64("2018-01-01T00:00:00")  # a Monday, half-way between leap years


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
    extra = irradiance.get_extra_radiation(hours // 24 % 365 + 1)
    return Sun(found["apparent_zenith"].to_numpy(), found["azimuth"].to_numpy(), extra)


def during_hours(place: Place, middles: Array) -> Sun:
    """The sun for hour-long means: at sunrise and sunset, in the middle of the hour's lit part."""
    start = 90 - position(place, middles - 0.5).zenith
    end = np.roll(start, -1)
    crossing = start * end < 0
    at = np.divide(start, start - end, out=np.zeros_like(start), where=crossing)
    return position(place, middles + crossing * np.where(end > 0, at, at - 1) / 2)
