"""An air-source heat pump for hot water, with a resistance heater as its backup."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, Num
from solarxl.engine.demand import WATER_HEAT

HOTTEST_AIR = 45.0  # °C above which the compressor does not run
DEAD_BAND = 5.0  # K by which stored or circulating water cools before it is heated again

_LIFTS = 15.0, 96.0  # K: where the curve's data begin, and where it would turn upwards
_TEST_MAINS, _TEST_WATER, _TEST_ROOM = 10.0, 55.0, 20.0  # °C in a data sheet's test


class HeatPump(NamedTuple):
    """The performance and the limits of a heat pump.

    Attributes
    ----------
    quality : float
        Its coefficient of performance (COP) over that of ``typical_cop``. [unitless]
    coldest_air : float
        The air temperature below which its compressor does not run. [°C]
    hottest_water : float
        The highest water temperature that its compressor reaches. [°C]
    """

    quality: float
    coldest_air: float
    hottest_water: float


class Input(NamedTuple):
    """The electricity that a heat pump uses.

    Attributes
    ----------
    total : ndarray
        The electricity of the compressor and the resistance heater together. [kWh]
    element : ndarray
        The resistance heater's part of it. [kWh]
    """

    total: Array
    element: Array


def typical_cop(lift: Num) -> Array:
    """Compute the typical coefficient of performance (COP) of an air-source heat pump.

    The curve was fitted for lifts of 15 to 60 K. It is held level below that range, and followed
    above it as far as 96 K, where it would turn upward.

    Parameters
    ----------
    lift : numeric
        The water's temperature less the air's. [K]

    Returns
    -------
    ndarray
        The heat made for each unit of electricity. [unitless]

    References
    ----------
    Staffell et al. (2012).

    Examples
    --------
    >>> round(float(typical_cop(40)), 3)  # 6.81 − 4.84 + 1.008
    2.978
    """
    held = np.clip(lift, *_LIFTS)
    return 6.81 - 0.121 * held + 0.00063 * held**2


def _condenser_temp(inlet: Num, outlet: Num) -> Num:
    """Return the mean temperature of the water that the heat pump works against.

    A tank is reheated when it is half spent, so the heating starts halfway from inlet to outlet.
    """
    return outlet - (outlet - inlet) / 4


def quality_of(rated_cop: float, test_air: float, litres: float, tank_loss: float) -> float:
    """Derive ``HeatPump.quality`` from the COP on a data sheet.

    The test is taken to be one tankful a day, heated from 10 to 55 °C in a room at 20 °C.

    Parameters
    ----------
    rated_cop : float
        The data sheet's COP, which is net of the tank's loss. [unitless]
    test_air : float
        The temperature of the source air in the test. [°C]
    litres : float
        The tank's volume. [L]
    tank_loss : float
        The tank's heat loss rate. [W/K]

    Returns
    -------
    float
        The heat pump's COP over that of ``typical_cop``. [unitless]
    """
    drawn = litres * WATER_HEAT * (_TEST_WATER - _TEST_MAINS)
    lost = tank_loss * (_TEST_WATER - _TEST_ROOM) * 24 / 1000
    loads = (drawn, _TEST_MAINS), (lost, _TEST_WATER - DEAD_BAND)
    used = sum(
        heat / typical_cop(_condenser_temp(cold, _TEST_WATER) - test_air) for heat, cold in loads
    )
    return float(rated_cop * used / drawn)


def input_for_a_kwh(pump: HeatPump, air: Array, inlet: Num, outlet: float) -> Input:
    """Compute the electricity that puts 1 kWh of heat into water.

    The resistance heater does whatever the compressor cannot, because the air is outside its range
    or the water is too hot.

    Parameters
    ----------
    pump : HeatPump
        The heat pump.
    air : ndarray
        The temperature of the source air. [°C]
    inlet : numeric
        The water's temperature before heating. [°C]
    outlet : float
        The water's temperature after heating. [°C]

    Returns
    -------
    Input
        The electricity, for each element of ``air``. [kWh per kWh of heat]
    """
    reached = min(outlet, pump.hottest_water)
    out_of_reach = (outlet - reached) / np.maximum(outlet - inlet, 1e-9)
    by_compressor = np.maximum(1 - out_of_reach, 0) * (
        (air >= pump.coldest_air) & (air <= HOTTEST_AIR)
    )
    cop = np.maximum(pump.quality * typical_cop(_condenser_temp(inlet, reached) - air), 1)
    return Input(by_compressor / cop + 1 - by_compressor, 1 - by_compressor)


def stored_ahead(surplus: Array, room: float) -> Array:
    """Compute the heat that a tank stores in hours of surplus, and gives back later.

    The tank starts empty, and loses no heat.

    Parameters
    ----------
    surplus : ndarray
        The heat on offer less the heat needed, in each hour. [kWh]
    room : float
        The most heat that the tank can hold. [kWh]

    Returns
    -------
    ndarray
        The heat put into the tank in each hour, which is negative where heat is taken out. [kWh]

    Examples
    --------
    >>> stored_ahead(np.array([-1.0, 2, 2, -1, -3]), 3).tolist()
    [0.0, 2.0, 1.0, -1.0, -2.0]
    """

    def next_level(level: float, added: float) -> float:
        level += added
        return 0.0 if level < 0 else room if level > room else level

    return np.diff(list(accumulate(surplus.tolist(), next_level, initial=0.0)))
