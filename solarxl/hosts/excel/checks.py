"""The known causes of failure of an xlwings add-in, each with its fix."""

import importlib.util
from collections.abc import Iterator
from pathlib import Path

from solarxl.hosts.excel import addin, application, vba
from solarxl.hosts.findings import NOTE, Finding, check

_SECURITY = r"Microsoft\Office\16.0\Excel\Security"


def _setting(name: str, below: str = "") -> object:
    """An Excel security setting; a policy outranks the user's own."""
    policy = application.registry(rf"Software\Policies\{_SECURITY}{below}", name)
    return application.registry(rf"Software\{_SECURITY}{below}", name) if policy is None else policy


def findings(excel: str) -> Iterator[Finding]:
    python, path = addin.this_python(), addin.installed_path()
    yield check(
        "WindowsApps" not in excel,
        "Excel is the desktop edition",
        "The Microsoft Store edition cannot start Python: install Office from office.com.",
    )
    yield check(
        "WindowsApps" not in python.program + python.dll_folder,
        "Python is not the Microsoft Store edition",
        "That edition's files are hidden from Excel: install Python from python.org.",
    )
    yield check(
        importlib.util.find_spec("pythoncom") is not None,
        "pywin32 is installed",
        "Run: python -m pip install --force-reinstall pywin32",
    )
    yield check(
        all(Path(python.dll_folder, dll).exists() for dll in vba.dll_names()),
        "xlwings' DLLs are there, and of its version",
        "Run 'python -m pip install --force-reinstall xlwings', then 'solarxl install'.",
    )
    yield check(path.exists(), f"The add-in is at {path}", "Run: solarxl install")
    if path.exists():
        yield check(
            addin.is_current(path, python),
            "The add-in matches this Python, xlwings and solarxl",
            "Its wrappers are stale: close Excel and run 'solarxl install'.",
        )
    yield check(
        not (
            _setting("DisableAllAddins") or _setting("AllLocationsDisabled", r"\Trusted Locations")
        ),
        "Excel allows add-ins from its own start folder",
        "Under File > Options > Trust Center, allow add-ins and trusted locations, or ask your "
        "administrator; 'solarxl calc' works without.",
    )
    yield check(
        "onedrive" not in python.program.lower(),
        "Python is outside OneDrive",
        "OneDrive may take its files offline: install solarxl in a local folder.",
        NOTE,
    )
    yield check(
        not application.registry(r"Software\Policies\Microsoft\Windows\System", "DisableCMD"),
        "cmd.exe is allowed",
        "A policy blocks it. Our add-in does not use it, but the stock xlwings import will not work.",
        NOTE,
    )
    yield check(
        bool(_setting("AccessVBOM")),
        "Access to the VBA project is trusted",
        "Our add-in does not need it; without it the stock xlwings import fails with error 440 or 1004.",
        NOTE,
    )
