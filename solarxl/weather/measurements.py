"""From a file's columns as written to GHI, DNI, DHI and temperature in W/m² and °C."""

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.weather.records import MEASURES, Records
from solarxl.weather.units import PLAIN, WeatherUnit

_CODES = (9999, 9999.9, 99999, 999999)
_BRIGHTEST = 2000  # W/m²


def standard(records: Records, step: float) -> dict[str, Array]:
    """NaN where there is no value. Light with no unit of its own has that of the other light."""
    light = next((unit for role, unit in records.units.items() if role != "temp"), PLAIN)
    values = {
        role: _air(series, records.units.get(role, PLAIN))
        if role == "temp"
        else _light(_in_each_step(records, role), records.units.get(role, light), step)
        for role, series in records.values.items()
    }
    if "direct" in values and "ghi" in values:
        values.setdefault(_plane_of(values["direct"], values["ghi"]), values["direct"])
    if "ghi" not in values:
        values["ghi"] = values["bhi"] + values["dhi"]
    elif "bhi" in values:
        values.setdefault("dhi", np.maximum(values["ghi"] - values["bhi"], 0))
    return {role: values.get(role, np.full(len(records.stamps), np.nan)) for role in MEASURES}


def _in_each_step(records: Records, role: str) -> Array:
    """Light falls as often as it rises, but a running total only when it starts again."""
    series, order = _without_codes(records.values[role]), np.argsort(records.stamps, kind="stable")
    total = series[order]
    change = np.diff(total, prepend=np.nan)
    if role in records.running:
        series[order] = np.where(change < -total, total, change)
        return series
    clear = change[np.abs(change) > 0.001 * np.nan_to_num(total).max(initial=0)]
    if (clear > 0).sum() > 4 * (clear < 0).sum() > 400:
        raise InputError(
            f"{role.upper()} in {records.name} adds up through each day, as the accumulated ssrd of "
            "ERA5-Land does: give each hour's own amount, or say so in `weather_columns`, as in "
            f"'{role}=HEADING (cumulative)'."
        )
    return series


def _without_codes(series: Array, *more: float, factor: float = 1.0) -> Array:
    """Missing-value codes, such as -999 and 9999, become NaN."""
    code = (series * factor <= -95) | np.isin(series, _CODES + more) | np.isinf(series)
    return np.where(code, np.nan, series)


def _air(series: Array, unit: WeatherUnit) -> Array:
    """EPW's code of 99.9 is a hot day in °F. A logger's zero in kelvin is no air's."""
    series = _without_codes(
        series, 999, 999.9, *((99, 99.9) if unit == PLAIN else ()), factor=unit.factor
    )
    air = unit.convert(series, 1)
    return np.where(air < -95, np.nan, air)


def _light(series: Array, unit: WeatherUnit, step: float) -> Array:
    series = unit.convert(series, step)
    spike = series > _BRIGHTEST  # in the wrong units most values are, and the unit check names that
    return np.maximum(np.where(spike & (spike.mean() < 0.01), np.nan, series), 0)


def _plane_of(direct: Array, ghi: Array) -> str:
    """On the horizontal, direct light is a part of GHI; facing a low sun, it is often far more."""
    return "dni" if (direct > 1.1 * ghi + 20).sum() > 0.02 * (ghi > 0).sum() else "bhi"
