"""Warn of what is probably wrong in a rival's keys. Prices are judged against the present heater's."""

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
_CHEAPEST = 150  # the least price of a heat pump or of a kW of PV, in kWh of that heat
_DIVERTER = 0.2  # the least price of a diverter, as a share of that of a kW of PV


def warnings(project: Project, energy: EnergyComparison, bought: str, priced: bool) -> list[Notice]:
    """Return the warnings about one purchase. Those about money need it to be ``priced``."""
    found: list[Notice] = []
    if bought == HEAT_PUMP:
        found += _heat_pump_rating(project)
    elif bought == PV:
        found += _pv_size(project, energy)
    if priced:
        if bought != SOLAR:
            found += _prices(project, bought)
        found += _uncounted_wear(project, bought)
    return found


def _uncounted_wear(project: Project, bought: str) -> Iterator[Notice]:
    """Warn if nothing of this option is replaced, while another pays for its wear.

    A cost that is given as 0 is taken as meant.
    """
    rivals, is_built = project.rivals, project.collector.area > 0
    some_wear_is_counted = (
        (rivals.heat_pump_cost and rivals.heat_pump_life < project.money.years)
        or (rivals.inverter_due and rivals.new_inverter)
        or (is_built and project.wear.replaced)
    )
    if not some_wear_is_counted:
        return
    if bought == SOLAR and is_built and not project.wear.has_stated_costs:
        yield ONE_SIDED(
            "A rival's wear is counted, but no replacement for solar thermal",
            advice="give `tank_cost_share` or `replacement_cost`, if only as 0.",
        )
    if bought == PV and rivals.inverter_due and not rivals.weighs_inverter:
        yield ONE_SIDED(
            "Others' wear is counted, but no new inverter", advice="give `inverter_cost`."
        )


def _heat_pump_rating(project: Project) -> Iterator[Notice]:
    if (cop := project.rivals.heat_pump_cop) > _BEST_COP:
        yield _COP(
            f"heat_pump_cop is {cop:g}, like a figure for water at 35 °C",
            advice="give that for hot water.",
        )


def _pv_size(project: Project, energy: EnergyComparison) -> Iterator[Notice]:
    key = "pv_owned" if project.rivals.pv_owned else "pv_kw"
    size, roof = project.given.get(key), project.decisions.roof_area
    if size and energy.pv_made > _MOST_PV * energy.heat_needed:
        yield _PV_SIZE(f"{key} is {size:g}, far more than the heat needs: it is in kW, not W.", key)
    elif size and key == "pv_kw" and roof is not None and size > KW_PER_M2 * roof:
        yield _PV_ROOF(f"The PV needs about {size / KW_PER_M2:,.0f} m², more than roof_area.")


def _prices(project: Project, bought: str) -> Iterator[Notice]:
    cost_key, grant_key = f"{bought}_cost", f"{bought}_grant"
    price, heat_cost = project.value(cost_key), project.heater.heat_cost
    if bought == HEAT_PUMP:
        units, rate_key = 1.0, "heat_pump_tariff"
    elif project.rivals.pv_owned:
        units, rate_key = _DIVERTER, "export_price"
        if rate_key not in project.given:
            yield _FREE_PV(
                "The PV's surplus is taken as free", advice="give `export_price`, if only as 0."
            )
    else:
        units, rate_key = project.rivals.pv_kw, "export_price"
    if project.value(grant_key) > price:
        yield GRANT_CAPPED(f"{grant_key} exceeds the price: only the price is counted.", grant_key)
    if 0 < price < _CHEAPEST * heat_cost * units:
        yield _CHEAP(
            f"{cost_key} is only {price:g}", cost_key, advice="give the whole installed price."
        )
    if project.given.get(rate_key, 0) > _DEAREST_POWER * heat_cost > 0:
        yield ENERGY_SCALE(
            f"{rate_key} is {project.given[rate_key]:g} a kWh, far above the fuel",
            rate_key,
            advice="give it in money, not cents.",
        )
