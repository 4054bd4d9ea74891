"""Hand a folder to makensis, with the lists that setup.nsi reads."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from installer import HERE, BuildError, libraries, steps
from solarxl import __version__
from solarxl.templates import TEMPLATES

_LIST = "solarxl-files.txt"


def size(folder: Path) -> int:
    """Return the bytes of all the files in a folder."""
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def pack(folder: Path, output: Path, quick: bool) -> None:
    """Pack a folder into a setup. The output file is replaced only once the setup is complete."""
    output.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=output.parent) as name:
        scratch = Path(name).resolve()
        (scratch / _LIST).write_text("".join(_removals(folder)), "utf-16-le")
        (scratch / "files.nsh").write_text("".join(_extractions(folder)), "utf-8-sig")
        (scratch / "templates.nsh").write_text("".join(_shortcuts()), "utf-8-sig")
        (scratch / "terms.txt").write_text(libraries.terms(), "utf-8-sig", newline="\r\n")
        values = {
            "VERSION": __version__,
            "KILOBYTES": size(folder) // 1024,
            "SCRATCH": scratch,
            "LIST": _LIST,
            "REPORT": steps.REPORT,
            "QUICK": int(quick),
        }
        defines = (f"-D{key}={value}" for key, value in values.items())
        if subprocess.run(["makensis", "-V2", "-WX", *defines, HERE / "setup.nsi"]).returncode:
            raise BuildError("makensis failed, for the reason above.")
        (scratch / "solarxl-setup.exe").replace(output)


def _windows_path(path: Path) -> str:
    return "\\".join(path.parts)


def _folders(folder: Path) -> list[Path]:
    return [folder, *sorted(path for path in folder.rglob("*") if path.is_dir())]


def _removals(folder: Path) -> Iterator[str]:
    """Yield the lines that list what to uninstall: each file, then each folder after those in it.

    A folder's line ends in a backslash.
    """
    files = [path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file()]
    yield from (f"{_windows_path(path)}\n" for path in [*files, *map(Path, steps.MADE_LATER)])
    for each in reversed(_folders(folder)[1:]):
        yield f"{_windows_path(each.relative_to(folder))}\\\n"


def _extractions(folder: Path) -> Iterator[str]:
    """Yield the NSIS commands that unpack each folder's files."""
    for each in _folders(folder):
        yield f'Call StopIfCancelled\nSetOutPath "$Program\\{_windows_path(each.relative_to(folder))}"\n'
        yield from (f'File "{path}"\n' for path in sorted(each.iterdir()) if path.is_file())


def _shortcuts() -> Iterator[str]:
    """Yield the NSIS commands that add a Start menu shortcut for each template."""
    for name, about in TEMPLATES.items():
        tip = about.replace("$", "$$").replace('"', '$\\"')
        yield f'!insertmacro TemplateShortcut "{name}" "{tip[0].upper()}{tip[1:]}"\n'
