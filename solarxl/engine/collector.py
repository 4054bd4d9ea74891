"""The physics of a solar collector in a steady state."""

import numpy as np

from solarxl.engine import Num
from solarxl.engine.demand import WATER_HEAT


def efficiency(eta0: Num, a1: Num, a2: Num, irradiance: Num, excess: Num) -> Num:
    """Compute a collector's efficiency, ``η0 − a1 ΔT/G − a2 ΔT²/G``.

    Parameters
    ----------
    eta0 : numeric
        The optical efficiency η0. [fraction]
    a1 : numeric
        The linear heat loss coefficient. [W/(m² K)]
    a2 : numeric
        The quadratic heat loss coefficient. [W/(m² K²)]
    irradiance : numeric
        The irradiance G on the collector. [W/m²]
    excess : numeric
        ΔT, the fluid's mean temperature less the air's. [K]

    Returns
    -------
    numeric
        The efficiency, which is negative where the losses exceed the gain. [fraction]

    References
    ----------
    ISO 9806.
    """
    return eta0 - (a1 * excess + a2 * excess**2) / irradiance


def flow_factor(transfer_units: Num) -> Num:
    """Compute the flow factor, ``(1 − exp(−N)) / N``.

    Parameters
    ----------
    transfer_units : numeric
        The number of transfer units N, at least 0. [unitless]

    Returns
    -------
    numeric
        The factor, which tends to 1 as N tends to 0. [unitless]
    """
    n = np.maximum(transfer_units, 1e-300)
    return -np.expm1(-n) / n


def heat_removal(f_prime: Num, loss: Num, mass_flow: Num, specific_heat: Num) -> Num:
    """Compute a collector's heat removal factor, F_R.

    Parameters
    ----------
    f_prime : numeric
        The collector efficiency factor F'. [unitless]
    loss : numeric
        The overall heat loss coefficient U_L. [W/(m² K)]
    mass_flow : numeric
        The flow through each m² of collector. [kg/(s m²)]
    specific_heat : numeric
        The fluid's specific heat. [J/(kg K)]

    Returns
    -------
    numeric
        F_R. [unitless]

    References
    ----------
    Tsilingiris (1999), eq. 10.

    Examples
    --------
    >>> round(float(heat_removal(0.94, 7.06, 0.015, 4187)), 2)
    0.89
    """
    return f_prime * flow_factor(f_prime * loss / (mass_flow * specific_heat))


def polymer_f_prime(conductance: Num, top_loss: Num) -> Num:
    """Compute the collector efficiency factor F' of a fully wetted polymer absorber.

    Parameters
    ----------
    conductance : numeric
        k/b, the plate's thermal conductivity over its thickness. [W/(m² K)]
    top_loss : numeric
        The top heat loss coefficient U_t. [W/(m² K)]

    Returns
    -------
    numeric
        F'. [unitless]

    References
    ----------
    Tsilingiris (1999), eq. 6.
    """
    return 1 / (1 + top_loss / conductance)


def polymer_loss(conductance: Num, top_loss: Num, back_loss: Num) -> Num:
    """Compute the overall heat loss coefficient U_L of a fully wetted polymer absorber.

    Parameters
    ----------
    conductance : numeric
        k/b, the plate's thermal conductivity over its thickness. [W/(m² K)]
    top_loss : numeric
        The top heat loss coefficient U_t. [W/(m² K)]
    back_loss : numeric
        The back heat loss coefficient U_b. [W/(m² K)]

    Returns
    -------
    numeric
        U_L. [W/(m² K)]

    References
    ----------
    Tsilingiris (1999), eq. 7.

    Examples
    --------
    >>> round(polymer_loss(0.2 / 0.002, 5, 2), 2)
    7.06
    """
    x = 1 / (1 + conductance / back_loss)
    return top_loss * (1 + x) + back_loss * (1 - x)


def tank_warmup(hours: Num, litres: Num, gain: Num, loss: Num, start: Num, ambient: Num) -> Num:
    """Compute the temperature of a mixed tank after a time of steady heating with no draw.

    Parameters
    ----------
    hours : numeric
        The time of heating. [h]
    litres : numeric
        The tank's volume. [L]
    gain : numeric
        The heating power. [W]
    loss : numeric
        The rate of heat loss to the surroundings. [W/K]
    start : numeric
        The tank's temperature at the start. [°C]
    ambient : numeric
        The temperature of the surroundings. [°C]

    Returns
    -------
    numeric
        The tank's temperature at the end. [°C]
    """
    kelvin_per_watt = hours / (litres * WATER_HEAT * 1000)
    power = gain - loss * (start - ambient)
    return start + power * kelvin_per_watt * flow_factor(loss * kelvin_per_watt)


def pump_flow(area: Num, loss: Num = 3.6844, specific_heat: Num = 4045, density: Num = 1190) -> Num:
    """Compute the flow whose heat capacity rate is ten times the collectors' loss rate.

    Parameters
    ----------
    area : numeric
        The area of the collectors. [m²]
    loss : numeric
        The collectors' heat loss coefficient F'U_L. [W/(m² K)]
    specific_heat : numeric
        The fluid's specific heat. [J/(kg K)]
    density : numeric
        The fluid's density. [kg/m³]

    Returns
    -------
    numeric
        The flow. [m³/h]

    References
    ----------
    Ferreira & Silva (2020), eq. 3.

    Examples
    --------
    >>> round(pump_flow(4), 4)
    0.1102
    """
    return 10 * loss * area * 3600 / (specific_heat * density)
