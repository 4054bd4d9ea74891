"""What the simulation takes and gives."""

from typing import NamedTuple

from solarxl.engine import Array

# The columns of a result, with heat in kWh. LOAD is all the heat that the tank may serve, and SOLAR
# the part of it that the backup need not make: what the tank gives, less TANK_HEATER.
LOAD, SOLAR, COLLECTED, PIPE_LOSS, TANK_LOSS, STORED, PUMP_HOURS, STAGNATION = range(8)
# The parts of LOAD and SOLAR that are not the taps', and the heat from a backup inside the tank.
RECIRCULATION_LOAD, RECIRCULATION_SOLAR, SPACE_LOAD, SPACE_SOLAR, TANK_HEATER = range(8, 13)
TOP_TEMP, BOTTOM_TEMP = 13, 14
MONTHLY_COLUMNS, HOURLY_COLUMNS = 13, 15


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


class Parts(NamedTuple):
    """What a plant has beyond one plane that preheats one tank. A part at 0 is absent."""

    share2: float  # of the field, on the second plane
    light2: Array  # effective W/m² on that plane, in each hour
    backup_share: float  # of the tank, that a heater inside it keeps at set_temp
    is_open: Array  # on each day; that heater and the circulation loop stop when it is not
    recirculation_loss: float  # kWh a day
    space_heat: Array  # kWh in each hour
    heating_temp: float  # of the flow to the radiators or the floor
