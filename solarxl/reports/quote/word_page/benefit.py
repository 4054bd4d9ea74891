"""The bars of the customer's chart by month."""

import numpy as np

from solarxl.project import series
from solarxl.project.fuels import UNITS
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.reports.quote.word_page import pool

_KBTU = UNITS["MMBtu"].size / 1000  # kWh


def by_month(project: Project, us_units: bool) -> Rows:
    """The sun's part, the heater's above it, and what stands below it. None is below zero."""
    none = np.zeros(12)
    if pool.gains_only_days(project):
        cold, warm = (t * 1.8 + 32 if us_units else t for t in pool.temperatures(project))
        bars = np.array([warm - cold, none, cold]) * project.pool.months
    else:
        months = series.monthly(project)
        heat = months["solar_kwh"], months["backup_kwh"]
        bars = np.array([*heat, none], dtype=float) / (_KBTU if us_units else 1)
    return list(np.maximum(bars, 0).T.tolist())
