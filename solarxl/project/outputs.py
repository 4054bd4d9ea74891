"""The outputs of a project, each declared once, and their values over variants of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solarxl.engine import Array, cashflow, plant, returns
from solarxl.errors import NUM, CellError, InputError
from solarxl.project.appraisal import BATCH, Appraisal, at_price
from solarxl.project.keys.declare import Settings
from solarxl.reading.text import choose
from solarxl.reading.units import Share

if TYPE_CHECKING:
    from solarxl.project.project import Project


def _ratio(top: Array, bottom: Array) -> Array:
    """Return the quotient, with NaN where the divisor is not above 0."""
    return top / np.where(bottom > 0, bottom, np.nan)


class Output(NamedTuple):
    """The declaration of one result of a project.

    ``of`` works it out for each project of an appraisal. ``needs`` first reads the other inputs
    that it takes from one project, so that a bad project fails alone and not with its batch.
    ``absent`` is the word that a table shows for NaN, and the reason for it.
    """

    unit: str
    help: str
    of: Callable[[Appraisal], Array]
    needs: Callable[[Project], object] | None = None
    absent: tuple[str, str] = ("none", "There is no system, as area is 0: give it a size.")


def _fuels(project: Project) -> None:
    """Read the efficiencies and the unit of fuel, to raise any error in them."""
    _ = project.heater.efficiency, project.heater.unit_kwh
    _ = [load.heater.efficiency for load in project.loads]


def _fuel_prices(project: Project) -> None:
    """Read the prices of the loads' fuels, to raise any error in them."""
    _ = project.heater.efficiency, [load.heater.fuel_terms for load in project.loads]


def _money(project: Project) -> None:
    """Read all that the cash flow needs, to raise any error in it."""
    for read in MONEY_NEEDS:
        read(project)


def _bills(project: Project) -> None:
    """Read all that the energy bills need, to raise any error in it."""
    _fuel_prices(project)
    _ = project.heater.heat_cost_ratio, project.heater.pump_terms


def _saving(project: Project) -> None:
    """Read all that the first year's saving needs. Maintenance may be a share of the price."""
    _bills(project)
    _ = project.money.maintenance


def _money_at_any_price(project: Project) -> None:
    """Read all that the cash flow needs but the system's price, to raise any error in it."""
    _money(at_price(project, 1000.0))


def _of_loads(figure: str, *names: str) -> Callable[[Appraisal], Array]:
    """Return an output that adds up an attribute of the loads with these names, or of all."""
    read = attrgetter(figure)
    return lambda appraisal: appraisal.over_loads(read, *names)


def _hourly_only(of: Callable[[Appraisal], Array]) -> Callable[[Appraisal], Array]:
    """Return the same output, but with NaN for a project that uses the f-chart method."""
    return lambda a: np.where([p.model.method == "hourly" for p in a.projects], of(a), np.nan)


_WATER = "water", "recirculation"  # the loads that the outputs count as hot water
_PRICE = attrgetter("price.net")
# What the money needs apart from the loads' fuel. Each can fail on its own.
_MONEY_TERMS = (
    "heater.efficiency",
    "heater.heat_cost_ratio",
    "heater.pump_terms",
    "price.net",
    "money.loan_term",
    "wear.replaced",
)
MONEY_NEEDS: tuple[Callable[[Project], object], ...] = (
    _fuel_prices,
    *map(attrgetter, _MONEY_TERMS),
)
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
_NO_CEILING = (
    "none",
    "No price makes the NPV zero: even a free system would lose, or grants pay for any price.",
)
_NO_LOAD = "none", "No heater makes any heat for the pool, so there is none to save: see pool_days."

# fmt: off
OUTPUTS = {
    "solar_fraction": Output("fraction", "1 − backup heat / backup heat with no solar", lambda a: _ratio(a.solar_heat, a.heat_needed), absent=_NO_LOAD),
    "solar_kwh": Output("kWh a year", "Heat that the backup heater need not make", lambda a: a.solar_heat),
    "load_kwh": Output("kWh a year", "Heat needed with no solar: hot water, standby_loss, replaced_loss, recirculation_loss, space_heat and a heated pool", lambda a: a.heat_needed),
    "backup_kwh": Output("kWh a year", "Heat from the backup heater", lambda a: a.heat_needed - a.solar_heat),
    "pump_kwh": Output("kWh a year", "Electricity for the pump", lambda a: a.pump_kwh),
    "yield_kwh_m2": Output("kWh/m² a year", "Solar heat for each m²", lambda a: _ratio(a.solar_heat, a.value("collector.area") + a.over_loads(attrgetter("own_area")))),
    "plane_kwh_m2": Output("kWh/m² a year", "Irradiation on the collector", lambda a: np.array([p.sunlight.irradiation().sum() for p in a.projects])),
    "stagnation_hours": Output("hours a year", "Time with the tank at its limit and sun to spare", _hourly_only(_of_loads("stagnation_hours")), absent=_HOURLY),
    "balance_error": Output("fraction", "Heat not accounted for, as a share of that collected", _hourly_only(lambda a: a.balance_error), absent=_HOURLY),
    "area": Output("m²", "Collector area used", lambda a: a.value("collector.area")),
    "collectors": Output("count", "Collectors used", lambda a: a.value("collector.collectors")),
    "tank_volume": Output("litres", "Tank size used", lambda a: a.value("main_load.tank_volume") * a.built),
    "tilt": Output("degrees", "Tilt used", lambda a: a.value("roof.tilt")),
    "investment": Output("money", "Price before grants", lambda a: a.value("price.gross"), _PRICE),
    "net_investment": Output("money", "Price less grants, whenever they are paid", lambda a: a.value("price.net"), _PRICE),
    "first_year_saving": Output("money", "Fuel saved, less pump electricity and maintenance, before tax", lambda a: a.first_year_saving, _saving),
    "npv": Output("money", "Net present value, the same as LCS", lambda a: a.flow.npv, _money),
    "irr": Output("fraction a year", "Internal rate of return on the owner's own money", lambda a: returns.irr(a.flow.net), _money, _NO_IRR),
    "pi": Output("ratio", "1 + npv / net_investment", lambda a: 1 + _ratio(a.flow.npv, a.value("price.net")), _money, _FREE),
    "payback": Output("years", "Until the owner's discounted balance, without salvage, stays positive", lambda a: a.payback, _money, _NEVER),
    "simple_payback": Output("years", "net_investment / first_year_saving; longer if it waits for grant_years", lambda a: cashflow.simple_payback(a.terms), _money, _NO_SAVING),
    "lcoh": Output("money per kWh", "Levelised cost of the solar heat, after grants and tax", lambda a: cashflow.levelised_cost(a.terms, a.counted_heat), _money, _NO_HEAT),
    "co2_kg": Output("kg a year", "CO₂ avoided, less the pump's", lambda a: a.co2, _fuels),
    "fuel_saved": Output("fuel_unit a year", "Fuel that need not be bought, less yield_margin", lambda a: a.fuel_kwh / a.value("heater.unit_kwh"), _fuels),
    "bill_before": Output("money", "First year's cost of the heat with no solar, without standing charges", lambda a: a.bill, _bills, _UNPRICED),
    "bill_after": Output("money", "The same with solar, and with the pump's electricity", lambda a: a.bill - a.bill_saving, _bills, _UNPRICED),
    "water_load_kwh": Output("kWh a year", "The part of load_kwh for hot water, with its circulation and standby losses", _of_loads("heat_needed", *_WATER)),
    "water_solar_kwh": Output("kWh a year", "The part of solar_kwh that serves the hot water", _of_loads("solar_heat", *_WATER)),
    "space_load_kwh": Output("kWh a year", "The part of load_kwh for space heating", _of_loads("heat_needed", "space")),
    "space_solar_kwh": Output("kWh a year", "The part of solar_kwh that serves space heating", _of_loads("solar_heat", "space")),
    "estimated_share": Output("fraction", "Share of the sunshine that is estimated from the world grid; 0 for measured weather", lambda a: a.value("site.about.estimated")),
    "unmet_kwh": Output("kWh a year", "Heat that the taps lack outside backup_hours; never counted as saved", lambda a: a.tank_total(plant.UNMET)),
    "unmet_before_kwh": Output("kWh a year", "The same with no solar, which load_kwh leaves out", lambda a: a.tank_total(plant.UNMET_BEFORE)),
    "disinfection_kwh": Output("kWh a year", "By how much disinfection lowers solar_kwh", lambda a: a.undisinfected.solar_heat - a.solar_heat),
    "disinfection_cost": Output("money", "By how much it lowers first_year_saving", lambda a: a.undisinfected.bill_saving - a.bill_saving, _bills),
    "pool_load_kwh": Output("kWh a year", "The part of load_kwh that a pool's heater makes; 0 if it has none", _of_loads("heat_needed", "pool")),
    "pool_solar_kwh": Output("kWh a year", "The part of solar_kwh that a pool's heater need not make", _of_loads("solar_heat", "pool")),
    "pool_collected_kwh": Output("kWh a year", "Heat that the collectors put into a pool, with or without a heater", _of_loads("collected_heat", "pool")),
    "pool_fuel_kwh": Output("kWh a year", "Fuel that a pool's heater saves, less yield_margin; in fuel_saved too, if it is the same fuel", _of_loads("fuel_saved", "pool"), _fuels),
    "pool_days": Output("days a year", "Open days on which a pool reaches pool_temp with solar and no heater", _of_loads("days", "pool")),
    "pool_days_before": Output("days a year", "The same with no solar", _of_loads("days_before", "pool")),
    "pool_days_gained": Output("days a year", "pool_days − pool_days_before", _of_loads("days_gained", "pool")),
    "daily_volume": Output("litres a day", "Hot water used, at set_temp, with demand_factor", _of_loads("project.tank_system.plant.daily_volume", "water")),
    "bill_saving": Output("money", "Fuel saved in the first year, less pump electricity; before maintenance and tax", lambda a: a.bill_saving, _bills),
    "max_investment": Output("money", "The price before grants at which npv is 0, with all that is a share of it", lambda a: a.max_investment, _money_at_any_price, _NO_CEILING),
}
# fmt: on


_NAMES = {name: name for name in OUTPUTS}


def find(word: str) -> str:
    """Return the name of the output that a word spells, or raise InputError with the nearest."""
    return choose("output", str(word), _NAMES)


def is_priced(*names: str) -> bool:
    """Return whether any of these outputs is about money."""
    return any(OUTPUTS[name].needs not in (None, _fuels) for name in names)


def lacks_price(project: Project, name: str) -> bool:
    """Return whether an output needs a price that the project may leave out, and has left out."""
    needs = OUTPUTS[name].needs
    if not is_priced(name):
        return False
    if needs is not _PRICE and project.energy_prices.missing:
        return True
    if not project.price.missing:
        return False
    if not project.defaults.is_2026:
        return True
    if needs is _saving:
        maintenance = project.given.get("maintenance")
        return maintenance is None or type(maintenance) is Share
    return needs in (_PRICE, _money)


def available(project: Project) -> list[str]:
    """Return the names of all outputs, but for those that need a price which is missing."""
    return [name for name in OUTPUTS if not lacks_price(project, name)]


def prepare(project: Project, *names: str) -> Project:
    """Return the project once it is sure to give these outputs, or raise InputError."""
    for load in project.loads:
        load.validate()
    for name in names:
        if read := OUTPUTS[name].needs:
            read(project)
    return project


def values(appraisal: Appraisal, name: str) -> Array:
    """Return an output for each project of an appraisal, with NaN where a project has none."""
    with np.errstate(all="ignore"):
        found = OUTPUTS[name].of(appraisal)
    return np.where(np.isfinite(found), found, np.nan)


def of_variants(
    base: Project, changes: Sequence[Settings], names: Sequence[str]
) -> tuple[dict[str, Array], dict[int, InputError]]:
    """Return these outputs for each set of changes, and the error of each variant that fails.

    The errors are keyed by the variant's place. Such a variant has NaN for every output.
    """
    found = {name: np.full(len(changes), np.nan) for name in names}
    failures = {}
    for start in range(0, len(changes), BATCH):
        projects = {}
        for place, change in enumerate(changes[start : start + BATCH], start):
            try:
                projects[place] = prepare(base.changed(change), *names)
            except InputError as error:
                failures[place] = error
        if projects:
            appraisal = Appraisal(list(projects.values()))
            for name in names:
                found[name][list(projects)] = values(appraisal, name)
    return found, failures


def vary(base: Project, changes: Sequence[Settings], name: str) -> list[float | CellError]:
    """Return an output for each set of changes as a cell: a number, or an error with its reason."""
    found, failures = of_variants(base, changes, [name])
    absent = CellError(NUM, OUTPUTS[name].absent[1]) if np.isnan(found[name]).any() else None
    cells = [absent if absent and math.isnan(value) else value for value in found[name].tolist()]
    for place, error in failures.items():
        cells[place] = CellError.of(error)
    return cells


def vary_all(base: Project, changes: Sequence[Settings], name: str) -> Array:
    """Return an output for each set of changes, or raise the error of the first that fails."""
    found, failures = of_variants(base, changes, [name])
    for error in failures.values():
        raise error
    return found[name]


def shown(output: str, value: float) -> float | str:
    """Return a value for a table, with a word such as "never" in the place of NaN."""
    return float(value) if np.isfinite(value) else OUTPUTS[output].absent[0]
