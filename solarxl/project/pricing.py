"""What a case costs to build, and the prices that its heat is valued at."""

from solarxl.engine import collector
from solarxl.engine.costs import MODELS
from solarxl.errors import NUM, InputError
from solarxl.project.case import Case
from solarxl.project.keys import FUELS

MAINTENANCE_SHARE = 0.01  # of the investment each year, as in Semenchenko (2020)


def uses_cost_model(case: Case) -> bool:
    return case.given.keys().isdisjoint(("investment", "area_cost"))


def pump_size(case: Case) -> float:
    """In m³/h, by the cost model's own rule, and no less than the smallest pump sold."""
    smallest = MODELS[case.values["cost_model"]].smallest_pump
    return max(float(collector.pump_flow(case.values["area"])), smallest)


def investment(case: Case) -> float:
    """The price before grants."""
    values = case.values
    area, tank = values["area"], values["tank_volume"]
    if area == 0:
        return 0.0
    if "investment" in case.given:
        price = values["investment"]
    elif "area_cost" in values:
        price = values["area_cost"] * area + values.get("litre_cost", 0) * tank
        price += values.get("fixed_cost", 0)
    elif "litre_cost" in values or "fixed_cost" in values:
        raise InputError("litre_cost and fixed_cost belong with area_cost: give that too.")
    else:
        model = MODELS[values["cost_model"]]
        field = model.field(area, values["collector_area"], min(values["eta0"], 0.95), values["a1"])
        pump = model.pump(pump_size(case)) if values["circulation"] == "pumped" else 0.0
        price = model.installed(field, model.storage(tank), pump).total
    return price * values["cost_factor"]


def net_investment(case: Case, price: float) -> float:
    """A grant pays no more than the price."""
    grant = case.values["grant"]
    if 0 < grant < 1 and price > 100:
        raise InputError(
            f"grant is {grant:g}, but it is an amount: for a share, use grant_share.", NUM
        )
    return max(price * (1 - case.values["grant_share"]) - grant, 0.0)


def fill_fuel(case: Case) -> None:
    """Add the heater's defaults to the case's values."""
    values = case.values
    fuel = FUELS[values["fuel"]]
    values.setdefault("co2_factor", fuel.co2)
    if values.setdefault("heater_efficiency", fuel.efficiency) > 1 and fuel.efficiency <= 1:
        raise InputError(
            f"heater_efficiency is {values['heater_efficiency']:g}, above 1: write 85% or 0.85, "
            "or set fuel to heat_pump.",
            NUM,
        )


def fill_money(case: Case) -> None:
    """Add the money defaults, ``price`` and ``net_price`` to the case's values."""
    values = case.values
    fill_fuel(case)
    fuel = FUELS[values["fuel"]]
    usual = values.get("electricity_price", fuel.price) if fuel.electric else fuel.price
    if values.setdefault("fuel_price", usual) is None:
        del values["fuel_price"]
        raise InputError(f"fuel is {values['fuel']}, which has no default price: give fuel_price.")
    electric = values["fuel_price"] if fuel.electric else FUELS["electricity"].price
    values.setdefault("electricity_price", electric)
    values["price"] = price = investment(case)
    values["net_price"] = net_investment(case, price)
    values.setdefault("maintenance", MAINTENANCE_SHARE * price)
    values.setdefault("max_life", values["years"])
    if values.setdefault("loan_years", values["years"]) == 0 and values["loan_share"]:
        raise InputError("loan_years is 0 although there is a loan: give its term.", NUM)
