"""Worksheet functions: sizing, break-even, sensitivity, risk, contracts and portfolios."""

from solarxl.analysis import contract, optimum, portfolio, ranges, risk, sensitivity
from solarxl.analysis.breakeven import breakeven
from solarxl.analysis.ranges import Range
from solarxl.functions.declare import Arg, Example, declare
from solarxl.functions.dispatch import read_text
from solarxl.functions.project_arguments import (
    EXAMPLE_PROJECT,
    PAIRS,
    PROJECT,
    prepared_project,
    read_output,
    with_overrides,
)
from solarxl.project import table
from solarxl.project.keys import Key
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import choose
from solarxl.reports import decision_tables, portfolio_table

CATEGORY = "Decisions"


def _read_objective(name: str, rows: Rows) -> str:
    return choose(name, read_text(name, rows), optimum.OBJECTIVES)


OUTPUT = Arg("output", "The result to study", read=read_output).otherwise("npv")
OBJECTIVE = Arg(
    "objective",
    "'npv' for the best NPV, 'lcoh' for the cheapest heat, or 'fraction' for the cheapest "
    "system that reaches target_fraction; 'days' for a pool's cheapest that reaches target_days",
    read=_read_objective,
).otherwise("npv")
RANGES = Arg(
    "ranges",
    "Rows of a key, its low, its high and, if you wish, its likeliest value",
    read=ranges.read,
).otherwise()

# A project whose cash flow can be worked by hand: 3000 now, 300 a year for 20 years, no interest.
_PLAIN = (
    '{"site","Lisbon";"people",4;"investment",3000;"fuel_saving",300;"parasitic_cost",0;'
    '"maintenance",0;"discount_rate",0}'
)


def _read_scheme(name: str, rows: Rows) -> str:
    return choose(name, read_text(name, rows), contract.SCHEMES)


def _read_key(name: str, rows: Rows) -> Key:
    return table.find_key(name, cells.single(name, rows))


def _read_outputs(name: str, rows: Rows) -> list[str]:
    return [read_output(name, [[cell]]) for row in rows for cell in row if cell is not None]


@declare(
    CATEGORY,
    PROJECT,
    OBJECTIVE,
    *PAIRS,
    example=Example(
        f'INDEX(SOLAR_OPTIMUM({EXAMPLE_PROJECT},"npv","fuel_price",0),1,2)',
        "build nothing",
        "free fuel leaves nothing to save",
    ),
    broadcasts=False,
)
def solar_optimum(project: Project, objective: str, **pairs: Rows) -> Rows:
    """The best count of collectors, tank and tilt, within the keys roof_area and budget.

    Set tilt_min and tilt_max to the same value for a roof whose slope is given.
    """
    return decision_tables.best_size(optimum.best(with_overrides(project, pairs), objective))


@declare(
    CATEGORY,
    PROJECT,
    Arg("key", "The input to solve for, such as 'fuel_price' or 'grant'", read=_read_key),
    *PAIRS,
    example=Example(f'SOLAR_BREAKEVEN({_PLAIN},"investment")', 6000, "20 × 300", 1e-6),
    broadcasts=False,
)
def solar_breakeven(project: Project, key: Key, **pairs: Rows) -> float:
    """The value of one input at which the NPV is zero. #NUM! if there is none."""
    return breakeven(prepared_project(project, pairs, "npv"), key)


@declare(
    CATEGORY,
    PROJECT,
    OUTPUT,
    Arg(
        "ranges",
        "Rows of a key, its low and its high; or one share by which to move the usual inputs",
        read=ranges.read_or_share,
    ).otherwise(),
    *PAIRS,
    example=Example(
        f'INDEX(SOLAR_SENSITIVITY({_PLAIN},"npv",{{"investment",2500,3500}}),2,6)',
        1000,
        "3500 − 2500",
        1e-9,
    ),
    broadcasts=False,
)
def solar_sensitivity(
    project: Project, output: str, ranges: dict[str, Range] | float | None, **pairs: Rows
) -> Rows:
    """How far each input moves a result, largest swing first: the table for a tornado chart.

    Without ranges, fuel price, investment, demand, discount rate and maintenance move by 20 %,
    sunshine half as far, and fuel escalation by two points.
    """
    swings = sensitivity.swings(prepared_project(project, pairs, "npv"), output, ranges)
    return decision_tables.sensitivity(swings, output)


@declare(
    CATEGORY,
    PROJECT,
    RANGES,
    OUTPUT,
    *PAIRS,
    example=Example(
        f'VLOOKUP("chance_of_loss",SOLAR_RISK({_PLAIN},{{"investment",3000,7000}}),2,FALSE)',
        0.25,
        "a quarter of the range lies above 6000",
        0.002,
    ),
    broadcasts=False,
)
def solar_risk(
    project: Project, ranges: dict[str, Range] | None, output: str, **pairs: Rows
) -> Rows:
    """P10, P50, P90, the chance of a loss and a histogram, from seeded draws over your ranges.

    P90 is the value that 90 % of the draws exceed. A range is uniform, or triangular if it has a
    likeliest value, and ranges are independent. The keys sunshine, demand, prices and cost take
    factors on the project's own values. Without ranges, those four are triangular: ±10 %, ±25 %,
    ±25 % and ±15 %; sunshine widens to ±20 % where the climate is estimated. Mains that come
    from the climate vary by ±7 K, or by ±3 to 5 K with the defaults of 2026.
    A stated fuel_saving moves as the simulated one does.
    """
    project = prepared_project(project, pairs, "npv")
    spans = ranges or risk.usual_for(project)
    return decision_tables.risk(risk.spread(project, spans, output), spans, output)


@declare(
    CATEGORY,
    PROJECT,
    Arg(
        "scheme", "'guarantee' for a promised yield, or 'sale' for selling heat", read=_read_scheme
    ).otherwise("guarantee"),
    RANGES,
    *PAIRS,
    example=Example(
        f'VLOOKUP("customer_gain",SOLAR_CONTRACT({_PLAIN},"sale",,"contract_years",15),2,FALSE)',
        1500,
        "15 × 300 saved, less 3000 paid to the provider",
        1e-6,
    ),
    broadcasts=False,
)
def solar_contract(
    project: Project, scheme: str, ranges: dict[str, Range] | None, **pairs: Rows
) -> Rows:
    """The yield that can be guaranteed and its expected penalty, or the price for selling heat.

    Both read contract_years. A sale reads heat_price and heat_price_escalation. A guarantee reads
    confidence or guaranteed_yield, and penalty_price. It allows for model_error and weather_spread,
    besides the ranges; without those, the climate's sunshine varies as in SOLAR_RISK and demand by
    ±25 %.
    """
    project = prepared_project(project, pairs, "npv")
    if scheme == "sale":
        return decision_tables.sale(contract.sale(project))
    return decision_tables.guarantee(contract.guarantee(project, ranges))


@declare(
    CATEGORY,
    PROJECT,
    Arg("table", "A row for each building, under headings that are project keys or 'name'"),
    Arg("outputs", "A row of the outputs to give", read=_read_outputs).otherwise(),
    *PAIRS,
    example=Example(
        f'INDEX(SOLAR_PORTFOLIO({_PLAIN},{{"name","investment";"A",1000;"B",2000}},"npv"),3,2)',
        4000,
        "20 × 300 − 2000",
        1e-9,
    ),
    broadcasts=False,
)
def solar_portfolio(
    project: Project, table: Rows, outputs: list[str] | None, **pairs: Rows
) -> Rows:
    """Results for many buildings. A blank cell takes the project's value; a bad row gets its reason."""
    chosen = outputs or portfolio.USUAL_OUTPUTS
    return portfolio_table.table(with_overrides(project, pairs), table, chosen)
