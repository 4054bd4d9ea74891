"""The figures agree with each other and with the words, or the reason stands beside them."""

import os
import random

import pytest
from pytest import approx
from support.data import lookup, project
from support.rivals import options

from solarxl import functions as f
from solarxl import notices
from solarxl.analysis import risk
from solarxl.project.keys import KEYS, wear
from solarxl.project.project import Project

SEEDS = range(int(os.environ.get("SOLARXL_SEEDS", 30)))
LYON = {"site": "Lyon", "people": 4, "area": 5, "tank_volume": 300, "currency": "EUR"}
LYON |= {"investment": 6000, "fuel_price": 0.25}
STATED = LYON | {"fuel_saving": 600}


def random_project(seed):
    rng = random.Random(seed)
    between, years = rng.uniform, rng.choice([1, 5, 10, 16, 16, 20, 20, 25, 31])
    keys = LYON | {"site": rng.choice(["Lyon", "Madrid"]), "years": years, "draws": 20}
    keys |= {"investment": between(800, 7000), "discount_rate": between(0, 0.1)}
    keys |= {
        "fuel": rng.choice(["electricity", "gas", "heat_pump"]),
        "fuel_price": between(0.08, 0.5),
    }
    extras = [
        {"loan_share": rng.choice([0.5, 0.85, 1]), "loan_rate": between(0, 0.12)}
        | {"loan_years": rng.randint(1, 30)},
        {"tax_rate": between(0.1, 0.4), "tax_basis": rng.choice(["relief", "business"])},
        {"grant_share": rng.choice([0.3, 0.6, 1])},
        {"max_life": years + rng.randint(1, 30)},
        {
            "replacement_cost": between(100, 3000),
            "replacement_every": max(years - rng.randint(1, 9), 1),
        },
        wear.USUAL,
        {"maintenance": between(0, 700), "maintenance_escalation": between(0, 0.1)},
        {"fuel_escalation": between(-0.03, 0.06)},
        {"fuel_saving": between(-100, 900)},
        {"heat_pump_cost": between(1000, 4000)},
        {"pv_kw": 2, "pv_cost": between(1000, 4000), "export_price": between(0, 0.1)},
    ]
    for extra in extras:
        keys |= extra if rng.random() < 0.4 else {}
    return keys


def study(keys, *names, **more):
    rows = f.SOLAR_STUDY(project(**keys), [*names, "place"], **more)[:-1]
    return [first + "".join(rest) if any(rest) else first for first, *rest in rows]


def npv(keys, *pairs):
    return f.SOLAR_RESULT(project(**keys), "npv", *pairs)


def codes(keys):
    return {row[1] for row in f.SOLAR_NOTICES(project(**keys))}


@pytest.mark.parametrize("seed", SEEDS)
def test_npv_payback_irr_verdict_and_chance_tell_one_story(seed):
    keys = random_project(seed)
    found, said = lookup(f.SOLAR_SUMMARY(project(**keys))), codes(keys)
    outcome, verdict, loss, returns = study(
        keys, "outcome", "verdict", "chance_of_loss", "return_finding"
    )
    gains, repaid = found["npv"] > 0, found["payback"] != "never"
    assert repaid == gains or (gains and "gains_by_salvage" in said and "all salvage" in verdict)
    assert ("is recovered" in returns) == repaid
    if found["irr"] != "none" and (found["irr"] > keys["discount_rate"]) != gains:
        assert "irr_no_guide" in said and "no guide" in returns
    assert ("it gains" if gains else "it loses") in verdict
    assert (outcome == "even") == ("about breaks even" in verdict)
    if 0.4 <= loss <= 0.6:
        assert outcome == "even"
    if outcome != "even":
        assert (outcome != "loses") == gains
    if (loss < 0.5) != gains:
        assert "chance of a loss" in verdict


@pytest.mark.parametrize("seed", SEEDS)
def test_rank_npv_and_payback_of_the_rivals_tell_one_story(seed):
    priced = [row for row in options(**random_project(seed)).values() if row["npv"] != "no price"]
    for row in priced:
        assert row["rank"] == 1 + sum(other["npv"] > row["npv"] for other in priced)
        assert row["note"].startswith("Best") == (row["rank"] == 1)
        if row["option"] != "keep" and (row["npv"] > 0) == (row["payback"] == "never"):
            assert row["npv"] > 0 and "only by its salvage" in row["note"]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_dearer_fuel_never_lowers_the_gain(seed):
    """Unless the plant uses more energy than it saves."""
    keys = random_project(seed)
    if keys.get("fuel_saving", 100) < 100:
        keys["fuel_saving"] = 100
    moved = {row[0]: row for row in f.SOLAR_SENSITIVITY(project(**keys))}
    assert moved["fuel_price"][3] < npv(keys) < moved["fuel_price"][4]
    assert npv(keys, "fuel_price", 1.2 * keys["fuel_price"]) == approx(moved["fuel_price"][4])
    assert npv(keys, "price_factor", 1.2) > npv(keys)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_input_that_is_said_to_vary_moves_the_result(seed):
    keys = random_project(seed)
    table, drawn = project(**keys), risk.usual_for(Project.from_settings(keys))
    spans = [[name, span.low, span.high] for name, span in drawn.items()]
    idle = {row[0] for row in f.SOLAR_SENSITIVITY(table, "npv", spans)[1:] if row[5] < 1e-6}
    assert idle <= ({"cost_factor"} if keys.get("grant_share") == 1 else set())
    ends = study(keys, *(f"moved_npv_at_{end}_{n}" for n in range(1, 8) for end in ("low", "high")))
    shown = [(low, high) for low, high in zip(ends[::2], ends[1::2], strict=True) if low != ""]
    assert len(shown) >= 5 and all(low != approx(high) for low, high in shown)


POOL = {"people": None, "tank_volume": None, "pool_area": 40, "area": 30}
STARTS = [
    {"building": "family"},
    {"people": None, "yearly_bill": 800},
    {"people": None, "yearly_fuel": 3000, "replaced_loss": 1.5, "disinfection_days": 7},
    {"people": None, "draw_series": "90 90 90 90 90 200 200"},
    {"people": None, "shower_power": 5.5, "shower_minutes": 40, "set_temp": 40},
    {"backup_hours": "22 to 7", "replaced_loss": 1.8, "backup_share": 0.6},
    {"fuel_price": None, "block_prices": "0.1 0.3", "block_limits": 300, "other_use": 250},
    {"fuel_price": None, "hourly_price": "0.1 " * 7 + "0.3 " * 17},
    {"grant_share": 0.3, "grant_years": 10, "heat_price": 0.2, "heat_price_escalation": 0.02},
    {"pool_area": 40, "pool_absorber_area": 20, "pool_fuel": "gas"},
    POOL,
    POOL | {"pool_place": "indoors"},
    POOL | {"pool_heater": "no", "fuel_price": None},
]


@pytest.mark.parametrize("start", STARTS, ids=str)
def test_what_a_report_says_it_varied_moves_its_result_whatever_it_starts_from(start):
    """With the ranges of a new workbook, which know nothing of the project."""
    keys = {key: value for key, value in (LYON | start).items() if value is not None}
    spans = [[name, 0.75, 1.25] for name in risk.USUAL_SPREADS] + [["mains_offset", -5, 5]]
    ends = (f"moved_change_at_{end}_{n}" for n in range(1, 8) for end in ("low", "high"))
    output, drawn, *moves = study(
        keys | {"draws": 10}, "measure", "draws_notes", *ends, ranges=spans
    )
    moves = [pair for pair in zip(moves[::2], moves[1::2], strict=True) if pair != ("", "")]
    assert len(moves) >= 3 and all(abs(high - low) > 1e-6 for low, high in moves)
    # The days gained peak between the ends, and at ±4 K they happen to be equal in Lyon.
    spans += [["wind_factor", 0.5, 1.5], ["dew_point_offset", -5, 5]]
    moved = {row[0]: row[5] for row in f.SOLAR_SENSITIVITY(project(**keys), output, spans)[1:]}
    assert {name for name in moved if KEYS[name].label in drawn} == {
        name for name, swing in moved.items() if swing > 1e-6
    }


def test_a_stated_saving_moves_as_the_simulated_one_does():
    """So stating the simulated saving itself changes nothing."""
    keys = LYON | {"mains_temp": 12, "draws": 200}
    saving = f.SOLAR_RESULT(project(**keys), "fuel_saved") * 0.25
    for function in f.SOLAR_RISK, f.SOLAR_SENSITIVITY, f.SOLAR_SAVING_RANGE:
        simulated, stated = (function(project(**k)) for k in (keys, keys | {"fuel_saving": saving}))
        assert stated == [approx(row) for row in simulated]


def test_a_stated_saving_is_itself_in_a_plain_result():
    plain = STATED | {"parasitic_cost": 0, "maintenance": 0, "discount_rate": 0}
    assert npv(plain | {"sunshine_factor": 0.9}) == npv(plain, "tilt", 80) == 20 * 600 - 6000
    assert npv(plain, "fuel_price", 0.5) == approx(20 * 1200 - 6000)
    assert f.SOLAR_BREAKEVEN(project(**plain), "fuel_price") == approx(0.125)
    del plain["fuel_price"]  # so this price is the first that is heard of
    assert npv(plain, "fuel_price", 0.5) == 20 * 600 - 6000


def test_a_stated_saving_needs_no_price_to_be_varied():
    keys = {"site": "Lyon", "people": 4, "currency": "INR", "investment": 6e4, "fuel_saving": 6000}
    keys |= {"parasitic_cost": 0, "discount_rate": 0}
    assert lookup(f.SOLAR_SENSITIVITY(project(**keys)))["price_factor"] == 0.8
    assert f.SOLAR_SENSITIVITY(project(**keys), "npv", [["prices", 0.8, 1.2]])[1][5] == approx(
        48000
    )


def test_a_heat_pump_bought_again_just_before_the_end_pays_back():
    before, after = (options(**LYON, heat_pump_cost=3000, years=n)["heat_pump"] for n in (15, 16))
    assert after["rank"] == 1 and 15 < after["payback"] < 16
    assert f"First repaid in {before['payback']:.1f} years" in after["note"]


def test_a_gain_that_is_all_salvage_is_called_so():
    keys = LYON | {"years": 10, "draws": 50}
    [verdict] = study(keys | {"max_life": 25}, "verdict")
    assert "all salvage" in verdict and f"without it, it loses {-npv(keys):,.0f} EUR" in verdict


def test_odds_near_a_half_break_even_and_others_against_the_npv_are_told():
    keys = LYON | {"draws": 100}
    even = f.SOLAR_BREAKEVEN(project(**keys), "investment")
    assert "about breaks even" in study(keys | {"investment": even - 10}, "verdict")[0]
    [verdict] = study(keys, "verdict", ranges=[["investment", even - 100, even + 900]])
    assert "pays" in verdict and "though, the chance of a loss is 90%" in verdict


@pytest.mark.parametrize(
    ("more", "costs", "lives"),
    [
        ({}, "120 300 1200", "5 10 15"),
        ({"circulation": "thermosiphon"}, "120 1200", "5 15"),
        ({"circulation": "thermosiphon", "glycol": 0}, "1200", "15"),
        ({"years": 10, "grant": 2000}, "120", "5"),
    ],
)
def test_wear_is_a_share_of_the_price_for_the_parts_that_there_are(more, costs, lives):
    own = {"replacement_cost": costs, "replacement_every": lives, "degradation": 0.005}
    assert npv(LYON | more | wear.USUAL) == approx(npv(LYON | more | own))
    assert "unused" not in codes(LYON | more | wear.USUAL)


def test_a_report_calls_the_usual_wear_assumed():
    table = project(**LYON | wear.USUAL | {"tank_cost_share": 0.3})
    source = {row[1]: row[4] for row in f.SOLAR_ASSUMPTIONS(table)}
    assert [source[f"New {part}, share of the price"] for part in wear.PARTS] == [
        "Assumed",
        "Assumed",
        "Given",
    ]


def test_an_inverter_is_a_share_of_the_pv():
    keys = LYON | {"pv_kw": 2, "pv_cost": 3000}
    by_share, by_amount = (
        options(**keys, inverter_cost_share=0.1),
        options(**keys, inverter_cost=300),
    )
    assert by_share["pv"]["npv"] == approx(by_amount["pv"]["npv"]) != options(**keys)["pv"]["npv"]


@pytest.mark.parametrize(
    ("more", "lacking"),
    [
        ({}, {"solar_thermal", "pv"}),
        ({"years": 15}, set()),
        ({"replacement_cost": 0}, {"pv"}),
        ({"heat_pump_life": 20, "inverter_cost": 300}, {"solar_thermal"}),
        (wear.USUAL, set()),
    ],
)
def test_wear_on_one_side_only_is_warned_of(more, lacking):
    table = project(**LYON, heat_pump_cost=3000, pv_kw=2, pv_cost=3000, **more)
    rows = [row for row in f.SOLAR_COMPARE_NOTES(table) if row[2] == "wear_one_sided"]
    assert {row[0] for row in rows} == lacking and all(row[1] == notices.WARNING for row in rows)


def test_mains_from_the_climate_are_shown_and_drawn():
    keys = {"site": "Madrid", "people": 4, "draws": 20}
    listed = {row[1]: row[2] for row in f.SOLAR_ASSUMPTIONS(project(**keys))}
    assert listed["Cold water temperature"] == 18.9
    assert "mains_offset -7 to 7" in f.SOLAR_RISK(project(**keys))[6][2]
    assert "mains" not in f.SOLAR_RISK(project(**keys, mains_temp=13))[6][2]
    assert npv(keys | {"mains_temp": 19, "mains_offset": -6}) == npv(keys | {"mains_temp": 13})
    assert f.SOLAR_RISK(project(**keys | {"site": "Riyadh", "set_temp": 42}))[6][1] == 20
