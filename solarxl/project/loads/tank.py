"""The loads that draw on the solar tank: hot water, its circulation loop, and space heating.

One simulation, ``project.tank_year``, serves all three. Hot water reports the circuit that they
share, and takes the heater's standing losses as part of its own heat.
"""

from __future__ import annotations

from typing import ClassVar

from solarxl.engine import Array, plant
from solarxl.engine.calendar import monthly_sums
from solarxl.engine.demand import RULE_YIELD
from solarxl.project.loads.base import Load, MainLoad
from solarxl.project.simulation import present_heater


class HotWater(MainLoad):
    """The water that is drawn at the taps."""

    name, key, has_tank = "water", "people", True

    def validate(self) -> None:
        _ = self.project.tank_system.light_scale

    @property
    def usual_area(self) -> float:
        return self.project.demand.yearly_heat / RULE_YIELD

    @property
    def usual_price(self) -> float:
        return self.project.price.by_model

    @property
    def heat_needed(self) -> float:
        totals = self.project.tank_year.totals
        others = totals[plant.RECIRCULATION_LOAD] + totals[plant.SPACE_LOAD]
        return totals[plant.LOAD] - others + self.project.tank.yearly_standby

    @property
    def solar_heat(self) -> float:
        totals = self.project.tank_year.totals
        return totals[plant.SOLAR] - totals[plant.RECIRCULATION_SOLAR] - totals[plant.SPACE_SOLAR]

    @property
    def pump_kwh(self) -> float:
        hours = self.project.tank_year.totals[plant.PUMP_HOURS]
        return hours * self.project.loop.running_power / 1000

    @property
    def collected_heat(self) -> float:
        return self.project.tank_year.totals[plant.COLLECTED]

    @property
    def unexplained_heat(self) -> float:
        totals = self.project.tank_year.totals
        uses = plant.SOLAR, plant.PIPE_LOSS, plant.TANK_LOSS, plant.STORED
        used = sum(totals[use] for use in uses) - totals[plant.CREDIT]
        return abs(totals[plant.COLLECTED] - used)

    @property
    def stagnation_hours(self) -> float:
        return self.project.tank_year.totals[plant.STAGNATION]

    def columns(self, hourly: bool) -> dict[str, Array]:
        project = self.project
        system = project.tank_system
        out = (project.tank_hours if hourly else project.tank_year).monthly
        standby = present_heater.standing_loss_by_hour(system, project.tank.standby_loss)
        needed = out[:, plant.LOAD] + (standby if hourly else monthly_sums(standby))
        solar = out[:, plant.SOLAR]
        columns = {
            "load_kwh": needed - out[:, plant.RECIRCULATION_LOAD] - out[:, plant.SPACE_LOAD],
            "solar_kwh": solar - out[:, plant.RECIRCULATION_SOLAR] - out[:, plant.SPACE_SOLAR],
            "pump_kwh": out[:, plant.PUMP_HOURS] * project.loop.running_power / 1000,
        }
        if system.method == "hourly":
            columns["collected_kwh"] = out[:, plant.COLLECTED]
            columns["pipe_loss_kwh"] = out[:, plant.PIPE_LOSS]
            columns["tank_loss_kwh"] = out[:, plant.TANK_LOSS]
            columns["stagnation_hours"] = out[:, plant.STAGNATION]
        if hourly:
            columns["tank_top_temp"] = out[:, plant.TOP_TEMP]
            columns["tank_bottom_temp"] = out[:, plant.BOTTOM_TEMP]
        if system.additions.space_heat:  # only then does it differ from the tank's whole load
            columns["water_load_kwh"] = needed - out[:, plant.SPACE_LOAD]
            columns["water_solar_kwh"] = solar - out[:, plant.SPACE_SOLAR]
        if system.present.timer:
            columns["unmet_kwh"] = out[:, plant.UNMET]
            columns["unmet_before_kwh"] = out[:, plant.UNMET_BEFORE]
        return columns


class _TankCircuit(Load):
    """A circuit that takes heat from the tank, and has two columns in the tank's results."""

    needed_column: ClassVar[int]
    solar_column: ClassVar[int]

    def validate(self) -> None:
        """Do nothing, as the hot water validates the tank that they share."""

    @property
    def heat_needed(self) -> float:
        return self.project.tank_year.totals[self.needed_column]

    @property
    def solar_heat(self) -> float:
        return self.project.tank_year.totals[self.solar_column]

    def columns(self, hourly: bool) -> dict[str, Array]:
        out = (self.project.tank_hours if hourly else self.project.tank_year).monthly
        shared = {"load_kwh": out[:, self.needed_column], "solar_kwh": out[:, self.solar_column]}
        return shared | {f"{self.name}_{name}": values for name, values in shared.items()}


class Circulation(_TankCircuit):
    """The loss of the loop that keeps hot water ready at the taps."""

    name, key = "recirculation", "recirculation_loss"
    needed_column, solar_column = plant.RECIRCULATION_LOAD, plant.RECIRCULATION_SOLAR


class SpaceHeating(_TankCircuit):
    """The heat for the rooms."""

    name, key = "space", "space_heat"
    needed_column, solar_column = plant.SPACE_LOAD, plant.SPACE_SOLAR
