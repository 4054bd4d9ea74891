"""Warnings about numbers that were probably typed as a percentage, a time or a date.

A function gets 0.3 from a cell that shows 30% or 7:12, and never sees the cell's format.
"""

from collections.abc import Iterator

from solarxl.notices import WARNING, Notice, kind
from solarxl.reading.quantities import Quantity
from solarxl.reading.units import may_be_share

_FORMATTED = kind(
    WARNING, "looks_formatted", "A bare number looks like a percentage, a time or a date"
)

_NEVER_BELOW_ONE = ("count", "m", "m²", "W", "degrees", "minutes", "kWh a month", "kWh a year")
_ANY_SIZE = ("", "factor", "kWh a year")
_DATES = range(45_292, 49_675)  # 2024 to 2035, as a spreadsheet counts days


def format_warnings(name: str, value: object, quantity: Quantity) -> Iterator[Notice]:
    """Yield a warning if a bare number is unlikely for its quantity, but likely from a formatted cell."""
    if type(value) is float and (
        shown := _as_time(value, quantity) or _as_percentage_or_date(value, quantity)
    ):
        wanted = "a plain number" if quantity.is_pure else f"it with its unit, {quantity.unit}"
        yield _FORMATTED(
            f"`{name}` is {value:.6g}, which is what a spreadsheet keeps of {shown}",
            advice=f"type {wanted}.",
        )


def _as_time(value: float, quantity: Quantity) -> str:
    """Return words for the time of day that a number of hours or minutes may be, or else ""."""
    if not (quantity.unit.startswith(("hours", "minutes")) and 0 < abs(value) < 1):
        return ""
    quarters = abs(value) * 24 * 4
    if abs(quarters - round(quarters)) > 1e-6 or (quantity.unit == "hours" and value % 0.25 == 0):
        return ""
    return "the time {}:{:02}".format(*divmod(15 * round(quarters), 60))


def _as_percentage_or_date(value: float, quantity: Quantity) -> str:
    """Return words for the percentage or the date that a number may be, or else ""."""
    starts_at_zero = quantity.low == 0 and quantity.high > 100
    if quantity.unit in _NEVER_BELOW_ONE and starts_at_zero and may_be_share(value):
        return f"{value * 100:g}%"
    is_date = value % 1 == 0 and int(value) in _DATES and value % 50 != 0
    return "a date" if is_date and not (quantity.is_money or quantity.unit in _ANY_SIZE) else ""
