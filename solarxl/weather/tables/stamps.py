"""Readers of timestamps, in the many ways that weather files spell them."""

import calendar
import re
from collections.abc import Sequence

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.reading.dates import SERIAL, month_named, split_time
from solarxl.reading.text import fold, quoted

_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:[:T ]?(\d\d):?(\d\d)(?:\d\d)?(Z)?)?")
_UNIX = re.compile(r"\d{9,10}(\d{3})?")
_INTERVAL_END = re.compile(r"/\d{4}-\d\d-\d\dT.*")
NO_LEAP_YEAR = 2018


def from_parts(name: str, lines: Sequence[int], *parts: Array) -> Array:
    """Build timestamps from year, month, day and the hours since midnight, which may be 24."""
    year, month, day, hours = np.broadcast_arrays(*parts)
    good = (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31) & (hours >= 0) & (hours <= 24)
    good &= (year >= 0) & (year <= 9999)
    if good.all():
        # Typical years mix their months' years, and may put a 29 February in any of them.
        leap = np.array([calendar.isleap(int(y)) for y in year[(month == 2) & (day == 29)]])
        if not leap.all():
            year = np.where(month == 2, 2016, year)
        first = ((year - 1970) * 12 + month - 1).astype(int).astype("datetime64[M]")
        dates = first.astype("datetime64[D]") + (day - 1).astype(int)
        good = dates.astype("datetime64[M]") == first
        if good.all():
            return dates + np.round(hours * 60).astype(int) * np.timedelta64(60, "s")
    raise InputError(f"Line {lines[int(np.argmin(good))]} of {name} has no valid date and time.")


def from_text(name: str, lines: Sequence[int], texts: Sequence[str]) -> tuple[Array, Array | None]:
    """Parse timestamps. Return them with their UTC offsets in hours, or with None if any has no offset."""
    if all(SERIAL.fullmatch(text) for text in texts):  # a spreadsheet's day numbers
        days = np.array([float(text.replace(",", ".")) for text in texts])
        minutes = np.round(days * 1440).astype(int)
        return np.datetime64("1899-12-30T00:00:00") + minutes * np.timedelta64(60, "s"), None
    if all(_UNIX.fullmatch(text) for text in texts) and not _is_compact(texts):
        seconds = np.array([int(text[:10]) for text in texts])
        return seconds.astype("datetime64[s]"), np.zeros(len(texts))
    dates: dict[str, int] = {}
    places, hours, zones = [], [], []
    for text in texts:
        date, time, zone = _split(text)
        places.append(dates.setdefault(date, len(dates)))
        hours.append(time)
        zones.append(zone)
    fields = [_date_fields(date) for date in dates]
    for date, found in zip(dates, fields, strict=True):
        if found is None:
            row = places.index(dates[date])
            raise InputError(
                f"Line {lines[row]} of {name} has the time {quoted(texts[row])}, which cannot be "
                "read: write it like 2024-12-31 13:00."
            )
    year, first, second, unclear = np.array(fields).T
    if unclear.any() and (first[unclear > 0] > 12).any():  # over a year, the order always shows
        first, second = np.where(unclear, second, first), np.where(unclear, first, second)
    stamps = from_parts(name, lines, year[places], first[places], second[places], np.array(hours))
    return stamps, None if None in zones else np.array(zones, dtype=float)


def _is_compact(texts: Sequence[str]) -> bool:
    """Return whether texts of ten digits are all YYYYMMDDHH, and so not Unix times."""
    return all(len(t) == 10 and t[:2] in ("19", "20") and "01" <= t[4:6] <= "12" for t in texts)


def _split(text: str) -> tuple[str, float, float | None]:
    """Split a timestamp into its date, its hours since midnight, and any UTC offset."""
    text = _INTERVAL_END.sub("", text)
    if len(text) == 10 and text.isdigit():
        text += "00"
    if compact := _COMPACT.fullmatch(text):
        year, month, day, hour, minute, utc = compact.groups()
        return f"{year}-{month}-{day}", int(hour or 0) + int(minute or 0) / 60, 0.0 if utc else None
    date, hours, zone = split_time(text)
    return date, hours or 0.0, zone  # spreadsheets leave midnight out


def _date_fields(date: str) -> tuple[int, int, int, bool] | None:
    """Return year, month and day, and whether the last two may be swapped. Return None for no date."""
    if compact := _COMPACT.fullmatch(date):
        return int(compact[1]), int(compact[2]), int(compact[3]), False
    digits = re.findall(r"\d{1,9}", date)
    numbers = [int(part) for part in digits]
    named = [n for word in re.findall(r"[^\W\d_]{3,}", date) if (n := month_named(fold(word)))]
    if len(numbers) + len(named) == 2:
        digits, numbers = [*digits, "year"], [*numbers, NO_LEAP_YEAR]
    if len(numbers) + len(named) != 3 or len(named) > 1:
        return None
    year_first = len(digits[0]) == 4
    year = numbers.pop(0 if year_first else -1)
    year += 0 if year >= 100 else 2000 if year < 50 else 1900
    month, day = *named, *numbers
    return year, month, day, not (named or year_first)
