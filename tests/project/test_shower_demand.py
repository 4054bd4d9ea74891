"""The hot water that follows from a shower's power and its minutes."""

import pytest
from pytest import approx
from support.outputs import WATER_KWH, summary

SHOWER = {"site": "Lisbon", "shower_power": 5.5, "shower_minutes": 40, "mains_temp": 15}


@pytest.mark.parametrize("efficiency", [1, 0.9, 0.6])
def test_the_water_gets_what_the_heater_passes_on_of_its_power(efficiency):
    """5.5 kW for 40 minutes a day are 1,338 kWh a year, and 1,205 at an efficiency of 0.9."""
    year = summary(SHOWER, heater_efficiency=efficiency, set_temp=40)
    daily_heat = 5.5 * 40 / 60 * efficiency
    assert year["load_kwh"] == approx(365 * daily_heat)
    assert year["daily_volume"] == approx(daily_heat / (25 * WATER_KWH))
