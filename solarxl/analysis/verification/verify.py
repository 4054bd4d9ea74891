"""Verify a plant: read its meter readings, compare them with the model, and settle its guarantee."""

from datetime import datetime
from typing import NamedTuple

from solarxl import notices
from solarxl.analysis.verification import checks, comparison, guarantee, periods, readings
from solarxl.analysis.verification.comparison import ExpectedHeat, HeatComparison, PeriodComparison
from solarxl.analysis.verification.guarantee import ServiceYear, Settlement
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.analysis.verification.readings import KEY
from solarxl.notices import NOTE, Notice, kind
from solarxl.project.project import Project
from solarxl.reading.cells import Rows

_MADE_UP = kind(NOTE, "example_readings", "The readings are the template's example", KEY, weight=1)

EXAMPLE_REMARK = "Made-up example"  # the remark by which the template marks its own readings


class Verification(NamedTuple):
    """A plant's readings compared with the model, by period and by year of service."""

    project: Project
    periods: list[PeriodComparison]
    years: list[ServiceYear]
    notices: list[Notice]

    @property
    def total(self) -> HeatComparison:
        """The comparison over all the metered periods."""
        return comparison.total_of_periods(self.periods)

    @property
    def settlement(self) -> Settlement:
        """The guarantee's settlement over all the years to which it applies."""
        return guarantee.total_settlement(self.years)


def verify(project: Project, rows: Rows) -> Verification:
    """Compare meter readings with the project's model, and work out what its guarantee owes.

    ``rows`` is a table of readings, or one cell with the path of a file. The years of service count
    from the key ``start_date``, or else from the start of the first period.
    """
    model = ModelYear(project)
    table = readings.read(rows, project)
    found = list(table.notices)
    stated_start = None
    if project.decisions.start_date:
        stated_start = datetime.fromisoformat(project.decisions.start_date)
    metered = periods.of(table, model, stated_start, found)
    start = stated_start or metered[0].start

    expected = ExpectedHeat(project, model, start)
    compared = comparison.allow_for_plant_bias([expected.compare(period) for period in metered])
    years = guarantee.service_years(project, model, start, compared)

    found += checks.check_readings(project, model, compared)
    found += checks.check_terms(project, model, years)
    if EXAMPLE_REMARK in table.remarks:
        note = _MADE_UP("These readings are marked as a made-up example, and no real meter's.")
        found.insert(0, note)
    return Verification(project, compared, years, notices.ordered(found))
