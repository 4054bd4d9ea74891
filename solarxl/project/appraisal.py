"""The heat and money of a batch of projects, each figure worked out only when it is asked for."""

from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter

import numpy as np

from solarxl.engine import Array, Num, cashflow, plant, pool, returns
from solarxl.engine.cashflow import CashFlow, Terms
from solarxl.project.loads.pool import Pools
from solarxl.project.project import Project
from solarxl.project.simulation import tank_year

BATCH = 2000  # projects in memory at once

_PASSED_ON = (
    "discount_rate years fuel_escalation maintenance_escalation parasitic_escalation tax_rate "
    "max_life loan_share loan_rate loan_years degradation business"
).split()


def _factor(now: Array, before: Array) -> Array:
    return np.divide(now, before, out=np.ones(len(before)), where=before > 0)


class Appraisal:
    """Arrays with one element for each project. NaN marks an output that a project does not have."""

    def __init__(self, projects: Sequence[Project]) -> None:
        self.projects, self.pools = projects, Pools(projects)

    def value(self, path: str) -> Array:
        """Of an attribute of each project, such as "tank.tank_volume"; NaN where it is None."""
        return np.array(list(map(attrgetter(path), self.projects)), dtype=float)

    def total(self, column: int) -> Array:
        return np.array([year.totals[column] for year in self.years])

    def hourly_only(self, values: Array) -> Array:
        return np.where(
            [project.system.method == "hourly" for project in self.projects], values, np.nan
        )

    @cached_property
    def years(self) -> list[tank_year.TankYear]:
        timed = any(project.tariff.given_as for project in self.projects)
        return tank_year.simulate_all([project.system for project in self.projects], timed)

    @cached_property
    def built(self) -> Array:
        return self.value("collector.area") > 0

    @cached_property
    def solar(self) -> Array:
        return self.total(plant.SOLAR) + self.pools.solar

    @cached_property
    def load(self) -> Array:
        return self.total(plant.LOAD) + self.value("tank.yearly_standby") + self.pools.load

    @cached_property
    def pump(self) -> Array:
        for_tank = self.total(plant.PUMP_HOURS) * self.value("loop.running_power") / 1000
        return for_tank + self.pools.pump

    @cached_property
    def counted_heat(self) -> Array:
        """The solar heat that money and CO₂ are counted on."""
        return self.solar * (1 - self.value("money.yield_margin"))

    @property
    def on_plane(self) -> Array:
        return np.array([year.plane.sum() for year in self.years])

    @property
    def balance_error(self) -> Array:
        collected = self.total(plant.COLLECTED)
        uses = plant.SOLAR, plant.PIPE_LOSS, plant.TANK_LOSS, plant.STORED
        used = sum(map(self.total, uses)) - self.total(plant.CREDIT)
        unexplained = np.abs(collected - used) + self.pools.imbalance
        return unexplained / np.maximum(collected + self.pools.total(pool.COLLECTED), 1)

    @cached_property
    def undisinfected(self) -> "Appraisal":
        """Of the same projects with no disinfection."""
        never = {"disinfection_temp": None, "disinfection_days": None}
        projects = [
            project.changed(never) if project.tank.is_disinfected else project
            for project in self.projects
        ]
        return self if projects == self.projects else Appraisal(projects)

    @property
    def co2(self) -> Array:
        """Of the fuel saved, less that of the pump's electricity."""
        pumping = self.pump * self.value("heater.power_co2")
        return self._tank_fuel * self.value("heater.co2_factor") + self.pools.co2 - pumping

    @property
    def fuel_kwh(self) -> Array:
        """The fuel that need not be bought, but for a pool's other fuel."""
        return self._tank_fuel + self.pools.shared_fuel_kwh

    @property
    def _tank_fuel(self) -> Array:
        return (self.counted_heat - self.pools.counted_heat) / self.value("heater.efficiency")

    def _priced(self, heat: Array, of_pools: Array, rate: str) -> Array:
        """The cost of some heat, a part of which is at the pools' own rate."""
        return (heat - of_pools) * self.value(rate) + of_pools * self.pools.rate

    @property
    def bill(self) -> Array:
        """For the first year's heat with no solar."""
        return self._priced(self.load, self.pools.load, "heater.billed_rate")

    @cached_property
    def terms(self) -> Terms:
        def given_or(key: str, simulated: Array, moved: Num = 1.0) -> Array:
            stated = self.value(f"money.{key}") * moved
            return np.where(np.isnan(stated), simulated, stated) * self.built

        return Terms(
            investment=self.value("price.net"),
            fuel_saving=given_or(
                "fuel_saving",
                self._priced(self.counted_heat, self.pools.counted_heat, "heater.saving_rate"),
                self._moved(),
            ),
            maintenance=self.value("money.maintenance") * self.built,
            parasitic_cost=given_or(
                "parasitic_cost", self.pump * self.value("heater.pumping_rate"), self._pump_moved()
            ),
            replacements=self._replacements(),
            later_grant=self.value("price.later_grant"),
            grant_years=self.value("price.grant_years"),
            **{key: self.value(f"money.{key}") for key in _PASSED_ON},
        )

    @cached_property
    def _as_stated(self) -> "Appraisal | None":
        """Of the projects that a saving was stated for, if any of these is a what-if of one."""
        if not any(project.stated_for for project in self.projects):
            return None
        return Appraisal([project.stated_for or project for project in self.projects])

    def _moved(self) -> Num:
        """The factor on a stated saving in a what-if: that by which the simulated one has moved."""
        if not (before := self._as_stated):
            return 1.0
        return _factor(self.counted_heat, before.counted_heat) * self.value("heater.dearer_by")

    def _pump_moved(self) -> Num:
        """The same for a cost of pumping that is stated beside that saving."""
        if not (before := self._as_stated):
            return 1.0
        now, then = (each.pump * each.value("heater.price_factor") for each in (self, before))
        return _factor(now, then)

    def _replacements(self) -> Array | None:
        if not any(project.wear.replaced for project in self.projects):
            return None
        amounts = np.zeros((len(self.projects), int(self.value("money.years").max()) + 1))
        for row, project in zip(amounts, self.projects, strict=True):
            own = cashflow.replacements(project.wear.replaced, project.money.years)
            row[: len(own)] = own
        return amounts * self.built[:, None]

    @cached_property
    def flow(self) -> CashFlow:
        return cashflow.cash_flow(self.terms)

    @cached_property
    def first_year_saving(self) -> Array:
        return np.asarray(
            self.terms.fuel_saving - self.terms.maintenance - self.terms.parasitic_cost
        )

    @property
    def payback(self) -> Array:
        years = returns.payback(self.flow.before_salvage * self.flow.discount)
        return np.where(self.built, years, np.nan)
