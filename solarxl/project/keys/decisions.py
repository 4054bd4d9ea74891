"""The key that chooses the method of calculation, and the keys that only an analysis reads."""

from collections.abc import Sequence

from solarxl import limits
from solarxl.project.keys.declare import Group, Rule, When, key, names, when_given
from solarxl.project.simulation.accuracy import MODEL_ERROR
from solarxl.reading import quantities as q
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity
from solarxl.tables import timestamps

_USUAL_TERM = 10.0
_SPREAD = Quantity("fraction", 0, 0.3, hint=q.SHARE.hint)


def _as_iso_date(row: Sequence[Cell]) -> list[Cell]:
    return [f"{timestamps.read_one('start_date', row[0]):%Y-%m-%d}"]


class Model(Group, title="method"):
    """The key that chooses between the hourly simulation and f-chart."""

    method: str = key(
        "Method",
        "Hourly simulation, or the monthly f-chart",
        default="hourly",
        options=names("hourly", "fchart"),
    )


class Decisions(Group):
    """The keys for the optimum, the risk, a contract and its verification."""

    roof_area: float | None = key(
        "Most collector area",
        "the most collector area",
        Quantity("m²", 0, 1e6),
        read_by=("SOLAR_OPTIMUM",),
    )
    budget: float | None = key(
        "Budget",
        "the most investment, less grants paid at the start; with defaults 2026, the check warns above it",
        q.MONEY,
        read_by=("SOLAR_OPTIMUM",),
    )
    target_fraction: float | None = key(
        "Solar share aimed at",
        "the solar fraction that the best size, or a quote's kit, must reach; the check says if it is met",
        Quantity("fraction", 0, 1, "()", hint=q.SHARE.hint),
        read_by=("SOLAR_OPTIMUM",),
    )
    tilt_min: float = key("Least tilt", "the least tilt", q.TILT, 0.0, read_by=("SOLAR_OPTIMUM",))
    tilt_max: float = key("Most tilt", "the most tilt", q.TILT, 90.0, read_by=("SOLAR_OPTIMUM",))
    draws: float = key(
        "Random draws",
        "how many",
        Quantity("count", 10, limits.DRAWS.most, whole=True, hint="the limit of risk draws"),
        1000.0,
        read_by=("SOLAR_RISK", "SOLAR_CONTRACT"),
    )
    seed: float = key(
        "Random seed",
        "another seed gives other draws",
        Quantity("", 0, 2**32 - 1, whole=True),
        1.0,
        read_by=("SOLAR_RISK", "SOLAR_CONTRACT"),
    )
    contract_years: float = key(
        "Contract term",
        "the term",
        q.YEARS,
        Rule("10, or years if less", lambda p: min(_USUAL_TERM, p.money.years)),
        read_by=("SOLAR_CONTRACT", "SOLAR_VERIFY"),
    )
    confidence: float = key(
        "Confidence of a guarantee",
        "the chance that a promise is kept",
        Quantity("fraction", 0.5, 1, "[)", hint=q.SHARE.hint),
        0.9,
        unused=(when_given("guaranteed_yield"),),
        read_by=("SOLAR_CONTRACT",),
    )
    model_error: float = key(
        "Error of the model",
        "the standard deviation of a real plant's yearly heat about the model's",
        _SPREAD,
        MODEL_ERROR,
        read_by=("SOLAR_CONTRACT", "SOLAR_VERIFY"),
    )
    weather_spread: float | None = key(
        "Spread of a year's sunshine",
        "its standard deviation from year to year; if left out, from the site's days",
        _SPREAD,
        read_by=("SOLAR_CONTRACT", "SOLAR_VERIFY"),
    )
    guaranteed_yield: float | None = key(
        "Heat guaranteed",
        "the solar heat that a contract promises for each year",
        Quantity("kWh a year", 0, 1e15, "(]"),
        read_by=("SOLAR_CONTRACT", "SOLAR_VERIFY"),
    )
    penalty_price: float = key(
        "Penalty for a shortfall",
        "paid for each kWh short",
        q.ENERGY_PRICE,
        Rule("the cost of a kWh from the present heater", lambda p: p.main_load.heater.heat_cost),
        read_by=("SOLAR_CONTRACT", "SOLAR_VERIFY"),
    )
    start_date: str | None = key(
        "Start of service",
        "the day from which the guarantee's years and the plant's age count",
        reword=_as_iso_date,
        read_by=("SOLAR_VERIFY",),
    )
    guarantee_basis: str = key(
        "Basis of the guarantee",
        "whether guaranteed_yield is fixed, or corrected for the water and sunshine",
        default="fixed",
        options=names("fixed", "corrected"),
        unused=(
            When("there is no `guaranteed_yield`", lambda p: not p.decisions.guaranteed_yield),
        ),
        may_be_unused=True,
        read_by=("SOLAR_VERIFY",),
    )
    meter_place: str = key(
        "Place of the heat meter",
        "on the water that the solar tank delivers, or in the collectors' loop",
        default="delivery",
        options=names("delivery", "loop"),
        read_by=("SOLAR_CONTRACT", "SOLAR_VERIFY"),
    )
    readings_columns: str | None = key(
        "Columns of the readings",
        "for readings whose headings are not understood: the heading or number of each column, "
        "with its unit, as in 'date=Day; heat=E1 (MWh, running count)'",
        read_by=("SOLAR_VERIFY",),
    )
    heat_price: float | None = key(
        "Price of heat sold",
        "the first year's price of the heat sold; if left out, the one that repays the provider",
        q.ENERGY_PRICE,
        read_by=("SOLAR_CONTRACT",),
    )
    heat_price_escalation: float = key(
        "Rise of the heat's price",
        "the index by which heat_price rises",
        q.RATE,
        0.0,
        read_by=("SOLAR_CONTRACT",),
    )
