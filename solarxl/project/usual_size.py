"""The size that a project with the defaults of 2026 takes where it gives none."""

from __future__ import annotations

import math
from bisect import bisect_left
from contextlib import suppress
from typing import TYPE_CHECKING

from solarxl.engine import plant
from solarxl.errors import NUM, InputError
from solarxl.project.checks import oversizing
from solarxl.project.defaults_2026 import (
    LEAST_DEMAND,
    LEAST_GAIN,
    LEAST_STORAGE,
    USUAL_DAYS,
    USUAL_STORAGE,
)
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import resolved
from solarxl.reading import quantities as q

if TYPE_CHECKING:
    from solarxl.project.project import Project

# The usual size rests on the site, the demand, the collector and the kind of circulation alone. So
# it is the same for every tilt, price and draw of risk, and a grid of those looks for it once.
_BEARING_GROUPS = ("site", "demand", "collector", "defaults")
_LEFT_OUT = {"area", "collectors", "demand_factor", "mains_offset"}
_BEARING = {name for name, key in KEYS.items() if key.holder in _BEARING_GROUPS} - _LEFT_OUT
_BEARING |= {"circulation"}
SIZING_KEYS = frozenset(_BEARING | {"pool_area"})  # which bears on the size of a pool alone


def usual_storage(area: float, daily_volume: float, per_m2: float = USUAL_STORAGE) -> float:
    """Return the least litres that a usual kit stores, for so many m² and litres a day."""
    return max(per_m2 * area, USUAL_DAYS * daily_volume)


def least_gain(project: Project, area: float) -> float:
    """Return the kWh a year that a collector of so many m² must add to earn its place."""
    return LEAST_GAIN * area * project.demand.water.open_days / 365


class UsualSize:
    """The usual kit for a project's load. Variants that keep its SIZING_KEYS share one."""

    def __init__(self, project: Project) -> None:
        self._project = project

    def collectors_for(self, project: Project) -> float:
        """Return the usual number of collectors, as far as the roof and a kept cylinder allow."""
        each, count = project.collector.collector_area, self._of_quote(project)._count
        if project.tank.is_kept:
            count = min(count, max(math.floor(project.tank.tank_volume / LEAST_STORAGE / each), 1))
        if (roof := project.decisions.roof_area) is not None:
            free = roof - sum(load.own_area for load in project.loads)
            if free < each - 1e-9:
                raise InputError(
                    f"`roof_area` leaves no room for a collector of {each:g} m²: raise it, or give "
                    "a smaller `collector_area`.",
                    NUM,
                )
            count = min(count, math.floor(free / each + 1e-9))
        return float(count)

    def tank_volume_for(self, project: Project) -> float:
        """Return the litres of the usual tank for a project's field."""
        daily_volume = self._of_quote(project)._daily_volume
        return max(usual_storage(project.collector.area, daily_volume), q.TANK.low)

    def _of_quote(self, project: Project) -> UsualSize:
        """Return the size that a quoted price is for, which another load or site does not change."""
        quoted = project.quoted
        if quoted and quoted.collector.collector == project.collector.collector:
            with suppress(InputError):  # the table alone may have no site or demand
                if quoted.main_load.name == project.main_load.name:
                    _ = quoted.usual_size._plain.main_load.usual_area
                    return quoted.usual_size
        return self

    @resolved
    def _plain(self) -> Project:
        """The project with only the keys that bear on the size of its main load's field."""
        project = self._project
        kept = _BEARING | {project.main_load.key}
        given = {name: value for name, value in project.given.items() if name in kept}
        plain = project.from_settings(given, project.folder)
        vars(plain)["site"] = project.site
        plain.billed_for = project.billed_for or project
        return plain

    @resolved
    def _daily_volume(self) -> float:
        """The litres a day, rounded so that a tank made for them holds whole tens of litres."""
        return math.ceil(USUAL_DAYS * self._plain.demand.daily_volume / 10 - 1e-9) * 10 / USUAL_DAYS

    @resolved
    def _count(self) -> int:
        """The most collectors of which the last still earns its place, and at least one."""
        plain = self._plain
        each = plain.collector.collector_area
        if not plain.has_hot_water:
            return max(round(plain.main_load.usual_area / each), 1)

        def with_count(count: int) -> Project:
            litres = max(usual_storage(count * each, plain.demand.daily_volume), q.TANK.low)
            return plain.changed({"collectors": float(count), "tank_volume": litres})

        def is_too_many(count: int) -> bool:
            sized, fewer = with_count(count), with_count(count - 1)
            gain = sized.tank_year.totals[plant.SOLAR] - fewer.tank_year.totals[plant.SOLAR]
            if gain < least_gain(plain, each):
                return True
            return oversizing.too_large(sized, sized.tank_year) is not None

        counts = range(1, max(math.ceil(plain.demand.yearly_heat / LEAST_DEMAND / each), 2) + 1)
        return counts[bisect_left(counts, True, 1, key=is_too_many) - 1]
