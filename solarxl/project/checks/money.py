"""Check a project's prices and its financial terms."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from solarxl.engine import costs
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind, marked
from solarxl.project import local_prices
from solarxl.project.checks import percentages, price_levels
from solarxl.project.checks.price_levels import ENERGY_SCALE, SYSTEM_SCALE
from solarxl.project.keys import FUELS, KEYS
from solarxl.project.keys.demand import MEASURING
from solarxl.project.keys.tariff import as_tuple
from solarxl.reading.units import Share

if TYPE_CHECKING:
    from solarxl.project.project import Project

NO_PRICE = kind(WARNING, "absorbers_unpriced", "Absorbers have no price, so there is no money")
ROUGH = kind(WARNING, "price_rough", "A size is far outside the cost model's data")
_BESIDE_EUROS = kind(
    WARNING, "built_in_price_mixed", "A price of your own stands beside a built-in one in euros"
)
_CURRENCIES = kind(WARNING, "currencies_mixed", "Amounts name different currencies", "currency")
_DISPLACED = kind(
    WARNING, "currency_displaced", "One amount's sign sets the currency of bare amounts", "currency"
)
_FACTORED = kind(
    WARNING, "quote_multiplied", "The cost factor multiplies a quoted price", "cost_factor"
)
_RESIZED = kind(
    WARNING, "quote_resized", "The size is overridden, but its quoted price is not", "investment"
)
_NO_BASIS = kind(WARNING, "tax_basis_missing", "There is a tax rate and no basis", "tax_basis")
_FREE_LOAN = kind(WARNING, "loan_rate_missing", "A loan is taken as free of interest", "loan_rate")
_BORROWED = kind(
    WARNING, "mostly_borrowed", "Payback and IRR are on very little money of your own", "loan_share"
)
GRANT_CAPPED = kind(WARNING, "grant_exceeds_price", "Grants exceed the price")
_DEAR_PART = kind(
    WARNING,
    "replacement_exceeds_price",
    "A replacement costs more than the system",
    "replacement_cost",
)
_HIGH_RATE = kind(WARNING, "rate_high", "A yearly rate looks like a slip for a hundredth of it")

_FAR = 2.0  # a size is far outside a cost law's data beyond this factor
_NEAR_THE_EURO = {"EUR", "USD", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD"}
_NOT_DOLLARS = {"EUR", "GBP", "INR"}
_USUAL_FUEL_PRICE = 0.1  # euros a kWh, for a fuel with no built-in price
_DEAREST_FUEL = 0.45  # a kWh of a burnt fuel; above it, a price may be for a therm, m³ or litre
_USUAL_PRICES = (0.04, 8.0)  # a real system's price over the cost model's; our assumption
_MOSTLY_BORROWED = 0.9
_USUAL_RATES = {name: 0.3 for name, key in KEYS.items() if key.unit == "fraction a year"}
_USUAL_RATES |= {"discount_rate": 0.4, "loan_rate": 0.4}
_USUAL_RATES |= {"degradation": 0.05, "maintenance_share": 0.15}
_SIZE_KEYS = ("collectors", "area", "people", "daily_volume", "tank_volume", "building", *MEASURING)


def warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about money that do not depend on the size of the system."""
    if not (missing := project.price.missing):
        yield from percentages.warnings(project)
        yield from _currency_warnings(project)
        yield from _price_warnings(project)
        yield from _quote_warnings(project)
        yield from _loan_and_tax_warnings(project)
        yield from _amount_warnings(project)
        yield from _rate_warnings(project)
    elif project.defaults.is_2026:  # which still gives the saving, and the most that it may cost
        yield from _currency_warnings(project)
        yield from _price_warnings(project)
        yield from _loan_and_tax_warnings(project)
        yield from _rate_warnings(project)
    else:
        yield replace(missing.notice, level=WARNING, code=NO_PRICE.code)


def cost_model_warnings(project: Project) -> Iterator[Notice]:
    """Warn of each size that is far outside the data that the cost model was fitted to."""
    if not project.price.modelled:
        return
    sizes = [("`tank_volume`", project.tank.tank_volume, costs.FITTED_TANKS)]
    if project.loop.pumped:
        sizes.append(("The pump's flow", project.price.pump_size, costs.FITTED_PUMPS))
    if project.price.cost_model == "ferreira":
        sizes.append(("`a1`", project.collector.a1, costs.FITTED_A1))
    for name, size, (low, high) in sizes:
        if not low / _FAR <= size <= high * _FAR:
            decimals = 0 if size > 99 else 2
            yield ROUGH(
                f"{name} is {size:,.{decimals}f}, far outside the cost model's data "
                f"({low:g} to {high:g}): the price is rough.",
                "investment",
                advice="Give `investment` or area_cost.",
            )


def _currency_warnings(project: Project) -> Iterator[Notice]:
    """Warn if the amounts may be in more than one currency."""
    priced = [
        name for name, value in project.given.items() if value and _is_users_price(name, value)
    ]
    if priced and not project.currency.code and (defaults := project.currency.euro_defaults):
        yield _BESIDE_EUROS(
            f"Your own {marked(priced)} stands beside a built-in price in euros for "
            f"{marked(defaults, ' and ')}",
            defaults[0],
            defaults[1:],
            advice="give your own for that too, or set `currency` (EUR keeps it).",
        )
    if project.defaults.is_2026:
        yield from _displacement_warnings(project)
        named = {*project.currency.named.values()}
        named.add(project.currency.read_as if "currency" in project.given else "")
    else:
        amounts = (each for value in project.given.values() for each in as_tuple(value))
        named = {getattr(each, "currency", "") for each in amounts} | {project.currency.code}
    named.discard("")
    if not _may_be_one_currency(named):
        yield _CURRENCIES(
            f"Amounts are in {' and '.join(sorted(named))}, and none is converted",
            advice="use one currency.",
        )


def _may_be_one_currency(named: set[str]) -> bool:
    """Return whether these codes and signs may all stand for the same currency."""
    if "$" in named and named & _NOT_DOLLARS:
        return False
    others = named - {"$"}
    return len(others) < 2 or any(
        all(local_prices.is_currency(each, code) for each in others) for code in others
    )


def _displacement_warnings(project: Project) -> Iterator[Notice]:
    """Warn if one amount's sign takes the place of the local currency for amounts that have none."""
    currency = project.currency
    if "currency" in project.given or not (currency.local and (sign := currency.displacing)):
        return
    bare = [
        name
        for name, value in project.given.items()
        if name not in currency.named and _is_amount(name, value) and not project.why_unused(name)
    ]
    if bare:
        source = next(name for name, each in currency.named.items() if each == sign)
        yield _DISPLACED(
            f"`{source}` is in {sign}, so we read {marked(bare, ' and ')} in {sign} too, and not in "
            f"the local {currency.local}",
            also=bare,
            advice="give all amounts in one currency, and name it in `currency`.",
        )


def _is_amount(name: str, value: object) -> bool:
    """Return whether a given value is an amount of money, and neither 0 nor a share."""
    quantity = KEYS[name].quantity
    return bool(quantity and quantity.is_money and value and type(value) is not Share)


def _price_warnings(project: Project) -> Iterator[Notice]:
    """Warn of unlikely prices: by their worth in euros if we know it, or else by each other."""
    if price_levels.can_judge(project):
        yield from price_levels.warnings(project, _energy_prices(project))
        return
    if not project.price.missing:
        yield from _system_price_warnings(project)
    yield from _energy_price_warnings(project)


def _is_users_price(name: str, value: float) -> bool:
    """Return whether a given value sets a price that may be in the user's own currency."""
    if name == "cost_factor":  # too large or small for a change of year or country
        return not 1 / 3 < value < 3
    quantity = KEYS[name].quantity
    return quantity is not None and quantity.is_money


def _system_price_warnings(project: Project) -> Iterator[Notice]:
    """Warn if a given price is far from the usual one for a system of that size."""
    price = project.price
    if project.currency.code in _NEAR_THE_EURO and price.gross and not price.modelled:
        ratio = price.gross / price.usual
        if not _USUAL_PRICES[0] < ratio < _USUAL_PRICES[1]:
            yield SYSTEM_SCALE(
                f"The system costs {price.gross:,.6g} {project.currency.code}, where one of its "
                f"size costs about {price.usual:,.0f} euros",
                "investment" if "investment" in project.given else "area_cost",
                advice="check the amount and the currency.",
            )


def _energy_prices(project: Project) -> Iterator[tuple[str, float, bool]]:
    """Yield each energy price in use: its key, its price for a kWh, and whether it is the fuel's.

    The price of a tariff is its mean.
    """
    heater, tariff = project.heater, project.tariff
    if project.given.get("fuel_price") and not project.why_unused("fuel_price"):
        yield "fuel_price", heater.fuel_price / heater.unit_kwh, True
    if project.given.get("electricity_price") and not project.why_unused("electricity_price"):
        yield "electricity_price", heater.electricity_price, False
    if tariff.is_used and (mean := float(tariff.rates.prices[tariff.rates.period].mean())):
        yield tariff.key_name, mean, tariff.prices_fuel


def _energy_price_warnings(project: Project) -> Iterator[Notice]:
    """Warn of an energy price that is out of scale with the system's price.

    Each of the two is taken as a multiple of its built-in price in euros.
    """
    heater, price = project.heater, project.price
    if not (prices := list(_energy_prices(project))):
        return
    gross = None if price.missing else price.gross
    rate_is_known = project.currency.code in _NEAR_THE_EURO or bool(gross and price.modelled)
    if gross == 0 or not (gross or rate_is_known):
        return
    if gross and price.modelled:
        exchange_rate = price.cost_factor
    elif rate_is_known:
        exchange_rate = 1.0
    else:
        exchange_rate = price.gross / price.usual
    # These limits are our assumptions. An exchange rate that is guessed from a quote is rough, so
    # its limits are wider.
    if rate_is_known:
        least, most = 1 / 8, 8
    else:
        least, most = 1 / 14, (20 if project.currency.code else 12)
    for name, per_kwh, is_fuel in prices:
        usual = (heater.kind if is_fuel else FUELS["electricity"]).price or _USUAL_FUEL_PRICE
        ratio = per_kwh / usual / exchange_rate
        unit_is_missing = is_fuel and not heater.kind.electric and "fuel_unit" not in project.given
        looks_like_other_unit = unit_is_missing and per_kwh > _DEAREST_FUEL and ratio > 2.5
        if not least < ratio < most or looks_like_other_unit:
            advice = "give both in one currency, not in cents."
            if name in ("fuel_price", "block_prices") and is_fuel:
                advice = (
                    f"name the unit on the bill with fuel_unit (kWh, therm, litre...), and {advice}"
                )
            elif name != "tariff_file":  # fuel_unit does not apply to these prices
                advice = f"type each price with its unit, as in '120 per MWh', and {advice}"
            scale = f"an investment of {gross:,.0f}" if gross else "usual prices"
            yield ENERGY_SCALE(
                f"`{name}` comes to {per_kwh:.3g} a kWh, which is out of scale with {scale}",
                advice=advice,
            )


def _quote_warnings(project: Project) -> Iterator[Notice]:
    """Warn if a quoted price is multiplied by a factor, or belongs to another size."""
    if "investment" in project.given and project.price.cost_factor != 1:
        yield _FACTORED(
            f"cost_factor multiplies the quoted investment too, to {project.price.gross:,.0f}",
            advice="the factor is meant for the cost model, so leave it out.",
        )
    if project.quoted and not project.price.is_scaled and _is_resized(project, project.quoted):
        yield _RESIZED(
            f"The size is changed, to {project.collector.area:.4g} m² and "
            f"{project.main_load.tank_volume:,.0f} litres, but not the quoted investment",
            advice='give its price too, or "default" to model it.',
        )


def _sizes(project: Project) -> tuple[float, float, float]:
    own_areas = sum(load.own_area for load in project.loads)
    return project.collector.area, project.main_load.tank_volume, own_areas


def _is_resized(project: Project, quoted: Project) -> bool:
    """Return whether the project's size differs from the one that the price was quoted for."""
    try:
        before = _sizes(quoted)
    except InputError:  # the table alone has no design, so each variant makes its own
        return any(project.given.get(name) != quoted.given.get(name) for name in _SIZE_KEYS)
    now = _sizes(project)
    return any(abs(new - old) > 1e-6 * old for new, old in zip(now, before, strict=True))


def _loan_and_tax_warnings(project: Project) -> Iterator[Notice]:
    money = project.money
    if money.tax_rate and "tax_basis" not in project.given and not project.defaults.is_2026:
        yield _NO_BASIS(
            "There is a tax_rate but no tax_basis, so tax is only a relief and the saving is not "
            "taxed",
            advice="for a firm set tax_basis to business, and otherwise to relief.",
        )
    if money.loan_share and "loan_rate" not in project.given:
        yield _FREE_LOAN("There is a loan but no loan_rate, so it is taken as free of interest.")
    if money.loan_share >= _MOSTLY_BORROWED:
        yield _BORROWED(
            f"loan_share is {money.loan_share:.0%}, and payback and irr are on the little of your "
            "own that is left",
            advice="see simple_payback for the system itself.",
        )


def _amount_warnings(project: Project) -> Iterator[Notice]:
    """Warn of grants or a replacement that exceed the system's price."""
    money, price = project.money, project.price
    if price.grant + price.grant_share * price.gross > price.gross:
        yield GRANT_CAPPED(
            "The grants exceed the price: only the price is counted.",
            "grant" if price.grant else "grant_share",
        )
    if any(cost > price.gross > 0 for cost, _ in money.replaced_parts):
        yield _DEAR_PART(
            "replacement_cost is more than the whole system", advice="put ; between several costs."
        )


def _rate_warnings(project: Project) -> Iterator[Notice]:
    for name, most in _USUAL_RATES.items():
        if project.given.get(name, 0) >= most:
            yield _HIGH_RATE(
                f"`{name}` is {project.given[name]:.0%} a year",
                advice="for less than 1%, write 0.5% or 0.005.",
            )
