"""The heat to expect in each period, and whether the meter is beyond its spread."""

import math
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solarxl.analysis import risk
from solarxl.analysis.verification.headings import HEAT, SUN, WATER
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.analysis.verification.periods import Period
from solarxl.engine.calendar import MONTH_DAYS
from solarxl.project.project import Project
from solarxl.project.simulation import accuracy
from solarxl.project.simulation.accuracy import STEP
from solarxl.reading.dates import DAY, months_on
from solarxl.weather import sources

OK, LOW, HIGH, UNCLEAR, NOT_READ = "ok", "low", "high", "unclear", "no reading"

_LIMIT = 2.0  # standard deviations
_ENOUGH = 6  # periods, to show a plant's own level


class HeatComparison(NamedTuple):
    """kWh over a stretch of time. The errors are standard deviations.

    Those of the model, the climate and the use last, so they add up over periods as they are. The
    chance in a single month's weather, use and model is a variance, and evens out.
    """

    days: float = 0.0
    measured: float = 0.0
    expected: float = 0.0
    usual: float = 0.0  # with no correction, and when new
    corrected: float = 0.0  # when new
    model: float = 0.0
    climate: float = 0.0
    use: float = 0.0
    chance: float = 0.0
    shift: float = 0.0  # from the expected to the plant's own level

    @property
    def lasting(self) -> float:
        return math.hypot(self.model, self.climate, self.use)

    @property
    def margin(self) -> float:
        return _LIMIT * math.sqrt(self.lasting**2 + self.chance)

    @property
    def low(self) -> float:
        return max(self.expected + self.shift - self.margin, 0.0)

    @property
    def high(self) -> float:
        return self.expected + max(self.shift, 0) + self.margin

    @property
    def ratio(self) -> float:
        return self.measured / self.expected if self.expected > 0 else math.nan

    @property
    def verdict(self) -> str:
        """It is unclear where even no heat at all would be within the spread."""
        if math.isnan(self.measured) or not self.days:
            return NOT_READ
        if not self.low <= self.measured <= self.high:
            return LOW if self.measured < self.low else HIGH
        return OK if self.low else UNCLEAR


class YearPart(NamedTuple):
    """The part of a period that lies in one year of service, counted from 0."""

    year: int
    heat: HeatComparison


class Judged(NamedTuple):
    period: Period
    pieces: list[YearPart]
    known: tuple[str, ...]  # what the expected heat is corrected for
    heat: HeatComparison  # of all its pieces


def total(heats: Sequence[HeatComparison], whole: bool = False) -> HeatComparison:
    """Of those that were metered, unless ``whole``."""
    read = [heat for heat in heats if whole or not math.isnan(heat.measured)]
    return HeatComparison(*map(sum, zip(*read, strict=True)))


def of_all(judged: Sequence[Judged]) -> HeatComparison:
    """The total of the periods, each with the errors that it has by itself."""
    return total([piece.heat for each in judged for piece in each.pieces])


def beside_each_other(judged: list[Judged]) -> list[Judged]:
    """The model's lasting error is the same in every period, so together they show most of it.

    That leaves less doubt about each one. No fault adds heat, so a level above the model's is what
    the plant can do, as far as the spread allows. One below it and beyond the spread is a fault,
    and excuses nothing.
    """
    read = [each.heat for each in judged if each.heat.ratio >= 0]
    if len(read) < _ENOUGH or not (whole := total(read)).model:
        return judged
    weights = [heat.expected**2 / heat.chance for heat in read]
    ratios = np.array([heat.ratio for heat in read])
    order = ratios.argsort()
    running = np.cumsum(np.take(weights, order))
    level = float(ratios[order[running.searchsorted(running[-1] / 2)]]) - 1  # the weighted median
    before, seen = (whole.lasting / whole.expected) ** 2, math.pi / 2 / running[-1]  # variances
    if level < -(most := _LIMIT * math.sqrt(before + seen)):
        return judged
    trust = before / (before + seen)
    level = min(trust * level, most)

    def levelled(heat: HeatComparison) -> HeatComparison:
        left = heat.model * math.sqrt(1 - trust)
        chance = heat.chance * max(1 + level, 1) ** 2
        return heat._replace(model=left, chance=chance, shift=level * heat.expected)

    return [each._replace(heat=levelled(each.heat)) for each in judged]


class Judge:
    """Years of service count from ``start``."""

    def __init__(self, project: Project, usual: ModelYear, start: datetime) -> None:
        keys = project.decisions
        self.usual, self.start, self.model_error = usual, start, keys.model_error
        self.kept = 1 - project.money.degradation if keys.start_date else 1.0
        self.spreads = accuracy.sunshine_spreads(usual.daily_light, keys.weather_spread)
        self.weather_dates = sources.load(project.site.source).dates
        spans = risk.of_the_heat(project).values()
        self.climate, self.use = ((span.high - 1) / risk.TRIANGLE for span in spans)

    def __call__(self, period: Period) -> Judged:
        sun, water = (self._factor(period, role) for role in (SUN, WATER))
        known = ["water"] * (water is not None) + ["sunshine"] * (sun is not None)
        if sun is None and self._is_in_file(period):
            sun, known = 1.0, [*known, "weather file"]
        parts = [
            YearPart(year, self._heat(start, end, self.kept ** max(year, 0), sun, water))
            for year, start, end in self._years(period)
        ]
        expected = sum(part.heat.expected for part in parts)
        pieces = []
        for year, heat in parts:
            share = heat.expected / expected if expected > 0 else heat.days / period.days
            pieces.append(YearPart(year, heat._replace(measured=period.heat * share)))
        return Judged(period, pieces, tuple(known), total([p.heat for p in pieces], whole=True))

    def _factor(self, period: Period, role: str) -> float | None:
        """The metered over the usual."""
        metered = period.sun if role == SUN else period.water
        usual = self.usual.of(role)(period.start, period.end)
        return metered / usual if usual > 0 and not math.isnan(metered) else None

    def _is_in_file(self, period: Period) -> bool:
        """Whether the site's weather file is a record of this very time, in whole months."""
        if self.weather_dates is None or period.days < MONTH_DAYS.min():
            return False
        first, last = self.weather_dates
        return first - 2 * DAY <= period.start and period.end <= last + 2 * DAY

    def _years(self, period: Period) -> Iterator[tuple[int, datetime, datetime]]:
        first = period.start.year - self.start.year - 1
        years = range(first, period.end.year - self.start.year + 2)
        edges = pairwise(months_on(self.start, 12 * year) for year in years)
        for year, (opening, closing) in enumerate(edges, first):
            if (start := max(opening, period.start)) < (end := min(closing, period.end)):
                yield year, start, end

    def _heat(
        self, start: datetime, end: datetime, aged: float, sun: float | None, water: float | None
    ) -> HeatComparison:
        """A factor of None is not known, and so adds its own doubt."""
        usual, shares = self.usual, self.usual.shares(start, end)
        x, y = (1.0 if factor is None else factor for factor in (sun, water))
        by_sun = by_water = np.zeros(12)
        if sun is None:
            by_sun = (usual.heat(1 + STEP, y) - usual.heat(1 - STEP, y)) / (2 * STEP)
        if water is None:
            by_water = (usual.heat(x, 1 + STEP) - usual.heat(x, 1 - STEP)) / (2 * STEP)
        months = usual.heat(x, y)
        corrected = max(float(shares @ months), 0.0)
        missed = accuracy.MONTH_ERROR * np.maximum(months, usual.totals[HEAT].mean())
        # A month's use strays as much by whole days off, which lose all their heat, as by its draws.
        by_use = (by_water + months) / 2 * (water is None)
        chances = np.array([by_sun * self.spreads, by_use * self.use, missed])
        return HeatComparison(
            days=(end - start) / DAY,
            expected=aged * corrected,
            usual=float(shares @ usual.totals[HEAT]),
            corrected=corrected,
            model=aged * corrected * self.model_error,
            climate=float(shares @ by_sun) * self.climate,
            use=float(shares @ by_water) * self.use,
            chance=float(shares @ (chances**2).sum(axis=0)),
        )
