"""The states of a project in which a key has no effect, each tried from both sides."""

import pytest
from support.telling import inputs

HOME = {"site": "Madrid", "daily_volume": 200, "mains_temp": 10, "area": 4}
POOL = {"pool_area": 30}
ALONE = {"daily_volume": None, "pool_area": 30, "area": 20, "investment": 4000}
HALL = POOL | {"pool_place": "indoors"}
ABSORBERS = {"pool_absorber_area": 20, "investment": 6000}
FCHART, NONE, GAS = {"method": "fchart"}, {"area": 0}, {"fuel": "gas"}
THERMOSIPHON = {"circulation": "thermosiphon"}
PUMP, PV, OWNED = {"heat_pump_cost": 3000}, {"pv_kw": 2, "pv_cost": 2400}, {"pv_owned": 2}
SAVING = {"fuel_saving": 300}
HOURLY = {"hourly_price": [0.1] * 12 + [0.3] * 12}
BLOCKS = {"block_prices": [0.1, 0.3], "block_limits": 400}
BILL = {"daily_volume": None, "yearly_bill": 600}
DAY = {"daily_volume": None, "draw_series": [0, 50] * 12}
WEEK = {"daily_volume": None, "draw_series": [100, 170, 240, 100, 170, 240, 100]}
YEAR = {"daily_volume": None, "draw_series": [100, 170, 240, 100, 170] * 73}
TIMER = {"backup_hours": "22 to 7"}
UNHEATED = {"pool_heater": "no"}
IN_TANK = {"backup": "in_tank"}

# A key and its value; a state in which it counts; and a change to that state which idles it.
CASES = [
    ("tilt", 30, {"tilt2": 60, "share2": 0.99}, {"share2": 1}),
    ("tilt", 30, {"azimuth2": 200, "share2": 1}, {"tilt2": 60}),
    ("azimuth", 150, {"tilt": 1}, {"tilt": 0}),
    ("azimuth", 150, {"tilt": 0, "tracking": "one_axis"}, {"tracking": "fixed"}),
    ("azimuth", 150, {"tilt": 0, "tilt2": 30}, {"azimuth2": 200}),
    ("azimuth2", 150, {"tilt2": 30}, {"tilt2": 0}),
    ("albedo", 0.3, {"tilt": 0, "tilt2": 30}, {"share2": 0}),
    ("albedo", 0.3, {"tilt": 30, "tilt2": 0}, {"share2": 1}),
    ("share2", 0.3, {"azimuth2": 200}, {"azimuth2": 180}),
    ("share2", 0.3, {"tilt": 30, "tilt2": 40}, {"tilt2": 30}),
    ("share2", 0.3, {"tilt": 30, "azimuth2": 200}, {"tilt": 0}),
    ("row_pitch", 4, {"rows": 2}, {"rows": 1}),
    ("collector_area", 2, {"area": 1}, NONE),
    ("test_flow", 72, {"frta": 0.7, "frul": 4}, {"frta": None, "frul": None}),
    ("a3", 2, POOL, {"pool_spare_heat": "no"}),
    ("a3", 2, POOL | {"area": 0.5}, NONE),
    ("pipe_length", 10, {}, {"pipe_loss": 0}),
    ("pipe_length", 10, {"pipe_loss": 0, "pipe_capacity": 1}, {"pipe_capacity": 0}),
    ("pipe_loss", 0.3, {}, {"pipe_length": 0}),
    ("pipe_capacity", 2, {}, {"pipe_length": 0}),
    # The tank is mixed once the loop turns over the water below any heater five times an hour.
    ("charging", "stratified", {"tank_volume": 100, "flow": 124}, {"flow": 126}),
    ("charging", "stratified", IN_TANK | {"tank_volume": 100, "flow": 83}, {"flow": 84}),
    ("charging", "stratified", {"tank_layers": 2}, {"tank_layers": 1}),
    ("charging", "stratified", IN_TANK | {"tank_layers": 1}, {"backup": "after"}),
    ("backup", "in_tank", {}, {"backup_share": 0}),
    ("backup_share", 0.4, IN_TANK, {"backup": "after"}),
    ("cylinder", "replaced", NONE | PUMP, {"heat_pump_cost": None}),
    ("present_volume", 200, TIMER, {"backup_hours": "0 to 24"}),
    ("present_volume", 200, TIMER, FCHART),
    ("present_volume", 200, {"cylinder": "kept"}, {"tank_volume": 200}),
    ("profile", "L", {}, FCHART),
    ("profile", "L", FCHART | HOURLY, {"hourly_price": None, **BLOCKS}),
    ("profile", "L", NONE | TIMER, {"backup_hours": None}),
    ("profile", "L", WEEK, DAY),
    ("days_per_week", 5, DAY, WEEK),
    ("daily_spread", 0.3, WEEK, YEAR),
    ("occupancy", [0.9] * 12, WEEK, YEAR),
    ("occupancy", [0.9] * 12, BILL, {"yearly_bill": [50] * 12}),
    ("draw_unit", "L", DAY, {"draw_series": None, "daily_volume": 200}),
    ("people", 4, {"daily_volume": None}, BILL),
    ("building", "school", {"profile": "L", "daily_spread": 0.3}, {"days_per_week": 6}),
    (
        "building",
        "school",
        {"daily_volume": None, "people": 50, "profile": "L", "daily_spread": 0, "days_per_week": 6},
        {"litres_per_person": 5},
    ),
    ("heating_limit", 12, {"space_heat": 5000}, {"space_heat": 0}),
    ("pool_depth", 2, POOL, {"pool_area": 0}),
    ("pool_max_temp", 32, POOL, {"pool_spare_heat": "no"}),
    ("pool_max_temp", 32, POOL | ABSORBERS | {"pool_absorber_area": 0.5}, NONE),
    ("pool_shade", 0.2, POOL, HALL),
    ("pool_humidity", 0.6, HALL, {"pool_place": "outdoors"}),
    ("wind_speed", 4, HALL | {"a3": 2}, {"a3": 0}),
    (
        "wind_speed",
        4,
        HALL | ABSORBERS | {"pool_absorber_rating": [0.8, 15, 0, 2, 0]},
        {"pool_absorber_rating": [0.8, 15, 0.01, 0]},
    ),
    ("pool_absorber_rating", [0.8, 15], POOL | ABSORBERS, {"pool_absorber_area": 0}),
    ("pool_absorber_area", 10, POOL | ABSORBERS, ALONE),
    ("pool_fuel", "gas", POOL, UNHEATED),
    ("pool_fuel_price", 0.1, POOL, SAVING),
    ("pool_cover_life", 5, POOL | {"pool_cover_cost": 500}, {"pool_cover_cost": None}),
    ("pool_cover_cost", 500, POOL, {"pool_cover": 12}),
    ("set_temp", 50, POOL, ALONE),
    ("fuel", "gas", ALONE, UNHEATED),
    ("fuel_price", 0.1, ALONE | GAS, UNHEATED),
    ("fuel_price", 0.1, ALONE | GAS, {"pool_fuel_price": 0.1}),
    ("fuel_price", 0.1, ALONE | GAS, {"pool_fuel": "oil"}),
    ("fuel_price", 0.1, ALONE | UNHEATED, {"electricity_price": 0.2}),
    ("heater_efficiency", 0.7, ALONE | GAS, {"pool_fuel": "oil"}),
    ("heater_efficiency", 0.7, ALONE | GAS, {"pool_heater_efficiency": 0.9}),
    ("heater_efficiency", 0.7, ALONE | GAS, UNHEATED),
    ("fuel_price", 0.1, SAVING, GAS),
    ("fuel_price", 0.1, SAVING, THERMOSIPHON),
    ("fuel_price", 0.1, SAVING | GAS | PUMP, {"heat_pump_cost": None}),
    ("fuel_price", 0.1, SAVING | GAS | BILL, {"yearly_bill": None, "daily_volume": 200}),
    ("fuel_price", 0.1, GAS | HOURLY, {"fuel": "electricity"}),
    ("price_factor", 2, SAVING, THERMOSIPHON),
    ("price_factor", 2, SAVING | THERMOSIPHON | BILL, {"yearly_bill": None, "daily_volume": 200}),
    ("electricity_price", 0.2, GAS | {"area": 0.5, "pump_power": 0.5}, {"pump_power": 0}),
    ("electricity_price", 0.2, GAS, {"parasitic_cost": 10}),
    ("electricity_price", 0.2, THERMOSIPHON, {"fuel_price": 0.2}),
    ("electricity_price", 0.2, THERMOSIPHON, SAVING),
    ("electricity_price", 0.2, GAS | BLOCKS, {"block_prices": None, **HOURLY}),
    ("electricity_price", 0.2, HOURLY, THERMOSIPHON),
    (
        "electricity_price",
        0.2,
        GAS | THERMOSIPHON | POOL | {"pool_fuel": "heat_pump"},
        {"pool_fuel": "oil"},
    ),
    ("electricity_co2", 0.3, GAS | {"co2_factor": 0.2}, {"fuel": "electricity"}),
    ("electricity_co2", 0.3, GAS, THERMOSIPHON),
    ("electricity_co2", 0.3, THERMOSIPHON, GAS),
    ("heating_value", 10, {"fuel": "oil", "fuel_unit": "litre"}, {"fuel_unit": "GJ"}),
    ("hourly_price", [0.2] * 24, GAS, THERMOSIPHON),
    ("hourly_price", [0.2] * 24, THERMOSIPHON, SAVING),
    ("hourly_price", [0.2] * 24, GAS | THERMOSIPHON | PUMP, {"heat_pump_tariff": 0.1}),
    ("hourly_price", [0.2] * 24, THERMOSIPHON | SAVING | PV, {"pv_cost": None}),
    ("block_limits", 400, BLOCKS, {"block_prices": None}),
    ("other_use", 300, BLOCKS, {"block_prices": None, "block_limits": None, **HOURLY}),
    ("other_use", 300, OWNED, GAS | {"block_prices": 0.1}),
    ("litre_cost", 2, {"area_cost": 500}, {"cylinder": "kept", "present_volume": 200}),
    ("grant_years", 5, {"grant": 500}, {"grant": 0}),
    ("grant_years", 5, {"grant_share": 0.2}, NONE),
    ("grant_years", 5, PUMP | {"heat_pump_grant": 500}, {"heat_pump_cost": None}),
    ("grant_years", 5, PV | {"pv_grant": 500}, {"pv_kw": None}),
    ("fuel_escalation", 0.02, {"years": 2}, {"years": 1}),
    ("maintenance_escalation", 0.02, {}, {"maintenance": 0}),
    ("maintenance_escalation", 0.02, {"maintenance": 0, "pump_cost_share": 0.1}, {"years": 10}),
    ("parasitic_escalation", 0.02, {"parasitic_cost": 10}, {"parasitic_cost": 0}),
    ("max_life", 20, {"years": 19}, {"years": 20}),
    ("max_life", 10, {"tax_rate": 0.2}, {"tax_rate": 0}),
    ("replacement_cost", 300, {"replacement_every": 19}, {"replacement_every": 20}),
    ("replacement_every", 5, {"replacement_cost": 300}, {"replacement_cost": None}),
    ("glycol_cost_share", 0.02, {"glycol": 0.1}, {"glycol": 0}),
    ("pump_cost_share", 0.05, {}, THERMOSIPHON),
    ("tank_cost_share", 0.2, {"years": 16}, {"years": 15}),
    ("tank_cost_share", 0.2, {}, ALONE),
    ("pump_life", 1, {"pump_cost_share": 0.05, "years": 2}, {"years": 1}),
    ("pump_life", 8, {"pump_cost_share": 0.05}, {"pump_cost_share": None}),
    ("guarantee_basis", "corrected", {"guaranteed_yield": 2000}, {"guaranteed_yield": None}),
    ("discount_rate", 0.05, NONE | PV, {"pv_cost": None}),
    ("tank_layers", 5, FCHART | PUMP, {"heat_pump_cost": None}),
    ("tank_ua", 2, PUMP, FCHART),
    ("heat_pump_life", 20, PUMP | {"years": 21}, {"years": 20}),
    ("heat_pump_life", 20, PUMP | {"max_life": 25}, {"max_life": 20}),
    ("heat_pump_serves", "all", {"space_heat": 5000}, {"space_heat": 0}),
    ("heat_pump_min_air", 10, {}, {"heat_pump_place": "indoors"}),
    ("heat_pump_min_air", 10, {"heat_pump_place": "indoors", "room_temp": 9}, {"room_temp": 10}),
    ("heat_pump_min_air", 10, {"heat_pump_place": "indoors", "room_temp": 9}, THERMOSIPHON),
    ("pv_cost", 2400, OWNED, {"pv_owned": None}),
    ("pv_max_temp", 80, {}, {"fuel": "heat_pump"}),
    ("inverter_cost", 500, PV | {"years": 16}, {"years": 15}),
    ("inverter_cost", 500, PV, {"pv_kw": None, **OWNED}),
    ("inverter_life", 10, PV | {"inverter_cost_share": 0.1}, {"inverter_cost_share": None}),
    ("export_price", 0.05, PV, {"pv_kw": None}),
    ("export_price", 0.05, PV, {"pv_cost": None}),
    ("export_price", 0.05, OWNED | PUMP, {"heat_pump_cost": None}),
    ("export_escalation", 0.02, PV | {"export_price": 0.05, "years": 2}, {"years": 1}),
    ("export_escalation", 0.02, PV | {"export_price": 0.05}, {"export_price": 0}),
]


@pytest.mark.parametrize(("name", "value", "state", "change"), CASES)
def test_a_key_counts_until_a_change_idles_it(name, value, state, change):
    keys = HOME | state | {name: value}
    assert inputs(keys)[name].origin == "given"
    assert inputs(keys | change)[name].origin == "unused"
