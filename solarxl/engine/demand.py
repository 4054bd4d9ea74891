"""The demand for heat, the temperature of mains water, and rules of thumb for sizes."""

import numpy as np

from solarxl.engine import Array, Num
from solarxl.engine.calendar import FIRST_DAY, MONTH_DAYS

WATER_HEAT = 4.187 / 3600  # kWh per litre and kelvin
RULE_YIELD = 500.0  # kWh a year from one m² (Ferreira & Silva 2020)
RULE_STORAGE = 70.0  # litres for one m² (Ferreira & Silva 2020)
COLDEST_MAINS = 1.0  # °C
_MAINS_DAMPING, _MAINS_DELAY = 0.7, 10  # the share of the air's seasons, and the days of delay


def heat_demand(daily_volume: Num, temp_rise: Num, days: Num = 365) -> Num:
    """Compute the heat needed to warm a daily volume of water.

    Parameters
    ----------
    daily_volume : numeric
        The hot water used. [L a day]
    temp_rise : numeric
        The hot water's temperature less the cold water's. [K]
    days : numeric
        The number of days of use.

    Returns
    -------
    numeric
        The heat needed over those days. [kWh]

    References
    ----------
    Ferreira & Silva (2020), eq. 10.

    Examples
    --------
    >>> round(heat_demand(160, 30), 2)
    2037.67
    """
    return daily_volume * WATER_HEAT * temp_rise * days


def mains_temperature(monthly_air: Array, southern: bool) -> Array:
    """Estimate the temperature of mains water on each day of the year.

    The correlation works in °F. It is a damped and delayed wave around the mean air temperature
    plus 6 °F.

    Parameters
    ----------
    monthly_air : ndarray
        The mean air temperature in each of the 12 months. [°C]
    southern : bool
        Whether the site is south of the equator.

    Returns
    -------
    ndarray
        365 temperatures from 1 January, none below ``COLDEST_MAINS``. [°C]

    References
    ----------
    Burch & Christensen (2007).
    """
    mean = monthly_air.mean() * 1.8 + 32
    swing = np.ptp(monthly_air) * 1.8 / 2
    ratio = np.clip(0.4 + 0.01 * (mean - 44), 0, 1)
    lag = 35 - (mean - 44)
    phase = np.radians(0.986 * (np.arange(1, 366) - 15 - lag) + (90 if southern else -90))
    return np.maximum((mean + 6 + ratio * swing * np.sin(phase) - 32) / 1.8, COLDEST_MAINS)


def mains_from_air(monthly_air: Array) -> Array:
    """Estimate the temperature of mains water on each day, as building codes have it.

    The water has the air's yearly mean, and follows 70 % of the air's seasons ten days late. It
    takes the seasons from the months themselves, so it holds in the south and under a monsoon.

    Parameters
    ----------
    monthly_air : ndarray
        The mean air temperature in each of the 12 months. [°C]

    Returns
    -------
    ndarray
        365 temperatures from 1 January, none below ``COLDEST_MAINS``. [°C]

    References
    ----------
    Our round figures, chosen to suit Spain's CTE DB-HE, France's 3CL-DPE and the method of Japan's
    Building Research Institute.
    """
    earlier = np.arange(365) + 0.5 - _MAINS_DELAY
    air = np.interp(earlier, FIRST_DAY + MONTH_DAYS / 2, monthly_air, period=365)
    return np.maximum(air.mean() + _MAINS_DAMPING * (air - air.mean()), COLDEST_MAINS)


def degree_hours(air: Array, limit: float) -> Array:
    """Compute how far each hour's air is below a heating limit.

    Only days whose mean is below the limit count. A cool night in a warm spell needs no heating,
    because the building carries the day's warmth over.

    Parameters
    ----------
    air : ndarray
        Hourly air temperatures for whole days, from midnight. [°C]
    limit : float
        The outdoor temperature below which the building is heated. [°C]

    Returns
    -------
    ndarray
        The degree-hours of each hour. [K h]
    """
    days = air.reshape(-1, 24)
    return (np.maximum(limit - days, 0) * (days.mean(axis=1, keepdims=True) < limit)).ravel()


def tank_loss_rate(litres: float) -> float:
    """Estimate a tank's heat loss rate from the largest standing loss that EU rules allow.

    The standing loss is taken to hold with the water 45 K above the room.

    Parameters
    ----------
    litres : float
        The tank's volume. [L]

    Returns
    -------
    float
        The heat loss rate. [W/K]

    References
    ----------
    Regulation (EU) 814/2013.
    """
    return (16.66 + 8.33 * litres**0.4) / 45
