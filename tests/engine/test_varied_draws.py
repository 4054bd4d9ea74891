"""Draws that vary as a gamma process keep their totals, and have that process's statistics."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from solarxl.engine import variation

MONTH = np.repeat(range(12), [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
EVEN_MAINS, MAINS = np.full(365, 12.0), 14 - 8 * np.cos(np.arange(365) / 58)
WEEKDAYS = (np.arange(365) % 7 < 5) * 1.0


@pytest.mark.parametrize("spread", [0.1, 0.45, 1.2])
@pytest.mark.parametrize("usage", [np.ones(365), WEEKDAYS * 0.6], ids=["daily", "weekdays"])
def test_the_days_of_each_month_differ_by_the_spread(spread, usage):
    days = variation.varied_days(usage, EVEN_MAINS, spread)
    assert list(days > 0) == list(usage > 0)
    for month in range(12):
        used = days[(month == MONTH) & (usage > 0)]
        assert used.std() / used.mean() == approx(spread, rel=0.005)


def test_the_days_have_a_gamma_distribution_in_no_order():
    days = variation.varied_days(np.ones(365), EVEN_MAINS, 0.45)
    gamma = stats.gamma(1 / 0.45**2, scale=0.45**2)
    assert np.sort(days[:31]) == approx(gamma.ppf(np.arange(1, 62, 2) / 62), rel=0.04)
    assert abs(np.corrcoef(days[1:], days[:-1])[0, 1]) < 0.15


@pytest.mark.parametrize("spread", [0.3, 1.5])
@pytest.mark.parametrize("mains", [MAINS, 12 + 0.3 * MAINS, 3 * MAINS])
def test_each_month_keeps_its_litres_and_its_heat(spread, mains):
    """February is closed, March has one day of use, and April has two."""
    usage = WEEKDAYS * np.array([1, 0, 0, 0, 0.3, *[1.2] * 7])[MONTH]
    usage[[70, 100, 110]] = 1
    days = variation.varied_days(usage, mains, spread)
    for amount in (1, 80 - mains):
        assert np.bincount(MONTH, days * amount) == approx(
            np.bincount(MONTH, usage * amount), rel=1e-9
        )


def test_two_days_of_use_lie_one_spread_either_side_of_their_mean():
    usage = np.isin(np.arange(365), [3, 9]) * 1.0
    days = variation.varied_days(usage, EVEN_MAINS, 0.3)
    assert sorted(days[[3, 9]]) == approx([0.7, 1.3], abs=0.005)


@pytest.mark.parametrize("spread", [0.2, 0.45])
def test_the_hours_are_shares_of_a_dirichlet_distribution_about_the_profile(spread):
    """A share with the mean m then has the variance m (1 − m) s² / (1 + s²), for a spread of s."""
    shape = np.zeros(24)
    shape[[6, 7, 12, 19, 21]] = 0.1, 0.35, 0.05, 0.3, 0.2
    shares = variation.varied_hours(tuple(shape), spread).reshape(365, 24)
    assert shares.sum(axis=1) == approx(np.ones(365))
    assert shares.mean(axis=0) == approx(shape, abs=1e-7)
    deviation = np.sqrt(shape * (1 - shape) * spread**2 / (1 + spread**2))
    assert shares.std(axis=0) == approx(deviation, rel=0.12)
