"""Say which prices a project rests on or lacks, and whether it meets its solar share."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.notices import NOTE, WARNING, Notice, kind, marked
from solarxl.project import outputs
from solarxl.project.defaults_2026 import PUMP_PRICE_FACTOR
from solarxl.project.energy_prices import CUSTOMERS
from solarxl.project.fuels import UNITS
from solarxl.project.local_prices import LocalPrice

if TYPE_CHECKING:
    from solarxl.project.project import Project

BUILT_IN = kind(NOTE, "built_in_prices", "A classic project rests on prices in euros of 2020")
LOCAL = kind(NOTE, "local_price", "An energy price is the mean of the country or the state")
PUMPING = kind(NOTE, "pump_price_estimated", "The pump's electricity is priced from the fuel")
NO_SYSTEM_PRICE = kind(NOTE, "system_unpriced", "There is no installed price, and so no verdict")
NO_ENERGY_PRICE = kind(
    WARNING, "energy_unpriced", "An energy price is missing, so no saving is given"
)
TARGET_MET = kind(NOTE, "target_met", "The solar share aimed at is reached", "target_fraction")
TARGET_MISSED = kind(
    NOTE, "target_missed", "The solar share aimed at is not reached", "target_fraction", 1
)
_SCALED = kind(NOTE, "quote_scaled", "A quoted price is scaled to another size", "investment")
_OVER_THE_ROOF = kind(
    WARNING, "roof_exceeded", "The collectors need more than roof_area", "roof_area"
)
_OVER_THE_BUDGET = kind(WARNING, "budget_exceeded", "The system costs more than budget", "budget")
_CLASSIC_TARGET = kind(
    NOTE, "target_result", "Whether a classic project reaches its solar share", "target_fraction"
)
CLASSIC_CODES = (BUILT_IN.code, _CLASSIC_TARGET.code)  # those of ``classic_notes``


def warnings(project: Project, priced: bool) -> Iterator[Notice]:
    """With the defaults of 2026, warn of a missing energy price, or too small a roof or budget."""
    if not project.defaults.is_2026:
        return
    if priced and (missing := project.energy_prices.missing):
        notice = missing.notice
        yield NO_ENERGY_PRICE(
            f"{notice.fact.removesuffix('.')}, so no saving is given",
            notice.key,
            advice=notice.advice,
        )
    area = project.collector.area + sum(load.own_area for load in project.loads)
    if (roof := project.decisions.roof_area) is not None and area > roof * (1 + 1e-6):
        yield _OVER_THE_ROOF(
            f"The collectors take {area:,.4g} m², and `roof_area` is {roof:,.4g} m²",
            advice="take fewer, or raise it.",
        )
    if priced and is_over_budget(project):
        outlay = f"{project.price.outlay:,.0f} {project.currency.currency or ''}".strip()
        yield _OVER_THE_BUDGET(
            f"The system needs {outlay} at the start, and `budget` is {project.decisions.budget:,.0f}",
            advice="take a smaller one, or raise it.",
        )


def is_over_budget(project: Project) -> bool:
    """Return whether a project has a price, and more is paid at the start than its budget allows."""
    budget = project.decisions.budget
    if budget is None or project.price.missing:
        return False
    return project.price.outlay > budget * (1 + 1e-9)


def notes(project: Project, priced: bool) -> Iterator[Notice]:
    """Yield the notes on the target and on the prices of a project with the defaults of 2026."""
    if not project.defaults.is_2026:
        return
    yield from target_notes(project)
    if not priced:
        return
    if missing := project.price.missing:
        fact, advice = missing.notice.fact.removesuffix("."), missing.notice.advice
        yield NO_SYSTEM_PRICE(fact, "investment", advice=advice)
    elif project.price.is_scaled:
        yield _SCALED(f"The quoted price is scaled to this size, as {project.price.gross:,.0f}.")
    yield from energy_price_notes(project)


def classic_notes(project: Project) -> Iterator[Notice]:
    """Yield the notes that SOLAR_CHECK gives only beside other lines, to keep a bare "OK" bare."""
    if project.defaults.is_2026:
        return
    yield from (_CLASSIC_TARGET(note.fact) for note in target_notes(project))
    if names := project.currency.euro_defaults:
        yield BUILT_IN(
            f"The money rests on built-in prices for {marked(names, ' and ')}, which are "
            "Portugal's, in euros of 2020",
            advice="give your own, or set `defaults` to 2026 for local energy prices.",
        )


def target_notes(project: Project) -> Iterator[Notice]:
    """Yield a note on whether the project reaches its ``target_fraction``, if it has one."""
    if (target := project.decisions.target_fraction) is None:
        return
    reached = float(outputs.values(project.appraisal, "solar_fraction")[0])
    if math.isnan(reached):
        return
    aim = f"The target of {100 * target:.4g}% solar heat"
    if reached >= target:
        yield TARGET_MET(f"{aim} is met, with {min(reached, 0.999):.1%}.")
    else:  # It is rounded down, so that a near miss does not read as the target itself.
        yield TARGET_MISSED(f"{aim} is missed, with {math.floor(1000 * reached) / 1000:.1%}.")


def energy_price_notes(project: Project) -> Iterator[Notice]:
    """Yield a note on each energy price that the project takes from us."""
    prices = project.energy_prices
    if prices.missing:
        return
    for name, price in prices.in_use.items():
        yield local_price_note(name, price)
    if prices.estimates_pumping and not project.why_unused("electricity_price"):
        yield pumping_note()


def local_price_note(name: str, price: LocalPrice) -> Notice:
    """Return the note on a local price. That of a fuel which is saved has a caveat."""
    is_household = price.customer_type == "household"
    who = CUSTOMERS[price.customer_type] if is_household else "large businesses"
    rate = f"{price.per_kwh:g} {price.currency} a kWh"
    if price.is_billed_in_therms:
        rate = f"{price.per_kwh * UNITS['therm'].size:.3g} USD a therm ({price.per_kwh:g} a kWh)"
    fact = (
        f"{price.fuel.capitalize()} is taken at {rate}, the mean "
        f"for {who} in {price.area} {'with' if is_household else 'without'} "
        f"{'taxes' if is_household else 'VAT'} ({price.publisher}, {price.period})."
    )
    if name == "electricity_price":
        return LOCAL(fact, name)
    caveat = "It includes standing charges, so it overstates the saving."
    return LOCAL(f"{fact} {caveat}", name, advice=f"Give `{name}` from the bill.")


def pumping_note() -> Notice:
    """Return the note on a pump whose electricity is priced from the fuel."""
    return PUMPING(
        f"A kWh for the pump is taken to cost {PUMP_PRICE_FACTOR:g} times a kWh of the fuel",
        advice="give `electricity_price` if you know it.",
    )
