"""Choose the absorbers for a pool."""

from collections.abc import Iterator
from typing import Any

from solarxl.analysis import pool_absorbers, price_list
from solarxl.analysis.price_list import ListedPart
from solarxl.errors import CONFLICT, MISSING, InputError, blamed
from solarxl.notices import NOTE, Notice, kind
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project
from solarxl.reports.quote import examples
from solarxl.reports.quote.choose_kit.equipment import Equipment, Goods, MainEquipment
from solarxl.reports.quote.choose_kit.hot_water import NEW_TANK_INPUTS

_EXCHANGER = kind(NOTE, "exchanger_unlisted", "A quote's pool needs an exchanger", "absorbers")
_EXAMPLE_PEOPLE = kind(NOTE, "pool_with_example", "A quote for a pool keeps the example's people")


class PoolEquipment(Equipment):
    """A pool's absorbers. If the user asks for none, the pool takes the hot water's spare heat."""

    def choose(self, design: Settings) -> Settings:
        project = self.enquiry.project.changed(design)
        count = self.form.numbers.get("absorbers")
        if count == 0:
            return {}
        with blamed("absorber"):
            listed, model = self.catalogue.tables["absorber"], self.form.text("absorber") or None
            models = price_list.absorbers(project, listed, model)
            found = pool_absorbers.suggest(project, models, count, self.fitting_cost("absorber"))
        self.goods["absorber"] = Goods(found.name, self._item(found.name), float(found.absorbers))
        self.warning = found.warning
        return found.design

    @property
    def open_choices(self) -> list[str]:
        return [] if self.form.has("absorbers") else ["absorbers"]

    def count_needed(self, part: ListedPart) -> float:
        absorbers = self.goods.get("absorber", Goods()).number
        return float(part.counts["pool"] + part.counts["per_absorber"] * absorbers)

    def notices(self) -> Iterator[Notice]:
        if not self.goods:
            advice = "see that its exchanger is among the parts."
            yield _EXCHANGER("The pool takes spare heat", advice=advice)
        if self.enquiry.draft.entries.get("people") == examples.PEOPLE:
            advice = "for the pool alone, empty `people`."
            yield _EXAMPLE_PEOPLE("The quote is for hot water too", advice=advice)

    def named_values(self, project: Project) -> dict[str, Any]:
        return {"has_pool": 1.0, "pool_days_gained": project.result("pool_days_gained")}

    def _item(self, listed_name: str) -> str:
        """Return the absorber's key among the texts."""
        return listed_name


class PoolAloneEquipment(PoolEquipment, MainEquipment):
    """The absorbers of a pool with no hot water, which are the project's own field."""

    collector_category = "absorber"

    def validate(self) -> None:
        has = self.form.has
        for_hot_water = [name for name in NEW_TANK_INPUTS if has(name)]
        if has("collector") and not self.has_unlisted_collector:
            for_hot_water.append("collector")
        if has("collectors") and has("absorbers"):
            for_hot_water.append("collectors")
        if for_hot_water:
            text = (
                f"`{for_hot_water[0]}` is for hot water, and a pool alone has none: empty it, or "
                "give `people`. A pool's collector is its `absorber`."
            )
            raise InputError(CONFLICT(text))
        self.validate_unlisted()

    def choose(self, design: Settings) -> Settings:
        if self.form.numbers.get("absorbers") == 0:
            raise InputError(MISSING("`absorbers` is 0, so nothing heats the pool: empty it."))
        return super().choose(design)

    @property
    def open_choices(self) -> list[str]:
        return [] if self.form.has("collectors") else super().open_choices

    def named_values(self, project: Project) -> dict[str, Any]:
        return super().named_values(project) | {
            "daily_use": "no hot water: the pool is alone",
            "efficiency_used": self.enquiry.project.pool.efficiency,
        }

    def _item(self, listed_name: str) -> str:
        return self.collector_item(listed_name)
