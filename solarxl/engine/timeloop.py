"""The hour-by-hour year: plain Python that numba compiles, and that runs the same without it.

The tank is a stack of equal layers, ``tank[0]`` at the bottom. In each step the loop heats it from
the bottom, water is drawn from the top, and heat leaks out. Power is in W, heat in Wh, time in h.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_OF_DAY
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.plant import (
    BOTTOM_TEMP,
    COLLECTED,
    LOAD,
    PIPE_LOSS,
    PUMP_HOURS,
    SOLAR,
    STAGNATION,
    STORED,
    TANK_LOSS,
    TOP_TEMP,
    Plant,
)

F = TypeVar("F", bound=Callable[..., Any])

WARM_UP_DAYS = 10  # the year's last days are run first, so that 1 January starts warm
MOST_DRAWN = 0.5  # layers drawn in one step
MOST_DRAWN_IN_SUN = 0.025  # tanks drawn in one step while the loop may be refilling the heat
MOST_HEATING = 0.2  # the loop's conductance times the step, over the tank's heat capacity


def _compiled(inline: str) -> Callable[[F], F]:
    def compile_(function: F) -> F:
        try:
            from numba import njit
        except ImportError:
            return function
        options: dict[str, Any] = {"nogil": True, "error_model": "numpy", "inline": inline}
        try:
            return njit(cache=True, **options)(function)
        except RuntimeError:  # there is no folder that it may write its cache to
            return njit(**options)(function)

    return compile_


@_compiled("always")
def loop_power(plant: Plant, absorbed: float, excess: float) -> tuple[float, float, float]:
    """Power into a tank whose bottom is ``excess`` above the air (the ISO 9806 equation).

    Also its fall for each kelvin that the tank warms, and the loop's mean excess over the air.
    """
    linear = 1 + plant.loss * plant.resistance
    drive = excess + plant.resistance * absorbed
    if plant.loss2 == 0:
        mean = drive * (1 / linear)
        return absorbed - plant.loss * mean, max(plant.loss / linear, 1e-9), mean
    root = math.sqrt(max(linear * linear + 4 * plant.loss2 * plant.resistance * drive, 1e-9))
    mean = 2 * drive / (linear + root)
    slope = (plant.loss + 2 * plant.loss2 * mean) / root
    return absorbed - (plant.loss + plant.loss2 * mean) * mean, max(slope, 1e-9), mean


@_compiled("always")
def _heat(
    tank: Array, capacity: float, power: float, slope: float, ceiling: float, step: float
) -> tuple[float, float]:
    """Warm the bottom layer, and each one above as it is caught up. Returns the heat and the time."""
    level, joined, left, heat = tank[0], 1, step, 0.0
    while level < ceiling:
        more = joined < len(tank) and tank[joined] < ceiling
        gap = (tank[joined] if more else ceiling) - level
        mass = joined * capacity
        if gap <= 0:  # a layer no warmer than those below it mixes with them
            joined += 1
            level += gap / joined
            power -= slope * gap / joined
            continue
        mean_power = power - 0.5 * slope * gap
        if mean_power * left <= mass * gap:
            rise = power * left / (mass + 0.5 * slope * left)
            level, heat, left = level + rise, heat + mass * rise, 0.0
            break
        left -= mass * gap / mean_power
        level, heat, power = level + gap, heat + mass * gap, power - slope * gap
        if not more:
            break
        joined += 1
    for layer in range(joined):
        tank[layer] = level
    return heat, step - left


@_compiled("always")
def _draw(tank: Array, volume: float, mains: float, set_temp: float) -> float:
    """Serve ``volume`` layers of water through a mixing valve. Returns the heat in layer-kelvins.

    Each layer passes on its temperature at the middle of the step, which is second-order accurate.
    """
    top = len(tank) - 1
    needed = volume * (set_temp - mains)
    half = 0.5 * (needed / (tank[top] - mains) if tank[top] > set_temp else volume)
    outlet = tank[top] - half * (tank[top] - (tank[top - 1] if top else mains))
    if outlet > set_temp:
        volume = needed / (outlet - mains)
    below, inflow = mains, mains
    for layer in range(top + 1):
        outflow = tank[layer] - half * (tank[layer] - below)
        below = tank[layer]
        tank[layer] += volume * (inflow - outflow)
        inflow = outflow
    return volume * (outlet - mains)


@_compiled("never")
def run_year(
    plant: Plant, light: Array, air: Array, mains: Array, usage: Array, shape: Array, out: Array
) -> None:
    """Add a year's results to ``out``, which has 12 rows, or 8,760 with the tank's temperatures.

    ``light`` (effective W/m²) and ``air`` are hourly; ``mains`` and ``usage``, a factor on the
    daily volume, are daily; ``shape`` is each hour's share of a day's draw.
    """
    layers = int(plant.layers)
    tank = np.full(layers, min(mains[-WARM_UP_DAYS], plant.max_temp))
    layer_volume = plant.tank_volume / layers
    capacity = layer_volume * WATER_HEAT * 1000
    leak_rate = plant.tank_loss / (capacity * layers)
    hourly_leak = -math.expm1(-leak_rate)
    conductance = plant.loss / (1 + plant.loss * plant.resistance)
    heating_steps = conductance / (capacity * layers * MOST_HEATING)
    hourly, outdoors, running = len(out) > 12, math.isnan(plant.room_temp), False
    load = solar = gained = pipes = leaked = pumped = stagnant = 0.0
    stored_before = tank.sum()
    for count in range(-WARM_UP_DAYS, 365):
        day = count % 365
        cold, layers_a_day = mains[day], plant.daily_volume * usage[day] / layer_volume
        for clock in range(24):
            hour = 24 * day + clock
            absorbed, volume = plant.optical * light[hour], layers_a_day * shape[clock]
            room = air[hour] if outdoors else plant.room_temp
            load += volume * (plant.set_temp - cold)
            steps, step, leak = 1, 1.0, hourly_leak
            needed = volume / MOST_DRAWN
            if absorbed > 0:
                needed = max(needed, heating_steps, volume / (layers * MOST_DRAWN_IN_SUN))
            if needed > 1 or plant.refinement > 1:
                steps = int(max(math.ceil(needed), 1) * plant.refinement)
                step = 1 / steps
                leak = -math.expm1(-leak_rate * step)
            for _ in range(steps):
                was_running, running = running, False
                if absorbed > 0:
                    power, slope, mean = loop_power(plant, absorbed, tank[0] - air[hour])
                    least = slope * plant.start_difference
                    if was_running:
                        least = min(least, plant.stop_power)
                    if power > least:
                        ceiling = min(tank[0] + (power - least) / slope, plant.max_temp)
                        heat, time = _heat(tank, capacity, power, slope, ceiling, step)
                        gained += heat
                        pipes += plant.pipe_loss * mean * time
                        # Below the stop difference the pump cycles, and runs part of the time.
                        pumped += min(time, heat / plant.stop_power)
                        running = time == step
                        if ceiling == plant.max_temp:
                            stagnant += step - time
                if volume > 0:
                    solar += _draw(tank, volume * step, cold, plant.set_temp)
                for layer in range(layers):
                    fall = leak * (tank[layer] - room)
                    tank[layer] -= fall
                    leaked += fall
            if hourly or clock == 23:
                stored = tank.sum()
                if count >= 0:
                    row = hour if hourly else MONTH_OF_DAY[day]
                    out[row, LOAD] += load * capacity / 1000
                    out[row, SOLAR] += solar * capacity / 1000
                    out[row, COLLECTED] += (gained + pipes) / 1000
                    out[row, PIPE_LOSS] += pipes / 1000
                    out[row, TANK_LOSS] += leaked * capacity / 1000
                    out[row, STORED] += (stored - stored_before) * capacity / 1000
                    out[row, PUMP_HOURS] += pumped
                    out[row, STAGNATION] += stagnant
                    if hourly:
                        out[row, TOP_TEMP], out[row, BOTTOM_TEMP] = tank[layers - 1], tank[0]
                load = solar = gained = pipes = leaked = pumped = stagnant = 0.0
                stored_before = stored
