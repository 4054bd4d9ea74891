"""Check whether the loop, the water pipes or the tank can freeze in the site's winter."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from solarxl.engine import plant
from solarxl.engine.loop import freezing_point
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.frost_protection import coldest_night, glycol_share_for
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

_FROST = kind(WARNING, "frost", "The loop can freeze", "glycol")
_OUTDOORS = kind(
    WARNING, "frost_outdoors", "A thermosiphon's water pipes can freeze", "circulation"
)
_TANK = kind(WARNING, "frost_in_tank", "The tank freezes in the simulated year")
_SLUSH = kind(NOTE, "glycol_slush", "The glycol turns to slush on the coldest nights", "glycol")
_CLOSED = kind(NOTE, "frost_when_closed", "The system must be drained while closed", "occupancy")

# A mix this strong first turns to a slush that bursts nothing, which we allow for so many kelvins.
_STRONG, _SLUSH_RANGE = 0.35, 8.0
_DOUBT = 3.0  # K by which the coldest night may be misjudged: slush within it is not worth a note
_HARD_FROST = -10.0  # °C at which we take insulated water pipes to freeze in a night


def design_temperature(project: Project, when_open: bool = False) -> float:
    """Return the lowest air temperature to design for, in °C, in the year or in the open months."""
    return coldest_night(project.site.source, _open_hours(project) if when_open else None)


def warnings(project: Project) -> Iterator[Notice]:
    """Warn if the loop, the water pipes or the tank can freeze while the building is open."""
    low = design_temperature(project, when_open=True)
    if _loop_freezes(project, low):
        yield _loop_warning(project.loop.glycol, design_temperature(project))
    if _pipes_freeze(project, low):
        yield _OUTDOORS(
            "A thermosiphon has its tank and water pipes outdoors, and nights here reach about "
            f"{low:.0f} °C: they can freeze, with any glycol.",
            advice="Set `circulation` to pumped.",
        )
    if (coldest := _coldest_in_tank(project)) < 0:
        yield _TANK(
            f"The tank freezes, as its water falls to {coldest:.1f} °C. The figures take no "
            "account of ice.",
            "room_temp" if "room_temp" in project.given else "circulation",
            advice="Put it in a room with no frost.",
        )


def notes(project: Project) -> Iterator[Notice]:
    """Yield a note if the system can freeze only while it is closed, or its glycol turns to slush."""
    low, when_open, glycol = (
        design_temperature(project),
        design_temperature(project, when_open=True),
        project.loop.glycol,
    )
    if any(
        freezes(project, low) and not freezes(project, when_open)
        for freezes in (_loop_freezes, _pipes_freeze)
    ):
        yield _CLOSED(
            f"The system must be drained while it is closed: nights then reach about {low:.0f} °C."
        )
    elif low < freezing_point(glycol) - _DOUBT and not _loop_freezes(project, low):
        fact = (
            f"`glycol` of {glycol:.0%} turns to slush at {freezing_point(glycol):.0f} °C, and the "
            f"coldest nights reach about {low:.0f} °C"
        )
        if (mix := glycol_share_for(low)) > glycol:
            yield _SLUSH(fact, advice=f"{mix:.0%} is safer.")
        else:
            yield _SLUSH(f"{fact}.")


def _open_hours(project: Project) -> np.ndarray:
    return np.repeat(project.demand.water.is_open > 0, 24)


def _loop_freezes(project: Project, low: float) -> bool:
    glycol = project.loop.glycol
    allowance = _SLUSH_RANGE if glycol >= _STRONG else 0.0
    return low < freezing_point(glycol) - allowance


def _pipes_freeze(project: Project, low: float) -> bool:
    return project.tank.room_temp is None and low < _HARD_FROST


def _loop_warning(glycol: float, low: float) -> Notice:
    """Return the warning for a loop that freezes at the temperature ``low``."""
    nights, mix = f"nights here reach about {low:.0f} °C", glycol_share_for(low)
    if not glycol:
        return _FROST(
            f"`glycol` is 0 at a site with frost, as {nights}",
            advice=f"the loop must drain back, or have an exchanger and {mix:.0%} glycol, or it "
            "will freeze.",
        )
    stronger = f"give {mix:.0%}, or " if mix > glycol else ""
    return _FROST(
        f"`glycol` of {glycol:.0%} freezes at {freezing_point(glycol):.0f} °C, but in a hard frost "
        f"{nights}",
        advice=f"{stronger}let the loop drain back.",
    )


def _coldest_in_tank(project: Project) -> float:
    """Return the tank's lowest temperature in the open months, in °C.

    The hours are simulated only if there is frost around the tank. Otherwise the result is
    infinite.
    """
    around = project.tank.room_temp
    if around is None:
        around = sources.load(project.site.source).air.min()
    if around >= 0 or project.model.method != "hourly":
        return np.inf
    hours = project.tank_hours.monthly
    return float(hours[_open_hours(project), plant.BOTTOM_TEMP].min(initial=np.inf))
