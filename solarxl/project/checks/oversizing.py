"""Check whether the field makes more heat than its load can take."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from solarxl.engine import plant
from solarxl.engine.calendar import FIRST_DAY
from solarxl.notices import NOTE, WARNING, Kind, Notice, kind
from solarxl.project.simulation.tank_year import TankYear

if TYPE_CHECKING:
    from solarxl.project.project import Project

_STAGNATION = kind(WARNING, "stagnation", "The loop stagnates for much of the year")
_OVERSIZED = kind(WARNING, "field_oversized", "The field is far too large for its load")
_IDLE = kind(
    WARNING, "stagnation_when_closed", "The loop stagnates through a closed season", "occupancy"
)
_IDLE_A_WHILE = kind(NOTE, "idle_when_closed", "The loop stagnates while closed", "occupancy")
_LEAST_FIELD = kind(NOTE, "least_field", "Even the smallest field is large for its load")

# Our assumptions, in hours a year. A sound field in a desert stagnates for several hundred.
_MANY_HOURS, _TOO_MANY_HOURS = 400, 1000
_SOME_HOURS, _SUMMER_HOURS = 100, 200  # in the closed months
# kWh a year of load for each m², where the rule of thumb has 500.
_LIGHT_LOAD, _FAR_TOO_LIGHT = 300.0, 200.0
_HOUSE_PANEL = 3.0  # m² of the largest collector that is usual on a house


def warnings(project: Project, year: TankYear) -> Iterator[Notice]:
    """Warn if the field is too large, or if it stagnates through a closed season."""
    if found := too_large(project, year):
        yield found
    if _idles_long(project, year):
        yield _closed_season_notice(_IDLE, project, year)


def notes(project: Project, year: TankYear) -> Iterator[Notice]:
    """Yield a note if even the smallest field is too large, or it stagnates a little while closed."""
    if _is_smallest_field(project) and _oversize_warning(project, year):
        yield _LEAST_FIELD(
            "Even this smallest field is large for the demand, so much of its heat goes unused."
        )
    if _stagnation_hours(project, year)[1] > _SOME_HOURS and not _idles_long(project, year):
        yield _closed_season_notice(_IDLE_A_WHILE, project, year)


def too_large(project: Project, year: TankYear) -> Notice | None:
    """Return the warning that fewer collectors would remove, or None if there is no such warning."""
    return None if _is_smallest_field(project) else _oversize_warning(project, year)


def _oversize_warning(project: Project, year: TankYear) -> Notice | None:
    """Return a warning if the field stagnates for too long or has far too little load."""
    area, (hours, closed) = project.collector.area, _stagnation_hours(project, year)
    key = "collectors" if "collectors" in project.given else "area"
    load = year.totals[plant.LOAD] / area * 365 / max(project.demand.water.open_days, 1)
    if hours >= closed and hours + closed > _TOO_MANY_HOURS:  # else the season is to blame
        hours += closed
    if hours > (_MANY_HOURS if load < _LIGHT_LOAD else _TOO_MANY_HOURS):
        return _STAGNATION(
            f"The loop stagnates for {hours:,.0f} hours a year, which ages its fluid and seals: "
            f"the field, {area:.4g} m², is large for its tank and demand.",
            key,
        )
    if load < _FAR_TOO_LIGHT:
        return _OVERSIZED(
            f"The field, {area:.4g} m², is far too large for its demand: each m² gives only "
            f"{year.totals[plant.SOLAR] / area:,.0f} kWh a year.",
            key,
            advice="Take fewer collectors.",
        )
    return None


def _is_smallest_field(project: Project) -> bool:
    """Return whether the field has no more than one small collector on each plane."""
    collector = project.collector
    planes = 2 if 0 < project.roof.share2 < 1 else 1
    return collector.collectors <= planes and collector.area <= planes * _HOUSE_PANEL


def _closed_months(project: Project) -> np.ndarray:
    return project.demand.water.is_open[FIRST_DAY] == 0


def _stagnation_hours(project: Project, year: TankYear) -> tuple[float, float]:
    """Return the hours of stagnation in the open months, and those in the closed months."""
    hours, closed = year.monthly[:, plant.STAGNATION], _closed_months(project)
    return float(hours[~closed].sum()), float(hours[closed].sum())


def _idles_long(project: Project, year: TankYear) -> bool:
    """Return whether the loop stagnates long enough in the closed months to deserve a warning.

    More hours are allowed in winter, as a winter's sun does less harm than a summer's.
    """
    hours, closed = _stagnation_hours(project, year)
    if closed <= max(hours, _SUMMER_HOURS):
        return False
    light = project.sunlight.irradiation()
    in_summer = light[_closed_months(project)].mean() > light.mean()
    return bool(in_summer or hours + closed > _TOO_MANY_HOURS)


def _closed_season_notice(notice_kind: Kind, project: Project, year: TankYear) -> Notice:
    _, closed = _stagnation_hours(project, year)
    return notice_kind(
        f"The loop stagnates for {closed:,.0f} hours in the closed months",
        advice="cover or drain the collectors then, or give the heat another use.",
    )
