"""All that there is to tell of a project's table: its errors, or else its warnings and notes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from operator import attrgetter

from solarxl.errors import MISSING, InputError, blamed
from solarxl.notices import ERROR, Notice, kind, ordered
from solarxl.project import checks, table
from solarxl.project.appraisal import Appraisal
from solarxl.project.checks import profitability
from solarxl.project.keys.declare import Settings
from solarxl.project.keys.tariff import KINDS
from solarxl.project.outputs import MONEY_NEEDS, prepare
from solarxl.project.project import Project
from solarxl.reading.cells import UNKNOWN_KEY, Rows
from solarxl.weather import sources

_BAD_SITE = kind(ERROR, "bad_site", "The place is not known, or its weather cannot be used", "site")


def review(
    rows: Rows,
    changes: Settings | None = None,
    folder: sources.Folder = None,
    refused: Sequence[InputError] = (),
    priced: bool = True,
) -> list[Notice]:
    """Never raises for bad input. ``refused`` are the overrides that could not be read.

    All that is about money is left out unless the result is ``priced``.
    """
    try:
        settings, problems = table.read_all("project", rows)
    except InputError as error:
        return ordered(each.notice for each in (error, *refused))
    unread = [error.notice for error in (*problems, *refused)]
    try:
        project = Project(settings, folder).changed(changes or {})
    except InputError as error:
        return ordered([*unread, error.notice])
    has_money = priced and not _lacks_price(project)
    if errors := [
        *unread,
        *(each for each in _errors(project, has_money) if not _follows(each, unread)),
    ]:
        return ordered(errors)
    appraisal = Appraisal([project])
    notes = *checks.notes(project), *(profitability.notes(appraisal) if has_money else ())
    return ordered([*checks.warnings(project, appraisal.years[0], priced), *notes])


def _lacks_price(project: Project) -> bool:
    """A pool is of use with no price for its collectors, and the check only warns of that."""
    with suppress(InputError):  # which its own part reports
        return bool(project.price.missing)
    return False


def _weather(project: Project) -> None:
    with blamed("site", _BAD_SITE):
        sources.load(project.site.source)


# The parts that can fail apart from each other.
_PARTS: tuple[Callable[[Project], object], ...] = (
    _weather,
    *map(attrgetter, ("demand.daily_volume", "demand.water", "roof.planes", "collector.optics")),
)


def _errors(project: Project, priced: bool) -> Iterator[Notice]:
    told = set()  # a part fails again in each part that rests on it
    parts: list[Callable[[Project], object]] = [
        *_PARTS,
        *map(attrgetter, MONEY_NEEDS if priced else ()),
        prepare,
    ]
    for part in parts:
        try:
            part(project)
        except InputError as error:
            if error.notice.text not in told:
                told.add(error.notice.text)
                yield error.notice


def _follows(error: Notice, unread: Sequence[Notice]) -> bool:
    """Whether it may be only for want of a row that could not be read."""
    misspelt = error.code == MISSING.code and any(n.code == UNKNOWN_KEY.code for n in unread)
    priced = "fuel_price" in error.named and any(n.key in KINDS for n in unread)
    return misspelt or priced or any(n.key in error.named for n in unread)
