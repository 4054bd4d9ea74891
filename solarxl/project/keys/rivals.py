"""The keys of the heat pump and the PV that SOLAR_COMPARE sets beside solar thermal."""

from typing import Any

from solarxl.engine import Array
from solarxl.engine.demand import tank_loss_rate
from solarxl.engine.pv import KW_PER_M2
from solarxl.project.keys.declare import Group, Rule, When, key, names, when_given
from solarxl.project.keys.money import MAINTENANCE_SHARE
from solarxl.project.keys.unused import FCHART, NO_SYSTEM
from solarxl.project.keys.wear import LIFE
from solarxl.project.simulation import photovoltaic
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity

_PLACES = names("ducted", "indoors", "outdoors", split="ducted", inside="indoors")
_PLACES |= {"indoor": "indoors", "outside": "outdoors", "outdoor": "outdoors"}
_SERVES = names("water", "all", hot_water="water", both="all")
# The keys of other groups that the rivals' heat and money also depend on.
_SHARED = (
    "profile backup backup_share tank_layers room_temp heating_temp heating_limit co2_factor "
    "electricity_co2 discount_rate years fuel_escalation maintenance_escalation "
    "parasitic_escalation tax_rate tax_basis max_life loan_share loan_rate loan_years degradation "
    "yield_margin grant_years"
).split()


def _when_missing(name: str) -> When:
    return When(f"there is no `{name}`", lambda p: name not in p.given)


_PUMP_PRICE = (_when_missing("heat_pump_cost"),)
_PV_SIZE = When("there is no `pv_kw`", lambda p: not p.rivals.pv_is_sized)
_PV_PRICE = _when_missing("pv_cost"), _PV_SIZE
_NEW_PV = *_PV_PRICE, When("owned PV needs its inverter anyway", lambda p: p.rivals.pv_owned)
_EXPORTS = (
    When(
        "there is no `pv_cost` with `pv_kw`, and nothing with a price runs on `pv_owned`",
        lambda p: not p.rivals.prices_exports,
    ),
)
_PUMP_LASTS = When(
    "the heat pump outlasts `years` and max_life",
    lambda p: p.rivals.heat_pump_life >= max(p.money.years, p.money.max_life),
)
_INVERTER_LASTS = When(
    "the inverter outlasts the years", lambda p: p.rivals.inverter_life >= p.money.years
)
_NO_INVERTER = When("there is no `inverter_cost`", lambda p: not p.rivals.weighs_inverter)
_LEVEL_EXPORT = When(
    "there is no export_price, or `years` is 1",
    lambda p: not p.rivals.export_price or p.money.years == 1,
)
_WARM_ROOM = When(
    "the heat pump takes the room's air, which is warmer",
    lambda p: (
        p.rivals.heat_pump_place == "indoors" and p.rivals.room_temp >= p.rivals.heat_pump_min_air
    ),
)
_NO_ROOMS = When("there is no space_heat", lambda p: not p.demand.space_heat)
_NO_ELEMENT = When("the PV runs the present heat pump", lambda p: p.heater.fuel == "heat_pump")


def _key(label: str, help: str, *rest: Any, **more: Any) -> Any:
    """Declare a key that only SOLAR_COMPARE reads."""
    return key(label, help, *rest, read_by=("SOLAR_COMPARE",), **more)


def _maintenance_rule(cost: str) -> Rule:
    return Rule(f"1% of {cost}", lambda p: p.value(cost) and MAINTENANCE_SHARE * p.value(cost))


class Rivals(Group):
    """The keys for a heat pump and for PV, as other ways to heat the water."""

    heat_pump_cost: float | None = _key(
        "Price of the heat pump", "installed with its tank, before any grant", q.MONEY
    )
    heat_pump_grant: float = _key(
        "Grant for the heat pump", "an amount", q.MONEY, 0.0, unused=_PUMP_PRICE
    )
    heat_pump_maintenance: float = _key(
        "Maintenance of the heat pump",
        "in the first year",
        q.upkeep("heat_pump_cost"),
        _maintenance_rule("heat_pump_cost"),
        unused=_PUMP_PRICE,
    )
    heat_pump_life: float = _key(
        "Life of the heat pump",
        "it is then bought again, with no grant",
        LIFE,
        15.0,
        unused=(*_PUMP_PRICE, _PUMP_LASTS),
    )
    heat_pump_tariff: float | None = _key(
        "Heat pump's electricity price",
        "a tariff of its own; if left out, an electric heater's price, or else electricity_price",
        q.ENERGY_PRICE,
        unused=_PUMP_PRICE,
    )
    heat_pump_cop: float = _key(
        "COP of the heat pump",
        "the data sheet's figure for hot water (EN 16147, or the UEF), not a seasonal one",
        Quantity("ratio", 1, 7, hint="it is the heat for each kWh of electricity, such as 3.2"),
        3.0,
    )
    heat_pump_test_air: float = _key(
        "Air temperature of that COP",
        "7 for a figure marked A7, 20 for A20 or a UEF",
        Quantity("°C", -10, 35, hint=q.AIR_TEMP.hint),
        15.0,
    )
    heat_pump_place: str = _key(
        "Place of the heat pump",
        "ducted takes outdoor air to a tank indoors; indoors takes the room's air; outdoors has "
        "its tank outside too",
        default="ducted",
        options=_PLACES,
    )
    heat_pump_serves: str = _key(
        "What the heat pump heats",
        "water leaves space_heat to the present heater; all takes that over too",
        default="water",
        options=_SERVES,
        unused=(_NO_ROOMS,),
    )
    heat_pump_min_air: float = _key(
        "Coldest air for the heat pump",
        "below it, a resistance heater takes over",
        Quantity("°C", -40, 15, hint=q.AIR_TEMP.hint),
        Rule("−7; −20 if it heats the rooms", lambda p: -20.0 if p.rivals.heats_rooms else -7.0),
        unused=(_WARM_ROOM,),
    )
    heat_pump_max_temp: float = _key(
        "Hottest water from the heat pump",
        "a resistance heater adds the rest",
        Quantity("°C", 35, 95, hint=q.AIR_TEMP.hint),
        62.0,
    )
    pv_kw: float = _key(
        "Size of the PV",
        "the modules' peak power",
        Quantity("kW", 0, 1e5, "(]"),
        Rule(
            "pv_owned; or what fits on the collectors' area, at 0.2 for each m²; 1 with no collectors",
            lambda p: p.rivals.pv_owned or KW_PER_M2 * p.collector.area or 1.0,
        ),
    )
    pv_owned: float | None = _key(
        "PV already owned",
        "its peak power, in the place of pv_kw; heating with it gives up export_price",
        Quantity("kW", 0, 1e5, "(]"),
    )
    pv_cost: float | None = _key(
        "Price of the PV",
        "of all pv_kw, installed to heat the tank, before any grant; with pv_owned, of a diverter",
        q.MONEY,
        unused=(_PV_SIZE,),
    )
    pv_grant: float = _key("Grant for the PV", "an amount", q.MONEY, 0.0, unused=_PV_PRICE)
    pv_maintenance: float = _key(
        "Maintenance of the PV",
        "in the first year",
        q.upkeep("pv_cost"),
        _maintenance_rule("pv_cost"),
        unused=_PV_PRICE,
    )
    inverter_cost: float = _key(
        "Price of a new inverter",
        "at first-year prices",
        q.MONEY,
        0.0,
        unused=(*_NEW_PV, _INVERTER_LASTS),
    )
    inverter_cost_share: float | None = _key(
        "New inverter, share of the price",
        "a share of pv_cost, in the place of inverter_cost",
        q.SHARE,
        unused=(*_NEW_PV, when_given("inverter_cost"), _INVERTER_LASTS),
        may_be_unused=True,
    )
    inverter_life: float = _key(
        "Life of the inverter",
        "it is then replaced",
        LIFE,
        15.0,
        unused=(*_NEW_PV, _NO_INVERTER, _INVERTER_LASTS),
    )
    pv_losses: float = _key(
        "Losses of the PV", "dirt, wiring, mismatch and outages, as in PVWatts", q.PART, 0.14
    )
    pv_max_temp: float = _key(
        "Hottest water from the PV",
        "its element stops at this, and the rest is exported",
        q.WATER_TEMP,
        Rule("set_temp + 10", lambda p: p.demand.set_temp + 10),
        unused=(_NO_ELEMENT,),
    )
    export_price: float = _key(
        "Price of PV's surplus",
        "earned by each kWh that heats no water",
        q.ENERGY_PRICE,
        0.0,
        unused=_EXPORTS,
    )
    export_escalation: float = _key(
        "Rise of that price",
        "rise of export_price",
        q.RATE,
        0.0,
        unused=(*_EXPORTS, _LEVEL_EXPORT),
    )
    rival_tank_volume: float = _key(
        "Tank of the heat pump or PV",
        "each has a tank of this size",
        q.TANK,
        Rule("1.25 days' hot water, at least 80", lambda p: max(1.25 * p.demand.daily_volume, 80)),
    )
    rival_tank_ua: float = _key(
        "Heat loss of that tank",
        "its heat loss",
        Quantity("W/K", 0, 1e5),
        Rule("as for tank_ua", lambda p: tank_loss_rate(p.rivals.rival_tank_volume)),
    )

    @property
    def priced(self) -> bool:
        """Whether the heat pump or the PV has a price."""
        return self.heat_pump_cost is not None or self.pv_cost is not None

    @property
    def pv_is_sized(self) -> bool:
        """Whether the size of the PV is given."""
        return "pv_kw" in self.project.given or self.pv_owned is not None

    @property
    def prices_exports(self) -> bool:
        """Whether PV's surplus counts in the money of a rival that has a price."""
        return self.priced if self.pv_owned else self.pv_cost is not None and self.pv_is_sized

    @property
    def granted(self) -> bool:
        """Whether a rival that has a price also has a grant."""
        pv = self.pv_grant and self.pv_cost and self.pv_is_sized
        return bool(pv or (self.heat_pump_grant and self.heat_pump_cost))

    @property
    def pv_hours(self) -> Array:
        """The PV's kWh in each hour, on the collectors' planes and with their shade and factors."""
        light = self.project.sunlight
        sun = light.sunshine._replace(level=light.scale * light.sunshine.level)
        return self.pv_kw * photovoltaic.hourly_output_per_kw(
            light.source, light.planes, sun, self.pv_losses
        )

    @property
    def new_inverter(self) -> float:
        """The price of a new inverter. It is 0 for owned PV, which needs one whatever is bought."""
        if self.pv_owned:
            return 0.0
        share = (self.inverter_cost_share or 0.0) * (self.pv_cost or 0.0)
        return self.inverter_cost if "inverter_cost" in self.project.given else share

    @property
    def inverter_due(self) -> bool:
        """Whether PV that is bought outlives its inverter within the horizon."""
        bought = self.pv_cost is not None and not self.pv_owned
        return bought and self.inverter_life < self.project.money.years

    @property
    def weighs_inverter(self) -> bool:
        """Whether the project says what a new inverter costs, even if that is 0."""
        return "inverter_cost" in self.project.given or self.inverter_cost_share is not None

    def reads_key(self, name: str, state: When) -> bool:
        """Return whether a priced rival reads a key that solar thermal leaves unused in this state."""
        return state in (NO_SYSTEM, FCHART) and name in _SHARED and self.priced

    @property
    def heats_rooms(self) -> bool:
        """Whether the heat pump takes over the space heating too."""
        return self.heat_pump_serves == "all" and self.project.demand.space_heat > 0

    @property
    def room_temp(self) -> float:
        """The temperature around a rival's tank, in °C.

        It is that around the solar tank, or 20 if that tank is a thermosiphon's on the roof.
        """
        room = self.project.tank.room_temp
        return room if room is not None and self.project.loop.pumped else 20.0
