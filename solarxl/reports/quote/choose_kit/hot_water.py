"""Choose the collectors and the tanks for hot water."""

from collections.abc import Iterator
from typing import Any

from solarxl.analysis import kits, price_list
from solarxl.analysis.price_list import TANK_KEYS, ListedPart, Product
from solarxl.errors import CONFLICT, InputError, blamed
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.defaults_2026 import LEAST_STORAGE
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project
from solarxl.reports.quote.choose_kit.equipment import Goods, MainEquipment
from solarxl.reports.quote.language import Language

_SMALL_STORE = kind(
    WARNING, "storage_small", "The chosen tanks hold less than the least to suggest"
)
_NEW_TANK = kind(NOTE, "tank_supplied", "A quote supplies a tank that may be the customer's own")

NEW_TANK_INPUTS = ("tank", "tanks", "tank_volume")
_IF_THEIR_TANK = "If `tank_volume` is that of the customer's own tank, set `cylinder` to kept."


class HotWaterEquipment(MainEquipment):
    """So many collectors of one model, on new tanks of one model or on the customer's own tank."""

    collector_category = "collector"
    kit: kits.ChosenKit  # which ``choose`` sets

    def validate(self) -> None:
        for name in NEW_TANK_INPUTS:
            if self._keeps_tank and self.form.has(name):
                text = (
                    f"`{name}` is for a new tank, but `cylinder` is kept: empty one of them. A kept "
                    "one's size is `present_volume`."
                )
                raise InputError(CONFLICT(text))
        self.validate_unlisted(_IF_THEIR_TANK if self._may_be_their_tank else "")

    def choose(self, design: Settings) -> Settings:
        kit = self.kit = self._search(self.enquiry.project.changed(design), obey_user=True)
        self.warning = kit.warning
        item = self.collector_item(kit.collector)
        self.goods["collector"] = Goods(kit.collector, item, kit.design["collectors"])
        if self._keeps_tank:
            return {key: value for key, value in kit.design.items() if key not in TANK_KEYS}
        item = (self.form.text("tank") or "own_tank") if self._has_unlisted_tank else kit.tank
        self.goods["tank"] = Goods(kit.tank, item, float(kit.tanks))
        return kit.design

    @property
    def open_choices(self) -> list[str]:
        choices = []
        if not self.form.has("collectors"):
            choices.append("collectors")
        if not (self._keeps_tank or self.form.has("tank", "tank_volume")):
            choices.append("tank")
        return choices

    def count_needed(self, part: ListedPart) -> float:
        circulation = self.enquiry.project.loop.circulation
        return part.needed(circulation, self.kit.design["collectors"], self.kit.tanks)

    def notices(self) -> Iterator[Notice]:
        if self._may_be_their_tank:
            yield _NEW_TANK("The quote lists a new tank.", advice=_IF_THEIR_TANK)
        if self.kit.design["tank_volume"] < self._least_storage * self.kit.area - 0.5:
            fact = "The tanks hold less than `least_storage` for this area"
            if self._keeps_tank:
                yield _SMALL_STORE(fact, "present_volume", advice="lower `collectors`.")
            else:
                key = "tank_volume" if self.form.has("tank_volume") else "tank"
                yield _SMALL_STORE(fact, key, advice="choose more or larger ones.")

    def named_values(self, project: Project) -> dict[str, Any]:
        demand, words = self.enquiry.project.demand, Language([], "en", self.form.us_units)
        volume, temperature = words.volume(demand.daily_volume), words.temperature(demand.set_temp)
        values = {
            "is_pumped": float(project.loop.pumped),
            "is_thermosiphon": float(not project.loop.pumped),
            "daily_use": f"{volume} a day at {temperature}",
            "efficiency_used": self.enquiry.project.heater.heater_efficiency,
        }
        if kit := self._suggestion():
            values["suggested_collector"] = kit.collector
            values["suggested_collectors"] = kit.design["collectors"]
            values["suggested_tank"] = kit.tank
            values["suggested_tanks"] = 0.0 if self._keeps_tank else float(kit.tanks)
        return values

    @property
    def _keeps_tank(self) -> bool:
        return self.enquiry.project.tank.is_kept

    @property
    def _has_unlisted_tank(self) -> bool:
        return self.form.has("tank_volume") and not self.is_listed("tank")

    @property
    def _may_be_their_tank(self) -> bool:
        """Whether a new tank is given by its volume alone, beside the loss of the present one."""
        has = self.form.has
        return (
            self._has_unlisted_tank and has("replaced_loss") and not has("tank", "present_volume")
        )

    @property
    def _least_storage(self) -> float:
        return self.form.numbers.get("least_storage", LEAST_STORAGE)

    def _suggestion(self) -> kits.ChosenKit | None:
        """Return the kit that the job would get if it fixed only the collector's model."""
        if not self.form.has("collectors", *NEW_TANK_INPUTS):
            return self.kit
        try:
            unsized = self.enquiry.project.changed({"collectors": None, "tank_volume": None})
            return self._search(unsized, obey_user=False)
        except InputError:  # which is no fault of the kit that the user chose
            return None

    def _search(self, project: Project, obey_user: bool) -> kits.ChosenKit:
        """Return the best kit. With ``obey_user``, it has the tanks that the user asks for."""
        with blamed("collector"):
            listed = self.catalogue.tables["collector"]
            collectors = price_list.collectors(project, listed, self._collector_model())
        tanks, count = self._tanks(project, obey_user)
        fitting = self.fitting_cost("collector"), self.fitting_cost("tank")
        terms = kits.KitTerms(count, *fitting, self._least_storage)
        return kits.suggest(project, collectors, tanks, terms)

    def _collector_model(self) -> str | None:
        """Return the name of the listed collector to use, or None if all are to be tried."""
        if self.form.text("collector") and not self.has_unlisted_collector:
            return self.form.text("collector")
        if self.has_unlisted_collector or self.form.has("collectors"):
            return next(iter(self.catalogue.costs("collector")), None)
        return None

    def _tanks(self, project: Project, obey_user: bool) -> tuple[list[Product], int | None]:
        """Return the tanks to choose from, and their count if that is fixed."""
        if self._keeps_tank:
            kept = {"tank_volume": project.tank.tank_volume, "tank_ua": project.tank.tank_ua}
            return [Product("", 0.0, kept)], 1
        model, count = None, None
        if obey_user:
            if not self._has_unlisted_tank:
                model = self.form.text("tank") or None
            if "tanks" in self.form.numbers:
                count = int(self.form.numbers["tanks"])
            elif not self.open_choices:  # a kit that the user fixes as a whole has one tank
                count = 1
        with blamed("tank"):
            return price_list.tanks(project, self.catalogue.tables["tank"], model), count
