"""Work out from its heading what each column of a table of readings holds."""

from solarxl.reading.text import fold, is_note_heading
from solarxl.tables import clock, naming, units

HEAT, WATER, SUN = "heat", "water", "sun"
# What the heat is worked out from where it is not metered, and the columns of words.
POWER, FLOW, INLET, OUTLET, UNIT, NOTE = "power", "flow", "inlet", "outlet", "unit", "note"
MEASURES = {HEAT: units.HEAT, WATER: units.WATER, SUN: units.LIGHT, POWER: units.HEAT}
MEASURES |= {FLOW: units.WATER, INLET: units.TEMPERATURE, OUTLET: units.TEMPERATURE}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_NOTE = _words("notiz bemerkung remarque nota notas")
_COUNT = _words(
    "meter count counter reading readings cumulative running index register zahler zahlerstand "
    "compteur releve contador lectura leitura"
)
_HEAT = _words("solar heat yield energy warme warmemenge ertrag chaleur energie calor energia")
_OTHER_HEAT = _words(
    "aux auxiliary backup boiler gas oil electric electricity pump pv load demand expected "
    "predicted model target guaranteed"
)
_WATER = _words("water wasser eau agua acqua")
_SUN = _words("plane poa sun sunshine irradiation insolation radiation einstrahlung")
_LEVEL = _words("ghi horizontal")
_FLOW = _words("flow durchfluss volumenstrom debit caudal vazao")
_TEMPERATURE = _words("t temp temperature temperatur temperatura c")
_AIR = _words("air ambient outdoor tank store")
_OUTLET = _words("outlet out tout flow supply hot vorlauf vl depart ida")
_INLET = _words("inlet in tin return cold rucklauf rl retour retorno")
_ROLES = clock.by_word(
    {
        HEAT: "heat solar energy yield solarkwh meter meterkwh count",
        WATER: "water litres liters hotwater",
        SUN: "sun sunshine plane planekwhm2",
        POWER: "power",
        FLOW: "flow",
        INLET: "inlet cold return",
        OUTLET: "outlet hot supply",
        NOTE: "note notes",
        "start": "start from",
        "date": "end to",
    }
)
VOCABULARY = naming.Vocabulary(
    "readings_columns",
    MEASURES,
    lambda words: _ROLES.get(fold(words)),
    "date=Day; heat=E1 (MWh, running count)",
)


def is_count(title: str) -> bool | None:
    """Return True for a heading of a running count, False for one of amounts, and otherwise None."""
    if clock.words_of(title) & _COUNT:
        return True
    return False if fold(title.partition("(")[0]) in ("solarkwh", "litres", "planekwhm2") else None


def role_of(title: str) -> str:
    """Return the role of the column with this heading, or "" if it dates the rows or is not read."""
    words = clock.words_of(title)
    if is_note_heading(title) or words & _NOTE:
        return NOTE
    if fold(title) in ("unit", "units", "unitofmeasurement"):
        return UNIT
    heat, water = (units.in_heading(title, measure) for measure in (units.HEAT, units.WATER))
    is_temperature = words & _TEMPERATURE or units.in_heading(title, units.TEMPERATURE)
    if not (heat or water) and (is_temperature or words & {"inlet", "outlet", "tin", "tout"}):
        return (
            "" if words & _AIR else OUTLET if words & _OUTLET else INLET if words & _INLET else ""
        )
    if "m2" in words or (words & _SUN and not words & _HEAT):
        is_summed = _is_amount(units.in_heading(title, units.LIGHT))
        return SUN if words & _SUN and is_summed and not words & _LEVEL else ""
    if heat:
        return "" if words & _OTHER_HEAT else HEAT if _is_amount(heat) else POWER
    if water or words & (_WATER | _FLOW):
        return WATER if _is_amount(water) and (water or not words & _FLOW) else FLOW
    is_other = clock.mentioned(title) or words & (_OTHER_HEAT | {"no", "number", "id", "serial"})
    if words & (_HEAT | _COUNT) and not is_other:
        return HEAT
    return POWER if fold(title) in ("state", "value", "power") else ""


def _is_amount(unit: units.ColumnUnit | None) -> bool:
    """Return whether a unit is no rate, or one such as kWh/month that heads each period's amount."""
    return unit is None or unit.per_step or unit.period > 24
