"""The keys of the present heater, and of the prices of its fuel and of electricity."""

from typing import TYPE_CHECKING

from solarxl.errors import CONFLICT, MISSING, NUM, InputError
from solarxl.project.fuels import ENERGY, FUELS, UNITS, Fuel
from solarxl.project.keys.declare import DEFAULT, Group, Rule, Settings, When, key, names, resolved
from solarxl.project.keys.tariff import TARIFF_KEYS
from solarxl.project.keys.unused import NO_SYSTEM
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import choose

if TYPE_CHECKING:
    from solarxl.project.project import Project

FUEL_NAMES = names(
    *FUELS, electric="electricity", natural_gas="gas", diesel="oil", heating_oil="oil"
)
FUEL_NAMES |= {"fuel_oil": "oil", "propane": "lpg", "butane": "lpg", "pellets": "wood"}
_UNITS = names(*UNITS) | {
    word: name for name, unit in UNITS.items() for word in unit.aliases.split()
}
_GRID = FUELS["electricity"]
_CO2 = Quantity("kg per kWh", 0, 3, hint="it is in kg, not g")
FUEL_KEYS = ("fuel_price", "fuel_unit", "heating_value", "co2_factor")
_BLOCK_KEYS = ("block_prices", "block_limits", "other_use")
_HEATER_KEYS = ("heater_efficiency", "fuel_saving")
_STATED_SAVING_NOTE = "fuel_saving is taken to be at this price: if the price changes, change both."

_SAVING_GIVEN = When(
    "fuel_saving is given in its place",
    lambda p: (
        p.heater.saving_is_fixed
        and not (p.heater.prices_power_as_fuel or p.rivals.priced or p.heater.reads_bill)
    ),
)
_ON_TARIFF = When("the tariff prices the fuel", lambda p: p.tariff.prices_fuel)
_POWER_ON_TARIFF = When(
    "the tariff prices the electricity",
    lambda p: p.tariff.prices_power or (p.tariff.of_electricity and not p.heater.prices_pumping),
)


def _list_by_fuel(field: str) -> str:
    """Return each fuel's built-in value of a field, as text for the manual."""
    values = ((name, getattr(fuel, field)) for name, fuel in FUELS.items())
    return ", ".join(f"{name} {value:g}" for name, value in values if value is not None)


def _default_fuel_price(project: "Project") -> float:
    """Return the built-in price of a ``fuel_unit``, or a given electricity price if that applies."""
    heater = project.heater
    if heater.kind.price is None:
        raise InputError(
            f"`fuel` is {heater.fuel}, which has no default price: give `fuel_price`.",
            key="fuel_price",
            kind=MISSING,
        )
    given_price = project.given.get("electricity_price") if heater.kind.electric else None
    return (heater.kind.price if given_price is None else given_price) * heater.unit_kwh


def _default_electricity_price(project: "Project") -> float | None:
    heater = project.heater
    return heater.unit_price / heater.unit_kwh if heater.kind.electric else _GRID.price


def _default_heating_value(project: "Project") -> float:
    heater = project.heater
    if content := heater.kind.content(heater.fuel_unit):
        return content.kwh * UNITS[heater.fuel_unit].size
    raise InputError(
        f"There is no built-in heating value for {heater.fuel} by the {heater.fuel_unit}: "
        f"give `heating_value`, in kWh for each {heater.fuel_unit}.",
        kind=MISSING,
    )


def _heating_source(project: "Project") -> str:
    """Return a note on the source of a built-in heating value, or "" if none is in use."""
    content = project.heater.kind.content(project.heater.fuel_unit)
    return f"{content.source}." if content and "heating_value" not in project.given else ""


def _grid_co2(project: "Project") -> float:
    """Return the kg of CO₂ for a kWh of electricity in the site's country, or else a usual figure."""
    known = project.site.about.grid_co2
    return _GRID.co2 if known is None else known


def _co2_source(project: "Project") -> str:
    """Return a note on the source of the CO₂ of electricity, or "" if it is given."""
    about = project.site.about
    if "electricity_co2" in project.given:
        return ""
    if about.grid_co2 is None:
        return "Our assumption, as the country is not known."
    return f"The mean of electricity in {about.country} (Our World in Data)."


def _new_fuel_outdates(table: Settings, fuel: str | None) -> tuple[str, ...]:
    """Return the keys that an override of ``fuel`` removes.

    Prices stay between an electric heater and a heat pump, as both buy the same electricity.
    """
    old, new = FUELS[table.get("fuel", "electricity")], FUELS[fuel or "electricity"]
    if old is new:
        return ()
    if old.electric and new.electric:
        return _HEATER_KEYS
    blocks = _BLOCK_KEYS if "block_prices" in table else ()
    return *FUEL_KEYS, *_HEATER_KEYS, *blocks


def _new_unit_outdates(table: Settings, unit: str | None) -> tuple[str, ...]:
    """Return the keys that an override of ``fuel_unit`` removes.

    If the table names no unit, its prices stay, and the override says which unit they are for.
    """
    changed = "fuel_unit" in table and table["fuel_unit"] != (unit or "kWh")
    return ("fuel_price", "block_prices", "heating_value") if changed else ()


class Heater(Group, title="money"):
    """The keys for the present heater, its fuel, and electricity."""

    fuel: str = key(
        "Present fuel",
        "What heats the water now",
        default="electricity",
        options=FUEL_NAMES,
        outdates=_new_fuel_outdates,
        may_be_unused=True,
    )
    customer_type: str = key(
        "Type of customer",
        "Whose mean energy prices the defaults of 2026 take: a business's are without VAT",
        options=names("household", "business", home="household", firm="business"),
        unused=(
            When("`defaults` is not 2026", lambda p: not p.defaults.is_2026),
            When("every energy price is given", lambda p: not p.energy_prices.is_looked_up),
        ),
    )
    fuel_price: float = key(
        "Fuel price",
        "In the first year, for a kWh or else for each fuel_unit",
        Quantity(q.ENERGY_PRICE.unit, per_fuel=True),
        Rule(f"euros a kWh: {_list_by_fuel('price')}", _default_fuel_price, DEFAULT),
        unused=(_ON_TARIFF, _SAVING_GIVEN),
        note=lambda p: (
            _STATED_SAVING_NOTE if p.money.states_saving and "fuel_price" in p.given else ""
        ),
        euro=lambda p: not (p.heater.kind.electric and "electricity_price" in p.given),
    )
    fuel_unit: str = key(
        "Unit of fuel on the bill",
        "The unit of fuel_price, heating_value and fuel_saved. A gallon is the US one",
        default="kWh",
        options=_UNITS,
        outdates=_new_unit_outdates,
    )
    heating_value: float = key(
        "Heating value",
        "On the same basis as heater_efficiency: the defaults of both are gross",
        Quantity("kWh per fuel_unit", 0, 1e6, "(]", per_fuel=True),
        Rule("the fuel's", _default_heating_value, DEFAULT),
        unused=(When("fuel_unit is a unit of energy", lambda p: p.heater.billed_by_energy),),
        note=_heating_source,
    )
    price_factor: float = key(
        "Price factor of energy",
        "Multiplies fuel_price, electricity_price and a tariff",
        q.FACTOR,
        1.0,
        unused=(
            When(
                _SAVING_GIVEN.reason,
                lambda p: (
                    p.heater.saving_is_fixed and not (p.heater.prices_power or p.heater.reads_bill)
                ),
            ),
        ),
    )
    heater_efficiency: float = key(
        "Heater efficiency",
        "Of the present heater; a heat pump's COP",
        Quantity("fraction", 0, 8, "(]", hint=q.EFFICIENCY.hint),
        Rule(_list_by_fuel("efficiency"), lambda p: p.heater.kind.efficiency, DEFAULT),
    )
    electricity_price: float = key(
        "Electricity price",
        "For the pump, and a heat pump",
        q.ENERGY_PRICE,
        Rule(f"fuel_price if electric, else {_GRID.price} euros", _default_electricity_price),
        unused=(
            _POWER_ON_TARIFF,
            When(
                "no electricity is priced",
                lambda p: not p.heater.prices_power and not p.heater.prices_fuel_as_power,
            ),
        ),
        euro=lambda p: not p.heater.kind.electric or bool(p.why_unused("fuel")),
    )
    co2_factor: float = key(
        "CO₂ of the fuel",
        "For each kWh of fuel bought",
        _CO2,
        Rule(
            f"electricity_co2 if electric, else by fuel: {_list_by_fuel('co2')}",
            lambda p: p.heater.electricity_co2 if p.heater.kind.electric else p.heater.kind.co2,
            DEFAULT,
        ),
        note=lambda p: (
            _co2_source(p) if p.heater.kind.electric and "co2_factor" not in p.given else ""
        ),
        unused=(NO_SYSTEM,),
    )
    electricity_co2: float = key(
        "CO₂ of electricity",
        "For the pump, a heat pump or an electric heater",
        _CO2,
        Rule(f"the country's mean, or else {_GRID.co2}", _grid_co2, DEFAULT),
        note=_co2_source,
        unused=(
            NO_SYSTEM,
            When(
                "co2_factor is given for the electricity",
                lambda p: p.heater.kind.electric and "co2_factor" in p.given,
            ),
            When(
                "no electricity is used",
                lambda p: not (p.heater.kind.electric or p.loop.running_power or p.rivals.priced),
            ),
        ),
    )

    shares_fuel = True  # unlike the heater of another load, which may burn something else

    @resolved
    def kind(self) -> Fuel:
        """The built-in figures of its fuel."""
        return FUELS[self.fuel]

    @resolved
    def efficiency(self) -> float:
        """The kWh of heat that it makes from a kWh of fuel. Only a heat pump's may be above 1."""
        if self.heater_efficiency > 1 >= self.kind.efficiency:
            raise InputError(
                f"`heater_efficiency` is {self.heater_efficiency:g}, above 1: write 85% or 0.85, "
                "or set `fuel` to heat_pump.",
                NUM,
            )
        return self.heater_efficiency

    @property
    def billed_by_energy(self) -> bool:
        """Whether ``fuel_unit`` is a unit of energy, and not of volume or mass."""
        return UNITS[self.fuel_unit].measure == ENERGY

    @resolved
    def unit_kwh(self) -> float:
        """The kWh in one ``fuel_unit``."""
        if self.billed_by_energy:
            return UNITS[self.fuel_unit].size
        if self.kind.electric:
            raise InputError(
                f"`fuel_unit` is {self.fuel_unit}, but `fuel` is {self.fuel}: name the fuel, such as oil.",
                kind=CONFLICT,
            )
        return self.heating_value

    def for_a_kwh(self, price: float) -> float:
        """Return the price of a kWh, from that of a ``fuel_unit`` or of the unit typed with it."""
        typed = getattr(price, "per", "")
        if not typed:
            return price / self.unit_kwh
        return price / self.kwh_in(choose("The unit of `block_prices`", typed, _UNITS))

    def kwh_in(self, unit: str) -> float:
        """Return the kWh in any unit of the fuel. A given heating value holds for units of its kind."""
        own, other = UNITS[self.fuel_unit], UNITS[unit]
        if own.measure == other.measure and (
            self.billed_by_energy or "heating_value" in self.project.given
        ):
            return self.unit_kwh * other.size / own.size
        return self.project.changed({"fuel_unit": unit}).heater.unit_kwh

    @property
    def unit_price(self) -> float:
        """The price of a ``fuel_unit``. Under a tariff, it is the mean price with no solar."""
        tariff = self.project.tariff
        return tariff.mean_price * self.unit_kwh if tariff.prices_fuel else self.fuel_price

    @resolved
    def heat_cost(self) -> float:
        """What a kWh of its heat costs in the first year."""
        return self.price_factor * self.unit_price / self.unit_kwh / self.efficiency

    @property
    def power_cost(self) -> float:
        """What a kWh of electricity costs in the first year."""
        return self.price_factor * self.electricity_price

    @resolved
    def saving_rate(self) -> float | None:
        """What a kWh of solar heat saves, or None if the project states its saving."""
        if self.project.money.states_saving:
            return None
        tariff = self.project.tariff
        return self.price_factor * tariff.saving_rate if tariff.prices_fuel else self.heat_cost

    @property
    def saving_is_fixed(self) -> bool:
        """Whether the saving is stated, and no override scales it with the cost of heat."""
        return self.project.money.states_saving and not self.project.stated_for

    @property
    def reads_bill(self) -> bool:
        """Whether the fuel's price turns a bill into litres."""
        return "yearly_bill" in self.project.given

    @resolved
    def heat_cost_ratio(self) -> float:
        """The cost of its heat, divided by that in the project that a saving was stated for."""
        if not self.project.stated_for:
            return 1.0
        before = self.project.stated_for.heater
        if all(
            self.project.given.get(name) == before.project.given.get(name)
            for name in self._priced_by
        ):
            now, then = (each.price_factor / each.efficiency for each in (self, before))
        else:  # only this case needs the fuel's price
            now, then = (each.project.main_load.heater.heat_cost for each in (self, before))
        return now / then if then else 1.0

    @resolved
    def pumping_rate(self) -> float:
        """What a kWh for the pump costs, or 0 if there is no pumping to price."""
        if not self.prices_pumping:
            return 0.0
        tariff = self.project.tariff
        return self.price_factor * tariff.pumping_rate if tariff.prices_power else self.power_cost

    @property
    def fuel_terms(self) -> object:
        """The prices that ``saving_rate`` rests on.

        Reading them raises the same errors as that does, but simulates nothing.
        """
        tariff = self.project.tariff
        return tariff.rates if tariff.prices_fuel and tariff.is_used else self.saving_rate

    @property
    def pump_terms(self) -> object:
        """The prices that ``pumping_rate`` rests on. Reading them simulates nothing."""
        tariff = self.project.tariff
        return tariff.rates if tariff.prices_power and tariff.is_used else self.pumping_rate

    @property
    def _priced_by(self) -> tuple[str, ...]:
        """The keys that set the price of its fuel."""
        keys = "fuel_price", "fuel_unit", "heating_value", *TARIFF_KEYS
        if self.kind.electric and "fuel_price" not in self.project.given:
            return *keys, "electricity_price"
        return keys

    @property
    def prices_pumping(self) -> bool:
        """Whether a pump runs, and its cost is worked out because it is not given."""
        project = self.project
        pumps = project.collector.area > 0 and project.loop.running_power > 0
        return pumps and project.money.parasitic_cost is None

    @property
    def prices_power(self) -> bool:
        """Whether electricity is bought for the pump, a load's own heater or a priced rival."""
        project = self.project
        heaters = (load.heater for load in project.loads if load.saves_fuel)
        has_electric_heater = any(heater is not self and heater.kind.electric for heater in heaters)
        return self.prices_pumping or project.rivals.priced or has_electric_heater

    @property
    def prices_power_as_fuel(self) -> bool:
        """Whether other electricity takes the price of an electric heater's fuel."""
        return (
            self.kind.electric
            and self.prices_power
            and "electricity_price" not in self.project.given
        )

    @property
    def prices_fuel_as_power(self) -> bool:
        """Whether an electric heater's fuel takes the price of other electricity."""
        unpriced = "fuel_price" not in self.project.given and not self.project.money.states_saving
        return self.kind.electric and unpriced

    @property
    def power_co2(self) -> float:
        """The kg of CO₂ for a kWh of electricity."""
        return self.co2_factor if self.kind.electric else self.electricity_co2
