"""What the benchmarks share. Importing it makes the tests' support package importable."""

import compileall
import os
import platform
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))

_NEW_PROCESS = """
import time
start = time.perf_counter()
from solarxl.functions import *
{code}
seconds = time.perf_counter() - start
with open("/proc/self/status") as status:
    print(seconds, *(line.split()[1] for line in status if line.startswith("VmHWM")))
"""


def heading():
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| what | measured | target |\n|---|---|---|")


def row(what, measured, target, met):
    print(f"| {what} | {measured} | {target}{'' if met else ': **missed**'} |", flush=True)


def seconds(function, *args):
    start = time.perf_counter()
    function(*args)
    return time.perf_counter() - start


def median_seconds(function, count):
    """Each run gets its own number, to keep it clear of the caches. Run 0 warms up."""
    function(0)
    return statistics.median(seconds(function, run) for run in range(1, count + 1))


def new_process(code, count=5):
    """The median seconds from the import to the result, and the peak memory in MB (Linux only)."""
    compileall.compile_dir(ROOT / "solarxl", quiet=1)  # as pip does on installing
    command = [sys.executable, "-c", _NEW_PROCESS.format(code=code)]
    runs = [subprocess.check_output(command, text=True).split() for _ in range(count)]
    return statistics.median(float(r[0]) for r in runs), max(int(r[1]) for r in runs) * 1.024e-3
