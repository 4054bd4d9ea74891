"""Keep a log of a spreadsheet's failures to reach Python, in that spreadsheet's profile."""

import locale
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from solarxl.hosts.findings import NOTE, Finding

FILE_NAME = "solarxl.log"

_LINES_SHOWN = 12


def append(folder: Path, text: str) -> None:
    """Add text to the log, unless the log cannot be written."""
    with suppress(OSError), (folder / FILE_NAME).open("a", encoding="utf-8") as file:
        file.write(text)


def findings(folder: Path) -> Iterator[Finding]:
    """Yield the end of the log, if any. It is only a note, since what failed then may work now."""
    path = folder / FILE_NAME
    lines = path.read_bytes().strip().splitlines() if path.exists() else []
    if lines:
        ending = "\n".join(map(_decoded, lines[-_LINES_SHOWN:]))
        yield Finding(NOTE, f"There were failures since 'solarxl install'. {path} ends:", ending)


def _decoded(line: bytes) -> str:
    """Decode a line as UTF-8, or else in Windows' code page, which VBA writes."""
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode(locale.getencoding(), "replace")
