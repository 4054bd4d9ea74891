"""Make a variant of a project: lay changes over its keys, and drop the keys that they outdate."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from solarxl.project import demand_from_bills, table
from solarxl.project.fuels import UNITS
from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.keys.site import Site
from solarxl.reading.units import Measured

if TYPE_CHECKING:
    from solarxl.project.project import Project

_CIRCUMSTANCES = {"sunshine_factor", "demand_factor", "price_factor"}
_SIZES = frozenset({"area", "collectors", "tank_volume"})  # on which nothing of the roof depends


def changed(base: Project, changes: Settings) -> Project:
    """Return a new project with the changes. In a change, None stands for the default."""
    if changes.get("latitude") is not None and changes.get("longitude") is not None:
        changes = {
            **base.site.changes_for_position(changes["latitude"], changes["longitude"]),
            **changes,
        }
    given = merged(base.given, changes)
    project = base.from_settings(given, base.folder)
    if Site.key_names.isdisjoint(changes):
        vars(project)["site"] = base.site  # so that a grid looks for its place or file once
    if _SIZES.issuperset(changes):
        vars(project)["roof"] = base.roof  # and works out its planes once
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
