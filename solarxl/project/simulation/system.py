"""What the simulation takes."""

from typing import NamedTuple

from solarxl.engine.optics import Optics
from solarxl.engine.plant import Plant
from solarxl.engine.timer import Timer
from solarxl.project.simulation.sunlight import Planes, Sunshine, scale_to
from solarxl.project.simulation.water import DrawPattern
from solarxl.weather.sources import Source


class OptionalParts(NamedTuple):
    """What a plant does beyond preheating the taps' water. A part at 0 is absent."""

    backup_share: float = 0.0
    recirculation_loss: float = 0.0
    space_heat: float = 0.0
    heating_temp: float = 0.0
    heating_limit: float = 0.0
    disinfection_temp: float = 0.0
    disinfection_days: int = 1
    stratified_flow: float = 0.0
    heat_capacity: float = 0.0


class PresentHeater(NamedTuple):
    """The heater and cylinder that are there already. The last two matter only with a timer."""

    replaced_loss: float = 0.0
    timer: Timer | None = None
    volume: float = 0.0
    standby_loss: float = 0.0


PLAIN, BARE_HEATER = OptionalParts(), PresentHeater()


class TankSystem(NamedTuple):
    """All that a simulation depends on, and no price: the key of the result cache."""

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
    sunshine: Sunshine = Sunshine()  # whose level is in plant.optical already

    @property
    def light_scale(self) -> float:
        return scale_to(self.plane_irradiation, self.source, self.planes, self.optics)
