"""The cold water by country with the defaults of 2026, and by the US correlation without them."""

import numpy as np
import pytest
from pytest import approx
from support import mains
from support.data import GREENSBORO, PORTO, columns, project, site

from solarxl import Project
from solarxl import functions as f
from solarxl.analysis import risk
from solarxl.engine.calendar import MONTH_DAYS

# From Anejo G of Spain's code.
MADRID = np.array([8, 8, 10, 12, 14, 17, 20, 19, 17, 13, 10, 8])  # at 655 m
GRANADA = np.array([8, 9, 10, 12, 14, 17, 20, 19, 17, 14, 11, 8])  # at 683 m
PER_METRE = np.array([66, 66, 66, 33, 33, 33, 33, 33, 33, 66, 66, 66]) / 1e4


def water(**keys):
    return mains.months("mains_temp", **{"defaults": 2026} | keys)


def note(**keys):
    rows = f.SOLAR_INPUTS(project(**{"defaults": 2026, "people": 4} | keys))
    return next(row[-1] for row in rows if row[0] == "mains_temp")


def test_each_spanish_capital_has_the_codes_water():
    for position, expected in mains.spain().items():
        home = Project(site=position, defaults=2026, daily_volume=100)
        assert home.demand.mains_temp == approx(expected), position
    assert water(site="Madrid") == approx(MADRID)  # a built-in site, at the airport


def test_the_water_is_colder_above_the_capital_and_warmer_below():
    assert water(site="Madrid", elevation=1155) == approx(MADRID - 500 * PER_METRE)
    assert water(site="Motril", elevation=43) == approx(GRANADA + 640 * PER_METRE)


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("Algeciras", "Cádiz"),
        ("Ibiza", "Palma de Mallorca"),
        ("Arrecife, ES", "Las Palmas"),
        ("Los Llanos de Aridane", "Tenerife"),
        ("Irun", "San Sebastián"),
        ("Ayamonte", "Huelva"),
        ("Aranjuez", "Madrid"),  # Toledo is nearer
        ("Hendaye", "follows the air"),
        ("Elvas", "follows the air"),
        ("Gibraltar, Gibraltar", "follows the air"),
        ("Nador", "follows the air"),
        ("Tijuana", "follows the air"),
        ("Toronto", "Burch"),
    ],
)
def test_the_rule_is_named_and_keeps_to_borders_and_islands(place, words):
    assert words in note(site=place)


def test_a_given_temperature_wins_and_names_no_rule():
    assert note(site="Seville", mains_temp=12) == ""
    keys = project(site="Seville", defaults=2026, daily_volume=160, mains_temp=30, set_temp=60)
    assert f.SOLAR_RESULT(keys, "load_kwh") == approx(2037.67, abs=0.01)


@pytest.mark.parametrize("place", ["Denver", "Austin", "Toronto", str(GREENSBORO)])
def test_north_america_keeps_the_correlation(place):
    assert water(site=place) == approx(mains.months("mains_temp", site=place))


@pytest.mark.parametrize("code", [mains.france, mains.japan])
def test_the_rule_for_elsewhere_is_near_the_codes_that_it_was_chosen_by(code):
    gaps = np.array([water(site=place) - expected for place, expected in code().items()])
    assert abs(gaps.mean(axis=1)).max() < 1 and np.sqrt(np.mean(gaps**2)) < 1.5


def test_a_weather_file_follows_the_country_of_its_position():
    porto = site(PORTO)
    air = mains.months("air_temp", **porto)
    assert water(**porto) @ MONTH_DAYS == approx(air @ MONTH_DAYS, rel=0.002)
    assert "Pontevedra" in note(**porto | {"latitude": 42.24, "longitude": -8.72})


def test_the_water_follows_the_seasons_in_the_south_and_under_a_monsoon():
    assert water(site="Adelaide").argmin() in (6, 7) and water(site="Adelaide").argmax() in (0, 1)
    assert water(site="Pune").argmax() == 4  # May, before the rains
    assert water(site="Yakutsk").min() == approx(1)


def test_the_two_sets_do_not_share_a_cached_year():
    """The taps and a pool's fresh water both need the heat that the colder water lacks."""
    job = {"site": "Madrid", "daily_volume": 1000, "set_temp": 60, "area": 0, "daily_spread": 0}
    pool = {"site": "Madrid", "pool_area": 50, "pool_place": "indoors", "area": 0}

    def taps(**keys):
        return f.SOLAR_RESULT(project(**job | keys), "load_kwh")

    def fresh(**keys):
        return columns(f.SOLAR_POOL(project(**pool | keys)))["fresh_water_kwh"]

    classic, classic_pool = taps(), fresh()
    assert taps(defaults=2026) == approx(4.187 / 3.6 * (60 - MADRID) @ MONTH_DAYS)
    assert fresh(defaults=2026) == approx(fresh(mains_temp=MADRID.tolist()))
    assert taps() == classic < 0.92 * taps(defaults=2026) and fresh() == classic_pool


@pytest.mark.parametrize(
    ("place", "defaults", "doubt"),
    [("Seville", "classic", 7), ("Seville", 2026, 3), ("Lyon", 2026, 5), ("Denver", 2026, 5)],
)
def test_the_risk_draws_the_doubt_of_the_rule(place, defaults, doubt):
    home = Project(site=place, defaults=defaults, people=4)
    assert risk.usual_for(home)["mains_offset"] == (-doubt, doubt, 0)


def test_the_savings_range_takes_the_doubt_of_the_rule_unless_one_is_given():
    """A triangle of ±3 K has a standard deviation of 1.2 K."""
    home = project(site="Seville", defaults=2026, people=4, fuel_price=0.2, investment=3000)

    def width(**doubt):
        others = dict.fromkeys(("price_factor", "demand_factor", "sunshine_factor", "climate"), 0)
        (_, low), (_, high) = f.SOLAR_SAVING_RANGE(home, project(**others, **doubt))
        return high - low

    assert width() == approx(width(mains_offset=1.2))
    assert width(mains_offset=2.4) == approx(2 * width(), rel=0.05)
