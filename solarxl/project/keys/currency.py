"""The key that names a project's currency, and the guard against built-in prices in euros."""

from contextlib import suppress

from solarxl.errors import InputError
from solarxl.notices import ERROR, kind
from solarxl.project import local_prices
from solarxl.project.keys.declare import Group, key, resolved
from solarxl.reading.unitnames import currency_code

_NO_PRICE = kind(ERROR, "own_price_needed", "The currency is not the euro, and a price is left out")


class Currency(Group, title="money"):
    """The key that names the currency of every amount."""

    currency: str | None = key(
        "Currency",
        "Of every amount, such as EUR, USD or INR. No price that we have in another one is used",
    )

    @property
    def implied(self) -> str | None:
        """The currency that the amounts name, or else the site's. It is None if neither is known."""
        local = None
        with suppress(InputError):  # A site that is not known has an error of its own.
            local = local_prices.currency(self.project.site.about)
        for value in self.project.given.values():
            named = getattr(value, "currency", "")
            if named and not (local and local_prices.is_currency(named, local)):
                return named
        return local

    @resolved
    def code(self) -> str:
        """The currency's code, such as "USD", or "" if no currency is given."""
        return currency_code(self.currency or "")

    @resolved
    def foreign(self) -> bool:
        """Whether a currency is given that is not the euro."""
        return self.code not in ("", "EUR")

    @property
    def euro_defaults(self) -> list[str]:
        """The keys whose value in force is, or would be, a built-in price."""
        project = self.project
        return [
            each.name
            for each in project.keys
            if each.name not in project.given
            and each.is_in_euros(project)
            and not project.why_unused(each.name)
        ]

    def refusal(self, name: str) -> InputError:
        """Return the error for a built-in price in a foreign currency, naming every price to give."""
        missing = list(dict.fromkeys([*self.euro_defaults, name]))
        alternatives = " (or `area_cost`; or `cost_model`, with the exchange rate as cost_factor)"
        asked = " and ".join(
            f"`{each}`{alternatives}" if each == "investment" else f"`{each}`" for each in missing
        )
        text = f"`currency` is {self.currency}, and the built-in prices are in euros: give {asked}."
        return InputError(_NO_PRICE(text, missing[0], missing[1:]))
