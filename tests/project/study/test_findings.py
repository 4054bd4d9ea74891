"""The figures in a study's findings, against sums by hand and the functions that they retell."""

import numpy as np
import pytest
from pytest import approx
from support.data import columns, lookup, project
from support.sentences import figures, states

from solarxl import functions as f

# A roof for one collector and a tank of the usual size keep the search for the best size short.
HOME = {"site": "Lisbon", "people": 4, "collectors": 1, "tilt": 35, "tilt_min": 35, "tilt_max": 35}
HOME |= {"roof_area": 2.5, "area_cost": 400, "fuel_price": 0.2, "currency": "EUR", "draws": 20}
# Its NPV is 20 × 300 − 3000.
PLAIN = {"investment": 3000, "fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0}
PLAIN |= {"discount_rate": 0}
POOL = {"site": "Madrid", "people": None, "pool_area": 32, "pool_months": [5, 9], "collectors": 4}
POOL |= {"roof_area": 16, "area_cost": 120, "pool_temp": 25.5}
UNHEATED = POOL | {"pool_heater": "no"}
BOTH = {"site": "Madrid", "pool_area": 32, "pool_months": [5, 9], "pool_absorber_area": 12}
BOTH |= {"pool_absorber_cost": 100, "roof_area": 15}


def ask(keys, names, **more):
    """Return each answer, with its pieces joined."""
    rows = f.SOLAR_STUDY(project(**HOME | keys), [*names.split(), "place"], **more)[:-1]
    return [first if not any(rest) else first + "".join(rest) for first, *rest in rows]


def said(keys, name, **more):
    return ask(keys, name, **more)[0]


def results(keys, names):
    return [f.SOLAR_RESULT(project(**HOME | keys), name) for name in names.split()]


def whole(*numbers):
    return [f"{number:,.0f}" for number in numbers]


def numbered(keys, name, count, **more):
    return ask(keys, " ".join(f"{name}_{n}" for n in range(1, count + 1)), **more)


def losing(share):
    """Return a range of prices of which this share lies above the 6,000 that the plant saves."""
    return [["investment", 6000 - 4000 * (1 - share), 6000 + 4000 * share]]


@pytest.mark.parametrize(
    ("price", "chance", "outcome", "printed", "is_close"),
    [
        (3000, 0.22, "pays", ["3,000", "20"], False),
        (3000, 0.28, "pays", ["3,000", "20"], True),
        (3000, 0.34, "pays", ["3,000", "20"], True),
        (3000, 0.36, "even", ["3,000", "20", "36%"], False),
        (7000, 0.64, "even", ["1,000", "20", "64%"], False),
        (6000, 0.66, "loses", ["0", "20"], True),
        (5999.4, 0.8, "pays", ["1", "20", "80%"], False),
        (7000, 0.1, "loses", ["1,000", "20", "10%"], False),
    ],
)
def test_the_verdict_weighs_the_chance_of_a_loss(price, chance, outcome, printed, is_close):
    """docs/feasibility.md: it about breaks even when that chance is 35 to 65 %."""
    keys = PLAIN | {"investment": price, "draws": 50}
    word, verdict = ask(keys, "outcome verdict", ranges=losing(chance))
    assert (word, figures(verdict), "close call" in verdict) == (outcome, printed, is_close)
    assert ("loses" in verdict) == (price > 6000) and "rival" not in verdict


def test_a_gain_that_is_all_salvage_is_told_with_the_loss_without_it():
    """Half of the price is left on the books."""
    verdict, returns = ask(PLAIN | {"investment": 7000, "max_life": 40}, "verdict return_finding")
    assert states(verdict, "2,500", "20", "1,000") and "loses 1,000" in verdict
    assert "with the salvage" in returns and states(returns, "0%", "20")


def test_a_study_with_a_warning_is_provisional_and_lists_it_after_its_findings():
    keys = {"heat_pump_cop": 5}
    assert said(keys, "verdict").startswith("Provisional") and "5" in figures(
        said(keys, "warnings")
    )
    labels, texts = (numbered(keys, f"point_{field}", 13) for field in ("label", "text"))
    assert labels[0] == "The hot water" and labels[9:11] == ["Warning", ""]
    assert texts[9] == said(keys, "warnings").removeprefix("Warning: ")
    assert not said({}, "verdict").startswith("Provisional") and said({}, "warnings") == ""


def test_the_system_and_its_saving():
    keys = {"collector_area": 2.46, "fuel": "gas", "fuel_unit": "therm", "fuel_price": 2}
    heat, share, load = results(keys, "solar_kwh solar_fraction load_kwh")
    system, saving = ask(keys, "system_finding saving_finding")
    assert figures(system) == ["2.5", "35", "172", *whole(heat), f"{share:.0%}", *whole(load)]
    assert "flat plate" in system and not any(
        word in system for word in ("circulation", "loss", "pool")
    )
    fuel, *money = results(keys, "fuel_saved bill_before bill_after first_year_saving")
    assert figures(saving) == [f"{fuel:.1f}", *whole(*money)] and "therms of gas" in saving
    assert "tax" not in saving and "before tax" in said({"tax_rate": 0.2}, "saving_finding")


def test_each_load_has_its_own_share():
    keys = BOTH | {"space_heat": 3000, "pool_fuel": "gas", "pool_fuel_price": 0.1}
    parts = (
        results(keys, f"{part}_solar_kwh {part}_load_kwh") for part in ("water", "space", "pool")
    )
    system, saving = ask(keys, "system_finding saving_finding")
    assert figures(system)[3] == "12"
    assert figures(system)[-3:] == [f"{solar / load:.0%}" for solar, load in parts]
    assert figures(saving)[:2] == whole(*results(keys, "fuel_saved pool_fuel_kwh"))
    unheated = figures(said(BOTH | {"pool_heater": "no"}, "system_finding"))
    assert (len(unheated), unheated[-1]) == (7, "12")


def test_the_price_with_its_grant_its_loan_and_its_parts():
    keys = {"investment": 3000, "grant": 600, "grant_years": 3, "pump_cost_share": 0.05}
    keys |= {"loan_share": 0.5, "loan_rate": 0.06125, "loan_years": 8}
    printed = ["3,000", "2,400", "3", "50%", "6.13%", "8", "150", "10"]
    assert figures(said(keys, "price_finding")) == printed
    assert figures(said({}, "price_finding")) == ["1,000"]


@pytest.mark.parametrize(("cost", "paybacks"), [(700, ["12.3", "10.0"]), (250, ["10.0"])])
def test_the_return_names_a_first_payback_that_a_later_cost_undoes(cost, paybacks):
    keys = PLAIN | {"replacement_cost": cost, "replacement_every": 11}
    found = figures(said(keys, "return_finding"))
    assert found[: len(paybacks) + 1] == ["0%", *paybacks] and found[len(paybacks) + 1] != "10.0"


def test_the_return_has_the_rate_and_the_fuel_price_that_breaks_even():
    """The saving is twice the price, and 300 a year for 20 years on 3,000 is a return of 7.75 %."""
    assert figures(said(PLAIN, "return_finding")) == ["0%", "10.0", "7.8%", "0.1", "0.2"]
    assert said(PLAIN | {"fuel_price": None}, "breakeven_fuel_price") == "none"
    assert said(POOL | {"pool_fuel_price": 0.1}, "breakeven_fuel_price") == "none"
    assert said(POOL, "breakeven_fuel_price") == f.SOLAR_BREAKEVEN(
        project(**HOME | POOL), "fuel_price"
    )
    assert states(said({"tax_rate": 0.3}, "return_finding"), "4%", "30%")


def test_a_level_tariff_breaks_even_at_the_one_price_that_does():
    one = {"price_factor": 1.25, "parasitic_cost": 0}
    tariff = one | {"fuel_price": None, "block_prices": 0.2}
    assert said(tariff, "breakeven_fuel_price") == approx(said(one, "breakeven_fuel_price"))
    gas = {"fuel": "gas", "heater_efficiency": 0.8, "fuel_price": None, "block_prices": 0.1}
    assert figures(said(gas, "saving_finding"))[-2:] == ["0.1", "0.1"]


def compared(keys, column):
    found = columns(f.SOLAR_COMPARE(project(**HOME | keys)))
    return dict(zip(found["option"], found[column], strict=True))


def test_the_rivals_are_told_by_their_energy_or_by_their_gains():
    assert figures(said({}, "rivals_finding")) == whole(
        *list(compared({}, "bought_kwh").values())[:4]
    )
    keys = {"heat_pump_cost": 900, "area_cost": 900}
    npv, text = compared(keys, "npv"), said(keys, "rivals_finding")
    assert (
        figures(text) == whole(npv["solar_thermal"], npv["heat_pump"])
        and "no price for PV." in text
    )
    assert not any(word in text for word in ("salvage", "rooms", "diverter"))
    assert figures(said(keys, "verdict"))[-1:] == whole(
        max(npv["heat_pump"], npv["solar_and_heat_pump"])
    )
    assert "not the rooms" in said(keys | {"space_heat": 3000}, "rivals_finding")


def test_the_table_of_rivals_has_a_bar_for_each_gain():
    keys = {"heat_pump_cost": 900}
    npvs = list(compared(keys, "npv").values())
    assert numbered(keys, "rival_npv", 7) == [*npvs, ""]
    assert numbered(keys, "rival_gain", 6) == [0 if npv == "no price" else npv for npv in npvs]
    assert ["no price" in bar for bar in numbered(keys, "rival_bar", 6)] == [
        n == "no price" for n in npvs
    ]
    assert numbered(keys, "rival_days", 2) == ["", ""]


def test_with_more_rivals_than_a_chart_holds_the_best_come_first():
    keys = BOTH | {"pool_cover_cost": 500, "pool_heat_pump_cost": 90_000}
    priced = sorted((n for n in compared(keys, "npv").values() if n != "no price"), reverse=True)
    assert numbered(keys, "rival_npv", 9) == [*priced, *["no price"] * 4]


def test_the_risk_has_the_tenth_and_ninetieth_percentiles():
    spans = [["investment", 2000, 7000], ["years", 20, 20]]
    drawn = f.SOLAR_RISK(project(**HOME | PLAIN), spans)
    risk, notes = ask(PLAIN, "risk_finding draws_notes", ranges=spans)
    assert figures(risk) == ["8", "10", *whole(lookup(drawn)["P90"], lookup(drawn)["P10"]), "20%"]
    assert figures(notes) == ["20", "2,000", "7,000"]
    bins = np.array(drawn[-12:])
    assert numbered(PLAIN, "bin_middle", 12, ranges=spans) == approx(
        bins[:, :2].mean(axis=1), abs=0.5
    )
    assert numbered(PLAIN, "bin_share", 12, ranges=spans) == approx(bins[:, 2])


def test_the_inputs_that_move_nothing_are_left_out_and_the_largest_is_named():
    labels = numbered(PLAIN, "moved_input", 7)
    assert labels[5:] == ["", ""] and all(labels[:5])
    assert labels[0].lower() in said(PLAIN, "risk_finding")
    assert ask({}, "sunshine_spread mains_spread") == approx([0.1, 7])
    assert ask({"site": "Xanadoo"}, "sunshine_spread mains_spread") == approx([0.1, 0])


def test_the_basis_names_an_estimated_climate_and_general_prices():
    assert figures(said({}, "basis_finding")) == [] and "hour" in said({}, "basis_finding")
    text = said({"site": "Pune", "fuel_price": None, "method": "fchart"}, "basis_finding")
    assert figures(text) == ["7%", "2020"] and "partly" not in text and "f-chart" in text


@pytest.mark.parametrize(
    ("keys", "printed", "words"),
    [
        ({"set_temp": 55.55}, ["160", "55.6", "4", "40"], "per person."),
        ({"people": None, "daily_volume": 300}, ["300", "60"], "as given"),
        ({"demand_factor": 0.8, "days_per_week": 6}, ["160", "60", "4", "40", "80%", "6"], "week"),
        (
            {"occupancy": [0] * 3 + [1] * 9, "daily_spread": 0.3},
            ["160", "60", "4", "40", "3", "30%"],
            "",
        ),
        ({"daily_spread": 0.3, "method": "fchart"}, ["160", "60", "4", "40"], ""),
        ({"draw_series": [100] * 5 + [450] * 2}, ["200", "60", "50"], "week"),
        (
            {"draw_series": [10] * 24, "people": None, "standby_loss": 1},
            ["240", "60"],
            "day gives a mean of 240 litres a day at 60 °C.",
        ),
        (
            {
                "yearly_bill": 0.2 * 365 * (200 * 50 * 4.187 / 3600 + 1),
                "standby_loss": 1,
                "mains_temp": 10,
            },
            ["922", "200", "60", "50"],
            "after the cylinder's loss.",
        ),
    ],
    ids=lambda each: "-".join(each) if isinstance(each, dict) else "",
)
def test_the_hot_water_is_told_with_where_it_comes_from(keys, printed, words):
    text = said(keys, "demand_finding")
    assert figures(text) == printed and words in text


@pytest.mark.parametrize(
    ("building", "words"),
    [("hotel_4_star", "for a 4-star hotel"), ("office", "for an office"), ("flats", "for flats")],
)
def test_a_kind_of_building_is_named(building, words):
    assert words in said({"building": building}, "demand_finding")


def test_the_present_plant_is_told_with_its_loss_and_its_disinfection():
    keys = {"replaced_loss": 2, "disinfection_temp": 65.55, "disinfection_days": 2}
    lost = whole(*results(keys, "disinfection_kwh disinfection_cost"))
    assert figures(said(keys, "plant_finding")) == ["730", "65.6", "2", *lost]
    assert "every day" in said(keys | {"disinfection_days": 1}, "plant_finding")
    kept = {"cylinder": "kept", "present_volume": 200}
    assert [figures(said(kept | {"replaced_loss": n}, "plant_finding")) for n in (0, 1)] == [
        [],
        ["365"],
    ]
    assert figures(said({"backup_hours": "2 to 23"}, "plant_finding")) == ["2", "23"]
    timer = {"site": "Oslo", "backup": "in_tank", "backup_hours": "4 to 5"}
    text = said(timer, "plant_finding")
    assert (
        figures(text)[2:] == whole(*results(timer, "unmet_kwh unmet_before_kwh"))
        and "seldom" not in text
    )


def test_a_heated_pool_is_told_by_its_heat():
    keys = POOL | {"pool_cover": 10}
    load, solar = results(keys, "pool_load_kwh pool_solar_kwh")
    pool, system, tile = ask(keys, "pool_finding system_finding tile_label_1")
    assert figures(pool) == ["32", "10", "25.5", *whole(load), f"{solar / load:.0%}"]
    assert "May to Sep" in pool and "tank" not in system and tile == ""
    assert (
        numbered(keys, "pool_load_kwh", 12)
        == columns(f.SOLAR_POOL(project(**HOME | keys)))["load_kwh"][:12]
    )


def test_a_pool_with_no_heater_is_told_by_its_days():
    days, before, gained, heat = results(
        UNHEATED, "pool_days pool_days_before pool_days_gained pool_collected_kwh"
    )
    months = columns(f.SOLAR_POOL(project(**HOME | UNHEATED)))
    warmer = f"{np.subtract(months['temp_with_solar'][4:9], months['temp_before'][4:9]).max():.1f}"
    names = "outcome verdict pool_finding system_finding rivals_finding risk_finding saving_finding"
    outcome, verdict, pool, system, rivals, risk, saving = ask(UNHEATED, names)
    assert (outcome, saving) == ("days", "")
    assert figures(verdict) == [*whole(gained), "25.5", *whole(before, days)]
    assert figures(pool) == ["32", "25.5", *whole(days, before), warmer.removesuffix(".0")]
    assert figures(system) == ["16", "35", *whole(heat)]
    each = list(compared(UNHEATED, "pool_days").values())
    assert figures(rivals) == whole(*each)
    drawn = lookup(f.SOLAR_RISK(project(**HOME | UNHEATED), None, "pool_days_gained"))
    assert [float(n) for n in figures(risk)[2:]] == approx([drawn["P90"], drawn["P10"]], abs=0.5)
    assert numbered(UNHEATED, "tile_value", 6) == [
        *whole(gained),
        "",
        *whole(days, before),
        warmer,
        *whole(heat),
    ]
    assert numbered(UNHEATED, "rival_gain", 5) == [own - before for own in each]
    cells = ask(
        UNHEATED,
        "rival_days_2 rival_investment_2 rival_npv_2 pool_load_kwh_6 pool_solar_kwh_6 pool_days_with_solar_7",
    )
    assert cells == [days, 16 * 120, "", "", "", months["days_with_solar"][6]]


def test_the_best_size_stands_beside_the_one_proposed():
    keys = {"roof_area": 5, "area_cost": 101.7, "collector_area": 1.23}
    best = lookup(f.SOLAR_OPTIMUM(project(**HOME | keys)))
    assert best["collectors"] == 4
    share, money = f"{best['solar_fraction']:.0%}", whole(best["investment"], best["npv"])
    assert figures(said(keys, "size_finding")) == ["4.9", "35", "344", money[0], share, money[1]]
    column = numbered(keys, "size_best", 12)
    assert column[:5] == [4, 4.9, 344, 35, share] and column[10:] == [round(best["lcoh"], 4), ""]
    assert numbered(keys, "size_proposed", 3) == [1, 1.2, 86.1]
    assert ask(keys, "grid_pair_key_2 grid_pair_value_2 grid_pair_key_3") == ["tilt", 35, ""]
    assert numbered(keys, "grid_tank", 6) == approx(344.4 * np.array([0.5, 0.75, 1, 1.25, 1.5, 2]))


@pytest.mark.parametrize(
    ("count", "first", "step"), [(1, 1, 1), (4, 1, 1), (8, 4, 1), (9, 1, 2), (20, 8, 3)]
)
def test_the_grid_has_nine_whole_counts_round_the_size(count, first, step):
    """With no size that pays, it stands round the one proposed, and a tank of 100 litres or more."""
    keys = {"collectors": count, "tank_volume": 80, "fuel_price": 0.001}
    assert numbered(keys, "grid_area", 9) == [2.5 * (first + step * n) for n in range(9)]
    assert ask(keys, "decision grid_tank_3 size_best_1") == ["build nothing", 100, ""]


@pytest.mark.parametrize(
    ("tilt", "tilts"),
    [(35, [25, 30, 35, 40, 45, 55]), (5, [0, 0, 5, 10, 15, 25]), (80, [70, 75, 80, 85, 90, 90])],
)
def test_the_grid_of_a_pool_alone_runs_across_tilts(tilt, tilts):
    keys = UNHEATED | {"tilt_min": tilt, "tilt_max": tilt}
    assert numbered(keys, "grid_tank", 6) == tilts
    labels = " ".join(numbered(keys, "size_label", 14))
    assert "Days" in labels and "Tank" not in labels and "Net present" not in labels


@pytest.mark.parametrize(("quote", "weighed"), [(830, 0), (840, 1), (1240, 1), (1260, 0)])
def test_other_sizes_are_weighed_if_their_pricing_is_within_a_fifth_of_the_quote(quote, weighed):
    """The unit prices give 1,000 for the size that is quoted."""
    flag, advice = ask({"investment": quote}, "sizes_weighed size_advice")
    assert flag == weighed and ("area_cost" in advice) != weighed and states(advice, "1,000")


SALE = {"heat_price": 0.12, "heat_price_escalation": 0.03, "contract_years": 12}
SALE |= {"fuel_escalation": 0.05, "degradation": 0.01}


def test_a_sale_of_heat_is_retold_with_its_curves():
    deal = lookup(f.SOLAR_CONTRACT(project(**HOME | SALE), "sale"))
    finding, verdict, notes = ask(SALE, "contract_finding verdict contract_notes")
    assert figures(finding) == [
        "12",
        "0.12",
        "3%",
        *whole(deal["customer_gain"], deal["provider_gain"]),
    ]
    assert figures(verdict)[-1:] == whole(deal["customer_gain"]) and figures(notes) == ["4%", "5%"]
    prices = [round(deal[name], 4) for name in ("breakeven_price", "customer_heat_cost")]
    assert numbered(SALE, "term_value", 6) == [
        12,
        round(deal["heat_sold_kwh"]),
        0.12,
        "3%",
        *prices,
    ]
    assert numbered(SALE, "term_curve_year", 12) == list(range(1, 13))
    assert numbered(SALE, "term_curve_agreed", 12) == approx(0.12 * 1.03 ** np.arange(12))
    assert numbered(SALE, "term_curve_other", 12) == approx(0.2 * 1.05 ** np.arange(12))
    at_cost = said(SALE | {"heat_price": None, "heat_price_escalation": 0}, "contract_finding")
    assert len(figures(at_cost)) == 3 and "that price just repays" in at_cost


def test_a_guarantee_is_retold_with_its_curves():
    keys = {"guaranteed_yield": 1500, "contract_years": 12, "degradation": 0.01}
    spans = [["sunshine_factor", 0.7, 1], ["cost_factor", 1, 2]]
    deal = lookup(f.SOLAR_CONTRACT(project(**HOME | keys), "guarantee", spans[:1]))
    finding, notes, title = ask(
        keys, "contract_finding contract_notes term_chart_words_1", ranges=spans
    )
    assert figures(finding) == ["1,500", "12", f"{deal['confidence']:.0%}"]
    assert (figures(notes), title) == (["7%"], "Solar heat")
    assert numbered(keys, "term_curve_agreed", 12) == [1500] * 12
    assert numbered(keys, "term_curve_other", 12) == approx(
        deal["expected_kwh"] * 0.99 ** np.arange(12)
    )
    assert ask({}, "term_curve_year_1 term_chart_words_1 term_label_1") == [""] * 3


@pytest.mark.parametrize(("times", "odd"), [(0.24, True), (0.26, False), (3.9, False), (4.1, True)])
def test_a_term_four_times_off_what_is_expected_is_doubted(times, odd):
    (heat,) = results({}, "solar_kwh")
    keys = {"guaranteed_yield": times * heat, "heat_price": times * 0.2}
    assert numbered(keys, "notice_key", 2) == (
        ["guaranteed_yield", "heat_price"] if odd else ["", ""]
    )


def test_a_rival_that_is_only_partly_priced_is_warned_of():
    names = "notice_code_1 notice_key_1 notice_code_2"
    keys = {"currency": "USD", "fuel": "gas", "circulation": "thermosiphon", "heat_pump_cost": 3000}
    assert ask(keys | {"tank_cost_share": 0}, names) == ["unpriced_rival", "heat_pump_cost", ""]


def test_a_first_payback_is_discounted_as_the_last_one_is():
    """Of the 3,000, ten years at 5 % repay 400 × 7.7217, which is 89 more than enough."""
    keys = PLAIN | {"fuel_saving": 400, "discount_rate": 0.05}
    keys |= {"replacement_cost": 600, "replacement_every": 11}
    first = 10 - (400 * 7.7217 - 3000) / (400 / 1.05**10)
    _, last, printed, *_ = figures(said(keys, "return_finding"))
    assert printed == f"{first:.1f}" and 1 < float(last) - first < 2


def test_the_verdict_says_how_the_rivals_stand_to_solar():
    dear = {"heat_pump_cost": 90_000, "tank_cost_share": 0}
    assert "either" in said(dear | {"fuel_price": 0.01}, "verdict")
    assert "either" not in said(dear | {"collectors": 0}, "verdict")
    salvaged = {"pv_kw": 2, "pv_cost": 9000, "pv_maintenance": 0, "max_life": 100}
    assert "PV is all salvage" in said(salvaged | {"discount_rate": 0}, "rivals_finding")


@pytest.mark.parametrize(
    ("keys", "objective", "words"),
    [
        ({}, "npv", "gains most"),
        ({}, "lcoh", "cheapest heat"),
        ({"target_fraction": 0.3}, "fraction", "supplies 30%"),
        ({"fuel_price": 0.001}, "npv", "pays back"),
        ({"roof_area": 1}, "lcoh", "fits roof and budget"),
        (UNHEATED, "npv", "most of the days"),
        (UNHEATED | {"target_days": 70}, "npv", "for 70 days"),
        (UNHEATED | {"roof_area": 1}, "npv", "No collectors"),
        (BOTH | {"target_days": 20}, "days", "of absorbers"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_the_best_size_is_told_by_its_aim(keys, objective, words):
    text = said(keys, "size_finding", objective=objective)
    assert words in text and "quote" not in text


def test_the_best_size_of_a_pool_lists_its_absorbers_or_its_days():
    best = lookup(f.SOLAR_OPTIMUM(project(**HOME | BOTH)))["pool_absorber_area"]
    assert numbered(BOTH, "size_best", 13)[11:] == [best, ""]
    assert ask(BOTH, "size_proposed_12 grid_pair_value_3") == [12, best]
    days = lookup(f.SOLAR_OPTIMUM(project(**HOME | UNHEATED)))["pool_days"]
    assert figures(said(UNHEATED, "size_finding"))[-1:] == whole(days)
    assert "tilt" in said({}, "grid_notes") and "tilt" not in said(UNHEATED, "grid_notes")
    assert "boxed" not in said({"fuel_price": 0.001}, "grid_notes")


def test_a_pool_that_burns_the_taps_fuel_has_one_saving():
    text = said(BOTH, "saving_finding")
    assert figures(text) == whole(
        *results(BOTH, "fuel_saved bill_before bill_after first_year_saving")
    )


def test_only_a_pool_with_no_heater_is_kept_as_it_is():
    assert said(UNHEATED, "rival_label_1") != said({}, "rival_label_1") == "Present heater"
    assert ask(UNHEATED, "best_option chance_of_loss npv_p50") == ["none"] * 3


def test_a_guarantees_table_has_each_figure_with_the_digits_that_its_size_calls_for():
    keys = {"guaranteed_yield": 1800, "penalty_price": 0.123456}
    deal = lookup(f.SOLAR_CONTRACT(project(**HOME | keys), "guarantee"))
    values = numbered(keys, "term_value", 10)
    assert values[:4] == [10, round(deal["expected_kwh"]), 1800, 720]
    assert 1 < deal["expected_penalty"] < 100
    assert (values[5], values[7], values[9]) == (0.1235, round(deal["expected_penalty"], 2), "")


def test_the_notes_for_the_client_keep_their_facts_and_drop_their_advice():
    keys = {"heat_pump_cost": 900, "heat_pump_cop": 5, "fuel": "gas"}
    text = said(keys, "heat_pump_notes")
    assert text.startswith("Warning") and states(text, "5", "35", "0.1732")
    assert "give" not in text and "`" not in text and said(keys, "pool_cover_notes") == ""


def test_a_study_that_is_asked_nothing_lists_every_answer_in_five_columns():
    rows = f.SOLAR_STUDY(project(**HOME))
    assert {len(row) for row in rows} == {5} and lookup(rows)["outcome"] == "pays"
    assert f.SOLAR_STUDY(project(**HOME), "Outcome") == "pays"
