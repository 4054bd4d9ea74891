"""Many buildings: each row of a table overrides one project."""

import re
from collections.abc import Callable, Iterator, Sequence

from solarxl import limits
from solarxl.errors import InputError
from solarxl.notices import ERROR, LONGEST, Notice, cut, fitted
from solarxl.project import checks, table
from solarxl.project.appraisal import BATCH, Appraisal
from solarxl.project.checks import money
from solarxl.project.keys import KEYS, SPELLINGS, Key
from solarxl.project.outputs import OUTPUTS, is_priced, prepare, shown
from solarxl.project.project import Project
from solarxl.reading import cells, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import fold, is_note_heading
from solarxl.weather import sources

USUAL_OUTPUTS = (
    "area tank_volume solar_fraction solar_kwh investment first_year_saving npv payback co2_kg"
).split()

_LABELS = {"name", "building", "id", "label", "customer", "address"}
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[](.+)[)\]]\s*")  # such as "tank_volume (gal)"
_SITES_AT_ONCE = 32  # in a batch, so that their years stay in the cache until it is checked
# Studies of format 2 look for the words of these in a status, so they are never crowded out.
_SEARCHED_FOR = (money.ROUGH.code, money.ENERGY_SCALE.code)

Columns = dict[int, tuple[Key, Cell]]  # each column's key, and the unit in its heading
Wording = Callable[[list[Notice], int], str]  # a row's notices, in so many characters at most


def _with_keys(found: list[Notice], room: int) -> str:
    if not found:
        return "OK"
    if found[0].level == ERROR:
        return cut(found[0].line, room)
    found = sorted(found, key=lambda warning: warning.code not in _SEARCHED_FOR)
    return f"Warning: {fitted(found, room=room - len('Warning: '))}"


def portfolio(
    base: Project, rows: Rows, outputs: Sequence[str], wording: Wording = _with_keys
) -> Rows:
    headings, buildings = _split(cells.trim(rows))
    limits.BUILDINGS.check(len(buildings), f"A table of {len(buildings):,} buildings")
    words = [fold(str(heading)) for heading in headings]
    _mark_kinds(words, buildings)
    label = next((place for place, word in enumerate(words) if word in _LABELS), None)
    keys: Columns = {}
    for place, heading in enumerate(headings):
        used = heading is not None or any(row[place] is not None for row in buildings)
        if used and words[place] not in _LABELS and not is_note_heading(str(heading)):
            key, unit = _column(f"The heading of column {place + 1} of table", heading)
            if any(key is other for other, _ in keys.values()):
                raise InputError(f"table has the heading '{key.name}' twice: keep one.")
            keys[place] = key, unit
    results: Rows = [[float(number)] for number in range(1, len(buildings) + 1)]
    for batch in _by_site(keys, buildings):
        rows = [buildings[place] for place in batch]
        for place, row, result in zip(
            batch, rows, _appraise(base, keys, rows, outputs, wording), strict=True
        ):
            name = None if label is None else row[label]
            results[place] = [results[place][0] if name is None else name, *result]
    return [["name", *outputs, "status"], *results]


def _mark_kinds(words: list[str], buildings: Rows) -> None:
    """A column headed building is the key if it holds kinds of building, and another has names."""
    if "building" in words and not (_LABELS - {"building"}).isdisjoint(words):
        place, kinds = words.index("building"), set(map(fold, KEYS["building"].options or ()))
        typed = {fold(str(row[place])) for row in buildings if row[place] is not None}
        if typed & kinds and len(typed - kinds) <= len(typed & kinds):  # the rest are slips
            words[place] = "buildingtype"


def _column(title: str, heading: Cell) -> tuple[Key, Cell]:
    if fold(str(heading)) not in SPELLINGS and (parts := _WITH_UNIT.fullmatch(str(heading))):
        key = table.find_key(title, parts[1])
        if key.quantity and units.is_unit(parts[2], key.quantity):
            return key, parts[2]
    return table.find_key(title, heading), None


def _by_site(keys: Columns, buildings: Rows) -> Iterator[list[int]]:
    """The rows' places in batches, a site's together, so that each year of weather is made once."""
    columns = [place for place, (key, _) in keys.items() if key.holder == "site"]
    sites: dict[tuple[Cell, ...], list[int]] = {}
    for place, row in enumerate(buildings):
        sites.setdefault(tuple(row[column] for column in columns), []).append(place)
    groups = list(sites.values())
    for first in range(0, len(groups), _SITES_AT_ONCE):
        places = [place for group in groups[first : first + _SITES_AT_ONCE] for place in group]
        for start in range(0, len(places), BATCH):
            yield places[start : start + BATCH]


def _split(rows: Rows) -> tuple[list[Cell], Rows]:
    """The headings are the first of the top rows with the most keys; titles above are passed over."""

    def known(row: Sequence[Cell]) -> int:
        words = (fold(_WITH_UNIT.sub(r"\1", str(cell))) for cell in row)
        return sum(word in SPELLINGS or word in _LABELS for word in words)

    counts = [known(row) for row in rows[:10]]
    if rows and max(counts) <= 1 < known([row[0] for row in rows]):  # the keys run down a column
        return _split(cells.transpose(rows))
    if not any(counts):
        raise InputError("table has no row of headings: put keys such as site and people above it.")
    place = counts.index(max(counts))
    return rows[place], rows[place + 1 :]


def _appraise(
    base: Project, keys: Columns, rows: Rows, outputs: Sequence[str], wording: Wording
) -> Rows:
    results: Rows = [[] for _ in rows]
    projects = {}
    for place, row in enumerate(rows):
        try:
            changes = {
                key.name: table.read_value(key, [row[column], unit])
                for column, (key, unit) in keys.items()
                if row[column] is not None
            }
            projects[place] = prepare(base.changed(changes), *outputs)
        except InputError as error:
            results[place] = [*[""] * len(outputs), wording([error.notice], LONGEST)]
    if projects:
        appraisal = Appraisal(list(projects.values()))
        priced = is_priced(*outputs)
        columns = [OUTPUTS[name].of(appraisal).tolist() for name in outputs]
        for (place, project), *values in zip(projects.items(), *columns, strict=True):
            results[place] = [*map(shown, outputs, values), _status(project, priced, wording)]
    return results


def _status(project: Project, priced: bool, wording: Wording) -> str:
    about, warnings = sources.about(project.site.source), checks.warnings(project, priced)
    place = f" ({about.name}; estimated climate)" * bool(about.estimated)
    return wording(warnings, LONGEST - len(place)) + place
