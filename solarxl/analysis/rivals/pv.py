"""Simulate PV on the collectors' roof, which heats a tank through an element."""

import numpy as np

from solarxl.engine import Array, plant
from solarxl.engine.plant import Plant
from solarxl.project.keys.tank import LAYERS
from solarxl.project.project import Project
from solarxl.project.simulation import tank_year


def available(project: Project) -> Array:
    """Return the PV's kWh in each hour, less what the building takes of PV that it owns."""
    made = project.rivals.pv_hours
    return np.maximum(made - project.tariff.other_hours, 0) if project.tariff.shares_pv else made


def _tank(project: Project) -> tuple[float, float]:
    """Return the tank's litres and W/K. A cylinder kept for collectors is kept for PV too."""
    if project.tank.is_kept:
        return float(project.tank.tank_volume), project.tank.tank_ua
    return float(project.rivals.rival_tank_volume), project.rivals.rival_tank_ua


def into_tank(project: Project, power: Array) -> tuple[Array, float]:
    """Return the heat that the present heater is spared in each hour, and the PV left over.

    The element is at the foot of a tank that is plumbed as the solar one would be. To the time
    loop it is a collector of 1 m² that loses nothing, in as many W/m² as the PV gives watts.
    """
    system, rivals = project.tank_system, project.rivals
    volume, loss = _tank(project)
    tank = Plant(
        optical=1.0,
        loss=0.0,
        loss2=0.0,
        pipe_loss=0.0,
        resistance=0.0,
        start_difference=0.0,
        stop_power=1e-9,
        tank_volume=volume,
        layers=float(project.given.get("tank_layers", LAYERS)),
        tank_loss=loss,
        max_temp=rivals.pv_max_temp,
        room_temp=rivals.room_temp,
        set_temp=system.plant.set_temp,
        daily_volume=system.plant.daily_volume,
    )
    out = tank_year.run_tank(system, tank, 1000 * power, len(power))
    return out[:, plant.SOLAR], max(float(power.sum() - out[:, plant.COLLECTED].sum()), 0.0)
