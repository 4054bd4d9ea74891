"""The monthly f-chart method (Klein, Beckman and Duffie), for water and liquid space heating."""

import numpy as np

from solarxl.engine import Array, Num
from solarxl.engine.calendar import MONTH_DAYS, monthly_means, monthly_sums
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.plant import (
    LOAD,
    MONTHLY_COLUMNS,
    PUMP_HOURS,
    SOLAR,
    SPACE_LOAD,
    SPACE_SOLAR,
    Plant,
)

MOST_X, MOST_Y = 18.0, 3.0  # the range of the correlation
STORAGE = (37.5, 300.0)  # litres per m², the range of its storage correction

_EXCESS = 40.0  # K over the air at which a2 is folded into the linear loss
_TANK_RISE = 15.0  # K over the mains at which the pump's hours are counted


def fraction(x: Num, y: Num) -> Array:
    """Compute a month's solar fraction by the f-chart correlation.

    Parameters
    ----------
    x : numeric
        X, the collectors' reference loss over the load. It is held at 18, beyond which the
        polynomial would turn upward. [unitless]
    y : numeric
        Y, the sunlight that the collectors absorb over the load. [unitless]

    Returns
    -------
    ndarray
        The share of the load that solar heat meets, from 0 to 1. [fraction]

    References
    ----------
    Klein, Beckman and Duffie.

    Examples
    --------
    >>> round(float(fraction(2.0, 1.0)), 4)
    0.6827
    """
    x = np.clip(x, 0, MOST_X)
    return np.clip(1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3, 0, 1)


def run_year(
    plant: Plant,
    area: float,
    light: Array,
    air: Array,
    mains: Array,
    usage: Array,
    space: Num = 0.0,
) -> tuple[Array, bool]:
    """Estimate a year's solar heat by the f-chart method, in the layout of the hourly model.

    With any space heating, the correlation is that of a liquid system that serves both loads, and
    the solar heat is divided between them in proportion to their size.

    Parameters
    ----------
    plant : Plant
        The collectors, the tank and the demand.
    area : float
        The area of the collectors. [m²]
    light : ndarray
        The effective irradiance on the collectors in each of 8,760 hours. [W/m²]
    air : ndarray
        The air temperature in each hour. [°C]
    mains : ndarray
        The mains water temperature on each of 365 days. [°C]
    usage : ndarray
        The factor on ``plant.daily_volume`` on each day. [unitless]
    space : numeric
        The space heating needed in each of 12 months. [kWh]

    Returns
    -------
    months : ndarray
        12 rows with the columns of ``engine.plant``. Only LOAD, SOLAR, SPACE_LOAD, SPACE_SOLAR
        [kWh] and PUMP_HOURS [h] are filled.
    within_range : bool
        Whether X and Y stayed within the range of the correlation in every month.

    References
    ----------
    Klein, Beckman and Duffie.
    """
    loss = plant.loss + plant.loss2 * _EXCESS
    removal = 1 / (1 + loss * plant.resistance)
    load = monthly_sums(plant.daily_volume * usage * WATER_HEAT * (plant.set_temp - mains)) + space
    used = load > 0
    per_load = removal / 1000 / np.where(used, load, np.inf)
    difference = (
        11.6 + 1.18 * plant.set_temp + 3.86 * monthly_means(mains) - 2.32 * monthly_means(air)
    )
    if np.any(space):
        difference = 100 - monthly_means(air)
    storage = (plant.tank_volume / area / 75) ** -0.25
    x = loss * difference * 24 * MONTH_DAYS * storage * per_load
    y = plant.optical * monthly_sums(light) * per_load
    gains = plant.optical * light > np.maximum(loss * (np.repeat(mains, 24) + _TANK_RISE - air), 0)
    out = np.zeros((12, MONTHLY_COLUMNS))
    out[:, LOAD], out[:, SOLAR] = load, fraction(x, y) * load
    out[:, SPACE_LOAD], out[:, SPACE_SOLAR] = space, fraction(x, y) * space
    out[:, PUMP_HOURS] = monthly_sums(gains.astype(float))
    return out, bool(x.max() <= MOST_X and y.max() <= MOST_Y)
