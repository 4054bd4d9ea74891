"""Ask what a project's table comes to: its values in force, its notices and their figures."""

import re
from typing import NamedTuple

from pytest import approx

from solarxl import functions as f
from support.data import project

LITRE_KELVIN = 4.187 / 3600  # kWh that warm a litre of water by one kelvin
MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


class Told(NamedTuple):
    """A row of SOLAR_NOTICES."""

    level: str
    code: str
    key: str
    text: str


class Input(NamedTuple):
    """A row of SOLAR_INPUTS, without its key."""

    value: object
    unit: str
    origin: str
    note: str


def table(keys):
    """Return a project's table, without the keys whose value is None."""
    return project(**{name: value for name, value in keys.items() if value is not None})


def inputs(keys, *overrides):
    return {name: Input(*rest) for name, *rest in f.SOLAR_INPUTS(table(keys), *overrides)[1:]}


def in_force(keys, name, *overrides):
    """Return the value of a key, as a list if it has several, or None if it is not in force."""
    row = inputs(keys, *overrides).get(name)
    if row and isinstance(row.value, str) and ";" in row.value:
        return [float(part) for part in row.value.split(";")]
    return row and row.value


def result(keys, output, *overrides):
    return f.SOLAR_RESULT(table(keys), output, *overrides)


def notices(keys, *overrides):
    return [Told(*row) for row in f.SOLAR_NOTICES(table(keys), *overrides)[1:]]


def errors(keys, *overrides):
    return [each for each in notices(keys, *overrides) if each.level == "error"]


def told(keys, code, *overrides):
    """Return the first notice with this code, or None. The project must have no error."""
    found = notices(keys, *overrides)
    assert not [each for each in found if each.level == "error"]
    return next((each for each in found if each.code == code), None)


def figures(text):
    """Return the numbers in a text, each with half a unit of its last digit."""
    found = re.findall(r"(?<![\w.])[-−]?\d+(?:,\d{3})*(?:\.\d+)?", text)
    plain = [number.replace(",", "").replace("−", "-") for number in found]
    return [(float(number), 0.5001 * 10.0 ** -len(number.partition(".")[2])) for number in plain]


def states(text, *expected):
    """Return whether the text has each of these numbers, to as many digits as it prints."""
    found = figures(text)
    return all(any(want == approx(n, abs=half) for n, half in found) for want in expected)


def either_side(measure, limit, low, high, steps=12):
    """Return two close inputs: one whose measure is at most the limit, and one above it.

    The measure must be at most the limit at ``low`` and above it at ``high``.
    """
    assert measure(low) <= limit < measure(high)
    for _ in range(steps):
        middle = (low + high) / 2
        low, high = (middle, high) if measure(middle) <= limit else (low, middle)
    return low, high
