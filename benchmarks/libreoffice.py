"""Print LibreOffice Calc's time to open a template, and from an edit to the last right figure.

Opening is compared with an earlier version, if its `solarxl` command is given as the argument.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import measure
from support import calc_books
from support.calc import Calc

TARGETS = {"quote": 0.2, "feasibility": 1}
LONGER_TO_OPEN = 2  # seconds
CHANGES = {
    "people": [3, 5, 6, 7, 9],
    "site": ["Berlin", "Seville", "Lyon", "Naples, Italy", "Braga"],  # all with prices in euros
    "fuel_price": [0.11, 0.13, 0.17, 0.19, 0.23],
}


def set_up(command, folder):
    """A version's extension and templates, in a folder."""
    folder.mkdir()
    jobs = [["new", name, folder / f"{name}.xlsx"] for name in TARGETS]
    for job in (["install", "--host", "libreoffice", "--profile", folder / "profile"], *jobs):
        subprocess.run([command, *job], check=True, stdout=subprocess.DEVNULL)
    return folder


def opening(folder, name):
    """From Calc's start until the workbook is there."""
    start = time.perf_counter()
    with Calc(folder / "profile") as calc, calc.document(folder / f"{name}.xlsx"):
        return time.perf_counter() - start


def editing(calc, path, inputs):
    """The last of the inputs is new. A time counts only if every figure is then right."""
    start = time.perf_counter()
    calc.set(*list(inputs.items())[-1])
    calc.look()
    seconds = time.perf_counter() - start
    assert calc_books.wrong(calc, calc_books.headless(path, inputs)) == {}, inputs
    return seconds


def report_edits(folder, name, target):
    path, inputs = folder / f"{name}.xlsx", {}
    with Calc(folder / "profile") as calc, calc.document(path):
        for key, values in CHANGES.items():
            times = [editing(calc, path, inputs | {key: value}) for value in values]
            inputs[key] = values[-1]
            measured = f"{statistics.median(times):.2f} s (slowest {max(times):.2f})"
            measure.row(f"`{name}`: a new `{key}`", measured, f"{target} s", max(times) < target)


def report_opening(folders, name):
    runs = [[opening(folder, name) for folder in folders] for _ in range(3)]
    now, *earlier = map(statistics.median, zip(*runs, strict=True))
    measured = f"{now:.1f} s" + "".join(f" (earlier {seconds:.1f})" for seconds in earlier)
    met = all(now <= seconds + LONGER_TO_OPEN for seconds in earlier)
    measure.row(f"`{name}`: starting Calc and opening", measured, f"{LONGER_TO_OPEN} s more", met)


if __name__ == "__main__":
    measure.heading()
    commands = [Path(sys.executable).with_name("solarxl"), *sys.argv[1:]]
    with tempfile.TemporaryDirectory() as scratch:
        folders = [set_up(each, Path(scratch, str(n))) for n, each in enumerate(commands)]
        for name, target in TARGETS.items():
            report_edits(folders[0], name, target)
            report_opening(folders, name)
