"""Each key takes the range that docs/reference.md gives it, and nothing beyond."""

import pytest
from support.telling import errors

HOME = {"site": "Madrid", "daily_volume": 200, "mains_temp": 10}

# Interval notation: a round bracket leaves its end out. "whole" marks a key that takes no fractions,
# and "x12" one that takes a list of twelve.
RANGES = """
latitude [-90 90]; longitude [-180 180]; elevation [-450 6000]; utc_offset [-12 14]
monthly_ghi [0 12] x12; monthly_temp [-75 42] x12; time_shift [-24 24]
tilt [0 90]; azimuth [0 360]; albedo [0 1]; plane_irradiation [100 4500]; soiling [0 0.9]
sunshine_factor [0.1 2]; sunshine_factor [0 2] x12; tilt2 [0 90]; azimuth2 [0 360]; share2 [0 1]
horizon [0 90]; horizon [0 90] x360; rows [1 1e4] whole; row_pitch (0 100]; collector_length [0.1 20]
collectors [0 1e6] whole; area [0 1e6]; collector_area [0.1 100]; eta0 (0 1]; a1 (0 50]; a2 [0 0.5]
a3 [0 20]; a4 [0 2]; a6 [0 0.2]; a7 [0 0.3]; frta (0 1]; frul (0 50]; test_flow [3 500]; b0 [0 1]
kd [0 3]; iam [0 3] x9; iam_transverse [0 3] x9; iam_longitudinal [0 3] x9
flow [3 500]; glycol [0 0.6]; hx_effectiveness [0.05 1]; pipe_length [0 1e5]; pipe_loss [0 10]
pump_power [0 1e7]; start_difference [0 30]; stop_difference [0 30]; heat_capacity [0 200]
pipe_capacity [0 500]
tank_volume [5 1e8]; tank_layers [1 50] whole; tank_ua [0 1e5]; tank_max_temp [20 150]
room_temp [-30 50]; backup_share [0 1]; replaced_loss [0 1e5]; present_volume [5 1e8]
disinfection_temp [20 150]; disinfection_days [1 31] whole
people (0 1e6]; litres_per_person [1 1000]; daily_volume [1 1e8]; shower_power (0 100]
shower_minutes (0 1e6]; set_temp [20 150]; mains_temp [0 45]; mains_temp [0 45] x12
mains_offset [-20 20]; days_per_week [1 7] whole; weekly_use [0 7] x7; daily_spread [0 1.5]
occupancy [0 5] x12; demand_factor [0.1 10]; recirculation_loss [0 1e7]; space_heat [0 1e10]
heating_temp [20 150]; heating_limit [0 30]
pool_area [0 1e5]; pool_depth [0.5 10]; pool_temp [15 45]; pool_max_temp [15 45]
pool_months [1 12] whole x2; pool_cover [0 24]; pool_use [0.3 2]; pool_shade [0 1]
pool_fresh_water [0 1e8]; pool_air_temp [5 47]; pool_humidity [0 1]; wind_speed [0 15]
wind_factor [0.1 10]; dew_point_offset [-20 20]; pool_absorber_area [0 1e6]
pool_absorber_rating [0 50] x2; pool_heater_efficiency (0 15]; target_days [1 365]
pool_cover_hours [1 23]; pool_cover_life [1 100] whole; pool_heat_pump_cop [1 10]
cost_factor (0 1e6]; grant_share [0 1]; grant_years [0 100] whole; heating_value (0 1e6]
price_factor [0.1 10]; heater_efficiency (0 8]; co2_factor [0 3]; electricity_co2 [0 3]
hourly_price [-1e6 inf) x24; block_limits (0 1e12]; discount_rate (-1 1); years [1 100] whole
maintenance_share [0 1); replacement_every [1 1000] whole; tax_rate [0 1); max_life [1 100]
loan_years [0 100] whole; degradation [0 1); yield_margin [0 1); glycol_life [1 100] whole
roof_area [0 1e6]; target_fraction (0 1); draws [10 20000] whole; seed [0 4294967295] whole
confidence [0.5 1); model_error [0 0.3]; weather_spread [0 0.3]; guaranteed_yield (0 inf)
heat_pump_cop [1 7]; heat_pump_test_air [-10 35]; heat_pump_min_air [-40 15]
heat_pump_max_temp [35 95]; pv_kw (0 1e5]; pv_owned (0 1e5]; pv_losses [0 1); rival_tank_ua [0 1e5]
"""


def refused(name, value, project=None):
    """Return whether the value is out of range, in a table of its own or as an override."""
    cells = [value] if isinstance(value, list) else value
    found = errors(project, name, cells) if project else errors({name: value, "fuel": "heat_pump"})
    return any(each.code == "out_of_range" and each.key == name for each in found)


@pytest.mark.parametrize("entry", RANGES.strip().replace("\n", "; ").split("; "))
def test_a_key_takes_its_range_and_nothing_beyond(entry):
    name, low, high, *marks = entry.split()
    count = next((int(mark[1:]) for mark in marks if mark.startswith("x")), 0)
    ends = [(float(low[1:]), low[0] == "[", -1), (float(high[:-1]), high[-1] == "]", 1)]
    for end, is_included, outwards in ends:
        if end == float("inf"):
            continue
        step = outwards * (1 if "whole" in marks else 1e-4 * max(abs(end), 1))
        inside, outside = (end, end + step) if is_included else (end - step, end)
        assert not refused(name, [inside] * count or inside)
        assert refused(name, [outside] * count or outside, HOME)
    if "whole" in marks:
        fraction = ends[0][0] + 0.5
        assert refused(name, [fraction] * count or fraction)


@pytest.mark.parametrize(
    ("name", "taken", "not_taken"),
    [
        ("monthly_ghi", [12], [1, 11, 13]),
        ("monthly_temp", [12], [1, 11, 13]),
        ("sunshine_factor", [1, 12], [4, 11, 13]),
        ("horizon", [1, 2, 360], [361]),
        ("iam", [9], [8, 10]),
        ("iam_transverse", [9], [8, 10]),
        ("iam_longitudinal", [9], [8, 10]),
        ("yearly_fuel", [1, 12], [2, 11, 13]),
        ("yearly_bill", [1, 12], [2, 11, 13]),
        ("mains_temp", [1, 12], [2, 11, 13]),
        ("profile", [24], [23, 25]),
        ("weekly_use", [7], [6, 8]),
        ("occupancy", [12], [11, 13]),
        ("pool_absorber_rating", [2, 3, 4, 5, 6, 7], [1, 8]),
        ("hourly_price", [24, 48], [23, 25, 47, 49]),
        ("block_prices", [1, 2, 12], [13]),
        ("block_limits", [1, 2, 11], [12]),
        ("other_use", [1, 12], [2, 11, 13]),
        ("replacement_cost", [1, 2, 12], [13]),
        ("replacement_every", [1, 2, 12], [13]),
    ],
)
def test_a_list_has_one_of_its_lengths(name, taken, not_taken):
    for count in [*taken, *not_taken]:
        found = errors({"site": "Madrid", "people": 4, name: [1.0] * count})
        wrong = any(each.code == "wrong_shape" and each.key == name for each in found)
        assert wrong == (count in not_taken), count
