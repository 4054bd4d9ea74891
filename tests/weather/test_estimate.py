"""The climate of a town or a position."""

import numpy as np
import pvlib
import pytest
from pytest import approx
from scipy.interpolate import RegularGridInterpolator
from support.data import columns, project, shared

from solarxl import data
from solarxl import functions as f
from solarxl.engine.calendar import MONTH_DAYS, monthly_means
from solarxl.weather import sources
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.places import grid
from solarxl.weather.sun import Place


def find(site, **given):
    return sources.find(site, SiteKeys(**given), None)


def fraction(site):
    return f.SOLAR_RESULT(project(site=site, people=4, area=4, tilt=35), "solar_fraction")


def test_a_town_has_the_published_grids_climate_at_its_elevation():
    world, pune = np.load(shared("world/world_climate.npz")), find("Pune")

    def published(name, step):
        centres = np.arange(-90 + step / 2, 90, step), np.arange(-180 + step / 2, 180, step)
        values = np.moveaxis(world[name], 0, -1).astype(float)
        return RegularGridInterpolator(centres, values)(pune.place[:2])

    months = columns(f.SOLAR_WEATHER("Pune"))
    # The seasons are corrected by the published formula, here with the sun summed minute by minute.
    days, north = np.arange(1, 366), np.radians(pune.place.latitude)
    declination = pvlib.solarposition.declination_cooper69(days)[:, None]
    angles = np.radians(np.arange(-180, 180, 0.25))
    height = np.cos(pvlib.solarposition.solar_zenith_analytical(north, angles, declination))
    above = monthly_means(height.clip(0).mean(axis=1) * pvlib.irradiance.get_extra_radiation(days))
    shape = above * (published("ghi", 1) / above) ** 0.68 * published("t_range", 0.5) ** 0.23
    shape *= np.exp(-0.23 * (1 - monthly_means(height.max(axis=1))) ** 2)
    scale = months["ghi_kwh_m2_day"] / shape
    assert scale == approx(scale.mean(), rel=1e-3)
    assert months["air_temp"] == approx(published("t_sea", 0.5) / 10 - 6.5 * 0.554)
    assert pune.swing == approx(published("t_range", 0.5) / 10)


def test_the_year_is_the_atlass():
    atlas = np.load(shared("world/gsa_ghi_yearly.npz"))["ghi"]
    for row, column in np.argwhere(atlas)[::997]:
        year = grid.months(Place(row / 4 - 90, column / 4 - 180, 0)).ghi @ MONTH_DAYS / 365
        assert year == approx(atlas[row, column] / 100, rel=0.005)


def test_the_atlass_correction_has_no_step_at_its_coasts_and_edges():
    """From one point to the next, it changes no more there than inside the Atlas."""
    inside = np.load(shared("world/gsa_ghi_yearly.npz"))["ghi"] > 0
    scale = data.array("grid", "ghi_scale").cumsum(axis=1) / 200
    for axis in (0, 1):
        steps, next_inside = np.abs(scale - np.roll(scale, 1, axis)), np.roll(inside, 1, axis)
        at_edge, within = steps[inside != next_inside], steps[inside & next_inside]
        assert np.percentile(at_edge, 99) <= np.percentile(within, 99)
        assert steps[~inside | ~next_inside].max() < within.max()
    assert scale[-40:] == approx(1)


def test_the_grids_stated_error_covers_the_built_in_sites():
    sites = [find(name) for name in data.table("sites")]
    ratios = [grid.months(s.place).ghi @ MONTH_DAYS / (s.ghi @ MONTH_DAYS) for s in sites]
    assert np.sqrt(np.mean((np.array(ratios) - 1) ** 2)) < grid.ERROR


@pytest.mark.parametrize("site", ["Pune", "Madrid", "Getafe", "46.5, 8"])
def test_elevation_cools_the_air_and_leaves_the_sun(site):
    low = find(site)
    high = find(site, elevation=low.about.elevation + 1000)
    assert high.temp == approx(np.array(low.temp) - 6.5) and high.ghi == low.ghi
    assert "6.5 K cooler" in high.about.notes[-1].text


def test_a_clock_with_the_wrong_sign_is_warned_of():
    assert "negative west" in find("Pune", utc_offset=-5.5).about.warnings[0].text
    assert find("Seville", utc_offset=2).about.warnings == ()
    assert find("Apia, Samoa", utc_offset=-11).about.warnings == ()


def test_a_port_is_not_put_on_the_hills_around():
    """Tromsø lies on the shore; the map's mean there is 306 m."""
    assert find("Tromsø").about.elevation < 100


def test_an_elevation_in_feet_is_warned_of():
    for site, feet in (("Denver", 5280), ("Phoenix", 1086)):
        assert "not feet" in sources.load(find(site, elevation=feet)).warnings[0].text
    assert find("Innsbruck", elevation=1500).about.warnings == ()


@pytest.mark.parametrize("name", data.table("sites"))
def test_a_built_in_sites_position_has_its_climate(name):
    site = find(name)
    there = find(None, latitude=site.place.latitude, longitude=site.place.longitude)
    for months in ("ghi", "dhi", "temp", "swing"):
        assert getattr(there, months) == approx(getattr(site, months))
    assert there.place == site.place and there.about.estimated == 0


@pytest.mark.parametrize(
    ("town", "site"), [("Potsdam, DE", "Berlin"), ("Monza", "Milan"), ("Tivoli, IT", "Rome")]
)
def test_neighbours_agree(town, site):
    assert fraction(town) == approx(fraction(site), abs=0.025)
    assert f"follows the built-in site {site}" in " ".join(map(str, find(town).about.notes))


def test_a_sites_climate_fades_without_a_step():
    """West from Berlin over the plain, where the grid has 10 % less sun than the site."""
    places = [f"52.52, {13.4 - step / 10:.1f}" for step in range(26)]
    assert abs(np.diff([fraction(place) for place in places])).max() < 0.008
    shares = [find(place).about.estimated for place in places]
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)


def test_it_fades_with_height_too():
    """Both lie about 50 km from Denver's airport, but Evergreen is 500 m higher."""
    assert find("Evergreen, CO").about.estimated > 0.5 > find("Golden, CO").about.estimated


def test_an_estimate_says_so():
    notes = " ".join(map(str, find("Seville").about.notes))
    assert "Sevilla, Spain" in notes and "estimate" in notes and "7 %" in notes
    assert "mountains" not in notes and "mountains" in " ".join(
        map(str, find("Manali, HP").about.notes)
    )
    assert "estimate" not in " ".join(map(str, find("Madrid").about.notes))


def test_the_date_line_is_no_edge():
    east, west = (grid.months(Place(-16.8, longitude, 12)) for longitude in (180, -179.999))
    assert np.array(east) == approx(np.array(west), abs=0.01)


@pytest.mark.parametrize(
    "site",
    ["Longyearbyen", "Utqiagvik", "Ushuaia", "Funafuti", "Apia, WS", "Malé", "90, 0", "-90, 180"],
)
def test_the_ends_of_the_earth(site):
    climate = find(site)
    year = sources.load(climate)
    assert monthly_means(year.ghi) * 0.024 == approx(climate.ghi, abs=0.01)
    assert sources.mains(climate) == approx(year.mains)
    assert 0 < fraction(site) < 1


def test_the_south_pole_is_high_and_cold():
    """Its station's yearly mean is about −49 °C."""
    assert np.mean(find("-90, 0").temp) == approx(-49, abs=6)


@pytest.mark.parametrize(
    ("site", "words"),
    [
        ("38.72, 9.14", "at sea, while 38.72, -9.14 is at Lisbon"),
        ("-9.14, 38.72", "while 38.72, -9.14 is at Lisbon"),
        ("39.74, 104.99", "while 39.74, -104.99 is at Denver"),
        ("33.87, 151.21", "while -33.87, 151.21 is at Sydney"),
        ("-40, -120", "at sea"),
        ("72, -40", "Greenland's ice"),
    ],
)
def test_a_doubtful_position_is_warned_of(site, words):
    (warning,) = sources.load(find(site)).warnings
    assert words in warning.text


@pytest.mark.parametrize("site", ["Pune", "Innsbruck", "Nuuk", "4.175, 73.509", "-25.3, 131"])
def test_an_ordinary_place_is_not(site):
    assert sources.load(find(site)).warnings == ()
