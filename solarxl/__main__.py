"""Run the solarxl command, as in "python -m solarxl calc quote.xlsx"."""

from solarxl.cli import main

raise SystemExit(main())
