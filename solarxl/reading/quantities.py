"""Units and allowed ranges, shared by function arguments and project keys."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from solarxl import limits
from solarxl.errors import NUM, InputError
from solarxl.reading import angles
from solarxl.reading.cells import Cell


class Forms(NamedTuple):
    """The ways to type a quantity other than as a number, such as a compass point for a bearing.

    ``read`` returns None for a cell in none of these forms, and ``text`` describes them in
    messages.
    """

    read: Callable[[Cell], float | None]
    text: str


@dataclass(frozen=True)
class Quantity:
    """A unit and the range of values that is allowed.

    ``ends`` is in interval notation, so "(]" leaves out ``low``. ``hint`` is added to the message
    for a value out of range. With ``per_fuel``, the unit's last word stands for the project's
    fuel_unit. With ``of_fuel``, the quantity is the price of any unit of fuel.

    A number from ``percent_from`` up that has "%" in the next cell is a percentage, even if it
    would be in range as a fraction. An amount with ``share_of`` may be given as a percentage of
    that key or argument.
    """

    unit: str
    low: float = 0.0
    high: float = 1e15
    ends: str = "[]"
    whole: bool = False
    hint: str = ""
    per_fuel: bool = False
    percent_from: float = 1e15
    reads: Forms | None = None
    share_of: str = ""
    of_fuel: bool = False

    @property
    def is_money(self) -> bool:
        """Whether it is a sum of money or a price."""
        return self.unit.startswith("money")

    @property
    def is_amount(self) -> bool:
        """Whether it is a sum of money, and not the price of a unit."""
        return self.is_money and " per " not in self.unit

    @property
    def is_pure(self) -> bool:
        """Whether it is a plain number, with no physical unit and no currency."""
        return self.unit in ("", "count", "factor", "ratio", "fraction", "fraction a year")

    def accepts(self, value: Any) -> Any:
        """Return whether a number is allowed or, for an array, whether each element is."""
        above = value > self.low if self.ends[0] == "(" else value >= self.low
        below = value < self.high if self.ends[1] == ")" else value <= self.high
        return above & below & (value % 1 == 0) if self.whole else above & below

    @property
    def allowed(self) -> str:
        """The allowed range in words, such as "above 0 and at most 1"."""
        parts = []
        if self.low > -1e15:
            parts.append(f"{'above' if self.ends[0] == '(' else 'at least'} {self.low:,.10g}")
        if self.high < 1e15:
            parts.append(f"{'below' if self.ends[1] == ')' else 'at most'} {self.high:,.10g}")
        bounds = " and ".join(parts) or "of a size below 1e15"
        return f"a whole number, {bounds}" if self.whole else bounds

    def refusal(self, name: str, value: float) -> InputError:
        """Return the error for a value that is out of range."""
        hint = f" ({self.hint})" if self.hint else ""
        typed = f" ({value.typed})" if hasattr(value, "typed") else ""
        return InputError(f"{name} is {value:.10g}{typed}, but must be {self.allowed}{hint}.", NUM)

    def check(self, name: str, value: float) -> float:
        """Return the value if it is allowed, and otherwise raise InputError."""
        if not self.accepts(value):
            raise self.refusal(name, value)
        return value


def upkeep(of: str) -> Quantity:
    """Return the quantity of a yearly cost that may also be given as a percentage of the price ``of``."""
    return Quantity("money a year", percent_from=0.1, share_of=of)


_PERCENT = "it is a fraction: write 8% or 0.08, not 8"
_EFFICIENCY = "an efficiency is a fraction: write 74% or 0.74, not 74"

MONEY = Quantity("money")
YEARLY_MONEY = Quantity("money a year")
UPKEEP = upkeep("investment")
YEARLY_SAVING = Quantity("money a year", -1e15)
FUEL_PRICE = Quantity("money", of_fuel=True)
ENERGY_PRICE = Quantity("money per kWh")
RATE = Quantity("fraction a year", -1, 1, "()", hint=_PERCENT)
LOSS_RATE = Quantity("fraction a year", 0, 1, "[)", hint=_PERCENT, percent_from=0.1)
SHARE = Quantity("fraction", 0, 1, hint=_PERCENT)
PART = Quantity("fraction", 0, 1, "[)", hint=_PERCENT)
EFFICIENCY = Quantity("fraction", 0, 1, "(]", hint=_EFFICIENCY)
YEARS = Quantity("years", 1, limits.YEARS.most, whole=True, hint="the limit of a cash flow")
LOAN_YEARS = Quantity("years", 0, limits.YEARS.most, whole=True)
LIFE = Quantity("years", 1, limits.YEARS.most)
AREA = Quantity("m²", 0, 1e6, "(]")
TANK = Quantity("litres", 5, 1e8, hint="tanks are in litres, not m³: write 300 for 0.3 m³")
DAILY_VOLUME = Quantity("litres a day", 0, 1e8, "(]")
HEAT = Quantity("kWh a year")
LOSS_COEFFICIENT = Quantity("W/(m² K)", 0, 50, "(]")
SECOND_ORDER_LOSS = Quantity("W/(m² K²)", 0, 0.5)
IRRADIANCE = Quantity("W/m²", 2, 2000, hint="irradiance is in W/m², not kW/m²")
FLUID_TEMP = Quantity("°C", -50, 250, hint="temperatures are in °C, not kelvin")
AIR_TEMP = Quantity("°C", -80, 60, hint="temperatures are in °C")
SPECIFIC_HEAT = Quantity("J/(kg K)", 500, 6000, hint="it is in J, not kJ: water is 4187")
PUMP_FLOW = Quantity("m³/h", 0, 1e5, "(]")
TILT = Quantity(
    "degrees",
    0,
    90,
    hint="type a roof's pitch as '6 in 12', since a spreadsheet takes 6/12 for a date",
    reads=Forms(angles.slope, "a roof's pitch such as 6:12"),
)
BEARING = Quantity(
    "degrees",
    0,
    360,
    hint="it is a compass bearing: east is 90 and south 180",
    reads=Forms(angles.bearing, "a compass point such as SE"),
)
PLANE_IRRADIATION = Quantity("kWh/m² a year", 100, 4500)
DAYS_PER_WEEK = Quantity("days", 1, 7, whole=True)
EXPONENT = Quantity("", -5, 5)
FACTOR = Quantity("factor", 0.1, 10, hint="it multiplies: write 0.9 for 10% less")
LOOP_FLOW = Quantity("L/h per m²", 3, 500, hint="0.015 kg/(s m²) is 54")
WATER_TEMP = Quantity("°C", 20, 150, hint=AIR_TEMP.hint)
POSITIVE = Quantity("", 0, 1e15, "(]")
