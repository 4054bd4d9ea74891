"""Every key, present and future, moves some result or is reported unused; never both."""

import random
import zlib

import pytest
from support.data import GREENSBORO, SHARED, project, shared

from solarxl import InputError
from solarxl import functions as f
from solarxl.project.keys import KEYS
from solarxl.project.metered_draws.block import CellBlock

HOME = {"site": "Madrid", "people": 4, "currency": "EUR", "draws": 10}
WEEK = "100 170 240 100 170 240 100"
TEXTS = {
    "backup_hours": ["22-7", "12-15"],
    "draw_series": [WEEK, "50 0 20 90"],
    "draw_unit": ["L", "gal"],
    "draw_column": ["1", "2"],
    "draw_columns": ["water=1", "water=2"],
    "site": ["Berlin", "Rome"],
    "currency": ["EUR", "€"],
    "start_date": ["2023-01-01", "2023-07-01"],
    "readings_columns": ["heat=meter_kwh (kWh)", "heat=meter_kwh (MJ)"],
    "weather_columns": ["temp=Dry-bulb", "temp=Dew-point"],
    "tariff_file": [
        str(SHARED / "tariffs" / f"sample_{n}_rate.json") for n in ("tiered", "time-of-use")
    ],
}

READINGS = [["date", "meter_kwh", "litres"], ["2023-12-31", 0], ["2024-12-31", 900, 40000]]
RIVALS = {"heat_pump_cost": 3000, "pv_kw": 2, "pv_cost": 3000, "export_price": 0.05}

# States in which keys come alive or go idle. A trial takes one, or two together.
STATES = [
    {},
    {"method": "fchart"},
    {"circulation": "thermosiphon"},
    {"collectors": 0},
    {"tilt": 0},
    {"collector": "trough"},
    {"collector": "polymer"},
    {"frta": 0.7, "frul": 4.5},
    {"iam_transverse": [1.0] * 9, "iam_longitudinal": [0.9] * 9},
    {"site": str(GREENSBORO)},
    {"site": "Pune"},
    {"site": None, "latitude": 40, "monthly_ghi": [3.0] * 12, "monthly_temp": [15] * 12},
    {"people": None, "daily_volume": 300},
    {"shower_power": 5.5, "shower_minutes": 40},
    {"draw_series": WEEK},
    {
        "draw_series": CellBlock([[day % 3 + 50.0, day % 2 + 90.0] for day in range(7)]),
        "draw_column": "1",
    },
    {"yearly_fuel": [200] * 12, "building": "hotel"},
    {"investment": 4000},
    {"area_cost": 600, "litre_cost": 2},
    {"fuel": "oil", "fuel_unit": "litre", "fuel_price": 1.2},
    {"fuel": "gas", "fuel_saving": 300},
    {"fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0},
    {"tax_rate": 0.3, "loan_share": 0.5, "loan_rate": 0.05},
    {"replacement_cost": 300, "replacement_every": 7},
    {"years": 1},
    {"cylinder": "kept", "tank_volume": 200, "replaced_loss": 1.4, "backup_hours": "22-7"},
    {"block_prices": [0.1, 0.3], "block_limits": 400, "other_use": 300, "grant": 900},
    {"fuel": "gas", "hourly_price": [0.1] * 12 + [0.3] * 12},
    {"azimuth2": 250, "rows": 2, "row_pitch": 2.5, "backup": "in_tank", "space_heat": 6000},
]

# Only the keys that a pool bears on are tried with one, as it slows each trial.
POOL = {"pool_area": 30, "pool_months": [4, 10], "area_cost": 200, "pool_cover_cost": 500}
POOLS = [
    POOL | {"pool_absorber_area": 20, "pool_absorber_cost": 100, "pool_heat_pump_cost": 3000},
    POOL | {"people": None, "fuel": "gas", "a3": 3, "a4": 0.5},
    POOL | {"people": None, "pool_heater": "no", "pool_place": "indoors"},
    POOL | {"pool_cover": 12, "pool_fuel": "heat_pump", "collectors": 4},
]
OF_POOLS = {name for name, key in KEYS.items() if key.holder in ("pool", "loop", "heater")}
OF_POOLS |= {"a3", "a4", "a6", "a7", "tank_volume", "occupancy", "mains_temp", "litre_cost"}


def values(key, in_force):
    """Values to try: near the one in force, and across the range."""
    if key.name in TEXTS or key.options:
        return TEXTS.get(key.name) or key.choices[:4]
    quantity = key.quantity
    low, high = max(quantity.low, -5), min(quantity.high, 1e4)
    tried = [low + (high - low) * share for share in (0.0002, 0.003, 0.04, 0.3, 0.55, 0.9)]
    if isinstance(in_force, float):
        tried = [in_force, in_force * 1.02 + 0.3, in_force * 0.7, in_force * 1.5, *tried]
    tried = [round(value) if quantity.whole else value for value in tried]
    tried = list(dict.fromkeys(tried))  # a value tried twice would seem to do nothing
    count = min(key.lengths)
    return [[value] * count if count > 1 else value for value in tried if quantity.accepts(value)]


def results(key, table):
    """Every output, and for a key that only some decisions read, theirs."""
    cells = [cell for row in f.SOLAR_SUMMARY(table) if row[0] != "check" for cell in row]
    if key.name == "backup_hours" and ["method", "fchart"] not in table:
        cells += [row[5] for row in f.SOLAR_HOURLY(table)[:25]]  # it may move only the hours
    if "SOLAR_OPTIMUM" in key.read_by:
        aim = {"target_fraction": "fraction", "target_days": "days"}.get(key.name, "lcoh")
        cells += [row[1] for row in f.SOLAR_OPTIMUM(table, aim)[:-1]]
    if "SOLAR_CONTRACT" in key.read_by:
        cells += [row[1] for s in ("guarantee", "sale") for row in f.SOLAR_CONTRACT(table, s)]
    if "SOLAR_VERIFY" in key.read_by:
        cells += [cell for row in f.SOLAR_GUARANTEE(table, READINGS) for cell in row]
    if "SOLAR_COMPARE" in key.read_by or any(row[0] in RIVALS for row in table):
        cells += [cell for row in f.SOLAR_COMPARE(table) for cell in row[:-1]]
    return [float(f"{round(c, 9):.9g}") if isinstance(c, float) else c for c in cells]


def trial(key, state):
    """Whether the key's values gave different results, and whether each was reported unused."""
    try:
        in_force = {row[0]: row[1] for row in f.SOLAR_INPUTS(project(**state))}.get(key.name)
    except InputError:
        return None
    first, tried, unused = None, 0, True
    for value in values(key, in_force):
        table = project(**state | {key.name: value})
        try:
            found = results(key, table)
        except InputError:
            continue
        unused &= [row[3] for row in f.SOLAR_INPUTS(table) if row[0] == key.name] == ["unused"]
        first, tried = first or found, tried + 1
        if found != first:
            return True, unused
    return (False, unused) if tried > 1 else None


@pytest.mark.parametrize("key", KEYS.values(), ids=KEYS)
def test_a_key_moves_a_result_or_is_unused(key):
    if key.name == "tariff_file":
        shared("tariffs")
    rng = random.Random(zlib.crc32(key.name.encode()))
    own = [state for state in STATES if key.name in state]
    mixed = [rng.choice(STATES) | rng.choice(STATES) for _ in range(2)]
    states = [{}, *own] if key.read_by else [{}, *own, *STATES[1:], *mixed]
    if key.group == "money" or "SOLAR_COMPARE" in key.read_by:
        states += [RIVALS, RIVALS | {"fuel": "gas", "fuel_saving": 300, "maintenance": 0}]
    if key.holder == "pool":
        states = [{}]
    states += POOLS * (key.name in OF_POOLS)
    outcomes = [(state, trial(key, HOME | state)) for state in states]
    silent = [state for state, outcome in outcomes if outcome == (False, False)]
    assert not silent, f"it does nothing, unreported, in {silent}"
    slandered = [state for state, outcome in outcomes if outcome == (True, True)]
    assert not slandered, f"it is reported unused, but moves a result, in {slandered}"
    assert any(outcome for _, outcome in outcomes), "no state accepts this key: add one to STATES"
