"""The light on a fixed or tracking collector.

pvlib's sky models split diffuse light into parts that depend on the plane only through its
geometry. They are run once for each year of weather, so that a new tilt costs only a few
multiplications.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, Num
from solarxl.engine.calendar import HOURS, monthly_sums
from solarxl.engine.optics import Optics
from solarxl.weather import shade
from solarxl.weather.shade import OPEN, Shade
from solarxl.weather.year import Weather

SKIES = ("isotropic", "haydavies", "perez")


class Mount(NamedTuple):
    """The way that a collector is set up. Angles are in degrees, with azimuth clockwise from north.

    With ``tracking``, tilt and azimuth are those of the tracker's axis.
    """

    tilt: float
    azimuth: float
    tracking: bool = False
    albedo: float = 0.2
    sky: str = "haydavies"
    shade: Shade = OPEN


class Light(NamedTuple):
    """The light on a plane."""

    total: Array  # W/m² in each hour
    effective: Array  # the same, after the collector's incidence angle modifiers
    monthly: Array  # kWh/m² of the total in each month


class _Sky(NamedTuple):
    """A year's light in W/m², split by the part of the sky that it comes from."""

    hours: Array  # those with any light, to which the other arrays refer
    sun: Array  # a unit vector to it: east, north and up
    beam: Array  # on a plane that faces the sun
    halo: Array  # the same, of the circumsolar light
    dome: Array  # on a level plane
    horizon: Array  # on an upright plane
    ghi: Array


class _View(NamedTuple):
    """The factors on each part of ``_Sky`` that give its light on a collector."""

    sun: Array
    dome: Num
    horizon: Num
    ground: Num


def light(weather: Weather, mount: Mount, optics: Optics) -> Light:
    """Compute the light on a collector through a year of weather, with any shade."""
    sky = _split_sky(weather, mount.sky)
    tilt, azimuth = np.radians([mount.tilt, mount.azimuth])
    east, north = np.sin(azimuth), np.cos(azimuth)
    axes = np.array(
        [
            [np.sin(tilt) * east, np.sin(tilt) * north, np.cos(tilt)],
            [north, -east, 0],
            [np.cos(tilt) * east, np.cos(tilt) * north, -np.sin(tilt)],
        ]
    )
    normal, across, along = np.einsum("ij,jk->ik", axes, sky.sun)
    cos_tilt, level, turn = np.cos(tilt), sky.sun[2], None
    if mount.tracking:
        level, turn = normal, _rotation(weather, mount, sky.hours)
        cos, sin = np.cos(turn), np.sin(turn)
        normal, across = normal * cos + across * sin, across * cos - normal * sin
        cos_tilt = cos_tilt * cos
    facing = mount.shade.caught(normal, level)
    view = _View(facing, (1 + cos_tilt) / 2, np.sqrt(1 - cos_tilt**2), (1 - cos_tilt) / 2)
    if mount.shade != OPEN:
        view = _shaded(view, weather, mount, axes, turn)
    beam, halo = sky.beam * view.sun, sky.halo * view.sun
    from_sky = sky.dome * view.dome + sky.horizon * view.horizon + halo
    total = beam + np.maximum(from_sky, 0) + sky.ghi * (mount.albedo * view.ground)
    direct = beam if optics.concentrates else np.minimum(beam + halo, total)
    effective = direct * optics.beam(normal, across, along) + (total - direct) * optics.diffuse
    whole_total, whole_effective = np.zeros(HOURS), np.zeros(HOURS)
    whole_total[sky.hours], whole_effective[sky.hours] = total, effective
    return Light(whole_total, whole_effective, monthly_sums(whole_total) / 1000)


def _shaded(view: _View, weather: Weather, mount: Mount, axes: Array, turn: Array | None) -> _View:
    """Return a collector's view, less what the horizon and the row in front hide."""
    dome, band = shade.sky_shares(mount.shade, axes, turn)
    ground = shade.ground_view(mount.shade, view.ground)
    sun, lit = _behind_horizon(weather, mount.sky, mount.shade.horizon)
    return _View(view.sun * sun, view.dome * dome, view.horizon * band, ground * lit)


@lru_cache(maxsize=48)
def _behind_horizon(weather: Weather, model: str, horizon: tuple[float, ...]) -> tuple[Num, Num]:
    """Return the shares of the sun, and of the light on the ground, that a horizon leaves."""
    if not any(horizon):
        return 1.0, 1.0
    sky = _split_sky(weather, model)
    sun, direct = shade.sun_share(weather, horizon)[sky.hours], (sky.beam + sky.halo) * sky.sun[2]
    left = direct * sun + sky.dome * shade.level_sky_share(horizon)
    return sun, left / np.maximum(direct + sky.dome, 1e-9)


def _rotation(weather: Weather, mount: Mount, hours: Array) -> Array:
    """Return a single-axis tracker's rotation, in radians, in each of the given hours."""
    from pvlib import tracking

    zenith, azimuth = weather.sun.zenith[hours], weather.sun.azimuth[hours]
    found = tracking.singleaxis(zenith, azimuth, mount.tilt, mount.azimuth, backtrack=False)
    return np.radians(np.nan_to_num(found["tracker_theta"]))


@lru_cache(maxsize=48)
def _split_sky(weather: Weather, model: str) -> _Sky:
    """Split a year's light into beam, circumsolar, dome and horizon parts, by one of ``SKIES``."""
    from pvlib import atmosphere, irradiance

    hours = np.flatnonzero(weather.ghi + weather.dni + weather.dhi > 0)
    sun = weather.sun
    zenith, azimuth, extra = sun.zenith[hours], sun.azimuth[hours], sun.extra[hours]
    dhi, dni = weather.dhi[hours], np.where(zenith < 90, weather.dni[hours], 0)
    halo, dome, horizon = np.zeros_like(dhi), dhi, np.zeros_like(dhi)
    if model != "isotropic":
        tilt = np.clip(zenith, 0.01, 90)  # a plane that faces the sun shows each part
        common = tilt, azimuth, dhi, dni, extra, zenith, azimuth
        if model == "perez":
            airmass = atmosphere.get_relative_airmass(zenith)
            with np.errstate(all="ignore"):
                parts = irradiance.perez(*common, airmass, return_components=True)
        else:
            parts = irradiance.haydavies(*common, return_components=True)
        known = (zenith < 90) & (parts["poa_sky_diffuse"] > 0)
        halo = np.where(known, parts["poa_circumsolar"], 0)
        dome = np.where(known, parts["poa_isotropic"] * 2 / (1 + np.cos(np.radians(tilt))), dhi)
        horizon = np.where(known, parts.get("poa_horizon", 0) / np.sin(np.radians(tilt)), 0)
    vector = np.ascontiguousarray(sun.vector[:, hours])
    return _Sky(hours, vector, dni, halo, dome, horizon, weather.ghi[hours])
