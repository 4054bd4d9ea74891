"""Break-even values, sensitivity, risk and the saving's range, against sums done by hand."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx
from support.data import GREENSBORO, columns, lookup, project
from support.sentences import figures

from solarxl import InputError, notices
from solarxl import functions as f

HOME = {"site": "Lisbon", "people": 4, "collectors": 1, "investment": 3000, "fuel_price": 0.2}
# Its NPV is 20 × 300 − 3000.
PLAIN = HOME | {"fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0, "discount_rate": 0}
POOL = {"site": "Madrid", "pool_area": 32, "pool_months": [5, 9], "collectors": 6}
POOL |= {"investment": 3000, "fuel_price": 0.1}
TENTH = NormalDist().inv_cdf(0.9)


def result(keys, output="npv", **changes):
    return f.SOLAR_RESULT(project(**keys | changes), output)


def moves(keys, ranges=None, output="npv"):
    """Return the rest of each row of the sensitivity by its input."""
    return {name: rest for name, *rest in f.SOLAR_SENSITIVITY(project(**keys), output, ranges)[1:]}


@pytest.mark.parametrize(
    ("changes", "key", "value"),
    [
        ({}, "maintenance", 150),
        ({}, "fuel_saving", 150),
        ({}, "yield_margin", 0.5),
        ({"investment": 6001}, "grant", 1),
        ({"investment": 9000}, "grant", 3000),
        ({"investment": 0.0}, "investment", 6000),
        ({"investment": 6e8, "fuel_saving": 6e7}, "maintenance", 3e7),
        ({"investment": 5970}, "parasitic_cost", 1.5),
    ],
    ids=str,
)
def test_a_break_even_value_far_from_the_projects_own_is_found(changes, key, value):
    if key == "yield_margin":
        changes = {"fuel_saving": None, "investment": 10 * 0.2 * result(HOME, "solar_kwh")}
    assert f.SOLAR_BREAKEVEN(project(**PLAIN | changes), key) == approx(value)


@pytest.mark.parametrize(("start", "side"), [(160, -1), (200, 1)])
def test_of_two_break_even_values_the_nearer_is_given(start, side):
    """The plant just pays when it faces south, and loses towards the east and the west."""
    keys = PLAIN | {"fuel_saving": None, "tilt": 60, "azimuth": start}
    keys["investment"] = 20 * 0.2 * result(keys, "solar_kwh", azimuth=125)
    found = f.SOLAR_BREAKEVEN(project(**keys), "azimuth")
    assert 30 < side * (found - 180) < 90 and result(keys, azimuth=found) == approx(0, abs=0.5)


def test_with_no_break_even_the_sign_of_the_npv_and_the_range_tried_are_given():
    with pytest.raises(InputError, match="negative for every albedo from 0 to 1,"):
        f.SOLAR_BREAKEVEN(project(**PLAIN | {"investment": 90_000}), "albedo")


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({}, "years", "whole numbers"),
        ({}, "fuel", "not a single number"),
        ({}, "occupancy", "not a single number"),
        ({"block_prices": 0.2, "fuel_price": None}, "fuel_price", "price_factor"),
    ],
)
def test_a_key_that_can_have_no_break_even_is_refused(changes, key, words):
    with pytest.raises(InputError, match=words):
        f.SOLAR_BREAKEVEN(project(**HOME | changes), key)


@pytest.mark.parametrize(("change", "share"), [(None, 0.2), (0.9, 0.9)])
def test_the_usual_inputs_move_by_a_share_and_sunshine_by_half_of_it(change, share):
    """The function's help gives the 20 %, and two points for the fuel's escalation."""
    own = {"discount_rate": 0.05, "maintenance": 40, "fuel_price": 0.2, "investment": 3000}
    found = moves(HOME | own | {"fuel_escalation": 0.03, "demand_factor": 1.5}, change)
    expected = {key: [value * (1 - share), value * (1 + share)] for key, value in own.items()}
    expected["demand_factor"] = [1 - share, 1 + share]
    expected |= {"sunshine_factor": [1 - share / 2, 1 + share / 2], "fuel_escalation": [0.01, 0.05]}
    assert {key: approx(row[:2]) for key, row in found.items()} == expected


def test_inputs_are_not_moved_by_over_nine_tenths_and_a_zero_does_not_move():
    assert moves(PLAIN)["maintenance"][:2] == [0, 0]
    with pytest.raises(InputError, match="at most 0.9"):
        moves(PLAIN, 0.95)


def test_a_row_has_the_result_at_each_end_and_the_changes():
    found = moves(PLAIN, [["investment", 2500, 3200], ["maintenance", 10, 100]])
    assert list(found) == ["maintenance", "investment"]
    assert found["investment"] == approx([2500, 3200, 3500, 2800, 700, 500, -200])


def test_an_input_that_stops_the_payback_comes_first_and_no_payback_is_refused():
    found = moves(PLAIN, [["investment", 2000, 4000], ["maintenance", 0, 200]], "payback")
    assert list(found) == ["maintenance", "investment"] and found["maintenance"][3] == "never"
    with pytest.raises(InputError, match="never pays back"):
        moves(PLAIN | {"investment": 9000}, output="payback")


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({}, "fuel_price"),
        ({"pool_fuel_price": 0.05}, "price_factor"),
        ({"pool_fuel": "gas", "people": 4}, "price_factor"),
        ({"pool_fuel": "gas", "people": 4, "pool_heater": "no"}, "fuel_price"),
    ],
    ids=str,
)
def test_a_pool_with_a_price_of_its_own_moves_all_prices_together(changes, key):
    found = moves(POOL | changes)
    assert found.keys() & {"fuel_price", "price_factor"} == {key}
    assert ("demand_factor" in found) == ("people" in changes)
    assert sum(found["wind_factor"][:2]) == approx(2) and found["dew_point_offset"][1] > 0
    assert sum(found["dew_point_offset"][:2]) == 0


@pytest.mark.parametrize(
    ("own", "ends", "low", "high"),
    [
        ({"demand_factor": 1.5}, (0.8, 1.2), 1.2, 1.8),
        (
            {"sunshine_factor": [0.5] * 6 + [1] * 6},
            (0.8, 1),
            [0.4] * 6 + [0.8] * 6,
            [0.5] * 6 + [1] * 6,
        ),
        ({"mains_offset": 1.5}, (-2, 3), -0.5, 4.5),
        ({"mains_offset": None}, (-2, 3), -2, 3),
        ({"maintenance": 100}, ("1%", "5%"), 30, 150),
    ],
    ids=["factor", "monthly factor", "offset", "no offset", "share of the price"],
)
def test_a_range_is_taken_relative_to_the_projects_own_value(own, ends, low, high):
    (key,) = own
    found = moves(HOME | own, [[key, *ends]])[key]
    assert found[2:4] == approx([result(HOME, **{key: end}) for end in (low, high)])


@pytest.mark.parametrize("more", [["gal"], [60, "gal"], ["60", "gal"], ["60 gal", "gal"]], ids=str)
def test_a_unit_after_a_range_is_that_of_both_ends(more):
    found = moves(HOME, [["tank_volume", 50, 80, *more]])["tank_volume"]
    assert found[:2] == approx([50 * 3.785411784, 80 * 3.785411784])


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["investment", 4000, 2000], "out of order"),
        (["investment", 2000, 4000, 1000], "out of order"),
        (["investment", 2000, 4000, 5000], "out of order"),
        (["investment", 0.8, 1.2], "not as percentages"),
        (["investment", 0.5, 2], "not as percentages"),
        (["fuel_price", "1 €/therm", "2 €/therm"], "unit of fuel"),
    ],
)
def test_a_range_that_cannot_be_meant_is_refused(row, words):
    with pytest.raises(InputError, match=words):
        moves(HOME, [row])


@pytest.mark.parametrize(
    ("own", "low", "high", "doubted"),
    [
        (0.39, 0.8, 1.2, True),
        (0.41, 0.8, 1.2, False),
        (2.3, 0.8, 1.2, False),
        (2.5, 0.8, 1.2, True),
        (0.2, 0.8, 0.99, False),
        (0.2, 1.01, 1.2, False),
        (0.2, 1, 2.1, False),
    ],
)
def test_a_range_about_one_is_doubted_if_the_keys_own_value_is_far_off(own, low, high, doubted):
    with notices.gathered() as heard:
        moves(HOME | {"fuel_price": own}, [["fuel_price", low, high]])
    assert any(f"{low:g} to {high:g}" in warning for warning in heard) == doubted


def drawn(keys, ranges=None, output="npv", draws=100):
    return f.SOLAR_RISK(project(**keys, draws=draws), ranges, output)


def usual_ranges(keys):
    """Return the ends of each range that the row of the draws names."""
    (text,) = (row[2] for row in drawn(keys, draws=10) if row[0] == "draws")
    return {part.split()[0]: [float(end) for end in figures(part)] for part in text.split("; ")}


def test_the_usual_ranges_are_those_of_the_functions_help():
    assert usual_ranges(HOME) == {
        "sunshine_factor": [0.9, 1.1],
        "demand_factor": [0.75, 1.25],
        "price_factor": [0.75, 1.25],
        "cost_factor": [0.85, 1.15],
        "mains_offset": [-7, 7],
    }
    assert usual_ranges(HOME | {"site": "Pune"})["sunshine_factor"] == approx([0.8, 1.2], abs=0.003)


def test_the_cold_water_is_drawn_only_where_it_is_an_estimate_that_matters():
    for keys in (HOME | {"mains_temp": 15}, PLAIN, POOL):
        assert "mains_offset" not in usual_ranges(keys)


def test_the_cold_water_is_drawn_at_most_halfway_to_the_hot():
    load = np.reshape(columns(f.SOLAR_HOURLY(project(**HOME)))["load_kwh"], (365, 24)).sum(axis=1)
    warmest = 60 - load.min() * 3600 / 4.187 / 160
    low, high = usual_ranges(HOME | {"set_temp": 33})["mains_offset"]
    assert -low == high == (33 - warmest) // 2 < 7


def test_only_an_outdoor_pool_has_its_wind_drawn_and_a_file_gives_the_humidity():
    of_pool = {"wind_factor", "dew_point_offset", "demand_factor"}
    assert usual_ranges(POOL).keys() & of_pool == {"wind_factor", "dew_point_offset"}
    assert not usual_ranges(POOL | {"pool_place": "indoors"}).keys() & of_pool
    assert usual_ranges(POOL | {"site": str(GREENSBORO)}).keys() & of_pool == {"wind_factor"}


def test_the_usual_triangles_peak_at_the_projects_own_values():
    assert lookup(drawn(HOME, output="investment"))["mean"] == approx(3000, rel=0.002)
    load = lookup(drawn(HOME, output="load_kwh"))["mean"]
    assert load == approx(result(HOME, "load_kwh"), rel=0.004)


@pytest.mark.parametrize(
    ("own", "row", "scale"),
    [
        ({}, ["investment", 1000, 4000, 1600], 1),
        ({"cost_factor": 0.5}, ["cost_factor", 1, 4, 1.6], 1.5),
    ],
)
def test_the_percentiles_of_a_triangle(own, row, scale):
    """A fifth of this triangle lies below its peak."""
    found = lookup(drawn(HOME | own, [row], "investment", 200))
    expected = [4000 - math.sqrt(share * 3000 * 2400) for share in (0.1, 0.5)]
    expected.append(1000 + math.sqrt(0.1 * 3000 * 600))
    assert [found[name] / scale for name in ("P10", "P50", "P90")] == approx(expected, abs=22)


def test_the_peak_of_an_offset_adds_to_the_projects_own():
    """The mean of this triangle is 1 K, and the load is linear in the cold water's temperature."""
    found = lookup(drawn(HOME | {"mains_offset": 2}, [["mains_offset", -3, 3, 3]], "load_kwh", 40))
    assert found["mean"] == approx(result(HOME, "load_kwh", mains_offset=3), rel=0.001)


def test_each_whole_number_of_a_range_is_as_likely_as_the_others():
    rows = drawn(PLAIN, [["years", 9, 12]], draws=200)
    assert [row[2] for row in rows[-12:] if row[2]] == approx([0.25] * 4, abs=0.006)
    assert (rows[-12][0], rows[-1][1]) == approx((9 * 300 - 3000, 12 * 300 - 3000))
    assert lookup(rows)["chance_of_loss"] == approx(0.25, abs=0.006)


def test_the_histogram_has_twelve_even_bins_and_counts_the_draws_with_no_value():
    rows = drawn(PLAIN, [["investment", 3000, 9000]], "payback", 40)
    low, high, shares = np.array(rows[-12:]).T
    assert high - low == approx([(high[-1] - low[0]) / 12] * 12) and low[1:] == approx(high[:-1])
    assert shares.sum() == approx(0.5) and figures(rows[6][2]) == ["3000", "9000", "20"]
    assert [figures(row[2]) for row in rows[1:4]] == [["10%", "90%"], ["50%"] * 2, ["90%", "10%"]]


def test_draws_that_are_all_alike_fill_one_bin_of_a_narrow_histogram():
    rows = drawn(PLAIN, [["investment", 2000, 2000, 2000]], draws=10)
    assert (rows[-12][0], rows[-1][1]) == approx((3960, 4040))
    assert max(row[2] for row in rows[-12:]) == 1


def test_a_draw_with_no_rate_of_return_ranks_below_the_others():
    found = lookup(drawn(PLAIN, [["maintenance", 0, 400]], "irr", 40))
    assert found["P10"] > found["P50"] and isinstance(found["P90"], str)


NO_DOUBT = dict.fromkeys(("price_factor", "demand_factor", "sunshine_factor"), 0)
NO_DOUBT |= {"climate": 0, "mains_offset": 0}


def saving_range(keys, **doubts):
    return [row[1] for row in f.SOLAR_SAVING_RANGE(project(**keys), project(**NO_DOUBT | doubts))]


def savings(keys, key, *values):
    return [result(keys, "first_year_saving", **{key: value}) for value in values]


@pytest.mark.parametrize("key", ["price_factor", "demand_factor", "sunshine_factor"])
def test_one_doubt_moves_the_saving_to_its_tenth_and_ninetieth_percentiles(key):
    expected = savings(HOME, key, 0.9 * (1 - 0.2 * TENTH), 0.9 * (1 + 0.2 * TENTH))
    assert saving_range(HOME | {key: 0.9}, **{key: 0.2}) == approx(expected)


def test_the_doubt_in_the_cold_water_is_in_degrees():
    expected = savings(HOME, "mains_offset", 1 + 3 * TENTH, 1 - 3 * TENTH)
    assert saving_range(HOME | {"mains_offset": 1}, mains_offset=3) == approx(expected)


def test_the_doubt_in_the_climate_adds_to_the_sunshines_only_where_it_is_estimated():
    assert saving_range(HOME, climate=0.3) == approx(saving_range(HOME))
    keys = HOME | {"site": "Pune"}
    both = saving_range(keys, climate=0.04, sunshine_factor=0.03)
    assert both == approx(savings(keys, "sunshine_factor", 1 - 0.05 * TENTH, 1 + 0.05 * TENTH))


def test_the_effects_of_the_doubts_add_in_squares():
    (middle,) = savings(HOME, "price_factor", 1)
    price, use = (np.array(saving_range(HOME, **{key: 0.2})) for key in list(NO_DOUBT)[:2])
    expected = middle + np.hypot(price - middle, use - middle) * [-1, 1]
    assert saving_range(HOME, price_factor=0.2, demand_factor=0.2) == approx(expected)


def test_the_usual_doubts_are_the_standard_deviations_of_the_risks_triangles():
    """A triangle's is its half-width over √6, and the manual gives 7 % for the climate."""
    keys = HOME | {"site": "Pune"}
    stated = {"price_factor": 0.102, "demand_factor": 0.102, "sunshine_factor": 0.041}
    found = [row[1] for row in f.SOLAR_SAVING_RANGE(project(**keys))]
    assert found == approx(saving_range(keys, **stated, climate=0.07, mains_offset=2.9))


def test_a_pools_wind_widens_the_saving_as_its_triangle_does():
    keys = POOL | {"site": str(GREENSBORO)}
    step = TENTH * (usual_ranges(keys)["wind_factor"][1] - 1) / math.sqrt(6)
    assert saving_range(keys) == approx(sorted(savings(keys, "wind_factor", 1 - step, 1 + step)))


@pytest.mark.parametrize(("key", "most"), [("price_factor", 0.5), ("mains_offset", 5)])
def test_a_doubt_has_a_bound(key, most):
    with pytest.raises(InputError, match=f"at least 0 and at most {most}"):
        saving_range(HOME, **{key: most + 0.01})


def test_an_area_breaks_even_at_a_real_size_and_not_at_none():
    keys = HOME | {"collectors": None, "area": 3, "investment": None, "area_cost": 600}
    found = f.SOLAR_BREAKEVEN(project(**keys, tank_volume=200), "area")
    assert found > 0 and result(keys, area=found, tank_volume=200) == approx(0, abs=0.5)
