"""Work out each option's cash flow against keeping the present heater, on the project's terms.

The cash flow is linear in its amounts, so an option's is the sum of those of its purchases and of
its savings, each with its own rise in price.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solarxl.analysis.rivals.energy import HEAT_PUMP, PV, SOLAR, TIMING, Step
from solarxl.engine import Array, cashflow
from solarxl.engine.cashflow import Terms
from solarxl.engine.returns import first_payback, payback
from solarxl.errors import MISSING, NUM, InputError
from solarxl.project.project import Project


class OptionPrice(NamedTuple):
    """The installed price of a purchase or an option."""

    gross: float
    net: float  # less its grant


class OptionReturns(NamedTuple):
    """What an option earns against keeping the present heater. A payback is NaN if it never comes."""

    npv: float
    payback: float
    first_year_saving: float
    first_payback: float  # before a later purchase put it in debt again
    salvage: float  # the part of npv that is from max_life

    @property
    def gains_only_by_salvage(self) -> bool:
        """Whether the NPV is positive although the option never pays back."""
        return self.npv > 0 and math.isnan(self.payback)


class _StepValue(NamedTuple):
    """The money of one step."""

    npv: float
    cash: Array  # discounted, by year, without what is left at the horizon
    first_year_saving: float
    life_left: float  # the present value of what is left of a purchase that was renewed


class Accounts:
    """The prices and returns of a project's options.

    A missing price raises InputError, but only for the options that need it.
    """

    def __init__(self, project: Project) -> None:
        self.project, self.appraisal = project, project.appraisal
        self._values: dict[Step, _StepValue] = {}

    def price(self, bought: str) -> OptionPrice:
        """Return the price of one purchase."""
        project = self.project
        if bought == SOLAR:
            return OptionPrice(project.price.gross, project.price.net)
        if bought == TIMING:
            return OptionPrice(0.0, 0.0)
        price, grant = project.value(f"{bought}_cost"), project.value(f"{bought}_grant")
        if bought == PV and not project.rivals.pv_is_sized:
            also = "pv_cost, the installed price, and " if price is None else ""
            raise InputError(f"Give {also}`pv_kw`, the size that pv_cost is for.", kind=MISSING)
        if price is None:
            what = " of a diverter" if bought == PV and project.rivals.pv_owned else ""
            raise InputError(f"Give `{bought}_cost`, the installed price{what}.", kind=MISSING)
        if 0 < grant < 1 < price / 100:
            raise InputError(
                f"`{bought}_grant` is {grant:g}, but it is an amount: multiply it by {bought}_cost.",
                NUM,
            )
        return OptionPrice(price, max(price - grant, 0.0))

    def returns(self, steps: Sequence[Step]) -> OptionReturns:
        """Return what these steps earn together.

        The life that is left in a renewed heat pump may repay it, in the last year.
        """
        for step in steps:
            if step not in self._values:
                self._values[step] = self._value(step)
        values = [self._values[step] for step in steps] or [_StepValue(0.0, np.zeros(2), 0.0, 0.0)]
        npv, cash, saving, life_left = (np.sum(each, axis=0) for each in zip(*values, strict=True))
        years = payback(cash).item()
        if math.isnan(years):
            years = payback(np.append(cash[..., :-1], cash[..., -1] + life_left)).item()
        salvage = float(npv - cash.sum() - life_left)
        return OptionReturns(float(npv), years, float(saving), first_payback(cash.ravel()), salvage)

    def lcoh(self, npv: float) -> float:
        """Return the level price for all the heat that repays an option with this NPV, and its fuel."""
        bills, heat = self._present_values
        return (bills - npv) / heat if heat else math.nan

    def power_saving(self, step: Step) -> float:
        """Return what a step saves on the heat pump's electricity in the first year."""
        if step.on_tariff.power is not None or not step.power_saved:
            return step.on_tariff.power or 0.0
        return step.power_saved * self._power_price

    @property
    def _power_price(self) -> float:
        """The price of a kWh for a new heat pump."""
        heater, rate = self.project.heater, self.project.rivals.heat_pump_tariff
        if rate is not None:
            return heater.price_factor * rate
        if heater.kind.electric:
            return heater.heat_cost * heater.efficiency
        is_built_in = not (
            self.project.defaults.is_2026 or "electricity_price" in self.project.given
        )
        if self.project.currency.foreign and is_built_in:
            raise InputError(
                f"Give `electricity_price`, in {self.project.currency.currency}.", kind=MISSING
            )
        return heater.power_cost

    @property
    def power_escalation(self) -> float:
        """The yearly rise in the price of electricity."""
        money = self.project.money
        return (
            money.fuel_escalation
            if self.project.heater.kind.electric
            else money.parasitic_escalation
        )

    @cached_property
    def _blank_terms(self) -> Terms:
        """The project's rates, loan and tax, with every amount 0."""
        terms = self.project.changed({"area": 0.0}).appraisal.terms
        return replace(terms, loan_years=self.project.money.loan_term)

    @property
    def _bill(self) -> Array:
        """The first year's cost of all the heat from the present heaters."""
        return self.appraisal.over_loads(lambda load: load.heat_needed * load.heater.heat_cost)

    @cached_property
    def _present_values(self) -> tuple[float, float]:
        """The present values, after any tax, of today's bills and of the heat at a price of 1."""
        load, steady = self.appraisal.heat_needed, replace(self._blank_terms, degradation=0.0)
        bills = replace(steady, fuel_saving=self._bill)
        heat = replace(steady, fuel_saving=load, fuel_escalation=0.0)
        return cashflow.cash_flow(bills).npv.item(), cashflow.cash_flow(heat).npv.item()

    def _value(self, step: Step) -> _StepValue:
        terms, left = list(self._terms(step)), self._life_left(step)
        flows = [cashflow.cash_flow(each) for each in terms]
        return _StepValue(
            sum(flow.npv.item() for flow in flows) + left,
            sum(flow.before_salvage for flow in flows) * flows[0].discount,
            float(sum(np.sum(t.fuel_saving - t.maintenance - t.parasitic_cost) for t in terms)),
            left,
        )

    def _terms(self, step: Step) -> Iterator[Terms]:
        """Yield the terms of each cash flow of a step.

        The sun's yield falls by ``degradation``, as heat or as PV. A heat pump's does not.
        """
        if step.bought == SOLAR and not step.power_saved:
            yield self.appraisal.terms
            return
        blank, rivals = self._blank_terms, self.project.rivals
        if step.bought == HEAT_PUMP:
            blank = replace(blank, degradation=0.0)
        heat = step.on_tariff.heat
        if heat is None:
            heat = step.heat_saved * self.project.heater.heat_cost
        yield replace(self._purchase(step, blank), fuel_saving=heat)
        if saved := self.power_saving(step):
            yield replace(blank, fuel_saving=saved, fuel_escalation=self.power_escalation)
        if step.exported:
            earned = step.exported * rivals.export_price
            yield replace(blank, fuel_saving=earned, fuel_escalation=rivals.export_escalation)

    def _purchase(self, step: Step, blank: Terms) -> Terms:
        """Return the terms of buying and keeping a step's equipment.

        A heat pump is written off within its life, if that is shorter than max_life.
        """
        if step.bought == TIMING:
            return blank
        if step.bought == SOLAR:
            terms, pumping = self.appraisal.terms, step.on_tariff.pumping
            billed = pumping is not None and self.project.heater.prices_pumping
            return replace(terms, parasitic_cost=-(pumping or 0.0)) if billed else terms
        money, (cost, life) = self.project.money, self._replacement(step.bought)
        price = self.price(step.bought)
        return replace(
            blank,
            investment=price.net,
            later_grant=price.gross - price.net if self.project.price.grant_years else 0.0,
            maintenance=self.project.value(f"{step.bought}_maintenance"),
            replacements=cashflow.replacements([(cost, life)], money.years),
            max_life=min(money.max_life, life) if step.bought == HEAT_PUMP else money.max_life,
        )

    def _replacement(self, bought: str) -> tuple[float, float]:
        """Return the cost and the life of what must be bought again."""
        rivals = self.project.rivals
        if bought == PV:
            return rivals.new_inverter, rivals.inverter_life
        return self.price(bought).gross, rivals.heat_pump_life

    def _life(self, bought: str) -> float:
        """Return the life of a purchase that is renewed as a whole, and infinity for any other."""
        return self.project.rivals.heat_pump_life if bought == HEAT_PUMP else math.inf

    def _life_left(self, step: Step) -> float:
        """Return the present value of what a renewed purchase is still worth at the horizon."""
        years, life = int(self.project.money.years), self._life(step.bought)
        if life >= years:
            return 0.0
        refund = np.zeros(years + 1)
        refund[-1] = -self.price(step.bought).gross * (-years % life) / life
        return cashflow.cash_flow(replace(self._blank_terms, replacements=refund)).npv.item()
