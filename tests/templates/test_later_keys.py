"""A key that a later release adds reaches the templates, saved ones too, with no other edit."""

import json
import shutil
import subprocess
import sys

import pytest
from support.data import ROOT
from support.interface import RELEASED

NEW_KEY = """class Demand(Group):
    guests: float = key("Guests", "Who use hot water too", Quantity("count", 0, 99), 0.0)
"""


@pytest.fixture(scope="module")
def later(tmp_path_factory):
    """Runs the commands of a copy of the package, in which guests add to the people."""
    folder = tmp_path_factory.mktemp("later")
    shutil.copytree(ROOT / "solarxl", folder / "solarxl")
    keys = folder / "solarxl/project/keys/demand.py"
    source = keys.read_text("utf-8").replace("class Demand(Group):\n", NEW_KEY)
    keys.write_text(source.replace("demand.people *", "(demand.people + demand.guests) *"), "utf-8")

    def run(*words):
        command = [sys.executable, "-m", "solarxl", *map(str, words)]
        return subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout

    return run


@pytest.mark.parametrize("name", ["quote", "feasibility"])
def test_a_saved_workbook_takes_a_later_key(later, run, name):
    saved = RELEASED / "format-3" / f"{name}.xlsx"
    calc = "calc", saved, "--json", "--set", "daily_spread=0.2"  # whose default follows people
    found = json.loads(later(*calc, "--set", "people=4", "--set", "guests=5"))
    nine = json.loads(run(*calc, "--set", "people=9")[1])
    assert found["solar_fraction"] == pytest.approx(nine["solar_fraction"])
    assert found["npv"] == pytest.approx(nine["npv"])
