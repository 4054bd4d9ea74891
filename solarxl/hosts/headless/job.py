"""One workbook from end to end: set its inputs, recalculate it, and make a file of it."""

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
from solarxl.weather.assemble import Overrides
from solarxl.xlsx.book import Book

_ERROR = "Error: "  # a check cell is only text, in which each line starts with its level


@dataclass(frozen=True)
class Form:
    """What to make: by default the workbook itself; with ``frozen``, a copy for sending."""

    frozen: bool = False
    sheet: str | None = None
    pdf: bool = False


class WorkbookRun:
    def __init__(
        self,
        data: bytes,
        folder: Path,
        typed: Mapping[str, str],
        decimal: str | None = None,
        engine: Callable[[Book, Path], Report] | None = None,
        name: str = "",
    ) -> None:
        """An ``engine`` does the work in the place of ours. ``name`` is the file's, in ``folder``."""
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
        """What the workbook's own check cell says, unless that is "OK"."""
        said = " ".join(self._lines())
        return "" if said.startswith("OK") else said

    @property
    def faults(self) -> list[str]:
        """The check cell's words, and then each warning that they lack."""
        return [self.check] * bool(self.check) + self._other_warnings()

    @property
    def remarks(self) -> list[str]:
        """All that there is to tell, a line for each thing: errors, warnings and notes."""
        lines = [line for line in self._lines() if line != "OK"]
        lines += [*self._other_warnings(), *(f"Note: {note}" for note in self.notes)]
        told = [tidy(problem.reason) for problem in self.problems if problem.is_cause]
        if self.broken_rules:  # the check cell's errors are its own account of the same input
            lines = [line for line in lines if not line.startswith(_ERROR)]
        lines = [line for line in lines if not any(reason in line for reason in told)]
        explained = any(line.startswith(_ERROR) for line in lines)
        return [*lines, *summary(self.problems, explained)]

    @property
    def error(self) -> str:
        """The check cell's words, if they start with an error."""
        return self.check.removeprefix(_ERROR) if self.check.startswith(_ERROR) else ""

    @property
    def place(self) -> str:
        """The place that the workbook's site was taken to be, if it has one."""
        site, *position = map(self._input, ("site", "latitude", "longitude"))
        latitude, longitude = (value if type(value) is float else None for value in position)
        given = Overrides(latitude, longitude)
        try:
            source = sources.find(
                tidy(site) or None if type(site) is str else None, given, self.folder
            )
        except InputError:
            return ""
        return source.path.name if isinstance(source, sources.File) else sources.about(source).name

    def _input(self, name: str) -> Cell:
        try:
            return find_input(self.book, name).values()[0][0]
        except InputError:
            return None

    def _other_warnings(self) -> list[str]:
        return [f"Warning: {each}" for each in self.warnings if tidy(each) not in self.check]

    def _lines(self) -> list[str]:
        """Of the check cell."""
        said = self.results.get("check")
        return list(filter(None, map(tidy, said.split("\n")))) if type(said) is str else []

    def blocking(self, form: Form) -> list[Problem]:
        """The problems that would show in, or falsify, a file of this form."""
        if form.sheet is None:
            return self.problems
        name = self._sheet(form.sheet)
        shows = self.broken_rules or any(problem.sheet == name for problem in self.problems)
        return self.problems if shows else []

    def render(self, form: Form) -> bytes:
        if form.sheet:
            export.keep_only(self.book, self._sheet(form.sheet))
        elif form.frozen:
            export.freeze_ours(self.book)
        if not form.pdf:
            return self.book.to_bytes()
        from solarxl.hosts.printing import to_pdf

        return to_pdf(self.book.to_bytes())

    def _sheet(self, name: str) -> str:
        return choose("The sheet", name, {sheet: sheet for sheet in self.book.sheets})
