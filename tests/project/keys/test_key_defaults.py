"""A key that is left out takes the default or the rule that docs/reference.md states for it."""

import pytest
from pytest import approx
from support.telling import LITRE_KELVIN, errors, in_force, inputs, result, states

HOME = {"site": "Madrid", "daily_volume": 200, "mains_temp": 10, "area": 4}
POOL = {"pool_area": 30}
ALONE = {"daily_volume": None, "area": None, "pool_area": 32, "investment": 4000}
THERMOSIPHON = {"circulation": "thermosiphon"}
KEPT = {"cylinder": "kept", "present_volume": 180}
PUMP, PV = {"heat_pump_cost": 3000}, {"pv_kw": 2, "pv_cost": 2400}
PEOPLE = {"daily_volume": None, "people": 4}
STRATIFIED = {"charging": "stratified"}
TIMER = {"backup_hours": "22 to 7"}


def climate(latitude, **more):
    own = {"latitude": latitude, "monthly_ghi": [0.1] * 12, "monthly_temp": [15] * 12}
    return {"site": None, **own, **more}


def eu_loss(litres):
    """Return the W/K that Regulation (EU) 814/2013 allows a tank at 45 K over the room."""
    return (16.66 + 8.33 * litres**0.4) / 45


# What is given beside HOME, and the values that are then in force. None means no value.
CASES = {
    "the roof": ({}, {"albedo": 0.2, "sunshine_factor": 1, "soiling": 0, "share2": 0, "rows": 1}),
    "rows": ({"rows": 2, "row_pitch": 4}, {"collector_length": 2}),
    "a second plane": ({"tilt": 30, "azimuth2": 250}, {"share2": 0.5, "tilt2": 30}),
    "a second tilt": ({"azimuth": 150, "tilt2": 70}, {"share2": 0.5, "azimuth2": 150}),
    "the tropics": (climate(0.4), {"tilt": 15, "azimuth": 180}),
    "the equator": (climate(0), {"azimuth": 180}),
    "the south": (climate(-33.4), {"tilt": 33, "azimuth": 0}),
    "the north": (climate(52), {"tilt": 45, "longitude": 0, "utc_offset": 0}),
    "a longitude": (climate(30, longitude=174), {"utc_offset": 12}),
    "a time zone": (climate(30, utc_offset=-5), {"longitude": -75, "utc_offset": -5}),
    "a trough": ({"collector": "trough"}, {"tracking": "one_axis", "tilt": 0}),
    "a tracker set by 1": ({"tracking": 1}, {"tracking": "one_axis"}),
    "a tracker set by 0": ({"tracking": 0, "collector": "trough"}, {"tracking": "fixed"}),
    "the collector": ({}, {"collectors": 4 / 2.5, "eta0": 0.74, "a1": 3.5, "a2": 0}),
    "a count": ({"area": None, "collectors": 3}, {"area": 7.5, "tank_volume": 525}),
    # 400 litres raised by 50 K take 8,490 kWh a year, which is 17 m² at 500 kWh each.
    "the size": ({"area": None, "daily_volume": 400, "collector_area": 1}, {"collectors": 17}),
    "the least size": ({"area": None, "daily_volume": 5}, {"collectors": 1}),
    "the loop": (
        {},
        {"flow": 50, "glycol": 0.4, "hx_effectiveness": 0.75, "pipe_loss": 0.25}
        | {"pipe_length": 10 + 0.5 * 4, "pump_power": 25 + 3 * 4, "heat_capacity": 0}
        | {"start_difference": 6, "stop_difference": 2, "pipe_capacity": 0},
    ),
    "a heat capacity": ({"heat_capacity": 8}, {"pipe_capacity": 1}),
    "a thermosiphon": (THERMOSIPHON, {"flow": 25, "pipe_length": 4, "room_temp": None}),
    "the tank": (
        {},
        {"tank_volume": 280, "tank_layers": 3, "tank_ua": eu_loss(280), "tank_max_temp": 90}
        | {"room_temp": 20, "standby_loss": 0, "replaced_loss": 0, "backup": "after"}
        | {"disinfection_temp": None, "disinfection_days": None},
    ),
    "the least tank": ({"area": 0.05}, {"tank_volume": 5}),
    "a usual flow": (STRATIFIED | {"flow": 30}, {"tank_layers": 6}),
    "a low flow": (STRATIFIED | {"flow": 10}, {"tank_layers": 10}),
    "a high flow": (STRATIFIED | {"flow": 100}, {"tank_layers": 3}),
    "a low flow through a coil": ({"flow": 10}, {"tank_layers": 3}),
    "a heater in the tank": ({"backup": "in_tank"}, {"backup_share": 0.33}),
    "a kept cylinder": (KEPT, {"tank_volume": 180, "backup": "in_tank", "tank_ua": eu_loss(180)}),
    # 2.16 kWh a day is 90 W, which is 2 W/K at the 45 K of EN 12897.
    "its label": (KEPT | {"replaced_loss": 2.16}, {"tank_ua": 2}),
    "a replaced one": ({"replaced_loss": 2.16}, {"tank_ua": eu_loss(280), "backup": "after"}),
    "a replaced one on a timer": (TIMER | {"replaced_loss": 2}, {"backup": "in_tank"}),
    "a timer": (TIMER, {"present_volume": 400, "backup": "after"}),
    "uneven days": (TIMER | {"daily_spread": 0.5}, {"present_volume": 3.5 * 200}),
    "a small draw": (TIMER | {"daily_volume": 30}, {"present_volume": 80, "rival_tank_volume": 80}),
    "kept, on a timer": (TIMER | {"cylinder": "kept", "tank_volume": 150}, {"present_volume": 150}),
    "a temperature to disinfect": ({"disinfection_temp": 65}, {"disinfection_days": 7}),
    "daily": ({"disinfection_days": "daily"}, {"disinfection_days": 1, "disinfection_temp": 60}),
    "every day": ({"disinfection_days": "every day"}, {"disinfection_days": 1}),
    "weekly": ({"disinfection_days": "weekly"}, {"disinfection_days": 7}),
    "every week": ({"disinfection_days": "Every week"}, {"disinfection_days": 7}),
    "the demand": (
        PEOPLE,
        {"litres_per_person": 40, "daily_volume": 160, "set_temp": 60, "days_per_week": 7}
        | {"daily_spread": 0, "demand_factor": 1, "recirculation_loss": 0, "space_heat": 0},
    ),
    "space heating": ({"space_heat": 5000}, {"heating_temp": 45, "heating_limit": 15}),
    # CTE DB-HE gives a hotel's guest 41 litres at 60 °C. The same heat is more water at 35 °C.
    "a hotel": (PEOPLE | {"building": "hotel", "set_temp": 35}, {"litres_per_person": 82}),
    "a bakery": (PEOPLE | {"building": "bakery"}, {"litres_per_person": 5 / (50 * LITRE_KELVIN)}),
    "a school": (PEOPLE | {"building": "school"}, {"days_per_week": 5, "daily_spread": 0.1}),
    # docs/demand.md: 0.45 for four people, falling with the root of their number.
    "a home of four": (PEOPLE | {"building": "home"}, {"daily_spread": 0.45}),
    "a home of one": (PEOPLE | {"building": "home", "people": 1}, {"daily_spread": 0.9}),
    "a home of seven": (PEOPLE | {"building": "home", "people": 7}, {"daily_spread": 0.34}),
    "a crowd": (PEOPLE | {"building": "home", "people": 900}, {"daily_spread": 0.09}),
    "the money": (
        {"investment": 4000},
        {"cost_factor": 1, "grant": 0, "grant_share": 0, "price_factor": 1, "discount_rate": 0.04}
        | {"years": 20, "fuel_escalation": 0, "maintenance": 40, "maintenance_escalation": 0}
        | {"parasitic_escalation": 0, "tax_rate": 0, "loan_share": 0, "degradation": 0}
        | {"yield_margin": 0},
    ),
    "a share for upkeep": ({"investment": 4000, "maintenance_share": 0.03}, {"maintenance": 120}),
    "a percentage for upkeep": ({"investment": 4000, "maintenance": "3%"}, {"maintenance": 120}),
    "a loan": ({"loan_share": 0.5, "years": 12}, {"loan_rate": 0, "loan_years": 12}),
    "tax": ({"tax_rate": 0.2, "years": 12}, {"max_life": 12, "tax_basis": "relief"}),
    "a grant": ({"grant": 500}, {"grant_years": 0}),
    "a linear price": ({"area_cost": 500}, {"litre_cost": 0, "fixed_cost": 0, "investment": 2000}),
    "all of it": (
        {"area_cost": 500, "litre_cost": 2, "fixed_cost": 300},
        {"investment": 500 * 4 + 2 * 280 + 300},
    ),
    "no tank to buy": (KEPT | {"area_cost": 500, "litre_cost": 2}, {"investment": 2000}),
    "absorbers' price": (
        POOL | {"area_cost": 500, "pool_absorber_area": 20, "pool_absorber_cost": 90},
        {"investment": 2000 + 1800, "pool_spare_heat": "no"},
    ),
    "wear": (
        {"glycol_cost_share": 0.02, "pump_cost_share": 0.05, "tank_cost_share": 0.2},
        {"glycol_life": 5, "pump_life": 10, "tank_life": 15},
    ),
    "blocks": ({"block_prices": [0.1, 0.2], "block_limits": 300}, {"other_use": 0}),
    "decisions": (
        {},
        {"tilt_min": 0, "tilt_max": 90, "draws": 1000, "seed": 1, "contract_years": 10}
        | {"confidence": 0.9, "model_error": 0.07, "heat_price_escalation": 0},
    ),
    "a short horizon": ({"years": 6}, {"contract_years": 6}),
    "the penalty": (
        {"fuel": "gas", "fuel_price": 0.09, "heater_efficiency": 0.6, "price_factor": 2},
        {"penalty_price": 0.3},
    ),
    "the rivals": (
        {},
        {"heat_pump_cop": 3, "heat_pump_test_air": 15, "heat_pump_min_air": -7, "pv_kw": 0.8}
        | {"heat_pump_max_temp": 62, "pv_losses": 0.14, "pv_max_temp": 70}
        | {"rival_tank_volume": 250, "rival_tank_ua": eu_loss(250)},
    ),
    "a heat pump": (
        PUMP,
        {"heat_pump_grant": 0, "heat_pump_maintenance": 30, "heat_pump_life": 15},
    ),
    "its upkeep": (PUMP | {"heat_pump_maintenance": "2%"}, {"heat_pump_maintenance": 60}),
    "for the rooms": ({"space_heat": 5000, "heat_pump_serves": "all"}, {"heat_pump_min_air": -20}),
    "not for the rooms": ({"space_heat": 5000}, {"heat_pump_min_air": -7}),
    "no rooms to heat": ({"heat_pump_serves": "all"}, {"heat_pump_min_air": -7}),
    "PV": (PV, {"pv_grant": 0, "pv_maintenance": 24, "inverter_cost": 0, "export_price": 0}),
    "an inverter": (PV | {"inverter_cost": 500}, {"inverter_life": 15}),
    "exports": (PV | {"export_price": 0.05}, {"export_escalation": 0}),
    "owned PV": ({"pv_owned": 3.5}, {"pv_kw": 3.5}),
    "PV with no collectors": ({"area": 0}, {"pv_kw": 1}),
    "a pool": (
        POOL,
        {"pool_depth": 1.5, "pool_temp": 27, "pool_max_temp": 30, "pool_cover": 0, "pool_shade": 0}
        | {"pool_fresh_water": 0, "wind_speed": 3, "wind_factor": 1, "dew_point_offset": 0}
        | {"pool_absorber_area": 0, "pool_spare_heat": "yes", "pool_cover_hours": 16}
        | {"pool_heat_pump_cop": 5, "pool_use": "home", "a3": 0, "a4": 0, "a6": 0, "a7": 0},
    ),
    "a spa": (POOL | {"pool_temp": 44}, {"pool_max_temp": 45}),
    "a hall": (POOL | {"pool_place": "indoors"}, {"pool_air_temp": 29, "pool_humidity": 0.55}),
    "a hotel's pool": (
        POOL | {"building": "hostel"},
        {"pool_use": "hotel", "pool_cover_hours": 12},
    ),
    "a school's pool": (POOL | {"building": "school_with_showers"}, {"pool_use": "public"}),
    "a home's factor": (POOL | {"pool_use": 0.5}, {"pool_cover_hours": 16}),
    "a pool's rivals": (
        POOL | {"pool_cover_cost": 500, "pool_heat_pump_cost": 3000},
        {"pool_cover_life": 4, "pool_heat_pump_life": 10},
    ),
    "a pool on the taps' fuel": (
        POOL | {"fuel": "gas", "fuel_price": 80, "fuel_unit": "MWh", "heater_efficiency": 0.7},
        {"pool_fuel": "gas", "pool_fuel_price": 0.08, "pool_heater_efficiency": 0.7},
    ),
    "a pool on its own fuel": (
        POOL | {"pool_fuel": "oil", "heater_efficiency": 0.7},
        {"pool_fuel_price": 0.0969, "pool_heater_efficiency": 0.8},
    ),
    "a pool's heat pump": (
        POOL | {"fuel": "gas", "pool_fuel": "heat_pump", "electricity_price": 0.3},
        {"pool_fuel_price": 0.3, "pool_heater_efficiency": 5},
    ),
    "a heat pump for both": (
        POOL | {"fuel": "heat_pump", "heater_efficiency": 3},
        {"pool_heater_efficiency": 5},
    ),
    "a pool alone": (
        ALONE,
        {"collector": "unglazed", "area": 0.75 * 32, "flow": 250, "glycol": 0}
        | {"hx_effectiveness": 1, "tank_volume": None},
    ),
    "its heat pump": (ALONE | {"fuel": "heat_pump"}, {"pool_heater_efficiency": 5}),
    "its stated COP": (
        ALONE | {"fuel": "heat_pump", "heater_efficiency": 4},
        {"pool_heater_efficiency": 4},
    ),
    "its fuel": (ALONE | {"pool_fuel": "gas"}, {"fuel": "gas", "pool_fuel_price": 0.0622}),
    "a pump on the heater's price": (
        {"fuel_price": 200, "fuel_unit": "MWh"},
        {"electricity_price": 0.2},
    ),
    "a heater on the pump's price": (
        {"electricity_price": 0.2, "fuel_unit": "MWh"},
        {"fuel_price": 200},
    ),
    "gas beside it": ({"electricity_price": 0.2, "fuel": "gas"}, {"fuel_price": 0.0622}),
    "a pump beside gas": ({"fuel": "gas", "fuel_price": 0.1}, {"electricity_price": 0.1732}),
    "no country": (climate(30), {"electricity_co2": 0.25, "co2_factor": 0.25}),
    "a grid's CO₂": ({"electricity_co2": 0.6}, {"co2_factor": 0.6}),
}


@pytest.mark.parametrize("name", CASES)
def test_the_values_in_force(name):
    given, expected = CASES[name]
    found = {key: row.value for key, row in inputs(HOME | given).items()}
    assert {key: found.get(key) for key in expected} == approx(expected)


@pytest.mark.parametrize(
    ("fuel", "efficiency", "price", "co2"),
    [
        ("electricity", 1, 0.1732, None),
        ("heat_pump", 2.5, 0.1732, None),
        ("gas", 0.85, 0.0622, 0.202),
        ("oil", 0.8, 0.0969, 0.267),
        ("lpg", 0.85, None, 0.227),
        ("wood", 0.75, None, 0),
    ],
)
def test_each_fuel_has_its_usual_figures(fuel, efficiency, price, co2):
    """The prices are from Ferreira & Silva (2020), Table 8, and the CO₂ is from the IPCC (2006)."""
    rows = inputs(HOME | {"fuel": fuel, "electricity_co2": 0.4})
    assert rows["heater_efficiency"].value == efficiency
    assert rows["fuel_price"].value == (price or "")
    assert rows["co2_factor"].value == (0.4 if co2 is None else co2)


BTU = 1055.05585262 / 3.6e6  # kWh
CUBIC_FOOT, GALLON, POUND = 0.3048**3, 3.785411784, 0.45359237  # m³, litres and kg
GAS = 1036 * BTU  # kWh in a cubic foot (US Energy Information Administration)


@pytest.mark.parametrize(
    ("fuel", "unit", "kwh"),
    [
        ("gas", "MWh", 1000),
        ("gas", "MJ", 1e6 / 3.6e6),
        ("gas", "GJ", 1e9 / 3.6e6),
        ("gas", "therm", 100_000 * BTU),
        ("gas", "MMBtu", 1_000_000 * BTU),
        ("gas", "ft³", GAS),
        ("gas", "ccf", 100 * GAS),
        ("gas", "Mcf", 1000 * GAS),
        ("gas", "m³", GAS / CUBIC_FOOT),
        ("gas", "Nm³", GAS / CUBIC_FOOT * (273.15 + 15) / 273.15),
        ("oil", "gallon", 138_500 * BTU),
        ("oil", "litre", 138_500 * BTU / GALLON),
        ("oil", "imperial_gallon", 138_500 * BTU / GALLON * 4.54609),
        ("oil", "kg", 45.6 / 3.6),
        ("lpg", "gallon", 91_452 * BTU),
        ("lpg", "lb", 49.4 / 3.6 * POUND),
        ("wood", "tonne", 4800),
    ],
)
def test_the_energy_in_a_unit_of_fuel(fuel, unit, kwh):
    """Each is its definition, or the heating value whose source the reference names."""
    keys = HOME | {"fuel": fuel, "fuel_unit": unit, "fuel_price": 1, "heater_efficiency": 0.8}
    burnt = result(keys, "solar_kwh") / 0.8
    assert burnt / result(keys, "fuel_saved") == approx(kwh, rel=1e-8)


def test_a_rating_at_the_inlet_is_converted_at_its_test_flow():
    """Duffie & Beckman: F_R U_L = C (1 − exp(−F'U_L / C)), with C the flow's capacity rate."""
    rows = inputs(HOME | {"frta": 0.7, "frul": 4.5, "test_flow": 72})
    eta0, a1, capacity = rows["eta0"].value, rows["a1"].value, 72 * 4187 / 3600
    assert capacity * (1 - 2.718281828 ** (-a1 / capacity)) == approx(4.5)
    assert eta0 / a1 == approx(0.7 / 4.5)


@pytest.mark.parametrize(
    ("given", "origins"),
    [
        ({}, {"area": "given", "set_temp": "default", "tank_volume": "derived"}),
        ({}, {"tank_layers": "default", "fuel_price": "default", "tilt": "derived"}),
        (ALONE, {"flow": "default", "pump_power": "derived"}),
        ({"set_temp": "default"}, {"set_temp": "default"}),
    ],
)
def test_where_a_value_comes_from(given, origins):
    rows = inputs(HOME | given)
    assert {name: rows[name].origin for name in origins} == origins


@pytest.mark.parametrize(
    ("name", "with_note", "without"),
    [
        ("tank_volume", KEPT, KEPT | {"tank_volume": 180}),
        ("tank_ua", KEPT | {"replaced_loss": 2}, KEPT | {"replaced_loss": 2, "tank_ua": 2}),
        ("investment", {"investment": 4000, "cost_factor": 2}, {"investment": 4000}),
        ("fuel_price", {"fuel_price": 0.2, "fuel_saving": 300}, {"fuel_price": 0.2}),
        ("fuel_price", {}, {"fuel_price": 0.2}),
        ("fuel_price", {}, {"electricity_price": 0.2}),
        ("electricity_co2", {}, {"electricity_co2": 0.3}),
        ("co2_factor", {}, {"co2_factor": 0.3}),
        ("co2_factor", {}, {"fuel": "gas"}),
        ("daily_volume", {"daily_volume": None, "yearly_fuel": 3000}, {}),
        ("days_per_week", {"building": "school"}, {"building": "school", "days_per_week": 6}),
        ("area", {"area": "40 ft²"}, {}),
        ("pump_power", {}, {"pump_power": 30}),
        (
            "heating_value",
            {"fuel": "oil", "fuel_unit": "litre"},
            {"fuel": "oil", "fuel_unit": "litre", "heating_value": 10},
        ),
    ],
)
def test_a_note_explains_a_value_that_is_not_plain(name, with_note, without):
    assert inputs(HOME | with_note)[name].note
    assert not inputs(HOME | without)[name].note


def test_notes_name_their_figures_and_sources():
    assert states(inputs(HOME | {"investment": 4000, "cost_factor": 2})["investment"].note, 8000)
    assert states(inputs(HOME | KEPT | {"replaced_loss": 2})["tank_ua"].note, 45)
    assert not states(inputs(HOME | {"replaced_loss": 2})["tank_ua"].note, 45)
    assert states(inputs(HOME)["tank_volume"].note, 70)
    assert "Spain" in inputs(HOME)["electricity_co2"].note
    school = inputs(HOME | PEOPLE | {"building": "school"})
    assert "CTE" in school["litres_per_person"].note and "CTE" not in school["profile"].note


def test_a_price_of_fuel_is_listed_for_the_unit_on_the_bill():
    rows = inputs(HOME | {"fuel": "gas", "fuel_unit": "therm", "currency": "EUR"})
    assert rows["fuel_price"].unit == "EUR per therm"
    assert rows["electricity_price"].unit == "EUR per kWh"


@pytest.mark.parametrize(
    ("given", "code", "key"),
    [
        ({"cylinder": "kept"}, "missing", "present_volume"),
        ({"rows": 2}, "missing", "row_pitch"),
        ({"share2": 0.3}, "missing", "share2"),
        ({"frta": 0.7}, "missing", "frul"),
        ({"frul": 4}, "missing", "frta"),
        ({"litre_cost": 2}, "missing", "area_cost"),
        ({"fuel": "wood"}, "missing", "fuel_price"),
        ({"fuel": "wood", "fuel_price": 1, "fuel_unit": "litre"}, "missing", "heating_value"),
        ({"fuel_unit": "litre"}, "conflict", "fuel_unit"),
        ({"replacement_cost": 300}, "missing", "replacement_every"),
        (
            {"replacement_cost": [1, 2, 3], "replacement_every": [5, 6]},
            "conflict",
            "replacement_cost",
        ),
        ({"block_prices": [0.1, 0.2]}, "missing", "block_limits"),
        ({"block_prices": [0.1, 0.2], "block_limits": [100, 200]}, "conflict", "block_limits"),
        ({"daily_volume": None, "shower_power": 5}, "missing", "shower_minutes"),
        ({"daily_volume": None, "shower_minutes": 30}, "missing", "shower_power"),
        ({"site": None, "latitude": 40}, "missing", "site"),
        ({"site": None, "longitude": 40}, "missing", "site"),
        (climate(40, monthly_temp=None), "missing", "site"),
        (climate(40, monthly_ghi=None, longitude=3), "missing", "site"),
        (POOL | {"pool_fuel": "lpg"}, "missing", "pool_fuel_price"),
        (POOL | {"hourly_price": [0.2] * 24}, "missing", "pool_fuel_price"),
        (POOL | {"fuel": "gas", "block_prices": 0.1}, "missing", "pool_fuel_price"),
        (
            POOL | {"fuel": "gas", "pool_fuel": "heat_pump", "hourly_price": [0.2] * 24},
            "missing",
            "pool_fuel_price",
        ),
        ({"currency": "USD", "fuel_price": 0.2}, "own_price_needed", "investment"),
        ({"currency": "USD", "investment": 4000}, "own_price_needed", "fuel_price"),
        (
            {"currency": "USD", "fuel_price": 0.2, "cost_factor": 1.1},
            "own_price_needed",
            "investment",
        ),
        (
            POOL | {"currency": "USD", "investment": 4000, "fuel_price": 0.2, "pool_fuel": "gas"},
            "own_price_needed",
            "pool_fuel_price",
        ),
    ],
)
def test_a_key_that_needs_another_asks_for_it(given, code, key):
    assert (code, key) in [(each.code, each.key) for each in errors(HOME | given)]


@pytest.mark.parametrize(
    ("state", "name", "sound", "wrong"),
    [
        ({}, "heater_efficiency", 1, 1.01),
        ({"fuel": "gas"}, "heater_efficiency", 1, 1.01),
        (POOL, "pool_heater_efficiency", 1, 1.01),
        ({"mains_temp": 30}, "set_temp", 30.1, 30),
        # A row 2 m long at 60° covers 1 m of ground, and a tracker its whole length.
        ({"rows": 2, "tilt": 60}, "row_pitch", 1, 0.99),
        ({"rows": 2, "tilt": 80, "tilt2": 60}, "row_pitch", 1, 0.99),
        ({"rows": 2, "tilt": 20, "tilt2": 60, "share2": 1}, "row_pitch", 1, 0.99),
        ({"rows": 2, "tilt": 60, "tilt2": 20, "share2": 0}, "row_pitch", 1, 0.99),
        ({"rows": 2, "tilt": 60, "tracking": "one_axis"}, "row_pitch", 2, 1.9999),
        # 10 L/h carry 11.63 W/K, and a rating may lose nine tenths of that.
        ({"frta": 0.7, "test_flow": 10}, "frul", 10.4, 10.5),
        ({"investment": 101}, "grant", 1, 0.99),
        ({"grant": 0.5}, "investment", 100, 101),
        ({"loan_share": 0.5}, "loan_years", 1, 0),
        ({"block_prices": [0.1, 0.2, 0.3]}, "block_limits", [100, 101], [100, 100]),
    ],
)
def test_a_limit_that_depends_on_other_keys(state, name, sound, wrong):
    assert not errors(HOME | state | {name: sound})
    assert errors(HOME | state | {name: wrong})


@pytest.mark.parametrize(
    "given",
    [
        {"loan_years": 0},
        {"currency": "USD", "fuel_price": 0.2, "cost_factor": 1.1, "cost_model": "ferreira"},
        {"currency": "USD", "investment": 4000, "electricity_price": 0.2},
        POOL | {"currency": "USD", "investment": 4000, "fuel_price": 0.2},
        POOL | {"fuel": "gas", "hourly_price": [0.2] * 24},
        POOL | {"fuel": "lpg", "fuel_saving": 300},
        POOL | {"pool_fuel": "heat_pump", "pool_heater_efficiency": 4},
    ],
)
def test_a_project_is_not_asked_for_what_it_does_not_need(given):
    assert not errors(HOME | given)


@pytest.mark.parametrize(
    ("given", "override", "expected"),
    [
        ({"tank_volume": 300}, ("collectors", 3), {"area": 7.5, "tank_volume": 300}),
        ({"eta0": 0.6}, ("collector", "evacuated_tube"), {"eta0": 0.691}),
        ({"eta0": 0.6, "collector": "flat_plate"}, ("collector", "flat_plate"), {"eta0": 0.6}),
        ({"set_temp": 50}, ("set_temp", "default"), {"set_temp": 60}),
        ({}, ("people", 3), {"daily_volume": 120}),
        ({}, ("people", "default"), {"daily_volume": 200}),
        ({"fuel_price": 0.3}, ("fuel", "gas"), {"fuel_price": 0.0622}),
        ({"fuel": "gas", "fuel_price": 0.3}, ("fuel", "gas"), {"fuel_price": 0.3}),
        ({"fuel": "gas", "fuel_price": 0.3}, ("fuel", "default"), {"fuel_price": 0.1732}),
        ({"block_prices": 0.3}, ("fuel", "gas"), {"fuel_price": 0.0622, "block_prices": None}),
        ({"pv_owned": 2, "other_use": 90}, ("fuel", "gas"), {"other_use": 90}),
        (
            {"fuel_price": 0.3, "heater_efficiency": 0.9},
            ("fuel", "heat_pump"),
            {"fuel_price": 0.3, "heater_efficiency": 2.5},
        ),
        ({"fuel_price": 300}, ("fuel_unit", "MWh"), {"fuel_price": 300}),
        ({"fuel_price": 0.3, "fuel_unit": "kWh"}, ("fuel_unit", "MWh"), {"fuel_price": 173.2}),
        ({"fuel_price": 0.3, "fuel_unit": "kWh"}, ("fuel_unit", "default"), {"fuel_price": 0.3}),
        ({"fuel_price": 300, "fuel_unit": "MWh"}, ("fuel_unit", "MWh"), {"fuel_price": 300}),
        (
            {"fuel_unit": "MWh"},
            ("fuel_price", "0.3 €/kWh"),
            {"fuel_price": 300, "fuel_unit": "MWh"},
        ),
        (
            {"fuel": "oil", "fuel_unit": "kWh"},
            ("fuel_price", "1.1 €/litre"),
            {"fuel_price": 1.1, "fuel_unit": "litre"},
        ),
        ({"investment": 4000}, ("area_cost", 500), {"investment": 2000}),
        ({"elevation": 900}, ("latitude", 40.4), {"elevation": 900}),
        # Madrid's station is at 40.47° N, 3.56° W. A position within a degree is still that place.
        ({}, ("latitude", 41.4, "longitude", -4.5), {"site": "Madrid"}),
        ({}, ("latitude", 41.6, "longitude", -3.56), {"site": None, "latitude": 41.6}),
        ({}, ("latitude", 40.47, "longitude", -4.7), {"site": None, "longitude": -4.7}),
        # A quoted price is for the size that the table had.
        ({"area": None, "investment": 4000}, ("daily_volume", 900), {"collectors": 3}),
        ({"area": None}, ("daily_volume", 900), {"collectors": 15}),
    ],
)
def test_an_override_drops_only_what_it_outdates(given, override, expected):
    found = {name: in_force(HOME | given, name, *override) for name in expected}
    assert found == approx(expected)
