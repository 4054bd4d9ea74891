"""Incidence angle modifiers: how the light that a collector takes in depends on its angle."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array

_TABLE_ANGLES = np.radians(np.arange(0.0, 91, 10))
_CONCENTRATING = 0.5  # a collector that takes less of the diffuse light cannot see the sun's halo


class Optics(NamedTuple):
    """A collector's incidence angle modifiers.

    Each table holds the modifier at 10°, 20°, ... 90°. The two-axis tables are used if they are
    given, or else ``table``, or else ``b0``.

    Attributes
    ----------
    b0 : float
        The coefficient in the modifier ``1 − b0 (1/cos θ − 1)``. [unitless]
    kd : float or None
        The modifier for diffuse light, or None to derive it from that for beam light. [unitless]
    table : tuple[float, ...]
        The modifiers of a collector that behaves alike in all directions. [unitless]
    transverse, longitudinal : tuple[float, ...]
        The modifiers across and along the collector, as for evacuated tubes. They are multiplied
        together. [unitless]
    """

    b0: float = 0.0
    kd: float | None = None
    table: tuple[float, ...] = ()
    transverse: tuple[float, ...] = ()
    longitudinal: tuple[float, ...] = ()

    def beam(self, normal: Array, across: Array, along: Array) -> Array:
        """Compute the incidence angle modifier for beam light.

        Parameters
        ----------
        normal, across, along : ndarray
            The components of a unit vector to the sun: along the collector's normal, its transverse
            axis and its longitudinal axis. [unitless]

        Returns
        -------
        ndarray
            The light taken in, relative to the same irradiance at normal incidence. [unitless]
        """
        facing = np.clip(normal, 1e-9, 1)
        if self.transverse:
            sideways = _look_up(np.arctan2(np.abs(across), facing), self.transverse)
            return sideways * _look_up(np.arctan2(np.abs(along), facing), self.longitudinal)
        if self.table:
            return _look_up(np.arccos(facing), self.table)
        return np.maximum(1 + self.b0 - self.b0 / facing, 0)

    @property
    def diffuse(self) -> float:
        """The modifier for diffuse light: ``kd``, or else the beam modifier's mean over the hemisphere.

        >>> round(Optics(b0=0.25).diffuse, 3)  # 1 / (1 + b0)
        0.8
        """
        return _hemisphere_mean(self) if self.kd is None else self.kd

    @property
    def concentrates(self) -> bool:
        """Whether the collector concentrates light, and so cannot use the halo around the sun."""
        return self.kd is not None and self.kd < _CONCENTRATING


def _look_up(angle: Array, table: tuple[float, ...]) -> Array:
    """Interpolate a table of modifiers at angles in radians."""
    return np.interp(angle, _TABLE_ANGLES, (1.0, *table))


@lru_cache(maxsize=256)
def _hemisphere_mean(optics: Optics) -> float:
    """Return the beam modifier's mean for light that comes evenly from all directions."""
    off_normal, around = np.meshgrid(
        np.radians(np.arange(0.5, 90)), np.radians(np.arange(5, 90, 10))
    )
    normal, sideways = np.cos(off_normal), np.sin(off_normal)
    modifier = optics.beam(normal, sideways * np.cos(around), sideways * np.sin(around))
    return float(np.average(modifier, weights=normal * sideways))
