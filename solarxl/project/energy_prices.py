"""The energy prices that a project with the defaults of 2026 takes where it gives none."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from solarxl.errors import InputError
from solarxl.notices import ERROR, kind
from solarxl.project import local_prices
from solarxl.project.defaults_2026 import PUMP_PRICE_FACTOR
from solarxl.project.fuels import FUELS
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import resolved
from solarxl.project.local_prices import LocalPrice

if TYPE_CHECKING:
    from solarxl.project.project import Project

NO_LOCAL_PRICE = kind(ERROR, "no_local_price", "A result needs an energy price that we do not have")

PRICE_KEYS = ("fuel_price", "electricity_price", "pool_fuel_price")
CUSTOMERS = {"household": "households", "business": "businesses"}


class EnergyPrices:
    """A project's local prices. A price in another currency is never taken, nor converted."""

    def __init__(self, project: Project) -> None:
        self.project = project

    def local(self, name: str) -> LocalPrice | None:
        """Return the local price for one of PRICE_KEYS, if we have it in the project's currency."""
        price, typed = self._listed(name), self.project.currency.currency or ""
        return price if price and local_prices.is_currency(typed, price.currency) else None

    def per_kwh(self, name: str) -> float:
        """Return the local price of a kWh for a key, or raise InputError to ask for the key."""
        if price := self.local(name):
            return price.per_kwh
        raise self._request(name)

    def electricity(self) -> float:
        """Return the price of a kWh of electricity, for a project that burns another fuel."""
        if self.estimates_pumping:
            heater = self.project.heater
            return PUMP_PRICE_FACTOR * heater.unit_price / heater.unit_kwh
        return self.per_kwh("electricity_price")

    @property
    def estimates_pumping(self) -> bool:
        """Whether electricity is priced from the fuel, as only the pump buys any and we have no price.

        The pump takes a few per cent of the saving, so a rough price will do. It will not do for
        a heater or a rival.
        """
        project = self.project
        if not KEYS["electricity_price"].default_in(project) or self.local("electricity_price"):
            return False
        heaters = (load.heater for load in project.loads if load.saves_fuel)
        has_rival = project.rivals.priced or "pool_heat_pump_cost" in project.given
        return not (has_rival or any(heater.kind.electric for heater in heaters))

    @resolved
    def in_use(self) -> dict[str, LocalPrice]:
        """The local prices that the project's results rest on, by their keys."""
        project = self.project
        return {
            name: price
            for name in PRICE_KEYS
            if KEYS[name].default_in(project)
            and not project.why_unused(name)
            and (price := self.local(name))
        }

    @resolved
    def missing(self) -> InputError | None:
        """The error for an energy price that the saving needs and we do not have, or else None."""
        project = self.project
        if not project.defaults.is_2026:
            return None
        try:
            _ = [load.heater.fuel_terms for load in project.loads], project.heater.pump_terms
        except InputError as error:  # Any other error is raised again by the result that meets it.
            return error if error.notice.code == NO_LOCAL_PRICE.code else None
        return None

    @property
    def is_looked_up(self) -> bool:
        """Whether the project leaves out a price that it needs, so that the local one is sought."""
        project = self.project
        with suppress(InputError):
            return any(
                KEYS[n].default_in(project) and not project.why_unused(n) for n in PRICE_KEYS
            )
        return True

    def _fuel(self, name: str) -> str:
        """Return the fuel that a key is the price of."""
        if name == "electricity_price":
            return "electricity"
        fuel = (
            self.project.pool.pool_fuel if name == "pool_fuel_price" else self.project.heater.fuel
        )
        return "electricity" if FUELS[fuel].electric else fuel

    def _listed(self, name: str) -> LocalPrice | None:
        project = self.project
        return local_prices.find(project.site.about, self._fuel(name), project.heater.customer_type)

    def _request(self, name: str) -> InputError:
        """Return the error that asks for a price, with the reason why we have none."""
        project, fuel = self.project, self._fuel(name).replace("lpg", "LPG")
        area, customers = local_prices.area_name(project.site.about), project.heater.customer_type
        if listed := self._listed(name):
            fact = (
                f"Our price of {fuel} in {area} is in {listed.currency}, and nothing is converted "
                f"to {project.currency.currency}"
            )
        elif area:
            fact = f"We have no price of {fuel} for {CUSTOMERS[customers]} in {area}"
        else:
            fact = f"We have no price of {fuel}, as the site's country is not known"
        return InputError(NO_LOCAL_PRICE(fact, name, advice=f"give `{name}`."))
