"""Run tests against one mutant, in a process of its own. The source files are never changed."""

import importlib
import multiprocessing
import os
import sys
import tempfile
from collections.abc import Sequence
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any

import pytest

from scripts.mutation.mutants import Mutant, mutated_tree

_LIBRARIES = "numba pandas pvlib scipy.optimize scipy.stats pint openpyxl hypothesis".split()
# What these files hold is compiled into the loops, and numba's cache would hide a mutant in them.
_COMPILED = {
    f"solarxl/engine/{name}.py"
    for name in ("timeloop", "plant", "poolloop", "pool", "calendar", "demand")
}


def preload() -> None:
    """Import the slow libraries once, so that the process of each trial starts with them."""
    for name in _LIBRARIES:
        importlib.import_module(name)


def is_caught(mutant: Mutant, tests: Sequence[str], timeout: float) -> bool:
    """Return whether one of these tests, or files of tests, fails or hangs with the mutant."""
    if not tests:
        return False
    with tempfile.TemporaryDirectory() as scratch:
        process = multiprocessing.get_context("fork").Process(
            target=_run, args=(mutant, tests, scratch)
        )
        process.start()
        process.join(timeout)
        process.kill()
        process.join()
    if process.exitcode == pytest.ExitCode.NO_TESTS_COLLECTED:
        raise RuntimeError("None of the chosen tests exists any more: make a new record.")
    return process.exitcode != pytest.ExitCode.OK


class _InOrder:
    """A pytest plugin that runs only the named tests, in the order in which they are named."""

    def __init__(self, tests: Sequence[str]) -> None:
        self.tests = tests

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        if any("::" in test for test in self.tests):
            found = {item.nodeid: item for item in items}
            items[:] = [found[test] for test in self.tests if test in found]


def _run(mutant: Mutant, tests: Sequence[str], scratch: str) -> None:
    import resource

    import numba

    resource.setrlimit(resource.RLIMIT_DATA, (6 << 30, 6 << 30))  # for a loop that never ends
    if mutant.path.as_posix() in _COMPILED:
        numba.config.CACHE_DIR = scratch
    _load_in_place_of_source(mutant)
    silence = os.open(os.devnull, os.O_WRONLY)
    os.dup2(silence, sys.stdout.fileno())
    os.dup2(silence, sys.stderr.fileno())
    files = list(dict.fromkeys(test.partition("::")[0] for test in tests))
    options = ["-x", "--tb=no", "-p", "no:cacheprovider", f"--basetemp={scratch}/tests"]
    os._exit(pytest.main([*files, *options], plugins=[_InOrder(tests)]))


def _load_in_place_of_source(mutant: Mutant) -> None:
    path, load = mutant.path.resolve(), SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> Any:
        if Path(loader.path) == path:
            return compile(mutated_tree(mutant), path, "exec")
        return load(loader, name)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]
