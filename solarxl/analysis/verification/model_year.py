"""Lay the model's typical year on the calendar, to give what is usual between any two moments."""

import math
from calendar import isleap
from datetime import datetime
from functools import cache, partial

import numpy as np

from solarxl.analysis import contract
from solarxl.analysis.verification.headings import HEAT, SUN, WATER
from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, MONTH_DAYS, MONTH_OF_DAY, monthly_means, monthly_sums
from solarxl.errors import NUM, InputError
from solarxl.project.project import Project
from solarxl.project.simulation import accuracy
from solarxl.reading.dates import DAY

_LEAP_DAY = 59  # the index of 29 February among the days of a leap year

# Factors on the sunshine and the water are simulated on a logarithmic grid from 1/16 to 16, and at 0.
_STEPS_PER_DOUBLING = 6
_LOWEST_STEP, _HIGHEST_STEP = -4 * _STEPS_PER_DOUBLING, 4 * _STEPS_PER_DOUBLING
_TRICKLE = 1e-3  # the factor that is simulated in the place of no water at all


class ModelYear:
    """A project's heat, water and sunshine in a typical year, for any stretch of time.

    Only the monthly totals are used, since the typical year's own run of fine and dull days says
    nothing about a real year. Within a month, water is spread evenly over the days, and heat and
    sunshine follow a smooth curve through the months' mean sunshine.

    ``totals`` has the twelve monthly totals for each role: HEAT in kWh, WATER in litres, and SUN
    in kWh/m². A part of a day has its share by the clock, unless ``follow_hours`` says otherwise.
    """

    def __init__(self, project: Project) -> None:
        system = project.tank_system
        self._meter_in_loop = contract.is_in_loop(project)
        contract.refuse_pool(project)
        self._simulated_heat = cache(partial(self._simulate_heat, project))
        self.daily_light = accuracy.daily_light(system)
        self.totals = {
            HEAT: self._simulated_heat(1.0, 1.0),
            SUN: monthly_sums(self.daily_light),
            WATER: monthly_sums(project.demand.water.usage) * system.plant.daily_volume,
        }
        if self.totals[HEAT].sum() <= 0:
            raise InputError("The system delivers no heat to compare with: check its size.", NUM)
        middles = FIRST_DAY + (MONTH_DAYS - 1) / 2
        smooth = np.interp(np.arange(365), middles, monthly_means(self.daily_light), period=365)
        self._shares_by_sunshine = _cumulative_shares(smooth + 1e-9)
        self._shares_by_days = _cumulative_shares(np.ones(365))
        self._passed_by_hour = dict.fromkeys(self.totals, np.linspace(0, 1, 25))

    def follow_hours(self, role: str, shares: Array) -> None:
        """Spread each day's heat, water or sunshine over its 24 hours in these shares."""
        self._passed_by_hour[role] = np.append(0, shares.cumsum())

    def _simulate_heat(self, project: Project, sun: float, water: float) -> Array:
        """Simulate each month's metered heat, with factors on the sunshine and the water drawn."""
        if not sun:
            return np.zeros(12)
        if not water:
            # No heat leaves the tank, but the loop still makes up for the tank's losses.
            return self._simulated_heat(sun, _TRICKLE) if self._meter_in_loop else np.zeros(12)
        return accuracy.monthly_heat(project.tank_system, [(sun, water)], self._meter_in_loop)[0]

    def month_shares(self, start: datetime, end: datetime, role: str = HEAT) -> Array:
        """Return the share of each of the twelve monthly totals that falls between two moments.

        A share is above 1 for a February of 29 days, or if the time spans several years.
        """
        cumulative = self._shares_by_days if role == WATER else self._shares_by_sunshine
        years = sum(cumulative[isleap(year)][-1] for year in range(start.year, end.year))
        by_hour = self._passed_by_hour[role]
        return (
            years
            + _year_to_date(cumulative, by_hour, end)
            - _year_to_date(cumulative, by_hour, start)
        )

    def amount(self, role: str, start: datetime, end: datetime) -> float:
        """Return the usual amount of heat, water or sunshine between two moments."""
        return float(self.month_shares(start, end, role) @ self.totals[role])

    def monthly_heat(self, sun: float, water: float) -> Array:
        """Return each month's heat in kWh, with factors on the sunshine and the water drawn.

        It is interpolated on a fixed grid of factors, so that many periods share few simulations.
        """
        corners = (
            sun_weight * water_weight * self._simulated_heat(sun_point, water_point)
            for sun_point, sun_weight in _grid_neighbours(sun)
            for water_point, water_weight in _grid_neighbours(water)
        )
        return sum(corners, np.zeros(12))


def _grid_neighbours(factor: float) -> list[tuple[float, float]]:
    """Return the grid's points on either side of a factor, with their weights for interpolation."""
    step = min(math.floor(_STEPS_PER_DOUBLING * math.log2(max(factor, 1e-9))), _HIGHEST_STEP)
    low = 2 ** (step / _STEPS_PER_DOUBLING) if step >= _LOWEST_STEP else 0.0
    high = 2 ** (max(step + 1, _LOWEST_STEP) / _STEPS_PER_DOUBLING)
    share = min((factor - low) / (high - low), 1.0)
    return [(point, weight) for point, weight in ((low, 1 - share), (high, share)) if weight > 1e-9]


def _cumulative_shares(day_weights: Array) -> tuple[Array, Array]:
    """Return the share of each month's total that has passed by each midnight of the year.

    There is a table for a common year and one for a leap year. Each has a row for every midnight,
    and a column for every month.
    """
    days = np.zeros((365, 12))
    days[np.arange(365), MONTH_OF_DAY] = day_weights / monthly_sums(day_weights)[MONTH_OF_DAY]
    leap_days = np.insert(days, _LEAP_DAY, days[_LEAP_DAY - 1], axis=0)
    common, leap = (np.vstack([np.zeros(12), each.cumsum(axis=0)]) for each in (days, leap_days))
    return common, leap


def _year_to_date(cumulative: tuple[Array, Array], by_hour: Array, moment: datetime) -> Array:
    """Return the share of each month's total that has passed between New Year and a moment."""
    table = cumulative[isleap(moment.year)]
    day, fraction = divmod((moment - datetime(moment.year, 1, 1)) / DAY, 1)
    before, after = table[int(day)], table[int(day) + 1]
    return before + np.interp(24 * fraction, np.arange(25), by_hour) * (after - before)
