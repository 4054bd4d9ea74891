"""A reader of delimited text as people save it: gzipped or not, in any encoding, with any separator."""

import codecs
import csv
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from solarxl import limits
from solarxl.errors import InputError
from solarxl.notices import Notice

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATORS = "\t;|,"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*\n', re.IGNORECASE)
_SAMPLE_LINES = 200  # lines that show a file's separator and decimal mark
_AMBIGUOUS_NUMBER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL = re.compile(r"(?:\d{1,3}(?:[ .,]\d{3})*|\d+)([.,])\d+(?:[eE][+-]?\d+)?")


@dataclass(frozen=True)
class TextFile:
    """A decoded text file, with the separator of its columns.

    Text that was written from cells calls its lines rows or columns, in ``line_word``. Its numbers
    say nothing of the decimal mark in any text that was typed among them.
    """

    name: str
    text: str
    separator: str
    encoding_guessed: bool
    line_word: str = "line"
    known_decimal: str | None = None
    notices: tuple[Notice, ...] = ()  # of what the file holds besides this text

    def where(self, line: int) -> str:
        """Return the words for a line in a message, such as "line 4 of meter.csv"."""
        return f"{self.line_word} {line} of {self.name}"

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the line number and cells of each row that is not empty, without its trailing blanks."""
        lines = (line[0] for line in re.finditer(r".*\n|.+", self.text))  # with no copy of the text
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True)
        try:
            for row in reader:
                cells = list(map(str.strip, row))
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield reader.line_num, cells
        except csv.Error as error:
            raise InputError(
                f"Line {reader.line_num} of {self.name} is not a row of a table ({error}): "
                "check it for an unclosed quotation mark."
            ) from None

    @cached_property
    def decimal(self) -> str | None:
        """The decimal mark, or None if the file's numbers do not show it beyond doubt."""
        if self.known_decimal or self.line_word != "line":
            return self.known_decimal
        marks: set[str] = set()
        for count, (_, cells) in enumerate(islice(self.rows(), 5 * _SAMPLE_LINES)):
            if marks and count >= _SAMPLE_LINES:  # a log may start with a night of zeros
                break
            for cell in cells:
                body = cell.strip("+-%€$£ \u00a0")
                found = _DECIMAL.fullmatch(body)
                if found and body.count(found[1]) == 1 and not _AMBIGUOUS_NUMBER.fullmatch(body):
                    marks.add(found[1])
        return marks.pop() if len(marks) == 1 else None


def read(path: Path, encoding: str | None = None) -> TextFile:
    """Read, unpack and decode a file, and find its separator. Raise InputError if it is not text."""
    max_bytes = limits.TEXT_MB.most * limits.MEGABYTE
    try:
        if not path.is_file():
            raise InputError(f"The file {path} was not found: check its name and folder.")
        limits.TEXT_MB.check(path.stat().st_size / limits.MEGABYTE, path.name)
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(max_bytes + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"Cannot read {path} ({error}): get a fresh copy.") from None
    limits.TEXT_MB.check(len(data) / limits.MEGABYTE, f"{path.name}, unpacked,")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path.name} is a workbook or a zip file: unpack it, or save it as CSV.")
    text, guessed = _decode(data, encoding, path.name)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"{path.name} is not text: save it as CSV.")
    limits.TEXT_ROWS.check(text.count("\n"), path.name)
    if declared := _SEPARATOR_LINE.match(text):
        return TextFile(path.name, text[declared.end() - 1 :], declared[1], guessed)
    return TextFile(path.name, text, _find_separator(text), guessed)


def _decode(data: bytes, encoding: str | None, name: str) -> tuple[str, bool]:
    """Return the text, and whether its encoding was only a guess at Windows-1252."""
    head = data[:400]
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS if data.startswith(mark)), encoding)
    if encoding is None and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8"), False
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise InputError(f"{name} cannot be read as {encoding} ({error}).") from None
    return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace"), True


def _find_separator(text: str) -> str:
    """Return the first separator that is on nearly as many lines as the commonest one.

    The comma is tried last, because it may be a decimal mark.
    """
    unquoted = re.sub(r'"[^"]*"', "", text[:200_000])
    lines = [line for line in unquoted.split("\n") if line.strip()][:_SAMPLE_LINES]
    counts = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS}
    most = max(counts.values())
    return next((mark for mark in _SEPARATORS if counts[mark] > 0.8 * most), ",")
