"""What the pools of a batch of projects add to their appraisal, and one pool's own tables."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from solarxl.engine import Array
from solarxl.engine import pool as column
from solarxl.engine.calendar import MONTH_NAMES, monthly_means
from solarxl.errors import MISSING, InputError
from solarxl.project.loads.pool_system import ABSORBER_PUMP
from solarxl.project.project import Project
from solarxl.project.simulation import pool_year
from solarxl.project.simulation.pool_year import PoolSystem
from solarxl.reading.cells import Rows
from solarxl.weather import sources

Run = Callable[[PoolSystem], Array]


class Pools:
    """Arrays with one element for each project: 0 for one that has no pool."""

    def __init__(self, projects: Sequence[Project]) -> None:
        self.size = len(projects)
        self.projects = {
            n: project for n, project in enumerate(projects) if "pool_area" in project.given
        }

    def each(self, of: Callable[[Project, PoolSystem], float]) -> Array:
        values = np.zeros(self.size)
        for place, project in self.projects.items():
            if system := project.pool.system:
                values[place] = of(project, system)
        return values

    def total(self, name: int) -> Array:
        return self.each(lambda _, system: _total(system, name))

    @cached_property
    def load(self) -> Array:
        return self.each(lambda _, system: _total(system.without_solar, column.HEATER))

    @cached_property
    def solar(self) -> Array:
        return self.load - self.total(column.HEATER)

    @property
    def collected(self) -> Array:
        return self.total(column.COLLECTED)

    @property
    def pump(self) -> Array:
        return self.each(lambda project, system: _pumping(project, pool_year.monthly(system)).sum())

    @cached_property
    def counted_heat(self) -> Array:
        return self.solar * self.each(lambda project, _: 1 - project.money.yield_margin)

    @cached_property
    def fuel_kwh(self) -> Array:
        return self.counted_heat * self.each(lambda project, _: 1 / project.pool.efficiency)

    @property
    def shared_fuel_kwh(self) -> Array:
        """Of the project's own fuel."""
        return self.fuel_kwh * self.each(lambda project, _: project.pool.shares_fuel)

    @property
    def co2(self) -> Array:
        return self.fuel_kwh * self.each(lambda project, _: project.pool.co2_factor)

    @cached_property
    def rate(self) -> Array:
        return self.each(lambda project, _: project.pool.saving_rate)

    @cached_property
    def days(self) -> Array:
        return self.each(lambda _, s: _total(s.without_heater, column.WARM_DAYS))

    @cached_property
    def days_before(self) -> Array:
        return self.each(lambda _, s: _total(_left_alone(s), column.WARM_DAYS))

    @property
    def imbalance(self) -> Array:
        return self.each(lambda _, system: _imbalance(pool_year.monthly(system).sum(axis=0)))


def _total(system: PoolSystem, name: int) -> float:
    return float(pool_year.monthly(system)[:, name].sum())


def _left_alone(system: PoolSystem) -> PoolSystem:
    return system.without_solar.without_heater


def _imbalance(totals: Array) -> float:
    gains, losses = totals[column.GAINS].sum(), totals[column.LOSSES].sum()
    return float(abs(gains - losses - totals[column.STORED]))


def _pumping(project: Project, out: Array) -> Array:
    field = out[:, column.FIELD_HOURS] * project.loop.running_power
    return (field + out[:, column.ABSORBER_HOURS] * ABSORBER_PUMP * project.pool.absorbers) / 1000


def added_to(balance: dict[str, Array], project: Project) -> dict[str, Array]:
    """The columns of a balance by month or by hour that the pool changes, and then its own."""
    if not (system := project.pool.system):
        return {}
    run: Run = pool_year.monthly if len(balance["load_kwh"]) == 12 else pool_year.hourly
    out, load = run(system), run(system.without_solar)[:, column.HEATER]
    heater, collected = out[:, column.HEATER], out[:, column.COLLECTED]
    added = {
        "load_kwh": load,
        "solar_kwh": load - heater,
        "backup_kwh": heater,
        "pump_kwh": _pumping(project, out),
        "collected_kwh": collected,
        "stagnation_hours": -out[:, column.RELIEVED_HOURS],
    }
    return {
        **{name: balance[name] + values for name, values in added.items()},
        "pool_load_kwh": load,
        "pool_solar_kwh": load - heater,
        "pool_collected_kwh": collected,
        "pool_water_temp": out[:, column.TEMP],
    }


def table(project: Project) -> Rows:
    """The temperatures and days are with no heater; the heat is with the pool's, if it has one."""
    if not (system := project.pool.system):
        raise InputError("The project has no pool: give `pool_area`.", kind=MISSING)
    before, after = pool_year.monthly(_left_alone(system)), pool_year.monthly(system.without_heater)
    out, load = pool_year.monthly(system), pool_year.monthly(system.without_solar)[:, column.HEATER]
    columns = {
        "open": np.array(system.months, dtype=float),
        "air_temp": monthly_means(sources.load(system.source).air),
        "temp_before": before[:, column.TEMP],
        "temp_with_solar": after[:, column.TEMP],
        "days_before": before[:, column.WARM_DAYS],
        "days_with_solar": after[:, column.WARM_DAYS],
        "load_kwh": load,
        "solar_kwh": load - out[:, column.HEATER],
        "collected_kwh": out[:, column.COLLECTED],
        "heater_kwh": out[:, column.HEATER],
        "sun_kwh": out[:, column.SUN],
        "evaporation_kwh": out[:, column.EVAPORATION],
        "convection_kwh": out[:, column.CONVECTION],
        "radiation_kwh": out[:, column.RADIATION],
        "fresh_water_kwh": out[:, column.FRESH_WATER],
        "stored_kwh": out[:, column.STORED],
    }
    rows = np.column_stack(list(columns.values())).tolist()
    return [["month", *columns], *([m, *row] for m, row in zip(MONTH_NAMES, rows, strict=True))]
