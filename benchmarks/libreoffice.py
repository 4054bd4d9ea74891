"""Print the time in LibreOffice Calc from a changed input to the last result."""

import shutil
import statistics
import tempfile
from pathlib import Path

import measure
from support import books
from support.calc import Calc

from solarxl.hosts.libreoffice import install

TARGETS = {"quote": 0.2, "feasibility": 1}
CHANGES = {
    "people": [3, 5, 6, 7, 9],
    "site": ["Berlin", "Seville", "Pune", "Sacramento", "Braga"],
    "fuel_price": [0.11, 0.13, 0.17, 0.19, 0.23],
}

if __name__ == "__main__":
    measure.heading()
    with tempfile.TemporaryDirectory() as folder:
        install.install(profile := Path(folder, "profile"))
        for name, target in TARGETS.items():
            path = shutil.copy(books.workbook(name), Path(folder, f"{name}.xlsx"))
            with Calc(profile) as calc, calc.document(path):
                for key, values in CHANGES.items():
                    times = [calc.set(key, value) for value in values]
                    assert isinstance(calc.get("solar_fraction"), float)
                    measured = f"{statistics.median(times):.2f} s (slowest {max(times):.2f})"
                    measure.row(
                        f"`{name}`: a new `{key}`", measured, f"{target} s", max(times) < target
                    )
