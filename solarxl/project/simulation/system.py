"""The description of a solar tank and its field that the simulation takes."""

from collections.abc import Hashable
from typing import NamedTuple, Protocol

from solarxl.engine import Array
from solarxl.engine.optics import Optics
from solarxl.engine.plant import Plant
from solarxl.engine.timer import Timer
from solarxl.project.simulation.sunlight import Planes, Sunshine, scale_to
from solarxl.project.simulation.water import DrawPattern
from solarxl.weather.sources import Source


class Diversion(Hashable, Protocol):
    """A load that takes the field before the tank is full. It is hashable, as caches hold it."""

    def tank_limits(self) -> Array:
        """Return the °C to which the field charges the tank in each hour of the year."""


class OptionalParts(NamedTuple):
    """The parts of a plant that do more than preheat the taps' water. Each is absent by default."""

    backup_share: float = 0.0
    recirculation_loss: float = 0.0
    space_heat: float = 0.0
    heating_temp: float = 0.0
    heating_limit: float = 0.0
    disinfection_temp: float = 0.0
    disinfection_days: int = 1
    stratified_flow: float = 0.0
    heat_capacity: float = 0.0
    diversion: Diversion | None = None


class PresentHeater(NamedTuple):
    """The heater and cylinder that are there already.

    ``volume`` and ``standby_loss`` matter only with a timer.
    """

    replaced_loss: float = 0.0
    timer: Timer | None = None
    volume: float = 0.0
    standby_loss: float = 0.0


PLAIN, BARE_HEATER = OptionalParts(), PresentHeater()


class TankSystem(NamedTuple):
    """All that a solar tank's year depends on. It holds no price, as it is the key of the cache."""

    source: Source
    planes: Planes
    optics: Optics
    habits: DrawPattern
    plant: Plant
    area: float
    plane_irradiation: float | None
    method: str
    additions: OptionalParts
    present: PresentHeater = BARE_HEATER
    sunshine: Sunshine = Sunshine()  # its yearly factor is in plant.optical already

    @property
    def light_scale(self) -> float:
        """The factor that brings the weather to ``plane_irradiation``, or 1 if that is not known."""
        return scale_to(self.plane_irradiation, self.source, self.planes, self.optics)
