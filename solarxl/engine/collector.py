"""Steady collector physics. Temperatures are in °C, irradiance in W/m², losses in W/(m² K)."""

import numpy as np

from solarxl.engine import Num
from solarxl.engine.demand import WATER_HEAT


def efficiency(eta0: Num, a1: Num, a2: Num, irradiance: Num, excess: Num) -> Num:
    """``η0 − a1 ΔT/G − a2 ΔT²/G``, with ΔT the mean fluid temperature over ambient (ISO 9806)."""
    return eta0 - (a1 * excess + a2 * excess**2) / irradiance


def flow_factor(transfer_units: Num) -> Num:
    """``(1 − exp(−N)) / N``, which tends to 1 as N tends to 0."""
    n = np.maximum(transfer_units, 1e-300)
    return -np.expm1(-n) / n


def heat_removal(f_prime: Num, loss: Num, mass_flow: Num, specific_heat: Num) -> Num:
    """F_R for a flow in kg/(s m²) (Tsilingiris 1999, eq. 10).

    >>> round(float(heat_removal(0.94, 7.06, 0.015, 4187)), 2)
    0.89
    """
    return f_prime * flow_factor(f_prime * loss / (mass_flow * specific_heat))


def polymer_f_prime(conductance: Num, top_loss: Num) -> Num:
    """F' of a wetted polymer plate whose conductance is k/b (Tsilingiris 1999, eq. 6)."""
    return 1 / (1 + top_loss / conductance)


def polymer_loss(conductance: Num, top_loss: Num, back_loss: Num) -> Num:
    """U_L of the same absorber (Tsilingiris 1999, eq. 7).

    >>> round(polymer_loss(0.2 / 0.002, 5, 2), 2)
    7.06
    """
    x = 1 / (1 + conductance / back_loss)
    return top_loss * (1 + x) + back_loss * (1 - x)


def tank_warmup(hours: Num, litres: Num, gain: Num, loss: Num, start: Num, ambient: Num) -> Num:
    """Temperature of a mixed tank with no draw, a steady gain in W and a loss in W/K."""
    kelvin_per_watt = hours / (litres * WATER_HEAT * 1000)
    power = gain - loss * (start - ambient)
    return start + power * kelvin_per_watt * flow_factor(loss * kelvin_per_watt)


def pump_flow(area: Num, loss: Num = 3.6844, specific_heat: Num = 4045, density: Num = 1190) -> Num:
    """Flow in m³/h whose capacity rate is ten times the loss rate (Ferreira & Silva 2020, eq. 3).

    >>> round(pump_flow(4), 4)
    0.1102
    """
    return 10 * loss * area * 3600 / (specific_heat * density)
