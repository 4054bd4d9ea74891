"""Choose the tests that are most likely to catch a mutant, from a record of what each test runs."""

import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import coverage
import pytest

from scripts.mutation.mutants import Mutant

CALCULATING = [
    Path("solarxl", name)
    for name in (
        "engine",
        "reading",
        "tables",
        "weather",
        "project",
        "analysis",
        "reports",
        "functions",
    )
]

# Tests that start other programs cannot see a mutant, which exists only in the test's own process.
# Those that recalculate a workbook could, but take seconds each. Leaving them out can only lower
# the count of mutants that are caught.
_SLOW_FIXTURES = {"run", "libreoffice"}
HEADLESS_TESTS = ["tests", "-m", "not typed and not libreoffice and not excel"]
HEADLESS_TESTS += [f"--ignore=tests/{name}" for name in ("hosts", "windows", "evaluator", "xlsx")]
HEADLESS_TESTS += [f"--ignore=tests/test_{name}.py" for name in ("installer", "layers", "promises")]


class _Recorder:
    """A pytest plugin that notes the lines that each passing test runs, and how long it takes."""

    def __init__(self) -> None:
        folders = [f"{folder}/*" for folder in CALCULATING]
        self.tracer = coverage.Coverage(data_file=None, include=folders, config_file=False)
        self.seconds: dict[str, float] = {}

    def pytest_collection_modifyitems(self, items: list[pytest.Function]) -> None:
        items[:] = [item for item in items if _SLOW_FIXTURES.isdisjoint(item.fixturenames)]

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self.tracer.switch_context(nodeid)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call" and report.passed:
            self.seconds[report.nodeid] = report.duration


def record(path: Path) -> None:
    """Run the headless tests once, and write which of them run each line."""
    recorder = _Recorder()
    recorder.tracer.start()
    pytest.main([*HEADLESS_TESTS, "-q"], plugins=[recorder])
    recorder.tracer.stop()
    data = recorder.tracer.get_data()
    numbers = {test: number for number, test in enumerate(recorder.seconds)}
    files = {
        Path(name).relative_to(Path.cwd()).as_posix(): {
            line: [numbers[test] for test in tests if test in numbers]
            for line, tests in data.contexts_by_lineno(name).items()
        }
        for name in data.measured_files()
    }
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps({"seconds": recorder.seconds, "files": files}))


@cache
def _imports(file: str, module: Path) -> bool:
    """Return whether a file seems to import a module."""
    text = Path(file).read_text("utf-8") if Path(file).exists() else ""
    return f"from {'.'.join(module.parent.parts)}" in text and module.stem in text


class Record:
    """What ``record`` wrote. Its line numbers hold only until the source is edited."""

    def __init__(self, path: Path) -> None:
        saved = json.loads(path.read_text())
        self.names, self.seconds = list(saved["seconds"]), list(saved["seconds"].values())
        self.files: dict[str, dict[str, Any]] = saved["files"]

    def tests_for(self, mutant: Mutant, most_seconds: float) -> list[str]:
        """Return the names of tests in the order to run them, as many as fit in the time."""
        chosen: dict[int, None] = {}
        for group in self._groups(mutant):
            for test in self._varied(group - chosen.keys()):
                if self.seconds[test] <= most_seconds:
                    most_seconds -= self.seconds[test]
                    chosen[test] = None
        return [self.names[test] for test in chosen]

    def _groups(self, mutant: Mutant) -> Iterator[set[int]]:
        """Yield groups of tests, with those that are most likely to catch the mutant first.

        They are the tests that run its line, import its module, run any line of its file, and run
        a file that imports it. The later groups matter because a constant, a cached result or a
        compiled loop is used by many tests that are not seen to run its line.
        """
        lines = self.files.get(mutant.path.as_posix(), {})
        yield set(lines.get(str(mutant.line), ()))
        test_files = (name.partition("::")[0] for name in self.names)
        yield {test for test, name in enumerate(test_files) if _imports(name, mutant.path)}
        yield set().union(*lines.values())
        importers = (its for name, its in self.files.items() if _imports(name, mutant.path))
        yield {test for its_lines in importers for tests in its_lines.values() for test in tests}

    def _varied(self, tests: set[int]) -> list[int]:
        """Order tests so that quick ones come first, but one function's many cases do not."""
        spent: dict[str, float] = {}
        rank = {}
        for test in sorted(tests, key=self.seconds.__getitem__):
            function = self.names[test].partition("[")[0]
            rank[test] = spent[function] = spent.get(function, 0.0) + self.seconds[test]
        return sorted(tests, key=rank.__getitem__)
