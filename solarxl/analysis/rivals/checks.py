"""What is probably wrong in a rival's keys. Prices are judged against the present heater's."""

from collections.abc import Iterator

from solarxl.analysis.rivals.energy import HEAT_PUMP, PV, SOLAR, EnergyComparison
from solarxl.engine.pv import KW_PER_M2
from solarxl.notices import WARNING, Notice, kind
from solarxl.project.checks.money import ENERGY_SCALE, GRANT_CAPPED
from solarxl.project.project import Project

_COP = kind(
    WARNING, "cop_high", "A heat pump's COP looks like one for cooler water", "heat_pump_cop"
)
_PV_SIZE = kind(WARNING, "pv_size_high", "The PV is far larger than the heat needs", "pv_kw")
_PV_ROOF = kind(WARNING, "pv_exceeds_roof", "The PV needs more than the roof's area", "roof_area")
_CHEAP = kind(WARNING, "rival_price_low", "A heat pump's or PV's price is too low to be the whole")
ONE_SIDED = kind(WARNING, "wear_one_sided", "Replacements are counted for some options only")
_FREE_PV = kind(
    WARNING, "exports_unpriced", "The exports that owned PV gives up have no price", "export_price"
)

_BEST_COP = 4.5
_MOST_PV = 25  # times the heat needed
_DEAREST_POWER = 15  # times the cost of the present heater's heat
_CHEAPEST = 150  # kWh of that heat, for a heat pump or for a kW of PV
_DIVERTER = 0.2  # the least price of one, over that of a kW of PV


def about(project: Project, study: EnergyComparison, bought: str, priced: bool) -> list[Notice]:
    wear = list(_wear(project, bought)) if priced else []
    if bought == SOLAR:
        return wear
    found = _rating(project) if bought == HEAT_PUMP else _size(project, study)
    return [*found, *(_prices(project, bought) if priced else ()), *wear]


def _wear(project: Project, bought: str) -> Iterator[Notice]:
    """An option of which nothing is replaced, beside one that pays for that. A 0 given is meant."""
    rivals, years, built = project.rivals, project.money.years, project.collector.area > 0
    inverter_due = rivals.inverter_due
    pump_due = rivals.heat_pump_cost and rivals.heat_pump_life < years
    if not (
        pump_due or (inverter_due and rivals.new_inverter) or (built and project.wear.replaced)
    ):
        return
    if bought == SOLAR and built and not project.wear.is_weighed:
        yield ONE_SIDED(
            "A rival's wear is counted, but no replacement for solar thermal: give "
            "`tank_cost_share` or `replacement_cost`, if only as 0."
        )
    if bought == PV and inverter_due and not rivals.weighs_inverter:
        yield ONE_SIDED("Others' wear is counted, but no new inverter: give `inverter_cost`.")


def _rating(project: Project) -> Iterator[Notice]:
    if (cop := project.rivals.heat_pump_cop) > _BEST_COP:
        yield _COP(
            f"heat_pump_cop is {cop:g}, like a figure for water at 35 °C: give that for hot water."
        )


def _size(project: Project, study: EnergyComparison) -> Iterator[Notice]:
    name, roof = "pv_owned" if project.rivals.pv_owned else "pv_kw", project.decisions.roof_area
    size = project.given.get(name)
    if size and study.pv_made > _MOST_PV * study.load:
        yield _PV_SIZE(
            f"{name} is {size:g}, far more than the heat needs: it is in kW, not W.", name
        )
    elif size and name == "pv_kw" and roof is not None and size > KW_PER_M2 * roof:
        yield _PV_ROOF(f"The PV needs about {size / KW_PER_M2:,.0f} m², more than roof_area.")


def _prices(project: Project, bought: str) -> Iterator[Notice]:
    price, heat = project.value(f"{bought}_cost"), project.heater.heat_cost
    units, rate = (
        (1, "heat_pump_tariff") if bought == HEAT_PUMP else (project.rivals.pv_kw, "export_price")
    )
    if bought == PV and project.rivals.pv_owned:
        units = _DIVERTER
        if "export_price" not in project.given:
            yield _FREE_PV("The PV's surplus is taken as free: give `export_price`, if only as 0.")
    if project.value(f"{bought}_grant") > price:
        yield GRANT_CAPPED(
            f"{bought}_grant exceeds the price: only the price is counted.", f"{bought}_grant"
        )
    if 0 < price < _CHEAPEST * heat * units:
        yield _CHEAP(
            f"{bought}_cost is only {price:g}: give the whole installed price.", f"{bought}_cost"
        )
    if project.given.get(rate, 0) > _DEAREST_POWER * heat > 0:
        yield ENERGY_SCALE(
            f"{rate} is {project.given[rate]:g} a kWh, far above the fuel: give it in money, not cents.",
            rate,
        )
