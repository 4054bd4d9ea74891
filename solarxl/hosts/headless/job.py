"""One workbook from end to end: set its inputs, recalculate it, and make a file of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from solarxl import notices
from solarxl.cells import Cell
from solarxl.evaluator.recalculate import Problem, named_results, recalculate
from solarxl.hosts.headless import export
from solarxl.hosts.headless.inputs import set_inputs
from solarxl.text import choose, tidy
from solarxl.xlsx.book import Book


@dataclass(frozen=True)
class Form:
    """What to make: by default the workbook itself; with ``frozen``, a copy for sending."""

    frozen: bool = False
    sheet: str | None = None
    pdf: bool = False


class Job:
    def __init__(
        self, data: bytes, folder: Path, typed: Mapping[str, str], decimal: str | None = None
    ) -> None:
        self.book = Book(data)
        self.broken_rules = set_inputs(self.book, typed, decimal)
        with notices.gathered() as self.warnings:
            self.problems = [*self.broken_rules, *recalculate(self.book, folder)]
        self.results: dict[str, Cell] = named_results(self.book)

    @property
    def check(self) -> str:
        """What the workbook's own check cell says, unless that is "OK"."""
        said = self.results.get("check")
        return tidy(said) if type(said) is str and said != "OK" else ""

    @property
    def remarks(self) -> list[str]:
        """The check cell's words, and then each warning that they lack."""
        others = [warning for warning in self.warnings if tidy(warning) not in self.check]
        return [self.check] * bool(self.check) + [f"Warning: {warning}" for warning in others]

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
