"""Outages that a logger wrote as zeros or as its last value.

Each test looks at runs of hours with one value, and asks whether weather could have made them.
"""

import numpy as np

from solarxl.engine import Array
from solarxl.weather.sun import Sun

_LOW_SUN = 70  # W/m² above the atmosphere, at 3° of height; under it, zero is an honest reading
_SUNLIT = 1000  # Wh/m² above the atmosphere, of which some always comes through
_NOISE = 0.003  # of a column's highest value, as a dead sensor reads


class _Runs:
    """Each hour's run of equal values. Every figure is an array with one value an hour."""

    def __init__(self, series: Array) -> None:
        self.value = series
        starts = ~(np.abs(np.diff(series, prepend=np.nan)) < 1e-9)
        self._run, self._starts = np.cumsum(starts) - 1, np.flatnonzero(starts)
        self.hours = self.total(np.ones(len(series)))

    def total(self, series: Array) -> Array:
        return np.bincount(self._run, np.nan_to_num(series))[self._run]

    def spread(self, series: Array) -> Array:
        high, low = (pick.reduceat(series, self._starts) for pick in (np.maximum, np.minimum))
        return (high - low)[self._run]

    def jump(self) -> Array:
        """The smaller of the steps into and out of the run."""
        steps = np.abs(self.value - np.roll(self.value, 1))[self._starts]
        return np.fmin(steps, np.roll(steps, -1))[self._run]


def find(hourly: dict[str, Array], sun: Sun) -> dict[str, Array]:
    """For each column, the hours that are no measurement."""
    above = sun.extra * sun.height
    above = np.where(above > _LOW_SUN, above, 0)
    ghi, dni, dhi = (_light_runs(hourly[role]) for role in ("ghi", "dni", "dhi"))
    no_ghi = _dark(ghi, above) | _stuck(ghi, above, 6)
    level = np.where(no_ghi, np.nan, hourly["ghi"])

    no_dhi = _dark(dhi, above) | _stuck(dhi, above, 12)
    no_dni = _stuck(dni, above, 12) | (no_ghi & (dni.hours > 1))
    unexplained = np.where(no_dhi | no_dni, np.nan, level - dhi.value - dni.value * sun.height)
    no_dni |= _contradicted(dni, unexplained, level)
    no_dhi |= _contradicted(dhi, np.where(no_dni, np.nan, unexplained), level)

    # An overcast week has no beam, but no bright hours either. A stalled tracker has both, and
    # its unshaded diffuse sensor reads the whole sky.
    bright = (above > 400) & (level > 0.7 * above)
    stalled = (dni.value == 0) & (dni.total(bright) >= 6)
    no_dhi |= stalled & ~no_dni
    return {
        "ghi": no_ghi,
        "dni": no_dni | stalled,
        "dhi": no_dhi,
        "temp": _no_air(hourly["temp"], no_ghi),
    }


def _light_runs(series: Array) -> _Runs:
    return _Runs(np.where(series < _NOISE * np.nan_to_num(series).max(), 0, series))


def _dark(runs: _Runs, above: Array) -> Array:
    """A lone hour is left: satellite years have a few."""
    return (runs.value == 0) & (runs.hours > 1) & (runs.total(above) > _SUNLIT)


def _stuck(runs: _Runs, above: Array, hours: int) -> Array:
    """Faint light is often steady once rounded, and so is any light while the sun keeps its height."""
    long = runs.hours >= np.where(runs.value > 30, hours, 48)
    return (runs.value > 0) & long & (runs.total(above) > _SUNLIT) & (runs.spread(above) > 50)


def _contradicted(runs: _Runs, unexplained: Array, ghi: Array) -> Array:
    """A steady component, while the other two say that it changed."""
    error = runs.total(np.abs(unexplained))
    light = runs.total(np.where(np.isnan(unexplained), 0, ghi))
    return (runs.hours >= 3) & (error > 400) & (error > 0.2 * light)


def _no_air(series: Array, no_ghi: Array) -> Array:
    """Steady for over a day, or a zero that is sudden or comes with an outage of the light.

    Whole degrees and ocean climates repeat often, so the more a year repeats in its ordinary hours,
    the longer a run may be.
    """
    runs = _Runs(series)
    ordinary = runs.hours[(runs.hours <= 72) & ~np.isnan(series)]
    mean_run = len(ordinary) / (1 / ordinary).sum() if len(ordinary) else 1
    longest = min(24 + 60 * (mean_run - 1), 14 * 24)
    false_zero = (series == 0) & ((runs.jump() > 7) | (runs.total(no_ghi) > 2))
    return (runs.hours > longest) | false_zero
