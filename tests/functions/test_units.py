"""Numbers with units, in their text or in the cell to their right. Factors are from NIST SP 811."""

import subprocess
import sys

import pytest
from pytest import approx
from support.data import project

from solarxl import CellError, InputError
from solarxl import functions as f
from solarxl.functions.declare import FUNCTIONS
from solarxl.project import table
from solarxl.project.keys import KEYS
from solarxl.reading import units

GALLON, FOOT, BTU_LOSS = 3.785412, 0.3048, 5.678263
HOME = {"site": "Denver", "people": 4}


def read(key, *row):
    return table.read("project", [[key, *row]])[key]


TYPED = [
    ("tank_volume", 80, "gal", 80 * GALLON),
    ("tank_volume", 80, "US gallons", 80 * GALLON),
    ("tank_volume", 80, "imperial gallons", 80 * 4.54609),
    ("tank_volume", 80, "UK gal", 80 * 4.54609),
    ("tank_volume", 2, "m³", 2000),
    ("tank_volume", 300, "Litres", 300),
    ("set_temp", 120, "°F", 48.88889),
    ("set_temp", 120, "deg F", 48.88889),
    ("set_temp", 55, "ºC", 55),
    ("set_temp", 333.15, "K", 60),
    ("room_temp", 14, "F", -10),
    ("mains_temp", 50, "℉", 10),
    ("start_difference", 9, "°F", 5),
    ("start_difference", 6, "°C", 6),
    ("area", 64, "ft²", 64 * FOOT**2),
    ("area", 64, "sq. ft", 64 * FOOT**2),
    ("area", 5, "m^2", 5),
    ("frul", 0.845, "Btu/(h ft² °F)", 0.845 * BTU_LOSS),
    ("frul", 0.845, "BTU/hr-ft2-F", 0.845 * BTU_LOSS),
    ("frul", 0.845, "Btu/h/ft²/°F", 0.845 * BTU_LOSS),
    ("a1", 3.5, "W/m2K", 3.5),
    ("a1", 3.5, "W m-2 K-1", 3.5),
    ("a2", 0.001, "Btu/(h ft² °F²)", 0.001 * BTU_LOSS * 1.8),
    ("pipe_loss", 0.3, "W/mK", 0.3),
    ("pipe_length", 50, "ft", 50 * FOOT),
    ("daily_volume", 64, "gal", 64 * GALLON),
    ("daily_volume", 64, "gpd", 64 * GALLON),
    ("daily_volume", 7, "m3 per week", 1000),
    ("litres_per_person", 20, "gal/person/day", 20 * GALLON),
    ("flow", 0.03, "gpm/ft²", 0.03 * GALLON * 60 / FOOT**2),
    ("standby_loss", 100, "W", 2.4),
    ("tilt", 30, "°", 30),
    ("years", 240, "months", 20),
    ("days_per_week", 6, "days a week", 6),
    ("discount_rate", 4, "% a year", 0.04),
    ("degradation", 0.5, "%", 0.005),
    ("heater_efficiency", 85, "%", 0.85),
    ("investment", 4000, "EUR", 4000),
    ("maintenance", 5, "€/month", 60),
    ("area_cost", 50, "$/ft²", 50 / FOOT**2),
    ("electricity_price", 22, "c/kWh", 0.22),
    ("electricity_price", 180, "€ per MWh", 0.18),
    ("electricity_price", 0.2, "kWh", 0.2),
    ("co2_factor", 250, "g CO2/kWh", 0.25),
]


@pytest.mark.parametrize(("key", "value", "unit", "expected"), TYPED)
def test_a_unit_in_the_text_or_beside_it(key, value, unit, expected):
    assert read(key, f"{value} {unit}") == approx(expected, rel=1e-6)
    assert read(key, float(value), unit) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (["tank_volume", 300.0, "as in the brochure"], 300),
        (["tank_volume", "80 gal", "litres"], 80 * GALLON),
        (["tank_volume", "0,3m3"], 300),
        (["discount_rate", 0.04, "%"], 0.04),
        (["azimuth", 180.0, "S"], 180),
        (["investment", "R$ 9000"], 9000),
        (["investment", "Rs. 28000"], 28000),
        (["investment", 4000.0, "VAT"], 4000),
        (["mains_temp", *[50.0] * 12, "°F"], [10] * 12),
        (["mains_temp", *["50 °F"] * 12], [10] * 12),
        (["mains_temp", "50 " * 12 + "°F"], [10] * 12),
        (["mains_temp", "50 " * 12, "°F"], [10] * 12),
        (["monthly_ghi", *[18.0] * 12, "MJ/m² a day"], [5] * 12),
    ],
)
def test_notes_percentages_and_lists(row, expected):
    assert read(*row) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["tank_volume", "80 ft²"], "tank_volume is '80 ft²', but ft² is the wrong kind.*litres"),
        (["area", 64.0, "gal"], "gal is the wrong kind"),
        (["set_temp", "120 W"], "wrong kind"),
        (["tilt", "50 °F"], "wrong kind"),
        (["tilt", 30.0, "%"], "wrong kind"),
        (["collectors", 4.0, "m²"], "a plain number"),
        (["investment", "600 €/m²"], "wrong kind"),
        (["grant", "30%"], "use grant_share"),
        (["longitude", 9.1, "W"], "wrong kind"),
        (["tank_volume", "3 barrels"], "a unit that we know"),
        (["set_temp", "50 °F"], r"is 10 \(50 °F\), but must be"),
        (["fuel_price", "2 $/ft²"], "not for a unit of fuel"),
    ],
)
def test_refused_by_name(row, words):
    with pytest.raises(InputError, match=words):
        read(*row)


def test_every_unit_that_we_print_reads_as_itself():
    arguments = [arg for function in FUNCTIONS.values() for arg in function.args]
    for quantity in {each.quantity for each in (*KEYS.values(), *arguments)} - {None}:
        assert units.number("it", units.join(7.0, quantity.unit, quantity), quantity) == 7


def test_plain_arguments():
    assert f.TANK_VOLUME("64 ft²", "2 gal") == approx(64 * FOOT**2 * 2 * GALLON)
    assert f.TANK_COST([[80, "gal"]]) == approx(f.TANK_COST(80 * GALLON))
    assert f.DHW_DEMAND([[160, "L"], [0.16, "m³"]], "54 °F") == [[approx(2037.67, abs=0.005)]] * 2
    assert f.COST_BREAKDOWN([[4, "m²"]]) == f.COST_BREAKDOWN(4)
    assert f.TANK_WARMUP(0, 35, 1, 650, 0.7, 7, 20, "32 °F") == approx(0, abs=1e-9)
    assert type(f.PUMP_FLOW(["4 m²", "4 kg"])[1][0]) is CellError


def test_pairs_grids_and_ranges():
    home = project(**HOME)
    assert f.SOLAR_RESULT(home, "tank_volume", "tank_volume", [[80, "gal"]]) == approx(80 * GALLON)
    assert f.SOLAR_RESULT(home, "area", "area", ["4 m2", "100 ft2"]) == [[4], [approx(9.290304)]]
    row = f.SOLAR_SENSITIVITY(home, "npv", [["tank_volume", 60, 100, "gal"]])[1]
    assert row[1:3] == approx([60 * GALLON, 100 * GALLON])


def test_pint_is_imported_only_for_a_unit_that_is_not_ours():
    code = (
        "import sys; from solarxl.functions import *\n"
        "SOLAR_COST('4 m²', [[300, 'litres']]), LCS('€900', 100, '4%', '20 years')\n"
        "print('pint' in sys.modules); SOLAR_COST('40 ft²'); print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [b"False", b"True"]
