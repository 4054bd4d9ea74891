"""Find the value of one input at which the NPV is zero."""

from itertools import pairwise

import numpy as np

from solarxl.analysis import ranges
from solarxl.engine import Array
from solarxl.errors import NUM, CellError, InputError
from solarxl.project.keys import Key
from solarxl.project.keys.declare import Settings
from solarxl.project.outputs import vary, vary_all
from solarxl.project.overrides import with_size_fixed
from solarxl.project.project import Project


def breakeven(project: Project, key: Key) -> float:
    """Return the key's value at which the NPV is zero, or raise InputError if there is none.

    If there are several, it is the one nearest the project's own value.
    """
    from scipy.optimize import brentq

    quantity = ranges.quantity_of(key)
    if quantity.whole:
        raise InputError(
            f"`{key.name}` takes whole numbers, so no value makes the NPV exactly zero: "
            "use area for a size, or the output payback for a time."
        )
    if key.name == "fuel_price" and project.tariff.prices_fuel:
        raise InputError(
            f"`{project.tariff.key_name}` prices the fuel, so fuel_price has no break-even: "
            "ask for that of price_factor, which multiplies the tariff."
        )
    design, start = with_size_fixed(project), ranges.current(project, key) or 0.0
    scale = abs(start) or (project.price.gross if quantity.is_money else 1.0) or 1.0

    def change(value: float) -> Settings:
        return ranges.keeping_months(project, {key.name: float(value)})

    values = _trial_values(project, key, start, scale)
    npvs = vary(design, list(map(change, values)), "npv")
    tried = [
        (v, npv) for v, npv in zip(values, npvs, strict=True) if not isinstance(npv, CellError)
    ]
    if not tried:
        raise InputError(getattr(npvs[0], "reason", ""), NUM)
    crossings = [
        (a, b) for (a, at_a), (b, at_b) in pairwise(tried) if at_a * at_b <= 0 and at_a != at_b
    ]
    if not crossings:
        sign = "positive" if tried[0][1] > 0 else "negative"
        raise InputError(
            f"The NPV is {sign} for every `{key.name}` from {tried[0][0]:.4g} to "
            f"{tried[-1][0]:.4g}, so there is no break-even: try another key.",
            NUM,
        )
    low, high = min(crossings, key=lambda pair: abs((pair[0] + pair[1]) / 2 - start))

    def npv_at(value: float) -> float:
        return vary_all(design, [change(value)], "npv")[0]

    return float(brentq(npv_at, low, high, xtol=1e-12 * scale))


def _trial_values(project: Project, key: Key, start: float, scale: float) -> Array:
    """Return rising values across the key's range, which are closest together near ``start``."""
    quantity = ranges.quantity_of(key)
    steps = scale * 2.0 ** np.arange(-6, 21)
    candidates: list[Array | list[float]] = [
        start + steps,
        start - steps,
        steps / 1024,
        [start],
        [quantity.low],
    ]
    if quantity.high <= 360:  # A share or an angle has a range that can be covered evenly.
        candidates.append(np.linspace(quantity.low + 1e-9, quantity.high - 1e-9, 25))
    if key.name == "grant":
        candidates.append([1.0, project.price.gross])
    values = np.unique(np.concatenate(candidates))
    if key.name == "area":  # No system at all has an NPV of 0, but is no break-even.
        values = values[values > 0]
    return values[quantity.accepts(values)]
