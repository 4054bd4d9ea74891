"""Warnings about a file's months that are too far from the climate of its place to be weather.

The bounds are wide. A real month may have a third less sun than usual, or be 10 K colder far
inland, and the world grid has an error of its own.
"""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_DAYS, MONTH_NAMES, monthly_means
from solarxl.notices import WARNING, Notice, kind
from solarxl.reading.text import join_words
from solarxl.weather.places import grid
from solarxl.weather.year import Weather

_ODD_LIGHT = kind(WARNING, "file_light_odd", "A file's sunshine is far from its place's", "site")
_ODD_AIR = kind(WARNING, "file_air_odd", "A file's temperatures are far from its place's", "site")
_CHECK_AIR = "Check the column, its unit and the position."

# The factor by which sunshine may be off, either way: in a month, in three running, in the year.
_MONTH_FACTOR, _SEASON_FACTOR, _YEAR_FACTOR = 2.0, 1.45, 1.4
# Bright months vary less, so a tighter factor holds where the difference is large, in kWh/m² a day.
_BRIGHT_MONTH_FACTOR, _LARGE_DIFFERENCE = 1.6, 2.0
_SMALL_DIFFERENCE = 0.7  # kWh/m² a day: a smaller difference proves nothing, and changes little
# A sensor that reads low dims the clear hours too, which a cloudy year does not. In 25 real years the
# brightest 1 % of the hours with a high sun had 74 to 85 % of the light above the atmosphere.
_DULL_YEAR, _DIMMEST_PEAK, _HIGH_SUN = 0.9, 0.64, 65
_AIR_TOLERANCE = 7.0  # K by which the year's air may be off
# Where the region's months span more than so many K, even a coast follows them by this share.
_CLEAR_SEASONS, _LEAST_FOLLOWED = 10.0, 0.25
_MONTH_SLACK = 0.2  # the share of the seasons' range by which one month may be further off


def warnings(name: str, year: Weather) -> Iterator[Notice]:
    """Yield warnings if the sunshine or the air in a file is unlike that of its place."""
    usual = grid.months(year.place)
    measured = monthly_means(year.ghi) * 24 / 1000
    yield from list(_sunshine_warnings(name, measured, usual.ghi)) or _dim_sensor_warnings(
        name, year, measured, usual.ghi
    )
    yield from _temperature_warnings(name, year, usual.sea_level_temp)


def _sunshine_warnings(name: str, measured: Array, usual: Array) -> Iterator[Notice]:
    """Yield warnings about months with far too little or too much sunshine.

    A month must also stand out from the file's other months, because the grid may be off all year.
    """
    differs = np.abs(measured - usual) > _SMALL_DIFFERENCE
    log_ratio = np.log((measured + 0.01) / (usual + 0.01))
    level = np.median(log_ratio[usual > _SMALL_DIFFERENCE])
    in_a_month = np.log(
        np.where(np.abs(measured - usual) > _LARGE_DIFFERENCE, _BRIGHT_MONTH_FACTOR, _MONTH_FACTOR)
    )
    for sign in (-1, 1):
        excess = np.where(differs, np.minimum(sign * log_ratio, sign * (log_ratio - level)), 0)
        in_season = excess > np.log(_SEASON_FACTOR)
        middles = in_season & np.roll(in_season, 1) & np.roll(in_season, -1)
        odd = (excess > in_a_month) | middles | np.roll(middles, 1) | np.roll(middles, -1)
        if sign * level > np.log(
            _YEAR_FACTOR
        ):  # most months are off, so the others are no yardstick
            odd = sign * log_ratio > sign * level / 2
        if odd.any():
            measured_mean, usual_mean = (
                np.average(m[odd], weights=MONTH_DAYS[odd]) for m in (measured, usual)
            )
            cause = "a dirty or shaded sensor" if sign < 0 else "light on a slope"
            yield _ODD_LIGHT(
                f"{name} has {measured_mean:.1f} kWh/m² of sunshine a day {_describe_months(odd)}, "
                f"where this place usually has {usual_mean:.1f}.",
                advice=f"Look for {cause}, a wrong unit or a wrong position, or use another year.",
            )


def _dim_sensor_warnings(
    name: str, year: Weather, measured: Array, usual: Array
) -> Iterator[Notice]:
    """Yield a warning if a dull year has no bright hours either, as when a sensor reads low."""
    high, level = year.sun.zenith < _HIGH_SUN, measured.sum() / usual.sum()
    if level >= _DULL_YEAR or not high.any():
        return
    peak = np.quantile(year.ghi[high] / (year.sun.extra * year.sun.height)[high], 0.99)
    if peak < _DIMMEST_PEAK:
        yield _ODD_LIGHT(
            f"{name} has {1 - level:.0%} less sunshine than this place usually has, and its "
            f"brightest hours have only {peak:.0%} of the light above the air, where a clear sky "
            "gives about 75%.",
            advice="Look for a sensor that reads low, or use another year.",
        )


def _temperature_warnings(name: str, year: Weather, at_sea_level: Array) -> Iterator[Notice]:
    """Yield a warning if the air is far from the usual, or hardly follows the seasons.

    The station may stand at any height within the relief around it, and that is allowed for.
    """
    measured, slack = monthly_means(year.air), _AIR_TOLERANCE + _MONTH_SLACK * np.ptp(at_sea_level)
    level = np.median(measured - at_sea_level)
    usual = at_sea_level + level
    odd = np.abs(measured - usual) > slack
    if abs(level) > _AIR_TOLERANCE:
        on_ground = at_sea_level - grid.LAPSE * (grid.ground(year.place) or 0.0)
        if abs(np.median(measured - on_ground)) > _AIR_TOLERANCE + grid.LAPSE * grid.relief(
            year.place
        ):
            usual, odd = on_ground, np.abs(measured - on_ground) > _AIR_TOLERANCE
    if odd.any():
        worst = np.argmax(np.abs(measured - usual))
        yield _ODD_AIR(
            f"The air in {name} is unlike this place's {_describe_months(odd)}: {MONTH_NAMES[worst]} has "
            f"{measured[worst]:.0f} °C, where about {usual[worst]:.0f} °C is usual.",
            advice=_CHECK_AIR,
        )
    elif np.ptp(usual) > _CLEAR_SEASONS and np.polyfit(usual, measured, 1)[0] < _LEAST_FOLLOWED:
        yield _ODD_AIR(
            f"The air in {name} hardly follows the seasons: its months are from {measured.min():.0f} "
            f"to {measured.max():.0f} °C, where they usually span {np.ptp(usual):.0f} K.",
            advice=_CHECK_AIR,
        )


def _describe_months(months: Array) -> str:
    if months.all():
        return "all year"
    return f"in {join_words([*compress(MONTH_NAMES, months)], 'and')}"
