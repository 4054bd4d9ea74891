"""One input at a time: where the NPV crosses zero, and how far each input moves a result."""

import numpy as np

from solarxl.analysis import ranges, risk
from solarxl.analysis.ranges import Range
from solarxl.errors import NUM, CellError, InputError
from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.outputs import OUTPUTS, shown, vary, vary_all
from solarxl.project.overrides import with_size_fixed
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading import quantities as q
from solarxl.reading.cells import Rows

USUAL_CHANGE = 0.2
_USUAL_KEYS = ("investment", "demand_factor", "discount_rate", "maintenance")
_ESCALATION_CHANGE = 0.02


def read_changes(name: str, rows: Rows) -> dict[str, Range] | float:
    """One share by which to move the usual inputs, or rows of ranges."""
    if len(rows) == 1 and len(rows[0]) == 1:
        return q.Quantity("", 0, 0.9, hint=q.SHARE.hint).check(name, cells.number(name, rows[0][0]))
    return ranges.read(name, rows)


def breakeven(project: Project, key: Key) -> float:
    """Of several values at which the NPV is zero, the one nearest the project's own."""
    from scipy.optimize import brentq

    quantity = ranges.numeric(key).quantity
    assert quantity
    if quantity.whole:
        raise InputError(
            f"`{key.name}` takes whole numbers, so no value makes the NPV exactly zero: "
            "use area for a size, or the output payback for a time."
        )
    if key.name == "fuel_price" and project.tariff.prices_fuel:
        raise InputError(
            f"`{project.tariff.given_as}` prices the fuel, so fuel_price has no break-even: "
            "ask for that of price_factor, which multiplies the tariff."
        )
    design, start = with_size_fixed(project), ranges.current(project, key) or 0.0
    scale = abs(start) or (project.price.gross if quantity.is_money else 1.0) or 1.0
    steps = scale * 2.0 ** np.arange(-6, 21)
    candidates = [start + steps, start - steps, steps / 1024, [start]]
    if quantity.high <= 360:
        candidates.append(np.linspace(quantity.low + 1e-9, quantity.high - 1e-9, 25))
    if key.name == "grant":
        candidates.append([1.0, project.price.gross])
    points = np.unique(np.concatenate([*candidates, [quantity.low]]))
    points = points[quantity.accepts(points) & ((points > 0) | (key.name != "area"))]

    def change(value: float) -> Settings:
        return ranges.keeping_months(project, {key.name: float(value)})

    results = vary(design, list(map(change, points)), "npv")
    tried = [(p, r) for p, r in zip(points, results, strict=True) if not isinstance(r, CellError)]
    if not tried:
        raise InputError(getattr(results[0], "reason", ""), NUM)
    pairs = zip(tried, tried[1:], strict=False)
    crossings = [(a, b) for (a, at_a), (b, at_b) in pairs if at_a * at_b <= 0 and at_a != at_b]
    if not crossings:
        sign = "positive" if tried[0][1] > 0 else "negative"
        raise InputError(
            f"The NPV is {sign} for every `{key.name}` from {tried[0][0]:.4g} to "
            f"{tried[-1][0]:.4g}, so there is no break-even: try another key.",
            NUM,
        )
    low, high = min(crossings, key=lambda pair: abs((pair[0] + pair[1]) / 2 - start))

    def npv(value: float) -> float:
        return vary_all(design, [change(value)], "npv")[0]

    return float(brentq(npv, low, high, xtol=1e-12 * scale))


def _price_key(project: Project) -> str:
    """A project that states its saving may have no price of fuel to move, nor has a tariff."""
    if project.tariff.prices_fuel or (project.pool.heated and _has_own_price(project)):
        return "price_factor"
    try:
        project.value("fuel_price")
    except InputError:
        return "price_factor"
    return "fuel_price"


def _has_own_price(project: Project) -> bool:
    return "pool_fuel_price" in project.given or not project.pool.shares_fuel


def usual_ranges(project: Project, change: float | None) -> dict[str, Range]:
    """Each usual input, less and more by a share; sunshine moves half as far."""
    shares = dict.fromkeys((_price_key(project), *_USUAL_KEYS), change or USUAL_CHANGE)
    shares["sunshine_factor"] = (change or USUAL_CHANGE) / 2
    if not project.has_hot_water:
        del shares["demand_factor"]
    found = {name: Range(*span[:2]) for name, span in risk.of_pool(project).items()}
    for name, share in shares.items():
        value = 1.0 if name in ranges.FACTORS else ranges.current(project, KEYS[name]) or 0.0
        found[name] = Range(value - abs(value) * share, value + abs(value) * share)
    rise = project.money.fuel_escalation
    return found | {"fuel_escalation": Range(rise - _ESCALATION_CHANGE, rise + _ESCALATION_CHANGE)}


def sensitivity(project: Project, output: str, spans: dict[str, Range] | float | None) -> Rows:
    if not isinstance(spans, dict):
        spans = usual_ranges(project, spans)
    ends = (
        {key: end} for key, span in ranges.in_project(spans, project).items() for end in span[:2]
    )
    changes = [ranges.keeping_months(project, change) for change in ends]
    base, *results = vary_all(with_size_fixed(project), [{}, *changes], output)
    if np.isnan(base):
        raise InputError(OUTPUTS[output].absent[1], NUM)
    rows: Rows = []
    for (key, span), low, high in zip(spans.items(), results[::2], results[1::2], strict=True):
        figures = low, high, abs(high - low), low - base, high - base
        rows.append([key, span.low, span.high, *(shown(output, figure) for figure in figures)])
    rows.sort(key=lambda row: -np.inf if isinstance(row[5], str) else -row[5])
    heading = ["input", "low", "high", f"{output}_at_low", f"{output}_at_high", "swing"]
    return [[*heading, "change_at_low", "change_at_high"], *rows]
