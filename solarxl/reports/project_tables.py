"""A project's results as the tables that the worksheet functions give."""

import math
from collections.abc import Mapping

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, HOURS, MONTH_NAMES, MONTH_OF_HOUR, monthly_means
from solarxl.notices import fitted
from solarxl.project import checks, series
from solarxl.project.outputs import OUTPUTS, available, shown
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.weather.year import Weather

_CHECK_ROW = 24  # formulas pick the check by its place, so later outputs come after it


def as_table(columns: Mapping[str, Array]) -> Rows:
    """Return named columns as a row of headings and rows of numbers."""
    return [list(columns), *np.column_stack(list(columns.values())).tolist()]


def by_month(columns: Mapping[str, Array]) -> Rows:
    """Return columns of twelve values as a table with the months' names. NaN is left blank."""
    headings, *rows = as_table(columns)
    cells = (["" if math.isnan(value) else value for value in row] for row in rows)
    return [["month", *headings], *([m, *row] for m, row in zip(MONTH_NAMES, cells, strict=True))]


def summary(project: Project) -> Rows:
    """Return every output with its unit, and a row for the warnings."""
    values = {name: shown(name, project.result(name)) for name in available(project)}
    rows: Rows = [["output", "value", "unit"]]
    rows += [[n, values.get(n, "no price"), project.unit(o.unit)] for n, o in OUTPUTS.items()]
    rows.insert(_CHECK_ROW, ["check", fitted(checks.warnings(project)) or "OK", ""])
    return rows


def hourly(project: Project) -> Rows:
    """Return the hourly columns, each row led by its month, day and hour."""
    hours = np.arange(HOURS)
    day = hours // 24 - FIRST_DAY[MONTH_OF_HOUR] + 1
    times = {"month": MONTH_OF_HOUR + 1, "day": day, "hour": hours % 24}
    return as_table(times | series.hourly(project))


def climate(weather: Weather, mains: Array) -> Rows:
    """Return a site's mean sunshine, air temperature and mains temperature in each month."""
    return by_month(
        {
            "ghi_kwh_m2_day": monthly_means(weather.ghi) * 24 / 1000,
            "dhi_kwh_m2_day": monthly_means(weather.dhi) * 24 / 1000,
            "air_temp": monthly_means(weather.air),
            "mains_temp": monthly_means(mains),
        }
    )
