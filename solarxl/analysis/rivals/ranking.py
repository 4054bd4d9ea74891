"""Price each option, and rank those that have a price by their NPV."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from solarxl import notices
from solarxl.analysis.rivals import checks
from solarxl.analysis.rivals.energy import HEAT_PUMP, PV, EnergyUse, Step
from solarxl.analysis.rivals.money import Accounts, OptionPrice, OptionReturns
from solarxl.analysis.rivals.options import OptionSet
from solarxl.analysis.rivals.pool import COVER, POOL_HEAT_PUMP, PoolOptionSet
from solarxl.errors import NUM, InputError
from solarxl.notices import Notice
from solarxl.project.project import Project

T = TypeVar("T")

RIVALS = (HEAT_PUMP, PV, COVER, POOL_HEAT_PUMP)  # the single purchases other than solar thermal


class ComparedOption(NamedTuple):
    """One option's figures. Those of money are None while an input that they need is missing."""

    steps: tuple[Step, ...]
    energy: EnergyUse
    price: OptionPrice | None
    returns: OptionReturns | None
    lcoh: float | None  # for all of the heat; NaN if no heat is needed
    rank: int | None  # its place by NPV among all the options with a price, from 1
    swimming_days: float | None  # by the sun and any heater; None if there is no pool
    missing: list[Notice]  # an error for each input that it lacks
    warnings: list[Notice]


class Comparison(NamedTuple):
    """A project's options by name, each against keeping the present heater."""

    options: dict[str, ComparedOption]
    option_set: OptionSet

    @property
    def project(self) -> Project:
        """The project whose options these are."""
        return self.option_set.accounts.project

    @property
    def npvs(self) -> dict[str, float]:
        """The NPV of each option that has a price."""
        return {name: each.returns.npv for name, each in self.options.items() if each.returns}

    @property
    def best(self) -> str:
        """The name of the option with the highest NPV."""
        npvs = self.npvs
        return max(npvs, key=npvs.__getitem__)

    @property
    def rivals(self) -> list[str]:
        """The names of the options that are one purchase, other than solar thermal."""
        return [name for name in RIVALS if name in self.options]


def compare(project: Project) -> Comparison:
    """Return all of a project's options, and pass on their warnings."""
    option_set = PoolOptionSet(project) if project.load("pool") else OptionSet(project)
    money = {name: _price(option_set.accounts, steps) for name, steps in option_set.steps.items()}
    npvs = [returns.npv for _, returns, _, _ in money.values() if returns]
    options = {}
    for name, steps in option_set.steps.items():
        price, returns, lcoh, missing = money[name]
        warnings = []
        if len(steps) == 1 and (hot_water := option_set.hot_water_for(steps)):
            warnings = checks.warnings(project, hot_water, steps[0].bought, priced=not missing)
        for warning in warnings:
            notices.warn(warning)
        options[name] = ComparedOption(
            steps=steps,
            energy=option_set.energy_use(steps),
            price=price,
            returns=returns,
            lcoh=lcoh,
            rank=1 + sum(npv > returns.npv for npv in npvs) if returns else None,
            swimming_days=option_set.swimming_days(steps),
            missing=missing,
            warnings=warnings,
        )
    return Comparison(options, option_set)


def _price(
    accounts: Accounts, steps: Sequence[Step]
) -> tuple[OptionPrice | None, OptionReturns | None, float | None, list[Notice]]:
    """Return an option's price, its returns, the cost of its heat, and the inputs that it lacks.

    A price that is missing leaves the other options standing. A wrong one stops them all.
    """
    missing: dict[Notice, None] = {}

    def attempt(work: Callable[..., T], *args: object) -> T | None:
        try:
            return work(*args)
        except InputError as error:
            if error.code == NUM:
                raise
            missing[error.notice] = None
            return None

    prices = [price for step in steps if (price := attempt(accounts.price, step.bought))]
    total = None
    if len(prices) == len(steps):
        total = OptionPrice(math.fsum(p.gross for p in prices), math.fsum(p.net for p in prices))
    # Each figure is attempted even if another has failed, to find every input that is missing.
    for step in steps:
        attempt(accounts.power_saving, step)
    returns = None if missing else attempt(accounts.returns, steps)
    lcoh = attempt(accounts.lcoh, returns.npv if returns else math.nan)
    return total, returns, lcoh if returns else None, list(missing)
