"""The resolver: where each value comes from."""

import pytest

from solarxl.project.project import Project

HOME = {"site": "Lisbon", "people": 4.0}


def test_origins():
    case = Project.from_settings(HOME | {"collectors": 2.0, "loan_rate": 0.05})
    origins = ("people", "set_temp", "tank_volume", "loan_rate", "loan_years", "frta")
    assert list(map(case.origin, origins)) == ["given", "default", "derived", "unused", None, None]
    assert case.tank.tank_volume == 2 * 2.5 * 70


def test_a_group_cannot_be_set():
    with pytest.raises(AttributeError):
        Project.from_settings(HOME).tank.tank_volume = 100


def test_a_rule_runs_only_when_its_key_is_read():
    assert (
        Project.from_settings({"collectors": 2.0}).collector.area == 5
    )  # with no site and no demand


@pytest.mark.parametrize(
    "changes",
    [{"area": 0.0}, {"collectors": 9.0, "tank_volume": 900.0}, {"collector": "trough"}],
)
def test_a_changed_case_stands_as_a_new_one_does(changes):
    """A change of size alone keeps the roof of the case that it is made from."""
    base = Project.from_settings(HOME | {"azimuth2": 90.0})
    assert base.roof.planes.first.tilt == 39  # Lisbon's latitude
    changed = base.changed(changes)
    assert changed.tank_system == Project.from_settings(changed.given).tank_system
    assert (changed.roof is base.roof) == ("collector" not in changes)
