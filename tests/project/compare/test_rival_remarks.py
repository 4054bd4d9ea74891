"""The notes and warnings of SOLAR_COMPARE_NOTES: when each is given, and the figures in it."""

import pytest
from support.data import project
from support.rivals import GAS_HOME, options
from support.sentences import figures, states

from solarxl import InputError
from solarxl import functions as f

HOME = GAS_HOME | {"investment": 3000, "area": 4}  # whose heat costs 0.12 / 0.8 = 0.15 a kWh
OWNED = {"pv_kw": None, "pv_owned": 5, "pv_cost": 600}
ELECTRIC = {"fuel": "electricity", "heater_efficiency": 1}
HEAT_PUMP = {"fuel": "heat_pump", "heater_efficiency": 2.4}
LEVEL = {"hourly_price": [0.2] * 24, "electricity_price": None}


def remarks(option, **keys):
    """Return the text of each of an option's notices by its code."""
    rows = f.SOLAR_COMPARE_NOTES(project(**HOME | keys))[1:]
    return {code: text for name, _, code, _, text in rows if name == option}


# An option and a code; keys that call for the notice; its figures; and changes that each end it.
CASES = [
    ("keep", "no_standby_loss", {}, [], [{"standby_loss": 1}, {"replaced_loss": 1}]),
    ("solar_thermal", "field_size", {}, ["4.0"], []),
    ("solar_thermal", "methods_differ", {"method": "fchart"}, [], [{"method": "hourly"}]),
    ("solar_thermal", "saving_stated", {"fuel_saving": 300}, [], [{"fuel_saving": None}]),
    (
        "solar_thermal",
        "wear_one_sided",
        {},
        ["0"],
        [{"tank_cost_share": 0}, {"heat_pump_life": 20}, {"area": 0}, {"heat_pump_cost": None}],
    ),
    (
        "solar_thermal",
        "wear_one_sided",
        {"heat_pump_life": 20, "inverter_cost": 500},
        ["0"],
        [{"inverter_life": 20}],
    ),
    ("solar_and_heat_pump", "saving_stated", {"fuel_saving": 300}, [], [{"fuel_saving": None}]),
    ("solar_and_heat_pump", "two_tanks", {}, [], [{"backup": "in_tank"}, {"area": 0}]),
    ("heat_pump", "cop_high", {"heat_pump_cop": 4.6}, ["4.6", "35"], [{"heat_pump_cop": 4.5}]),
    (
        "heat_pump",
        "rival_price_low",
        {"heat_pump_cost": 22.4},
        ["22.4"],
        [{"heat_pump_cost": 22.6}, {"heat_pump_cost": 0}],
    ),
    (
        "heat_pump",
        "energy_price_odd",
        {"heat_pump_tariff": 2.3},
        ["2.3"],
        [{"heat_pump_tariff": 2.2}],
    ),
    ("heat_pump", "bought_again", {"heat_pump_life": 19}, ["19"], [{"heat_pump_life": 20}]),
    (
        "heat_pump",
        "power_price_level",
        {"fuel_escalation": 0.03},
        [],
        [{"fuel_escalation": 0}, {"parasitic_escalation": 0}, ELECTRIC],
    ),
    (
        "heat_pump",
        "rival_without_grant",
        {"grant_share": 0.2},
        [],
        [{"grant_share": 0}, {"heat_pump_grant": 0}],
    ),
    (
        "heat_pump",
        "rooms_on_heater",
        {"space_heat": 3000},
        [],
        [{"space_heat": 0}, {"heat_pump_serves": "all"}],
    ),
    ("heat_pump", "replaces_heat_pump", HEAT_PUMP, ["2.4"], [ELECTRIC]),
    ("pv", "pv_unit_cost", {}, ["1,600"], [OWNED]),
    ("pv", "rival_price_low", {"pv_cost": 56}, ["56"], [{"pv_cost": 57}]),
    ("pv", "rival_price_low", OWNED | {"pv_cost": 4.4}, ["4.4"], [{"pv_cost": 4.6}]),
    (
        "pv",
        "pv_exceeds_roof",
        {"pv_kw": 3, "roof_area": 14.9},
        ["15"],
        [{"roof_area": 15.1}, OWNED],
    ),
    ("pv", "surplus_unpaid", {"export_price": None}, [], [{"export_price": 0}, OWNED]),
    ("pv", "exports_unpriced", OWNED | {"export_price": None}, ["0"], [{"export_price": 0}]),
    ("pv", "export_pays_more", {"export_price": 0.16}, [], [{"export_price": 0.14}, HEAT_PUMP]),
    (
        "pv",
        "inverter_not_counted",
        {"heat_pump_life": 20},
        [],
        [{"inverter_cost": 0}, {"inverter_life": 20}],
    ),
    (
        "pv",
        "wear_one_sided",
        {"heat_pump_life": 20, "tank_cost_share": 0.2},
        [],
        [{"inverter_cost": 0}, {"inverter_life": 20}, {"area": 0}],
    ),
    (
        "pv",
        "bought_again",
        {"inverter_cost": 500, "inverter_life": 12},
        ["12"],
        [{"inverter_cost": 0}, {"inverter_life": 20}],
    ),
    ("pv", "pv_tracks", {"tracking": "one_axis"}, [], [{"tracking": "fixed"}]),
    ("pv", "pv_all_spare", OWNED, [], [{"other_use": 200}]),
]


@pytest.mark.parametrize(
    ("option", "code", "keys", "printed", "ends"), CASES, ids=[f"{c[0]}-{c[1]}" for c in CASES]
)
def test_a_notice_is_given_only_when_it_is_called_for(option, code, keys, printed, ends):
    assert figures(remarks(option, **keys)[code]) == printed
    assert [end for end in ends if code in remarks(option, **keys | end)] == []


@pytest.mark.parametrize(
    ("keys", "price", "hint"),
    [
        ({}, "0.15", None),
        ({"fuel_price": None}, "0.07775", "default"),
        (ELECTRIC | {"fuel_price": None}, "0.3", None),
        (ELECTRIC | LEVEL | {"fuel_price": None}, "0.2", "tariff"),
    ],
)
def test_the_present_heaters_heat_is_priced_with_its_source(keys, price, hint):
    text = remarks("keep", **keys)["heat_cost"]
    assert figures(text) == [price]
    assert [word for word in ("default", "tariff") if word in text] == [hint] * bool(hint)


@pytest.mark.parametrize(
    ("keys", "price", "hint"),
    [
        ({}, "0.3", None),
        ({"electricity_price": None}, "0.1732", "default"),
        ({"electricity_price": None, "heat_pump_tariff": 0.2, "price_factor": 1.25}, "0.25", None),
        (HEAT_PUMP | {"electricity_price": None}, "0.12", None),
        (LEVEL, "0.2", "tariff"),
    ],
)
def test_the_heat_pumps_electricity_is_priced_with_its_source(keys, price, hint):
    text = remarks("heat_pump", **keys)["power_cost"]
    assert figures(text) == [price]
    assert [word for word in ("default", "tariff") if word in text] == [hint] * bool(hint)


def test_in_the_conditions_of_its_test_the_yearly_cop_is_the_rated_one():
    keys = {"daily_volume": 200, "rival_tank_volume": 200, "mains_temp": 10, "set_temp": 55}
    keys |= {"heat_pump_place": "indoors", "heat_pump_test_air": 20, "heat_pump_cop": 3.3}
    found, usual = remarks("heat_pump", **keys), remarks("heat_pump")["seasonal_cop"]
    assert figures(found["seasonal_cop"]) == ["3.30", "3.3", "20"]
    assert "resistance_heater" not in found and "assumed" not in found["seasonal_cop"]
    assert "outdoor" not in found["seasonal_cop"] and "outdoor" in usual and "assumed" in usual


def test_a_heat_pump_that_is_always_too_cold_leaves_all_to_its_resistance_heater():
    keys = {
        "site": "Berlin",
        "heat_pump_place": "indoors",
        "room_temp": 10,
        "heat_pump_min_air": 12,
    }
    assert figures(remarks("heat_pump", **keys)["resistance_heater"]) == ["100%"]


@pytest.mark.parametrize(("kilowatts", "printed"), [(1.9, []), (2.1, ["2.1"])])
def test_a_heat_pump_of_over_two_kilowatts_is_named_with_its_size(kilowatts, printed):
    litres = kilowatts * 24 * 3600 / 4.187 / 50
    keys = {"daily_volume": litres, "mains_temp": 10, "rival_tank_ua": 0}
    assert figures(remarks("heat_pump", **keys).get("heat_pump_size", "")) == printed


def made_by_one_kilowatt():
    """PV that is owned exports all that it makes while nothing is bought."""
    return options(**HOME | OWNED)["keep"]["exported_kwh"] / 5


def test_pv_that_makes_over_25_times_the_heat_is_taken_for_watts():
    even = f.SOLAR_RESULT(project(**HOME), "load_kwh") / made_by_one_kilowatt()
    assert "pv_size_high" not in remarks("pv", pv_kw=24.5 * even)
    assert "pv_size_high" in remarks("pv", pv_kw=25.5 * even)


@pytest.mark.parametrize("option", ["pv", "pv_and_heat_pump"])
@pytest.mark.parametrize("keys", [{"pv_kw": 5}, OWNED], ids=["new", "owned"])
def test_the_share_of_the_pv_that_makes_heat_is_what_is_not_exported(option, keys):
    keys, made = keys | {"yield_margin": 0.2}, 5 * made_by_one_kilowatt()
    used = 0.8 * made - options(**HOME | keys)[option]["exported_kwh"]
    found = remarks(option, **keys)
    array = ["5", f"{made:,.0f}"] * (option == "pv")
    assert figures(found["pv_use"]) == [*array, f"{used / (0.8 * made):.0%}"]
    given_up = [f"{used:,.0f}", "0.07"] * ("pv_owned" in keys)
    assert figures(found.get("exports_given_up", "")) == given_up


def test_a_small_array_is_not_said_to_be_used_in_full():
    assert "over 99%" in remarks("pv", pv_kw=0.2)["pv_use"]


def test_each_option_is_told_by_how_much_it_loses():
    keys = {"heat_pump_cost": 500, "investment": 9000, "pv_cost": 5200}
    npv = {name: row["npv"] for name, row in options(**HOME | keys).items()}
    best = max(npv.values())
    assert sum(0 < each < best for each in npv.values()) and min(npv.values()) < 0
    for name, own in npv.items():
        expected = [f"{-own:,.0f}"] * (own < 0) + [f"{best - own:,.0f}"] * (own < best)
        assert figures(remarks(name, **keys)["standing"]) == expected


def test_where_nothing_pays_each_loss_is_told_once_and_one_option_alone_is_not_ranked():
    loss = -options(**HOME | {"fuel_price": 0.01})["pv"]["npv"]
    assert figures(remarks("pv", fuel_price=0.01)["standing"]) == [f"{loss:,.0f}"]
    unpriced = dict.fromkeys(("investment", "heat_pump_cost", "pv_cost")) | {"currency": "USD"}
    assert "standing" not in remarks("keep", **unpriced)
    assert "with a price" in remarks("keep", **unpriced | {"pv_cost": 90_000})["standing"]


STATED = {"fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0, "discount_rate": 0}


def test_a_gain_that_is_all_salvage_is_told_with_the_loss_without_it():
    """Twenty years save 6,000 of the 7,000, and half of the price is left on the books."""
    found = remarks("solar_thermal", **STATED, investment=7000, max_life=40)
    assert [figures(text) for code, text in found.items() if "salvage" in code] == [["1,000"]]


@pytest.mark.parametrize(("cost", "printed"), [(700, ["10.0"]), (200, [])])
def test_a_first_payback_is_told_if_a_later_cost_delays_it_by_over_a_year(cost, printed):
    keys = STATED | {"replacement_cost": cost, "replacement_every": 11}
    assert figures(remarks("solar_thermal", **keys).get("first_repaid", "")) == printed


@pytest.mark.parametrize(
    ("keys", "named", "unnamed"),
    [
        ({"pv_kw": None}, "pv_kw", "installed price"),
        ({"pv_kw": None, "pv_cost": None}, "installed price", "diverter"),
        ({"pv_cost": None}, "pv_cost", "diverter"),
        (OWNED | {"pv_cost": None}, "diverter", "pv_kw"),
    ],
)
def test_pv_with_no_price_says_what_is_missing(keys, named, unnamed):
    text = remarks("pv", **keys)["missing"]
    assert named in text and unnamed not in text


def test_a_grant_below_one_is_a_share_only_beside_a_price_above_100():
    assert options(**HOME | {"pv_cost": 100, "pv_grant": 0.5})["pv"]["net_investment"] == 99.5
    assert options(**HOME | {"pv_grant": 1})["pv"]["net_investment"] == 3999
    assert options(**HOME | {"pv_grant": 9000})["pv"]["net_investment"] == 0
    with pytest.raises(InputError, match="pv_grant is 0.5"):
        options(**HOME | {"pv_cost": 101, "pv_grant": 0.5})


def test_a_tank_that_is_emptied_over_50_times_a_day_is_refused():
    assert options(**HOME | {"daily_volume": 500, "rival_tank_volume": 10})
    with pytest.raises(InputError, match="10 for 505 litres"):
        options(**HOME | {"daily_volume": 505, "rival_tank_volume": 10})


def test_the_note_fits_a_cell_and_starts_with_the_standing():
    keys = {"space_heat": 30_000, "set_temp": 70, "grant": 500, "fuel_escalation": 0.03}
    note, standing = (
        options(**HOME | keys)["heat_pump"]["note"],
        remarks("heat_pump", **keys)["standing"],
    )
    assert len(note) <= 255 and note.startswith(standing) and states(note, "3", "15")


@pytest.mark.parametrize(("set_temp", "told"), [(62.02, False), (63, True)])
def test_a_resistance_heater_is_named_only_if_it_takes_a_real_share(set_temp, told):
    """The compressor stops at 62 °C. One more kelvin, of some 45, is a few per cent of the power."""
    assert ("resistance_heater" in remarks("heat_pump", set_temp=set_temp)) == told


def test_pv_runs_a_present_heat_pump_and_otherwise_heats_the_tank():
    assert "heat pump" in remarks("pv", **HEAT_PUMP)["pv_use"]
    assert "heat pump" not in remarks("pv")["pv_use"]
