"""The loads that solar heat serves: hot water, its circulation, space heating and a pool.

Each has the interface of ``base.Load``, so that analyses and reports can loop over
``project.loads`` without asking which loads a project has.
"""

from solarxl.project.keys.declare import Settings
from solarxl.project.loads.base import Load, MainLoad
from solarxl.project.loads.pool import PoolAlone, PoolLoad
from solarxl.project.loads.tank import Circulation, HotWater, SpaceHeating

__all__ = ["FURTHER_LOADS", "Load", "MainLoad", "main_load_for"]

# The loads that may follow the main one. A project has each whose key is given and is not 0.
FURTHER_LOADS: tuple[type[Load], ...] = (Circulation, SpaceHeating, PoolLoad)


def main_load_for(given: Settings) -> type[MainLoad]:
    """Return the kind of load that the collectors serve first, in a project with these keys."""
    return PoolAlone if PoolAlone.is_described_by(given) else HotWater
