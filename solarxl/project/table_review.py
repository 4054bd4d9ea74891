"""Find all that there is to tell of a project table, even of one that has bad rows."""

from collections.abc import Sequence

from solarxl.errors import InputError
from solarxl.notices import Notice, ordered
from solarxl.project import table
from solarxl.project.checks.review import notices_of
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.weather.sources import Folder


def review(
    rows: Rows,
    changes: Settings | None = None,
    folder: Folder = None,
    refused: Sequence[InputError] = (),
    priced: bool = True,
    with_classic_notes: bool = False,
) -> list[Notice]:
    """Return the notices of a table with its overrides. This never raises for bad input.

    ``refused`` are the overrides that could not be read. All that is about money is left out unless
    the project is ``priced``.
    """
    try:
        settings, problems = table.read_all("project", rows)
    except InputError as error:
        return ordered(each.notice for each in (error, *refused))
    unread = [error.notice for error in (*problems, *refused)]
    try:
        project = Project.from_settings(settings, folder).changed(changes or {})
    except InputError as error:
        return ordered([*unread, error.notice])
    return notices_of(project, priced, unread, with_classic_notes)
