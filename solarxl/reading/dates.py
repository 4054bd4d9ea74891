"""The spellings of one date or time of day. tables/timestamps.py reads whole columns of them."""

import calendar
import re
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from solarxl.reading.text import fold

DAY_ZERO = datetime(1899, 12, 30)  # from which a spreadsheet counts its dates
DAY = timedelta(days=1)
NO_LEAP_YEAR = 2018  # which stands in where a weather file states no year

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
_TIME = re.compile(
    r"(\d\d?)(?:[:h]?(\d\d)(?::?(\d\d)(?:[.,]\d+)?)?)?\s*(?:([ap])\.?m\.?)?"
    r"\s*(?:(z|utc|gmt)|uhr)?\s*(?:([+-])(\d\d?):?(\d\d)?)?",
    re.IGNORECASE,
)
_BEFORE_TIME = re.compile(r"[\sT,_]+(?=\d\d?(?:[:h]\d\d| ?[AaPp]\.?[Mm]))")
_COMPACT = re.compile(r"((?:19|20)\d\d[01]\d[0-3]\d)[:T ]?(\d\d(?::?\d\d){0,2}Z?)")
_PERIOD = re.compile(r"(.{6,}?)(?: (?:to|bis|until|au?|[-\u2013]) |/(?=\d{4}-\d\d-))(.{6,})")
_FILLERS = re.compile(r"st|nd|rd|th|er|of|de|del|(mon|tue|wed|thu|fri|sat|sun)[a-z]*")
SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
UNIX = re.compile(r"\d{9,10}(?:\d{3}|\.\d+)?")


class DateFields(NamedTuple):
    """A date as it is written. A month or a day that it leaves out is 0.

    If ``separator`` is not empty, the month and the day may be meant the other way round.
    """

    year: int
    month: int = 0
    day: int = 0
    separator: str = ""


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


def split_period(text: str) -> tuple[str, str] | None:
    """Split a period such as "2024-05-01 to 2024-05-31" into its two dates, or return None."""
    found = _PERIOD.fullmatch(text)
    return (found[1], found[2]) if found and is_date(found[1]) and is_date(found[2]) else None


def split_time(text: str) -> list[str]:
    """Split a timestamp into its date and its time, which is empty if it has none.

    >>> split_time("1 May 2024, 1:30 pm +05:30"), split_time("20240501:1330")
    (['1 May 2024', '1:30 pm +05:30'], ['20240501', '1330'])
    """
    parts = _BEFORE_TIME.split(text, 1)
    if len(parts) == 2:
        return parts
    return list(compact.groups()) if (compact := _COMPACT.fullmatch(text)) else [text, ""]


@lru_cache(maxsize=4096)
def time_of_day(text: str) -> tuple[float, float | None] | None:
    """Return the hours since midnight, and any hours ahead of UTC. Return None for no time.

    Of a span such as "6:00 - 7:00", the start is read.
    """
    if not (
        found := _TIME.fullmatch(re.sub(r" [-\u2013] \d.*|(?<=^\d\d:\d\d)-\d\d:\d\d$", "", text))
    ):
        return None
    hour, minute, second, half, utc, sign, zone_hours, zone_minutes = found.groups()
    hours = int(hour) % 12 + 12 * (half in "pP") if half else int(hour)
    zone = 0.0 if utc else None
    if sign:
        zone = (int(zone_hours) + int(zone_minutes or 0) / 60) * (-1 if sign == "-" else 1)
    return hours + int(minute or 0) / 60 + int(second or 0) / 3600, zone


@lru_cache(maxsize=4096)
def fields(text: str, is_weather: bool = False) -> DateFields | None:
    """Return the fields of a date, a month or a year, or None if the text is none of these.

    Weather may be of no year at all, and its years of two digits go back to 1950 instead of 1970.
    """
    if compact := re.fullmatch(r"(\d{4})(\d\d)?(?:(\d\d)(?:\.0)?)?", text):
        return DateFields(int(compact[1]), int(compact[2] or 0), int(compact[3] or 0))
    digits = re.findall(r"\d{1,9}", text)
    words = [fold(word) for word in re.findall(r"[^\W\d_]+", text)]
    months = [month_named(word) for word in words if not _FILLERS.fullmatch(word)]
    named = [month for month in months if month]
    if is_weather and len(digits) + len(named) == 2:
        digits.append(str(NO_LEAP_YEAR))
    count = len(digits) + len(named)
    if len(named) > 1 or not (count == 3 or (count == 2 and named == months)):
        return None  # only a whole date may have an unknown word, such as a weekday's name
    year_first = len(digits[0]) == 4
    year = digits.pop(0 if year_first else -1)
    if len(year) != 4 and (len(year) != 2 or (count == 2 and not named)):
        return None  # 01/02 has no year, but Jan-24 has
    century = 0 if len(year) == 4 else 2000 if int(year) < (50 if is_weather else 70) else 1900
    month, day, *_ = *named, *map(int, digits), 0
    if not month or (count == 3 and not day):
        return None
    separator = "." if re.search(r"\d\.", text) else "/"
    is_open = count == 3 and not (named or year_first)
    return DateFields(century + int(year), month, day, separator if is_open else "")


def is_date(text: str) -> bool:
    """Return whether a text is spelled as a date, with or without a time, or as a period."""
    found = fields(split_time(text)[0])
    if found and 1900 <= found.year <= 2100:
        return True
    return bool(SERIAL.fullmatch(text) or UNIX.fullmatch(text) or split_period(text))


def month_named(word: str) -> int:
    """Return the number, from 1, of the month whose name starts with a folded word.

    Return 0 if the word has fewer than three letters, or starts the name of no month or of several.
    """
    found = [n for n, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    return found[0] if len(found) == 1 and len(word) >= 3 else 0
