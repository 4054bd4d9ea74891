"""Size a field and a tank for hot water."""

from solarxl.analysis.sizing.base import Sizing
from solarxl.analysis.sizing.search import Design, TankSize
from solarxl.engine import plant
from solarxl.engine.demand import RULE_STORAGE
from solarxl.notices import NOTE, Notice, kind
from solarxl.project.defaults_2026 import USUAL_STORAGE
from solarxl.project.project import Project

_FREE_TANKS = kind(
    NOTE, "tanks_free", "Tanks have no price, so their size is not searched", "litre_cost"
)

_LADDER = (100, 120, 150, 200, 250, 300, 400, 500, 600, 750)
_STANDARD_TANKS = (50, 80, *(size * 10**power for power in range(6) for size in _LADDER))  # litres
_TANK_DAYS = (0.1, 5.0)  # the smallest and largest tank to try, in days of demand
_LEAST_YIELD = 60.0  # kWh of demand a year for each m², below which no larger field is tried
_FEWEST_TRIED = 4  # collectors, however small the demand


class HotWaterSizing(Sizing):
    """The sizing of a project whose field heats a tank."""

    @property
    def most_area(self) -> float:
        return max(self.useful_area, _FEWEST_TRIED * self.project.collector.collector_area)

    @property
    def useful_area(self) -> float:
        """The m² beyond which the loads have next to no use for more collectors."""
        return self.project.tank_year.totals[plant.LOAD] / _LEAST_YIELD

    def tanks(self, most_area: float) -> list[TankSize]:
        project = self.project
        if project.tank.is_kept:
            return [project.tank.tank_volume]
        if _tanks_are_free(project):
            return [None]
        totals, daily_volume = project.tank_year.totals, project.result("daily_volume")
        low, high = (days * daily_volume for days in _TANK_DAYS)
        for_taps = totals[plant.LOAD] - totals[plant.SPACE_LOAD] - totals[plant.RECIRCULATION_LOAD]
        high *= totals[plant.LOAD] / (for_taps or 1)  # the tank stores for the other loads too
        smallest, largest = min(low, most_area * 20), max(high, 300)
        return [float(size) for size in _STANDARD_TANKS if smallest <= size <= largest]

    def describe(self, design: Design) -> str:
        litres = self.project.changed(design._asdict()).tank.tank_volume
        return f"{super().describe(design)} with {litres:g} litres"

    def notes(self, sized: Project) -> list[Notice]:
        if not _tanks_are_free(sized) or sized.tank.is_kept:
            return []
        storage = USUAL_STORAGE if sized.defaults.is_2026 else RULE_STORAGE
        return [
            _FREE_TANKS(
                "With no litre_cost a tank costs nothing, so storage is held to the usual "
                f"{storage:g} litres per m²."
            )
        ]


def _tanks_are_free(project: Project) -> bool:
    """Return whether a tank has no price, so that a search would always take the largest."""
    return project.price.area_cost is not None and not project.price.litre_cost
