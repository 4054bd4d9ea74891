"""A pool's options beside solar: a cover, and a heat pump for the pool.

Each is a step with a Part, which has what it changes in the pool's year.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from solarxl.analysis.rivals.energy import SOLAR, Step
from solarxl.analysis.rivals.money import Accounts, OptionPrice
from solarxl.engine import cashflow
from solarxl.engine.cashflow import Terms
from solarxl.errors import MISSING, InputError
from solarxl.notices import NOTE, Notice, kind
from solarxl.project.appraisal import Appraisal
from solarxl.project.loads.pool import pool_of
from solarxl.project.project import Project

COVER, HEAT_PUMP = "pool_cover", "pool_heat_pump"
_AFTER_SOLAR = "cover_after_solar"  # the same cover, which then has less to save
_POOL_SOLAR = "pool_solar"  # what solar does for the pool, in a pairing that prices it elsewhere
_BOUGHT = {COVER: COVER, _AFTER_SOLAR: COVER, HEAT_PUMP: HEAT_PUMP}  # how their keys start

BEST_BUY = kind(NOTE, "cover_best_buy", "A pool cover gives the most for its price", COVER, 3)
_COVER = kind(NOTE, "cover_gain", "What a pool cover gains", COVER, 2)
_DAYS = kind(NOTE, "days_gained", "The days of swimming that an option adds", "pool_heater", 2)
_COP = kind(NOTE, "pool_cop", "A pool heat pump's COP", "pool_heat_pump_cop", 1)


class PoolEffect(NamedTuple):
    """kWh in the first year, and open days with the water at pool_temp."""

    heat_saved: float  # that the pool's heater need not make
    days: float
    power: float = 0.0  # for a heat pump, or more or less for the solar pump


class Cover(NamedTuple):
    hours: float
    first_year_saving: float
    days_gained: float  # by the sun alone
    price: float | None
    is_best_buy: bool


class PoolAccounts(Accounts):
    """``water`` are the options for the hot water, if there is some."""

    def options(self, water: dict[str, tuple[Step, ...]]) -> dict[str, tuple[Step, ...]]:
        """A step's kWh are those of the hot water; the pool's are in ``parts``."""
        options = {"keep": (), SOLAR: (Step(SOLAR, 0.0),)} | water
        if paired := options.get("solar_and_heat_pump"):
            options["solar_and_heat_pump"] = (*paired, Step(_POOL_SOLAR, 0.0))
        options[COVER], options[HEAT_PUMP] = (Step(COVER, 0.0),), (Step(HEAT_PUMP, 0.0),)
        return options | {"solar_and_pool_cover": (*options[SOLAR], Step(_AFTER_SOLAR, 0.0))}

    @cached_property
    def covered(self) -> Project:
        """A pool that has a cover keeps it."""
        pool = self.project.pool
        return self.project.changed({COVER: pool.pool_cover or pool.pool_cover_hours})

    @cached_property
    def parts(self) -> dict[str, PoolEffect]:
        project, pool = self.project, self.project.pool
        now, then = pool_of(project), pool_of(self.covered)
        held = pool_of(project.changed({"pool_heater": "yes", "pool_months": pool.pool_months}))
        by_cover = now.heat_needed - then.heat_needed
        return {
            SOLAR: PoolEffect(now.counted_heat, now.days_gained, now.pump_kwh),
            COVER: PoolEffect(by_cover, then.days_before - now.days_before),
            _AFTER_SOLAR: PoolEffect(
                by_cover + then.counted_heat - now.counted_heat,
                then.days - now.days,
                then.pump_kwh - now.pump_kwh,
            ),
            HEAT_PUMP: PoolEffect(
                now.heat_needed,
                pool.open_days - now.days_before,
                held.heat_needed / pool.pool_heat_pump_cop,
            ),
        }

    def part(self, steps: Sequence[Step]) -> PoolEffect:
        found = [self.parts[step.bought] for step in steps if step.bought in self.parts]
        return PoolEffect(
            *(math.fsum(each) for each in zip(PoolEffect(0.0, 0.0), *found, strict=True))
        )

    def energy(self, steps: Sequence[Step]) -> dict[str, float]:
        """What the pool adds to an option's cells."""
        pool, part = self.project.pool, self.part(steps)
        burnt = max(pool_of(self.project).heat_needed - part.heat_saved, 0.0) / pool.efficiency
        avoided = part.heat_saved / pool.efficiency * pool.co2_factor
        return {
            "bought_kwh": burnt + part.power,
            "fuel_kwh": 0.0 if pool.kind.electric else burnt,
            "electricity_kwh": part.power + burnt * pool.kind.electric,
            "exported_kwh": 0.0,
            "co2_kg": avoided - part.power * self.project.heater.power_co2,
        }

    def days(self, steps: Sequence[Step]) -> float:
        """With the pool's heater, if it has one."""
        if self.project.pool.heated:
            return self.project.pool.open_days
        return pool_of(self.project).days_before + self.part(steps).days

    def offer(self, bought: str) -> OptionPrice:
        if bought == _POOL_SOLAR or (
            bought in (COVER, _AFTER_SOLAR) and self.project.pool.pool_cover
        ):
            return OptionPrice(0.0, 0.0)
        if bought not in _BOUGHT:
            return super().offer(bought)
        name = f"{_BOUGHT[bought]}_cost"
        if (price := self.project.value(name)) is None:
            raise InputError(f"Give `{name}`, the installed price.", kind=MISSING)
        return OptionPrice(price, price)

    def _life(self, bought: str) -> float:
        if bought in _BOUGHT:
            return float(self.project.value(f"{_BOUGHT[bought]}_life"))
        return super()._life(bought)

    def _terms(self, step: Step) -> Iterator[Terms]:
        """The pool's own purchases have no maintenance, and do not degrade."""
        if step.bought not in (*_BOUGHT, _POOL_SOLAR):
            yield from super()._terms(step)
            return
        part = self.parts[SOLAR if step.bought == _POOL_SOLAR else step.bought]
        saved = part.heat_saved * self.project.pool.heat_cost
        if step.bought == _POOL_SOLAR:
            yield replace(self._nothing, fuel_saving=saved)
            return
        steady, money = replace(self._nothing, degradation=0.0), self.project.money
        price, life = self.offer(step.bought).price, self._life(step.bought)
        yield replace(
            steady,
            investment=price,
            fuel_saving=saved,
            replacements=cashflow.replacements([(price, life)], money.years),
            max_life=min(money.max_life, life),
        )
        if part.power:
            cost = part.power * self._pool_power_price(step.bought)
            yield replace(steady, fuel_saving=-cost, fuel_escalation=self.tariff_rise)

    def _pool_power_price(self, bought: str) -> float:
        project, pool = self.project, self.project.pool
        if bought != HEAT_PUMP:
            return project.heater.pumping_rate
        if pool.heated and pool.kind.electric:
            return pool.heat_cost * pool.efficiency
        if project.tariff.prices_power:
            raise InputError(
                f"`{project.tariff.given_as}` does not price a pool's heat pump: give "
                "`electricity_price` in its place.",
                kind=MISSING,
            )
        return project.heater.power_cost

    @cached_property
    def cover_is_best_buy(self) -> bool:
        """It gains, and gives the most for its price; with no price, more than solar does at all.

        The gain is the NPV or, for a pool with no heater, days of swimming by the sun alone.
        """
        pool, parts = self.project.pool, self.parts
        if pool.pool_cover_cost is None or pool.pool_cover:
            place = 0 if pool.heated else 1
            return parts[COVER][place] > parts[SOLAR][place] > 0
        worth = {}
        for name in COVER, SOLAR, *[HEAT_PUMP] * pool.heated:
            with suppress(InputError):  # which its own row reports
                gain = self.verdict([Step(name, 0.0)]).npv if pool.heated else parts[name].days
                worth[name] = gain / max(self.offer(name).net, 1e-9)
        return worth.get(COVER, 0.0) > 0 and worth[COVER] == max(worth.values())

    def notes(self, steps: Sequence[Step]) -> Iterator[Notice]:
        pool, bought = self.project.pool, [step.bought for step in steps]
        if bought == [COVER]:
            yield from self._of_cover()
        elif bought == [HEAT_PUMP]:
            yield _COP(
                f"It makes all the pool's heat at a COP of {pool.pool_heat_pump_cop:g}, the mean "
                "over the season."
            )
        if not pool.heated and (days := self.part(steps).days):
            yield _DAYS(f"The pool has no heater, so its gain is {days:.0f} more days of swimming.")

    def _of_cover(self) -> Iterator[Notice]:
        pool, load = self.project.pool, pool_of(self.project).heat_needed
        if pool.pool_cover:
            yield _COVER("The pool has a cover already, so this is as keep.")
            return
        if self.cover_is_best_buy:
            why = "it gives the most for its price"
            if pool.pool_cover_cost is None:
                why = "it does more for the pool than the collectors"
            yield BEST_BUY(f"A cover is the best buy: {why}.")
        saves = f" It saves {self.parts[COVER].heat_saved / load:.0%} of the heat." if load else ""
        yield _COVER(f"It must be on for {pool.pool_cover_hours:g} hours of every day.{saves}")


def is_own(steps: Sequence[Step]) -> bool:
    """Whether an option buys something for the pool alone."""
    return any(step.bought in _BOUGHT for step in steps)


def cover_advice(project: Project) -> Cover | None:
    """What a cover would do with no solar; None if there is no pool, or it has a cover."""
    pool = project.pool
    if not pool.exists or pool.pool_cover:
        return None
    accounts = PoolAccounts(project, Appraisal([project]))
    heat, days, _ = accounts.parts[COVER]
    figures = pool.pool_cover_hours, heat * pool.heat_cost, days, pool.pool_cover_cost
    return Cover(*figures, accounts.cover_is_best_buy)
