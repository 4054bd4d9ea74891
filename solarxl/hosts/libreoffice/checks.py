"""Check for the known causes of failure of the extension, and name the fix for each."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from solarxl.hosts import log
from solarxl.hosts.findings import FAIL, NOTE, Finding, check
from solarxl.hosts.libreoffice import install

_FIX = "Close LibreOffice and run: solarxl install"


def font() -> Finding:
    """Return a finding on whether the templates' font is installed.

    Calc sizes columns by the font that it finds. Its Windows and Mac editions bring Carlito.
    """
    family = "Calibri"
    if program := shutil.which("fc-match"):
        asked = [program, "--format=%{family}", family]
        family = subprocess.run(asked, capture_output=True, text=True, errors="replace").stdout
    return check(
        family.startswith(("Calibri", "Carlito")),
        "The templates' font, Calibri or Carlito, is installed",
        "Without it they are wider than a small screen, and print smaller: install Carlito "
        "(fonts-crosextra-carlito on Debian and Ubuntu).",
        NOTE,
    )


def findings(profile: Path, needed: bool = True) -> Iterator[Finding]:
    """Yield the findings about the extension in a profile.

    A missing extension is only a note if it is not ``needed``, as for someone who has Excel.
    """
    command = install.installed_command(profile)
    claim = f"The LibreOffice extension is in {profile}"
    yield check(command is not None, claim, _FIX, FAIL if needed else NOTE)
    if command is not None:
        yield check(command[0] == sys.executable, "The extension uses this Python", _FIX)
        yield check(install.is_current(profile), "Its wrappers and menu are up to date", _FIX)
        yield font()
        yield from log.findings(install.own_folder(profile))
