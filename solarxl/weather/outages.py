"""The detection of outages that a logger wrote as zeros, or as its last value.

Each test looks at runs of hours with one value, and asks whether weather could have made them.
"""

import numpy as np

from solarxl.engine import Array
from solarxl.weather.sun import Sun

_LOW_SUN = 70  # W/m² above the atmosphere, at 3° of height; under it, zero is an honest reading
_SUNLIT = 1000  # Wh/m² above the atmosphere, of which some always comes through
_NOISE = 0.003  # of a column's highest value, as a dead sensor reads


class _Runs:
    """The runs of equal values in a series. Each result gives every hour the figure of its own run."""

    def __init__(self, series: Array) -> None:
        self.value = series
        starts = ~(np.abs(np.diff(series, prepend=np.nan)) < 1e-9)
        self._run, self._starts = np.cumsum(starts) - 1, np.flatnonzero(starts)
        self.hours = self.total(np.ones(len(series)))

    def total(self, series: Array) -> Array:
        """Return the sum of another series over each run."""
        return np.bincount(self._run, np.nan_to_num(series))[self._run]

    def spread(self, series: Array) -> Array:
        """Return the highest less the lowest value of another series in each run."""
        high, low = (pick.reduceat(series, self._starts) for pick in (np.maximum, np.minimum))
        return (high - low)[self._run]

    def jump(self) -> Array:
        """Return the smaller of the steps into and out of each run."""
        steps = np.abs(self.value - np.roll(self.value, 1))[self._starts]
        return np.fmin(steps, np.roll(steps, -1))[self._run]


def find(hourly: dict[str, Array], sun: Sun) -> dict[str, Array]:
    """Return, for each column, a mask of the hours that are not real measurements."""
    above = sun.extra * sun.height
    above = np.where(above > _LOW_SUN, above, 0)
    ghi, dni, dhi = (_light_runs(hourly[role]) for role in ("ghi", "dni", "dhi"))
    no_ghi = _dark(ghi, above) | _stuck(ghi, above, 6)
    sound_ghi = np.where(no_ghi, np.nan, hourly["ghi"])

    no_dhi = _dark(dhi, above) | _stuck(dhi, above, 12)
    no_dni = _stuck(dni, above, 12) | (no_ghi & (dni.hours > 1))
    unexplained = np.where(no_dhi | no_dni, np.nan, sound_ghi - dhi.value - dni.value * sun.height)
    no_dni |= _contradicted(dni, unexplained, sound_ghi)
    no_dhi |= _contradicted(dhi, np.where(no_dni, np.nan, unexplained), sound_ghi)

    # An overcast week has no beam, but no bright hours either. A stalled tracker has both, and
    # its unshaded diffuse sensor reads the whole sky.
    bright = (above > 400) & (sound_ghi > 0.7 * above)
    stalled = (dni.value == 0) & (dni.total(bright) >= 6)
    no_dhi |= stalled & ~no_dni
    return {
        "ghi": no_ghi,
        "dni": no_dni | stalled,
        "dhi": no_dhi,
        "temp": _temperature_outages(hourly["temp"], no_ghi),
    }


def _light_runs(series: Array) -> _Runs:
    """Return the runs in a series of irradiance, taking a dead sensor's noise as zero."""
    return _Runs(np.where(series < _NOISE * np.nan_to_num(series).max(), 0, series))


def _dark(runs: _Runs, above: Array) -> Array:
    """Mark runs of zero light in daytime. A lone hour is left alone, as satellite years have a few."""
    return (runs.value == 0) & (runs.hours > 1) & (runs.total(above) > _SUNLIT)


def _stuck(runs: _Runs, above: Array, hours: int) -> Array:
    """Mark runs of at least ``hours`` in which the light is steady while the sun moves.

    Faint light must be steady for far longer, because rounding often makes it so.
    """
    long = runs.hours >= np.where(runs.value > 30, hours, 48)
    return (runs.value > 0) & long & (runs.total(above) > _SUNLIT) & (runs.spread(above) > 50)


def _contradicted(runs: _Runs, unexplained: Array, ghi: Array) -> Array:
    """Mark runs in which one component is steady, while the other two show that it changed."""
    error = runs.total(np.abs(unexplained))
    light = runs.total(np.where(np.isnan(unexplained), 0, ghi))
    return (runs.hours >= 3) & (error > 400) & (error > 0.2 * light)


def _temperature_outages(series: Array, no_ghi: Array) -> Array:
    """Mark air that is steady for over a day, and zeros that are sudden or come with a light outage.

    Whole degrees and ocean climates repeat often. So the more a year repeats in its ordinary hours,
    the longer a run may be.
    """
    runs = _Runs(series)
    ordinary = runs.hours[(runs.hours <= 72) & ~np.isnan(series)]
    mean_run = len(ordinary) / (1 / ordinary).sum() if len(ordinary) else 1
    longest = min(24 + 60 * (mean_run - 1), 14 * 24)
    false_zero = (series == 0) & ((runs.jump() > 7) | (runs.total(no_ghi) > 2))
    return (runs.hours > longest) | false_zero
