"""From what a user types to a place. Positions and clocks are those of any atlas."""

import csv
import gzip
import random
import re
import subprocess
import sys

import pytest
from pytest import approx
from support.data import GREENSBORO, ROOT, columns, shared

from solarxl import InputError, data
from solarxl import functions as f
from solarxl.weather import sources
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.places import position


def find(site, folder=None, **given):
    return sources.find(site, SiteKeys(**given), folder)


def about(site, **given):
    return sources.about(find(site, **given))


def refusal(site, **given):
    with pytest.raises(InputError) as error:
        find(site, **given)
    return str(error.value)


@pytest.mark.parametrize(
    ("spellings", "latitude", "longitude"),
    [
        ("Pune|pune india|Pune, IN|Pune (India)|Pune, Maharashtra|Poona|पुणे", 18.5, 73.9),
        ("Seville|Sevilla|Sevilla, España|SEVILLE SPAIN", 37.4, -6.0),
        ("München|Munchen|Muenchen|Munich, Deutschland|München, Bayern", 48.1, 11.6),
        ("Cordoba, AR|Córdoba, Argentina|Cordoba ARG", -31.4, -64.2),
        ("Paris, Texas|Paris, TX|Paris TX|paris tx usa|Paris, Texas, United States", 33.7, -95.6),
        ("London, Ontario|London, ON, Canada|London, CA", 43.0, -81.2),
        ("St. Louis, MO|Saint Louis, Missouri|St.Louis, USA", 38.6, -90.2),
        ("Birmingham, UK|Birmingham, England|Birmingham GB", 52.5, -1.9),
        ("Washington, D.C.|Washington DC|Washington", 38.9, -77.0),
        ("Perth|Perth, WA", -31.95, 115.9),
        ("Leon ES|León, Spain", 42.6, -5.6),
        ("Łódź|Lodz|Łodz", 51.8, 19.5),
        ("Москва|Moscow|Moskva, Russia", 55.75, 37.6),
        ("北京|Peking", 39.9, 116.4),
        ("Cologne|Köln", 50.9, 6.95),
        ("Campinas/SP|Campinas-SP|Campinas - São Paulo", -22.9, -47.1),
        ("Puno", -15.8, -70.0),
        ("Frankfurt (Oder)", 52.35, 14.55),
        ("Biel/Bienne", 47.1, 7.25),
        ("38.72, -9.14|38.72,-9.14|38.72 −9.14|(38.72; -9.14)|38,72 -9,14|38,72, -9,14", 38.72, -9.14),
        ("38.72N 9.14W|38.72° N, 9.14° W|N38.72 W9.14|9.14W 38.72N|38°43'12\"N 9°8'24\"W", 38.72, -9.14),
        ("-33.9, 18.4|33.9S18.4E|33.9 s, 18.4 e", -33.9, 18.4),
    ],
)  # fmt: skip
def test_spellings(spellings, latitude, longitude):
    for text in spellings.split("|"):
        assert about(text).place[:2] == approx((latitude, longitude), abs=0.07), text


@pytest.mark.parametrize(
    "name", ["Cordoba", "Springfield, USA", "Richmond, CA", "Geneva", "Bruges", "Rhodes", "Odessa"]
)
def test_a_shared_name_is_refused_with_candidates_that_can_be_typed(name):
    candidates = re.findall(r"'([^']+)'", refusal(name))[1:]
    assert len({about(candidate).place for candidate in candidates}) == len(candidates) >= 2


@pytest.mark.parametrize("name", ["San Antonio", "Lisbon, Ohio", "Neustadt", "Santa Cruz", "Paris"])
def test_each_listed_place_leads_back_to_itself(name):
    table = columns(f.SOLAR_PLACE(name))
    places = [about(text).place[:2] for text in table["place"]]
    assert places == list(zip(table["latitude"], table["longitude"], strict=True))
    assert len(set(places)) == len(places) > 1


def test_the_list_says_which_place_is_taken():
    paris, cordoba = (columns(f.SOLAR_PLACE(name)) for name in ("Paris", "Cordoba"))
    assert paris["place"][:2] == ["Paris, France", "Paris, Texas"]
    assert paris["match"][:2] == ["taken", "same name"] and "taken" not in cordoba["match"]
    assert f.SOLAR_PLACE("Sevile")[1][::8] == ["Sevilla, Spain", "near name"]
    assert f.SOLAR_PLACE("38.72N 9.14W")[1][:3] == ["38.72, -9.14", "", "Portugal"]
    assert f.SOLAR_PLACE(str(GREENSBORO))[1][:3] == [GREENSBORO.name, "", "United States"]
    with pytest.raises(InputError, match="no known town"):
        f.SOLAR_PLACE("Qxzvw")


def test_every_town_of_a_thousand_people_is_found():
    with gzip.open(shared("world/towns.csv.gz"), "rt", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if int(row["population"]) >= 1000]
    for row in random.Random(1).sample(rows, 300):
        where = float(row["latitude"]), float(row["longitude"])
        found = about(f"{row['ascii_name']}, {row['country']} ({where[0]}, {where[1]})")
        assert position.distance(found.place, *where) < 50, row


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Sevile", "did you mean 'Sevilla, Spain'"),
        ("Cincinatti", "did you mean 'Cincinnati, Ohio'"),
        ("Lisbn", "did you mean 'Lisbon'"),
        ("Pune, Spain", "'Pune, India'"),
        ("Austin, TX 78701", "did you mean 'Austin, Texas'?"),
        ("St. Lous, MO", "did you mean 'St. Louis, Missouri'"),
        ("Bath, Somerset, UK", "did you mean 'Bath, United Kingdom'?"),
        ("Qxzvw", "file: give a town nearby"),
        (",", "no known town"),
        ("a " * 5000, "no known town"),
        ("Holland", "country or region"),
        ("Goa", "'Goa, Philippines'"),
        ("UK", "country or region"),
        ("38,72", "decimal comma"),
        ("151.2, -33.9", "latitude first"),
        ("38°75'N 9°W", "not on the Earth"),
        ("38N 9S", "no known town"),
        ("pune.epw", "was not found"),
        ("./Pune", "was not found"),
        ("weather\\Pune", "was not found"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(text, words):
    assert words in refusal(text)


def test_released_names_keep_their_site():
    for name, site in data.table("sites").items():
        assert find(name).ghi == site["ghi"]
        assert find(f"{name}, {site['country']}") == find(about(name).name) == find(name)
    assert find("Lisboa, Portugal") == find("Lisbon") and find("Denver, CO") == find("Denver")
    assert about("Roma, Australia").country == "Australia"


def test_a_file_comes_before_a_town_but_a_folder_does_not(tmp_path):
    (tmp_path / "Pune").write_bytes(GREENSBORO.read_bytes())
    (tmp_path / "Seville").mkdir()
    assert sources.about(find("Pune", tmp_path)).country == "United States"
    assert sources.about(find("Seville", tmp_path)).country == "Spain"


def test_a_position_beside_a_town_chooses_among_namesakes():
    assert about("Springfield", latitude=44.05).name == "Springfield, Oregon"
    assert about("Cordoba", latitude=37.9, longitude=-4.8).place == (37.9, -4.8, 1)
    assert about("Paris", latitude=33.7).name == "Paris, Texas"
    assert "leave longitude out" in refusal("Athens", longitude=100)
    assert "leave latitude out" in refusal("Pune", latitude=40)
    assert "time_shift is for weather files" in refusal("Pune", time_shift=1)
    assert find(None, latitude=37.9, longitude=-4.8) == find("37.9, -4.8")
    assert "both" in refusal(None, latitude=37.9)


@pytest.mark.parametrize(
    ("site", "hours"),
    [
        ("Seville", 1),
        ("Dublin", 0),
        ("Kathmandu", 5.75),
        ("Adelaide", 9.5),
        ("Kashgar", 6),
        ("St. John's, Canada", -3.5),
        ("Apia, Samoa", 13),
        ("1.87, -157.4", 14),
        ("18.5, 73.9", 5.5),
        ("-40, -120", -8),
    ],
)
def test_the_clock_is_standard_time(site, hours):
    assert about(site).place.utc_offset == hours
    assert find(site, utc_offset=2).place.utc_offset == 2


def test_the_country_gives_the_grids_co2():
    """Our World in Data has 713 g/kWh for India and 56 for France."""
    assert about("Pune").grid_co2 == about("Chennai").grid_co2 == approx(0.713, abs=1e-3)
    assert about("45.76, 4.84").grid_co2 == approx(0.056, abs=1e-3)
    assert about("-40, -120").country is None and about("Vaduz").grid_co2 is None


def test_a_built_in_site_needs_no_table_of_towns():
    code = (
        "from solarxl import data; del data.array\n"
        "from solarxl.weather.sources import *\n"
        "print(about(find('Lisbon', SiteKeys(), None)).country)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "Portugal"


def test_the_tables_are_small():
    assert sum(path.stat().st_size for path in (ROOT / "solarxl/data").glob("*.npz")) < 9.5e6
