"""Declare the worksheet function that shows a swimming pool month by month."""

from solarxl.functions.declare import Example, declare
from solarxl.functions.project_arguments import PAIRS, PROJECT, prepared_project
from solarxl.functions.simulation import CATEGORY
from solarxl.project.loads.pool import pool_of
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.reports.project_tables import by_month

_EXAMPLE = 'SUM(INDEX(SOLAR_POOL({"site","Lisbon";"pool_area",32;"pool_months","Nov-Feb"}),0,2))'


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(_EXAMPLE, 4, "it is open for four months"),
    broadcasts=False,
)
def solar_pool(project: Project, **pairs: Rows) -> Rows:
    """A pool by month: its temperature and days of swimming without and with solar, and its heat.

    The temperatures and days are those with no heater. The kWh are those with the heater, if there
    is one: collected, heater and sun, less the four losses, is stored.
    """
    return by_month(pool_of(prepared_project(project, pairs)).months())
