"""The latest errors and warnings of worksheet functions, for SOLAR_WHY and the commands."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

KEPT = 20  # errors, and as many warnings

# The function being called and, where the host can tell, the cell that calls it.
calling: ContextVar[tuple[str, str | None]] = ContextVar("calling", default=("solarxl", None))

_errors: dict[str, set[str | None]] = {}  # each line's callers; the newest line is last
_warnings: dict[str, set[str | None]] = {}
_later: deque[tuple[str | None, Callable[[], Iterable[str]]]] = deque(maxlen=KEPT)
_listeners: dict[int, list[str]] = {}
_lock = threading.Lock()


def error(reason: str) -> None:
    """The reason for an error of the function being called."""
    report(f"{calling.get()[0]}: {reason}")


def report(line: str) -> None:
    """A fault that a host met on its way to a function."""
    _keep(_errors, line, calling.get()[1])


def warn(warning: str) -> None:
    """Tell people of a result that is given, but is probably wrong."""
    _keep(_warnings, f"Warning: {warning}", calling.get()[1])
    for heard in list(_listeners.values()):
        if warning not in heard:
            heard.append(warning)


def warn_later(find: Callable[[], Iterable[str]]) -> None:
    """As ``warn``, for warnings that take time to find: that waits until someone asks for them."""
    if _listeners:
        for warning in find():
            warn(warning)
    else:
        with _lock:
            _later.append((calling.get()[1], find))


def latest() -> list[str]:
    """Errors and then warnings, each newest first."""
    with _lock:
        waiting = list(_later)
        _later.clear()
    for cell, find in waiting:
        for warning in find():
            _keep(_warnings, f"Warning: {warning}", cell)
    with _lock:
        return [*reversed(_errors), *reversed(_warnings)]


def forget(cell: str | None = None) -> None:
    """Drop what a cell's earlier calls left, or with no cell, everything."""
    with _lock:
        kept = [entry for entry in _later if cell and entry[0] != cell]
        _later.clear()
        _later.extend(kept)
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


def _keep(lines: dict[str, set[str | None]], line: str, cell: str | None) -> None:
    with _lock:
        lines[line] = lines.pop(line, set()) | {cell}
        if len(lines) > KEPT:
            del lines[next(iter(lines))]
