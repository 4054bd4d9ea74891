"""The hourly light on a collector, with and without shade, against pvlib and plain geometry."""

from dataclasses import replace
from functools import cache

import numpy as np
import pvlib
import pytest
from pytest import approx
from support.data import GREENSBORO
from support.stations import MONTH, sun_at
from support.years import load

from solarxl.engine.optics import Optics
from solarxl.weather import plane
from solarxl.weather.plane import Mount
from solarxl.weather.shade import Shade


@cache
def only(part):
    """Return Greensboro's year with one part of its light, which no function would accept."""
    year = load(GREENSBORO)
    return replace(year, **dict.fromkeys({"ghi", "dni", "dhi"} - {part}, 0 * year.ghi))


def total(year, mount):
    return plane.light(year, mount, Optics()).total


def by_pvlib(year, tilt, azimuth, sky):
    sun, light = (year.sun.zenith, year.sun.azimuth), (year.dni, year.ghi, year.dhi)
    return pvlib.irradiance.get_total_irradiance(
        tilt, azimuth, *sun, *light, year.sun.extra, albedo=0.2, model=sky
    )


def test_the_usual_sky_is_hay_and_davies_over_ground_of_0_2_and_months_are_in_kwh():
    year = load(GREENSBORO)
    light, day = plane.light(year, Mount(60, 120), Optics()), year.sun.zenith < 88
    assert np.allclose(light.total[day], by_pvlib(year, 60, 120, "haydavies")["poa_global"][day])
    assert light.monthly == approx(np.bincount(MONTH, light.total)[1:] / 1000)


@pytest.mark.parametrize("sky", plane.SKIES)
def test_a_sun_below_the_horizon_gives_no_beam_and_leaves_an_even_sky(sky):
    year = load(GREENSBORO)
    dusk = replace(year, ghi=0 * year.ghi, dni=0 * year.ghi + 100, dhi=0 * year.ghi + 10)
    assert np.allclose(total(dusk, Mount(90, 270, sky=sky))[year.sun.zenith >= 90], 5)


def test_the_halo_round_the_sun_enters_a_flat_collector_as_beam_does():
    year, optics = load(GREENSBORO), Optics(b0=0.2)
    sun = year.sun.zenith, year.sun.azimuth
    parts = by_pvlib(year, 40, 150, "haydavies")
    light = year.dhi, year.dni, year.sun.extra
    halo = pvlib.irradiance.haydavies(40, 150, *light, *sun, return_components=True)
    direct = parts["poa_direct"] + halo["poa_circumsolar"]
    expected = direct * pvlib.iam.ashrae(pvlib.irradiance.aoi(40, 150, *sun), 0.2)
    expected += (parts["poa_global"] - direct) * optics.diffuse
    day = year.sun.zenith < 88
    assert np.allclose(plane.light(year, Mount(40, 150), optics).effective[day], expected[day])


@pytest.mark.parametrize("tracking", [False, True])
def test_tubes_take_the_suns_angles_along_and_across_them(tracking):
    """pvlib projects the sun on the plane across an axis, and gives a tracker's turn about it."""
    year, table = only("dni"), tuple(1 - np.arange(10, 91, 10) / 90)
    sun, mount = (year.sun.zenith, year.sun.azimuth), Mount(25, 160, tracking)
    across = pvlib.shading.projected_solar_zenith_angle(*sun, 25, 160)
    if tracking:
        across = across - pvlib.tracking.singleaxis(*sun, 25, 160, backtrack=False)["tracker_theta"]
    light = plane.light(year, mount, Optics(transverse=table, longitudinal=(1,) * 9))
    lit = light.total > 50
    assert light.effective[lit] / light.total[lit] == approx(1 - abs(across[lit]) / 90, abs=0.004)
    if not tracking:
        along = pvlib.shading.projected_solar_zenith_angle(*sun, 0, 70) - 25
        light = plane.light(year, mount, Optics(transverse=(1,) * 9, longitudinal=table))
        assert light.effective[lit] / light.total[lit] == approx(
            1 - abs(along[lit]) / 90, abs=0.004
        )


def test_a_horizon_hides_the_sun_for_a_part_of_an_hour():
    """We look for the sun with pvlib in the middle of each ten minutes."""
    year, horizon = only("dni"), (5, 10, 40, 25, 15, 35, 20, 0)
    hours = np.flatnonzero((year.dni > 0) & (year.sun.zenith < 78))[::5]
    sun = sun_at(year.place, (hours[:, None] + (np.arange(6) + 0.5) / 6).ravel())
    hills = np.interp(sun["azimuth"], np.arange(9) * 45, [*horizon, horizon[0]])
    expected = (sun["apparent_elevation"] > hills).to_numpy().reshape(-1, 6).mean(axis=1)
    shaded, whole = (total(year, Mount(0, 180, shade=Shade(h)))[hours] for h in (horizon, ()))
    assert np.isclose(shaded / whole, expected).mean() > 0.99 and len(set(expected)) == 7


def test_a_low_wall_hides_the_sun_only_while_it_is_up():
    """In the hour of sunrise, the share that is lost is of the minutes after it."""
    year = only("dni")
    shaded, whole = (total(year, Mount(90, 90, shade=Shade(h))) for h in ((15,), ()))
    low = (year.sun.zenith > 85) & (whole > 0)
    assert low.sum() > 50 and not shaded[low].any()


def test_the_ground_behind_a_horizon_is_lit_by_the_sun_and_sky_that_reach_it():
    """A ring of hills 30° high leaves cos² 30° of an even sky's light on level ground."""
    year = load(GREENSBORO)

    def from_the_ground(horizon):
        mount = Mount(90, 180, sky="isotropic", shade=Shade(horizon))
        return total(year, mount) - total(year, mount._replace(albedo=0))

    beam, lit = year.dni * year.sun.height, year.dhi > 20
    for hours, sun in ((lit & (year.sun.zenith < 50), 1), (lit & (year.sun.zenith > 70), 0)):
        expected = (sun * beam + 0.75 * year.dhi)[hours] / (beam + year.dhi)[hours]
        assert np.allclose(
            from_the_ground((30,))[hours], expected * from_the_ground(())[hours], 2e-3
        )


def test_a_wall_hides_its_share_of_the_bright_band_at_the_horizon():
    """That band is 6.5° high (Perez et al. 1987), so a wall of 3.25° hides half of it."""
    year = load(GREENSBORO)
    year = replace(year, ghi=0 * year.ghi)
    sun, light = (year.sun.zenith, year.sun.azimuth), (year.dhi, year.dni, year.sun.extra)
    airmass = pvlib.atmosphere.get_relative_airmass(year.sun.zenith)
    with np.errstate(all="ignore"):
        parts = pvlib.irradiance.perez(90, 0, *light, *sun, airmass, return_components=True)
    wall = np.radians(3.25)
    expected = parts["poa_isotropic"] * (1 - (2 * wall + np.sin(2 * wall)) / np.pi)
    expected += parts["poa_horizon"] / 2
    noon = (abs(year.sun.azimuth - 180) < 60) & (year.sun.zenith < 70) & (year.dhi > 0)
    found = total(year, Mount(90, 0, sky="perez", shade=Shade((3.25,))))
    assert np.allclose(found[noon], expected[noon], rtol=0.003)


def test_a_tracker_behind_a_hill_sees_the_sky_that_a_fixed_plane_at_its_angle_sees():
    year, hill = only("dhi"), Shade((0, 10, 45, 20, 0, 0, 0, 0))
    turned = pvlib.tracking.singleaxis(year.sun.zenith, year.sun.azimuth, 0, 180, backtrack=False)
    found = total(year, Mount(0, 180, True, sky="isotropic", shade=hill))
    lit = np.flatnonzero((year.dhi > 5) & (year.sun.zenith < 90))
    for turn in (-86, -45, -5, 25, 86):
        hour = lit[abs(turned["tracker_theta"][lit] - turn).argmin()]
        angles = turned["surface_tilt"][hour], turned["surface_azimuth"][hour]
        fixed = total(year, Mount(*angles, sky="isotropic", shade=hill))
        assert found[hour] == approx(fixed[hour], rel=0.003)


@pytest.mark.parametrize(("tilt", "spacing"), [(60, 1.5), (80, 0.8)])
def test_a_row_behind_another_sees_the_lit_ground_between_them(tilt, spacing):
    """Hottel's crossed strings give the view of that ground, of which the rows shade their area."""
    year, cosine = only("ghi"), np.cos(np.radians(tilt))
    between = (1 + spacing - np.sqrt(1 + spacing**2 + 2 * spacing * cosine)) / 2
    view = ((1 - cosine) / 2 + 2 * between * max(1 - 1 / spacing, 0)) / 3
    found = total(year, Mount(tilt, 180, shade=Shade((), 3, spacing)))
    assert np.allclose(found, 0.2 * year.ghi * view, rtol=0.002)
