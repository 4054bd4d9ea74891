"""Readers of dates as people write them: a spreadsheet's numbers, ISO or local text, months or years."""

import calendar
import re
from collections.abc import Sequence
from datetime import datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from solarxl.errors import InputError
from solarxl.notices import ERROR, kind
from solarxl.reading.cells import Cell, refuse_unusable
from solarxl.reading.text import fold, quoted, tidy

BAD_DATE = kind(ERROR, "bad_date", "A date cannot be read")
_TWO_READINGS = kind(ERROR, "ambiguous_date", "A date such as 01/02/2024 differs between countries")

DAY_ZERO = datetime(1899, 12, 30)  # from which a spreadsheet counts its dates
DAY = timedelta(days=1)

_YEARS = range(1970, 2101)
# In English, German, French, Spanish, Portuguese, Italian and Dutch. Any clear start of one will do.
_MONTHS = (
    "january januar janner janvier enero janeiro gennaio januari",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
)
CLOCK = r"(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?:\s*([ap])\.?m\.?)?"
_TIME = re.compile(
    rf"[\sT,_]+{CLOCK}\s*(?:(z|utc|gmt)|uhr)?\s*(?:([+-])(\d\d?):?(\d\d)?)?$", re.IGNORECASE
)
SERIAL = re.compile(r"\d{5}([.,]\d+)?")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)?")
_FILLERS = re.compile(r"st|nd|rd|th|er|of|de|del|(mon|tue|wed|thu|fri|sat|sun)[a-z]*")


class Stamp(NamedTuple):
    """The span of time that a date names: a year, a month, a day or, if it has a time, an instant."""

    start: datetime
    end: datetime

    @property
    def day(self) -> datetime:
        """The start of the span's last day, or the instant itself."""
        return max(self.start, self.end - DAY)

    @property
    def is_period(self) -> bool:
        """Whether the span is longer than a day."""
        return self.end - self.start > DAY


def in_words(moment: datetime, ending: bool = False) -> str:
    """Write a date like "1 Mar 2025". With ``ending``, midnight belongs to the day that it closes."""
    moment -= timedelta(seconds=ending)
    return f"{moment.day} {_MONTHS[moment.month - 1][:3].capitalize()} {moment.year}"


def months_on(moment: datetime, months: int) -> datetime:
    """Add months to a date. If the new month has no such day, return the 1st of the month after.

    >>> in_words(months_on(datetime(2024, 2, 29), 12))
    '1 Mar 2025'
    """
    year, month = divmod(12 * moment.year + moment.month - 1 + months, 12)
    days = min(moment.day - 1, calendar.monthrange(year, month + 1)[1])
    return moment.replace(year=year, month=month + 1, day=1) + days * DAY


def read_all(
    names: Sequence[str], cells: Sequence[Cell], day_first: bool | None = None, mend: str = ""
) -> list[Stamp]:
    """Read a column of dates, in which one such as 13/02/2024 shows the order of day and month in all.

    ``names`` name the cells in messages. ``mend`` is added to the message about an ambiguous date,
    to offer another way of mending it.

    >>> [in_words(s.start) for s in read_all("ab", ["01/02/2024", "13/02/24"])]
    ['1 Feb 2024', '13 Feb 2024']
    """
    both = [(_read(cell, True), _read(cell, False)) for cell in cells]
    if day_first is None:
        shown = {bool(first) for first, second in both if bool(first) != bool(second)}
        day_first = shown.pop() if len(shown) == 1 else None
    stamps = []
    for name, cell, (first, second) in zip(names, cells, both, strict=True):
        refuse_unusable(name, cell)
        if day_first is None and first and second and first != second:
            raise InputError(
                f"{name} is {quoted(cell)}, which may be {in_words(first.start)} or "
                f"{in_words(second.start)}: write it like {first.start:%Y-%m-%d}{mend}.",
                kind=_TWO_READINGS,
            )
        stamp = first or second if day_first is None else first if day_first else second
        if stamp is None:
            raise InputError(
                f"{name} is {quoted(cell)}, which is not a date with its year: write it like "
                "2024-12-31, or Dec 2024.",
                kind=BAD_DATE,
            )
        stamps.append(stamp)
    if all(stamp.end.time() == time.min for stamp in stamps):  # as programs write plain dates
        return [Stamp(start, max(end, start + DAY)) for start, end in stamps]
    return stamps


def read(name: str, cell: Cell) -> Stamp:
    """Read one cell as a date. Raise InputError if it is not one, or is ambiguous."""
    return read_all([name], [cell])[0]


def is_date(cell: Cell) -> bool:
    """Return whether a cell can be read as a date, with either the day or the month first."""
    return bool(_read(cell, True) or _read(cell, False))


def split_time(text: str) -> tuple[str, float | None, float | None]:
    """Split text into its date, the hours since midnight, and the zone's hours ahead of UTC.

    Each of the last two is None if the text does not give it.

    >>> split_time("1 May 2024, 1:30 pm +05:30")
    ('1 May 2024', 13.5, 5.5)
    """
    if not (found := _TIME.search(text)):
        return text, None, None
    utc, sign, hours, minutes = found.groups()[4:]
    zone = 0.0 if utc else None
    if sign:
        zone = (int(hours) + int(minutes or 0) / 60) * (-1 if sign == "-" else 1)
    return text[: found.start()], hours_of(found), zone


def hours_of(clock: re.Match[str]) -> float:
    """Return the hours since midnight, from a match whose first groups are those of ``CLOCK``."""
    hour, minute, second, half = clock.groups()[:4]
    hours = int(hour) % 12 + 12 * (half in "pP") if half else int(hour)
    return hours + int(minute) / 60 + int(second or 0) / 3600


def _read(cell: Cell, day_first: bool) -> Stamp | None:
    """Read a cell as a date in the given order of day and month, or return None if it is not one."""
    if type(cell) not in (float, str):
        return None
    text = tidy(f"{cell:.12g}" if type(cell) is float else str(cell))
    try:
        stamp = _from_serial(text) if SERIAL.fullmatch(text) else _from_text(text, day_first)
    except (ValueError, OverflowError):  # there is no such day
        return None
    return stamp if stamp and stamp.start.year in _YEARS else None


def _from_serial(text: str) -> Stamp:
    days = float(text.replace(",", "."))
    moment = DAY_ZERO + timedelta(seconds=round(days * 86400))
    return Stamp(moment, moment if days % 1 else moment + DAY)


def _from_text(text: str, day_first: bool) -> Stamp | None:
    if len(text) == 4 and text.isdecimal():
        return Stamp(datetime(int(text), 1, 1), datetime(int(text) + 1, 1, 1))
    date, hours, _ = split_time(text)
    if not (fields := _fields(date, day_first)):
        return None
    year, month, *day = fields
    start = datetime(year, month, day[0] if day else 1)
    if not day:
        return Stamp(start, start + calendar.monthrange(year, month)[1] * DAY)
    if hours is None:
        return Stamp(start, start + DAY)
    moment = start + timedelta(seconds=round(hours * 3600))
    return Stamp(moment, moment)


@lru_cache(maxsize=64)  # a log has each day many times
def _fields(text: str, day_first: bool) -> list[int] | None:
    """Return the year, the month and any day, or None if the text is not a date with its year."""
    if compact := _COMPACT.fullmatch(text):
        return [int(part) for part in compact.groups() if part]
    digits = re.findall(r"\d+", text)
    words = [fold(word) for word in re.findall(r"[^\W\d_]+", text)]
    named = [month_named(word) for word in words if not _FILLERS.fullmatch(word)]
    if not digits or 0 in named or len(named) > 1 or len(digits) + len(named) not in (2, 3):
        return None
    year_first = len(digits[0]) == 4
    year = digits.pop(0 if year_first else -1)
    if len(year) != 4 and (len(year) != 2 or len(digits) + 2 * len(named) < 2):
        return None  # 01/02 has no year, but Jan-24 has
    rest = [*named, *map(int, digits)]
    if not (named or year_first) and (day_first or "." in text):  # no country writes 12.31.2024
        rest.reverse()
    return [int(year) + (0 if len(year) == 4 else 2000 if int(year) < 70 else 1900), *rest]


def month_named(word: str) -> int:
    """Return the number, from 1, of the month whose name starts with a folded word.

    Return 0 if the word has fewer than three letters, or starts the name of no month or of several.
    """
    found = [n for n, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    return found[0] if len(found) == 1 and len(word) >= 3 else 0
