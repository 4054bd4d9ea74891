"""Find all that there is to tell of a project: its errors, or else its warnings and notes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from operator import attrgetter
from typing import TYPE_CHECKING

from solarxl.errors import MISSING, InputError, blamed
from solarxl.notices import ERROR, Notice, kind, ordered
from solarxl.project import checks
from solarxl.project.checks import profitability
from solarxl.project.keys.tariff import TARIFF_KEYS
from solarxl.project.outputs import MONEY_NEEDS, prepare
from solarxl.reading.cells import UNKNOWN_KEY
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

_BAD_SITE = kind(ERROR, "bad_site", "The place is not known, or its weather cannot be used", "site")


def notices_of(
    project: Project, priced: bool = True, unread: Sequence[Notice] = ()
) -> list[Notice]:
    """Return the project's notices, with the worst first. This never raises for bad input.

    ``unread`` are the errors of inputs that could not be read. All that is about money is left out
    unless the project is ``priced``.
    """
    has_money = priced and not _lacks_price(project)
    errors = [*unread, *(e for e in _errors(project, has_money) if not _is_caused_by(e, unread))]
    if errors:
        return ordered(errors)
    on_money = profitability.notes(project.appraisal) if has_money else ()
    return ordered([*checks.warnings(project, priced), *checks.notes(project), *on_money])


def warnings_of(project: Project) -> list[Notice]:
    """Return the warnings alone. While the money has errors, they are those about the heat."""
    if any(_errors(project, priced=False)):
        return []
    priced = _lacks_price(project) or not any(_errors(project, priced=True))
    return ordered(checks.warnings(project, priced))


def _lacks_price(project: Project) -> bool:
    """Return whether a pool's collectors have no price.

    That is only a warning, as the pool's heat and days of swimming are of use without money.
    """
    with suppress(InputError):  # _errors reports it
        return bool(project.price.missing)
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


def _errors(project: Project, priced: bool) -> Iterator[Notice]:
    """Yield each different error that the project's parts raise."""
    reported = set()  # a part fails again in each part that rests on it
    parts: list[Callable[[Project], object]] = [
        *_PARTS,
        *(MONEY_NEEDS if priced else ()),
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
