"""Time calc on the released feasibility workbook, in turns with another installation.

python benchmarks/calc.py PATH/TO/THE/RELEASE/bin/python
"""

import compileall
import statistics
import subprocess
import sys
import tempfile
from functools import partial

from measure import ROOT, heading, row, seconds

BOOK = ROOT / "tests/released/format-1/feasibility.xlsx"
RUNS = 5

compileall.compile_dir(ROOT / "solarxl", quiet=1)
with tempfile.TemporaryDirectory() as folder:
    run = partial(subprocess.run, cwd=folder, check=True, capture_output=True)
    commands = [[python, "-m", "solarxl", "calc", BOOK] for python in (sys.executable, sys.argv[1])]
    turns = [[seconds(run, command) for command in commands] for _ in range(RUNS + 1)]
ours, theirs = map(statistics.median, zip(*turns[1:], strict=True))  # the first turn warms up
heading()
measured = f"{ours:.2f} s, {ours / theirs:.2f} of the release's"
row("`calc` on `feasibility`", measured, "no slower", ours <= theirs)
