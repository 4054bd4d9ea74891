"""Declare the worksheet functions for Porras-Prieto et al. (2016), on the hour of drawing water."""

import numpy as np

from solarxl import data
from solarxl.engine import Array, Num, schedule
from solarxl.engine.optics import Optics
from solarxl.errors import InputError
from solarxl.functions.declare import DERIVED, Arg, Example, declare
from solarxl.functions.grid import require
from solarxl.functions.project_arguments import read_site
from solarxl.project.project import Project
from solarxl.project.simulation import sunlight
from solarxl.reading import quantities as q

CATEGORY = "Schedule"

_CYCLE_L = np.array(data.table("profiles")["L"]["hours"])  # the kWh that a home draws in each hour
_TEN_HOMES_KWH = round(10 * 365 * float(_CYCLE_L.sum()), 2)
_BATCH_SIZE = 2000  # the cells that are evaluated at once, each of which holds 365 days

SITE = Arg(
    "site",
    "A place, a weather file, or a project table that gives the site and tilt",
    read=read_site,
)
CARRY_OVER = Arg("carry_over", "Share of a day's unused heat kept for the next", q.SHARE).otherwise(
    0
)
PLANE = (
    Arg("plane_irradiation", "Scale the year to this total", q.PLANE_IRRADIATION).otherwise(
        DERIVED
    ),
    Arg("tilt", "Tilt; the project's or the latitude if left out", q.TILT).otherwise(DERIVED),
)


def _daily_irradiation(site: Project, total: float, tilt: float) -> Array:
    """Return the kWh/m² on the collector on each day, scaled to a yearly ``total``.

    A total or a tilt of NaN is taken from the project. If that gives no tilt, the latitude is used.
    """
    if np.isnan(tilt):
        tilt = site.given.get("tilt", abs(site.site.place.latitude))
    project = Project.from_settings({"tracking": "fixed", **site.given, "tilt": tilt}, site.folder)
    field = project.site.source, project.roof.planes, Optics()
    light = sunlight.mean_light(*field)
    scale = sunlight.scale_to(project.roof.plane_irradiation if np.isnan(total) else total, *field)
    return project.roof.sunshine.of(light.total).reshape(365, 24).sum(axis=1) * scale / 1000


def _group_by_plane(
    site: Project, total: Array, tilt: Array, *columns: Array
) -> list[tuple[Array, ...]]:
    """Split a grid's cells into batches that share a yearly total and a tilt.

    Each batch is a tuple of the cells' indexes, the daily irradiation on their plane, and their
    values from each of ``columns``.
    """
    total, tilt, *cell_values = np.broadcast_arrays(total, tilt, *columns)
    _daily_irradiation(site, np.nan, np.nan)  # a fault of the site itself fails the whole call
    totals_and_tilts = np.nan_to_num([total, tilt], nan=-1)
    # Number the distinct planes, and give each cell the number of its plane.
    planes = np.unique(totals_and_tilts, axis=1, return_inverse=True)[1].ravel()
    groups = []
    for plane in range(planes.max() + 1):
        indexes = np.flatnonzero(planes == plane)
        try:
            daily = _daily_irradiation(site, total[indexes[0]], tilt[indexes[0]])
        except InputError as error:
            require(planes != plane, str(error))
        for batch in np.array_split(indexes, len(indexes) // _BATCH_SIZE + 1):
            groups.append((batch, daily, *(column[batch] for column in cell_values)))
    return groups


def _in_grid_order(parts: list[tuple[Array, Array]]) -> Array:
    """Join the batches' results, each given with its cells' indexes, in the order of the grid."""
    indexes, values = map(np.concatenate, zip(*parts, strict=True))
    return values[np.argsort(indexes)]


@declare(
    CATEGORY,
    SITE,
    Arg(
        "hour",
        "The hour by whose end the water is drawn",
        q.Quantity("", schedule.FIRST_HOUR, schedule.LAST_HOUR, whole=True),
    ),
    Arg("days_per_week", "Days of use", q.DAYS_PER_WEEK).otherwise(7),
    CARRY_OVER,
    *PLANE,
    example=Example('SCHEDULE_YIELD("Madrid",20,7,0,2003)', 1205, "0.71 × 2003 − 0.594 × 365", 12),
)
def schedule_yield(
    site: Project,
    hour: Array,
    days_per_week: Array,
    carry_over: Array,
    plane_irradiation: Array,
    tilt: Array,
) -> Num:
    """Heat in kWh/m² a year from an evacuated tube system whose water is all drawn at one hour.

    It is a regression on one rig in Madrid, and takes all the heat as useful.
    """
    groups = _group_by_plane(site, plane_irradiation, tilt, hour, days_per_week, carry_over)
    return _in_grid_order([(indexes, schedule.yearly_yield(*rest)) for indexes, *rest in groups])


@declare(
    CATEGORY,
    SITE,
    Arg("collectors", "Collectors of 2 m²", q.Quantity("count", 0, 1e6, whole=True)),
    Arg("annual_demand", "Heat needed", q.Quantity("kWh a year", ends="(]")).otherwise(
        _TEN_HOMES_KWH
    ),
    CARRY_OVER,
    *PLANE,
    example=Example(
        'SCHEDULE_BUILDING("Madrid",6,36620,0,2003)',
        13462,
        "Porras-Prieto et al. 2016, Table 2, within 8 % on our weather",
        0.08 * 13462,
    ),
)
def schedule_building(
    site: Project,
    collectors: Array,
    annual_demand: Array,
    carry_over: Array,
    plane_irradiation: Array,
    tilt: Array,
) -> Num:
    """Solar heat in kWh a year to a building that draws by tapping cycle L; by default, ten homes."""
    area, shape = collectors * schedule.COLLECTOR_AREA, _CYCLE_L / _CYCLE_L.sum()
    groups = _group_by_plane(site, plane_irradiation, tilt, area, annual_demand / 365, carry_over)
    return _in_grid_order(
        [
            (indexes, schedule.building_supply(daily, areas, demand, shape, carry))
            for indexes, daily, areas, demand, carry in groups
        ]
    )
