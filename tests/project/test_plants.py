"""Two planes, shade, a heater in the tank, a circulation loop and space heating."""

import numpy as np
import pytest
from pytest import approx
from support import plants, validation
from support.data import GREENSBORO, columns, lookup, project

from solarxl import InputError
from solarxl import functions as f
from solarxl.engine import plant as column
from solarxl.engine import timeloop
from solarxl.engine.plant import Parts
from solarxl.project.simulation import tank_year

HOME = {"site": "Madrid", "people": 4, "area": 5, "tilt": 40}
FULL = HOME | plants.EVERY_PART
SEASONAL = [0, 0, 0, 0.4, 0.7, 0.9, 1, 1, 0.9, 0.5, 0, 0]
HOTEL = {"site": "Larnaca", "daily_volume": 8000, "occupancy": SEASONAL, "area": 200}
PLANTS = list(plants.random_plants(40))


def result(output, **keys):
    return f.SOLAR_RESULT(project(**HOME | keys), output)


def table(function, **keys):
    return {name: np.array(values) for name, values in columns(function(project(**keys))).items()}


def steady_hour(parts, light=500.0, **keys):
    """The plant and its last hour, under constant light, air at 10 °C and mains at 15 °C."""
    keys = {"frta": 0.7, "frul": 4, "hx_effectiveness": 1, "pipe_length": 0, "tank_ua": 0} | keys
    plant = validation.build(HOME | keys).tank_system.plant._replace(refinement=8.0)
    off = Parts(0.0, np.zeros(8760), 0.0, np.ones(365, bool), 0.0, np.zeros(8760), 45.0)
    series = np.full(8760, light), np.full(8760, 10.0), np.full(365, 15.0), np.ones(365)
    out = np.zeros((8760, column.HOURLY_COLUMNS))
    timeloop.run_year(plant, *series, np.full(24, 1 / 24), out, off._replace(**parts))
    return out[-1]


@pytest.mark.parametrize("keys", PLANTS, ids=range(len(PLANTS)))
def test_a_random_plant(keys):
    assert f.SOLAR_RESULT(project(**keys), "balance_error") < 1e-6
    assert validation.halving_change(keys) < 0.005
    heat = tank_year.hourly_heat(validation.build(keys).tank_system, 0)
    for load, solar in (
        (heat.space, heat.solar_space),
        (heat.recirculation, heat.solar_recirculation),
    ):
        assert (solar >= 0).all() and (solar <= load + 1e-9).all()
    assert (heat.solar_taps <= heat.taps + 1e-9).all()
    assert heat.space.sum() == approx(keys.get("space_heat", 0))
    assert np.sum(heat[4:]) == approx(f.SOLAR_RESULT(project(**keys), "solar_kwh"))
    assert np.sum(heat[:4]) == approx(f.SOLAR_RESULT(project(**keys), "load_kwh", "area", 0))


@pytest.mark.parametrize(
    ("keys", "released"),
    [
        ({}, [2451.602348, 2872.303822, 97.945662, 28.336158]),
        (
            {"collector": "evacuated_tube", "tank_layers": 1, "days_per_week": 5},
            [1701.664334, 2054.195833, 87.271256, 118.051314],
        ),
        (
            {"circulation": "thermosiphon", "tank_layers": 8, "standby_loss": 1.5},
            [2456.055258, 3419.803822, 0, 69.181842],
        ),
    ],
)
@pytest.mark.parametrize(
    "off",
    [
        {},
        {"azimuth2": 90, "share2": 0},
        {"azimuth": 90, "azimuth2": 180, "share2": 1},
        {"horizon": [0] * 8},
        {"rows": 1, "row_pitch": 2},
        {"backup": "after", "backup_share": 0.5},
        {"backup": "in_tank", "backup_share": 0},
        {"recirculation_loss": 0, "space_heat": 0, "heating_temp": 35},
        {"azimuth2": 180 + 1e-7, "recirculation_loss": 1e-9, "space_heat": 1e-7, "horizon": 1e-7},
    ],
    ids=str,
)
def test_a_part_switched_off_gives_the_first_releases_result(keys, released, off):
    rows = project(site=str(GREENSBORO), people=4, **keys, **off)
    found = f.SOLAR_RESULT(rows, [["solar_kwh", "load_kwh", "pump_kwh", "stagnation_hours"]])[0]
    assert found == approx(released, rel=1e-6, abs=1e-4)


def test_a_plane_in_the_dark_takes_no_heat_from_the_other():
    """It stands still, so the field is as good as its lit part alone."""
    for light2, light, lit in (0.0, 500.0, 3), (500.0, 0.0, 2), (20.0, 500.0, 3):
        two = steady_hour(
            {"share2": 0.4, "light2": np.full(8760, light2)},
            light,
            daily_volume=900,
            people="default",
        )
        one = steady_hour({}, area=lit, tank_volume=350, daily_volume=900, people="default")
        assert two[column.SOLAR] == approx(one[column.SOLAR], rel=1e-3)


def test_two_planes_that_both_gain_add_their_light():
    busy = {"daily_volume": 900, "people": "default"}
    two = steady_hour({"share2": 0.25, "light2": np.full(8760, 900.0)}, **busy)
    assert two[column.SOLAR] == approx(steady_hour({}, 600.0, **busy)[column.SOLAR])


def test_an_east_west_roof():
    east, west = (
        f.SOLAR_RESULT(project(**HOME, azimuth=a), [["solar_kwh", "plane_kwh_m2"]])[0]
        for a in (90, 270)
    )
    both = {"azimuth": 90, "azimuth2": 270}
    assert result("solar_kwh", **both) == approx((east[0] + west[0]) / 2, rel=0.02)
    assert result("plane_kwh_m2", **both, share2=0.3) == approx(0.7 * east[1] + 0.3 * west[1])
    swapped = {"azimuth": 270, "azimuth2": 90, "share2": 0.7}
    assert result("solar_kwh", **swapped) == approx(result("solar_kwh", **both, share2=0.3))


def test_a_known_irradiation_is_that_of_the_whole_field_before_shade():
    assert result("plane_kwh_m2", azimuth2=90, plane_irradiation=1700) == approx(1700)
    left = result("plane_kwh_m2", horizon=20) / result("plane_kwh_m2")
    assert result("plane_kwh_m2", horizon=20, plane_irradiation=1700) == approx(1700 * left)


def test_a_horizon_is_read_however_it_is_typed():
    heights = [0, 10, 30, 10]
    expected = result("solar_kwh", horizon=heights)
    assert expected < 0.95 * result("solar_kwh")
    for typed in "0 10 30 10", "0; 10; 30; 10", "0, 10, 30, 10", "0,10,30,10", [*heights, "hill"]:
        assert result("solar_kwh", horizon=typed) == expected
    for cells in heights, [heights]:  # a column and a row
        assert f.SOLAR_RESULT(project(**HOME), "solar_kwh", "horizon", cells) == expected
    assert result("solar_kwh", horizon=[0, 5, 10, 20, 30, 20, 10, 5]) == approx(expected)
    assert result("solar_kwh", horizon=12) == approx(result("solar_kwh", horizon=[12] * 36))


def test_a_heater_in_the_tank_is_charged_for_the_losses_of_what_it_keeps_hot():
    """In the dark, with the room as cold as the mains, the top 40 % loses 40 % of UA × 45 K."""
    hour = steady_hour({"backup_share": 0.4}, 0.0, tank_ua=2, room_temp=15)
    assert hour[column.SOLAR] == approx(-0.4 * 2 * 45 / 1000, rel=0.01)
    assert (hour[column.TOP_TEMP], hour[column.BOTTOM_TEMP]) == approx((60, 15))


@pytest.mark.parametrize("layers", [1, 2, 3, 8])
@pytest.mark.parametrize("people", [2, 12])
def test_the_more_is_kept_hot_the_less_is_saved(layers, people):
    rows = project(**HOME | {"people": people}, backup="in_tank", tank_layers=layers)
    saved = f.SOLAR_RESULT(rows, "solar_kwh", "backup_share", [[0, 0.1, 0.33, 0.5, 0.8, 1]])[0]
    assert (np.diff(saved) < 0).all()


def test_the_saving_is_against_the_same_house_with_no_solar_tank():
    inside = {"backup": "in_tank", "standby_loss": 1}
    before = result("backup_kwh", standby_loss=1, area=0)
    assert result("backup_kwh", **inside, area=0) == before
    assert result("solar_kwh", **inside) == approx(before - result("backup_kwh", **inside))
    tiny = HOME | inside | {"area": 0.1, "tank_volume": 500}
    assert result("solar_kwh", **tiny) < 0 and "negative" in f.SOLAR_CHECK(project(**tiny))


def test_a_heaters_heat_never_passes_for_the_suns():
    parts = {"backup_share": 0.5, "recirculation_loss": 5.0, "space_heat": np.ones(8760)}
    hour = steady_hour(parts, 0.0)
    assert hour[column.RECIRCULATION_SOLAR] == hour[column.SPACE_SOLAR] == 0


def test_a_circuit_is_served_as_a_mixed_tanks_steady_state_says():
    """Gain 5 (0.7 × 500 − 4 (T − 10)) meets 2 kW × (T − 35) / 10 K, with next to no draw."""
    keys = {"tank_layers": 1, "daily_volume": 1, "people": "default"}
    hour = steady_hour({"space_heat": np.full(8760, 2.0)}, **keys)
    tank = (5 * (350 + 40) + 200 * 35) / (5 * 4 + 200)
    assert hour[column.SPACE_SOLAR] == approx(0.2 * (tank - 35), rel=0.01)


def test_nothing_is_lost_or_heated_in_a_closed_month():
    assert f.SOLAR_RESULT(project(**HOTEL, standby_loss=100), "solar_fraction") == approx(
        0.71, abs=0.005
    )
    parts = {"standby_loss": 9, "recirculation_loss": 100, "space_heat": 9e3, "backup": "in_tank"}
    for keys in parts, parts | {"method": "fchart"}, parts | {"area": 0}:
        months = table(f.SOLAR_MONTHLY, **HOTEL | keys | {"heating_limit": 18})
        closed = np.array(SEASONAL) == 0
        assert not months["load_kwh"][closed].any() and not months["backup_kwh"][closed].any()
        assert months["recirculation_load_kwh"].sum() == approx(214 * 100)
        assert months["space_load_kwh"].sum() == approx(9e3)


def test_the_losses_go_on_over_a_weekend():
    week = {"days_per_week": 5}
    more = result("load_kwh", **week, recirculation_loss=2, standby_loss=1)
    assert more == approx(result("load_kwh", **week) + 3 * 365)


def test_the_sun_serves_a_circulation_loop_when_the_tank_is_hot_enough():
    by_heater, by_sun = (
        table(f.SOLAR_MONTHLY, **HOTEL, **{key: 100})
        for key in ("standby_loss", "recirculation_loss")
    )
    assert by_heater["backup_kwh"][6] == approx(3100) and by_sun["backup_kwh"][6] < 100
    assert by_sun["stagnation_hours"][6] < by_heater["stagnation_hours"][6]
    cool = table(f.SOLAR_MONTHLY, **HOTEL, recirculation_loss=100, tank_max_temp=55)
    assert not cool["recirculation_solar_kwh"].any()


def test_space_heat_follows_the_cold():
    hours = table(f.SOLAR_HOURLY, **HOME, space_heat=9000)
    heated, load = hours["space_load_kwh"] > 0, hours["space_load_kwh"]
    per_kelvin = load[heated] / (15 - hours["air_temp"][heated])
    assert per_kelvin == approx(per_kelvin[0]) and load.sum() == approx(9000)
    assert not heated[hours["month"] == 7].any()
    assert hours["water_load_kwh"].sum() == approx(result("load_kwh"))
    assert hours["water_solar_kwh"] + hours["space_solar_kwh"] == approx(hours["solar_kwh"])


def test_the_two_loads_are_reported_apart():
    found, months = lookup(f.SOLAR_SUMMARY(project(**FULL))), table(f.SOLAR_MONTHLY, **FULL)
    assert found["space_load_kwh"] == approx(8000)
    assert found["water_load_kwh"] == approx(result("load_kwh") + 2 * 365)
    assert found["water_solar_kwh"] + found["space_solar_kwh"] == approx(found["solar_kwh"])
    assert found["space_solar_kwh"] == approx(months["space_solar_kwh"].sum())


def test_cooler_heating_takes_more_from_the_sun():
    rows = project(**HOME, space_heat=9000)
    solar = f.SOLAR_RESULT(rows, "solar_kwh", "heating_temp", [[30, 45, 70, 100]])[0]
    assert (np.diff(solar) < 0).all() and solar[-1] == approx(result("solar_kwh"), rel=0.005)


def test_the_default_field_is_sized_for_the_taps_alone():
    assert result("area", area="default", space_heat=2e4, recirculation_loss=5) == result(
        "area", area="default"
    )


def test_tables_gain_columns_only_at_their_end_and_only_with_the_part():
    for function in f.SOLAR_MONTHLY, f.SOLAR_HOURLY:
        plain, full = (function(project(**keys))[0] for keys in (HOME, FULL))
        assert full[: len(plain)] == plain and len(full) == len(plain) + 6
        assert function(project(**HOME, azimuth2=90, horizon=5, backup="in_tank"))[0] == plain


def test_fchart_has_hours_for_the_rivals():
    keys = FULL | {"method": "fchart", "backup": "after"}
    heat = tank_year.hourly_heat(validation.build(keys).tank_system, 1.0)
    assert np.sum(heat[4:]) == approx(result("solar_kwh", **keys))
    assert np.sum(heat[:4]) == approx(result("load_kwh", **keys, standby_loss=1))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"share2": 0.4}, "give azimuth2"),
        ({"azimuth2": 90, "share2": 40}, "fraction"),
        ({"azimuth2": -90}, "compass"),
        ({"rows": 3}, "give row_pitch"),
        ({"rows": 3, "row_pitch": 1.2}, "not the gap"),
        ({"rows": 3, "row_pitch": 1.9, "tracking": "one_axis"}, "covers 2.00 m"),
        ({"rows": 3, "row_pitch": 1.9, "tilt2": 5}, "covers 1.99 m"),
        ({"rows": 3, "row_pitch": 300}, "metres"),
        ({"rows": 3, "row_pitch": 3, "collector_length": 2100}, "metres"),
        ({"horizon": [0, 10, None, 10]}, "blank"),
        ({"horizon": "0 10 90 25 180 5"}, "without their bearings"),
        ({"backup": "in_tank", "backup_share": 33}, "fraction"),
        ({"space_heat": 5000, "site": "Chennai"}, "colder than heating_limit"),
        ({"space_heat": 5000, "occupancy": [0] * 6 + [1] + [0] * 5}, "open month"),
    ],
)
def test_a_slip_is_refused_with_its_fix(keys, words):
    with pytest.raises(InputError, match=words):
        f.SOLAR_SUMMARY(project(**HOME | keys))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"azimuth2": 10}, "azimuth2 is 10"),
        ({"azimuth": 10, "tilt": 0, "tilt2": 40}, "azimuth is 10"),
        ({"horizon": [5, 10, 20, 10, 5]}, "north again"),
        ({"horizon": 60}, "Shade takes"),
        ({"rows": 9, "row_pitch": 3}, "more than the 2 collectors"),
        ({"recirculation_loss": 700}, "kWh a day"),
        ({"space_heat": 12}, "whole year"),
        ({"space_heat": 9000, "heating_temp": 95}, "°F"),
        ({"space_heat": 9000, "heating_limit": 4}, "falls in"),
        ({"method": "fchart", "recirculation_loss": 1}, "recirculation_loss"),
        ({"method": "fchart", "azimuth2": 120}, "two planes"),
        ({"method": "fchart", "space_heat": 1000}, "space_heat"),
    ],
)
def test_a_doubt_is_warned_of(keys, words):
    lines = f.SOLAR_CHECK(project(**HOME | keys)).splitlines()
    assert any(line.startswith("Warning") and words in line for line in lines)


@pytest.mark.parametrize(
    "keys",
    [
        {"method": "fchart", "backup": "in_tank"},
        {"method": "fchart", "space_heat": 9000, "heating_temp": 35},
        {"backup_share": 0.5},
        {"heating_temp": 35},
        {"row_pitch": 3},
        {"backup_share": 0, "backup": "in_tank"},
        {"azimuth2": 180, "share2": 0.3},
        {"share2": 0, "tilt2": 10},
        {"tilt": 0, "row_pitch": 3, "rows": 2},
    ],
    ids=str,
)
def test_a_key_with_no_effect_is_known_as_unused(keys):
    *_, name = keys
    assert validation.build(HOME | keys).origin(name) == "unused"
    assert result("solar_kwh", **keys) == result("solar_kwh", **keys | {name: "default"})


def test_a_sound_plant_with_every_part_is_ok_and_notes_what_it_assumes():
    verdict, *notes = f.SOLAR_CHECK(project(**FULL | {"site": str(GREENSBORO)})).splitlines()
    assert verdict == "OK"
    for words in (
        "second plane",
        "Shade takes",
        "20°, at a compass bearing of 90",
        "PVGIS",
        "litres hot",
        "both loads",
    ):
        assert sum(words in note for note in notes) == 1


def test_the_optimum_grows_with_space_heat_and_keeps_rows_apart():
    prices = {"area_cost": 300, "litre_cost": 1, "fuel_price": 0.25, "area": "default"}
    keys = FULL | prices | {"tilt2": "default", "row_pitch": 1.7}
    best, plain = (
        lookup(f.SOLAR_OPTIMUM(project(**keys | {"space_heat": heat}))) for heat in (15000, 0)
    )
    assert best["area"] > plain["area"] and best["tank_volume"] > plain["tank_volume"]
    assert 2 * np.cos(np.radians(best["tilt"])) <= 1.7
    design = {name: best[name] for name in ("collectors", "tank_volume", "tilt")}
    assert best["npv"] == approx(result("npv", **keys | design | {"space_heat": 15000}))


def test_risk_contracts_and_portfolios_take_the_parts():
    rows, solar = project(**FULL, draws=60), result("solar_kwh", **FULL)
    spread = lookup(f.SOLAR_RISK(rows, [["space_heat", 4000, 12000]], "solar_kwh"))
    assert spread["P90"] < solar < spread["P10"]
    assert lookup(f.SOLAR_CONTRACT(rows, "guarantee"))["expected_kwh"] == approx(solar)
    buildings = [
        ["horizon", "backup", "rows"],
        [None] * 2 + [2],
        ["0 9 30 9", "after", 1],
        [5, "after", 0],
    ]
    found = columns(f.SOLAR_PORTFOLIO(rows, buildings))
    other = result("solar_kwh", **FULL | {"horizon": [0, 9, 30, 9], "backup": "after", "rows": 1})
    assert found["solar_kwh"] == [approx(solar), approx(other), ""]
