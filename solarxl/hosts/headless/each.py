"""Make one workbook for each row of a list."""

import csv
import io
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, islice
from pathlib import Path
from typing import NamedTuple, TypeAlias

from solarxl import limits, textfile
from solarxl.errors import InputError
from solarxl.evaluator.problems import few
from solarxl.files import refuse_overwrite, write_whole
from solarxl.hosts.headless.inputs import find_input, spare_key
from solarxl.hosts.headless.job import Form, WorkbookRun
from solarxl.notices import Notice
from solarxl.project.keys import SPELLINGS
from solarxl.reading.cells import Cell
from solarxl.reading.text import fold, is_note_heading, quoted
from solarxl.xlsx.book import OTHER_KEYS, Book

SUMMARY = "summary.csv"

# Runs the workbook, given the text for each input and the decimal mark.
Start: TypeAlias = Callable[[Mapping[str, str], str | None], WorkbookRun]

_TITLE_ROWS = 20
_LONGEST_NAME = 50  # characters
# In a Western text, letters outside ASCII seldom come three in a row, or as symbols inside a word.
# Nor do they come in the pairs that UTF-8 turns into.
_UTF8_TAILS = bytes(range(0x80, 0xC0)).decode("cp1252", "ignore")
_NOT_WESTERN = re.compile(
    rf"[^\x00-\x7f\s]{{3}}|[A-Za-z][£³¹¿¥¼¾¯±µ¶]|[£¥¯][a-z]|\ufffd|[ÂÃÄÅ][{_UTF8_TAILS}]"
)


class Row(NamedTuple):
    """This is one row of the list: the text for each input, and a ``fault`` if it is malformed."""

    line: int
    label: str
    typed: dict[str, str]
    fault: str = ""


class Listing(NamedTuple):
    """This is a list that has been read, with its decimal mark and any notice on its encoding."""

    path: Path
    rows: list[Row]
    decimal: str | None
    notice: str


class RowOutcome(NamedTuple):
    """This is what became of one row. ``file`` is empty if the row failed."""

    row: Row
    file: str
    results: Mapping[str, Cell]
    status: str
    notes: Sequence[Notice] = ()
    warnings: Sequence[str] = ()
    place: str = ""


def read(path: Path, book: Book, encoding: str | None) -> Listing:
    """Read a list whose headings are the workbook's input names, skipping any titles above them."""
    file = textfile.read(path, encoding)
    if file.encoding_guessed and (misread := _NOT_WESTERN.search(file.text)):
        line = file.text.count("\n", 0, misread.start()) + 1
        raise InputError(
            f"{path.name} is not all UTF-8, and line {line} does not read as Western European "
            "either: save it as CSV UTF-8, or give --encoding, such as cp1250."
        )
    lines = list(islice(file.rows(), limits.EACH_ROWS.most + _TITLE_ROWS + 1))
    names = book.names()
    known = {fold(name) for name in names}.union(SPELLINGS if OTHER_KEYS in names else ())
    known_per_line = [
        sum(fold(cell) in known or bool(book.reference(cell)) for cell in cells)
        for _, cells in lines[:_TITLE_ROWS]
    ]
    if not any(known_per_line):
        raise InputError(f"{path.name} has no row of headings: name the workbook's inputs in one.")
    (_, headings), *body = lines[known_per_line.index(max(known_per_line)) :]
    limits.EACH_ROWS.check(len(body), path.name)
    note_headings = {h for h in headings if is_note_heading(h) and h not in names}
    try:
        inputs = (h for h in headings if h and h not in note_headings)
        targets = [spare_key(book, h) or str(find_input(book, h)) for h in inputs]
    except InputError as error:
        raise InputError(f"{error} To pass over a column, start its heading with #.") from None
    if len(set(targets)) < len(targets):
        raise InputError(f"{path.name} has the same heading twice: keep one.")
    rows = [_row(line, headings, note_headings, cells) for line, cells in body if cells != headings]
    if not rows:
        raise InputError(f"{path.name} has headings but no rows: add one for each workbook.")
    notice = ""
    if file.encoding_guessed:
        notice = f"{path.name} is not UTF-8, and was read as Windows-1252."
    return Listing(path, rows, file.decimal, notice)


def _row(line: int, headings: list[str], notes: set[str], cells: list[str]) -> Row:
    """Return a line's cells by their headings, leaving out the columns of notes."""
    padded = cells + [""] * (len(headings) - len(cells))
    typed = {h: cell for h, cell in zip(headings, padded, strict=False) if h and h not in notes}
    label = next((cell for heading, cell in typed.items() if fold(heading) == "customer"), None)
    stray = [c for i, c in enumerate(cells) if c and (i >= len(headings) or not headings[i])]
    if label is None:
        label = next(iter(typed.values()), "")
    fault = ""
    if stray:
        fault = f"{quoted(stray[0])} has no heading: put quotes around a value with a comma."
    return Row(line, label, typed, fault)


def file_name(number: int, label: str, suffix: str) -> str:
    """Return a row's file name: its number, and then the words of its label.

    Only letters, their combining marks and digits are kept, so that no label can steer the path.
    """
    label, encoding = unicodedata.normalize("NFC", label), sys.getfilesystemencoding()
    letters: list[str] = []  # each with its marks
    for character in label.encode(encoding, "ignore").decode(encoding):
        category, in_word = unicodedata.category(character), letters[-1:] not in ([], ["-"])
        if character.isalnum():
            letters.append(character)
        elif in_word and category.startswith("M"):
            letters[-1] += character
        elif in_word and category != "Cf":  # a joiner is dropped, and does not split a word
            letters.append("-")
    ends = accumulate(map(len, letters))
    words = "".join(
        letter for letter, end in zip(letters, ends, strict=True) if end <= _LONGEST_NAME
    )
    return f"{number:03}-{words}".rstrip("-") + suffix


def run(
    source: Path, start: Start, listing: Listing, target: Path, form: Form
) -> Iterator[RowOutcome]:
    """Make the file for each row, and yield its outcome.

    A bad row gets a reason and no file, and the other rows go on.
    """
    try:
        target.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {target}: {error.strerror}.") from None
    refuse_overwrite(listing.path, target / SUMMARY, "choose another folder")
    for number, row in enumerate(listing.rows, 1):
        path = target / file_name(number, row.label, ".pdf" if form.pdf else source.suffix)
        try:
            if row.fault:
                raise InputError(row.fault)
            workbook_run = start(row.typed, listing.decimal)
            if problems := workbook_run.blocking(form):
                if workbook_run.broken_rules:
                    raise InputError(problems[0].reason)
                raise InputError(workbook_run.error or str(problems[0]))
            refuse_overwrite(source, path, "choose another folder")
            write_whole(path, workbook_run.render(form))
        except InputError as error:
            yield RowOutcome(row, "", {}, f"Error: {' '.join(str(error).split())}")
        else:
            status = " ".join(workbook_run.faults) or "OK"
            yield RowOutcome(
                row,
                path.name,
                workbook_run.results,
                status,
                workbook_run.notes,
                workbook_run.warnings,
                workbook_run.place,
            )


def remarks(outcomes: Sequence[RowOutcome], notes_only: bool = False) -> list[str]:
    """Return each distinct note and warning once, with the lines of the list that it is about."""
    lines: dict[str, list[str]] = {}
    for outcome in outcomes:
        messages = [f"Note: {note}" for note in outcome.notes]
        if not notes_only:
            messages += [f"Warning: {warning}" for warning in outcome.warnings]
        for words in messages:
            lines.setdefault(words, []).append(str(outcome.row.line))
    return [f"{words} (line {few(numbers)})" for words, numbers in lines.items()]


def summary(outcomes: list[RowOutcome]) -> bytes:
    """Return the outcomes as a CSV file.

    Text that a spreadsheet would take for a formula gets an apostrophe before it.
    """

    def safe(cell: Cell) -> Cell:
        return f"'{cell}" if type(cell) is str and cell.startswith(tuple("=+-@\t\r")) else cell

    names = list(dict.fromkeys(name for outcome in outcomes for name in outcome.results))
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(["line", "name", "file", "status", *names])
    for row, file, results, status, *_ in outcomes:
        writer.writerow(map(safe, [row.line, row.label, file, status, *map(results.get, names)]))
    return buffer.getvalue().encode("utf-8-sig")
