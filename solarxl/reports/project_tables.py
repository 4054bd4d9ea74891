"""A project's results as labelled tables."""

import numpy as np

from solarxl.engine import Array, plant
from solarxl.engine.calendar import (
    FIRST_DAY,
    HOURS,
    MONTH_NAMES,
    MONTH_OF_HOUR,
    monthly_means,
    monthly_sums,
)
from solarxl.errors import InputError
from solarxl.notices import fitted
from solarxl.project import checks
from solarxl.project.appraisal import Appraisal
from solarxl.project.loads import pool
from solarxl.project.outputs import OUTPUTS, available, shown
from solarxl.project.project import Project
from solarxl.project.simulation import present_heater, tank_year
from solarxl.reading.cells import Rows
from solarxl.weather import sources
from solarxl.weather.year import Weather

_CHECK_ROW = 24  # formulas pick the check by its place, so later outputs follow it


def summary(project: Project) -> Rows:
    appraisal = Appraisal([project])
    rows: Rows = [["output", "value", "unit"]]
    values = {name: shown(name, OUTPUTS[name].of(appraisal)[0]) for name in available(project)}
    rows += [[n, values.get(n, "no price"), project.unit(o.unit)] for n, o in OUTPUTS.items()]
    verdict = fitted(checks.warnings(project, appraisal.years[0])) or "OK"
    rows.insert(_CHECK_ROW, ["check", verdict, ""])
    return rows


def _balance(project: Project, year: tank_year.TankYear) -> dict[str, Array]:
    out, standby = year.monthly, present_heater.standing(project.system, project.tank.standby_loss)
    load = out[:, plant.LOAD] + (monthly_sums(standby) if len(out) == 12 else standby)
    columns = {
        "plane_kwh_m2": year.plane,
        "load_kwh": load,
        "solar_kwh": out[:, plant.SOLAR],
        "backup_kwh": load - out[:, plant.SOLAR],
        "pump_kwh": out[:, plant.PUMP_HOURS] * project.loop.running_power / 1000,
    }
    if project.system.method == "hourly":
        columns["collected_kwh"] = out[:, plant.COLLECTED]
        columns["pipe_loss_kwh"] = out[:, plant.PIPE_LOSS]
        columns["tank_loss_kwh"] = out[:, plant.TANK_LOSS]
        columns["stagnation_hours"] = out[:, plant.STAGNATION]
    return columns


def _parts(
    project: Project, year: tank_year.TankYear, balance: dict[str, Array]
) -> dict[str, Array]:
    """Columns that come last, and only for a plant that has the part."""
    out, added, columns = year.monthly, project.system.additions, {}
    if added.space_heat:
        columns["water_load_kwh"] = balance["load_kwh"] - out[:, plant.SPACE_LOAD]
        columns["water_solar_kwh"] = balance["solar_kwh"] - out[:, plant.SPACE_SOLAR]
        columns["space_load_kwh"] = out[:, plant.SPACE_LOAD]
        columns["space_solar_kwh"] = out[:, plant.SPACE_SOLAR]
    if added.recirculation_loss:
        columns["recirculation_load_kwh"] = out[:, plant.RECIRCULATION_LOAD]
        columns["recirculation_solar_kwh"] = out[:, plant.RECIRCULATION_SOLAR]
    if project.system.present.timer:
        columns["unmet_kwh"] = out[:, plant.UNMET]
        columns["unmet_before_kwh"] = out[:, plant.UNMET_BEFORE]
    return columns


def monthly(project: Project) -> Rows:
    """The same columns with either method; those that f-chart lacks are left blank."""
    year = tank_year.simulate_all([project.system])[0]
    found = _balance(project, year)
    parts = _parts(project, year, found)
    found |= parts | pool.added_to(found, project)
    load = found["load_kwh"]
    found["solar_fraction"] = found["solar_kwh"] / np.where(load > 0, load, np.inf)
    names = ["plane_kwh_m2", "load_kwh", "solar_kwh", "backup_kwh", "solar_fraction", "pump_kwh"]
    names += ["collected_kwh", "pipe_loss_kwh", "tank_loss_kwh", "stagnation_hours"]
    names += [name for name in found if name not in names]
    columns = [found[name].tolist() if name in found else [""] * 12 for name in names]
    return [["month", *names], *map(list, zip(MONTH_NAMES, *columns, strict=True))]


def hourly(project: Project) -> Rows:
    if project.system.method != "hourly":
        raise InputError("method is fchart, which has no hours: set method to hourly.")
    year = tank_year.simulate(project.system, hourly=True)
    hours, balance = np.arange(HOURS), _balance(project, year)
    columns = {
        "month": MONTH_OF_HOUR + 1,
        "day": hours // 24 - FIRST_DAY[MONTH_OF_HOUR] + 1,
        "hour": hours % 24,
        "air_temp": sources.load(project.system.source).air,
        **balance,
        "tank_top_temp": year.monthly[:, plant.TOP_TEMP],
        "tank_bottom_temp": year.monthly[:, plant.BOTTOM_TEMP],
        **_parts(project, year, balance),
        **pool.added_to(balance, project),
    }
    return [list(columns), *np.column_stack(list(columns.values())).tolist()]


def climate(weather: Weather) -> Rows:
    columns = {
        "ghi_kwh_m2_day": monthly_means(weather.ghi) * 24 / 1000,
        "dhi_kwh_m2_day": monthly_means(weather.dhi) * 24 / 1000,
        "air_temp": monthly_means(weather.air),
        "mains_temp": monthly_means(weather.mains),
    }
    rows = np.column_stack(list(columns.values())).tolist()
    return [
        ["month", *columns],
        *([name, *row] for name, row in zip(MONTH_NAMES, rows, strict=True)),
    ]
