"""The interface that every load has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar, Protocol

from solarxl.engine import Array
from solarxl.project.fuels import Fuel
from solarxl.project.keys.declare import Settings
from solarxl.project.simulation.system import TankSystem

if TYPE_CHECKING:
    from solarxl.project.project import Project


class Backup(Protocol):
    """The heater that serves a load when the sun does not, with its fuel and the fuel's price."""

    @property
    def fuel(self) -> str:
        """The name of its fuel, such as "gas"."""

    @property
    def kind(self) -> Fuel:
        """The built-in figures of that fuel."""

    @property
    def shares_fuel(self) -> bool:
        """Whether it buys the fuel that the project's key ``fuel`` names."""

    @property
    def efficiency(self) -> float:
        """The kWh of heat that it makes from one kWh of fuel."""

    @property
    def co2_factor(self) -> float:
        """The kg of CO₂ for each kWh of its fuel."""

    @property
    def heat_cost(self) -> float:
        """What one kWh of its heat costs on average, in the first year."""

    @property
    def saving_rate(self) -> float | None:
        """What one kWh of solar heat saves in the first year, or None if the saving is stated."""

    @property
    def fuel_terms(self) -> object:
        """The prices that ``saving_rate`` rests on. Reading them simulates nothing."""


class Load(ABC):
    """One use of heat in a project. Making one cannot fail, and simulates nothing.

    Heat and electricity are in kWh a year. A member that has a default is one that most loads
    have no use for.
    """

    name: ClassVar[str]  # with which its own outputs and columns start
    key: ClassVar[str]  # the key that adds it to a project

    def __init__(self, project: Project) -> None:
        self.project = project

    @abstractmethod
    def validate(self) -> None:
        """Raise InputError unless the load's year can be simulated."""

    # Heat

    @property
    @abstractmethod
    def heat_needed(self) -> float:
        """The heat that its heater makes with no solar."""

    @property
    @abstractmethod
    def solar_heat(self) -> float:
        """The part of ``heat_needed`` that the heater need not make with solar."""

    @property
    def counted_heat(self) -> float:
        """The solar heat less the safety margin, on which money and CO₂ are counted."""
        return self.solar_heat * (1 - self.project.money.yield_margin)

    @abstractmethod
    def columns(self, hourly: bool) -> Mapping[str, Array]:
        """Return its columns of the heat balance, by month or by hour.

        Columns of the same name are added up over a project's loads.
        """

    # Fuel and benefit

    @property
    def heater(self) -> Backup:
        """The heater that makes the rest of its heat."""
        return self.project.heater

    @property
    def saves_fuel(self) -> bool:
        """Whether solar heat saves fuel here. If not, the benefit is comfort alone."""
        return True

    @property
    def has_own_fuel_price(self) -> bool:
        """Whether its fuel has a price of its own, which the key ``fuel_price`` does not move."""
        return False

    @property
    def measure(self) -> str:
        """The output that measures its benefit."""
        return "npv"

    @property
    def fuel_saved(self) -> float:
        """The kWh of fuel that its heater need not buy."""
        return self.counted_heat / self.heater.efficiency

    # The solar circuit. Where loads share one, the first of them reports it.

    @property
    def pump_kwh(self) -> float:
        """The electricity for pumping its solar heat."""
        return 0.0

    @property
    def collected_heat(self) -> float:
        """The heat that the collectors put into its circuit."""
        return 0.0

    @property
    def unexplained_heat(self) -> float:
        """The error in its circuit's energy balance, which should be next to 0."""
        return 0.0

    @property
    def stagnation_hours(self) -> float:
        """The hours a year that it adds to the field's stagnation, or takes off if negative."""
        return 0.0

    @property
    def spare_heat(self) -> tuple[Array, Array] | None:
        """What it takes from the project's field in each month: kWh, and hours of stagnation.

        It is None for a load that takes its heat from the tank.
        """
        return None

    @property
    def shared_tank(self) -> TankSystem | None:
        """The tank as it runs if this load takes the field before the tank is full, or else None."""
        return None

    # Equipment

    @property
    def own_area(self) -> float:
        """The m² of collectors that serve this load alone, beside the project's field."""
        return 0.0

    @property
    def own_price(self) -> float:
        """The price of those collectors."""
        return 0.0

    @property
    def usual_price(self) -> float:
        """Roughly what its equipment costs in euros. This judges a price and never gives one."""
        return 0.0

    @property
    def missing_price_key(self) -> str:
        """The key that must price its equipment if no whole price is given, or else ""."""
        return ""

    # Inputs

    def why_unused(self, name: str) -> str:
        """Return the reason why this load leaves a key with no effect, or else ""."""
        return ""

    @property
    def weather_doubts(self) -> Mapping[str, float]:
        """How far each way the weather keys that only this load reads may be wrong."""
        return {}


class MainLoad(Load):
    """The load that the project's own field of collectors is sized for, and serves first."""

    has_tank: ClassVar[bool]
    ignored_keys: ClassVar[frozenset[str]] = frozenset()  # that such a project never reads

    def settings(self) -> Settings:
        """Return the keys that the project reads: those given, over any defaults of this load."""
        return self.project.given

    @property
    @abstractmethod
    def usual_area(self) -> float:
        """The m² of collectors that a rule of thumb gives it."""

    @property
    def tank_volume(self) -> float:
        """The litres of its solar tank."""
        return self.project.tank.tank_volume if self.has_tank else 0.0
