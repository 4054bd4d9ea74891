"""Draws of hot water that differ from day to day, and yet are the same in every run.

They follow a gamma process: a day's total has a gamma distribution, and so has each hour's part of
it.
"""

from functools import lru_cache

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_OF_DAY, monthly_sums

LEAST_SPREAD = 1e-3

_SEED = 0


def varied_days(usage: Array, mains: Array, spread: float) -> Array:
    """Make the use of hot water differ from day to day.

    Each month keeps its litres and their mean mains temperature, and therefore its heat.

    Parameters
    ----------
    usage : ndarray
        The factor on the daily volume on each of 365 days. A day at 0 stays at 0. [unitless]
    mains : ndarray
        The mains water temperature on each day. [°C]
    spread : float
        The days' standard deviation over their mean, at least ``LEAST_SPREAD``. [fraction]

    Returns
    -------
    ndarray
        The varied factor on each day. [unitless]
    """

    def month_total(days: Array) -> Array:
        return monthly_sums(days)[MONTH_OF_DAY]

    total = month_total(usage)
    warmer = mains - month_total(usage * mains) / np.maximum(total, 1e-300)
    days = usage * _day_factors((usage > 0).tobytes(), spread)
    # Newton's method leans the use slightly towards the colder or warmer days, to keep the heat.
    for _ in range(50):
        excess = month_total(days * warmer)
        if np.abs(excess).max() < 1e-11:
            break
        days *= np.exp(-warmer * np.clip(excess / (month_total(days * warmer**2) + 1e-12), -1, 1))
    return days * total / np.maximum(month_total(days), 1e-300)


@lru_cache(maxsize=64)
def _day_factors(is_used: bytes, spread: float) -> Array:
    """Return evenly spaced quantiles of a gamma distribution for each month, in a seeded order."""
    from scipy.special import gammaincinv

    factors, ranks = np.ones(365), np.random.RandomState(_SEED).permutation(365)
    for month in range(12):
        days = np.flatnonzero(np.frombuffer(is_used, bool) & (month == MONTH_OF_DAY))
        if len(days) > 1:
            values = gammaincinv(spread**-2, (np.arange(len(days)) + 0.5) / len(days))
            for _ in range(2):  # so few quantiles miss the tails, so stretch them to the spread
                values = (values / values.mean()) ** (spread * values.mean() / values.std())
            factors[days[np.argsort(ranks[days])]] = values / values.mean()
    return factors


@lru_cache(maxsize=64)
def varied_hours(shape: tuple[float, ...], spread: float) -> Array:
    """Make the pattern of draws within the day differ from day to day.

    Parameters
    ----------
    shape : tuple[float, ...]
        The mean share of a day's draw in each of 24 hours. [fraction]
    spread : float
        The standard deviation of the days' totals over their mean, at least ``LEAST_SPREAD``.
        [fraction]

    Returns
    -------
    ndarray
        Each of 8,760 hours' share of its day's draw. The mean day is close to ``shape``. [fraction]
    """
    from scipy.special import gammaincinv

    mean = np.array(shape)
    ranks = np.random.RandomState(_SEED + 1).random_sample((365, 24)).argsort(axis=0)
    shares = gammaincinv(np.maximum(mean, 1e-9) / spread**2, (ranks + 0.5) / 365) + 1e-9
    for _ in range(20):  # scaled in turn to the mean day and to whole days
        shares *= mean / np.maximum(shares.mean(axis=0), 1e-300)
        shares /= shares.sum(axis=1, keepdims=True)
    return shares.ravel()
