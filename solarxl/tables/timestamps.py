"""The timestamps of a table, from whichever columns hold them. Times are seconds since 1970."""

import calendar
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import MISSING, InputError
from solarxl.notices import ERROR, NOTE, Notice, kind
from solarxl.reading import cells, dates
from solarxl.reading.cells import Cell
from solarxl.reading.text import fold, quoted
from solarxl.tables import clock, rows
from solarxl.tables.table import Body, DatedTable

_BAD_DATE = kind(ERROR, "bad_date", "A date cannot be read")
_TWO_READINGS = kind(ERROR, "ambiguous_date", "A date such as 01/02/2024 differs between countries")
_ORDER_TAKEN = kind(NOTE, "date_order_taken", "No date shows whether the day or the month is first")

HOUR, DAY = 3600, 86400

_EPOCH = datetime(1970, 1, 1)
_SERIAL_OF_EPOCH = (_EPOCH - dates.DAY_ZERO).days
_TRUE_YEARS = 1970, 2100
_ORDER_ADVICE = ", or head the column 'date (dmy)' or 'date (mdy)'"


class Timestamps(NamedTuple):
    """The span that each row's date names, on the clock as it is written.

    The span is a year, a month, a day or, for a date with a time, an instant. ``zones`` has the
    hours ahead of UTC if every row states them. ``opening`` has the start of each row's period if
    the table states that too, and the spans are then those of the periods' ends.
    """

    starts: Array
    ends: Array
    zones: Array | None = None
    opening: "Timestamps | None" = None
    notices: tuple[Notice, ...] = ()


class _Rules(NamedTuple):
    """How to read a column of dates. ``name`` returns the words for a row's cell in a message."""

    name: Callable[[int], str]
    day_first: bool | None = None
    advice: str = ""
    is_weather: bool = False
    may_guess: bool = False


def to_datetime(seconds: float) -> datetime:
    """Convert seconds since 1970 to a date and time."""
    return _EPOCH + timedelta(seconds=float(seconds))


def to_seconds(moment: datetime) -> int:
    """Convert a date and time to seconds since 1970."""
    return round((moment - _EPOCH).total_seconds())


def month_of(seconds: Array, later: int = 0) -> Array:
    """Return the start of each time's month, or of the month that is so many ``later``."""
    months = seconds.astype("datetime64[s]").astype("datetime64[M]") + later
    return months.astype("datetime64[s]").astype(np.int64)


def rounded(seconds: Array) -> Array:
    """Round times to the minute, unless some rows are less than a minute apart."""
    minutes = (seconds + 30) // 60 * 60
    return minutes if ((np.diff(minutes) != 0) == (np.diff(seconds) != 0)).all() else seconds


def read_one(name: str, cell: Cell) -> datetime:
    """Return the start of the date in one cell. Raise InputError if it is none, or is ambiguous."""
    cells.refuse_unusable(name, cell)
    return to_datetime(_from_text([rows.as_text(cell)], _Rules(lambda _: name)).starts[0])


def read(
    table: DatedTable, body: Body, *, is_weather: bool = False, may_guess: bool = False
) -> Timestamps:
    """Read the timestamps of a table's rows.

    Where no date shows the order of day and month, the table is refused. With ``may_guess``, the
    order that leaves the smaller gaps is taken instead, with a note.
    """
    texts = {role: own for role, own in body.texts.items() if role in clock.ROLES}
    stated = clock.day_first(f"{table.clock_words} {table.heading('date')} {table.heading('time')}")

    def name(row: int) -> str:
        return f"The date in {body.file.where(body.lines[row])}"

    rules = _Rules(name, stated, _ORDER_ADVICE, is_weather, may_guess)
    has_parts = "yearday" in texts or {"month", "day"} <= texts.keys()
    if {"month", "day", "hour"} <= texts.keys() and is_weather:
        texts.pop("date", None)
        texts.pop("time", None)
    if "time" in texts and not (("date" in texts or has_parts) and _are_times(texts["time"])):
        texts["date"] = texts.pop("time")
    if "date" in texts or not has_parts:
        role = next(role for role in ("date", "month", "year") if role in texts)
        typed = texts.pop(role)
        if "year" in texts and not dates.is_date(typed[0]):
            typed = [f"{day} {year}" for day, year in zip(typed, texts["year"], strict=True)]
        stamps = _from_text(typed, rules)
    else:
        stamps = _from_columns(body)
    if texts.keys() & {"time", "hour"} and not (stamps.starts % DAY).any():
        stamps = _with_times(stamps, texts, rules)
    if "start" in texts:
        stamps = stamps._replace(opening=_from_text(texts["start"], rules))
    return stamps


def from_parts(body: Body, year: Array, month: Array, day: Array, hours: Array) -> Array:
    """Build times from the year, the month, the day and the hours since midnight, which may be 24."""
    seconds, is_valid = _seconds(year, month, day, hours, is_weather=True)
    if not is_valid.all():
        where = body.file.where(body.lines[int(is_valid.argmin())])
        raise InputError(f"There is no valid date and time in {where}: mend it.")
    return seconds


def _seconds(
    year: Array, month: Array, day: Array, hours: Array, is_weather: bool
) -> tuple[Array, Array]:
    """Return the times that these parts make, and whether each of them exists."""
    year, month, day, hours = np.broadcast_arrays(year, month, day, hours)
    first_year, last_year = (0, 9999) if is_weather else _TRUE_YEARS
    is_valid = (year >= first_year) & (year <= last_year) & (month >= 1) & (month <= 12)
    is_valid &= (day >= 1) & (day <= 31) & (hours >= 0) & (hours <= 24)
    year, month, day, hours = (np.where(is_valid, part, 1) for part in (year, month, day, hours))
    # Typical years mix their months' years, and may put a 29 February in any of them.
    leap_days = year[(month == 2) & (day == 29)]
    if is_weather and not all(calendar.isleap(int(each)) for each in leap_days):
        year = np.where(month == 2, 2016, year)
    months = ((year - 1970) * 12 + month - 1).astype(np.int64).astype("datetime64[M]")
    first = months.astype("datetime64[s]").astype(np.int64)
    midnight = first + (day - 1).astype(np.int64) * DAY
    return midnight + np.round(hours * HOUR).astype(np.int64), is_valid & (
        month_of(midnight) == first
    )


def _from_columns(body: Body) -> Timestamps:
    """Read days from columns of the year, the month and the day, or of the day of the year."""
    one, midnight = np.array(1), np.zeros(len(body.lines))
    year = body.numbers("year") if "year" in body.texts else np.array(dates.NO_LEAP_YEAR)
    if {"month", "day"} <= body.texts.keys():
        months = [str(dates.month_named(fold(text)) or text) for text in body.texts["month"]]
        month = body._replace(texts={"month": months}).numbers("month")
        days = from_parts(body, year, month, body.numbers("day"), midnight)
    else:
        later = np.nan_to_num(body.numbers("yearday") - 1).astype(np.int64)
        days = from_parts(body, year, one, one, midnight) + later * DAY
    return Timestamps(days, days + DAY)


def _are_times(texts: Sequence[str]) -> bool:
    """Return whether a column holds times of day, and not whole timestamps."""
    last = next((text for text in reversed(texts) if text), "")
    is_share = last.startswith(("0.", "0,"))
    return len(last) <= 4 or is_share or not dates.is_date(last)


def _with_times(days: Timestamps, texts: dict[str, list[str]], rules: _Rules) -> Timestamps:
    """Add to each day the time in its own column. A spreadsheet's time is a share of a day."""
    typed = [text.removesuffix(".0") for text in texts.get("time") or texts["hour"]]
    if "minute" in texts and "time" not in texts and ":" not in typed[0]:
        minutes = (text.removesuffix(".0") for text in texts["minute"])
        typed = [f"{hour}:{minute:0>2}" for hour, minute in zip(typed, minutes, strict=True)]
    distinct, places = _distinct(typed)
    try:
        hours, zones = np.array([float(text.replace(",", ".") or "nan") for text in distinct]), None
        if np.nanmax(hours) <= 1 and (hours % 1 > 0).any():
            hours *= 24
        else:  # three or four digits hold the minutes too, as in 0930
            has_minutes = [len(text) > 2 and text.isdigit() for text in distinct]
            hours = np.where(has_minutes, hours // 100 + hours % 100 / 60, hours)
    except ValueError:
        hours, zones = _times_of_day(distinct)
    is_blank = np.array([not text for text in distinct])[places]
    hours = np.where(is_blank, 0, hours[places])
    if not (is_valid := (hours >= 0) & (hours <= 24)).all():
        raise InputError(f"{rules.name(int(is_valid.argmin()))} has no valid time of day: mend it.")
    times = days.starts + np.round(hours * HOUR).astype(np.int64)
    zones = None if zones is None else zones[places]
    return days._replace(starts=times, ends=np.where(is_blank, days.ends, times), zones=zones)


def _distinct(texts: Sequence[str]) -> tuple[list[str], Array]:
    """Return the different texts, and each row's index among them. A log repeats most of them."""
    index: dict[str, int] = {}
    places = np.array([index.setdefault(text, len(index)) for text in texts])
    return list(index), places


def _times_of_day(texts: Sequence[str]) -> tuple[Array, Array | None]:
    """Return each time's hours, or NaN if it is unreadable, and its zone if all of them have one."""
    found = [dates.time_of_day(text or "0") or (np.nan, None) for text in texts]
    hours, zones = np.array(found, dtype=float).T
    return hours, None if np.isnan(zones).any() else zones


def _from_text(texts: Sequence[str], rules: _Rules) -> Timestamps:
    """Parse a column of timestamps or of periods, in which each day and time is parsed only once."""
    if dates.split_period(texts[0]) or dates.split_period(texts[-1]):
        periods = [dates.split_period(text) or (text, text) for text in texts]
        both = _from_text(
            [text for period in periods for text in period],
            rules._replace(name=lambda place: rules.name(place // 2)),
        )
        opening, closing = (
            Timestamps(
                both.starts[n::2], both.ends[n::2], None if both.zones is None else both.zones[n::2]
            )
            for n in (0, 1)
        )
        return closing._replace(opening=opening, notices=both.notices)
    if all(map(dates.UNIX.fullmatch, texts)) and not all(_is_compact(text) for text in texts):
        numbers = np.array(texts, dtype=float)
        times = np.round(np.where(numbers > 1e11, numbers / 1000, numbers)).astype(np.int64)
        return Timestamps(times, times, np.zeros(len(texts)))
    day_index: dict[str, int] = {}
    time_index: dict[str, int] = {}
    day_of, time_of = [], []
    for text in texts:
        day, time = dates.split_time(text)
        if not time and dates.SERIAL.fullmatch(day):
            day, time = dates.split_time(_as_iso(day))
        day_of.append(day_index.setdefault(day, len(day_index)))
        time_of.append(time_index.setdefault(time, len(time_index)))
    hours, zones = _times_of_day(list(time_index))
    fields = [dates.fields(day, rules.is_weather) or dates.DateFields(-1) for day in day_index]
    midnights, is_valid, notices = _midnights(fields, day_of, texts, rules)
    hours = hours[time_of]
    if not (is_valid := is_valid[day_of] & (hours <= 24)).all():
        row = int(is_valid.argmin())
        if not texts[row]:
            raise InputError(f"{rules.name(row)} is blank: give it a value.", kind=MISSING)
        raise InputError(
            f"{rules.name(row)} is {quoted(texts[row])}, which is not a date with its year: write "
            "it like 2024-12-31 13:00, 2024-12-31 or Dec 2024.",
            kind=_BAD_DATE,
        )
    has_month, has_day = np.array([(each.month, each.day) for each in fields]).T > 0
    closing_times = np.where(has_month, month_of(midnights, 1), month_of(midnights, 12))
    closing_times = np.where(has_day, midnights + DAY, closing_times)[day_of]
    starts = midnights[day_of] + np.round(hours * HOUR).astype(np.int64)
    ends = np.where(np.array(time_of) == time_index.get("", -1), closing_times, starts)
    return Timestamps(starts, ends, None if zones is None else zones[time_of], None, notices)


def _is_compact(text: str) -> bool:
    """Return whether ten digits are YYYYMMDDHH, and so not a Unix time."""
    return len(text) == 10 and text[:2] in ("19", "20") and "01" <= text[4:6] <= "12"


def _as_iso(serial: str) -> str:
    """Write a spreadsheet's number of days as a date, with a time unless it is a whole number."""
    days = float(serial.replace(",", "."))
    moment = to_datetime(round((days - _SERIAL_OF_EPOCH) * DAY))
    return str(moment if days % 1 else moment.date())


def _midnights(
    fields: Sequence[dates.DateFields], day_of: Sequence[int], texts: Sequence[str], rules: _Rules
) -> tuple[Array, Array, tuple[Notice, ...]]:
    """Return the start of each different date, whether it exists, and any note about their order.

    The order of day and month is settled by the first of these that can: a date that exists in only
    one order, the heading, points between the fields, and a log whose days follow each other.
    """
    year, first, second = np.array([(y, m or 1, d or 1) for y, m, d, _ in fields]).T
    is_open = np.array([bool(each.separator) for each in fields])
    orders = np.array([(first, second), np.where(is_open, (second, first), (first, second))])
    (by_month, month_ok), (by_day, day_ok) = (
        _seconds(year, month, day, np.array(0), rules.is_weather) for month, day in orders
    )
    has_points = any(each.separator == "." for each in fields)
    shown = set(day_ok[day_ok != month_ok].tolist())
    day_first = shown.pop() if len(shown) == 1 and len(texts) > 1 else rules.day_first
    if day_first is None and has_points:
        day_first = True  # no country writes 12.31.2024
    if day_first is not None:
        return (by_day, day_ok, ()) if day_first else (by_month, month_ok, ())
    if not (is_unclear := month_ok & day_ok & (by_month != by_day)).any():
        return np.where(day_ok, by_day, by_month), day_ok | month_ok, ()
    month_gap, day_gap = (np.diff(np.sort(each)).max(initial=0) for each in (by_month, by_day))
    is_settled = min(month_gap, day_gap) == DAY and len(texts) >= 2 * len(fields)
    day_first = day_gap < month_gap and (is_settled or len(fields) > 2)
    place = int(is_unclear.argmax())
    row = day_of.index(place)
    one, other = (to_datetime(each[place]) for each in (by_day, by_month))
    fact = f"{rules.name(row)} is {quoted(texts[row])}, which"
    advice = f"write it like {one:%Y-%m-%d}{rules.advice}."
    if is_twelve := len(texts) == len(fields) == 12 and rules.may_guess:
        fact = f"The dates may be twelve days or twelve months. {fact}"
    if not is_settled and (not rules.may_guess or is_twelve):
        readings = f"{dates.in_words(one)} or {dates.in_words(other)}"
        raise InputError(f"{fact} may be {readings}: {advice}", kind=_TWO_READINGS)
    taken = dates.in_words(one if day_first else other)
    note = _ORDER_TAKEN(f"{fact} is taken as {taken}", advice="if it is not, write the year first.")
    notices = () if is_settled else (note,)
    return (by_day, day_ok, notices) if day_first else (by_month, month_ok, notices)
