"""The outputs of a project, each declared once, and their values over variants of it."""

from collections.abc import Callable, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from solarxl.engine import Array, cashflow, plant, pool, returns
from solarxl.errors import NUM, CellError, InputError
from solarxl.project.appraisal import BATCH, Appraisal
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project


def _ratio(top: Array, bottom: Array) -> Array:
    return top / np.where(bottom > 0, bottom, np.nan)


class Output(NamedTuple):
    """``needs`` reads what else it takes from a project, so that one bad project fails alone.

    ``absent`` is a word and a reason for NaN.
    """

    unit: str
    help: str
    of: Callable[[Appraisal], Array]
    needs: Callable[[Project], object] | None = None
    absent: tuple[str, str] = ("none", "There is no system, as area is 0: give it a size.")


_PRICE = attrgetter("price.net")
_HEATER = attrgetter("heater.efficiency", "heater.unit_kwh", "pool.efficiency")
MONEY_NEEDS = (
    "heater.efficiency",
    "heater.fuel_terms",
    "heater.dearer_by",
    "heater.pump_terms",
    "pool.saving_rate",
    "price.net",
    "money.loan_term",
    "wear.replaced",
)
_MONEY = attrgetter(*MONEY_NEEDS)
_HOURLY = "none", "The f-chart method has no such output: set method to hourly."
_NEVER = "never", "The system never pays back within the horizon: see npv, or SOLAR_BREAKEVEN."
_NO_SAVING = "never", "The system never pays back, as its running costs exceed its saving: see npv."
_NO_IRR = "none", "No discount rate makes the NPV zero, so there is no IRR: see npv."
_FREE = "none", "The investment less grants is 0, so there is no index: see npv."
_UNPRICED = "none", "fuel_saving is given, so the fuel is not priced: leave it out for the bills."
_NO_HEAT = (
    "none",
    "The system saves no heat, so its heat has no cost: check its size, and that a pool has a heater.",
)
_NO_LOAD = "none", "No heater makes any heat for the pool, so there is none to save: see pool_days."

# fmt: off
OUTPUTS = {
    "solar_fraction": Output("fraction", "1 − backup heat / backup heat with no solar", lambda a: _ratio(a.solar, a.load), absent=_NO_LOAD),
    "solar_kwh": Output("kWh a year", "Heat that the backup heater need not make", lambda a: a.solar),
    "load_kwh": Output("kWh a year", "Heat needed with no solar: hot water, standby_loss, replaced_loss, recirculation_loss, space_heat and a heated pool", lambda a: a.load),
    "backup_kwh": Output("kWh a year", "Heat from the backup heater", lambda a: a.load - a.solar),
    "pump_kwh": Output("kWh a year", "Electricity for the pump", lambda a: a.pump),
    "yield_kwh_m2": Output("kWh/m² a year", "Solar heat for each m²", lambda a: _ratio(a.solar, a.value("collector.area") + a.value("pool.absorbers"))),
    "plane_kwh_m2": Output("kWh/m² a year", "Irradiation on the collector", lambda a: a.on_plane),
    "stagnation_hours": Output("hours a year", "Time with the tank at its limit and sun to spare", lambda a: a.hourly_only(a.total(plant.STAGNATION) - a.pools.total(pool.RELIEVED_HOURS)), absent=_HOURLY),
    "balance_error": Output("fraction", "Heat not accounted for, as a share of that collected", lambda a: a.hourly_only(a.balance_error), absent=_HOURLY),
    "area": Output("m²", "Collector area used", lambda a: a.value("collector.area")),
    "collectors": Output("count", "Collectors used", lambda a: a.value("collector.collectors")),
    "tank_volume": Output("litres", "Tank size used", lambda a: a.value("tank.tank_volume") * a.built),
    "tilt": Output("degrees", "Tilt used", lambda a: a.value("roof.tilt")),
    "investment": Output("money", "Price before grants", lambda a: a.value("price.gross"), _PRICE),
    "net_investment": Output("money", "Price less grants, whenever they are paid", lambda a: a.value("price.net"), _PRICE),
    "first_year_saving": Output("money", "Fuel saved, less pump electricity and maintenance, before tax", lambda a: a.first_year_saving, _MONEY),
    "npv": Output("money", "Net present value, the same as LCS", lambda a: a.flow.npv, _MONEY),
    "irr": Output("fraction a year", "Internal rate of return on the owner's own money", lambda a: returns.irr(a.flow.net), _MONEY, _NO_IRR),
    "pi": Output("ratio", "1 + npv / net_investment", lambda a: 1 + _ratio(a.flow.npv, a.value("price.net")), _MONEY, _FREE),
    "payback": Output("years", "Until the owner's discounted balance, without salvage, stays positive", lambda a: a.payback, _MONEY, _NEVER),
    "simple_payback": Output("years", "net_investment / first_year_saving; longer if it waits for grant_years", lambda a: cashflow.simple_payback(a.terms), _MONEY, _NO_SAVING),
    "lcoh": Output("money per kWh", "Levelised cost of the solar heat, after grants and tax", lambda a: cashflow.levelised_cost(a.terms, a.counted_heat), _MONEY, _NO_HEAT),
    "co2_kg": Output("kg a year", "CO₂ avoided, less the pump's", lambda a: a.co2, _HEATER),
    "fuel_saved": Output("fuel_unit a year", "Fuel that need not be bought, less yield_margin", lambda a: a.fuel_kwh / a.value("heater.unit_kwh"), _HEATER),
    "bill_before": Output("money", "First year's cost of the heat with no solar, without standing charges", lambda a: a.bill, _MONEY, _UNPRICED),
    "bill_after": Output("money", "The same with solar, and with the pump's electricity", lambda a: a.bill - a.terms.fuel_saving + a.terms.parasitic_cost, _MONEY, _UNPRICED),
    "water_load_kwh": Output("kWh a year", "The part of load_kwh for hot water, with its circulation and standby losses", lambda a: a.load - a.total(plant.SPACE_LOAD) - a.pools.load),
    "water_solar_kwh": Output("kWh a year", "The part of solar_kwh that serves the hot water", lambda a: a.solar - a.total(plant.SPACE_SOLAR) - a.pools.solar),
    "space_load_kwh": Output("kWh a year", "The part of load_kwh for space heating", lambda a: a.total(plant.SPACE_LOAD)),
    "space_solar_kwh": Output("kWh a year", "The part of solar_kwh that serves space heating", lambda a: a.total(plant.SPACE_SOLAR)),
    "estimated_share": Output("fraction", "Share of the sunshine that is estimated from the world grid; 0 for measured weather", lambda a: a.value("site.about.estimated")),
    "unmet_kwh": Output("kWh a year", "Heat that the taps lack outside backup_hours; never counted as saved", lambda a: a.total(plant.UNMET)),
    "unmet_before_kwh": Output("kWh a year", "The same with no solar, which load_kwh leaves out", lambda a: a.total(plant.UNMET_BEFORE)),
    "disinfection_kwh": Output("kWh a year", "By how much disinfection lowers solar_kwh", lambda a: a.undisinfected.solar - a.solar),
    "disinfection_cost": Output("money", "By how much it lowers first_year_saving", lambda a: a.undisinfected.first_year_saving - a.first_year_saving, _MONEY),
    "pool_load_kwh": Output("kWh a year", "The part of load_kwh that a pool's heater makes; 0 if it has none", lambda a: a.pools.load),
    "pool_solar_kwh": Output("kWh a year", "The part of solar_kwh that a pool's heater need not make", lambda a: a.pools.solar),
    "pool_collected_kwh": Output("kWh a year", "Heat that the collectors put into a pool, with or without a heater", lambda a: a.pools.total(pool.COLLECTED)),
    "pool_fuel_kwh": Output("kWh a year", "Fuel that a pool's heater saves, less yield_margin; in fuel_saved too, if it is the same fuel", lambda a: a.pools.fuel_kwh, _HEATER),
    "pool_days": Output("days a year", "Open days on which a pool reaches pool_temp with solar and no heater", lambda a: a.pools.days),
    "pool_days_before": Output("days a year", "The same with no solar", lambda a: a.pools.days_before),
    "pool_days_gained": Output("days a year", "pool_days − pool_days_before", lambda a: a.pools.days - a.pools.days_before),
    "daily_volume": Output("litres a day", "Hot water used, at set_temp, with demand_factor", lambda a: a.value("system.plant.daily_volume")),
}
# fmt: on


def is_priced(*outputs: str) -> bool:
    return any(OUTPUTS[name].needs in (_PRICE, _MONEY) for name in outputs)


def available(project: Project) -> list[str]:
    """All the outputs, less those of money while a pool's collectors have no price."""
    return [name for name in OUTPUTS if not (project.price.missing and is_priced(name))]


def prepare(project: Project, *outputs: str) -> Project:
    """The project, once it is sure to give these outputs without fail."""
    _ = project.system.light_scale, project.pool.system
    for name in outputs:
        if read := OUTPUTS[name].needs:
            read(project)
    return project


def vary(base: Project, changes: Sequence[Settings], output: str) -> list[float | CellError]:
    """One output for each set of changes; a variant that has none gets an error with its reason."""
    results: list[Any] = [None] * len(changes)
    for start in range(0, len(changes), BATCH):
        projects = {}
        for place, change in enumerate(changes[start : start + BATCH], start):
            try:
                projects[place] = prepare(base.changed(change), output)
            except InputError as error:
                results[place] = CellError.of(error)
        if projects:
            with np.errstate(all="ignore"):
                values = OUTPUTS[output].of(Appraisal(list(projects.values())))
            for place, value in zip(projects, values.tolist(), strict=True):
                results[place] = value if abs(value) < np.inf else _absent(output)
    return results


@cache
def _absent(output: str) -> CellError:
    return CellError(NUM, OUTPUTS[output].absent[1])


def vary_all(base: Project, changes: Sequence[Settings], output: str) -> Array:
    """As ``vary``, where bad input stops everything and an absent output is NaN."""
    results = vary(base, changes, output)
    for result in results:
        if isinstance(result, CellError) and result.reason != OUTPUTS[output].absent[1]:
            raise InputError(result.notice, str(result))
    return np.array([np.nan if isinstance(result, CellError) else result for result in results])


def shown(output: str, value: float) -> float | str:
    """A value for a table, with a word such as "never" in the place of NaN."""
    return float(value) if np.isfinite(value) else OUTPUTS[output].absent[0]
