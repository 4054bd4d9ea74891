"""Dew point, wind and the sky's radiation, which only some results need and only some files have.

Nothing here raises an error or a warning. A column that cannot be trusted becomes None.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.tables.units import PLAIN
from solarxl.weather import gaps
from solarxl.weather.records import Records
from solarxl.weather.year import Outdoors

_MAGNUS = 17.625, 243.04  # over water (Alduchov and Eskridge 1996, at second hand)
_STEFAN_BOLTZMANN = 5.670374e-8
_LEAST_KNOWN = 0.9  # of the hours
_AT_2_M = 0.748  # of the wind at 10 m, by the logarithmic profile over short grass


class _Bounds(NamedTuple):
    """The lowest and the highest value that is plausible."""

    low: float
    high: float


_VALID_RANGES = {
    "dew": _Bounds(-90, 40),
    "humidity": _Bounds(0.001, 105),
    "wind": _Bounds(0, 60),
    "wind2m": _Bounds(0, 60),
    "east": _Bounds(-60, 60),
    "north": _Bounds(-60, 60),
    "sky": _Bounds(40, 600),
}
_MEAN_WIND = _Bounds(0.2, 15)  # m/s
_MEAN_DRYNESS = _Bounds(0, 35)  # K from the air down to its dew point
_MEAN_EMISSIVITY = _Bounds(0.45, 1.05)


def to_standard_units(records: Records, step: float) -> dict[str, Array]:
    """Convert the extra columns to °C, %, m/s and W/m².

    A value out of range becomes NaN, which covers every code for a gap. A dew point with no stated
    unit takes the air's, and the sky's radiation takes that of GHI. Wind with none is taken as m/s,
    unless the air is in °F or in tenths: then its unit cannot be known, and it is left out.
    """
    air, light = (records.units.get(role, PLAIN) for role in ("temp", "ghi"))
    wind = PLAIN if air.scale == air.factor == 1 else None
    assumed = {"dew": air, "sky": light, "humidity": PLAIN}
    found = {}
    for role, (series, stated) in records.extras.items():
        if unit := stated or assumed.get(role, wind):
            values, (low, high) = unit.convert(series, step), _VALID_RANGES[role]
            found[role] = np.where((values >= low) & (values <= high), values, np.nan)
    return found


def from_hourly(hourly: Mapping[str, Array], air: Array) -> Outdoors:
    """Return the dew point, wind and sky that can be trusted among a year's hourly columns."""
    complete = {
        role: filled for role in _VALID_RANGES if (filled := _filled(hourly.get(role))) is not None
    }
    return Outdoors(_dew_point(complete, air), _wind(complete), _sky(complete, air))


def _filled(series: Array | None) -> Array | None:
    """Return a column with its gaps filled, or None if it is absent or cannot be trusted.

    One value in half of the hours is a placeholder, or comes from a dead sensor.
    """
    if series is None or (known := ~np.isnan(series)).mean() < _LEAST_KNOWN:
        return None
    _, counts = np.unique(series[known], return_counts=True)
    return gaps.interpolate(series, known) if counts.max() < known.sum() / 2 else None


def _mean_is_within(series: Array, bounds: _Bounds) -> bool:
    return bool(bounds.low < series.mean() < bounds.high)


def _dew_point(complete: Mapping[str, Array], air: Array) -> Array | None:
    """Return the file's dew point if it is plausible, or else one from its humidity, or else None."""
    candidates = [complete["dew"]] if "dew" in complete else []
    if (humidity := complete.get("humidity")) is not None:
        share = humidity / (100 if humidity.max() > 1.05 else 1)
        slope, base = _MAGNUS
        vapour = np.log(share) + slope * air / (base + air)
        candidates.append(base * vapour / (slope - vapour))
    plausible = (dew for dew in candidates if _mean_is_within(air - dew, _MEAN_DRYNESS))
    return next((np.minimum(dew, air) for dew in plausible if (dew > air + 3).mean() < 0.05), None)


def _wind(complete: Mapping[str, Array]) -> Array | None:
    """Return the wind speed at 10 m from whichever columns give it, or None if it is implausible."""
    speed = complete.get("wind")
    if speed is None and {"east", "north"} <= complete.keys():
        speed = np.hypot(complete["east"], complete["north"])
    if speed is None and "wind2m" in complete:
        speed = complete["wind2m"] / _AT_2_M
    return speed if speed is not None and _mean_is_within(speed, _MEAN_WIND) else None


def _sky(complete: Mapping[str, Array], air: Array) -> Array | None:
    """Return the sky's radiation, or None if it is absent or implausible for the air's temperature."""
    sky, black = complete.get("sky"), _STEFAN_BOLTZMANN * (air + 273.15) ** 4
    return sky if sky is not None and _mean_is_within(sky / black, _MEAN_EMISSIVITY) else None
