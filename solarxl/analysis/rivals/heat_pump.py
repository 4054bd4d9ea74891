"""A heat pump's year in a project: alone, after solar thermal, or with PV to run on."""

from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, heatpump
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.heatpump import DEAD_BAND, HeatPump, Input
from solarxl.project.project import Project
from solarxl.project.simulation.present_heater import deferred, standing
from solarxl.project.simulation.tank_year import HourlyHeat
from solarxl.weather import sources

_KEPT_FOR_PV = 0.5  # of the tank; the rest is always hot
_HOURS_TO_HEAT = 6.0  # a whole tank, which sets how much PV the compressor can take


class Duty(NamedTuple):
    """In kWh, hour by hour."""

    water: Array  # heat that the tank can hold ready
    water_rate: Array  # electricity for a kWh of that
    rooms: Array  # heat
    rooms_power: Array  # electricity for that
    element: float = 0.0  # the year's electricity for the resistance heater

    @property
    def hours(self) -> Array:
        """The electricity for it all."""
        return self.water * self.water_rate + self.rooms_power

    @property
    def power(self) -> float:
        return float(self.water @ self.water_rate + self.rooms_power.sum())


def alone(project: Project, heat: HourlyHeat) -> Duty:
    return _duty(project, heat.taps, _standby(project, heat), heat.recirculation, heat.space, 0.0)


def after_solar(project: Project, heat: HourlyHeat) -> Duty:
    """It makes what the backup heater would, from water that the sun has already warmed."""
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


def present(project: Project, heat: HourlyHeat) -> Duty:
    """Of a present heater that is a heat pump, with heater_efficiency as its COP in every hour."""
    rate = np.full(len(heat.taps), 1 / project.heater.efficiency)
    stored = deferred(project.tank_system, heat.taps + heat.standby)
    water = stored + standing(project.tank_system, project.tank.replaced_loss) + heat.recirculation
    return Duty(water, rate, heat.space, heat.space * rate)


def power_bought(project: Project, duty: Duty, pv: Array) -> tuple[Array, float]:
    """The kWh bought in each hour, and the PV left over, with the tank heated ahead in the sun."""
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
    """``preheated`` is how far the taps' water has come from the mains towards set_temp.

    It keeps to the present heater's timer, and makes all the heat, however small its tank.
    """
    rivals, hot, flow = project.rivals, project.demand.set_temp, project.demand.heating_temp
    pump, mains = _machine(project), np.repeat(project.demand.water.mains, 24)
    air = _air(project, indoors=rivals.heat_pump_place == "indoors")
    drawn = heatpump.input_for_a_kwh(pump, air, mains + preheated * (hot - mains), hot)
    held = heatpump.input_for_a_kwh(pump, air, hot - DEAD_BAND, hot)
    water = deferred(project.tank_system, taps + standby) + circulated
    usual = _mixed(drawn, held, _daily_share(standby + circulated, taps + standby + circulated))
    rate, element = _with_disinfection(project, usual, air, water)
    rooms = rooms * rivals.heats_rooms
    heating = heatpump.input_for_a_kwh(pump, _air(project, indoors=False), flow - DEAD_BAND, flow)
    return Duty(
        water, rate, rooms, rooms * heating.total, float(water @ element + rooms @ heating.element)
    )


def _mixed(first: Input, second: Input, share: Array | float) -> Input:
    return Input(*(a + share * (b - a) for a, b in zip(first, second, strict=True)))


def _with_disinfection(project: Project, usual: Input, air: Array, water: Array) -> Input:
    """The heat that lifts the tank above set_temp is used later, but is dearer to make."""
    tank, hot = project.tank, project.demand.set_temp
    if not tank.is_disinfected or tank.disinfection_temp <= hot:
        return usual
    lift = project.rivals.rival_tank_volume * WATER_HEAT * (tank.disinfection_temp - hot)
    yearly = lift * project.demand.water.open_days / tank.disinfection_days
    dearer = heatpump.input_for_a_kwh(_machine(project), air, hot, tank.disinfection_temp)
    return _mixed(usual, dearer, yearly / max(water.sum(), yearly))


def _machine(project: Project) -> HeatPump:
    keys = project.rivals
    quality = heatpump.quality_of(
        keys.heat_pump_cop, keys.heat_pump_test_air, keys.rival_tank_volume, keys.rival_tank_ua
    )
    return HeatPump(quality, keys.heat_pump_min_air, keys.heat_pump_max_temp)


def _air(project: Project, indoors: bool) -> Array:
    outdoor = sources.load(project.tank_system.source).air
    return np.full(len(outdoor), project.rivals.room_temp) if indoors else outdoor


def _standby(project: Project, heat: HourlyHeat) -> Array:
    """Its tank replaces the present one. What standby_loss has beyond that tank's loss stays."""
    around = _air(project, indoors=project.rivals.heat_pump_place != "outdoors")
    own = project.rivals.rival_tank_ua * np.maximum(project.demand.set_temp - around, 0) / 1000
    return np.maximum(own * np.repeat(project.demand.water.is_open, 24), heat.standby)


def _daily_share(part: Array, whole: Array) -> Array:
    """In each hour, that of its day."""
    part, whole = (series.reshape(-1, 24).sum(axis=1) for series in (part, whole))
    return np.repeat(np.clip(part / np.maximum(whole, 1e-9), 0, 1), 24)
