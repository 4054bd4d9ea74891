"""The inputs that a quote takes besides the project's keys, and the units of its bare numbers."""

from typing import NamedTuple

from solarxl.analysis.kits import STORAGE, TANKS
from solarxl.project.fuels import FUELS
from solarxl.project.keys import SPELLINGS
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import fold


class UnitChoice(NamedTuple):
    """The metric and the US unit of an input, each with the range that is usual in it.

    A bare number is in the unit that the input ``units`` chooses. It is refused outside that unit's
    range, so that a number left over from the other units is caught.
    """

    metric: str
    us: str
    metric_range: tuple[float, float]
    us_range: tuple[float, float]


_NO_LIMIT = 1_000_000
_LINEAR_LOSS = UnitChoice("W/(m² K)", "Btu/(h ft² °F)", (0.45, 50), (0, 1.3))
# The keys whose unit follows the input ``units``.
MEASURES = {
    "roof_area": UnitChoice("m²", "ft²", (0, _NO_LIMIT), (60, _NO_LIMIT)),
    "set_temp": UnitChoice("°C", "°F", (20, 99), (96, 210)),
    "mains_temp": UnitChoice("°C", "°F", (0, 35), (34, 100)),
    "row_pitch": UnitChoice("m", "ft", (0, 7), (5, 300)),
    "collector_length": UnitChoice("m", "ft", (0, 3.2), (3, 60)),
    "tank_volume": UnitChoice("litres", "gal", (90, _NO_LIMIT), (0, 135)),
    "present_volume": UnitChoice("litres", "gal", (60, _NO_LIMIT), (0, 135)),
    "pool_area": UnitChoice("m²", "ft²", (0, _NO_LIMIT), (70, _NO_LIMIT)),
    "pool_depth": UnitChoice("m", "ft", (0, 3.5), (2.5, 30)),
    "pool_temp": UnitChoice("°C", "°F", (15, 45), (59, 113)),
    "collector_area": UnitChoice("m²", "ft²", (0, 18), (12, 200)),
    "a1": _LINEAR_LOSS,
    "frul": _LINEAR_LOSS,
}

_HOURS = Quantity("hours")
# The price's formulas read the terms and the other amounts too, so each must be a number and not
# text. A term may not be blank.
TERMS = {"margin": q.PART, "vat_rate": q.PART, "labour_rate": q.MONEY, "labour_hours": _HOURS}
TERMS |= {"hours_per_collector": _HOURS, "hours_per_tank": _HOURS, "hours_per_absorber": _HOURS}
AMOUNTS = TERMS | {"installed_price": Quantity("money", 0, ends="(]")}
AMOUNTS |= {"grant": q.MONEY, "grant_share": q.SHARE, "grant_cap": q.MONEY}

# All the numbers that a quote takes besides the project's keys, with their ranges.
NUMBERS = AMOUNTS | {
    "tanks": TANKS,
    "absorbers": Quantity("", 0, 5000, whole=True),
    "cover_rate": q.MONEY,
    "least_storage": STORAGE,
    "valid_days": Quantity("", 1, 1000, whole=True),
    "gallons_per_person": Quantity("", 0.5, 250),
    "shading": Quantity("fraction", 0, 0.9, hint=q.SHARE.hint),
}
CHOICES = {"units": ("metric", "US"), "exchanger": ("yes", "no")}  # the first is the default
# The name of each fuel's price in the price list. Its unit is in the cell beside it.
LISTED_PRICES = {
    name: "electricity_price" if fuel.electric else f"{name}_price" for name, fuel in FUELS.items()
}
_TEXTS = (
    "collector tank absorber season snow weather_file language company company_details customer "
    "address place_name reference quote_date valid_until tax_name prices_checked"
).split()
# The inputs that are not passed on to the project as they are typed.
QUOTE_ONLY = {*NUMBERS, *CHOICES, *LISTED_PRICES.values(), *_TEXTS}

# These keys' cells have other names, as a name such as a1 would be a cell's address.
CELL_NAMES = {key: f"collector_{key}" for key in ("eta0", "a1", "a2", "b0", "kd")}
# The name of the input that each folded spelling stands for.
NAMES = SPELLINGS | {fold(name): name for name in QUOTE_ONLY}
NAMES |= {fold(name): key for key, name in CELL_NAMES.items()}
