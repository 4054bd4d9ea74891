"""The report's first page: its findings in order, without those that a study has no call for."""

from solarxl.errors import CellError, InputError
from solarxl.reading.cells import Rows
from solarxl.reports import check_band
from solarxl.reports.study import contract_findings, findings, hot_water, pool
from solarxl.reports.study.findings import Finding
from solarxl.reports.study.study import Study

MOST = 13  # rows on the page
WARNING = "Warning"  # the label of a warning's row


def _if_load(name: str, finding: Finding) -> Finding:
    """Return a finding about one load, which is "" for a project that lacks that load."""
    return lambda study: finding(study) if study.project.load(name) else ""


# Each finding and its label, by the name under which it may be asked for alone.
FINDINGS: dict[str, tuple[str, Finding]] = {
    "demand_finding": ("The hot water", _if_load("water", hot_water.demand_finding)),
    "pool_finding": ("The pool", _if_load("pool", pool.finding)),
    "system_finding": ("The system", findings.system),
    "plant_finding": ("Also counted", _if_load("water", hot_water.plant_finding)),
    "saving_finding": ("The saving", lambda study: study.benefit.saving()),
    "energy_price_finding": ("Energy prices", findings.energy_prices),
    "price_finding": ("The price", findings.price),
    "return_finding": ("The return", lambda study: study.benefit.returns()),
    "contract_finding": ("The contract", contract_findings.finding),
    "rivals_finding": ("The rivals", lambda study: study.benefit.rivals()),
    "size_finding": ("The best size", findings.size),
    "risk_finding": ("The risk", findings.risk),
    "basis_finding": ("How firm it is", findings.basis),
}


def rows(study: Study) -> Rows:
    """Return a label and a text for each finding. The warnings fill the rows that are left."""
    found: Rows = []
    for label, finding in FINDINGS.values():
        try:
            if text := finding(study):
                found.append([label, text])
        except InputError as error:
            found.append([label, CellError.of(error)])
    warnings = [warning.text for warning in check_band.with_labels(study.warnings)]
    return [
        *found,
        *([WARNING, text] for text in check_band.limited(warnings, max(MOST - len(found), 1))),
    ]
