"""Readers of numbers that carry a unit, either in their own text or in the cell to their right."""

import math
import re
from functools import lru_cache
from typing import Self

from solarxl.errors import InputError
from solarxl.notices import ERROR, kind
from solarxl.reading import cells, conversion, unitnames
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import ambiguous_number_error, parse_number, quoted, tidy
from solarxl.reading.unitnames import Unit

WRONG_UNIT = kind(ERROR, "wrong_unit", "A unit is not known, or measures something else")

_NUMBER_FIRST = re.compile(
    r"([€$£₹¥₺₪]?) ?([-+\u2212]?[.,]?\d(?:[\d.,' \u2019]*\d)?(?:[eE][-+]?\d+)?) ?(.*)"
)
_MONEY_FIRST = re.compile(r"([A-Za-z]{2,4}|R|[A-Z]{1,2}\$)\.? ?(\d.*)")
_THREE_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")
_CLOCK = re.compile(r"([-+]?)(\d{1,2}):([0-5]\d)(?::00)?(?: ?h)?")
# The units whose values often run to thousands.
_IN_THOUSANDS = re.compile(r"money|litres|kWh a (month|year)|count|W$")
# The usual range of upkeep as a yearly share of the price. Outside it, a bare number is an amount.
_UPKEEP_SHARES = 0.002, 0.1
_WORD_END = re.compile(r"(?<=\S)(?=[\s,;:(/]|$)")


class Measured(float):
    """A number that was typed with a unit, and has been converted to the unit of its quantity.

    ``typed`` is the text as it was typed, ``per`` is the unit of fuel that it was given for, and
    ``currency`` is the money that it named.
    """

    typed: str
    per: str
    currency: str

    def __new__(cls, value: float, typed: str = "", per: str = "", currency: str = "") -> Self:
        self = super().__new__(cls, value)
        self.typed, self.per, self.currency = typed, per, currency
        return self


class Share(Measured):
    """A share of a price, given for an amount whose quantity has ``share_of``.

    If ``typed`` is empty, it was a bare number that only may be a share, and ``amount`` decides.
    """


class Noted(Measured):
    """A bare number beside a note that starts with a different unit. ``typed`` holds the note."""


def may_be_share(value: object, whole: float = math.inf) -> bool:
    """Return whether a bare amount may be a typed percentage, which is stored as 0.02 for 2%.

    No function sees a cell's format. But such a number is round, and as money it would be next to
    nothing beside the price, ``whole``. A price of up to 100 is no evidence, because it may be in
    thousands or for one m².
    """
    if type(value) is not float or not 0 < value < 1:
        return False
    return abs(value - round(value, 4)) < 1e-12 and whole > max(100, 1000 * value)


def amount(value: float, whole: float) -> float:
    """Turn a checked number into money, multiplying a share by the price ``whole``.

    Only a ``Share`` is multiplied, so a number that we computed ourselves is never taken for one.
    """
    is_share = type(value) is Share and (value.typed or may_be_share(float(value), whole))
    return value * whole if is_share else float(value)


def number(name: str, cell: Cell, quantity: Quantity) -> float:
    """Read a cell as a number in the quantity's unit, without checking its range.

    >>> from solarxl.reading.quantities import TANK, WATER_TEMP
    >>> round(number("tank", "80 gal", TANK), 1), round(number("set_temp", "122 °F", WATER_TEMP), 9)
    (302.8, 50.0)
    """
    if forms := quantity.reads:
        if (value := forms.read(cell)) is not None:
            return Measured(value, tidy(cell) if type(cell) is str else "a time of day")
        if type(cell) is str and not _is_number(cell, quantity):
            raise InputError(
                f"{name} is {quoted(cell)}, which is not a number: give {_describe_wanted(quantity)}, "
                f"or as {forms.text}.",
                kind=cells.NOT_A_NUMBER,
            )
    if type(cell) is not str:
        return cells.number(name, cell)
    if quantity.unit.startswith("hours") and (clock := _CLOCK.fullmatch(tidy(cell))):
        hours = int(clock[2]) + int(clock[3]) / 60
        return Measured(-hours if clock[1] == "-" else hours, tidy(cell))
    digits, words = split(cell) or (cell, "")
    unit = unit_of(words, quantity) if words else None
    if unit is None and words and not quantity.is_pure:
        raise InputError(
            f"{name} is {quoted(cell)}, which is not a number with a unit that we know: "
            f"give {_describe_wanted(quantity)}.",
            kind=WRONG_UNIT,
        )
    value = cells.number(name, digits if unit else cell)
    if (unit is None or not conversion.is_percent(unit)) and _may_be_thousands(digits, quantity):
        raise ambiguous_number_error(name, cell, tidy(digits))
    if unit is None or (quantity.unit == "°C" and unit.powers == (("arc_degree", 1),)):
        return value  # "120°" does not say on which scale
    if quantity.share_of and conversion.is_percent(unit) and value < 100:
        return Share(value / 100, tidy(cell))
    is_per_person = unit.per_head and "person" not in name
    converted = None if is_per_person else conversion.convert(value, unit, quantity)
    if converted is None:
        people = ", for all the people" if is_per_person else ""
        hint = f" ({quantity.hint})" if quantity.hint and words == "%" else ""
        raise InputError(
            f"{name} is {quoted(tidy(cell))}, but {words} is the wrong kind of unit: "
            f"give {_describe_wanted(quantity)}{people}{hint}.",
            kind=WRONG_UNIT,
        )
    return Measured(float(f"{converted[0]:.13g}"), tidy(cell), converted[1], unit.currency)


def _may_be_thousands(digits: str, quantity: Quantity) -> bool:
    """Return whether text such as 1.500 may well mean 1500. A price of fuel does have three decimals."""
    exempt = quantity.of_fuel or quantity.unit in ("money per kWh", "factor", "")
    if exempt or not _THREE_DECIMALS.fullmatch(digits := tidy(digits)):
        return False
    usual = digits.endswith("0") or _IN_THOUSANDS.match(quantity.unit)
    return bool(usual and quantity.accepts(float(digits.replace(".", ""))))


def _is_number(text: str, quantity: Quantity) -> bool:
    """Return whether text is a number, either alone or with a known unit."""
    parts = split(text)
    return is_unit(parts[1], quantity) if parts else parse_number(text, decimal=".") is not None


def _describe_wanted(quantity: Quantity) -> str:
    """Return the words for what to type, to follow "give" in a message."""
    if quantity.is_pure:
        return "a plain number"
    return (
        quantity.unit.replace("money", "an amount")
        if quantity.is_money
        else f"it in {quantity.unit}"
    )


def checked_number(name: str, cell: Cell, quantity: Quantity) -> float:
    """Read a cell as a number in the quantity's unit, and raise InputError if it is out of range."""
    value = cell if type(cell) is float and not quantity.reads else number(name, cell, quantity)
    quantity.check(name, value)
    is_share = (
        quantity.share_of
        and _UPKEEP_SHARES[0] <= value <= _UPKEEP_SHARES[1]
        and may_be_share(value)
    )
    return Share(value) if is_share else value


def split(text: str) -> tuple[str, str] | None:
    """Split text into its digits and its words, with any currency first. Return None if it lacks either."""
    text = tidy(text)
    if (first := _MONEY_FIRST.fullmatch(text)) and (rest := _NUMBER_FIRST.fullmatch(first[2])):
        sign, digits, words = first[1], rest[2], rest[3]
        if not getattr(unitnames.parse(sign), "is_money", False):
            return None
    elif found := _NUMBER_FIRST.fullmatch(text):
        sign, digits, words = found.groups()
    else:
        return None
    return (digits, f"{sign} {words}".strip()) if sign or words else None


@lru_cache(maxsize=1024)
def unit_of(text: str, quantity: Quantity) -> Unit | None:
    """Return the unit that a text names, or None if the text is anything but a unit.

    A period alone, such as "per month", means the quantity's own unit for that period.
    """
    if quantity.is_amount and not text.endswith("s") and _period_alone(f"per {text}"):
        text = f"per {text}"  # "month", but not "20 years"
    unit = unitnames.parse(text, quantity.is_money)
    if unit or quantity.is_pure or not (period := _period_alone(text)):
        return unit
    standard = conversion.standard_unit(quantity).powers
    return Unit((*standard[:-1], (period, -1))) if conversion.period_of(standard[-1:]) else None


def _period_alone(text: str) -> str:
    """Return the period that a text such as "per month" names, or "" if it says anything else."""
    unit = unitnames.parse(text, True)
    alone = unit and unit == Unit(unit.powers[:1], True)
    return conversion.period_of(unit.powers) if unit and alone else ""


def is_unit(cell: Cell, quantity: Quantity) -> bool:
    """Return whether a cell holds a known unit and nothing else."""
    return type(cell) is str and unit_of(cell, quantity) is not None


def join(cell: Cell, beside: Cell, quantity: Quantity) -> Cell:
    """Add to a value the unit in the cell ``beside`` it, if there is one and the value needs it."""
    if type(beside) is not str or not (unit := unit_of(beside, quantity)):
        return cell
    if quantity.reads and any(quantity.reads.read(each) is not None for each in (cell, beside)):
        return cell  # S and W beside a bearing are not seconds or watts
    if quantity.per_fuel and tidy(beside) == quantity.unit:
        return cell  # the reference's own words, copied beside a price, name no unit of fuel
    if type(cell) is str and (parts := split(cell)):
        return _add_divisor(cell, unit_of(parts[1], quantity), beside, unit)
    value = parse_number(cell) if type(cell) is str else cell
    if type(value) is not float:
        return cell
    # A cell that shows 8% holds 0.08, and is often labelled "%" all the same.
    labelled = conversion.is_percent(unit) and (quantity.is_pure or quantity.share_of)
    if labelled and quantity.accepts(value) and abs(value) < quantity.percent_from:
        return f"{value * 100:.13g}%" if quantity.share_of else cell
    digits = cell if type(cell) is str else repr(value).removesuffix(".0")
    if type(cell) is float and _THREE_DECIMALS.fullmatch(digits):
        digits += "0"  # so that a true number is not refused as ambiguous text
    return f"{digits} {beside}"


def _add_divisor(cell: str, cell_unit: Unit | None, beside: str, unit: Unit) -> str:
    """Add to a value with a unit what the next cell says that it is for: "€30" beside "a month"."""
    if cell_unit is None or cell_unit.per or conversion.is_percent(cell_unit):
        return cell
    if cell_unit.is_money and unit.is_money and unit.per:
        divisors = ((unitnames.spelling(name), -power) for name, power in unit.powers)
        return cell + "".join(f"/{word}{power}".removesuffix("1") for word, power in divisors)
    return f"{cell} {beside}" if _period_alone(beside) else cell


def mark_if_note_differs(value: float, note: Cell, quantity: Quantity) -> float:
    """Return a bare value as ``Noted`` if its note starts with a unit in which it would differ.

    >>> from solarxl.reading.quantities import TANK
    >>> [type(mark_if_note_differs(80.0, note, TANK)).__name__ for note in ("gal, as quoted", "litres or so")]
    ['Noted', 'float']
    """
    if type(value) is not float or type(note) is not str or not value or is_unit(note, quantity):
        return value
    note = tidy(note)
    for end in reversed([found.start() for found in _WORD_END.finditer(note[:60])]):
        start, rest = note[:end], note[end:].lstrip()
        if start.casefold() == "in" or not is_unit(start, quantity):
            continue
        try:
            differs = number("", join(value, start, quantity), quantity) != value
        except InputError:  # a word such as "Year" or "W", which is no unit here
            return value
        return Noted(value, note) if differs or rest.startswith(("/", "per ")) else value
    return value


def join_column(rows: Rows, quantity: Quantity) -> Rows:
    """Join a column of values to the column of units on its right. Leave any other range as it is."""
    if len(rows[0]) != 2 or not all(is_unit(row[1], quantity) for row in rows):
        return rows
    if (forms := quantity.reads) and any(
        type(value) is str and None not in (forms.read(value), forms.read(unit))
        for value, unit in rows
    ):
        return rows  # two bearings, such as E and W
    return [[join(value, unit, quantity)] for value, unit in rows]
