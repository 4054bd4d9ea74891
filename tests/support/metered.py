"""Two plants with a metered year: Condat (Newheat, 2020) and Graz (SOLID, 2017).

The meters' hours come from sunpeek-exampledata 0.2.1 (CC BY-SA 4.0), stamped in UTC.
"""

import tempfile
from functools import cache
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd

from solarxl.engine import plant as column
from solarxl.engine.calendar import HOURS, monthly_sums
from solarxl.engine.timeloop import run_year
from solarxl.project.simulation import tank_year
from solarxl.project.simulation.water import water_use
from solarxl.weather import plane, sources
from solarxl.weather.shade import OPEN
from support.data import shared
from support.validation import build

SOUND = np.array([month not in (4, 5) for month in range(1, 13)])  # Condat's trackers worked
CONDAT = {
    "latitude": 45.1248,
    "longitude": 1.2324,
    "utc_offset": 0,
    "area": 4212,
    "collector_area": 15.96,
    "eta0": 0.812,
    "a1": 2.936,
    "a2": 0.009,
    "iam": [1, 1, 1, 0.99, 0.97, 0.91, 0.75, 0.42, 0],
    "tracking": "one_axis",
    "rows": 22,
    "row_pitch": 5.8,
    "collector_length": 2.591,
    "tank_volume": 500_000,
    "tank_max_temp": 95,
    "glycol": 0.3,
    "flow": 10,
    "hx_effectiveness": 0.9,
    "charging": "stratified",
    "heat_capacity": 9.7,  # not published with the data: a middling a5 of large flat plates
    "set_temp": 90,
}
GRAZ = {
    "latitude": 47.0472,
    "longitude": 15.4364,
    "utc_offset": 0,
    "collector": "Arcon 3510",
    "heat_capacity": 7.313,
    "area": 515.66,
    "tilt": 30,
    "rows": 4,
    "row_pitch": 3.1,
    "collector_length": 2.272,
    # The meter is at the field, which has no store or load of its own.
    "hx_effectiveness": 1,
    "pipe_length": 0,
    "tank_layers": 1,
    "daily_volume": 1,
}

_FOLDER = tempfile.TemporaryDirectory()


@cache
def hours(name):
    """8,760 rows, without 29 February."""
    table = pd.read_csv(shared(f"measured/{name}_hourly.csv.gz"), index_col=0, parse_dates=True)
    return table[(table.index.month != 2) | (table.index.day != 29)]


def measured(name, series):
    """Each month's sum of a column or of hourly values, over the hours that were metered."""
    table = hours(name)
    values = table[series].to_numpy() if isinstance(series, str) else series
    return monthly_sums(np.where(table.measured == 1, np.nan_to_num(values), 0))


def _mean_by_flow(table, name, flow):
    weights, months = table[flow].where(table[name].notna()), table.index.month
    return ((weights * table[name]).groupby(months).sum() / weights.groupby(months).sum()).tolist()


def _saved(name, table, **how):
    path = Path(_FOLDER.name, name)
    table.to_csv(path, **how)
    return str(path)


@cache
def condat():
    """The project's keys, with the year's own weather, water and cold temperature."""
    table = hours("condat_2020")
    litres = (1000 * table.water_m3_h.fillna(0).clip(lower=0)).rename("litres")
    return CONDAT | {
        "site": _saved("condat.csv", table[["GHI", "temp_air"]]),
        "draw_series": _saved("condat_water.csv", litres, index=False),
        "mains_temp": _mean_by_flow(table, "water_in_c", "water_m3_h"),
    }


@cache
def graz():
    return GRAZ | {"site": _saved("graz.csv", hours("graz_2017")[["GHI", "DNI", "temp_air"]])}


def _light(system, table, by_sensor):
    """Effective light on the field: from the horizontal, or scaled in each hour to the plane's sensor.

    That sensor is taken to be clear of the rows' shade, and on trackers at their logged angle.
    """
    weather, mount, optics = sources.load(system.source), system.planes.first, system.optics
    if not by_sensor:
        return plane.light(weather, mount, optics).effective
    turn = np.radians(np.nan_to_num(table.get("tracker_deg", 0.0)))
    with mock.patch.object(plane, "_rotation", lambda _, __, lit: turn[lit]):
        shaded, clear = (
            plane.light(weather, m, optics) for m in (mount, mount._replace(shade=OPEN))
        )
    ratio = table.measured_plane_w_m2.clip(lower=0).to_numpy() / np.maximum(clear.total, 1)
    return shaded.effective * np.where(np.isnan(ratio), 1, ratio)


def _run(system, plant, light, mains=None):
    use, out = water_use(system.source, system.habits), np.zeros((HOURS, column.HOURLY_COLUMNS))
    series = sources.load(system.source).air, use.mains if mains is None else mains, use.usage
    run_year(plant, light, *series, use.shape, out, tank_year.parts_of(system, use))
    return out


def condat_months(by_sensor=True, **changes):
    """Our kWh out of the store, and into it."""
    system = build(condat() | changes).tank_system
    out = _run(system, system.plant, _light(system, hours("condat_2020"), by_sensor))
    into = out[:, column.COLLECTED] - out[:, column.PIPE_LOSS]
    return measured("condat_2020", out[:, column.SOLAR]), measured("condat_2020", into)


def graz_months(by_sensor=True, **changes):
    """Our kWh from the field, at each month's mean flow and inlet: that of an endless tank."""
    table, found = hours("graz_2017"), []
    running = table[table.inlet_c.notna()]
    inlets, flows = (_mean_by_flow(running, name, "loop_m3_h") for name in ("inlet_c", "loop_m3_h"))
    light = _light(build(graz()).tank_system, table, by_sensor)
    for month, (inlet, flow) in enumerate(zip(inlets, flows, strict=True)):
        system = build(graz() | changes | {"flow": 1000 * flow / GRAZ["area"]}).tank_system
        endless = system.plant._replace(tank_volume=1e12, tank_loss=0.0, daily_volume=0.0)
        out = _run(system, endless, light, np.full(365, inlet))
        found.append(measured("graz_2017", out[:, column.COLLECTED])[month])
    return np.array(found)
