"""How far a real plant's heat strays from the simulation: by the model's error, and by the weather.

Each figure is a standard deviation. docs/validation.md has the measurements behind them.
"""

from collections.abc import Sequence

import numpy as np

from solarxl.engine import Array, plant
from solarxl.engine.calendar import MONTH_OF_DAY, monthly_means, monthly_sums
from solarxl.project.simulation import tank_year
from solarxl.project.simulation.sunlight import mean_light
from solarxl.project.simulation.system import TankSystem

# Of a year's heat, with the weather and the draw known. It is our bound against EnergyPlus:
# the two metered plants are within 4 %, but are too few to show a spread.
MODEL_ERROR = 0.07
MONTH_ERROR = 0.065  # of a single month's besides, as a share of its heat or a mean month's if more
# Dull days come in spells, so a month's sunshine varies this many times as much, in variance, as if
# its days were drawn apart. Measured on Delhi's six years from 2015 (NASA POWER).
PERSISTENCE = 3.7

STEP = 0.1  # of a factor, over which the heat's slope is taken


def monthly_heat(
    system: TankSystem, factors: Sequence[tuple[float, float]], in_loop: bool = False
) -> Array:
    """A row of twelve months' solar heat for each pair of factors, on the sunshine and the draw.

    ``in_loop`` takes the heat that the loop brings to the tank, and not that which leaves it.
    """
    own = system.plant
    plants = (
        own._replace(optical=own.optical * sun, daily_volume=own.daily_volume * draw)
        for sun, draw in factors
    )
    years = tank_year.simulate_all([system._replace(plant=each) for each in plants])
    months = np.array([year.monthly for year in years])
    if in_loop:
        return months[..., plant.COLLECTED] - months[..., plant.PIPE_LOSS]
    return months[..., plant.SOLAR] - months[..., plant.CREDIT]


def daily_light(system: TankSystem) -> Array:
    """kWh/m² on the field's plane, before shade, as a sensor above the field reads it."""
    light = mean_light(system.source, system.planes.unshaded, system.optics)
    return light.total.reshape(365, 24).sum(axis=1) * system.light_scale / 1000


def sunshine_spreads(days: Array, yearly: float | None = None) -> Array:
    """Of each month's sunshine from year to year, as a share of it, from the scatter of its days.

    With ``yearly``, they are scaled so that the whole year's is that.
    """
    scatter = days - monthly_means(days)[MONTH_OF_DAY]
    spreads = np.sqrt(PERSISTENCE * monthly_sums(scatter**2))
    if yearly is not None:
        spreads *= yearly * days.sum() / max(float(np.linalg.norm(spreads)), 1e-9)
    return spreads / np.maximum(monthly_sums(days), 1e-9)


def weather_error(system: TankSystem, yearly: float | None = None, in_loop: bool = False) -> float:
    """Of a year's heat, as a share of it. ``yearly`` is as for ``sunshine_spreads``."""
    dull, usual, bright = monthly_heat(system, [(1 + n * STEP, 1.0) for n in (-1, 0, 1)], in_loop)
    months = (bright - dull) / (2 * STEP) * sunshine_spreads(daily_light(system), yearly)
    return float(np.linalg.norm(months) / usual.sum())
