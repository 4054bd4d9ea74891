"""Find all that there is to tell of a project: its errors, or else its warnings and notes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from operator import attrgetter
from typing import TYPE_CHECKING

from solarxl.errors import MISSING, InputError, blamed
from solarxl.notices import ERROR, Notice, kind, ordered
from solarxl.project import checks
from solarxl.project.checks import defaults, profitability
from solarxl.project.keys.tariff import TARIFF_KEYS
from solarxl.project.outputs import MONEY_NEEDS, available, lacks_price, prepare
from solarxl.reading.cells import UNKNOWN_KEY
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

_BAD_SITE = kind(ERROR, "bad_site", "The place is not known, or its weather cannot be used", "site")


def notices_of(
    project: Project,
    priced: bool = True,
    unread: Sequence[Notice] = (),
    with_classic_notes: bool = False,
) -> list[Notice]:
    """Return the project's notices, with the worst first. This never raises for bad input.

    ``unread`` are the errors of inputs that could not be read. All that is about money is left out
    unless the project is ``priced``. The notes of ``defaults.classic_notes`` are given only on
    request, as saved workbooks expect a bare "OK" without them.
    """
    found = _errors(project, priced and not _lacks_price(project))
    if errors := [*unread, *(error for error in found if not _is_caused_by(error, unread))]:
        return ordered(errors)
    has_money = priced and not lacks_price(project, "npv")
    return ordered(
        [
            *checks.warnings(project, priced),
            *defaults.notes(project, priced),
            *checks.notes(project),
            *(profitability.notes(project.appraisal) if has_money else ()),
            *(defaults.classic_notes(project) if with_classic_notes else ()),
        ]
    )


def warnings_of(project: Project) -> list[Notice]:
    """Return the warnings alone. While the money has errors, they are those about the heat."""
    if any(_errors(project, priced=False)):
        return []
    priced = _lacks_price(project) or not any(_errors(project, priced=True))
    return ordered(checks.warnings(project, priced))


def _lacks_price(project: Project) -> bool:
    """Return whether the collectors of a classic project's pool have no price.

    That is only a warning, as the pool's heat and days of swimming are of use without money.
    """
    with suppress(InputError):  # _errors reports it
        return not project.defaults.is_2026 and bool(project.price.missing)
    return False


def _load_weather(project: Project) -> None:
    with blamed("site", _BAD_SITE):
        sources.load(project.site.source)


# Each of these reads a part of a project that can fail whether or not the others do.
_PARTS: tuple[Callable[[Project], object], ...] = (
    _load_weather,
    lambda project: project.has_hot_water and project.demand.daily_volume,
    *map(attrgetter, ("demand.water", "roof.planes", "collector.optics")),
)


def _read_money(project: Project) -> None:
    """Read all that the outputs need, but for the prices that the defaults of 2026 do without."""
    prepare(project, *available(project))


def _errors(project: Project, priced: bool) -> Iterator[Notice]:
    """Yield each different error that the project's parts raise."""
    reported = set()  # a part fails again in each part that rests on it
    parts: list[Callable[[Project], object]] = [
        *_PARTS,
        *([_read_money] if priced and project.defaults.is_2026 else ()),
        *(MONEY_NEEDS if priced and not project.defaults.is_2026 else ()),
        prepare,
    ]
    for part in parts:
        try:
            part(project)
        except InputError as error:
            if error.notice.text not in reported:
                reported.add(error.notice.text)
                yield error.notice


def _is_caused_by(error: Notice, unread: Sequence[Notice]) -> bool:
    """Return whether an error may be there only because a row could not be read."""
    misspelt = error.code == MISSING.code and any(n.code == UNKNOWN_KEY.code for n in unread)
    priced = "fuel_price" in error.named and any(n.key in TARIFF_KEYS for n in unread)
    return misspelt or priced or any(n.key in error.named for n in unread)
