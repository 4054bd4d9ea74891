"""The setup, its uninstaller and the Start menu run these steps: python -m solarxl_setup STEP

The setup shows what a step prints, and goes by its exit code.
"""

import shutil
import subprocess
import sys
import zipfile
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path

from solarxl.errors import CellError, InputError
from solarxl.files import write_whole

TEMPLATES = "templates.zip"  # zipped, so that no spreadsheet can save over a template
REPORT = "checks.txt"
RUNTIME = "Lib/site-packages/llvmlite.libs/msvcp140-*.dll"
MADE_LATER = (REPORT, "msvcp140.dll", "Lib/site-packages/win32com/gen_py/dicts.dat")

_PROGRAM = Path(sys.executable).parent
_AGAIN = "Where a fix names 'solarxl install' or pip, run solarxl-setup.exe again instead.\n"


def prepare() -> None:
    """Compile and try the new version, while the spreadsheets still use the old one.

    numba asks for the C++ runtime by its plain name. Windows may lack it, or have too old a one,
    but llvmlite, which is numba's other half, brings its own under a longer name.
    """
    from solarxl.hosts import warmup

    shutil.copy(next(_PROGRAM.glob(RUNTIME)), _PROGRAM / "msvcp140.dll")
    if isinstance(result := warmup.simulate(), CellError):
        raise InputError(f"A year does not simulate. {result.reason}")


def connect() -> None:
    """Point the spreadsheets at this Python, or else leave them as they were."""
    from solarxl.hosts.excel import addin

    path = addin.installed_path()
    before = path.read_bytes() if path.exists() else None
    addin.install()
    try:
        _connect_libreoffice()
    except Exception:
        if before is None:
            path.unlink()
        else:
            write_whole(path, before)
        raise


def _connect_libreoffice() -> None:
    """Install the extension in LibreOffice, and on failure try to restore the earlier one.

    If it never had solarxl and Excel is there, a failure does not stop the setup. The checks then
    report it.
    """
    from solarxl.hosts.excel import application
    from solarxl.hosts.libreoffice import install, office

    if office.program() is None:
        return
    profile = office.default_profile()
    before = install.installed_command(profile)
    try:
        install.install(profile)
    except (InputError, OSError):
        if before:
            with suppress(OSError):  # that Python is gone, and so had stopped working already
                again = [before[0], "-E", "-P", "-m", "solarxl", "install", "--host", "libreoffice"]
                subprocess.run(again, capture_output=True, env=office.environment())
        if before or not application.program():
            raise


def check() -> None:
    """Write doctor's findings to the report, and print a summary of them."""
    from solarxl.hosts.doctor import examine
    from solarxl.hosts.excel import application
    from solarxl.hosts.findings import FAIL
    from solarxl.hosts.libreoffice import install, office

    found = list(examine(None))
    (_PROGRAM / REPORT).write_text("\n".join([*map(str, found), "", _AGAIN]), "utf-8-sig")
    if faults := [finding.subject for finding in found if finding.status == FAIL]:
        raise InputError(f"{len(faults)} of {len(found)} checks failed. {faults[0][:150]}.")
    in_calc = office.program() and install.installed_command(office.default_profile())
    hosts = []
    if application.program():
        hosts.append("Excel")
    if in_calc:
        hosts.append("LibreOffice Calc")
    if hosts:
        print(f"It passed its checks in {' and '.join(hosts)}. Look for the solarxl menu there.")
    else:
        print("Neither Excel nor LibreOffice was found. Run this setup again once you have one.")


def doctor() -> None:
    """Run ``solarxl doctor`` in a window that stays open until the user presses Enter."""
    from solarxl.cli import main

    main(["doctor"])
    input(f"\n{_AGAIN}Press Enter to close this window.")


def disconnect() -> None:
    """Remove solarxl from LibreOffice and Excel."""
    from solarxl.hosts.excel import addin
    from solarxl.hosts.libreoffice import install, office

    install.uninstall(office.default_profile())
    addin.uninstall()


def new_copy(template: str, folder: Path) -> Path:
    """Copy a template into a folder under the first numbered name that is free, and return its
    path.
    """
    with zipfile.ZipFile(_PROGRAM / TEMPLATES) as archive:
        content = archive.read(f"{template}.xlsx")
    folder.mkdir(parents=True, exist_ok=True)
    paths = (folder / f"{template} {number}.xlsx" for number in count(1))
    path = next(path for path in paths if not path.exists())
    write_whole(path, content)
    return path


def new(template: str) -> None:
    """Open a new copy of a template in Documents. With no console, a failure is shown in a box."""
    import pywintypes
    import win32api
    import win32con
    from win32com.shell import shell, shellcon

    try:
        documents = shell.SHGetFolderPath(0, shellcon.CSIDL_PERSONAL, None, 0)
        path = new_copy(template, Path(documents, "solarxl"))
        win32api.ShellExecute(0, None, str(path), None, str(path.parent), win32con.SW_SHOWNORMAL)
    except (InputError, OSError) as error:
        advice = "Or start the spreadsheet, and choose New in its solarxl menu."
        win32api.MessageBox(0, f"{error}\n\n{advice}", "solarxl")
    except pywintypes.error:
        win32api.MessageBox(0, f"No spreadsheet opened {path}: open it from one.", "solarxl")


_STEPS: tuple[Callable[..., None], ...] = (prepare, connect, check, doctor, disconnect, new)


def run(name: str, *args: str) -> int:
    """Run the step with this name, print any failure, and return the exit code."""
    try:
        next(step for step in _STEPS if step.__name__ == name)(*args)
    except (InputError, OSError) as error:
        print(error)
    except Exception as error:  # the setup has room for a few lines, and none for a traceback
        print(f"{type(error).__name__}: {error}")
    else:
        return 0
    return 1


if __name__ == "__main__":
    if sys.stdout:
        sys.stdout.reconfigure(errors="replace")  # type: ignore[union-attr]
    sys.exit(run(*sys.argv[1:]))
