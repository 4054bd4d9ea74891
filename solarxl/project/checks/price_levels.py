"""Judge the prices of a project with the defaults of 2026 by what they come to in euros.

Every limit here is our assumption, and is meant to lie outside all real prices. Where only the site
says what the currency is, a figure that would be usual in another currency is doubted sooner.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from solarxl.notices import WARNING, Notice, kind
from solarxl.project import local_prices

if TYPE_CHECKING:
    from solarxl.project.project import Project

SYSTEM_SCALE = kind(
    WARNING, "system_price_odd", "The system's price is far from the usual for its size"
)
ENERGY_SCALE = kind(
    WARNING, "energy_price_odd", "A price of energy is out of scale with the system's or the usual"
)

_FAR_FROM_THE_EURO = (
    3.0  # units for a euro, beyond which a figure meant in euros is plainly too low
)
# Where a home's system may cost a few hundred euros, and where it may cost twenty thousand.
_CHEAP_MARKETS = {"BRL", "CNY", "IDR", "ILS", "INR", "MXN", "MYR", "PHP", "THB", "TRY", "ZAR"}
_DEAR_MARKETS = {"CHF", "USD", "CAD", "NOK"}
_CHEAP_ENERGY = {"BRL", "CNY", "MYR"}  # in which a real price of energy looks like one in euros
_LARGE_FIELD = 20.0  # m², beyond which the works round a field may cost more than the field

# For a kWh of each fuel, in euros: the least, the most, the most if the currency or the unit is
# assumed, and the highest figure that looks like an everyday price in euros.
_ENERGY_LIMITS = {"electricity": (0.008, 1.5, 0.95, 0.4), "gas": (0.003, 0.5, 0.33, 0.15)}
_OTHER_FUEL_LIMITS = (0.003, 0.7, 0.45, 0.1)


def can_judge(project: Project) -> bool:
    """Return whether a project takes the defaults of 2026, in a currency whose rate we have."""
    return project.defaults.is_2026 and bool(local_prices.per_euro(project.currency.read_as))


def warnings(
    project: Project, energy_prices: Iterable[tuple[str, float, bool]]
) -> Iterator[Notice]:
    """Warn of the system's price, and of each energy price, if it is unlikely in its currency.

    An energy price is its key, its price for a kWh, and whether it is the fuel's.
    """
    if not (rate := local_prices.per_euro(project.currency.read_as)):
        return
    if not project.price.missing and project.price.gross:
        yield from _system_warnings(project, rate)
    for name, per_kwh, is_fuel in energy_prices:
        yield from _energy_warnings(project, rate, name, per_kwh, is_fuel)


def _system_limits(project: Project, rate: float) -> tuple[float, float]:
    """Return the least and the most that a real system costs, as multiples of the usual price."""
    code, is_assumed = project.currency.read_as, project.currency.is_assumed
    is_glazed = not project.collector.is_unglazed  # The price of bare absorbers varies more.
    if code in _CHEAP_MARKETS:
        least = 0.025
    elif is_assumed and rate > _FAR_FROM_THE_EURO:
        least = 0.3 if is_glazed and project.loop.pumped else 0.12
    else:
        least = 0.04
    if code in _DEAR_MARKETS or project.collector.area > _LARGE_FIELD:
        return least, 12.0
    return least, 5.0 if is_assumed and code == "EUR" and is_glazed else 8.0


def _system_warnings(project: Project, rate: float) -> Iterator[Notice]:
    price, (least, most) = project.price, _system_limits(project, rate)
    ratio = price.gross / rate / price.usual
    if not least < ratio < most:
        yield SYSTEM_SCALE(
            f"The system costs {_amount(project, price.gross, rate)}, which is very "
            f"{'low' if ratio <= least else 'high'} for its size",
            next((n for n in ("investment", "area_cost") if n in project.given), "cost_factor"),
            advice=_advice(project, "check the amount"),
        )


def _energy_warnings(
    project: Project, rate: float, name: str, per_kwh: float, is_fuel: bool
) -> Iterator[Notice]:
    currency, is_burnt = project.currency, is_fuel and not project.heater.kind.electric
    fuel = project.heater.fuel if is_burnt else "electricity"
    least, most, most_if_assumed, everyday = _ENERGY_LIMITS.get(fuel, _OTHER_FUEL_LIMITS)
    if currency.is_assumed or (is_burnt and "fuel_unit" not in project.given):
        most = most_if_assumed
    if currency.is_assumed and rate > _FAR_FROM_THE_EURO and currency.read_as not in _CHEAP_ENERGY:
        least = max(least, everyday / rate)
    if not least < per_kwh / rate < most:
        if name in ("fuel_price", "block_prices") and is_burnt:
            check = "name the unit on the bill with `fuel_unit` (kWh, therm, litre...)"
        else:
            check = "check that it is for a kWh, and not in cents"
        yield ENERGY_SCALE(
            f"`{name}` comes to {_amount(project, per_kwh, rate)} a kWh, which is very "
            f"{'low' if per_kwh / rate <= least else 'high'}",
            advice=_advice(project, check),
        )


def _amount(project: Project, amount: float, rate: float) -> str:
    """Write an amount with the currency that it is read in, and with its worth in euros."""
    text = f"{_figure(amount, 3)} {project.currency.read_as}"
    return text if rate == 1 else f"{text} (about {_figure(amount / rate, 2)} euros)"


def _figure(amount: float, digits: int) -> str:
    return f"{amount:,.0f}" if amount >= 10 else f"{amount:.{digits}g}"


def _advice(project: Project, check: str) -> str:
    if project.currency.is_assumed:
        return f"{check}, or give `currency`, as amounts are read in the site's own."
    return f"{check}, and see that it is in {project.currency.read_as}."
