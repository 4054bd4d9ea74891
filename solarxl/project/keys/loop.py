"""The keys of the loop between the collectors and the tank."""

from solarxl.engine.loop import fluid_heat
from solarxl.project.keys.declare import DEFAULT, Group, Rule, When, key, names, resolved
from solarxl.project.keys.unused import FCHART, NO_SYSTEM, THERMOSIPHON
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity

_DIFFERENCE = Quantity("K", 0, 30)
_CHARGING = names(
    "coil", "stratified", mixed="coil", stratifying="stratified", layered="stratified"
)
_MOST_TURNOVERS = 5.0  # times an hour that the loop may move the water below any heater
_MIXED = When(
    f"the tank is mixed, as it has one layer or the loop turns it over {_MOST_TURNOVERS:g} times an hour",
    lambda p: p.loop.mixes_tank,
)


class Loop(Group, unused=(NO_SYSTEM,)):
    """The keys for the collector loop: its fluid, pipes, pump and controller."""

    circulation: str = key(
        "Circulation",
        "A thermosiphon is approximate: no pump or controller, tank outdoors",
        default="pumped",
        options=names("pumped", "thermosiphon", thermosyphon="thermosiphon"),
    )
    flow: float = key(
        "Loop flow",
        "Flow in the collector loop",
        q.LOOP_FLOW,
        Rule("50; 25 for a thermosiphon", lambda p: 50.0 if p.loop.pumped else 25.0),
    )
    glycol: float = key(
        "Glycol share",
        "Propylene glycol in the loop, by mass",
        Quantity("fraction", 0, 0.6, hint=q.SHARE.hint),
        0.4,
    )
    hx_effectiveness: float = key(
        "Exchanger effectiveness",
        "Of the heat exchanger; 1 for none",
        Quantity("fraction", 0.05, 1, hint=q.SHARE.hint),
        0.75,
    )
    pipe_length: float = key(
        "Pipe length",
        "Flow and return together, outdoors",
        Quantity("m", 0, 1e5),
        Rule(
            "10 + 0.5 for each m²; 4 for a thermosiphon",
            lambda p: 10 + 0.5 * p.collector.area if p.loop.pumped else 4.0,
        ),
        unused=(
            When(
                "pipe_loss is 0",
                lambda p: p.loop.pipe_length and not (p.loop.pipe_loss or p.loop.pipe_capacity),
            ),
        ),
    )
    pipe_loss: float = key(
        "Pipe heat loss",
        "Of insulated pipe",
        Quantity("W/(m K)", 0, 10),
        0.25,
        unused=(When("pipe_length is 0", lambda p: not p.loop.pipe_length),),
    )
    pump_power: float = key(
        "Pump power",
        "While the pump runs",
        Quantity("W", 0, 1e7),
        Rule("25 + 3 for each m²", lambda p: 25 + 3 * p.collector.area),
        unused=(THERMOSIPHON,),
    )
    start_difference: float = key(
        "Pump starts at",
        "The pump starts with the collector this far above the tank",
        _DIFFERENCE,
        6.0,
        unused=(THERMOSIPHON, FCHART),
    )
    stop_difference: float = key(
        "Pump stops at",
        "The pump stops with the collector this far above the tank",
        _DIFFERENCE,
        2.0,
        unused=(THERMOSIPHON, FCHART),
    )
    charging: str = key(
        "Charging of the tank",
        "A coil heats it from the bottom; stratified returns the heat to the layer that fits, which "
        "rewards a low flow",
        default="coil",
        options=_CHARGING,
        unused=(FCHART, _MIXED),
    )
    heat_capacity: float = key(
        "Heat capacity of the collector",
        "a5 or C on its certificate (ISO 9806), mostly 5 to 15, for the same area as eta0",
        Quantity("kJ/(m² K)", 0, 200, hint="it is in kJ, not J, and for each m²"),
        0.0,
        unused=(FCHART,),
    )
    pipe_capacity: float = key(
        "Heat capacity of the pipes",
        "With their fluid, for each m of pipe_length",
        Quantity("kJ/(m K)", 0, 500, hint="it is in kJ, not J"),
        Rule(
            "1, as for 18 mm copper, with a heat_capacity; else 0",
            lambda p: 1.0 if p.loop.heat_capacity else 0.0,
            DEFAULT,
        ),
        unused=(FCHART, When("pipe_length is 0", lambda p: not p.loop.pipe_length)),
    )

    @property
    def stratifies(self) -> bool:
        """Whether the loop returns its heat to the layer of the tank that fits."""
        return self.charging == "stratified" and not self.mixes_tank

    @property
    def mixes_tank(self) -> bool:
        """Whether the tank is mixed, as the flow is high or it is given one layer and no heater."""
        tank = self.project.tank
        heated = tank.backup_share if tank.backup == "in_tank" else 0.0
        solar_volume = tank.tank_volume * max(1 - heated, 0.02)
        stirred = self.flow * self.project.collector.area > _MOST_TURNOVERS * solar_volume
        return stirred or (self.project.given.get("tank_layers") == 1 and not heated)

    @resolved
    def pumped(self) -> bool:
        """Whether a pump drives the loop. If not, it is a thermosiphon."""
        return self.circulation == "pumped"

    @property
    def capacity_rate(self) -> float:
        """The flow times the fluid's heat capacity, in W/K for each m² of collector."""
        return self.flow * fluid_heat(self.glycol)

    @property
    def running_power(self) -> float:
        """The watts of electricity that the loop takes while it runs."""
        return self.pump_power if self.pumped else 0.0
