"""Find Excel on Windows, and drive it."""

import os
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from solarxl.errors import InputError

_PDF = 0  # xlTypePDF


def registry(key: str, name: str = "") -> Any:
    """Return a registry value of the user or else of the machine.

    The result is None if the value is absent, and on any system but Windows.
    """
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
    """Return the path of excel.exe, or None if Excel is not installed."""
    return registry(r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe")


def profile() -> Path:
    """Return the folder in which Excel keeps this user's files."""
    return Path(os.environ["APPDATA"], "Microsoft", "Excel")


@contextmanager
def opened(workbook: bytes, addin: Path | None = None) -> Iterator[tuple[Any, Path]]:
    """Open a workbook in a new, hidden Excel, and yield it with a scratch folder. No other Excel is
    touched.

    An Excel that is started like this does not load XLSTART by itself.
    """
    import pywintypes
    from win32com.client import DispatchEx

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source = Path(folder, "book.xlsx")
        source.write_bytes(workbook)
        try:
            excel = DispatchEx("Excel.Application")
            try:
                excel.DisplayAlerts = False
                if addin:
                    excel.Workbooks.Open(str(addin))
                yield excel.Workbooks.Open(str(source), 0), Path(folder)  # 0: update no links
            finally:
                excel.Quit()
        except pywintypes.com_error as error:
            raise InputError(
                f"Excel did not do as asked ({error}): close it and try again."
            ) from error


def edited(workbook: bytes, changes: Mapping[str, float | str], addin: Path) -> bytes:
    """Return the workbook as Excel saves it after values are put in its named cells.

    Like a user, it does not ask for a recalculation.
    """
    with opened(workbook, addin) as (book, folder):
        for name, value in changes.items():
            book.Names(name).RefersToRange.Value = value
        book.SaveCopyAs(str(target := folder / "copy.xlsx"))
        return target.read_bytes()


def to_pdf(workbook: bytes) -> bytes:
    """Return the workbook as Excel prints it to a PDF."""
    with opened(workbook) as (book, folder):
        book.ExportAsFixedFormat(_PDF, str(target := folder / "book.pdf"))
        return target.read_bytes()
