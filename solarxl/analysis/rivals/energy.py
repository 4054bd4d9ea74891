"""Work out what each option changes in a year's energy, against keeping the present heater.

An option is a sum of steps. A pairing is the heat pump, and then what the sun adds to it.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solarxl.analysis.rivals import heat_pump, pv, tariff_bills
from solarxl.analysis.rivals.heat_pump import Duty
from solarxl.analysis.rivals.tariff_bills import HourlyUse, TariffSaving
from solarxl.engine import Array
from solarxl.errors import NUM, InputError
from solarxl.project.loads.base import Backup
from solarxl.project.project import Project
from solarxl.project.simulation import present_heater, tank_year

SOLAR, HEAT_PUMP, PV = "solar_thermal", "heat_pump", "pv"
TIMING = "timing"  # running a heat pump when PV that is owned has power, which costs nothing

_MOST_TANKFULS = 50  # drawn in a day


class Step(NamedTuple):
    """One purchase, and the kWh that it changes in the first year."""

    bought: str
    heat_saved: float  # that the present heater need not make
    power_saved: float = 0.0  # of the new heat pump's electricity; below 0 for the heat pump itself
    exported: float = 0.0  # below 0 where PV that is owned exports less
    pumping: float = 0.0
    on_tariff: TariffSaving = TariffSaving()


class EnergyUse(NamedTuple):
    """The energy that is bought and exported in a year with an option, and the CO₂ avoided."""

    bought_kwh: float = 0.0  # fuel and electricity together
    fuel_kwh: float = 0.0
    electricity_kwh: float = 0.0
    exported_kwh: float = 0.0
    co2_kg: float = 0.0

    @classmethod
    def of_load(
        cls, project: Project, heater: Backup, needed: float, saved: float, power: float
    ) -> "EnergyUse":
        """Return the use when a heater is spared ``saved`` kWh of heat, for ``power`` kWh more."""
        for_heater = max(needed - saved, 0.0) / heater.efficiency
        avoided = saved / heater.efficiency * heater.co2_factor
        return cls(
            bought_kwh=for_heater + power,
            fuel_kwh=0.0 if heater.kind.electric else for_heater,
            electricity_kwh=power + for_heater if heater.kind.electric else power,
            co2_kg=avoided - power * project.heater.power_co2,
        )

    def plus(self, other: "EnergyUse") -> "EnergyUse":
        """Return the use of two loads together."""
        return EnergyUse(*(a + b for a, b in zip(self, other, strict=True)))


class EnergyComparison(NamedTuple):
    """The steps of each option for a project's hot water. Energy is in kWh a year."""

    project: Project
    options: dict[str, tuple[Step, ...]]
    heat_needed: float
    heat_pump: Duty  # on its own
    pv_made: float
    exported: float  # by PV that is owned, if nothing is bought

    def use(self, steps: Sequence[Step]) -> EnergyUse:
        """Return the energy that is bought and exported after these steps."""
        saved = sum(step.heat_saved for step in steps)
        power = math.fsum(step.pumping - step.power_saved for step in steps)
        exported = self.exported + math.fsum(step.exported for step in steps)
        use = EnergyUse.of_load(self.project, self.project.heater, self.heat_needed, saved, power)
        return use._replace(exported_kwh=max(exported, 0.0))


def compare(project: Project) -> EnergyComparison:
    """Return the energy of each option for a project whose loads all draw on the tank."""
    _refuse_slips(project)
    system, rivals = project.tank_system, project.rivals
    heat, pv_power = tank_year.hourly_heat(system, project.tank.standby_loss), pv.available(project)
    counted = 1 - project.money.yield_margin
    exported_now = float(pv_power.sum()) if rivals.pv_owned else 0.0

    def step(bought: str, before: HourlyUse, after: HourlyUse, exported: float = 0.0) -> Step:
        """Return the step from one use to another. The sun's part is cut by yield_margin."""
        if bought != HEAT_PUMP:
            after = before.towards(after, counted)
        heat_saved, power_saved, pumping_saved = (
            float(np.sum(a - b)) for a, b in zip(before, after, strict=True)
        )
        on_tariff = tariff_bills.saving(project, before, after)
        exported = counted * round(exported, 6)
        return Step(bought, heat_saved, power_saved, exported, -pumping_saved, on_tariff)

    def left_to_heater(space_heat: Array) -> Array:
        return np.zeros_like(space_heat) if rivals.heats_rooms else space_heat

    hours = tank_year.heater_hours(system)
    as_now = HourlyUse(
        hours.before + present_heater.standing_loss_by_hour(system, project.tank.standby_loss)
    )
    duty = heat_pump.duty_alone(project, heat)
    with_heat_pump = HourlyUse(left_to_heater(heat.space), duty.hourly_power)
    with_both = HourlyUse(
        left_to_heater(heat.space - heat.solar_space),
        heat_pump.duty_after_solar(project, heat).hourly_power,
        hours.pump_hours * project.loop.running_power / 1000,
    )
    buy_heat_pump = step(HEAT_PUMP, as_now, with_heat_pump)

    bought, left_over = heat_pump.power_bought(project, duty, pv_power)
    add_pv = step(
        TIMING if rivals.pv_owned else PV,
        with_heat_pump,
        with_heat_pump._replace(power=bought),
        left_over - exported_now,
    )

    if project.heater.fuel == "heat_pump":
        present = heat_pump.present_duty(project, heat)
        bought, left_over = heat_pump.power_bought(project, present, pv_power)
        with_pv = HourlyUse(bought * project.heater.efficiency)
    else:
        spared, left_over = pv.into_tank(project, pv_power)
        with_pv = HourlyUse(as_now.heat - spared)

    solar_heat = float(project.appraisal.counted_heat[0])
    options = {
        "keep": (),
        SOLAR: (Step(SOLAR, solar_heat, pumping=project.result("pump_kwh")),),
        HEAT_PUMP: (buy_heat_pump,),
        PV: (step(PV, as_now, with_pv, left_over - exported_now),),
        "solar_and_heat_pump": (buy_heat_pump, step(SOLAR, with_heat_pump, with_both)),
        "pv_and_heat_pump": (buy_heat_pump, add_pv),
    }
    needed, pv_made = project.result("load_kwh"), float(rivals.pv_hours.sum())
    return EnergyComparison(project, options, needed, duty, pv_made, counted * exported_now)


def _refuse_slips(project: Project) -> None:
    """Raise InputError for keys of a heat pump that cannot be meant."""
    rivals, daily = project.rivals, project.demand.daily_volume
    if daily > _MOST_TANKFULS * rivals.rival_tank_volume:
        raise InputError(
            f"`rival_tank_volume` is {rivals.rival_tank_volume:g} for {daily:g} litres a day: give "
            "it in litres.",
            NUM,
        )
    if rivals.heats_rooms and rivals.heat_pump_place == "indoors":
        raise InputError(
            "`heat_pump_place` is indoors, but a heat pump cannot heat the rooms from their own air: "
            "set it to ducted, or heat_pump_serves to water.",
            NUM,
        )
