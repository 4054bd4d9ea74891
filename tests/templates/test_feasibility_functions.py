"""The functions behind the study, as a user's own workbook would call them."""

import re
from collections import Counter
from datetime import datetime, timedelta

import pytest
from pytest import approx
from support.data import lookup, project

from solarxl import CellError
from solarxl import functions as f
from solarxl.analysis import optimum, risk
from solarxl.analysis.rivals import ranking

HOME = {"site": "Lisbon", "people": 8, "draws": 50}
RUPEES = {"currency": "INR", "fuel_price": 9, "investment": 150000, "area": 8}
TROMSO = {"site": "Tromso", "people": 200, "investment": 900000, "space_heat": 20000}


def table(**keys):
    return project(**HOME | keys)


def ask(keys, *names, **more):
    """Each answer, with its pieces joined."""
    rows = f.SOLAR_STUDY(table(**keys), [*names, "place"], **more)[:-1]
    return [first if not any(rest) else first + "".join(rest) for first, *rest in rows]


def in_force(*rows):
    return {row[0]: row[4] for row in f.SOLAR_FORM([list(row) for row in rows])}


def test_its_figures_are_those_of_the_other_functions_and_each_is_worked_out_once(monkeypatch):
    given = table(currency="EUR", heat_pump_cost=1500)
    rivals, best, drawn = (
        lookup(g(given)) for g in (f.SOLAR_COMPARE, f.SOLAR_OPTIMUM, f.SOLAR_RISK)
    )
    largest, calls = f.SOLAR_SENSITIVITY(given)[1], Counter()
    for module, name in ((ranking, "compare"), (optimum, "best"), (risk, "spread")):
        work = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a, w=work: calls.update([w]) or w(*a))
    found = lookup(f.SOLAR_STUDY(given))
    assert list(calls.values()) == [1, 1, 1]
    assert not any(isinstance(value, CellError) for value in found.values())
    assert (found["heat_pump_investment"], found["best_npv"]) == (rivals["heat_pump"], best["npv"])
    assert (found["npv_p90"], found["chance_of_loss"]) == (drawn["P90"], drawn["chance_of_loss"])
    assert [found["moved_npv_at_low_1"], found["moved_change_at_high_1"]] == largest[3::4]


def test_a_sum_that_can_be_done_by_hand_is_told_in_words():
    plain = {"investment": 3000, "fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0}
    verdict, returns = ask(
        plain | {"discount_rate": 0, "currency": "EUR"}, "verdict", "return_finding"
    )
    assert "pays: against keeping the present heater, it gains 3,000 EUR over 20 years" in verdict
    assert returns.startswith("Discounted at 0%, the investment is recovered in 10.0 years.")


@pytest.mark.parametrize(
    ("keys", "outcome", "said"),
    [
        ({}, "pays", "Solar water heating pays"),
        ({"heat_pump_cost": 1500}, "beaten", "But a heat pump pays better"),
        ({"heat_pump_cost": 9000}, "pays", "It beats every rival"),
        ({"fuel_price": 0.03, "heat_pump_cost": 9000}, "loses", "No rival with a price pays"),
        ({"area": 40, "area_cost": 500}, "loses", "Another size may pay"),
        ({"area": 0, "heat_pump_cost": 1500}, "none", "But a heat pump does pay"),
    ],
    ids=str,
)
def test_the_verdict_and_its_code_agree(keys, outcome, said):
    code, verdict = ask(keys | {"currency": "EUR"}, "outcome", "verdict")
    assert code == outcome and said in verdict


def test_a_quote_far_from_the_cost_model_recommends_no_other_size():
    names = "best_npv", "sizes_weighed", "verdict", "size_finding"
    best, weighed, verdict, size = ask({"currency": "EUR", "investment": 20000}, *names)
    assert best > 0 and not weighed and size.startswith("No other size")
    assert "does not pay" in verdict and "Another size" not in verdict


def test_rupees_with_no_currency_meet_no_size_priced_in_euros():
    keys = {key: value for key, value in RUPEES.items() if key != "currency"}
    assert ask(keys, "decision", "best_npv") == ["no price", ""]


def test_no_text_in_a_table_is_too_long_for_excel_and_none_is_lost():
    given = table(**TROMSO, heat_pump_cost=90000)
    rows = f.SOLAR_STUDY(given)
    others = f.SOLAR_ASSUMPTIONS(given), f.SOLAR_FORM(given), f.SOLAR_OPTIONS(given, "area", 9000)
    assert max(len(str(c)) for each in (rows, *others) for row in each for c in row) <= 255
    long = {name: "".join(pieces) for name, *pieces in rows[1:] if pieces[1]}
    assert "still heats the rooms" in long["heat_pump_notes"]
    assert long["notes"] == f.SOLAR_STUDY(given, "notes") and long["notes"].endswith(".")
    assert not re.search(r"\w_\w", long["notes"] + long["heat_pump_notes"])


@pytest.mark.parametrize(
    ("more", "lost", "code", "key"),
    [
        ({"objective": "cheap heat"}, "decision", "no_best_size", "objective"),
        ({"change": 20}, "moved_low_1", "no_sensitivity", "sensitivity_change"),
        ({"ranges": [["years", 30, 10]]}, "npv_p50", "no_draws", "risk_ranges"),
    ],
    ids=str,
)
def test_a_part_that_fails_is_a_notice_and_leaves_the_others(more, lost, code, key):
    names = lost, "best_option", "notice_level_1", "notice_code_1", "notice_key_1"
    failed, *others = ask({}, *names, **more)
    assert isinstance(failed, CellError) and others == ["Solar thermal", "error", code, key]


def test_the_terms_outlast_an_error_in_the_project():
    keys = {"tilt": 95, "currency": "USD", "fuel": "gas", "fuel_price": "2 $/therm"}
    verdict, *terms = ask(keys, "verdict", "place", "currency", "fuel_unit")
    assert "tilt" in verdict.reason and terms == ["Lisbon", "USD", "therm"]


def test_an_example_gives_way_and_a_value_of_ones_own_does_not():
    site, volume = ("site", "Lisbon", "Lisbon"), ("daily_volume", "80 gal", None)
    shown = in_force(site, ("people", 8, 8), volume, ("tilt", "6:12", None))
    assert shown == {"site": "Lisbon", "people": "not used", "daily_volume": 302.83} | {
        "tilt": 26.57
    }
    assert set(in_force(site, ("people", 9, 8), volume).values()) == {""}


def test_a_price_that_must_be_given_is_needed_and_a_taxed_study_is_a_firms():
    rows = [*table(currency="USD", tax_rate="30%"), ["fuel_price", None], ["tax_basis", None]]
    shown = in_force(*rows)
    assert (shown["fuel_price"], shown["tax_rate"]) == ("needed", "30%")
    assert shown["tax_basis"] == "business"


def test_the_assumptions_say_where_each_value_comes_from():
    rows = f.SOLAR_ASSUMPTIONS(table(investment=5000, area_cost=400, target_fraction=0.6, a2=0.01))
    found = {label: rest for _, label, *rest in rows}
    assert found["Price by collector area"] == [400, "EUR per m²", "Given"]
    assert found["Hot water a day"] == [320, "litres a day", "Assumed"]
    assert found["Fuel price"][-1] == "General, of 2020"
    assert not found.keys() & {"Solar share aimed at", "Glycol share"}


def test_an_option_keeps_the_quote_only_with_the_same_equipment():
    given = table(**RUPEES, area_cost=15000, litre_cost=40)
    keys = ["name", "grant", "collectors", "investment", "colour"]
    columns = [
        ["Granted", 50000, None, None, None],
        [None, None, 2, None, None],
        [None, None, 2, 99000, None],
        [None, None, None, None, "red"],
    ]
    found = {r[0]: r[1:] for r in f.SOLAR_OPTIONS(given, keys, list(zip(*columns, strict=True)))}
    assert found["name"][:2] == ["Granted", "Option 2"]
    assert found["investment"] == [150000, 5 * 15000 + 350 * 40, 99000, ""]
    assert found["priced_by"] == ["its quote", "the unit prices given", "its quote", ""]
    assert found["npv"][0] == approx(f.SOLAR_RESULT(table(**RUPEES), "npv") + 50000)
    assert found["check"][:3] == ["OK"] * 3 and "'colour' is unknown" in found["check"][3]


@pytest.mark.parametrize(
    ("own", "gone"),
    [
        ({"yearly_bill": 600}, {"people"}),
        ({"shower_power": 5.5, "shower_minutes": 40}, {"people"}),
        ({"draw_series": "90 90 90 90 90 200 200"}, {"people", "building"}),
        ({"daily_volume": 5000}, {"people", "building"}),
        ({"pool_area": 50}, {"people", "building"}),
        ({"pool_area": 50, "people": 5}, set()),
        ({"pool_area": 50, "people": "8 people"}, set()),
        ({"pool_area": 50, "yearly_fuel": 4000}, {"people"}),
    ],
    ids=lambda each: str(sorted(each) if isinstance(each, set) else each),
)
def test_the_examples_people_give_way(own, gone):
    example = {"site": "Lisbon", "building": "family", "people": 8}
    rows = f.SOLAR_FORM([[key, value, example.get(key)] for key, value in (example | own).items()])
    assert {row[0] for row in rows if row[5] == "default"} == gone


def test_pasted_draws_become_hours_from_monday_in_litres():
    """Two weeks of half hours from a Wednesday, in which the second draws three times as much."""
    start = datetime(2026, 3, 4)
    times = (start + timedelta(minutes=30 * n) for n in range(2 * 336))
    rows = [
        [f"{at:%Y-%m-%d %H:%M}", (at.weekday() == 0 and at.hour == 7) * (1 if at.day < 11 else 3)]
        for at in times
    ]
    notice, *hours = f.SOLAR_DRAWS([["Time", "Hot water (gal)"], *rows])
    assert notice == [""] * 4
    assert [row[0] for row in hours] == approx([4 * 3.785411784 * (n == 7) for n in range(168)])
    assert f.SOLAR_DRAWS([[100 + n % 7] for n in range(365)])[0][:2] == ["error", "bad_series"]


def test_named_days_are_put_in_order_and_their_total_is_no_day():
    used = dict(zip("Sun Mon Tue Wed Thu Fri Sat".split(), (0, 5, 4, 5, 4, 3, 2), strict=True))
    days = [["Day", "Hot water (m³)"], *map(list, used.items()), ["Total", 23]]
    assert [row[0] for row in f.SOLAR_DRAWS(days)[1:]] == approx([5e3, 4e3, 5e3, 4e3, 3e3, 2e3, 0])
    hours = [["Hour", *used], *([hour, *used.values()] for hour in range(24))]
    assert [row[0] for row in f.SOLAR_DRAWS(hours)[1::24]] == approx([5, 4, 5, 4, 3, 2, 0])


def test_no_finding_promises_all_of_the_heat():
    keys = {"site": "Riyadh", "area": 40, "set_temp": 45, "pv_kw": 0.5}
    assert f.SOLAR_RESULT(table(**keys), "solar_fraction") > 0.995
    told = str(f.SOLAR_STUDY(table(**keys)))
    assert "over 99% of the" in told and "100%" not in told


@pytest.mark.parametrize(
    "keys",
    [
        TROMSO,
        {"site": "Oslo", "pool_area": 60, "pool_heater": "no", "backup_hours": "4 to 6"},
        {"block_prices": "0.1 0.3", "block_limits": 300, "other_use": 250, "pv_owned": 5},
    ],
    ids=str,
)
def test_a_clients_notes_name_no_key_and_no_function(keys):
    names = "notes", "best_notes", "draws_notes", *(f"rival_note_text_{n}" for n in range(1, 5))
    told = " ".join(ask(keys, *names))
    assert len(told) > 300 and not re.findall(r"\w_\w|solarxl|has more|\.\.\.|: give", told)


def test_a_buildings_check_has_labels_and_it_takes_no_pool_that_is_not_its_own():
    rows = [["name", "tilt", "tank_volume"], ["A", 95, None], ["B", 0, 20], ["C", 30, None]]
    _, steep, odd, sound = f.SOLAR_BUILDINGS(table(pool_area=50, pool_temp=26), rows)
    assert steep[-1].startswith("Error: “Tilt” is 95") and odd[-1].startswith("Warning")
    assert not re.findall(r"\w_\w|has more", odd[-1])
    assert sound[-1] == "OK" and sound[7] == approx(f.SOLAR_RESULT(table(tilt=30), "npv"))


def test_the_saving_names_the_tariff_and_the_plant_its_cold_water():
    tariff = {"block_prices": "0.1 0.3", "block_limits": 300, "other_use": 300}
    assert "costs 0.3 EUR a kWh on average" in ask(tariff, "saving_finding")[0]
    timer = {"site": "Oslo", "area": 2, "backup": "in_tank", "backup_hours": "4 to 5"}
    lacking = f.SOLAR_RESULT(table(**timer), "unmet_kwh")
    assert f"the taps lack {lacking:,.0f} kWh a year" in ask(timer, "plant_finding")[0]
    assert ask({}, "plant_finding", "pool_finding", "contract_finding") == [""] * 3


def test_a_guarantee_is_that_of_the_function_and_one_too_long_is_an_error():
    keys = {"confidence": 0.8}
    promised = lookup(f.SOLAR_CONTRACT(table(**keys), "guarantee"))["guaranteed_kwh"]
    shown, finding = ask(keys, "has_contract", "contract_finding")
    assert shown and finding.startswith(
        f"{promised:,.0f} kWh a year can be guaranteed for 10 years"
    )
    assert ask({"contract_years": 30}, "notice_code_1", "outcome") == ["no_contract", "pays"]


def test_a_pool_with_no_price_is_an_error_of_the_study():
    found = f.SOLAR_STUDY(project(site="Lyon", pool_area=40), ["notice_level_1", "notice_text_1"])
    assert found[0][0] == "error" and "`area_cost`" in found[1][0]


def test_beside_hot_water_a_pool_with_no_heater_adds_days_and_no_saving():
    pool = {"pool_area": 40, "pool_heater": "no", "pool_absorber_area": 30, "area": 8}
    verdict, saving = ask(pool | {"investment": 9000}, "verdict", "saving_finding")
    days = f.SOLAR_RESULT(table(**pool), "pool_days_gained")
    assert f"also gains {days:.0f} days of swimming a year, but saves no fuel" in verdict
    assert f"saves {f.SOLAR_RESULT(table(area=8), 'fuel_saved'):,.0f} kWh" in saving


@pytest.mark.parametrize(
    ("key", "slip", "meant"), [("guaranteed_yield", 4.5, 4500), ("heat_price", 12, 0.12)]
)
def test_a_contracts_term_in_another_unit_is_doubted(key, slip, meant):
    assert ask({key: slip}, "notice_code_1", "notice_key_1") == ["contract_odd", key]
    assert ask({key: meant}, "notice_code_1") == [""]


def test_a_cover_that_the_pool_has_is_no_rival():
    pool = project(site="Malaga", pool_area=120, pool_cover=12, area_cost=130, draws=20)
    assert f.SOLAR_STUDY(pool, "rivals_finding").startswith("No rival has been priced")
