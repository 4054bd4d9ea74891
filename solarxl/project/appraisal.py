"""The heat and money of a batch of projects. Each figure is worked out when it is first read."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from solarxl.engine import Array, Num, cashflow, returns
from solarxl.engine.cashflow import CashFlow, Terms
from solarxl.project import overrides
from solarxl.project.loads import Load
from solarxl.project.simulation import tank_year

if TYPE_CHECKING:
    from solarxl.project.project import Project

BATCH = 2000  # the most projects to hold in memory at once
_TRIAL_PRICE = 1000.0  # any amount would do

# The keys of the group Money that the cash flow takes as they are.
_PASSED_ON = (
    "discount_rate years fuel_escalation maintenance_escalation parasitic_escalation tax_rate "
    "max_life loan_share loan_rate loan_years degradation business"
).split()


class Appraisal:
    """The figures of several projects, as arrays with one element for each project.

    NaN marks a figure that a project does not have. Heat and electricity are in kWh a year.
    Working on many projects at once lets their years run on all cores, and their cash flows run as
    one array.
    """

    def __init__(self, projects: Sequence[Project]) -> None:
        self.projects = projects

    def value(self, path: str) -> Array:
        """Return an attribute of each project, such as "roof.tilt", with NaN for None."""
        return np.array(list(map(attrgetter(path), self.projects)), dtype=float)

    def over_loads(self, figure: Callable[[Any], float], *names: str) -> Array:
        """Return the sum of a figure over each project's loads, or over those with these names."""
        return np.array(
            [
                sum([figure(load) for load in loads if not names or load.name in names])
                for loads in self._loads
            ],
            dtype=float,
        )

    def tank_total(self, column: int) -> Array:
        """Return a column of ``engine.plant``, summed over the year. It is 0 with no tank."""
        return self.over_loads(lambda load: load.project.tank_year.totals[column], "water")

    @cached_property
    def _loads(self) -> list[tuple[Load, ...]]:
        """The loads of each project, with all their tanks simulated together."""
        with_tank = [project for project in self.projects if project.has_hot_water]
        timed = any(project.tariff.key_name for project in with_tank)
        years = tank_year.simulate_all([project.tank_system for project in with_tank], timed)
        for project, year in zip(with_tank, years, strict=True):
            project.tank_year = year
        return [project.loads for project in self.projects]

    # Heat

    @cached_property
    def built(self) -> Array:
        """Whether there is a solar system at all."""
        return self.value("collector.area") > 0

    @cached_property
    def heat_needed(self) -> Array:
        """The heat that the heaters make with no solar."""
        return self.over_loads(attrgetter("heat_needed"))

    @cached_property
    def solar_heat(self) -> Array:
        """The part of that heat which they need not make with solar."""
        return self.over_loads(attrgetter("solar_heat"))

    @cached_property
    def counted_heat(self) -> Array:
        """The solar heat less the safety margin, on which money and CO₂ are counted."""
        return self.solar_heat * (1 - self.value("money.yield_margin"))

    @cached_property
    def pump_kwh(self) -> Array:
        """The electricity for all solar pumps."""
        return self.over_loads(attrgetter("pump_kwh"))

    @property
    def balance_error(self) -> Array:
        """The heat that is not accounted for, as a share of the heat collected."""
        collected = self.over_loads(attrgetter("collected_heat"))
        return self.over_loads(attrgetter("unexplained_heat")) / np.maximum(collected, 1)

    @cached_property
    def undisinfected(self) -> Appraisal:
        """The appraisal of the same projects with no disinfection."""
        never = {"disinfection_temp": None, "disinfection_days": None}
        projects = [p.changed(never) if p.tank.is_disinfected else p for p in self.projects]
        return self if projects == self.projects else Appraisal(projects)

    # Fuel

    @property
    def fuel_kwh(self) -> Array:
        """The project's own fuel that need not be bought. A load's other fuel is left out."""
        return self.over_loads(lambda load: load.fuel_saved if load.heater.shares_fuel else 0.0)

    @property
    def co2(self) -> Array:
        """The kg of CO₂ a year from the fuel saved, less that from the pumps' electricity."""
        avoided = self.over_loads(lambda load: load.fuel_saved * load.heater.co2_factor)
        return avoided - self.pump_kwh * self.value("heater.power_co2")

    # Money

    @property
    def bill(self) -> Array:
        """The cost of the first year's heat with no solar. It is NaN beside a stated saving."""
        return self.over_loads(_bill)

    @cached_property
    def fuel_saving(self) -> Array:
        """The value of the fuel that is saved in the first year."""
        return self._stated_or("fuel_saving", self.over_loads(_saving), self._saving_factor())

    @cached_property
    def pumping_cost(self) -> Array:
        """The cost of the pumps' electricity in the first year."""
        simulated = self.pump_kwh * self.value("heater.pumping_rate")
        return self._stated_or("parasitic_cost", simulated, self._pumping_factor())

    @property
    def bill_saving(self) -> Array:
        """By how much the first year's energy bills fall. It needs no price of the system."""
        return self.fuel_saving - self.pumping_cost

    def _stated_or(self, key: str, simulated: Array, factor: Num) -> Array:
        stated = self.value(f"money.{key}") * factor
        return np.where(np.isnan(stated), simulated, stated) * self.built

    @cached_property
    def terms(self) -> Terms:
        """The amounts and rates of the cash flow."""
        return Terms(
            investment=self.value("price.net"),
            fuel_saving=self.fuel_saving,
            maintenance=self.value("money.maintenance") * self.built,
            parasitic_cost=self.pumping_cost,
            replacements=self._replacements(),
            later_grant=self.value("price.later_grant"),
            grant_years=self.value("price.grant_years"),
            **{key: self.value(f"money.{key}") for key in _PASSED_ON},
        )

    @cached_property
    def flow(self) -> CashFlow:
        """The cash flow, with a row for each project and a column for each year from 0."""
        return cashflow.cash_flow(self.terms)

    @cached_property
    def first_year_saving(self) -> Array:
        """The fuel saved in the first year, less maintenance and pumping, before tax."""
        return self.fuel_saving - self.value("money.maintenance") * self.built - self.pumping_cost

    @property
    def max_investment(self) -> Array:
        """The installed price, before grants, at which the NPV is 0.

        The NPV is linear in the price on each side of the price that the grants just cover, so its
        values at three prices give the answer. It is NaN if a free system would lose, or if no
        price is too high.
        """
        share = self.value("price.grant_share")
        covered = np.where(share < 1, self.value("price.grant") / np.maximum(1 - share, 1e-9), 0.0)
        higher = covered + np.maximum(covered, _TRIAL_PRICE)
        at_covered, at_higher = self._npv_at(covered), self._npv_at(higher)
        at_zero = self._npv_at(0 * covered) if covered.any() else at_covered
        above = covered + (higher - covered) * at_covered / (at_covered - at_higher)
        below = covered * at_zero / (at_zero - at_covered)
        above = np.where(at_covered - at_higher > 1e-6, above, np.nan)
        price = np.where(at_covered >= 0, above, below)
        return np.where(self.built & (price > 0), price, np.nan)

    def _npv_at(self, prices: Array) -> Array:
        pairs = zip(self.projects, prices.tolist(), strict=True)
        return Appraisal([at_price(project, price) for project, price in pairs]).flow.npv

    @property
    def payback(self) -> Array:
        """The years until the discounted balance, without salvage, stays positive."""
        years = returns.payback(self.flow.before_salvage * self.flow.discount)
        return np.where(self.built, years, np.nan)

    @cached_property
    def _as_stated(self) -> Appraisal | None:
        """The appraisal of the projects that a saving was stated for, if these are what-ifs."""
        if not any(project.stated_for for project in self.projects):
            return None
        return Appraisal([project.stated_for or project for project in self.projects])

    def _saving_factor(self) -> Num:
        """Return the factor on a stated saving, which moves as the simulated saving does."""
        if not (before := self._as_stated):
            return 1.0
        return _ratio_or_one(self.counted_heat, before.counted_heat) * self.value(
            "heater.heat_cost_ratio"
        )

    def _pumping_factor(self) -> Num:
        """Return the same factor for a cost of pumping that is stated beside that saving."""
        if not (before := self._as_stated):
            return 1.0
        now, then = (each.pump_kwh * each.value("heater.price_factor") for each in (self, before))
        return _ratio_or_one(now, then)

    def _replacements(self) -> Array | None:
        """Return the cost of new parts in each year at first-year prices, or None if none wears."""
        if not any(project.wear.replaced for project in self.projects):
            return None
        amounts = np.zeros((len(self.projects), int(self.value("money.years").max()) + 1))
        for row, project in zip(amounts, self.projects, strict=True):
            own = cashflow.replacements(project.wear.replaced, project.money.years)
            row[: len(own)] = own
        return amounts * self.built[:, None]


def at_price(project: Project, investment: float = 0.0) -> Project:
    """Return the same design at another installed price, with all that is a share of that price."""
    changes = {"investment": investment, "cost_factor": None}
    if project.main_load.tank_volume and not project.tank.is_kept:
        changes["tank_volume"] = project.tank.tank_volume
    return overrides.with_size_fixed(project).changed(changes)


def _saving(load: Load) -> float:
    rate = load.heater.saving_rate
    return math.nan if rate is None else load.counted_heat * rate


def _bill(load: Load) -> float:
    heater = load.heater
    return math.nan if heater.saving_rate is None else load.heat_needed * heater.heat_cost


def _ratio_or_one(now: Array, before: Array) -> Array:
    return np.divide(now, before, out=np.ones(len(before)), where=before > 0)
