"""A study's table as two projects: the system proposed, and the same in any other size."""

from contextlib import suppress
from functools import cached_property

from solarxl.errors import InputError
from solarxl.project import table
from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.declare import GIVEN, Settings
from solarxl.project.keys.tariff import KINDS
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.reading.units import Share
from solarxl.reports.study import words
from solarxl.weather.places import built_in
from solarxl.weather.sources import Folder

OF_ONE_SIZE = ("investment", "fuel_saving")
_RATES = ("area_cost", "litre_cost", "fixed_cost", "cost_model", "pool_absorber_cost")


class StudyInputs:
    """The place, the currency and the units hold for a table with errors, as labels need them.

    ``given`` is the table's good rows, and ``problems`` has an error for each of the others.
    """

    def __init__(self, rows: Rows, folder: Folder = None) -> None:
        self.given, self.problems = table.read_all("project", rows)
        self.folder = folder

    @property
    def is_quoted(self) -> bool:
        return "investment" in self.given

    @property
    def by_days(self) -> bool:
        """A pool alone that has no heater saves nothing, and is judged by its days of swimming."""
        return not self.proposed.has_hot_water and not self.proposed.pool.heated

    @cached_property
    def of_other_sizes(self) -> set[str]:
        """The keys that stand beside a quote, to price every size but the quoted one."""
        rates = {*_RATES, *["cost_factor"] * ("cost_model" in self.given)}
        return rates & self.given.keys() if self.is_quoted else set()

    @cached_property
    def proposed(self) -> Project:
        return self._without(self.of_other_sizes)

    @cached_property
    def any_size(self) -> Project:
        return self._without(set(OF_ONE_SIZE))

    def _without(self, names: set[str]) -> Project:
        if self.problems:
            raise self.problems[0]
        kept: Settings = {name: v for name, v in self.given.items() if name not in names}
        return Project.from_settings(kept, self.folder)

    def origin(self, name: str) -> str | None:
        return GIVEN if name in self.of_other_sizes else self.proposed.origin(name)

    def value(self, name: str) -> object:
        as_given = name in self.given and type(self.given[name]) is not Share
        return self.given[name] if as_given else self.proposed.value(name)

    def shown(self, name: str) -> str:
        return words.shown(KEYS[name], self.value(name))

    @property
    def pricing(self) -> str:
        return words.pricing(self.given)

    @property
    def place(self) -> str:
        """The place that was taken, or else what was typed for it."""
        site, position = self.given.get("site"), self.given.keys() & {"latitude", "longitude"}
        with suppress(InputError):
            if site is None:
                return f"{self.shown('latitude')}, {self.shown('longitude')}"
            if not (position or built_in.named(site)):
                return Project.from_settings(self.given, self.folder).site.about.name
        return site or ""

    @cached_property
    def currency(self) -> str:
        """With none given, the euro of the built-in prices, unless all prices are the user's own."""
        own = (
            ("investment", "area_cost", "cost_factor"),
            ("fuel_price", "electricity_price", *KINDS),
        )
        built_in = any(self.given.keys().isdisjoint(names) for names in own)
        return str(self.given.get("currency", "EUR" if built_in else ""))

    @cached_property
    def fuel_unit(self) -> str:
        with suppress(InputError):
            return Project.from_settings(self.given).heater.fuel_unit.replace("_", " ")
        return "kWh"

    def unit(self, key: Key) -> str:
        unit = words.unit(key.billed_unit).replace("fuel_unit", self.fuel_unit)
        return unit.replace("money", self.currency).strip()

    def title(self, key: Key) -> str:
        return f"{key.label}, {self.unit(key)}".removesuffix(", ")

    def amount(self, money: float) -> str:
        return f"{words.fixed(money)} {self.currency}".strip()

    def gain(self, npv: float) -> str:
        return f"{'loses' if npv < 0 else 'gains'} {self.amount(abs(npv))}"
