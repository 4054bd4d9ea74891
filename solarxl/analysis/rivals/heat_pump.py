"""Simulate a heat pump's year: alone, after solar thermal, or with PV to run on."""

from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, heatpump
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.heatpump import DEAD_BAND, HeatPump, Input
from solarxl.project.project import Project
from solarxl.project.simulation.present_heater import deferred, standing_loss_by_hour
from solarxl.project.simulation.tank_year import HourlyHeat
from solarxl.weather import sources

_KEPT_FOR_PV = 0.5  # the share of the tank that waits for PV; the rest is always hot
_HOURS_TO_HEAT = 6.0  # to heat a whole tank, which sets how much PV the compressor can take


class Duty(NamedTuple):
    """The heat that a heat pump makes and the electricity that it needs, in kWh for each hour."""

    water: Array  # heat that the tank can hold ready
    water_rate: Array  # electricity for a kWh of that
    rooms: Array  # heat
    rooms_power: Array  # electricity for that
    element: float = 0.0  # the year's electricity for the resistance heater

    @property
    def hourly_power(self) -> Array:
        """The electricity for the water and the rooms in each hour."""
        return self.water * self.water_rate + self.rooms_power

    @property
    def power(self) -> float:
        """The year's electricity."""
        return float(self.water @ self.water_rate + self.rooms_power.sum())


def duty_alone(project: Project, heat: HourlyHeat) -> Duty:
    """Return the duty of a new heat pump with no solar."""
    return _duty(project, heat.taps, _standby(project, heat), heat.recirculation, heat.space, 0.0)


def duty_after_solar(project: Project, heat: HourlyHeat) -> Duty:
    """Return the duty of a new heat pump as the backup, for water that the sun has warmed."""
    system = project.tank_system
    in_solar_tank = system.additions.backup_share and system.area and system.method == "hourly"
    standby = heat.standby if in_solar_tank else _standby(project, heat)
    return _duty(
        project,
        heat.taps - heat.solar_taps,
        standby,
        heat.recirculation - heat.solar_recirculation,
        heat.space - heat.solar_space,
        _daily_share(heat.solar_taps, heat.taps),
    )


def present_duty(project: Project, heat: HourlyHeat) -> Duty:
    """Return the duty of the present heat pump, with heater_efficiency as its COP in every hour."""
    rate = np.full(len(heat.taps), 1 / project.heater.efficiency)
    stored = deferred(project.tank_system, heat.taps + heat.standby)
    water = (
        stored
        + standing_loss_by_hour(project.tank_system, project.tank.replaced_loss)
        + heat.recirculation
    )
    return Duty(water, rate, heat.space, heat.space * rate)


def power_bought(project: Project, duty: Duty, pv: Array) -> tuple[Array, float]:
    """Return the kWh bought in each hour and the PV left over, if PV heats the tank ahead."""
    rise = project.demand.set_temp - project.demand.water.mean_mains
    tankful = project.rivals.rival_tank_volume * WATER_HEAT * rise
    offered = np.maximum(pv - duty.rooms_power, 0) / duty.water_rate
    surplus = np.minimum(offered - duty.water, tankful / _HOURS_TO_HEAT)
    made = duty.water + heatpump.stored_ahead(surplus, _KEPT_FOR_PV * tankful)
    short = made * duty.water_rate + duty.rooms_power - pv
    return np.maximum(short, 0), float(np.maximum(-short, 0).sum())


def _duty(
    project: Project,
    taps: Array,
    standby: Array,
    circulated: Array,
    rooms: Array,
    preheated: Array | float,
) -> Duty:
    """Return the duty of a new heat pump that makes this heat in each hour.

    ``preheated`` is how far the taps' water has come from the mains towards set_temp. The heat
    pump keeps to the present heater's timer, and makes all the heat, however small its tank.
    """
    rivals, hot, flow = project.rivals, project.demand.set_temp, project.demand.heating_temp
    pump, mains = _rated_heat_pump(project), np.repeat(project.demand.water.mains, 24)
    air = _air(project, indoors=rivals.heat_pump_place == "indoors")
    drawn = heatpump.input_for_a_kwh(pump, air, mains + preheated * (hot - mains), hot)
    held = heatpump.input_for_a_kwh(pump, air, hot - DEAD_BAND, hot)
    water = deferred(project.tank_system, taps + standby) + circulated
    usual = _mixed(drawn, held, _daily_share(standby + circulated, taps + standby + circulated))
    rate, element = _with_disinfection(project, usual, air, water)
    if not rivals.heats_rooms:
        rooms = np.zeros_like(rooms)
    heating = heatpump.input_for_a_kwh(pump, _air(project, indoors=False), flow - DEAD_BAND, flow)
    return Duty(
        water, rate, rooms, rooms * heating.total, float(water @ element + rooms @ heating.element)
    )


def _mixed(first: Input, second: Input, share: Array | float) -> Input:
    """Return the electricity for a kWh, of which ``share`` is made in the second way."""
    return Input(*(a + share * (b - a) for a, b in zip(first, second, strict=True)))


def _with_disinfection(project: Project, usual: Input, air: Array, water: Array) -> Input:
    """Add the cost of lifting the tank above set_temp. That heat is used later, but is dearer."""
    tank, hot = project.tank, project.demand.set_temp
    if not tank.is_disinfected or tank.disinfection_temp <= hot:
        return usual
    lift = project.rivals.rival_tank_volume * WATER_HEAT * (tank.disinfection_temp - hot)
    yearly = lift * project.demand.water.open_days / tank.disinfection_days
    dearer = heatpump.input_for_a_kwh(_rated_heat_pump(project), air, hot, tank.disinfection_temp)
    return _mixed(usual, dearer, yearly / max(water.sum(), yearly))


def _rated_heat_pump(project: Project) -> HeatPump:
    keys = project.rivals
    quality = heatpump.quality_of(
        keys.heat_pump_cop, keys.heat_pump_test_air, keys.rival_tank_volume, keys.rival_tank_ua
    )
    return HeatPump(quality, keys.heat_pump_min_air, keys.heat_pump_max_temp)


def _air(project: Project, indoors: bool) -> Array:
    """Return the air's temperature in each hour, in the room or outdoors."""
    outdoor = sources.load(project.tank_system.source).air
    return np.full(len(outdoor), project.rivals.room_temp) if indoors else outdoor


def _standby(project: Project, heat: HourlyHeat) -> Array:
    """Return the standing loss in each hour, once the heat pump's tank replaces the present one.

    Whatever standby_loss has beyond the new tank's loss stays.
    """
    around = _air(project, indoors=project.rivals.heat_pump_place != "outdoors")
    loss = project.rivals.rival_tank_ua * np.maximum(project.demand.set_temp - around, 0) / 1000
    return np.maximum(loss * np.repeat(project.demand.water.is_open, 24), heat.standby)


def _daily_share(part: Array, whole: Array) -> Array:
    """Return, for each hour, the share that ``part`` has of ``whole`` over that hour's day."""
    part, whole = (series.reshape(-1, 24).sum(axis=1) for series in (part, whole))
    return np.repeat(np.clip(part / np.maximum(whole, 1e-9), 0, 1), 24)
