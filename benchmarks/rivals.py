"""Print the figures of docs/rivals.md: the speed of SOLAR_COMPARE, then its peers.

The peers need the reference data beside the project.
"""

import measure
from support import data, rivals

from solarxl.functions import SOLAR_COMPARE

PRICES = {"heat_pump_cost": 3000, "pv_kw": 2, "pv_cost": 3500, "export_price": 0.06}
PROJECTS = {
    "a plain house": {"site": "Lisbon", "people": 4},
    "a plant with every part": {
        "site": "Freiburg, Germany",
        "people": 4,
        "area": 12,
        "azimuth": 100,
        "azimuth2": 260,
        "horizon": 10,
        "backup": "in_tank",
        "recirculation_loss": 3,
        "space_heat": 9000,
        "heat_pump_serves": "all",
        "loan_share": 0.5,
        "loan_rate": 0.04,
    },
}


def speed():
    """A new tilt in each call, so that neither the light nor the year is in a cache."""
    measure.heading()
    for what, keys in PROJECTS.items():
        table = data.project(**keys, **PRICES)
        taken = measure.median_seconds(lambda run, t=table: SOLAR_COMPARE(t, "tilt", 20 + run), 21)
        measure.row(f"`SOLAR_COMPARE`, {what}", f"{taken * 1e3:.0f} ms", "30 ms", taken < 0.03)


def peers():
    print("\n| heat pump | ours, kWh | HPXML | difference |\n|---|---|---|---|")
    for name in rivals.HPXML_CASES:
        ours, theirs = rivals.against_hpxml(name)
        print(f"| {name} | {ours:,.0f} | {theirs:,.0f} | {ours / theirs - 1:+.1%} |")
    print("\nPV less PVWatts, at a tilt and azimuth of", *rivals.PV_PLANES)
    for name in data.READ_BY_SAM:
        pairs = (rivals.against_pvwatts(name, *plane) for plane in rivals.PV_PLANES)
        print(name, *(f"{ours / theirs - 1:+.1%}" for ours, theirs in pairs))


if __name__ == "__main__":
    speed()
    peers()
