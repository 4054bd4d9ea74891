"""An unglazed absorber loses long waves to the part of the sky that it sees."""

import numpy as np
import pytest
from pytest import approx
from support.outputs import arrays

from solarxl import functions as f

# One small absorber cannot lift so large a pool above the temperature that its heater holds.
POOL = {"site": "Athens", "pool_area": 500, "pool_place": "indoors", "pool_months": [1, 12]}
POOL |= {"area": 4, "eta0": 0.85, "a1": 15}
JULY_NOONS = 24 * np.arange(181, 212) + 12


def lost_to_the_sky(tilt):
    without, with_sky = (
        arrays(f.SOLAR_HOURLY, POOL, tilt=tilt, a4=a4)["pool_collected_kwh"][JULY_NOONS].sum()
        for a4 in (0, 0.5)
    )
    return without - with_sky


@pytest.mark.parametrize(("tilt", "view"), [(60, 0.75), (90, 0.5)])
def test_a_slope_sees_less_of_the_sky_than_a_level_absorber(tilt, view):
    """The view factor of the sky is (1 + cos tilt) / 2 (Duffie and Beckman, section 2.15)."""
    level = lost_to_the_sky(0)
    assert level > 0
    assert lost_to_the_sky(tilt) == approx(view * level, rel=1e-3)
