"""The rows of a table. A text file, a workbook and a range of cells all become delimited text."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from solarxl import limits, textfile
from solarxl.errors import InputError
from solarxl.notices import WARNING, kind
from solarxl.reading.text import join_words, quoted
from solarxl.textfile import TextFile

LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_UNREAD = kind(WARNING, "sheets_not_read", "A workbook has figures on sheets that are not read")


def of_file(path: Path) -> TextFile:
    """Read a text file, or the visible sheet of an .xlsx workbook that has the most rows."""
    if path.suffix.lower() not in (".xlsx", ".xlsm") or not zipfile.is_zipfile(path):
        return textfile.read(path)
    import openpyxl

    limits.WORKBOOK_MB.check(path.stat().st_size / limits.MEGABYTE, path.name)
    with zipfile.ZipFile(path) as package:
        unpacked = sum(part.file_size for part in package.infolist())
    limits.UNPACKED_MB.check(unpacked / limits.MEGABYTE, path.name)
    try:
        book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=True)
        sheets = {}
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # some programs state too small a size
                sheets[sheet.title] = of_cells(path.name, sheet.values)
                limits.TEXT_ROWS.check(sheets[sheet.title].text.count("\n"), path.name)
        return _fullest(sheets)
    except InputError:
        raise
    except Exception:  # openpyxl has no one class for a damaged file
        raise InputError(
            f"{path.name} is not a sound workbook: save it again, or as CSV."
        ) from None


def _fullest(sheets: dict[str, TextFile]) -> TextFile:
    """Return the sheet with the most rows, with a warning if others have rows of figures too."""
    title = max(sheets, key=lambda each: len(re.findall(r"\S.*", sheets[each].text)))
    file = sheets.pop(title)
    unread = [quoted(name) for name, each in sheets.items() if re.search(r"\d.*\t-?\d", each.text)]
    if not unread:
        return file
    notice = _UNREAD(
        f"Only the sheet {quoted(title)} of {file.name} is read, and not "
        f"{join_words([*unread[:3], 'others'] if unread[3:] else unread, 'or')}",
        advice="put all the rows that should count on one sheet.",
    )
    return replace(file, notices=(notice,))


def of_cells(
    name: str, rows: Iterable[Iterable[object]], line_word: str = "row", decimal: str | None = None
) -> TextFile:
    """Write rows of cells as text. ``line_word`` is what a message calls one of the rows."""
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(
        map(as_text, row) for row in rows
    )
    return TextFile(name, text.getvalue(), "\t", False, line_word, decimal)


def as_text(cell: object) -> str:
    """Write a cell so that it is read back as the same value."""
    if not isinstance(cell, float):
        return "" if cell is None else " ".join(str(cell).split())
    digits = repr(float(cell)).removesuffix(".0")
    return f"{digits}0" if LIKE_THOUSANDS.fullmatch(digits) else digits
