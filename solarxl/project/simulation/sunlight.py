"""The light on a field of one or two planes, scaled to a known total if there is one."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_OF_HOUR
from solarxl.engine.optics import Optics
from solarxl.errors import NUM, InputError
from solarxl.weather import plane, sources
from solarxl.weather.plane import Light, Mount
from solarxl.weather.shade import OPEN
from solarxl.weather.sources import Source


class Planes(NamedTuple):
    first: Mount
    second: Mount | None = None
    share2: float = 0.0

    @property
    def unshaded(self) -> "Planes":
        second = self.second and self.second._replace(shade=OPEN)
        return Planes(self.first._replace(shade=OPEN), second, self.share2)


class Sunshine(NamedTuple):
    """Factors on the light: one for the whole year, and perhaps one for each month."""

    level: float = 1.0
    months: tuple[float, ...] | None = None

    def by_month(self, series: Array) -> Array:
        """Monthly or hourly light, times the months' factors alone."""
        if self.months is None:
            return series
        return series * np.array(self.months)[MONTH_OF_HOUR if len(series) > 12 else ...]

    def of(self, series: Array) -> Array:
        return self.level * self.by_month(series)


class Sunlight(NamedTuple):
    """All that the light on a project's collectors depends on."""

    source: Source
    planes: Planes
    optics: Optics
    known_total: float | None  # kWh/m² a year, to which the weather is scaled
    sunshine: Sunshine

    @property
    def scale(self) -> float:
        """The factor that brings the weather to the known total, or 1 if there is none."""
        return scale_to(self.known_total, self.source, self.planes, self.optics)

    def irradiation(self, hourly: bool = False) -> Array:
        """Return the kWh/m² on the collectors in each month, or else in each hour."""
        light = mean_light(self.source, self.planes, self.optics)
        return self.sunshine.of(light.total / 1000 if hourly else light.monthly) * self.scale


@lru_cache(maxsize=128)
def light_on(source: Source, mount: Mount, optics: Optics) -> Light:
    return plane.light(sources.load(source), mount, optics)


def mean_light(source: Source, planes: Planes, optics: Optics) -> Light:
    """Over the field's area."""
    if planes.second is None:
        return light_on(source, planes.first, optics)
    return _mean_of_two(source, planes, optics)


@lru_cache(maxsize=32)
def _mean_of_two(source: Source, planes: Planes, optics: Optics) -> Light:
    first, second = (light_on(source, mount, optics) for mount in planes[:2])
    return Light(*(a + planes.share2 * (b - a) for a, b in zip(first, second, strict=True)))


def scale_to(total: float | None, source: Source, planes: Planes, optics: Optics) -> float:
    """The factor that brings a year's irradiation on the field, before shade, to a known total."""
    if total is None:
        return 1.0
    own = float(mean_light(source, planes.unshaded, optics).monthly.sum())
    if not own / 2 <= total <= own * 2:
        raise InputError(
            f"`plane_irradiation` is {total:g}, but this site and tilt get {own:.0f} kWh/m² a year: "
            "choose a site with a climate more like it.",
            NUM,
        )
    return total / own
