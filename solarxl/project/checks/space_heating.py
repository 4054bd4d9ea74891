"""Check the heating of the rooms."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.simulation.water import heating_shape

if TYPE_CHECKING:
    from solarxl.project.project import Project

_SMALL_HEATING = kind(
    WARNING, "space_heat_low", "Space heating is too small for a year's", "space_heat"
)
_SHORT_HEATING = kind(
    WARNING, "heating_season_short", "All space heating falls in a few hours", "space_heat"
)
_HOT_CIRCUIT = kind(
    WARNING, "heating_temp_high", "The heating is hotter than such systems run", "heating_temp"
)
_HEATING = kind(
    NOTE, "space_heat_spread", "How space heating is spread over the year", "space_heat"
)
_WATER_SIZED = kind(NOTE, "sized_for_water", "The default field leaves out space heating", "area")
_UNCONNECTED = kind(
    NOTE, "heating_not_priced", "The cost model leaves out the heating circuit", "investment"
)

_LITTLE_SPACE_HEAT = 200.0  # kWh a year
_FEW_HEATING_HOURS = 300
_HOT_HEATING = 80.0  # °C


def input_warnings(project: Project) -> list[Notice]:
    """Return nothing, as the heating matters only to a system that is built."""
    return []


def design_warnings(project: Project) -> Iterator[Notice]:
    """Warn of an amount, a season or a temperature that no real heating has."""
    demand = project.demand
    if demand.space_heat < _LITTLE_SPACE_HEAT:
        yield _SMALL_HEATING(
            f"space_heat is only {demand.space_heat:g}", advice="it is in kWh for the whole year."
        )
    shape = heating_shape(project.tank_system.source, demand.habits, demand.heating_limit)
    hours = (shape > 0).sum()
    if hours < _FEW_HEATING_HOURS:
        yield _SHORT_HEATING(
            f"All of space_heat falls in {hours} hours",
            advice="check the site, `occupancy` and heating_limit.",
        )
    if demand.heating_temp > _HOT_HEATING:
        yield _HOT_CIRCUIT(
            f"heating_temp is {demand.heating_temp:g} °C, hotter than heating systems run",
            advice=f"if it is in °F, give {(demand.heating_temp - 32) / 1.8:.0f}.",
        )


def notes(project: Project) -> Iterator[Notice]:
    """Yield what was assumed for the space heating of a project that has collectors."""
    demand = project.demand
    if not project.collector.area:
        return
    spread = f"space_heat is spread over the hours below {demand.heating_limit:g} °C"
    if demand.water.open_days < 365:
        spread += " in the open months"
    if project.model.method == "hourly":
        spread += f", and served at {demand.heating_temp:g} °C"
    yield _HEATING(f"{spread}. solar_fraction is of both loads together.")
    if project.given.keys().isdisjoint(("collectors", "area")) and not project.defaults.is_2026:
        yield _WATER_SIZED(
            "The default field is sized for the hot water alone", advice="see SOLAR_OPTIMUM."
        )
    if project.price.modelled:
        yield _UNCONNECTED("The cost model's price has nothing for connecting the heating circuit.")
