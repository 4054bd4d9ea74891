"""Work out the heat to expect in each period, and whether the metered heat is in its likely range."""

import math
from collections.abc import Iterable, Iterator, Sequence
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

# The verdicts on the metered heat.
OK, LOW, HIGH, UNCLEAR, NOT_READ = "ok", "low", "high", "unclear", "no reading"
# What the expected heat of a period may be corrected for.
METERED_WATER, METERED_SUNSHINE, WEATHER_FILE = "water", "sunshine", "weather file"

_LIKELY_DEVIATIONS = 2.0  # the half-width of the likely range, in standard deviations
_FEWEST_FOR_BIAS = 6  # the metered periods that it takes to estimate a plant's bias


class HeatComparison(NamedTuple):
    """The metered and the expected heat over a stretch of time, in kWh, with the uncertainty.

    Every field adds up over periods. The three errors are systematic: they are alike in every
    period, so they are kept as standard deviations. The random error in a single month's weather,
    use and model evens out over time, so it is kept as a variance.
    """

    days: float = 0.0
    measured: float = 0.0  # NaN if there is no reading
    expected: float = 0.0  # the corrected heat, less what the plant has lost with age
    usual: float = 0.0  # from a new plant, with typical weather and use
    corrected: float = 0.0  # from a new plant, with the sunshine and water that were metered
    model_error: float = 0.0
    climate_error: float = 0.0
    use_error: float = 0.0
    random_variance: float = 0.0
    bias: float = 0.0  # by how much this plant is estimated to exceed the expected heat

    @property
    def systematic_error(self) -> float:
        """The standard deviation of the three systematic errors together."""
        return math.hypot(self.model_error, self.climate_error, self.use_error)

    @property
    def margin(self) -> float:
        """The half-width of the likely range."""
        return _LIKELY_DEVIATIONS * math.sqrt(self.systematic_error**2 + self.random_variance)

    @property
    def low(self) -> float:
        """The least heat that a sound plant is likely to give."""
        return max(self.expected + self.bias - self.margin, 0.0)

    @property
    def high(self) -> float:
        """The most heat that a sound plant is likely to give. A negative bias does not lower it."""
        return self.expected + max(self.bias, 0) + self.margin

    @property
    def ratio(self) -> float:
        """The measured heat over the expected, or NaN if none was read or none is expected."""
        return self.measured / self.expected if self.expected > 0 else math.nan

    @property
    def verdict(self) -> str:
        """The verdict on the measured heat: OK, LOW, HIGH, UNCLEAR or NOT_READ.

        It is UNCLEAR if the likely range is so wide that no heat at all would also be within it.
        """
        if math.isnan(self.measured) or not self.days:
            return NOT_READ
        if not self.low <= self.measured <= self.high:
            return LOW if self.measured < self.low else HIGH
        return OK if self.low else UNCLEAR


class YearPart(NamedTuple):
    """The part of a period that lies in one year of service."""

    year: int  # counted from 0, and negative before the service starts
    heat: HeatComparison


class PeriodComparison(NamedTuple):
    """One period of the readings, compared with the model.

    ``heat`` is for the whole period, and allows for the plant's bias once that is estimated.
    ``parts`` splits the period by years of service, and never allows for the bias.
    """

    period: Period
    parts: list[YearPart]
    corrected_for: tuple[str, ...]  # any of METERED_WATER, METERED_SUNSHINE and WEATHER_FILE
    heat: HeatComparison


def metered_total(heats: Iterable[HeatComparison]) -> HeatComparison:
    """Return the sum of the comparisons, leaving out those with no reading."""
    return _add_up([heat for heat in heats if not math.isnan(heat.measured)])


def _add_up(heats: Sequence[HeatComparison]) -> HeatComparison:
    return HeatComparison(*map(sum, zip(*heats, strict=True)))


def total_of_periods(periods: Sequence[PeriodComparison]) -> HeatComparison:
    """Return the sum of the metered periods, with no allowance for the plant's bias.

    The bias is estimated from these same periods, so it cannot help to judge their total.
    """
    return metered_total(part.heat for each in periods for part in each.parts)


def allow_for_plant_bias(periods: list[PeriodComparison]) -> list[PeriodComparison]:
    """Return the periods with their likely ranges moved by the plant's bias, and narrowed.

    The model's systematic error is the same in every period, so the periods together show most of
    it. That leaves less doubt about each one.
    """
    estimate = _estimate_plant_bias([each.heat for each in periods if each.heat.ratio >= 0])
    if estimate is None:
        return periods
    bias, credibility = estimate

    def adjusted(heat: HeatComparison) -> HeatComparison:
        return heat._replace(
            model_error=heat.model_error * math.sqrt(1 - credibility),
            random_variance=heat.random_variance * max(1 + bias, 1) ** 2,
            bias=bias * heat.expected,
        )

    return [each._replace(heat=adjusted(each.heat)) for each in periods]


def _estimate_plant_bias(heats: Sequence[HeatComparison]) -> tuple[float, float] | None:
    """Return the plant's bias as a share of the expected heat, and the readings' weight in it.

    No fault adds heat, so a level above the model's is what the plant can do, as far as the likely
    range allows. A level below that range is a fault, which must excuse no period, so the result
    is None. It is also None if the periods are too few, or the model is taken to have no error.
    """
    if len(heats) < _FEWEST_FOR_BIAS:
        return None
    total = metered_total(heats)
    if not total.model_error:
        return None
    weights = [heat.expected**2 / heat.random_variance for heat in heats]
    ratios = np.array([heat.ratio for heat in heats])
    order = ratios.argsort()
    cumulative = np.cumsum(np.take(weights, order))
    weighted_median = float(ratios[order[cumulative.searchsorted(cumulative[-1] / 2)]])
    observed_bias = weighted_median - 1
    prior_variance = (total.systematic_error / total.expected) ** 2
    median_variance = math.pi / 2 / cumulative[-1]  # a median has π/2 times a mean's variance
    limit = _LIKELY_DEVIATIONS * math.sqrt(prior_variance + median_variance)
    if observed_bias < -limit:
        return None
    credibility = prior_variance / (prior_variance + median_variance)
    return min(credibility * observed_bias, limit), credibility


class ExpectedHeat:
    """The heat to expect from a plant in any period. Its years of service count from ``start``."""

    def __init__(self, project: Project, model: ModelYear, start: datetime) -> None:
        keys = project.decisions
        self._model, self._start = model, start
        self._kept_each_year = 1 - project.money.degradation if keys.start_date else 1.0
        self._weather_dates = sources.load(project.site.source).dates
        # These are standard deviations, each as a share of what it is about.
        self._model_error = keys.model_error
        self._sunshine_spreads = accuracy.sunshine_spreads(model.daily_light, keys.weather_spread)
        ranges = risk.heat_ranges(project)
        self._climate_error = (ranges["sunshine_factor"].high - 1) / risk.TRIANGLE
        self._use_error = (ranges["demand_factor"].high - 1) / risk.TRIANGLE

    def compare(self, period: Period) -> PeriodComparison:
        """Compare a period's metered heat with the heat that is expected in it.

        If the period spans several years of service, they share its metered heat in proportion to
        their expected heat.
        """
        sun = self._factor(period, SUN, period.sun)
        water = self._factor(period, WATER, period.water)
        corrected_for = []
        if water is not None:
            corrected_for.append(METERED_WATER)
        if sun is not None:
            corrected_for.append(METERED_SUNSHINE)
        elif self._is_in_weather_file(period):
            sun = 1.0
            corrected_for.append(WEATHER_FILE)
        predictions = {
            year: self._predict(start, end, year, sun, water)
            for year, start, end in self._split_by_year(period)
        }
        expected = sum(heat.expected for heat in predictions.values())
        parts = []
        for year, heat in predictions.items():
            share = heat.expected / expected if expected > 0 else heat.days / period.days
            parts.append(YearPart(year, heat._replace(measured=period.heat * share)))
        whole = _add_up([part.heat for part in parts])
        return PeriodComparison(period, parts, tuple(corrected_for), whole)

    def _factor(self, period: Period, role: str, metered: float) -> float | None:
        """Return the metered sunshine or water over the usual, or None if that is not known."""
        usual = self._model.amount(role, period.start, period.end)
        return metered / usual if usual > 0 and not math.isnan(metered) else None

    def _is_in_weather_file(self, period: Period) -> bool:
        """Return whether the site's weather file is a record of this very period.

        Only the file's monthly totals are used, so a period shorter than a month never counts.
        """
        if self._weather_dates is None or period.days < MONTH_DAYS.min():
            return False
        first, last = self._weather_dates
        return first - 2 * DAY <= period.start and period.end <= last + 2 * DAY

    def _split_by_year(self, period: Period) -> Iterator[tuple[int, datetime, datetime]]:
        """Yield each year of service that a period touches, with the start and end of that part."""
        first = period.start.year - self._start.year - 1
        years = range(first, period.end.year - self._start.year + 2)
        edges = pairwise(months_on(self._start, 12 * year) for year in years)
        for year, (opening, closing) in enumerate(edges, first):
            start, end = max(opening, period.start), min(closing, period.end)
            if start < end:
                yield year, start, end

    def _predict(
        self, start: datetime, end: datetime, year: int, sun: float | None, water: float | None
    ) -> HeatComparison:
        """Return the heat to expect between two moments in one year of service, with its errors.

        ``sun`` and ``water`` are factors on the usual amounts. A factor of None is not known, so
        it is taken as 1 and adds its own uncertainty.
        """
        model, heat_at = self._model, self._model.monthly_heat
        sun_factor = 1.0 if sun is None else sun
        water_factor = 1.0 if water is None else water
        months = heat_at(sun_factor, water_factor)

        # A slope is the change in each month's heat with a factor. It is 0 for a known factor.
        sun_slope = water_slope = random_use_slope = np.zeros(12)
        if sun is None:
            rise = heat_at(1 + STEP, water_factor) - heat_at(1 - STEP, water_factor)
            sun_slope = rise / (2 * STEP)
        if water is None:
            rise = heat_at(sun_factor, 1 + STEP) - heat_at(sun_factor, 1 - STEP)
            water_slope = rise / (2 * STEP)
            # A month's use varies as much by whole days off, which lose all their heat, as by the
            # size of its draws.
            random_use_slope = (water_slope + months) / 2
        random_errors = np.array(
            [
                sun_slope * self._sunshine_spreads,
                random_use_slope * self._use_error,
                accuracy.MONTH_ERROR * np.maximum(months, model.totals[HEAT].mean()),
            ]
        )

        shares = model.month_shares(start, end)
        corrected = max(float(shares @ months), 0.0)
        expected = self._kept_each_year ** max(year, 0) * corrected
        return HeatComparison(
            days=(end - start) / DAY,
            expected=expected,
            usual=float(shares @ model.totals[HEAT]),
            corrected=corrected,
            model_error=expected * self._model_error,
            climate_error=float(shares @ sun_slope) * self._climate_error,
            use_error=float(shares @ water_slope) * self._use_error,
            random_variance=float(shares @ (random_errors**2).sum(axis=0)),
        )
