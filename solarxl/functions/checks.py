"""Declare the worksheet functions that say what is wrong with a project, and what was assumed."""

from collections.abc import Mapping

from solarxl import notices
from solarxl.errors import InputError
from solarxl.functions import dispatch
from solarxl.functions.declare import DERIVED, Arg, Example, declare
from solarxl.functions.project_arguments import EXAMPLE_PROJECT, PAIRS, PROJECT, read_changes
from solarxl.notices import LEVELS, NOTE, Kind, Notice
from solarxl.project.checks.defaults import CLASSIC_CODES
from solarxl.project.keys import SPELLINGS
from solarxl.project.table_review import review
from solarxl.reading import cells
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import choose, fold
from solarxl.reports import check_band

CATEGORY = "Project"

# The table is passed on unread, so that a bad row gives a notice and does not fail the call.
_TABLE = Arg("project", PROJECT.help)
_USER_NOTICES = Arg(
    "notices", "Notices of your own to add, laid out as SOLAR_NOTICES; rows with no level are idle"
).otherwise()
_TOO_STEEP = '{"site","Lisbon";"people",4;"tilt",95}'


def _review_with_pairs(project: Rows, pairs: Mapping[str, Rows]) -> list[Notice]:
    """Return the notices of a project table with the pairs laid over it, and of any bad pair."""
    changes, refused = read_changes(pairs)
    return review(
        project, changes, dispatch.workbook_folder.get(), refused, with_classic_notes=True
    )


@declare(
    CATEGORY,
    _TABLE,
    *PAIRS,
    example=Example(f"SOLAR_CHECK({EXAMPLE_PROJECT})", "OK", "a site and people are enough"),
    broadcasts=False,
)
def solar_check(project: Rows, **pairs: Rows) -> str:
    """Every problem and warning of a project in words, a line each, or else 'OK'.

    Notes of what was assumed, such as the town taken, follow on further lines: to test for a sound
    project, use LEFT(SOLAR_CHECK(project), 2) = "OK".
    """
    found = _review_with_pairs(project, pairs)
    # Released formulas test for exactly "OK", so a classic project's later notes do not stand alone.
    return "OK" if all(notice.code in CLASSIC_CODES for notice in found) else notices.verdict(found)


@declare(
    CATEGORY,
    _TABLE,
    *PAIRS,
    example=Example(f"INDEX(SOLAR_NOTICES({_TOO_STEEP}),2,2)", "out_of_range", "a tilt ends at 90"),
    broadcasts=False,
)
def solar_notices(project: Rows, **pairs: Rows) -> Rows:
    """A project's errors, warnings and notes as a table of level, code, key and text, worst first.

    Let formulas test the code, which stays, and not the text, which may change. With nothing to
    tell, the table is its headings alone.
    """
    return notices.table(_review_with_pairs(project, pairs))


@declare(
    CATEGORY,
    _TABLE,
    Arg("labels", "Two columns: a key or a name of your own, and what to call it").otherwise(),
    _USER_NOTICES,
    Arg("lines", "The most lines to give", Quantity("", 1, 1000, whole=True)).otherwise(DERIVED),
    example=Example(
        f"LEFT(SOLAR_BAND({_TOO_STEEP}),19)", "Error: “Tilt” is 95", "a tilt ends at 90"
    ),
    broadcasts=False,
)
def solar_band(project: Rows, labels: Rows, notices: Rows, lines: float) -> str:
    """The check for people to read: as SOLAR_CHECK, with labels in the place of keys.

    A notice of your own replaces any of ours with its code and key, and a note with no text just
    removes ours. In its text, put backticks round a name that is also a plain word. With project
    left empty, only your own are given.
    """
    most = int(lines) if lines >= 1 else None
    return check_band.text(_merge_notices(project, notices), _read_labels(labels), most)


@declare(
    CATEGORY,
    _TABLE,
    Arg("keys", "A range of keys, or of names that your own notices use"),
    _USER_NOTICES,
    example=Example(f'SOLAR_FAULTS({_TOO_STEEP},"tilt")', "error", "a tilt ends at 90"),
    broadcasts=False,
)
def solar_faults(project: Rows, keys: Rows, notices: Rows) -> Rows:
    """For each key, 'error', 'warning' or empty text: a conditional format can mark its cell."""
    levels = {
        _key_name(key): level
        for key, level in check_band.faults(_merge_notices(project, notices)).items()
    }
    return [[levels.get(_key_name(cell), "") for cell in row] for row in keys]


def _key_name(cell: Cell) -> str:
    """Return the key that a cell names in any spelling, or else the user's own name in it."""
    return SPELLINGS.get(fold(cell), cell.strip()) if type(cell) is str else ""


def _merge_notices(project: Rows, rows: Rows) -> list[Notice]:
    """Return the user's notices in ``rows``, followed by those of the project.

    A user's notice replaces any of the project's with the same code and key. One with no text only
    removes them.
    """
    try:
        from_user = _read_notices(rows)
    except InputError as error:
        from_user = [error.notice]
    ours = [] if cells.is_skipped(project) else review(project, {}, dispatch.workbook_folder.get())
    replaced = {(notice.code, notice.key) for notice in from_user}
    kept = [notice for notice in ours if (notice.code, notice.key) not in replaced]
    return [notice for notice in from_user if notice.text] + kept


def _read_notices(rows: Rows) -> list[Notice]:
    """Read the user's table of notices. A row that cannot be read gives an error notice."""
    if cells.is_skipped(rows):
        return []
    if len(rows[0]) != len(notices.COLUMNS):
        cells.refuse_unusable("notices", rows[0][0] or "")
        raise InputError("notices needs four columns: level, code, key and text.")
    found = []
    for level, code, key, text in rows:
        removes_ours = level == NOTE and code  # such a note needs no text
        is_heading = fold(str(level)) == "level"
        if not level or is_heading or not (text or removes_ours):
            continue
        try:
            found.append(_read_notice(level, code, key, text))
        except InputError as error:
            found.append(error.notice)
    return found


def _read_notice(level: Cell, code: Cell, key: Cell, text: Cell) -> Notice:
    """Read one row of the user's table of notices."""
    known_level = choose("A notice's level", cells.text("A notice", level), {x: x for x in LEVELS})
    message = cells.text("A notice", text) if text else ""
    return Kind(known_level, str(code or ""), "")(message, _key_name(key))


def _read_labels(rows: Rows) -> dict[str, str]:
    """Return the label for each name in a range of two columns, skipping rows that lack either."""
    named = (row for row in rows if len(row) > 1 and type(row[0]) is type(row[1]) is str)
    return {_key_name(name): label for name, label, *_ in named}
