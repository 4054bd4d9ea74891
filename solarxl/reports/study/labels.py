"""What people call the keys' topics, the outputs, the loads, the options and the units."""

from typing import NamedTuple

from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.keys.demand import MEASURING
from solarxl.project.keys.pool import Pool

SIZING, RISK, CONTRACT = "The best size", "Risk", "Contract"
MEASURED, PRESENT = "A bill or a meter", "Cylinder and timer"
SCALING = "scaling the quoted price"  # what prices a size beside a quote, with the defaults of 2026
PIECES = 4  # the cells of a table that a long text runs over

# The topic of a key, by the functions that read it or else by its holder. They are in the order in
# which a study needs them.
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
    "defaults": "Method",
    "model": "Method",
    "SOLAR_CONTRACT": CONTRACT,
    "SOLAR_CONTRACT and SOLAR_VERIFY": CONTRACT,
    "SOLAR_VERIFY": CONTRACT,
}
# The keys whose topic is not the one that their readers or their holder would give.
_MOVED = dict.fromkeys((*MEASURING, "draw_unit", "draw_column"), MEASURED)
_MOVED |= dict.fromkeys("replaced_loss cylinder present_volume backup_hours".split(), PRESENT)
_MOVED |= dict.fromkeys(Pool.key_names, "pool")
_NO_UNITS = ("fraction", "factor", "count", "ratio")

# The loads that have outputs of their own, by name. Circulation is counted with the hot water.
LOADS = {"water": "hot water", "space": "space heating", "pool": "the pool"}

# The labels of the outputs.
LABELS = {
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
    "bill_saving": "Saving on the bills, first year",
    "max_investment": "The most that it may cost",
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
    """The names of an option of the comparison."""

    label: str  # in a table or a chart
    phrase: str  # in a sentence


OPTIONS = {
    "keep": Option("Present heater", "the present heater"),
    "solar_thermal": Option("Solar thermal", "solar thermal"),
    "heat_pump": Option("Heat pump", "a heat pump"),
    "pv": Option("PV", "PV"),
    "solar_and_heat_pump": Option("Solar + heat pump", "solar thermal with a heat pump"),
    "pv_and_heat_pump": Option("PV + heat pump", "PV with a heat pump"),
}
POOL_OPTIONS = {
    "pool_cover": Option("Pool cover", "a cover"),
    "pool_heat_pump": Option("Pool heat pump", "a pool heat pump"),
    "solar_and_pool_cover": Option("Solar + cover", "solar thermal plus a cover"),
}
OWNED_PV_OPTIONS = {
    "pv": Option("PV diverter", "a diverter on the PV"),
    "pv_and_heat_pump": Option("Heat pump on the PV", "a heat pump timed to the PV"),
}


def topics() -> dict[str, list[Key]]:
    """Return every key under its topic. A group with no topic comes last, under its own name."""
    found: dict[str, list[Key]] = {title: [] for title in _TOPICS.values()}
    for key in KEYS.values():
        group = _MOVED.get(key.name) or " and ".join(key.read_by) or key.holder
        found.setdefault(_TOPICS.get(group, key.holder.capitalize()), []).append(key)
    return found


def is_percent(key: Key) -> bool:
    """Return whether a key is shown as a percentage.

    A data sheet's 0.74 is not: typed into a cell that shows %, it would become 0.74 %.
    """
    is_about_money = key.holder in ("price", "money", "decisions") or key.name.endswith(
        "_cost_share"
    )
    return key.unit.startswith("fraction") and is_about_money


def unit(declared: str) -> str:
    """Return a declared unit without a first word, such as "fraction", that nobody writes."""
    first, _, rest = declared.partition(" ")
    return rest if first in _NO_UNITS else declared


def titled(label: str, unit: str) -> str:
    """Return a label with its unit after a comma, if it has a unit."""
    return f"{label}, {unit}" if unit else label


def pricing(given: Settings) -> str:
    """Return what prices a size that has no quote, as a noun phrase."""
    return "the unit prices given" if "area_cost" in given else "a cost model"
