"""A file's months against the climate of its place: a warning for those that no weather explains.

The bounds are wide. A real month may have a third less sun than usual, or be 10 K colder far inland,
and the grid has an error of its own.
"""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_DAYS, MONTH_NAMES, monthly_means
from solarxl.notices import WARNING, Notice, kind
from solarxl.reading.text import listed
from solarxl.weather.places import grid
from solarxl.weather.year import Weather

_ODD_LIGHT = kind(WARNING, "file_light_odd", "A file's sunshine is far from its place's", "site")
_ODD_AIR = kind(WARNING, "file_air_odd", "A file's temperatures are far from its place's", "site")
_CHECK_AIR = "Check the column, its unit and the position."

# The factor by which sunshine may be off, either way: in a month, in three running, in the year.
_MONTH, _SEASON, _YEAR = 2.0, 1.45, 1.4
_BRIGHT_MONTH, _MUCH = 1.6, 2.0  # bright months vary less: the factor, from so many kWh/m² a day
_FAINT = 0.7  # kWh/m² a day: a smaller difference proves nothing, and changes little
# A sensor that reads low dims the clear hours too, which a cloudy year does not. In 25 real years the
# brightest 1 % of the hours with a high sun had 74 to 85 % of the light above the atmosphere.
_DULL_YEAR, _DIMMEST_PEAK, _HIGH_SUN = 0.9, 0.64, 65
_KELVINS = 7.0  # by which the year's air may be off
_SEASONS, _LEAST_FOLLOWED = 10.0, 0.25  # of a range of so many K, even a coast has this share
_INLAND = 0.2  # of the seasons' range, by which a month may be off besides


def warnings(name: str, year: Weather) -> Iterator[Notice]:
    usual = grid.months(year.place)
    found = monthly_means(year.ghi) * 24 / 1000
    yield from list(_light(name, found, usual.ghi)) or _peaks(name, year, found, usual.ghi)
    yield from _air(name, year, usual.sea_level_temp)


def _light(name: str, found: Array, usual: Array) -> Iterator[Notice]:
    """A month must stand out from the file's other months too, as the grid may be off all year."""
    clear = np.abs(found - usual) > _FAINT
    off = np.log((found + 0.01) / (usual + 0.01))
    level = np.median(off[usual > _FAINT])
    in_a_month = np.log(np.where(np.abs(found - usual) > _MUCH, _BRIGHT_MONTH, _MONTH))
    for sign in (-1, 1):
        excess = np.where(clear, np.minimum(sign * off, sign * (off - level)), 0)
        in_season = excess > np.log(_SEASON)
        middles = in_season & np.roll(in_season, 1) & np.roll(in_season, -1)
        odd = (excess > in_a_month) | middles | np.roll(middles, 1) | np.roll(middles, -1)
        if sign * level > np.log(_YEAR):  # most months are off, so the others are no yardstick
            odd = sign * off > sign * level / 2
        if odd.any():
            ours, theirs = (np.average(m[odd], weights=MONTH_DAYS[odd]) for m in (found, usual))
            cause = "a dirty or shaded sensor" if sign < 0 else "light on a slope"
            yield _ODD_LIGHT(
                f"{name} has {ours:.1f} kWh/m² of sunshine a day {_when(odd)}, where this place "
                f"usually has {theirs:.1f}.",
                advice=f"Look for {cause}, a wrong unit or a wrong position, or use another year.",
            )


def _peaks(name: str, year: Weather, found: Array, usual: Array) -> Iterator[Notice]:
    high, level = year.sun.zenith < _HIGH_SUN, found.sum() / usual.sum()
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


def _air(name: str, year: Weather, at_sea_level: Array) -> Iterator[Notice]:
    """A station may stand at any height within the relief around it."""
    found, slack = monthly_means(year.air), _KELVINS + _INLAND * np.ptp(at_sea_level)
    level = np.median(found - at_sea_level)
    usual = at_sea_level + level
    odd = np.abs(found - usual) > slack
    if abs(level) > _KELVINS:
        on_ground = at_sea_level - grid.LAPSE * (grid.ground(year.place) or 0.0)
        if abs(np.median(found - on_ground)) > _KELVINS + grid.LAPSE * grid.relief(year.place):
            usual, odd = on_ground, np.abs(found - on_ground) > _KELVINS
    if odd.any():
        worst = np.argmax(np.abs(found - usual))
        yield _ODD_AIR(
            f"The air in {name} is unlike this place's {_when(odd)}: {MONTH_NAMES[worst]} has "
            f"{found[worst]:.0f} °C, where about {usual[worst]:.0f} °C is usual.",
            advice=_CHECK_AIR,
        )
    elif np.ptp(usual) > _SEASONS and np.polyfit(usual, found, 1)[0] < _LEAST_FOLLOWED:
        yield _ODD_AIR(
            f"The air in {name} hardly follows the seasons: its months are from {found.min():.0f} "
            f"to {found.max():.0f} °C, where they usually span {np.ptp(usual):.0f} K.",
            advice=_CHECK_AIR,
        )


def _when(months: Array) -> str:
    if months.all():
        return "all year"
    return f"in {listed([*compress(MONTH_NAMES, months)], 'and')}"
