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
from solarxl.project.project import Case
from solarxl.project.simulation import tank_year
from solarxl.project.simulation.tank_year import Year
from solarxl.weather import sources

_UNUSED = kind(WARNING, "unused", "A key that is given has no effect")

_SAMPLE = 25  # cells of a grid that are checked


def notes(case: Case) -> list[Notice]:
    return [
        *case.site.notes,
        *(() if case.is_pool_alone else demand.notes(case)),
        *pool.notes(case),
        *design.notes(case),
        *tariff.notes(case),
        *speed.notes(),
    ]


def warnings(case: Case, year: Year, priced: bool = True) -> list[Notice]:
    """Those about money are left out unless the result is ``priced``."""
    return [*of_inputs(case, priced), *_of_design(case, year, priced)]


def announce(base: Case, priced: bool = True, changes: Sequence[Settings] = ({},)) -> None:
    """Pass the warnings of a case, or of a grid of its variants, to whoever asks for them."""
    step = max(len(changes) // _SAMPLE, 1)
    sample = [*changes[:-1:step], changes[-1]]
    notices.warn_later(lambda: _of_variants(base, priced, sample))


def of_inputs(case: Case, priced: bool = True) -> Iterator[Notice]:
    """The warnings that no other size would mend."""
    yield from sources.load(case.site.source).warnings
    yield from demand.warnings(case)
    yield from pool.of_inputs(case)
    if case.collector.area:
        yield from unit_slips.numbers(case)
        yield from unit_slips.temperatures(case)
        yield from unit_slips.tilts(case)
        yield from unit_slips.rating(case)
        if priced and (missing := case.price.missing):
            yield pool.NO_PRICE(missing.notice.marked)
        elif priced:
            yield from money.warnings(case)
    if priced:
        yield from tariff.warnings(case)


def _of_design(case: Case, year: Year, priced: bool) -> Iterator[Notice]:
    if case.collector.area:
        year = pool.with_spare_heat(case, year)
        yield from pool.of_design(case)
        yield from unit_slips.sizes(case, year)
        yield from design.plant_warnings(case, year)
        yield from design.method_warnings(case, year)
        if priced and not case.price.missing:
            yield from money.cost_model(case)
    yield from _unused(case, priced)


def _unused(case: Case, priced: bool) -> Iterator[Notice]:
    by_reason = defaultdict(list)
    for name in case.given:
        matters = not KEYS[name].may_idle and (priced or KEYS[name].group != "money")
        if matters and (reason := case.why_unused(name)):
            by_reason[reason].append(name)
    for reason, names in by_reason.items():
        text = f"{marked(names)} {'are' if names[1:] else 'is'} unused: {reason}."
        yield _UNUSED(text, also=names[1:])


def _of_variants(base: Case, priced: bool, changes: Sequence[Settings]) -> list[Notice]:
    """A grid tries poor designs on purpose, so a doubt about the design must hold for them all."""
    found: dict[tuple[str, str], Notice] = {}
    designs = []
    for change in changes:
        with suppress(InputError):  # which its own cell reports
            case = base.changed(change)
            for warning in of_inputs(case, priced):
                found.setdefault((warning.code, warning.key), warning)
            year = tank_year.simulate_all([case.system])[0]
            designs.append(list(_of_design(case, year, priced)))
    each = [{(w.code, w.key) for w in design} for design in designs]
    shared = [w for own in designs[:1] for w in own if all((w.code, w.key) in e for e in each)]
    return [*found.values(), *shared]
