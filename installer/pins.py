"""Fetch the pinned downloads. ``python -m installer.pins`` pins the libraries' newest versions."""

import hashlib
import re
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Sequence
from email import message_from_bytes
from email.message import Message
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer import HERE, ROOT, BuildError

LIBRARIES, PYTHON = HERE / "libraries.txt", HERE / "python.txt"
FOR_WINDOWS = ("--only-binary=:all:", "--platform=win_amd64", "--python-version=3.11")

_WINDOWS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
    "python_version": "3.11",
    "python_full_version": "3.11.9",
    "extra": "",
}
_HEADING = "# Wheels for Python 3.11 on 64-bit Windows. Written by: python -m installer.pins\n"


def pip(*args: str | Path) -> None:
    """Run pip, and raise BuildError if it fails."""
    command = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *args]
    if subprocess.run(command).returncode:
        raise BuildError(f"pip {args[0]} failed, for the reason above.")


def digest(path: Path) -> str:
    """Return a file's SHA-256 hash."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def fetch(pins: Path, folder: Path, *options: str) -> list[Path]:
    """Return the files that have the pinned hashes, downloading them unless the folder has them
    all.
    """
    wanted = re.findall(r"sha256:(\w+)", pins.read_text())
    folder.mkdir(parents=True, exist_ok=True)

    def held() -> list[Path]:
        found = {digest(path): path for path in folder.iterdir() if path.is_file()}
        return [found[each] for each in wanted if each in found]

    if len(files := held()) < len(wanted):
        pip("download", "--no-deps", "--require-hashes", "-r", pins, "-d", folder, *options)
        files = held()
    return files


def metadata(wheel: Path) -> Message:
    """Return a wheel's METADATA."""
    with zipfile.ZipFile(wheel) as archive:
        names = (n for n in archive.namelist() if re.fullmatch(r"[^/]+\.dist-info/METADATA", n))
        return message_from_bytes(archive.read(next(names)))


def unmet(wheels: Sequence[Path]) -> list[str]:
    """Return the requirements of solarxl and the wheels on Windows that no wheel meets.

    pip cannot tell, because it sees only the requirements for Linux.
    """
    described = [metadata(wheel) for wheel in wheels]
    versions = {canonicalize_name(each["Name"]): each["Version"] for each in described}
    solarxl_needs = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"][
        "dependencies"
    ]
    wheel_needs = [need for each in described for need in each.get_all("Requires-Dist", [])]

    def is_unmet(need: Requirement) -> bool:
        if need.marker and not need.marker.evaluate(_WINDOWS):
            return False
        version = versions.get(canonicalize_name(need.name))
        return version is None or not need.specifier.contains(version, prereleases=True)

    needs = filter(is_unmet, map(Requirement, [*solarxl_needs, *wheel_needs]))
    return sorted({f"{need.name}{need.specifier}" for need in needs})


def _pin_line(wheel: Path) -> str:
    about = metadata(wheel)
    return f"{canonicalize_name(about['Name'])}=={about['Version']} --hash=sha256:{digest(wheel)}\n"


def renew() -> None:
    """Pin the newest version of each library that solarxl needs on Windows."""
    needs: list[str] = []
    wheels: list[Path] = []
    with tempfile.TemporaryDirectory() as scratch:
        while more := unmet(wheels):
            needs += more
            folder = Path(scratch, str(len(needs)))
            pip("download", "-d", folder, *FOR_WINDOWS, *needs)
            wheels = list(folder.iterdir())
        LIBRARIES.write_text(_HEADING + "".join(sorted(map(_pin_line, wheels))))


if __name__ == "__main__":
    renew()
