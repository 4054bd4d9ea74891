"""The latest errors and warnings of worksheet functions, for SOLAR_WHY and the commands."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

KEPT = 20  # errors, and as many warnings

# The function being called and, where the host can tell, the cell that calls it.
calling: ContextVar[tuple[str, str | None]] = ContextVar("calling", default=("solarxl", None))

_errors: dict[str, set[str | None]] = {}  # each line's callers; the newest line is last
_warnings: dict[str, set[str | None]] = {}
_listeners: dict[int, list[str]] = {}
_lock = threading.Lock()


def error(reason: str) -> None:
    """The reason for an error of the function being called."""
    report(f"{calling.get()[0]}: {reason}")


def report(line: str) -> None:
    """A fault that a host met on its way to a function."""
    _keep(_errors, line)


def warn(warning: str) -> None:
    """Tell people of a result that is given, but is probably wrong."""
    _keep(_warnings, f"Warning: {warning}")
    for heard in list(_listeners.values()):
        if warning not in heard:
            heard.append(warning)


def latest() -> list[str]:
    """Errors and then warnings, each newest first."""
    with _lock:
        return [*reversed(_errors), *reversed(_warnings)]


def forget(cell: str | None = None) -> None:
    """Drop what a cell's earlier calls left, or with no cell, everything."""
    with _lock:
        for lines in (_errors, _warnings):
            for line, callers in list(lines.items()):
                callers.discard(cell)
                if cell is None or not callers:
                    del lines[line]


@contextmanager
def gathered() -> Iterator[list[str]]:
    """A list that fills with each distinct warning given, in any thread, while the block runs."""
    heard: list[str] = []
    _listeners[id(heard)] = heard
    try:
        yield heard
    finally:
        del _listeners[id(heard)]


def _keep(lines: dict[str, set[str | None]], line: str) -> None:
    with _lock:
        lines[line] = lines.pop(line, set()) | {calling.get()[1]}
        if len(lines) > KEPT:
            del lines[next(iter(lines))]
