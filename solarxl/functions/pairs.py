"""The arguments that project functions share: the table, and the pairs that override it."""

from collections.abc import Collection, Mapping

from solarxl.errors import CONFLICT, InputError
from solarxl.functions import dispatch
from solarxl.functions.declare import Arg
from solarxl.project import checks, table
from solarxl.project.keys import Key
from solarxl.project.keys.declare import Settings
from solarxl.project.metered_draws import block
from solarxl.project.outputs import OUTPUTS, is_priced, prepare
from solarxl.project.project import Project
from solarxl.reading import cells, units
from solarxl.reading.cells import Rows
from solarxl.reading.text import choose

_COUNT = 4


def read_project(name: str, rows: Rows) -> Project:
    """Return the project that a table describes, with its files found beside the workbook."""
    return Project.from_settings(table.read(name, rows), dispatch.workbook_folder.get())


PROJECT = Arg(
    "project", "The project table: keys, with their values beside them", read=read_project
)
PAIRS = tuple(
    arg.otherwise()
    for n in range(1, _COUNT + 1)
    for arg in (
        Arg(f"key{n}", "A project key to override"),
        Arg(f"value{n}", f"Its value, or 'default' to drop key{n} from the table"),
    )
)
EXAMPLE_PROJECT = '{"site","Lisbon";"people",4}'
_OUTPUTS = {output: output for output in OUTPUTS}


def read_output(name: str, rows: Rows) -> str:
    return choose(name, dispatch.read_text(name, rows), _OUTPUTS)


def read_site(name: str, rows: Rows) -> Project:
    """A site's name or weather file, or a whole project table."""
    return read_project(name, [["site", rows[0][0]]] if _is_one_text(name, rows) else rows)


def _is_one_text(name: str, rows: Rows) -> bool:
    return len(rows) == 1 and len(rows[0]) == 1 and bool(cells.text(name, rows[0][0]))


def read_pairs(
    pairs: Mapping[str, Rows], problems: list[InputError] | None = None
) -> dict[str, tuple[Key, Rows]]:
    """Each overriding key, with the cells of its value. A bad pair joins ``problems``, or is raised."""
    found: dict[str, tuple[Key, Rows]] = {}
    for n in range(1, _COUNT + 1):
        label, value = pairs[f"key{n}"], pairs[f"value{n}"]
        if cells.is_skipped(label) and cells.is_skipped(value):
            continue
        try:
            key = _read_key(n, label, found)
        except InputError as error:
            if problems is None:
                raise
            problems.append(error)
            continue
        if key.takes_block:
            value = block.of_pair(value)
        found[key.name] = key, units.join_column(value, key.quantity) if key.quantity else value
    return found


def _read_key(n: int, label: Rows, taken: Collection[str]) -> Key:
    if cells.is_skipped(label):
        raise InputError(
            f"value{n} is given but key{n} is blank: name the key.", kind=cells.UNKNOWN_KEY
        )
    key = table.find_key(f"key{n}", cells.single(f"key{n}", label))
    if key.name in taken:
        raise InputError(CONFLICT(f"The key '{key.name}' is overridden twice: keep one.", key.name))
    return key


def as_list(key: Key, rows: Rows) -> list[cells.Cell] | None:
    """The cells of a range that is one value of a monthly or hourly key; None for any other range."""
    flat = [cell for row in rows for cell in row]
    is_line = min(len(rows), len(rows[0])) == 1 and len(flat) > 1
    takes_numbers = not key.options or not cells.is_heading(flat[0], shortest=1)
    return flat if is_line and key.lengths != (1,) and takes_numbers else None


def read_changes(pairs: Mapping[str, Rows]) -> tuple[Settings, list[InputError]]:
    """One value for each key, and a problem for each pair that has none."""
    changes = {}
    problems: list[InputError] = []
    for name, (key, rows) in read_pairs(pairs, problems).items():
        try:
            changes[name] = table.read_value(key, as_list(key, rows) or [cells.single(name, rows)])
        except InputError as error:
            problems.append(error.blame(name))
    return changes, problems


def overridden(project: Project, pairs: Mapping[str, Rows]) -> Project:
    """For functions that give one table, and so take one value for each key."""
    changes, problems = read_changes(pairs)
    if problems:
        raise problems[0]
    return project.changed(changes)


def checked(project: Project, pairs: Mapping[str, Rows], *outputs: str) -> Project:
    """The overridden project, sure to give these outputs, with its warnings passed on."""
    project = prepare(overridden(project, pairs), *outputs)
    checks.announce(project, is_priced(*outputs))
    return project
