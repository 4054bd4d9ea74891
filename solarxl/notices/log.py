"""A log of the latest notices of worksheet functions, which SOLAR_WHY and the commands read."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from solarxl.notices.values import PASSED_ON, Notice

KEPT = 20  # the most errors that are kept, and the most warnings

# The function being called and, where the host can tell, the cell that calls it.
calling: ContextVar[tuple[str, str | None]] = ContextVar("calling", default=("solarxl", None))

# For each line of text, and whether it is a cause and not a consequence, the cells that gave it.
_Log = dict[tuple[str, bool], set[str | None]]

_errors: _Log = {}  # the newest is last
_warnings: _Log = {}
_deferred: deque[tuple[str | None, Callable[[], Iterable[Notice]]]] = deque(maxlen=KEPT)
# For each open ``gathered`` block, the warnings so far and any new wordings of them.
_listeners: dict[int, tuple[dict[str, None], dict[str, str]]] = {}
_lock = threading.Lock()


def error(notice: Notice) -> None:
    """Record the reason why the function that is being called gives an error."""
    function, cell = calling.get()
    _keep(_errors, f"{function}: {notice}", cell, notice.code != PASSED_ON.code)


def report(line: str) -> None:
    """Record a fault that a host met before it could call a function."""
    _keep(_errors, line, calling.get()[1])


def warn(notice: Notice) -> None:
    """Record a warning about a result that is given, but is probably wrong."""
    _keep(_warnings, notice.line, calling.get()[1])
    for warnings, _ in list(_listeners.values()):
        warnings[notice.text] = None


def reword(notice: Notice, text: str) -> None:
    """Tell each open ``gathered`` block that the workbook shows a notice in other words."""
    for _, wordings in list(_listeners.values()):
        wordings[notice.text] = text


def warn_later(find: Callable[[], Iterable[Notice]]) -> None:
    """Record warnings that take time to find. They are looked for only when someone asks for them."""
    if _listeners:
        for warning in find():
            warn(warning)
    else:
        with _lock:
            _deferred.append((calling.get()[1], find))


def latest(causes_only: bool = False) -> list[str]:
    """Return the logged errors and then the warnings, each with the newest first.

    With ``causes_only``, leave out the errors that only pass on the error of another cell.
    """
    with _lock:
        waiting = list(_deferred)
        _deferred.clear()
    for cell, find in waiting:
        for warning in find():
            _keep(_warnings, warning.line, cell)
    with _lock:
        kept_lines = [*reversed(_errors), *reversed(_warnings)]
    return [line for line, is_cause in kept_lines if is_cause or not causes_only]


def forget(cell: str | None = None) -> None:
    """Drop what a cell's earlier calls logged or, if no cell is given, the whole log."""
    with _lock:
        kept = [entry for entry in _deferred if cell and entry[0] != cell]
        _deferred.clear()
        _deferred.extend(kept)
        for lines in (_errors, _warnings):
            for line, callers in list(lines.items()):
                callers.discard(cell)
                if cell is None or not callers:
                    del lines[line]


@contextmanager
def gathered() -> Iterator[list[str]]:
    """Yield a list that, after the block, holds each distinct warning given during it in any thread."""
    found: list[str] = []
    warnings, wordings = _listeners[id(found)] = {}, {}
    try:
        yield found
    finally:
        del _listeners[id(found)]
        found.extend(wordings.get(warning, warning) for warning in warnings)


def _keep(lines: _Log, line: str, cell: str | None, is_cause: bool = True) -> None:
    """Add a line to a log as its newest, and drop the oldest if the log is then too long."""
    with _lock:
        lines[line, is_cause] = lines.pop((line, is_cause), set()) | {cell}
        if len(lines) > KEPT:
            del lines[next(iter(lines))]
