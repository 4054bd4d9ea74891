"""Print how soon a spreadsheet's new Python process answers, through LibreOffice's worker."""

import statistics
import time

import measure
from support.data import project

from solarxl.hosts import warmup
from solarxl.hosts.libreoffice import extension, link

PAUSE = 3  # seconds from the first formula to the first simulation
TARGET = 0.3


def session():
    """The seconds for the first LCS, for another while the libraries load, and for a simulation."""
    worker = link.WorkerLink(extension.worker_command())

    def timed(name, *args):
        start = time.perf_counter()
        assert isinstance(worker.call(name, args, None), float)
        return time.perf_counter() - start

    try:
        first = timed("LCS", 25000, 8000, 0.08, 15)
        time.sleep(PAUSE / 3)
        meanwhile = timed("LCS", 25000, 8000, 0.08, 20)
        time.sleep(max(0, PAUSE * 2 / 3 - meanwhile))
        return first, meanwhile, timed("SOLAR_RESULT", project(site="Madrid", people=5), "npv")
    finally:
        worker.stop()


if __name__ == "__main__":
    warmup.simulate()  # compiles the time loop, as "solarxl install" does
    runs = [session() for _ in range(5)]
    first, meanwhile, simulation = map(statistics.median, zip(*runs, strict=True))
    measure.heading()
    for what, taken, target in (
        ("First `LCS`, with the start of the worker", first, 0.5),
        ("Another `LCS`, while the libraries load", meanwhile, TARGET),
        (f"First simulation, {PAUSE} s after the first `LCS`", simulation, TARGET),
    ):
        measure.row(what, f"{taken:.2f} s", f"{target} s", taken < target)
