"""A project's results by month, by hour and by year, as named columns."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solarxl.engine import Array
from solarxl.engine.cashflow import CashFlow
from solarxl.errors import InputError
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

# Formulas pick columns by their place, so these orders are fixed. Any new column comes last.
_HEAT = ("plane_kwh_m2", "load_kwh", "solar_kwh", "backup_kwh")
_CIRCUIT = ("pump_kwh", "collected_kwh", "pipe_loss_kwh", "tank_loss_kwh", "stagnation_hours")
_MONTHLY = (*_HEAT, "solar_fraction", *_CIRCUIT)
_HOURLY = ("air_temp", *_HEAT, *_CIRCUIT, "tank_top_temp", "tank_bottom_temp")
_OPTIONAL = (
    "water_load_kwh water_solar_kwh space_load_kwh space_solar_kwh recirculation_load_kwh "
    "recirculation_solar_kwh unmet_kwh unmet_before_kwh"
).split()


def monthly(project: Project) -> dict[str, Array]:
    """Return the heat balance of each month. A column that f-chart does not give is NaN."""
    found = _balance(project, hourly=False)
    needed = found["load_kwh"]
    found["solar_fraction"] = found["solar_kwh"] / np.where(needed > 0, needed, np.inf)
    lacking = 0.0 if project.model.method == "hourly" else np.nan
    return _in_order(found, _MONTHLY, lacking)


def hourly(project: Project) -> dict[str, Array]:
    """Return the heat balance and the temperatures of each of the year's 8,760 hours."""
    if project.model.method != "hourly":
        raise InputError("method is fchart, which has no hours: set method to hourly.")
    found = _balance(project, hourly=True)
    found["air_temp"] = sources.load(project.site.source).air
    return _in_order(found, _HOURLY, 0.0)


def _balance(project: Project, hourly: bool) -> dict[str, Array]:
    """Return the columns of all the loads, with those of the same name added up."""
    found = {"plane_kwh_m2": project.sunlight.irradiation(hourly)}
    for load in project.loads:
        for name, values in load.columns(hourly).items():
            found[name] = found.get(name, 0.0) + values
    found["backup_kwh"] = found["load_kwh"] - found["solar_kwh"]
    return found


def _in_order(found: dict[str, Array], fixed: tuple[str, ...], lacking: float) -> dict[str, Array]:
    """Return the columns in their order. A fixed one that no load gives is ``lacking``."""
    filler = np.full(len(found["load_kwh"]), lacking)
    names = [*fixed, *(name for name in _OPTIONAL if name in found), *found]
    return {name: found.get(name, filler) for name in names}


def yearly(project: Project) -> dict[str, Array]:
    """Return the project's cash flow in each year from 0, laid out by ``cash_flow_columns``."""
    flow = project.appraisal.flow
    own_row = {name: getattr(flow, name)[0] for name in flow.__dataclass_fields__}
    return cash_flow_columns(CashFlow(**own_row))


def cash_flow_columns(flow: CashFlow) -> dict[str, Array]:
    """Return one cash flow as columns. Costs are negative, so that each year adds up to ``net``.

    The last column, the interest, is part of the loan's payment.
    """
    present = flow.net * flow.discount
    columns = {
        "year": np.arange(len(present), dtype=float),
        "investment": flow.later_grant - flow.down_payment,
        "fuel_saving": flow.fuel_saving,
        "maintenance": -flow.maintenance,
        "parasitic_cost": -flow.parasitic_cost,
        "loan_payment": -flow.loan_payment,
        "tax_saving": flow.tax_saving,
        "salvage": flow.salvage,
        "net": flow.net,
        "cumulative": np.cumsum(flow.net),
        "present_value": present,
        "cumulative_present_value": np.cumsum(present),
        "loan_interest": -flow.loan_interest,
    }
    return {name: values + 0.0 for name, values in columns.items()}  # which turns -0.0 into 0.0
