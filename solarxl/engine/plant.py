"""What the simulation takes and gives."""

from typing import NamedTuple

# The columns of a result. Heat is in kWh; LOAD is what the taps need, SOLAR what the tank gives.
LOAD, SOLAR, COLLECTED, PIPE_LOSS, TANK_LOSS, STORED, PUMP_HOURS, STAGNATION = range(8)
TOP_TEMP, BOTTOM_TEMP = 8, 9
MONTHLY_COLUMNS, HOURLY_COLUMNS = 8, 10


class Plant(NamedTuple):
    """Every field is a float, so that the time loop is compiled once. Temperatures are in °C."""

    optical: float  # m²: W absorbed for each W/m² of effective irradiance
    loss: float  # W/K, collector and pipes
    loss2: float  # W/K²
    pipe_loss: float  # W/K, the pipes' part of ``loss``
    resistance: float  # K/W, see loop.resistance
    start_difference: float  # K by which the idle collector must exceed the tank's bottom
    stop_power: float  # W at which the loop's temperature rise falls to the stop difference
    tank_volume: float  # litres
    layers: float
    tank_loss: float  # W/K
    max_temp: float
    room_temp: float  # NaN for a tank outdoors
    set_temp: float
    daily_volume: float  # litres
    refinement: float = 1.0  # 2 halves every time step
