"""The key `defaults`, and the set of 2026 that it chooses."""

import pytest
from support.data import project

from solarxl import InputError, Project
from solarxl import functions as f


@pytest.mark.parametrize("typed", [2026, 2026.0, "2026", " 2026 "])
def test_the_year_is_read_as_a_number_or_as_text(typed):
    assert Project(site="Lisbon", people=4, defaults=typed).defaults.is_2026
    rows = f.SOLAR_INPUTS(project(site="Lisbon", people=4, defaults=typed))
    assert [row[1:4:2] for row in rows if row[0] == "defaults"] == [["2026", "given"]]


def test_a_project_without_the_key_is_classic():
    assert not Project(site="Lisbon", people=4).defaults.is_2026


def test_another_year_is_refused_with_the_choices():
    with pytest.raises(InputError, match="classic, 2026"):
        Project(site="Lisbon", people=4, defaults=2025)
