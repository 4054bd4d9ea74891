"""The conversion of a number from the unit that was typed to the unit of its quantity."""

from functools import cache, lru_cache
from typing import Any

from solarxl.reading import unitnames
from solarxl.reading.quantities import Quantity
from solarxl.reading.unitnames import Unit

Powers = tuple[tuple[str, int], ...]  # each of pint's names in a unit, with its exponent

PERIODS = {"day", "week", "fortnight", "month", "quarter_year", "year"}

_SHORT_TIMES = {"second", "minute", "hour"}
_POWER_UNITS = {"watt", "kilowatt", "megawatt", "horsepower"}
_CELSIUS, _DAYS = (("degC", 1),), (("day", 1),)


def standard_unit(quantity: Quantity) -> Unit:
    """Return the unit in which a quantity is held. A unit of fuel counts as a kWh."""
    unit = unitnames.parse(quantity.unit.replace("fuel_unit", "kWh"), quantity.is_money)
    assert unit, quantity.unit
    return unit


def period_of(powers: Powers) -> str:
    """Return the period that a unit is divided by, such as "day", or "" if there is none."""
    return next((name for name, power in powers if name in PERIODS and power == -1), "")


def is_percent(unit: Unit) -> bool:
    """Return whether a unit is a percentage, or a percentage a year."""
    return not unit.is_money and [p for p in unit.powers if p != ("year", -1)] == [("percent", 1)]


def convert(value: float, unit: Unit, quantity: Quantity) -> tuple[float, str] | None:
    """Convert a value to the quantity's unit. Return None if ``unit`` measures something else.

    Otherwise return the value with the unit of fuel that it is for, which is "" unless the quantity
    is ``per_fuel``.
    """
    if quantity.is_pure or any(name == "percent" for name, _ in unit.powers):
        takes_percent = quantity.is_pure and quantity.unit != "count" and not quantity.whole
        return (value / 100, "") if takes_percent and is_percent(unit) else None
    standard = standard_unit(quantity)
    if (
        standard.is_money and standard.powers and not unit.is_money
    ):  # "therm" beside a price is per therm
        if len(unit.powers) > 1 or period_of(standard.powers):
            return None
        unit = Unit(tuple((name, -power) for name, power in unit.powers), True)
    if unit.is_money != standard.is_money or _is_peak(unit.powers, standard.powers):
        return None
    given, wanted, per = unit.powers, standard.powers, ""
    if quantity.per_fuel:
        given, wanted = tuple(p for p in given if p[1] > 0), wanted[:-1]
        per = unit.per
    if wanted == _DAYS and given == (*_DAYS, ("week" if quantity.high <= 7 else "year", -1)):
        given = _DAYS
    line = (1.0, 0.0) if unit.is_money and not given else _slope_and_offset(given, wanted)
    return line and (value * unit.scale * line[0] + line[1], per)


def _is_peak(given: Powers, wanted: Powers) -> bool:
    """Return whether a momentary rate was given where an amount for a whole period is wanted.

    A boiler's kW or a tap's litres a minute do not last all day. But a day's loss of heat, or its
    sunshine, may be given as a mean power.
    """
    period = period_of(wanted)
    steady = period == "day" and wanted[0][0] == "kilowatt_hour"
    rate = any(name in (_SHORT_TIMES if power < 0 else _POWER_UNITS) for name, power in given)
    return bool(period) and rate and not (steady or ("meter", -2) in wanted)


@lru_cache(maxsize=256)
def _slope_and_offset(given: Powers, wanted: Powers) -> tuple[float, float] | None:
    """Return the slope and offset from one unit to another, or None if they measure different things.

    The period that ``wanted`` names may be left out, so that litres serve for litres a day.
    """
    targets = [wanted, wanted[:-1]] if period_of(wanted[-1:]) else [wanted]
    if any(sorted(given) == sorted(target) for target in targets):
        return 1.0, 0.0
    absolute = wanted == _CELSIUS
    for target in targets:
        target_unit, given_unit = (
            _pint_unit(target, absolute),
            _pint_unit(given, absolute and len(given) == 1),
        )
        if target_unit.dimensionality == given_unit.dimensionality:
            zero, one = (_registry().Quantity(x, given_unit).m_as(target_unit) for x in (0.0, 1.0))
            return one - zero, zero
    return None


def _pint_unit(powers: Powers, absolute: bool) -> Any:
    """Build pint's unit. Unless ``absolute`` is true, a degree is a difference of temperature."""
    registry = _registry()
    unit = registry.dimensionless
    for name, power in powers:
        if name in ("degC", "degF") and not absolute:
            name = f"delta_{name}"
        unit *= registry.Unit(name) ** power
    return unit


@cache
def _registry() -> Any:
    """Return pint's registry, with our calendar, angles and units of gas. pint is loaded only here."""
    import pint

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    for definition in (
        "year = 365 * day",
        "month = year / 12",
        "quarter_year = year / 4",
        "arc_radian = [angle]",  # pint's angles are pure numbers, and so pass for any ratio
        "arc_degree = arc_radian * pi / 180",
        "ccf = 100 * foot ** 3",
        "mcf = 1000 * foot ** 3",
        "normal_cubic_meter = [gas]",
    ):
        registry.define(definition)
    return registry
