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

    @resolved
    def local(self) -> str | None:
        """The code of the site's currency, or None if that is not known."""
        with suppress(InputError):  # A site that is not known has an error of its own.
            return local_prices.currency(self.project.site.about)
        return None

    @resolved
    def named(self) -> dict[str, str]:
        """The currency that each amount names, by its key. A shared sign means the project's own."""
        found = {}
        for name, value in self.project.given.items():
            for each in value if type(value) is tuple else (value,):
                if sign := getattr(each, "currency", ""):
                    own = self.read_as if "currency" in self.project.given else self.local or ""
                    is_own = local_prices.has_shared_sign(f"{sign} {each.typed}", own)
                    found[name] = own if is_own else sign
        return found

    @property
    def displacing(self) -> str | None:
        """The first currency that an amount names which is not the site's, or else None."""
        return next((each for each in self.named.values() if each != self.local), None)

    @property
    def implied(self) -> str | None:
        """The currency that the amounts name, or else the site's. It is None if neither is known."""
        return self.displacing or self.local

    @property
    def is_assumed(self) -> bool:
        """Whether nothing but the site says what the currency is."""
        return "currency" not in self.project.given and not self.named

    @property
    def read_as(self) -> str:
        """The currency's code, with a shared sign taken as the site's own, or else "$" as USD."""
        if self.local and local_prices.is_currency(self.currency or "", self.local):
            return self.local
        return "USD" if self.code == "$" else self.code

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
