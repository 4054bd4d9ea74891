"""Check the hot water and its solar tank, and call on the checks that only a tank needs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.engine import fchart, plant
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.checks import demand, frost, oversizing, present_heater, unit_slips
from solarxl.project.simulation.tank_year import TankYear

if TYPE_CHECKING:
    from solarxl.project.project import Project

_THERMOSIPHON = kind(
    NOTE, "thermosiphon_approximated", "A thermosiphon's flow is taken as fixed", "circulation"
)
_NO_RISE = kind(WARNING, "thermosiphon_flat", "A thermosiphon lies too flat to circulate")
_COOL_TANK = kind(
    WARNING, "tank_limit_low", "The tank may not get as hot as the water must be", "tank_max_temp"
)
_STANDBY = kind(
    WARNING,
    "standby_loss_high",
    "The standby loss exceeds the heat of the hot water",
    "standby_loss",
)
_FCHART = kind(
    WARNING,
    "fchart_out_of_range",
    "f-chart is used outside the range that it was fitted to",
    "method",
)
_NET_LOSS = kind(
    WARNING, "tank_heater_loses", "The heater in the tank loses more than the sun brings", "backup"
)
_TANK_HEATER = kind(NOTE, "tank_heater", "What a heater in the tank keeps hot", "backup")
_STANDBY_ADDED = kind(
    NOTE, "standby_loss_added", "The standby loss comes on top of the solar tank's", "standby_loss"
)

LEAST_TILT = 10.0  # degrees, by our assumption, for warm water to rise and for rain to run off


def input_warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about the demand for hot water."""
    return demand.warnings(project)


def design_warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about the tank, and about the field beside the tank's loads."""
    year = _with_spare_heat(project)
    yield from unit_slips.size_warnings(project, year)
    yield from _too_flat(project)
    yield from frost.warnings(project)
    yield from oversizing.warnings(project, year)
    if project.tank.tank_max_temp < project.demand.set_temp:
        yield _COOL_TANK("tank_max_temp is below set_temp, so the heater always has to add heat.")
    if project.tank.yearly_standby > project.demand.yearly_heat * project.demand.demand_factor:
        yield _STANDBY(
            "standby_loss is more than the hot water itself needs", advice="it is in kWh a day."
        )
    yield from present_heater.warnings(project, year)
    if year.totals[plant.TANK_HEATER] and year.totals[plant.SOLAR] <= 0:
        cause = (
            "backup_share" if project.tank_system.additions.backup_share else "disinfection_temp"
        )
        yield _NET_LOSS(
            "The heater in the tank loses more than the sun brings, so the saving is negative",
            advice=f"lower {cause}, tank_volume or tank_ua, or add collectors.",
        )
    yield from _method_warnings(project, year)


def notes(project: Project) -> Iterator[Notice]:
    """Yield what was assumed for the demand, the tank and the present heater."""
    yield from demand.notes(project)
    if not project.loop.pumped:
        yield _THERMOSIPHON("A thermosiphon is approximated: fixed flow, no reverse flow at night.")
    if project.collector.area:
        yield from _heater_notes(project)
        yield from present_heater.notes(project)
        yield from frost.notes(project)
        yield from oversizing.notes(project, _with_spare_heat(project))


def _with_spare_heat(project: Project) -> TankYear:
    """Return the tank's year, with the heat that other loads take from the field as if its own."""
    year = project.tank_year
    for heat, relieved_hours in filter(None, (load.spare_heat for load in project.loads)):
        months = year.monthly.copy()
        months[:, plant.STAGNATION] -= relieved_hours
        months[:, [plant.LOAD, plant.SOLAR]] += heat[:, None]
        year = year._replace(monthly=months, totals=tuple(months.sum(axis=0).tolist()))
    return year


def _heater_notes(project: Project) -> Iterator[Notice]:
    """Yield what was assumed for a backup heater that is inside the solar tank."""
    tank = project.tank
    if not project.tank_system.additions.backup_share or project.model.method == "fchart":
        return
    fact = (
        f"The heater keeps the top {tank.backup_share * tank.tank_volume:,.0f} litres hot. The "
        "tank's losses are charged to the solar system"
    )
    if tank.replaced_loss:
        yield _TANK_HEATER(f"{fact}.")
    else:
        yield _TANK_HEATER(
            f"{fact}, with no credit for a tank that it replaces",
            advice="for that, give `replaced_loss`.",
        )
    if tank.standby_loss:
        yield _STANDBY_ADDED(
            "standby_loss is counted on top of the solar tank's own losses",
            advice="for a cylinder that the solar tank replaces, give `replaced_loss` in its "
            "place.",
        )


def _too_flat(project: Project) -> list[Notice]:
    """Return a warning for each plane that lies too flat for a thermosiphon."""
    roof = project.roof
    second = "tilt2" if "tilt2" in project.given else "tilt"
    planes = ("tilt", roof.tilt, 1 - roof.share2), (second, roof.tilt2, roof.share2)
    return [
        _NO_RISE(
            f"`{name}` is {tilt:.3g}°, too flat for a thermosiphon to circulate, so its yield is "
            "overstated",
            advice=f"raise it on a stand to {LEAST_TILT:g}° or more.",
        )
        for name, tilt in {name: tilt for name, tilt, share in planes if share}.items()
        if tilt < LEAST_TILT and not project.loop.pumped
    ]


def _method_warnings(project: Project, year: TankYear) -> list[Notice]:
    """Return a warning for each way in which the project is outside f-chart's range."""
    if project.model.method != "fchart":
        return []
    reasons = []
    storage, (least, most) = project.tank.tank_volume / project.collector.area, fchart.STORAGE
    if not year.within_range:
        reasons.append(f"X is above {fchart.MOST_X:g} or Y above {fchart.MOST_Y:g} in some month")
    if not least <= storage <= most:
        reasons.append(f"storage is {storage:.0f} L/m², not {least:g} to {most:g}")
    water = project.demand.water
    if project.tank_system.optics.concentrates or not water.usage[water.is_open].all():
        reasons.append("it assumes a flat collector and a draw on every day")
    if 0 < project.demand.space_heat < project.demand.yearly_heat:
        reasons.append("with space_heat, it assumes that hot water is the smaller load")
    if project.tank_system.planes.second:
        reasons.append("it takes two planes as one, in the mean of their light")
    if project.demand.recirculation_loss:
        reasons.append("it leaves all of recirculation_loss to the heater")
    return [
        _FCHART(f"f-chart is used outside its range ({reason})", advice="use the hourly method.")
        for reason in reasons
    ]
