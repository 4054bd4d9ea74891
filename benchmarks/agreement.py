"""Print how far calc agrees with LibreOffice Calc, and with the values that Excel saved.

It needs LibreOffice, and the reference data beside the project.
"""

import tempfile
from collections import defaultdict
from pathlib import Path

import measure  # noqa: F401
from support import agreement, data

from solarxl.evaluator.signatures import AGREED

COUNT, SEEDS = 8000, (11, 12, 13)

outcomes = defaultdict(list)
for seed in SEEDS:
    for outcome, cases in agreement.with_libreoffice(COUNT, seed).items():
        outcomes[outcome] += cases
print(
    f"{COUNT * len(SEEDS):,} formulas over {len(AGREED)} functions\n\n| outcome | formulas |\n|---|---|"
)
for outcome, cases in sorted(outcomes.items(), key=lambda pair: -len(pair[1])):
    print(f"| {outcome} | {len(cases):,} |")
for text, ours, theirs in outcomes[agreement.DIFFERS] + outcomes[agreement.REFUSED]:
    print(f"{text}: ours {ours!r}, Calc's {theirs!r}")

print("\n| workbook | formula cells | not as Excel saved them |\n|---|---|---|")
with tempfile.TemporaryDirectory() as folder:
    for path in sorted(data.shared("workbooks").glob("*.xlsx")):
        count, differences = agreement.with_excel(path, Path(folder, "out.xlsx"))
        print(f"| {path.stem} | {count:,} | {len(differences)} |")
