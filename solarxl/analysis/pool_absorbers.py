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
    """A field of absorbers. ``design`` has the keys that add it to a project; ``price`` is fitted."""

    name: str
    absorbers: int
    area: float
    price: float
    design: dict[str, Any]
    warning: Notice | None = None


def usual_panel() -> float:
    """Return the m² of the built-in unglazed collector."""
    return float(data.table("collectors")["unglazed"]["area"])


def most_area(project: Project) -> float:
    """Return the most m² of absorbers to try, within the roof that a field for hot water leaves."""
    most, roof = MOST_SHARE * (project.pool.pool_area or 0.0), project.decisions.roof_area
    if roof is None:
        return most
    taken = project.collector.area if project.has_hot_water else 0.0
    return max(min(most, roof - taken), 0.0)


def suggest(
    project: Project,
    products: Sequence[Product],
    count: float | None = None,
    per_absorber: float = 0.0,
) -> Absorbers:
    """Return the cheapest absorbers that reach the aim, or the usual field whose heat costs least.

    The aim is target_days, or target_fraction for a heated pool alone. ``count`` fixes the number
    of absorbers, and ``per_absorber`` is the price of fitting one. Beside hot water, the project
    should already hold the hot water's field.
    """
    if count is None and not project.has_hot_water and "collectors" in project.given:
        count = project.collector.collectors
    models = [_AbsorberModel(project, product, per_absorber) for product in products]
    if not (models := [model for model in models if count or model.most]):
        raise InputError("No absorber fits: there is no room for one within `roof_area`.", NUM)
    aim, aim_key = _aim(project)
    if count or aim is None:
        counts = {model: int(count or model.usual) for model in models}
        cheapest = min(models, key=lambda model: model.heat_price(counts[model]))
        return cheapest.choice(counts[cheapest])
    highest, warning = max(model.score(model.most, aim_key) for model in models), None
    if highest < aim:
        warning = _out_of_reach(aim_key, aim, highest)
        aim = nearly(models[0].score(0, aim_key), highest)
    counts = {model: model.fewest(aim, aim_key) for model in models}
    reaching = [model.choice(n) for model, n in counts.items() if n <= model.most]
    return min(reaching, key=lambda choice: choice.price)._replace(warning=warning)


def _out_of_reach(aim_key: str, aim: float, highest: float) -> Notice:
    shown = "{:.0f} days" if aim_key == "target_days" else "{:.0%}"
    return OUT_OF_REACH(
        f"No field of a sensible size reaches the aim of {shown.format(aim)}. We try up to twice the "
        f"pool's area, within the roof, and the best gives {shown.format(highest)}. This one comes near that",
        advice=f"lower `{aim_key}`, or add a cover.",
    )


def nearly(least: float, highest: float) -> float:
    """Return the score that has nine tenths of the gain from ``least`` to ``highest``."""
    return least + _NEARLY * (highest - least)


def _aim(project: Project) -> tuple[float | None, str]:
    """Return the aim, which is None if the project gives none, and the key that gives it."""
    if project.pool.target_days is None and not project.has_hot_water and project.pool.heated:
        return project.decisions.target_fraction, "target_fraction"
    return project.pool.target_days, "target_days"


class _AbsorberModel:
    """The fields that can be made of one model of absorber."""

    def __init__(self, project: Project, product: Product, fitting: float) -> None:
        self.base, self.product, self.unit_price = project, product, product.price + fitting
        self.area = float(product.settings["collector_area"])
        self.most = math.floor(most_area(project) / self.area + 1e-9)
        limits.SEARCH_COLLECTORS.check(self.most, f"A search of {self.most:,} absorbers")
        self.unrated = dict.fromkeys((*COLLECTOR_KEYS, *WEATHER_TERMS))

    @property
    def usual(self) -> int:
        """The count that makes the area that the project gives, or else the usual share of the pool."""
        given = self.base.given.get("pool_absorber_area" if self.base.has_hot_water else "area")
        if given:
            return max(round(given / self.area), 1)
        wanted = POOL_SHARE * (self.base.pool.pool_area or 0.0)
        return min(max(round(wanted / self.area), 1), self.most)

    def design(self, count: int) -> dict[str, Any]:
        """Return the keys that add so many absorbers to the project."""
        if not self.base.has_hot_water:
            return {"collectors": float(count), **self.product.settings}
        rated = self.base.changed(self.unrated).changed(self.product.settings).collector
        further = (self.product.settings.get(name, 0.0) for name in ("a2", *WEATHER_TERMS))
        rating = *rated.curve, *further
        return {"pool_absorber_area": count * self.area, "pool_absorber_rating": rating}

    def _pool_with(self, count: int) -> PoolLoad:
        base = self.base if self.base.has_hot_water else self.base.changed(self.unrated)
        return pool_of(prepare(base.changed(self.design(count))))

    def score(self, count: int, aim_key: str) -> float:
        """Return the days of swimming or the pool's solar fraction, whichever the aim is for."""
        pool = self._pool_with(count)
        if aim_key == "target_days":
            return pool.days
        return pool.solar_heat / max(pool.heat_needed, 1e-9)

    def fewest(self, aim: float, aim_key: str) -> int:
        """Return the fewest absorbers that reach the aim, or one more than the most if none do."""
        counts = range(1, self.most + 1)
        return 1 + bisect_left(counts, True, key=lambda count: self.score(count, aim_key) >= aim)

    def heat_price(self, count: int) -> float:
        """Return the field's price for each kWh that it collects in a year."""
        return count * self.unit_price / max(self._pool_with(count).collected_heat, 1e-9)

    def choice(self, count: int) -> Absorbers:
        """Return the field of so many absorbers."""
        area, price = count * self.area, count * self.unit_price
        return Absorbers(self.product.name, count, area, price, self.design(count))
