"""What each field of the Utility Rate Database does to the saving.

The names are those of versions 3 to 8 of the API, and of the bulk download. A field that is not
listed has the effect UNKNOWN, so it is reported.
"""

from enum import Enum, auto
from typing import Any

from solarxl.reading.text import fold


class Effect(Enum):
    """What a field does to the saving. All but the first two are reported to the user."""

    USED = auto()
    NONE = auto()
    DEMAND = auto()  # a charge for the peak power
    MINIMUM = auto()
    EXPORT = auto()  # what PV earns
    EXTRA_CHARGE = auto()  # a charge for energy that is given in words
    REMARK = auto()  # words that may describe a charge
    ELIGIBILITY = auto()  # a limit on use, which solar heat may take the customer across
    UNKNOWN = auto()


_FIELDS = {
    Effect.USED: """
        name country servicetype startdate enddate approved fueladjustmentsmonthly
        energyratestructure energyweekdayschedule energyweekendschedule""",
    Effect.DEMAND: """
        demandratestructure flatdemandstructure coincidentratestructure
        demandreactivepowercharge""",
    Effect.MINIMUM: "mincharge minmonthlycharge annualmincharge",
    Effect.EXPORT: "dgrules usenetmetering",
    Effect.EXTRA_CHARGE: "energyattrs",
    Effect.REMARK: "energycomments basicinformationcomments demandcomments demandattrs fixedattrs",
    Effect.ELIGIBILITY: "peakkwcapacitymin peakkwcapacitymax peakkwhusagemin peakkwhusagemax",
}
_WITHOUT_EFFECT = (
    # These describe the record.
    """label id uri utility eiaid sector description source sourceparent supersedes supercedes
    isdefault revisions latestupdate energytoulabels demandtoulabels demandlabels""",
    # These are the same with solar heat and without it.
    """fixedchargefirstmeter fixedchargeeaaddl fixedchargeunits fixedmonthlycharge
    voltageminimum voltagemaximum voltagecategory phasewiring""",
    # These only qualify a field that is reported.
    """minchargeunits demandunits peakkwcapacityhistory peakkwhusagehistory demandrateunit
    demandweekdayschedule demandweekendschedule demandwindow demandratchetpercentage flatdemandunit
    flatdemandmonths coincidentrateunit coincidentrateschedule lookbackpercent lookbackrange
    lookbackmonths""",
)
_EFFECTS = {name: effect for effect, names in _FIELDS.items() for name in names.split()}
_EFFECTS |= dict.fromkeys(" ".join(_WITHOUT_EFFECT).split(), Effect.NONE)
_TIER_EFFECTS = dict.fromkeys(("rate", "adj", "max", "unit"), Effect.USED) | {"sell": Effect.EXPORT}

# The bulk download's names, and the endings of its names, with those of the API.
_BULK_NAMES = {
    "ratename": "name",
    "utilityname": "utility",
    "effectivedate": "startdate",
    "sourcereference": "source",
    "demandmin": "peakkwcapacitymin",
    "demandmax": "peakkwcapacitymax",
    "demandhist": "peakkwcapacityhistory",
    "energymin": "peakkwhusagemin",
    "energymax": "peakkwhusagemax",
    "energyhist": "peakkwhusagehistory",
    "voltagemin": "voltageminimum",
    "voltagemax": "voltagemaximum",
    "coincidentsched": "coincidentrateschedule",
    "demandreactpwrcharge": "demandreactivepowercharge",
}
_BULK_ENDINGS = {"strux": "structure", "sched": "schedule", "keyvals": "attrs", "units": "unit"}


def api_name(field: str) -> str:
    """Return the name that the API has for a field, however the file spells it."""
    name = fold(field)
    for ending, in_api in _BULK_ENDINGS.items():
        if name.endswith(ending) and (whole := name.removesuffix(ending) + in_api) in _EFFECTS:
            return whole
    return _BULK_NAMES.get(name, name)


def effect_of(field: str) -> Effect:
    """Return the effect of a field of a tariff."""
    return _EFFECTS.get(api_name(field), Effect.UNKNOWN)


def effect_in_tier(field: str) -> Effect:
    """Return the effect of a field of a tier of energy prices."""
    return _TIER_EFFECTS.get(fold(field), Effect.UNKNOWN)


def says_anything(value: Any) -> bool:
    """Return whether a value holds more than blanks and zeros."""
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return any(map(says_anything, value))
    return bool(value.strip(" 0.") if isinstance(value, str) else value)
