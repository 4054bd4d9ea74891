"""The keys of the project table. Each is declared once, in its group."""

from solarxl.project.fuels import FUELS
from solarxl.project.keys.collector import MODIFIERS, RATINGS, Collector
from solarxl.project.keys.currency import Currency
from solarxl.project.keys.decisions import Decisions, Model
from solarxl.project.keys.declare import Key
from solarxl.project.keys.defaults import Defaults
from solarxl.project.keys.demand import MEASURES, Demand
from solarxl.project.keys.heater import Heater
from solarxl.project.keys.loop import Loop
from solarxl.project.keys.money import Money
from solarxl.project.keys.pool import Pool
from solarxl.project.keys.price import Price
from solarxl.project.keys.rivals import Rivals
from solarxl.project.keys.roof import Roof
from solarxl.project.keys.site import Site
from solarxl.project.keys.tank import Tank
from solarxl.project.keys.tariff import TARIFF_KEYS, Tariff
from solarxl.project.keys.wear import Wear
from solarxl.reading.text import fold

__all__ = ["ALTERNATIVES", "FUELS", "KEYS", "SPELLINGS", "Key"]

GROUPS = (
    Site,
    Roof,
    Collector,
    Loop,
    Tank,
    Demand,
    Pool,
    Currency,
    Price,
    Heater,
    Tariff,
    Money,
    Wear,
    Defaults,
    Model,
    Decisions,
    Rivals,
)
KEYS = {key.name: key for group in GROUPS for key in group.keys}
SPELLINGS = {fold(name): name for name in KEYS} | {
    "sunshine": "sunshine_factor",
    "demand": "demand_factor",
    "cost": "cost_factor",
    "prices": "price_factor",
    "term": "contract_years",
    "buildingtype": "building",
}

# Each entry lists the ways to give one thing. A table may use only one of those ways, and an
# override in one way removes the table's keys of the others.
ALTERNATIVES: tuple[tuple[tuple[str, ...], ...], ...] = (
    (("site",), ("monthly_ghi", "monthly_temp")),
    (("collectors",), ("area",)),
    (("people",), ("daily_volume",)),
    (("daily_volume",), *MEASURES),
    (("maintenance",), ("maintenance_share",)),
    tuple((name,) for name in TARIFF_KEYS),
    (("pv_kw",), ("pv_owned",)),
    RATINGS,
    MODIFIERS,
)
