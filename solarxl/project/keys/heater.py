"""The present heater, and what its fuel and the pump's electricity cost."""

from typing import TYPE_CHECKING

from solarxl import quantities as q
from solarxl.errors import NUM, InputError
from solarxl.project.fuels import FUELS, Fuel
from solarxl.project.keys.declare import DEFAULT, Group, Rule, key, names, resolved
from solarxl.quantities import Quantity

if TYPE_CHECKING:
    from solarxl.project.case import Case

_FUELS = names(*FUELS, electric="electricity", natural_gas="gas", diesel="oil", heating_oil="oil")
_GRID = FUELS["electricity"]


def _usual(field: str) -> str:
    values = ((name, getattr(fuel, field)) for name, fuel in FUELS.items())
    return ", ".join(f"{name} {value:g}" for name, value in values if value is not None)


def _fuel_price(case: "Case") -> float:
    heater = case.heater
    if heater.kind.price is None:
        raise InputError(f"fuel is {heater.fuel}, which has no default price: give fuel_price.")
    if heater.kind.electric:
        return case.given.get("electricity_price", heater.kind.price)
    return heater.kind.price


class Heater(Group, title="money"):
    fuel: str = key(
        "Present fuel", "What heats the water now", default="electricity", options=_FUELS
    )
    fuel_price: float = key(
        "Fuel price",
        "In the first year",
        q.ENERGY_PRICE,
        Rule(_usual("price"), _fuel_price, DEFAULT),
    )
    price_factor: float = key(
        "Price factor of energy", "Multiplies fuel_price and electricity_price", q.FACTOR, 1.0
    )
    heater_efficiency: float = key(
        "Heater efficiency",
        "Of the present heater; a heat pump's COP",
        Quantity("fraction", 0, 8, "(]", hint=q.EFFICIENCY.hint),
        Rule(_usual("efficiency"), lambda c: c.heater.kind.efficiency, DEFAULT),
    )
    electricity_price: float = key(
        "Electricity price",
        "For the pump",
        q.ENERGY_PRICE,
        Rule(
            f"fuel_price if electric, else {_GRID.price}",
            lambda c: c.heater.fuel_price if c.heater.kind.electric else _GRID.price,
        ),
    )
    co2_factor: float = key(
        "CO₂ of the fuel",
        "For each kWh of fuel bought",
        Quantity("kg per kWh", 0, 3, hint="it is in kg, not g"),
        Rule(_usual("co2"), lambda c: c.heater.kind.co2, DEFAULT),
    )

    @resolved
    def kind(self) -> Fuel:
        return FUELS[self.fuel]

    @resolved
    def efficiency(self) -> float:
        if self.heater_efficiency > 1 >= self.kind.efficiency:
            raise InputError(
                f"heater_efficiency is {self.heater_efficiency:g}, above 1: write 85% or 0.85, "
                "or set fuel to heat_pump.",
                NUM,
            )
        return self.heater_efficiency

    @resolved
    def heat_cost(self) -> float:
        """Of a kWh of heat from it, in the first year."""
        return self.price_factor * self.fuel_price / self.efficiency

    @property
    def prices_pumping(self) -> bool:
        return self.case.money.parasitic_cost is None and self.case.loop.running_power > 0

    @property
    def power_cost(self) -> float:
        """Of a kWh of electricity, in the first year."""
        return self.price_factor * self.electricity_price

    @property
    def power_co2(self) -> float:
        """kg for a kWh of electricity."""
        return self.co2_factor if self.kind.electric else _GRID.co2
