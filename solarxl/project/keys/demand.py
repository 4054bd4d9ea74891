"""The heat that is needed, and when."""

from typing import TYPE_CHECKING

from solarxl import data
from solarxl import quantities as q
from solarxl.engine.demand import heat_demand
from solarxl.errors import NUM, InputError
from solarxl.project.draws import Draws, Habits, draws
from solarxl.project.keys.declare import Group, Rule, beside, key, names, resolved
from solarxl.project.keys.states import FCHART, NO_SYSTEM
from solarxl.quantities import Quantity

if TYPE_CHECKING:
    from solarxl.project.case import Case


def _daily_volume(case: "Case") -> float:
    demand = case.demand
    if demand.people is None:
        raise InputError("The project has no demand: give people or daily_volume.")
    return demand.people * demand.litres_per_person


class Demand(Group):
    people: float | None = key("People", "Who use the hot water", Quantity("count", 0, 1e6, "(]"))
    litres_per_person: float = key(
        "Hot water for each person",
        "At set_temp",
        Quantity("litres a day", 1, 1000),
        40.0,
        unused=(beside("daily_volume"),),
    )
    daily_volume: float = key(
        "Hot water a day",
        "At set_temp, in the place of people",
        Quantity("litres a day", 1, 1e8, hint="it is in litres, not m³"),
        Rule("people × litres_per_person", _daily_volume),
        outdates=("litres_per_person",),
    )
    set_temp: float = key("Hot water temperature", "Of the water delivered", q.WATER_TEMP, 60.0)
    mains_temp: float | tuple[float, ...] | None = key(
        "Cold water temperature",
        "One value, or twelve from January",
        Quantity("°C", 0, 45, hint=q.AIR_TEMP.hint),
        Rule("from the climate", lambda c: c.demand.draws.monthly_mains),
        lengths=(1, 12),
    )
    profile: str | tuple[float, ...] = key(
        "Daily pattern of use",
        "When the water is drawn: a name, or 24 weights from midnight",
        Quantity(""),
        "M",
        options=names(*data.table("profiles")),
        lengths=(24,),
        unused=(NO_SYSTEM, FCHART),
    )
    days_per_week: float = key(
        "Days of use a week", "Days of use, from Monday", q.DAYS_PER_WEEK, 7.0
    )
    occupancy: tuple[float, ...] | None = key(
        "Occupancy by month",
        "Multiplies the draw in each month from January; 1 if left out",
        Quantity("factor", 0, 5, hint=q.SHARE.hint),
        lengths=(12,),
    )
    demand_factor: float = key(
        "Demand factor", "Multiplies the draw, but not the default size", q.FACTOR, 1.0
    )

    @resolved
    def habits(self) -> Habits:
        mains = self.case.given.get("mains_temp")
        return Habits(self.profile, self.days_per_week, self.occupancy, mains)

    @resolved
    def draws(self) -> Draws:
        use = draws(self.case.site.source, self.habits)
        if self.set_temp <= use.warmest_mains:
            raise InputError(
                f"set_temp is {self.set_temp:g}, but the mains reach {use.warmest_mains:.1f} °C: "
                "raise set_temp.",
                NUM,
            )
        return use

    @property
    def yearly_heat(self) -> float:
        """kWh at the taps, before demand_factor."""
        rise = self.set_temp - self.draws.mean_mains
        return float(heat_demand(self.daily_volume, rise, self.draws.full_days))
