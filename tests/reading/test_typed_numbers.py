"""Numbers, units and tables as people type them. The rules are those of docs/using.md."""

import math

import pytest
from pytest import approx
from support.data import lookup, project
from support.stations import figures

from solarxl import CellError, InputError, notices
from solarxl import functions as f

HOME = [["site", "Lisbon"], ["people", 4]]


def with_row(row):
    return [*HOME[: 1 if row[0] == "daily_volume" else 2], list(row)]


def in_force(*row):
    return lookup(f.SOLAR_INPUTS(with_row(row)))[row[0]]


def refusal(call, *args, **named):
    with pytest.raises(InputError) as raised:
        call(*args, **named)
    return raised.value.notice


def told(code, *row):
    return [each[3] for each in f.SOLAR_NOTICES(with_row(row))[1:] if each[1] == code]


def amount(typed):
    """An investment that saves 1 a year pays back in as many years as it cost."""
    return f.PAYBACK_SIMPLE(typed, 1)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("2 thousand", 2e3),
        ("€ 2 million", 2e6),
        ("2 Mio. €", 2e6),
        ("Rs 2 crore", 2e7),
        ("2 lakhs", 2e5),
        ("2 k€", 2e3),
        ("£2", 2),
        ("2 pounds", 2),
        ("R 2", 2),
        ("KSh 2", 2),
        ("NZ$2", 2),
        ("2 dollars", 2),
        ("200 eurocents", 2),
        ("200 pence", 2),
        ("1 234 567", 1234567),
        ("1.234.567", 1234567),
        ("1,234.5", 1234.5),
        ("0.500", 0.5),
        ("1.2345678901234 k€", 1234.5678901234),
    ],
)
def test_an_amount_of_money(typed, value):
    assert amount(typed) == approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "readings"),
    [("1,234", [1234, 1.234]), ("1,250", [1250, 1.25]), ("12.000", [12000, 12])],
)
def test_an_ambiguous_number_is_refused_with_both_readings(typed, readings):
    notice = refusal(amount, typed)
    assert notice.code == "ambiguous_number" and figures(notice.text)[-2:] == readings


def test_three_decimals_are_ambiguous_only_where_thousands_are_as_likely():
    assert refusal(in_force, "area", "4.500").code == "ambiguous_number"
    assert refusal(in_force, "tank_volume", "1.234 m³").code == "ambiguous_number"
    assert in_force("area", "4.501") == 4.501 and in_force("tilt", "4.500") == 4.5
    assert in_force("electricity_price", "1.500") == 1.5
    assert f.PAYBACK_SIMPLE(1000, 115, "1.500 %") == approx(10)
    assert in_force("tank_volume", 1.234, "m³") == approx(1234)


@pytest.mark.parametrize(
    ("price", "upkeep", "cost"),
    [
        (6000, 0.002, 12),
        (6000, 0.0019, 0.0019),
        (6000, 0.1, 600),
        (6000, 0.11, 0.11),
        (6000, 0.0125, 75),
        (6000, 0.01255, 0.01255),  # nobody types a percentage with three decimals
        (100, 0.02, 0.02),  # a price up to 100 may be in thousands
        (100.5, 0.02, 2.01),
        (50, "2%", 1),
        (6000, "99%", 5940),
        (6000, "0.05 €", 0.05),
        (6000, [[0.09, "%"]], 540),  # a cell that shows 9%
        (6000, [[0.11, "%"]], 6.6),
    ],
)
def test_upkeep_from_0_002_to_0_1_beside_a_large_price_is_a_share_of_it(price, upkeep, cost):
    assert f.PAYBACK_SIMPLE(price, 7000, upkeep) == approx(price / (7000 - cost), rel=1e-10)


def test_upkeep_is_never_the_whole_price():
    assert refusal(f.PAYBACK_SIMPLE, 6000, 7000, "100%").code == "wrong_unit"


@pytest.mark.parametrize(("price", "is_doubted"), [(500, False), (500.3, True)])
def test_a_bare_fraction_is_doubted_where_it_is_under_a_thousandth_of_the_price(price, is_doubted):
    with notices.gathered() as heard:
        f.PAYBACK_SIMPLE(price, 100, 0.5)
    assert bool(heard) == is_doubted


@pytest.mark.parametrize(
    ("row", "value"),
    [
        (["degradation", 0.09, "%"], 0.09),
        (["degradation", 0.11, "%"], 0.0011),
        (["discount_rate", "4", "%"], 0.04),
        (["discount_rate", -0.02, "%"], -0.02),
        (["utc_offset", "+1:45"], 1.75),
        (["utc_offset", "-0:20 h"], -1 / 3),
        (["daily_volume", 14_000, "per quarter"], 14_000 * 4 / 365),
        (["daily_volume", "2 m³", "a fortnight"], 2000 / 14),
        (["daily_volume", "2 m³/week", "a month"], 2000 / 7),
        (["maintenance", "€ 30", "€ per quarter"], 120),
        (["maintenance", 30, "years"], None),
        (["area_cost", "$30", "per ft²"], 30 / 0.3048**2),
        (["litre_cost", "€3000", "€/m³"], 3),
        (["area_cost", 30, "ft²"], 30 / 0.3048**2),
        (["set_temp", "140 °F"], 60),
        (["tank_volume", "300", "gal"], 300 * 3.785412),
        (["tank_volume", "300 l", "m³"], 300),
        (["target_days", "200 days a year"], 200),
        (["days_per_week", "5 days a week"], 5),
        (["days_per_week", "5 days a year"], None),
        (["disinfection_days", "5 days a week"], None),
        (["tank_volume", "300 l/"], None),
        (["tank_volume", "abc 300"], None),
        (["tilt", "vertical"], 90),
        (["tilt", "horizontal"], 0),
        (["tilt", "3 in 10"], math.degrees(math.atan(0.3))),
        (["tilt", "30:100"], math.degrees(math.atan(0.3))),
        (["tilt", "1 in 1"], 45),
        (["tilt", "1,5:12"], math.degrees(math.atan(0.125))),
        (["tilt", "2 in 5"], None),
        (["tilt", (2 + 12 / 60) / 24], math.degrees(math.atan(2 / 12))),  # 2:12 as a time
        (["tilt", (24 + 12 / 60) / 24], math.degrees(math.atan(2))),
        (["tilt", (25 + 12 / 60) / 24], 1.05),
        (["tilt", (26 + 12 / 60) / 24], (26 + 12 / 60) / 24),
        (["tilt", (4 + 12 / 60) / 24], math.degrees(math.atan(4 / 12))),  # it is 0.175
        (["tilt", 12 / 1440], 12 / 1440),
        (["azimuth", "N 90 E"], 90),
        (["azimuth", "N 90.5 E"], None),
        (["azimuth", "NNW"], 337.5),
        (["azimuth", 270, "W"], 270),  # which is no watt
    ],
    ids=str,
)
def test_a_row_of_a_project(row, value):
    """None stands for a row that is refused."""
    if value is None:
        assert refusal(in_force, *row).key == row[0]
    else:
        assert in_force(*row) == approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["daily_volume", "50 l per person"], "all the people"),
        (["tank_volume", "5 kg"], "litres"),
        (["fixed_cost", "5 kg"], "amount"),
        (["tilt", "steep"], "pitch"),
    ],
)
def test_a_refusal_says_what_to_give(row, words):
    assert words in refusal(in_force, *row).text


def test_the_hint_on_a_unit_is_given_only_for_a_percentage():
    assert "0.3" not in refusal(in_force, "tank_volume", "5 kg").text
    assert "0.3" in refusal(in_force, "tank_volume", "5 %").text


@pytest.mark.parametrize(
    ("row", "is_doubted"),
    [
        (["tank_volume", 80, "gal, as quoted"], True),
        (["tank_volume", 80, "litres or so"], False),
        (["daily_volume", 80, "litres per shower"], True),
        (["pipe_length", 0, "ft, as it is on the roof"], False),
        (["tank_volume", 80, "W is the make"], False),
        (["tank_volume", "80 gal", "gal, as quoted"], False),
        (["tank_volume", 80, 3], False),
        (["tank_volume", 80, "gal"], False),
    ],
)
def test_a_note_that_starts_with_another_unit_is_pointed_out(row, is_doubted):
    assert bool(told("unit_in_note", *row)) == is_doubted


@pytest.mark.parametrize(
    ("row", "shown"),
    [
        (["utc_offset", 5.75 / 24], "5:45"),
        (["utc_offset", -1 / 24], "1:00"),
        (["utc_offset", 0.75], None),  # which is as likely to be three quarters of an hour
        (["utc_offset", 0.3], None),
        (["utc_offset", 1 + 1 / 24], None),
        (["pool_cover", 0.5], "12:00"),
        (["pool_cover", 0], None),
        (["pipe_length", 0.35], "35%"),
        (["pipe_length", 1], None),
        (["pipe_length", 1.5], None),
        (["pipe_length", 1 / 3], None),
        (["row_pitch", 0.35], None),
        (["elevation", 0.35], None),
        (["tank_volume", 45291], None),
        (["tank_volume", 45292], "a date"),  # 1 January 2024
        (["tank_volume", 49674], "a date"),  # 31 December 2035
        (["tank_volume", 49675], None),
        (["tank_volume", 45350], None),
        (["tank_volume", 45351], "a date"),
        (["tank_volume", 45351.5], None),
        (["tank_volume", "45351 l"], None),
        (["investment", 45351], None),
        (["space_heat", 45351], None),
    ],
    ids=str,
)
def test_a_number_that_looks_like_a_formatted_cell(row, shown):
    found = told("looks_formatted", *row)
    assert [f" {shown}" in text for text in found] == [True] * bool(shown)


COLLECTOR = {
    "eta0": 0.7,
    "a1": 3,
    "a2": 0.01,
    "irradiance": 800,
    "fluid_temp": 20,
    "ambient_temp": 20,
}
CALLS = {
    "COLLECTOR_EFFICIENCY": COLLECTOR,
    "PUMP_FLOW": {"area": 4, "loss_coefficient": 4, "specific_heat": 4000},
    "SCALED_COST": {"size": 2, "ref_cost": 100, "ref_size": 1, "exponent": 1},
    "PUMP_COST": {},
}


@pytest.mark.parametrize(
    ("function", "name", "allowed", "refused"),
    [
        ("COLLECTOR_EFFICIENCY", "eta0", [0.01, 1], [0, 1.01]),
        ("PUMP_FLOW", "loss_coefficient", [0.01, 50], [-0.01, 50.1]),
        ("COLLECTOR_EFFICIENCY", "a2", [0, 0.5], [-0.01, 0.51]),
        ("COLLECTOR_EFFICIENCY", "irradiance", [2, 2000], [1.9, 2000.1]),
        ("COLLECTOR_EFFICIENCY", "fluid_temp", [-50, 250], [-50.1, 250.1]),
        ("COLLECTOR_EFFICIENCY", "ambient_temp", [-80, 60], [-80.1, 60.1]),
        ("PUMP_FLOW", "area", [0.01, 1e6], [0, 1.01e6]),
        ("PUMP_FLOW", "specific_heat", [500, 6000], [499.9, 6000.1]),
        ("PUMP_COST", "pump_flow", [0.01, 1e5], [0, 1.01e5]),
        ("SCALED_COST", "exponent", [-5, 5], [-5.1, 5.1]),
        ("SCALED_COST", "size", [0.01, 1e15], [0, 1.01e15]),
        ("SCALED_COST", "ref_cost", [0, 1e15], [-0.01, 1.01e15]),
    ],
)
def test_an_argument_has_the_range_that_the_reference_states(function, name, allowed, refused):
    def call(value):
        return getattr(f, function)(**CALLS[function] | {name: value})

    assert all(math.isfinite(call(value)) for value in allowed)
    assert [refusal(call, value).code for value in refused] == ["out_of_range"] * 2


@pytest.mark.parametrize(
    ("row", "words", "bounds"),
    [
        (["tank_volume", "1 gal"], ["at least", "at most"], [1, 5, 1e8]),
        (["discount_rate", 2], ["above", "below"], [-1, 1]),
        (["years", 1.5], ["whole number"], [1, 100]),
        (["investment", -2], ["at least"], [0]),
    ],
)
def test_a_number_out_of_range_is_told_the_range(row, words, bounds):
    text = refusal(in_force, *row).text
    assert figures(text)[1 : 1 + len(bounds)] == bounds and all(word in text for word in words)
    assert ("at most" in text) == ("at most" in words or row[0] == "years")


@pytest.mark.parametrize(
    ("savings", "total"),
    [
        ([None, "Saving", 10, 20], 30),
        (["Rs", 10, 20], 30),
        (["Year 24", 10, 20], 30),
        (["FY24", 10, 20], None),
        (["x", 10, 20], None),
        (["tbc", 10, 20], None),
        ([10, "Saving", 20], None),
        (["Saving", "per year"], None),
        ([[10, 20], [30, 40]], None),
    ],
    ids=str,
)
def test_words_above_a_list_are_headings_but_a_mistyped_number_is_not(savings, total):
    if total is None:
        assert refusal(f.NPV_SERIES, 0, savings, 0).code in ("not_a_number", "wrong_shape")
    else:
        assert f.NPV_SERIES(0, savings, 0) == approx(total)


@pytest.mark.parametrize("cells", [[["Lisbon", "Porto"]], [["Lisbon"], ["Porto"]]])
def test_a_range_in_the_place_of_one_text_is_refused_with_its_size(cells):
    notice = refusal(f.SOLAR_PLACE, cells)
    assert notice.code == "wrong_shape" and figures(notice.text) == [len(cells), len(cells[0])]


def test_what_no_cell_can_hold_is_an_error_value():
    found = f.PAYBACK_SIMPLE([10**400, 1j, math.inf, 2], 1)
    assert found == [["#NUM!"]] * 3 + [[2]] and type(found[0][0]) is CellError


def area_of(table):
    return f.SOLAR_RESULT(table, "area")


@pytest.mark.parametrize(
    "table",
    [
        [["Title"]] * 4 + [["site", "people", "area"], ["Lisbon", 4, 7]],
        [["site", "people", "area"], ["Lisbon", 4, 7], ["a note", "a note", "a note"]],
        [["Parameter", "Amount"], *HOME, ["area", 7]],
        [["What", "Value"], *HOME, ["area", 7]],
        [["site", "Lisbon", "people"], ["people", 4, "area"], ["area", 7, "site"]],
        [["site", "Lisbon"], ["people", 4], ["area", 7], ["tilt", None, 1, 2, 3]],
    ],
    ids=["titles", "across", "heading", "value", "keys in notes", "blank with notes"],
)
def test_the_layouts_of_a_project(table):
    assert area_of(table) == 7


@pytest.mark.parametrize(
    ("table", "code"),
    [
        ([["site"], ["people"]], "wrong_shape"),
        ([["Title"]] * 5 + [["site", "people", "area"], ["Lisbon", 4, 7]], "unknown_key"),
        ([*HOME, ["occupancy", None, *[1] * 11]], "wrong_shape"),
        ([*HOME, [None, 7]], "unknown_key"),
    ],
    ids=["one column", "six rows down", "January is blank", "no key"],
)
def test_a_table_that_cannot_be_read(table, code):
    assert refusal(area_of, table).code == code


def test_a_long_text_is_quoted_to_sixty_letters():
    assert f"'{'x' * 60}'" in refusal(amount, "x" * 60).text
    assert f"'{'x' * 57}...'" in refusal(amount, "x" * 61).text


def test_an_unknown_name_is_answered_with_a_short_list_or_the_nearest_of_a_long_one():
    few, many = (refusal(in_force, *row) for row in (["sky", "peres"], ["building", "hotell"]))
    assert few.code == many.code == "unknown_name"
    assert "isotropic, haydavies, perez" in few.text
    assert "'hotel'" in many.text and "hostel" not in many.text


def test_a_portfolio_passes_over_its_columns_of_notes():
    rows = [["name", "people", "Comments", "# mine"], ["A", 2, "x", "y"]]
    plain = f.SOLAR_RESULT(project(site="Lisbon", people=2), "load_kwh")
    assert f.SOLAR_PORTFOLIO(HOME, rows, "load_kwh")[1][1] == plain
