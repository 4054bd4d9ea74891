"""Split a list of numbers that is typed in one cell, where a space may also group thousands."""

import re
from collections.abc import Collection

from solarxl.reading import units
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import TWO_READINGS, AmbiguousNumberError, parse_number, quoted

# Digits that read as one number and also as several. No value of a list starts with a 0 as 050 does.
_TWO_WAYS = re.compile(r"\d{1,3}(?:( [1-9]\d\d)+(\.\d+)?|(,[1-9]\d\d){2,})")
_BEFORE_WORDS = re.compile(r"\s+(?=[^\d%\s])")
_MOST_GROUPS = 3  # a number that is typed with more would be over a thousand million


def is_value(cell: object, quantity: Quantity) -> bool:
    """Return whether a cell holds a number, bare or with a unit of this quantity."""
    if type(cell) is not str:
        return cell is not None
    parts = units.split(cell)
    has_unit = parts is not None and units.is_unit(parts[1], quantity)
    return has_unit or parse_number(cell, decimal=".") is not None


def split(
    name: str, text: str, quantity: Quantity, lengths: Collection[int]
) -> tuple[list[str], str]:
    """Return the values in a text, and the unit after the last value if it serves them all.

    ``lengths`` lists how many values the key ``name`` takes.

    >>> from solarxl.reading.quantities import MONEY
    >>> [split("cost", text, MONEY, (1, 2)) for text in ("1 200", "1 200; 900", "80 90 EUR")]
    [(['1 200'], ''), (['1 200', '900'], ''), (['80', '90'], 'EUR')]
    """
    digits, words = units.split(text) or (text, "")
    if is_value(text, quantity) and parse_number(digits, name) is not None:
        groups = _groups_of_list(name, text, " ".join(digits.split()), quantity, lengths)
        return (groups, words) if groups else ([text], "")
    pieces = [piece.strip() for piece in re.split(r";|,\s", text.strip(" ;"))]
    values = [each for piece in pieces for each in _split_piece(piece, quantity)]
    if len(pieces) == 1 or len(values) not in lengths:
        values = _split_at_spaces(text, quantity)
    *others, (last, *unit) = (_BEFORE_WORDS.split(value, 1) for value in values)
    if unit and units.is_unit(unit[0], quantity) and all(len(other) == 1 for other in others):
        return [*values[:-1], last], unit[0]
    if all(units.split(value) and is_value(value, quantity) for value in values):
        return values, ""
    # Unless each value has its own unit, words stand alone, so that they are refused.
    return [part for value in values for part in _BEFORE_WORDS.split(value)], ""


def _groups_of_list(
    name: str, text: str, digits: str, quantity: Quantity, lengths: Collection[int]
) -> list[str]:
    """Return the values of a list that also reads as one number, or [] if it is that number.

    "1 200" and "150 000" are numbers, and so is one with a locale's own narrow spaces. "100 300"
    is refused if the key takes two values.
    """
    if not _TWO_WAYS.fullmatch(digits):
        return []
    groups = re.split("[ ,]", digits)
    if len(groups) > _MOST_GROUPS or not quantity.accepts(float("".join(groups))):
        return groups
    starts_like_thousands = len(groups[0]) + len(groups) < 5  # as 12 500 and 1 234 567 do
    if starts_like_thousands or digits not in text or len(groups) not in lengths:
        return []
    raise AmbiguousNumberError(
        f"{name} is {quoted(text)}, which is ambiguous: write '{'; '.join(groups)}' for "
        f"{len(groups)} values, or '{''.join(groups)}' for one.",
        kind=TWO_READINGS,
    )


def _split_piece(piece: str, quantity: Quantity) -> list[str]:
    """Return the values between two separators, where the spaces of a number group its thousands."""
    digits = (units.split(piece) or (piece,))[0]
    if is_value(piece, quantity) and parse_number(digits, decimal=".") is not None:
        return [piece]
    return _split_at_spaces(piece, quantity) if piece else []


def _split_at_spaces(text: str, quantity: Quantity) -> list[str]:
    """Split a text at each space or semicolon, and keep the words of a unit with their number."""
    parts = re.split(r",?[\s;]+(?!%)", text.strip(" ;"))
    if parts[0].count(",") > 1 and not any(is_value(part, quantity) for part in parts[1:]):
        parts[:1] = parts[0].split(",")  # too many for a decimal comma
    values: list[str] = []
    for part in parts:
        if values and part and not is_value(part, quantity) and not part[0].isdigit():
            values[-1] += f" {part}"
        else:
            values.append(part)
    return values
