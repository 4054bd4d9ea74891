"""Move one input at a time, and see how far each moves a result."""

import math
from typing import NamedTuple

from solarxl.analysis import ranges, risk
from solarxl.analysis.ranges import Range
from solarxl.errors import NUM, InputError
from solarxl.project.keys import KEYS
from solarxl.project.outputs import OUTPUTS, vary_all
from solarxl.project.overrides import with_size_fixed
from solarxl.project.project import Project

USUAL_CHANGE = 0.2  # the share by which each usual input moves
_USUAL_KEYS = ("investment", "demand_factor", "discount_rate", "maintenance")
_ESCALATION_CHANGE = 0.02


class Swing(NamedTuple):
    """The result at each end of one input's range. It is NaN at an end that has no such result."""

    key: str
    low: float
    high: float
    at_low: float
    at_high: float
    unchanged: float  # the result of the project as it is

    @property
    def size(self) -> float:
        """The distance between the results at the two ends."""
        return abs(self.at_high - self.at_low)

    @property
    def change_at_low(self) -> float:
        """The change in the result when the input is at its low end."""
        return self.at_low - self.unchanged

    @property
    def change_at_high(self) -> float:
        """The change in the result when the input is at its high end."""
        return self.at_high - self.unchanged


def swings(project: Project, output: str, spans: dict[str, Range] | float | None) -> list[Swing]:
    """Return each input's swing, the largest first. One that loses the result counts as largest.

    ``spans`` are the inputs' ranges, or else one share by which to move the usual inputs.
    """
    if not isinstance(spans, dict):
        spans = usual_ranges(project, spans or USUAL_CHANGE)
    changes = [
        ranges.keeping_months(project, {key: end})
        for key, span in ranges.in_project(spans, project).items()
        for end in (span.low, span.high)
    ]
    unchanged, *results = vary_all(with_size_fixed(project), [{}, *changes], output).tolist()
    if math.isnan(unchanged):
        raise InputError(OUTPUTS[output].absent[1], NUM)
    ends = zip(spans.items(), results[::2], results[1::2], strict=True)
    found = [
        Swing(key, span.low, span.high, low, high, unchanged) for (key, span), low, high in ends
    ]
    return sorted(found, key=lambda swing: -math.inf if math.isnan(swing.size) else -swing.size)


def usual_ranges(project: Project, change: float) -> dict[str, Range]:
    """Return a range for each usual input, less and more by a share. Sunshine moves half as far."""
    shares = dict.fromkeys((_fuel_price_key(project), *_USUAL_KEYS), change)
    shares["sunshine_factor"] = change / 2
    unknown = ("investment", "maintenance") if project.price.missing else ()
    found = {key: Range(span.low, span.high) for key, span in risk.weather_ranges(project).items()}
    for key, share in shares.items():
        if key not in project.main_load.ignored_keys and key not in unknown:
            value = 1.0 if key in ranges.FACTORS else ranges.current(project, KEYS[key]) or 0.0
            found[key] = Range(value - abs(value) * share, value + abs(value) * share)
    rise = project.money.fuel_escalation
    return found | {"fuel_escalation": Range(rise - _ESCALATION_CHANGE, rise + _ESCALATION_CHANGE)}


def _fuel_price_key(project: Project) -> str:
    """Return fuel_price if it prices all the fuel that is saved, and otherwise price_factor."""
    has_other_price = any(load.saves_fuel and load.has_own_fuel_price for load in project.loads)
    if project.tariff.prices_fuel or has_other_price:
        return "price_factor"
    try:
        project.value("fuel_price")
    except InputError:  # A project that states its saving may have no price of fuel.
        return "price_factor"
    return "fuel_price"
