"""What solarxl writes in a spreadsheet's profile while it is in use."""

from contextlib import suppress
from pathlib import Path

from solarxl.hosts import log
from solarxl.hosts.menu import manual


def remove(folder: Path) -> None:
    """A new installation starts without them, and an uninstalled one leaves none."""
    for name in (log.FILE_NAME, manual.FILE_NAME):
        with suppress(OSError):
            (folder / name).unlink()
