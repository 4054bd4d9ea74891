"""Many buildings: each row of a table overrides one project."""

from collections.abc import Sequence

from solarxl import cells, limits
from solarxl.cells import Cell, Rows
from solarxl.errors import InputError
from solarxl.project import check, table
from solarxl.project.appraisal import BATCH, Appraisal
from solarxl.project.case import Case
from solarxl.project.keys import SPELLINGS, Key
from solarxl.project.outputs import OUTPUTS, prepare, shown
from solarxl.text import fold, is_note_heading

USUAL_OUTPUTS = (
    "area tank_volume solar_fraction solar_kwh investment first_year_saving npv payback co2_kg"
).split()

_LABELS = {"name", "building", "id", "label", "customer", "address"}


def portfolio(base: Case, rows: Rows, outputs: Sequence[str]) -> Rows:
    headings, buildings = _split(cells.trim(rows))
    limits.BUILDINGS.check(len(buildings), f"A table of {len(buildings):,} buildings")
    words = [fold(str(heading)) for heading in headings]
    label = next((place for place, word in enumerate(words) if word in _LABELS), None)
    keys: dict[int, Key] = {}
    for place, heading in enumerate(headings):
        used = heading is not None or any(row[place] is not None for row in buildings)
        if used and words[place] not in _LABELS and not is_note_heading(str(heading)):
            key = table.find_key(f"The heading of column {place + 1} of table", heading)
            if key in keys.values():
                raise InputError(f"table has the heading '{key.name}' twice: keep one.")
            keys[place] = key
    results: Rows = [["name", *outputs, "status"]]
    for start in range(0, len(buildings), BATCH):
        batch = buildings[start : start + BATCH]
        for number, (row, result) in enumerate(
            zip(batch, _appraise(base, keys, batch, outputs), strict=True), start + 1
        ):
            name = None if label is None else row[label]
            results.append([float(number) if name is None else name, *result])
    return results


def _split(rows: Rows) -> tuple[list[Cell], Rows]:
    """The headings are the first of the top rows with the most keys; titles above are passed over."""

    def known(row: Sequence[Cell]) -> int:
        return sum(fold(str(cell)) in SPELLINGS or fold(str(cell)) in _LABELS for cell in row)

    counts = [known(row) for row in rows[:10]]
    if rows and max(counts) <= 1 < known([row[0] for row in rows]):  # the keys run down a column
        return _split(cells.transpose(rows))
    if not any(counts):
        raise InputError("table has no row of headings: put keys such as site and people above it.")
    place = counts.index(max(counts))
    return rows[place], rows[place + 1 :]


def _appraise(base: Case, keys: dict[int, Key], rows: Rows, outputs: Sequence[str]) -> Rows:
    results: Rows = [[] for _ in rows]
    cases = {}
    for place, row in enumerate(rows):
        try:
            changes = {
                key.name: table.read_value(key, [row[column]])
                for column, key in keys.items()
                if row[column] is not None
            }
            cases[place] = prepare(base.changed(changes), "npv")
        except InputError as error:
            results[place] = [*[""] * len(outputs), f"Error: {error}"]
    if cases:
        appraisal = Appraisal(list(cases.values()))
        columns = [OUTPUTS[name].of(appraisal).tolist() for name in outputs]
        for (place, case), year, *values in zip(
            cases.items(), appraisal.years, *columns, strict=True
        ):
            warnings = " ".join(check.warnings(case, year))
            results[place] = [
                *map(shown, outputs, values),
                f"Warning: {warnings}" if warnings else "OK",
            ]
    return results
