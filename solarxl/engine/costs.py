"""Power-law component costs (Ferreira & Silva 2020; Semenchenko 2020)."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, Num

LARGEST_FIELD = 20.0  # m² that a built-in collector law may price as one piece, if told to
ONE_PIECE = 6.0  # m², the largest collector that the papers price
ALL_PANELS = 10.0  # m² from which a field of no stated count is priced as usual panels
USUAL_PANEL = 2.5  # m²
LARGEST_TANK = 5000.0  # litres that a project prices as one tank

# The sizes that Ferreira & Silva fitted their laws on.
FITTED_TANKS = (150.0, 465.0)
FITTED_PUMPS = (0.65, 1.1)
FITTED_A1 = (3.433, 5.833)


def scaled_cost(size: Num, ref_cost: Num, ref_size: Num, exponent: Num) -> Num:
    """``C_ref F_ref (F/F_ref)^b``, with ``C_ref`` per unit of size.

    >>> round(scaled_cost(0.24, 3506, 0.32, 0.5), 1)
    971.6
    """
    return ref_cost * ref_size * (size / ref_size) ** exponent


class CostBreakdown(NamedTuple):
    collector: Num
    tank: Num
    pump: Num
    installation: Num
    pipework: Num
    fluid: Num

    @property
    def total(self) -> Num:
        return sum(self)


@dataclass(frozen=True)
class CostModel:
    """Sizes are in m², litres and m³/h. A part with a price is not priced by its law."""

    collector_ref_cost: float = 258.0
    collector_ref_size: float = 2.5
    collector_exponent: float = 0.3
    eta0_exponent: float = 0.8732  # this and the next: a log fit to the paper's Table 1
    a1_exponent: float = 0.1511
    efficiency_exponent: float = 0.0
    tank_ref_cost: float = 3.506
    tank_ref_size: float = 320.0
    tank_exponent: float = 0.5
    pump_ref_cost: float = 322.45
    pump_ref_size: float = 0.98
    pump_exponent: float = 0.6
    smallest_pump: float = FITTED_PUMPS[0]
    installation_share: float = 0.10
    pipework: float = 500.0
    fluid_share: float = 0.0
    collector_price: float | None = None
    tank_price: float | None = None
    pump_price: float | None = None
    installation_price: float | None = None
    fluid_price: float | None = None
    largest_field: float = LARGEST_FIELD
    panel_sizes: tuple[float, float] = (1.0, 2.7)  # m² at which a field's price per m² is read

    def collector(self, area: Num, eta0: Num, a1: Num) -> Num:
        if self.collector_price is not None:
            return self.collector_price
        quality = eta0**self.eta0_exponent * a1**self.a1_exponent
        law = self.collector_ref_cost, self.collector_ref_size, self.collector_exponent
        return scaled_cost(area, *law) * quality / (1 - eta0) ** self.efficiency_exponent

    def field(self, area: Num, panel: float, eta0: Num, a1: Num) -> Num:
        """Price a field as panels, for the law's economy of scale holds within one panel only."""
        unit = min(max(panel, self.panel_sizes[0]), self.panel_sizes[1])
        return area / unit * self.collector(unit, eta0, a1)

    def any_size(self, area: Num, eta0: Num, a1: Num) -> Num:
        """One piece while the papers do so, usual panels when large, and a straight line between.

        A price or an exponent of the user's own stands for every size.
        """
        if self.largest_field == np.inf:
            return self.collector(area, eta0, a1)
        small = self.collector(np.minimum(area, ONE_PIECE), eta0, a1)
        large = self.field(np.maximum(area, ALL_PANELS), USUAL_PANEL, eta0, a1)
        return small + (large - small) * np.clip(
            (area - ONE_PIECE) / (ALL_PANELS - ONE_PIECE), 0, 1
        )

    def tank(self, litres: Num) -> Num:
        if self.tank_price is not None:
            return self.tank_price
        return scaled_cost(litres, self.tank_ref_cost, self.tank_ref_size, self.tank_exponent)

    def storage(self, litres: Num) -> Num:
        """Price a very large store as several tanks."""
        if self.tank_price is not None:
            return self.tank_price
        unit = np.minimum(litres, LARGEST_TANK)
        return litres / unit * self.tank(unit)

    def pump(self, flow: Num) -> Num:
        if self.pump_price is not None:
            return self.pump_price
        return scaled_cost(flow, self.pump_ref_cost, self.pump_ref_size, self.pump_exponent)

    def installed(self, collector: Num, tank: Num, pump: Num) -> CostBreakdown:
        """Add installation, a share of the three parts, and fluid, a share of the total."""
        three = collector + tank + pump
        labour: Num | None = self.installation_price
        if labour is None:
            labour = self.installation_share * three
        fluid: Num | None = self.fluid_price
        if fluid is None:
            fluid = (three + labour + self.pipework) * self.fluid_share / (1 - self.fluid_share)
        return CostBreakdown(collector, tank, pump, labour, self.pipework, fluid)


_PORTUGAL = CostModel(
    collector_ref_cost=298.54,
    collector_ref_size=3.72,
    collector_exponent=0.5,
    eta0_exponent=0.0,
    a1_exponent=0.0,
    efficiency_exponent=0.1,
    tank_ref_cost=3.64745,
    tank_exponent=0.4,
    pump_exponent=0.3,
    installation_share=0.08,
    pipework=200.0,
    fluid_share=0.01,
    panel_sizes=(4.0, 4.0),
)
MODELS = {
    "ferreira": CostModel(),
    "portugal": _PORTUGAL,
    "ukraine": replace(
        _PORTUGAL,
        collector_ref_cost=197.5,
        collector_ref_size=5.4,
        tank_ref_cost=3.324,
        pump_ref_cost=283.3,
        panel_sizes=(6.0, 6.0),
    ),
}


def fit_law(sizes: Array, prices: Array, ref_size: float) -> tuple[float, float]:
    """Least squares on logarithms: the reference cost per unit, and the exponent."""
    exponent, intercept = np.polyfit(np.log(sizes / ref_size), np.log(prices), 1)
    return float(np.exp(intercept) / ref_size), float(exponent)
