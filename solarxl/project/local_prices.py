"""Look up the currency and the mean energy prices of a site's country, or of its state in the USA."""

import re
from functools import lru_cache
from typing import NamedTuple

from solarxl import data
from solarxl.reading.unitnames import currency_code
from solarxl.weather.about import SourceInfo, country_name
from solarxl.weather.places import towns
from solarxl.weather.sun import Place

_TABLE, _CURRENCIES = "energy_prices_2026", "currencies_2026"


class LocalPrice(NamedTuple):
    """The mean price of a kWh of one fuel for one type of customer, and where it comes from."""

    per_kwh: float
    currency: str
    area: str  # the name of the country or the state
    fuel: str  # "electricity" or "gas"
    customer_type: str
    publisher: str
    period: str
    year: int

    @property
    def is_billed_in_therms(self) -> bool:
        """Whether its customers know it as a price for a therm, as they know gas in the USA."""
        return (self.fuel, self.currency) == ("gas", "USD")


def currency(site: SourceInfo) -> str | None:
    """Return the code of the site's currency, or None if its country is not known."""
    return data.table(_CURRENCIES)["countries"].get(site.country_code or "")


def is_currency(typed: str, code: str) -> bool:
    """Return whether a currency as people type it, such as "zł", is the one with this code."""
    return currency_code(typed).casefold() == code.casefold() or has_shared_sign(typed, code)


def has_shared_sign(text: str, code: str) -> bool:
    """Return whether a text has a sign, such as "$" or "kr", that this currency shares with others."""
    signs = data.table(_CURRENCIES)["signs"].get(code, "").casefold().split()
    words = re.findall(r"[a-z]*[$£¥]|[a-z]+", text.casefold())
    return not set(signs).isdisjoint(words)


def per_euro(code: str) -> float | None:
    """Return how much of a currency a euro buys, if we know. It is only for judging a price."""
    return data.table(_CURRENCIES)["per_euro"].get(code)


def area_name(site: SourceInfo) -> str | None:
    """Return the name of the country or the state whose prices hold at a site, if it is known."""
    return _area(site.country_code, site.place)[1] if site.country_code else None


def find(site: SourceInfo, fuel: str, customer_type: str) -> LocalPrice | None:
    """Return the local price of a fuel, or None if we have none."""
    if not (site.country_code and (code := currency(site))):
        return None
    table, (area, name) = data.table(_TABLE), _area(site.country_code, site.place)
    if (entry := table.get(area, {}).get(f"{customer_type}_{fuel}")) is None:
        return None
    source = table["sources"][entry["source"]]
    return LocalPrice(entry["price"], code, name, fuel, customer_type, **source)


@lru_cache(maxsize=256)
def _area(country: str, place: Place) -> tuple[str, str]:
    """Return an area's heading in the table, and its name. The nearest town gives a US state."""
    town = towns.nearest(place) if country == "US" else None
    if town and town.country == country and town.region:
        return f"{country}/{town.region}", town.region
    return country, country_name(country)
