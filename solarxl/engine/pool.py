"""The inputs and result columns of the pool model, and the air and sky above the water."""

from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, Num

# The columns of a result, in kWh. The gains, less the losses, are STORED.
HEATER, COLLECTED, SUN = GAINS = range(3)
EVAPORATION, CONVECTION, RADIATION, FRESH_WATER = LOSSES = range(3, 7)
STORED = 7
# FIELD_HOURS and ABSORBER_HOURS are the hours for which the project's field and the pool's own
# absorbers heat the pool. RELIEVED_HOURS are the field's hours in which it would otherwise have
# stagnated. WARM_DAYS are the open days on which the water reaches its set temperature. TEMP is
# the water's temperature in °C, which ``poolloop.run_year`` leaves as a sum over the hours.
FIELD_HOURS, ABSORBER_HOURS, RELIEVED_HOURS, WARM_DAYS, TEMP = range(8, 13)
COLUMNS = 13

STEFAN_BOLTZMANN = 5.670374e-8  # W/(m² K⁴)
KELVIN = 273.15


class Basin(NamedTuple):
    """A swimming pool, and the way that it is run.

    Give every field as a float, so that the loop is compiled only once.

    Attributes
    ----------
    area : float
        The area of the water. [m²]
    depth : float
        The mean depth. [m]
    set_temp : float
        The temperature that is wanted. [°C]
    max_temp : float
        The water temperature at which the collectors stop. [°C]
    cover_hours : float
        The time for which the pool is covered, centred on the night. [h a day]
    activity : float
        The factor on Carrier's rate of evaporation. [unitless]
    wind : float
        The factor on ``Air.wind`` that gives the wind at the water. [unitless]
    sun : float
        The factor on ``Air.sun`` that gives the sunlight on the water. [unitless]
    fresh_water : float
        The water that is replaced, beyond what evaporates. [L a day]
    indoors : float
        1 for a pool in a hall, and 0 for one outdoors.
    heated : float
        1 if a heater holds the pool at ``set_temp``, and 0 if there is none.
    """

    area: float
    depth: float
    set_temp: float
    max_temp: float
    cover_hours: float
    activity: float
    wind: float
    sun: float
    fresh_water: float
    indoors: float
    heated: float


class Air(NamedTuple):
    """The surroundings of a pool or its collectors, in each of 8,760 hours.

    Attributes
    ----------
    temp : ndarray
        The air temperature. [°C]
    vapour : ndarray
        The pressure of the water vapour in the air. [kPa]
    wind : ndarray
        The wind speed. [m/s]
    sky : ndarray
        The long-wave radiation down on the horizontal. [W/m²]
    sun : ndarray
        The global horizontal irradiance. [W/m²]
    """

    temp: Array
    vapour: Array
    wind: Array
    sky: Array
    sun: Array


class Field(NamedTuple):
    """Collectors that heat a pool, described by the coefficients of ISO 9806 times their area.

    Attributes
    ----------
    optical : float
        The area times the optical efficiency. [m²]
    loss : float
        The area times a1, plus the pipes' heat loss rate. [W/K]
    loss2 : float
        The area times a2. [W/K²]
    wind_loss : float
        The area times a3, by which wind raises the heat loss. [W/K per m/s]
    sky_gain : float
        The area times a4, for the share of the sky that the collectors see. [m²]
    wind_optical : float
        The area times a6, by which wind lowers ``optical``. [m² per m/s]
    wind_sky : float
        The area times a7, by which wind lowers ``sky_gain``. [m² per m/s]
    wind : float
        The factor on ``Air.wind`` that gives the wind at the collectors. [unitless]
    resistance : float
        The resistance between collectors and water. See ``loop.resistance``. [K/W]
    stop_difference : float
        How much warmer than the water the idle collector must be for the pump to run. [K]
    """

    optical: float = 0.0
    loss: float = 0.0
    loss2: float = 0.0
    wind_loss: float = 0.0
    sky_gain: float = 0.0
    wind_optical: float = 0.0
    wind_sky: float = 0.0
    wind: float = 0.0
    resistance: float = 0.0
    stop_difference: float = 0.0


def vapour_pressure(dew_point: Num) -> Array:
    """Compute the saturation pressure of water vapour over water, by the Magnus formula.

    Parameters
    ----------
    dew_point : numeric
        The air's dew point, or the temperature of a water surface. [°C]

    Returns
    -------
    ndarray
        The vapour pressure. [kPa]

    References
    ----------
    The constants are those of Alduchov and Eskridge (1996).

    Examples
    --------
    >>> round(float(vapour_pressure(25.0)), 2)  # steam tables have 3.17
    3.16
    """
    return np.asarray(0.61094 * np.exp(17.625 * dew_point / (dew_point + 243.04)))


def sky_radiation(air: Array, dew_point: Array, cloud: Array) -> Array:
    """Estimate the long-wave radiation that the sky sends down on the horizontal.

    Parameters
    ----------
    air : ndarray
        The air temperature. [°C]
    dew_point : ndarray
        The dew point. [°C]
    cloud : ndarray
        The share of the sky that cloud covers. [fraction]

    Returns
    -------
    ndarray
        The radiation. [W/m²]

    References
    ----------
    The sky's emissivity is that of Berdahl and Martin (1984).

    Examples
    --------
    >>> round(float(sky_radiation(np.array(20.0), np.array(10.0), np.array(0.0))))  # 0.7743 × 418.8
    324
    """
    clear = 0.711 + 0.56 * (dew_point / 100) + 0.73 * (dew_point / 100) ** 2
    emissivity = np.minimum(clear + 0.784 * cloud * (1 - clear), 1)
    return np.asarray(emissivity * STEFAN_BOLTZMANN * (air + KELVIN) ** 4)


def cloud_cover(ghi: Array, dhi: Array) -> Array:
    """Estimate cloud cover from the share of each day's light that is diffuse.

    A share of 0.165 is a clear day, and a share of 1 an overcast one. A day with no light counts as
    overcast.

    Parameters
    ----------
    ghi : ndarray
        The hourly global horizontal irradiance for whole days, from midnight. [W/m²]
    dhi : ndarray
        The diffuse horizontal irradiance in the same hours. [W/m²]

    Returns
    -------
    ndarray
        The share of the sky that cloud covers in each hour, which is constant within a day.
        [fraction]
    """
    whole, diffuse = (light.reshape(-1, 24).sum(axis=1) for light in (ghi, dhi))
    share = np.divide(diffuse, whole, out=np.ones(len(whole)), where=whole > 0)
    return np.repeat(np.clip((share - 0.165) / 0.835, 0, 1), 24)
