"""A table's headings with the role of each column, and the texts and numbers below them."""

import math
import re
import unicodedata
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, islice
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.reading import cells, units
from solarxl.reading.text import parse_number, quoted
from solarxl.tables.units import ColumnUnit
from solarxl.textfile import TextFile

Lines = Iterable[tuple[int, list[str]]]

SURE, LIKELY, VAGUE = range(3)
_BATCH = 500  # rows that are collected at a time
SUMMARY = re.compile(
    r"\b((sub|grand ?)?tota(l|le|ls|ux)|su(m|ma|mme)|som(a|me|ma)|gesamt\w*|average|mean|avg)\b",
    re.I,
)


class TableColumn(NamedTuple):
    """A column with its role, its index in the row, and what is stated about its values."""

    role: str
    place: int = 0
    doubt: int = SURE
    unit: ColumnUnit | None = None
    form: str = ""  # one of the forms in series.py, if the user names it
    instant: bool = False  # the heading says that its values are no means


@dataclass(frozen=True)
class DatedTable:
    """A row of headings, with the rows above it and the columns that have a role.

    ``clock_words`` holds what the user says of the timestamps, such as "UTC, end".
    """

    file: TextFile
    above: list[list[str]]
    headings: list[str]
    found: dict[str, TableColumn]
    clock_words: str = ""

    @property
    def shown(self) -> str:
        """The headings, joined for a message. Long ones and a long list are cut."""
        names = [cell.lstrip("# ")[:40] for cell in self.headings]
        return ", ".join([*names[:60], "..."] if names[60:] else names)

    def heading(self, role: str) -> str:
        """Return the heading of the column with this role, or "" if there is none."""
        return self.headings[self.found[role].place] if role in self.found else ""


class Body(NamedTuple):
    """The line numbers of a table's rows, and the texts in each column that is read."""

    file: TextFile
    lines: Sequence[int]
    texts: dict[str, list[str]]

    def only(self, is_kept: Sequence[object]) -> "Body":
        """Return the rows for which ``is_kept`` is true."""
        if all(is_kept):
            return self
        texts = {role: list(compress(own, is_kept)) for role, own in self.texts.items()}
        return Body(self.file, list(compress(self.lines, is_kept)), texts)

    def numbers(
        self,
        role: str,
        is_missing: Callable[[str], object] = lambda text: False,
        title: str = "",
        typed_units: dict[int, str] | None = None,
    ) -> Array:
        """Read a column as numbers, with NaN for a blank and for text that ``is_missing``.

        Other text is refused, under the name ``title``. If ``typed_units`` is given, a number may
        have a unit after it, which is stored there under the row's index.
        """
        values, has_commas = array("d"), self.file.decimal == ","
        for row, text in enumerate(self.texts[role]):
            try:
                # Beside decimal commas a point may mark thousands, so float must not accept it.
                values.append(
                    float(text.replace(".", "?").replace(",", ".") if has_commas else text)
                )
                continue
            except ValueError:
                name = f"{title or role} on {self.file.where(self.lines[row])}"
            digits = text = unicodedata.normalize("NFKC", text)  # for full-width digits
            if text and typed_units is not None and (parts := units.split(text)):
                digits, typed_units[row] = parts
            value = parse_number(digits, name, self.file.decimal) if text else math.nan
            if value is None and not is_missing(text):
                if text.startswith("#"):
                    cells.refuse_unusable(name, cells.to_cell(text))
                message = f"{name} is {quoted(text)}, which is not a number: mend it."
                raise InputError(message)
            values.append(math.nan if value is None else value)
        return np.nan_to_num(np.array(values), nan=np.nan, posinf=np.nan, neginf=np.nan)


def collect(file: TextFile, rows: Lines, places: Mapping[str, int]) -> Body:
    """Return the texts of the rows in the columns with these indexes, under the same names."""
    lines, remaining = array("l"), iter(rows)
    columns: dict[int, list[str]] = {place: [] for place in places.values()}
    while batch := list(islice(remaining, _BATCH)):
        lines.extend([line for line, _ in batch])
        for place, column in columns.items():
            texts = [row[place] if place < len(row) else "" for _, row in batch]
            shared: dict[str, str] = {}  # equal texts share their memory
            column.extend(map(shared.setdefault, texts, texts))
    return Body(file, lines, {role: columns[place] for role, place in places.items()})


def is_summary(line: Sequence[object]) -> bool:
    """Return whether a line starts with a word for a total or a mean."""
    return bool(SUMMARY.search(str(next((cell for cell in line if cell), ""))))


def is_no_reading(text: str) -> bool:
    """Return whether a meter's cell holds only words, such as "n/a". An error value is no such cell."""
    return not re.search(r"\d|^#[A-Z]", re.sub(r"m\^?[23]", "", text))
