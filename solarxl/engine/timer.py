"""A hot water cylinder whose heater runs only in some hours of the day."""

from functools import lru_cache
from typing import TypeAlias

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import HOURS

Timer: TypeAlias = tuple[bool, ...]  # whether the heater may run, in each hour from midnight

# The share of a cylinder's heat that can be drawn before it runs cold, as in the time loop's layers.
USABLE = 0.8


@lru_cache(maxsize=32)
def _next_on(timer: Timer) -> Array:
    """Return, for each hour of the year, the first hour from then on in which the heater is on."""
    waits = [(timer[clock:] + timer).index(True) for clock in range(24)]
    return (np.arange(HOURS) + np.resize(waits, HOURS)) % HOURS


def deferred(heat: Array, timer: Timer) -> Array:
    """Move the heat used while the heater is off to the heater's first hour back on.

    Parameters
    ----------
    heat : ndarray
        The heat used in each of 8,760 hours. [kWh]
    timer : Timer
        Whether the heater may run, in each of 24 hours from midnight. At least one is true.

    Returns
    -------
    ndarray
        The heat that the heater makes in each hour. [kWh]
    """
    return np.bincount(_next_on(timer), heat, HOURS)


@lru_cache(maxsize=32)
def _last_on(timer: Timer) -> Array:
    """Return, for each hour, the latest hour so far with the heater on. It must be on in hour 0."""
    return np.maximum.accumulate(np.arange(HOURS) * np.tile(timer, HOURS // 24))


def cold_share(used: Array, held: Array, timer: Timer) -> Array:
    """Compute the share of each hour's use that comes after the cylinder has run cold.

    Parameters
    ----------
    used : ndarray
        The heat used in each of 8,760 hours. [kWh]
    held : ndarray
        The heat in a full cylinder in each hour, of which the share ``USABLE`` can be drawn. [kWh]
    timer : Timer
        Whether the heater may run, in each of 24 hours from midnight. At least one is true.

    Returns
    -------
    ndarray
        The share of each hour's use that is not met. [fraction]
    """
    # Start from an hour with the heater on, so that the year's end cuts no spell without it.
    first = timer.index(True)
    total = np.cumsum(_starting_at(used, first))
    since_heated = _starting_at(total - total[_last_on(timer[first:] + timer[:first])], -first)
    return np.clip((since_heated - USABLE * held) / np.maximum(used, 1e-12), 0, 1)


def _starting_at(series: Array, hour: int) -> Array:
    """Rotate a series to start at ``hour``. np.roll does the same, but takes several times as long."""
    return np.concatenate((series[hour:], series[:hour]))
