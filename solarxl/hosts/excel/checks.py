"""Check for the known causes of failure of an xlwings add-in, and name the fix for each."""

import importlib
from collections.abc import Iterator
from pathlib import Path

from solarxl.hosts import log
from solarxl.hosts.excel import addin, application, vba
from solarxl.hosts.findings import NOTE, Finding, check

_OFFICE = r"Microsoft\Office\16.0"
_DEFENDER = r"Microsoft\Windows Defender"

# Microsoft Defender's "attack surface reduction" rules that stop the add-in.
_DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "start programs",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "call Windows from macros",
}
_BLOCKING_MODES = ("1", "6")  # block, and block with a warning; 2 only records
_ALTERNATIVES = "'solarxl calc' and LibreOffice work without."


def findings() -> Iterator[Finding]:
    """Yield the findings about the programs, the security policies and the log."""
    yield from _program_findings()
    yield from _policy_findings()
    yield from _stock_import_findings()
    yield from log.findings(application.profile())


def _program_findings() -> Iterator[Finding]:
    python, path = addin.this_python(), addin.installed_path()
    yield check(
        "WindowsApps" not in (application.program() or ""),
        "Excel is the desktop edition",
        "The Microsoft Store edition cannot start Python: install Office from office.com.",
    )
    yield check(
        not addin.is_store_python(), "Python is not the Microsoft Store edition", addin.STORE_ADVICE
    )
    yield check(
        _has_pywin32(), "pywin32 loads", "Run: python -m pip install --force-reinstall pywin32"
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
        "onedrive" not in python.program.lower(),
        "Python is outside OneDrive",
        "OneDrive may take its files offline: install solarxl in a local folder.",
        NOTE,
    )


def _has_pywin32() -> bool:
    try:
        importlib.import_module("pythoncom")
    except ImportError:
        return False
    return True


def _policy_findings() -> Iterator[Finding]:
    yield check(
        not (
            _security("DisableAllAddins")
            or _security("AllLocationsDisabled", r"\Trusted Locations")
            or _setting(rf"{_OFFICE}\Common", "VBAOff")
        ),
        "Excel allows VBA add-ins from its own start folder",
        "Under File > Options > Trust Center, allow add-ins and trusted locations, or ask your "
        f"administrator; {_ALTERNATIVES}",
    )
    yield check(
        not _security("RequireAddinSig"),
        "Excel allows add-ins that are not signed",
        "Ours is built on this machine, and has no signature. Under File > Options > Trust Center > "
        f"Add-ins, untick the rule on signed add-ins, or ask your administrator; {_ALTERNATIVES}",
    )
    for rule, action in _DEFENDER_RULES.items():
        yield check(
            _defender_mode(rule) not in _BLOCKING_MODES,
            f"Microsoft Defender lets Office {action}",
            f"Ask your administrator to exempt solarxl from the attack surface reduction rule "
            f"{rule}; {_ALTERNATIVES}",
        )


def _stock_import_findings() -> Iterator[Finding]:
    """Yield the findings about what only the stock xlwings import needs."""
    yield check(
        not application.registry(r"Software\Policies\Microsoft\Windows\System", "DisableCMD"),
        "cmd.exe is allowed",
        "A policy blocks it. Our add-in does not use it, but the stock xlwings import will not work.",
        NOTE,
    )
    yield check(
        bool(_security("AccessVBOM")),
        "Access to the VBA project is trusted",
        "Our add-in does not need it; without it the stock xlwings import fails with error 440 or 1004.",
        NOTE,
    )


def _setting(key: str, name: str) -> object:
    """Return a setting from the registry, where a policy outranks the user's own choice."""
    policy = application.registry(rf"Software\Policies\{key}", name)
    return application.registry(rf"Software\{key}", name) if policy is None else policy


def _security(name: str, below: str = "") -> object:
    """Return one of Excel's security settings, from the subkey ``below`` if that is given."""
    return _setting(rf"{_OFFICE}\Excel\Security{below}", name)


def _defender_mode(rule: str) -> str:
    """Return the mode of a Defender rule. Intune sets all rules in one text: id=mode|id=mode."""
    listed = str(_setting(rf"{_DEFENDER}\Policy Manager", "ASRRules") or "").lower()
    modes = {name.strip(): mode for name, _, mode in (e.partition("=") for e in listed.split("|"))}
    single_setting = _setting(rf"{_DEFENDER}\Windows Defender Exploit Guard\ASR\Rules", rule)
    return modes.get(rule, str(single_setting)).strip()
