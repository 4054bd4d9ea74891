"""The heat in each year of service, and what a guarantee owes for it (Tsilingiris 1999)."""

import math
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from solarxl.analysis.verification import comparison
from solarxl.analysis.verification.comparison import HeatComparison, Judged
from solarxl.analysis.verification.headings import HEAT
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.project.project import Project
from solarxl.reading.dates import DAY, months_on

WHOLE, PART, RUNNING, AFTER = "whole", "part", "running", "after the term"

_NEAR = 7 * DAY  # a last reading so near to a year's end closes that year


class ServiceYear(NamedTuple):
    """NaN is what a year with no guarantee lacks. A running year owes nothing yet."""

    number: int  # from 1
    start: datetime
    end: datetime
    heat: HeatComparison
    share: float  # of the usual year's heat, that falls in the time that was metered
    status: str
    guaranteed: float = math.nan
    shortfall: float = math.nan
    owed: float = math.nan


def years(
    project: Project, usual: ModelYear, start: datetime, judged: Sequence[Judged]
) -> list[ServiceYear]:
    pieces = [piece for each in judged for piece in each.pieces if piece.year >= 0]
    found = []
    for year in dict.fromkeys(piece.year for piece in pieces):
        opening, closing = months_on(start, 12 * year), months_on(start, 12 * year + 12)
        heat = comparison.total([piece.heat for piece in pieces if piece.year == year])
        is_whole = heat.days > (closing - opening) / DAY - 1e-6
        share = 1.0 if is_whole else heat.usual / usual.of(HEAT)(opening, closing)
        status = RUNNING if judged[-1].period.end < closing - _NEAR else WHOLE if is_whole else PART
        found.append(
            _settled(project, ServiceYear(year + 1, opening, closing, heat, share, status))
        )
    return found


def _settled(project: Project, year: ServiceYear) -> ServiceYear:
    """Each year stands alone. For a part of one, the promise is cut by the seasons, not the days."""
    keys, heat = project.decisions, year.heat
    if keys.guaranteed_yield is None:
        return year
    if year.number > keys.contract_years:
        return year._replace(status=AFTER)
    guaranteed = keys.guaranteed_yield * year.share
    if keys.guarantee_basis == "corrected" and heat.usual > 0:
        guaranteed *= heat.corrected / heat.usual
    shortfall = max(guaranteed - heat.measured, 0.0)
    owed = 0.0 if year.status == RUNNING else shortfall * keys.penalty_price
    return year._replace(guaranteed=guaranteed, shortfall=shortfall, owed=owed)
