"""Print the figures of docs/validation.md. It needs the reference data beside the project."""

import measure  # noqa: F401
from support import data, validation

from solarxl import data as built_in
from solarxl.functions import SOLAR_RESULT

print("file | one collector: ours, SAM | two: ours, SAM | irradiation")
for name in data.READ_BY_SAM:
    (one, _), (sam_one, _) = validation.against_sam(name, 1)
    (two, light), (sam_two, sam_light) = validation.against_sam(name, 2)
    fractions = f"{one:.3f} | {sam_one:.3f} | {two:.3f} | {sam_two:.3f}"
    print(f"| {name[:24]} | {fractions} | {light / sam_light - 1:+.2%} |")

usual = {"start_difference": 6, "stop_difference": 2}
runs = [validation.against_sam(name, n, **usual) for name in data.READ_BY_SAM for n in (1, 2)]
print("with our default controller:", sorted(round(ours[0] - sam[0], 3) for ours, sam in runs))

for system in ({"people": 4, "collectors": 1}, {"people": 4, "collectors": 2}):
    pairs = [validation.real_and_synthetic(name, **system) for name in data.REAL_YEARS]
    print("synthetic less real", system, [round(made - real, 3) for real, made in pairs])

for kind in ("csv", "json", "epw"):
    rows = data.project(**data.site(f"{data.PVGIS}.{kind}"), people=4)
    print(f"PVGIS {kind}: {SOLAR_RESULT(rows, 'solar_fraction'):.5f}")

systems = list(validation.random_systems(300))
balance = max(SOLAR_RESULT(data.project(**keys), "balance_error") for keys in systems)
halving = sorted(map(validation.halving_change, systems))
print(f"300 random systems: balance {balance:.1e}")
print(f"halving the step: median {halving[150]:.4f}, largest {halving[-1]:.4f}")

gaps = {n: h - f for n in built_in.table("sites") for h, f in [validation.hourly_and_fchart(n)]}
print(f"hourly less f-chart: mean {sum(gaps.values()) / len(gaps):+.3f}", end=", ")
print(*(f"{gaps[n]:+.3f} ({n})" for n in (min(gaps, key=gaps.get), max(gaps, key=gaps.get))))

ratios = validation.graz_ratios()
print(f"Graz: {len(ratios)} hours, measured/model {ratios.mean():.3f}, sd {ratios.std():.3f}")
print("Athens: {:.0f} kWh/m², solar fraction {:.2f}".format(*validation.athens_plant()))
for *building, printed in validation.TEN_HOMES:
    supply = validation.ten_homes_supply(*building)
    print(f"{building[0]}, {building[-1]} collectors: {supply:,.0f} ({supply / printed - 1:+.1%})")
