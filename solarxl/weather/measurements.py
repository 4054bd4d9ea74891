"""The conversion of a file's columns to GHI, DNI, DHI and temperature, in W/m² and °C."""

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.tables.units import PLAIN, ColumnUnit
from solarxl.weather.records import MEASURES, Records

_MISSING_CODES = (9999, 9999.9, 99999, 999999)
_BRIGHTEST = 2000  # W/m²


def to_standard_units(records: Records, step: float) -> dict[str, Array]:
    """Return the four measures in W/m² and °C, with NaN where there is no value.

    A column of light that states no unit takes that of another column of light.
    """
    light = next((unit for role, unit in records.units.items() if role != "temp"), PLAIN)
    values = {
        role: _to_celsius(series, records.units.get(role, PLAIN))
        if role == "temp"
        else _to_irradiance(_per_step_amounts(records, role), records.units.get(role, light), step)
        for role, series in records.values.items()
    }
    if "direct" in values and "ghi" in values:
        values.setdefault(_plane_of(values["direct"], values["ghi"]), values["direct"])
    if "ghi" not in values:
        values["ghi"] = values["bhi"] + values["dhi"]
    elif "bhi" in values:
        values.setdefault("dhi", np.maximum(values["ghi"] - values["bhi"], 0))
    return {role: values.get(role, np.full(len(records.stamps), np.nan)) for role in MEASURES}


def _per_step_amounts(records: Records, role: str) -> Array:
    """Return a column of light as each step's own amount, undoing a running total if it is named as one.

    Raise InputError if it looks like a running total and is not named as one. Light falls as often
    as it rises, but a running total falls only when it starts again.
    """
    series, order = _without_codes(records.values[role]), np.argsort(records.stamps, kind="stable")
    total = series[order]
    change = np.diff(total, prepend=np.nan)
    if role in records.running:
        series[order] = np.where(change < -total, total, change)
        return series
    if (change > 0).sum() > max(1000, 20 * (change < 0).sum()):
        raise InputError(
            f"{role.upper()} in {records.name} keeps rising, as a running count does: give each "
            f"hour's own amount, or say so in `weather_columns`, as in '{role}=HEADING (cumulative)'."
        )
    clear = change[np.abs(change) > 0.001 * np.nan_to_num(total).max(initial=0)]
    if (clear > 0).sum() > 4 * (clear < 0).sum() > 400:
        raise InputError(
            f"{role.upper()} in {records.name} adds up through each day, as the accumulated ssrd of "
            "ERA5-Land does: give each hour's own amount, or say so in `weather_columns`, as in "
            f"'{role}=HEADING (cumulative)'."
        )
    return series


def _without_codes(series: Array, *more: float, factor: float = 1.0) -> Array:
    """Replace the codes for a missing value, such as -999 and 9999, by NaN."""
    code = (series * factor <= -95) | np.isin(series, _MISSING_CODES + more) | np.isinf(series)
    return np.where(code, np.nan, series)


def _to_celsius(series: Array, unit: ColumnUnit) -> Array:
    """Convert a column of temperatures to °C, with NaN for codes and for impossible cold.

    EPW's code of 99.9 counts only in °C, because it is a hot day in °F. A logger's zero in kelvin
    is dropped as too cold.
    """
    codes = (999, 999.9, 99, 99.9) if unit._replace(text="") == PLAIN else (999, 999.9)
    series = _without_codes(series, *codes, factor=unit.factor)
    air = unit.convert(series, 1)
    return np.where(air < -95, np.nan, air)


def _to_irradiance(series: Array, unit: ColumnUnit, step: float) -> Array:
    """Convert a column of light to W/m², with NaN for rare spikes and 0 for negative values."""
    series = unit.convert(series, step)
    # In a wrong unit most values are too bright. They are kept, so that the check of units sees them.
    spike = series > _BRIGHTEST
    return np.maximum(np.where(spike & (spike.mean() < 0.01), np.nan, series), 0)


def _plane_of(direct: Array, ghi: Array) -> str:
    """Return "dni" or "bhi" for a column of direct light that does not say on which plane it falls.

    On the horizontal, direct light is a part of GHI. Facing a low sun, it is often far more.
    """
    return "dni" if (direct > 1.1 * ghi + 20).sum() > 0.02 * (ghi > 0).sum() else "bhi"
