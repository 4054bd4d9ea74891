"""What each option changes in a year's energy, against keeping the present heater.

An option is a sum of steps. A pairing is the heat pump, and then what the sun adds to it.
"""

from typing import NamedTuple

import numpy as np

from solarxl.analysis.rivals import heat_pump as duty
from solarxl.analysis.rivals import pv, tariff_bills
from solarxl.analysis.rivals.heat_pump import Duty
from solarxl.analysis.rivals.tariff_bills import Saved, Use
from solarxl.errors import NUM, InputError
from solarxl.project.appraisal import Appraisal
from solarxl.project.project import Project
from solarxl.project.simulation import present_heater, tank_year

SOLAR, HEAT_PUMP, PV = "solar_thermal", "heat_pump", "pv"
TIMING = "timing"  # of a heat pump to PV that is owned, which costs nothing

_MOST_TANKFULS = 50  # drawn in a day


class Step(NamedTuple):
    """One purchase, and the kWh that it changes in the first year."""

    bought: str
    heat_saved: float  # that the present heater need not make
    power_saved: float = 0.0  # of the new heat pump's electricity; below 0 for the heat pump itself
    exported: float = 0.0  # below 0 where PV that is owned exports less
    pumping: float = 0.0
    on_tariff: Saved = Saved()


class EnergyComparison(NamedTuple):
    options: dict[str, tuple[Step, ...]]
    load: float
    heat_pump: Duty  # on its own
    pv_made: float
    exported: float  # by PV that is owned, if nothing is bought


def study(project: Project, appraisal: Appraisal) -> EnergyComparison:
    _refuse_slips(project)
    heat, sun = (
        tank_year.hourly_heat(project.tank_system, project.tank.standby_loss),
        pv.on_offer(project),
    )
    load, counted = float(appraisal.heat_needed[0]), 1 - project.money.yield_margin
    owned = float(sun.sum()) if project.rivals.pv_owned else 0.0
    left_to_heater, alone = not project.rivals.heats_rooms, duty.alone(project, heat)
    hours = tank_year.heater_hours(project.tank_system)
    kept = Use(
        hours.before + present_heater.standing(project.tank_system, project.tank.standby_loss)
    )
    with_pump = Use(left_to_heater * heat.space, alone.hours)

    def step(bought: str, before: Use, after: Use, spare: float = 0.0) -> Step:
        """The sun's part is cut by yield_margin. ``spare`` is the change in the exports."""
        if bought != HEAT_PUMP:
            after = before.towards(after, counted)
        heat_saved, power_saved, pump = (
            float(np.sum(a - b)) for a, b in zip(before, after, strict=True)
        )
        money = tariff_bills.saved(project, before, after) if project.tariff.given_as else Saved()
        return Step(bought, heat_saved, power_saved, counted * round(spare, 6), -pump, money)

    solar = Step(SOLAR, float(appraisal.counted_heat[0]), pumping=float(appraisal.pump_kwh[0]))
    pump = step(HEAT_PUMP, kept, with_pump)
    with_solar = Use(
        left_to_heater * (heat.space - heat.solar_space),
        duty.after_solar(project, heat).hours,
        hours.pump_hours * project.loop.running_power / 1000,
    )
    bought, spare = duty.power_bought(project, alone, sun)
    added_pv = step(
        TIMING if project.rivals.pv_owned else PV,
        with_pump,
        with_pump._replace(power=bought),
        spare - owned,
    )
    if project.heater.fuel == "heat_pump":
        bought, spare = duty.power_bought(project, duty.present(project, heat), sun)
        with_pv = Use(bought * project.heater.efficiency)
    else:
        spared, spare = pv.into_tank(project, sun)
        with_pv = Use(kept.heat - spared)
    options = {
        "keep": (),
        SOLAR: (solar,),
        HEAT_PUMP: (pump,),
        PV: (step(PV, kept, with_pv, spare - owned),),
        "solar_and_heat_pump": (pump, step(SOLAR, with_pump, with_solar)),
        "pv_and_heat_pump": (pump, added_pv),
    }
    return EnergyComparison(
        options, load, alone, float(project.rivals.pv_hours.sum()), counted * owned
    )


def _refuse_slips(project: Project) -> None:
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
