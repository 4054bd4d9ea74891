"""The 365-day year that every simulation runs on. It starts on a Monday."""

import numpy as np

from solarxl.engine import Array

HOURS = 8760
MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
FIRST_DAY = np.cumsum(MONTH_DAYS) - MONTH_DAYS
MONTH_OF_DAY = np.repeat(np.arange(12), MONTH_DAYS)
MONTH_OF_HOUR = np.repeat(MONTH_OF_DAY, 24)
# A slot gathers the hours that every tariff prices alike: those with the same month, the same
# kind of day (weekday or weekend) and the same hour of the day.
SLOTS = 12 * 2 * 24
SLOT_OF_HOUR = np.add.outer(24 * (2 * MONTH_OF_DAY + (np.arange(365) % 7 >= 5)), range(24)).ravel()


def monthly_sums(series: Array) -> Array:
    """Add up a daily or hourly series by month.

    Parameters
    ----------
    series : ndarray
        365 daily or 8,760 hourly values, from 1 January.

    Returns
    -------
    ndarray
        12 sums from January, in the unit of ``series``.
    """
    return np.add.reduceat(series, FIRST_DAY * (len(series) // 365))


def slot_sums(series: Array) -> Array:
    """Add up an hourly series by tariff slot.

    Parameters
    ----------
    series : ndarray
        8,760 hourly values, from 1 January.

    Returns
    -------
    ndarray
        576 sums in the unit of ``series``, ordered by month, then weekday before weekend, then hour
        of the day.
    """
    return np.bincount(SLOT_OF_HOUR, series, SLOTS)


def monthly_means(series: Array) -> Array:
    """Average a daily or hourly series by month.

    Parameters
    ----------
    series : ndarray
        365 daily or 8,760 hourly values, from 1 January.

    Returns
    -------
    ndarray
        12 means from January, in the unit of ``series``.
    """
    return monthly_sums(series) / (MONTH_DAYS * (len(series) // 365))
