"""Each warning and note that rests on the inputs alone, from just below and just above its limit.

The limits are the project's own assumptions. The figures in each text are worked out by hand.
"""

import pytest
from support.telling import LITRE_KELVIN, notices, result, states, told

HOME = {"site": "Madrid", "daily_volume": 200, "mains_temp": 10, "area": 4}
TAPS = 200 * 50 * LITRE_KELVIN  # kWh a day
US_UNIT = "looks_like_us_unit"
POOL = {"pool_area": 30}
ALONE = {"daily_volume": None, "pool_area": 30, "area": 20, "investment": 4000}
ABSORBERS = POOL | {"pool_absorber_area": 20, "investment": 6000}
EUROS = {"currency": "EUR", "investment": 4000}
GAS = EUROS | {"fuel": "gas"}
THERMOSIPHON, FCHART = {"circulation": "thermosiphon"}, {"method": "fchart"}
INLET = {"frta": 0.7, "frul": 4}
BARE = {"frta": 0.8, "frul": 15}
ROOMS = {"space_heat": 6000}
TIMER = {"backup_hours": "22 to 7"}
KEPT = {"cylinder": "kept", "present_volume": 200}
BLOCKS = EUROS | {"block_prices": [0.06, 0.09], "block_limits": 400, "other_use": 0}
CYLINDER_LOSS = (16.66 + 8.33 * 200**0.4) * 24 / 1000  # kWh a day for 200 litres (EU 814/2013)


def at(latitude, longitude=0, temperatures=(15,) * 12, ghi=2):
    climate = {"monthly_ghi": [ghi] * 12, "monthly_temp": list(temperatures)}
    return {"site": None, "latitude": latitude, "longitude": longitude, **climate}


def seasons(coldest):
    """Return monthly temperatures that are lowest in January and highest in July."""
    return [coldest + 2 * min(month, 12 - month) for month in range(12)]


def limit(code, state, name, quiet, loud, *figures, key=None):
    """With ``name`` at ``quiet`` there is no such notice. At ``loud`` it marks ``key`` or ``name``."""
    marked = name if key is None else key
    return pytest.param(code, state, name, quiet, loud, figures, marked, id=f"{code}-{name}")


SLIPS = [
    limit(US_UNIT, {"tank_max_temp": 130}, "set_temp", 99.9, 100, 100),
    limit(US_UNIT, {}, "tank_max_temp", 139.9, 140, 140),
    limit(US_UNIT, {}, "room_temp", 44.9, 45),
    limit(US_UNIT, {}, "mains_temp", 35.9, 36),
    limit(US_UNIT, {}, "room_temp", "46 °C", 46),
    limit("looks_like_pitch", {}, "tilt", 1, 0.99, 0.99),
    limit("looks_like_pitch", {}, "tilt2", 0, 0.5, 0.5),
    limit(US_UNIT, {"frta": 0.63}, "frul", 1.3, 1.29, 1.29),
    limit(US_UNIT, {"frta": 0.62}, "frul", 0.45, 0.44),
    limit(US_UNIT, {"eta0": 0.74}, "a1", 1.3, 1.29),
    limit(US_UNIT, {"eta0": 0.735}, "a1", 0.45, 0.44),
    limit(US_UNIT, {"frta": 0.79}, "frul", 1.3, 1.29),
    limit(US_UNIT, ALONE | {"frta": 0.79}, "frul", 6, 5.9),
    limit(US_UNIT, ALONE | {"frta": 0.78}, "frul", 1.3, 1.29),
    limit(US_UNIT, {"a1": 0.3}, "collector", "trough", "flat_plate", key="a1"),
    limit("test_flow_odd", INLET, "test_flow", 15, 14.9, 14.9),
    limit("test_flow_odd", INLET, "test_flow", 200, 201, 201),
    limit("test_flow_odd", INLET, "flow", 36, 35.9, 35.9, key="test_flow"),
    limit("test_flow_odd", INLET, "flow", 150, 151, key="test_flow"),
    limit("test_flow_odd", ALONE | BARE, "test_flow", 400, 401),
    limit(
        "test_flow_odd", {"collector": "polymer", "test_flow": 10}, "frul", None, 6, key="test_flow"
    ),
    limit(US_UNIT, {}, "collector_area", 18, 18.1, 18.1),
    limit(US_UNIT, {"daily_volume": 50}, "area", 18, 18.1, 18.1),
    # The taps take 4,245 kWh a year, which is 100 kWh for each of 42.45 m².
    limit(US_UNIT, {}, "area", 42.4, 42.5),
    limit(US_UNIT, {"area": 3}, "tank_volume", 28 * 3, 83.9, 83.9),
    limit(US_UNIT, {"area": 10}, "tank_volume", 110.1, 0.55 * 200 - 0.1),
]

DESIGN = [
    limit("thermosiphon_approximated", {}, "circulation", "pumped", "thermosiphon"),
    limit("concentrator_fixed", {"collector": "trough"}, "tracking", "one_axis", "fixed"),
    limit("thermosiphon_flat", THERMOSIPHON, "tilt", 10, 9.9, 9.9, 10),
    limit("thermosiphon_flat", THERMOSIPHON, "tilt2", 10, 9.9, 9.9),
    limit("thermosiphon_flat", {"tilt": 5}, "circulation", "pumped", "thermosiphon", key="tilt"),
    limit(
        "thermosiphon_flat", THERMOSIPHON | {"tilt": 5, "tilt2": 30}, "share2", 1, 0.9, key="tilt"
    ),
    limit("tank_limit_low", {}, "tank_max_temp", 60, 59.9),
    limit("standby_loss_high", {"demand_factor": 2}, "standby_loss", 1.99 * TAPS, 2.01 * TAPS),
    limit("field_exceeds_roof", {}, "roof_area", 4, 3.9, 4),
    limit("faces_away", {}, "azimuth", 60, 59.5, 59.5),
    limit("faces_away", {}, "azimuth", 300, 300.5),
    limit("faces_away", {}, "azimuth2", 300, 300.5, 300.5),
    limit("faces_away", at(-35), "azimuth", 120, 120.5),
    limit("faces_away", at(-35), "azimuth", 240, 239.5),
    limit("faces_away", {"azimuth": 0}, "tilt", 10, 10.5, key="azimuth"),
    limit("faces_away", {"azimuth": 0, "azimuth2": 180}, "share2", 1, 0.9, key="azimuth"),
    limit("faces_away", at(15) | {"azimuth": 0}, "latitude", 15, 15.5, key="azimuth"),
    limit("fchart_out_of_range", FCHART, "tank_volume", 37.5 * 4, 148, 37, 37.5, 300, key="method"),
    limit("fchart_out_of_range", FCHART, "tank_volume", 300 * 4, 1204, 301, key="method"),
    limit("fchart_out_of_range", FCHART, "area", 4, 30, 18, 3, key="method"),
    limit("fchart_out_of_range", FCHART, "days_per_week", 7, 6, key="method"),
    limit("fchart_out_of_range", FCHART, "space_heat", 366 * TAPS, 364 * TAPS, key="method"),
    limit("fchart_out_of_range", FCHART, "space_heat", 0, 0.5, key="method"),
    limit("fchart_out_of_range", FCHART, "azimuth2", None, 200, key="method"),
    limit("fchart_out_of_range", FCHART, "recirculation_loss", 0, 1, key="method"),
]

PARTS = [
    limit("second_plane", {"tilt2": 70, "azimuth2": 200}, "share2", 1, 0.25, 25, 70, 200),
    limit("horizon_peak", {}, "horizon", [5, 5, 5], [0, 5, 10, 25, 5], 25, 360 * 3 / 5),
    limit("horizon_peak", {}, "horizon", 5, [0, 5], 5, 180),
    limit("horizon_repeats_north", {}, "horizon", [5, 0, 9, 5], [5, 0, 9, 0, 5], 5),
    limit("horizon_repeats_north", {}, "horizon", [5, 0, 9, 0, 4], [5, 0, 0, 1, 5]),
    limit("horizon_repeats_north", {}, "horizon", [5] * 9, [5, *[0] * 7, 5], 9),
    limit(
        "rows_level", {"horizon": 5, "row_pitch": 5, "collector_length": 1.7}, "rows", 1, 2, 2, 1.7
    ),
    limit(
        "irradiation_scaled", {"plane_irradiation": 1800}, "horizon", 0, 5, key="plane_irradiation"
    ),
    limit("rows_exceed_collectors", {"area": 7.5, "row_pitch": 5}, "rows", 3, 4, 4, 3),
    limit("rows_exceed_collectors", {"area": 1, "horizon": 5, "row_pitch": 5}, "rows", 1, 2),
    limit("tank_heater", {"backup_share": 0.25}, "backup", "after", "in_tank", 280 / 4),
    limit("tank_heater", {"backup": "in_tank"}, "method", "fchart", "hourly", key="backup"),
    limit("standby_loss_added", {"backup": "in_tank"}, "standby_loss", 0, 1),
    limit("recirculation_loss_high", {}, "recirculation_loss", 2.99 * TAPS, 3.01 * TAPS, 3),
    limit(
        "space_heat_spread",
        {"heating_limit": 13, "heating_temp": 38},
        "space_heat",
        0,
        6000,
        13,
        38,
    ),
    limit("sized_for_water", ROOMS, "area", 4, None),
    limit("heating_not_priced", ROOMS, "investment", 4000, None),
    limit("space_heat_low", {}, "space_heat", 200, 199, 199),
    limit("heating_temp_high", ROOMS, "heating_temp", 80, 80.6, 80.6, 27),
    limit("heating_temp_high", ROOMS, "heating_temp", 80, 140, 60),
    limit(
        "replaced_loss_high",
        TIMER | {"present_volume": 200},
        "replaced_loss",
        4.99 * CYLINDER_LOSS,
        5.01 * CYLINDER_LOSS,
        200,
    ),
    limit("kept_without_loss", KEPT, "replaced_loss", 0, None),
    limit("kept_two_sizes", KEPT, "tank_volume", 200, 250, 200, 250),
    limit("disinfection_temp_low", {}, "disinfection_temp", 55, 54.9, 54.9),
    limit(
        "disinfection",
        {"disinfection_days": 3},
        "method",
        "fchart",
        "hourly",
        280,
        60,
        3,
        key="disinfection_temp",
    ),
    limit("timer_without_store", TIMER | {"replaced_loss": 1}, "backup", "in_tank", "after"),
    limit(
        "timer_without_store",
        TIMER | {"replaced_loss": 1, "backup": "after"},
        "standby_loss",
        1,
        0,
        key="backup",
    ),
    limit("cylinder_replaced", {}, "replaced_loss", 0, 2, 730),
    limit("heater_timer", {"present_volume": 900}, "backup_hours", "always", "21 to 8", 21, 8, 900),
]

POOLS = [
    limit(US_UNIT, {"pool_use": "home"}, "pool_area", 150, 151, 151),
    limit(US_UNIT, {"pool_use": "flats"}, "pool_area", 500, 501),
    limit(
        US_UNIT,
        {"pool_area": 400, "investment": 9000, "fuel_price": 0.2},
        "currency",
        "EUR",
        "USD",
        key="pool_area",
    ),
    limit(US_UNIT, at(17, -90) | {"pool_area": 400}, "latitude", 17, 17.5, key="pool_area"),
    limit(US_UNIT, at(30) | {"pool_area": 400}, "longitude", -50, -50.5, key="pool_area"),
    limit(US_UNIT, at(30) | {"pool_area": 400}, "longitude", -170, -169.5, key="pool_area"),
    limit(
        US_UNIT,
        at(30, -90) | {"pool_area": 400, "daily_volume": None},
        "people",
        12.5,
        12,
        key="pool_area",
    ),
    limit("pool_area_huge", {"pool_use": "public"}, "pool_area", 5000, 5001, 5001),
    limit(US_UNIT, POOL, "pool_depth", 3, 3.1, 3.1),
    limit(US_UNIT, POOL, "wind_speed", 8, 8.1, 8.1),
    limit("pool_temp_high", POOL, "pool_temp", 40, 40.5, 40.5, 40),
    limit("pool_always_covered", POOL, "pool_cover", 23.9, 24),
    limit("pool_cover_brief", POOL, "pool_cover", 1.1, 1),
    limit("pool_cover_brief", POOL, "pool_cover", 0, 0.5, 0.5),
    limit("pool_without_solar", POOL, "pool_spare_heat", "yes", "no"),
    limit("unglazed_on_tank", ABSORBERS, "collector", "polymer", "unglazed"),
    limit("unglazed_on_tank", ABSORBERS | {"eta0": 0.8}, "a1", 9.9, 10, key="collector"),
    limit("pool_open_in_winter", POOL | at(35, 0, seasons(9.9)), "pool_months", [4, 9], [9, 4]),
    limit("pool_open_in_winter", POOL | at(35, 0, seasons(9.9)), "pool_months", [1, 7], [1, 6]),
    limit(
        "pool_open_in_winter",
        POOL | at(35) | {"pool_months": [9, 4]},
        "monthly_temp",
        seasons(10.1),
        seasons(9.9),
        key="pool_months",
    ),
    limit(
        "pool_open_in_winter",
        POOL | at(0, 0, seasons(15)) | {"pool_months": [9, 4]},
        "latitude",
        -23.3,
        -23.5,
        key="pool_months",
    ),
    limit(
        "pool_open_in_winter",
        POOL | {"pool_months": [9, 4]},
        "pool_place",
        "indoors",
        "outdoors",
        key="pool_months",
    ),
    limit("pool_field_oversized", ALONE, "area", 90, 93, 93, 3.1),
    limit("pool_field_oversized", ALONE | {"area": None}, "collectors", 22, 23, 92),
    limit("pool_field_oversized", ABSORBERS, "pool_absorber_area", 90, 93, 93, 3.1),
    limit("pool_alone", ALONE, "building", None, "hotel", key="people"),
    limit("pool_unheated", POOL, "pool_heater", "yes", "no"),
    limit(
        "pool_heater_assumed",
        POOL | {"pool_months": [5, 9], "pool_temp": 26},
        "pool_heater",
        "yes",
        None,
        26,
    ),
    limit("pool_use_assumed", {}, "pool_area", 150, 151, key="pool_use"),
    limit("pool_use_assumed", POOL | {"daily_volume": None}, "people", 12, 12.5, key="pool_use"),
    limit("pool_use_assumed", {"pool_area": 200}, "pool_use", "home", None),
    limit("pool_use_raised", POOL, "pool_use", 0.74, 0.73, 0.74),
    limit(
        "pool_use_raised",
        POOL | {"pool_use": 0.3},
        "pool_place",
        "indoors",
        "outdoors",
        key="pool_use",
    ),
    limit(
        "pool_hall",
        POOL | {"pool_air_temp": 31, "pool_humidity": 0.6},
        "pool_place",
        "outdoors",
        "indoors",
        31,
        60,
    ),
    limit("pool_spare_heat", POOL, "pool_spare_heat", "no", "yes"),
    limit("pool_spare_heat", ALONE, "daily_volume", None, 200, key="pool_spare_heat"),
    limit("absorbers_drain", ALONE, "glycol", 0.3, 0, key=""),
    limit("absorbers_drain", ABSORBERS | {"glycol": 0}, "pool_absorber_area", 0, 20, key=""),
    limit("absorber_no_wind_term", ALONE, "a3", 2, 0),
    limit("absorber_no_wind_term", ALONE, "collector", "flat_plate", "unglazed", key="a3"),
    limit(
        "absorber_no_wind_term", ABSORBERS, "pool_absorber_rating", [0.8, 15, 0, 2], [0.8, 15, 0.01]
    ),
    limit("absorbers_unpriced", ABSORBERS, "investment", 6000, None),
]

MONEY = [
    # Half the least and twice the most of the sizes that Ferreira & Silva (2020) fitted their laws on.
    limit("price_rough", {}, "tank_volume", 75, 74.25, 74.25, 150, 465, key="investment"),
    limit("price_rough", {}, "tank_volume", 930, 931, 931, key="investment"),
    limit("price_rough", {}, "a1", 1.72, 1.71, 1.71, key="investment"),
    limit("price_rough", {"a1": 1}, "cost_model", "portugal", "ferreira", key="investment"),
    limit("price_rough", {"tank_volume": 900}, "area", 79, 81, key="investment"),
    limit("built_in_price_mixed", {}, "cost_factor", 2.99, 3, key="fuel_price"),
    limit("built_in_price_mixed", {}, "cost_factor", 0.34, 0.33, key="fuel_price"),
    limit("built_in_price_mixed", {}, "grant", 0, 500, key="investment"),
    limit(
        "currencies_mixed",
        {"fuel_price": "0.2 €/kWh"},
        "investment",
        "4000 €",
        "4000 GBP",
        key="currency",
    ),
    limit(
        "currencies_mixed",
        {"fuel_price": "0.2 $/kWh"},
        "investment",
        "4000 CAD",
        "4000 GBP",
        key="currency",
    ),
    # A pool's 20 m² of absorbers usually cost 1,000 + 150 × 20 = 4,000 euros.
    limit("system_price_odd", ALONE | EUROS, "investment", 31_900, 32_100, 32_100, 4000),
    limit("system_price_odd", ALONE | EUROS, "investment", 161, 159),
    limit("system_price_odd", ALONE | EUROS | {"investment": None}, "area_cost", 1590, 1610),
    limit(
        "system_price_odd",
        ALONE | {"investment": 90_000, "fuel_price": 4},
        "currency",
        "INR",
        "CHF",
        key="investment",
    ),
    limit("energy_price_odd", EUROS, "fuel_price", 7.9 * 0.1732, 8.1 * 0.1732, 8.1 * 0.1732, 4000),
    limit("energy_price_odd", EUROS, "fuel_price", 0.1732 / 7.9, 0.1732 / 8.1),
    limit("energy_price_odd", GAS, "electricity_price", 7.9 * 0.1732, 8.1 * 0.1732),
    limit(
        "energy_price_odd",
        GAS | {"fuel_unit": "MWh"},
        "fuel_price",
        7.9 * 62.2,
        8.1 * 62.2,
        8.1 * 0.0622,
    ),
    limit(
        "energy_price_odd", EUROS | {"fuel": "wood", "fuel_unit": "kWh"}, "fuel_price", 0.79, 0.81
    ),
    limit("energy_price_odd", GAS, "fuel_price", 0.45, 0.46),
    limit(
        "energy_price_odd",
        GAS | {"investment": None, "cost_factor": 10},
        "fuel_price",
        2.4 * 0.622,
        2.6 * 0.622,
    ),
    limit("energy_price_odd", EUROS, "hourly_price", [1, 1.7] * 12, [1.1, 1.7] * 12, 1.4),
    # A price of 400,000 for that pool suggests 100 to the euro, and so electricity at 17.32.
    limit(
        "energy_price_odd",
        ALONE | {"investment": 400_000},
        "fuel_price",
        11.9 * 17.32,
        12.1 * 17.32,
    ),
    limit(
        "energy_price_odd",
        ALONE | {"investment": 400_000},
        "fuel_price",
        17.32 / 13.9,
        17.32 / 14.1,
    ),
    limit(
        "energy_price_odd",
        ALONE | {"investment": 400_000, "currency": "INR"},
        "fuel_price",
        19.9 * 17.32,
        20.1 * 17.32,
    ),
    limit("quote_multiplied", EUROS, "cost_factor", 1, 1.1, 4400),
    limit("tax_basis_missing", {"tax_rate": 0.2}, "tax_basis", "relief", None),
    limit("loan_rate_missing", {"loan_share": 0.5}, "loan_rate", 0, None),
    limit("mostly_borrowed", {}, "loan_share", 0.89, 0.9, 90),
    limit("grant_exceeds_price", EUROS | {"grant_share": 0.25}, "grant", 3000, 3001),
    limit(
        "replacement_exceeds_price",
        EUROS | {"replacement_every": 8},
        "replacement_cost",
        [300, 4000],
        [300, 4001],
    ),
    limit("rate_high", {}, "fuel_escalation", 0.29, 0.3, 30),
    limit("rate_high", {}, "discount_rate", 0.39, 0.4, 40),
    limit("rate_high", {"loan_share": 0.5}, "loan_rate", 0.39, 0.4),
    limit("rate_high", {}, "degradation", 0.049, 0.05),
    limit("rate_high", {}, "maintenance_share", 0.149, 0.15),
    limit("taken_as_share", EUROS, "maintenance", 40, 0.02, 0.02, 2, 80),
    limit("amount_like_share", EUROS, "grant", 80, 79, 79, 4000),
    limit("amount_like_share", EUROS | {"investment": 20_000}, "grant", 100.5, 100),
    limit("amount_like_share", EUROS, "maintenance", 4, 3.9, 3.9),
    limit("amount_like_share", EUROS | {"investment": 20_000}, "maintenance", 10.5, 10),
    limit("amount_like_share", EUROS, "parasitic_cost", 1, 0.9),
    limit("amount_like_share", EUROS, "parasitic_cost", 0, 0.1),
    limit("amount_like_share", EUROS, "maintenance", "3 €", 3),
    limit(
        "amount_like_share",
        EUROS | {"parasitic_cost": 0.5},
        "investment",
        100,
        101,
        key="parasitic_cost",
    ),
    limit(
        "amount_like_share",
        EUROS | {"replacement_every": 8},
        "replacement_cost",
        [300, 5],
        [300, 3],
    ),
    limit("amount_exceeds_price", EUROS, "maintenance", 12_000, 12_001, 12_001, 4000),
    limit("other_use_missing", BLOCKS, "other_use", 0, None),
    limit("block_limits_low", BLOCKS | GAS, "block_limits", 150, 149, 149),
    limit(
        "block_limits_low",
        BLOCKS | {"block_limits": 50},
        "fuel",
        "electricity",
        "gas",
        key="block_limits",
    ),
    limit(
        "tariff_not_for_fuel",
        {"hourly_price": [0.2] * 24},
        "fuel",
        "heat_pump",
        "gas",
        key="hourly_price",
    ),
    limit(
        "tariff_worth",
        EUROS | {"hourly_price": [0.2] * 24, "heater_efficiency": 0.8, "price_factor": 1.5},
        "fuel_saving",
        300,
        None,
        0.3,
        key="hourly_price",
    ),
    limit("week_like_shares", {}, "weekly_use", [0.151] * 7, [0.149] * 7),
    limit("week_like_shares", {}, "weekly_use", [1, *[0] * 6], [0.99, *[0] * 6]),
    limit("unused", {"loan_rate": 0.05}, "loan_share", 0.5, None, key="loan_rate"),
]


@pytest.mark.parametrize(
    ("code", "state", "name", "quiet", "loud", "figures", "key"),
    [*SLIPS, *DESIGN, *PARTS, *POOLS, *MONEY],
)
def test_a_notice_begins_at_its_limit(code, state, name, quiet, loud, figures, key):
    assert told(HOME | state | {name: quiet}, code) is None
    notice = told(HOME | state | {name: loud}, code)
    assert notice and notice.key == key
    assert states(notice.text, *figures), notice.text


@pytest.mark.parametrize(
    ("code", "state", "word", "with_it", "without"),
    [
        ("tank_heater", {"backup": "in_tank"}, "replaced_loss", {}, {"replaced_loss": 1}),
        ("cylinder_replaced", {"replaced_loss": 1}, "in_tank", {}, {"backup": "in_tank"}),
        ("cylinder_replaced", {"replaced_loss": 1}, "in_tank", {}, FCHART),
        ("heater_timer", TIMER, "present_volume", {}, {"present_volume": 400}),
        ("heater_timer", TIMER, "present_volume", {}, {"cylinder": "kept", "tank_volume": 400}),
        ("water_runs_cold", TIMER | {"backup": "in_tank", "area": 2}, "tank_volume", {}, KEPT),
        ("amount_like_share", EUROS, "grant_share", {"grant": 30}, {"maintenance": 3}),
        ("energy_price_odd", GAS, "fuel_unit", {"fuel_price": 9}, {"electricity_price": 9}),
        ("pool_heater_assumed", POOL, "May", {"pool_months": [5, 9]}, {"pool_months": [4, 9]}),
        ("pool_heater_assumed", POOL, "Dec", {"pool_months": [2, 12]}, {"pool_months": [1, 12]}),
        ("space_heat_spread", ROOMS, "45", {}, FCHART),
        ("disinfection", {}, " 2 ", {"disinfection_days": 2}, {"disinfection_days": 1}),
        ("unused", {"loan_rate": 0.05}, "loan_years", {"loan_years": 5}, {}),
    ],
)
def test_a_notice_names_only_what_applies(code, state, word, with_it, without):
    assert word in told(HOME | state | with_it, code).text
    assert word not in told(HOME | state | without, code).text


@pytest.mark.parametrize(
    ("code", "state", "with_it", "without"),
    [
        ("space_heat_spread", ROOMS, {"occupancy": [1] * 11 + [0]}, {}),
        ("heater_timer", TIMER | {"present_volume": 900}, ROOMS, {}),
        ("heater_timer", TIMER | {"present_volume": 900}, {"recirculation_loss": 1}, {}),
        ("rows_level", {"rows": 2, "row_pitch": 5}, {"azimuth2": 200}, {}),
        ("pool_spare_heat", POOL, {}, EUROS),
    ],
)
def test_a_notice_says_more_where_there_is_more_to_say(code, state, with_it, without):
    longer, shorter = (told(HOME | state | each, code).text for each in (with_it, without))
    assert len(longer) > len(shorter)


@pytest.mark.parametrize(
    ("override", "is_resized"),
    [
        (("area", 4.001), True),
        (("tank_volume", 281), True),
        (("pool_absorber_area", 19), True),
        (("tank_volume", 280.0000001), False),
        (("tilt", 50), False),
    ],
)
def test_a_quoted_price_belongs_to_one_size(override, is_resized):
    assert bool(told(HOME | ABSORBERS, "quote_resized", *override)) == is_resized


def test_a_pool_is_priced_beside_its_field_when_a_price_is_judged():
    """Each m² of absorbers adds 150 euros to the price that the cost model gives the field."""
    usual = result(HOME, "investment") + 150 * 20
    assert states(
        told(HOME | ABSORBERS | EUROS | {"investment": 90}, "system_price_odd").text, usual
    )


@pytest.mark.parametrize(
    "keys",
    [
        EUROS | {"maintenance": 40, "grant": 1200, "fuel_price": 0.5},
        EUROS | {"degradation": 0.005, "years": 1},
        EUROS | {"daily_volume": None, "yearly_bill": 20_000, "fuel_price": 0.2},
    ],
)
def test_sound_amounts_are_not_doubted(keys):
    doubts = {"amount_like_share", "amount_exceeds_price", "energy_price_odd", "unused"}
    assert not doubts & {each.code for each in notices(HOME | keys)}
