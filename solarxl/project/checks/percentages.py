"""Check for bare sums of money that may be what a spreadsheet has kept of a percentage or a date."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.notices import WARNING, Notice, kind
from solarxl.project.keys import KEYS, Key
from solarxl.reading import units

if TYPE_CHECKING:
    from solarxl.project.project import Project

_AS_SHARE = kind(WARNING, "taken_as_share", "A bare amount below 1 is taken as a percentage")
_TINY = kind(WARNING, "amount_like_share", "An amount is so small that it looks like a share")
_HUGE = kind(WARNING, "amount_exceeds_price", "A year's cost or saving is far above the price")

# Our assumptions. By the end of a key's name: the largest usual percentage, and the share of the
# price below which no such amount is real. A small pump does cost next to nothing.
_SIGNLESS = {"grant": (100, 0.02), "parasitic_cost": (0, 0.0), "": (10, 0.001)}
_MOST_YEARLY = 3.0  # times the price; a saving may repay it within a year


def taken_as_share(name: str, value: float, whole: float) -> Notice:
    """Return the warning that a bare amount below 1 is read as a share of the price ``whole``."""
    return _AS_SHARE(
        f"`{name}` is {value:g}, which is taken as {value * 100:g}% of the price: "
        f"{value * whole:,.0f} a year.",
        advice="If that is right, type the amount.",
    )


def tiny_amount_warning(name: str, value: float, whole: float) -> Notice:
    """Return the warning that a tiny amount is read as money, although it looks like a share."""
    example = ", as `grant_share` is" if name == "grant" else ""
    return _TINY(
        f"`{name}` is {value:.3g}, next to nothing beside a price of {whole:,.0f}",
        advice=f"it is an amount of money, and not a share{example}.",
    )


def warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about every amount that is given for the system and is in use."""
    for name, given in project.given.items():
        key = KEYS[name]
        # A bill is checked against the number of people, and not against the price.
        is_about_system = key.holder != "demand"
        is_amount = key.quantity and key.quantity.is_amount
        if is_about_system and is_amount and not project.why_unused(name):
            for value in given if isinstance(given, tuple) else (given,):
                yield from _amount_warnings(project, key, value)


def _amount_warnings(project: Project, key: Key, value: float) -> Iterator[Notice]:
    """Warn if one amount, typed with no unit, is out of scale with the system's price."""
    whole, name = key.whole(project), key.name
    if getattr(value, "typed", "") or not (value > 0 and whole):
        return
    if units.amount(value, whole) != value:
        yield taken_as_share(name, value, whole)
    elif _looks_like_share(name, value, whole):
        yield tiny_amount_warning(name, value, whole)
    elif key.unit.endswith("a year") and value > _MOST_YEARLY * whole:
        yield _HUGE(
            f"`{name}` is {value:,.0f} a year, beside a price of {whole:,.0f}",
            advice="see that it is no date, and is not in cents.",
        )


def _looks_like_share(name: str, value: float, whole: float) -> bool:
    """Return whether an amount is below 1, as a spreadsheet keeps a percentage, or looks like a
    percentage that has lost its sign.
    """
    most, share = next(limits for end, limits in _SIGNLESS.items() if name.endswith(end))
    return (value < 1 and whole > 100) or (value <= most and value < share * whole)
