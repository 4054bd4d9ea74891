"""Run one workbook from end to end: set its inputs, recalculate it, and make a file of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from solarxl import notices
from solarxl.errors import InputError
from solarxl.evaluator.problems import Problem, summary
from solarxl.evaluator.recalculate import Report, named_results, run
from solarxl.hosts.headless import export
from solarxl.hosts.headless.inputs import cells_set, find_input, set_inputs
from solarxl.reading.cells import Cell
from solarxl.reading.text import choose, tidy
from solarxl.weather import sources
from solarxl.weather.assemble import SiteKeys
from solarxl.xlsx.book import Book

_ERROR = "Error: "  # a check cell is only text, in which each line starts with its level


@dataclass(frozen=True)
class Form:
    """This says what file to make: the workbook itself or, with ``frozen``, a copy for sending."""

    frozen: bool = False
    sheet: str | None = None
    pdf: bool = False


class WorkbookRun:
    """This is a workbook whose inputs have been set, and which has then been recalculated."""

    def __init__(
        self,
        data: bytes,
        folder: Path,
        typed: Mapping[str, str],
        decimal: str | None = None,
        engine: Callable[[Book, Path], Report] | None = None,
        name: str = "",
    ) -> None:
        """Set the ``typed`` inputs and recalculate, with ``engine`` instead of ours if it is given.

        ``name`` is the name of the workbook's file in ``folder``.
        """
        self.book = Book(data, folder / name if name else None)
        self.folder = folder
        self.broken_rules: list[Problem] = []
        changed = []
        with notices.gathered() as self.warnings:
            for name, text in typed.items():
                changed.append(cells_set(self.book, name))
                self.broken_rules += set_inputs(self.book, {name: text}, decimal)
            bad = [find_input(self.book, problem.cell) for problem in self.broken_rules]
            if engine:
                problems, self.notes = engine(self.book, folder)
            else:
                problems, self.notes = run(self.book, folder, changed, bad)
        self.problems = [*self.broken_rules, *problems]
        self.results: dict[str, Cell] = named_results(self.book)

    @property
    def check(self) -> str:
        """The text of the workbook's check cell, or "" if that says "OK"."""
        text = " ".join(self._check_lines())
        return "" if text.startswith("OK") else text

    @property
    def faults(self) -> list[str]:
        """The check cell's text, followed by each warning that it does not include."""
        warnings = self._other_warnings()
        return [self.check, *warnings] if self.check else warnings

    @property
    def remarks(self) -> list[str]:
        """The errors, warnings and notes to show the user, one on each line."""
        lines = [line for line in self._check_lines() if line != "OK"]
        lines += [*self._other_warnings(), *(f"Note: {note}" for note in self.notes)]
        causes = [tidy(problem.reason) for problem in self.problems if problem.is_cause]
        if self.broken_rules:  # the check cell's errors are its own account of the same input
            lines = [line for line in lines if not line.startswith(_ERROR)]
        lines = [line for line in lines if not any(reason in line for reason in causes)]
        explained = any(line.startswith(_ERROR) for line in lines)
        return [*lines, *summary(self.problems, explained)]

    @property
    def error(self) -> str:
        """The check cell's text if it starts with an error, or else ""."""
        return self.check.removeprefix(_ERROR) if self.check.startswith(_ERROR) else ""

    @property
    def place(self) -> str:
        """The place that the workbook's site was taken to be, or "" if it has none."""
        site, *position = map(self._input, ("site", "latitude", "longitude"))
        latitude, longitude = (value if type(value) is float else None for value in position)
        given = SiteKeys(latitude, longitude)
        try:
            source = sources.find(
                tidy(site) or None if type(site) is str else None, given, self.folder
            )
        except InputError:
            return ""
        return source.path.name if isinstance(source, sources.File) else sources.about(source).name

    def _input(self, name: str) -> Cell:
        """Return the value of an input, or None if the workbook has no such input."""
        try:
            return find_input(self.book, name).values()[0][0]
        except InputError:
            return None

    def _other_warnings(self) -> list[str]:
        """Return the warnings that the check cell does not show."""
        return [f"Warning: {each}" for each in self.warnings if tidy(each) not in self.check]

    def _check_lines(self) -> list[str]:
        """Return the lines of the check cell."""
        text = self.results.get("check")
        return list(filter(None, map(tidy, text.split("\n")))) if type(text) is str else []

    def blocking(self, form: Form) -> list[Problem]:
        """Return the problems that would show in, or falsify, a file of this form."""
        if form.sheet is None:
            return self.problems
        name = self._sheet_name(form.sheet)
        shows = self.broken_rules or any(problem.sheet == name for problem in self.problems)
        return self.problems if shows else []

    def render(self, form: Form) -> bytes:
        """Return the file of this form. Freezing, or keeping one sheet, changes ``book`` itself."""
        if form.sheet:
            export.keep_only(self.book, self._sheet_name(form.sheet))
        elif form.frozen:
            export.freeze_ours(self.book)
        if not form.pdf:
            return self.book.to_bytes()
        from solarxl.hosts.printing import to_pdf

        return to_pdf(self.book.to_bytes())

    def _sheet_name(self, name: str) -> str:
        """Return the sheet's name as the workbook spells it, or raise InputError."""
        return choose("The sheet", name, {sheet: sheet for sheet in self.book.sheets})
