"""The resolver: a project's table as typed groups, which knows where each value comes from."""

from typing import Any

from solarxl.project import demand_from_bills, table
from solarxl.project.keys import KEYS
from solarxl.project.keys.collector import Collector
from solarxl.project.keys.currency import Currency
from solarxl.project.keys.decisions import Decisions, Model
from solarxl.project.keys.declare import DEFAULT, GIVEN, UNUSED, Settings, held, resolved
from solarxl.project.keys.demand import Demand
from solarxl.project.keys.heater import Heater
from solarxl.project.keys.loop import Loop
from solarxl.project.keys.money import Money
from solarxl.project.keys.pool import Pool
from solarxl.project.keys.price import Price
from solarxl.project.keys.rivals import Rivals
from solarxl.project.keys.roof import Roof
from solarxl.project.keys.site import Site
from solarxl.project.keys.tank import Tank
from solarxl.project.keys.tariff import Tariff
from solarxl.project.keys.wear import Wear
from solarxl.project.loads import pool_alone, tank_system
from solarxl.project.simulation.system import TankSystem
from solarxl.weather.sources import Folder

_CIRCUMSTANCES = {"sunshine_factor", "demand_factor", "price_factor"}
_SIZES = frozenset({"area", "collectors", "tank_volume"})  # on which nothing of the roof rests


class Project:
    """One project. Making it cannot fail: a value that is missing or wrong is refused when read.

    Relative weather paths start from ``folder``. ``quoted`` is the project that this one was changed
    from, if it has kept that one's investment: a quoted price belongs to one design. In the same
    way a stated fuel_saving belongs to one sun, use and price: those of ``stated_for``, if the project
    is a what-if of that one. And a bill belongs to one plant, price and weather: ``billed_for``.
    The groups read ``settings``, which is ``given`` but for a pool alone.
    """

    keys = tuple(KEYS.values())

    site: Site = held(Site)
    roof: Roof = held(Roof)
    collector: Collector = held(Collector)
    loop: Loop = held(Loop)
    tank: Tank = held(Tank)
    demand: Demand = held(Demand)
    pool: Pool = held(Pool)
    currency: Currency = held(Currency)
    price: Price = held(Price)
    heater: Heater = held(Heater)
    tariff: Tariff = held(Tariff)
    money: Money = held(Money)
    wear: Wear = held(Wear)
    model: Model = held(Model)
    decisions: Decisions = held(Decisions)
    rivals: Rivals = held(Rivals)

    def __init__(
        self, given: Settings, folder: Folder = None, quoted: "Project | None" = None
    ) -> None:
        self.given: Settings = given
        self.is_pool_alone: bool = pool_alone.holds(given)
        self.settings = pool_alone.settings(given) if self.is_pool_alone else given
        self.folder, self.quoted = folder, quoted
        self.stated_for: Project | None = None
        self.billed_for: Project | None = None
        self._starts_what_if = False

    @resolved
    def system(self) -> TankSystem:
        """Of the hot water. A pool alone has one with no field and no draw."""
        if self.is_pool_alone and self.collector.area:
            return self.changed({"area": 0.0}).system
        return tank_system.build(self)

    def changed(self, changes: Settings) -> "Project":
        """With overrides, which drop what they outdate."""
        if not changes:
            return self
        if changes.get("latitude") is not None and changes.get("longitude") is not None:
            changes = {**self.site.left_for(changes["latitude"], changes["longitude"]), **changes}
        given = table.override(self.given, changes)
        kept = "investment" in given and "investment" not in changes
        project = Project(given, self.folder, (self.quoted or self) if kept else None)
        if Site.own.isdisjoint(changes):
            project.site = self.site  # so that a grid looks for its place or file once
        if _SIZES.issuperset(changes):
            project.roof = self.roof  # and works out its planes once
        if "fuel_saving" in given:
            project.stated_for = self.stated_for or self._before_circumstances(changes, given)
        if not demand_from_bills.KEYS.isdisjoint(given):
            project.billed_for = self._billed_before(changes)
        return project

    def _billed_before(self, changes: Settings) -> "Project | None":
        """A bill given anew is for the changed project; in a what-if, for the project as it was."""
        before, anew = self.billed_for or self, demand_from_bills.KEYS & changes.keys()
        if anew and not self._starts_what_if:
            return None
        return before.changed({name: changes[name] for name in anew})

    def _before_circumstances(self, changes: Settings, given: Settings) -> "Project | None":
        """With all the changes but those of sun, use and price; None if there are none of these."""
        same_unit = given.get("fuel_unit") == self.given.get("fuel_unit")
        moved = changes.keys() & _CIRCUMSTANCES
        if same_unit and "fuel_price" in changes and "fuel_price" in self.given:
            moved.add("fuel_price")
        if not moved or "fuel_saving" in changes:
            return None
        return self.changed({name: value for name, value in changes.items() if name not in moved})

    def with_size_fixed(self) -> "Project":
        """With a default field size written in, so that it stays when demand is varied.

        It is the start of a what-if, so a stated saving follows whatever is then changed.
        """
        size = {} if "area" in self.given else {"collectors": self.collector.collectors}
        fixed = self.changed(size)
        start = Project(fixed.given, self.folder, fixed.quoted)
        start.site, start._starts_what_if = self.site, True
        start.stated_for = fixed.stated_for or (self if self.money.states_saving else None)
        start.billed_for = self.billed_for or self
        return start

    def value(self, name: str) -> Any:
        return getattr(getattr(self, KEYS[name].holder), name)

    def unit(self, unit: str) -> str:
        """A key's or an output's unit, in the project's own currency and unit of fuel."""
        unit = unit.replace("fuel_unit", self.heater.fuel_unit.replace("_", " "))
        return unit.replace("money", self.currency.currency or "money")

    def why_unused(self, name: str) -> str:
        """The reason that a key has no effect on this project; empty if it has one."""
        if self.is_pool_alone and name in pool_alone.IDLE:
            return pool_alone.WHY_IDLE
        for state in KEYS[name].unused:
            if not self.rivals.need(name, state) and state.holds(self):
                return state.reason
        return ""

    def origin(self, name: str) -> str | None:
        """given, default, derived or unused; None for a key that is neither given nor in force."""
        if self.why_unused(name):
            return UNUSED if name in self.given else None
        if name in self.given:
            return GIVEN
        if self.value(name) is None:
            return None
        rule = KEYS[name].rule
        return rule.origin if rule and name not in self.settings else DEFAULT
