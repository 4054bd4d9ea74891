"""What people call the keys' topics and the options, and how they write numbers."""

import re
from typing import Any, NamedTuple

from solarxl.engine.calendar import MONTH_NAMES
from solarxl.notices import LONGEST, cut
from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.keys.demand import MEASURING
from solarxl.reading.text import half_up

SIZING, RISK, CONTRACT = "The best size", "Risk", "Contract"
MEASURED, PRESENT = "A bill or a meter", "Cylinder and timer"
PIECES = 4  # the cells of a table that a long text runs over

# By a key's reader or else its holder, in the order in which a study needs them.
_TOPICS = {
    "site": "Site",
    "demand": "Demand",
    MEASURED: MEASURED,
    "pool": "Pool",
    "heater": "Present heater",
    PRESENT: PRESENT,
    "tariff": "Tariff",
    "collector": "Collectors",
    "roof": "Roof",
    "tank": "Tank",
    "currency": "Price",
    "price": "Price",
    "money": "Finance",
    "wear": "Parts that wear out",
    "SOLAR_COMPARE": "Heat pump and PV",
    "SOLAR_OPTIMUM": SIZING,
    "SOLAR_RISK and SOLAR_CONTRACT": RISK,
    "loop": "Loop",
    "model": "Method",
    "SOLAR_CONTRACT": CONTRACT,
    "SOLAR_CONTRACT and SOLAR_VERIFY": CONTRACT,
    "SOLAR_VERIFY": CONTRACT,
}
_MOVED = dict.fromkeys((*MEASURING, "draw_unit", "draw_column"), MEASURED)
_MOVED |= dict.fromkeys("replaced_loss cylinder present_volume backup_hours".split(), PRESENT)
_PLAIN = re.compile(r"-?[\d.]+")
_NO_UNITS = ("fraction", "factor", "count", "ratio")

LABELS = {  # of the outputs
    "solar_fraction": "Solar share of the heat",
    "solar_kwh": "Solar heat",
    "load_kwh": "Heat needed",
    "backup_kwh": "Heat from the heater",
    "pump_kwh": "Electricity for the pump",
    "yield_kwh_m2": "Yield of the collectors",
    "plane_kwh_m2": "Sunshine on the collectors",
    "stagnation_hours": "Tank full, with sun to spare",
    "balance_error": "Heat not accounted for",
    "area": "Collector area",
    "collectors": "Collectors",
    "tank_volume": "Tank",
    "tilt": "Tilt",
    "investment": "Investment",
    "net_investment": "Investment less grants",
    "first_year_saving": "Saving, first year",
    "npv": "Net present value",
    "irr": "Internal rate of return",
    "pi": "Profitability index",
    "payback": "Discounted payback",
    "simple_payback": "Simple payback",
    "lcoh": "Cost of solar heat",
    "co2_kg": "CO₂ avoided",
    "fuel_saved": "Fuel saved",
    "bill_before": "Yearly bill without solar",
    "bill_after": "Yearly bill with solar",
    "water_load_kwh": "Heat needed for hot water",
    "water_solar_kwh": "Solar heat for hot water",
    "space_load_kwh": "Heat needed for the rooms",
    "space_solar_kwh": "Solar heat for the rooms",
    "daily_volume": "Hot water a day",
    "unmet_kwh": "Heat that the taps lack",
    "unmet_before_kwh": "Heat that they lack without solar",
    "disinfection_kwh": "Solar heat lost to disinfection",
    "disinfection_cost": "Yearly cost of disinfection",
    "estimated_share": "Share of the sunshine that is estimated",
    "pool_load_kwh": "Heat that its heater makes without solar",
    "pool_solar_kwh": "Of that, heat that solar saves",
    "pool_collected_kwh": "Heat from the collectors into the water",
    "pool_fuel_kwh": "Fuel saved at the pool",
    "pool_days": "Days of swimming",
    "pool_days_before": "Days of swimming without solar",
    "pool_days_gained": "Days of swimming gained",
}


class Option(NamedTuple):
    label: str
    phrase: str  # in a sentence


OPTIONS = {
    "keep": Option("Present heater", "the present heater"),
    "solar_thermal": Option("Solar thermal", "solar thermal"),
    "heat_pump": Option("Heat pump", "a heat pump"),
    "pv": Option("PV", "PV"),
    "solar_and_heat_pump": Option("Solar + heat pump", "solar thermal with a heat pump"),
    "pv_and_heat_pump": Option("PV + heat pump", "PV with a heat pump"),
}
OF_A_POOL = {
    "pool_cover": Option("Pool cover", "a cover"),
    "pool_heat_pump": Option("Pool heat pump", "a pool heat pump"),
    "solar_and_pool_cover": Option("Solar + cover", "solar thermal plus a cover"),
}
WITH_OWNED_PV = {
    "pv": Option("PV diverter", "a diverter on the PV"),
    "pv_and_heat_pump": Option("Heat pump on the PV", "a heat pump timed to the PV"),
}


def topics() -> dict[str, list[Key]]:
    """Every key, under its topic. A group that has no place yet comes last, under its own name."""
    found: dict[str, list[Key]] = {title: [] for title in _TOPICS.values()}
    for key in KEYS.values():
        group = _MOVED.get(key.name) or " and ".join(key.read_by) or key.holder
        group = "pool" if key.holder == "pool" else group
        found.setdefault(_TOPICS.get(group, key.holder.capitalize()), []).append(key)
    return found


def is_percent(key: Key) -> bool:
    """A data sheet's 0.74 stays as it is: typed into a cell that shows %, it would be 0.74 %."""
    of_money = key.holder in ("price", "money", "decisions") or key.name.endswith("_cost_share")
    return key.unit.startswith("fraction") and of_money


def unit(declared: str) -> str:
    """Less a first word, such as "fraction", that nobody writes after a number."""
    first, _, rest = declared.partition(" ")
    return rest if first in _NO_UNITS else declared


def fixed(number: float, decimals: int = 0) -> str:
    """Rounded as a cell rounds it, so that a sentence agrees with the figure beside it.

    >>> fixed(6962.5), fixed(-0.2)
    ('6,963', '0')
    """
    return f"{half_up(number, decimals):,.{decimals}f}"


def rounded(number: float, decimals: int) -> str:
    """With no zeros after its last decimal."""
    text = fixed(number, decimals)
    return text.rstrip("0").rstrip(".") if decimals else text


def plain(number: float) -> str:
    """With about as many decimals as its size calls for.

    >>> [plain(number) for number in (0.17321, 69.625, 1050.4)]
    ['0.1732', '69.63', '1,050']
    """
    return rounded(number, 4 if abs(number) < 10 else 2 if abs(number) < 1000 else 0)


def percent(share: float, decimals: int = 0) -> str:
    return f"{rounded(100 * share, decimals)}%"


def share(part: float) -> str:
    """Of the heat, or of the draws: no model can promise all or none.

    >>> share(0.996), share(0.5), share(0.004)
    ('over 99%', '50%', 'under 1%')
    """
    return "under 1%" if part < 0.01 else "over 99%" if part > 0.99 else percent(part)


def season(months: tuple[float, float]) -> str:
    return " to ".join(MONTH_NAMES[int(month) - 1] for month in months)


def figure(value: Any) -> float | str:
    """For a column of unlike numbers, each with the decimals that its size calls for."""
    if isinstance(value, str):
        return value
    return float(round(value, 4 if abs(value) < 1 else 2 if abs(value) < 100 else 0)) + 0.0


def shown(key: Key, value: Any) -> str:
    """A key's value, without its unit."""
    if isinstance(value, tuple):
        return "; ".join(f"{each:.6g}" for each in value)
    if isinstance(value, str):
        return value.replace("_", " ") if key.options else value
    return percent(value, 2) if is_percent(key) else plain(value)


def for_cell(key: Key, value: Any) -> float | str:
    """As ``shown``, but a plain number stays one, for the spreadsheet to write in its own way."""
    text = shown(key, value)
    return text if isinstance(value, str | tuple) or not _PLAIN.fullmatch(text) else float(text)


def pieces(text: str) -> list[str]:
    """A text as PIECES cells of a table, which give it again when they are joined."""
    whole = cut(text, PIECES * LONGEST)
    return [whole[start : start + LONGEST] for start in range(0, PIECES * LONGEST, LONGEST)]


def pricing(given: Settings) -> str:
    """What prices a size that has no quote."""
    return "the unit prices given" if "area_cost" in given else "a cost model"
