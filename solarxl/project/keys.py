"""The keys of the project table, each declared once with its unit, default and help."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from solarxl import data, limits
from solarxl import quantities as q
from solarxl.engine.costs import MODELS
from solarxl.quantities import Quantity
from solarxl.text import fold
from solarxl.weather.plane import SKIES


@dataclass(frozen=True)
class Key:
    """A number if it has a ``quantity``, a name if it has ``options``, and free text otherwise.

    ``lengths`` are the numbers of values that it may take. ``derived`` describes a default that
    depends on other keys.
    """

    name: str
    group: str
    help: str
    quantity: Quantity | None = None
    default: Any = None
    derived: str = ""
    options: Mapping[str, str] | None = None
    lengths: tuple[int, ...] = (1,)

    @property
    def unit(self) -> str:
        return self.quantity.unit if self.quantity and not self.options else ""

    @property
    def default_text(self) -> str:
        if isinstance(self.default, float):
            return f"{self.default:g}"
        return self.derived or self.default or ""

    @property
    def choices(self) -> list[str]:
        return list(dict.fromkeys((self.options or {}).values()))


class Fuel(NamedTuple):
    efficiency: float
    co2: float  # kg for each kWh bought; IPCC (2006) for fuels, our assumption for electricity
    price: float | None  # euros per kWh, from Ferreira & Silva (2020), Table 8
    electric: bool = False


FUELS = {
    "electricity": Fuel(1.0, 0.25, 0.1732, electric=True),
    "gas": Fuel(0.85, 0.202, 0.0622),
    "oil": Fuel(0.8, 0.267, 0.0969),
    "lpg": Fuel(0.85, 0.227, None),
    "wood": Fuel(0.75, 0.0, None),
    "heat_pump": Fuel(2.5, 0.25, 0.1732, electric=True),
}


def _names(*names: str, **aliases: str) -> dict[str, str]:
    return {name: name for name in names} | aliases


_FACTOR = Quantity("factor", 0.1, 10, hint="it multiplies: write 0.9 for 10% less")
_MODIFIER = Quantity("factor", 0, 3)
_FLOW = Quantity("L/h per m²", 3, 500, hint="0.015 kg/(s m²) is 54")
_WATER_TEMP = Quantity("°C", 20, 150, hint="temperatures are in °C")
_DIFFERENCE = Quantity("K", 0, 30)
_COLLECTORS = _names(*data.table("collectors"), flat="flat_plate", tube="evacuated_tube")
_TRACKING = _names("fixed", "one_axis", none="fixed", no="fixed", yes="one_axis")
_TRACKING |= dict.fromkeys(("single_axis", "1_axis", "north_south"), "one_axis")
_FUELS = _names(*FUELS, electric="electricity", natural_gas="gas", diesel="oil", heating_oil="oil")
_FROM_COLLECTOR = "the collector's"

# fmt: off
_ALL = (
    Key("site", "site", "A built-in site, or a weather file: absolute, or relative to the workbook"),
    Key("latitude", "site", "North is positive", Quantity("degrees", -90, 90), derived="the site's"),
    Key("longitude", "site", "East is positive", Quantity("degrees", -180, 180), derived="the site's"),
    Key("utc_offset", "site", "Zone of standard time, in which the draws are timed", Quantity("hours", -12, 14), derived="the site's, or longitude / 15"),
    Key("monthly_ghi", "site", "Your own climate: global horizontal irradiation from January", Quantity("kWh/m² a day", 0, 12, hint="give daily means, not monthly totals"), lengths=(12,)),
    Key("monthly_temp", "site", "Your own climate: mean air temperature from January", Quantity("°C", -75, 42, hint="temperatures are in °C"), lengths=(12,)),
    Key("time_shift", "site", "Added to a weather file's times, to mend its clock", Quantity("hours", -24, 24), 0.0),
    Key("tilt", "site", "From the horizontal; of the axis when tracking", q.TILT, derived="the latitude, from 15 to 45; 0 when tracking"),
    Key("azimuth", "site", "Compass bearing that the collector faces; of the axis when tracking", Quantity("degrees", 0, 360, hint="it is a compass bearing: east is 90 and south 180"), derived="towards the equator"),
    Key("tracking", "site", "Whether the collector turns about one axis", options=_TRACKING, derived="one_axis for a trough, else fixed"),
    Key("albedo", "site", "Reflectance of the ground", q.SHARE, 0.2),
    Key("sky", "site", "Model of diffuse light on a slope", default="haydavies", options=_names(*SKIES)),
    Key("plane_irradiation", "site", "Scale the year to this total on the collector", q.PLANE_IRRADIATION),
    Key("sunshine_factor", "site", "Multiplies all irradiance: shade, dirt, a dull year", Quantity("factor", 0.1, 2, hint=_FACTOR.hint), 1.0),

    Key("collector", "collector", "A name from the catalogue", default="flat_plate", options=_COLLECTORS),
    Key("collectors", "collector", "How many; 0 means no system", Quantity("count", 0, 1e6, whole=True), derived="1 m² for each 500 kWh of demand"),
    Key("area", "collector", "Of the whole field, in the place of collectors", Quantity("m²", 0, 1e6)),
    Key("collector_area", "collector", "Of one collector", Quantity("m²", 0.1, 100), derived=_FROM_COLLECTOR),
    Key("eta0", "collector", "Optical efficiency for beam light (ISO 9806, mean temperature)", q.EFFICIENCY, derived=_FROM_COLLECTOR),
    Key("a1", "collector", "Linear loss coefficient", q.LOSS_COEFFICIENT, derived=_FROM_COLLECTOR),
    Key("a2", "collector", "Quadratic loss coefficient", q.SECOND_ORDER_LOSS, derived=_FROM_COLLECTOR),
    Key("frta", "collector", "F_R(τα), with frul in the place of eta0, a1 and a2 (inlet temperature)", q.EFFICIENCY),
    Key("frul", "collector", "F_R U_L", q.LOSS_COEFFICIENT),
    Key("test_flow", "collector", "Water flow at which frta and frul were measured", _FLOW, derived="the loop's flow and fluid"),
    Key("b0", "collector", "Beam angle modifier 1 − b0 (1/cos θ − 1)", Quantity("", 0, 1, hint="give it as a positive number"), derived=_FROM_COLLECTOR),
    Key("kd", "collector", "Modifier for diffuse light", _MODIFIER, derived="the collector's, or the beam modifier's mean"),
    Key("iam", "collector", "Beam modifiers at 10°, 20°, ... 90°, in the place of b0", _MODIFIER, lengths=(9,)),
    Key("iam_transverse", "collector", "The same across the tubes, for a biaxial collector", _MODIFIER, lengths=(9,)),
    Key("iam_longitudinal", "collector", "The same along the tubes, which run up the slope", _MODIFIER, lengths=(9,)),

    Key("circulation", "loop", "A thermosiphon is approximate: no pump or controller, tank outdoors", default="pumped", options=_names("pumped", "thermosiphon", thermosyphon="thermosiphon")),
    Key("flow", "loop", "Flow in the collector loop", _FLOW, derived="50; 25 for a thermosiphon"),
    Key("glycol", "loop", "Propylene glycol in the loop, by mass", Quantity("fraction", 0, 0.6, hint=q.SHARE.hint), 0.4),
    Key("hx_effectiveness", "loop", "Of the heat exchanger; 1 for none", Quantity("fraction", 0.05, 1, hint=q.SHARE.hint), 0.75),
    Key("pipe_length", "loop", "Flow and return together, outdoors", Quantity("m", 0, 1e5), derived="10 + 0.5 for each m²; 4 for a thermosiphon"),
    Key("pipe_loss", "loop", "Of insulated pipe", Quantity("W/(m K)", 0, 10), 0.25),
    Key("pump_power", "loop", "While the pump runs", Quantity("W", 0, 1e7), derived="25 + 3 for each m²"),
    Key("start_difference", "loop", "The pump starts with the collector this far above the tank", _DIFFERENCE, 6.0),
    Key("stop_difference", "loop", "The pump stops with the collector this far above the tank", _DIFFERENCE, 2.0),

    Key("tank_volume", "tank", "Of the solar tank", q.TANK, derived="70 for each m²"),
    Key("tank_layers", "tank", "1 is fully mixed", Quantity("count", 1, 50, whole=True), 3.0),
    Key("tank_ua", "tank", "Heat loss", Quantity("W/K", 0, 1e5), derived="the most that EU 814/2013 allows"),
    Key("tank_max_temp", "tank", "The loop stagnates at this", _WATER_TEMP, 90.0),
    Key("room_temp", "tank", "Around the tank", Quantity("°C", -30, 50, hint="temperatures are in °C"), derived="20; the outdoor air for a thermosiphon"),
    Key("standby_loss", "tank", "Of the after-heating tank and recirculation, met by the heater", Quantity("kWh a day"), 0.0),

    Key("people", "demand", "Who use the hot water", Quantity("count", 0, 1e6, "(]")),
    Key("litres_per_person", "demand", "At set_temp", Quantity("litres a day", 1, 1000), 40.0),
    Key("daily_volume", "demand", "At set_temp, in the place of people", Quantity("litres a day", 1, 1e8, hint="it is in litres, not m³")),
    Key("set_temp", "demand", "Of the water delivered", _WATER_TEMP, 60.0),
    Key("mains_temp", "demand", "One value, or twelve from January", Quantity("°C", 0, 45, hint="temperatures are in °C"), derived="from the climate", lengths=(1, 12)),
    Key("profile", "demand", "When the water is drawn: a name, or 24 weights from midnight", Quantity(""), "M", options=_names(*data.table("profiles")), lengths=(24,)),
    Key("days_per_week", "demand", "Days of use, from Monday", q.DAYS_PER_WEEK, 7.0),
    Key("occupancy", "demand", "Multiplies the draw in each month from January", Quantity("factor", 0, 5, hint=q.SHARE.hint), derived="1", lengths=(12,)),
    Key("demand_factor", "demand", "Multiplies the draw, but not the default size", _FACTOR, 1.0),

    Key("investment", "money", "A quoted price, before any grant", q.MONEY, derived="from the cost model"),
    Key("cost_model", "money", "Prices the system, in euros of 2020", default="ferreira", options=_names(*MODELS)),
    Key("area_cost", "money", "Your own linear price, in the place of cost_model: for each m²", Quantity("money per m²")),
    Key("litre_cost", "money", "With area_cost: for each litre of tank", Quantity("money per litre"), derived="0"),
    Key("fixed_cost", "money", "With area_cost: for any system", q.MONEY, derived="0"),
    Key("cost_factor", "money", "Multiplies the price: another year, country or currency", Quantity("factor", 0, 1e6, "(]"), 1.0),
    Key("grant", "money", "Paid at the start", q.MONEY, 0.0),
    Key("grant_share", "money", "A further grant, as a share of the investment", q.SHARE, 0.0),
    Key("fuel", "money", "What heats the water now", default="electricity", options=_FUELS),
    Key("fuel_price", "money", "In the first year", q.ENERGY_PRICE, derived="electricity 0.1732, gas 0.0622, oil 0.0969"),
    Key("price_factor", "money", "Multiplies fuel_price and electricity_price", _FACTOR, 1.0),
    Key("heater_efficiency", "money", "Of the present heater; a heat pump's COP", Quantity("fraction", 0, 8, "(]", hint=q.EFFICIENCY.hint), derived="electricity 1, gas 0.85, oil 0.8, lpg 0.85, wood 0.75, heat pump 2.5"),
    Key("electricity_price", "money", "For the pump", q.ENERGY_PRICE, derived="fuel_price if electric, else 0.1732"),
    Key("discount_rate", "money", "Nominal if the escalations are", q.RATE, 0.04),
    Key("years", "money", "Horizon", q.YEARS, 20.0),
    Key("fuel_saving", "money", "First year's, in the place of the simulated one", q.YEARLY_SAVING),
    Key("fuel_escalation", "money", "Rise of the fuel price", q.RATE, 0.0),
    Key("maintenance", "money", "In the first year", q.YEARLY_MONEY, derived="1% of the investment"),
    Key("maintenance_escalation", "money", "Rise of maintenance", q.RATE, 0.0),
    Key("parasitic_cost", "money", "First year's pump electricity, in the place of the simulated one", q.YEARLY_MONEY),
    Key("parasitic_escalation", "money", "Rise of the electricity price", q.RATE, 0.0),
    Key("tax_rate", "money", "Relief on interest and depreciation", q.PART, 0.0),
    Key("max_life", "money", "Depreciation period; what is left at the horizon is salvage", q.LIFE, derived="years"),
    Key("loan_share", "money", "Borrowed share of the investment less grants", q.SHARE, 0.0),
    Key("loan_rate", "money", "Interest on the loan", q.RATE, 0.0),
    Key("loan_years", "money", "Term of the loan", q.LOAN_YEARS, derived="years"),
    Key("degradation", "money", "Fall of the solar heat", q.LOSS_RATE, 0.0),
    Key("yield_margin", "money", "Cut from the solar heat before it is valued", q.PART, 0.0),
    Key("co2_factor", "money", "For each kWh of fuel bought", Quantity("kg per kWh", 0, 3, hint="it is in kg, not g"), derived="electricity 0.25, gas 0.202, oil 0.267, lpg 0.227, wood 0"),

    Key("method", "method", "Hourly simulation, or the monthly f-chart", default="hourly", options=_names("hourly", "fchart")),

    Key("roof_area", "decisions", "SOLAR_OPTIMUM: the most collector area", Quantity("m²", 0, 1e6), derived="no limit"),
    Key("budget", "decisions", "SOLAR_OPTIMUM: the most investment, less grants", q.MONEY, derived="no limit"),
    Key("target_fraction", "decisions", "SOLAR_OPTIMUM: the solar fraction to reach", Quantity("fraction", 0, 1, "()", hint=q.SHARE.hint)),
    Key("tilt_min", "decisions", "SOLAR_OPTIMUM: the least tilt", q.TILT, 0.0),
    Key("tilt_max", "decisions", "SOLAR_OPTIMUM: the most tilt", q.TILT, 90.0),
    Key("draws", "decisions", "SOLAR_RISK and SOLAR_CONTRACT: how many", Quantity("count", 10, limits.DRAWS.most, whole=True, hint="the limit of risk draws"), 1000.0),
    Key("seed", "decisions", "SOLAR_RISK and SOLAR_CONTRACT: another seed gives other draws", Quantity("", 0, 2**32 - 1, whole=True), 1.0),
    Key("contract_years", "decisions", "SOLAR_CONTRACT: the term", q.YEARS, derived="10, or years if less"),
    Key("confidence", "decisions", "SOLAR_CONTRACT: the chance that a promise is kept", Quantity("fraction", 0.5, 1, "[)", hint=q.SHARE.hint), 0.9),
    Key("penalty_price", "decisions", "SOLAR_CONTRACT: paid for each kWh short", q.ENERGY_PRICE, derived="fuel_price / heater_efficiency"),
    Key("heat_price", "decisions", "SOLAR_CONTRACT: level price of the heat sold", q.ENERGY_PRICE, derived="the one that repays the provider"),
)
# fmt: on

KEYS = {key.name: key for key in _ALL}
DEFAULTS = {key.name: key.default for key in _ALL if key.default is not None}
SPELLINGS = {fold(name): name for name in KEYS} | {
    "sunshine": "sunshine_factor",
    "demand": "demand_factor",
    "cost": "cost_factor",
    "prices": "price_factor",
    "term": "contract_years",
}

_MEAN, _INLET = ("eta0", "a1", "a2"), ("frta", "frul", "test_flow")
_BIAXIAL = ("iam_transverse", "iam_longitudinal")
_LINEAR = ("area_cost", "litre_cost", "fixed_cost")

# Ways to say one thing. A table may use one of them, and an override displaces the others.
ALTERNATIVES: tuple[tuple[tuple[str, ...], ...], ...] = (
    (("site",), ("monthly_ghi", "monthly_temp")),
    (("collectors",), ("area",)),
    (("people",), ("daily_volume",)),
    (_MEAN, _INLET),
    (("b0",), ("iam",), _BIAXIAL),
)
# What else an override makes out of date.
OUTDATES = {
    "site": ("latitude", "longitude", "utc_offset", "time_shift", "plane_irradiation"),
    "collector": (*_MEAN, *_INLET, "b0", "kd", "iam", *_BIAXIAL, "collector_area"),
    "cost_model": ("investment", *_LINEAR),
    **dict.fromkeys(_LINEAR, ("investment",)),
}
