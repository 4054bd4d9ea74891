"""List every value in force in a project, with its unit and where it comes from."""

from collections.abc import Iterable
from typing import Any

from solarxl import data
from solarxl.errors import InputError
from solarxl.notices import cut, unmarked
from solarxl.project.checks import defaults
from solarxl.project.keys import Key
from solarxl.project.keys.declare import DEFAULT, GIVEN, UNUSED
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.units import Measured, Noted

COLUMNS = ("key", "value", "unit", "origin", "note")


def inputs(project: Project) -> Rows:
    """Return a table with a row for each key that is given or in force.

    Formulas may pick a row by its place, so the keys of each release follow those of earlier ones.
    """
    rows: Rows = [list(COLUMNS)]
    for key in _in_release_order(project.keys):
        unit = project.unit(key.billed_unit)
        try:
            if origin := project.origin(key.name):
                rows.append(_row(project, key, unit, origin))
        except InputError as error:  # a price that is still to be given
            rows.append([key.name, "", unit, DEFAULT, str(error)])
    return rows


def _in_release_order(keys: Iterable[Key]) -> list[Key]:
    """Sort keys by the number of releases that did not have them yet."""
    releases = data.released_names("key")
    return sorted(keys, key=lambda key: sum(key.name not in release for release in releases))


def _row(project: Project, key: Key, unit: str, origin: str) -> list[Cell]:
    """Return a key's row. A value that was given as a share of a price is shown as its amount."""
    value = project.given[key.name] if key.name in project.given else project.value(key.name)
    note = _note(project, key, origin, value)
    if origin == GIVEN and key.quantity and key.quantity.share_of:
        value = project.value(key.name)
    return [key.name, _as_cell(value), unit, origin, cut(note)]


def _as_cell(value: Any) -> Cell:
    if isinstance(value, tuple):
        return "; ".join(f"{each:.6g}" for each in value)
    return value if isinstance(value, str) else float(value)


def _note(project: Project, key: Key, origin: str, value: Any) -> str:
    """Return the sentences that say where a value comes from, or why it is unused."""
    if origin == UNUSED:
        return unmarked(f"Unused: {project.why_unused(key.name)}.")
    parts = []
    if isinstance(value, Measured) and value.typed and not isinstance(value, Noted):
        parts.append(f"Typed as {value.typed}.")
    if key.default_in(project):
        parts.append(_note_2026(project, key))
    elif key.note and (note := key.note(project)):
        parts.append(note)
    elif origin != GIVEN and key.is_in_euros(project):
        parts.append("Built in, in euros of 2020: give your own.")
    elif origin not in (GIVEN, DEFAULT):
        is_local = key.euro and project.defaults.is_2026
        parts.append(f"Rule: {key.default_text_2026 if is_local else key.default_text}.")
    if key.read_by:
        parts.append(f"Read only by {' and '.join(key.read_by)}.")
    return " ".join(parts)


def _note_2026(project: Project, key: Key) -> str:
    """Return the sentences that say where a default of 2026 comes from."""
    prices = project.energy_prices
    if price := prices.in_use.get(key.name):
        return defaults.local_price_note(key.name, price).fact
    if key.name == "electricity_price" and prices.estimates_pumping:
        return defaults.pumping_note().fact
    return f"The defaults of 2026: {key.default_text_2026}."
