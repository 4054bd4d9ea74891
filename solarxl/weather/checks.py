"""Tests of a year of measurements against the sun and against what the Earth's climates can be."""

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_NAMES, MONTH_OF_HOUR, monthly_means, monthly_sums
from solarxl.errors import InputError
from solarxl.weather.sun import Place, Sun

WARN_LEAD, REFUSE_LEAD = 0.35, 0.65  # hours between the irradiance and the sun

_POLAR = 85.0  # degrees of latitude past which the sun's height hardly changes in a day
_SEASONS = (np.isin(MONTH_OF_HOUR, (4, 5, 6, 7, 8)), np.isin(MONTH_OF_HOUR, (10, 11, 0, 1)))


def lead(ghi: Array, sun: Sun, place: Place, hours: Array | bool = True) -> float:
    """Hours by which irradiance peaks before solar noon, on the brighter days."""
    if abs(place.latitude) > _POLAR:
        return 0.0
    ghi = np.nan_to_num(ghi) * hours
    above = (sun.extra * sun.height).reshape(365, 24).sum(axis=1)
    clearness = np.minimum(ghi.reshape(365, 24).sum(axis=1) / np.maximum(above, 1000), 1e6)
    weight = ghi * np.repeat(clearness**4, 24)  # cloud in mornings or afternoons misleads
    return float(-np.angle(weight @ np.exp(1j * sun.hour_angle(place.latitude))) * 12 / np.pi)


def alignment(name: str, ghi: Array, sun: Sun, place: Place) -> list[str]:
    """Refuse irradiance that is clearly off the sun's time; warn when it is a little off."""
    ahead = lead(ghi, sun, place)
    fault = (
        f"The irradiance in {name} does not line up with the sun: it comes {abs(ahead):.1f} h too "
        f"{'early' if ahead > 0 else 'late'}. Check longitude and utc_offset, or add {ahead:.1f} to "
        "the key time_shift."
    )
    if abs(ahead) > REFUSE_LEAD:
        raise InputError(fault)
    if abs(place.latitude) < 62:
        summer, winter = (lead(ghi, sun, place, season) for season in _SEASONS)
        if abs(summer - winter) > REFUSE_LEAD:
            raise InputError(
                f"The irradiance in {name} does not line up with the sun: it moves by "
                f"{abs(summer - winter):.1f} h between seasons, like a clock on summer time. "
                "Give its times in standard time or UTC."
            )
    return [fault] if abs(ahead) > WARN_LEAD else []


def irradiance_units(name: str, ghi: Array, sun: Sun) -> None:
    clearness = np.nanmean(ghi) / (sun.extra * sun.height).mean()
    if not 0.2 < clearness < 0.95:
        likely = "kW/m², MJ/m² or another larger unit" if clearness < 1 else "J/m² or kJ/m²"
        raise InputError(
            f"GHI in {name} averages {np.nanmean(ghi):.3g}, which no such site has in W/m²: the units "
            f"look like {likely}. Convert it to W/m²."
        )


def seasons(name: str, ghi: Array, sun: Sun, place: Place) -> None:
    excess = monthly_sums(ghi - 0.95 * sun.extra * sun.height) / 1000
    if excess.max() > 5 or ghi[sun.zenith > 100].sum() > 0.03 * ghi.sum():
        raise InputError(
            f"The irradiance in {name} does not line up with the sun at latitude {place.latitude:g}, "
            f"most of all in {MONTH_NAMES[excess.argmax()]}: check the latitude and its sign."
        )


def components_agree(ghi: Array, dni: Array, dhi: Array, sun: Sun) -> bool:
    return abs((dni * sun.height + dhi).sum() / ghi.sum() - 1) < 0.1


def temperature_units(name: str, air: Array) -> None:
    hottest = monthly_means(air).max()
    if hottest > 42 or air.max() > 62:
        unit = "kelvin or tenths of a degree" if hottest > 120 else "°F"
        raise InputError(
            f"Temperature in {name} reaches {air.max():.4g}, so the units look like {unit}: "
            "convert it to °C."
        )
