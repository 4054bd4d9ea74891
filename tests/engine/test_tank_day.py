"""The time loop against a slow model of the same tank, hour by hour through a day."""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from support.tank import Day, SlowTank, timer

from solarxl.engine import plant as column

HOURS = 8
SUN = {1: 350, 2: 750, 3: 900, 4: 800, 5: 450}
EAST, WEST = {1: 800, 2: 850, 3: 500, 4: 150, 5: 30}, {1: 30, 2: 200, 3: 600, 4: 900, 5: 750}
DRAWS = {0: 70, 2: 25, 4: 40, 6: 90}
LAYERED = {"layers": 4, "tank_loss": 3, "loss2": 0.06, "pipe_loss": 3}
QUARTERS = [50] * 4
TEMPS = [column.TOP_TEMP, column.BOTTOM_TEMP]

# Each case is a day, its layers' litres from the bottom, and how many of them a heater keeps hot.
CASES = {
    "a coil in a layered tank": (
        Day(start=40, light=SUN, litres=DRAWS, plant=LAYERED),
        QUARTERS,
        0,
    ),
    "a mixing valve": (Day(start=75, light=SUN, litres=DRAWS, plant=LAYERED), QUARTERS, 0),
    "a mixed tank": (Day(start=55, light=SUN, litres=DRAWS, plant={"pipe_loss": 3}), [200], 0),
    "a tank that fills": (
        Day(start=50, light=SUN, litres={0: 40}, plant=LAYERED | {"max_temp": 58, "tank_loss": 0}),
        QUARTERS,
        0,
    ),
    "many tanks an hour": (
        Day(start=50, light=SUN, litres={0: 500, 3: 400}, plant=LAYERED),
        QUARTERS,
        0,
    ),
    "two planes": (
        Day(start=35, light=EAST, light2=WEST, plant={"pipe_loss": 3}, parts={"share2": 0.3}),
        [200],
        0,
    ),
    "a heater in the tank": (
        Day(start=45, light=SUN, litres=DRAWS, plant=LAYERED, parts={"backup_share": 0.4}),
        [40, 40, 40, 80],
        1,
    ),
    "a heater that the sun overtakes": (
        Day(start=52, light=SUN, litres={0: 20, 7: 30}, plant=LAYERED, parts={"backup_share": 0.4}),
        [40, 40, 40, 80],
        1,
    ),
    "a heater in a tank of one layer": (
        Day(start=45, light=SUN, litres=DRAWS, parts={"backup_share": 0.1}),
        [180, 20],
        1,
    ),
    "a heater on a timer": (
        Day(
            light={4: 500},
            litres={1: 50, 2: 60, 3: 50, 5: 30, 6: 40},
            plant=LAYERED,
            parts={"backup_share": 0.4, "timer": timer(0, 6)},
        ),
        [40] * 3 + [10] * 8,
        8,
    ),
    "circulation and rooms": (
        Day(
            start=66,
            light=SUN,
            litres={0: 30},
            space_heat={1: 1.5, 2: 1, 3: 2.5, 5: 3, 6: 3, 7: 2},
            plant=LAYERED,
            parts={"recirculation_loss": 9.0},
        ),
        QUARTERS,
        0,
    ),
    "circuits beside a heater": (
        Day(
            start=72,
            light=SUN,
            space_heat={0: 2, 1: 3, 2: 3, 4: 1, 6: 3},
            plant=LAYERED,
            parts={"recirculation_loss": 6.0, "backup_share": 0.4},
        ),
        [40, 40, 40, 80],
        1,
    ),
    "stratified charging": (
        Day(light=SUN, litres={4: 40}, plant=LAYERED, parts={"stratified_flow": 55.0}),
        QUARTERS,
        0,
    ),
    "stratified charging up to the limit": (
        Day(
            start=40,
            light={1: 900, 2: 900},
            plant=LAYERED | {"max_temp": 65},
            parts={"stratified_flow": 45.0},
        ),
        QUARTERS,
        0,
    ),
    "stratified charging from two planes": (
        Day(
            start=35,
            light={1: 30, 2: 30, 3: 800},
            light2={1: 800, 2: 900, 3: 900},
            plant={"layers": 4},
            parts={"stratified_flow": 70.0, "share2": 0.6},
        ),
        QUARTERS,
        0,
    ),
    "stratified charging below a heater": (
        Day(
            start=35, light=SUN, plant=LAYERED, parts={"stratified_flow": 50.0, "backup_share": 0.4}
        ),
        [40, 40, 40, 80],
        1,
    ),
    "collectors with a heat capacity": (
        Day(start=35, light=SUN, plant=LAYERED, parts={"heat_capacity": 14.0}),
        QUARTERS,
        0,
    ),
    "collectors that warm up slowly to a hot tank": (
        Day(
            start=70,
            light={2: 450, 3: 500, 4: 900},
            plant={"loss2": 0.15},
            parts={"heat_capacity": 25.0},
        ),
        [200],
        0,
    ),
    "two planes with a heat capacity": (
        Day(start=35, light=EAST, light2=WEST, parts={"heat_capacity": 14.0, "share2": 0.3}),
        [200],
        0,
    ),
}
HEAT = [place for place in range(column.ALL_COLUMNS) if place not in (*TEMPS, column.STAGNATION)]


@cache
def slow_day(name):
    return SlowTank(*CASES[name]).run(HOURS)


@pytest.mark.parametrize("name", CASES)
def test_in_short_steps_every_hour_is_that_of_the_slow_model(name):
    fast, slow = CASES[name][0].run(refinement=48)[:HOURS], slow_day(name)
    assert fast[:, TEMPS] == approx(slow[:, TEMPS], abs=0.3)
    assert fast[:, HEAT] == approx(slow[:, HEAT], abs=0.04)
    assert fast[:, column.PIPE_LOSS].sum() == approx(slow[:, column.PIPE_LOSS].sum(), rel=0.02)


@pytest.mark.parametrize("name", CASES)
def test_the_usual_steps_are_short_enough_for_the_heat_of_a_day(name):
    """Heat that is left in the tank counts too, as the next day would use it."""
    fast, slow = CASES[name][0].run()[:HOURS].sum(axis=0), slow_day(name).sum(axis=0)
    useful = [column.SOLAR, column.STORED]
    assert fast[useful].sum() == approx(slow[useful].sum(), rel=0.04, abs=0.03)
    assert fast[column.SOLAR] == approx(slow[column.SOLAR], abs=0.04 * slow[column.LOAD] + 0.05)


@pytest.mark.parametrize("name", CASES)
def test_every_hour_conserves_energy(name):
    out = CASES[name][0].run()[:HOURS]
    uses = [column.SOLAR, column.PIPE_LOSS, column.TANK_LOSS, column.STORED]
    assert out[:, uses].sum(axis=1) == approx(out[:, column.COLLECTED], abs=1e-9)
    assert np.all(out[:, column.PUMP_HOURS] + out[:, column.STAGNATION] <= 1 + 1e-9)
