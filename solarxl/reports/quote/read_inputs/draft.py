"""The keys of a quote's project, while they are being put together."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from solarxl.errors import InputError
from solarxl.project import table
from solarxl.project.keys import KEYS
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows
from solarxl.weather.sources import Folder

# A cell as it was typed, or the number or numbers that the quote worked out.
DraftValue: TypeAlias = Cell | tuple[float, ...]

_LIST_FORMAT = ".9g"  # of each number, where one cell of the workbook shows several


@dataclass
class ProjectDraft:
    """Project keys with their values, which are not checked until they are read.

    Both the project that Python checks and the table that the workbook gets come from ``entries``,
    so they cannot differ. ``sources`` names the input behind each key that was worked out from an
    input of another name, so that a notice about the key can mark the right cell.
    """

    folder: Folder = None
    entries: dict[str, DraftValue] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)

    def with_entries(self, entries: Mapping[str, DraftValue]) -> ProjectDraft:
        """Return a copy in which these entries are added, or replace those of the same key."""
        return replace(self, entries={**self.entries, **entries}, sources=dict(self.sources))

    def value(self, key: str) -> Any:
        """Return a key's checked value, or None if it has none. Raise InputError if it is bad."""
        entry = self.entries.get(key)
        if entry is None:
            return None
        if isinstance(entry, tuple):  # rounded as the workbook gets them
            return table.read_value(KEYS[key], [float(format(n, _LIST_FORMAT)) for n in entry])
        return table.read_value(KEYS[key], [entry])

    def derive(self, key: str, value: DraftValue, source: str) -> None:
        """Set a key from the input called ``source``. A key that was typed stays its own source."""
        if key not in self.entries:
            self.sources[key] = source
        self.entries[key] = value

    def derive_default(self, key: str, value: DraftValue, source: str) -> None:
        """Set a key from the input called ``source``, unless the key has a value already."""
        if key not in self.entries:
            self.derive(key, value, source)

    def scale(self, key: str, factors: list[float], source: str) -> None:
        """Multiply a key by a factor for each month. A key with no value counts as 1."""
        given = self.value(key)
        if not isinstance(given, tuple):
            given = (1.0 if given is None else given,)
        scaled = (round(given[n % len(given)] * factor, 9) for n, factor in enumerate(factors))
        self.derive(key, tuple(scaled), source)

    def read(self) -> tuple[Project, list[InputError]]:
        """Return the project of all the good entries, and an error for each of the others."""
        settings, problems = {}, []
        for key in self.entries:
            try:
                if (value := self.value(key)) is not None:
                    settings[key] = value
            except InputError as error:
                problems.append(error)
        problems += table.reconcile(settings)
        return Project.from_settings(settings, self.folder), problems

    def project(self) -> Project:
        """Return the project, or raise the error of the first bad entry."""
        project, problems = self.read()
        if problems:
            raise problems[0]
        return project

    def rows(self) -> Rows:
        """Return the project table for the workbook, with each key beside its value."""
        return [[key, _as_cell(entry)] for key, entry in self.entries.items()]


def _as_cell(entry: DraftValue) -> Cell:
    if isinstance(entry, tuple):
        return "; ".join(format(number, _LIST_FORMAT) for number in entry)
    return entry
