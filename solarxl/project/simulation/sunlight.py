"""Work out the light on a field of one or two planes, scaled to a known total if there is one."""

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
    """The one or two planes of a field. ``share2`` is the share of its area on the second."""

    first: Mount
    second: Mount | None = None
    share2: float = 0.0

    @property
    def unshaded(self) -> "Planes":
        """The same planes with no shade from the horizon or from rows."""
        second = self.second and self.second._replace(shade=OPEN)
        return Planes(self.first._replace(shade=OPEN), second, self.share2)


class Sunshine(NamedTuple):
    """Factors on the light: one for the whole year, and perhaps one for each month."""

    level: float = 1.0
    months: tuple[float, ...] | None = None

    def by_month(self, series: Array) -> Array:
        """Return monthly or hourly light multiplied by the monthly factors, but not by ``level``."""
        if self.months is None:
            return series
        factors = np.array(self.months)
        return series * (factors[MONTH_OF_HOUR] if len(series) > 12 else factors)

    def of(self, series: Array) -> Array:
        """Return monthly or hourly light multiplied by all the factors."""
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
    """Return the year's light on one plane. The result is cached."""
    return plane.light(sources.load(source), mount, optics)


def mean_light(source: Source, planes: Planes, optics: Optics) -> Light:
    """Return the year's light as a mean over the field's area."""
    if planes.second is None:
        return light_on(source, planes.first, optics)
    return _mean_of_two(source, planes, optics)


@lru_cache(maxsize=32)
def _mean_of_two(source: Source, planes: Planes, optics: Optics) -> Light:
    first, second = (light_on(source, mount, optics) for mount in planes[:2])
    return Light(*(a + planes.share2 * (b - a) for a, b in zip(first, second, strict=True)))


def scale_to(total: float | None, source: Source, planes: Planes, optics: Optics) -> float:
    """Return the factor that brings the field's yearly irradiation, before shade, to a known total."""
    if total is None:
        return 1.0
    unscaled = float(mean_light(source, planes.unshaded, optics).monthly.sum())
    if not unscaled / 2 <= total <= unscaled * 2:
        raise InputError(
            f"`plane_irradiation` is {total:g}, but this site and tilt get {unscaled:.0f} kWh/m² a year: "
            "choose a site with a climate more like it.",
            NUM,
        )
    return total / unscaled
