"""Checks of a year of measurements against the sun, and against what any climate on Earth can be."""

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_NAMES, monthly_means, monthly_sums
from solarxl.errors import InputError
from solarxl.weather.sun import Place, Sun


def check_irradiance_units(name: str, ghi: Array, sun: Sun, stated: bool) -> None:
    """Raise InputError if the year's GHI is so high or so low that its unit must be wrong.

    ``stated`` says whether the file states a unit for it.
    """
    known = ~np.isnan(ghi)
    if known[sun.zenith < 90].mean() < 0.5:
        return  # too little is known, and the check of gaps will say so
    clearness = ghi[known].sum() / (sun.extra * sun.height)[known].sum()
    if not 0.2 < clearness < 0.95:
        likely = "kW/m², MJ/m² or another larger unit" if clearness < 1 else "J/m² or kJ/m²"
        cause = "the file states the wrong units" if stated else f"the units look like {likely}"
        raise InputError(
            f"GHI in {name} averages {np.nanmean(ghi):.3g} W/m², which no such site has: {cause}. "
            "Put the true unit in its heading, as in 'GHI (kW/m²)', or in `weather_columns`.",
            key="site",
        )


def check_seasons(name: str, ghi: Array, sun: Sun, place: Place) -> None:
    """Raise InputError if there is more light than the sun gives, as with a wrong sign of latitude."""
    ghi = np.nan_to_num(ghi)
    excess = monthly_sums(ghi - 0.95 * sun.extra * sun.height) / 1000
    if excess.max() > 5 or ghi[sun.zenith > 100].sum() > 0.03 * ghi.sum():
        raise InputError(
            f"The irradiance in {name} does not line up with the sun at latitude {place.latitude:g}, "
            f"most of all in {MONTH_NAMES[excess.argmax()]}: check the latitude and its sign."
        )


def check_components(name: str, ghi: Array, dni: Array, dhi: Array, sun: Sun) -> None:
    """Raise InputError unless beam and diffuse light add up to the year's GHI within 10 %."""
    if not abs((dni * sun.height + dhi).sum() / ghi.sum() - 1) < 0.1:
        raise InputError(
            f"In {name}, beam and diffuse irradiance do not add up to GHI: check their units and the "
            "latitude, or delete those two columns."
        )


def check_temperature_units(name: str, air: Array) -> None:
    """Raise InputError if the air is too hot to be in °C."""
    hottest = monthly_means(air).max()
    if hottest > 42 or air.max() > 62:
        unit = "kelvin or tenths of a degree" if hottest > 120 else "°F"
        raise InputError(
            f"Temperature in {name} reaches {air.max():.4g}, so the units look like {unit}: "
            "convert it to °C, or put the true unit in its heading, as in 'temperature (°F)', "
            "or in `weather_columns`.",
            key="site",
        )
