"""Find LibreOffice and its user profile, and run it."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

import psutil

from solarxl.errors import InputError

_TIME_LIMIT = 180  # seconds


def program() -> Path | None:
    """Return the soffice program from the PATH or its usual place, or None if it is not found."""
    if found := shutil.which("soffice") or shutil.which("libreoffice"):
        return Path(found)
    places = [Path("/Applications/LibreOffice.app/Contents/MacOS/soffice")]
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if variable in os.environ:
            places.append(Path(os.environ[variable], "LibreOffice/program/soffice.exe"))
    return next((place for place in places if place.exists()), None)


def default_profile() -> Path:
    """Return the folder of the user's usual LibreOffice profile."""
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice/4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice/4")


def profile_option(profile: Path) -> str:
    """Return the command-line option that makes LibreOffice use a profile."""
    return f"-env:UserInstallation={profile.resolve().as_uri()}"


def is_running(profile: Path) -> bool:
    """Return whether LibreOffice is running on a profile.

    A crash leaves the lock file behind, so this looks for the process as well.
    """
    if not (profile / ".lock").exists():
        return False
    for process in psutil.process_iter(["name", "cmdline"]):
        words = process.info["cmdline"]
        if words and (process.info["name"] or "").startswith("soffice"):
            chosen = [word for word in words if word.startswith("-env:UserInstallation=")]
            if profile_option(profile) in (chosen or [profile_option(default_profile())]):
                return True
    return False


def _has_other_python(folder: Path) -> bool:
    """Return whether a folder holds a Python other than the system's and LibreOffice's own."""
    allowed = [Path(name) for name in os.defpath.split(os.pathsep)]
    if soffice := program():
        allowed.append(soffice.resolve().parent)
    signs = [folder.parent / "pyvenv.cfg", folder / "python3", folder / "python.exe"]
    try:
        return any(map(Path.exists, signs)) and folder.resolve() not in map(Path.resolve, allowed)
    except OSError:  # a folder that we may not read
        return False


def environment() -> dict[str, str]:
    """Return our environment variables, without those that lead to another Python.

    LibreOffice's Python takes the first python3 on the PATH for itself, and then cannot find uno.
    """
    folders = os.environ.get("PATH", os.defpath).split(os.pathsep)
    path = os.pathsep.join(folder for folder in folders if not _has_other_python(Path(folder)))
    kept = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    return {**kept, "PATH": path}


def run(profile: Path, *args: str, env: Mapping[str, str] | None = None) -> None:
    """Run LibreOffice with no window until it ends. Raise InputError if it takes too long."""
    soffice = program()
    if soffice is None:
        raise InputError("LibreOffice was not found: install it, or put soffice on the PATH.")
    command = [str(soffice), profile_option(profile), "--headless", "--norestore", *args]
    quiet = subprocess.DEVNULL
    with psutil.Popen(
        command, stdin=quiet, stdout=quiet, stderr=quiet, env={**environment(), **(env or {})}
    ) as process:
        try:
            process.wait(_TIME_LIMIT)
        except psutil.TimeoutExpired:
            for member in [*process.children(recursive=True), process]:
                member.kill()
            raise InputError(
                f"LibreOffice did not finish in {_TIME_LIMIT} s: close it and try again."
            ) from None


def convert(workbook: bytes, extension: str, profile: Path) -> bytes:
    """Return an .xlsx file as LibreOffice saves it in another format."""
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "book.xlsx"), Path(folder, "out", f"book.{extension}")
        source.write_bytes(workbook)
        run(profile, "--convert-to", extension, "--outdir", str(target.parent), str(source))
        if not target.exists():
            raise InputError(
                "LibreOffice could not open the workbook: check that Calc is installed."
            )
        return target.read_bytes()
