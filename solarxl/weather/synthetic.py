"""The synthesis of a repeatable hourly year, with dull and bright spells, from monthly means."""

from functools import cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import (
    FIRST_DAY,
    HOURS,
    MONTH_DAYS,
    MONTH_NAMES,
    MONTH_OF_DAY,
    MONTH_OF_HOUR,
    monthly_means,
    monthly_sums,
)
from solarxl.errors import NUM, InputError
from solarxl.weather import sun as sun_model
from solarxl.weather.about import SourceInfo
from solarxl.weather.sun import Place, Sun
from solarxl.weather.year import Weather

_DAY_PERSISTENCE = 0.4  # of the series that orders the days; their clearness then correlates at 0.3
# The day's temperature wave, over its range: amplitude and phase of each harmonic (Erbs et al. 1983).
_WAVE = ((0.4632, 3.805), (0.0984, 0.360), (0.0168, 0.822), (0.0138, 3.513))
_SKY_REFLECTANCE = 0.1  # of a clear sky, seen from below
_DULLEST_DAY = 0.05
_CLEAREST_HOUR = 0.85
_CLEAREST_MONTH = 0.9
_TWILIGHT = 0.1  # kWh/m² a day that may arrive with the sun below the horizon


class Climate(NamedTuple):
    """A place's monthly means from January. ``dhi`` and ``swing`` are estimated if they are empty."""

    place: Place
    ghi: tuple[float, ...]  # kWh/m² a day
    temp: tuple[float, ...]  # °C
    dhi: tuple[float, ...] = ()  # kWh/m² a day
    swing: tuple[float, ...] = ()  # K, the daily range of temperature
    dhi_weight: float = 1.0  # of dhi, against the diffuse light that ghi alone would suggest
    quick_sun: bool = False  # see sun.quick_position
    about: SourceInfo | None = None  # of a built-in site, a town or a position


def synthesise(climate: Climate) -> Weather:
    """Make an hourly year that keeps each of the climate's monthly means.

    Raise InputError if a month has more light than the sun can give at that latitude.
    """
    sun = sun_model.during_hours(climate.place, np.arange(HOURS) + 0.5, climate.quick_sun)
    above = sun.extra * sun.height
    wanted = np.array(climate.ghi) * MONTH_DAYS * 1000
    available = monthly_sums(above)
    too_sunny = wanted > _CLEAREST_MONTH * available + _TWILIGHT * MONTH_DAYS * 1000
    if too_sunny.any():
        month = int(too_sunny.argmax())
        raise InputError(
            f"monthly_ghi is {climate.ghi[month]:g} in {MONTH_NAMES[month]}, more than the sun "
            f"gives at latitude {climate.place.latitude:g}: give kWh/m² a day from January, and a "
            "negative latitude for the south.",
            NUM,
        )
    clearness = np.clip(wanted / np.maximum(available, 1), 0.01, _CLEAREST_MONTH)
    daily = _clearness_of_days(clearness)
    angle = sun.hour_angle(climate.place.latitude)
    ghi = _scale_to_totals(
        above * _clearness_of_hours(daily, sun, angle), _CLEAREST_HOUR * above, wanted
    )
    twilight = np.maximum(np.cos(angle), 0)  # takes what a polar month's sunlit hours cannot hold
    shortfall = np.maximum(wanted - monthly_sums(ghi), 0)
    missing = np.where(wanted > _CLEAREST_HOUR * available, shortfall, 0.0)
    ghi = ghi + twilight * (missing / monthly_sums(twilight))[MONTH_OF_HOUR]
    air = _air_temperature(climate, clearness, daily, angle)
    dhi = diffuse_part(ghi, sun, air)
    if climate.dhi:
        stated, weight = np.array(climate.dhi) * MONTH_DAYS * 1000, climate.dhi_weight
        dhi = _scale_to_totals(dhi, ghi, weight * stated + (1 - weight) * monthly_sums(dhi))
        dhi = np.where(sun.zenith < 87, dhi, ghi)
    dni = np.minimum((ghi - dhi) / np.maximum(sun.height, 1e-3), sun.extra)
    warnings = climate.about.warnings if climate.about else ()
    return Weather(climate.place, ghi, dni, dhi, air, sun, warnings)


def diffuse_part(ghi: Array, sun: Sun, air: Array) -> Array:
    """Estimate hourly diffuse irradiance from global irradiance, after Erbs et al. (1982).

    Light that snow sends up and the sky sends back would pass for a clearer sky, so it is taken out
    first. The ground's reflectance goes from 0.2 in a month at 0 °C to 0.7 in one at −5 °C.
    """
    from pvlib import irradiance

    ground = np.interp(monthly_means(air), (-5, 0), (0.7, 0.2))[MONTH_OF_HOUR]
    bare = ghi * (1 - ground * _SKY_REFLECTANCE) / (1 - 0.2 * _SKY_REFLECTANCE)
    dni = irradiance.erbs(bare, sun.zenith, np.arange(HOURS) // 24 + 1)["dni"]
    return np.maximum(ghi - dni * sun.height, 0)


@cache
def _noise(length: int, persistence: float, seed: int) -> Array:
    """Return a first-order autoregressive series of unit variance.

    It uses RandomState, whose stream of numbers never changes between versions of numpy.
    """
    series = np.random.RandomState(seed).standard_normal(length)
    for i in range(1, length):
        series[i] = persistence * series[i - 1] + np.sqrt(1 - persistence**2) * series[i]
    return series


@cache
def _quantile_of_days() -> Array:
    """Return each day's quantile within its month, ordered so that like days follow each other."""
    months = np.split(_noise(365, _DAY_PERSISTENCE, 1), FIRST_DAY[1:])
    return np.concatenate([(days.argsort().argsort() + 0.5) / len(days) for days in months])


def _clearness_of_days(means: Array) -> Array:
    """Return each day's clearness, from the distribution of Bendt et al. (1981) with its month's mean."""
    top = 0.6313 + 0.267 * means - 11.9 * (means - 0.75) ** 8  # Hollands & Huget 1983
    low = np.minimum(_DULLEST_DAY, means / 2)
    span = np.maximum(top, np.minimum(1.1 * means, 0.92)) - low
    least, most = np.full(12, -200.0), np.full(12, 201.0)
    for _ in range(30):
        gamma = (least + most) / 2
        rise = np.log1p(_quantile_of_days() * np.expm1(gamma * span)[MONTH_OF_DAY])
        values = low[MONTH_OF_DAY] + rise / gamma[MONTH_OF_DAY]
        dull = monthly_means(values) < means
        least, most = np.where(dull, gamma, least), np.where(dull, most, gamma)
    return values


def _clearness_of_hours(daily: Array, sun: Sun, angle: Array) -> Array:
    """Return each hour's clearness, keeping each day's mean.

    The day's shape is from Collares-Pereira & Rabl (1979), and the passing cloud from Graham &
    Hollands (1990).
    """
    height = sun.height.reshape(365, 24)
    sunset = np.sin(np.pi * (height > 0).mean(axis=1, keepdims=True) - np.pi / 3)
    shape = 0.409 + 0.5016 * sunset + (0.6609 - 0.4767 * sunset) * np.cos(angle).reshape(365, 24)

    def with_daily_mean(values: Array) -> Array:
        weighted = (values * height).sum(axis=1) / np.maximum(height.sum(axis=1), 1e-12)
        return values * (daily / np.maximum(weighted, 1e-12))[:, None]

    spread = 0.16 * np.sin(np.pi * np.minimum(daily, 0.9) / 0.9)[:, None]
    smooth = with_daily_mean(np.maximum(shape, 0.05))
    cloudy = smooth + spread * _noise(HOURS, 0.54, 2).reshape(365, 24)
    return with_daily_mean(np.clip(cloudy, 0.2 * smooth, _CLEAREST_HOUR)).ravel()


def _scale_to_totals(values: Array, caps: Array, totals: Array) -> Array:
    """Scale each month to its total, with no hour above its cap."""
    for _ in range(200):
        values = np.minimum(values, caps)
        sums = monthly_sums(values)
        if np.allclose(sums, np.minimum(totals, monthly_sums(caps)), rtol=1e-9):
            break
        free = monthly_sums(np.where(values < caps, values, 0))
        scale = np.where(totals > sums, 1 + (totals - sums) / (free + 1e-9), totals / (sums + 1e-9))
        values = values * scale[MONTH_OF_HOUR]
    return np.minimum(values, caps)


def _air_temperature(climate: Climate, clearness: Array, daily: Array, angle: Array) -> Array:
    """Return hourly air in °C: a smooth year, spells of a few days, and a daily wave.

    The wave is larger on bright days.
    """
    means = np.array(climate.temp)
    swing = np.array(climate.swing) if climate.swing else np.maximum(25.8 * clearness - 5.21, 2)
    day_swing = swing[MONTH_OF_DAY] * (0.5 + 0.5 * daily / clearness[MONTH_OF_DAY])
    hours = np.arange(HOURS) + 0.5
    air = np.interp(hours, (FIRST_DAY + MONTH_DAYS / 2) * 24, means, period=HOURS)
    air += np.interp(hours, np.arange(365) * 24 + 12, 2.0 * _noise(365, 0.7, 3), period=HOURS)
    wave = sum(
        size * np.cos(n * (angle + np.pi) - phase) for n, (size, phase) in enumerate(_WAVE, 1)
    )
    air += np.repeat(day_swing, 24) * wave
    return air + (means - monthly_means(air))[MONTH_OF_HOUR]
