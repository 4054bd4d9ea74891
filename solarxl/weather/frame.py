"""Weather that a Python user hands over as a pandas DataFrame, in the form that pvlib gives."""

from __future__ import annotations

import hashlib
import math
from dataclasses import replace
from datetime import timedelta
from typing import TYPE_CHECKING, Self

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.weather.records import Records

if TYPE_CHECKING:
    import pandas as pd

NAME = "weather DataFrame"

# Our role for each of pvlib's column names. The first two are needed.
_MEASURES = {"ghi": "ghi", "temp_air": "temp", "dni": "dni", "dhi": "dhi"}
_EXTRAS = {"temp_dew": "dew", "relative_humidity": "humidity", "wind_speed": "wind"}
_EXTRAS |= {"ghi_infrared": "sky", "IR(h)": "sky"}
_HOUR = timedelta(hours=1)
_FARTHEST_ZONE = 3.5  # hours from solar time; western China is about 3 hours ahead of the sun
# For two columns: the unit, and the range in which the highest twentieth of the values starts.
_UNITS = {"temp_air": ("°C", -60, 55), "ghi": ("W/m²", 50, 1400)}


class WeatherFrame(str):
    """A copy of a DataFrame's weather, as the value of the key ``site``.

    It reads as a few words wherever a value is shown. Two are equal if they hold the same weather,
    so that they share their simulated years. Whether a timestamp marks the start or the end of its
    interval is found from the sun, as pvlib's readers differ in that.
    """

    _records: Records
    _digest: bytes

    def __new__(cls, frame: pd.DataFrame | Records) -> Self:
        self = super().__new__(cls, NAME)
        self._records = records = frame if isinstance(frame, Records) else _records(frame)
        columns = records.values | {role: values for role, (values, _) in records.extras.items()}
        digest = hashlib.sha256(repr((records.clock, list(columns))).encode())
        for values in (records.stamps, *columns.values()):
            digest.update(values.tobytes())
        self._digest = digest.digest()
        return self

    def __reduce__(self) -> tuple[type[Self], tuple[Records]]:
        return type(self), (self._records,)

    def records(self, with_extras: bool, longitude: float | None) -> Records:
        """Return the records. Humidity, wind and the sky are included only ``with_extras``.

        The frame's time zone is taken for the site's, unless no place at this longitude has it.
        """
        own = self._records
        values = {role: series.copy() for role, series in own.values.items()}
        records = replace(own, values=values, extras=own.extras if with_extras else {}, notes=[])
        if own.local_zone is not None and longitude is not None:
            ahead_of_sun = (own.local_zone - longitude / 15 + 12) % 24 - 12
            if abs(ahead_of_sun) > _FARTHEST_ZONE:
                records.local_zone = None
        return records

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WeatherFrame) and self._digest == other._digest

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._digest)


def _records(frame: pd.DataFrame) -> Records:
    import pandas as pd

    index = frame.index
    if not isinstance(index, pd.DatetimeIndex) or index.empty or index.hasnans:
        raise InputError(f"The {NAME} needs a DatetimeIndex, with a time for every row.")
    if index.tz is None:
        raise InputError(
            f"The {NAME} has times with no time zone: set it with tz_localize, as in "
            "weather.tz_localize('Etc/GMT+5') for 5 hours behind UTC."
        )
    if missing := [name for name in ("ghi", "temp_air") if name not in frame]:
        raise InputError(
            f"The {NAME} has no column {' or '.join(missing)}. It needs pvlib's names: ghi, dni and "
            "dhi in W/m², and temp_air in °C. Give pvlib's reader map_variables=True."
        )
    offset = index[0].utcoffset() - (index[0].dst() or timedelta())  # that of standard time
    stamps = (index.tz_convert(None) + offset).to_numpy().astype("datetime64[s]")

    def numbers(name: str) -> Array:
        if frame[name].ndim > 1:
            raise InputError(f"The {NAME} has the column {name} twice: keep one.")
        return pd.to_numeric(frame[name], errors="coerce").to_numpy(float, True, math.nan)

    for name, (unit, least, most) in _UNITS.items():
        high = pd.Series(numbers(name)).quantile(0.95)
        if high < least or high > most:
            raise InputError(
                f"The {NAME} has values of {name} around {high:.4g}, which cannot be {unit}: "
                f"convert it to {unit}."
            )
    return Records(
        NAME,
        stamps,
        {role: numbers(name) for name, role in _MEASURES.items() if name in frame},
        clock=offset / _HOUR,
        local_zone=offset / _HOUR or None,  # a frame in UTC says nothing of the site's own zone
        dark_spells="IR(h)" in frame,  # only PVGIS has that column
        extras={role: (numbers(name), None) for name, role in _EXTRAS.items() if name in frame},
    )
