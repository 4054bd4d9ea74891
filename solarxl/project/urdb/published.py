"""A tariff from a file: its prices, and every field that bears on the saving but is not used."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from solarxl.engine import tariff
from solarxl.errors import InputError, blamed
from solarxl.notices import ERROR, kind
from solarxl.project import paths
from solarxl.project.urdb import energy_rates, record
from solarxl.project.urdb.energy_rates import Assumption
from solarxl.project.urdb.fields import Effect, api_name, effect_in_tier, effect_of, says_anything
from solarxl.weather import sources

_BAD_FILE = kind(ERROR, "bad_tariff", "The tariff's file cannot be used", "tariff_file")

_CURRENCIES = {"": "USD", "USA": "USD", "US": "USD", "CAN": "CAD", "MEX": "MXN"}
_MOST_SECONDS = 1e11  # a larger Unix time is in milliseconds


class PublishedTariff(NamedTuple):
    """A tariff from a file. A text is empty, and a date is None, if the file does not give it."""

    name: str
    rates: tariff.Rates
    country: str
    service: str  # such as Bundled, or Delivery for only that part of the price
    start: date | None
    end: date | None
    unapproved: bool
    left_out: dict[Effect, dict[str, Any]]  # the fields that are not used, with their values
    assumed: dict[Assumption, str]  # with the place of a tier that each one holds for

    @property
    def currency(self) -> str:
        """The currency of its prices, or "" if that is not known."""
        return _CURRENCIES.get(self.country.upper(), "")


def load(typed: str, folder: sources.Folder) -> PublishedTariff:
    """Return the tariff in a file. A relative path starts from ``folder``."""
    with blamed("tariff_file", _BAD_FILE):
        return _read(*paths.located("tariff_file", typed, folder))


@lru_cache(maxsize=32)
def _read(path: Path, version: tuple[int, ...]) -> PublishedTariff:
    """Read a tariff's file. ``version`` only keeps the cache from serving a file that has changed."""
    try:
        return _tariff(path.name, record.read(path))
    except InputError:
        raise
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError):
        raise InputError(
            f"The rates in {path.name} are not laid out as the Utility Rate Database's: "
            "get a fresh copy."
        ) from None


def _tariff(name: str, found: record.Record) -> PublishedTariff:
    """Return the tariff in a record. Each of its fields is used, has no effect, or is left out."""
    rate: dict[str, Any] = {}
    left_out: dict[Effect, dict[str, Any]] = {}

    def account_for(field: str, value: Any, effect: Effect) -> None:
        if effect not in (Effect.USED, Effect.NONE) and says_anything(value):
            left_out.setdefault(effect, {})[field] = value

    for field, value in sorted(found.fields.items(), key=lambda item: api_name(item[0]) != item[0]):
        effect = effect_of(field)
        if effect is Effect.USED and rate.get(api_name(field)) in (None, value):
            rate[api_name(field)] = value
        elif effect is Effect.USED:  # a second spelling, with another value
            effect = Effect.UNKNOWN
        account_for(field, _charges(value) if effect is Effect.DEMAND else value, effect)
    for field, value in found.outside.items():
        has_no_effect = effect_of(field) is Effect.NONE or api_name(field) == "name"
        account_for(field, value, Effect.NONE if has_no_effect else Effect.UNKNOWN)
    if not rate.get("energyratestructure"):
        raise InputError(
            f"{name} has no energyratestructure, so no price for a kWh: download it in full "
            "(detail=full), or choose another tariff."
        )
    periods, period_of_slot = energy_rates.scheduled(name, rate)
    rates = energy_rates.rates(name, periods, period_of_slot, rate.get("fueladjustmentsmonthly"))
    for field, value in _tier_fields(periods):
        account_for(field, value, effect_in_tier(field))
    dates = {field: _date(rate.get(field)) for field in ("startdate", "enddate")}
    for field, day in dates.items():
        account_for(field, rate.get(field), Effect.USED if day else Effect.UNKNOWN)
    return PublishedTariff(
        name=str(rate.get("name") or name),
        rates=rates,
        country=str(rate.get("country") or "").strip(),
        service=str(rate.get("servicetype") or "").strip(),
        start=dates["startdate"],
        end=dates["enddate"],
        unapproved=rate.get("approved") is False,
        left_out=left_out,
        assumed=dict(energy_rates.assumptions(periods)),
    )


def _tier_fields(periods: dict[int, list[energy_rates.Tier]]) -> Iterator[tuple[str, Any]]:
    for tiers in periods.values():
        for tier in tiers:
            yield from tier.items()


def _charges(value: Any) -> Any:
    """Return a demand charge without the limits and units of its tiers, which cost nothing."""
    if isinstance(value, dict):
        return [_charges(each) for name, each in value.items() if name not in ("max", "unit")]
    return list(map(_charges, value)) if isinstance(value, list) else value


def _date(value: Any) -> date | None:
    """Return the date in a Unix time or an ISO text, or None. The bulk download wraps either."""
    while isinstance(value, dict) and len(value) == 1:
        (value,) = value.values()
    try:
        if isinstance(value, str) and "-" in value[1:]:
            return date.fromisoformat(value.strip()[:10])
        time = float(value)
        seconds = time / 1000 if abs(time) > _MOST_SECONDS else time
        return date(1970, 1, 1) + timedelta(seconds=seconds) if seconds else None
    except (ValueError, TypeError, OverflowError):
        return None
