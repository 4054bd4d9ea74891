"""Every unit that we know, for every key and argument: it is converted rightly, or refused.

The oracle is this file's own table of sizes, from NIST SP 811, and uses no part of the reader.
A key or argument with a new unit needs one line in SIZES.
"""

import math
from collections import Counter

import pytest
from pytest import approx

from solarxl import InputError
from solarxl.analysis import ranges
from solarxl.functions import SOLAR_RESULT, cost, grid
from solarxl.functions.declare import FUNCTIONS
from solarxl.project import table
from solarxl.project.keys import KEYS
from solarxl.reading import unitnames, units
from solarxl.reports.quote.read_inputs.declared_inputs import NUMBERS

FT, GAL, LB, BTU, KWH, HOUR, DAY = 0.3048, 3.785412e-3, 0.4535924, 1055.056, 3.6e6, 3600, 86400
YEAR = 365 * DAY
PERIODS = {"day": DAY, "week": 7 * DAY, "month": YEAR / 12, "quarter": YEAR / 4, "year": YEAR}

# Each kind of thing, with its units' sizes in SI.
SIZES = {
    "length": {"m": 1, "cm": 0.01, "mm": 1e-3, "km": 1e3, "ft": FT, "in": FT / 12, "yd": 3 * FT},
    "area": {"m²": 1, "ft²": FT**2, "sq ft": FT**2},
    "volume": {"litres": 1e-3, "hl": 0.1, "m³": 1, "gal": GAL, "UK gal": 4.54609e-3}
    | {"ccf": 100 * FT**3, "mcf": 1000 * FT**3},
    "gas": {"Nm3": 1},
    "mass": {"kg": 1, "g": 1e-3, "lb": LB, "t": 1e3},
    "time": {"s": 1, "minutes": 60, "hours": HOUR, "fortnights": 14 * DAY}
    | {f"{name}s": size for name, size in PERIODS.items()},
    "temperature": {"°C": 1, "°F": 5 / 9, "K": 1},
    "angle": {"degrees": 1, "rad": 180 / math.pi},
    "power": {"W": 1, "kW": 1e3, "MW": 1e6, "hp": 745.6999, "Btu/h": BTU / HOUR},
    "energy": {"Wh": 3600, "kWh": KWH, "MWh": 3.6e9, "J": 1, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9}
    | {"kcal": 4184, "Btu": BTU, "kBtu": 1e3 * BTU, "MMBtu": 1e6 * BTU, "therm": 1e5 * BTU},
    "share": {"%": 0.01, "%/year": 0.01, "% p.a.": 0.01, "per cent": 0.01},
    "share a month": {"% a month": 1},
    "money": {"money": 1, "€": 1, "USD": 1, "cents": 0.01, "k€": 1e3, "lakh": 1e5},
    "money/area": {"money per m²": 1, "$/ft²": FT**-2},
    "money/volume": {"money per litre": 1e3, "€/m³": 1, "$/gal": 1 / GAL},
    "money/energy": {"money per kWh": 1, "c/kWh": 0.01, "€/MWh": 1e-3, "€/GJ": 0.0036},
    "money/flow": {"money per m³/h": 1},
    "money/head": {"€ per person": 1},
    "volume/head": {"litres per person": 1e-3},
    "flow": {"m³/h": 1 / HOUR, "l/min": 1e-3 / 60, "gpm": GAL / 60},
    "flow/area": {"L/h per m²": 1, "gpm/ft²": GAL * 6e4 / FT**2}
    | {"m/s": 3.6e6, "km/h": 1e6, "mph": 1.609344e6},  # which is a speed
    "mass flow/area": {"kg/(s m²)": 1, "kg/(h m²)": 1 / HOUR},
    "slowness": {"s/m": 1},
    "heat/volume": {"J/(m³ K)": 1},
    "density": {"kg/m³": 1, "lb/ft³": LB / FT**3},
    "energy/area": {"kWh/m²": KWH, "MJ/m²": 1e6, "Btu/ft²": BTU / FT**2},
    "power/area": {"W/m²": 1, "kW/m²": 1e3},
    "loss": {"W/K": 1, "Btu/(h °F)": 1.8 * BTU / HOUR},
    "loss/length": {"W/(m K)": 1, "Btu/(h ft °F)": 1.730735},
    "loss/area": {"W/(m² K)": 1, "Btu/(h ft² °F)": 5.678263},
    "loss/area/K": {"W/(m² K²)": 1, "Btu/(h ft² °F²)": 5.678263 * 1.8},
    "heat/mass": {"J/(kg K)": 1, "kJ/kgK": 1e3, "Btu/(lb °F)": 4186.8},
    "heat/length": {"kJ/(m K)": 1e3},
    "heat/area": {"kJ/(m² K)": 1e3, "J/m2K": 1, "Wh/(m² K)": 3600, "Btu/(ft² °F)": 20441.75},
    "mass/energy": {"kg per kWh": 1, "g/kWh": 1e-3, "lb/MWh": LB / 1e3},
    "energy/fuel": {"kWh per fuel_unit": 1},
    "fuel": {"fuel_unit a year": 1},
}
PURE = {"": 1, "count": None, "factor": 1, "ratio": 1, "fraction": 1, "fraction a year": 1}
# Each unit's kind, size and period.
UNITS = {unit: (kind, size, 0) for kind, sizes in SIZES.items() for unit, size in sizes.items()}
for _unit in ("money", "€", "litres", "gal", "kWh", "MJ", "kWh/m²", "hours", "minutes"):
    UNITS |= {f"{_unit} a {name}": (*UNITS[_unit][:2], days) for name, days in PERIODS.items()}
UNITS |= {"€/mo": ("money", 1, YEAR / 12), "€ quarterly": ("money", 1, YEAR / 4)}
TYPED = [unit for unit in UNITS if not unit.startswith(("money", "kWh per fuel", "fuel_unit"))]
RATES = {"power": "energy", "power/area": "energy/area", "flow": "volume"}
PRICED = {"money/area": "area", "money/volume": "volume", "money/energy": "energy"}


def right(value, unit, name, quantity):
    """What the value is in the quantity's unit; None if it must be refused."""
    kind, size, period = UNITS["k€" if unit == "K" and quantity.is_money else unit]
    if kind == "share" and (quantity.share_of or PURE.get(quantity.unit)):
        return None if quantity.whole else value * size
    if quantity.unit in PURE:
        return None
    own_kind, own_size, own_period = UNITS[quantity.unit]
    if kind == "volume/head" and name.endswith("_per_person"):
        kind = "volume"
    if quantity.unit == "°C" and not period:
        celsius = {"°C": value, "degrees": value, "°F": (value - 32) / 1.8, "K": value - 273.15}
        return celsius.get(unit)
    if own_kind.startswith("money/") and kind == "money" and not period:
        return value * size  # for our own unit
    if PRICED.get(own_kind) == kind and not period:  # a price's unit, without its money
        return value / size / own_size * (KWH if kind == "energy" else 1)
    if own_period and RATES.get(kind) == own_kind:  # a steady rate; a boiler's or a tap's is not
        steady = kind == "power/area" or quantity.unit == "kWh a day"
        return value * size * own_period / own_size if steady else None
    if period and not own_period:
        return value * size / period / own_size if RATES.get(own_kind) == kind else None
    if kind != own_kind:
        return None
    return value * size / own_size * (own_period / period if period else 1)


def _once(named):
    """One of each quantity, as the reader treats all that share it alike."""
    return list({(q, "person" in name): (name, q) for name, q in named if q}.values())


ARGS = [arg for function in FUNCTIONS.values() for arg in function.args if arg.quantity]
NUMBER_KEYS = [key for key in KEYS.values() if key.quantity]
EVERY = [(each.name, each.quantity) for each in (*ARGS, *NUMBER_KEYS)]
EVERY += [*NUMBERS.items(), *cost.COEFFICIENTS.items()]
# A price or heating value for a unit of fuel keeps that unit: see the tests of fuels.
BY_THE_UNIT = [(n, q) for n, q in _once(EVERY) if not (q.per_fuel or "fuel_unit" in q.unit)]


def tried(read, *args):
    try:
        return read(*args)
    except InputError:
        return None


def same(found, expected):
    return found is expected if None in (found, expected) else found == approx(expected, rel=1e-5)


def test_the_table_has_every_unit_that_we_know_or_use():
    met = {name for unit in TYPED for name, _ in unitnames.parse(unit).powers}
    assert set(unitnames._SPELLINGS) <= met
    assert {quantity.unit for _, quantity in EVERY} <= {*UNITS, *PURE}


@pytest.mark.parametrize(("name", "quantity"), BY_THE_UNIT, ids=[n for n, _ in BY_THE_UNIT])
def test_each_unit_as_text_is_converted_or_refused(name, quantity):
    read = {unit: tried(units.number, name, f"7 {unit}", quantity) for unit in TYPED}
    wrong = {u: v for u, v in read.items() if not same(v, right(7, u, name, quantity))}
    assert not wrong


def test_a_year_of_gas_in_each_unit_is_converted_or_refused():
    """At 10.72 kWh in a m³. A normal m³ is colder, so it has a figure of its own."""

    def litres(typed):
        keys = {"site": "Lisbon", "fuel": "gas", "yearly_fuel": typed}
        return SOLAR_RESULT([[*row] for row in keys.items()], "daily_volume")

    for_a_kwh, kwh_in = litres(3000) / 3000, {"energy": 1 / KWH, "volume": 10.72}
    read = 0
    for unit in (unit for unit in TYPED if UNITS[unit][0] != "gas"):
        kind, size, period = UNITS[unit]
        kwh = size * kwh_in.get(kind, 0) * (YEAR / period if period else 1)
        found = tried(litres, f"{3000 / (kwh or 1):.9g} {unit}")
        assert found is None or (kwh and found == approx(3000 * for_a_kwh, rel=1e-3)), unit
        read += found is not None
    assert read >= 15


def usual(quantity):
    """A number in its range, which is no percentage as it stands."""
    return next(
        x for x in (7.0, 60.0, 3.0, 700.0, 0.25, 0.75, 1.0, 0.05, 12.0, 25.0) if quantity.accepts(x)
    )


def by_row(key, *row):
    count = min(key.lengths)
    value = table.read_value(key, [*row[:1] * count, *row[1:]])
    return value[0] if isinstance(value, tuple) else value


def by_range(key, cell, *unit):
    return ranges.read("ranges", [[key.name, cell, cell, *unit]])[key.name].low


@pytest.mark.parametrize("key", NUMBER_KEYS, ids=lambda key: key.name)
def test_a_key_reads_alike_in_text_beside_it_and_in_a_range(key):
    """A row serves the table, pairs, options, price lists and a portfolio's headings."""
    quantity, wrong = key.quantity, Counter()
    value = usual(quantity)
    for unit in TYPED:
        expected = tried(units.checked_number, key.name, f"{value:g} {unit}", quantity)
        if quantity.reads and quantity.reads.read(unit) is not None:
            continue  # W and S are compass points
        if (key.name, unit) == ("pool_months", "months"):
            continue  # a label beside two months, but "7 months" does not say which
        if UNITS[unit][0] == "share" and quantity.is_pure and value < quantity.percent_from:
            expected = value  # a cell that shows a percentage
        if key.lengths == (12,) and "month" in unit and expected:
            expected *= 365 / 12 / 31  # January's
        wrong[unit] += not same(tried(by_row, key, value, unit), expected)
        if 1 in key.lengths and not getattr(expected, "per", ""):
            wrong[unit] += not same(tried(by_range, key, value, unit), expected)
    assert not list(+wrong)


def test_an_argument_reads_alike_in_text_and_beside_it():
    for arg in {arg.quantity: arg for arg in ARGS}.values():
        value = usual(arg.quantity)
        for unit in (u for u in TYPED if UNITS[u][0] != "share" and u not in ("s", "W")):
            expected = tried(units.checked_number, arg.name, f"{value:g} {unit}", arg.quantity)
            (row,) = units.join_column([[value, unit]], arg.quantity)
            found = [tried(grid.read_number, arg, cell, True) for cell in row]
            assert same(found[-1], expected), (arg.name, unit)


@pytest.mark.parametrize("text", ["1.500", "1,500", "1.500 €", "€1,500", "EUR 1.500"])
def test_no_amount_takes_a_thousands_mark_for_a_decimal_one(text):
    for name, quantity in _once(EVERY):
        if quantity.is_amount and not quantity.of_fuel:
            with pytest.raises(InputError, match="ambiguous: write 1500 or 1.5"):
                units.number(name, text, quantity)
