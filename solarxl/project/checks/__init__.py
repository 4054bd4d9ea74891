"""Warnings say what is probably wrong; notes, what was assumed. A sound project has no warning."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from solarxl import notices
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind, marked
from solarxl.project.checks import demand, design, money, pool, speed, tariff, unit_slips
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project
from solarxl.project.simulation import tank_year
from solarxl.project.simulation.tank_year import TankYear
from solarxl.weather import sources

_UNUSED = kind(WARNING, "unused", "A key that is given has no effect")

_SAMPLE = 25  # cells of a grid that are checked


def notes(project: Project) -> list[Notice]:
    return [
        *project.site.notes,
        *(() if project.is_pool_alone else demand.notes(project)),
        *pool.notes(project),
        *design.notes(project),
        *tariff.notes(project),
        *speed.notes(),
    ]


def warnings(project: Project, year: TankYear, priced: bool = True) -> list[Notice]:
    """Those about money are left out unless the result is ``priced``."""
    return [*of_inputs(project, priced), *_of_design(project, year, priced)]


def announce(base: Project, priced: bool = True, changes: Sequence[Settings] = ({},)) -> None:
    """Pass the warnings of a project, or of a grid of its variants, to whoever asks for them."""
    step = max(len(changes) // _SAMPLE, 1)
    sample = [*changes[:-1:step], changes[-1]]
    notices.warn_later(lambda: _of_variants(base, priced, sample))


def of_inputs(project: Project, priced: bool = True) -> Iterator[Notice]:
    """The warnings that no other size would mend."""
    yield from sources.load(project.site.source).warnings
    yield from demand.warnings(project)
    yield from pool.of_inputs(project)
    if project.collector.area:
        yield from unit_slips.numbers(project)
        yield from unit_slips.temperatures(project)
        yield from unit_slips.tilts(project)
        yield from unit_slips.rating(project)
        if priced and (missing := project.price.missing):
            yield pool.NO_PRICE(missing.notice.marked)
        elif priced:
            yield from money.warnings(project)
    if priced:
        yield from tariff.warnings(project)


def _of_design(project: Project, year: TankYear, priced: bool) -> Iterator[Notice]:
    if project.collector.area:
        year = pool.with_spare_heat(project, year)
        yield from pool.of_design(project)
        yield from unit_slips.sizes(project, year)
        yield from design.plant_warnings(project, year)
        yield from design.method_warnings(project, year)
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


def _of_variants(base: Project, priced: bool, changes: Sequence[Settings]) -> list[Notice]:
    """A grid tries poor designs on purpose, so a doubt about the design must hold for them all."""
    found: dict[tuple[str, str], Notice] = {}
    designs = []
    for change in changes:
        with suppress(InputError):  # which its own cell reports
            project = base.changed(change)
            for warning in of_inputs(project, priced):
                found.setdefault((warning.code, warning.key), warning)
            year = tank_year.simulate_all([project.system])[0]
            designs.append(list(_of_design(project, year, priced)))
    each = [{(w.code, w.key) for w in design} for design in designs]
    shared = [w for own in designs[:1] for w in own if all((w.code, w.key) in e for e in each)]
    return [*found.values(), *shared]
