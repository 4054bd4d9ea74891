"""One series, written in many layouts, units, zones and steps, gives the same totals back.

The sizes of the units are from NIST SP 811.
"""

import random

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from support.meters import verify
from support.years import WHERE, greensboro, load

from solarxl import Project

STYLES = {
    "ISO": lambda t: {"time": t.strftime("%Y-%m-%d %H:%M")},
    "offset": lambda t: {"timestamp": t.strftime("%Y-%m-%dT%H:%M:%S%z")},
    "German": lambda t: {"Datum": t.strftime("%d.%m.%Y"), "Uhrzeit": t.strftime("%H:%M")},
    "American": lambda t: {"Date": t.strftime("%m/%d/%Y %I:%M %p")},
    "words": lambda t: {"date": t.strftime("%d %b %Y %H:%M")},
    "Unix": lambda t: {"time": t.as_unit("s").asi8},
    "serial": lambda t: {
        "date": (t.tz_localize(None) - pd.Timestamp("1899-12-30")) / pd.Timedelta(days=1)
    },
    "parts": lambda t: {part: getattr(t, part) for part in "year month day hour minute".split()},
}
# Ten days around a change of the clocks, in each zone.
STARTS = [
    ("Europe/Madrid", "2024-10-21"),
    ("Europe/Lisbon", "2024-03-25"),
    ("America/New_York", "2024-10-28"),
    ("Australia/Sydney", "2024-04-01"),
    ("UTC", "2024-06-10"),
]
HEAT = {"kWh": 1, "Wh": 1e-3, "MJ": 1 / 3.6, "kBtu": 0.2930711}, {"kW": 1, "W": 1e-3}
WATER = {"L": 1, "m³": 1e3, "dl": 0.1, "gal": 3.785412}, {"L/min": 60, "m3/h": 1e3}
LIGHT = {"Wh/m²": 1, "J/cm2": 1 / 0.36, "MJ/m2": 1 / 0.0036}, {"W/m2": 1, "kW/m²": 1e3}


def written(rng, folder, times, values, gap=()):
    """Save columns without the rows of a gap, with some rows twice, and in either order of time."""
    table = pd.DataFrame(STYLES[rng.choice([*STYLES])](times) | values).drop(index=list(gap))
    again = rng.randrange(30, 60)
    table = pd.concat([table[: again + 9], table[again:]])[:: rng.choice([1, -1])]
    separator, decimal = rng.choice([",.", ";,", "\t.", "\t,"])
    text = rng.choice(["", "Block A\n\n"]) + table.to_csv(
        index=False, sep=separator, decimal=decimal
    )
    (folder / "log.csv").write_text(text, rng.choice(["utf-8-sig", "utf-16", "cp1252"]))
    return str(folder / "log.csv")


def metered(rng, name, units):
    """Return the times of 14 days, a column of amounts, rates or counts, and each step's amount."""
    (zone, start), minutes = rng.choice(STARTS), rng.choice([10, 15, 30, 60])
    times = pd.date_range(start, periods=14 * 1440 // minutes, freq=f"{minutes}min", tz=zone)
    amounts = np.array([rng.uniform(0, 6) * minutes / 60 for _ in times])
    form = rng.choice(["amount", "rate", "count"])
    unit, size = rng.choice([*units[form == "rate"].items()])
    if form == "count":
        return times, {f"{name} meter ({unit})": (900 + amounts.cumsum()) / size}, amounts[1:]
    return (
        times,
        {f"{name} ({unit})": amounts / size * (60 / minutes if form == "rate" else 1)},
        amounts,
    )


@pytest.mark.parametrize("seed", range(40))
def test_meter_readings(tmp_path, seed):
    """A count goes on through a gap, while amounts and rates leave its time out."""
    rng = random.Random(seed)
    times, column, amounts = metered(rng, "Heat", HEAT)
    gap = range(len(times) - 70, len(times) - rng.randrange(20, 69))
    kept = amounts if len(amounts) < len(times) else np.delete(amounts, gap)
    found = verify(written(rng, tmp_path, times, column, gap))
    assert found["measured_kwh"][-1] == approx(kept.sum(), rel=1e-6)
    assert found["days"][-1] == approx(14 * len(kept) / len(times), abs=1.01 / 24)


@pytest.mark.parametrize("seed", range(40))
def test_draws(tmp_path, seed):
    """The gap and the change of the clocks each move at most an hour or two of the 336."""
    rng = random.Random(seed)
    times, column, amounts = metered(rng, "Hot water", WATER)
    path = written(rng, tmp_path, times, column, [len(times) - 40])
    daily = Project(site="Madrid", area=0, draw_series=path).demand.daily_volume
    assert daily == approx(amounts.sum() / 14, rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_weather(tmp_path, seed):
    rng, year = random.Random(seed), greensboro()
    per_hour, is_rate = rng.choice([1, 1, 2]), rng.random() < 0.5
    times = pd.date_range(
        "2019-01-01", periods=8760 * per_hour, freq=f"{60 // per_hour}min", tz="Etc/GMT+5"
    )
    unit, size = rng.choice([*LIGHT[is_rate].items()])
    degrees, slope, zero = rng.choice([("°C", 1, 0), ("°F", 1.8, 32), ("K", 1, 273.15)])
    ghi, air = (year[name].to_numpy().repeat(per_hour) for name in ("ghi", "temp_air"))
    values = {f"GHI ({unit})": ghi / size / (1 if is_rate else per_hour)}
    values[f"Air temperature ({degrees})"] = air * slope + zero
    path = written(rng, tmp_path, times, values, [2400 * per_hour + 1])
    found = load(path, weather_columns="start", **WHERE)
    assert found.ghi.sum() == approx(year.ghi.sum(), rel=1e-6)
    assert found.air.mean() == approx(year.temp_air.mean(), abs=1e-3)
