"""What a quote's cells take from its offer before there is a price, by name."""

from typing import Any

from solarxl.analysis.saving_range import is_estimate
from solarxl.errors import NA, CellError, InputError
from solarxl.notices import Notice
from solarxl.reports.quote import checks as check
from solarxl.reports.quote.choose_kit.offer import Offer
from solarxl.reports.quote.language import Language
from solarxl.reports.quote.word_page import pool

_SUGGESTED = ("suggested_collector", "suggested_collectors", "suggested_tank", "suggested_tanks")
_OF_THE_KIT = (
    "kit_collector collector_item collectors_used kit_tank tank_item tanks_used kit_absorber "
    "absorber_item absorbers_used area_used tank_litres solar_fraction is_pumped is_thermosiphon "
    "has_pool days_only pool_days_gained"
).split()
_OF_THE_JOB = (
    "place is_estimate daily_use mains_used fuel_used price_used on_tariff unit_used "
    "efficiency_used glycol_used"
).split()
NAMES = ("input_check", "system_check", *_OF_THE_KIT, *_OF_THE_JOB, *_SUGGESTED)


def facts(offer: Offer) -> dict[str, Any]:
    """With no kit, all but the two checks are errors."""
    stops = check.stops(offer)
    found: dict[str, Any] = {
        "input_check": check.said(offer, stops, 1).removeprefix("Error: "),
        "system_check": check.said(offer, offer.warnings if offer.project_table else stops, 1),
    }
    try:
        if not offer.project_table:
            raise refusal(offer, stops)
        values = [*_of_the_kit(offer), *_of_the_job(offer), *_suggested(offer)]
    except InputError as error:
        values = [CellError.of(error)] * (len(NAMES) - len(found))
    return found | dict(zip(NAMES[len(found) :], values, strict=True))


def refusal(offer: Offer, stops: list[Notice]) -> InputError:
    """The first error, in the words of the check band."""
    return InputError(check.said(offer, stops[:1]).removeprefix("Error: "), NA)


def _of_the_kit(offer: Offer) -> list[Any]:
    project, kit, days_only = offer.project, offer.kit, pool.gains_only_days(offer.project)
    return [
        *(value for goods in offer.goods.values() for value in goods),
        *(float(project.collector.area), float(project.main_load.tank_volume)),
        "none" if days_only else pool.result(project, "solar_fraction"),
        *(float(bool(kit) and project.loop.pumped == pumped) for pumped in (True, False)),
        *(float(project.pool.exists), float(days_only)),
        pool.result(project, "pool_days_gained") if project.pool.exists else "",
    ]


def _of_the_job(offer: Offer) -> list[Any]:
    project, words = offer.brief.project, Language([], "en", offer.job.us_units)
    heater, demand, alone = project.heater, project.demand, not project.has_hot_water
    litres = 0.0 if alone else demand.daily_volume
    use = f"{words.volume(litres)} a day at {words.temperature(demand.set_temp)}"
    return [
        *(project.site.about.name, float(is_estimate(project))),
        "no hot water: the pool is alone" if alone else use,
        words.temperature(demand.water.mean_mains),
        *(heater.fuel, heater.unit_price, float(project.tariff.prices_fuel), heater.fuel_unit),
        project.pool.efficiency if alone else heater.heater_efficiency,
        words.percent(project.loop.glycol),
    ]


def _suggested(offer: Offer) -> list[Any]:
    if (kit := offer.suggestion()) is None:
        return [""] * len(_SUGGESTED)
    tanks = 0.0 if offer.keeps_tank else float(kit.tanks)
    return [kit.collector, kit.design["collectors"], kit.tank, tanks]
