"""Check an energy tariff, and say which of its charges are left out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from statistics import median
from typing import TYPE_CHECKING

from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.checks import tariff_file
from solarxl.project.keys.tariff import as_tuple

if TYPE_CHECKING:
    from solarxl.project.project import Project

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
_SLIP = kind(WARNING, "price_stands_out", "One of a tariff's prices is far above the others")
_POWER_ONLY = kind(NOTE, "tariff_not_for_fuel", "The tariff does not price the heater's fuel")
_WEEKEND = kind(
    NOTE, "weekend_prices", "48 prices are read as a weekday and a weekend", "hourly_price"
)
_HALVES = kind(
    NOTE, "half_hours_averaged", "An hour has the mean price of its halves", "half_hourly_price"
)
_PER_KWH = kind(NOTE, "tariff_per_kwh", "Prices by the hour are for a kWh, whatever fuel_unit is")
_WORTH = kind(NOTE, "tariff_worth", "What a kWh costs and saves under the tariff")

_SMALLEST_BLOCK = 150  # kWh a month of a fuel that is burnt; our assumption
_DEAREST = (
    20  # times the median price, which a slip of cents for whole units passes; our assumption
)


def warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about a tariff's file, its currency and its blocks."""
    tariff, heater = project.tariff, project.heater
    if not tariff.is_used:
        return
    yield from tariff_file.notices(project, WARNING)
    yield from _slips(project)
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


def _slips(project: Project) -> Iterator[Notice]:
    """Yield a warning for a list of prices in which one seems to be in another unit than the rest."""
    for name in ("hourly_price", "half_hourly_price", "block_prices"):
        prices = as_tuple(getattr(project.tariff, name))
        paid = sorted(price for price in prices if price > 0)
        if paid[1:] and (ratio := paid[-1] / median(paid[:-1])) > _DEAREST:
            notice = _SLIP(
                f"Value {prices.index(paid[-1]) + 1} of `{name}` is {ratio:,.0f} times the usual one",
                advice="check that all are in one unit, and that none is in cents.",
            )
            yield replace(notice, key=name)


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
    yield from _timed_price_notes(project)
    yield from tariff_file.notices(project, NOTE)


def _timed_price_notes(project: Project) -> Iterator[Notice]:
    """Yield how prices by the hour or the half-hour are read, where there is room for doubt."""
    tariff, unit = project.tariff, project.heater.fuel_unit
    if len(tariff.hourly_price or ()) == 48:
        yield _WEEKEND(
            "The 48 values of `hourly_price` are read as 24 hours of a weekday and 24 of the weekend.",
            advice="If they are the half-hours of a day, give them as `half_hourly_price` instead.",
        )
    if (halves := tariff.half_hourly_price) and halves[::2] != halves[1::2]:
        yield _HALVES(
            "The year is simulated by the hour, so each hour has the mean of its two values of "
            "`half_hourly_price`."
        )
    is_bare = any(type(price) is float for price in tariff.hourly_price or halves or ())
    if is_bare and tariff.prices_fuel and unit != "kWh":
        yield _PER_KWH(
            f"`{tariff.key_name}` is read as prices for a kWh, although `fuel_unit` is {unit}.",
            advice=f"If they are not, type each with its unit, as in '120 per {unit}'.",
        )
