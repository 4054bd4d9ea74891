"""Remove the files that solarxl writes in a spreadsheet's profile while it is in use."""

from contextlib import suppress
from pathlib import Path

from solarxl.hosts import log
from solarxl.hosts.menu import manual


def remove(folder: Path) -> None:
    """Delete the log and the help page, so that neither outlives an installation."""
    for name in (log.FILE_NAME, manual.FILE_NAME):
        with suppress(OSError):
            (folder / name).unlink()
