"""Check a project. A warning says what is probably wrong, and a note says what was assumed.

A sound project has no warning. Each load has a module of checks with the same three functions:
``input_warnings``, ``design_warnings`` and ``notes``.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from types import ModuleType
from typing import TYPE_CHECKING

from solarxl import notices
from solarxl.errors import InputError
from solarxl.notices import NOTE, WARNING, Kind, Notice, kind, marked
from solarxl.project.checks import (
    circulation,
    defaults,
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
_IDLE = kind(NOTE, "unused_here", "A key that suits other plants has no effect on this one")
# Every template fills these in, so nobody is told that they have no effect.
_ALWAYS_FILLED = ("fuel", "people")

_SAMPLE_SIZE = 25  # how many cells of a grid are checked
_CHECKS_BY_LOAD: dict[str, ModuleType] = {
    "water": hot_water,
    "recirculation": circulation,
    "space": space_heating,
    "pool": pool,
}


def notes(project: Project) -> list[Notice]:
    """Return what was assumed for a project whose year can be simulated."""
    return [
        *project.site.notes,
        *(note for load in project.loads for note in _CHECKS_BY_LOAD[load.name].notes(project)),
        *field.notes(project),
        *tariff.notes(project),
        *speed.notes(),
        *_idle_key_notes(project),
    ]


def warnings(project: Project, priced: bool = True) -> list[Notice]:
    """Return a project's warnings. Those about money are left out unless it is ``priced``."""
    return [*input_warnings(project, priced), *_design_warnings(project, priced)]


def announce(base: Project, priced: bool = True, changes: Sequence[Settings] = ({},)) -> None:
    """Pass the warnings of a project, or of a grid of its variants, to whoever asks for them."""
    sample = sample_of(changes)
    notices.warn_later(lambda: variant_warnings(base, priced, sample))


def sample_of(changes: Sequence[Settings]) -> list[Settings]:
    """Return the variants of a grid that are checked, as checking them all would be slow."""
    step = max(len(changes) // _SAMPLE_SIZE, 1)
    return [*changes[:-1:step], changes[-1]]


def input_warnings(project: Project, priced: bool = True) -> Iterator[Notice]:
    """Yield the warnings that no other size of system would remove."""
    yield from sources.load(project.site.source).warnings
    for load in project.loads:
        yield from _CHECKS_BY_LOAD[load.name].input_warnings(project)
    if project.collector.area:
        yield from unit_slips.number_warnings(project)
        yield from unit_slips.temperature_warnings(project)
        yield from unit_slips.tilt_warnings(project)
        yield from unit_slips.rating_warnings(project)
        if priced:
            yield from money.warnings(project)
    if priced:
        yield from tariff.warnings(project)


def _design_warnings(project: Project, priced: bool) -> Iterator[Notice]:
    """Yield the warnings that depend on the size of the system."""
    if project.collector.area:
        yield from field.warnings(project)
        for load in project.loads:
            yield from _CHECKS_BY_LOAD[load.name].design_warnings(project)
        if priced and not project.price.missing:
            yield from money.cost_model_warnings(project)
    yield from defaults.warnings(project, priced)
    yield from _unused_key_warnings(project, priced)


def _unused_key_warnings(project: Project, priced: bool) -> Iterator[Notice]:
    """Yield one warning for each reason why keys that are given have no effect."""
    names = (name for name in project.given if not KEYS[name].may_be_unused)
    return _unused(_UNUSED, project, (n for n in names if priced or KEYS[n].group != "money"))


def _idle_key_notes(project: Project) -> Iterator[Notice]:
    """Yield a note for the unused keys of which a classic project is not told.

    Workbooks of earlier formats fill those in for every plant. With the defaults of 2026, only the
    user does.
    """
    if project.defaults.is_2026:
        names = (name for name in project.given if KEYS[name].may_be_unused)
        yield from _unused(_IDLE, project, (name for name in names if name not in _ALWAYS_FILLED))


def _unused(notice_kind: Kind, project: Project, candidates: Iterable[str]) -> Iterator[Notice]:
    by_reason = defaultdict(list)
    for name in candidates:
        if reason := project.why_unused(name):
            by_reason[reason].append(name)
    for reason, names in by_reason.items():
        yield unused(names, reason, notice_kind)


def unused(names: Sequence[str], reason: str, notice_kind: Kind = _UNUSED) -> Notice:
    """Return the notice that these keys are given, but have no effect for one reason."""
    verb = "are" if len(names) > 1 else "is"
    return notice_kind(f"{marked(names)} {verb} unused: {reason}.", also=names[1:])


def variant_warnings(base: Project, priced: bool, changes: Sequence[Settings]) -> list[Notice]:
    """Return the warnings of a grid of a project's variants.

    A grid tries poor designs on purpose, so a warning about the design is kept only if every
    variant has it. A warning about the inputs is kept if any variant has it.
    """
    found: dict[tuple[str, str], Notice] = {}
    designs = []
    for change in changes:
        with suppress(InputError):  # the variant's own cell reports the error
            project = base.changed(change)
            for warning in input_warnings(project, priced):
                found.setdefault((warning.code, warning.key), warning)
            designs.append(list(_design_warnings(project, priced)))
    if not designs:
        return list(found.values())
    in_all = set.intersection(*({(w.code, w.key) for w in design} for design in designs))
    shared = [warning for warning in designs[0] if (warning.code, warning.key) in in_all]
    return [*found.values(), *shared]
