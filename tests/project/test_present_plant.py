"""The present cylinder, a heater on a timer, and disinfection."""

import numpy as np
import pytest
from pytest import approx
from support import validation
from support.data import columns, lookup, project

from solarxl import InputError
from solarxl import functions as f
from solarxl.engine import plant as column
from solarxl.engine.calendar import slot_sums
from solarxl.project.simulation import present_heater, tank_year

HOME = {"site": "Madrid", "daily_volume": 200, "area": 4, "tank_volume": 300, "mains_temp": 10}
A_DAY = 200 * 50 * 4.186 / 3600  # kWh
EVENING = [0] * 19 + [1] + [0] * 4
DARK = {"area": 1e-6, "tank_ua": 0}
TIMED = {"backup_hours": "22-7", "backup": "in_tank"}
RIVALS = {"heat_pump_cost": 3000, "pv_kw": 2, "pv_cost": 3000}
PLANTS = [
    {"replaced_loss": 1.5, "method": "fchart"},
    {"replaced_loss": 1.5, "standby_loss": 1, "backup": "in_tank"},
    TIMED | {"replaced_loss": 1.5, "disinfection_days": 1, "present_volume": 150},
    TIMED | {"recirculation_loss": 2, "space_heat": 4000, "azimuth2": 90, "standby_loss": 1},
    {"backup_hours": "3-5", "present_volume": 100, "disinfection_temp": 70, "standby_loss": 1},
    {"backup_hours": "3-5", "present_volume": 100, "area": 0, "replaced_loss": 1},
]


def result(output, **keys):
    return f.SOLAR_RESULT(project(**HOME | keys), output)


def hours(**keys):
    found = columns(f.SOLAR_HOURLY(project(**HOME | keys)))
    return {name: np.array(values).reshape(365, 24) for name, values in found.items()}


def codes(**keys):
    return [row[1] for row in f.SOLAR_NOTICES(project(**HOME | keys)) if row[0] == "warning"]


def in_force(name, **keys):
    return next(row[1] for row in f.SOLAR_INPUTS(project(**HOME | keys)) if row[0] == name)


@pytest.mark.parametrize("keys", PLANTS, ids=str)
def test_months_slots_and_hours_tell_one_story(keys):
    system, standby = validation.build(HOME | keys).tank_system, keys.get("standby_loss", 0)
    by_hour, year = tank_year.heater_hours(system), tank_year.simulate_all([system], timed=True)[0]
    for series, slots in zip(by_hour, year.heater, strict=True):
        assert slot_sums(series) == approx(slots, abs=1e-9) and series.min() > -1e-9
    lost = present_heater.standing_loss_by_hour(system, standby).sum()
    assert by_hour.before.sum() + lost == approx(result("load_kwh", **keys))
    assert by_hour.before.sum() + lost == approx(result("backup_kwh", **keys | {"area": 0}))
    assert by_hour.after.sum() + lost == approx(result("backup_kwh", **keys))
    assert year.monthly == approx(tank_year.simulate(system).monthly, abs=1e-6)
    if "method" not in keys:
        assert result("balance_error", **keys) < 1e-6


@pytest.mark.parametrize("keys", [{}, {"backup": "in_tank"}, {"method": "fchart"}], ids=str)
def test_a_replaced_cylinders_loss_is_needed_today_and_saved(keys):
    keys |= {"occupancy": [0] + [1] * 11}
    for output, more in ("load_kwh", 668), ("solar_kwh", 668), ("backup_kwh", 0):
        assert result(output, **keys, replaced_loss=2) == approx(result(output, **keys) + more)
    assert result("solar_kwh", area=0, replaced_loss=2) == 0


def test_a_replaced_cylinder_counts_alike_for_every_option():
    keys = HOME | RIVALS | {"fuel_price": 0.2}
    bare, old = (columns(f.SOLAR_COMPARE(project(**keys, replaced_loss=loss))) for loss in (0, 2))
    gains = np.subtract(old["first_year_saving"], bare["first_year_saving"])
    assert gains == approx([0] + [730 * 0.2] * 5)


def test_a_kept_cylinder_is_the_solar_tank():
    kept = {"cylinder": "kept", "tank_volume": "default", "replaced_loss": 1.08}
    same = {"tank_volume": 200, "tank_ua": 1, "backup": "in_tank"}  # 1 W/K over 45 K for 24 h
    found = result("solar_kwh", **kept, present_volume=200)
    assert found == approx(result("solar_kwh", **same) + 365 * 1.08)
    assert "kept_two_sizes" in codes(cylinder="kept", present_volume=200)
    assert "kept_without_loss" in codes(cylinder="kept")
    with pytest.raises(InputError, match="give present_volume"):
        result("solar_kwh", **kept)


def test_pv_heats_the_kept_cylinder_too():
    def saved_by_pv(**keys):
        keys = HOME | RIVALS | {"replaced_loss": 3.24, "backup": "in_tank"} | keys
        found = columns(f.SOLAR_COMPARE(project(**keys)))
        return found["first_year_saving"][found["option"].index("pv")]

    assert saved_by_pv(cylinder="kept") == approx(
        saved_by_pv(rival_tank_volume=300, rival_tank_ua=3)
    )


def test_a_kept_cylinder_is_neither_bought_nor_chosen():
    assert result("investment", cylinder="kept", area_cost=500, litre_cost=3) == 2000
    assert result("investment", cylinder="kept") < result("investment") - 500
    kept = project(**HOME | {"cylinder": "kept", "tank_volume": 170, "fuel_price": 0.4})
    assert lookup(f.SOLAR_OPTIMUM(kept))["tank_volume"] == 170


@pytest.mark.parametrize("keys", [{}, {"backup": "in_tank"}, {"area": 0}], ids=str)
def test_the_heater_keeps_to_its_hours(keys):
    keys |= {"backup_hours": "22-7, 13-14", "standby_loss": 1, "disinfection_days": 3}
    found = hours(**keys, present_volume=60)
    for name in "load_kwh", "backup_kwh":
        assert np.abs(found[name][:, [*range(7, 13), *range(14, 22)]]).max() < 1e-9
        assert found[name][:, [13, 22]].sum(axis=0).min() > 10


def test_what_a_small_cylinder_fails_to_heat():
    """All 200 litres are drawn in the evening, and 100 litres give 80."""
    keys = {"backup_hours": "0-6", "profile": EVENING, "present_volume": 100}
    assert result("unmet_before_kwh", **keys) == approx(365 * A_DAY * 0.6, rel=2e-3)
    assert result("load_kwh", **keys) == approx(365 * A_DAY * 0.4, rel=2e-3)
    assert result("unmet_kwh", **keys) == approx(0.6 * result("backup_kwh", profile=EVENING))
    assert result("solar_kwh", **keys) == approx(0.4 * result("solar_kwh", profile=EVENING))
    assert {"water_runs_cold", "cylinder_runs_cold"} <= set(codes(**keys))
    assert result("unmet_before_kwh", **keys | {"present_volume": 251}) == 0


def test_the_cylinder_that_is_assumed_allows_for_days_that_differ():
    keys = {"backup_hours": "22-7", "daily_spread": 0.45, "replaced_loss": 2}
    assert result("unmet_before_kwh", **keys) < 0.005 * result("load_kwh", **keys)


def test_a_cold_shower_is_no_saving():
    """With no sun and no loss, a tank that heats only 60 litres ahead saves nothing."""
    keys = DARK | TIMED | {"profile": EVENING, "backup_share": 0.2}
    assert result("unmet_kwh", **keys) == approx(365 * A_DAY * 0.7, rel=0.01)
    assert result("solar_kwh", **keys) == approx(0, abs=0.1)
    assert "water_runs_cold" in codes(**TIMED, backup_share=0.2)
    assert not codes(**TIMED, backup_share=0.8, replaced_loss=1.5)


def test_both_cylinders_run_cold_at_about_the_same_use():
    keys = DARK | TIMED | {"profile": EVENING, "backup_share": 0.98, "present_volume": 294}
    for output in "unmet_kwh", "unmet_before_kwh":
        assert result(output, **keys, demand_factor=0.76 * 294 / 200) < 1
        assert result(output, **keys, demand_factor=0.9 * 294 / 200) > 30


def test_heat_that_is_made_lacking_or_solar_adds_up():
    keys = TIMED | {"disinfection_days": 7}
    totals = tank_year.simulate(validation.build(HOME | keys).tank_system).totals
    losses = totals[column.PIPE_LOSS] + totals[column.TANK_LOSS] + totals[column.STORED]
    assert totals[column.UNMET] > 50
    assert result("backup_kwh", **keys) == approx(
        result("load_kwh") - totals[column.COLLECTED] + losses, rel=1e-6
    )


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        *(
            (text, "22 to 7")
            for text in ("22-7", "22:00 – 07:00", "10pm-7am", "22h-7h", "2200-0700")
        ),
        ("from 10 p.m. to 6.45 a.m.", "22 to 7"),
        ([22, 7], "22 to 7"),
        ([22 / 24, 7 / 24], "22 to 7"),
        ("5-7, 17-22", "5 to 7, 17 to 22"),
        ("5-7;17-22", "5 to 7, 17 to 22"),
        (["5-7", "17-22"], "5 to 7, 17 to 22"),
        ("12am-12pm", "0 to 12"),
        ("24/7", "0 to 24"),
        ("00:00-24:00", "0 to 24"),
    ],
)
def test_hours_as_people_type_them(typed, read):
    assert in_force("backup_hours", backup_hours=typed) == read


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        (46225, "makes of 22-7 and of 7-22"),
        (15, "no start and end"),
        (True, "not a number"),
        ("night", "as in '22 to 7'"),
        ("22-25", "as in '22 to 7'"),
        ("22-7 weekdays", "as in '22 to 7'"),
        ("7-7", "no whole hour"),
    ],
)
def test_hours_that_cannot_be_read(typed, words):
    with pytest.raises(InputError, match=words):
        result("solar_kwh", backup_hours=typed)


def test_a_heater_that_is_always_on_has_no_timer():
    always = TIMED | {"backup_hours": "0-12, 12-24"}
    assert result("solar_kwh", **always) == result("solar_kwh", backup="in_tank")


@pytest.mark.parametrize(
    ("keys", "days", "hour"),
    [
        ({"disinfection_temp": 65}, 7, 17),
        ({"disinfection_temp": 65, "disinfection_days": "daily"}, 1, 17),
        ({"disinfection_temp": 65, "disinfection_days": 3} | TIMED, 3, 22),
    ],
)
def test_disinfection_heats_the_whole_tank_at_a_cost(keys, days, hour):
    assert hours(**keys)["tank_bottom_temp"][::days, hour].min() == approx(65)
    without = {name: value for name, value in keys.items() if name in TIMED}
    lost = result("solar_kwh", **without) - result("solar_kwh", **keys)
    assert result("disinfection_kwh", **keys) == approx(lost) and lost > 50
    cost = result("disinfection_cost", **keys, fuel_price=0.2, parasitic_cost=0)
    assert cost == approx(0.2 * lost)


def test_the_heat_of_disinfection_is_used_and_only_its_loss_is_a_cost():
    assert result("disinfection_kwh", **DARK, disinfection_days=1) == approx(0, abs=0.1)


def test_fchart_reports_the_hours_unused():
    for keys in {"backup_hours": "22-7"}, {"disinfection_days": 1}:
        assert "unused" in codes(**keys, method="fchart")
        assert result("solar_kwh", **keys, method="fchart") == result("solar_kwh", method="fchart")


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"replaced_loss": 65}, "replaced_loss_high"),
        ({"replaced_loss": 1, "backup_hours": "22-7", "backup": "after"}, "timer_without_store"),
        ({"disinfection_temp": 45}, "disinfection_temp_low"),
    ],
)
def test_slips(keys, code):
    assert code in codes(**keys)
