"""The regression of Porras-Prieto et al. (2016), against every row of their Table 1."""

import numpy as np
import pytest
from pytest import approx
from support.data import project
from support.outputs import arrays

from solarxl import functions as f
from solarxl.engine import schedule

# For each hour, the slope and the intercept in Wh/m².
TABLE_1 = {8: (0.02, -50.83), 9: (0.08, -186.02), 10: (0.16, -344.94), 11: (0.23, -361.03)}
TABLE_1 |= {12: (0.31, -378.99), 13: (0.38, -334.84), 14: (0.46, -354.72), 15: (0.54, -368.94)}
TABLE_1 |= {16: (0.62, -429.95), 17: (0.69, -536.17), 18: (0.71, -589.30), 19: (0.71, -593.93)}
TABLE_1 |= {20: (0.71, -593.93)}
# Regulation (EU) 814/2013, Annex III: the kWh of tapping cycle L in a day.
CYCLE_L = 11.655


def by_the_end_of(hour, daily):
    slope, intercept = TABLE_1.get(min(hour, 20), (0, 0))
    return np.maximum(slope * np.asarray(daily) + intercept / 1000, 0)


def daily_light(**keys):
    hours = arrays(f.SOLAR_HOURLY, {"site": "Sydney", "people": 4} | keys)
    return hours["plane_kwh_m2"].reshape(365, 24).sum(axis=1)


def test_every_hour_of_a_dull_and_of_a_bright_day():
    daily = np.array([0.7, 2, 7])
    expected = np.array([by_the_end_of(hour, daily) for hour in range(24)])
    assert schedule.heat_by_hour(daily) == approx(expected)


def test_only_heat_that_came_later_in_the_day_is_carried_over():
    """On a dull day the regression has more heat by 16:00 than by 20:00."""
    hours, week, carried = np.array([16, 12]), np.array([7, 7]), np.array([0.5, 0.5])
    found = schedule.yearly_yield(np.array([1.0]), hours, week, carried)
    assert found == approx([by_the_end_of(16, 1), 0.5 * by_the_end_of(20, 1)])


def test_a_buildings_unused_heat_serves_the_next_morning():
    """Only the first of three days has sun, and 2 kWh are drawn at 07:00 and again at 20:00."""
    shape = np.isin(np.arange(24), [7, 20]) / 2
    sizes = np.array([2.0, 0.5]), np.array([4.0]), shape, np.array([0.25])
    found = schedule.building_supply(np.array([5.0, 0, 0]), *sizes)
    heat = by_the_end_of(20, 5)
    assert found == approx([2 + 0.25 * (2 * heat - 2), 0.5 * heat])


def test_each_cell_of_a_grid_has_its_own_plane_and_the_default_tilt_is_the_latitude():
    totals, tilts = [[1500, None, 1500, None]], [[60, 0, None, 60]]
    (found,) = f.SCHEDULE_YIELD("Sydney", 14, None, None, totals, tilts)
    planes = [{"tilt": 60, "plane_irradiation": 1500}, {"tilt": 0}]
    planes += [{"tilt": 33.95, "plane_irradiation": 1500}, {"tilt": 60}]
    assert found == approx([by_the_end_of(14, daily_light(**plane)).sum() for plane in planes])


def test_a_project_gives_its_own_tilt_and_sunshine():
    keys = {"tilt": 20, "plane_irradiation": 1600, "sunshine_factor": 0.9}
    found = f.SCHEDULE_YIELD(project(site="Sydney", **keys), 11, 5)
    assert found == approx(by_the_end_of(11, daily_light(**keys)).sum() * 5 / 7)


def test_only_the_cells_of_an_impossible_plane_fail():
    (found,) = f.SCHEDULE_YIELD("Sydney", 14, None, None, [[1500, 200, 1700]])
    assert [cell == "#NUM!" for cell in found] == [False, True, False]


@pytest.mark.parametrize(("demand", "kwh"), [(None, 10 * 365 * CYCLE_L), (5000, 5000)])
def test_a_field_with_heat_to_spare_meets_the_whole_demand(demand, kwh):
    """Ten homes are the default. In Phoenix nearly every day leaves heat for the next morning."""
    assert f.SCHEDULE_BUILDING("Phoenix", 10_000, demand, 1) == approx(kwh, rel=0.01)
