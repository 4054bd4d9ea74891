"""Ranges of inputs, for sensitivity and risk: a key, its low and high, and perhaps its likeliest."""

from typing import NamedTuple

import numpy as np

from solarxl import notices
from solarxl.engine import Array
from solarxl.errors import NUM, InputError, blamed
from solarxl.project.keys import KEYS, SPELLINGS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project
from solarxl.reading import cells, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import parse_number

FACTORS = {"sunshine_factor", "demand_factor", "price_factor", "cost_factor", "wind_factor"}
OFFSETS = {"mains_offset", "dew_point_offset"}


_AS_PERCENTAGES = notices.kind(
    notices.WARNING, "range_like_percentages", "A range looks like percentages of a key's value"
)


class Range(NamedTuple):
    low: float
    high: float
    likeliest: float | None = None


def numeric(key: Key) -> Key:
    if key.quantity is None or 1 not in key.lengths:
        raise InputError(f"`{key.name}` is not a single number: choose a key such as fuel_price.")
    return key


def current(project: Project, key: Key) -> float | None:
    """The key's value in force, if that is one number; 1 for a factor that is given by month."""
    value = project.value(key.name)
    if key.name in FACTORS and isinstance(value, tuple):
        return 1.0
    return float(value) if isinstance(value, float | int) else None


def keeping_months(project: Project, change: Settings) -> Settings:
    """A what-if's one sunshine_factor multiplies the project's twelve, and does not replace them."""
    months = project.roof.sunshine.months
    if months is None or "sunshine_factor" not in change:
        return change
    return {**change, "sunshine_factor": tuple(change["sunshine_factor"] * each for each in months)}


def read(name: str, rows: Rows) -> dict[str, Range]:
    found = {}
    for label, row in cells.key_rows(name, rows, SPELLINGS).items():
        quantity = numeric(KEYS[label]).quantity
        assert quantity
        low, high, likeliest, unit = [*row, None, None, None][:4]
        if type(likeliest) is str and not _is_number(likeliest, quantity):
            likeliest, unit = None, likeliest  # a unit or a note
        ends = {"low": low, "high": high} | ({} if likeliest is None else {"likeliest": likeliest})
        with blamed(label):
            span = Range(
                *(_end(f"The {end} of {label}", cell, unit, quantity) for end, cell in ends.items())
            )
        if not span.low <= (span.low if span.likeliest is None else span.likeliest) <= span.high:
            raise InputError(
                f"The range of `{label}` is out of order: give low, high, and then a likeliest "
                "value between them.",
                NUM,
            )
        found[label] = span
    if not found:
        raise InputError(f"{name} has no rows: give a key, its low and its high in each.")
    return found


def _is_number(text: str, quantity: Quantity) -> bool:
    parts = units.split(text)
    return units.is_unit(parts[1], quantity) if parts else parse_number(text) is not None


def _end(title: str, cell: Cell, unit: Cell, quantity: Quantity) -> float:
    value = units.checked(title, units.join(cell, unit, quantity), quantity)
    if getattr(value, "per", ""):
        raise InputError(f"{title} names a unit of fuel: give it for the project's own fuel_unit.")
    return value


def in_project(ranges: dict[str, Range], project: Project) -> dict[str, Range]:
    """A factor's range multiplies the project's own factor, so that shade or a currency is kept.

    That of an offset adds to the project's own, and a share of a price becomes an amount.
    """
    scaled = dict(ranges)
    for key, given in ranges.items():
        if any(type(end) is units.Share for end in given):
            whole = KEYS[key].whole(project)
            low, high = units.amount(given.low, whole), units.amount(given.high, whole)
            scaled[key] = Range(low, high, given.likeliest and units.amount(given.likeliest, whole))
        else:
            _doubt_percentages(KEYS[key], given, project)
    for key in ranges.keys() & FACTORS:
        (low, high, likeliest), own = ranges[key], current(project, KEYS[key]) or 0.0
        scaled[key] = Range(low * own, high * own, likeliest and likeliest * own)
    for key in ranges.keys() & OFFSETS:
        (low, high, likeliest), own = ranges[key], round(project.value(key) or 0.0, 1)
        peak = None if likeliest is None else likeliest + own
        scaled[key] = Range(low + own, high + own, peak)
    return scaled


def _doubt_percentages(key: Key, span: Range, project: Project) -> None:
    """A range of 80% to 120% arrives as 0.8 to 1.2, which is seldom near the key's own value."""
    quantity, (low, high, _) = key.quantity, span
    if not quantity or quantity.is_pure or type(high) is not float or not 0 < high <= 2:
        return
    text = (
        f"The range of `{key.name}` is {low:g} to {high:g}, far from the project's own: give it in "
        f"{project.unit(key.billed_unit)}, and not as percentages."
    )
    if quantity.is_amount and project.price.gross > 100 * high:
        raise InputError(text, NUM)
    own = current(project, key)
    if own and 0 < low <= 1 <= high and not low / 2 < own < 2 * high:
        notices.warn(_AS_PERCENTAGES(text))


def sample(ranges: dict[str, Range], count: int, seed: int) -> list[Settings]:
    """A Latin hypercube. Each key has its own stream, so the order of the rows does not matter."""
    columns = {}
    for key, span in sorted(ranges.items()):
        random = np.random.RandomState([seed, *key.encode()])
        shares = (random.permutation(count) + random.random_sample(count)) / count
        quantity = KEYS[key].quantity
        if quantity and quantity.whole:
            wider = span._replace(low=span.low - 0.4999, high=span.high + 0.4999)
            columns[key] = np.round(_quantiles(wider, shares)).tolist()
        else:
            columns[key] = _quantiles(span, shares).tolist()
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _quantiles(span: Range, shares: Array) -> Array:
    """Of a uniform distribution or, with a likeliest value, a triangular one."""
    low, high, peak = span
    if peak is None or low == high:
        return low + shares * (high - low)
    rising = low + np.sqrt(shares * (high - low) * (peak - low))
    falling = high - np.sqrt((1 - shares) * (high - low) * (high - peak))
    return np.where(shares < (peak - low) / (high - low), rising, falling)
