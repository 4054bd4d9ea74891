"""The known causes of failure of the extension, each with its fix."""

from collections.abc import Iterator
from pathlib import Path

from solarxl.hosts import log
from solarxl.hosts.findings import FAIL, NOTE, Finding, check
from solarxl.hosts.libreoffice import extension, install

_FIX = "Close LibreOffice and run: solarxl install"


def findings(profile: Path, needed: bool = True) -> Iterator[Finding]:
    """Someone who has Excel does not need the extension."""
    command = install.installed_command(profile)
    claim = f"The LibreOffice extension is in {profile}"
    yield check(command is not None, claim, _FIX, FAIL if needed else NOTE)
    if command is not None:
        yield check(command == extension.worker_command(), "The extension uses this Python", _FIX)
        yield check(install.is_current(profile), "Its wrappers and menu are up to date", _FIX)
        yield from log.findings(install.own_folder(profile))
