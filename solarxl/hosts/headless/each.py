"""One workbook for each row of a list."""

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
from solarxl.project.keys import SPELLINGS
from solarxl.reading.cells import Cell
from solarxl.reading.text import fold, is_note_heading, quoted
from solarxl.xlsx.book import OTHER_KEYS, Book

SUMMARY = "summary.csv"

Start: TypeAlias = Callable[
    [Mapping[str, str], str | None], WorkbookRun
]  # from values and a decimal mark

_TITLE_ROWS = 20
_LONGEST_NAME = 50  # characters
# In a Western text, letters outside ASCII seldom come three in a row, or as symbols inside a word.
# Nor do they come in the pairs that UTF-8 turns into.
_UTF8_TAILS = bytes(range(0x80, 0xC0)).decode("cp1252", "ignore")
_NOT_WESTERN = re.compile(
    rf"[^\x00-\x7f\s]{{3}}|[A-Za-z][£³¹¿¥¼¾¯±µ¶]|[£¥¯][a-z]|\ufffd|[ÂÃÄÅ][{_UTF8_TAILS}]"
)


class Row(NamedTuple):
    line: int
    label: str
    typed: dict[str, str]
    fault: str = ""


class Listing(NamedTuple):
    path: Path
    rows: list[Row]
    decimal: str | None
    notice: str


class RowOutcome(NamedTuple):
    row: Row
    file: str
    results: Mapping[str, Cell]
    status: str
    told: Sequence[str] = ()
    place: str = ""


def read(path: Path, book: Book, encoding: str | None) -> Listing:
    """The headings are the workbook's input names; titles above them are passed over."""
    file = textfile.read(path, encoding)
    if file.encoding_guessed and (odd := _NOT_WESTERN.search(file.text)):
        line = file.text.count("\n", 0, odd.start()) + 1
        raise InputError(
            f"{path.name} is not all UTF-8, and line {line} does not read as Western European "
            "either: save it as CSV UTF-8, or give --encoding, such as cp1250."
        )
    lines = list(islice(file.rows(), limits.EACH_ROWS.most + _TITLE_ROWS + 1))
    names = book.names()
    known = {fold(name) for name in names}.union(SPELLINGS if OTHER_KEYS in names else ())
    counts = [
        sum(fold(cell) in known or bool(book.reference(cell)) for cell in cells)
        for _, cells in lines[:_TITLE_ROWS]
    ]
    if not any(counts):
        raise InputError(f"{path.name} has no row of headings: name the workbook's inputs in one.")
    (_, headings), *body = lines[counts.index(max(counts)) :]
    limits.EACH_ROWS.check(len(body), path.name)
    notes = {h for h in headings if is_note_heading(h) and h not in names}
    try:
        inputs = (h for h in headings if h and h not in notes)
        targets = [spare_key(book, h) or str(find_input(book, h)) for h in inputs]
    except InputError as error:
        raise InputError(f"{error} To pass over a column, start its heading with #.") from None
    if len(set(targets)) < len(targets):
        raise InputError(f"{path.name} has the same heading twice: keep one.")
    rows = [_row(line, headings, notes, cells) for line, cells in body if cells != headings]
    if not rows:
        raise InputError(f"{path.name} has headings but no rows: add one for each workbook.")
    notice = f"{path.name} is not UTF-8, and was read as Windows-1252." * file.encoding_guessed
    return Listing(path, rows, file.decimal, notice)


def _row(line: int, headings: list[str], notes: set[str], cells: list[str]) -> Row:
    padded = cells + [""] * (len(headings) - len(cells))
    typed = {h: cell for h, cell in zip(headings, padded, strict=False) if h and h not in notes}
    label = next((cell for heading, cell in typed.items() if fold(heading) == "customer"), None)
    stray = [c for i, c in enumerate(cells) if c and (i >= len(headings) or not headings[i])]
    fault = (
        f"{quoted(stray[0])} has no heading: put quotes around a value with a comma."
        if stray
        else ""
    )
    return Row(line, next(iter(typed.values()), "") if label is None else label, typed, fault)


def file_name(number: int, label: str, suffix: str) -> str:
    """Letters, their marks and digits alone, behind the row's number, so that no label can steer a path."""
    label, encoding = unicodedata.normalize("NFC", label), sys.getfilesystemencoding()
    letters: list[str] = []  # each with its marks
    for character in label.encode(encoding, "ignore").decode(encoding):
        category, in_word = unicodedata.category(character), letters[-1:] not in ([], ["-"])
        if character.isalnum():
            letters.append(character)
        elif in_word and category.startswith("M"):
            letters[-1] += character
        elif in_word and category != "Cf":  # a joiner is dropped, and parts no word
            letters.append("-")
    ends = accumulate(map(len, letters))
    words = "".join(
        letter for letter, end in zip(letters, ends, strict=True) if end <= _LONGEST_NAME
    )
    return f"{number:03}-{words}".rstrip("-") + suffix


def run(
    source: Path, start: Start, listing: Listing, target: Path, form: Form
) -> Iterator[RowOutcome]:
    """A bad row gets its reason and no file; the others go on."""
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
            job = start(row.typed, listing.decimal)
            if problems := job.blocking(form):
                raise InputError(
                    problems[0].reason if job.broken_rules else job.error or str(problems[0])
                )
            refuse_overwrite(source, path, "choose another folder")
            write_whole(path, job.render(form))
        except InputError as error:
            yield RowOutcome(row, "", {}, f"Error: {' '.join(str(error).split())}")
        else:
            status = " ".join(job.faults) or "OK"
            yield RowOutcome(row, path.name, job.results, status, _told(job), job.place)


def _told(job: WorkbookRun) -> list[str]:
    return [*(f"Note: {note}" for note in job.notes), *(f"Warning: {w}" for w in job.warnings)]


def remarks(outcomes: Sequence[RowOutcome]) -> list[str]:
    """Each note and warning once, with the lines that it is about."""
    lines: dict[str, list[str]] = {}
    for outcome in outcomes:
        for words in outcome.told:
            lines.setdefault(words, []).append(str(outcome.row.line))
    return [f"{words} (line {few(numbers)})" for words, numbers in lines.items()]


def summary(outcomes: list[RowOutcome]) -> bytes:
    """A CSV file. Text that a spreadsheet would take for a formula gets an apostrophe before it."""

    def safe(cell: Cell) -> Cell:
        return f"'{cell}" if type(cell) is str and cell.startswith(tuple("=+-@\t\r")) else cell

    names = list(dict.fromkeys(name for outcome in outcomes for name in outcome.results))
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(["line", "name", "file", "status", *names])
    for row, file, results, status, *_ in outcomes:
        writer.writerow(map(safe, [row.line, row.label, file, status, *map(results.get, names)]))
    return buffer.getvalue().encode("utf-8-sig")
