"""Read a study's table as two projects: the system proposed, and the same in any other size."""

from contextlib import suppress
from functools import cached_property

from solarxl.errors import InputError
from solarxl.project import table
from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.declare import GIVEN, Settings
from solarxl.project.keys.defaults import SET_2026
from solarxl.project.keys.tariff import TARIFF_KEYS
from solarxl.project.overrides import in_currency_of
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.reading.units import Share
from solarxl.reports.study import formatting, labels
from solarxl.weather.places import built_in
from solarxl.weather.sources import Folder

# The keys that can price any size.
_RATES = ("area_cost", "litre_cost", "fixed_cost", "cost_model")


class StudyInputs:
    """A study's table of keys, and the words for its values and units.

    ``given`` has the table's good rows, and ``problems`` has an error for each of the others. The
    place, the currency and the units hold even for a table with errors, as labels need them.
    """

    def __init__(self, rows: Rows, folder: Folder = None) -> None:
        self.given, self.problems = table.read_all("project", rows)
        self.folder = folder

    @property
    def is_quoted(self) -> bool:
        """Whether the proposed system has a quoted price."""
        return "investment" in self.given

    @property
    def is_2026(self) -> bool:
        """Whether the study takes the defaults of 2026."""
        return self.given.get("defaults") == SET_2026

    @property
    def scales_quote(self) -> bool:
        """Whether other sizes are priced by scaling the quoted price."""
        return self.is_quoted and self.is_2026

    @property
    def one_size_keys(self) -> set[str]:
        """The keys that hold for the proposed size alone."""
        return {"fuel_saving"} if self.scales_quote else {"investment", "fuel_saving"}

    @cached_property
    def other_size_keys(self) -> set[str]:
        """The keys that stand beside a quote, to price every size but the quoted one."""
        if not self.is_quoted:
            return set()
        if (
            self.scales_quote
        ):  # Any other of them has no effect, and the check must see it to say so.
            rates = set(_RATES) - {"cost_model"} if "area_cost" in self.given else {"cost_model"}
        else:
            rates = {*_RATES, "cost_factor"} if "cost_model" in self.given else set(_RATES)
        return rates & self.given.keys()

    @cached_property
    def proposed(self) -> Project:
        """The system as it is proposed, with its quote if it has one."""
        return self._without(self.other_size_keys)

    @cached_property
    def any_size(self) -> Project:
        """The same project without what holds for one size alone, so that any can be priced."""
        return self._without(self.one_size_keys)

    def _without(self, names: set[str]) -> Project:
        """Return the project without these keys, or raise the table's first error."""
        if self.problems:
            raise self.problems[0]
        kept: Settings = {name: v for name, v in self.given.items() if name not in names}
        if self.is_2026:
            kept = in_currency_of(Project.from_settings(self.given, self.folder), kept)
        return Project.from_settings(kept, self.folder)

    def origin(self, name: str) -> str | None:
        """Return where a key's value comes from, as ``Project.origin`` does."""
        return GIVEN if name in self.other_size_keys else self.proposed.origin(name)

    def value(self, name: str) -> object:
        """Return a key's value as it was given, or else the value in force. A share becomes an amount."""
        as_given = name in self.given and type(self.given[name]) is not Share
        return self.given[name] if as_given else self.proposed.value(name)

    def shown(self, name: str) -> str:
        """Return a key's value as text, without its unit."""
        return formatting.shown(KEYS[name], self.value(name))

    @property
    def pricing(self) -> str:
        """The noun phrase for what prices a size that has no quote."""
        return labels.SCALING if self.scales_quote else labels.pricing(self.given)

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
        """The currency in force. With none, it is EUR if a built-in price is used, or else blank."""
        if self.is_2026:
            project = Project.from_settings(self.given, self.folder)
            return project.currency.currency or ("EUR" if project.price.modelled else "")
        system_prices = "investment", "area_cost", "cost_factor"
        fuel_prices = "fuel_price", "electricity_price", *TARIFF_KEYS
        given = self.given.keys()
        uses_built_in = given.isdisjoint(system_prices) or given.isdisjoint(fuel_prices)
        return str(self.given.get("currency", "EUR" if uses_built_in else ""))

    @cached_property
    def fuel_unit(self) -> str:
        """The unit in which the fuel is billed."""
        with suppress(InputError):
            return Project.from_settings(self.given).heater.fuel_unit.replace("_", " ")
        return "kWh"

    def unit(self, key: Key) -> str:
        """Return a key's unit, in the study's currency and unit of fuel."""
        unit = labels.unit(key.billed_unit).replace("fuel_unit", self.fuel_unit)
        return unit.replace("money", self.currency).strip()

    def title(self, key: Key) -> str:
        """Return a key's label with its unit."""
        return labels.titled(key.label, self.unit(key))

    def amount(self, money: float) -> str:
        """Write an amount of money in whole units, with the currency."""
        return f"{formatting.fixed(money)} {self.currency}".strip()

    def gain(self, npv: float) -> str:
        """Write an amount as the end of a sentence, such as "gains 500 EUR" or "loses 20 EUR"."""
        return f"{'loses' if npv < 0 else 'gains'} {self.amount(abs(npv))}"
