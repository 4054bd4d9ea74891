"""Simulate PV on the planes that the collectors would take."""

from functools import lru_cache

from solarxl.engine import Array, pv
from solarxl.project.simulation.sunlight import Planes, Sunshine, mean_light
from solarxl.weather import sources


@lru_cache(maxsize=16)
def hourly_output_per_kw(
    source: sources.Source, planes: Planes, sun: Sunshine, losses: float
) -> Array:
    """Return the kWh from 1 kW of PV in each hour, with the light multiplied by ``sun``."""
    light, air = mean_light(source, planes, pv.glass()), sources.load(source).air
    return pv.output_of_a_kw(sun.of(light.total), sun.of(light.effective), air, losses)
