"""Ranges of inputs, for sensitivity and risk: read them, apply them to a project, and draw from them."""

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
from solarxl.reading.quantities import SHARE, Quantity
from solarxl.reading.text import parse_number

FACTORS = {"sunshine_factor", "demand_factor", "price_factor", "cost_factor", "wind_factor"}
OFFSETS = {"mains_offset", "dew_point_offset"}


_AS_PERCENTAGES = notices.kind(
    notices.WARNING, "range_like_percentages", "A range looks like percentages of a key's value"
)


class Range(NamedTuple):
    """The values that an input may take: uniform, or triangular if one is the likeliest."""

    low: float
    high: float
    likeliest: float | None = None


def quantity_of(key: Key) -> Quantity:
    """Return the key's quantity, or raise InputError if the key is not a single number."""
    if key.quantity is None or 1 not in key.lengths:
        raise InputError(f"`{key.name}` is not a single number: choose a key such as fuel_price.")
    return key.quantity


def current(project: Project, key: Key) -> float | None:
    """Return the key's value in force if that is one number. A factor given by month counts as 1."""
    value = project.value(key.name)
    if key.name in FACTORS and isinstance(value, tuple):
        return 1.0
    return float(value) if isinstance(value, float | int) else None


def keeping_months(project: Project, change: Settings) -> Settings:
    """Return the change with its one sunshine_factor multiplied by the project's twelve, if any."""
    months = project.roof.sunshine.months
    if months is None or "sunshine_factor" not in change:
        return change
    return {**change, "sunshine_factor": tuple(change["sunshine_factor"] * each for each in months)}


def read(name: str, rows: Rows) -> dict[str, Range]:
    """Read rows of a key, its low, its high, and perhaps its likeliest value and its unit."""
    found = {}
    for label, row in cells.key_rows(name, rows, SPELLINGS).items():
        quantity = quantity_of(KEYS[label])
        low, high, likeliest, unit = [*row, None, None, None][:4]
        if type(likeliest) is str and not _is_number(likeliest, quantity):
            likeliest, unit = None, likeliest  # a unit or a note
        ends = {"low": low, "high": high}
        if likeliest is not None:
            ends["likeliest"] = likeliest
        with blamed(label):
            span = Range(
                *(
                    _read_end(f"The {end} of {label}", cell, unit, quantity)
                    for end, cell in ends.items()
                )
            )
        middle = span.low if span.likeliest is None else span.likeliest
        if not span.low <= middle <= span.high:
            raise InputError(
                f"The range of `{label}` is out of order: give low, high, and then a likeliest "
                "value between them.",
                NUM,
            )
        found[label] = span
    if not found:
        raise InputError(f"{name} has no rows: give a key, its low and its high in each.")
    return found


def read_or_share(name: str, rows: Rows) -> dict[str, Range] | float:
    """Read rows of ranges, or else one cell with a share by which to move the usual inputs."""
    if len(rows) == 1 and len(rows[0]) == 1:
        return Quantity("", 0, 0.9, hint=SHARE.hint).check(name, cells.number(name, rows[0][0]))
    return read(name, rows)


def _is_number(text: str, quantity: Quantity) -> bool:
    parts = units.split(text)
    return units.is_unit(parts[1], quantity) if parts else parse_number(text) is not None


def _read_end(title: str, cell: Cell, unit: Cell, quantity: Quantity) -> float:
    value = units.checked_number(title, units.join(cell, unit, quantity), quantity)
    if getattr(value, "per", ""):
        raise InputError(f"{title} names a unit of fuel: give it for the project's own fuel_unit.")
    return value


def in_project(ranges: dict[str, Range], project: Project) -> dict[str, Range]:
    """Return the ranges as values that can be laid over this project.

    A factor's range multiplies the project's own factor, so that shade or a currency is kept.
    An offset's range adds to the project's own, and a share of a price becomes an amount.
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
        (low, high, likeliest), value = ranges[key], current(project, KEYS[key]) or 0.0
        scaled[key] = Range(low * value, high * value, likeliest and likeliest * value)
    for key in ranges.keys() & OFFSETS:
        (low, high, likeliest), value = ranges[key], round(project.value(key) or 0.0, 1)
        peak = None if likeliest is None else likeliest + value
        scaled[key] = Range(low + value, high + value, peak)
    return scaled


def _doubt_percentages(key: Key, span: Range, project: Project) -> None:
    """Warn of a range such as 80% to 120%, which arrives as 0.8 to 1.2, or refuse it for a price."""
    quantity, (low, high, _) = key.quantity, span
    if not quantity or quantity.is_pure or type(high) is not float or not 0 < high <= 2:
        return
    doubt = _AS_PERCENTAGES(
        f"The range of `{key.name}` is {low:g} to {high:g}, far from the project's own",
        advice=f"give it in {project.unit(key.billed_unit)}, and not as percentages.",
    )
    if quantity.is_amount and project.price.gross > 100 * high:
        raise InputError(doubt.marked, NUM)
    value = current(project, key)
    if value and 0 < low <= 1 <= high and not low / 2 < value < 2 * high:
        notices.warn(doubt)


def sample(ranges: dict[str, Range], count: int, seed: int) -> list[Settings]:
    """Draw a Latin hypercube. Each key has its own stream, so the rows' order does not matter."""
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
    """Return the values below which these shares of the range's distribution lie."""
    low, high, peak = span
    if peak is None or low == high:
        return low + shares * (high - low)
    rising = low + np.sqrt(shares * (high - low) * (peak - low))
    falling = high - np.sqrt((1 - shares) * (high - low) * (high - peak))
    return np.where(shares < (peak - low) / (high - low), rising, falling)
