"""The columns that date a table's rows, and what their headings say of the clock."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from solarxl.reading import dates
from solarxl.reading.text import fold
from solarxl.tables.table import LIKELY, DatedTable, TableColumn

ROLES = ("date", "time", "month", "yearday", "year", "day", "hour", "minute", "start")
ZONE = (
    r"(?:utc|gmt|universal time|\but\b)(?: ?([+-]) ?(\d\d?(?:\.\d+)?)(?::?(\d\d))?)?|\b(mez|cet)\b"
)


def by_word(groups: Mapping[str, str]) -> dict[str, str]:
    """Turn the words for each meaning into the meaning of each word."""
    return {word: meaning for meaning, words in groups.items() for word in words.split()}


def words_of(heading: str) -> frozenset[str]:
    """Return a heading's folded words. A letter in an unknown code page stays inside its word."""
    return frozenset(map(fold, re.findall(r"(?:[^\W_]|[\u0300-\u036f\ufffd])+", heading)))


_NAMES = by_word(
    {
        "date": "date datum fecha yyyymmdd",
        "time": "time timestamp datetime datehour utctime utc periodstart periodend validtime"
        " observationperiod zeit uhrzeit zeitstempel zeitpunkt datumzeit datumuhrzeit messdatum"
        " horodatage dateheure dateetheure fechahora fechayhora datahora dataehora lastchanged"
        " lastupdated unix unixtime epoch",
        "month": "month mo monat mois mes mese maand",
        "year": "year yr jahr annee ano",
        "day": "day dm tag jour dia",
        "yearday": "doy dayofyear",
        "hour": "hour hr stunde heure hora",
        "minute": "minute min minuto",
    }
)
_SECOND_NAMES = by_word(
    {"time": "localtime period", "date": "data", "year": "y yyyy", "month": "m mm"}
    | {"day": "d dd dy", "hour": "h hh"}
)
_WHICH = "(?:start(?:ing)?|begin(?:ning)?|end(?:ing)?|obs(?:ervation)?|measurement|local|standard)"
_QUALIFIED = re.compile(
    rf"{_WHICH}*(?:of)?(hour|(?:(?:date)?time(?:stamp)?|interval|period)+){_WHICH}*"
)
_START = {"from", "start", "begin", "beginning", "von", "desde"}
_END = {"to", "end", "ende", "ending", "until", "bis", "fin"}
# A spreadsheet's days, Unix's seconds and milliseconds, and YYYYMMDD, from about 1995 to 2050.
_NUMBERED_TIMES = ((35e3, 55e3), (0.8e9, 2.5e9), (0.8e12, 2.5e12), (19950101, 20501231))


def named(heading: str) -> TableColumn | None:
    """Return the column of the clock that a heading names, apart from any zone or remark."""
    bare = fold(re.split(r"[(\[]", heading)[0])
    for name in (fold(heading), bare, re.sub(r"(utc|gmt|local|lst|mez|cet)\d*$", "", bare)):
        if name in _NAMES:
            return TableColumn(_NAMES[name])
        if name in _SECOND_NAMES:
            return TableColumn(_SECOND_NAMES[name], doubt=LIKELY)
        if found := _QUALIFIED.fullmatch(name):
            return TableColumn("hour" if found[1] == "hour" else "time", doubt=LIKELY)
    return None


def mentioned(heading: str) -> str:
    """Return the role in the clock that any word of a heading suggests, or "" if none does."""
    words = words_of(heading)
    if words & _START:
        return "start"
    if column := named(heading):
        return column.role
    if words & (_END | {"period", "data"}):
        return "date"
    roles = {_NAMES.get(word) for word in words}
    return next((role for role in ("date", "time", "month", "day", "hour") if role in roles), "")


def find(
    headings: Sequence[str], sample: Sequence[Sequence[str]], taken: Collection[int] = ()
) -> dict[str, TableColumn]:
    """Find the clock of a meter's table, from its headings and the first texts of each column.

    The columns at the indexes ``taken`` are known to hold something else.
    """
    roles = {at: mentioned(heading) for at, heading in enumerate(headings) if at not in taken}
    places = {role: at for at, role in reversed(roles.items())}
    dated = [at for at, role in roles.items() if _holds_dates(sample, at, role)]
    dated.sort(key=lambda at: (roles[at] == "year", roles[at] == "start", not roles[at]))
    if all(roles[at] == "year" for at in dated) and "year" in places:
        if "day" in places and "month" not in places:
            places["yearday"] = places.pop("day")
        return {role: TableColumn(role, places[role]) for role in ROLES if role in places}
    if not dated:
        return {}
    found = {"date": dated[0]}
    for at in dated[1:]:
        if roles[at] in ("start", "time"):
            found.setdefault(roles[at], at)
    days = sample[dated[0]]
    repeats = len(days) > 2 and len(set(days)) <= len(days) / 2
    for at in sorted(roles.keys() - dated, key=lambda at: (not roles[at], at)):
        is_headed = roles[at] in ("time", "hour") or not headings[at]
        if (is_headed or repeats) and _holds_times(sample, at, roles[at], repeats):
            found.setdefault("hour" if roles[at] == "hour" else "time", at)
            break
    if "hour" in found and "minute" in places:
        found["minute"] = places["minute"]
    return {role: TableColumn(role, at) for role, at in found.items()}


def _as_numbers(texts: Sequence[str]) -> list[float]:
    """Return the plain numbers in a column, or none if it mostly holds anything else."""
    plain = [text for text in texts if re.fullmatch(r"\d+([.,]\d+)?", text)]
    return [float(text.replace(",", ".")) for text in plain] if 2 * len(plain) > len(texts) else []


def _holds_dates(sample: Sequence[Sequence[str]], at: int, role: str) -> bool:
    """Return whether a column holds dates. Bare numbers need a heading, or to come first."""
    texts = [text for text in sample[at] if text]
    if not (numbers := _as_numbers(texts)):
        return sum(map(dates.is_date, texts)) > 0.4 * len(texts)
    if role not in ("", "hour", "minute"):
        return all(dates.is_date(f"{number:.15g}") for number in numbers)
    is_first = not any(map(_as_numbers, sample[:at])) and any(map(_as_numbers, sample[at + 1 :]))
    return is_first and any(a < min(numbers) and max(numbers) < b for a, b in _NUMBERED_TIMES)


def _holds_times(sample: Sequence[Sequence[str]], at: int, role: str, repeats: bool) -> bool:
    """Return whether a column holds times of day. ``repeats`` says that a date has several rows."""
    if not (numbers := _as_numbers(sample[at])):
        return any(":" in text.replace("h", ":") and dates.time_of_day(text) for text in sample[at])
    if role in ("time", "hour", "start"):
        return repeats or max(numbers) < 1
    steps = [after - before for before, after in pairwise(numbers[:4])]
    is_even = repeats and max(steps) - min(steps) < min(steps) / 50
    return is_even and max(numbers) <= 24 and any(map(_as_numbers, sample[at + 1 :]))


def hours_ahead(text: str, label: str = "") -> float | None:
    """Return the hours ahead of UTC of the zone named in a text after the pattern ``label``, or None."""
    found = re.search(f"{label}(?:{ZONE})", text, re.IGNORECASE)
    if not found:
        return None
    sign, hours, minutes, central_european = found.groups()
    if central_european:
        return 1.0
    return (float(hours or 0) + int(minutes or 0) / 60) * (-1 if sign == "-" else 1)


def marks_end(table: DatedTable) -> bool | None:
    """Return whether a timestamp is said to end its step, or None if nothing is said."""
    for text in (table.clock_words, f"{table.heading('date')} {table.heading('time')}"):
        if (words := words_of(text)) & (_START | _END) and not (words & _START and words & _END):
            return bool(words & _END)
    return None


def day_first(text: str) -> bool | None:
    """Return whether a text such as 'date (dmy)' puts the day first, or None if it gives no order."""
    order = re.search(r"(dd?|tt|jj)mm?[yja]|(mm?dd?y)", fold(text))
    return None if order is None else not order[2]
