"""The months with snow on a quote, which take their share off the sunshine."""

import pytest
from pytest import approx
from support.data import lookup
from support.quotes import tables

from solarxl import InputError
from solarxl.functions import SOLAR_QUOTE_PROJECT


def sunshine(snow):
    factors = lookup(SOLAR_QUOTE_PROJECT(*tables({"snow": snow})))["sunshine_factor"]
    return [float(factor) for factor in factors.split(";")]


@pytest.mark.parametrize("typed", ["Nov-Feb 40%, Jan: 100%", "1 0.4 0 0 0 0 0 0 0 0 40% 40 %"])
def test_named_months_or_twelve_shares(typed):
    assert sunshine(typed) == approx([0, 0.6, *[1] * 8, 0.6, 0.6])


@pytest.mark.parametrize(
    "typed", ["Dec-Feb", "Jan 50% deep", "0 " * 10 + "50%", "0 " * 13, "Jan 120%"]
)
def test_what_is_neither_is_refused(typed):
    with pytest.raises(InputError, match="(?i)snow"):
        sunshine(typed)
