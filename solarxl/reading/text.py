"""Helpers that read numbers and names as people type them, and that write them in messages."""

import difflib
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import TypeVar

from solarxl.errors import InputError
from solarxl.notices import ERROR, kind

T = TypeVar("T")

TWO_READINGS = kind(ERROR, "ambiguous_number", "A number such as 1,234 differs between countries")
_UNKNOWN_NAME = kind(ERROR, "unknown_name", "A name is not one of the choices")

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_IN_LAKHS = re.compile(r"[+-]?[1-9]\d?(,\d\d)+,\d{3}(\.\d+)?")  # India's 1,50,000
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2})([ ',.])(\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")


class AmbiguousNumberError(InputError):
    """Text such as ``1,234``, which is a different number in different countries."""


def ambiguous_number_error(name: str, text: str, digits: str) -> AmbiguousNumberError:
    """Return the error for ``digits`` whose one mark may separate either thousands or decimals."""
    whole, rest = re.split("[.,]", digits)
    decimals = rest.rstrip("0") if rest.endswith("0") else f"{rest}0"
    return AmbiguousNumberError(
        f"{name} is '{tidy(text)}', which is ambiguous: "
        f"write {whole}{rest} or {f'{whole}.{decimals}'.rstrip('.')}.",
        kind=TWO_READINGS,
    )


def half_up(number: float, decimals: int) -> Decimal:
    """Round as a spreadsheet does: halves go away from zero, and a zero has no minus sign."""
    steps = Decimal(f"{number:.15g}").scaleb(decimals).to_integral_value(ROUND_HALF_UP)
    return (steps + 0).scaleb(-decimals)


def tidy(text: str) -> str:
    """Drop invisible characters, and turn each run of any kind of space into one space."""
    return " ".join(text.translate(_INVISIBLE).split())


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """Return the form in which names are compared, with no case, accents, spaces or punctuation."""
    return "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if c.isalnum())


def is_note_heading(heading: str) -> bool:
    """Return whether a heading marks a column of remarks for people, which is not read."""
    word = fold(heading).removesuffix("s")
    return heading.startswith("#") or word in ("note", "comment", "remark")


def parse_number(text: str, name: str = "the value", decimal: str | None = None) -> float | None:
    """Read a number such as ``8%``, ``0,08`` or ``1 234.5``. Return None if the text is not one.

    ``decimal`` is the decimal mark, if the rest of a file has shown it. Without it, text such as
    ``1,234`` raises AmbiguousNumberError.

    >>> [parse_number(t) for t in ("8 %", "0,08", "1.234,5", "eight")]
    [0.08, 0.08, 1234.5, None]
    """
    body = tidy(text).replace("\u2212", "-").replace("\u2019", "'").strip("€$£₹ ")
    percent = body.endswith("%")
    body = body.removesuffix("%").strip()
    if _AMBIGUOUS.fullmatch(body):
        if decimal is None:
            raise ambiguous_number_error(name, text, body)
        body = body.replace(",", "." if decimal == "," else "")
    elif _IN_LAKHS.fullmatch(body):
        body = body.replace(",", "")
    elif (grouped := _GROUPED.fullmatch(body)) and (decimal == "," or not _PLAIN.fullmatch(body)):
        head, mark, rest, fraction = grouped.groups()
        body = f"{head}{rest.replace(mark, '')}.{fraction or 0}"
    body = body.replace(",", ".")
    if not _PLAIN.fullmatch(body) or not math.isfinite(number := float(body)):
        return None
    return number / 100 if percent else number


def nearest(name: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    """Return the known name that is most like ``name``, or None if none is as like as ``cutoff``."""
    by_fold = {fold(k): k for k in known}
    found = difflib.get_close_matches(fold(name[:80]), by_fold, 1, cutoff)
    return by_fold[found[0]] if found else None


def choose(what: str, name: str, options: Mapping[str, T]) -> T:
    """Look up a name in any case or punctuation. Raise InputError, with suggestions, if it is unknown."""
    if name in options:
        return options[name]
    wanted = fold(name)
    for option, value in options.items():
        if fold(option) == wanted:
            return value
    if len(options) <= 8:
        raise InputError(
            f"{what} {quoted(name)} is unknown: use one of {', '.join(options)}.",
            kind=_UNKNOWN_NAME,
        )
    raise InputError(
        f"{what} {quoted(name)} is unknown: the nearest is '{nearest(name, options)}'.",
        kind=_UNKNOWN_NAME,
    )


def join_words(items: Sequence[str], last: str) -> str:
    """Join items for a sentence, with the word ``last`` before the last of them.

    >>> join_words(["a"], "or"), join_words(["a", "b", "c"], "or")
    ('a', 'a, b or c')
    """
    return f" {last} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def quoted(value: object) -> str:
    """Return a value in quotation marks for a message, cut to a readable length."""
    shown = f"{value:.10g}" if isinstance(value, float) else str(value)
    return f"'{shown[:57]}...'" if len(shown) > 60 else f"'{shown}'"
