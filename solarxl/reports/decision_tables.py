"""Lay out the tables of the best size, the sensitivity, the risk and a contract."""

import math

from solarxl import notices
from solarxl.analysis.contract import HeatSale, YieldGuarantee
from solarxl.analysis.ranges import Range
from solarxl.analysis.risk import Spread
from solarxl.analysis.sensitivity import Swing
from solarxl.analysis.sizing.base import BestSize
from solarxl.project.keys import KEYS
from solarxl.project.outputs import OUTPUTS, shown
from solarxl.reading.cells import Rows


def decision(best: BestSize) -> str:
    """Return the word for whether to build, which formulas test."""
    return "build" if best.built else "build nothing"


def best_size(best: BestSize) -> Rows:
    """Return the table of SOLAR_OPTIMUM."""
    rows: Rows = [["decision", decision(best), ""]]
    for name, figure in best.figures.items():
        rows.append([name, shown(name, figure), (OUTPUTS.get(name) or KEYS[name]).unit])
    return [*rows, ["note", notices.fitted([*best.notices, *best.project.site.notes]), ""]]


def sensitivity(swings: list[Swing], output: str) -> Rows:
    """Return the table of SOLAR_SENSITIVITY."""
    results = f"{output}_at_low", f"{output}_at_high", "swing", "change_at_low", "change_at_high"
    rows: Rows = [["input", "low", "high", *results]]
    for swing in swings:
        figures = swing.at_low, swing.at_high, swing.size, swing.change_at_low, swing.change_at_high
        rows.append([swing.key, swing.low, swing.high, *(shown(output, each) for each in figures)])
    return rows


def risk(spread: Spread, spans: dict[str, Range], output: str) -> Rows:
    """Return the table of SOLAR_RISK, for draws over these ranges."""
    rows: Rows = [["statistic", output, "meaning"]]
    for share, value in spread.exceeded.items():
        meaning = (
            f"{output} is higher than this in {share}% of the draws, and lower in {100 - share}%"
        )
        rows.append([f"P{share}", shown(output, value), meaning])
    chance = "no price" if math.isnan(spread.chance_of_loss) else spread.chance_of_loss
    drawn = _describe(spans)
    if spread.lacking:
        drawn += f"; {spread.lacking} have no {output}"
    return [
        *rows,
        ["mean", shown(output, spread.mean), "the average of the draws"],
        ["chance_of_loss", chance, "the share of the draws whose NPV is below zero"],
        ["draws", float(spread.draws), drawn],
        ["histogram_from", "histogram_to", "share_of_draws"],
        *([bar.low, bar.high, bar.share] for bar in spread.histogram),
    ]


def guarantee(found: YieldGuarantee) -> Rows:
    """Return the table of SOLAR_CONTRACT for a guarantee."""
    allowed_for = (
        f"with the model's error of {found.model_error:.1%} and a year's weather of "
        f"{found.weather_error:.1%}, over draws of {_describe(found.spans)}"
    )
    promise = "a year; met with that confidence even in the term's last year"
    return [
        ["guarantee", "value", "meaning"],
        ["contract_years", found.years, "the term"],
        ["confidence", found.confidence, notices.cut(allowed_for)],
        ["expected_kwh", found.expected_kwh, "first year's heat, less yield_margin"],
        ["guaranteed_kwh", found.guaranteed_kwh, promise],
        ["guaranteed_kwh_m2", found.guaranteed_kwh_m2, "the same for each m²"],
        ["penalty_price", found.penalty_price, "paid for each kWh short"],
        ["expected_shortfall_kwh", found.expected_shortfall_kwh, "in an average year"],
        ["expected_penalty", found.expected_penalty, "in an average year"],
        ["penalty_present_value", found.penalty_present_value, "over the term"],
    ]


def sale(found: HeatSale) -> Rows:
    """Return the table of SOLAR_CONTRACT for a sale of heat."""
    price, rise = "level price of a kWh", ""
    if found.escalation:
        price, rise = (
            "first year's price of a kWh",
            f", if it rises by {found.escalation:.1%} a year",
        )
    repays = f"{price} that repays the provider within the term{rise}"
    matches = f"{price} that costs as much as the present heater's{rise}"
    return [
        ["sale", "value", "meaning"],
        ["contract_years", found.years, "the term"],
        ["heat_sold_kwh", found.heat_sold_kwh, "in the first year, less yield_margin"],
        ["breakeven_price", found.breakeven_price, repays],
        ["customer_heat_cost", found.customer_heat_cost, matches],
        ["heat_price", found.heat_price, "the price used below"],
        ["provider_gain", found.provider_gain, "NPV, over and above discount_rate"],
        ["provider_cash", found.provider_cash, "the same, not discounted"],
        ["customer_gain", found.customer_gain, "NPV of fuel saved less heat bought"],
        ["customer_gain_after", found.customer_gain_after, "NPV of owning the plant afterwards"],
    ]


def _describe(spans: dict[str, Range]) -> str:
    return "; ".join(
        f"{key} {span.low:.4g} to {span.high:.4g}" for key, span in sorted(spans.items())
    )
