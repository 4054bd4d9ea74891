"""Print the speed and memory table of docs/benchmarks.md. No timed call hits the result cache."""

import statistics
from itertools import product

import measure
import numpy as np
import pvlib
from measure import median_seconds, new_process, row, seconds
from support import validation
from support.data import GREENSBORO, project

from solarxl import functions as f

HOME = project(site="Lisbon", people=4)

PORTFOLIO = """
sites = [row[0] for row in SOLAR_LIST("sites")[1:11]]
rows = [[sites[n % 10], 2 + n / 1000, 1 + n % 4, 20 + n % 7 * 5] for n in range({count})]
table = [["site", "people", "collectors", "tilt"], *rows]
assert all(row[-1].startswith(("OK", "Warning")) for row in SOLAR_PORTFOLIO([["years", 20]], table)[1:])
"""


def closed_forms():
    taken, _ = new_process("LCS(25000, 8000, 0.08, 15)")
    row("First `LCS` in a new process", f"{taken:.2f} s", "0.5 s", taken < 0.5)
    savings, rates = np.linspace(4000, 9000, 100).tolist(), [np.linspace(0, 0.15, 100).tolist()]
    taken = median_seconds(lambda run: f.LCS(25000 + run, savings, rates, 15, 0.04, 500), 9)
    row("100 × 100 grid of `LCS`", f"{taken * 1e3:.0f} ms", "50 ms", taken < 0.05)


def sam_with_weather_in_memory():
    year, place = pvlib.iotools.read_tmy3(GREENSBORO, coerce_year=2001)
    start = year.index.shift(-1, "h")
    columns = {"dn": year.dni, "df": year.dhi, "gh": year.ghi, "tdry": year.temp_air}
    columns |= {"wspd": year.wind_speed, "minute": start.minute + 30}
    columns |= {name: getattr(start, name) for name in ("year", "month", "day", "hour")}
    site = {"lat": place["latitude"], "lon": place["longitude"], "tz": place["TZ"], "elev": 0}
    model = validation.sam_model()
    model.SolarResource.solar_resource_data = site | {k: v.tolist() for k, v in columns.items()}
    return model


def beside_sam():
    """SAM and we take turns, so that both meet the same load on the machine."""
    sam = sam_with_weather_in_memory()
    steps = np.arange(1, 41) / 40
    for layers in (1, 3):
        keys = validation.SAM_SYSTEM | {"tank_layers": layers}
        system = project(site=str(GREENSBORO), area=5.96, **keys)

        def result(*pairs, system=system):
            return f.SOLAR_RESULT(system, "solar_fraction", *pairs)

        def each(key, values, result=result):
            return statistics.median(seconds(result, key, value) for value in values.tolist())

        def grid(run, result=result):
            areas, tanks = 2 + run / 100 + 8 * steps, [np.linspace(150, 600, 25).tolist()]
            return seconds(result, "area", areas.tolist(), "tank_volume", tanks) / 1000

        result()
        for what, target, ours in (
            ("A new area", 90, lambda run: each("area", 4 + run / 1000 + 4 * steps)),
            ("A new tank", 50, lambda run: each("tank_volume", 200 + run / 10 + 200 * steps)),
            ("A new tilt", 15, lambda run: each("tilt", 10 + run / 10 + 40 * steps)),
            ("A grid of 1,000 designs, each", 200, grid),
        ):
            turns = [(seconds(sam.execute), ours(run)) for run in range(9)]
            theirs, own = (statistics.median(times) for times in zip(*turns, strict=True))
            measured = f"{theirs / own:.0f} × SAM ({own * 1e3:.2f} ms against {theirs * 1e3:.0f})"
            label = f"{what}, {'mixed tank' if layers == 1 else 'three layers'}"
            row(label, measured, f"{target} ×", theirs / own >= target)
    for what, site in (("built-in site", "Lisbon"), ("TMY3 file", str(GREENSBORO))):
        taken, memory = new_process(f"SOLAR_RESULT({project(site=site, people=4)}, 'npv')")
        measured = f"{taken:.2f} s, {memory:.0f} MB"
        label = f"First result in a new process, {what}"
        row(label, measured, "2.5 s, 400 MB", taken < 2.5 and memory < 400)


def decisions():
    for objective, people in product(("npv", "fraction"), (4, 200)):

        def search(run, objective=objective, people=people):
            f.SOLAR_OPTIMUM(HOME, objective, "people", people + run / 99, "target_fraction", 0.6)

        taken = median_seconds(search, 5)
        label = f"`SOLAR_OPTIMUM` by {objective}, {people} people"
        row(label, f"{taken:.2f} s", "0.5 s", taken < 0.5)
    taken = median_seconds(lambda run: f.SOLAR_RISK(HOME, None, None, "seed", run + 1), 5)
    row("`SOLAR_RISK`, 1,000 simulated draws", f"{taken:.2f} s", "1 s", taken < 1)
    for count in (1000, 5000, 10_000):
        taken, memory = new_process(PORTFOLIO.format(count=count))
        label = f"`SOLAR_PORTFOLIO`, {count:,} buildings at ten sites, new process"
        row(label, f"{taken:.1f} s, {memory:.0f} MB", "10 s, 600 MB", taken < 10 and memory < 600)


if __name__ == "__main__":
    measure.heading()
    closed_forms()
    beside_sam()
    decisions()
