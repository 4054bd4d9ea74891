"""The hourly year that every source of weather gives."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from solarxl.engine import Array
from solarxl.engine.calendar import monthly_means
from solarxl.engine.demand import mains_temperature
from solarxl.notices import Notice
from solarxl.weather.sun import Place, Sun


class Outdoors(NamedTuple):
    """Hourly humidity, wind and sky. Each is None unless a file has a column that can be trusted."""

    dew_point: Array | None = None  # °C, never above the air
    wind_speed: Array | None = None  # m/s, at 10 m
    sky_radiation: Array | None = None  # W/m² of long waves, down on the horizontal


@dataclass(frozen=True, eq=False)
class Weather:
    """A year of 8,760 hourly means in W/m² and °C, from 00:00 on 1 January in local standard time."""

    place: Place
    ghi: Array
    dni: Array
    dhi: Array
    air: Array
    sun: Sun
    warnings: tuple[Notice, ...] = ()  # what is probably wrong
    notes: tuple[Notice, ...] = ()  # what we assumed or mended
    find_outdoors: Callable[[], Outdoors] = Outdoors
    dates: tuple[datetime, datetime] | None = None  # first and last, if it is one real year's

    @cached_property
    def outdoors(self) -> Outdoors:
        """The humidity, wind and sky, which are read from the file when they are first asked for."""
        return self.find_outdoors()

    @cached_property
    def mains(self) -> Array:
        """The mains water temperature in °C on each day."""
        return mains_temperature(monthly_means(self.air), self.place.latitude < 0)
