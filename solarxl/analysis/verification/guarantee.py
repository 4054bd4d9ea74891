"""Add up the heat by years of service, and work out what a guarantee owes (Tsilingiris 1999)."""

import math
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from solarxl.analysis.verification.comparison import HeatComparison, PeriodComparison, metered_total
from solarxl.analysis.verification.headings import HEAT
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.project.project import Project
from solarxl.reading.dates import DAY, months_on

# A year's status: over and metered in whole or in part, not yet over, or past the guarantee's term.
WHOLE, PART, RUNNING, AFTER = "whole", "part", "running", "after the term"

_CLOSING_MARGIN = 7 * DAY  # a last reading so near to a year's end closes that year


class Settlement(NamedTuple):
    """The kWh that a guarantee promises, the kWh that are missing, and the money owed for them.

    All three are NaN where no guarantee applies.
    """

    guaranteed: float = math.nan
    shortfall: float = math.nan
    owed: float = math.nan


class ServiceYear(NamedTuple):
    """One year of a plant's service, with its metered periods added up and its guarantee settled."""

    number: int  # counted from 1
    start: datetime
    end: datetime
    heat: HeatComparison
    metered_share: float  # the share of a usual year's heat that falls in the metered time
    status: str
    settlement: Settlement = Settlement()

    @property
    def is_guaranteed(self) -> bool:
        """Whether a guarantee applies to this year."""
        return not math.isnan(self.settlement.owed)


def service_years(
    project: Project, model: ModelYear, start: datetime, periods: Sequence[PeriodComparison]
) -> list[ServiceYear]:
    """Return the years of service that the periods touch, counting from ``start``."""
    parts = [part for each in periods for part in each.parts if part.year >= 0]
    years = []
    for index in dict.fromkeys(part.year for part in parts):
        opening, closing = months_on(start, 12 * index), months_on(start, 12 * index + 12)
        heat = metered_total(part.heat for part in parts if part.year == index)
        if heat.days > (closing - opening) / DAY - 1e-6:
            status, share = WHOLE, 1.0
        else:
            status, share = PART, heat.usual / model.amount(HEAT, opening, closing)
        if periods[-1].period.end < closing - _CLOSING_MARGIN:
            status = RUNNING
        year = ServiceYear(index + 1, opening, closing, heat, share, status)
        years.append(_settle(project, year))
    return years


def _settle(project: Project, year: ServiceYear) -> ServiceYear:
    """Return the year with its settlement. Each year stands alone, and a running one owes nothing.

    If only a part of the year was metered, the promise is cut by that part's share of the usual
    heat, and not by its share of the days.
    """
    keys, heat = project.decisions, year.heat
    if keys.guaranteed_yield is None:
        return year
    if year.number > keys.contract_years:
        return year._replace(status=AFTER)
    guaranteed = keys.guaranteed_yield * year.metered_share
    if keys.guarantee_basis == "corrected" and heat.usual > 0:
        guaranteed *= heat.corrected / heat.usual
    shortfall = max(guaranteed - heat.measured, 0.0)
    owed = 0.0 if year.status == RUNNING else shortfall * keys.penalty_price
    return year._replace(settlement=Settlement(guaranteed, shortfall, owed))


def total_settlement(years: Sequence[ServiceYear]) -> Settlement:
    """Return the sum of the years' settlements, which is NaN if a guarantee applies to none."""
    settlements = [year.settlement for year in years if year.is_guaranteed]
    if not settlements:
        return Settlement()
    return Settlement(*map(sum, zip(*settlements, strict=True)))
