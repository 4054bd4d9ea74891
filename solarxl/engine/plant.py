"""The inputs of the hourly model of a hot water system, and the columns of its results."""

from typing import NamedTuple

import numpy as np

from solarxl.engine import Array

# The columns of a result. Heat is in kWh, and PUMP_HOURS and STAGNATION are in hours. LOAD is all
# the heat that the tank may serve. SOLAR is the part of it that the backup heater need not make,
# which is what the tank gives less TANK_HEATER. STORED is the rise in the tank's heat content.
LOAD, SOLAR, COLLECTED, PIPE_LOSS, TANK_LOSS, STORED, PUMP_HOURS, STAGNATION = range(8)
# The parts of LOAD and SOLAR that do not go to the taps, and the heat of a heater inside the tank.
RECIRCULATION_LOAD, RECIRCULATION_SOLAR, SPACE_LOAD, SPACE_SOLAR, TANK_HEATER = range(8, 13)
TOP_TEMP, BOTTOM_TEMP = 13, 14  # °C at the end of the hour, in hourly results only
MONTHLY_COLUMNS, HOURLY_COLUMNS = 13, 15
# UNMET is the heat that the taps lack while a timer keeps the heater off, and UNMET_BEFORE is the
# same without solar. CREDIT is the part of SOLAR that does not come from the tank, such as the
# avoided loss of a cylinder that the solar tank replaces.
UNMET, UNMET_BEFORE, CREDIT = range(15, 18)
ALL_COLUMNS = 18

ALWAYS = np.ones(24, dtype=bool)  # the timer of a heater that may run at any hour
NO_LIMITS = np.zeros(0)  # the hourly limits of a tank that always charges to Plant.max_temp


class Plant(NamedTuple):
    """One field of collectors that preheats one tank.

    Give every field as a float, so that the time loop is compiled only once.

    Attributes
    ----------
    optical : float
        The collectors' area times their optical efficiency: the W absorbed for each W/m² of
        effective irradiance. [m²]
    loss : float
        The linear heat loss rate of collectors and pipes. [W/K]
    loss2 : float
        The collectors' quadratic heat loss rate. [W/K²]
    pipe_loss : float
        The pipes' part of ``loss``. [W/K]
    resistance : float
        The resistance between collectors and tank. See ``loop.resistance``. [K/W]
    start_difference : float
        How much warmer than the tank's bottom the idle collector must be for the pump to start. [K]
    stop_power : float
        The power at which the loop's temperature rise falls to the controller's stop difference.
        [W]
    tank_volume : float
        The tank's volume. [L]
    layers : float
        The number of layers in the tank. One layer is a fully mixed tank.
    tank_loss : float
        The tank's heat loss rate. [W/K]
    max_temp : float
        The tank temperature at which the loop stops. [°C]
    room_temp : float
        The temperature around the tank, or NaN for a tank outdoors. [°C]
    set_temp : float
        The temperature at which hot water is delivered. [°C]
    daily_volume : float
        The hot water drawn at ``set_temp``. [L a day]
    refinement : float
        A whole factor on the number of time steps: 2 halves every step.
    """

    optical: float
    loss: float
    loss2: float
    pipe_loss: float
    resistance: float
    start_difference: float
    stop_power: float
    tank_volume: float
    layers: float
    tank_loss: float
    max_temp: float
    room_temp: float
    set_temp: float
    daily_volume: float
    refinement: float = 1.0


class Parts(NamedTuple):
    """The optional parts of a plant, beyond one plane of collectors that preheats one tank.

    A part whose size is 0 is absent.

    Attributes
    ----------
    share2 : float
        The share of the field that lies on a second plane. [fraction]
    light2 : ndarray
        The effective irradiance on that plane in each hour. [W/m²]
    backup_share : float
        The share of the tank that a heater inside it keeps at ``Plant.set_temp``. [fraction]
    is_open : ndarray
        Whether the building is open on each day. When it is not, that heater and the circulation
        loop stop.
    recirculation_loss : float
        The heat lost by the circulation loop. [kWh a day]
    space_heat : ndarray
        The space heating needed in each hour. [kWh]
    heating_temp : float
        The temperature of the flow to the radiators or the floor. [°C]
    timer : ndarray
        Whether the heater may run, in each of 24 hours from midnight.
    disinfection_temp : float
        The temperature to which the heater brings the whole tank to disinfect it. [°C]
    disinfection_days : int
        The time from one disinfection to the next. [days]
    disinfection_hour : int
        The hour of the day, from 0 to 23, at whose end the tank is disinfected.
    stratified_flow : float
        The heat capacity rate of a loop that returns its water to the layer of matching
        temperature. [W/K]
    heat_capacity : float
        The heat capacity of collectors and pipes. [Wh/K]
    limits : ndarray
        The tank temperature at which the loop stops in each hour, where a pool takes the field
        before the tank is full. If it is empty, that is always ``Plant.max_temp``. [°C]
    """

    share2: float
    light2: Array
    backup_share: float
    is_open: Array
    recirculation_loss: float
    space_heat: Array
    heating_temp: float
    timer: Array = ALWAYS
    disinfection_temp: float = 0.0
    disinfection_days: int = 1
    disinfection_hour: int = 0
    stratified_flow: float = 0.0
    heat_capacity: float = 0.0
    limits: Array = NO_LIMITS
