"""The engine is a public API, so every name that it has released must keep working."""

from importlib import import_module
from pathlib import Path

from solarxl.engine import costs, timeloop

RECORD = Path(__file__).parents[1] / "released" / "engine-names.txt"


def test_every_released_name_still_exists():
    lines = RECORD.read_text(encoding="utf-8").splitlines()
    released = [line.split(":") for line in lines if not line.startswith("#")]
    assert released
    lost = [(module, name) for module, name in released if not hasattr(import_module(module), name)]
    assert lost == []


def test_a_renamed_class_is_the_same_class_under_its_released_name():
    assert costs.Parts is costs.CostBreakdown
    assert timeloop.Field is timeloop.PlaneState
    assert timeloop.Tank is timeloop.TankState
