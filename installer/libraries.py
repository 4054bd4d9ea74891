"""Unpack wheels beside the setup's Python, without what solarxl never uses."""

import re
import zipfile
from pathlib import Path

from installer import HERE, ROOT, BuildError, steps

SITE = Path("Lib/site-packages")

_LICENCE = re.compile(r"(.*/)?(licenses/.*|(licen[cs]e|copying|notice)[^/]*(?<!\.py))", re.I)
_LEFT_OUT = re.compile(
    r"""(.*/)?(tests?|[Dd]emos)/.*
    | .*\.(h|hpp|c|cpp|pxd|pxi|pyx|pyi|lib|a|chm|pth|whl)  # headers, sources and pip's hooks
    | .*\.data/(scripts|headers)/.*
    | (pythonwin|adodbapi|isapi)/.*  # pywin32's editor and servers
    | xlwings/(pro/.*|xlwingslib.*)  # not under xlwings' open licence
    | pvlib/data/(LinkeTurbidities\.h5|(sam|adr)-library-.*)
    """,
    re.VERBOSE,
)


def is_left_out(name: str) -> bool:
    """Return whether a file of a wheel is left out of the setup."""
    return bool(_LEFT_OUT.fullmatch(name)) and not name.partition("/")[0].endswith(".dist-info")


def unpack(wheel: Path, folder: Path) -> None:
    """Unpack a wheel into site-packages.

    Its data files, such as xlwings' DLLs, go beside python.exe, and so do pywin32's DLLs.
    """
    with zipfile.ZipFile(wheel) as archive:
        for member in archive.infolist():
            if member.is_dir() or is_left_out(member.filename):
                continue
            name, beside = re.subn(r"^([^/]+\.data/data|pywin32_system32)/", "", member.filename)
            member.filename = re.sub(r"^[^/]+\.data/(pure|plat)lib/", "", name)
            archive.extract(member, folder if beside else folder / SITE)


def settle(folder: Path) -> None:
    """Check that the C++ runtime is there, and make the folder for pywin32's generated code."""
    if not any(folder.glob(steps.RUNTIME)):
        raise BuildError(f"No wheel brings {steps.RUNTIME}, without which numba may not load.")
    generated = folder / SITE / "win32com/gen_py"  # or pywin32 makes one among the temporary files
    generated.mkdir()
    (generated / "__init__.py").touch()


def licences(folder: Path, python: str) -> str:
    """Return the terms, followed by the licence of each part as its makers ship it."""
    parts = {python: [folder / "LICENSE.txt"]}
    for about in sorted((folder / SITE).glob("*.dist-info")):
        files = [path for path in sorted(about.rglob("*")) if path.is_file()]
        found = [path for path in files if _LICENCE.fullmatch(path.relative_to(about).as_posix())]
        if not found:
            raise BuildError(f"{about.stem} comes with no licence.")
        parts[about.stem] = found
    texts = [terms()]
    for title, files in parts.items():
        texts += [f"{'=' * 80}\n{title}\n", *(f.read_text("utf-8", "replace") for f in files)]
    return "\n".join(texts)


def terms() -> str:
    """Return the text that the user must accept, unwrapped, since the setup's window wraps it."""
    licence = re.sub(r"(?<=\S)\n(?=\S)", " ", (ROOT / "LICENSE").read_text("utf-8"))
    return (HERE / "terms.txt").read_text("utf-8") + "\n" + licence
