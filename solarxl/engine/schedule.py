"""Solar heat by the hour at which it is drawn, from the regression of Porras-Prieto et al. (2016).

The regression was fitted to one system with an evacuated tube collector in Madrid.
"""

import numpy as np

from solarxl.engine import Array

FIRST_HOUR, LAST_HOUR = 8, 20  # the hours of the day that the regression covers
COLLECTOR_AREA = 2.0  # m², of the paper's collector

# Table 1: Wh/m² delivered by the end of each hour, against the day's irradiation in Wh/m².
_INTERCEPT = -np.array(
    [50.83, 186.02, 344.94, 361.03, 378.99, 334.84, 354.72]
    + [368.94, 429.95, 536.17, 589.30, 593.93, 593.93]
)
_SLOPE = np.array([0.02, 0.08, 0.16, 0.23, 0.31, 0.38, 0.46, 0.54, 0.62, 0.69, 0.71, 0.71, 0.71])


def heat_by_hour(daily: Array) -> Array:
    """Compute the heat that has been gathered by the end of each hour of a day.

    Parameters
    ----------
    daily : ndarray
        The irradiation on the collector on each day. [kWh/m²]

    Returns
    -------
    ndarray
        The heat gathered so far, with 24 rows for the hours and a column for each day. [kWh/m²]

    References
    ----------
    Porras-Prieto et al. (2016), Table 1.

    Examples
    --------
    >>> round(float(heat_by_hour(np.array([5.0]))[20, 0]), 3)
    2.956
    """
    fitted = np.maximum(_INTERCEPT[:, None] / 1000 + _SLOPE[:, None] * daily, 0)
    night = np.zeros((FIRST_HOUR, len(daily)))
    return np.vstack([night, fitted, np.tile(fitted[-1], (23 - LAST_HOUR, 1))])


def yearly_yield(daily: Array, hour: Array, days_per_week: Array, carry_over: Array) -> Array:
    """Compute the yearly yield when all the hot water is drawn at one hour of the day.

    Parameters
    ----------
    daily : ndarray
        The irradiation on the collector on each day of the year. [kWh/m²]
    hour : ndarray
        The hour of the draw, from 0 to 23.
    days_per_week : ndarray
        The number of days in each week on which water is drawn.
    carry_over : ndarray
        The share of the heat gathered after the draw that is kept for the next day. [fraction]

    Returns
    -------
    ndarray
        The heat used. [kWh/m² a year]

    References
    ----------
    Porras-Prieto et al. (2016).
    """
    totals = heat_by_hour(daily).sum(axis=1)
    drawn = totals[hour.astype(int)]
    return (drawn + carry_over * np.maximum(totals[-1] - drawn, 0)) * days_per_week / 7


def building_supply(daily: Array, area: Array, demand: Array, shape: Array, carry: Array) -> Array:
    """Compute the solar heat that a building uses in a year.

    Each hour takes the lesser of its demand and the day's heat that has not yet been used.

    Parameters
    ----------
    daily : ndarray
        The irradiation on the collectors on each day of the year. [kWh/m²]
    area : ndarray
        The area of the collectors in each case. [m²]
    demand : ndarray
        The heat needed in each case. [kWh a day]
    shape : ndarray
        The share of the day's demand in each of 24 hours. [fraction]
    carry : ndarray
        The share of a day's own unused heat that is kept for the next day, in each case. [fraction]

    Returns
    -------
    ndarray
        The solar heat used in each case. [kWh a year]

    References
    ----------
    Porras-Prieto et al. (2016).
    """
    heat = heat_by_hour(daily)
    area, demand, carry = (x[:, None] for x in np.broadcast_arrays(area, demand, carry))

    def used(kept: Array | float) -> Array:
        total = np.zeros((len(area), len(daily)))
        for hour in np.flatnonzero(shape):
            total += np.clip(kept + area * heat[hour] - total, 0, demand * shape[hour])
        return total

    without_carry = used(0.0)
    if not carry.any():
        return without_carry.sum(axis=1)
    unused = np.maximum(area * heat[-1] - without_carry, 0)
    return used(carry * np.roll(unused, 1, axis=1)).sum(axis=1)
