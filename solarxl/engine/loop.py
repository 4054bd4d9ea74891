"""The collector loop's fluid and heat exchanger, reduced to a few constants for the hourly model."""

import math
from functools import lru_cache

_FLUID_TEMP = 45.0  # °C at which the fluid's properties are taken


@lru_cache(maxsize=64)
def fluid_heat(glycol: float) -> float:
    """Compute the heat capacity of a litre of water and propylene glycol, at 45 °C.

    Parameters
    ----------
    glycol : float
        The share of glycol, by mass. [fraction]

    Returns
    -------
    float
        The heat capacity. [Wh/(L K)]

    References
    ----------
    Melinder's correlations, as the package ``scp`` gives them.
    """
    from scp.propylene_glycol import PropyleneGlycol
    from scp.water import Water

    fluid = PropyleneGlycol(glycol) if glycol else Water()
    return fluid.specific_heat(_FLUID_TEMP) * fluid.density(_FLUID_TEMP) / 3.6e6


@lru_cache(maxsize=64)
def freezing_point(glycol: float) -> float:
    """Compute the temperature at which the first ice forms in water and propylene glycol.

    Parameters
    ----------
    glycol : float
        The share of glycol, by mass. [fraction]

    Returns
    -------
    float
        The freezing point. [°C]

    References
    ----------
    Melinder's correlations, as the package ``scp`` gives them.
    """
    from scp.propylene_glycol import PropyleneGlycol

    return float(PropyleneGlycol(glycol).freeze_point(glycol)) if glycol else 0.0


def from_inlet_rating(frta: float, frul: float, capacity_rate: float) -> tuple[float, float]:
    """Convert a collector's rating from its inlet temperature to its mean temperature.

    Parameters
    ----------
    frta : float
        F_R(τα), the intercept of the efficiency curve against inlet temperature. [fraction]
    frul : float
        F_R U_L, the slope of that curve as a positive number. [W/(m² K)]
    capacity_rate : float
        The heat capacity rate of the flow in the test. [W/(m² K)]

    Returns
    -------
    eta0 : float
        F'(τα), the optical efficiency. [fraction]
    a1 : float
        F'U_L, the linear heat loss coefficient. [W/(m² K)]
    """
    a1 = -capacity_rate * math.log1p(-frul / capacity_rate)
    return frta * a1 / frul, a1


def resistance(loss: float, capacity_rate: float, effectiveness: float) -> float:
    """Compute the thermal resistance from the collector's mean temperature to the tank's bottom.

    With this resistance, ``1 / (1 + loss · resistance)`` is exactly Hottel and Whillier's flow
    factor times de Winter's heat exchanger factor.

    Parameters
    ----------
    loss : float
        The collectors' heat loss rate. [W/K]
    capacity_rate : float
        The heat capacity rate of the loop's flow. [W/K]
    effectiveness : float
        The heat exchanger's effectiveness, which is 1 if there is none. [fraction]

    Returns
    -------
    float
        The collector's excess over the tank's bottom, for each watt delivered. [K/W]
    """
    units = max(loss / capacity_rate, 1e-4)
    mean_rise = -1 / math.expm1(-units) - 1 / units  # share of the rise from inlet to outlet
    return (1 / effectiveness - 1 + mean_rise) / capacity_rate
