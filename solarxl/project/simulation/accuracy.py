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

# The error in a year's heat, with the weather and the draw known. It is our bound against
# EnergyPlus: the two metered plants are within 4 %, but are too few to show a spread.
MODEL_ERROR = 0.07
# The further error in a single month, as a share of its heat, or of a mean month's if that is more.
MONTH_ERROR = 0.065
# Dull days come in spells, so the variance of a month's sunshine is this many times what it would be
# if its days were independent. It was measured on Delhi's six years from 2015 (NASA POWER).
PERSISTENCE = 3.7

STEP = 0.1  # the change in a factor over which the slope of the heat is taken


def monthly_heat(
    system: TankSystem, factors: Sequence[tuple[float, float]], in_loop: bool = False
) -> Array:
    """Return twelve months of solar heat for each pair of factors on the sunshine and the draw.

    With ``in_loop``, it is the heat that the loop brings to the tank, and not the heat that leaves
    it.
    """
    base = system.plant
    plants = (
        base._replace(optical=base.optical * sun, daily_volume=base.daily_volume * draw)
        for sun, draw in factors
    )
    years = tank_year.simulate_all([system._replace(plant=each) for each in plants])
    months = np.array([year.monthly for year in years])
    if in_loop:
        return months[..., plant.COLLECTED] - months[..., plant.PIPE_LOSS]
    return months[..., plant.SOLAR] - months[..., plant.CREDIT]


def daily_light(system: TankSystem) -> Array:
    """Return each day's kWh/m² on the field before shade, as a sensor above the field reads it."""
    light = mean_light(system.source, system.planes.unshaded, system.optics)
    return light.total.reshape(365, 24).sum(axis=1) * system.light_scale / 1000


def sunshine_spreads(days: Array, yearly: float | None = None) -> Array:
    """Return how much each month's sunshine varies from year to year, as a share of its mean.

    That is estimated from the scatter of the month's days. If ``yearly`` is given, the spreads are
    scaled so that the whole year has that spread.
    """
    scatter = days - monthly_means(days)[MONTH_OF_DAY]
    spreads = np.sqrt(PERSISTENCE * monthly_sums(scatter**2))
    if yearly is not None:
        spreads *= yearly * days.sum() / max(float(np.linalg.norm(spreads)), 1e-9)
    return spreads / np.maximum(monthly_sums(days), 1e-9)


def weather_error(system: TankSystem, yearly: float | None = None, in_loop: bool = False) -> float:
    """Return how much the weather makes a year's heat vary, as a share of that heat.

    ``yearly`` is as for ``sunshine_spreads``, and ``in_loop`` as for ``monthly_heat``.
    """
    dull, usual, bright = monthly_heat(system, [(1 + n * STEP, 1.0) for n in (-1, 0, 1)], in_loop)
    months = (bright - dull) / (2 * STEP) * sunshine_spreads(daily_light(system), yearly)
    return float(np.linalg.norm(months) / usual.sum())
