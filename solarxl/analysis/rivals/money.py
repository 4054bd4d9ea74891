"""Each option's cash flow, against keeping the present heater, on the project's own terms.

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
from solarxl.engine import Array, cashflow, returns
from solarxl.engine.cashflow import Terms
from solarxl.errors import MISSING, NUM, InputError
from solarxl.project.appraisal import Appraisal
from solarxl.project.project import Project


class OptionPrice(NamedTuple):
    price: float
    net: float  # less its grant


class OptionReturns(NamedTuple):
    npv: float
    payback: float
    first_year_saving: float
    first_payback: float  # before a later purchase put it in debt again
    salvage: float  # the part of npv that is from max_life


class _Worth(NamedTuple):
    npv: float
    cash: Array  # discounted, by year, without what is left at the horizon
    first_year_saving: float
    life_left: float  # in a heat pump that was bought again


class Accounts:
    """A price that is missing raises InputError, for the options that need it alone."""

    def __init__(self, project: Project, appraisal: Appraisal) -> None:
        self.project, self.appraisal = project, appraisal
        self._worths: dict[Step, _Worth] = {}

    def offer(self, bought: str) -> OptionPrice:
        if bought == SOLAR:
            return OptionPrice(self.project.price.gross, self.project.price.net)
        if bought == TIMING:
            return OptionPrice(0.0, 0.0)
        price, grant = self.project.value(f"{bought}_cost"), self.project.value(f"{bought}_grant")
        if bought == PV and not self.project.rivals.pv_is_sized:
            wanted = "pv_cost, the installed price, and " * (price is None)
            raise InputError(f"Give {wanted}`pv_kw`, the size that pv_cost is for.", kind=MISSING)
        if price is None:
            of = " of a diverter" * bool(bought == PV and self.project.rivals.pv_owned)
            raise InputError(f"Give `{bought}_cost`, the installed price{of}.", kind=MISSING)
        if 0 < grant < 1 < price / 100:
            raise InputError(
                f"`{bought}_grant` is {grant:g}, but it is an amount: multiply it by {bought}_cost.",
                NUM,
            )
        return OptionPrice(price, max(price - grant, 0.0))

    def verdict(self, steps: Sequence[Step]) -> OptionReturns:
        """The life left in a heat pump that was bought again may repay it, in the last year."""
        for step in steps:
            if step not in self._worths:
                self._worths[step] = self._worth(step)
        worths = [self._worths[step] for step in steps] or [_Worth(0.0, np.zeros(2), 0.0, 0.0)]
        npv, cash, saving, left = (np.sum(each, axis=0) for each in zip(*worths, strict=True))
        payback, first = returns.payback(cash).item(), returns.first_payback(cash.ravel())
        if np.isnan(payback):
            payback = returns.payback(np.append(cash[..., :-1], cash[..., -1] + left)).item()
        return OptionReturns(
            float(npv), payback, float(saving), first, float(npv - cash.sum() - left)
        )

    def lcoh(self, npv: float) -> float:
        """The level price for all the heat that repays all that an option costs, with its fuel."""
        bills, heat = self._present_values
        return (bills - npv) / heat if heat else math.nan

    def power_saving(self, step: Step) -> float:
        """On the heat pump's electricity, in the first year."""
        if step.on_tariff.power is not None or not step.power_saved:
            return step.on_tariff.power or 0.0
        return step.power_saved * self._power_price

    @property
    def _power_price(self) -> float:
        heater, own = self.project.heater, self.project.rivals.heat_pump_tariff
        if own is not None:
            return heater.price_factor * own
        if heater.kind.electric:
            return heater.heat_cost * heater.efficiency
        if self.project.currency.foreign and "electricity_price" not in self.project.given:
            raise InputError(
                f"Give `electricity_price`, in {self.project.currency.currency}.", kind=MISSING
            )
        return heater.power_cost

    @property
    def tariff_rise(self) -> float:
        money = self.project.money
        return (
            money.fuel_escalation
            if self.project.heater.kind.electric
            else money.parasitic_escalation
        )

    @cached_property
    def _nothing(self) -> Terms:
        """The project's rates, loan and tax, with no amount."""
        terms = Appraisal([self.project.changed({"area": 0.0})]).terms
        return replace(terms, loan_years=self.project.money.loan_term)

    @property
    def _bill(self) -> Array:
        return self.appraisal.over_loads(lambda load: load.heat_needed * load.heater.heat_cost)

    @cached_property
    def _present_values(self) -> tuple[float, float]:
        """Of the present heater's bills, and of the heat at a price of 1; both after any tax."""
        load, steady = self.appraisal.heat_needed, replace(self._nothing, degradation=0.0)
        bills = replace(steady, fuel_saving=self._bill)
        heat = replace(steady, fuel_saving=load, fuel_escalation=0.0)
        return cashflow.cash_flow(bills).npv.item(), cashflow.cash_flow(heat).npv.item()

    def _worth(self, step: Step) -> _Worth:
        terms, left = list(self._terms(step)), self._life_left(step)
        flows = [cashflow.cash_flow(each) for each in terms]
        return _Worth(
            sum(flow.npv.item() for flow in flows) + left,
            sum(flow.before_salvage for flow in flows) * flows[0].discount,
            float(sum(np.sum(t.fuel_saving - t.maintenance - t.parasitic_cost) for t in terms)),
            left,
        )

    def _terms(self, step: Step) -> Iterator[Terms]:
        """The sun's yield falls by ``degradation``, in either form. A heat pump's does not."""
        if step.bought == SOLAR and not step.power_saved:
            yield self.appraisal.terms
            return
        nothing, rivals = self._nothing, self.project.rivals
        if step.bought == HEAT_PUMP:
            nothing = replace(nothing, degradation=0.0)
        heat = step.on_tariff.heat
        if heat is None:
            heat = step.heat_saved * self.project.heater.heat_cost
        yield replace(self._purchase(step, nothing), fuel_saving=heat)
        if saved := self.power_saving(step):
            yield replace(nothing, fuel_saving=saved, fuel_escalation=self.tariff_rise)
        if step.exported:
            earned = step.exported * rivals.export_price
            yield replace(nothing, fuel_saving=earned, fuel_escalation=rivals.export_escalation)

    def _purchase(self, step: Step, nothing: Terms) -> Terms:
        """A heat pump is written off within its life, if that is shorter than max_life."""
        if step.bought == TIMING:
            return nothing
        if step.bought == SOLAR:
            terms, pumping = self.appraisal.terms, step.on_tariff.pumping
            billed = pumping is not None and self.project.heater.prices_pumping
            return replace(terms, parasitic_cost=-(pumping or 0.0)) if billed else terms
        money, (cost, life) = self.project.money, self._wears_out(step.bought)
        offer = self.offer(step.bought)
        return replace(
            nothing,
            investment=offer.net,
            later_grant=(offer.price - offer.net) * bool(self.project.price.grant_years),
            maintenance=self.project.value(f"{step.bought}_maintenance"),
            replacements=cashflow.replacements([(cost, life)], money.years),
            max_life=min(money.max_life, life) if step.bought == HEAT_PUMP else money.max_life,
        )

    def _wears_out(self, bought: str) -> tuple[float, float]:
        """The cost and life of what must be bought again."""
        rivals = self.project.rivals
        if bought == PV:
            return rivals.new_inverter, rivals.inverter_life
        return self.offer(bought).price, rivals.heat_pump_life

    def _life(self, bought: str) -> float:
        """Of what is bought again whole."""
        return self.project.rivals.heat_pump_life if bought == HEAT_PUMP else math.inf

    def _life_left(self, step: Step) -> float:
        """The present value of what a thing that was bought again is worth at the horizon."""
        years, life = int(self.project.money.years), self._life(step.bought)
        if life >= years:
            return 0.0
        refund = np.zeros(years + 1)
        refund[-1] = -self.offer(step.bought).price * (-years % life) / life
        return cashflow.cash_flow(replace(self._nothing, replacements=refund)).npv.item()
