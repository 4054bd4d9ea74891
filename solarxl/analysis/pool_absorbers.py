"""Size a pool's absorbers, and choose them from a price list."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, NamedTuple

from solarxl import data, limits
from solarxl.analysis.price_list import COLLECTOR_KEYS, Product
from solarxl.errors import NUM, InputError
from solarxl.notices import WARNING, Notice, kind
from solarxl.project.keys.collector import POOL_SHARE, WEATHER_TERMS
from solarxl.project.loads.pool import PoolLoad, pool_of
from solarxl.project.outputs import prepare
from solarxl.project.project import Project

MOST_SHARE = 2.0  # of the pool's area: the largest field that is tried, by our assumption
_NEARLY = 0.9  # of the most that can be gained

OUT_OF_REACH = kind(WARNING, "no_absorbers_reach", "No field of absorbers reaches a pool's aim")


class Absorbers(NamedTuple):
    """``design`` has the keys that add them to a project; ``price`` is with their fitting."""

    name: str
    absorbers: int
    area: float
    price: float
    design: dict[str, Any]
    warning: Notice | None = None


def usual_panel() -> float:
    return float(data.table("collectors")["unglazed"]["area"])


def most_area(project: Project) -> float:
    """Within the roof that a field for hot water leaves."""
    most, roof = MOST_SHARE * (project.pool.pool_area or 0.0), project.decisions.roof_area
    taken = 0.0 if not project.has_hot_water else project.collector.area
    return most if roof is None else max(min(most, roof - taken), 0.0)


def suggest(
    project: Project,
    products: Sequence[Product],
    count: float | None = None,
    per_absorber: float = 0.0,
) -> Absorbers:
    """The cheapest that reach the aim or, with none, the usual field whose heat costs least.

    The aim is target_days, or target_fraction for a heated pool alone. Beside hot water, the project
    should hold the hot water's field.
    """
    if count is None and not project.has_hot_water and "collectors" in project.given:
        count = project.collector.collectors
    lines = [_AbsorberModel(project, product, per_absorber) for product in products]
    if not (lines := [line for line in lines if count or line.most]):
        raise InputError("No absorber fits: there is no room for one within `roof_area`.", NUM)
    aim, name = _aim(project)
    if count or aim is None:
        usual = {line: int(count or line.usual) for line in lines}
        line = min(lines, key=lambda each: each.heat_price(usual[each]))
        return line.choice(usual[line])
    highest, warning = max(line.score(line.most, name) for line in lines), None
    if highest < aim:
        least, shown = lines[0].score(0, name), "{:.0f} days" if name == "target_days" else "{:.0%}"
        warning = OUT_OF_REACH(
            f"No field of a sensible size reaches the aim of {shown.format(aim)}; the best gives "
            f"{shown.format(highest)}. This one comes near that: lower `{name}`, or add a cover."
        )
        aim = nearly(least, highest)
    counts = {line: line.fewest(aim, name) for line in lines}
    reaching = [line.choice(n) for line, n in counts.items() if n <= line.most]
    return min(reaching, key=lambda choice: choice.price)._replace(warning=warning)


def nearly(least: float, highest: float) -> float:
    return least + _NEARLY * (highest - least)


def _aim(project: Project) -> tuple[float | None, str]:
    if project.pool.target_days is None and not project.has_hot_water and project.pool.heated:
        return project.decisions.target_fraction, "target_fraction"
    return project.pool.target_days, "target_days"


class _AbsorberModel:
    """The fields of one model."""

    def __init__(self, project: Project, product: Product, fitting: float) -> None:
        self.base, self.product, self.each = project, product, product.price + fitting
        self.area = float(product.settings["collector_area"])
        self.most = math.floor(most_area(project) / self.area + 1e-9)
        limits.SEARCH_COLLECTORS.check(self.most, f"A search of {self.most:,} absorbers")
        self.unrated = dict.fromkeys((*COLLECTOR_KEYS, *WEATHER_TERMS))

    @property
    def usual(self) -> int:
        """Or as many as make the area that the project gives."""
        given = self.base.given.get("area" if not self.base.has_hot_water else "pool_absorber_area")
        if given:
            return max(round(given / self.area), 1)
        wanted = POOL_SHARE * (self.base.pool.pool_area or 0.0)
        return min(max(round(wanted / self.area), 1), self.most)

    def design(self, count: int) -> dict[str, Any]:
        if not self.base.has_hot_water:
            return {"collectors": float(count), **self.product.settings}
        rated = self.base.changed(self.unrated).changed(self.product.settings).collector
        further = (self.product.settings.get(name, 0.0) for name in ("a2", *WEATHER_TERMS))
        rating = *rated.curve, *further
        return {"pool_absorber_area": count * self.area, "pool_absorber_rating": rating}

    def _appraised(self, count: int) -> PoolLoad:
        base = self.base.changed(self.unrated) if not self.base.has_hot_water else self.base
        return pool_of(prepare(base.changed(self.design(count))))

    def score(self, count: int, aim: str) -> float:
        pool = self._appraised(count)
        if aim == "target_days":
            return pool.days
        return pool.solar_heat / max(pool.heat_needed, 1e-9)

    def fewest(self, aim: float, name: str) -> int:
        """One more than the most, if none reaches the aim."""
        counts = range(1, self.most + 1)
        return 1 + bisect_left(counts, True, key=lambda count: self.score(count, name) >= aim)

    def heat_price(self, count: int) -> float:
        return count * self.each / max(self._appraised(count).collected_heat, 1e-9)

    def choice(self, count: int) -> Absorbers:
        area, price = count * self.area, count * self.each
        return Absorbers(self.product.name, count, area, price, self.design(count))
