"""A high temperature looks like °F, unless the plant is one for process heat."""

import pytest

from solarxl import Project

pytestmark = pytest.mark.filterwarnings("ignore::solarxl.ProjectWarning")


@pytest.mark.parametrize(
    ("keys", "doubted"),
    [
        ({"collector": "trough", "set_temp": 150}, []),
        ({"collector": "Absolicon T160", "set_temp": 140, "tank_max_temp": 150}, []),
        ({"collector": "TVP MT-Power v4", "set_temp": 120, "tank_max_temp": 145}, []),
        ({"eta0": 0.64, "a1": 0.75, "a2": 0.005, "set_temp": 110}, []),
        ({"collector": "evacuated_tube", "set_temp": 110, "tank_max_temp": "140 °C"}, []),
        ({"collector": "evacuated_tube", "set_temp": 120}, ["set_temp"]),
        ({"set_temp": 120, "tank_max_temp": 150}, ["set_temp", "tank_max_temp"]),
        ({"set_temp": 120, "tank_max_temp": "180 °F"}, ["set_temp"]),
        ({"collector": "trough", "set_temp": 150, "room_temp": 50}, ["room_temp"]),
    ],
    ids=str,
)
def test_only_ordinary_collectors_make_a_high_temperature_doubtful(keys, doubted):
    plant = Project(site="Madrid", daily_volume=5000, area=100, **keys)
    assert [each.key for each in plant.notices if each.code == "looks_like_us_unit"] == doubted
