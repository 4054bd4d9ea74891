"""A heat meter may count in any unit of energy."""

import pytest
from pytest import approx
from support.meters import verify

BTU = 1055.05585  # joules, by the International Table
JOULES = {"Wh": 3600, "kWh": 3.6e6, "MWh": 3.6e9, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9}
JOULES |= {"kBtu": 1e3 * BTU, "MMBtu": 1e6 * BTU, "therm": 1e5 * BTU, "therms": 1e5 * BTU}


@pytest.mark.parametrize("unit", JOULES)
def test_ninety_gigajoules_are_25000_kwh_in_every_unit(unit):
    readings = [["date", f"Heat meter ({unit})"], ["2022-12-31", 0]]
    readings.append(["2023-12-31", 90e9 / JOULES[unit]])
    measured = list(verify(readings).values())[1]
    assert measured[-1] == approx(25_000)
