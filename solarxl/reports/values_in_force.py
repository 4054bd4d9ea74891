"""Every value in force, with its unit and where it comes from."""

from typing import Any

from solarxl import data
from solarxl.errors import InputError
from solarxl.notices import cut, unmarked
from solarxl.project.keys import Key
from solarxl.project.keys.declare import DEFAULT, GIVEN, UNUSED
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.units import Measured, Noted

COLUMNS = ("key", "value", "unit", "origin", "note")


def inputs(project: Project) -> Rows:
    """A key that is neither given nor in force has no row.

    Formulas may pick a row by its place, so the keys of each release follow those before it.
    """
    rows: Rows = [list(COLUMNS)]
    releases = data.listed("key")
    for key in sorted(project.keys, key=lambda key: sum(key.name not in each for each in releases)):
        unit = project.unit(key.billed_unit)
        try:
            if origin := project.origin(key.name):
                value = (
                    project.given[key.name]
                    if key.name in project.given
                    else project.value(key.name)
                )
                note = _note(project, key, origin, value)
                if origin == GIVEN and key.quantity and key.quantity.share_of:
                    value = project.value(key.name)
                rows.append([key.name, _shown(value), unit, origin, cut(note)])
        except InputError as error:  # a price that is still to be given
            rows.append([key.name, "", unit, DEFAULT, str(error)])
    return rows


def _shown(value: Any) -> Cell:
    if isinstance(value, tuple):
        return "; ".join(f"{each:.6g}" for each in value)
    return value if isinstance(value, str) else float(value)


def _note(project: Project, key: Key, origin: str, value: Any) -> str:
    if origin == UNUSED:
        return unmarked(f"Unused: {project.why_unused(key.name)}.")
    parts = []
    if isinstance(value, Measured) and value.typed and not isinstance(value, Noted):
        parts.append(f"Typed as {value.typed}.")
    if key.note and (note := key.note(project)):
        parts.append(note)
    elif origin != GIVEN and key.euro and key.euro(project):
        parts.append("Built in, in euros of 2020: give your own.")
    elif origin not in (GIVEN, DEFAULT):
        parts.append(f"Rule: {key.default_text}.")
    if key.read_by:
        parts.append(f"Read only by {' and '.join(key.read_by)}.")
    return " ".join(parts)
