"""Whether the field makes more heat than its load can take."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from solarxl.engine import plant
from solarxl.engine.calendar import FIRST_DAY
from solarxl.notices import NOTE, WARNING, Notice, kind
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

# Our assumptions. Hours a year: a sound field in a desert stagnates for several hundred.
_MANY_HOURS, _TOO_MANY_HOURS = 400, 1000
_SOME_HOURS, _SUMMER_HOURS = 100, 200  # in the closed months
# kWh a year of load for each m², where the rule of thumb has 500.
_LIGHT_LOAD, _FAR_TOO_LIGHT = 300.0, 200.0
_HOUSE_PANEL = 3.0  # m², the largest


def warnings(project: Project, year: TankYear) -> Iterator[Notice]:
    if found := too_large(project, year):
        yield found
    if _idles_long(project, year):
        yield _IDLE(_when_closed(project, year))


def notes(project: Project, year: TankYear) -> Iterator[Notice]:
    if _is_least(project) and _excess(project, year):
        yield _LEAST_FIELD(
            "Even this smallest field is large for the demand, so much of its heat goes unused."
        )
    if _hours(project, year)[1] > _SOME_HOURS and not _idles_long(project, year):
        yield _IDLE_A_WHILE(_when_closed(project, year))


def too_large(project: Project, year: TankYear) -> Notice | None:
    """The warning that fewer collectors would mend."""
    return None if _is_least(project) else _excess(project, year)


def _excess(project: Project, year: TankYear) -> Notice | None:
    area, (hours, closed) = project.collector.area, _hours(project, year)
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
            f"{year.totals[plant.SOLAR] / area:,.0f} kWh a year. Take fewer collectors.",
            key,
        )
    return None


def _is_least(project: Project) -> bool:
    """One small collector on each plane."""
    planes, collector = 1 + (0 < project.roof.share2 < 1), project.collector
    return collector.collectors <= planes and collector.area <= planes * _HOUSE_PANEL


def _closed_months(project: Project) -> np.ndarray:
    return project.demand.water.is_open[FIRST_DAY] == 0


def _hours(project: Project, year: TankYear) -> tuple[float, float]:
    """Of stagnation in the open months, and in the closed ones."""
    hours, closed = year.monthly[:, plant.STAGNATION], _closed_months(project)
    return float(hours[~closed].sum()), float(hours[closed].sum())


def _idles_long(project: Project, year: TankYear) -> bool:
    """A winter's sun does less harm than a summer's."""
    hours, closed = _hours(project, year)
    if closed <= max(hours, _SUMMER_HOURS):
        return False
    light = project.sunlight.irradiation()
    in_summer = light[_closed_months(project)].mean() > light.mean()
    return bool(in_summer or hours + closed > _TOO_MANY_HOURS)


def _when_closed(project: Project, year: TankYear) -> str:
    return (
        f"The loop stagnates for {_hours(project, year)[1]:,.0f} hours in the closed months: cover "
        "or drain the collectors then, or give the heat another use."
    )
