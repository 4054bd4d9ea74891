"""The kit that is offered for an enquiry, and the project that it makes."""

from contextlib import suppress
from functools import cached_property
from typing import Any

from solarxl.analysis.price_list import COLLECTOR_KEYS, ListedPart
from solarxl.errors import InputError, blamed
from solarxl.notices import Notice
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import Settings
from solarxl.project.loads import Load
from solarxl.project.loads.pool import PoolAlone, PoolLoad
from solarxl.project.loads.tank import HotWater
from solarxl.project.project import Project
from solarxl.reports.quote.choose_kit.catalogue import Catalogue
from solarxl.reports.quote.choose_kit.equipment import Equipment, Goods
from solarxl.reports.quote.choose_kit.hot_water import HotWaterEquipment
from solarxl.reports.quote.choose_kit.pool import PoolAloneEquipment, PoolEquipment
from solarxl.reports.quote.read_inputs.draft import ProjectDraft
from solarxl.reports.quote.read_inputs.enquiry import Enquiry
from solarxl.reports.quote.read_inputs.error_list import ErrorList
from solarxl.weather import sources

# A load that is not named here needs no equipment of its own.
_EQUIPMENT: dict[type[Load], type[Equipment]] = {
    HotWater: HotWaterEquipment,
    PoolLoad: PoolEquipment,
    PoolAlone: PoolAloneEquipment,
}
# Every classic quote has these keys, so it is no fault of the user's if one has no effect.
_ALWAYS_THERE = ("azimuth", "fuel_escalation", "electricity_price", "degradation", "building")


class Offer:
    """The equipment for each load of an enquiry. Making one cannot fail, and changes no enquiry.

    ``errors`` has those of the enquiry too. If there are any, no kit is chosen, and the members
    that describe the kit and its project must not be used.
    """

    draft: ProjectDraft  # the project with its kit, and with no price

    def __init__(self, enquiry: Enquiry, catalogue: Catalogue) -> None:
        self.enquiry, self.form, self.catalogue = enquiry, enquiry.form, catalogue
        self.errors = ErrorList(enquiry.errors)
        self.equipment = [
            _EQUIPMENT.get(type(load), Equipment)(enquiry, catalogue)
            for load in enquiry.project.loads
        ]
        with self.errors.catching():
            catalogue.validate()
        for equipment in self.equipment:
            with self.errors.catching():
                equipment.validate()
        if not self.errors:
            with self.errors.catching():
                self.draft = self._draft_with(self._choose())

    @cached_property
    def project(self) -> Project:
        """The project with its kit, and with no price."""
        return self.draft.project()

    @property
    def goods(self) -> dict[str, Goods]:
        """The collectors, tanks and absorbers that are supplied, by their category."""
        return {name: goods for each in self.equipment for name, goods in each.goods.items()}

    @property
    def warnings(self) -> list[Notice]:
        """The warnings that an aim is out of reach."""
        return [each.warning for each in self.equipment if each.warning]

    @property
    def open_choices(self) -> list[str]:
        """The inputs for counts and sizes that the user has left to the suggestion."""
        return [name for each in self.equipment for name in each.open_choices]

    def count_needed(self, part: ListedPart) -> float:
        """Return how many of a part the whole kit needs."""
        return sum(each.count_needed(part) for each in self.equipment)

    def _choose(self) -> Settings:
        """Choose each load's equipment in turn, and return the keys that add it all to a project."""
        with blamed("site"):
            sources.load(self.enquiry.project.site.source)
        design: dict[str, Any] = {}
        for equipment in self.equipment:
            design |= equipment.choose(design)
        return design

    def _draft_with(self, design: Settings) -> ProjectDraft:
        """Return the enquiry's keys with the kit's, less those that would be reported as unused.

        A key with no effect stays only if the user typed it and it is not at its default.
        """
        draft = self.enquiry.draft.with_entries({})
        for key in COLLECTOR_KEYS:
            draft.entries.pop(key, None)
        for key, value in design.items():
            draft.entries[key] = value if isinstance(value, tuple) else float(value)
        priced = draft.with_entries({"investment": 1.0}).project()  # as the workbook's will be
        always_there = ("electricity_price",) if self.form.is_2026 else _ALWAYS_THERE
        for key in list(draft.entries):
            is_ours = key in always_there or not self.form.has(key)
            if is_ours or priced.given.get(key) == KEYS[key].default:
                with suppress(InputError):  # which the project's own check reports
                    if priced.why_unused(key):
                        del draft.entries[key]
        return draft
