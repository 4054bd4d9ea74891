"""Work out a pool's keys from the other inputs of a quote."""

from solarxl.errors import MISSING, InputError
from solarxl.project.fuels import FUELS
from solarxl.project.keys.pool import use_for_building
from solarxl.project.loads.pool import PoolAlone
from solarxl.reading import season
from solarxl.reading.unitnames import currency_code
from solarxl.reports.quote import examples
from solarxl.reports.quote.read_inputs.declared_inputs import LISTED_PRICES
from solarxl.reports.quote.read_inputs.draft import ProjectDraft
from solarxl.reports.quote.read_inputs.form import QuoteForm
from solarxl.reports.quote.read_inputs.fuel_prices import listed_price, takes_local_price


def add_use(form: QuoteForm, draft: ProjectDraft) -> None:
    """Open a pool when its building is open, and let the building's people swim in it."""
    if not form.has("pool_area"):
        if form.has("absorber", "absorbers"):
            raise InputError(MISSING("Absorbers are for a pool: give its `pool_area`."))
        return
    if draft.entries.get("people") == 0:
        del draft.entries["people"]
    if not form.has("pool_months"):
        _add_months(form, draft)
    use = use_for_building(draft.value("building"))
    if use != "home" and not form.has("pool_use"):
        draft.derive("pool_use", use, "building")
    is_alone = PoolAlone.is_described_by(draft.entries)
    has_other_fuel = form.has("pool_fuel") and draft.value("pool_fuel") != "electricity"
    if is_alone and has_other_fuel and draft.value("fuel") == "electricity":
        # The form's fuel is still the example, so its fuel_price is meant for the pool's fuel.
        draft.derive("fuel", draft.entries.pop("pool_fuel"), "pool_fuel")


def _add_months(form: QuoteForm, draft: ProjectDraft) -> None:
    occupancy = draft.value("occupancy")
    if not occupancy or not any(occupancy):
        return
    if 0 in occupancy:
        spans = season.runs(occupancy)
        if len(spans) > 1:
            raise InputError(MISSING("Give `pool_months`: a pool has one season a year."))
        draft.derive("pool_months", spans[0], "season")
    elif form.has("season"):
        draft.derive("pool_months", (1, 12), "season")


def add_prices(form: QuoteForm, draft: ProjectDraft) -> None:
    """Take from the price list the prices of a fuel that only the pool burns, and of a cover."""
    if form.has("pool_area"):
        _add_fuel_price(form, draft)
        _add_cover_price(form, draft)


def _add_fuel_price(form: QuoteForm, draft: ProjectDraft) -> None:
    fuel, main_fuel = draft.value("pool_fuel"), draft.value("fuel") or "electricity"
    if not fuel or FUELS[fuel].electric or fuel == main_fuel or form.has("pool_fuel_price"):
        return
    if takes_local_price(form, fuel):
        return
    listed = {"fuel": fuel, **listed_price(form, fuel, "pool_fuel_price")}
    heater = ProjectDraft().with_entries(listed).project().heater
    draft.derive("pool_fuel_price", heater.fuel_price / heater.unit_kwh, LISTED_PRICES[fuel])


def _add_cover_price(form: QuoteForm, draft: ProjectDraft) -> None:
    """Price a cover by the pool's area, unless the rate is the euro example in another currency."""
    rate = form.numbers.get("cover_rate")
    currency = (
        draft.read()[0].currency.code if form.is_2026 else currency_code(form.text("currency"))
    )
    is_example = rate == examples.COVER_RATE and currency != "EUR"
    if rate and not is_example and "pool_cover_cost" not in draft.entries:
        price = round(rate * (draft.value("pool_area") or 0.0), 2)
        draft.derive("pool_cover_cost", price, "cover_rate")
