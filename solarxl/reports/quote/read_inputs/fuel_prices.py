"""Price a project's fuel and electricity from the quote's price list."""

from contextlib import suppress

from solarxl.errors import CONFLICT, MISSING, InputError
from solarxl.project.fuels import FUELS
from solarxl.project.keys import KEYS
from solarxl.project.keys.demand import MEASURING
from solarxl.project.keys.tariff import TARIFF_KEYS as TARIFFS
from solarxl.reading.cells import Cell
from solarxl.reports.quote.read_inputs.declared_inputs import LISTED_PRICES
from solarxl.reports.quote.read_inputs.draft import ProjectDraft
from solarxl.reports.quote.read_inputs.form import QuoteForm


def add_prices(form: QuoteForm, draft: ProjectDraft) -> None:
    """Let all prices rise alike, and take the fuel's from the list unless the job has its own."""
    if "fuel_escalation" in draft.entries and not form.is_2026:
        for key in ("maintenance_escalation", "parasitic_escalation"):
            draft.derive_default(key, draft.entries["fuel_escalation"], "fuel_escalation")
    fuel = draft.value("fuel") or "electricity"
    if form.has("electricity_price") and (form.is_2026 or not FUELS[fuel].electric):
        draft.entries["electricity_price"] = form.typed["electricity_price"]
    if form.has("fuel_price", "block_prices") or (FUELS[fuel].electric and form.has(*TARIFFS)):
        return
    if takes_local_price(form, fuel):
        if fuel == "gas":
            _add_local_unit(draft)
        return
    if form.has("fuel_unit"):
        text = "`fuel_unit` belongs with your own `fuel_price`: give that too, or empty it."
        raise InputError(CONFLICT(text))
    for key, cell in listed_price(form, fuel, "fuel_price").items():
        draft.derive(key, cell, LISTED_PRICES[fuel])


def _add_local_unit(draft: ProjectDraft) -> None:
    """Show a local price of gas in the USA for a therm, unless a typed figure rests on the unit."""
    if any(name in MEASURING or "fuel_unit" in KEYS[name].billed_unit for name in draft.entries):
        return
    with suppress(InputError):  # A bad site is reported when the kit is chosen.
        price = draft.read()[0].energy_prices.local("fuel_price")
        if price and price.is_billed_in_therms:
            draft.derive_default("fuel_unit", "therm", "fuel")


def takes_local_price(form: QuoteForm, fuel: str) -> bool:
    """Return whether the price list leaves a fuel to the local price of the defaults of 2026."""
    return form.is_2026 and not form.has(LISTED_PRICES[fuel])


def listed_price(form: QuoteForm, fuel: str, instead: str) -> dict[str, Cell]:
    """Return fuel_price and fuel_unit from the price list.

    If the list lacks either, the error offers the key ``instead`` as another way to give the price.
    """
    listed = LISTED_PRICES[fuel]
    unit = "kWh" if FUELS[fuel].electric else form.units.get(listed)
    if not (form.has(listed) and unit):
        text = f"The fuel has no price or no unit in the price list: give them, or `{instead}`."
        raise InputError(MISSING(text, also=[listed]))
    return {"fuel_price": form.typed[listed], "fuel_unit": unit}
