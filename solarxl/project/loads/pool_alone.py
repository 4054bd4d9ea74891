"""A pool with no hot water beside it: the field heats the water itself, and there is no tank."""

from solarxl.project.keys.declare import Settings
from solarxl.project.keys.demand import MEASURING, Demand
from solarxl.project.keys.rivals import Rivals
from solarxl.project.keys.tank import Tank

_DEMANDS = {"people", "daily_volume", *MEASURING}
_OF_A_TANK = {"circulation", "start_difference", "litre_cost", "cost_model"}
_OF_A_TANK |= {"charging", "heat_capacity", "pipe_capacity"}

IDLE = (Tank.own | Demand.own | Rivals.own | _OF_A_TANK) - {"mains_temp", "mains_offset"}
WHY_IDLE = "with no `people` or other demand this is a pool alone, which reads no key for hot water"

# The pool's own water runs through the absorbers, at about the flow at which they are rated.
_DEFAULTS = {"collector": "unglazed", "flow": 250.0, "glycol": 0.0, "hx_effectiveness": 1.0}
_NO_HOT_WATER: dict[str, object] = {
    "daily_volume": 0.0,
    "tank_volume": 0.0,
    "litres_per_person": 0.0,
}
_NO_HOT_WATER |= {"days_per_week": 7.0, "daily_spread": 0.0, "profile": "M"}


def holds(given: Settings) -> bool:
    return bool(given.get("pool_area")) and _DEMANDS.isdisjoint(given)


def settings(given: Settings) -> Settings:
    """What is given and has an effect, over the defaults of a pool."""
    fuel = {"fuel": given["pool_fuel"]} if "pool_fuel" in given else {}
    own = {name: value for name, value in given.items() if name not in IDLE}
    return _DEFAULTS | fuel | own | _NO_HOT_WATER
