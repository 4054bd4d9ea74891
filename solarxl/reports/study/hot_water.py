"""What a study says of hot water: the demand, the present plant, and the tank."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from solarxl.project.checks.present_heater import LITTLE_UNMET
from solarxl.project.keys.tariff import as_tuple
from solarxl.reading.cells import Rows
from solarxl.reports.study import sizes
from solarxl.reports.study.formatting import fixed, percent, plain, rounded
from solarxl.reports.study.load_findings import MainLoadFindings

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study

_PLURAL_BUILDINGS = ("flats", "changing_rooms")  # which take no article


class HotWaterFindings(MainLoadFindings):
    """What is said of hot water as the main load. Its grid of sizes runs across tanks."""

    technology = "Solar water heating"
    grid_caption = "The best is boxed, and all are at its tilt."

    def served(self) -> str:
        project, served = self.study.project, "hot water"
        if project.demand.recirculation_loss:
            served += " and its circulation"
        if project.tank.replaced_loss:
            served += ", with the cylinder's loss"
        return served

    def grid_column(self, place: int) -> float:
        return sizes.TANK_SHARES[place] * sizes.grid_middle(self.study).tank_volume

    def grid_pairs(self) -> Rows:
        rows: Rows = [["tank_volume", "litres"]]
        if (best := self.study.best) and self.study.sizes_are_priced:
            rows += [[key, best.figures[key]] for key in ("tilt", *sizes.own_sizes(self.study))]
        return rows


def demand_finding(study: Study) -> str:
    """Say how much hot water is used, and how that is known."""
    demand, habits = study.project.demand, study.project.demand.habits
    sentences = [_daily_use(study)]
    if demand.demand_factor != 1:
        sentences.append(f"The study takes {percent(demand.demand_factor)} of that.")
    if habits.days_per_week < 7:
        sentences.append(f"That is on {habits.days_per_week:g} days of the week.")
    if closed := sum(not month for month in habits.occupancy or ()):
        sentences.append(f"None is used in {closed} of the months.")
    if habits.daily_spread and study.project.model.method == "hourly":
        sentences.append(f"Single days differ by about {percent(habits.daily_spread)}.")
    return " ".join(sentences)


def _daily_use(study: Study) -> str:
    demand = study.project.demand
    litres = f"{fixed(demand.daily_volume)} litres a day at {rounded(demand.set_temp, 1)} °C"
    user = demand.kind.get("each", "person")
    if demand.measured_by:
        if demand.people:
            litres += f", or {fixed(demand.daily_volume / demand.people)} per {user}"
        return f"{_measurement(study)} {litres}{_other_billed_loads(study)}."
    if not demand.people:
        return f"{litres}, as given."
    per_user = f"{fixed(demand.litres_per_person)} litres per {user}"
    if demand.by_building:
        per_user += f", as is usual for {_building(str(demand.building))}"
    return f"{litres}, for {plain(demand.people)} at {per_user}."


def _building(name: str) -> str:
    """Return a kind of building with its article, such as "a 3-star hotel" for hotel_3_star."""
    kind, _, stars = name.removesuffix("_star").rpartition("_")
    noun = f"{stars}-star {kind}" if stars.isdigit() else name.replace("_", " ")
    if name in _PLURAL_BUILDINGS:
        return noun
    return f"an {noun}" if noun[0] in "aeiou" else f"a {noun}"


def _measurement(study: Study) -> str:
    """Return the subject and the verb of the sentence on a demand that is measured."""
    demand, inputs = study.project.demand, study.inputs
    if series := demand.series:
        if series.is_year:
            return "The metered year gives a mean of"
        return f"The metered {'week' if series.period > 24 else 'day'} gives a mean of"
    if demand.measured_by == "yearly_bill":
        return f"A bill of {inputs.amount(sum(as_tuple(demand.yearly_bill)))} a year implies"
    if demand.measured_by == "yearly_fuel":
        return "The fuel that is used now implies"
    power, minutes = inputs.shown("shower_power"), inputs.shown("shower_minutes")
    return f"A shower of {power} kW for {minutes} minutes a day implies"


def _other_billed_loads(study: Study) -> str:
    """Return a clause on what a bill pays for beside the water, or "" if there is nothing."""
    project = study.project
    if project.demand.measured_by not in ("yearly_bill", "yearly_fuel"):
        return ""
    loads = {
        "circulation": project.demand.recirculation_loss,
        "the cylinder's loss": project.tank.replaced_loss or project.tank.standby_loss,
        "space heating": project.demand.space_heat,
    }
    named = " and ".join(name for name, load in loads.items() if load)
    return f", after {named}" if named else ""


def plant_finding(study: Study) -> str:
    """Say how the present cylinder, a timer and disinfection are counted, if any is given."""
    tank, figures, sentences = study.project.tank, study.figures, []
    loss = f"{fixed(tank.replaced_loss * study.project.demand.water.open_days)} kWh a year"
    if tank.is_kept and tank.replaced_loss:
        sentences.append(
            f"The present cylinder becomes the solar tank, and still loses heat ({loss} today)."
        )
    elif tank.is_kept:
        sentences.append("The present cylinder becomes the solar tank.")
    elif tank.replaced_loss:
        sentences.append(
            f"Each option ends the old cylinder's loss of {loss}, and bears its own tank's."
        )
    if tank.timer:
        sentences.append(f"The heater is on from {tank.backup_hours}: {_cold_water(study)}.")
    if tank.is_disinfected and figures["area"]:
        interval = "day" if tank.disinfection_days == 1 else f"{tank.disinfection_days:g} days"
        taken = f"{fixed(figures['disinfection_kwh'])} kWh"
        if not math.isnan(figures["disinfection_cost"]):
            taken += f" and {study.inputs.amount(figures['disinfection_cost'])}"
        sentences.append(
            f"Disinfection at {rounded(tank.disinfection_temp, 1)} °C every {interval} takes "
            f"{taken} a year off the saving, which is counted."
        )
    return " ".join(sentences)


def _cold_water(study: Study) -> str:
    """Return a clause on whether the water runs cold while a timer keeps the heater off."""
    after, before = study.figures["unmet_kwh"], study.figures["unmet_before_kwh"]
    if after >= 0.5:
        often = after > LITTLE_UNMET * study.project.demand.yearly_heat
        return (
            f"the water {'runs cold at times' if often else 'seldom runs cold'}, and the taps "
            f"lack {fixed(after)} kWh a year ({fixed(before)} today), which is not counted as saved"
        )
    if before >= 0.5:
        return f"the water does not run cold, where today the taps lack {fixed(before)} kWh a year"
    return "the water does not run cold"
