"""The hour-by-hour year: plain Python that numba compiles, and that runs the same without it.

In each step the loop heats the tank, water is drawn from the top, the circuits take
their heat, heat leaks out, and a heater inside the tank makes its top good. Each of these adds to
``sums``, a row of the results. Power is in W, heat in kWh, time in h.

All that it calls stays in this file, as numba's cache on disk sees no change in any other.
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
MOST_DRAWN = 0.5  # layers drawn in one step
MOST_DRAWN_IN_SUN = 0.025  # tanks drawn in one step while the loop may be refilling the heat
MOST_HEATING = 0.2  # the loop's conductance times the step, over the tank's heat capacity
MOST_COOLING = 2.0  # K by which the circuits cool the tank in one step while the loop refills it
MOST_CHARGED = 0.5  # layers that a stratifying loop takes from the bottom in one step
WARMING_STEPS = 6  # in an hour of sun, for collectors with a heat capacity
TIMED_LAYERS = 8  # above a heater on a timer, so that the water that it has heated stays on top
WARM_ENOUGH = 40.0  # °C, down to which EU 814/2013 counts a store's water as of use
LEAST_ZONE = 0.02  # of the tank, above or below a heater; a thinner one would need endless steps
RECIRCULATION_DROP = 5.0  # K from flow to return, the most that DVGW W 551 allows
HEATING_DROP = 10.0  # the same for space heating, as radiators are rated (EN 442)


class TankState(NamedTuple):
    """A stack of layers that are equal, but for those that a heater keeps hot."""

    temps: Array  # from the bottom
    heated: int  # the lowest of those, or else the top layer
    top: float  # the size of each from there up, in layers
    capacity: float  # kWh/K of a layer
    solar_volume: float  # litres below any heater


class PlaneState(NamedTuple):
    """A share of the collectors, with the power that all of them would absorb in its light."""

    share: float
    absorbed: float
    sensed: float  # the same, in the light on the controller's sensor
    loss: float  # W/K


Pair: TypeAlias = tuple[float, float]  # a value for each plane


@compiled(forceinline=True)
def _new_tank(plant: Plant, parts: Parts | None, temp: float) -> TankState:
    """What a heater keeps hot is one layer, unless it has a timer; the others share the rest."""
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
    return tank.top if layer >= tank.heated else 1.0


@inlined
def _content(tank: TankState) -> float:
    """Heat above 0 °C."""
    total = 0.0
    for layer in range(len(tank.temps)):
        total += tank.temps[layer] * _size(tank, layer)
    return total * tank.capacity


@inlined
def _steps(plant: Plant, tank: TankState, litres: float, absorbed: float, for_parts: float) -> int:
    """Into how many steps an hour must be cut, given those that the optional parts need."""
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
    """Given the heat that the hour's circuits need."""
    if parts is None or absorbed <= 0:
        return 0.0
    cooling = min(circuits, absorbed / 1000) / (tank.solar_volume * WATER_HEAT)
    charged = parts.stratified_flow / (1000 * tank.capacity)
    warming = WARMING_STEPS if parts.heat_capacity > 0 else 0
    return max(cooling / MOST_COOLING, charged / MOST_CHARGED, warming)


@inlined
def loop_power(plant: Plant, absorbed: float, excess: float) -> tuple[float, float, float]:
    """Power into a tank whose bottom is ``excess`` above the air (the ISO 9806 equation).

    Also its fall for each kelvin that the tank warms, and the loop's mean excess over the air.
    """
    return _power(plant, plant.loss, absorbed, excess)


@inlined
def _power(plant: Plant, loss: float, absorbed: float, excess: float) -> tuple[float, float, float]:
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
    """Warm the bottom layer, and each one above as it is caught up. Returns Wh and the time."""
    temps = tank.temps
    level, joined, held, left, heat = temps[0], 1, 1.0, step, 0.0
    while level < ceiling:
        more = joined < len(temps) and temps[joined] < ceiling
        gap = (temps[joined] if more else ceiling) - level
        mass, size = held * (tank.capacity * 1000), _size(tank, joined)
        if gap <= 0:  # a layer no warmer than those below it mixes with them
            joined, held = joined + 1, held + size
            level += gap * (size / held)
            power -= slope * gap * (size / held)
            continue
        mean_power = power - 0.5 * slope * gap
        if mean_power * left <= mass * gap:
            rise = power * (left / (mass + 0.5 * slope * left))
            level, heat, left = level + rise, heat + mass * rise, 0.0
            break
        left -= mass * gap / mean_power
        level, heat, power = level + gap, heat + mass * gap, power - slope * gap
        if not more:
            break
        joined, held = joined + 1, held + size
    for layer in range(joined):
        temps[layer] = level
    return heat, step - left


@inlined
def _stratify(
    plant: Plant, tank: TankState, flow: float, power: float, slope: float, step: float
) -> float:
    """Return the bottom's water, heated, to the highest layer that is cooler. Returns the Wh.

    The flow rises to keep the return below the tank's limit. If that is not enough, or if no layer
    but the bottom is cooler, this does nothing, and the loop heats as a coil does.
    """
    temps, per_layer = tank.temps, step / (1000 * tank.capacity)
    if len(temps) == 1:
        return 0.0
    leaving = temps[0] + 0.5 * flow * per_layer * (temps[1] - temps[0])  # at the step's middle
    power -= slope * (leaving - temps[0])
    water = min(leaving + power / flow, plant.max_temp)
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
    was_running: bool,
    step: float,
    sums: Array,
) -> tuple[float, float]:
    """Run the loop while the controller lets it. Returns that time, and the time of stagnation."""
    if field.sensed <= 0:
        return 0.0, 0.0
    bottom = tank.temps[0]
    power, slope, mean = _power(plant, field.loss, field.sensed, bottom - air)
    least = slope * plant.start_difference
    if was_running:
        least = min(least, plant.stop_power)
    if power <= least:
        return 0.0, 0.0
    ceiling = min(bottom + (power - least) / slope, plant.max_temp)
    if field.absorbed > field.sensed:
        power, slope, mean = _power(plant, field.loss, field.absorbed, bottom - air)
    # Below the stop difference the pump cycles, and runs part of the time.
    heat, time = 0.0, step
    if parts is not None and parts.stratified_flow > 0:
        flow = field.share * parts.stratified_flow * min(power / plant.stop_power, 1.0)
        heat = _stratify(plant, tank, flow, field.share * power, field.share * slope, step)
    if heat == 0:
        heat, time = _heat(tank, field.share * power, field.share * slope, ceiling, step)
    pipes = field.share * plant.pipe_loss * mean * time
    sums[column.COLLECTED] += (heat + pipes) * 0.001
    sums[column.PIPE_LOSS] += pipes * 0.001
    sums[column.PUMP_HOURS] += min(time, heat * (1 / (field.share * plant.stop_power)))
    return time, step - time if ceiling == plant.max_temp else 0.0


@inlined
def _absorbed(plant: Plant, parts: Parts | None, light: Array, hour: int) -> Pair:
    """What the whole field would absorb on each plane."""
    first = plant.optical * light[hour]
    if parts is not None and parts.share2 > 0:
        return first, plant.optical * parts.light2[hour]
    return first, first


@inlined
def _fields(parts: Parts | None, absorbed: Pair, loss: float) -> tuple[PlaneState, PlaneState]:
    """Both planes, which run while the dimmer one gains; and the brighter or only one."""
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
    """The power absorbed and the loss of a steady collector that acts as one at ``warmth`` °C does.

    Taken at the step's end, the term a5 dT/dt of ISO 9806 is one more linear loss, and a gain.
    """
    if parts is None:
        return absorbed, plant.loss
    rate = parts.heat_capacity * steps
    gains = absorbed[0] + rate * (warmth[0] - air), absorbed[1] + rate * (warmth[1] - air)
    return gains, plant.loss + rate


@inlined
def _warmth(plant: Plant, gain: float, loss: float, air: float, bottom: float, ran: float) -> float:
    """A plane's mean temperature after a step, for a share of which it ran."""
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
    running: tuple[bool, bool],
    step: float,
    sums: Array,
) -> tuple[tuple[bool, bool], float, float]:
    """Run both planes, then the brighter for the rest of the step.

    Returns which of these run on, and the time that the dimmer and the brighter plane ran.
    """
    together, _ = _collect(plant, parts, tank, fields[0], air, running[0], step, sums)
    if together > 0 and together == step:
        return (True, True), step, step
    left = step - together
    alone, stagnant = _collect(plant, parts, tank, fields[1], air, running[1], left, sums)
    sums[column.STAGNATION] += stagnant
    return (False, alone == left), together, together + alone


@inlined
def _warm_planes(
    plant: Plant, parts: Parts, gains: Pair, loss: float, air: float, bottom: float, ran: Pair
) -> Pair:
    """``ran`` is the share of the step that the dimmer and the brighter plane ran."""
    first_ran, second_ran = ran if gains[1] > gains[0] else (ran[1], ran[0])
    first = _warmth(plant, gains[0], loss, air, bottom, first_ran)
    if parts.share2 == 0:
        return first, first
    return first, _warmth(plant, gains[1], loss, air, bottom, second_ran)


@inlined
def _draw(tank: TankState, litres: float, mains: float, set_temp: float, least: float) -> Pair:
    """Serve the taps through a mixing valve. Returns the heat needed, and that given.

    While the tank is between ``set_temp`` and ``least``, they take more of its water for the same
    heat. Each layer passes on its temperature at the middle of the step, which is second-order
    accurate.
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
    """The temperature that a heater inside the tank holds its top at."""
    if parts is not None and parts.backup_share > 0 and parts.is_open[day]:
        return plant.set_temp
    return -math.inf


@inlined
def _is_timed_off(parts: Parts | None, clock: int) -> bool:
    """Whether there is a heater in the tank that its timer keeps off."""
    if parts is None:
        return False
    return parts.backup_share > 0 and not parts.timer[clock]


@inlined
def _coolest_of_use(set_temp: float, mains: float) -> float:
    """Water that is nearly as hot as asked for serves as well, and so does 40 °C for 60."""
    return max(mains + 0.6 * (set_temp - mains), min(WARM_ENOUGH, set_temp - 3))


@inlined
def _circuit_loads(parts: Parts | None, hour: int) -> tuple[float, float]:
    """What the circulation loop and the rooms need in an hour."""
    if parts is None:
        return 0.0, 0.0
    return parts.is_open[hour // 24] * parts.recirculation_loss / 24, parts.space_heat[hour]


@inlined
def _serve(tank: TankState, load: float, flow_temp: float, drop: float, held_at: float) -> float:
    """Warm a circuit's return in each warmer layer in turn. Returns the heat.

    The top gives only what it has above ``held_at``, so that no heater's heat passes for the sun's.
    Each layer passes on its temperature at the end of the step, which is stable at any flow.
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
    heat = _serve(tank, load, plant.set_temp, RECIRCULATION_DROP, held_at)
    sums[column.RECIRCULATION_LOAD] += load
    sums[column.RECIRCULATION_SOLAR] += heat


@inlined
def _heat_rooms(parts: Parts, tank: TankState, load: float, held_at: float, sums: Array) -> None:
    heat = _serve(tank, load, parts.heating_temp, HEATING_DROP, held_at)
    sums[column.SPACE_LOAD] += load
    sums[column.SPACE_SOLAR] += heat


@inlined
def _leak(tank: TankState, share: float, room: float, sums: Array) -> None:
    """Lose a share of each layer's excess over the room."""
    lost = 0.0
    for layer in range(len(tank.temps)):
        lost += (tank.temps[layer] - room) * _size(tank, layer)
        tank.temps[layer] = tank.temps[layer] * (1 - share) + share * room
    sums[column.TANK_LOSS] += lost * share * tank.capacity


@inlined
def _keep_hot(tank: TankState, lowest: int, temp: float, sums: Array) -> None:
    """The backup heater, with all the power that it needs, heats the layers from ``lowest`` up."""
    for layer in range(lowest, len(tank.temps)):
        short = temp - tank.temps[layer]
        if short > 0:
            tank.temps[layer] = temp
            sums[column.TANK_HEATER] += short * _size(tank, layer) * tank.capacity


@inlined
def _disinfect(parts: Parts, tank: TankState, day: int, clock: int, sums: Array) -> None:
    due = parts.disinfection_temp > 0 and clock == parts.disinfection_hour
    if due and day % parts.disinfection_days == 0 and parts.is_open[day]:
        _keep_hot(tank, 0, parts.disinfection_temp, sums)


@inlined
def _book(sums: Array, tank: TankState, row: Array, hourly: bool) -> None:
    """Add the sums to a row of the results, where LOAD and SOLAR take in all the parts."""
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
    light, airs, mains, usage, shape = series
    leak_rate = plant.tank_loss / (plant.tank_volume * WATER_HEAT * 1000)
    rows, outdoors, warmth = len(out), math.isnan(plant.room_temp), (airs[0], airs[0])
    stored, running, steps, step, leak = _content(tank), (False, False), 0, 0.0, 0.0
    for count in range(-WARM_UP_DAYS, 365):
        day = count % 365
        cold, litres_a_day = mains[day], plant.daily_volume * usage[day]
        held_at, midnight = _thermostat(plant, parts, day), 24 * day % len(shape)
        for clock in range(24):
            hour, litres = 24 * day + clock, litres_a_day * shape[midnight + clock]
            air, is_off = airs[hour], _is_timed_off(parts, clock)
            room = air if outdoors else plant.room_temp
            least = _coolest_of_use(plant.set_temp, cold) if is_off else plant.set_temp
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
                running, dim, bright = _run_planes(
                    plant, parts, tank, fields, air, running, step, sums
                )
                if parts is not None and parts.heat_capacity > 0:
                    bottom, ran = 0.5 * (bottom + tank.temps[0]), (dim * steps, bright * steps)
                    warmth = _warm_planes(plant, parts, gains, loss, air, bottom, ran)
                if litres > 0:
                    load, given = _draw(tank, litres * step, cold, plant.set_temp, least)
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
    """Fill ``out`` with a year: zeros in 12 rows, in the calendar's slots, or in 8,760 hours.

    ``light`` (effective W/m²) and ``air`` are hourly; ``mains`` and ``usage``, a factor on the
    daily volume, are daily; ``shape`` is each hour's share of its day's draw, for a day, a week or
    the year. Without ``parts``, numba compiles a loop that has no trace of them.
    """
    tank = _new_tank(plant, parts, min(mains[-WARM_UP_DAYS], plant.max_temp))
    sums = np.zeros(column.UNMET + 1)
    _run_days(plant, parts, (light, air, mains, usage, shape), tank, sums, out)
