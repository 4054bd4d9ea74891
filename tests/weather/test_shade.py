"""Horizons and rows, against geometry, pvlib and SAM."""

from dataclasses import replace

import numpy as np
import pvlib
import pytest
from pytest import approx
from support import shading
from support.data import GREENSBORO
from support.years import load

from solarxl.engine.optics import Optics
from solarxl.weather import plane
from solarxl.weather.plane import Mount
from solarxl.weather.shade import Shade


def overcast():
    year = load(GREENSBORO)
    return replace(year, ghi=year.dhi, dni=0 * year.dni)


@pytest.mark.parametrize("rows", shading.ROWS, ids=str)
def test_rows_agree_with_pvlib(rows):
    ours, theirs = shading.rows_beside_pvlib(*rows)
    assert ours == approx(theirs, abs=0.005) and ours < 0.98


def test_each_hours_beam_agrees_with_pvlibs_shaded_fraction():
    year = load(GREENSBORO)
    year = replace(year, ghi=0 * year.ghi, dhi=0 * year.dhi)
    mount = Mount(40, 200, shade=Shade(rows=4, spacing=1.6))
    whole, left = (plane.light(year, m, Optics()).total for m in (Mount(40, 200), mount))
    behind = pvlib.shading.shaded_fraction1d(
        year.sun.zenith, year.sun.azimuth, 110, 40, collector_width=2, pitch=3.2
    )
    assert left == approx(whole * (1 - 3 / 4 * behind), abs=1e-6)


@pytest.mark.parametrize("horizon", shading.HORIZONS, ids=str)
def test_a_horizon_hides_the_beam_as_in_sam(horizon):
    pytest.importorskip("PySAM")
    ours, theirs = shading.horizon_beside_sam(horizon)
    assert ours == approx(theirs, abs=0.01)


@pytest.mark.parametrize("height", [10, 30, 60, 90])
def test_an_even_horizon_hides_a_ring_of_sky(height):
    """The integrals of the cosine over what is left, for a level and an upright plane."""
    shade, angle = Shade((height,)), np.radians(height)
    level, upright = (Mount(t, 180, albedo=0, sky="isotropic", shade=shade) for t in (0, 90))
    assert shading.kept(overcast(), level) == approx(np.cos(angle) ** 2, abs=0.003)
    left = 1 - (2 * angle + np.sin(2 * angle)) / np.pi
    assert shading.kept(overcast(), upright) == approx(left, abs=0.003)


def test_a_horizon_runs_clockwise_from_north():
    year, hill_to_the_east = load(GREENSBORO), Shade((0, 0, 50, 0, 0, 0, 0, 0))
    mounts = Mount(0, 180), Mount(0, 180, shade=hill_to_the_east)
    whole, left = (plane.light(year, m, Optics()).total.reshape(365, 24).sum(0) for m in mounts)
    assert left[7] < 0.7 * whole[7] and left[16] > 0.95 * whole[16]


def test_what_both_hide_is_lost_once():
    """The top of a row sees over the next, but behind a high enough hill there is no more to hide."""
    hill = Mount(20, 180, albedo=0, shade=Shade((45,)))
    both = hill._replace(shade=Shade((45,), 10, 2.0))
    assert shading.kept(overcast(), both) == approx(shading.kept(overcast(), hill), abs=1e-9)


@pytest.mark.parametrize("sky", plane.SKIES)
@pytest.mark.parametrize("tracking", [False, True])
def test_no_shade_changes_nothing(sky, tracking):
    for shade, error in (
        (Shade((0, 0, 0)), 1e-12),
        (Shade((), 1, 1.1), 1e-12),
        (Shade((), 9, 1e4), 1e-3),
    ):
        mount = Mount(25, 170, tracking, sky=sky, shade=shade)
        assert shading.kept(load(GREENSBORO), mount) == approx(1, abs=error)
