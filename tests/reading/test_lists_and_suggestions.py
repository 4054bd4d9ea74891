"""Lists that are typed in one cell, and what is suggested for a key that is not known."""

import re

import pytest

from solarxl import InputError
from solarxl.project import table
from solarxl.project.keys import KEYS

MONTHS = (300, 280, 260, 240, 220, 200, 190, 190, 210, 240, 270, 300)


def read(name, *cells):
    return table.read_value(KEYS[name], cells)


@pytest.mark.parametrize("name", ["yearly_fuel", "yearly_bill", "other_use", "replacement_cost"])
@pytest.mark.parametrize("between", [" ", ",", ", ", "; ", "\n", "\u00a0"])
def test_twelve_values_are_a_list(name, between):
    assert read(name, between.join(map(str, MONTHS))) == MONTHS


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("block_limits", "1 200", 1200),
        ("block_limits", "150 000", 150_000),
        ("block_limits", "100\u202f300", 100_300),
        ("yearly_fuel", "120 500", 120_500),
        ("replacement_cost", "1,234,567", 1_234_567),
        ("block_limits", "1 200; 2 400", (1200, 2400)),
        ("block_limits", "1 200, 2 400", (1200, 2400)),
        ("hourly_price", "€80 " * 24 + "per MWh", (0.08,) * 24),
        ("block_limits", "0.1 0.3 MWh", (100, 300)),
        ("block_limits", "100 200 300 400 kWh", (100, 200, 300, 400)),
        ("other_use", "300 280 260; 240 220 200; 190 190 210; 240 270 300", MONTHS),
        ("profile", "100 " * 24, (100,) * 24),
    ],
)
def test_a_space_groups_thousands_or_parts_a_list(name, text, value):
    assert read(name, text) == value


@pytest.mark.parametrize("name", ["block_limits", "block_prices", "replacement_cost"])
@pytest.mark.parametrize(
    ("text", "values", "number"),
    [("100 300", (100, 300), 100_300), ("50,350,600", (50, 350, 600), 50_350_600)],
)
def test_text_with_two_readings_is_refused_with_advice_for_each(name, text, values, number):
    with pytest.raises(InputError, match="ambiguous") as refusal:
        read(name, text)
    _, as_list, as_number = re.findall("'(.*?)'", str(refusal.value))
    assert (read(name, as_list), read(name, as_number)) == (values, number)


def test_thousands_among_units_are_not_taken_for_more_values():
    with pytest.raises(InputError):
        read("replacement_cost", "1 200 € 2 400 €")
    assert read("replacement_cost", "1 200 €; 2 400 €") == (1200, 2400)


def test_a_month_that_is_left_out_is_counted():
    with pytest.raises(InputError, match="has 11 values"):
        read("yearly_fuel", " ".join(map(str, MONTHS[1:])))


@pytest.mark.parametrize(
    ("word", "meant"),
    [
        ("homes", None),
        ("colour", None),
        ("pool_volume", None),
        ("inflation", "fuel_escalation"),
        ("Interest rate", "loan_rate"),
        ("tlit", "tilt"),
        ("volume_tank", "tank_volume"),
        ("azimut", "azimuth"),
    ],
)
def test_a_key_is_suggested_only_if_it_is_close_or_a_synonym(word, meant):
    with pytest.raises(InputError, match="is unknown") as refusal:
        table.find_key("A key", word)
    assert re.findall("key is '(.*)'", str(refusal.value)) == ([meant] if meant else [])
