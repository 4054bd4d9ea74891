"""Find Excel on Windows, and drive it."""

import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from solarxl.errors import InputError


def registry(key: str, name: str = "") -> Any:
    """A value under the user's hive or else the machine's; None if absent, and off Windows."""
    if sys.platform == "win32":
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            try:
                with winreg.OpenKey(hive, key) as opened:
                    return winreg.QueryValueEx(opened, name)[0]
            except OSError:
                continue
    return None


def program() -> str | None:
    return registry(r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe")


@contextmanager
def running(addin: Path | None = None) -> Iterator[Any]:
    """A hidden Excel of our own. One started like this does not load XLSTART by itself."""
    import xlwings

    try:
        with xlwings.App(visible=False) as app:
            app.display_alerts = False
            if addin:
                app.api.Workbooks.Open(str(addin))
            yield app
    except AssertionError:
        raise
    except Exception as error:  # COM has no base class to catch off Windows
        raise InputError(f"Excel did not do as asked ({error}): close it and try again.") from error


def evaluate(formulas: Sequence[str], addin: Path) -> list[Any]:
    with running(addin) as app:
        cells = app.books.add().sheets[0].range((1, 1), (len(formulas), 1))
        cells.formula = [[f"={formula}"] for formula in formulas]
        app.calculate()
        return cells.options(ndim=1, err_to_str=True).value


def to_pdf(workbook: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder, running() as app:
        source, target = Path(folder, "book.xlsx"), Path(folder, "book.pdf")
        source.write_bytes(workbook)
        book = app.books.open(source, update_links=False)
        book.api.ExportAsFixedFormat(0, str(target))
        book.close()
        return target.read_bytes()
