"""Measure the time and memory that long logs take: python benchmarks/long_logs.py.

A year of one-minute readings should take under 5 s and 500 MB, and time should grow in proportion
to the rows. Each case runs in a new process, after a first small call has loaded the model.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from solarxl import InputError
from solarxl import functions as f

PLANT = [["site", "Zaragoza"], ["area", 30], ["tank_volume", 2000]]
CASES = [("count", 91), ("count", 182), ("count", 365), ("flow", 365), ("draws", 365)]
CASES += [("count", 450)]  # past the limit of rows


def write(path: Path, form: str, days: int) -> None:
    """Save a log with a row for each minute, of which one in 50,000 is missing."""
    import numpy as np
    import pandas as pd

    times = pd.date_range("2023-01-01", periods=1440 * days, freq="min")
    sun = np.maximum(np.sin((times.hour + times.minute / 60 - 6) * np.pi / 12), 0).to_numpy()
    columns = {
        "count": {"meter_kwh": (0.15 * sun).cumsum()},
        "flow": {"flow (L/h)": 700 * sun, "inlet (°C)": 40 + sun, "outlet (°C)": 40 + 14 * sun},
        "draws": {"litres": 4 * sun},
    }[form]
    table = pd.DataFrame(columns, times).drop(times[777::50_000])
    table.round(3).to_csv(path, index_label="time")


def measure(path: str, form: str) -> None:
    """Read one log, and print the processor's seconds and this process's greatest memory."""
    plant = [*PLANT, ["daily_volume", 2000]]
    f.SOLAR_VERIFY(plant, [["date", "solar_kwh"], ["2023", 24_000]])
    start = time.process_time()
    try:
        if form == "draws":
            result = f.SOLAR_RESULT([*PLANT, ["draw_series", path]], "load_kwh")
        else:
            result = f.SOLAR_VERIFY(plant, path)[-1][1]
        outcome = f"{result:,.0f} kWh"
    except InputError as error:
        outcome = str(error)
    seconds = time.process_time() - start
    if sys.platform == "win32":
        peak = psutil.Process().memory_info().peak_wset
    else:
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        peak *= 1 if sys.platform == "darwin" else 1024
    print(f"{seconds:5.2f} s {peak / 1e6:4.0f} MB  {outcome}")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["write", path, form, days]:
            write(Path(path), form, int(days))
        case ["measure", path, form, _]:
            measure(path, form)
        case _:
            with tempfile.TemporaryDirectory() as folder:
                for form, count in CASES:
                    print(f"{form:6}{count:4} days ", end="", flush=True)
                    for job in ("write", "measure"):
                        case = [job, str(Path(folder, "log.csv")), form, str(count)]
                        subprocess.run([sys.executable, __file__, *case], check=True)
