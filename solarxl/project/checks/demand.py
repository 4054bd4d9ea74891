"""Say how much hot water follows from a building, a bill or a series, and check that amount."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from solarxl import data
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.metered_draws.fold import DAY, WEEK, DrawSeries

if TYPE_CHECKING:
    from solarxl.project.project import Project

_FOLLOWS = kind(NOTE, "demand_follows", "The litres that follow from a building, bill or series")
_ABSURD = kind(WARNING, "demand_absurd", "A bill or series gives too much or too little water")
_LIKE_HEATING = kind(WARNING, "bill_like_heating", "Monthly bills look as if they heat the rooms")
_RESIDUE = kind(WARNING, "bill_mostly_other", "Hot water is a small remainder of the bill")
_ASSUMED_PRICE = kind(WARNING, "bill_at_built_in_price", "A bill is read at a built-in price")
_WITHOUT_POOL = kind(WARNING, "bill_without_pool", "A bill is taken to leave out a heated pool")
_GAPS = kind(WARNING, "series_gaps", "Much of a series of draws was filled in", "draw_series")
_SHORT = kind(WARNING, "series_short", "A series of draws has only a few days", "draw_series")
_SPIKE = kind(WARNING, "series_spike", "One day of a series dwarfs the others", "draw_series")
_LIKE_SHARES = kind(WARNING, "week_like_shares", "The weekdays' factors look like shares of a week")

# These limits are our assumptions.
_PLAUSIBLE = (0.25, 3.0)  # times the building's figure, or a home's
_MOST_SEASONAL = 2.5  # litres in the coldest quarter over those in the warmest
_LEAST_SHARE = 0.15  # of the bill's heat, at the taps
_FEW_GAPS = 0.02
_MOST_IN_A_DAY = 10  # times the mean of the other days with a draw


def notes(project: Project) -> Iterator[Notice]:
    """Yield the litres a day that follow from a building, a bill or a series of draws."""
    demand = project.demand
    if not (demand.measured_by or demand.by_building):
        return
    litres = f"{_format_litres(demand.daily_volume)} litres a day at {demand.set_temp:g} °C"
    if demand.series:
        yield _FOLLOWS(f"`draw_series` is read as {_describe_series(demand.series)}: {litres}.")
        yield from (notice for notice in demand.series.notices if notice.level == NOTE)
    elif demand.measured_by:
        yield _FOLLOWS(f"`{demand.measured_by}` implies {litres}{_per_person_clause(project)}.")
    elif "building" in project.given:
        each = f"{_format_litres(demand.litres_per_person)} for each {demand.kind['each']}"
        yield _FOLLOWS(f"`building` {demand.building} takes {litres}, which is {each}.")


def warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about the demand for hot water."""
    demand = project.demand
    if demand.weekly_use and sum(demand.weekly_use) < 1.05 and max(demand.weekly_use) < 1:
        yield _LIKE_SHARES(
            "`weekly_use` looks like shares of the week, but multiplies each day's draw",
            advice="give 1 for a usual day.",
        )
    if not demand.measured_by:
        return
    yield from _amount_warnings(project)
    if demand.series:
        yield from series_warnings(demand.series)
    elif demand.implied and demand.measured_by.startswith("yearly"):
        yield from _bill_warnings(demand.implied.project)


def _format_litres(litres: float) -> str:
    return f"{litres:,.0f}" if litres >= 10 else f"{litres:.2g}"


def _describe_series(series: DrawSeries) -> str:
    """Return the period, step and unit that a series was read with, as part of a sentence."""
    weeks = series.period // WEEK
    short_period = {0: "a day", 1: "a week"}.get(weeks, f"{weeks} weeks")
    period = "a year" if series.is_year else short_period
    days, minutes = series.step / DAY, series.step * 60
    step = f"{days:.3g}-day" if series.step >= DAY else f"{minutes:.3g}-minute"
    filled = f", {series.missing:.1%} of it filled in" if series.missing >= 0.0005 else ""
    return f"{period} of {step} steps{filled} ({series.reading})"


def _per_person_clause(project: Project) -> str:
    """Return a clause with the litres for each person, or the usual litres if no people are given."""
    demand = project.demand
    each = demand.kind.get("each", "person")
    if demand.people:
        return f", or {_format_litres(demand.daily_volume / demand.people)} for each {each}"
    return f", where {_format_litres(demand.usual_litres)} is usual for each {each}"


def _amount_warnings(project: Project) -> Iterator[Notice]:
    """Warn if a bill, a series or the showers give far more or far less water than is usual."""
    demand, (least, most) = project.demand, _PLAUSIBLE
    name, litres = demand.measured_by, demand.daily_volume
    days = demand.water.open_days * demand.days_per_week / 7
    on_a_day = litres * max(demand.water.full_days / days, 1.0)
    if demand.people:
        ratio = on_a_day / demand.people / demand.usual_litres
        if least <= ratio <= most:
            return
        usual = _format_litres(demand.usual_litres)
        comparison = f"{_per_person_clause(project)}, where {usual} is usual"
    else:
        ratio = on_a_day / data.table("buildings")["home"]["litres"]
        if ratio >= least:
            return
        comparison = ", too little for one person"
    if demand.series:
        to_check = "its unit, in `draw_unit`, and that it is of hot water alone"
    elif name == "shower_minutes":
        to_check = "`shower_power`, and that the minutes are for all the people"
    elif ratio > 1:
        to_check = "its unit and the price, and give any `space_heat` or `recirculation_loss` in it"
    else:
        to_check = "its unit and the price, and that it is for a whole year"
    if demand.people:
        to_check += ", or else `people`"
    yield _ABSURD(
        f"`{name}` gives {_format_litres(litres)} litres a day{comparison}",
        advice=f"check {to_check}.",
    )


def series_warnings(series: DrawSeries) -> Iterator[Notice]:
    """Yield the warnings about a series of draws that has gaps, is short, or has a spike."""
    yield from (notice for notice in series.notices if notice.level == WARNING)
    if series.missing > _FEW_GAPS:
        yield _GAPS(
            f"`draw_series` has no value for {series.missing:.0%} of its time, which is filled "
            "with the usual draw at those hours",
            advice="put 0 where nothing was drawn.",
        )
    if series.is_mean_day:
        yield _SHORT(
            f"`draw_series` covers only {series.days:.2g} days, whose mean is taken for every day",
            advice="if the weekend differs, give a whole week, or `weekly_use`.",
        )
    days = np.frombuffer(series.metered.hours).reshape(-1, DAY).sum(axis=1)
    *others, largest = np.sort(days[days > 0])
    if len(others) > 3 and largest > _MOST_IN_A_DAY * np.mean(others):
        yield _SPIKE(
            f"One day of `draw_series` has {largest / np.mean(others):,.0f} times the draw of the "
            "others",
            advice="check it for a leak or a wrong reading.",
        )


def _bill_warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about a bill, for the project that the bill belongs to."""
    demand, name = project.demand, project.demand.measured_by
    has_given_price = "electricity_price" in project.given and project.heater.kind.electric
    if name == "yearly_bill" and not (has_given_price or project.origin("fuel_price") != "default"):
        yield _ASSUMED_PRICE(
            "`yearly_bill` is turned into litres at a built-in price",
            "fuel_price",
            advice="put the bill's own `fuel_price` in the project's table, or give `yearly_fuel`.",
        )
    separately_heated = (load for load in project.loads if load.heater is not project.heater)
    if any(load.saves_fuel and load.heater.shares_fuel for load in separately_heated):
        yield _WITHOUT_POOL(
            f"`{name}` is taken to be without the pool, whose heating is added to it",
            advice="if it includes that, take it off, or give `people` in the bill's place.",
        )
    if (share := demand.yearly_heat / (demand.yearly_heat + demand.space_heat)) < _LEAST_SHARE:
        yield _RESIDUE(
            f"Hot water is only {share:.0%} of `{name}` beside `space_heat`, so a small error in "
            "that moves it far",
            advice="give `people` or `daily_volume` in the bill's place.",
        )
    if demand.has_monthly_bills and (months := demand.habits.occupancy) and all(months):
        by_cold = np.array(months)[np.argsort(demand.water.monthly_mains)]
        if (ratio := by_cold[:3].sum() / by_cold[-3:].sum()) > _MOST_SEASONAL:
            yield _LIKE_HEATING(
                f"`{name}` gives {ratio:.1f} times as much water in winter as in summer",
                advice="if it heats the rooms too, give that part as `space_heat`.",
            )
