"""The values of SOLAR_QUOTE_KIT, which a workbook takes from an offer before there is a price."""

from typing import Any

from solarxl.analysis.saving_range import is_estimate
from solarxl.errors import CellError, InputError
from solarxl.project.outputs import prepare
from solarxl.reports.quote import checks
from solarxl.reports.quote.choose_kit.equipment import Goods
from solarxl.reports.quote.choose_kit.offer import Offer
from solarxl.reports.quote.language import Language

# The names of the values that need a kit.
_NAMES = (
    "kit_collector collector_item collectors_used kit_tank tank_item tanks_used kit_absorber "
    "absorber_item absorbers_used area_used tank_litres solar_fraction is_pumped is_thermosiphon "
    "has_pool days_only pool_days_gained "
    "place is_estimate daily_use mains_used fuel_used price_used on_tariff unit_used "
    "efficiency_used glycol_used price_source "
    "suggested_collector suggested_collectors suggested_tank suggested_tanks"
).split()
# A value is "" unless some load's equipment sets it. These are 0, as formulas multiply by them.
_FLAGS = ("is_pumped", "is_thermosiphon", "has_pool")


def of_offer(offer: Offer) -> dict[str, Any]:
    """Return every value by its name. With no kit, those that need one are errors."""
    results = {
        "input_check": checks.error_summary(offer, checks.blocking_errors(offer)),
        "system_check": checks.band_text(offer, offer.errors or offer.warnings, lines=1),
        "needed": checks.needed_input(offer),
        "vat_used": checks.tax_rate_used(offer),
    }
    try:
        return results | _values(offer)
    except InputError as error:
        return results | dict.fromkeys(_NAMES, CellError.of(error))


def _values(offer: Offer) -> dict[str, Any]:
    if offer.errors:
        raise checks.refusal(offer)
    values: dict[str, Any] = dict.fromkeys(_NAMES, "") | dict.fromkeys(_FLAGS, 0.0)
    values |= _kit_values(offer) | _values_in_force(offer)
    for equipment in offer.equipment:
        values |= equipment.named_values(offer.project)
    return values


def _kit_values(offer: Offer) -> dict[str, Any]:
    """Return the products of the kit, its size, and the share of the heat that it gives."""
    project = prepare(offer.project)
    saves_fuel = project.main_load.saves_fuel
    values: dict[str, Any] = {
        "area_used": float(project.collector.area),
        "tank_litres": float(project.main_load.tank_volume),
        "solar_fraction": project.result("solar_fraction") if saves_fuel else "none",
        "days_only": float(not saves_fuel),
    }
    for category in ("collector", "tank", "absorber"):
        goods = offer.goods.get(category, Goods())
        values[f"kit_{category}"] = goods.name
        values[f"{category}_item"] = goods.item
        values[f"{category}s_used"] = goods.number
    return values


def _values_in_force(offer: Offer) -> dict[str, Any]:
    """Return what the inputs were taken to mean, which the form shows beside them."""
    project, words = offer.enquiry.project, Language([], "en", offer.form.us_units)
    local = offer.project.energy_prices.in_use.get("fuel_price")
    return {
        "place": project.site.about.name,
        "is_estimate": float(is_estimate(project)),
        "mains_used": words.temperature(project.demand.water.mean_mains),
        "fuel_used": project.heater.fuel,
        "price_used": "" if offer.project.energy_prices.missing else project.heater.unit_price,
        "price_source": f"{local.area}'s mean" if local else "Prices",
        "on_tariff": float(project.tariff.prices_fuel),
        "unit_used": project.heater.fuel_unit,
        "glycol_used": words.percent(project.loop.glycol),
    }
