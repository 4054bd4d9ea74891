"""Say what was assumed for a pool in each option of a comparison."""

from collections.abc import Iterator

from solarxl.analysis.rivals.pool import COVER, POOL_HEAT_PUMP, PoolAccounts
from solarxl.analysis.rivals.ranking import ComparedOption, Comparison
from solarxl.notices import NOTE, Notice, kind
from solarxl.project.loads.pool import pool_of

BEST_BUY = kind(NOTE, "cover_best_buy", "A pool cover gives the most for its price", COVER, 3)
_COVER = kind(NOTE, "cover_gain", "What a pool cover gains", COVER, 2)
_DAYS = kind(NOTE, "days_gained", "The days of swimming that an option adds", "pool_heater", 2)
_COP = kind(NOTE, "pool_cop", "A pool heat pump's COP", "pool_heat_pump_cop", 1)


def assumed(comparison: Comparison, option: ComparedOption) -> Iterator[Notice]:
    """Yield the notes on the pool for one option of a project that has a pool."""
    accounts, pool = comparison.option_set.accounts, comparison.project.pool
    assert isinstance(accounts, PoolAccounts)
    bought = [step.bought for step in option.steps]
    if bought == [COVER]:
        yield from _cover_notes(accounts)
    elif bought == [POOL_HEAT_PUMP]:
        yield _COP(
            f"It makes all the pool's heat at a COP of {pool.pool_heat_pump_cop:g}, the mean "
            "over the season."
        )
    if not pool.heated and (days := accounts.effect(option.steps).days):
        yield _DAYS(f"The pool has no heater, so its gain is {days:.0f} more days of swimming.")


def _cover_notes(accounts: PoolAccounts) -> Iterator[Notice]:
    pool = accounts.project.pool
    if pool.pool_cover:
        yield _COVER("The pool has a cover already, so this is as keep.")
        return
    if accounts.cover_is_best_buy and pool.pool_cover_cost is None:
        yield BEST_BUY("A cover is the best buy: it does more for the pool than the collectors.")
    elif accounts.cover_is_best_buy:
        yield BEST_BUY("A cover is the best buy: it gives the most for its price.")
    text = f"It must be on for {pool.pool_cover_hours:g} hours of every day."
    if needed := pool_of(accounts.project).heat_needed:
        text += f" It saves {accounts.effects[COVER].heat_saved / needed:.0%} of the heat."
    yield _COVER(text)
