"""A day of the tank's time loop from a known start, and a slow model of the same day.

The slow model follows docs/simulation.md in explicit steps of a few seconds. It shares no code with
the time loop, and none of its ways of taking long steps.
"""

from dataclasses import dataclass, field

import numpy as np

from solarxl.engine import plant as column
from solarxl.engine import timeloop
from solarxl.engine.plant import Parts, Plant

WATER_WH = 4.187 / 3.6  # to warm a litre by a kelvin


@dataclass
class Day:
    """The first of January. Light, draws and space heat are given by the hour of the clock."""

    start: float = 20.0  # the whole tank's temperature at midnight
    air: float = 10.0
    mains: float = 12.0
    light: dict = field(default_factory=dict)
    light2: dict = field(default_factory=dict)
    litres: dict = field(default_factory=dict)
    space_heat: dict = field(default_factory=dict)
    open_days: int = 1
    plant: dict = field(default_factory=dict)
    parts: dict | None = None

    def built(self, refinement=1):
        """A lossless mixed tank of 200 litres and 4 m² of collectors, but for what was given."""
        usual = {"optical": 3, "loss": 16, "loss2": 0, "pipe_loss": 0, "resistance": 0.003}
        usual |= {
            "start_difference": 0,
            "stop_power": 1e-9,
            "tank_volume": 200,
            "layers": 1,
            "tank_loss": 0,
        }
        usual |= {"max_temp": 95, "room_temp": np.nan, "set_temp": 60, "daily_volume": 1}
        keys = usual | self.plant | {"refinement": refinement}
        return Plant(**{name: float(value) for name, value in keys.items()})

    def built_parts(self):
        usual = {
            "share2": 0.0,
            "backup_share": 0.0,
            "recirculation_loss": 0.0,
            "heating_temp": 40.0,
        }
        series = {"light2": hourly(self.light2), "space_heat": hourly(self.space_heat)}
        return Parts(**usual | series | (self.parts or {}), is_open=np.arange(365) < self.open_days)

    def run(self, refinement=1, rows=8760):
        """Return the time loop's results. Nothing happens in December, so it starts as told."""
        in_january = np.arange(365) < 31
        air = np.repeat(np.where(in_january, self.air, self.start), 24).astype(float)
        mains = np.where(in_january, self.mains, self.start).astype(float)
        series = hourly(self.light), air, mains, np.ones(365), hourly(self.litres)
        out = np.zeros((rows, column.ALL_COLUMNS))
        parts = None if self.parts is None else self.built_parts()
        timeloop.run_year(self.built(refinement), *series, out, parts)
        return out


def hourly(values):
    year = np.zeros(8760)
    year[list(values)] = list(values.values())
    return year


def timer(*hours_on):
    return np.isin(np.arange(24), hours_on)


class SlowTank:
    """``volumes`` are the layers' litres from the bottom, and a heater is in the top ``heated``."""

    def __init__(self, day, volumes, heated=0):
        self.day, self.plant, self.parts = day, day.built(), day.built_parts()
        self.held = [litres * WATER_WH for litres in volumes]
        self.temps = [day.start] * len(volumes)
        self.heated = range(len(volumes) - heated, len(volumes))
        self.planes = [day.start, day.start]  # the collectors' mean temperatures

    def run(self, hours, steps=180):
        """Return the results of the first hours, with the columns of the time loop's."""
        out = np.zeros((hours, column.ALL_COLUMNS))
        for hour in range(hours):
            sums, before = [0.0] * column.ALL_COLUMNS, self.content()
            for _ in range(steps):
                self.step(hour, 1 / steps, sums)
            sums[column.STORED] = self.content() - before
            out[hour] = np.array(sums) / 1000
            out[hour, [column.BOTTOM_TEMP, column.TOP_TEMP]] = self.temps[0], self.temps[-1]
        return out

    def content(self):
        return sum(held * temp for held, temp in zip(self.held, self.temps, strict=True))

    def step(self, hour, dt, sums):
        day, plant, parts = self.day, self.plant, self.parts
        is_on = parts.timer[hour]
        if is_on:
            self.keep_hot(sums)
        self.collect(hour, dt, sums)
        if litres := day.litres.get(hour):
            self.draw(litres * dt, bool(self.heated) and not is_on, sums)
        circulation = parts.recirculation_loss / 24, plant.set_temp, 5
        rooms = day.space_heat.get(hour, 0), parts.heating_temp, 10
        for (kw, flow_temp, drop), load, solar in (
            (circulation, column.RECIRCULATION_LOAD, column.RECIRCULATION_SOLAR),
            (rooms, column.SPACE_LOAD, column.SPACE_SOLAR),
        ):
            if needed := kw * 1000 * dt:
                given = self.serve(needed, flow_temp, drop)
                for whole, part, heat in (
                    (column.LOAD, load, needed),
                    (column.SOLAR, solar, given),
                ):
                    sums[whole] += heat
                    sums[part] += heat
        for layer, held in enumerate(self.held):
            lost = plant.tank_loss * held / sum(self.held) * (self.temps[layer] - day.air) * dt
            self.temps[layer] -= lost / held
            sums[column.TANK_LOSS] += lost
        if is_on:
            self.keep_hot(sums)

    def keep_hot(self, sums):
        for layer in self.heated:
            made = max(self.plant.set_temp - self.temps[layer], 0) * self.held[layer]
            self.temps[layer] += made / self.held[layer]
            sums[column.TANK_HEATER] += made
            sums[column.SOLAR] -= made

    def collect(self, hour, dt, sums):
        """Each plane follows ISO 9806, and runs while it is warmer than the tank's bottom."""
        day, plant, parts = self.day, self.plant, self.parts
        shares = 1 - parts.share2, parts.share2
        bottom, power, running = self.temps[0], 0.0, 0.0
        for plane, (share, light) in enumerate(zip(shares, (day.light, day.light2), strict=True)):
            absorbed = plant.optical * light.get(hour, 0)
            if not share or not (absorbed or parts.heat_capacity):
                continue
            mean = self.planes[plane] if parts.heat_capacity else self.steady_mean(absorbed)
            given = max(mean - bottom, 0) / plant.resistance * (bottom < plant.max_temp)
            if parts.heat_capacity:
                net = absorbed - self.lost(mean) - given
                self.planes[plane] += net * dt / parts.heat_capacity
            if given > 0:
                power, running = power + share * given, running + share
                pipes = share * plant.pipe_loss * (mean - day.air)
                sums[column.COLLECTED] += (share * given + pipes) * dt
                sums[column.PIPE_LOSS] += pipes * dt
        if power > 0:
            sums[column.PUMP_HOURS] += 1000 * dt
            self.charge(power * dt, running * parts.stratified_flow * dt)

    def lost(self, mean):
        excess = mean - self.day.air
        return self.plant.loss * excess + self.plant.loss2 * excess**2

    def steady_mean(self, absorbed):
        mean = self.temps[0]
        for _ in range(6):
            mean = self.temps[0] + self.plant.resistance * (absorbed - self.lost(mean))
        return mean

    def charge(self, heat, flow):
        """Return the loop's water to the highest layer that is cooler, or else heat the bottom."""
        temps = self.temps
        water = min(temps[0] + heat / flow, self.plant.max_temp) if flow else temps[0]
        if cooler := [layer for layer, temp in enumerate(temps) if layer and temp < water]:
            self.displace(range(cooler[-1], -1, -1), heat / (water - temps[0]), water)
            return
        temps[0] += heat / self.held[0]
        for layer in range(1, len(temps)):
            if temps[layer] < temps[0]:  # warm water rises, and mixes
                held = self.held[: layer + 1]
                mixed = sum(h * t for h, t in zip(held, temps, strict=False)) / sum(held)
                temps[: layer + 1] = [mixed] * (layer + 1)

    def displace(self, layers, moved, water):
        for layer in layers:
            leaving = self.temps[layer]
            self.temps[layer] += moved * (water - leaving) / self.held[layer]
            water = leaving

    def draw(self, litres, is_off, sums):
        """With the heater off, the taps make do with water down to 60 % of the rise, or 40 °C."""
        mains, hot, top = self.day.mains, self.plant.set_temp, self.temps[-1]
        coolest = max(mains + 0.6 * (hot - mains), 40) if is_off else hot
        needed = litres * WATER_WH * (hot - mains)
        moved = needed / (max(top, coolest) - mains)
        self.displace(range(len(self.temps)), moved, mains)
        sums[column.LOAD] += needed
        sums[column.SOLAR] += moved * (top - mains)
        sums[column.UNMET] += (needed - moved * (top - mains)) * is_off

    def serve(self, needed, flow_temp, drop):
        """The circuit's return takes the temperature of each warmer layer, up to its flow's."""
        water = flow_temp - drop
        for layer, held in enumerate(self.held):
            heat = needed / drop * (min(self.temps[layer], flow_temp) - water)
            if layer in self.heated:
                heat = min(heat, held * (self.temps[layer] - self.plant.set_temp))
            if heat > 0:
                self.temps[layer] -= heat / held
                water += heat * drop / needed
        return needed * (water - (flow_temp - drop)) / drop
