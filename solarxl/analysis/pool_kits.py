"""SOLAR_KIT for a project with a pool, from one list of glazed and unglazed collectors."""

from collections.abc import Sequence
from typing import NamedTuple

from solarxl.analysis import kits, pool_absorbers, price_list
from solarxl.analysis.price_list import COLLECTOR_KEYS, Product, is_unglazed
from solarxl.notices import Notice
from solarxl.project.appraisal import Appraisal
from solarxl.project.keys.collector import WEATHER_TERMS
from solarxl.project.outputs import OUTPUTS, prepare, shown
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows


class PoolKit(NamedTuple):
    """``rows`` are those of any kit, and then the pool's."""

    rows: Rows
    warning: Notice | None


def alone(project: Project, rows: Rows, chosen: str | None, terms: kits.KitTerms) -> PoolKit:
    """A list with no unglazed collector offers its others."""
    products = price_list.absorbers(project, rows, chosen)
    products = [*filter(is_unglazed, products)] or products
    found = pool_absorbers.suggest(project, products, per_absorber=terms.per_collector)
    built = project.changed(dict.fromkeys((*COLLECTOR_KEYS, *WEATHER_TERMS))).changed(found.design)
    kit = kits.ChosenKit(found.name, "", 0, found.area, 0.0, found.price, found.design, None)
    weather: Rows = [[name, found.design.get(name, "")] for name in WEATHER_TERMS]
    return PoolKit(_with_results(built, [*kit.rows, *weather]), found.warning)


def beside_hot_water(
    project: Project,
    collectors: Sequence[Product],
    tanks: Sequence[Product],
    rows: Rows,
    terms: kits.KitTerms,
) -> PoolKit:
    """The pool gets absorbers if the list has some, unless pool_absorber_area is given as 0.

    The price is of the whole; the area and the solar fraction are the hot water's.
    """
    glazed = [product for product in collectors if not is_unglazed(product)]
    kit = kits.suggest(project, glazed or collectors, tanks, terms)
    built = project.changed(dict.fromkeys(COLLECTOR_KEYS)).changed(kit.design)
    products = [*filter(is_unglazed, price_list.absorbers(project, rows, None))]
    if not products or project.given.get("pool_absorber_area") == 0:
        return PoolKit([*kit.rows, _days(built)], kit.warning)
    found = pool_absorbers.suggest(built, products, per_absorber=terms.per_collector)
    rating = "; ".join(f"{term:.6g}" for term in found.design["pool_absorber_rating"])
    more: Rows = [
        ["pool_absorber_area", found.area],
        ["pool_absorber_rating", rating],
        _days(built.changed(found.design)),
        ["absorber", found.name],
        ["absorbers", float(found.absorbers)],
    ]
    return PoolKit(
        [*kit._replace(price=kit.price + found.price).rows, *more], kit.warning or found.warning
    )


def _days(project: Project) -> list[Cell]:
    return ["pool_days", project.result("pool_days")]


def _with_results(project: Project, rows: Rows) -> Rows:
    fraction = shown(
        "solar_fraction", OUTPUTS["solar_fraction"].of(Appraisal([prepare(project)]))[0]
    )
    return [
        *([name, fraction if name == "solar_fraction" else v] for name, v in rows),
        _days(project),
    ]
