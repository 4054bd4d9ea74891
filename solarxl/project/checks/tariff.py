"""Check an energy tariff, and say which of its charges are left out."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.keys.tariff import as_tuple

if TYPE_CHECKING:
    from solarxl.project.project import Project

_DEMAND = kind(
    WARNING, "demand_charges", "The tariff has demand charges, which are left out", "tariff_file"
)
_MINIMUM = kind(
    NOTE, "minimum_charge", "The tariff has a minimum charge, which is left out", "tariff_file"
)
_CURRENCY = kind(
    WARNING, "tariff_currency", "The tariff's file is in another currency", "tariff_file"
)
_ALONE = kind(
    WARNING,
    "other_use_missing",
    "Hot water is taken as the only use on a block tariff",
    "other_use",
)
_LIMITS = kind(
    WARNING,
    "block_limits_low",
    "The blocks' limits look like units of fuel, not kWh",
    "block_limits",
)
_POWER_ONLY = kind(NOTE, "tariff_not_for_fuel", "The tariff does not price the heater's fuel")
_WORTH = kind(NOTE, "tariff_worth", "What a kWh costs and saves under the tariff")

_SMALLEST_BLOCK = 150  # kWh a month of a fuel that is burnt; our assumption


def warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about a tariff's file, its currency and its blocks."""
    tariff, heater = project.tariff, project.heater
    if not tariff.is_used:
        return
    if file := tariff.published:
        if file.demand_charges:
            yield _DEMAND(
                "`tariff_file` has demand charges, for the peak in kW, which are left out: the "
                "saving is in energy charges alone."
            )
        currency = project.currency.code
        if not currency and project.currency.euro_defaults:
            currency = "EUR"
        if file.currency and currency not in (file.currency, "$", ""):
            yield _CURRENCY(
                f"`tariff_file` is in {file.currency} and other prices are in {currency}: nothing is "
                "converted.",
                advice=f"Set `currency` to {file.currency} and give them in that.",
            )
    if tariff.rates.has_blocks and "other_use" not in project.given:
        yield _ALONE(
            "The tariff has blocks, and hot water is taken to start in the first",
            advice="give `other_use`, the rest of a month's kWh on that bill, if only as 0.",
        )
    ends = as_tuple(tariff.block_limits) if tariff.block_prices else ()
    if ends and not heater.kind.electric and ends[0] < _SMALLEST_BLOCK:
        yield _LIMITS(
            f"`block_limits` starts at {ends[0]:g}",
            advice="it and `other_use` are in kWh, whatever the unit on the bill. A m³ of gas is "
            "about 11 kWh, and a therm 29.3.",
        )


def notes(project: Project) -> Iterator[Notice]:
    """Yield what the tariff prices, what a kWh saves under it, and which charge is left out."""
    tariff, heater, name = project.tariff, project.heater, project.tariff.key_name
    if not tariff.is_used:
        return
    if not tariff.prices_fuel:
        yield _POWER_ONLY(f"`{name}` prices electricity; the {heater.fuel} is at `fuel_price`.")
    elif project.collector.area and heater.saving_rate is not None:
        yield _WORTH(
            f"Under `{name}`, the heater's fuel costs {heater.heat_cost * heater.efficiency:.4g} a "
            f"kWh on average, and a kWh that the sun spares saves "
            f"{heater.saving_rate * heater.efficiency:.4g}."
        )
    if tariff.published and tariff.published.minimum_charge:
        yield _MINIMUM("`tariff_file` has a minimum charge: a bill that falls to it saves less.")
