"""Choose a kit for a project with a pool, from one list of glazed and unglazed collectors."""

from typing import NamedTuple

from solarxl.analysis import kits, pool_absorbers, price_list
from solarxl.analysis.kits import ChosenKit, KitTerms
from solarxl.analysis.pool_absorbers import Absorbers
from solarxl.analysis.price_list import COLLECTOR_KEYS, ProductLists, is_unglazed
from solarxl.project.keys.collector import WEATHER_TERMS
from solarxl.project.project import Project


class PoolKit(NamedTuple):
    """A kit for a project with a pool.

    The price and the warning of ``kit`` are those of the whole. Beside hot water, its area and its
    solar fraction are the hot water's.
    """

    kit: ChosenKit
    days: float  # of swimming, with the kit and no heater
    absorbers: Absorbers | None = None  # the pool's own, beside hot water
    further_keys: tuple[str, ...] = ()  # that the kit's design may have, beyond those of any kit


def suggest(project: Project, lists: ProductLists, terms: KitTerms) -> PoolKit:
    """Return the kit for a pool alone, or for hot water and a pool."""
    if project.has_hot_water:
        return _beside_hot_water(project, lists, terms)
    return _alone(project, lists, terms)


def _alone(project: Project, lists: ProductLists, terms: KitTerms) -> PoolKit:
    """Choose among the unglazed collectors, or among all if the list has none."""
    products = price_list.absorbers(project, lists.collector_rows, lists.collector)
    unglazed = [product for product in products if is_unglazed(product)]
    found = pool_absorbers.suggest(project, unglazed or products, per_absorber=terms.per_collector)
    built = project.changed(dict.fromkeys((*COLLECTOR_KEYS, *WEATHER_TERMS))).changed(found.design)
    kit = ChosenKit(
        collector=found.name,
        tank="",
        tanks=0,
        area=found.area,
        solar_fraction=built.result("solar_fraction"),
        price=found.price,
        design=found.design,
        warning=found.warning,
    )
    return PoolKit(kit, built.result("pool_days"), further_keys=tuple(WEATHER_TERMS))


def _beside_hot_water(project: Project, lists: ProductLists, terms: KitTerms) -> PoolKit:
    """Add absorbers to the hot water's kit if the list has some, unless their area is given as 0."""
    collectors, tanks = lists.for_hot_water(project)
    glazed = [product for product in collectors if not is_unglazed(product)]
    kit = kits.suggest(project, glazed or collectors, tanks, terms)
    built = project.changed(dict.fromkeys(COLLECTOR_KEYS)).changed(kit.design)
    products = price_list.absorbers(project, lists.collector_rows, None)
    unglazed = [product for product in products if is_unglazed(product)]
    if not unglazed or project.given.get("pool_absorber_area") == 0:
        return PoolKit(kit, built.result("pool_days"))
    found = pool_absorbers.suggest(built, unglazed, per_absorber=terms.per_collector)
    whole = kit._replace(price=kit.price + found.price, warning=kit.warning or found.warning)
    return PoolKit(whole, built.changed(found.design).result("pool_days"), found)
