"""Declare the worksheet functions that estimate what a system costs."""

from dataclasses import replace
from typing import Any

import numpy as np

from solarxl.engine import Array, Num, collector, costs
from solarxl.engine.costs import MODELS, CostModel
from solarxl.engine.demand import RULE_STORAGE
from solarxl.errors import NUM, InputError
from solarxl.functions.declare import DERIVED, Arg, Example, declare
from solarxl.functions.grid import require
from solarxl.reading import cells, units
from solarxl.reading import quantities as q
from solarxl.reading.cells import Rows
from solarxl.reading.text import choose, fold

CATEGORY = "Cost"

COEFFICIENTS = {
    "collector_ref_cost": q.Quantity("money per m²"),
    "collector_ref_size": q.AREA,
    "collector_exponent": q.EXPONENT,
    "eta0_exponent": q.EXPONENT,
    "a1_exponent": q.EXPONENT,
    "efficiency_exponent": q.EXPONENT,
    "tank_ref_cost": q.Quantity("money per litre"),
    "tank_ref_size": q.TANK,
    "tank_exponent": q.EXPONENT,
    "pump_ref_cost": q.Quantity("money per m³/h"),
    "pump_ref_size": q.PUMP_FLOW,
    "pump_exponent": q.EXPONENT,
    "smallest_pump": q.Quantity("m³/h"),
    "installation_share": q.SHARE,
    "pipework": q.MONEY,
    "fluid_share": q.PART,
    "collector_price": q.MONEY,
    "tank_price": q.MONEY,
    "pump_price": q.MONEY,
    "installation_price": q.MONEY,
    "fluid_price": q.MONEY,
}
_SPELLINGS = {fold(key): key for key in ("base", *COEFFICIENTS)}


def read_model(name: str, rows: Rows) -> CostModel:
    """Read a cost model: a built-in one's name, or a table of changes to the ``base`` model."""
    if len(rows) == 1 and len(rows[0]) == 1:
        return choose(name, cells.text(name, rows[0][0]), MODELS)
    table = cells.key_rows(name, rows, _SPELLINGS)
    base = choose("base", cells.text("base", table.pop("base", ["ferreira"])[0]), MODELS)
    changes: dict[str, Any] = {}
    for key, row in table.items():
        quantity = COEFFICIENTS[key]
        cell_beside = row[1] if len(row) > 1 else None  # it may hold the unit
        value = units.checked_number(key, units.join(row[0], cell_beside, quantity), quantity)
        if quantity.is_amount and units.may_be_share(value):
            raise InputError(f"{key} is {value:g}, but it is an amount and not a share.", NUM)
        changes[key] = float(value)
    if (
        "tank_ref_cost" in changes
        and "tank_ref_size" not in changes
        and changes["tank_ref_cost"] > 1000
    ):
        raise InputError(
            f"tank_ref_cost is {changes['tank_ref_cost']:g}, which looks like a price per m³: "
            "give it per litre, together with tank_ref_size.",
            NUM,
        )
    if changes.keys() & {"collector_price", "collector_exponent"}:
        changes["largest_field"] = np.inf
    if "collector_ref_cost" in changes:  # the user's price already reflects the collector's quality
        changes = {"eta0_exponent": 0.0, "a1_exponent": 0.0, "efficiency_exponent": 0.0} | changes
    return replace(base, **changes)


AREA = Arg("area", "Collector area", q.AREA)
ETA0 = Arg("eta0", "Optical efficiency", q.EFFICIENCY).otherwise(0.74)
A1 = Arg("a1", "Linear heat loss coefficient", q.LOSS_COEFFICIENT).otherwise(3.5)
MODEL = Arg(
    "model",
    "'ferreira', 'portugal', 'ukraine', or a two-column range of coefficients and quoted prices",
    read=read_model,
).otherwise("ferreira")
SYSTEM = (
    AREA,
    Arg("tank_volume", "Tank size; 70 per m² if left out", q.TANK).otherwise(DERIVED),
    ETA0,
    A1,
    Arg(
        "pump_flow",
        "Pump size; if left out, PUMP_FLOW or the model's smallest pump, whichever is more",
        q.PUMP_FLOW,
    ).otherwise(DERIVED),
    MODEL,
    Arg(
        "collectors",
        "How many share the area; if left out, one up to 6 m², and panels of 2.5 m² from 10 m²",
        q.Quantity("count", 0, 1e6, whole=True),
    ).otherwise(DERIVED),
)


def _field_cost(area: Num, eta0: Num, a1: Num, model: CostModel, collectors: Num = np.nan) -> Num:
    """Return the cost of all the collectors, which share the area equally if their count is given."""
    has_count = collectors > 0  # if it is left out it is NaN, or 0 from some hosts
    count = np.where(has_count, collectors, 1)
    require(
        ~np.asarray(has_count) | (area / count <= model.largest_field),
        f"area is {{area:g}} m², which makes each collector larger than the {costs.LARGEST_FIELD:g} "
        "m² that a built-in cost model can price: check collectors.",
    )
    require(
        (eta0 < 1) | (model.efficiency_exponent == 0),
        "eta0 is 1, at which this model's price is infinite: give the real efficiency.",
    )
    if model.collector_price is not None:
        return model.collector_price
    return np.where(
        has_count, count * model.collector(area / count, eta0, a1), model.any_size(area, eta0, a1)
    )


def _breakdown(
    area: Num,
    tank_volume: Num,
    eta0: Num,
    a1: Num,
    pump_flow: Num,
    model: CostModel,
    collectors: Num,
) -> costs.CostBreakdown:
    """Return the cost of each part of a system, sizing the tank and the pump if they are left out."""
    tank = np.where(np.isnan(tank_volume), RULE_STORAGE * area, tank_volume)
    smallest = np.maximum(collector.pump_flow(area), model.smallest_pump)
    flow = np.where(np.isnan(pump_flow), smallest, pump_flow)
    return model.installed(
        _field_cost(area, eta0, a1, model, collectors), model.storage(tank), model.pump(flow)
    )


@declare(
    CATEGORY,
    *SYSTEM,
    example=Example(
        "SOLAR_COST(4,240,0.74,3.5,1.102)", 2700.7, "Ferreira & Silva 2020, eq. 9", 0.1
    ),
)
def solar_cost(**system: Any) -> Num:
    """Installed cost of a solar water heater: collector, tank, pump, installation and pipework.

    The built-in models are in euros of 2020. From 10 m² a field is priced as a project prices it.
    """
    return _breakdown(**system).total


@declare(
    CATEGORY,
    *SYSTEM,
    example=Example(
        "INDEX(COST_BREAKDOWN(4,240),3,2)", 971.6, "Ferreira & Silva 2020, Table 6", 0.05
    ),
    broadcasts=False,
)
def cost_breakdown(**system: Any) -> Rows:
    """The parts of SOLAR_COST as a table, with each one's share of the total."""
    parts = _breakdown(**system)
    total = float(parts.total)
    rows: Rows = [["part", "cost", "share"]]
    for name, cost in (*parts._asdict().items(), ("total", total)):
        rows.append([name, float(cost), float(cost) / total if total else 0.0])
    return rows


@declare(
    CATEGORY,
    AREA,
    ETA0,
    A1,
    MODEL,
    example=Example('COLLECTOR_COST(4,0.8,,"portugal")', 1353, "Semenchenko 2020, Table 6", 0.5),
)
def collector_cost(area: Num, eta0: Num, a1: Num, model: CostModel) -> Num:
    """Purchase cost of a collector, from its area and quality; above 6 m², of a field of them."""
    return _field_cost(area, eta0, a1, model)


@declare(
    CATEGORY,
    Arg("tank_volume", "Tank size", q.TANK),
    MODEL,
    example=Example("TANK_COST(360)", 1190.0, "Ferreira & Silva 2020, Table 7", 0.05),
)
def tank_cost(tank_volume: Array, model: CostModel) -> Num:
    """Purchase cost of a storage tank."""
    return model.tank(tank_volume)


@declare(
    CATEGORY,
    Arg("pump_flow", "Pump size", q.PUMP_FLOW),
    MODEL,
    example=Example("PUMP_COST(1.102)", 339.1, "Ferreira & Silva 2020, Table 6", 0.1),
)
def pump_cost(pump_flow: Array, model: CostModel) -> Num:
    """Purchase cost of a circulation pump of exactly this flow."""
    return model.pump(pump_flow)


@declare(
    CATEGORY,
    Arg("size", "Size to price, in any unit", q.POSITIVE),
    Arg("ref_cost", "Cost per unit of size at the reference size", q.MONEY),
    Arg("ref_size", "Reference size, in the same unit", q.POSITIVE),
    Arg("exponent", "Sizing exponent", q.EXPONENT),
    example=Example(
        "SCALED_COST(0.15,3506,0.32,0.5)", 768.1, "Ferreira & Silva 2020, Table 3", 0.05
    ),
)
def scaled_cost(size: Array, ref_cost: Array, ref_size: Array, exponent: Array) -> Num:
    """Cost by a power law: ref_cost × ref_size × (size / ref_size) ^ exponent."""
    return costs.scaled_cost(size, ref_cost, ref_size, exponent)


@declare(
    CATEGORY,
    Arg("sizes", "Row or column of sizes", read=cells.number_list),
    Arg("prices", "Row or column of their prices", read=cells.number_list),
    Arg("ref_size", "Reference size; the sizes' geometric mean if left out", q.POSITIVE).otherwise(
        DERIVED
    ),
    example=Example("INDEX(COST_FIT({100,400},{500,1000}),3,2)", 0.5, "ln 2 / ln 4", 1e-9),
    broadcasts=False,
)
def cost_fit(sizes: list[float], prices: list[float], ref_size: float) -> Rows:
    """Fit a power law to your own price list: the arguments of SCALED_COST, then each row's error."""
    if len(sizes) != len(prices):
        raise InputError(
            f"There are {len(sizes)} sizes and {len(prices)} prices: give one of each."
        )
    x = np.array([q.POSITIVE.check("a size", size) for size in sizes])
    y = np.array([q.POSITIVE.check("a price", price) for price in prices])
    if len(set(sizes)) < 2:
        raise InputError("sizes are all the same: give prices for two sizes at least.", NUM)
    if np.isnan(ref_size):
        ref_size = float(np.exp(np.log(x).mean()))
    ref_cost, exponent = costs.fit_law(x, y, ref_size)
    fitted = np.asarray(costs.scaled_cost(x, ref_cost, ref_size, exponent))
    error = fitted / y - 1
    return [
        ["ref_cost", ref_cost, "", ""],
        ["ref_size", ref_size, "", ""],
        ["exponent", exponent, "", ""],
        ["largest_error", float(np.abs(error).max()), "", ""],
        ["size", "price", "fitted", "error"],
        *np.column_stack([x, y, fitted, error]).tolist(),
    ]
