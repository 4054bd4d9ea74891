"""The hourly model of a hot water system: plain Python that numba compiles, and that runs without it.

Each hour is cut into steps. In each step the collector loop heats the tank, water is drawn from the
top, the circulation loop and the space heating take their heat, heat leaks out, and any heater
inside the tank reheats its top. Each of these adds to ``sums``, which is one row of the results.
Unless a function says otherwise, power is in W, heat in kWh, time in h and temperature in °C.

Some conditions are written as multiplications, because the loop is faster without branches. Every
function that the loop calls stays in this file, because numba's cache on disk does not notice a
change in any other.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from solarxl.engine import Array
from solarxl.engine import plant as column
from solarxl.engine.calendar import HOURS, MONTH_OF_DAY, SLOT_OF_HOUR
from solarxl.engine.compiled import compiled, inlined
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.plant import Parts, Plant

WARM_UP_DAYS = 10  # the year's last days are run first, so that 1 January starts warm
# Limits on what may happen in one step, from which the number of steps in an hour follows.
MOST_DRAWN = 0.5  # layers drawn in one step
MOST_DRAWN_IN_SUN = 0.025  # tanks drawn in one step while the loop may be refilling the heat
MOST_HEATING = 0.2  # the loop's conductance times the step, over the tank's heat capacity
MOST_COOLING = 2.0  # K by which the circuits cool the tank in one step while the loop refills it
MOST_CHARGED = 0.5  # layers that a stratifying loop takes from the bottom in one step
WARMING_STEPS = 6  # the fewest in an hour of sun, for collectors with a heat capacity

TIMED_LAYERS = 8  # above a heater on a timer, so that the water that it has heated stays on top
WARM_ENOUGH = 40.0  # °C, down to which EU 814/2013 counts a store's water as of use
LEAST_ZONE = 0.02  # the least share of a tank above or below a heater, or steps would be endless
RECIRCULATION_DROP = 5.0  # K from flow to return, the most that DVGW W 551 allows
HEATING_DROP = 10.0  # the same for space heating, as radiators are rated (EN 442)


class TankState(NamedTuple):
    """A tank as a stack of layers, which are of equal size except for those that a heater keeps hot.

    Attributes
    ----------
    temps : ndarray
        The temperature of each layer, from the bottom. [°C]
    heated : int
        The index of the lowest layer that a heater keeps hot or, with no heater, of the top layer.
    top : float
        The size of each layer from ``heated`` up. [ordinary layers]
    capacity : float
        The heat capacity of an ordinary layer. [kWh/K]
    solar_volume : float
        The volume below any heater. [L]
    """

    temps: Array
    heated: int
    top: float
    capacity: float
    solar_volume: float


class PlaneState(NamedTuple):
    """A share of the collectors that runs as one, during one step.

    Attributes
    ----------
    share : float
        Its share of the whole field. [fraction]
    absorbed : float
        The power that the whole field would absorb in the light on this share. [W]
    sensed : float
        The same, in the light on the controller's sensor. [W]
    loss : float
        The linear heat loss rate of the whole field. [W/K]
    """

    share: float
    absorbed: float
    sensed: float
    loss: float


# The names under which these two classes were released, which must keep working.
Tank = TankState
Field = PlaneState

Pair: TypeAlias = tuple[float, float]  # a value for each plane


@compiled(forceinline=True)
def _new_tank(plant: Plant, parts: Parts | None, temp: float) -> TankState:
    """Return a tank whose layers are all at ``temp``.

    The zone that a heater keeps hot is one layer, or ``TIMED_LAYERS`` if the heater has a timer.
    The other layers share the rest of the volume equally.
    """
    below, above, top, share = int(plant.layers) - 1, 1, 1.0, 0.0
    if parts is not None and parts.backup_share > 0:
        below, share = max(below, 1), min(max(parts.backup_share, LEAST_ZONE), 1 - LEAST_ZONE)
        above = 1 if parts.timer.all() else TIMED_LAYERS
        top = below * share / (1 - share) / above
    capacity = plant.tank_volume * WATER_HEAT / (below + above * top)
    return TankState(
        np.full(below + above, temp), below, top, capacity, plant.tank_volume * (1 - share)
    )


@inlined
def _size(tank: TankState, layer: int) -> float:
    """Return a layer's size, as a multiple of an ordinary layer."""
    return tank.top if layer >= tank.heated else 1.0


@inlined
def _content(tank: TankState) -> float:
    """Return the heat that the tank holds above 0 °C."""
    total = 0.0
    for layer in range(len(tank.temps)):
        total += tank.temps[layer] * _size(tank, layer)
    return total * tank.capacity


@inlined
def _steps(plant: Plant, tank: TankState, litres: float, absorbed: float, for_parts: float) -> int:
    """Return the number of steps for an hour, which is at least the ``for_parts`` that parts need."""
    needed = max(
        litres * (WATER_HEAT / (tank.capacity * min(tank.top, 1.0) * MOST_DRAWN)), for_parts
    )
    if absorbed > 0:
        conductance = plant.loss / (1 + plant.loss * plant.resistance) / 1000
        heating = conductance / (tank.solar_volume * WATER_HEAT * MOST_HEATING)
        needed = max(needed, heating, litres * (1 / (tank.solar_volume * MOST_DRAWN_IN_SUN)))
    return (math.ceil(needed) if needed > 1 else 1) * int(plant.refinement)


@inlined
def _steps_for_parts(
    parts: Parts | None, tank: TankState, absorbed: float, circuits: float
) -> float:
    """Return the steps that the optional parts need in an hour whose circuits take ``circuits`` kWh."""
    if parts is None or absorbed <= 0:
        return 0.0
    cooling = min(circuits, absorbed / 1000) / (tank.solar_volume * WATER_HEAT)
    charged = parts.stratified_flow / (1000 * tank.capacity)
    warming = WARMING_STEPS if parts.heat_capacity > 0 else 0
    return max(cooling / MOST_COOLING, charged / MOST_CHARGED, warming)


@inlined
def loop_power(plant: Plant, absorbed: float, excess: float) -> tuple[float, float, float]:
    """Compute the steady power that the collector loop puts into the tank.

    Parameters
    ----------
    plant : Plant
        The collectors and their loop.
    absorbed : float
        The sunlight that the collectors absorb. [W]
    excess : float
        The temperature of the tank's bottom less that of the air. [K]

    Returns
    -------
    power : float
        The power into the tank, which is negative if the loop would cool it. [W]
    slope : float
        The fall in that power for each kelvin that the tank warms. [W/K]
    mean_excess : float
        The loop's mean temperature less the air's. [K]

    References
    ----------
    ISO 9806.
    """
    return _power(plant, plant.loss, absorbed, excess)


@inlined
def _power(plant: Plant, loss: float, absorbed: float, excess: float) -> tuple[float, float, float]:
    """Return the same three values as ``loop_power``, for a linear heat loss rate of ``loss`` W/K."""
    linear = 1 + loss * plant.resistance
    drive = excess + plant.resistance * absorbed
    if plant.loss2 == 0:
        slope = loss / linear
        return absorbed * (1 / linear) - slope * excess, max(slope, 1e-9), drive * (1 / linear)
    root = math.sqrt(max(linear * linear + 4 * plant.loss2 * plant.resistance * drive, 1e-9))
    mean = 2 * drive / (linear + root)
    slope = (loss + 2 * plant.loss2 * mean) / root
    return absorbed - (loss + plant.loss2 * mean) * mean, max(slope, 1e-9), mean


@inlined
def _heat(
    tank: TankState, power: float, slope: float, ceiling: float, step: float
) -> tuple[float, float]:
    """Heat the tank as a coil at its bottom does. Return the Wh put in, and the time that it took.

    The bottom layer warms first, and each layer above joins it on being caught up. Heating stops at
    the temperature ``ceiling``, or at the end of the step.
    """
    temps = tank.temps
    level, joined, joined_size, time_left, heat = temps[0], 1, 1.0, step, 0.0
    while level < ceiling:
        has_next = joined < len(temps) and temps[joined] < ceiling
        gap = (temps[joined] if has_next else ceiling) - level
        mass, size = joined_size * (tank.capacity * 1000), _size(tank, joined)
        if gap <= 0:  # a layer no warmer than those below it mixes with them
            joined, joined_size = joined + 1, joined_size + size
            level += gap * (size / joined_size)
            power -= slope * gap * (size / joined_size)
            continue
        mean_power = power - 0.5 * slope * gap
        if mean_power * time_left <= mass * gap:
            rise = power * (time_left / (mass + 0.5 * slope * time_left))
            level, heat, time_left = level + rise, heat + mass * rise, 0.0
            break
        time_left -= mass * gap / mean_power
        level, heat, power = level + gap, heat + mass * gap, power - slope * gap
        if not has_next:
            break
        joined, joined_size = joined + 1, joined_size + size
    for layer in range(joined):
        temps[layer] = level
    return heat, step - time_left


@inlined
def _stratify(
    tank: TankState, limit: float, flow: float, power: float, slope: float, step: float
) -> float:
    """Heat water from the bottom, and put it into the highest cooler layer. Return the Wh put in.

    The flow rises to keep the returning water below the tank's ``limit``. If that is not enough, or if
    no layer but the bottom one is cooler, this does nothing and returns 0. The caller then heats
    the tank as a coil does.
    """
    temps, per_layer = tank.temps, step / (1000 * tank.capacity)
    if len(temps) == 1:
        return 0.0
    leaving = temps[0] + 0.5 * flow * per_layer * (temps[1] - temps[0])  # at the step's middle
    power -= slope * (leaving - temps[0])
    water = min(leaving + power / flow, limit)
    if water <= max(temps[1], leaving) or power * per_layer > water - leaving:
        return 0.0
    volume, entry = power * per_layer / (water - leaving), 1
    while entry + 1 < len(temps) and temps[entry + 1] < water:
        entry += 1
    for layer in range(entry, 0, -1):
        turns = volume / _size(tank, layer)
        kept = 1 / (1 + turns * (1 + 0.5 * turns))  # exp(−turns) to second order, and never below 0
        gap = water - temps[layer]
        temps[layer] = water - gap * kept
        water -= gap * kept * (1 + 0.5 * turns)
    temps[0] += volume * (water - leaving)
    return power * step


@inlined
def _collect(
    plant: Plant,
    parts: Parts | None,
    tank: TankState,
    field: PlaneState,
    air: float,
    limit: float,
    was_running: bool,
    step: float,
    sums: Array,
) -> tuple[float, float]:
    """Run the loop while the controller lets it. Return that time, and the time at the ``limit``."""
    if field.sensed <= 0:
        return 0.0, 0.0
    bottom = tank.temps[0]
    power, slope, mean = _power(plant, field.loss, field.sensed, bottom - air)
    least_power = slope * plant.start_difference
    if was_running:
        least_power = min(least_power, plant.stop_power)
    if power <= least_power:
        return 0.0, 0.0
    ceiling = min(bottom + (power - least_power) / slope, limit)
    if field.absorbed > field.sensed:
        power, slope, mean = _power(plant, field.loss, field.absorbed, bottom - air)
    # Below the stop difference the pump cycles, and runs part of the time.
    heat, time = 0.0, step
    if parts is not None and parts.stratified_flow > 0:
        flow = field.share * parts.stratified_flow * min(power / plant.stop_power, 1.0)
        heat = _stratify(tank, limit, flow, field.share * power, field.share * slope, step)
    if heat == 0:
        heat, time = _heat(tank, field.share * power, field.share * slope, ceiling, step)
    pipes = field.share * plant.pipe_loss * mean * time
    sums[column.COLLECTED] += (heat + pipes) * 0.001
    sums[column.PIPE_LOSS] += pipes * 0.001
    sums[column.PUMP_HOURS] += min(time, heat * (1 / (field.share * plant.stop_power)))
    return time, step - time if ceiling == limit else 0.0


@inlined
def _absorbed(plant: Plant, parts: Parts | None, light: Array, hour: int) -> Pair:
    """Return the power that the whole field would absorb on the first plane, and on the second."""
    first = plant.optical * light[hour]
    if parts is not None and parts.share2 > 0:
        return first, plant.optical * parts.light2[hour]
    return first, first


@inlined
def _fields(parts: Parts | None, absorbed: Pair, loss: float) -> tuple[PlaneState, PlaneState]:
    """Return the two ways in which the field can run: both planes together, and the brighter alone.

    Both run together while the dimmer one gains heat. With only one plane, the first way is empty.
    """
    first, second = absorbed
    if parts is not None and parts.share2 > 0:
        both = PlaneState(1.0, first + parts.share2 * (second - first), min(first, second), loss)
        if second > first:
            return both, PlaneState(parts.share2, second, second, loss)
        return both, PlaneState(1 - parts.share2, first, first, loss)
    return PlaneState(0.0, 0.0, 0.0, loss), PlaneState(1.0, first, first, loss)


@inlined
def _with_capacity(
    plant: Plant, parts: Parts | None, absorbed: Pair, warmth: Pair, air: float, steps: int
) -> tuple[Pair, float]:
    """Return the gains and the loss rate of a steady field that acts as one with a heat capacity.

    ``warmth`` is each plane's temperature at the start of the step. When the term a5 dT/dt of ISO
    9806 is taken at the step's end, it becomes one more linear loss and one more gain.
    """
    if parts is None:
        return absorbed, plant.loss
    rate = parts.heat_capacity * steps
    gains = absorbed[0] + rate * (warmth[0] - air), absorbed[1] + rate * (warmth[1] - air)
    return gains, plant.loss + rate


@inlined
def _warmth(plant: Plant, gain: float, loss: float, air: float, bottom: float, ran: float) -> float:
    """Return a plane's mean temperature after a step, given the share of the step that it ``ran``."""
    idle = 2 * gain / (loss + math.sqrt(max(loss * loss + 4 * plant.loss2 * gain, 0.0)))
    if ran == 0:
        return air + idle
    return air + idle + ran * (_power(plant, loss, gain, bottom - air)[2] - idle)


@inlined
def _run_planes(
    plant: Plant,
    parts: Parts | None,
    tank: TankState,
    fields: tuple[PlaneState, PlaneState],
    air: float,
    limit: float,
    running: tuple[bool, bool],
    step: float,
    sums: Array,
) -> tuple[tuple[bool, bool], float, float]:
    """Run both planes together, and then the brighter one alone for the rest of the step.

    Return whether each of these two ways is still running at the step's end, the time that the
    dimmer plane ran, and the time that the brighter one ran.
    """
    together, _ = _collect(plant, parts, tank, fields[0], air, limit, running[0], step, sums)
    if together > 0 and together == step:
        return (True, True), step, step
    left = step - together
    alone, stagnant = _collect(plant, parts, tank, fields[1], air, limit, running[1], left, sums)
    sums[column.STAGNATION] += stagnant
    return (False, alone == left), together, together + alone


@inlined
def _warm_planes(
    plant: Plant, parts: Parts, gains: Pair, loss: float, air: float, bottom: float, ran: Pair
) -> Pair:
    """Return the mean temperature of each plane after a step.

    ``ran`` holds the shares of the step for which the dimmer and the brighter plane ran.
    """
    first_ran, second_ran = ran if gains[1] > gains[0] else (ran[1], ran[0])
    first = _warmth(plant, gains[0], loss, air, bottom, first_ran)
    if parts.share2 == 0:
        return first, first
    return first, _warmth(plant, gains[1], loss, air, bottom, second_ran)


@inlined
def _draw(tank: TankState, litres: float, mains: float, set_temp: float, least: float) -> Pair:
    """Serve the taps through a mixing valve. Return the heat needed, and the heat given.

    ``least`` is the coolest water that the taps accept. While the tank is between that and
    ``set_temp``, they take more of its water for the same heat. Each layer passes on its
    temperature at the middle of the step, which is second-order accurate.
    """
    temps, last = tank.temps, len(tank.temps) - 1
    volume = litres * (WATER_HEAT / tank.capacity)  # in layers
    needed = volume * (set_temp - mains)
    if least < set_temp:
        volume = needed / (least - mains)
    half = 0.5 * (needed / (temps[last] - mains) if temps[last] > least else volume)
    outlet = temps[last] - half * (1 / tank.top) * (
        temps[last] - (temps[last - 1] if last else mains)
    )
    if outlet > least:
        volume = needed / (outlet - mains)
    below, inflow = mains, mains
    for layer in range(last):
        per_size = 1 / tank.top if layer >= tank.heated else 1.0
        outflow = temps[layer] - half * per_size * (temps[layer] - below)
        below = temps[layer]
        temps[layer] += volume * per_size * (inflow - outflow)
        inflow = outflow
    temps[last] += volume * (1 / tank.top) * (inflow - outlet)
    return needed * tank.capacity, volume * (outlet - mains) * tank.capacity


@inlined
def _thermostat(plant: Plant, parts: Parts | None, day: int) -> float:
    """Return the temperature at which a heater in the tank holds its top on a day, or else -inf."""
    if parts is not None and parts.backup_share > 0 and parts.is_open[day]:
        return plant.set_temp
    return -math.inf


@inlined
def _limit(plant: Plant, parts: Parts | None, hour: int) -> float:
    """Return the tank temperature at which the loop stops heating the tank in an hour."""
    if parts is not None and len(parts.limits) > 0:
        return parts.limits[hour]
    return plant.max_temp


@inlined
def _is_timed_off(parts: Parts | None, clock: int) -> bool:
    """Return whether the tank has a heater that its timer keeps off at this hour of the day."""
    if parts is None:
        return False
    return parts.backup_share > 0 and not parts.timer[clock]


@inlined
def _coolest_of_use(set_temp: float, mains: float) -> float:
    """Return the lowest temperature at which water still serves the taps.

    Water that is nearly as hot as asked for serves as well, and so does 40 °C in place of 60 °C.
    """
    return max(mains + 0.6 * (set_temp - mains), min(WARM_ENOUGH, set_temp - 3))


@inlined
def _circuit_loads(parts: Parts | None, hour: int) -> tuple[float, float]:
    """Return the heat that the circulation loop and the rooms need in an hour."""
    if parts is None:
        return 0.0, 0.0
    return parts.is_open[hour // 24] * parts.recirculation_loss / 24, parts.space_heat[hour]


@inlined
def _serve(tank: TankState, load: float, flow_temp: float, drop: float, held_at: float) -> float:
    """Warm a circuit's returning water in each warmer layer in turn. Return the heat given.

    The heated layers give only what they hold above ``held_at``, so that a heater's heat is never
    counted as solar. Each layer passes on its temperature at the end of the step, which is stable
    at any flow.
    """
    temps, last, water = tank.temps, len(tank.temps) - 1, flow_temp - drop
    if load <= 0 or temps[last] <= water:
        return 0.0
    needed = load * (1 / tank.capacity)  # in layers times kelvins
    volume, left = needed * (1 / drop), needed
    for layer in range(last + 1):
        floor = max(water, held_at) if layer >= tank.heated else water
        if temps[layer] > floor:
            size = _size(tank, layer)
            passed = (temps[layer] - water) * (volume * size / (volume + size))
            heat = min(passed, left, (temps[layer] - floor) * size)
            temps[layer] -= heat * (1 / size)
            water, left = water + heat * (1 / volume), left - heat
    return (needed - left) * tank.capacity


@inlined
def _recirculate(plant: Plant, tank: TankState, load: float, held_at: float, sums: Array) -> None:
    """Serve the circulation loop from the tank, and add its load and solar heat to the sums."""
    heat = _serve(tank, load, plant.set_temp, RECIRCULATION_DROP, held_at)
    sums[column.RECIRCULATION_LOAD] += load
    sums[column.RECIRCULATION_SOLAR] += heat


@inlined
def _heat_rooms(parts: Parts, tank: TankState, load: float, held_at: float, sums: Array) -> None:
    """Serve the space heating from the tank, and add its load and solar heat to the sums."""
    heat = _serve(tank, load, parts.heating_temp, HEATING_DROP, held_at)
    sums[column.SPACE_LOAD] += load
    sums[column.SPACE_SOLAR] += heat


@inlined
def _leak(tank: TankState, share: float, room: float, sums: Array) -> None:
    """Take from each layer a ``share`` of its excess over the room's temperature."""
    lost = 0.0
    for layer in range(len(tank.temps)):
        lost += (tank.temps[layer] - room) * _size(tank, layer)
        tank.temps[layer] = tank.temps[layer] * (1 - share) + share * room
    sums[column.TANK_LOSS] += lost * share * tank.capacity


@inlined
def _keep_hot(tank: TankState, lowest: int, temp: float, sums: Array) -> None:
    """Heat the layers from ``lowest`` up to ``temp``, with a backup heater of unlimited power."""
    for layer in range(lowest, len(tank.temps)):
        shortfall = temp - tank.temps[layer]
        if shortfall > 0:
            tank.temps[layer] = temp
            sums[column.TANK_HEATER] += shortfall * _size(tank, layer) * tank.capacity


@inlined
def _disinfect(parts: Parts, tank: TankState, day: int, clock: int, sums: Array) -> None:
    """Heat the whole tank to the disinfection temperature, if that is due in this hour."""
    due = parts.disinfection_temp > 0 and clock == parts.disinfection_hour
    if due and day % parts.disinfection_days == 0 and parts.is_open[day]:
        _keep_hot(tank, 0, parts.disinfection_temp, sums)


@inlined
def _book(sums: Array, tank: TankState, row: Array, hourly: bool) -> None:
    """Add the sums to a row of the results, in which LOAD and SOLAR include every circuit."""
    for place in range(column.MONTHLY_COLUMNS):
        row[place] += sums[place]
    row[column.LOAD] += sums[column.RECIRCULATION_LOAD] + sums[column.SPACE_LOAD]
    row[column.SOLAR] += (
        sums[column.RECIRCULATION_SOLAR] + sums[column.SPACE_SOLAR] - sums[column.TANK_HEATER]
    )
    if hourly and len(row) >= column.HOURLY_COLUMNS:
        row[column.TOP_TEMP], row[column.BOTTOM_TEMP] = tank.temps[-1], tank.temps[0]
    if len(row) > column.UNMET:
        row[column.UNMET] += sums[column.UNMET]


@inlined
def _row(rows: int, hour: int) -> int:
    """Return the row for an hour of the year, in results by month, by hour or by tariff slot."""
    if rows == 12:
        return MONTH_OF_DAY[hour // 24]
    return hour if rows == HOURS else SLOT_OF_HOUR[hour]


@inlined
def _run_days(
    plant: Plant,
    parts: Parts | None,
    series: tuple[Array, Array, Array, Array, Array],
    tank: TankState,
    sums: Array,
    out: Array,
) -> None:
    """Simulate the warm-up days and then the year, and add the year's sums to ``out``."""
    light, air_temps, mains, usage, shape = series
    leak_rate = plant.tank_loss / (plant.tank_volume * WATER_HEAT * 1000)
    rows, outdoors, warmth = len(out), math.isnan(plant.room_temp), (air_temps[0], air_temps[0])
    stored, running, steps, step, leak = _content(tank), (False, False), 0, 0.0, 0.0
    for count in range(-WARM_UP_DAYS, 365):
        day = count % 365
        mains_temp, litres_a_day = mains[day], plant.daily_volume * usage[day]
        held_at, midnight = _thermostat(plant, parts, day), 24 * day % len(shape)
        for clock in range(24):
            hour, litres = 24 * day + clock, litres_a_day * shape[midnight + clock]
            air, is_off = air_temps[hour], _is_timed_off(parts, clock)
            room, limit = air if outdoors else plant.room_temp, _limit(plant, parts, hour)
            coolest = _coolest_of_use(plant.set_temp, mains_temp) if is_off else plant.set_temp
            absorbed, circuits = _absorbed(plant, parts, light, hour), _circuit_loads(parts, hour)
            for_parts = _steps_for_parts(parts, tank, max(absorbed), circuits[0] + circuits[1])
            needed = _steps(plant, tank, litres, max(absorbed), for_parts)
            if needed != steps:
                steps, step, leak = needed, 1 / needed, -math.expm1(-leak_rate / needed)
            if parts is not None and not is_off and not parts.timer[clock - 1]:
                _keep_hot(tank, tank.heated, held_at, sums)
            for _ in range(steps):
                gains, loss = _with_capacity(plant, parts, absorbed, warmth, air, steps)
                fields, bottom = _fields(parts, gains, loss), tank.temps[0]
                running, dim_time, bright_time = _run_planes(
                    plant, parts, tank, fields, air, limit, running, step, sums
                )
                if parts is not None and parts.heat_capacity > 0:
                    bottom, ran = (
                        0.5 * (bottom + tank.temps[0]),
                        (dim_time * steps, bright_time * steps),
                    )
                    warmth = _warm_planes(plant, parts, gains, loss, air, bottom, ran)
                if litres > 0:
                    load, given = _draw(tank, litres * step, mains_temp, plant.set_temp, coolest)
                    sums[column.LOAD] += load
                    sums[column.SOLAR] += given
                    if is_off and load > given * (1 + 1e-9):
                        sums[column.UNMET] += load - given
                if parts is not None:
                    _recirculate(plant, tank, circuits[0] * step, held_at, sums)
                    _heat_rooms(parts, tank, circuits[1] * step, held_at, sums)
                _leak(tank, leak, room, sums)
                if parts is not None and not is_off:
                    _keep_hot(tank, tank.heated, held_at, sums)
            if parts is not None:
                _disinfect(parts, tank, day, clock, sums)
            if rows > 12 or clock == 23:
                before, stored = stored, _content(tank)
                sums[column.STORED] = stored - before
                if count >= 0:
                    _book(sums, tank, out[_row(rows, hour)], rows == HOURS)
                sums[:] = 0.0


@compiled()
def run_year(
    plant: Plant,
    light: Array,
    air: Array,
    mains: Array,
    usage: Array,
    shape: Array,
    out: Array,
    parts: Parts | None = None,
) -> None:
    """Simulate a hot water system for a year, hour by hour, and add the results to ``out``.

    Parameters
    ----------
    plant : Plant
        The collectors, the tank and the demand.
    light : ndarray
        The effective irradiance on the collectors in each of 8,760 hours. [W/m²]
    air : ndarray
        The air temperature in each hour. [°C]
    mains : ndarray
        The mains water temperature on each of 365 days. [°C]
    usage : ndarray
        The factor on ``plant.daily_volume`` on each day. [unitless]
    shape : ndarray
        Each hour's share of its day's draw, for one day, one week or the whole year. [fraction]
    out : ndarray
        Zeros, in 12 rows for months, 576 for the calendar's slots or 8,760 for hours. It has at
        least MONTHLY_COLUMNS of the columns of ``engine.plant``, and is filled in place.
    parts : Parts or None
        The optional parts. Without them, numba compiles a loop that spends no time on them.
    """
    tank = _new_tank(plant, parts, min(mains[-WARM_UP_DAYS], plant.max_temp))
    sums = np.zeros(column.UNMET + 1)
    _run_days(plant, parts, (light, air, mains, usage, shape), tank, sums, out)
