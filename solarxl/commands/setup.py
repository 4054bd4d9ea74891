"""These are the commands ``solarxl install``, ``uninstall`` and ``doctor``."""

import sys
from argparse import Namespace
from pathlib import Path

from solarxl.commands import Declare
from solarxl.errors import CellError, InputError
from solarxl.files import write_whole


def declare(command: Declare) -> None:
    """Add the commands install, uninstall and doctor."""
    adding = command(
        "install", install, "add the functions to Excel and LibreOffice, or upgrade them"
    )
    adding.add_argument(
        "--output", type=Path, metavar="FILE", help="only build the Excel add-in, here"
    )
    adding.add_argument(
        "--python", metavar="EXE", help="with --output: the pythonw.exe that it will use"
    )
    removing = command("uninstall", uninstall, "take the functions out again")
    checking = command("doctor", doctor, "check the installation, and name the fix for each fault")
    for each in (adding, removing):
        each.add_argument("--host", choices=["excel", "libreoffice"], help="only this one")
    for each in (adding, removing, checking):
        each.add_argument("--profile", type=Path, metavar="DIR", help="another LibreOffice profile")


def _hosts(options: Namespace) -> tuple[bool, Path | None]:
    """Return whether to act on Excel, and the LibreOffice profile to act on, if any."""
    from solarxl.hosts.libreoffice import office

    wanted = options.host or ("libreoffice" if options.profile else None)
    excel = sys.platform == "win32" and wanted != "libreoffice"
    libreoffice = office.program() is not None and wanted != "excel"
    if not (excel or libreoffice):
        raise InputError(
            "There is no spreadsheet to set up: solarxl works in Excel for Windows and in LibreOffice. "
            "Elsewhere, use 'solarxl calc'; --output FILE builds the Excel add-in on any system."
        )
    return excel, (options.profile or office.default_profile()) if libreoffice else None


def install(options: Namespace) -> int:
    """Add the functions to each spreadsheet, or only build the Excel add-in."""
    from solarxl.hosts import warmup
    from solarxl.hosts.excel import addin
    from solarxl.hosts.libreoffice import checks
    from solarxl.hosts.libreoffice import install as libreoffice

    if options.output:
        python = addin.other_python(options.python) if options.python else addin.this_python()
        write_whole(options.output, addin.build(python))
        print(f"Built {options.output}, for {python.program}")
        return 0
    if options.python:
        raise InputError("--python goes with --output: an installed add-in uses this Python.")
    excel, profile = _hosts(options)
    if excel:
        print(f"Excel: installed {addin.install()}")
    if profile:
        libreoffice.install(profile)
        print(f"LibreOffice: installed in {profile}")
        if (font := checks.font()).fix:
            print(font)
    print("Compiling the simulation, so that the first formula need not wait.", flush=True)
    if isinstance(result := warmup.simulate(), CellError):
        raise InputError(f"A year does not simulate: run 'solarxl doctor'. {result.reason}")
    return 0


def uninstall(options: Namespace) -> int:
    """Remove the functions from each spreadsheet."""
    from solarxl.hosts.excel import addin
    from solarxl.hosts.libreoffice import install as libreoffice

    excel, profile = _hosts(options)
    if excel:
        print("Excel:", "removed" if addin.uninstall() else "it was not installed")
    if profile:
        print(
            "LibreOffice:", "removed" if libreoffice.uninstall(profile) else "it was not installed"
        )
    return 0


def doctor(options: Namespace) -> int:
    """Print the findings about the installation, and return 1 if any check fails."""
    from solarxl.hosts.doctor import examine
    from solarxl.hosts.findings import FAIL

    failed = False
    for finding in examine(options.profile):
        print(finding, flush=True)
        failed |= finding.status == FAIL
    return int(failed)
