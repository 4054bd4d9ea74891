"""Read a tariff from a JSON file in the layout of OpenEI's Utility Rate Database (URDB)."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from solarxl import textfile
from solarxl.engine import Array, tariff
from solarxl.engine.calendar import MONTH_DAYS
from solarxl.errors import InputError, blamed
from solarxl.notices import ERROR, kind
from solarxl.project import paths
from solarxl.weather import sources

_BAD_FILE = kind(ERROR, "bad_tariff", "The tariff's file cannot be used", "tariff_file")

_DEMAND = ("demandratestructure", "flatdemandstructure", "coincidentratestructure")
_LIMIT_UNITS = {"kwh": np.ones(12), "kwh daily": MONTH_DAYS}
_CURRENCIES = {"": "USD", "USA": "USD", "US": "USD", "CAN": "CAD", "MEX": "MXN"}
_MOST_PERIODS, _MOST_BLOCKS = 600, 50


class PublishedTariff(NamedTuple):
    """A tariff from a file: its energy rates, and whether it has charges that are left out."""

    name: str
    rates: tariff.Rates
    currency: str  # empty if it is not known
    demand_charges: bool
    minimum_charge: bool


def load(typed: str, folder: sources.Folder) -> PublishedTariff:
    """Return the tariff in a file. A relative path starts from ``folder``."""
    with blamed("tariff_file", _BAD_FILE):
        return _read(*paths.located("tariff_file", typed, folder))


@lru_cache(maxsize=32)
def _read(path: Path, version: tuple[int, ...]) -> PublishedTariff:
    """Read a tariff's file. ``version`` only keeps the cache from serving a file that has changed."""
    text = textfile.read(path).text
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(
            f"{path.name} is not JSON: download the tariff from the Utility Rate Database as JSON."
        ) from None
    rate = _only_rate(path.name, found)
    try:
        demand = [
            tier for name in _DEMAND for tiers in _tiers(rate.get(name) or []) for tier in tiers
        ]
        return PublishedTariff(
            str(rate.get("name") or rate.get("ratename") or path.name),
            _rates(path.name, rate),
            _CURRENCIES.get(str(rate.get("country") or "").upper(), ""),
            any(map(_price, demand)),
            any(rate.get(name) for name in ("mincharge", "minmonthlycharge", "annualmincharge")),
        )
    except InputError:
        raise
    except (ValueError, TypeError, AttributeError, OverflowError):
        raise InputError(
            f"The rates in {path.name} are not laid out as the Utility Rate Database's: "
            "get a fresh copy."
        ) from None


def _only_rate(name: str, found: Any) -> dict[str, Any]:
    """Return the one tariff in a file, with the field names of the API.

    A reply of the API wraps the tariff in a list. The bulk download shortens the names and writes
    them in mixed case.
    """
    listed = found.get("items", found) if isinstance(found, dict) else found
    rates = listed if isinstance(listed, list) else [listed]
    if len(rates) != 1:
        raise InputError(f"{name} holds {len(rates)} tariffs: download the customer's alone.")
    rate = {k.lower(): v for k, v in rates[0].items()} if isinstance(rates[0], dict) else {}
    rate.setdefault("energyratestructure", rate.get("energyratestrux"))
    rate.setdefault("energyweekdayschedule", rate.get("energyweekdaysched"))
    rate.setdefault("energyweekendschedule", rate.get("energyweekendsched"))
    for demand in _DEMAND:
        rate.setdefault(demand, rate.get(demand.replace("structure", "strux")))
    if not rate["energyratestructure"]:
        raise InputError(
            f"{name} has no energyratestructure, so no price for a kWh: choose another tariff."
        )
    return rate


def _tiers(structure: list[Any]) -> list[list[dict[str, Any]]]:
    """Return the tiers of each period. The bulk download puts a period's tiers under a name."""
    return [next(iter(each.values()), []) if isinstance(each, dict) else each for each in structure]


def _price(tier: dict[str, Any]) -> float:
    """Return a tier's rate with its adjustment."""
    return float(tier.get("rate") or 0) + float(tier.get("adj") or 0)


def _rates(name: str, rate: dict[str, Any]) -> tariff.Rates:
    """Return the energy prices and the limits of the blocks, for the periods that are scheduled.

    A period's last block has no end, whatever the file says, and is repeated to fill its row.
    """
    structure = _tiers(rate["energyratestructure"])
    count, blocks = len(structure), max(map(len, structure))
    if count > _MOST_PERIODS or blocks > _MOST_BLOCKS:
        raise ValueError
    prices, limits = np.full((count, blocks), np.nan), np.full((12, count, blocks), np.inf)
    for period, tiers in enumerate(structure):
        for block, tier in enumerate(tiers):
            prices[period, block:] = _price(tier)
            if block < len(tiers) - 1:
                limits[:, period, block] = _limit(name, tier, tiers[0])
    days = (_schedule(name, rate, f"energy{day}schedule") for day in ("weekday", "weekend"))
    used, period_of_slot = np.unique(tariff.periods(*days), return_inverse=True)
    if used[0] < 0 or used[-1] >= count or not np.isfinite(prices[used]).all():
        raise InputError(f"The schedule in {name} names a period with no price: get a fresh copy.")
    if not (limits[..., 1:] >= limits[..., :-1]).all() or not (limits >= 0).all():
        raise InputError(f"The tiers in {name} do not each end above the last: get a fresh copy.")
    return tariff.Rates(period_of_slot, prices[used], limits[:, used])


def _limit(name: str, tier: dict[str, Any], first: dict[str, Any]) -> Array:
    """Return the kWh at which a tier ends in each month. Its unit defaults to the first tier's."""
    unit = str(tier.get("unit") or first.get("unit") or "kWh")
    if unit.lower() not in _LIMIT_UNITS:
        raise InputError(
            f"The tiers in {name} are in {unit}, which rests on a peak demand that is not known: "
            "give `block_prices` and `block_limits` from a bill instead."
        )
    return float(tier.get("max") or np.inf) * _LIMIT_UNITS[unit.lower()]


def _schedule(name: str, rate: dict[str, Any], field: str) -> Array:
    """Return the period of each hour of the day in each month, as 12 rows of 24."""
    table = np.array(rate[field] or [], dtype=float)
    if table.shape != (12, 24) or not (table == np.floor(table)).all():
        raise InputError(f"{name} has no {field} of 12 months by 24 hours: get a fresh copy.")
    return np.clip(table, -1, _MOST_PERIODS).astype(int)
