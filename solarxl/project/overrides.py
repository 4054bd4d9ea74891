"""Make a variant of a project: lay changes over its keys, and drop the keys that they outdate."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from solarxl.errors import InputError
from solarxl.project import demand_from_bills, table
from solarxl.project.fuels import UNITS
from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.keys.site import Site
from solarxl.project.usual_size import SIZING_KEYS
from solarxl.reading.units import Measured

if TYPE_CHECKING:
    from solarxl.project.project import Project

_CIRCUMSTANCES = {"sunshine_factor", "demand_factor", "price_factor"}
_SIZES = frozenset({"area", "collectors", "tank_volume"})  # on which nothing of the roof depends
# The keys that say what is bought, so that a quoted price is scaled when one of them changes.
_EQUIPMENT = _SIZES | {"collector", "collector_area", "circulation", "cylinder", "roof_area"}
_EQUIPMENT |= {"pool_absorber_area"}


def changed(base: Project, changes: Settings) -> Project:
    """Return a new project with the changes. In a change, None stands for the default."""
    if changes.get("latitude") is not None and changes.get("longitude") is not None:
        changes = {
            **base.site.changes_for_position(changes["latitude"], changes["longitude"]),
            **changes,
        }
    if "defaults" not in base.given or not base.defaults.is_2026:
        return _variant(base, changes, merged(base.given, changes))
    if not Site.key_names.isdisjoint(changes):
        changes = {**_currency_of_amounts(base, changes), **changes}
    given = merged(base.given, changes)
    project = _variant(
        base, changes, given if "currency" in changes else in_currency_of(base, given)
    )
    if not _EQUIPMENT.isdisjoint(changes) and (price := _scaled_quote(base, project)) is not None:
        if currency := project.currency.named.get("investment"):
            price = Measured(price, currency=currency)
        project = _variant(base, changes, {**project.given, "investment": price})
    return project


def in_currency_of(base: Project, given: Settings) -> Settings:
    """Return a variant's keys, with ``currency`` added if they lack the amounts that named it."""
    if "currency" in base.given or not (currency := base.currency.displacing):
        return given
    if base.from_settings(given, base.folder).currency.named:
        return given
    return {**given, "currency": currency}


def _currency_of_amounts(base: Project, changes: Settings) -> Settings:
    """Return the change that keeps a project's amounts in their currency at another site."""
    kept = (KEYS[name].quantity for name in base.given.keys() - changes.keys())
    has_amounts = any(quantity and quantity.is_money for quantity in kept)
    return {"currency": base.currency.currency} if has_amounts else {}


def _scaled_quote(base: Project, project: Project) -> float | None:
    """Return the quoted price scaled to a variant's equipment, or None if none is to be scaled."""
    if quoted := project.quoted:
        with suppress(InputError):  # The table alone may have no design, or the variant an error.
            if not project.collector.area or _equipment(project) == _equipment(base):
                return None
            if quoted.collector.area and quoted.price.relative:
                factor = project.price.relative / quoted.price.relative
                return float(quoted.given["investment"] * factor)
    return None


def _equipment(project: Project) -> tuple[object, ...]:
    areas = project.collector.area, sum(load.own_area for load in project.loads)
    kinds = project.collector.collector, project.loop.circulation, project.tank.cylinder
    return *areas, project.main_load.tank_volume, *kinds


def _variant(base: Project, changes: Settings, given: Settings) -> Project:
    """Return the project with these keys, and let it share what the changes leave as it was."""
    project = base.from_settings(given, base.folder)
    if Site.key_names.isdisjoint(changes):
        vars(project)["site"] = base.site  # so that a grid looks for its place or file once
    if _SIZES.issuperset(changes):
        vars(project)["roof"] = base.roof  # and works out its planes once
    if "defaults" in given and SIZING_KEYS.isdisjoint(changes):
        project.usual_size = base.usual_size  # and its size once
    if "investment" in given and "investment" not in changes:
        project.quoted = base.quoted or base
    if "fuel_saving" in given:
        project.stated_for = base.stated_for or _before_circumstances(base, changes, given)
    if not demand_from_bills.KEYS.isdisjoint(given):
        project.billed_for = _billed_for(base, changes)
    return project


def with_size_fixed(base: Project) -> Project:
    """Return the start of a what-if, whose field keeps its size when the demand is varied.

    A stated saving then follows whatever is changed, and a bill stays that of ``base``.
    """
    fixed = base.changed({} if "area" in base.given else {"collectors": base.collector.collectors})
    start = base.from_settings(fixed.given, base.folder)
    vars(start)["site"] = base.site
    start.quoted, start.starts_what_if = fixed.quoted, True
    start.usual_size = base.usual_size
    start.stated_for = fixed.stated_for or (base if base.money.states_saving else None)
    start.billed_for = base.billed_for or base
    return start


def merged(settings: Settings, changes: Settings) -> Settings:
    """Return the settings with the changes in the place of whatever they contradict."""
    price = changes.get("fuel_price")
    if type(price) is Measured and price.per and "fuel_unit" not in changes:
        unit = table.fuel_unit_of("fuel_price", price)
        if UNITS[unit].measure != UNITS[settings.get("fuel_unit", unit)].measure:
            changes = {**changes, "fuel_unit": unit}
    result = dict(settings)
    for key, value in changes.items():
        for other in _outdated(KEYS[key], settings, value):
            result.pop(other, None)
    for key, value in changes.items():
        if value is None:
            result.pop(key, None)
        else:
            result[key] = value
    table.match_fuel_unit(result)
    if len(changes) > 1:  # a single change has displaced the other ways to say the same thing
        for clash in table.clashes(changes.keys() & result.keys()):
            raise clash
    return result


def _outdated(key: Key, settings: Settings, value: Any) -> Iterable[str]:
    """Return the keys that no longer hold once this key has the new value."""
    if callable(key.outdates):
        return key.outdates(settings, value)
    if value is None or value == settings.get(key.name):
        return ()
    return (*table.DISPLACES.get(key.name, ()), *key.outdates)


def _billed_for(base: Project, changes: Settings) -> Project | None:
    """Return the project that the variant's bill is for, or None if it is for the variant itself.

    A bill that is given anew is for the variant. In a what-if, it is for the project as it was.
    """
    before, anew = base.billed_for or base, demand_from_bills.KEYS & changes.keys()
    if anew and not base.starts_what_if:
        return None
    return before.changed({name: changes[name] for name in anew})


def _before_circumstances(base: Project, changes: Settings, given: Settings) -> Project | None:
    """Return the variant without its changes of sun, use and price, or None if it has none."""
    same_unit = given.get("fuel_unit") == base.given.get("fuel_unit")
    moved = changes.keys() & _CIRCUMSTANCES
    if same_unit and "fuel_price" in changes and "fuel_price" in base.given:
        moved.add("fuel_price")
    if not moved or "fuel_saving" in changes:
        return None
    return base.changed({name: value for name, value in changes.items() if name not in moved})
