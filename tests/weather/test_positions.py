"""The rules of docs/places.md for names, positions, heights and clocks, tried from both sides."""

import numpy as np
import pytest
from pvlib.location import lookup_altitude
from pytest import approx
from scipy.interpolate import RegularGridInterpolator
from support.data import columns, project, shared
from support.stations import figures, refusal

from solarxl import InputError, data
from solarxl import functions as f
from solarxl.weather import sources
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.places import grid
from solarxl.weather.sun import Place

KM_A_DEGREE = 6371 * np.pi / 180
FUNAFUTI, HANGA_ROA = (-8.524, 179.194), (-27.153, -109.424)  # two towns alone in the Pacific


def place(text):
    return dict(zip(*f.SOLAR_PLACE(text)[:2], strict=True))


def north_of(where, km):
    return f"{where[0] + km / KM_A_DEGREE:.5f}, {where[1]}"


def notices(site, code, **keys):
    rows = f.SOLAR_NOTICES(project(site=site, people=4, **keys))[1:]
    assert "error" not in [row[0] for row in rows], rows
    return [row[3] for row in rows if row[1] == code]


@pytest.mark.parametrize(
    ("name", "taken"),
    [
        ("Fuerth", "Fürth"),  # with 10.02 times the people of its namesake
        ("Coventry", None),  # with 9.7 times those of Coventry, Rhode Island
        ("Moscu", "Moscow"),  # a well-known town takes a village's own name
        ("Cleves", None),  # Kleve, with 49,000 people, is not that well known
        ("Sakata", None),  # and not even Jakarta takes the name of a town
        ("Cancun", "Cancún"),  # against a city, only another spelling counts
        ("New Delhi, Delhi", "New Delhi"),
        ("Geislingen", "Geislingen"),  # at home it takes five times the people; this is 4.7
        ("Cesano", None),  # and Cesano Maderno has 5.6
        ("Antigua Guatemala", "Antigua Guatemala"),
        ("Kronstadt", None),  # abroad it takes only more people
    ],
)
def test_a_name_goes_to_a_town_that_stands_out(name, taken):
    """The populations are those of GeoNames."""
    first = place(name)
    assert (first["place"].partition(",")[0] if first["match"] == "taken" else None) == taken


def test_a_refusal_offers_five_namesakes_or_three_near_names():
    several, unknown = refusal("Springfield"), refusal("Marseile")
    assert several.count("'Springfield, ") == 5 and "SOLAR_PLACE" in several
    assert unknown.count("'Marseille") == 3 and unknown.count("'Marseille, France'") == 1
    assert "SOLAR_PLACE" not in refusal("Coventry")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Pehnix", "Phoenix"),  # a city may differ in its second letter
        ("Kalgorlie", "Kalgoorlie"),
        ("Kelgoorlie", None),  # a small town may not
        ("Kalgoorlieee", "Kalgoorlie"),
        ("Kalgoorlieeee", None),  # three letters more
        ("Bristl", "Bristol, United Kingdom"),
        ("Bristl, TN", "Bristol, Tennessee"),
    ],
)
def test_near_names(typed, meant):
    said = refusal(typed)
    assert f"'{meant}" in said if meant else "Kalgoorlie," not in said


@pytest.mark.parametrize(("km", "is_found"), [(24.5, True), (25.5, False)])
def test_a_position_in_brackets_picks_a_namesake_within_25_km(km, is_found):
    assert (place(f"Funafuti ({north_of(FUNAFUTI, km)})")["match"] == "taken") == is_found


@pytest.mark.parametrize(
    ("typed", "latitude", "longitude"),
    [
        ("12°59'59\"S 45°30'36\"E", -(13 - 1 / 3600), 45.51),
        ("12°59.5'N 1°W", 12 + 59.5 / 60, -1),
        ("-90, -180", -90, -180),
        ("E45 S12", -12, 45),
    ],
)
def test_a_position_to_the_second(typed, latitude, longitude):
    found = place(typed)
    assert (found["latitude"], found["longitude"]) == approx((latitude, longitude), abs=1e-9)
    assert figures(found["place"]) == approx([latitude, longitude], abs=5.1e-5)


def test_a_position_is_named_to_four_decimals():
    assert place("1.234567, -123.456789")["place"] == "1.2346, -123.4568"
    assert place("1, 1.234567")["place"] == "1, 1.2346"


@pytest.mark.parametrize("typed", ["90.5, 0", "0, 180.5", "1°60'N 1°E", "1°N 1°1'60\"E", "9E 9W"])
def test_what_is_no_position(typed):
    with pytest.raises(InputError):
        f.SOLAR_WEATHER(typed)


@pytest.mark.parametrize(("km", "country", "clock"), [(299.5, "Chile", -6), (300.5, "", -7)])
def test_a_position_takes_the_clock_and_country_of_a_town_within_300_km(km, country, clock):
    found = place(north_of(HANGA_ROA, km))
    assert (found["country"], found["utc_offset"], found["elevation"]) == (country, clock, 0)


def test_the_distance_to_a_town_is_along_the_great_circle():
    """It is worked out here by the spherical law of cosines."""
    here, there = np.radians([(-28.5, -111.2), HANGA_ROA])
    cosine = np.sin(here[0]) * np.sin(there[0])
    cosine += np.cos(here[0]) * np.cos(there[0]) * np.cos(here[1] - there[1])
    (note,) = notices("-28.5, -111.2", "place_taken")
    assert figures(note)[2] == round(6371 * np.arccos(cosine))


@pytest.mark.parametrize(("km", "warnings"), [(14.5, 0), (15.5, 1)])
def test_open_water_15_km_from_a_town_is_at_sea(km, warnings):
    assert len(notices(north_of(HANGA_ROA, -km), "position_odd")) == warnings


@pytest.mark.parametrize(("km", "is_named"), [(9.5, True), (10.5, False)])
def test_a_lost_sign_that_would_land_within_10_km_of_a_town(km, is_named):
    latitude = HANGA_ROA[0] - km / KM_A_DEGREE
    (warning,) = notices(f"{latitude:.5f}, {-HANGA_ROA[1]}", "position_odd")
    assert ("Hanga Roa" in warning) == is_named


def test_both_signs_may_be_lost():
    assert "Buenos Aires" in notices("34.613, 58.377", "position_odd")[0]


def is_on_ice(latitude, longitude):
    return bool(notices(f"{latitude}, {longitude}", "position_on_ice"))


def test_greenlands_ice_reaches_further_east_and_west_in_the_north():
    on_ice = [(63, -45), (69.5, -27), (70.5, -27), (75, -56), (75, -22), (78, -69.5), (81, -17)]
    elsewhere = [(64.9, -18.5), (69.5, -69.5), (75, -85), (80, -72), (55, -65), (65, 130)]
    assert [is_on_ice(*each) for each in on_ice + elsewhere] == [True] * 7 + [False] * 6


@pytest.mark.parametrize("km", [2.9, 4, 11.5, 19, 21])
def test_a_towns_height_fades_into_the_maps_from_3_to_20_km(km):
    """Nothing else lies this near to Leh on its north, where the ground rises by 2 km."""
    text = north_of((34.165, 77.584), km)
    ground, share = lookup_altitude(*figures(text)), np.clip((km - 3) / 17, 0, 1)
    assert place(text)["elevation"] == approx(3502 + share * (ground - 3502), abs=0.6)


def test_the_south_pole_is_at_2835_metres():
    """That is the height of its station."""
    assert place("-90, 0")["elevation"] == 2835
    assert place("-80, 0")["elevation"] == lookup_altitude(-80, 0)


def test_land_may_lie_below_the_sea_only_beside_a_town_that_does():
    assert place("31.76, 35.55")["elevation"] < -200  # on the shore of the Dead Sea


@pytest.mark.parametrize(
    ("site", "key", "value", "is_refused"),
    [
        ("Lisbon", "latitude", 38.73 + 0.95, False),
        ("Lisbon", "latitude", 38.73 - 1.05, True),
        ("Lisbon", "longitude", -9.15 - 0.95, False),
        ("Lisbon", "longitude", -9.15 + 1.05, True),
        ("Funafuti", "longitude", -179.9, False),
        ("Funafuti", "longitude", -179.7, True),
    ],
)
def test_a_position_beside_a_site_may_differ_by_a_degree(site, key, value, is_refused):
    rows = f.SOLAR_NOTICES(project(site=site, people=4, **{key: value}))
    assert (["error", "conflict", key] in [row[:3] for row in rows]) == is_refused


@pytest.mark.parametrize(
    ("site", "offset", "warnings"),
    [("Madrid", 4, 0), ("Madrid", -2, 0), ("Madrid", 4.5, 1), ("Madrid", -2.5, 1)]
    + [("Funafuti", -9, 0), ("Funafuti", -8.5, 1), ("Hanga Roa", 14, 1)],
)
def test_a_clock_may_be_three_hours_from_the_places_own(site, offset, warnings):
    assert len(notices(site, "time_zone_odd", utc_offset=offset)) == warnings


@pytest.mark.parametrize(
    ("site", "elevation", "warnings"),
    [
        ("Lisbon", 91 + 2000, 0),
        ("Lisbon", 91 + 2000.5, 1),
        ("Bogota", 2547 - 2000.5, 1),
        ("Lisbon", 91 / 0.3048, 0),  # so small a slip does little harm
        ("Madrid", 625 / 0.3048 * 1.095, 1),
        ("Madrid", 625 / 0.3048 * 1.105, 0),
        ("Madrid", 625 / 0.3048 * 0.905, 1),
    ],
)
def test_an_elevation_that_is_far_off_or_looks_like_feet(site, elevation, warnings):
    assert len(notices(site, "elevation_odd", elevation=elevation)) == warnings


@pytest.mark.parametrize(("elevation", "word"), [(225, "warmer"), (1025, "cooler")])
def test_the_note_on_elevation_gives_the_change_of_6_5_kelvin_a_kilometre(elevation, word):
    (note,) = notices("Madrid", "air_at_elevation", elevation=elevation)
    assert figures(note) == [elevation, 2.6, 625] and word in note


def share_of(name, where):
    """A site counts in full within 25 km and 150 m, and not at all from 150 km or 800 m."""
    site = data.table("sites")[name]
    km = abs(where["latitude"] - site["latitude"]) * KM_A_DEGREE
    rise = abs(where["elevation"] - site["elevation"])
    return np.clip((150 - km) / 125, 0, 1) * np.clip((800 - rise) / 650, 0, 1)


@pytest.mark.parametrize(("name", "km"), [("Berlin", 30), ("Berlin", 140), ("Madrid", 60)])
def test_a_place_near_a_built_in_site_has_a_blend_of_the_two_climates(name, km):
    """No function gives the grid's own climate, or the daily range."""
    site = data.table("sites")[name]
    text = north_of((site["latitude"], site["longitude"]), km)
    where = place(text)
    share, own = share_of(name, where), grid.months(Place(*figures(text), 0))
    months = columns(f.SOLAR_WEATHER(text))
    assert months["ghi_kwh_m2_day"] == approx(share * np.array(site["ghi"]) + (1 - share) * own.ghi)
    at_sea = share * (np.array(site["temp"]) + 0.0065 * site["elevation"])
    at_sea += (1 - share) * own.sea_level_temp
    assert months["air_temp"] == approx(at_sea - 0.0065 * where["elevation"])
    swing = share * np.array(site["swing"]) + (1 - share) * own.swing
    assert sources.find(text, SiteKeys(), None).swing == approx(swing)
    assert [figures(note) for note in notices(text, "climate_follows_site")] == [
        [round(100 * share)]
    ]
    assert "rest" in notices(text, "climate_estimated")[0]
    keys = {key: where[key] for key in ("latitude", "longitude", "utc_offset")}
    keys |= {"monthly_ghi": months["ghi_kwh_m2_day"], "monthly_temp": months["air_temp"]}
    modelled = np.array(columns(f.SOLAR_WEATHER(project(**keys)))["dhi_kwh_m2_day"])
    measured = np.divide(site["dhi"], site["ghi"]) * months["ghi_kwh_m2_day"]
    assert months["dhi_kwh_m2_day"] == approx(share * measured + (1 - share) * modelled, rel=0.01)


def test_a_place_that_is_wholly_a_built_in_sites_has_no_share_and_no_estimate():
    text = north_of((52.52, 13.4), 24)
    assert [figures(note) for note in notices(text, "climate_follows_site")] == [[]]
    assert not notices(text, "climate_estimated")
    assert "rest" not in notices("Pune", "climate_estimated")[0]


def test_the_grid_holds_to_the_poles_and_the_date_line():
    centres = np.arange(-89.75, 90, 0.5), np.arange(-179.75, 180, 0.5)
    published = np.moveaxis(np.load(shared("world/world_climate.npz"))["t_sea"], 0, -1)
    at_sea_level = RegularGridInterpolator(centres, published / 10)
    for where in [(-89.6, 10.1), (89.6, -20.3), (-16.6, 179.6), (0.3, -179.6)]:
        text = "{}, {}".format(*where)
        found = columns(f.SOLAR_WEATHER(text))["air_temp"]
        assert found == approx(at_sea_level(where) - 0.0065 * place(text)["elevation"]), where


@pytest.mark.parametrize("pole", [90, -90])
def test_beyond_the_grids_last_row_the_air_at_sea_level_is_the_same(pole):
    pole, last_row = (
        columns(f.SOLAR_WEATHER(f"{latitude}, 10", "elevation", 0))["air_temp"]
        for latitude in (pole, pole * 89.75 / 90)
    )
    assert pole == approx(last_row)


def test_the_dew_point_stays_below_the_nights_lowest():
    """Bogotá lies far above the lowlands whose damp the grid has. No function gives a dew point."""
    site = data.table("sites")["Bogota"]
    found = sources.monthly_dew_point(sources.find("Bogota", SiteKeys(), None))
    assert found == approx(np.array(site["temp"]) - np.array(site["swing"]) / 2)
    where = Place(site["latitude"], site["longitude"], -5)
    own = sources.monthly_dew_point(sources.Climate(where, site["ghi"], (0.0,) * 12))
    assert own == approx(-grid.months(where).swing / 2)
