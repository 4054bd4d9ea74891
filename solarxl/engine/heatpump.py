"""An air-source heat pump with a resistance heater behind it. Temperatures are in °C."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, Num
from solarxl.engine.demand import WATER_HEAT

HOTTEST_AIR = 45.0
DEAD_BAND = 5.0  # K by which stored or circulating water cools before it is heated again

_LIFTS = 15.0, 96.0  # K: where the curve's data begin, and where it would turn upwards
_TEST_MAINS, _TEST_WATER, _TEST_ROOM = 10.0, 55.0, 20.0


class HeatPump(NamedTuple):
    quality: float  # its COP over that of ``typical_cop``
    coldest_air: float
    hottest_water: float


class Input(NamedTuple):
    """kWh of electricity."""

    total: Array
    element: Array  # the resistance heater's part of it


def typical_cop(lift: Num) -> Array:
    """Of air-source heat pumps whose water is ``lift`` K above the air (Staffell et al. 2012).

    The fit is for 15 to 60 K. It is held level below that, and followed above.

    >>> round(float(typical_cop(40)), 3)  # 6.81 − 4.84 + 1.008
    2.978
    """
    held = np.clip(lift, *_LIFTS)
    return 6.81 - 0.121 * held + 0.00063 * held**2


def _condenser(inlet: Num, outlet: Num) -> Num:
    """The water that it works against. A tank is reheated when half spent, so from halfway up."""
    return outlet - (outlet - inlet) / 4


def quality_of(rated_cop: float, test_air: float, litres: float, tank_loss: float) -> float:
    """From a data sheet's COP, which is net of the tank's loss, of ``tank_loss`` W/K.

    The test is taken as a tankful a day, heated from 10 to 55 °C in a room at 20 °C.
    """
    drawn = litres * WATER_HEAT * (_TEST_WATER - _TEST_MAINS)
    lost = tank_loss * (_TEST_WATER - _TEST_ROOM) * 24 / 1000
    loads = (drawn, _TEST_MAINS), (lost, _TEST_WATER - DEAD_BAND)
    used = sum(heat / typical_cop(_condenser(cold, _TEST_WATER) - test_air) for heat, cold in loads)
    return float(rated_cop * used / drawn)


def input_for_a_kwh(pump: HeatPump, air: Array, inlet: Num, outlet: float) -> Input:
    """To heat water from ``inlet`` to ``outlet``. The element does what the compressor cannot."""
    reached = min(outlet, pump.hottest_water)
    short = (outlet - reached) / np.maximum(outlet - inlet, 1e-9)
    share = np.maximum(1 - short, 0) * ((air >= pump.coldest_air) & (air <= HOTTEST_AIR))
    cop = np.maximum(pump.quality * typical_cop(_condenser(inlet, reached) - air), 1)
    return Input(share / cop + 1 - share, 1 - share)


def stored_ahead(surplus: Array, room: float) -> Array:
    """The heat put into a tank in each hour; below 0, the heat taken out of it.

    ``surplus`` is the heat on offer less that needed. The tank starts empty, and holds ``room``.

    >>> stored_ahead(np.array([-1.0, 2, 2, -1, -3]), 3).tolist()
    [0.0, 2.0, 1.0, -1.0, -2.0]
    """

    def after(level: float, added: float) -> float:
        level += added
        return 0.0 if level < 0 else room if level > room else level

    return np.diff(list(accumulate(surplus.tolist(), after, initial=0.0)))
