"""Shade as pvlib and SAM work it out, beside ours."""

from dataclasses import replace

import numpy as np
from pvlib import tracking
from pvlib.bifacial import infinite_sheds

from solarxl.engine.optics import Optics
from solarxl.weather import plane
from solarxl.weather.plane import Mount
from solarxl.weather.shade import OPEN, Shade
from support.data import GREENSBORO
from support.validation import sam_model
from support.years import load

# Tilt, pitch over length, and whether the rows track.
ROWS = [(20, 1.5, False), (30, 2.0, False), (45, 1.5, False), (60, 3.0, False), (0, 2.5, True)]
HORIZONS = [(10,), (5, 15, 25, 15, 5, 15, 25, 15), (0, 10, 35, 10), (0, 45, 0, 0)]


def kept(year, mount):
    """The share of a year's light that the mount's shade leaves."""
    shaded, whole = (plane.light(year, m, Optics()) for m in (mount, mount._replace(shade=OPEN)))
    return shaded.total.sum() / whole.total.sum()


def rows_beside_pvlib(tilt, spacing, tracks):
    """Ours, and that of pvlib's endless rows, which are 2 m long with their middles 1.5 m high."""
    year = load(GREENSBORO)
    sun, slope, bearing = year.sun, tilt, 180
    if tracks:
        turned = tracking.singleaxis(sun.zenith, sun.azimuth, 0, 180, backtrack=False)
        slope, bearing = (np.nan_to_num(turned[key]) for key in ("surface_tilt", "surface_azimuth"))
    light = year.ghi, year.dhi, np.where(sun.zenith < 90, year.dni, 0), 0.2

    def total(spacing):
        geometry = slope, bearing, sun.zenith, sun.azimuth, 1 / spacing, 1.5, 2 * spacing
        return np.nansum(infinite_sheds.get_irradiance_poa(*geometry, *light)["poa_global"])

    mount = Mount(tilt, 180, tracks, sky="isotropic", shade=Shade((), 1e9, spacing))
    return kept(year, mount), total(spacing) / total(1e4)


def horizon_beside_sam(horizon):
    """The share of the beam that is left: ours, and SAM's, which works out no loss of sky."""
    year, model = load(GREENSBORO), sam_model()
    bearings = np.arange(0, 361, 2)
    heights = np.interp(bearings, np.linspace(0, 360, len(horizon) + 1), [*horizon, horizon[0]])
    losses = [[up, *(100.0 * (up < heights))] for up in np.arange(0.25, 90, 0.5)]
    model.Shading.shading_azal = [[0, *bearings], *losses]
    model.Shading.shading_en_azal = 1
    model.SolarResource.solar_resource_file = str(GREENSBORO)
    model.execute()
    beam_only = replace(year, ghi=0 * year.ghi, dhi=0 * year.dhi)
    beam = plane.light(beam_only, Mount(30, 180), Optics()).total
    theirs = 1 - np.average(model.Outputs.shading_loss, weights=beam) / 100
    return kept(beam_only, Mount(30, 180, shade=Shade(horizon))), theirs
