"""Readers of lists of months, such as those in which a pool is open or those that have snow."""

import re
from itertools import groupby

from solarxl.errors import InputError
from solarxl.reading import quantities as q
from solarxl.reading import units
from solarxl.reading.text import fold, quoted

_MONTHS = (
    "january february march april may june july august september october november december"
).split()
_UNTIL = r"[-\u2013\u2014]|\b(?:to|through|thru|until|till)\b"
_RUN = re.compile(rf"(?:from\s+)?(\w+)\.?(?:\s*(?:{_UNTIL})\s*(\w+)\.?)?")
_SHARE = r"\d+(?:[.,]\d+)?\s*%"
_MONTHS_AND_SHARE = re.compile(rf"\s*([^%]+?)[\s:=]+({_SHARE})[\s,;]*")


def months_open(text: str, name: str = "season") -> list[float]:
    """Read a list of months. Return 12 values from January: 1 for a month that is named, or else 0.

    >>> [int(month) for month in months_open("Nov to Feb, 7")]
    [1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1]
    """
    if fold(text) in ("all", "allyear"):
        return [1.0] * 12
    named: set[int] = set()
    for part in re.split(r"[,;]|\band\b", text.lower()):
        run = _RUN.fullmatch(part.strip())
        first, last = (
            (_month_index(run[1]), _month_index(run[2] or run[1])) if run else (None, None)
        )
        if first is None or last is None:
            raise InputError(
                f"`{name}` is {quoted(text)}, which is not a list of months: write May-Sep, 5-9 or "
                "'Dec-Mar, Jul'."
            )
        named |= {(first + step) % 12 for step in range((last - first) % 12 + 1)}
    return [float(month in named) for month in range(12)]


def shares(text: str, name: str) -> list[float]:
    """Read a share for each month, given as all twelve from January or as months with their shares.

    >>> shares("Dec-Feb 50%, Mar 20%", "snow")
    [0.5, 0.5, 0.2, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.5]
    """
    words = re.split(r",?[\s;]+(?!%)", text.strip())
    if len(words) == 12 and not re.search(r"[a-zA-Z-]", text):
        return [float(units.checked_number(f"`{name}`", word, q.SHARE)) for word in words]
    named = _MONTHS_AND_SHARE.findall(text)
    if _MONTHS_AND_SHARE.sub("", text) or any(re.match(r"[\d.]+\s+\d", m) for m, _ in named):
        raise InputError(
            f"`{name}` is {quoted(text)}: give months with their share, as 'Dec-Feb 50%, Mar 20%', "
            "or 12 shares from January."
        )
    found = [0.0] * 12
    for months, share in named:
        value = float(units.checked_number(f"`{name}`", share, q.SHARE))
        is_named = months_open(months, name)
        found = [value if new else old for new, old in zip(is_named, found, strict=True)]
    return found


def _month_index(word: str) -> int | None:
    """Return the index, from 0, of a month given by its number or English name, or else None."""
    for number, name in enumerate(_MONTHS):
        if word.lstrip("0") == str(number + 1) or (len(word) >= 3 and name.startswith(word)):
            return number
    return None


def runs(occupancy: tuple[float, ...]) -> list[tuple[int, int]]:
    """Return the first and last month, counted from 1, of each run of months in use.

    At least one month must be closed.

    >>> runs((1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1))
    [(7, 7), (11, 2)]
    """
    months = [(occupancy.index(0) + step) % 12 for step in range(12)]
    stretches = [list(run) for used, run in groupby(months, lambda m: occupancy[m] > 0) if used]
    return [(run[0] + 1, run[-1] + 1) for run in stretches]
