"""Warnings that rest on the simulated year, held against the outputs that a user can see.

Each limit is found by moving one input until the output crosses it. The limits of frost and
stagnation are those of docs/simulation.md.
"""

import numpy as np
import pytest
from pytest import approx
from support.data import GREENSBORO, columns
from support.telling import (
    LITRE_KELVIN,
    MONTH_DAYS,
    either_side,
    figures,
    in_force,
    result,
    states,
    table,
    told,
)

from solarxl import functions as f
from solarxl import notices

HOME = {"site": "Madrid", "daily_volume": 200, "mains_temp": 10, "area": 4}
TAPS = 200 * 50 * LITRE_KELVIN * 365  # kWh a year
ALONE = {"site": "Madrid", "pool_area": 30, "area": 20, "investment": 4000, "pool_months": [5, 9]}
SUMMER_CLOSED = [1, 1, 1, 1, 1, 0, 0, 0, 1, 1, 1, 1]


def monthly(keys, name):
    return np.array(columns(f.SOLAR_MONTHLY(table(keys)))[name][:12])


def hourly(keys, name):
    heading, *rows = f.SOLAR_HOURLY(table(keys))
    place = heading.index(name)
    return np.array([row[place] for row in rows])


def crossing(keys, name, measure, limit, low, high):
    """Return the project just on the near side of a limit, and just beyond it."""
    sides = either_side(lambda value: measure(keys | {name: value}), limit, low, high, steps=10)
    return [keys | {name: value} for value in sides]


def stagnation(keys, closed=False):
    is_closed = np.array(keys.get("occupancy", [1] * 12)) == 0
    return monthly(keys, "stagnation_hours")[is_closed == closed].sum()


@pytest.mark.parametrize(("load_per_m2", "hours"), [(301, 1000), (299, 400)])
def test_stagnation_is_warned_of_sooner_in_a_lightly_loaded_field(load_per_m2, hours):
    keys = HOME | {"area": TAPS / load_per_m2, "tank_volume": 300, "tank_max_temp": 60}
    quiet, loud = crossing(keys, "sunshine_factor", stagnation, hours, 0.2, 2)
    assert not told(quiet, "stagnation")
    warning = told(loud, "stagnation")
    assert warning.key == "area" and states(warning.text, stagnation(loud), keys["area"])


@pytest.mark.parametrize("occupancy", [[1] * 12, SUMMER_CLOSED])
def test_a_field_with_under_200_kwh_of_load_for_each_m2_is_too_large(occupancy):
    """The load of a building with a closed season is that of a year of its open days."""
    keys = HOME | {"sunshine_factor": 0.2, "occupancy": occupancy, "area": None, "collectors": 8}
    assert not told(keys | {"collector_area": TAPS / 200.2 / 8}, "field_oversized")
    keys["collector_area"] = TAPS / 199.8 / 8
    warning = told(keys, "field_oversized")
    assert warning.key == "collectors" and states(warning.text, result(keys, "yield_kwh_m2"))


@pytest.mark.parametrize(
    ("keys", "is_least"),
    [
        ({"collectors": 1, "collector_area": 3}, True),
        ({"collectors": 1, "collector_area": 3.1}, False),
        ({"collectors": 2, "collector_area": 1}, False),
        ({"collectors": 2, "collector_area": 3, "azimuth2": 200}, True),
        ({"collectors": 3, "collector_area": 1, "azimuth2": 200}, False),
        ({"collectors": 2, "collector_area": 1, "azimuth2": 200, "share2": 1}, False),
    ],
)
def test_one_small_collector_on_each_plane_gets_only_a_note(keys, is_least):
    keys = HOME | {"area": None, "daily_volume": 10, "sunshine_factor": 0.2} | keys
    assert bool(told(keys, "least_field")) == is_least
    assert bool(told(keys, "field_oversized")) != is_least


@pytest.mark.parametrize(
    ("hours", "code"), [(100, "idle_when_closed"), (200, "stagnation_when_closed")]
)
def test_stagnation_in_a_closed_summer(hours, code):
    keys = HOME | {"occupancy": SUMMER_CLOSED}
    quiet, loud = crossing(keys, "sunshine_factor", lambda k: stagnation(k, True), hours, 0.2, 1)
    assert not told(quiet, code)
    assert states(told(loud, code).text, stagnation(loud, closed=True))
    assert bool(told(loud, "idle_when_closed")) == (hours == 100)


def test_a_closed_winter_is_warned_of_only_from_1000_hours_in_the_year():
    keys = HOME | {"occupancy": [0] * 5 + [1] * 3 + [0] * 4, "daily_volume": 600}
    quiet, loud = crossing(
        keys, "sunshine_factor", lambda k: result(k, "stagnation_hours"), 1000, 0.3, 2
    )
    assert not told(quiet, "stagnation_when_closed") and told(quiet, "idle_when_closed")
    assert told(loud, "stagnation_when_closed") and not told(loud, "stagnation")


def test_a_short_closure_counts_towards_the_years_stagnation():
    keys = HOME | {"occupancy": [1] * 6 + [0] + [1] * 5, "area": 10, "tank_max_temp": 60}
    quiet, loud = crossing(
        keys, "sunshine_factor", lambda k: result(k, "stagnation_hours"), 1000, 0.3, 2
    )
    assert not told(quiet, "stagnation")
    assert states(told(loud, "stagnation").text, result(loud, "stagnation_hours"))
    assert not told(loud, "stagnation_when_closed")


def test_a_pool_relieves_a_field_that_is_too_large_for_the_taps():
    keys = HOME | {"area": 30, "tank_volume": 400}
    assert told(keys, "stagnation")
    keys |= {"pool_area": 200, "pool_months": [1, 12]}
    assert not told(keys, "stagnation") and not told(keys, "field_oversized")
    assert told(keys | {"pool_spare_heat": "no"}, "stagnation")


def test_a_heater_in_the_tank_is_warned_of_once_the_saving_is_negative():
    keys = HOME | {"backup": "in_tank", "area": 1, "tank_volume": 300}
    quiet, loud = crossing(keys, "tank_ua", lambda k: -result(k, "solar_kwh"), 0, 1, 30)
    assert not told(quiet, "tank_heater_loses")
    assert "backup_share" in told(loud, "tank_heater_loses").text


def test_shade_is_noted_and_is_warned_of_above_40_percent():
    whole = result(HOME, "plane_kwh_m2")

    def lost(keys):
        return 1 - result(keys, "plane_kwh_m2") / whole

    quiet, loud = (
        HOME | {"horizon": h}
        for h in either_side(lambda h: lost(HOME | {"horizon": h}), 0.4, 20, 60, 4)
    )
    assert not told(quiet, "shade_high") and states(told(quiet, "shade").text, 100 * lost(quiet))
    warning = told(loud, "shade_high")
    assert warning.key == "horizon" and states(warning.text, 100 * lost(loud))


def test_heating_in_under_300_hours_is_warned_of():
    taps = hourly(HOME, "load_kwh")

    def hours(limit):
        return (hourly(keys | {"heating_limit": limit}, "load_kwh") > taps + 1e-9).sum()

    keys = HOME | {"space_heat": 3000}
    short, long = either_side(hours, 299, 5, 9, steps=5)
    assert states(told(keys | {"heating_limit": short}, "heating_season_short").text, hours(short))
    assert not told(keys | {"heating_limit": long}, "heating_season_short")


@pytest.mark.parametrize(
    ("code", "output", "share"),
    [("water_runs_cold", "unmet_kwh", 0.005), ("cylinder_runs_cold", "unmet_before_kwh", 0.02)],
)
def test_a_timer_that_leaves_the_taps_cold(code, output, share):
    keys = HOME | {"backup_hours": "0 to 6", "daily_volume": 100, "demand_factor": 2, "area": 1}
    quiet, loud = crossing(
        keys, "present_volume", lambda k: result(k, output), share * TAPS, 400, 50
    )
    assert not told(quiet, code)
    assert states(told(loud, code).text, result(loud, output))


def test_the_heat_that_the_taps_lack_is_told_with_its_share():
    keys = HOME | {"backup_hours": "0 to 6", "present_volume": 80}
    unmet = result(keys, "unmet_kwh")
    assert states(told(keys, "water_runs_cold").text, unmet, 100 * unmet / TAPS)
    assert states(told(keys, "heater_timer").text, unmet)
    ample = told(keys | {"present_volume": 900}, "heater_timer")
    assert [number for number, _ in figures(ample.text)] == [0, 6, 900]


def winter(coldest, span=12):
    """Return a climate whose months run from ``coldest`` in January to ``span`` K more in July."""
    temperatures = [coldest + span * min(month, 12 - month) / 6 for month in range(12)]
    return {"site": None, "latitude": 35, "monthly_ghi": [2] * 12, "monthly_temp": temperatures}


@pytest.fixture(scope="module")
def with_nights_of():
    """Return a project whose design temperature is the one asked for.

    That lies below the coldest hour by a third of the span of the months, which is 4 K here.
    """
    depth = -hourly(HOME | winter(0), "air_temp").min() + 4
    return lambda low: HOME | winter(low + depth)


# Propylene glycol first freezes at these temperatures (Melinder 2010, in SecondaryCoolantProps).
def freezes_at(share):
    from scp.propylene_glycol import PropyleneGlycol

    return PropyleneGlycol(share).freeze_point(share)


@pytest.mark.parametrize(
    ("glycol", "slush", "safer"),
    [
        (0, 0, 30),
        (0.25, 0, 30),
        (0.3, 0, 35),
        (0.34, 0, 35),
        (0.35, 8, 45),
        (0.4, 8, 50),
        (0.5, 8, 60),
    ],
)
def test_the_loop_freezes_below_its_mixs_freezing_point_and_any_slush(
    with_nights_of, glycol, slush, safer
):
    freezing = freezes_at(glycol) if glycol else 0
    low = freezing - slush
    assert not told(with_nights_of(low + 0.1) | {"glycol": glycol}, "frost")
    warning = told(with_nights_of(low - 0.1) | {"glycol": glycol}, "frost")
    assert states(warning.text, 100 * glycol, freezing, low - 0.1, safer), warning.text


@pytest.mark.parametrize(("glycol", "safer"), [(0.35, 40), (0.5, 55), (0.6, 60)])
def test_slush_is_noted_from_3_kelvins_below_the_freezing_point(with_nights_of, glycol, safer):
    low = freezes_at(glycol) - 3
    assert not told(with_nights_of(low + 0.1) | {"glycol": glycol}, "glycol_slush")
    note = told(with_nights_of(low - 0.1) | {"glycol": glycol}, "glycol_slush")
    assert states(note.text, freezes_at(glycol), low - 0.1, safer)
    assert len(figures(note.text)) == (3 if safer == 100 * glycol else 4)
    assert not told(with_nights_of(low - 6) | {"glycol": glycol}, "glycol_slush")


def test_a_thermosiphons_pipes_freeze_at_minus_10(with_nights_of):
    outdoors = {"circulation": "thermosiphon"}
    assert not told(with_nights_of(-9.9) | outdoors, "frost_outdoors")
    assert states(told(with_nights_of(-10.1) | outdoors, "frost_outdoors").text, -10)
    assert not told(with_nights_of(-10.1), "frost_outdoors")


@pytest.mark.parametrize(("span", "below"), [(24, 8), (36, 10)])
def test_a_cold_night_is_at_most_10_kelvins_below_the_coldest_hour(span, below):
    keys = HOME | winter(-5, span) | {"glycol": 0}
    assert states(told(keys, "frost").text, hourly(keys, "air_temp").min() - below)


def test_a_recorded_year_needs_half_the_margin_of_a_made_one():
    keys = HOME | {"site": str(GREENSBORO), "glycol": 0}
    air = hourly(keys, "air_temp")
    means = [month.mean() for month in np.split(air, 24 * np.cumsum(MONTH_DAYS)[:-1])]
    assert states(told(keys, "frost").text, air.min() - np.ptp(means) / 6)


@pytest.mark.parametrize(
    ("keys", "low", "warning"),
    [({"glycol": 0}, -2, "frost"), ({"circulation": "thermosiphon"}, -12, "frost_outdoors")],
)
def test_frost_in_a_closed_season_is_only_noted(with_nights_of, keys, low, warning):
    keys = with_nights_of(low) | keys
    assert not told(keys, "frost_when_closed")
    keys["occupancy"] = [0] * 4 + [1] * 5 + [0] * 3
    assert not told(keys, warning) and states(told(keys, "frost_when_closed").text, low)


def test_a_tank_in_a_freezing_room():
    keys = HOME | {"room_temp": -20, "tank_ua": 20, "area": 1, "tank_volume": 300}
    warning = told(keys, "frost_in_tank")
    assert warning.key == "room_temp"
    assert states(warning.text, hourly(keys, "tank_bottom_temp").min())
    assert not told(keys | {"tank_ua": 0.5}, "frost_in_tank")
    assert not told(keys | {"method": "fchart"}, "frost_in_tank")


def test_a_thermosiphons_tank_freezes_outdoors():
    keys = HOME | winter(-25) | {"circulation": "thermosiphon", "tank_ua": 20}
    assert told(keys, "frost_in_tank").key == "circulation"


def test_absorbers_must_drain_where_the_air_falls_below_3_degrees(with_nights_of):
    pool = {"daily_volume": None, "pool_area": 30, "investment": 4000}
    assert not told(with_nights_of(3.1 - 4) | pool, "absorbers_drain")
    assert told(with_nights_of(2.9 - 4) | pool, "absorbers_drain")


def test_a_pool_that_needs_under_20_kwh_for_each_m2_gains_nothing():
    keys = ALONE | {"pool_months": [7, 8], "pool_depth": 0.5}
    quiet, loud = crossing(
        keys, "pool_temp", lambda k: -result(k, "pool_load_kwh"), -20 * 30, 35, 16
    )
    assert not told(quiet, "pool_gains_nothing")
    assert states(told(loud, "pool_gains_nothing").text, result(loud, "pool_load_kwh"))


def test_an_unheated_pool_gains_nothing_if_no_day_is_added():
    keys = ALONE | {"pool_heater": "no"}
    assert result(keys, "pool_days_gained") > 0 and not told(keys, "pool_gains_nothing")
    keys |= {"pool_temp": 40, "area": 2}
    assert result(keys, "pool_days_gained") == 0 and told(keys, "pool_gains_nothing")


def test_a_pool_freezes_over_only_in_a_cold_winter():
    assert not told(ALONE, "pool_freezes")
    assert told(ALONE | winter(-15, 36), "pool_freezes")


@pytest.mark.parametrize("heater", ["yes", "no"])
def test_the_note_on_a_pools_weather_gives_what_the_keys_would(heater):
    """It tries half as much wind again at the water, and a dew point 2 K lower."""
    keys = ALONE | {"pool_heater": heater, "wind_speed": 2.5}
    output = "pool_load_kwh" if heater == "yes" else "pool_days"
    base = result(keys, output)
    others = [
        result(keys | each, output) for each in ({"wind_factor": 1.5}, {"dew_point_offset": -2})
    ]
    moves = [100 * (each / base - 1) if heater == "yes" else each - base for each in others]
    assert states(told(keys, "pool_weather").text, 2.5, *moves)


def test_a_file_gives_a_pool_its_wind_and_humidity():
    """The mean wind is pvlib's reading of the same file."""
    from pvlib.iotools import read_tmy3

    keys = ALONE | {"site": str(GREENSBORO)}
    wind = read_tmy3(GREENSBORO)[0].wind_speed.mean()
    assert in_force(keys, "wind_speed") == approx(wind)
    from_file, stated = (
        told(keys | more, "pool_weather").text for more in ({}, {"wind_speed": wind})
    )
    assert len(figures(from_file)) == 2 and states(from_file, wind) and from_file != stated
    assert told(keys | {"horizon": 5}, "horizon_in_file") and not told(
        ALONE | {"horizon": 5}, "horizon_in_file"
    )


@pytest.mark.parametrize(("shelter", "share"), [("sheltered", 0.1), ("normal", 0.2), ("open", 0.4)])
def test_a_shelter_lets_its_share_of_the_wind_reach_the_water(shelter, share):
    """Each is set beside a garden's fifth of another wind, which gives the same wind at the water."""
    sheltered = result(
        ALONE | {"pool_shelter": shelter, "wind_factor": 2, "wind_speed": 2}, "pool_load_kwh"
    )
    assert sheltered == approx(result(ALONE | {"wind_speed": 4 * share / 0.2}, "pool_load_kwh"))


@pytest.mark.parametrize(
    ("use", "factor"), [("home", 0.5), ("flats", 0.65), ("hotel", 0.8), ("public", 1)]
)
def test_each_use_of_a_pool_has_ashraes_activity_factor(use, factor):
    def evaporation(use):
        keys = ALONE | {"pool_place": "indoors", "pool_months": [1, 12], "area": 0, "pool_use": use}
        return columns(f.SOLAR_POOL(table(keys)))["evaporation_kwh"][0]

    assert evaporation(use) == approx(factor / 2 * evaporation(2), rel=0.01)


def test_a_grid_warns_of_a_design_only_if_all_its_cells_share_the_fault():
    def heard(areas):
        with notices.gathered() as warnings:
            result(HOME | {"roof_area": 5}, "solar_kwh", "area", areas)
        return [text for text in warnings if "roof_area" in text]

    assert len(heard([6, 7, 8])) == 1
    assert not heard([6, 4, 8]) and not heard([6, 7, 4])
