"""Find what is wrong in a study, beside what the check of its project reports."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from solarxl.analysis import contract, feasibility
from solarxl.errors import InputError
from solarxl.notices import ERROR, Notice, kind
from solarxl.project import checks
from solarxl.project.checks import money, unread

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study

NO_COMPARISON = kind(ERROR, "no_comparison", "A study cannot compare the rivals")
NO_BEST_SIZE = kind(ERROR, "no_best_size", "A study finds no best size", "objective")
NO_SENSITIVITY = kind(
    ERROR, "no_sensitivity", "A study cannot move its inputs so far", "sensitivity_change"
)
NO_DRAWS = kind(ERROR, "no_draws", "A study's random draws fail", "risk_ranges")
NO_CONTRACT = kind(ERROR, "no_contract", "A study cannot work out its contract")

_NEED_A_PRICE, _OF_A_SEARCH = ("budget", "cost_factor"), ("tilt_min", "tilt_max")


def find(study: Study) -> list[Notice]:
    """Return an error for each analysis that fails, and the warnings of those that do not."""
    if _error_of(lambda: study.project):
        return _missing_price(study)
    analyses = (
        (lambda: study.comparison, NO_COMPARISON, "The comparison fails."),
        (lambda: study.best, NO_BEST_SIZE, "The search fails, so no best size is found."),
        (lambda: study.swings, NO_SENSITIVITY, "The inputs cannot be moved in turn."),
        (lambda: study.spread, NO_DRAWS, "The random draws fail."),
        (lambda: study.contracts, NO_CONTRACT, "The contract cannot be worked out."),
    )
    found = [
        failure(f"{opening} {error.marked}", failure.key or error.key)
        for analyse, failure, opening in analyses
        if (error := _error_of(analyse))
    ]
    # An analysis that fails has its error above, and no warnings.
    with suppress(InputError):
        found += feasibility.rival_warnings(study.project, study.comparison)
    with suppress(InputError):
        found += feasibility.contract_warnings(study.project, study.contracts)
    if study.inputs.is_2026:
        found += _unread_keys(study)
    return found


def _unread_keys(study: Study) -> Iterator[Notice]:
    """Warn of the keys that are given for an analysis which this study does not make."""
    project, run = study.project, {"SOLAR_COMPARE", "SOLAR_RISK", "SOLAR_OPTIMUM"}
    if contract.described_schemes(project):
        run.add("SOLAR_CONTRACT")
    reason = "it is for a contract that is not described, or for a check against a meter"
    yield from unread.of_analyses(project, run, reason)
    if not study.is_priced:
        idle = (
            _NEED_A_PRICE if project.decisions.target_fraction else (*_NEED_A_PRICE, *_OF_A_SEARCH)
        )
        if names := [name for name in idle if name in project.given]:
            yield checks.unused(names, "a price is missing")


def _error_of(work: Callable[[], object]) -> Notice | None:
    try:
        work()
    except InputError as error:
        return error.notice
    return None


def _missing_price(study: Study) -> list[Notice]:
    """Return an error if a pool's collectors have no price, of which the project only warns."""
    with suppress(InputError):
        if not study.inputs.is_2026 and (missing := study.inputs.proposed.price.missing):
            return [replace(money.NO_PRICE(missing.notice.marked), level=ERROR)]
    return []
