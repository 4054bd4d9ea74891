"""Read the arguments that project functions share: the table, and the pairs that override it."""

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

_PAIR_COUNT = 4


def read_project(name: str, rows: Rows) -> Project:
    """Return the project that a table describes, with its files overrides beside the workbook."""
    return Project.from_settings(table.read(name, rows), dispatch.workbook_folder.get())


PROJECT = Arg(
    "project", "The project table: keys, with their values beside them", read=read_project
)
PAIRS = tuple(
    arg.otherwise()
    for n in range(1, _PAIR_COUNT + 1)
    for arg in (
        Arg(f"key{n}", "A project key to override"),
        Arg(f"value{n}", f"Its value, or 'default' to drop key{n} from the table"),
    )
)
EXAMPLE_PROJECT = '{"site","Lisbon";"people",4}'
_OUTPUTS = {output: output for output in OUTPUTS}


def read_output(name: str, rows: Rows) -> str:
    """Read the name of an output."""
    return choose(name, dispatch.read_text(name, rows), _OUTPUTS)


def read_site(name: str, rows: Rows) -> Project:
    """Return the project for a place's name, for a weather file, or for a whole project table."""
    if len(rows) == len(rows[0]) == 1 and cells.text(name, rows[0][0]):
        return read_project(name, [["site", rows[0][0]]])
    return read_project(name, rows)


def read_pairs(
    pairs: Mapping[str, Rows], problems: list[InputError] | None = None
) -> dict[str, tuple[Key, Rows]]:
    """Return each overriding key by its name, together with the cells of its value.

    The error for a bad key is appended to ``problems``, or is raised if no such list is given.
    """
    overrides: dict[str, tuple[Key, Rows]] = {}
    for n in range(1, _PAIR_COUNT + 1):
        label, value = pairs[f"key{n}"], pairs[f"value{n}"]
        if cells.is_skipped(label) and cells.is_skipped(value):
            continue
        try:
            key = _read_key(n, label, overrides)
        except InputError as error:
            if problems is None:
                raise
            problems.append(error)
            continue
        if key.takes_block:
            value = block.of_pair(value)
        if key.quantity:
            value = units.join_column(value, key.quantity)
        overrides[key.name] = key, value
    return overrides


def _read_key(n: int, label: Rows, earlier_keys: Collection[str]) -> Key:
    """Read the key of pair ``n``, which must be neither blank nor that of an earlier pair."""
    if cells.is_skipped(label):
        raise InputError(
            f"value{n} is given but key{n} is blank: name the key.", kind=cells.UNKNOWN_KEY
        )
    key = table.find_key(f"key{n}", cells.single(f"key{n}", label))
    if key.name in earlier_keys:
        raise InputError(CONFLICT(f"The key '{key.name}' is overridden twice: keep one.", key.name))
    return key


def as_list(key: Key, rows: Rows) -> list[cells.Cell] | None:
    """Return a range's cells if they make one value of a key that takes a list, or else None.

    Such a range is a single row or column, as for a monthly or an hourly key.
    """
    flat = [cell for row in rows for cell in row]
    is_line = min(len(rows), len(rows[0])) == 1 and len(flat) > 1
    takes_numbers = not key.options or not cells.is_heading(flat[0], shortest=1)
    return flat if is_line and key.lengths != (1,) and takes_numbers else None


def read_changes(pairs: Mapping[str, Rows]) -> tuple[Settings, list[InputError]]:
    """Return one value for each overriding key, and an error for each pair that cannot be read."""
    changes = {}
    problems: list[InputError] = []
    for name, (key, rows) in read_pairs(pairs, problems).items():
        try:
            changes[name] = table.read_value(key, as_list(key, rows) or [cells.single(name, rows)])
        except InputError as error:
            problems.append(error.blame(name))
    return changes, problems


def with_overrides(project: Project, pairs: Mapping[str, Rows]) -> Project:
    """Return the project with the pairs laid over it, or raise the first bad pair's error.

    Each key takes one value, so this suits functions that give one table and not a grid.
    """
    changes, problems = read_changes(pairs)
    if problems:
        raise problems[0]
    return project.changed(changes)


def prepared_project(project: Project, pairs: Mapping[str, Rows], *outputs: str) -> Project:
    """Return the overridden project once it is sure to give these outputs, and log its warnings."""
    project = prepare(with_overrides(project, pairs), *outputs)
    checks.announce(project, is_priced(*outputs))
    return project
