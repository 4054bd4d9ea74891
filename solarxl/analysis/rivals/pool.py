"""A pool's options beside solar: a cover, and a heat pump for the pool.

A step's own kWh are those of the hot water. What it changes in the pool's year is its PoolEffect.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from solarxl.analysis.rivals import energy
from solarxl.analysis.rivals.energy import SOLAR, EnergyComparison, EnergyUse, Step
from solarxl.analysis.rivals.money import Accounts, OptionPrice
from solarxl.analysis.rivals.options import OptionSet
from solarxl.engine import cashflow
from solarxl.engine.cashflow import Terms
from solarxl.errors import MISSING, InputError
from solarxl.project.loads.pool import pool_of
from solarxl.project.project import Project

COVER, POOL_HEAT_PUMP = "pool_cover", "pool_heat_pump"
_SOLAR_AND_COVER = "solar_and_pool_cover"
_COVER_AFTER_SOLAR = "cover_after_solar"  # the same cover, which then has less to save
_POOL_SOLAR = "pool_solar"  # what solar does for the pool, in a pairing that prices it elsewhere
# The purchases that are for the pool alone, and the word with which their keys start.
_KEY_PREFIXES = {COVER: COVER, _COVER_AFTER_SOLAR: COVER, POOL_HEAT_PUMP: POOL_HEAT_PUMP}


class PoolEffect(NamedTuple):
    """What a purchase changes in the pool's first year."""

    heat_saved: float  # kWh that the pool's heater need not make
    days: float  # more open days with the water at pool_temp
    power: float = 0.0  # kWh for a heat pump, or more or less for the solar pump


class Cover(NamedTuple):
    """What a cover would do for a pool that has no solar heating."""

    hours: float  # for which it is on each day
    first_year_saving: float
    days_gained: float  # with no heater
    price: float | None
    is_best_buy: bool


class PoolAccounts(Accounts):
    """The accounts of a project with a pool, which also price a cover and a pool's heat pump."""

    @cached_property
    def effects(self) -> dict[str, PoolEffect]:
        """The effect of each purchase on the pool. A pool that has a cover keeps that one."""
        project, pool = self.project, self.project.pool
        now = pool_of(project)
        covered = pool_of(project.changed({COVER: pool.pool_cover or pool.pool_cover_hours}))
        heated = pool_of(project.changed({"pool_heater": "yes", "pool_months": pool.pool_months}))
        saved_by_cover = now.heat_needed - covered.heat_needed
        return {
            SOLAR: PoolEffect(now.counted_heat, now.days_gained, now.pump_kwh),
            COVER: PoolEffect(saved_by_cover, covered.days_before - now.days_before),
            _COVER_AFTER_SOLAR: PoolEffect(
                saved_by_cover + covered.counted_heat - now.counted_heat,
                covered.days - now.days,
                covered.pump_kwh - now.pump_kwh,
            ),
            POOL_HEAT_PUMP: PoolEffect(
                now.heat_needed,
                pool.open_days - now.days_before,
                heated.heat_needed / pool.pool_heat_pump_cop,
            ),
        }

    def effect(self, steps: Sequence[Step]) -> PoolEffect:
        """Return the effect of these purchases together."""
        effects = [self.effects[step.bought] for step in steps if step.bought in self.effects]
        return PoolEffect(*map(math.fsum, zip(PoolEffect(0.0, 0.0), *effects, strict=True)))

    @cached_property
    def cover_is_best_buy(self) -> bool:
        """Whether a cover gains, and gains more for its price than any other purchase.

        The gain is the NPV or, for a pool with no heater, days of swimming. A cover that has no
        price is the best buy if it does more for the pool than solar does.
        """
        pool, cover, solar = self.project.pool, self.effects[COVER], self.effects[SOLAR]
        if pool.pool_cover_cost is None or pool.pool_cover:
            if pool.heated:
                return cover.heat_saved > solar.heat_saved > 0
            return cover.days > solar.days > 0
        gain_for_price = {}
        for name in (COVER, SOLAR, POOL_HEAT_PUMP) if pool.heated else (COVER, SOLAR):
            with suppress(InputError):  # The option itself reports what it lacks.
                gain_for_price[name] = self._gain(name) / max(self.price(name).net, 1e-9)
        for_cover = gain_for_price.get(COVER, 0.0)
        return for_cover > 0 and for_cover == max(gain_for_price.values())

    def _gain(self, bought: str) -> float:
        if self.project.pool.heated:
            return self.returns([Step(bought, 0.0)]).npv
        return self.effects[bought].days

    def price(self, bought: str) -> OptionPrice:
        is_owned = bought in (COVER, _COVER_AFTER_SOLAR) and self.project.pool.pool_cover
        if bought == _POOL_SOLAR or is_owned:
            return OptionPrice(0.0, 0.0)
        if bought not in _KEY_PREFIXES:
            return super().price(bought)
        key = f"{_KEY_PREFIXES[bought]}_cost"
        if (price := self.project.value(key)) is None:
            raise InputError(f"Give `{key}`, the installed price.", kind=MISSING)
        return OptionPrice(price, price)

    def _life(self, bought: str) -> float:
        if bought in _KEY_PREFIXES:
            return float(self.project.value(f"{_KEY_PREFIXES[bought]}_life"))
        return super()._life(bought)

    def _terms(self, step: Step) -> Iterator[Terms]:
        """Yield a step's cash flows. The pool's purchases need no upkeep, and do not degrade."""
        if step.bought not in (*_KEY_PREFIXES, _POOL_SOLAR):
            yield from super()._terms(step)
            return
        effect = self.effects[SOLAR if step.bought == _POOL_SOLAR else step.bought]
        saved = effect.heat_saved * self.project.pool.heat_cost
        if step.bought == _POOL_SOLAR:
            yield replace(self._blank_terms, fuel_saving=saved)
            return
        steady, money = replace(self._blank_terms, degradation=0.0), self.project.money
        price, life = self.price(step.bought).gross, self._life(step.bought)
        yield replace(
            steady,
            investment=price,
            fuel_saving=saved,
            replacements=cashflow.replacements([(price, life)], money.years),
            max_life=min(money.max_life, life),
        )
        if effect.power:
            cost = effect.power * self._pool_power_price(step.bought)
            yield replace(steady, fuel_saving=-cost, fuel_escalation=self.power_escalation)

    def _pool_power_price(self, bought: str) -> float:
        """Return the price of a kWh for the pool's heat pump, or else for the solar pump."""
        project, pool = self.project, self.project.pool
        if bought != POOL_HEAT_PUMP:
            return project.heater.pumping_rate
        if pool.heated and pool.kind.electric:
            return pool.heat_cost * pool.efficiency
        if project.tariff.prices_power:
            raise InputError(
                f"`{project.tariff.key_name}` does not price a pool's heat pump: give "
                "`electricity_price` in its place.",
                kind=MISSING,
            )
        return project.heater.power_cost


class PoolOptionSet(OptionSet):
    """The options of any hot water, and then the pool's. Each counts the heat of both."""

    accounts: PoolAccounts

    def __init__(self, project: Project) -> None:
        self.accounts, self.hot_water = PoolAccounts(project), None
        self.steps = steps = {"keep": (), SOLAR: (Step(SOLAR, 0.0),)}
        if project.has_hot_water:
            self.hot_water = energy.compare(project.changed({"pool_area": None}))
            steps |= self.hot_water.options
            steps["solar_and_heat_pump"] += (Step(_POOL_SOLAR, 0.0),)
        steps[COVER] = (Step(COVER, 0.0),)
        steps[POOL_HEAT_PUMP] = (Step(POOL_HEAT_PUMP, 0.0),)
        steps[_SOLAR_AND_COVER] = (*steps[SOLAR], Step(_COVER_AFTER_SOLAR, 0.0))
        if project.pool.pool_cover:
            self.redundant = COVER, _SOLAR_AND_COVER

    def energy_use(self, steps: Sequence[Step]) -> EnergyUse:
        project, effect = self.accounts.project, self.accounts.effect(steps)
        for_pool = EnergyUse.of_load(
            project, project.pool, pool_of(project).heat_needed, effect.heat_saved, effect.power
        )
        return for_pool.plus(super().energy_use(steps))

    def hot_water_for(self, steps: Sequence[Step]) -> EnergyComparison | None:
        return None if any(step.bought in _KEY_PREFIXES for step in steps) else self.hot_water

    def swimming_days(self, steps: Sequence[Step]) -> float:
        project = self.accounts.project
        if project.pool.heated:
            return project.pool.open_days
        return pool_of(project).days_before + self.accounts.effect(steps).days


def cover_advice(project: Project) -> Cover | None:
    """Return what a cover would do with no solar, or None if there is no pool or it has a cover."""
    pool = project.pool
    if not pool.exists or pool.pool_cover:
        return None
    accounts = PoolAccounts(project)
    effect = accounts.effects[COVER]
    return Cover(
        hours=pool.pool_cover_hours,
        first_year_saving=effect.heat_saved * pool.heat_cost,
        days_gained=effect.days,
        price=pool.pool_cover_cost,
        is_best_buy=accounts.cover_is_best_buy,
    )
