"""From a quote's cells to its kit and its project, and the limits of its checks."""

import pytest
from pytest import approx
from support import quotes
from support.data import lookup, project
from support.sentences import figures

from solarxl import CellError
from solarxl import functions as f

JOB = {"site": "Lisbon", "people": 5, "collectors": 2, "tank": "Large", "currency": "EUR"}
JOB |= {"electricity_price": 0.2}
RATED = ["name", "price", "collector_area", "eta0", "a1"]
COLLECTORS = [RATED, ["Plate", 400, 2, 0.74, 3.5], ["Twin", 700, 4, 0.74, 3.5]]
TANKS = [["name", "price", "tank_volume"], ["Small", 500, 150], ["Large", 1100, 300]]
ABSORBERS = [RATED, ["Mat", 200, 4, 0.85, 16]]
PART = ["name", "price", "pumped", "per_collector", "per_tank", "pool", "per_absorber"]
FREE = {"collectors": None, "tank": None}
POOL = FREE | {"people": None, "pool_area": 32, "pool_months": "5 to 9"}
OWN = {"installed_price": 5000}


def tables(job, parts=None):
    lists = {"collector_list": COLLECTORS, "tank_list": TANKS, "absorber_list": ABSORBERS}
    given = {"job": project(**JOB | job), "terms": [["gas_price", 0.9, "m³"]], **lists}
    return given | {"part_list": parts and [PART, *parts]}


def facts(names, job, parts=None):
    return f.SOLAR_QUOTE_KIT([[*names.split(), "place"]], **tables(job, parts))[0][:-1]


def keys_of(job):
    return lookup(f.SOLAR_QUOTE_PROJECT(**tables(job)))


def told(job, parts=None, price=5000):
    """Return each notice as a code and a key."""
    rows = f.SOLAR_QUOTE_NOTICES(**tables(job, parts), investment=price)[1:]
    return {(code, key) for _, code, key, _ in rows}


# The usual sizes of a bare number, in metric and in US units. None is no bound.
USUAL = {
    "roof_area": [(None, None), (60, None)],
    "set_temp": [(20, 99), (96, 210)],
    "mains_temp": [(0, 35), (34, 100)],
    "row_pitch": [(0, 7), (5, 300)],
    "collector_length": [(0, 3.2), (3, 60)],
    "tank_volume": [(90, None), (0, 135)],
    "present_volume": [(60, None), (0, 135)],
    "pool_area": [(0, None), (70, None)],
    "pool_depth": [(0, 3.5), (2.5, 30)],
    "pool_temp": [(15, 45), (59, 113)],
    "collector_area": [(0, 18), (12, 200)],
    "a1": [(0.45, 50), (0, 1.3)],
}


@pytest.mark.parametrize("key", USUAL)
def test_a_bare_number_outside_its_units_usual_sizes_is_refused(key):
    def is_refused(units, value):
        """The job has no site, so that no kit is searched for."""
        return ("unit_in_doubt", key) in told({"site": None, "units": units, key: value})

    for units, ends in zip(("metric", "US"), USUAL[key], strict=True):
        for end, outwards in zip(ends, (-0.01, 0.01), strict=True):
            if end is not None:
                assert not is_refused(units, end) and is_refused(units, end + outwards)


def test_every_number_of_a_list_takes_the_quotes_units():
    months = "; ".join(["50"] * 11)
    assert keys_of({"units": "US", "mains_temp": f"{months}; 59"})["mains_temp"].endswith("; 59 °F")
    assert ("unit_in_doubt", "mains_temp") in told({"units": "US", "mains_temp": f"{months}; 15"})


@pytest.mark.parametrize(
    ("key", "low", "high"),
    [
        ("absorbers", "0", "5,000"),
        ("tanks", "1", "5,000"),
        ("valid_days", "1", "1,000"),
        ("least_storage", "5", "150"),
        ("gallons_per_person", "0.5", "250"),
        ("shading", "0", "0.9"),
    ],
)
def test_a_quotes_own_number_has_a_range(key, low, high):
    (said,) = facts("input_check", {key: -7})
    assert figures(said)[:3] == ["-7", low, high]


@pytest.mark.parametrize(
    ("job", "key", "value"),
    [
        ({"gallons_per_person": 12}, "litres_per_person", "12 gal"),
        ({"shading": 0.1, "soiling": 0.2}, "soiling", 0.28),
        ({"snow": "Jan 40%", "sunshine_factor": 0.9}, "sunshine_factor", "0.54" + "; 0.9" * 11),
        ({"snow": "Dec 25%"}, "sunshine_factor", "1; " * 11 + "0.75"),
        ({"maintenance": 0.02}, "maintenance", "2%"),
        ({"maintenance": 45}, "maintenance", 45),
        ({"exchanger": "no"}, "glycol", 0),
        ({"exchanger": "no"}, "hx_effectiveness", 1),
        ({"fuel_escalation": 0.03}, "parasitic_escalation", 0.03),
        ({"fuel_escalation": 0.03, "maintenance_escalation": 0.01}, "maintenance_escalation", 0.01),
        ({}, "fuel_price", 0.2),
        ({}, "electricity_price", None),
        ({"fuel": "gas"}, "fuel_unit", "m³"),
        ({"fuel": "gas"}, "electricity_price", 0.2),
        ({"fuel": "gas", "hourly_price": "0.2 " * 24}, "fuel_price", 0.9),
        ({"hourly_price": "0.2 " * 24}, "fuel_price", None),
        ({"people": 4, "yearly_bill": 900, "building": "hotel"}, "people", None),
        ({"people": 4, "yearly_bill": 900, "building": "family"}, "people", 4),
        ({"people": 5, "yearly_bill": 900, "building": "hotel"}, "people", 5),
        ({"daily_volume": 300}, "people", None),
        ({"maintenance": 30, "maintenance_share": 0.02}, "maintenance", None),
        ({"tank_cost_share": 0.2}, "tank_cost_share", 0.2),
        (
            {"tank": None, "cylinder": "kept", "present_volume": 200, "tank_cost_share": 0.2},
            "tank_cost_share",
            None,
        ),
        (
            {"tank": None, "cylinder": "kept", "present_volume": 200, "tank_cost_share": 0.3},
            "tank_cost_share",
            0.3,
        ),
        (POOL | {"people": 0}, "people", None),
        (POOL | {"cover_rate": 20.111}, "pool_cover_cost", 643.55),
        (POOL | {"cover_rate": 25, "currency": "USD"}, "pool_cover_cost", None),
        (POOL | {"cover_rate": 25, "pool_cover_cost": 900}, "pool_cover_cost", 900),
        (POOL | {"pool_months": None, "season": "Jan-Dec"}, "pool_months", "1; 12"),
        (POOL | {"pool_months": None, "people": 5, "occupancy": "0.5 " * 12}, "pool_months", None),
        (POOL | {"people": 5, "season": "Apr-Oct"}, "pool_months", "5 to 9"),
        (POOL | {"fuel": "electricity", "pool_fuel": "gas"}, "fuel_price", 0.9),
        (POOL | {"people": 5, "pool_fuel": "heat pump"}, "pool_fuel_price", None),
        (POOL | {"people": 5, "building": "hotel", "pool_use": "public"}, "pool_use", "public"),
    ],
    ids=lambda each: "-".join(each) if isinstance(each, dict) else str(each)[:20],
)
def test_the_project_has_what_follows_from_the_job(job, key, value):
    assert keys_of(job).get(key) == value


def test_the_facts_of_a_chosen_kit():
    job = {"tanks": 2, "fuel": "gas", "heater_efficiency": 0.9, "mains_temp": 14, "glycol": 0.35}
    expected = {"input_check": "OK", "system_check": "OK", "kit_collector": "Plate"}
    expected |= {"collector_item": "Plate", "collectors_used": 2, "tank_item": "Large"}
    expected |= {"tanks_used": 2, "absorbers_used": 0, "area_used": 4, "tank_litres": 600}
    expected |= {"is_pumped": 1, "is_thermosiphon": 0, "has_pool": 0, "is_estimate": 0}
    expected |= {"daily_use": "200 litres a day at 60 °C", "mains_used": "14 °C", "price_used": 0.9}
    expected |= {"efficiency_used": 0.9, "glycol_used": "35%"}
    assert dict(zip(expected, facts(" ".join(expected), job), strict=True)) == expected


def test_the_suggestion_is_the_kit_of_a_job_that_chooses_none():
    suggested = "suggested_collector suggested_collectors suggested_tank suggested_tanks"
    model = {"collector": "Plate"}
    used = facts("kit_collector collectors_used kit_tank tanks_used", FREE | model)
    assert facts(suggested, model | {"collectors": 9, "tanks": 3}) == used
    assert facts(suggested, FREE | model) == used
    kept = FREE | {"cylinder": "kept", "present_volume": 200}
    assert facts("suggested_tanks tanks_used tank_litres", kept) == [0, 0, 200]


def test_the_facts_of_a_pool_alone():
    names = "collectors_used absorber_item absorbers_used is_pumped suggested_tank days_only"
    assert facts(names, POOL) == [0, "Mat", 6, 0, "", 0]
    own = POOL | OWN | {"collector_area": 3, "eta0": 0.8, "a1": 15, "absorbers": 5}
    assert facts("absorber_item area_used", own) == ["own_collector", 15]
    assert facts("absorber_item", own | {"collector": "Ours"}) == ["Ours"]


def test_items_that_are_not_listed_go_by_the_name_that_is_typed():
    own = OWN | {"collector_area": 3, "eta0": 0.8, "a1": 3, "tank_volume": 250, "tank": None}
    assert facts("collector_item tank_item", own) == ["own_collector", "own_tank"]
    named = own | {"collector": "Ours", "tank": "Steel"}
    assert facts("collector_item tank_item tank_litres", named) == ["Ours", "Steel", 250]
    like = OWN | {"collector": "Plate", "collector_area": 3}
    assert facts("collector_item area_used", like) == ["Plate", 6]


def test_with_a_fault_every_fact_is_an_error_that_gives_the_first_reason():
    said, area = facts("input_check area_used", {"tilt": 95, "albedo": 7})
    assert isinstance(area, CellError) and "95" in area.reason and "albedo" not in area.reason
    assert "95" in said and len(said.splitlines()) == 1


@pytest.mark.parametrize(("rate", "count"), [(24, 2), (26, 1)])
def test_the_kit_is_the_cheapest_with_its_labour_and_parts(rate, count):
    """A second small tank costs 500, 50 for its manifold and two hours, against 600 more for a large."""
    job = {"tank": None, "collectors": 4, "target_fraction": 0.1}
    job |= {"labour_rate": rate, "hours_per_tank": 2}
    assert facts("tanks_used", job, [["Manifold", 25, 0, 0, 2]]) == [count]


@pytest.mark.parametrize(
    ("job", "code", "key", "sound"),
    [
        ({"grant": 1.1}, "grant_like_share", "grant", {"grant": 1}),
        ({"grant": 99}, "grant_like_share", "grant", {"grant": 100}),
        (
            {"fuel": "gas", "fuel_price": 0.181},
            "fuel_unit_missing",
            "fuel_price",
            {"fuel_price": 0.179},
        ),
        ({"fuel": "gas", "fuel_price": 1}, "fuel_unit_missing", "fuel_price", {"fuel_unit": "m³"}),
        (
            {"heater_efficiency": 0.79},
            "efficiency_left_over",
            "heater_efficiency",
            {"heater_efficiency": 0.8},
        ),
        ({"heater_efficiency": 0.7}, "efficiency_left_over", "heater_efficiency", {"fuel": "gas"}),
        (
            {"fuel": "heat pump", "heater_efficiency": 1.09},
            "efficiency_left_over",
            "heater_efficiency",
            {"heater_efficiency": 1.1},
        ),
        ({"least_storage": 75.14}, "storage_small", "tank", {"least_storage": 75.12}),
        ({"pool_area": 32, "absorbers": 0}, "exchanger_unlisted", "absorbers", {"absorbers": 1}),
        (OWN | {"collectors": None}, "kit_not_fixed", "installed_price", {"collectors": 2}),
        (OWN | {"tank": None}, "kit_not_fixed", "installed_price", {"tank_volume": 200}),
        (OWN | POOL, "kit_not_fixed", "installed_price", {"collectors": 4}),
        (OWN | {"pool_area": 32}, "kit_not_fixed", "installed_price", {"absorbers": 4}),
        ({"labour_rate": 0.2}, "cost_like_share", "labour_rate", OWN),
        ({"daily_volume": 300}, "passed_over", "people", {"people": None}),
        ({"site": "Montreal"}, "glycol_chosen", "glycol", {"glycol": 0.5}),
        ({"budget": 9000}, "not_for_a_quote", "budget", {"budget": None, "roof_area": 20}),
        (
            {"currency": "USD", "maintenance": 30},
            "example_prices",
            "maintenance",
            {"prices_checked": "usd"},
        ),
        (
            {"currency": "USD", "labour_rate": 30, "labour_hours": 8},
            "example_prices",
            "labour_rate",
            {"labour_hours": 0},
        ),
        (POOL | {"collectors": 4, "absorbers": 4}, "conflict", "collectors", {"collectors": None}),
        (POOL | {"collector": "Plate"}, "conflict", "collector", {"collector": None}),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_check_holds_only_beyond_its_limit(job, code, key, sound):
    assert (code, key) in told(job) and (code, key) not in told(job | sound)


def test_a_grant_above_100_is_no_percentage_at_any_price():
    found = [told({"grant": grant}, price=9000) for grant in (100, 100.5)]
    assert [("grant_like_share", "grant") in each for each in found] == [True, False]


@pytest.mark.parametrize(
    ("counts", "job", "doubted"),
    [
        ([1, 0, 0], {}, True),
        ([0, 0.5, 0], {}, True),
        ([0, 1, 0], {}, False),
        ([0, 0, 1], {}, False),
        ([0, 0, 0.5], {"tanks": 3}, True),
        ([1, 0, 1], {"tank": None, "cylinder": "kept", "present_volume": 200}, True),
        ([0, 0, 0, 1], {}, False),
        ([1, 0, 0, 0.5, 0.125], POOL | {"absorbers": 4}, True),
    ],
)
def test_a_tiny_cost_is_doubted_for_a_part_of_which_the_job_needs_just_one(counts, job, doubted):
    assert (("cost_like_share", "Sundries") in told(job, [["Sundries", 0.05, *counts]])) == doubted


def still_examples(job):
    """Return the cells of the quote's own workbook that stop a price in dollars."""
    rows = f.SOLAR_QUOTE_NOTICES(*quotes.tables({"currency": "USD", "collectors": 2} | job))[1:]
    return {key for _, code, key, _ in rows if code == "example_prices"}


def test_every_price_in_a_new_quote_is_known_for_an_example_in_euros():
    _, _, collectors, tanks, parts, _ = quotes.saved()
    found = set()
    for name, *_ in filter(any, collectors[1:]):
        found |= still_examples({"collector": name, "tank": tanks[1][0], "tanks": 2})
    for name, _, _, circulation, _ in filter(any, tanks[1:]):
        found |= still_examples({"tank": name, "circulation": circulation})
    products = [row[0] for rows in (collectors, tanks) for row in rows[1:] if row[0]]
    products += [row[0] for row in parts[1:] if row[0] and any(row[2:6])]
    assert found == {"currency", *products, "labour_rate", "vat_rate"}


def test_a_listed_fuel_that_only_the_pool_burns_is_priced_by_the_kilowatt_hour():
    table = tables(POOL | {"people": 5, "pool_fuel": "gas"}) | {"terms": [["gas_price", 25, "GJ"]]}
    assert lookup(f.SOLAR_QUOTE_PROJECT(**table))["pool_fuel_price"] == approx(25 * 0.0036)


@pytest.mark.parametrize(
    ("job", "noted"),
    [({"pool_area": 32, "people": 4}, True), ({"pool_area": 32}, False), ({"people": 4}, False)],
)
def test_only_a_pool_beside_the_examples_four_people_is_pointed_out(job, noted):
    assert ("pool_with_example" in dict(told(job))) == noted


def test_a_tank_may_be_the_customers_own_only_if_nothing_else_says_whose_it_is():
    job = OWN | {"tank": None, "tank_volume": 200, "replaced_loss": 1.4}
    assert "tank_supplied" in dict(told(job))
    for change in ({"replaced_loss": None}, {"tank": "Steel"}, {"present_volume": 150}):
        assert "tank_supplied" not in dict(told(job | change))


def test_a_kept_tank_takes_the_volume_that_is_typed_and_refuses_two():
    kept = {"tank": None, "cylinder": "kept", "tank_volume": 200}
    assert facts("tank_litres", kept) == [200]
    assert "conflict" in dict(told(kept | {"present_volume": 150}))


def test_a_language_that_the_texts_lack_is_refused_with_their_codes():
    (said,) = facts("input_check", {"language": "xx"})
    assert "(en, pt, es, fr, de, it, pt-BR)" in said


def test_a_quote_lists_at_most_39_notices_and_ten_lines():
    job = tables({f"unknown_{number}": 1 for number in range(45)})
    assert len(f.SOLAR_QUOTE_NOTICES(**job)) == 1 + 39
    assert len(f.SOLAR_QUOTE_CHECK(**job).splitlines()) == 10
