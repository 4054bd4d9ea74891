"""Build the description of a solar tank that the simulation takes, from a project's keys."""

import math
from typing import TYPE_CHECKING, Any

from solarxl.engine.loop import resistance
from solarxl.engine.plant import Plant
from solarxl.errors import NUM, InputError
from solarxl.project.simulation.system import (
    BARE_HEATER,
    PLAIN,
    OptionalParts,
    PresentHeater,
    TankSystem,
)
from solarxl.project.simulation.water import heating_shape

if TYPE_CHECKING:
    from solarxl.project.project import Project

_MOST_TURNOVERS = 2000  # tanks drawn in a day


def build(project: "Project") -> TankSystem:
    """Return all that the tank's year depends on, or raise InputError if it cannot be simulated."""
    for load in project.loads:
        if shared := load.shared_tank:
            return shared
    return build_alone(project)


def build_alone(project: "Project") -> TankSystem:
    """Return the tank as it would run if no other load took the field from it."""
    source, planes = project.site.source, project.roof.planes
    _validate(project)
    return TankSystem(
        source,
        planes,
        project.collector.optics,
        project.demand.habits,
        _plant(project),
        project.collector.area,
        project.roof.plane_irradiation,
        project.model.method,
        _optional_parts(project),
        _present_heater(project),
        project.roof.sunshine,
    )


def _optional_parts(project: "Project") -> OptionalParts:
    tank, demand, loop = project.tank, project.demand, project.loop
    parts: dict[str, Any] = {}
    if tank.backup == "in_tank":
        parts["backup_share"] = tank.backup_share
    if demand.recirculation_loss:
        parts["recirculation_loss"] = demand.recirculation_loss
    if demand.space_heat:
        # This raises InputError for a site that is never cold enough to need heating.
        heating_shape(project.site.source, demand.habits, demand.heating_limit)
        parts["space_heat"] = demand.space_heat
        parts.update(heating_temp=demand.heating_temp, heating_limit=demand.heating_limit)
    if tank.is_disinfected:
        parts["disinfection_temp"] = tank.disinfection_temp
        parts["disinfection_days"] = int(tank.disinfection_days)
    if loop.stratifies:
        parts["stratified_flow"] = loop.capacity_rate * project.collector.area
    if loop.heat_capacity or loop.pipe_capacity:
        held = loop.heat_capacity * project.collector.area + loop.pipe_capacity * loop.pipe_length
        parts["heat_capacity"] = held / 3.6  # from kJ/K to Wh/K
    return OptionalParts(**parts) if parts else PLAIN


def _present_heater(project: "Project") -> PresentHeater:
    tank = project.tank
    if tank.timer:
        return PresentHeater(tank.replaced_loss, tank.timer, tank.present_volume, tank.standby_loss)
    return PresentHeater(tank.replaced_loss) if tank.replaced_loss else BARE_HEATER


def _validate(project: "Project") -> None:
    """Raise InputError for keys that cannot be used together, or that are surely mistyped."""
    daily = project.demand.daily_volume
    _ = project.demand.water  # reading it checks set_temp
    area, tank = project.collector.area, project.tank.tank_volume
    if area and daily > _MOST_TURNOVERS * tank:
        raise InputError(
            f"`tank_volume` is {tank:g} litres for {daily:g} litres a day, past the "
            f"limit of {_MOST_TURNOVERS:,} tanks a day: check both.",
            NUM,
        )
    if area > 100 * tank:
        raise InputError(f"`tank_volume` is {tank:g} for {area:g} m²: give it in litres.", NUM)
    if project.tank.is_disinfected and project.tank.disinfection_temp > project.tank.tank_max_temp:
        raise InputError("`disinfection_temp` is above `tank_max_temp`: lower it.", NUM)
    if project.loop.stop_difference > project.loop.start_difference:
        raise InputError("`stop_difference` is above `start_difference`: swap them.", NUM)


def _plant(project: "Project") -> Plant:
    """Return the figures of the collectors, loop and tank as the time loop takes them."""
    collector, loop, tank, demand = project.collector, project.loop, project.tank, project.demand
    area, (eta0, a1) = max(collector.area, 1e-9), collector.curve
    pipes, capacity_rate = loop.pipe_length * loop.pipe_loss, loop.capacity_rate
    loss = area * a1 + pipes
    start_difference = stop_power = 0.0  # a thermosiphon has no controller
    if loop.pumped:
        start_difference = loop.start_difference
        stop_power = loop.stop_difference * loop.hx_effectiveness * capacity_rate * area
    return Plant(
        optical=area * eta0 * project.roof.sunshine.level,
        loss=loss,
        loss2=area * collector.a2,
        pipe_loss=pipes,
        resistance=resistance(loss, capacity_rate * area, loop.hx_effectiveness),
        start_difference=start_difference,
        stop_power=max(stop_power, 1e-9),
        tank_volume=tank.tank_volume,
        layers=tank.tank_layers,
        tank_loss=tank.tank_ua,
        max_temp=tank.tank_max_temp,
        room_temp=math.nan if tank.room_temp is None else tank.room_temp,
        set_temp=demand.set_temp,
        daily_volume=demand.daily_volume * demand.demand_factor,
    )
