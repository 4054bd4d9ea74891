"""The keys of the parts that wear out. They are priced as shares, to suit any size and currency."""

from typing import Any, NamedTuple

from solarxl.project.keys.declare import Group, When, key, resolved
from solarxl.project.keys.unused import NO_SYSTEM
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity

# What a workbook of format 3 has in its cells, by which its values are known as ours.
USUAL = {
    "degradation": 0.005,
    "glycol_cost_share": 0.02,
    "pump_cost_share": 0.05,
    "tank_cost_share": 0.2,
    "inverter_cost_share": 0.1,
}
PARTS = ("glycol", "pump", "tank")
LIFE = Quantity("years", 1, 100, whole=True)


class WearingPart(NamedTuple):
    """A part that is replaced, with its price and its life in years."""

    name: str
    cost: float
    life: float


def _absent(part: str) -> When:
    return When(f"there is no {part}", lambda p: not p.wear.has(part))


def _cost_share_key(part: str, label: str) -> Any:
    lasts = When(
        f"the {part} outlasts the years", lambda p: p.value(f"{part}_life") >= p.money.years
    )
    help = f"A share of the price before grants, paid after each {part}_life"
    return key(label, help, q.SHARE, unused=(_absent(part), lasts), may_be_unused=True)


def _life_key(part: str, years: float) -> Any:
    free = When(f"there is no {part}_cost_share", lambda p: not p.value(f"{part}_cost_share"))
    unused = _absent(part), free, When("`years` is 1", lambda p: p.money.years == 1)
    return key(
        f"Life of the {part}", "It is then replaced", LIFE, years, unused=unused, may_be_unused=True
    )


class Wear(Group, title="money", unused=(NO_SYSTEM,)):
    """The keys for replacing the glycol, the pump and the tank."""

    glycol_cost_share: float | None = _cost_share_key("glycol", "New glycol, share of the price")
    glycol_life: float = _life_key("glycol", 5.0)
    pump_cost_share: float | None = _cost_share_key("pump", "New pump, share of the price")
    pump_life: float = _life_key("pump", 10.0)
    tank_cost_share: float | None = _cost_share_key("tank", "New tank, share of the price")
    tank_life: float = _life_key("tank", 15.0)

    def has(self, part: str) -> bool:
        """Return whether the plant has this part: "glycol", "pump" or "tank"."""
        if part == "glycol":
            return self.project.loop.glycol > 0
        if part == "pump":
            return self.project.loop.pumped
        return self.project.main_load.has_tank

    @resolved
    def parts(self) -> tuple[WearingPart, ...]:
        """The parts that the plant has, and that are replaced within the years counted."""
        project = self.project
        if self.key_names.isdisjoint(project.given) and not project.defaults.is_2026:
            return ()
        each = ((n, project.value(f"{n}_cost_share"), project.value(f"{n}_life")) for n in PARTS)
        return tuple(
            WearingPart(name, share * project.price.gross, life)
            for name, share, life in each
            if share and life < project.money.years and self.has(name)
        )

    @resolved
    def replaced(self) -> tuple[tuple[float, float], ...]:
        """The cost and life of all that is replaced: these parts, and those of replacement_cost."""
        return *((cost, life) for _, cost, life in self.parts), *self.project.money.replaced_parts

    @property
    def has_stated_costs(self) -> bool:
        """Whether the project says what its replacements cost, even if that is 0."""
        keys = "replacement_cost", *(f"{part}_cost_share" for part in PARTS)
        return self.project.defaults.is_2026 or not self.project.given.keys().isdisjoint(keys)
