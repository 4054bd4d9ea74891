"""The regression of Porras-Prieto et al. (2016), against days worked by hand."""

import numpy as np
from pytest import approx

from solarxl import functions as f
from solarxl.engine import schedule

BY_12, BY_20 = 0.31 * 5 - 0.37899, 0.71 * 5 - 0.59393  # Table 1, on a day of 5 kWh/m²


def test_each_day_is_clipped_on_its_own():
    found = schedule.yearly_yield(np.array([5, 0.5]), np.array([20]), np.array([7]), np.array([0]))
    assert found == approx([BY_20])


def test_days_a_week_and_carry_over():
    found = schedule.yearly_yield(np.array([5]), np.array([12]), np.array([2]), np.array([0.5]))
    assert found == approx([2 / 7 * (BY_12 + 0.5 * (BY_20 - BY_12))])


def test_a_building_takes_the_lesser_of_demand_and_unused_heat():
    shape = np.zeros(24)
    shape[[7, 12, 20]] = 1 / 3
    demand, carry = np.array([4.5, 30, 4.5]), np.array([0, 0, 0.5])
    found = schedule.building_supply(np.array([5, 5]), np.ones(3), demand, shape, carry) / 2
    kept = 0.5 * (BY_20 - BY_12 - 1.5)
    assert found == approx([BY_12 + 1.5, BY_20, BY_12 + 1.5 + kept])


def test_the_functions_broadcast():
    grid = np.array(f.SCHEDULE_YIELD("Rome", list(range(8, 21)), [list(range(1, 8))]))
    assert grid.shape == (13, 7) and grid[:, 6] == approx(7 * grid[:, 0])
    assert f.SCHEDULE_YIELD("Rome", 10, 7, 1) == approx(grid[-1, -1])
    # On a dull day the regression peaks before 20:00, and a building can draw at that peak.
    assert f.SCHEDULE_BUILDING("Rome", [[0, 3]], 1e9)[0] == approx([0, 6 * grid[-1, -1]], rel=0.01)
    assert f.SCHEDULE_YIELD("Rome", [[7, 20]])[0][0] == "#NUM!"
