"""Warn of the keys that a project could use, but that a workbook of one kind never reads."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from typing import TYPE_CHECKING

from solarxl.notices import Notice
from solarxl.project import checks
from solarxl.project.keys import KEYS, Key

if TYPE_CHECKING:
    from solarxl.project.project import Project

# The keys of money on which the heat can rest, by way of a bill, or the price of a shortfall.
_PRICES_OF_HEAT = {"heater", "tariff"}
_BILLS = ("yearly_bill", "yearly_fuel")
_OF_A_STATEMENT = ("currency", "degradation")


def of_analyses(project: Project, run: Collection[str], reason: str) -> Iterator[Notice]:
    """Warn of the given keys that only other worksheet functions than those which are run read."""
    return _warning(
        project, lambda key: bool(key.read_by) and not set(key.read_by) & set(run), reason
    )


def of_statement(project: Project) -> Iterator[Notice]:
    """Warn of the given keys on which nothing in a check against a meter rests."""
    if not project.defaults.is_2026:
        return
    yield from of_analyses(project, ["SOLAR_VERIFY"], "a check against a meter does not read it")
    is_guaranteed = project.decisions.guaranteed_yield is not None
    prices_shortfall = is_guaranteed and "penalty_price" not in project.given
    prices_heat = prices_shortfall or project.demand.measured_by in _BILLS

    def is_idle(key: Key) -> bool:
        if key.group != "money" or key.name in _OF_A_STATEMENT:
            return False
        if key.name == "years":  # which limits the guarantee's term
            return not is_guaranteed or "contract_years" in project.given
        if key.holder in _PRICES_OF_HEAT and prices_heat and "co2" not in key.name:
            heater = project.heater
            if key.name == "fuel_unit":  # which only the user's own amounts are in
                return project.given.keys().isdisjoint(
                    ("fuel_price", "yearly_fuel", "block_prices")
                )
            if key.name == "electricity_price":
                return not heater.prices_fuel_as_power
            return bool(project.why_unused(key.name))
        return True

    names = [name for name in project.given if is_idle(KEYS[name])]
    if names:
        yield checks.unused(names, "a check against a meter counts the heat, and not the money")
    yield from _warning(
        project,
        lambda key: _is_beyond_the_meter(project, key.name),
        "the heat meter does not see it",
    )
    if not project.decisions.start_date:
        yield from _warning(project, lambda k: k.name == "degradation", "there is no `start_date`")
    if not is_guaranteed:
        terms = ("penalty_price", "contract_years")
        yield from _warning(
            project, lambda key: key.name in terms, "there is no `guaranteed_yield`"
        )


def _is_beyond_the_meter(project: Project, name: str) -> bool:
    """Return whether a key describes something that has no bearing on the metered heat."""
    if name == "collector_area":
        return "area" in project.given
    if name in ("standby_loss", "replaced_loss", "backup_hours"):  # of the present heater
        is_in_tank = name != "standby_loss" and project.tank.backup == "in_tank"
        return not (is_in_tank or project.demand.measured_by in _BILLS)
    return name == "pump_power"


def _warning(project: Project, is_unread: Callable[[Key], bool], reason: str) -> Iterator[Notice]:
    """Yield one warning for the unread keys, but for those that the project's own check reports."""
    names = [n for n in project.given if is_unread(KEYS[n]) and not project.why_unused(n)]
    if names:
        yield checks.unused(names, reason)
