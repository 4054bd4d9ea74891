import numpy as np
import pytest
from pytest import approx

from solarxl.engine import heatpump
from solarxl.engine.heatpump import HeatPump

PUMP = HeatPump(quality=1.0, coldest_air=-7, hottest_water=60)


def test_the_cop_falls_with_the_lift_and_stays_below_carnots():
    lifts = np.arange(15.0, 120)
    cops = heatpump.typical_cop(lifts)
    assert (np.diff(cops) <= 0).all() and (cops < (273 + 55) / lifts).all()


@pytest.mark.parametrize("air", [-7.1, 45.1])
def test_the_element_takes_over_outside_the_range_of_air(air):
    assert heatpump.input_for_a_kwh(PUMP, np.array(air), 10, 55) == (1, 1)


def test_the_element_adds_only_what_is_above_the_compressors_reach():
    """From 20 to 70 °C: four fifths by the compressor, against water at 50 °C and air at 10."""
    used = heatpump.input_for_a_kwh(PUMP, np.array(10.0), 20, 70)
    assert used == (approx(0.8 / 2.978 + 0.2), approx(0.2))
    assert heatpump.input_for_a_kwh(PUMP, np.array(10.0), 65, 70) == (1, 1)


def test_a_compressor_is_never_worse_than_the_element():
    poor = PUMP._replace(quality=0.2)
    assert heatpump.input_for_a_kwh(poor, np.array(-5.0), 10, 55).total == 1


def test_a_tank_gives_back_no_more_than_it_took_and_holds_no_more_than_its_room():
    surplus = np.random.default_rng(1).normal(size=500)
    stored = heatpump.stored_ahead(surplus, 2.0)
    level = np.cumsum(stored)
    assert (level.min(), level.max()) == (approx(0), approx(2))
    assert (stored * surplus >= 0).all() and (np.abs(stored) <= np.abs(surplus) + 1e-12).all()
