"""Rebuild the committed workbooks, as in "python -m solarxl.templates workbooks"."""

import sys
from pathlib import Path

from solarxl.files import write_whole
from solarxl.templates import TEMPLATES, build

for name in sys.argv[2:] or TEMPLATES:
    write_whole(Path(sys.argv[1], f"{name}.xlsx"), build(name))
