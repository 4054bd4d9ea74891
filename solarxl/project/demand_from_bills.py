"""Work out the hot water that a bill, an amount of fuel or a shower's running time implies."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_DAYS, MONTH_NAMES, monthly_sums
from solarxl.engine.demand import heat_demand
from solarxl.engine.plant import LOAD, UNMET_BEFORE
from solarxl.errors import MISSING, NUM, InputError
from solarxl.notices import ERROR, kind, marked
from solarxl.project.fuels import UNITS
from solarxl.project.simulation import tank_year
from solarxl.reading import unitnames, units
from solarxl.reading.cells import Cell
from solarxl.reading.conversion import period_of
from solarxl.reading.quantities import HEAT, Forms, Quantity
from solarxl.reading.text import fold

if TYPE_CHECKING:
    from solarxl.project.project import Project

_TOO_SMALL = kind(ERROR, "bill_below_losses", "A bill does not cover the plant's losses")
_TOO_LARGE = kind(ERROR, "bill_beyond_timer", "A bill is more than a cylinder on a timer can use")

SHOWER = ("shower_power", "shower_minutes")
KEYS = frozenset({"yearly_fuel", "yearly_bill", *SHOWER})

_OTHER_LOADS = ("space_heat", "recirculation_loss", "standby_loss", "replaced_loss")
_FUEL_UNITS = {fold(w): name for name, unit in UNITS.items() for w in (name, *unit.aliases.split())}
_IN_A_YEAR = {"day": 365, "week": 365 / 7, "fortnight": 365 / 14, "month": 12, "quarter_year": 4}
_TOLERANCE = 1e-3  # of the largest bill
_NO_WATER, _MOST_WATER = 1e-9, 1e8  # litres a day
# The share of the taps' heat that may be lacking today, by our assumption. Beyond it the cylinder
# is empty on most days, so that more litres hardly raise the bill, and the bill cannot tell them.
_MOST_UNMET = 0.25


class ImpliedDemand(NamedTuple):
    """The demand for hot water that follows from a bill, an amount of fuel or the showers."""

    daily_volume: float
    occupancy: tuple[float, ...] | None  # from twelve bills
    project: "Project"  # the project whose plant, prices and weather were used


def _parse_fuel(text: str) -> tuple[str, str, str]:
    """Return the digits, the unit of fuel and the period in text such as '90 m³ a month'.

    Each is "" if the text does not have it.
    """
    digits, words = units.split(text) or ("", "")
    unit = unitnames.parse(words, True) if words else None
    powers = unit.powers if unit else ()
    above = "".join(f"{name}{power}".removesuffix("1") for name, power in powers if power > 0)
    period = period_of(powers)
    is_plain = len(powers) == (2 if period else 1)
    fuel_unit = _FUEL_UNITS.get(fold(above), "") if is_plain else ""
    return digits, fuel_unit, period


def _read_fuel(cell: Cell) -> float | None:
    """Return a year's amount in the unit that was typed with it, or None if it has no such unit."""
    digits, unit, period = _parse_fuel(cell) if type(cell) is str else ("", "", "")
    return units.number("yearly_fuel", digits, HEAT) * _IN_A_YEAR.get(period, 1) if unit else None


FUEL = Quantity("fuel_unit a year", reads=Forms(_read_fuel, "an amount with its unit of fuel"))


def implied(project: "Project") -> ImpliedDemand:
    """Return the demand that the project's showers imply, or else its bill or its fuel."""
    if project.given.keys().isdisjoint(SHOWER):
        name = "yearly_bill" if "yearly_bill" in project.given else "yearly_fuel"
        return _implied_by_bill(project, name)
    demand = project.demand
    if demand.shower_power is None or demand.shower_minutes is None:
        lacking = next(name for name in SHOWER if name not in project.given)
        raise InputError(f"`{lacking}` is needed too, for a shower's hot water.", kind=MISSING)
    heat = demand.shower_power * demand.shower_minutes / 60 * project.heater.efficiency
    rise = demand.set_temp - demand.water.mean_mains
    return ImpliedDemand(heat / float(heat_demand(1, rise, 1)), None, project)


def _implied_by_bill(project: "Project", name: str) -> ImpliedDemand:
    """Return the demand at which the plant with no solar costs, or burns, just what was given."""
    wanted = _amounts(project, name)
    if not wanted.any():
        raise InputError(f"`{name}` is 0, so no water is heated: mend it.", NUM)
    is_open = wanted > 0

    def excess(litres: Array) -> Array:
        found = _monthly_bills(_with_litres(project, litres * is_open), name)
        return (found if len(wanted) > 1 else found.sum(keepdims=True)) - wanted

    if ((dry := excess(np.full(len(wanted), _NO_WATER)))[is_open] >= 0).any():
        raise _too_small_error(project, name, wanted, np.where(is_open, dry, -np.inf))
    try:
        litres = _solve_for_litres(name, excess, dry, wanted) * is_open
    except InputError:
        _check_against_timer(project, name, wanted, excess)
        raise
    if _runs_cold(project, litres).any():
        _check_against_timer(project, name, wanted, excess)
    demand = _with_litres(project, litres).demand
    return ImpliedDemand(
        demand.daily_volume, demand.occupancy if len(litres) > 1 else None, project
    )


def _amounts(project: "Project", name: str) -> Array:
    """Return the bill for the year or for each month, as money or as kWh of fuel."""
    given = project.given[name]
    values = given if isinstance(given, tuple) else (given,)
    amounts = []
    for value, days in zip(values, MONTH_DAYS, strict=False):
        typed = getattr(value, "typed", "")
        _, unit, period = _parse_fuel(typed)
        if len(values) > 1 and period in _IN_A_YEAR:  # it was read as a year of such periods
            value *= 1 / 12 if period == "month" else days / 365
        if name == "yearly_fuel":
            value *= project.heater.kwh_in(unit or "kWh") if typed else project.heater.unit_kwh
        amounts.append(value)
    return np.array(amounts)


def _with_litres(project: "Project", litres: Array) -> "Project":
    """Return the project with no solar, and with these litres a day for the year or by month."""
    changes: dict[str, object] = {
        "daily_volume": float(litres[0]),
        "area": 0.0,
        "demand_factor": None,
        "building": project.demand.building,  # whose default would not hold beside the litres
    }
    if len(litres) > 1:
        mean = float(np.average(litres, weights=MONTH_DAYS * (litres > 0)))
        changes |= {"daily_volume": mean, "occupancy": tuple((litres / mean).tolist())}
    return project.changed(changes)


def _monthly_bills(project: "Project", name: str) -> Array:
    """Return each month's cost of fuel for ``yearly_bill``, or else each month's kWh of fuel."""
    heater = project.heater
    if name == "yearly_bill" and project.tariff.prices_fuel:
        return heater.price_factor * project.tariff.bills.before
    water = project.demand.water
    standing = project.tank.yearly_standby * monthly_sums(water.is_open / water.open_days)
    heat = tank_year.simulate(project.tank_system).monthly[:, LOAD] + standing
    return heat * heater.heat_cost if name == "yearly_bill" else heat / heater.efficiency


def _solve_for_litres(
    name: str, excess: Callable[[Array], Array], dry: Array, wanted: Array
) -> Array:
    """Return the litres a day at which ``excess`` is 0, for the year or for each month.

    ``dry`` is the excess with no water drawn. The Illinois method solves each month on its own, and
    its first step is exact at a flat price.
    """
    is_open = wanted > 0
    old, at_old, new = np.full(len(dry), _NO_WATER), dry, np.full(len(dry), 1000.0)
    while (short := ((at_new := excess(new)) < 0) & is_open).any():
        if new.max() >= _MOST_WATER:
            raise InputError(
                f"`{name}` is more than any amount of hot water would come to: check it, and the "
                "fuel's price and unit.",
                NUM,
            )
        new = np.where(short, new * 10, new)
    for _ in range(25):
        unsolved = is_open & (np.abs(at_new) > 1e-11 * wanted)
        if not unsolved.any():
            return new
        guess = new - unsolved * at_new * (new - old) / np.where(unsolved, at_new - at_old, 1)
        at_guess = excess(guess)
        crossed = at_guess * at_new < 0
        old, at_old = np.where(crossed, new, old), np.where(crossed, at_new, at_old / 2)
        new, at_new = guess, at_guess
    from scipy.optimize import root  # for months that affect each other, as under a timer

    found = root(lambda x: np.where(is_open, excess(new * np.exp(x)) / wanted.max(), x), 0 * new)
    if np.abs(found.fun).max() > _TOLERANCE:
        raise InputError(f"No use of hot water gives `{name}` back: give its yearly total.", NUM)
    return new * np.exp(found.x)


def _runs_cold(project: "Project", litres: Array) -> Array:
    """Return whether a timer leaves far too much of these litres cold, in the year or by month."""
    if not project.tank.timer:
        return np.zeros(len(litres), bool)
    system = _with_litres(project, litres).tank_system
    unmet = tank_year.simulate(system).monthly[:, UNMET_BEFORE]
    taps = monthly_sums(tank_year.hourly_heat(system, 0.0).taps)
    if len(litres) == 1:
        unmet, taps = unmet.sum(keepdims=True), taps.sum(keepdims=True)
    return unmet > _MOST_UNMET * taps


def _check_against_timer(
    project: "Project", name: str, wanted: Array, excess: Callable[[Array], Array]
) -> None:
    """Raise InputError if a bill is more than the present cylinder can use on its timer."""
    is_open = wanted > 0
    low, high = np.full(len(wanted), 1.0), np.full(len(wanted), _MOST_WATER)
    if not _runs_cold(project, high * is_open).any():
        return
    for _ in range(16):  # a bisection for the most litres that do not run cold
        middle = np.sqrt(low * high)
        is_cold = _runs_cold(project, middle * is_open)
        low, high = np.where(is_cold, low, middle), np.where(is_cold, middle, high)
    spare = np.where(is_open, excess(low), np.inf)
    worst = int(spare.argmin())
    if spare[worst] >= 0:
        return
    when = f" in {MONTH_NAMES[worst]}" if len(wanted) > 1 else ""
    unit = "" if name == "yearly_bill" else " kWh"
    tank = _with_litres(project, low * is_open).tank
    notice = _TOO_LARGE(
        f"`{name}` is {wanted[worst]:,.6g}{unit}{when}, but a cylinder of "
        f"{tank.present_volume:,.0f} litres that is heated from {tank.backup_hours} cannot use that "
        f"much. At about {wanted[worst] + spare[worst]:,.0f}{unit}, the taps already lack "
        f"{_MOST_UNMET:.0%} of their heat.",
        also=("present_volume", "backup_hours"),
        advice="Check `present_volume`, `backup_hours` and the fuel's price, and that the bill is "
        "for hot water alone, with no standing charge.",
    )
    raise InputError(notice, NUM)


def _too_small_error(project: "Project", name: str, wanted: Array, dry: Array) -> InputError:
    """Return the error for a bill that does not even cover the losses and the other loads."""
    worst = int(dry.argmax())
    when = f" in {MONTH_NAMES[worst]}" if len(wanted) > 1 else ""
    unit = "" if name == "yearly_bill" else " kWh"
    causes = [key for key in _OTHER_LOADS if project.given.get(key)]
    text = (
        f"`{name}` is {wanted[worst]:,.6g}{unit}{when}, but {marked(causes, ' and ') or 'the plant'} "
        f"would take {wanted[worst] + dry[worst]:,.0f}{unit} with no hot water drawn: check them, "
        "and that the bill is for all of that heat."
    )
    return InputError(_TOO_SMALL(text, also=causes), NUM)
