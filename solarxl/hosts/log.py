"""The log of a spreadsheet's failures to reach Python, in a folder of that spreadsheet's profile."""

import locale
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from solarxl.hosts.findings import NOTE, Finding

FILE_NAME = "solarxl.log"

_LINES_SHOWN = 12


def append(folder: Path, text: str) -> None:
    with suppress(OSError), (folder / FILE_NAME).open("a", encoding="utf-8") as file:
        file.write(text)


def findings(folder: Path) -> Iterator[Finding]:
    """A note, not a fault: what failed then may work now."""
    path = folder / FILE_NAME
    lines = path.read_bytes().strip().splitlines() if path.exists() else []
    if lines:
        ending = "\n".join(map(_decoded, lines[-_LINES_SHOWN:]))
        yield Finding(NOTE, f"There were failures since 'solarxl install'. {path} ends:", ending)


def _decoded(line: bytes) -> str:
    """VBA writes in Windows' code page."""
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode(locale.getencoding(), "replace")
