"""The energy charge of a tariff that has time-of-use periods, monthly blocks, or both."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import SLOTS, slot_sums

_MONTH, _IS_WEEKEND, _HOUR = np.unravel_index(np.arange(SLOTS), (12, 2, 24))


@dataclass(frozen=True, eq=False)
class Rates:
    """The prices of a tariff.

    Attributes
    ----------
    period : ndarray
        The period, counted from 0, of each slot of ``engine.calendar``.
    prices : ndarray
        The prices, by period and block. [money/kWh]
    limits : ndarray
        The monthly use at which each block ends, by month, period and block. The last block has no
        end. [kWh]
    """

    period: Array
    prices: Array
    limits: Array

    @cached_property
    def has_blocks(self) -> bool:
        """Whether the price in any period depends on how much is used in the month."""
        return bool(np.ptp(self.prices, axis=1).any())

    @cached_property
    def _register(self) -> Array:
        """The meter register of each slot. There is one register for each month and period."""
        return _MONTH * len(self.prices) + self.period

    @cached_property
    def _steps(self) -> Array:
        """The rise in price from each block to the next."""
        return np.diff(self.prices, axis=1)

    def metered(self, use: Array) -> Array:
        """Add up the use of energy by month and period, as a meter does.

        The readings of several loads may be added together before they are priced.

        Parameters
        ----------
        use : ndarray
            The energy used in each of 8,760 hours, or in each slot of the calendar. [kWh]

        Returns
        -------
        ndarray
            The readings, with 12 rows for the months and a column for each period. [kWh]
        """
        slots = use if len(use) == SLOTS else slot_sums(use)
        return np.bincount(self._register, slots, 12 * len(self.prices)).reshape(12, -1)

    def charges(self, metered: Array) -> Array:
        """Price meter readings.

        The whole month's use fills the blocks, and each period takes its share of every block.

        Parameters
        ----------
        metered : ndarray
            The readings by month and period, as the method ``metered`` gives them. [kWh]

        Returns
        -------
        ndarray
            The energy charge in each of 12 months. [money]

        Examples
        --------
        >>> rates = in_blocks((0.1, 0.2), (600,))
        >>> round(float(rates.charges(rates.metered(np.ones(8760)))[0]), 2)  # 60 + 144 × 0.2
        88.8
        """
        if not self.has_blocks:
            return metered @ self.prices[:, 0]
        total = metered.sum(axis=-1, keepdims=True)
        above = np.maximum(total[..., None] - self.limits[..., :-1], 0)
        surcharge = (above * self._steps).sum(axis=-1) / np.maximum(total, 1e-12)
        return (metered * (self.prices[:, 0] + surcharge)).sum(axis=-1)


def periods(weekday: Array, weekend: Array) -> Array:
    """Build ``Rates.period`` from a schedule for weekdays and one for weekends.

    Parameters
    ----------
    weekday, weekend : ndarray
        The period, counted from 0, with 12 rows for the months and 24 columns for the hours.

    Returns
    -------
    ndarray
        The period of each slot of the calendar.
    """
    return np.stack([weekday, weekend], axis=1).ravel()


@lru_cache(maxsize=64)
def by_the_hour(prices: tuple[float, ...]) -> Rates:
    """Build a tariff whose price depends on the hour of the day.

    Parameters
    ----------
    prices : tuple[float, ...]
        24 prices from midnight, and optionally 24 more for Saturday and Sunday. [money/kWh]

    Returns
    -------
    Rates
        The tariff, with a period for each price and no blocks.
    """
    period = _HOUR + _IS_WEEKEND * (len(prices) - 24)
    return Rates(period, np.array(prices)[:, None], np.full((12, len(prices), 1), np.inf))


@lru_cache(maxsize=64)
def in_blocks(prices: tuple[float, ...], limits: tuple[float, ...]) -> Rates:
    """Build a tariff whose price depends on how much is used in the month.

    Parameters
    ----------
    prices : tuple[float, ...]
        The price in each block. [money/kWh]
    limits : tuple[float, ...]
        The monthly use at which each block ends. There is one fewer than there are prices, because
        the last block has no end. [kWh]

    Returns
    -------
    Rates
        The tariff, with one period.
    """
    ends = np.tile([*limits, np.inf], (12, 1, 1))
    return Rates(np.zeros(SLOTS, dtype=int), np.array([prices]), ends)
