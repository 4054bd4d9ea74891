"""Find the unit of a meter's numbers, and whether they are amounts, a running count or a flow."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.reading import conversion, unitnames, units
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import quoted

AMOUNT, COUNT, FLOW = "in each step", "as a running count", "as a flow"

_KINDS = {
    COUNT: re.compile(r"\b(as )?(a )?(running count|running|count|cumulative|readings?)\b"),
    AMOUNT: re.compile(r"\b((in )?each|per|a) step\b|\bamounts?\b"),
}
_SHORT = {"lpm": "l/min", "lph": "l/h", "lps": "l/s", "kg": "l", "kl": "m3", "cbm": "m3"}
_SHORT |= {"cf": "ft3", "litri": "l", "m3h": "m3/h"}
_MULTIPLE = re.compile(r"[(\[][x×* ]*\d[\d.,]* ?[a-z]|[x×*] ?10+\b")


class DrawUnit(NamedTuple):
    """The unit of a meter's numbers, and whether they are amounts, a running count or a flow."""

    unit: str = ""  # as it was written; empty if it was not
    litres: float = 1.0  # in one of it, or in an hour of it
    kind: str = ""  # empty if only the numbers can tell


def stated(text: str) -> DrawUnit:
    """Return the unit that the key ``draw_unit`` states.

    >>> stated("L/min"), stated("litres, running count").kind
    (DrawUnit(unit='l/min', litres=60.0, kind='as a flow'), 'as a running count')
    """
    words, kind = text.casefold(), ""
    for each, pattern in _KINDS.items():
        if pattern.search(words):
            words, kind = pattern.sub("", words), each
    words = words.strip(" ,;()")
    found = of_unit(words) if words else DrawUnit()
    if found is None or (found.kind and kind):
        raise InputError(
            f"`draw_unit` is {quoted(text)}: give a volume or a flow, such as L, m³, gal or L/min. "
            "After a volume may come 'each step' or 'running count'."
        )
    return found._replace(kind=found.kind or kind)


def of_heading(heading: str) -> DrawUnit | None:
    """Return the unit of water in a heading such as 'flow_l_min' or 'Reading (m³)', or else None."""
    found = next(filter(None, map(of_unit, _phrases(heading.casefold()))), None)
    if found and _MULTIPLE.search(heading.casefold()):
        raise InputError(
            f"The heading {quoted(heading)} has a multiple of a unit: multiply the column out, "
            "and head it with the plain unit."
        )
    return found


def _phrases(heading: str) -> Iterator[str]:
    """Yield each run of words, the longest first, and again with a slash before its last word.

    A heading that a program wrote has '_' in the place of a slash.
    """
    words = re.findall(r"[^\s_()\[\],;:]+", heading)[:20]
    for size in (4, 3, 2, 1):
        for start in range(len(words) - size + 1):
            run = words[start : start + size]
            yield " ".join(run)
            yield f"{' '.join(run[:-1])}/{run[-1]}"


def of_unit(text: str) -> DrawUnit | None:
    """Return the unit of volume or flow that text spells, or None if it spells neither."""
    unit = unitnames.parse(re.sub(r"\w+", lambda word: _SHORT.get(word[0], word[0]), text))
    if unit is None or unit.is_money or unit.per_head:
        return None
    for kind, own in (("", "litres"), (FLOW, "litres/h")):
        if converted := conversion.convert(1.0, unit, Quantity(own)):
            return DrawUnit(text, float(f"{converted[0]:.12g}"), kind)
    return None


def with_unit(cell: Cell) -> tuple[str, str] | None:
    """Return the digits and the unit of water in a cell such as '12 L', or else None."""
    parts = units.split(cell) if type(cell) is str and ":" not in cell else None
    return parts if parts and of_unit(parts[1].casefold()) else None


def looks_like_count(values: Array) -> bool:
    """Return whether values mostly rise. Amounts, unlike a count, fall about as often as they rise."""
    changes = np.diff(values[~np.isnan(values)])
    return bool((changes > 0).sum() > max(2, 4 * (changes < 0).sum()))


def rolled_over(old: float, new: float) -> float:
    """Return the step of a count that has passed its last nine and started again.

    >>> rolled_over(99_980.0, 15.0)
    35.0
    """
    return 10.0 ** len(str(int(old))) - old + new
