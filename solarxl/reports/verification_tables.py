"""Lay out a plant's verification as tables, by period and by year of service."""

import math

from solarxl import notices
from solarxl.analysis.verification.comparison import HeatComparison, PeriodComparison, metered_total
from solarxl.analysis.verification.verify import Verification
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.dates import DAY

_HEAT_COLUMNS = "measured_kwh expected_kwh ratio verdict low_kwh high_kwh days".split()
_SETTLEMENT_COLUMNS = "guaranteed_kwh", "shortfall_kwh", "owed"


def by_period(verification: Verification) -> Rows:
    """Return the table of SOLAR_VERIFY, with a row for each period and then their total.

    Only the total's row has the guarantee's settlement, and a note of what was assumed.
    """
    rows: Rows = [["date", *_HEAT_COLUMNS, "corrected_for", *_SETTLEMENT_COLUMNS, "note"]]
    for each in verification.periods:
        rows.append([*period_cells(each), "", "", "", ""])
    note = notices.fitted(verification.notices, "SOLAR_STATEMENT")
    return [*rows, [*total_cells(verification), *number_cells(*verification.settlement), note]]


def by_year(verification: Verification) -> Rows:
    """Return the table of SOLAR_GUARANTEE, with a row for each year of service and their total."""
    rows: Rows = [["year", "from", "to", *_HEAT_COLUMNS, "status", *_SETTLEMENT_COLUMNS]]
    for year in verification.years:
        dates = f"{year.start:%Y-%m-%d}", f"{year.end - DAY:%Y-%m-%d}"
        settlement = number_cells(*year.settlement)
        rows.append([float(year.number), *dates, *_heat_cells(year.heat), year.status, *settlement])
    heat = metered_total(year.heat for year in verification.years)
    settlement = number_cells(*verification.settlement)
    return [*rows, ["total", "", "", *_heat_cells(heat), "", *settlement]]


def period_cells(compared: PeriodComparison) -> list[Cell]:
    """Return the cells for a period's date, its heat, and what the expected heat is corrected for."""
    date = f"{compared.period.dated:%Y-%m-%d}"
    return [date, *_heat_cells(compared.heat), " and ".join(compared.corrected_for)]


def total_cells(verification: Verification) -> list[Cell]:
    """Return the cells for the total of all periods, in the columns of ``period_cells``."""
    return ["total", *_heat_cells(verification.total), ""]


def number_cells(*numbers: float) -> list[Cell]:
    """Return the numbers as cells, with empty text in the place of NaN."""
    return ["" if math.isnan(number) else float(number) for number in numbers]


def _heat_cells(heat: HeatComparison) -> list[Cell]:
    """Return the cells under ``_HEAT_COLUMNS``."""
    return [
        *number_cells(heat.measured, heat.expected, heat.ratio),
        heat.verdict,
        *number_cells(heat.low, heat.high, heat.days),
    ]
