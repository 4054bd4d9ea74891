"""The comparisons behind the validation page. Tests assert on them; benchmarks print them."""

import csv
import tempfile
from pathlib import Path

import numpy as np

from solarxl import data
from solarxl.engine import collector, loop
from solarxl.engine.optics import Optics
from solarxl.engine.plant import LOAD, SOLAR
from solarxl.functions import SCHEDULE_BUILDING, SOLAR_RESULT, SOLAR_WEATHER
from solarxl.project import project as case
from solarxl.project import table
from solarxl.project.simulation import tank_year
from solarxl.reading.cells import to_rows
from solarxl.weather import sources
from support.data import columns, project, shared, site, weather_file

# SAM's default residential system in our keys. It has no dead band in its controller, and its
# loop carries 0.091 kg/s of fluid with c_p 3400 through two collectors.
SAM_SYSTEM = {
    "flow": 0.091056 * 3400 / (2 * 2.98) / loop.fluid_heat(0.4),
    "start_difference": 0,
    "stop_difference": 0,
    "collector_area": 2.98,
    "frta": 0.689,
    "frul": 3.85,
    "b0": 0.2,
    "hx_effectiveness": 0.75,
    "pipe_length": 10,
    "pipe_loss": 0.385,
    "tank_volume": 300,
    "tank_ua": 2.6,
    "tank_max_temp": 99,
    "tank_layers": 1,
    "set_temp": 55,
    "daily_volume": 200,
    "profile": "us_residential",
    "sky": "isotropic",
    "tilt": 30,
    "azimuth": 180,
    "time_shift": 0,  # SAM mends no clock
}

# Porras-Prieto et al. (2016), Table 2: site, tilt, irradiation, demand, collectors, solar supply.
TEN_HOMES = [
    ("Berlin", 52, 1115, 43927, 11, 11029),
    ("Belgrade", 45, 1565, 43141, 5, 9013),
    ("Belgrade", 45, 1565, 43141, 7, 11764),
    ("London", 51, 1152, 43574, 6, 7401),
    ("Madrid", 41, 2003, 36620, 6, 13462),
    ("Madrid", 41, 2003, 36620, 5, 12108),
    ("Paris", 49, 1187, 42791, 6, 7695),
    ("Rome", 42, 1641, 38688, 7, 12202),
]


def sam_model(collectors=2):
    import PySAM.Swh

    model = PySAM.Swh.default("SolarWaterHeatingResidential")
    model.SWH.tilt, model.SWH.azimuth, model.SWH.ncoll = 30, 180, collectors
    model.unassign("load")
    return model


def copy_for_sam(path, folder):
    """SAM takes an EPW's minute 0 as the instant at the hour's start, and wants a 10-field header."""
    if path.suffix != ".epw":
        return path
    rows = [line.split(",") for line in path.read_text("latin-1").splitlines()]
    rows = [rows[0][:10], *rows[1:8], *([*row[:4], "60", *row[5:]] for row in rows[8:])]
    copy = Path(folder, "year.epw")
    copy.write_text("".join(",".join(row) + "\n" for row in rows), "latin-1")
    return copy


def against_sam(name, collectors, **changes):
    """Solar fraction and irradiation on the collector: ours, then SAM's."""
    model = sam_model(collectors)
    with tempfile.TemporaryDirectory() as folder:
        model.SolarResource.solar_resource_file = str(copy_for_sam(weather_file(name), folder))
        model.execute()
    out = model.Outputs
    theirs = 1 - sum(out.Q_aux) / sum(out.Q_auxonly), np.mean(out.I_incident) * 8.76
    system = project(**site(name), **SAM_SYSTEM | changes, collectors=collectors)
    return SOLAR_RESULT(system, [["solar_fraction", "plane_kwh_m2"]])[0], theirs


def real_and_synthetic(name, **system):
    """The solar fraction on a file, and on a year made from its monthly means."""
    real = project(**site(name), **system)
    place = sources.load(
        case.Project.from_settings(table.read("project", to_rows(real))).site.source
    ).place
    means = columns(SOLAR_WEATHER(real))
    made = project(
        **place._asdict(),
        monthly_ghi=means["ghi_kwh_m2_day"],
        monthly_temp=means["air_temp"],
        **system,
    )
    return SOLAR_RESULT(real, "solar_fraction"), SOLAR_RESULT(made, "solar_fraction")


def random_systems(count, seed=7):
    """From undersized to oversized, with tanks from far less to far more than an hour's draw."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    def one_of(options):
        return list(options)[random.integers(len(options))]

    for _ in range(count):
        daily = between(50, 5000)
        yield {
            "site": one_of(data.table("sites")),
            "collector": one_of(data.table("collectors")),
            "profile": one_of(data.table("profiles")),
            "daily_volume": daily,
            "area": daily * between(0.004, 0.08),
            "tank_volume": max(daily * between(0.05, 5), 5),
            "tank_layers": one_of([1, 2, 3, 5, 10]),
            "tilt": random.uniform(0, 90),
            "flow": between(10, 100),
            "hx_effectiveness": random.uniform(0.4, 1),
            "set_temp": random.uniform(45, 70),
            "tank_max_temp": random.uniform(60, 95),
            "days_per_week": one_of([7, 7, 5, 2]),
            "circulation": one_of(["pumped", "pumped", "thermosiphon"]),
        }


def build(keys):
    return case.Project.from_settings(table.read("project", to_rows(project(**keys))))


def halving_change(keys):
    system = build(keys).tank_system
    finer = system._replace(plant=system.plant._replace(refinement=2.0))
    first, second = (tank_year.simulate(s).totals for s in (system, finer))
    return abs(first[SOLAR] / first[LOAD] - second[SOLAR] / second[LOAD])


def hourly_and_fchart(name):
    """A system like the one f-chart was fitted on: a mixed tank of 75 L/m²."""
    system = project(site=name, people=5, area=4, tank_volume=300, tank_layers=1)
    return SOLAR_RESULT(system, "solar_fraction", "method", [["hourly", "fchart"]])[0]


def athens_plant():
    """Yield per m² and solar fraction of the plant of Tsilingiris (1999)."""
    plant = project(
        site="Athens",
        area=50,
        frta=0.71,
        frul=6.3,
        tilt=0,
        tank_volume=2500,
        tank_layers=1,
        daily_volume=5000,
        set_temp=50,
    )
    return SOLAR_RESULT(plant, [["yield_kwh_m2", "solar_fraction"]])[0]


def graz_ratios():
    """Measured over modelled power in each steady hour, with the certificate's a5 of 7.313."""
    with shared("data/graz_measured_hours.csv").open() as file:
        rows = list(csv.DictReader(file))
    hour = {key: np.array([float(row[key]) for row in rows]) for key in list(rows[0])[1:]}
    entry = data.table("collectors")["Arcon 3510"]
    optics, angle = Optics(kd=entry["kd"], table=entry["iam"]), np.radians(hour["aoi"])
    beam = optics.beam(np.cos(angle), np.sin(angle), 0 * angle)
    light = hour["g_beam"] * beam + hour["g_diffuse"] * optics.diffuse
    excess = hour["t_mean"] - hour["t_amb"]
    steady = light * collector.efficiency(entry["eta0"], entry["a1"], entry["a2"], light, excess)
    return hour["q_measured_w_m2"] / (steady - 7313 * hour["dtm_k_per_h"] / 3600)


def ten_homes_supply(name, tilt, irradiation, demand, collectors):
    return SCHEDULE_BUILDING(name, collectors, demand, 0, irradiation, tilt)
