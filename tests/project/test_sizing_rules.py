"""The rules by which SOLAR_OPTIMUM and SOLAR_KIT size a system, as the manual states them."""

import numpy as np
import pytest
from pytest import approx
from support.data import lookup, project
from support.sentences import figures, states

from solarxl import InputError
from solarxl import functions as f

HOME = {"site": "Lisbon", "people": 4, "area_cost": 300, "litre_cost": 1, "fuel_price": 0.2}
FIXED = HOME | {"tilt": 35, "tilt_min": 35, "tilt_max": 35}
POOL = {"site": "Madrid", "pool_area": 32, "pool_months": [5, 9], "area_cost": 120}
POOL |= {"fuel_price": 0.1, "tilt": 20, "tilt_min": 20, "tilt_max": 20}
UNHEATED = POOL | {"pool_heater": "no"}
BOTH = POOL | {"people": 4, "collectors": 1, "pool_absorber_area": 8, "pool_absorber_cost": 120}
RATED = ["name", "price", "collector_area", "eta0", "a1"]
PLATE, MAT = ["Plate", 400, 2, 0.74, 3.5], ["Mat", 250, 4, 0.85, 16]
TANK = ["name", "price", "tank_volume"]


def best(keys, objective="npv", **changes):
    return lookup(f.SOLAR_OPTIMUM(project(**keys | changes), objective))


def each(keys, output, key, values):
    return np.ravel(f.SOLAR_RESULT(project(**keys), output, key, [list(values)]))


@pytest.mark.parametrize(("people", "litres"), [(1, 300), (2, 400), (3, 600), (4, 750)])
def test_nearly_free_tanks_grow_to_five_days_of_water_or_300_litres(people, litres):
    keys = {"people": people, "litre_cost": 1e-6, "tank_ua": 0, "roof_area": 2.5}
    assert best(FIXED, "lcoh", **keys)["tank_volume"] == litres


@pytest.mark.parametrize(
    ("litres", "tank"),
    [
        (500, 50),
        (510, 80),
        (900, 100),
        (1100, 120),
        (1400, 150),
        (1900, 200),
        (2400, 250),
        (4900, 500),
    ],
)
def test_dear_tanks_shrink_to_the_first_standard_size_with_a_tenth_of_a_days_water(litres, tank):
    keys = {"people": None, "daily_volume": litres, "litre_cost": 500, "target_fraction": 0.01}
    assert best(FIXED, "fraction", **keys, roof_area=25)["tank_volume"] == tank


def test_a_small_roof_may_have_a_tank_of_20_litres_for_each_square_metre():
    keys = {"people": 100, "litre_cost": 500, "target_fraction": 0.01, "roof_area": 7.5}
    assert best(FIXED, "fraction", **keys)["tank_volume"] == 150


@pytest.mark.parametrize("people", [0.5, 4])
def test_free_collectors_stop_at_60_kwh_of_demand_for_each_square_metre_or_at_four(people):
    keys = FIXED | {"site": "Oslo", "people": people, "area_cost": 0, "parasitic_cost": 0}
    keys |= {"litre_cost": None, "tank_ua": 0, "pipe_length": 0}
    load = f.SOLAR_RESULT(project(**keys), "load_kwh")
    assert best(keys)["collectors"] == max(load / 60 // 2.5, 4)


def test_a_roof_that_just_holds_its_collectors_is_filled():
    keys = {"people": 20, "collector_area": 2.1, "roof_area": 6.3}
    assert best(FIXED, **keys)["collectors"] == 3


def test_the_tilt_is_the_best_multiple_of_five_degrees_or_a_bound():
    keys = HOME | {"roof_area": 2.5, "cylinder": "kept", "present_volume": 180, "tilt": 80}
    npv = each(keys | {"collectors": 1}, "npv", "tilt", range(0, 91, 5))
    found = best(keys)
    assert (found["tilt"], found["tank_volume"]) == (5 * npv.argmax(), 180)
    assert [best(keys, tilt_min=62)["tilt"], best(keys, tilt_max=13)["tilt"]] == [62, 13]
    assert best(keys, plane_irradiation=1500)["tilt"] == 80
    with pytest.raises(InputError, match="50, above tilt_max, 40"):
        best(keys, tilt_min=50, tilt_max=40)


def test_rows_are_not_tilted_so_low_that_they_overlap():
    """Collectors of 2 m at a pitch of 1 m touch at 60°."""
    keys = HOME | {"rows": 2, "row_pitch": 1, "tilt": 70, "roof_area": 5}
    assert best(keys, "lcoh")["tilt"] in (60, 65)
    with pytest.raises(InputError, match="overlap at every tilt"):
        best(keys, tilt_max=55)


@pytest.mark.parametrize(
    ("keys", "warned"),
    [({"tilt_max": 5}, True), ({"tilt_max": 10}, False), ({"tilt_max": 0}, False)],
)
def test_a_tilt_that_the_search_chose_below_ten_degrees_is_warned_of(keys, warned):
    assert ("tilt_min" in best(HOME, **keys, roof_area=2.5)["note"]) == warned


def test_with_no_size_that_pays_the_least_loss_is_named():
    keys = FIXED | {"fuel_price": 0.02, "litre_cost": 5}
    loss = -f.SOLAR_RESULT(project(**keys, collectors=1, tank_volume=50), "npv")
    assert figures(best(keys)["note"])[:3] == ["1", "50", f"{loss:,.0f}"]
    cheapest = best(keys, "lcoh")
    assert cheapest["decision"] == "build" and "loses money" in cheapest["note"]
    assert best(FIXED)["note"] == ""


def test_two_limits_that_each_keep_a_target_out_of_reach_are_both_named():
    with pytest.raises(InputError, match="as roof_area allows no more and budget allows no more:"):
        best(FIXED, "fraction", target_fraction=0.8, roof_area=2.5, budget=1000)


@pytest.mark.parametrize(
    ("keys", "objective", "key"),
    [(HOME, "days", "pool_area"), (HOME, "fraction", "target"), (BOTH, "days", "target_days")],
)
def test_an_objective_says_what_it_lacks(keys, objective, key):
    with pytest.raises(InputError, match=key):
        best(keys, objective)


def test_with_no_target_a_pool_gets_nine_tenths_of_the_days_that_its_own_area_adds():
    days = each(UNHEATED, "pool_days", "collectors", range(9))
    aim = np.ceil(days[0] + 0.9 * (days[8] - days[0]))
    found = best(UNHEATED)
    assert found["collectors"] == (days >= aim).argmax() and figures(found["note"])[0] == f"{aim:g}"
    assert found["pool_days_gained"] == found["pool_days"] - days[0]
    assert best(UNHEATED, roof_area=8)["collectors"] == 2
    assert best(UNHEATED, roof_area=3)["decision"] == "build nothing"


def test_a_pool_that_has_its_days_already_gets_no_collectors():
    keys = UNHEATED | {"pool_temp": 22}
    before = f.SOLAR_RESULT(project(**keys), "pool_days_before")
    found = best(keys, target_days=before)
    assert (found["decision"], figures(found["note"])[0]) == ("build nothing", f"{before:g}")


def test_beside_hot_water_the_fewest_absorbers_that_reach_the_days_are_taken():
    keys = BOTH | {"pool_heater": "no", "tilt_min": 0, "tilt_max": 60, "roof_area": 26.5}
    days = each(keys, "pool_days", "pool_absorber_area", range(4, 25, 4))
    found = best(keys, "days", target_days=days[3])
    assert (found["pool_absorber_area"], found["tilt"]) == (16, 20)
    with pytest.raises(InputError, match=f"at most {days[-1]:g} can"):
        best(keys, "days", target_days=days[-1] + 1)
    assert best(keys | {"tilt_min": 20, "tilt_max": 20})["pool_absorber_area"] == 8


def test_absorbers_keep_within_the_budget_and_go_if_they_do_not_pay():
    """The field of 2.5 m² costs 300, and each absorber of 4 m² costs 480."""
    assert best(BOTH, budget=300 + 3 * 480 + 100)["pool_absorber_area"] == 12
    assert best(BOTH, pool_absorber_cost=5000)["pool_absorber_area"] == 0


def kit(collectors, stores, keys, **terms):
    lists = [RATED, *collectors], [TANK, *stores] if stores else "none"
    return dict(f.SOLAR_KIT(project(**keys), *lists, **terms))


SIZES = [[f"T{litres}", 300 + litres, litres] for litres in range(50, 1600, 50)]


@pytest.mark.parametrize(
    "keys",
    [
        {"site": "Berlin", "people": 12},
        {"site": "Oslo", "people": 20},
        {"site": "Oslo", "people": 20, "occupancy": [1] * 3 + [0] * 6 + [1] * 3},
    ],
    ids=["Berlin", "Oslo", "half of the year"],
)
def test_the_usual_kit_grows_while_a_square_metre_adds_200_kwh_a_year(keys):
    """docs/quote.md: its store holds 50 litres for each m², and 90 % of a day's water."""
    rated = keys | dict(zip(RATED[2:], PLATE[2:], strict=True))
    counts = np.arange(1, 15)
    litres = np.maximum(50 * 2 * counts, 0.9 * 40 * keys["people"])
    pairs = "collectors", [counts.tolist()], "tank_volume", [litres.tolist()]
    gains = np.diff(np.ravel(f.SOLAR_RESULT(project(**rated), "solar_kwh", *pairs))) / 2
    last = (gains < 200 * (182 / 365 if "occupancy" in keys else 1)).argmax()
    found = kit([PLATE], SIZES, keys)
    assert (found["collectors"], found["tank_volume"]) == (
        last + 1,
        np.ceil(litres[last] / 50) * 50,
    )


@pytest.mark.parametrize(
    ("people", "count", "least", "litres"), [(12.5, 1, 30, 450), (1, 5, 30, 500), (1, 5, 70, 700)]
)
def test_the_usual_store_is_the_cheapest_that_is_large_enough(people, count, least, litres):
    keys = {"site": "Berlin", "people": people, "collectors": count}
    large = [["Large", 400, 4, 0.74, 3.5]] if count == 1 else [PLATE]
    assert kit(large, SIZES, keys, least_storage=least)["tank_volume"] == litres


def test_the_usual_kit_is_of_the_model_whose_heat_costs_least():
    poor, dear = ["Poor", 390, 2, 0.4, 6], ["Dear", 2000, 2, 0.8, 3]
    keys = {"site": "Berlin", "people": 4, "collectors": 2}
    assert kit([poor, PLATE, dear], SIZES, keys)["collector"] == "Plate"


@pytest.mark.parametrize(("litres", "count"), [(600, 2), (610, 3)])
def test_a_kit_has_at_most_150_litres_for_each_square_metre(litres, count):
    """The small tank is there so that the large one is not the only store."""
    tanks = [["Small", 9000, 100], ["Large", 500, litres]]
    keys = {"site": "Madrid", "people": 4, "target_fraction": 0.1}
    assert kit([PLATE], tanks, keys)["collectors"] == count


@pytest.mark.parametrize(("litres", "tanks"), [(240, 1), (235, 2)])
def test_a_kit_has_at_least_30_litres_for_each_square_metre(litres, tanks):
    keys = {"site": "Madrid", "people": 4, "target_fraction": 0.1, "collectors": 4}
    found = kit([PLATE], [["Tank", 500, litres]], keys, per_collector=70, per_tank=90)
    assert (found["tanks"], found["price"]) == (tanks, 4 * 470 + 500 + (tanks - 1) * 590)


def test_an_aim_out_of_reach_gets_the_cheapest_kit_within_three_points_of_the_best():
    """No field is tried with under 150 kWh of demand for each m²."""
    keys = {"site": "Oslo", "people": 8, "tank_volume": 1500, "target_fraction": 0.99}
    rated = keys | dict(zip(RATED[2:], PLATE[2:], strict=True))
    most = int(np.ceil(f.SOLAR_RESULT(project(**rated), "load_kwh") / 150 / 2))
    fractions = each(rated, "solar_fraction", "collectors", range(1, most + 1))
    found = kit([PLATE], SIZES[:1], keys, tanks=1)
    assert found["collectors"] == 1 + (fractions >= fractions[-1] - 0.03).argmax()
    assert figures(found["check"]) == ["99%", f"{fractions[-1]:.1%}"]
    assert "roof_area" not in found["check"]


@pytest.mark.parametrize(("share", "count", "second"), [(0.5, 2, 0.5), (0.95, 2, 0.5), (1, 1, 1)])
def test_a_kit_on_two_planes_has_a_collector_on_each(share, count, second):
    keys = {"site": "Madrid", "people": 4, "target_fraction": 0.1, "azimuth2": 240, "share2": share}
    found = kit([PLATE], SIZES[3:4], keys)
    assert (found["collectors"], found["share2"]) == (count, second)


def test_a_kit_fills_a_roof_that_just_holds_it():
    keys = {"site": "Madrid", "people": 40, "roof_area": 6.3}
    assert kit([["Plate", 400, 2.1, 0.74, 3.5]], SIZES, keys)["collectors"] == 3


def test_the_projects_own_angle_modifier_replaces_the_lists():
    lists = [[*RATED, "b0"], [*PLATE, 0.2]], [TANK, SIZES[3]]
    keys = {"site": "Madrid", "people": 4, "collectors": 2}
    assert dict(f.SOLAR_KIT(project(**keys), *lists))["b0"] == 0.2
    assert dict(f.SOLAR_KIT(project(**keys, iam=[1] * 8 + [0]), *lists))["b0"] == ""


@pytest.mark.parametrize(("slope", "flow"), [(10, 250), (9.9, 72)])
def test_an_unglazed_absorber_is_taken_to_be_rated_at_a_high_flow(slope, flow):
    rated = [["name", "price", "collector_area", "frta", "frul"], ["Mat", 250, 4, 0.8, slope]]
    assert dict(f.SOLAR_KIT(project(**POOL), rated, "none"))["test_flow"] == flow


@pytest.mark.parametrize(
    ("keys", "count"),
    [
        ({}, 6),
        ({"pool_area": 2.5}, 1),
        ({"roof_area": 17}, 4),
        ({"area": 41}, 10),
        ({"area": 1}, 1),
        ({"collectors": 20}, 20),
    ],
    ids=str,
)
def test_a_pool_gets_absorbers_for_three_quarters_of_its_area_unless_told_otherwise(keys, count):
    found = kit([MAT], None, POOL | keys, per_collector=30)
    assert [found[name] for name in ("collectors", "area", "price")] == [
        count,
        4 * count,
        280 * count,
    ]


def test_a_pools_usual_absorber_is_the_one_whose_heat_costs_least():
    poor, small = ["Poor", 240, 4, 0.5, 25], ["Small", 150, 2, 0.85, 16]
    assert kit([poor, MAT, small], None, POOL)["collector"] == "Mat"
    assert kit([MAT], None, POOL | {"roof_area": 3})["check"].startswith("Error")


@pytest.mark.parametrize(
    ("keys", "output", "form"),
    [
        (UNHEATED | {"target_days": 300}, "pool_days", "{:.0f}"),
        (POOL | {"target_fraction": 0.99}, "solar_fraction", "{:.0%}"),
    ],
    ids=["days", "fraction"],
)
def test_a_pools_aim_out_of_reach_gets_nine_tenths_of_what_twice_its_area_adds(keys, output, form):
    rated = keys | dict(zip(RATED[2:], MAT[2:], strict=True))
    scores = each(rated, output, "collectors", range(17))
    found = kit([MAT], None, keys)
    assert found["collectors"] == (scores >= scores[0] + 0.9 * (scores[16] - scores[0])).argmax()
    assert states(found["check"], form.format(scores[16]))


def test_absorbers_beside_hot_water_have_the_roof_that_is_left_and_the_lists_rating():
    keys = BOTH | {"pool_absorber_area": None, "roof_area": 14}
    found = kit([PLATE, MAT], SIZES[3:4], keys)
    assert (found["absorbers"], found["pool_absorber_area"]) == (3, 12)
    assert [float(term) for term in found["pool_absorber_rating"].split(";")[2:]] == [0] * 5
    assert "absorbers" not in kit([PLATE, MAT], SIZES[3:4], keys | {"pool_absorber_area": 0})
    assert kit([PLATE, MAT], SIZES[3:4], BOTH)["absorbers"] == approx(2)


def test_a_kits_area_is_that_of_its_collectors():
    assert kit([PLATE], SIZES, {"site": "Madrid", "people": 4, "collectors": 3})["area"] == 6


@pytest.mark.parametrize(("share", "second"), [(0.51, 3), (0.49, 2)])
def test_a_second_planes_share_is_rounded_to_the_nearest_collector(share, second):
    keys = {"site": "Madrid", "people": 4, "collectors": 5, "azimuth2": 240, "share2": share}
    assert kit([PLATE], SIZES, keys)["share2"] == approx(second / 5)


def test_several_small_tanks_are_taken_only_while_one_larger_tank_costs_more():
    keys = {"site": "Madrid", "people": 4, "collectors": 6, "target_fraction": 0.1}
    for price, tanks in ((1400, 3), (1100, 1)):
        assert kit([PLATE], [["Small", 400, 120], ["Large", price, 360]], keys)["tanks"] == tanks


def test_a_larger_store_is_bought_where_that_is_the_only_way_to_the_aim():
    """Two tanks hold the least of 30 litres for each m², and far less than the day's water."""
    keys = {"site": "Madrid", "people": 10, "collectors": 2, "profile": "evening"}
    three = kit([PLATE], [["Small", 400, 60]], keys, tanks=3)["solar_fraction"]
    assert kit([PLATE], [["Small", 400, 60]], keys | {"target_fraction": three})["tanks"] == 3


def test_only_a_pool_beside_hot_water_lists_its_absorbers():
    assert "pool_absorber_area" not in best(POOL) and "pool_days" not in best(FIXED)
