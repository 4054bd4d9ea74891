"""Heat by the hour at which it is drawn: the regression of Porras-Prieto et al. (2016)."""

import numpy as np

from solarxl.engine import Array

FIRST_HOUR, LAST_HOUR = 8, 20
COLLECTOR_AREA = 2.0  # m²

# Table 1: Wh/m² delivered by the end of each hour, against the day's irradiation in Wh/m².
_INTERCEPT = -np.array(
    [50.83, 186.02, 344.94, 361.03, 378.99, 334.84, 354.72]
    + [368.94, 429.95, 536.17, 589.30, 593.93, 593.93]
)
_SLOPE = np.array([0.02, 0.08, 0.16, 0.23, 0.31, 0.38, 0.46, 0.54, 0.62, 0.69, 0.71, 0.71, 0.71])


def heat_by_hour(daily: Array) -> Array:
    """kWh/m² gathered by the end of each of 24 hours (rows), on days of given kWh/m² (columns).

    >>> round(float(heat_by_hour(np.array([5.0]))[20, 0]), 3)
    2.956
    """
    fitted = np.maximum(_INTERCEPT[:, None] / 1000 + _SLOPE[:, None] * daily, 0)
    night = np.zeros((FIRST_HOUR, len(daily)))
    return np.vstack([night, fitted, np.tile(fitted[-1], (23 - LAST_HOUR, 1))])


def yearly_yield(daily: Array, hour: Array, days_per_week: Array, carry_over: Array) -> Array:
    """kWh/m² a year when all is drawn at one hour, plus a share of what came later the day before."""
    totals = heat_by_hour(daily).sum(axis=1)
    drawn = totals[hour.astype(int)]
    return (drawn + carry_over * np.maximum(totals[-1] - drawn, 0)) * days_per_week / 7


def building_supply(daily: Array, area: Array, demand: Array, shape: Array, carry: Array) -> Array:
    """kWh a year when each hour takes the lesser of its demand and the day's heat not yet used.

    ``demand`` is a day's kWh; ``carry`` is the share of a day's own unused heat kept for the next.
    """
    heat = heat_by_hour(daily)
    area, demand, carry = (x[:, None] for x in np.broadcast_arrays(area, demand, carry))

    def used(kept: Array | float) -> Array:
        total = np.zeros((len(area), len(daily)))
        for hour in np.flatnonzero(shape):
            total += np.clip(kept + area * heat[hour] - total, 0, demand * shape[hour])
        return total

    alone = used(0.0)
    if not carry.any():
        return alone.sum(axis=1)
    unused = np.maximum(area * heat[-1] - alone, 0)
    return used(carry * np.roll(unused, 1, axis=1)).sum(axis=1)
