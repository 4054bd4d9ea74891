"""The report's first page: its findings in order, without those that a study has no call for."""

from solarxl.analysis.feasibility import Study
from solarxl.errors import CellError, InputError
from solarxl.reading.cells import Rows
from solarxl.reports import check_band
from solarxl.reports.study import contract_findings
from solarxl.reports.study import findings
from solarxl.reports.study import pool
from solarxl.reports.study import hot_water

MOST = 13
WARNING = "Warning"

# By the name under which each may be asked for alone.
FINDINGS: dict[str, tuple[str, findings.Finding]] = {
    "demand_finding": ("The hot water", hot_water.demand),
    "pool_finding": ("The pool", pool.finding),
    "system_finding": ("The system", findings.system),
    "plant_finding": ("Also counted", hot_water.plant),
    "saving_finding": ("The saving", findings.saving),
    "price_finding": ("The price", findings.price),
    "return_finding": ("The return", findings.returns),
    "contract_finding": ("The contract", contract_findings.finding),
    "rivals_finding": ("The rivals", findings.rivals),
    "size_finding": ("The best size", findings.size),
    "risk_finding": ("The risk", findings.risk),
    "basis_finding": ("How firm it is", findings.basis),
}


def points(study: Study) -> Rows:
    """A label and a text. The warnings have the rows that are left."""
    rows: Rows = []
    for label, finding in FINDINGS.values():
        try:
            rows += [[label, text]] if (text := finding(study)) else []
        except InputError as error:
            rows.append([label, CellError.of(error)])
    if study.doubts:
        lines = check_band.text(study.doubts, lines=MOST - len(rows)).split("\n")
        rows += [[WARNING, line.partition(": ")[2]] for line in lines]
    return rows
