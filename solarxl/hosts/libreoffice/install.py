"""Add solarxl to a LibreOffice profile, and take it out again.

Calc looks for plain function names in the Standard Basic library alone, so the wrappers go there,
beside the user's own modules.
"""

import json
import shutil
import tempfile
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

from solarxl.errors import InputError
from solarxl.files import write_whole
from solarxl.hosts import leftovers
from solarxl.hosts.libreoffice import extension, office

_MODULE = "solarxl"
_SETUP = "solarxl_setup"
_LIBRARY = "{http://openoffice.org/2000/library}"


def install(profile: Path) -> None:
    """Install the extension and the Basic wrappers in a profile."""
    _run_setup(profile, extension.package())
    _set_module(profile, _MODULE, extension.basic_module())
    leftovers.remove(own_folder(profile))


def uninstall(profile: Path) -> bool:
    """Remove solarxl from a profile. Return False if there was nothing to remove."""
    if not _module_file(profile, _MODULE).exists() and installed_command(profile) is None:
        return False
    if office.program():  # a profile outlives its LibreOffice
        _run_setup(profile, None)
    _set_module(profile, _MODULE, None)
    for copy in list(profile.glob("user/**/*.tmp_/solarxl.oxt")):  # LibreOffice leaves these
        shutil.rmtree(copy.parent)
        copy.parent.with_suffix(".tmp").unlink(missing_ok=True)
    for name in (_MODULE, _SETUP):  # and these, as backups for its safe mode
        (profile / "user/pack/basic/Standard" / f"{name}.pack").unlink(missing_ok=True)
    leftovers.remove(own_folder(profile))
    return True


def own_folder(profile: Path) -> Path:
    """Return the folder where the extension keeps its log and its help page."""
    return profile / "user"


def installed_command(profile: Path) -> list[str] | None:
    """Return the worker command of the extension in a profile, or None if it is not installed."""
    path = _command_file(profile)
    return json.loads(path.read_bytes()) if path else None


def is_current(profile: Path) -> bool:
    """Return whether the wrappers and the extension hold exactly the code that would be built now."""
    wrappers, command = _module_file(profile, _MODULE), _command_file(profile)
    if not (wrappers.exists() and command):
        return False
    places = {command.parents[1] / place: code for place, code in extension.code().items()}
    basic = etree.parse(wrappers).getroot().text or ""
    return basic.split() == extension.basic_module().split() and all(
        path.exists() and path.read_bytes() == code for path, code in places.items()
    )


def _command_file(profile: Path) -> Path | None:
    """Return the file with the worker command, in the newest copy of the extension."""
    copies = (profile / "user/uno_packages").rglob(extension.COMMAND_FILE)
    return max(copies, key=lambda path: path.stat().st_mtime, default=None)


def _run_setup(profile: Path, package: bytes | None) -> None:
    """Run a macro in LibreOffice that installs the package or, given None, removes the extension."""
    if office.is_running(profile):
        raise InputError("LibreOffice is running: close all its windows and try again.")
    index = _module_file(profile, _SETUP).with_name("script.xlb")
    if not index.exists():
        office.run(profile, "--terminate_after_init")
    if not index.exists():
        raise InputError(f"LibreOffice made no profile in {profile}: start it once and try again.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if package:
            (folder / "solarxl.oxt").write_bytes(package)
        _set_module(profile, _SETUP, extension.source("setup.bas"))
        try:
            macro = f"macro:///Standard.{_SETUP}.Main"
            office.run(profile, macro, env={"SOLARXL_SETUP": folder.as_uri()})
        finally:
            _set_module(profile, _SETUP, None)
        report = folder / "outcome"
        outcome = report.read_text(errors="replace").strip() if report.exists() else "no answer"
    if outcome != "done":
        raise InputError(
            f"LibreOffice did not take the change ({' '.join(outcome.split())}): check that it may "
            "run macros and has Python support (on Debian and Ubuntu, the package python3-uno)."
        )


def _module_file(profile: Path, name: str) -> Path:
    return profile / "user/basic/Standard" / f"{name}.xba"


def _set_module(profile: Path, name: str, code: str | None) -> None:
    """Write a module of the Standard library or, given no code, remove it."""
    path = _module_file(profile, name)
    index = etree.parse(path.with_name("script.xlb"))
    library = index.getroot()
    for element in library.findall(f"{_LIBRARY}element"):
        if element.get(f"{_LIBRARY}name") == name:
            library.remove(element)
    if code is not None:
        etree.SubElement(library, f"{_LIBRARY}element", {f"{_LIBRARY}name": name})
        module = (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            '<script:module xmlns:script="http://openoffice.org/2000/script" '
            f'script:name="{name}" script:language="StarBasic">{escape(code)}</script:module>'
        )
        write_whole(path, module.encode())
    listing = etree.tostring(index, xml_declaration=True, encoding="UTF-8")
    write_whole(path.with_name("script.xlb"), listing)
    if code is None:
        path.unlink(missing_ok=True)
