"""Report what a tariff's file says that bears on the saving, but that is not in its prices."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING, Any

from solarxl.notices import NOTE, WARNING, Kind, Notice, cut, kind
from solarxl.project.urdb import Assumption, Effect, PublishedTariff
from solarxl.reading.text import fold, quoted, tidy

if TYPE_CHECKING:
    from solarxl.project.project import Project


def _kind(level: str, code: str, meaning: str) -> Kind:
    return kind(level, code, meaning, "tariff_file")


_DEMAND = _kind(WARNING, "demand_charges", "The tariff has demand charges, which are left out")
_MINIMUM = _kind(NOTE, "minimum_charge", "The tariff has a minimum charge, which is left out")
_CURRENCY = _kind(WARNING, "tariff_currency", "The tariff's file is in another currency")
_COUNTRY = _kind(NOTE, "tariff_country", "The currency of the tariff's file is not known")
_PARTIAL = _kind(WARNING, "tariff_partial", "The tariff may hold only a part of the price")
_ENDED = _kind(WARNING, "tariff_ended", "The tariff is no longer in force")
_START = _kind(NOTE, "tariff_start", "The tariff started long ago, or has not started")
_UNAPPROVED = _kind(NOTE, "tariff_unapproved", "The database has not checked the tariff")
_EXTRA = _kind(WARNING, "tariff_extra_charges", "Charges that are given in words are left out")
_UNKNOWN = _kind(WARNING, "tariff_field_unknown", "A field of the tariff's file is not understood")
_TIER = _kind(WARNING, "tariff_tier_odd", "A tier lacks its rate, its end or a known unit")
_LAST_TIER = _kind(NOTE, "tariff_last_tier", "The last tier is continued beyond its end")
_REMARKS = _kind(NOTE, "tariff_remarks", "The tariff has remarks, which may describe charges")
_ELIGIBILITY = _kind(NOTE, "tariff_eligibility", "The tariff is only for some sizes of customer")
_EXPORTS = _kind(NOTE, "tariff_exports", "The tariff's terms for exported power are left out")

_OLD = 3 * 365  # days, after which a tariff with no end has probably been replaced; our assumption
_WHOLE_PRICE = ("", "bundled", "deliverywithstandardoffer")
_MISSING_PART = {"delivery": "the energy itself", "energy": "its delivery"}
_ADD_TO_TIERS = "add it to each tier's adj in the file"

# For each effect: the notice, its fact and its advice. {names} and {values} list the fields.
_LEFT_OUT = {
    Effect.DEMAND: (
        _DEMAND,
        "`tariff_file` has demand charges, for the peak in kW, which are left out: the saving is in "
        "energy charges alone.",
        "",
    ),
    Effect.MINIMUM: (
        _MINIMUM,
        "`tariff_file` has a minimum charge: a bill that falls to it saves less.",
        "",
    ),
    Effect.EXTRA_CHARGE: (
        _EXTRA,
        "`tariff_file` has charges in words, which are left out ({values}).",
        f"If one is paid for each kWh, {_ADD_TO_TIERS}. Then delete {{names}}.",
    ),
    Effect.UNKNOWN: (
        _UNKNOWN,
        "`tariff_file` has fields that are not understood, and are left out ({values}).",
        f"If one is paid for each kWh, {_ADD_TO_TIERS}. Then delete them.",
    ),
    Effect.REMARK: (
        _REMARKS,
        "`tariff_file` has remarks that are not priced, in {names}.",
        "Read them for charges that the customer pays.",
    ),
    Effect.ELIGIBILITY: (
        _ELIGIBILITY,
        "`tariff_file` is only for customers within limits of use ({values}).",
        "Check that the customer stays within them with solar heat.",
    ),
    Effect.EXPORT: (
        _EXPORTS,
        "The terms for exported power in `tariff_file` are left out ({values}).",
        "Give what an exported kWh earns as `export_price`.",
    ),
}
_ASSUMED = {
    Assumption.NO_RATE: (
        _TIER,
        "In `tariff_file`, {place} has no rate, so its adj is taken as the whole price.",
        "Write its rate in the file, if only as 0.",
    ),
    Assumption.NO_END: (
        _TIER,
        "In `tariff_file`, {place} has no end, so the tiers after it never apply.",
        "Write its max in the file.",
    ),
    Assumption.PER_KWH: (
        _TIER,
        "In `tariff_file`, {place} has an unknown unit, and its rate is taken as that of a kWh.",
        "Write the rate for a kWh in the file, with the unit kWh.",
    ),
    Assumption.LAST_GOES_ON: (
        _LAST_TIER,
        "In `tariff_file`, {place} is the last, so its price also holds beyond its max.",
        "",
    ),
}


def notices(project: Project, level: str) -> list[Notice]:
    """Return the warnings or the notes about a project's tariff file, if it has one."""
    file = project.tariff.published
    if not file:
        return []
    found = *_left_out(project, file), *_currency(project, file), *_standing(file, date.today())
    return [notice for notice in found if notice.level == level]


def _left_out(project: Project, file: PublishedTariff) -> Iterator[Notice]:
    """Yield a notice for each kind of field that is not used, and for each assumption."""
    for effect, fields in file.left_out.items():
        if effect is not Effect.EXPORT or project.rivals.pv_is_sized or project.rivals.pv_cost:
            notice, fact, advice = _LEFT_OUT[effect]
            names, values = cut(", ".join(fields), 100), _listed(fields)
            yield notice(fact.format(names=names, values=values), advice=advice.format(names=names))
    for assumption, place in file.assumed.items():
        notice, fact, advice = _ASSUMED[assumption]
        yield notice(fact.format(place=place), advice=advice)


def _listed(fields: dict[str, Any]) -> str:
    """Return fields with their values, or their names alone if several would not fit."""
    whole = "; ".join(f"{name}: {_in_words(value)}" for name, value in fields.items())
    return cut(whole if len(whole) <= 90 or len(fields) == 1 else ", ".join(fields), 90)


def _in_words(value: Any) -> str:
    if isinstance(value, dict):
        return " ".join(f"{name} {_in_words(each)}" for name, each in value.items())
    return ", ".join(map(_in_words, value)) if isinstance(value, list) else tidy(str(value))


def _currency(project: Project, file: PublishedTariff) -> Iterator[Notice]:
    """Yield a notice if the file's currency differs from the project's, or is not known."""
    currency = project.currency.code
    if not currency and project.currency.euro_defaults:
        currency = "EUR"
    if not file.currency:
        yield _COUNTRY(
            f"`tariff_file` is for the country {quoted(file.country)}, and its prices are taken to "
            "be in the same currency as all others."
        )
    elif currency not in (file.currency, "$", ""):
        yield _CURRENCY(
            f"`tariff_file` is in {file.currency} and other prices are in {currency}: nothing is "
            "converted.",
            advice=f"Set `currency` to {file.currency} and give them in that.",
        )


def _standing(file: PublishedTariff, today: date) -> Iterator[Notice]:
    """Yield a notice if the tariff is not the whole price, is not in force, or was not checked."""
    if fold(file.service) not in _WHOLE_PRICE:
        missing = _MISSING_PART.get(fold(file.service))
        lack = (
            f"it leaves out the price of {missing}"
            if missing
            else "it may lack a part of the price"
        )
        yield _PARTIAL(
            f"`tariff_file` has the servicetype {quoted(file.service)}, so {lack}.",
            advice=f"Choose the bundled tariff. Or {_ADD_TO_TIERS}, and write Bundled as the type.",
        )
    if file.end and file.end < today:
        yield _ENDED(
            f"The tariff in `tariff_file` ended on {file.end}, so its prices are out of date.",
            advice="Download the one that is in force.",
        )
    elif file.start and (file.start > today or (not file.end and (today - file.start).days > _OLD)):
        yield _START(
            f"The prices in `tariff_file` are those from {file.start}.",
            advice="Check them against a recent bill.",
        )
    if file.unapproved:
        yield _UNAPPROVED(
            "The database has not approved the tariff in `tariff_file`.",
            advice="Check its prices against a recent bill.",
        )
