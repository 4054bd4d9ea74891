"""Check a project. A warning says what is probably wrong, and a note says what was assumed.

A sound project has no warning. Each load has a module of checks with the same three functions:
``input_warnings``, ``design_warnings`` and ``notes``.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from types import ModuleType
from typing import TYPE_CHECKING

from solarxl import notices
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind, marked
from solarxl.project.checks import (
    circulation,
    field,
    hot_water,
    money,
    pool,
    space_heating,
    speed,
    tariff,
    unit_slips,
)
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import Settings
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

_UNUSED = kind(WARNING, "unused", "A key that is given has no effect")

_SAMPLE = 25  # how many cells of a grid are checked
_OF_LOADS: dict[str, ModuleType] = {
    "water": hot_water,
    "recirculation": circulation,
    "space": space_heating,
    "pool": pool,
}


def notes(project: Project) -> list[Notice]:
    """Return what was assumed for a project whose year can be simulated."""
    return [
        *project.site.notes,
        *(note for load in project.loads for note in _OF_LOADS[load.name].notes(project)),
        *field.notes(project),
        *tariff.notes(project),
        *speed.notes(),
    ]


def warnings(project: Project, priced: bool = True) -> list[Notice]:
    """Return a project's warnings. Those about money are left out unless it is ``priced``."""
    return [*of_inputs(project, priced), *_of_design(project, priced)]


def announce(base: Project, priced: bool = True, changes: Sequence[Settings] = ({},)) -> None:
    """Pass the warnings of a project, or of a grid of its variants, to whoever asks for them."""
    sample = sample_of(changes)
    notices.warn_later(lambda: of_variants(base, priced, sample))


def sample_of(changes: Sequence[Settings]) -> list[Settings]:
    """Return the variants of a grid that are checked, as checking them all would be slow."""
    step = max(len(changes) // _SAMPLE, 1)
    return [*changes[:-1:step], changes[-1]]


def of_inputs(project: Project, priced: bool = True) -> Iterator[Notice]:
    """Yield the warnings that no other size of system would remove."""
    yield from sources.load(project.site.source).warnings
    for load in project.loads:
        yield from _OF_LOADS[load.name].input_warnings(project)
    if project.collector.area:
        yield from unit_slips.numbers(project)
        yield from unit_slips.temperatures(project)
        yield from unit_slips.tilts(project)
        yield from unit_slips.rating(project)
        if priced and (missing := project.price.missing):
            yield money.NO_PRICE(missing.notice.marked)
        elif priced:
            yield from money.warnings(project)
    if priced:
        yield from tariff.warnings(project)


def _of_design(project: Project, priced: bool) -> Iterator[Notice]:
    """Yield the warnings that depend on the size of the system."""
    if project.collector.area:
        yield from field.warnings(project)
        for load in project.loads:
            yield from _OF_LOADS[load.name].design_warnings(project)
        if priced and not project.price.missing:
            yield from money.cost_model(project)
    yield from _unused(project, priced)


def _unused(project: Project, priced: bool) -> Iterator[Notice]:
    by_reason = defaultdict(list)
    for name in project.given:
        matters = not KEYS[name].may_idle and (priced or KEYS[name].group != "money")
        if matters and (reason := project.why_unused(name)):
            by_reason[reason].append(name)
    for reason, names in by_reason.items():
        text = f"{marked(names)} {'are' if names[1:] else 'is'} unused: {reason}."
        yield _UNUSED(text, also=names[1:])


def of_variants(base: Project, priced: bool, changes: Sequence[Settings]) -> list[Notice]:
    """A grid tries poor designs on purpose, so a doubt about the design must hold for them all."""
    found: dict[tuple[str, str], Notice] = {}
    designs = []
    for change in changes:
        with suppress(InputError):  # which its own cell reports
            project = base.changed(change)
            for warning in of_inputs(project, priced):
                found.setdefault((warning.code, warning.key), warning)
            designs.append(list(_of_design(project, priced)))
    each = [{(w.code, w.key) for w in design} for design in designs]
    shared = [w for own in designs[:1] for w in own if all((w.code, w.key) in e for e in each)]
    return [*found.values(), *shared]
