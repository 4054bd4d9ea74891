"""The method of calculation, and the keys that only a decision reads."""

from collections.abc import Sequence

from solarxl import limits
from solarxl.project.keys.declare import Group, Rule, When, beside, key, names
from solarxl.project.simulation.accuracy import MODEL_ERROR
from solarxl.reading import dates
from solarxl.reading import quantities as q
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity

_USUAL_TERM = 10.0
_BOTH = "SOLAR_CONTRACT and SOLAR_VERIFY"
_SPREAD = Quantity("fraction", 0, 0.3, hint=q.SHARE.hint)


def _as_iso(row: Sequence[Cell]) -> list[Cell]:
    return [f"{dates.read('start_date', row[0]).start:%Y-%m-%d}"]


class Model(Group, title="method"):
    method: str = key(
        "Method",
        "Hourly simulation, or the monthly f-chart",
        default="hourly",
        options=names("hourly", "fchart"),
    )


class Decisions(Group):
    roof_area: float | None = key(
        "Most collector area", "SOLAR_OPTIMUM: the most collector area", Quantity("m²", 0, 1e6)
    )
    budget: float | None = key(
        "Budget", "SOLAR_OPTIMUM: the most investment, less grants paid at the start", q.MONEY
    )
    target_fraction: float | None = key(
        "Solar share aimed at",
        "SOLAR_OPTIMUM: the solar fraction to reach",
        Quantity("fraction", 0, 1, "()", hint=q.SHARE.hint),
    )
    tilt_min: float = key("Least tilt", "SOLAR_OPTIMUM: the least tilt", q.TILT, 0.0)
    tilt_max: float = key("Most tilt", "SOLAR_OPTIMUM: the most tilt", q.TILT, 90.0)
    draws: float = key(
        "Random draws",
        "SOLAR_RISK and SOLAR_CONTRACT: how many",
        Quantity("count", 10, limits.DRAWS.most, whole=True, hint="the limit of risk draws"),
        1000.0,
    )
    seed: float = key(
        "Random seed",
        "SOLAR_RISK and SOLAR_CONTRACT: another seed gives other draws",
        Quantity("", 0, 2**32 - 1, whole=True),
        1.0,
    )
    contract_years: float = key(
        "Contract term",
        f"{_BOTH}: the term",
        q.YEARS,
        Rule("10, or years if less", lambda p: min(_USUAL_TERM, p.money.years)),
    )
    confidence: float = key(
        "Confidence of a guarantee",
        "SOLAR_CONTRACT: the chance that a promise is kept",
        Quantity("fraction", 0.5, 1, "[)", hint=q.SHARE.hint),
        0.9,
        unused=(beside("guaranteed_yield"),),
    )
    model_error: float = key(
        "Error of the model",
        f"{_BOTH}: the standard deviation of a real plant's yearly heat about the model's",
        _SPREAD,
        MODEL_ERROR,
    )
    weather_spread: float | None = key(
        "Spread of a year's sunshine",
        f"{_BOTH}: its standard deviation from year to year; if left out, from the site's days",
        _SPREAD,
    )
    guaranteed_yield: float | None = key(
        "Heat guaranteed",
        f"{_BOTH}: the solar heat that a contract promises for each year",
        Quantity("kWh a year", 0, 1e15, "(]"),
    )
    penalty_price: float = key(
        "Penalty for a shortfall",
        f"{_BOTH}: paid for each kWh short",
        q.ENERGY_PRICE,
        Rule("the cost of a kWh from the present heater", lambda p: p.heater.heat_cost),
    )
    start_date: str | None = key(
        "Start of service",
        "SOLAR_VERIFY: the day from which the guarantee's years and the plant's age count",
        reword=_as_iso,
    )
    guarantee_basis: str = key(
        "Basis of the guarantee",
        "SOLAR_VERIFY: whether guaranteed_yield is fixed, or corrected for the water and sunshine",
        default="fixed",
        options=names("fixed", "corrected"),
        unused=(
            When("there is no `guaranteed_yield`", lambda p: not p.decisions.guaranteed_yield),
        ),
        may_idle=True,
    )
    meter_place: str = key(
        "Place of the heat meter",
        f"{_BOTH}: on the water that the solar tank delivers, or in the collectors' loop",
        default="delivery",
        options=names("delivery", "loop"),
    )
    heat_price: float | None = key(
        "Price of heat sold",
        "SOLAR_CONTRACT: the first year's price of the heat sold; if left out, the one that repays "
        "the provider",
        q.ENERGY_PRICE,
    )
    heat_price_escalation: float = key(
        "Rise of the heat's price",
        "SOLAR_CONTRACT: the index by which heat_price rises",
        q.RATE,
        0.0,
    )
