"""A climate of one's own cannot be brighter than the air lets through."""

import numpy as np
import pytest
from support.outputs import MONTH_DAYS, notices

EQUATOR = {"latitude": 0, "longitude": 37, "monthly_temp": [22] * 12, "people": 4}


def above_the_air_in_march():
    """kWh/m² a day at the equator, by Duffie and Beckman's equation 1.10.3."""
    day = np.arange(31) + MONTH_DAYS[:2].sum() + 1
    declination = np.radians(23.45) * np.sin(2 * np.pi * (284 + day) / 365)
    nearness = 1 + 0.033 * np.cos(2 * np.pi * day / 365)
    return float(np.mean(24 / np.pi * 1.367 * nearness * np.cos(declination)))


@pytest.mark.parametrize(("clearness", "is_refused"), [(0.88, False), (0.93, True)])
def test_a_month_may_have_nine_tenths_of_the_light_above_the_air(clearness, is_refused):
    light = [5.0, 5.0, clearness * above_the_air_in_march(), *[5.0] * 9]
    assert ("out_of_range" in notices(EQUATOR, monthly_ghi=light)) == is_refused
