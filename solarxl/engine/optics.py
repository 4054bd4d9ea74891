"""How much of the light on a collector it takes in, by the angle at which the light arrives."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array

_TABLE_ANGLES = np.radians(np.arange(0.0, 91, 10))
_CONCENTRATING = 0.5  # a collector that takes less of the diffuse light cannot see the sun's halo


class Optics(NamedTuple):
    """Tables hold the modifier at 10°, 20°, ... 90°, and take the place of ``b0``."""

    b0: float = 0.0
    kd: float | None = None
    table: tuple[float, ...] = ()
    transverse: tuple[float, ...] = ()
    longitudinal: tuple[float, ...] = ()

    def beam(self, normal: Array, across: Array, along: Array) -> Array:
        """The modifier for a unit vector to the sun, given in the collector's own axes."""
        facing = np.clip(normal, 1e-9, 1)
        if self.transverse:
            sideways = _look_up(np.arctan2(np.abs(across), facing), self.transverse)
            return sideways * _look_up(np.arctan2(np.abs(along), facing), self.longitudinal)
        if self.table:
            return _look_up(np.arccos(facing), self.table)
        return np.maximum(1 + self.b0 - self.b0 / facing, 0)

    @property
    def diffuse(self) -> float:
        """``kd`` or, without it, the beam modifier's mean over the hemisphere.

        >>> round(Optics(b0=0.25).diffuse, 3)  # 1 / (1 + b0)
        0.8
        """
        return _hemisphere_mean(self) if self.kd is None else self.kd

    @property
    def concentrates(self) -> bool:
        return self.kd is not None and self.kd < _CONCENTRATING


def _look_up(angle: Array, table: tuple[float, ...]) -> Array:
    return np.interp(angle, _TABLE_ANGLES, (1.0, *table))


@lru_cache(maxsize=256)
def _hemisphere_mean(optics: Optics) -> float:
    off_normal, around = np.meshgrid(
        np.radians(np.arange(0.5, 90)), np.radians(np.arange(5, 90, 10))
    )
    normal, sideways = np.cos(off_normal), np.sin(off_normal)
    modifier = optics.beam(normal, sideways * np.cos(around), sideways * np.sin(around))
    return float(np.average(modifier, weights=normal * sideways))
