"""Find the files that a project's keys name."""

from pathlib import Path

from solarxl.errors import InputError
from solarxl.reading.text import quoted
from solarxl.weather import sources


def located(key: str, typed: str, folder: sources.Folder) -> tuple[Path, tuple[int, ...]]:
    """Return the path of the file that a key names, and a value that changes when the file does.

    A relative path starts from ``folder``.
    """
    path = sources.absolute_path(key, typed, folder)
    try:
        status = path.stat()
    except (OSError, ValueError):
        raise InputError(
            f"`{key}` is {quoted(typed)}, which was not found in {path.parent}: "
            "check its name, or give its whole path."
        ) from None
    return path, sources.version_of(status)
