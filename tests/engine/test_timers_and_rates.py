"""A heater's timer and a tariff's rates, on days that can be followed by hand."""

import numpy as np
import pytest
from pytest import approx

from solarxl.engine import tariff, timer

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def on_at(*hours):
    return tuple(hour in hours for hour in range(24))


def every_day(amounts):
    return np.tile([float(amounts.get(hour, 0)) for hour in range(24)], 365)


def test_heat_is_made_in_the_next_hour_that_the_heater_is_on():
    used = every_day({1: 1, 3: 2, 4: 4, 9: 8, 20: 16})
    assert list(timer.deferred(used, on_at(3, 4, 14))) == list(every_day({3: 19, 4: 4, 14: 8}))


def test_the_last_evening_is_made_good_on_the_first_morning():
    used = np.zeros(8760)
    used[[30, 8759]] = 2, 5
    made = timer.deferred(used, on_at(3))
    assert (made[3], made[51], made.sum()) == (5, 2, 7)


@pytest.mark.parametrize("scale", [1, 0.01])
def test_a_cylinder_runs_cold_once_four_fifths_of_it_are_used(scale):
    """It holds 10 kWh, and is heated at 03:00 and at noon. The night's spell spans the new year."""
    used = every_day({3: 20, 7: 7, 14: 3, 20: 4, 23: 4, 1: 2}) * scale
    cold = timer.cold_share(used, np.full(8760, 10.0 * scale), on_at(3, 12))
    assert np.allclose(cold * used, every_day({23: 3, 1: 2}) * scale)


def test_hourly_prices_may_differ_at_the_weekend():
    """January starts on a Monday, and so has 23 weekdays and 8 days of weekend."""
    prices, use = tuple(0.01 * n for n in range(48)), every_day({5: 2, 18: 1})
    weekday, weekend = 2 * 0.05 + 0.18, 2 * 0.29 + 0.42
    both, plain = tariff.by_the_hour(prices), tariff.by_the_hour(prices[:24])
    assert both.charges(both.metered(use))[0] == approx(23 * weekday + 8 * weekend)
    assert plain.charges(plain.metered(use)) == approx(DAYS * weekday)


@pytest.mark.parametrize(
    ("kwh", "charge"), [(0, 0), (0.5, 0.05), (80, 8), (250, 10 + 30), (400, 10 + 40 + 50)]
)
def test_a_months_use_fills_the_blocks_in_turn(kwh, charge):
    rates = tariff.in_blocks((0.1, 0.2, 0.5), (100, 300))
    use = np.repeat(kwh / DAYS / 24, DAYS * 24)
    assert rates.charges(rates.metered(use)) == approx([charge] * 12)


def test_each_period_has_its_share_of_each_block():
    """Weekdays cost 0.1, and 0.3 past the month's first 100 kWh. Weekends cost 0.05 throughout."""
    periods = tariff.periods(np.zeros((12, 24), int), np.ones((12, 24), int))
    limits = np.tile([100, np.inf], (12, 2, 1))
    rates = tariff.Rates(periods, np.array([[0.1, 0.3], [0.05, 0.05]]), limits)
    metered = rates.metered(every_day({12: 10}))
    assert list(metered[0]) == [230, 80]
    assert rates.charges(metered)[0] == approx(230 * (100 * 0.1 + 210 * 0.3) / 310 + 80 * 0.05)
