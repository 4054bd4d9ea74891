"""Home thermosiphons against their certified yields in Würzburg, from tests to EN 12976.

These assumptions were fixed before the first comparison was run:

- The standard's conditions are from memory: south at 45°, water at 45 °C, cold water at 10 ± 3 °C
  and coldest in February, and one draw six hours after solar noon. The daily draw is the standard
  one nearest to the tank's litres, which is the rule of the agency that lists the yields.
- The weather is our estimate for the town, and the collectors are clean.
- Each system has our generic flat plate on its gross area, and every other default of a
  thermosiphon. The tank's litres are those in the model's name.
- Systems whose tank is inside the collector are left out. A system that is listed under two names
  counts once. IMMERGAS's areas are for both of its modules.
- The figure is our solar heat over the certified one, less 1: its mean and standard deviation.
"""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from solarxl.functions import SOLAR_RESULT
from support.data import project, shared

DRAWS = (110, 140, 170, 200, 250, 300)  # litres a day
_MIDDLE_DAYS = np.arange(12) * 365 / 12 + 15.7
STANDARD = {
    "site": "Würzburg",
    "tilt": 45,
    "set_temp": 45,
    "mains_temp": (10 + 3 * np.sin(2 * np.pi * (_MIDDLE_DAYS - 137) / 365)).tolist(),
    "profile": [float(hour == 18) for hour in range(24)],
    "circulation": "thermosiphon",
    "soiling": 0,
}


class Certified(NamedTuple):
    litres: float
    gross: float  # m²
    aperture: float  # m²
    kwh: float


def systems():
    found = set()
    for row in pd.read_csv(shared("measured/en12976_wurzburg.csv")).itertuples():
        if not row.model.startswith(("EGO", "DISCOSOL")):
            litres = float(re.search(r"[123]\d0", row.model)[0])
            count = 1 if row.brand == "IMMERGAS" else row.modules
            areas = count * row.gross_m2_each, count * row.aperture_m2_each
            found.add(Certified(litres, *areas, row.solar_heat_mj / 3.6))
    return sorted(found)


def excess(change=lambda system: {}):
    """Our heat above the certified one for each system, with the keys that ``change`` gives it."""
    found = []
    for system in systems():
        draw = min(DRAWS, key=lambda litres: abs(litres - system.litres))
        keys = STANDARD | {"area": system.gross, "tank_volume": system.litres, "daily_volume": draw}
        found.append(SOLAR_RESULT(project(**keys | change(system)), "solar_kwh") / system.kwh - 1)
    return np.array(found)
