"""Print home thermosiphons against their certified yields, and what each change does alone."""

import measure  # noqa: F401
from support import thermosiphons
from support.data import project

from solarxl.engine.demand import tank_loss_rate
from solarxl.functions import SOLAR_RESULT

CHANGES = {
    "blind": lambda system: {},
    "the defaults of 2026, with no dirt": lambda system: {"defaults": 2026},
    "the same, with their dirt": lambda system: {"defaults": 2026, "soiling": "default"},
    "the defaults of 2026, stratified": lambda system: {"defaults": 2026, "charging": "stratified"},
    "the rating on the aperture area": lambda system: {"area": system.aperture},
    "1,230 kWh/m² on the plane": lambda system: {"plane_irradiation": 1230},
    "a2 of 0.015": lambda system: {"eta0": 0.74, "a1": 3.5, "a2": 0.015},
    "a heat capacity of 7 kJ/(m² K)": lambda system: {"heat_capacity": 7},
    "half as much tank loss again": lambda system: {"tank_ua": 1.5 * tank_loss_rate(system.litres)},
    "an exchanger of 0.5": lambda system: {"hx_effectiveness": 0.5},
    "a mixed tank": lambda system: {"tank_layers": 1},
}

if __name__ == "__main__":
    plane = project(**thermosiphons.STANDARD, area=2, daily_volume=140)
    print(f"Our year has {SOLAR_RESULT(plane, 'plane_kwh_m2'):,.0f} kWh/m² on the plane.")
    print("change | systems | mean | standard deviation | lowest | highest")
    for name, change in CHANGES.items():
        found = thermosiphons.excess(change)
        figures = found.mean(), found.std(ddof=1), found.min(), found.max()
        print(f"| {name} | {len(found)} |", " | ".join(f"{each:+.1%}" for each in figures), "|")
