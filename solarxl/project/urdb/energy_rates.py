"""Turn a tariff's tiers, schedules and fuel adjustments into the prices of a kWh."""

import math
import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import Any, TypeAlias

import numpy as np

from solarxl.engine import Array, tariff
from solarxl.engine.calendar import MONTH_DAYS, SLOTS
from solarxl.errors import InputError
from solarxl.reading.text import fold, quoted

Tier: TypeAlias = dict[str, Any]

_LIMIT_UNITS = {"kwh": np.ones(12), "kwhdaily": MONTH_DAYS}
_PER_PEAK = re.compile("kwh(kw|kva|hp)(daily)?")
_MOST_PERIODS, _MOST_BLOCKS = 600, 50
_ENDLESS = 1e9  # kWh; some programs write 1e38 for a tier with no end


class Assumption(Enum):
    """What is assumed about a tier that cannot be taken just as it is written."""

    NO_RATE = auto()  # it has only an adjustment, which is taken as its price
    NO_END = auto()  # it has no end, so the tiers after it never apply
    LAST_GOES_ON = auto()  # it is the last, so its end is not kept
    PER_KWH = auto()  # its unit is unknown, and its price is taken as that of a kWh


def periods_of(structure: list[Any]) -> list[list[Tier]]:
    """Return the tiers of each period. The bulk download puts a period's tiers under a name."""
    return [[{fold(k): v for k, v in tier.items()} for tier in _tiers(each)] for each in structure]


def _tiers(period: Any) -> list[Tier]:
    """Return a period's tiers, each with any other field that the period has."""
    if not isinstance(period, dict):
        return list(period or [])
    listed = next((name for name, each in period.items() if isinstance(each, list)), None)
    beside = {name: each for name, each in period.items() if name != listed}
    return [beside | tier for tier in period[listed]] if listed else [beside]


def scheduled(name: str, rate: dict[str, Any]) -> tuple[dict[int, list[Tier]], Array]:
    """Return the tiers of each period that is in use, and the period of each calendar slot."""
    structure = periods_of(rate["energyratestructure"])
    if len(structure) > _MOST_PERIODS or max(map(len, structure)) > _MOST_BLOCKS:
        raise InputError(
            f"{name} has more than {_MOST_PERIODS} periods or {_MOST_BLOCKS} tiers, which is the "
            "most that can be read: choose another tariff."
        )
    days = (_schedule(name, rate, f"energy{day}schedule") for day in ("weekday", "weekend"))
    period_of_slot = tariff.periods(*days)
    used = np.unique(period_of_slot).tolist()
    if not all(0 <= period < len(structure) and structure[period] for period in used):
        raise InputError(f"The schedule in {name} names a period with no price: get a fresh copy.")
    return {period: structure[period] for period in used}, period_of_slot


def rates(
    name: str, periods: dict[int, list[Tier]], period_of_slot: Array, adjustments: Any
) -> tariff.Rates:
    """Return the prices and the limits of the blocks, with each month's fuel adjustment added.

    A period's last block has no end, whatever the file says, and is repeated to fill its row. A
    period becomes several if its months have different adjustments.
    """
    shape = max(periods) + 1, max(map(len, periods.values()))
    prices, limits = np.zeros(shape), np.full((12, *shape), np.inf)
    for period, tiers in periods.items():
        for block, tier in enumerate(tiers[:-1]):
            limits[:, period, block] = _limit(name, tier, tiers[0])
    if not (limits[..., 1:] >= limits[..., :-1]).all() or not (limits >= 0).all():
        raise InputError(f"The tiers in {name} do not each end above the last: get a fresh copy.")
    for period, tiers in periods.items():
        for block, tier in enumerate(tiers):
            prices[period, block:] = _price(f"{_place(period, block)} in {name}", tier)
    added = np.repeat(_monthly_adjustments(name, adjustments), SLOTS // 12)
    pairs, pair_of_slot = np.unique(np.c_[period_of_slot, added], axis=0, return_inverse=True)
    used = pairs[:, 0].astype(int)
    return tariff.Rates(pair_of_slot.ravel(), prices[used] + pairs[:, 1:], limits[:, used])


def assumptions(periods: dict[int, list[Tier]]) -> Iterator[tuple[Assumption, str]]:
    """Yield what had to be assumed about a tier, with the place of that tier."""
    for period, tiers in periods.items():
        for block, tier in enumerate(tiers):
            place, is_last = _place(period, block), block == len(tiers) - 1
            end, unit = float(tier.get("max") or 0), fold(str(tier.get("unit") or "")) or "kwh"
            if "rate" not in tier:
                yield Assumption.NO_RATE, place
            if not is_last and not end:
                yield Assumption.NO_END, place
            if is_last and 0 < end < _ENDLESS:
                yield Assumption.LAST_GOES_ON, place
            if unit not in _LIMIT_UNITS and not _PER_PEAK.fullmatch(unit):
                yield Assumption.PER_KWH, place


def _place(period: int, block: int) -> str:
    return f"tier {block + 1} of period {period + 1}"


def _price(place: str, tier: Tier) -> float:
    """Return a tier's rate with its adjustment. A tier may leave out either one, but not both."""
    rate, adjustment = tier.get("rate", 0 if tier.get("adj") else None), tier.get("adj") or 0
    if rate is None or rate == "":
        raise InputError(
            f"There is no rate for {place}: write its price for a kWh in the file, or 0 if it is "
            "free."
        )
    return _number(f"The rate of {place}", rate) + _number(f"The adj of {place}", adjustment)


def _number(what: str, value: Any) -> float:
    """Return a number, which the file may hold as text, or raise InputError if it is none."""
    try:
        number = math.nan if isinstance(value, bool) else float(value)
    except (ValueError, TypeError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(
            f"{what} is {quoted(value)}, so it is not laid out as a number: write one such as 0.12."
        )
    return number


def _monthly_adjustments(name: str, adjustments: Any) -> list[float]:
    """Return what is added to the price of every kWh in each month."""
    if not adjustments:
        return [0.0] * 12
    if not isinstance(adjustments, list) or len(adjustments) != 12 or None in adjustments:
        raise InputError(
            f"The fueladjustmentsmonthly in {name} are not 12 numbers: write one for each month in "
            "the file, with 0 for a month that has none."
        )
    return [_number(f"One of the fueladjustmentsmonthly in {name}", each) for each in adjustments]


def _limit(name: str, tier: Tier, first: Tier) -> Array:
    """Return the kWh at which a tier ends in each month. Its unit defaults to the first tier's."""
    unit = str(tier.get("unit") or "").strip() or str(first.get("unit") or "").strip() or "kWh"
    if _PER_PEAK.fullmatch(fold(unit)):
        raise InputError(
            f"The tiers in {name} are in {unit}, which rests on a peak demand that is not known: "
            "give `block_prices` and `block_limits` from a bill instead."
        )
    if fold(unit) not in _LIMIT_UNITS:
        raise InputError(
            f"The tiers in {name} are in {quoted(unit)}, which is not a unit of the database: "
            "write them in 'kWh' for a month, or in 'kWh daily'."
        )
    return (float(tier.get("max") or 0) or np.inf) * _LIMIT_UNITS[fold(unit)]


def _schedule(name: str, rate: dict[str, Any], field: str) -> Array:
    """Return the period of each hour of the day in each month, as 12 rows of 24."""
    try:
        table = np.array(rate.get(field) or [], dtype=float)
    except (ValueError, TypeError):  # rows of different lengths, or text
        table = np.empty(0)
    if table.shape != (12, 24) or not (table == np.floor(table)).all():
        raise InputError(f"{name} has no {field} of 12 months by 24 hours: get a fresh copy.")
    return np.clip(table, -1, _MOST_PERIODS).astype(int)
