"""Say where each option of a comparison stands, and what was assumed for its hot water."""

from collections.abc import Iterator

from solarxl.analysis.rivals.checks import ONE_SIDED
from solarxl.analysis.rivals.energy import HEAT_PUMP, PV, SOLAR, TIMING, EnergyComparison, Step
from solarxl.analysis.rivals.money import Accounts
from solarxl.analysis.rivals.ranking import ComparedOption, Comparison
from solarxl.notices import NOTE, Notice, kind
from solarxl.project.checks.profitability import SALVAGE
from solarxl.project.project import Project

_STANDING = kind(NOTE, "standing", "Where an option stands among those with a price")
_FIRST_REPAID = kind(NOTE, "first_repaid", "An option is repaid before it is in debt again")
_NO_GRANT = kind(
    NOTE, "rival_without_grant", "The project's grant is not counted for a rival", weight=1
)
_HEAT_COST = kind(NOTE, "heat_cost", "What the present heater's heat costs", "fuel_price")
_NO_STANDBY = kind(
    NOTE, "no_standby_loss", "The present heater is taken to have no tank", "replaced_loss"
)
_POWER_COST = kind(
    NOTE, "power_cost", "What a heat pump's electricity costs", "electricity_price", weight=-1
)
_LEVEL_POWER = kind(
    NOTE,
    "power_price_level",
    "Electricity's price stays level while the fuel's moves",
    "parasitic_escalation",
)
_BOUGHT_AGAIN = kind(
    NOTE,
    "bought_again",
    "A heat pump or an inverter is replaced within the years",
    "heat_pump_life",
)
_PV_COST = kind(NOTE, "pv_unit_cost", "What a kW of the PV costs", "pv_cost", weight=-1)
_NO_EXPORT = kind(NOTE, "surplus_unpaid", "The PV's surplus earns nothing", "export_price")
_EXPORT_PAYS = kind(
    NOTE, "export_pays_more", "The PV would earn more by exporting everything", "export_price"
)
_NO_INVERTER = kind(NOTE, "inverter_not_counted", "No new inverter is counted", "inverter_cost")
_FIELD = kind(NOTE, "field_size", "The area of collectors that is compared", "area", weight=-1)
_METHODS = kind(
    NOTE, "methods_differ", "Solar heat is by f-chart, and its rivals' by the hour", "method"
)
_STATED = kind(NOTE, "saving_stated", "Which figures rest on a stated saving", "fuel_saving")
_COP = kind(NOTE, "seasonal_cop", "A heat pump's COP over the year", "heat_pump_cop", weight=2)
_RESISTANCE = kind(
    NOTE, "resistance_heater", "A resistance heater does part of a heat pump's work", weight=1
)
_ROOMS = kind(
    NOTE,
    "rooms_on_heater",
    "The heat pump leaves space heating to the present heater",
    "heat_pump_serves",
    weight=2,
)
_SIZE = kind(
    NOTE,
    "heat_pump_size",
    "The size that a heat pump's price must be for",
    "heat_pump_cost",
    weight=1,
)
_REPLACED = kind(
    NOTE, "replaces_heat_pump", "The present heater is a heat pump too", "fuel", weight=-1
)
_TWO_TANKS = kind(NOTE, "two_tanks", "Solar thermal and a heat pump each have a tank", "backup")
_PV_USE = kind(NOTE, "pv_use", "How much of the PV's yield makes heat", "pv_kw", weight=-1)
_GIVEN_UP = kind(
    NOTE, "exports_given_up", "The exports that owned PV gives up", "export_price", weight=2
)
_ALL_SPARE = kind(
    NOTE, "pv_all_spare", "All of the owned PV is taken as spare", "other_use", weight=2
)
_PV_TRACKS = kind(NOTE, "pv_tracks", "The PV tracks the sun", "tracking")

_SMALL_HEAT_PUMP = 2.0  # kW of heat, about that of one on a household's tank


def standing(comparison: Comparison, option: ComparedOption) -> Iterator[Notice]:
    """Yield the notes on how an option with a price stands against the others.

    There are none if the main load saves no fuel, as money alone would always choose to keep.
    """
    if not (option.returns and comparison.project.main_load.saves_fuel):
        return
    returns, npvs, best = option.returns, comparison.npvs, comparison.best
    npv, behind = returns.npv, npvs[best] - returns.npv
    if behind and (best == "keep" or npv >= 0):
        yield _STANDING(f"Loses to {best} by {behind:,.0f}.")
    elif behind:
        yield _STANDING(f"Loses to keep by {-npv:,.0f}, and to {best} by {behind:,.0f}.")
    elif len(npvs) > 1:
        all_priced = len(npvs) == len(comparison.options)
        yield _STANDING("Best." if all_priced else "Best of those with a price.")
    if returns.gains_only_by_salvage:
        yield SALVAGE(
            f"It gains only by its salvage, and loses {returns.salvage - npv:,.0f} without."
        )
    elif npv > 0 and returns.first_payback < returns.payback - 1:
        yield _FIRST_REPAID(
            f"First repaid in {returns.first_payback:.1f} years, before later costs."
        )


def assumed(comparison: Comparison, option: ComparedOption) -> list[Notice]:
    """Return the notes on an option's hot water, less those that one of its warnings covers."""
    if not (energy := comparison.option_set.hot_water_for(option.steps)):
        return []
    notes = list(_energy_notes(comparison.project, energy, option.steps))
    if not option.missing:
        notes += _price_notes(comparison.option_set.accounts, option.steps)
    warned_of = {warning.key for warning in option.warnings if warning.code == ONE_SIDED.code}
    return [note for note in notes if note.key not in warned_of]


def _energy_notes(
    project: Project, energy: EnergyComparison, steps: tuple[Step, ...]
) -> Iterator[Notice]:
    """Yield the notes on energy. A pairing says only what its two options' own rows do not."""
    bought = [step.bought for step in steps]
    if bought == [SOLAR]:
        yield from _solar_notes(project)
    elif bought == [HEAT_PUMP]:
        yield from _heat_pump_notes(project, energy)
    elif bought == [PV]:
        yield from _pv_notes(project, energy, steps[0])
    elif PV in bought or TIMING in bought:
        yield _PV_USE(
            f"The heat pump runs on {_share_for_heat(project, energy, steps[-1])} of the PV."
        )
        yield from _owned_pv_notes(project, steps[-1])
    elif bought:
        yield from _solar_and_heat_pump_notes(project)


def _price_notes(accounts: Accounts, steps: tuple[Step, ...]) -> Iterator[Notice]:
    """Yield the notes on money, for an option that has a price."""
    project, bought = accounts.project, [step.bought for step in steps]
    if not bought:
        yield from _heater_prices(project)
    elif bought == [HEAT_PUMP]:
        yield from _heat_pump_prices(project, accounts, steps[0])
        yield from _grant_notes(project, "heat_pump_grant")
    elif bought == [PV]:
        yield from _pv_prices(project, accounts.price(PV).gross)
        yield from _grant_notes(project, "pv_grant")


def _grant_notes(project: Project, key: str) -> Iterator[Notice]:
    if (project.price.grant or project.price.grant_share) and key not in project.given:
        yield _NO_GRANT("The project's grant is solar thermal's", key, advice=f"give {key}.")


def _heater_prices(project: Project) -> Iterator[Notice]:
    heater, given = project.heater, project.given
    costs = f"Its heat costs {heater.heat_cost:.4g} a kWh"
    if project.tariff.prices_fuel:
        yield _HEAT_COST(f"{costs} on average, under the tariff.")
    elif "fuel_price" in given or (heater.kind.electric and "electricity_price" in given):
        yield _HEAT_COST(f"{costs}.")
    else:
        yield _HEAT_COST(f"{costs}, at the default price", advice="give fuel_price.")
    if not (project.tank.standby_loss or project.tank.replaced_loss):
        yield _NO_STANDBY(
            "It is taken to have no tank that loses heat", advice="if it has, give replaced_loss."
        )


def _heat_pump_prices(project: Project, accounts: Accounts, step: Step) -> Iterator[Notice]:
    given, life = project.given, project.rivals.heat_pump_life
    costs = f"Its electricity costs {accounts.power_saving(step) / step.power_saved:.4g} a kWh"
    if project.tariff.prices_heat_pump:
        yield _POWER_COST(f"{costs} on average, under the tariff.")
    elif project.heater.kind.electric or given.keys() & {"heat_pump_tariff", "electricity_price"}:
        yield _POWER_COST(f"{costs}.")
    else:
        yield _POWER_COST(f"{costs}, the default", advice="give electricity_price.")
    lags_the_fuel = accounts.power_escalation != project.money.fuel_escalation
    if lags_the_fuel and "parasitic_escalation" not in given:
        yield _LEVEL_POWER("That price stays level", advice="give parasitic_escalation.")
    if life < project.money.years:
        yield _BOUGHT_AGAIN(f"It is bought again after {life:g} years.")


def _pv_prices(project: Project, price: float) -> Iterator[Notice]:
    rivals = project.rivals
    if not rivals.pv_owned:
        yield _PV_COST(f"It costs {price / rivals.pv_kw:,.0f} a kW.")
    if "export_price" not in project.given and not rivals.pv_owned:
        yield _NO_EXPORT("Its surplus earns nothing", advice="give export_price.")
    elif rivals.export_price > project.heater.heat_cost and project.heater.fuel != "heat_pump":
        yield _EXPORT_PAYS("It would earn more by exporting everything.")
    if rivals.inverter_due and not rivals.weighs_inverter:
        yield _NO_INVERTER("No new inverter is counted", advice="give inverter_cost.")
    elif rivals.inverter_due and rivals.new_inverter:
        yield _BOUGHT_AGAIN(
            f"Its inverter is replaced after {rivals.inverter_life:g} years.", "inverter_life"
        )


def _solar_notes(project: Project) -> Iterator[Notice]:
    if not project.collector.area:
        yield _FIELD("There is no system, as its size is 0.")
        return
    yield _FIELD(f"{project.collector.area:,.1f} m² of collectors.")
    if project.model.method == "fchart":
        yield _METHODS("Its heat is by f-chart, while its rivals' is by the hour.")
    if project.money.fuel_saving is not None:
        yield _STATED("Its money is from fuel_saving, and its energy is simulated.")


def _heat_pump_notes(project: Project, energy: EnergyComparison) -> Iterator[Notice]:
    rivals, duty = project.rivals, energy.heat_pump
    seasonal = energy.options[HEAT_PUMP][0].heat_saved / duty.power
    air = "the room's air, taken as free" if rivals.heat_pump_place == "indoors" else "outdoor air"
    rated = "a rated" if "heat_pump_cop" in project.given else "an assumed"
    yield _COP(
        f"Its yearly COP is {seasonal:.2f} on {air}, from {rated} "
        f"{rivals.heat_pump_cop:g} at {rivals.heat_pump_test_air:g} °C."
    )
    if duty.element >= 0.01 * duty.power:
        yield _RESISTANCE(
            f"A resistance heater takes {duty.element / duty.power:.0%} of its electricity."
        )
    if project.demand.space_heat and not rivals.heats_rooms:
        yield _ROOMS(
            "The present heater still heats the rooms",
            advice="set heat_pump_serves to all if it will not.",
        )
    needed = (duty.water + duty.rooms).reshape(-1, 24).mean(axis=1).max()
    if needed > _SMALL_HEAT_PUMP:
        yield _SIZE(f"It must give {needed:,.1f} kW on its hardest day.")
    if project.heater.fuel == "heat_pump":
        yield _REPLACED(
            f"It replaces a heat pump whose yearly COP is {project.heater.efficiency:g}."
        )


def _solar_and_heat_pump_notes(project: Project) -> Iterator[Notice]:
    if project.tank.backup == "after" and project.collector.area:
        yield _TWO_TANKS(
            "The heat pump's own tank loses heat all year",
            advice="for one tank, set `backup` to in_tank.",
        )
    if project.money.fuel_saving is not None:
        yield _STATED("The solar heat is the simulated one, not that of fuel_saving.")


def _pv_notes(project: Project, energy: EnergyComparison, step: Step) -> Iterator[Notice]:
    served = (
        "runs the present heat pump" if project.heater.fuel == "heat_pump" else "heats the tank"
    )
    yield _PV_USE(
        f"An array of {project.rivals.pv_kw:,g} kW makes {energy.pv_made:,.0f} kWh a year, of which "
        f"{_share_for_heat(project, energy, step)} {served}."
    )
    yield from _owned_pv_notes(project, step)
    if project.roof.tracks:
        yield _PV_TRACKS("It tracks the sun, as the collectors do.")


def _owned_pv_notes(project: Project, step: Step) -> Iterator[Notice]:
    if not project.rivals.pv_owned:
        return
    price = (
        f"at {project.rivals.export_price:.4g}"
        if "export_price" in project.given
        else "for nothing"
    )
    yield _GIVEN_UP(f"It gives up {abs(step.exported):,.0f} kWh of exports, {price}.")
    if not project.tariff.shares_pv:
        yield _ALL_SPARE("The building is taken to use none of the PV, as other_use is of fuel.")
    elif "other_use" not in project.given:
        yield _ALL_SPARE("The building is taken to use none of the PV", advice="give other_use.")


def _share_for_heat(project: Project, energy: EnergyComparison, step: Step) -> str:
    """Return the share of the PV's yield that makes heat, as a percentage."""
    made = energy.pv_made * (1 - project.money.yield_margin)
    used = -step.exported if project.rivals.pv_owned else made - step.exported
    share = abs(used) / made if made else 0
    return "over 99%" if share > 0.99 else f"{share:.0%}"
