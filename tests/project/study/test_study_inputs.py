"""What a study's sheet of inputs, its assumptions and its options show for a table."""

import pytest
from pytest import approx
from support.data import lookup, project

from solarxl import InputError
from solarxl import functions as f

HOME = {"site": "Lisbon", "people": 4}
COLUMNS = "key value unit origin shown instead only_for label title in_section".split()


def form(rows):
    return {row[0]: dict(zip(COLUMNS, row, strict=True)) for row in f.SOLAR_FORM(rows)}


def assumed(objective=None, **keys):
    return {
        label: rest for _, label, *rest in f.SOLAR_ASSUMPTIONS(project(**HOME | keys), objective)
    }


@pytest.mark.parametrize(
    ("key", "typed", "value", "shown"),
    [
        ("area", 9.87654, 9.87654, 9.8765),
        ("area", 10.12345, 10.12345, 10.12),
        ("area", 999.456, 999.456, 999.46),
        ("area", 1000.456, 1000.456, "1,000"),
        ("discount_rate", 0.041256, 0.041256, "4.13%"),
        ("pump_cost_share", 0.05, 0.05, "5%"),
        ("albedo", 0.25, 0.25, 0.25),
        ("collector", "evacuated_tube", "evacuated tube", "evacuated tube"),
        ("weekly_use", "1 1 1 1 1 2 2", "1; 1; 1; 1; 1; 2; 2", "7 values"),
    ],
)
def test_a_value_is_shown_with_the_digits_that_its_size_calls_for(key, typed, value, shown):
    row = form(project(**HOME, **{key: typed}))[key]
    assert (row["value"], row["origin"], row["shown"]) == (value, "given", shown)


def test_each_input_says_whether_it_is_in_force_and_for_which_sizes():
    keys = {"investment": 3000, "area_cost": 400, "cost_factor": 1.1, "years": None}
    found = form(project(**HOME, **keys, heating_temp=35, budget=None, tax_rate=0))
    assert [found[key]["only_for"] for key in keys] == ["this size", "other sizes", "", ""]
    assert [found[key]["shown"] for key in ("years", "heating_temp", "budget")] == [
        20,
        "not used",
        "",
    ]
    assert found["area_cost"]["title"].endswith(", EUR per m²")
    modelled = form(project(**HOME, investment=3000, cost_model="portugal", cost_factor=1.1))
    assert modelled["cost_factor"]["only_for"] == "other sizes"
    assert form(project(**HOME, area_cost=400))["area_cost"]["only_for"] == ""


def test_a_pool_needs_a_price_and_a_basis_of_tax_that_is_typed_stays():
    found = form(
        project(site="Lisbon", pool_area=30, investment=None, tax_rate=0.2, tax_basis="relief")
    )
    assert (found["investment"]["shown"], found["tax_basis"]["shown"]) == ("needed", "relief")


def test_a_sections_first_row_lists_what_is_typed_in_it_beside_the_examples():
    rows = [["site", "Lisbon", "Lisbon", "A"], ["people", 5, 8, "A"], ["years", None, None, "B"]]
    rows += [["discount_rate", 0.05, None, "B"], ["horizon", "10 " * 20, None, "B"]]
    rows += [["tilt", 30, None, None], ["no key", None, None, "C"]]
    site, people, years, rate, _, tilt, other = (row[-1] for row in f.SOLAR_FORM(rows))
    assert (
        site.startswith("1 given")
        and site.endswith(": 5")
        and people == rate == tilt == other == ""
    )
    assert years.startswith("2 given") and ": 5%" in years and len(years.rpartition(": ")[2]) <= 40


def test_a_second_row_of_draws_is_in_litres_whatever_unit_is_typed():
    rows = [["site", "Lisbon"], ["draw_series", None], ["draw_unit", "m³"], ["draw_column", None]]
    assert form(rows)["draw_unit"]["instead"] == ""
    found = form([*rows, ["draw_series", "90 90 90 90 90 200 200"]])
    assert [found[key]["instead"] for key in ("draw_unit", "draw_column")] == [
        "litres, each step",
        "",
    ]
    with pytest.raises(InputError, match="one column"):
        f.SOLAR_FORM([["site"], ["people"]])


def test_the_assumed_cold_water_is_the_mean_that_gives_the_load():
    load = f.SOLAR_RESULT(project(**HOME), "load_kwh")
    mean = round(60 - load * 3600 / 4.187 / 160 / 365, 1)
    rows = [row for row in assumed(mains_offset=2).values() if row[-1] == "From the climate"]
    assert [row[0] for row in rows] == [mean]
    assert "From the climate" not in str(assumed(mains_temp=12))


@pytest.mark.parametrize(
    ("keys", "litres", "source"),
    [
        ({"yearly_fuel": 200 * 50 * 4.187 / 3600 * 365, "mains_temp": 10}, 200, "From the bill"),
        ({"draw_series": [10] * 24}, 240, "From the meter"),
    ],
)
def test_a_measured_volume_is_listed_with_its_source(keys, litres, source):
    assert assumed(**keys)["Hot water a day"] == [litres, "litres a day", source]


def test_only_what_a_study_reads_is_listed():
    def count(*objective, **keys):
        return len(assumed(*objective, **keys))

    assert (
        count(start_date="2022-01-01")
        == count(target_fraction=0.6)
        == count(daily_spread=0)
        == count()
    )
    assert count("fraction", target_fraction=0.6) == count(daily_spread=0.3) == count() + 1


def test_a_pool_with_no_heater_lists_only_the_finance_that_is_given():
    keys = {"site": "Lisbon", "pool_area": 30, "pool_heater": "no", "pool_months": [5, 9]}
    rows = f.SOLAR_ASSUMPTIONS(project(**keys, investment=3000, fuel="gas", maintenance=35))
    topics = [row[0] for row in rows]
    place = topics.index("Finance")
    assert (
        rows[place][2] == 35
        and all(topics[place + 1 : place + 2])
        and "Present heater" not in topics
    )
    assert "May to Sep" in [row[2] for row in rows]


@pytest.mark.parametrize(
    ("keys", "name", "answer"),
    [
        ({"site": None, "latitude": 38.5, "longitude": -9.25}, "place", "38.5, -9.25"),
        ({"site": "Xanadoo"}, "place", "Xanadoo"),
        ({"site": "Pune"}, "place", "Pune, India"),
        ({"investment": 3000}, "currency", "EUR"),
        ({"investment": 3000, "fuel_price": 9}, "currency", ""),
    ],
)
def test_the_place_and_the_currency_of_the_labels(keys, name, answer):
    assert f.SOLAR_STUDY(project(**HOME | keys), name) == answer


def test_an_option_keeps_a_stated_saving_only_if_it_changes_nothing():
    keys = HOME | {"investment": 3000, "cost_factor": 1.1, "fuel_saving": 300}
    rows = f.SOLAR_OPTIONS(
        project(**keys),
        ["name", "tilt", "site"],
        [["Same", None, None], [None, 60, None], [None, None, "Pune"]],
    )
    found = {name: values for name, *values in rows}
    tilted = keys | {"fuel_saving": None, "tilt": 60}
    assert found["npv"][:2] == approx(
        [f.SOLAR_RESULT(project(**each), "npv") for each in (keys, tilted)]
    )
    assert found["priced_by"] == ["its quote", "its quote", "a cost model"]
    assert ["estimated climate" in each for each in found["check"]] == [False, False, True]
    assert len(rows) == 1 + 11 + 2 + 3


def test_options_need_a_key_for_each_row():
    assert (
        "twice" in lookup(f.SOLAR_OPTIONS(project(**HOME), ["tilt", "Tilt"], [[30], [40]]))["check"]
    )
    assert (
        "no key" in lookup(f.SOLAR_OPTIONS(project(**HOME), [None, "tilt"], [[30], [40]]))["check"]
    )
    with pytest.raises(InputError, match="2 cells for 3 rows"):
        f.SOLAR_OPTIONS(project(**HOME), ["tilt", "years"], [[30], [20], [10]])
    with pytest.raises(InputError, match="2 by 2"):
        f.SOLAR_OPTIONS(project(**HOME), [["tilt", "years"]] * 2, [[30], [20]])


def test_buildings_with_pools_of_their_own_take_the_projects_terms_for_a_pool():
    keys = HOME | {"pool_area": 50, "pool_temp": 24, "area_cost": 300, "collectors": 9}
    _, own, bare = f.SOLAR_BUILDINGS(
        project(**keys), [["name", "pool_area"], ["A", 20], ["B", None]]
    )
    keys |= {"collectors": None}
    expected = [
        f.SOLAR_RESULT(project(**keys | {"pool_area": area}), "solar_kwh") for area in (20, 0)
    ]
    assert [own[4], bare[4]] == approx(expected)


def test_a_pasted_day_keeps_its_hours_and_one_that_is_cut_short_is_refused():
    day = [[10 * (hour % 3)] for hour in range(24)]
    assert [row[0] for row in f.SOLAR_DRAWS(day)[1:]] == approx([row[0] for row in day])
    for refused in (f.SOLAR_DRAWS(day, beyond=1), f.SOLAR_DRAWS([[None], [None]])):
        assert (refused[0][0], refused[0][2], len(refused)) == ("error", "draw_series", 2)
