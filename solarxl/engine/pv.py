"""A PV array on a roof, by pvlib's versions of the models in NREL's PVWatts, with usual values."""

from functools import cache

import numpy as np

from solarxl.engine import Array
from solarxl.engine.optics import Optics

KW_PER_M2 = 0.2  # in the rating's 1 kW/m² of light, so also the modules' efficiency

_TEMP_COEFFICIENT = -0.0037  # of the power, for each K
_NOCT = 45.0  # °C of the cells in 800 W/m², air at 20 °C and a light wind
_WIND = 3.0  # m/s at 10 m, our assumption: a year of weather has none
_STANDOFF = 3.0  # inches between modules and roof
_COATING = 1.29  # refractive index of the glass's anti-reflective layer
_INVERTER = 0.96  # its nominal efficiency
_DC_TO_AC = 1.15  # the modules' rating over the inverter's


@cache
def glass() -> Optics:
    """Compute how much light a module's coated glass lets through at each angle.

    Returns
    -------
    Optics
        The incidence angle modifiers, from ``pvlib.iam.physical``. [unitless]
    """
    from pvlib import iam

    return Optics(table=tuple(iam.physical(np.arange(10.0, 91, 10), n_ar=_COATING).tolist()))


def output_of_a_kw(incident: Array, transmitted: Array, air: Array, losses: float) -> Array:
    """Compute the AC power from modules that are rated at 1 kW.

    Parameters
    ----------
    incident : ndarray
        The irradiance on the modules. [W/m²]
    transmitted : ndarray
        That irradiance after the modifiers of ``glass``. [W/m²]
    air : ndarray
        The air temperature. [°C]
    losses : float
        The share of the DC power that is lost before the inverter. [fraction]

    Returns
    -------
    ndarray
        The AC power. [kW]

    References
    ----------
    NREL's PVWatts, as implemented in pvlib.
    """
    from pvlib import inverter, pvsystem, temperature

    cells = temperature.noct_sam(incident, air, _WIND, _NOCT, KW_PER_M2, mount_standoff=_STANDOFF)
    direct = pvsystem.pvwatts_dc(transmitted, cells, 1.0, _TEMP_COEFFICIENT) * (1 - losses)
    return inverter.pvwatts(direct, 1 / _DC_TO_AC / _INVERTER, _INVERTER)
