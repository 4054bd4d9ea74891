"""The note on a heat pump's resistance heater appears once that takes 1 % of the electricity."""

import re

import pytest
from support.data import project

from solarxl import functions as f

# The room is at 20 °C and the tank loses nothing, so every hour has the same COP.
HOME = {"site": "Lisbon", "daily_volume": 200, "mains_temp": 10, "set_temp": 60}
HOME |= {"heat_pump_place": "indoors", "heat_pump_test_air": 20, "rival_tank_ua": 0}
HOME |= {"heat_pump_cop": 3}


def note(hottest):
    rows = f.SOLAR_COMPARE_NOTES(project(**HOME, heat_pump_max_temp=hottest))
    return [row[4] for row in rows if row[0] == "heat_pump" and row[2] == "resistance_heater"]


def test_the_note_gives_the_share_of_the_electricity():
    """The compressor heats from 10 to 55 °C, as in its test, for 45 / 3. The element adds 5."""
    (text,) = note(55)
    assert re.search(r"\b25\s?%", text)


@pytest.mark.parametrize(("hottest", "is_noted"), [(59.8, True), (59.84, False), (62, False)])
def test_less_than_a_hundredth_is_not_worth_a_note(hottest, is_noted):
    """By Staffell's curve the COP at 60 °C is 3 × 3.96 / 4.29, or 2.77, so 50 K take 18.05.

    The element's 0.2 K are 1.1 % of that, and its 0.16 K are 0.9 %.
    """
    assert bool(note(hottest)) == is_noted
