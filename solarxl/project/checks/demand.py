"""How much hot water follows from a building, a bill or a series, and whether it can be true."""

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

# Our assumptions.
_PLAUSIBLE = (0.25, 3.0)  # times the building's figure, or a home's
_MOST_SEASONAL = 2.5  # litres in the coldest quarter over those in the warmest
_LEAST_SHARE = 0.15  # of the bill's heat, at the taps
_FEW_GAPS = 0.02
_MOST_IN_A_DAY = 10  # times the mean of the other days with a draw


def notes(project: Project) -> Iterator[Notice]:
    demand = project.demand
    if not (demand.measured_by or demand.by_building):
        return
    litres = f"{_round(demand.daily_volume)} litres a day at {demand.set_temp:g} °C"
    if demand.series:
        yield _FOLLOWS(f"`draw_series` is read as {_described(demand.series)}: {litres}.")
    elif demand.measured_by:
        yield _FOLLOWS(f"`{demand.measured_by}` implies {litres}{_for_whom(project)}.")
    else:
        each = f"{_round(demand.litres_per_person)} for each {demand.kind['each']}"
        yield _FOLLOWS(f"`building` {demand.building} takes {litres}, which is {each}.")


def warnings(project: Project) -> Iterator[Notice]:
    demand = project.demand
    if demand.weekly_use and sum(demand.weekly_use) < 1.05 and max(demand.weekly_use) < 1:
        yield _LIKE_SHARES(
            "`weekly_use` looks like shares of the week, but multiplies each day's draw: give 1 for "
            "a usual day."
        )
    if not demand.measured_by:
        return
    yield from _size(project)
    if demand.series:
        yield from of_series(demand.series)
    elif demand.implied and demand.measured_by.startswith("yearly"):
        yield from _of_bill(demand.implied.project)


def _round(litres: float) -> str:
    return f"{litres:,.0f}" if litres >= 10 else f"{litres:.2g}"


def _described(series: DrawSeries) -> str:
    weeks = series.period // WEEK
    period = "a year" if series.is_year else {0: "a day", 1: "a week"}.get(weeks, f"{weeks} weeks")
    step = (
        f"{series.step / DAY:.3g}-day" if series.step >= DAY else f"{series.step * 60:.3g}-minute"
    )
    filled = f", {series.missing:.1%} of it filled in" * (series.missing >= 0.0005)
    return f"{period} of {step} steps{filled} ({series.reading})"


def _for_whom(project: Project) -> str:
    demand = project.demand
    each = demand.kind.get("each", "person")
    if demand.people:
        return f", or {_round(demand.daily_volume / demand.people)} for each {each}"
    return f", where {_round(demand.usual_litres)} is usual for each {each}"


def _size(project: Project) -> Iterator[Notice]:
    demand, (least, most) = project.demand, _PLAUSIBLE
    name, litres = demand.measured_by, demand.daily_volume
    days = demand.water.open_days * demand.days_per_week / 7
    on_a_day = litres * max(demand.water.full_days / days, 1.0)
    if demand.people:
        ratio = on_a_day / demand.people / demand.usual_litres
        usual = f"{_round(demand.usual_litres)} is usual"
        doubt = f"{_for_whom(project)}, where {usual}" * (not least <= ratio <= most)
    else:
        ratio = on_a_day / data.table("buildings")["home"]["litres"]
        doubt = ", too little for one person" * (ratio < least)
    if doubt:
        if demand.series:
            advice = "its unit, in `draw_unit`, and that it is of hot water alone"
        elif name == "shower_minutes":
            advice = "`shower_power`, and that the minutes are for all the people"
        elif ratio > 1:
            advice = (
                "its unit and the price, and give any `space_heat` or `recirculation_loss` in it"
            )
        else:
            advice = "its unit and the price, and that it is for a whole year"
        advice += ", or else `people`" * bool(demand.people)
        yield _ABSURD(f"`{name}` gives {_round(litres)} litres a day{doubt}: check {advice}.")


def of_series(series: DrawSeries) -> Iterator[Notice]:
    if series.missing > _FEW_GAPS:
        yield _GAPS(
            f"`draw_series` has no value for {series.missing:.0%} of its time, which is filled with "
            "the usual draw at those hours: put 0 where nothing was drawn."
        )
    if series.is_mean_day:
        yield _SHORT(
            f"`draw_series` covers only {series.days:.2g} days, whose mean is taken for every day: "
            "if the weekend differs, give a whole week, or `weekly_use`."
        )
    days = np.frombuffer(series.metered.hours).reshape(-1, DAY).sum(axis=1)
    *others, largest = np.sort(days[days > 0])
    if len(others) > 3 and largest > _MOST_IN_A_DAY * np.mean(others):
        yield _SPIKE(
            f"One day of `draw_series` has {largest / np.mean(others):,.0f} times the draw of the "
            "others: check it for a leak or a wrong reading."
        )


def _of_bill(project: Project) -> Iterator[Notice]:
    """``project`` is the one that the bill belongs to."""
    demand, name = project.demand, project.demand.measured_by
    own_price = "electricity_price" in project.given and project.heater.kind.electric
    if name == "yearly_bill" and not (own_price or project.origin("fuel_price") != "default"):
        yield _ASSUMED_PRICE(
            "`yearly_bill` is turned into litres at a built-in price: put the bill's own "
            "`fuel_price` in the project's table, or give `yearly_fuel`.",
            "fuel_price",
        )
    own_heaters = (load for load in project.loads if load.heater is not project.heater)
    if any(load.saves_fuel and load.heater.shares_fuel for load in own_heaters):
        yield _WITHOUT_POOL(
            f"`{name}` is taken to be without the pool, whose heating is added to it: if it includes "
            "that, take it off, or give `people` in the bill's place."
        )
    if (share := demand.yearly_heat / (demand.yearly_heat + demand.space_heat)) < _LEAST_SHARE:
        yield _RESIDUE(
            f"Hot water is only {share:.0%} of `{name}` beside `space_heat`, so a small error in "
            "that moves it far: give `people` or `daily_volume` in the bill's place."
        )
    if demand.has_monthly_bills and (months := demand.habits.occupancy) and all(months):
        by_cold = np.array(months)[np.argsort(demand.water.monthly_mains)]
        if (ratio := by_cold[:3].sum() / by_cold[-3:].sum()) > _MOST_SEASONAL:
            yield _LIKE_HEATING(
                f"`{name}` gives {ratio:.1f} times as much water in winter as in summer: if it heats "
                "the rooms too, give that part as `space_heat`."
            )
