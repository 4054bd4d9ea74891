"""The defaults of 2026: what a project with ``defaults`` 2026 takes for the keys that it leaves out.

Any key that is not listed here has its classic default. docs/methods.md gives the reasons for each
value. Saved workbooks rest on this set and on the data files named *_2026.toml, so none may change
once it is released: other values need a new set.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from solarxl.project import frost_protection

if TYPE_CHECKING:
    from solarxl.project.project import Project

# The usual kit. Its last collector must add so many kWh a year for each m², and its store holds at
# least so many litres for each m² and so many days of demand.
LEAST_GAIN, USUAL_STORAGE, USUAL_DAYS = 200.0, 50.0, 0.9
LEAST_STORAGE = 30.0  # litres for each m², below which a tank is too small for a field
LEAST_DEMAND = 150.0  # kWh of demand a year for each m², below which a field is too large

# Where no price of electricity is known, a kWh for the pump costs so many kWh of the fuel.
PUMP_PRICE_FACTOR = 3.0

_HOMES = (None, "home", "family", "flats")


class Default(NamedTuple):
    """A key's default in this set.

    ``text`` describes it, and ``of`` returns its value. Where it does not ``apply``, the key has its
    classic default.
    """

    text: str
    of: Callable[[Project], Any]
    applies: Callable[[Project], object] = lambda project: True
    is_derived: bool = False  # it is worked out from the job, and is no assumption of its own


def _fixed(
    value: float | str, text: str, applies: Callable[[Project], object] = lambda project: True
) -> Default:
    return Default(text, lambda project: value, applies)


def _states_no_litres(project: Project) -> bool:
    return "daily_volume" not in project.given and "draw_series" not in project.given


def _is_flat_plate(project: Project) -> bool:
    """Return whether the collector is the catalogue's flat plate, rated by its mean temperature."""
    return project.collector.collector == "flat_plate" and "eta0" in project.collector.listed


def _lacks_test_flow(project: Project) -> bool:
    return project.collector.frta is not None and "test_flow" not in project.collector.listed


def _customer_type(project: Project) -> str:
    is_home = project.demand.building in _HOMES and project.given.get("pool_use", "home") == "home"
    return "household" if is_home else "business"


def _buys_other_fuel_for_pool(project: Project) -> bool:
    return not (project.pool.shares_fuel or project.pool.kind.electric)


_AS_THE_FUEL = Default("the same as the fuel's", lambda p: p.money.fuel_escalation, is_derived=True)

DEFAULTS: dict[str, Default] = {
    # The collectors and their loop
    "soiling": _fixed(0.05, "5%"),
    "a2": _fixed(0.015, "0.015 for the flat plate, or else the collector's", _is_flat_plate),
    "test_flow": Default(
        "the collector's, or else 72; 250 if it is unglazed",
        lambda p: 250.0 if (p.collector.frul or 0) >= 10 else 72.0,
        _lacks_test_flow,
    ),
    "glycol": Default(
        "40%, or more if the site's winter needs it",
        lambda p: max(0.4, frost_protection.glycol_share_at(p.site.source)),
    ),
    "charging": _fixed(
        "stratified",
        "stratified for a thermosiphon with no exchanger, or else coil",
        lambda p: not p.loop.pumped and p.loop.hx_effectiveness == 1,
    ),
    # The demand
    "building": _fixed(
        "family", "family, unless the litres are given or metered", _states_no_litres
    ),
    # The size
    "collectors": Default(
        f"as many as each add {LEAST_GAIN:g} kWh a year for each m², within roof_area",
        lambda p: p.usual_size.collectors_for(p),
        lambda p: "area" not in p.given,
        is_derived=True,
    ),
    "tank_volume": Default(
        f"{USUAL_STORAGE:g} for each m², and at least {USUAL_DAYS:g} days' hot water",
        lambda p: p.usual_size.tank_volume_for(p),
        lambda p: p.has_hot_water and not p.tank.is_kept and p.collector.area,
        is_derived=True,
    ),
    "tilt_min": _fixed(10.0, "10"),
    # Wear
    "degradation": _fixed(0.005, "0.5% a year"),
    "glycol_cost_share": _fixed(0.02, "2%"),
    "pump_cost_share": _fixed(0.05, "5%"),
    "tank_cost_share": _fixed(0.2, "20%; none for a kept cylinder", lambda p: not p.tank.is_kept),
    "inverter_cost_share": _fixed(0.1, "10%"),
    # Discounting, escalation, tax and risk
    "discount_rate": _fixed(0.03, "3% a year"),
    "fuel_escalation": _fixed(0.02, "2% a year"),
    "maintenance_escalation": _AS_THE_FUEL,
    "parasitic_escalation": _AS_THE_FUEL,
    "tax_basis": _fixed("business", "business"),
    "draws": _fixed(500.0, "500"),
    # Local prices
    "customer_type": Default("household for homes and flats, or else business", _customer_type),
    "currency": Default(
        "the one that an amount names, or else the site's", lambda p: p.currency.implied
    ),
    "fuel_price": Default(
        "the local mean, for electricity or gas",
        lambda p: p.energy_prices.per_kwh("fuel_price") * p.heater.unit_kwh,
        lambda p: not (p.heater.kind.electric and "electricity_price" in p.given),
    ),
    "electricity_price": Default(
        "fuel_price if that is electricity, or else the local mean",
        lambda p: p.energy_prices.electricity(),
        lambda p: not p.heater.kind.electric,
    ),
    "pool_fuel_price": Default(
        "the project's price of that fuel, or else the local mean",
        lambda p: p.energy_prices.per_kwh("pool_fuel_price"),
        _buys_other_fuel_for_pool,
    ),
}
