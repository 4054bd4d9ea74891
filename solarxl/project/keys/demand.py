"""The keys that say how much heat is needed, and when."""

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from solarxl import data
from solarxl.engine.demand import heat_demand
from solarxl.errors import MISSING, NUM, InputError
from solarxl.project import demand_from_bills
from solarxl.project.keys.declare import (
    DEFAULT,
    Group,
    Rule,
    Settings,
    When,
    key,
    names,
    resolved,
    when_given,
)
from solarxl.project.keys.unused import FCHART, NO_SYSTEM
from solarxl.project.metered_draws import source
from solarxl.project.metered_draws.fold import DrawSeries
from solarxl.project.simulation.water import DrawPattern, WaterUse, water_use
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity
from solarxl.weather.mains import MainsRule, capital_for, rule_for

if TYPE_CHECKING:
    from solarxl.project.project import Project

_NO_HEATING = When("there is no space_heat", lambda p: not p.demand.space_heat)


# Ways to measure the demand. Beside one of them, people are only a check.
MEASURES = (("yearly_fuel",), ("yearly_bill",), demand_from_bills.SHOWER[::-1], ("draw_series",))

MEASURING = tuple(name for way in MEASURES for name in way)
_BUILDINGS = names(*data.table("buildings"), house="home", dwelling="home", apartments="flats")
_BUILDINGS |= {"hotel_3_star": "hotel", "camping": "campsite", "nursing_home": "care_home"}
_BUILDING_TEMP = 60.0  # °C at which buildings.toml gives its litres

_NO_SERIES = When("there is no `draw_series`", lambda p: "draw_series" not in p.given)
_ONLY_A_CHECK = When(
    "it only checks the litres that are measured",
    lambda p: p.demand.measured_by and p.demand.growth == 1,
)
_METERED_WEEK = When(
    "`draw_series` has its own week", lambda p: p.demand.series and p.demand.series.has_weekdays
)
_METERED_DAYS = When("`draw_series` has its own days", lambda p: p.demand.has_metered_days)
_METERED_HOURS = When(
    "`draw_series` has its own hours",
    lambda p: p.demand.series and p.demand.series.metered.is_timed,
)
_MEASURED_MONTHS = When("each month's use is measured", lambda p: p.demand.has_measured_months)
_ALL_GIVEN = When(
    "all that it would set is given, or unused",
    lambda p: p.demand.building and p.demand.building_is_idle,
)


def _unless_timed(state: When) -> When:
    """Return the same state, but for projects in which the hours of the draws still count.

    They count for a timer, for a price that depends on the hour, and for a rival with a price.
    """

    def holds(project: "Project") -> bool:
        if not state.holds(project):
            return False
        by_hour = project.tariff.prices_fuel and project.tariff.key_name != "block_prices"
        return not (by_hour or project.tank.timer or project.rivals.priced)

    return When(state.reason, holds)


_NO_HOURS = _unless_timed(NO_SYSTEM), _unless_timed(FCHART)


def _daily_volume(project: "Project") -> float:
    """Return the litres a day from a series, from a bill or showers, or else from the people."""
    demand = project.demand
    if demand.series:
        return demand.series.daily_volume
    if found := demand.implied:
        billed, mains = found.project.demand, found.project.demand.water.mean_mains
        same_heat = (billed.set_temp - mains) / max(demand.set_temp - mains, 1e-9)
        return found.daily_volume * same_heat * demand.growth
    if demand.people is None:
        text = "The project has no demand: give `people` or `daily_volume`."
        raise InputError(MISSING(text, also=MEASURING))
    return demand.people * demand.litres_per_person


def _mains_note(project: "Project") -> str:
    """Return a note that names the rule by which the cold water is estimated, if it is."""
    if "mains_temp" in project.given:
        return ""
    rule = rule_for(project.site.source, project.defaults.is_2026)
    if rule is MainsRule.AIR:
        return "Rule: it follows the air, with the same yearly mean and 70 % of its seasons."
    if rule is not MainsRule.SPAIN:
        return "Rule: from the climate, by the US correlation of Burch and Christensen."
    capital, rise = capital_for(project.site.source)
    code = f"Rule: Spain's building code (CTE DB-HE, Anejo G) for {capital}"
    if not round(rise):
        return f"{code}."
    return f"{code}, corrected for a site {abs(rise):,.0f} m {'higher' if rise > 0 else 'lower'}."


def _volume_note(project: "Project") -> str:
    """Return a note that names the measurement that the litres come from, if there is one."""
    name = project.demand.measured_by
    if not name:
        return ""
    if project.billed_for:
        return f"From {name}, at the table's own prices and plant."
    return f"From {name}."


def _people_outdate(table: Settings, people: float | None) -> tuple[str, ...]:
    """Return the keys that an override of ``people`` removes.

    If the table has people, the new number scales its bill and replaces only a series. Otherwise it
    replaces whatever gave the demand.
    """
    if people is None or people == table.get("people"):
        return ()
    return ("draw_series",) if "people" in table else ("daily_volume", *MEASURING)


def _by_building(name: str, usual: Any, *unless: str) -> dict[str, Any]:
    """Return the fields of a key whose default comes from the kind of building.

    The default is ``usual`` if there is no building, or if one of the keys ``unless`` is given.
    """

    def is_set(project: "Project") -> bool:
        return bool(project.demand.building) and project.given.keys().isdisjoint((name, *unless))

    def value(project: "Project") -> Any:
        return project.demand.of_building(name) if is_set(project) else usual

    def note(project: "Project") -> str:
        if not is_set(project):
            return ""
        kind = project.demand.kind
        source = "Our figure" if name in kind else kind["source"]
        return f"{source}, for building {project.demand.building}."

    return {"default": usual, "rule": Rule("", value, DEFAULT), "note": note}


class Demand(Group):
    """The keys for hot water, its circulation loop and space heating."""

    people: float | None = key(
        "People",
        "Who use the hot water; beside a bill or a series, a check on it",
        Quantity("count", 0, 1e6, "(]"),
        unused=(_ONLY_A_CHECK,),
        outdates=_people_outdate,
        may_be_unused=True,
    )
    building: str | None = key(
        "Kind of building",
        "Sets the heat for each person, the profile, the days of use and the spread",
        options=_BUILDINGS,
        unused=(_ALL_GIVEN,),
        may_be_unused=True,
    )
    litres_per_person: float = key(
        "Hot water for each person",
        "At set_temp",
        Quantity("litres a day", 1, 1000),
        unused=(when_given("daily_volume"), *(when_given(way[0]) for way in MEASURES)),
        **_by_building("litres_per_person", 40.0),
    )
    daily_volume: float = key(
        "Hot water a day",
        "At set_temp, in the place of people",
        Quantity("litres a day", 1, 1e8, hint="it is in litres, not m³"),
        Rule("people × litres_per_person", _daily_volume),
        outdates=("litres_per_person",),
        note=_volume_note,
    )
    yearly_fuel: float | tuple[float, ...] | None = key(
        "Fuel used now",
        "For hot water, its losses and any space_heat: a year's, or twelve months' from January",
        demand_from_bills.FUEL,
        lengths=(1, 12),
    )
    yearly_bill: float | tuple[float, ...] | None = key(
        "Present bill",
        "What that fuel costs, without standing charges: a year's, or twelve months' from January",
        q.YEARLY_MONEY,
        lengths=(1, 12),
    )
    shower_power: float | None = key(
        "Power of the shower",
        "Of an electric shower or an instant heater, as it is run",
        Quantity("kW", 0, 100, "(]", hint="it is in kW: write 5.5 for 5500 W"),
    )
    shower_minutes: float | None = key(
        "Time in the shower",
        "Of all the people together",
        Quantity("minutes a day", 0, 1e6, "(]"),
    )
    draw_series: str | None = key(
        "Metered draws",
        "A file or a range of litres at set_temp in each step, for a day, a week or a year",
        takes_block=True,
        outdates=("draw_unit", "draw_column", "draw_columns"),
    )
    draw_unit: str | None = key(
        "Unit of those draws",
        "Where no heading says it: such as m³, gal, L/min or 'L, running count'",
        unused=(_NO_SERIES,),
    )
    draw_column: str | None = key(
        "Column of those draws",
        "Its heading, where several columns may be the hot water",
        unused=(_NO_SERIES,),
    )
    draw_columns: str | None = key(
        "Columns of those draws",
        "For a table whose headings are not understood: the heading or number of each column, with "
        "its unit, as in 'time=Stamp (UTC, end); water=V2 (m³, running count)'",
        unused=(_NO_SERIES,),
    )
    set_temp: float = key("Hot water temperature", "Of the water delivered", q.WATER_TEMP, 60.0)
    mains_temp: float | tuple[float, ...] | None = key(
        "Cold water temperature",
        "One value, or twelve from January",
        Quantity("°C", 0, 45, hint=q.AIR_TEMP.hint),
        Rule("from the climate", lambda p: p.demand.water.monthly_mains),
        note=_mains_note,
        lengths=(1, 12),
    )
    mains_offset: float | None = key(
        "Shift of the cold water",
        "Added to the cold water's temperature on every day, to a tenth of a degree",
        Quantity("K", -20, 20),
    )
    profile: str | tuple[float, ...] = key(
        "Daily pattern of use",
        "When the water is drawn: a name, or 24 weights from midnight",
        Quantity(""),
        options=names(*data.table("profiles")),
        lengths=(24,),
        unused=(*_NO_HOURS, _METERED_HOURS),
        **_by_building("profile", "M"),
    )
    days_per_week: float = key(
        "Days of use a week",
        "Days of use, from Monday",
        q.DAYS_PER_WEEK,
        unused=(_METERED_WEEK,),
        **_by_building("days_per_week", 7.0, "weekly_use"),
    )
    weekly_use: tuple[float, ...] | None = key(
        "Use by weekday",
        "Multiplies the draw on each day from Monday; 1 if left out",
        Quantity("factor", 0, 7, hint=q.SHARE.hint),
        lengths=(7,),
        unused=(_METERED_WEEK,),
    )
    daily_spread: float = key(
        "Spread between days",
        "Standard deviation of a day's draw, as a share of the mean. Each month keeps its total",
        Quantity("fraction", 0, 1.5, hint=q.SHARE.hint),
        unused=(*_NO_HOURS, _METERED_DAYS),
        **_by_building("daily_spread", 0.0, "draw_series"),
    )
    occupancy: tuple[float, ...] | None = key(
        "Occupancy by month",
        "Multiplies the draw in each month from January; 1 if left out. At 0 the building is closed",
        Quantity("factor", 0, 5, hint=q.SHARE.hint),
        lengths=(12,),
        unused=(_MEASURED_MONTHS,),
    )
    demand_factor: float = key(
        "Demand factor", "Multiplies the draw, but not the default size", q.FACTOR, 1.0
    )
    recirculation_loss: float = key(
        "Circulation loss",
        "Of a hot-water circulation loop, which the sun can serve; none in a closed month",
        Quantity("kWh a day", 0, 1e7),
        0.0,
    )
    space_heat: float = key(
        "Space heating",
        "Heat for the rooms, as a second load: the bill's kWh for it times the heater's efficiency",
        Quantity("kWh a year", 0, 1e10),
        0.0,
    )
    heating_temp: float = key(
        "Heating flow temperature",
        "About 35 for a floor, 55 for radiators; the return is 10 K cooler",
        q.WATER_TEMP,
        45.0,
        unused=(_NO_HEATING, NO_SYSTEM, FCHART),
    )
    heating_limit: float = key(
        "Heating limit",
        "Outdoor temperature below which the rooms are heated",
        Quantity("°C", 0, 30, hint=q.AIR_TEMP.hint),
        15.0,
        unused=(_NO_HEATING, NO_SYSTEM),
    )

    @property
    def kind(self) -> dict[str, Any]:
        """The built-in figures for the kind of building. They are empty if no building is given."""
        return data.table("buildings").get(self.building or "", {})

    def of_building(self, name: str) -> float | str:
        """Return the value that the kind of building gives a key.

        The daily spread falls with the number of people, as the days of a large household are more
        alike.
        """
        if name == "litres_per_person":
            return self.usual_litres
        kind, value = self.kind, self.kind[name]
        if name == "daily_spread" and "spread_of" in kind and self.people and not self.measured_by:
            value = round(value * (kind["spread_of"] / min(max(self.people, 1), 100)) ** 0.5, 2)
        return value if isinstance(value, str) else float(value)

    @property
    def usual_litres(self) -> float:
        """The usual litres a day for each person, at ``set_temp``.

        They hold the same heat as the figure for the building, or for a home if no building is
        given.
        """
        kind, mains = self.kind or data.table("buildings")["home"], self.water.mean_mains
        heat = kind.get("kwh") or heat_demand(kind["litres"], _BUILDING_TEMP - mains, 1)
        return float(heat / heat_demand(1, self.set_temp - mains, 1))

    @property
    def by_building(self) -> bool:
        """Whether the building's figure gives the litres."""
        return bool(self.building) and self.project.origin("litres_per_person") == DEFAULT

    @property
    def building_is_idle(self) -> bool:
        """Whether the building sets nothing, as all that it would set is given or unused."""
        project, others = self.project, ("profile", "daily_spread", "days_per_week")
        return not self.by_building and not any(
            project.origin(name) == DEFAULT and getattr(self, name) == self.of_building(name)
            for name in others
        )

    @resolved
    def measured_by(self) -> str:
        """The key that measures the demand, or "" if there is none."""
        return next((name for name in MEASURING if name in self.project.given), "")

    @resolved
    def series(self) -> DrawSeries | None:
        """The metered draws, or None if ``draw_series`` is not given."""
        if self.draw_series is None:
            return None
        hints = source.Hints(
            self.draw_unit, self.draw_column, self.project.site.utc_offset, self.draw_columns
        )
        return source.load(self.draw_series, hints, self.project.folder)

    @resolved
    def implied(self) -> demand_from_bills.ImpliedDemand | None:
        """The demand that a bill, an amount of fuel or the showers imply, if one of them is given.

        A bill is read with the prices and plant of its own table, and not with those of an
        override.
        """
        if self.measured_by not in demand_from_bills.KEYS:
            return None
        if before := self.project.billed_for:
            with suppress(InputError):  # the table lacks what an override gives, such as its site
                return before.demand.implied
        return demand_from_bills.implied(self.project)

    @property
    def growth(self) -> float:
        """The number of people divided by the number that the bill was for, or else 1."""
        before = self.implied.project.demand.people if self.implied else None
        return self.people / before if self.people and before else 1.0

    @property
    def has_monthly_bills(self) -> bool:
        """Whether the bill or the fuel is given for each month."""
        return isinstance(self.yearly_fuel or self.yearly_bill, tuple)

    @property
    def has_measured_months(self) -> bool:
        """Whether monthly bills or a year of metered draws give each month's use."""
        return self.has_monthly_bills or bool(self.series and self.series.is_year)

    @property
    def has_metered_days(self) -> bool:
        """Whether a series gives the draw of every day of the year."""
        return bool(self.series and self.series.is_year and self.series.has_weekdays)

    @resolved
    def habits(self) -> DrawPattern:
        """The pattern of the draws, and the temperature of the cold water."""
        mains = self.project.given.get("mains_temp")
        offset = round(self.mains_offset or 0.0, 1)  # so that random draws share cached years
        week, spread = self.weekly_use, self.daily_spread
        habits = DrawPattern(
            self.profile,
            self.days_per_week,
            self.occupancy,
            mains,
            offset,
            week,
            spread,
            has_local_mains=self.project.defaults.is_2026,
        )
        return self._as_measured(habits) if self.measured_by else habits

    def _as_measured(self, habits: DrawPattern) -> DrawPattern:
        """Return the pattern with what was measured in the place of the months, days and hours."""
        if self.has_measured_months:
            habits = habits._replace(occupancy=self.implied.occupancy if self.implied else None)
        if self.series is None:
            return habits
        if self.series.has_weekdays:
            habits = habits._replace(days_per_week=7.0, weekly_use=None)
        spread = 0.0 if self.has_metered_days else habits.daily_spread
        return habits._replace(daily_spread=spread, metered=self.series.metered)

    @resolved
    def water(self) -> WaterUse:
        """The draws and the cold water through the year. ``set_temp`` must be above the latter."""
        use = water_use(self.project.site.source, self.habits)
        if self.set_temp <= use.warmest_mains:
            raise InputError(
                f"`set_temp` is {self.set_temp:g}, but the mains reach {use.warmest_mains:.1f} °C: "
                "raise set_temp.",
                NUM,
            )
        return use

    @property
    def yearly_heat(self) -> float:
        """The kWh a year that the taps need, before ``demand_factor``."""
        rise = self.set_temp - self.water.mean_mains
        return float(heat_demand(self.daily_volume, rise, self.water.full_days))
