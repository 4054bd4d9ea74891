"""What a study starts from, in sentences: the hot water, the plant of today and its tariff."""

from solarxl.analysis.feasibility import Study
from solarxl.project.checks.present_heater import LITTLE_UNMET
from solarxl.project.keys.tariff import each
from solarxl.reports.study.words import fixed, percent, plain, rounded

_NO_NOUN = ("flats", "changing_rooms")  # which take no article


def demand(study: Study) -> str:
    """Empty for a pool alone."""
    if not study.project.has_hot_water:
        return ""
    demand = study.project.demand
    litres = f"{fixed(demand.daily_volume)} litres a day at {rounded(demand.set_temp, 1)} °C"
    unit = demand.kind.get("each", "person")
    if demand.measured_by:
        shared = demand.people and f", or {fixed(demand.daily_volume / demand.people)} per {unit}"
        said = f"{_measure(study)} {litres}{shared or ''}{_other_loads(study)}."
    elif demand.people:
        usual = f", as is usual for {_building(study)}" * demand.by_building
        own = fixed(demand.litres_per_person)
        said = f"{litres}, for {plain(demand.people)} at {own} litres per {unit}{usual}."
    else:
        said = f"{litres}, as given."
    if demand.demand_factor != 1:
        said += f" The study takes {percent(demand.demand_factor)} of that."
    if (days := demand.habits.days_per_week) < 7:
        said += f" That is on {days:g} days of the week."
    if closed := sum(not month for month in demand.habits.occupancy or ()):
        said += f" None is used in {closed} of the months."
    if demand.habits.daily_spread and study.project.model.method == "hourly":
        said += f" Single days differ by about {percent(demand.habits.daily_spread)}."
    return said


def _building(study: Study) -> str:
    name = str(study.project.demand.building)
    kind, _, stars = name.removesuffix("_star").rpartition("_")
    noun = f"{stars}-star {kind}" if stars.isdigit() else name.replace("_", " ")
    return noun if name in _NO_NOUN else f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def _measure(study: Study) -> str:
    """The subject and the verb of the sentence on the litres."""
    demand = study.project.demand
    if series := demand.series:
        period = "year" if series.is_year else "week" if series.period > 24 else "day"
        return f"The metered {period} gives a mean of"
    if demand.measured_by == "yearly_bill":
        return f"A bill of {study.terms.amount(sum(each(demand.yearly_bill)))} a year implies"
    if demand.measured_by == "yearly_fuel":
        return "The fuel that is used now implies"
    return (
        f"A shower of {study.terms.shown('shower_power')} kW for "
        f"{study.terms.shown('shower_minutes')} minutes a day implies"
    )


def _other_loads(study: Study) -> str:
    """What a bill pays for beside the water."""
    project = study.project
    loads = {
        "circulation": project.demand.recirculation_loss,
        "the cylinder's loss": project.tank.replaced_loss or project.tank.standby_loss,
        "space heating": project.demand.space_heat,
    }
    named = " and ".join(name for name, load in loads.items() if load)
    return f", after {named}" * bool(named and project.demand.measured_by.startswith("yearly"))


def plant(study: Study) -> str:
    """Empty if nothing is said of the present cylinder, a timer or disinfection."""
    if not study.project.has_hot_water:
        return ""
    tank, found, said = study.project.tank, study.figures, []
    loss = f"{fixed(tank.replaced_loss * study.project.demand.water.open_days)} kWh a year"
    if tank.is_kept:
        lost = f", and still loses heat ({loss} today)" * bool(tank.replaced_loss)
        said += [f"The present cylinder becomes the solar tank{lost}."]
    elif tank.replaced_loss:
        said += [f"Each option ends the old cylinder's loss of {loss}, and bears its own tank's."]
    if tank.timer:
        said += [f"The heater is on from {tank.backup_hours}: {_cold_water(study)}."]
    if tank.is_disinfected and found["area"]:
        days = tank.disinfection_days
        said += [
            f"Disinfection at {rounded(tank.disinfection_temp, 1)} °C every "
            f"{'day' if days == 1 else f'{days:g} days'} takes {fixed(found['disinfection_kwh'])} "
            f"kWh and {study.terms.amount(found['disinfection_cost'])} a year off the saving, "
            "which is counted."
        ]
    return " ".join(said)


def _cold_water(study: Study) -> str:
    after, before = (study.figures[f"unmet{when}_kwh"] for when in ("", "_before"))
    if after >= 0.5:
        often = after > LITTLE_UNMET * study.project.demand.yearly_heat
        return (
            f"the water {'runs cold at times' if often else 'seldom runs cold'}, and the taps "
            f"lack {fixed(after)} kWh a year ({fixed(before)} today), which is not counted as saved"
        )
    today = f", where today the taps lack {fixed(before)} kWh a year" * (before >= 0.5)
    return f"the water does not run cold{today}"


def tariff(study: Study) -> str:
    """A sentence to follow the saving; empty if the fuel has one price."""
    project = study.project
    heater = project.heater
    if not project.tariff.prices_fuel or heater.saving_rate is None:
        return ""
    mean, saved = (
        plain(cost * heater.efficiency) for cost in (heater.heat_cost, heater.saving_rate)
    )
    unit = f"{study.terms.currency} a kWh".strip()
    return f" On the tariff, the fuel costs {mean} {unit} on average, and the part saved {saved}."
