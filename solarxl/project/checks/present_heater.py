"""Check the present cylinder, the heater's timer and disinfection, and say what was assumed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.engine import plant
from solarxl.engine.demand import tank_loss_rate
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.simulation.tank_year import TankYear

if TYPE_CHECKING:
    from solarxl.project.project import Project

_COLD = kind(
    WARNING, "water_runs_cold", "The hot water runs out while the heater is off", "backup_hours"
)
_COLD_BEFORE = kind(
    WARNING,
    "cylinder_runs_cold",
    "The present cylinder is too small for its timer",
    "present_volume",
)
_HIGH_LOSS = kind(
    WARNING, "replaced_loss_high", "No cylinder of that size loses so much", "replaced_loss"
)
_NO_LOSS = kind(
    WARNING, "kept_without_loss", "A kept cylinder's present loss is not given", "replaced_loss"
)
_TWO_SIZES = kind(WARNING, "kept_two_sizes", "A kept cylinder is given two sizes", "tank_volume")
_NO_STORE = kind(
    WARNING, "timer_without_store", "A heater on a timer is left with no tank", "backup"
)
_LUKEWARM = kind(
    WARNING, "disinfection_temp_low", "The tank is not hot enough to disinfect", "disinfection_temp"
)
_REPLACED = kind(
    NOTE, "cylinder_replaced", "The present cylinder's loss is counted as saved", "replaced_loss"
)
_TIMER = kind(NOTE, "heater_timer", "Which heater and cylinder keep to the timer", "backup_hours")
_DISINFECTED = kind(NOTE, "disinfection", "When the tank is disinfected", "disinfection_temp")

LITTLE_UNMET = 0.005  # of the taps' heat; a smaller lack gives a note, and no warning
_USUAL_UNMET = 0.02  # of the taps' heat, which a few days of great use leave unmet today
_MUCH_LOSS = 5.0  # times what EU 814/2013 allows, which a bare cylinder comes near
_KILLS = 55.0  # °C, below which Legionella lasts for hours


def warnings(project: Project, year: TankYear) -> Iterator[Notice]:
    """Yield the warnings about the present cylinder, the timer and the disinfection."""
    tank = project.tank
    if tank.timer:
        yield from _timer_warnings(project, year)
    if tank.replaced_loss > _MUCH_LOSS * tank_loss_rate(tank.present_volume) * 45 * 24 / 1000:
        yield _HIGH_LOSS(
            f"`replaced_loss` is {tank.replaced_loss:g} kWh a day, too much for a cylinder of "
            f"{tank.present_volume:,.0f} litres",
            advice="if it is in watts, type it with W.",
        )
    if tank.is_kept and "replaced_loss" not in project.given:
        yield _NO_LOSS(
            "The kept cylinder loses heat today too, so the saving is understated",
            advice="give `replaced_loss`, the standing loss on its label.",
        )
    if tank.is_kept and tank.tank_volume != tank.present_volume:
        yield _TWO_SIZES(
            f"The kept cylinder holds {tank.present_volume:,.0f} litres, but `tank_volume` is "
            f"{tank.tank_volume:,.0f}",
            advice="leave that out, or set `cylinder` to replaced.",
        )
    if tank.is_disinfected and tank.disinfection_temp < _KILLS:
        yield _LUKEWARM(
            f"`disinfection_temp` is {tank.disinfection_temp:g} °C, which Legionella survives for "
            "hours: codes ask for 60 or more."
        )


def _timer_warnings(project: Project, year: TankYear) -> Iterator[Notice]:
    """Warn if the water runs cold while the heater is off, or the heater is left with no tank."""
    tank, taps = project.tank, project.demand.yearly_heat * project.demand.demand_factor
    unmet, before = year.totals[plant.UNMET], year.totals[plant.UNMET_BEFORE]
    in_tank = project.tank_system.additions.backup_share
    if unmet > LITTLE_UNMET * taps:
        store = "`backup_share`" if in_tank else "`present_volume`"
        if in_tank and not tank.is_kept:
            store += " or `tank_volume`"
        yield _COLD(
            f"The water runs cold outside `backup_hours`: the taps lack {unmet:,.0f} kWh a year, "
            f"{unmet / taps:.1%} of their heat, which is not counted as saved.",
            advice=f"Add hours, or raise {store}.",
        )
    if before > _USUAL_UNMET * taps:
        yield _COLD_BEFORE(
            f"With no solar, a cylinder of {tank.present_volume:,.0f} litres runs cold: the taps "
            f"lack {before:,.0f} kWh a year, which is in no bill.",
            advice="Check `present_volume` and `backup_hours`.",
        )
    if tank.replaced_loss and not in_tank and not tank.standby_loss:
        yield _NO_STORE(
            "A heater on a timer needs a tank, but the cylinder's loss is counted as saved",
            advice="set `backup` to in_tank or, if the cylinder stays, give its loss as "
            "`standby_loss`.",
        )


def notes(project: Project) -> Iterator[Notice]:
    """Yield what was assumed for the present cylinder, the timer and the disinfection."""
    tank = project.tank
    in_tank = project.tank_system.additions.backup_share and project.model.method == "hourly"
    if tank.replaced_loss:
        yearly_loss = tank.replaced_loss * project.demand.water.open_days
        fact = (
            f"The present cylinder's loss, {yearly_loss:,.0f} kWh a year, is counted as saved, and "
            "the solar tank's own is taken off."
        )
        if not in_tank and project.model.method == "hourly":
            yield _REPLACED(
                f"{fact} The heater after it is taken to have no tank",
                advice="if it is in it, set `backup` to in_tank.",
            )
        else:
            yield _REPLACED(fact)
    if tank.timer:
        yield _timer_note(project, bool(in_tank))
    if tank.is_disinfected:
        interval = "day" if tank.disinfection_days == 1 else f"{tank.disinfection_days:g} days"
        yield _DISINFECTED(
            f"The heater brings all {tank.tank_volume:,.0f} litres to {tank.disinfection_temp:g} °C "
            f"every {interval}, which leaves less room for the sun."
        )


def _timer_note(project: Project, in_tank: bool) -> Notice:
    """Return the note on which heater and which cylinder keep to the timer."""
    tank = project.tank
    with_solar = "and then in the solar tank" if in_tank else "which stays after the solar tank"
    sentences = [
        f"The heater is on from {tank.backup_hours}, today in a cylinder of "
        f"{tank.present_volume:,.0f} litres, {with_solar}."
    ]
    size_is_assumed = "present_volume" not in project.given and not tank.is_kept
    if size_is_assumed:
        sentences.append("That size is assumed.")
    if (unmet := project.tank_year.totals[plant.UNMET]) >= 1:
        sentences.append(f"The taps lack {unmet:,.0f} kWh a year.")
    if project.demand.recirculation_loss or project.demand.space_heat:
        sentences.append("Circulation and space heating get their heat at any hour.")
    return _TIMER(" ".join(sentences), advice="Give `present_volume`." if size_is_assumed else "")
