"""The cost of a system's parts, by power laws of their size.

The laws are from Ferreira & Silva (2020) and Semenchenko (2020). The built-in models give euros of
2020.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, Num

LARGEST_FIELD = 20.0  # m², the largest single collector that a built-in law may price
ONE_PIECE = 6.0  # m², the largest collector that the papers price
ALL_PANELS = 10.0  # m² from which a field of no stated count is priced as usual panels
USUAL_PANEL = 2.5  # m²
LARGEST_TANK = 5000.0  # litres that a project prices as one tank

# The ranges that Ferreira & Silva fitted their laws on.
FITTED_TANKS = (150.0, 465.0)  # litres
FITTED_PUMPS = (0.65, 1.1)  # m³/h
FITTED_A1 = (3.433, 5.833)  # W/(m² K)


def scaled_cost(size: Num, ref_cost: Num, ref_size: Num, exponent: Num) -> Num:
    """Compute a part's cost from its size F by the power law ``C_ref F_ref (F/F_ref)^b``.

    Parameters
    ----------
    size : numeric
        The part's size F. [m², L or m³/h]
    ref_cost : numeric
        C_ref, the cost of one unit of size at the reference size. [money per unit of ``size``]
    ref_size : numeric
        The reference size F_ref, in the unit of ``size``.
    exponent : numeric
        The exponent b. Below 1, a larger part costs less for each unit of size. [unitless]

    Returns
    -------
    numeric
        The part's cost. [money]

    References
    ----------
    Ferreira & Silva (2020).

    Examples
    --------
    >>> round(scaled_cost(0.24, 3506, 0.32, 0.5), 1)
    971.6
    """
    return ref_cost * ref_size * (size / ref_size) ** exponent


class CostBreakdown(NamedTuple):
    """The installed cost of a system, by part.

    Attributes
    ----------
    collector, tank, pump : numeric
        The cost of each main part. [money]
    installation : numeric
        The cost of the labour. [money]
    pipework : numeric
        The cost of the pipes. [money]
    fluid : numeric
        The cost of the heat transfer fluid. [money]
    """

    collector: Num
    tank: Num
    pump: Num
    installation: Num
    pipework: Num
    fluid: Num

    @property
    def total(self) -> Num:
        """The cost of all the parts together, in money."""
        return sum(self)


Parts = CostBreakdown  # the name under which it was released, which must keep working


@dataclass(frozen=True)
class CostModel:
    """A set of cost laws. The defaults are those of Ferreira & Silva (2020).

    See ``scaled_cost`` for the form of each law, and ``MODELS`` for the built-in sets.

    Attributes
    ----------
    collector_ref_cost, collector_ref_size, collector_exponent : float
        The collector's law. [money/m², m², unitless]
    eta0_exponent, a1_exponent : float
        The powers of η0 and of a1 that multiply the collector's cost. The paper does not print
        them, so the defaults are a logarithmic fit to its Table 1. [unitless]
    efficiency_exponent : float
        The power of ``1 − η0`` that divides the collector's cost (Semenchenko 2020). [unitless]
    tank_ref_cost, tank_ref_size, tank_exponent : float
        The tank's law. [money/L, L, unitless]
    pump_ref_cost, pump_ref_size, pump_exponent : float
        The pump's law. [money/(m³/h), m³/h, unitless]
    smallest_pump : float
        The flow of the smallest pump on sale. The method ``pump`` leaves it to its caller to apply
        this. [m³/h]
    installation_share : float
        The cost of installation over that of collector, tank and pump. [fraction]
    pipework : float
        The cost of the pipes. [money]
    fluid_share : float
        The fluid's share of the total cost. [fraction]
    collector_price, tank_price, pump_price, installation_price, fluid_price : float or None
        A known price, which takes the place of that part's law or share. [money]
    largest_field : float
        The largest collector that callers should price as one piece. If it is infinite,
        ``any_size`` uses the law at every size. [m²]
    panel_sizes : tuple[float, float]
        The smallest and the largest panel at which a field's price per m² is read from the law.
        [m²]
    """

    collector_ref_cost: float = 258.0
    collector_ref_size: float = 2.5
    collector_exponent: float = 0.3
    eta0_exponent: float = 0.8732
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
    panel_sizes: tuple[float, float] = (1.0, 2.7)

    def collector(self, area: Num, eta0: Num, a1: Num) -> Num:
        """Price one collector as a single piece.

        Parameters
        ----------
        area : numeric
            The collector's area. [m²]
        eta0 : numeric
            Its optical efficiency. [fraction]
        a1 : numeric
            Its linear heat loss coefficient. [W/(m² K)]

        Returns
        -------
        numeric
            The cost by the law, or ``collector_price`` if that is given. [money]
        """
        if self.collector_price is not None:
            return self.collector_price
        quality = eta0**self.eta0_exponent * a1**self.a1_exponent
        law = self.collector_ref_cost, self.collector_ref_size, self.collector_exponent
        return scaled_cost(area, *law) * quality / (1 - eta0) ** self.efficiency_exponent

    def field(self, area: Num, panel: float, eta0: Num, a1: Num) -> Num:
        """Price a field as a number of panels, since the law's economy of scale holds only within one.

        Parameters
        ----------
        area : numeric
            The area of the whole field. [m²]
        panel : float
            The area of one panel, which is held within ``panel_sizes``. [m²]
        eta0 : numeric
            The panels' optical efficiency. [fraction]
        a1 : numeric
            Their linear heat loss coefficient. [W/(m² K)]

        Returns
        -------
        numeric
            The cost of the field. [money]
        """
        unit = min(max(panel, self.panel_sizes[0]), self.panel_sizes[1])
        return area / unit * self.collector(unit, eta0, a1)

    def any_size(self, area: Num, eta0: Num, a1: Num) -> Num:
        """Price collectors whose number is not known.

        Up to ``ONE_PIECE`` they are priced as one piece, as in the papers. From ``ALL_PANELS`` they
        are priced as panels of the usual size, and between the two the price follows a straight
        line. A model with an infinite ``largest_field``, such as one with the user's own price or
        exponent, prices every size as one piece.

        Parameters
        ----------
        area : numeric
            The area of all the collectors. [m²]
        eta0 : numeric
            Their optical efficiency. [fraction]
        a1 : numeric
            Their linear heat loss coefficient. [W/(m² K)]

        Returns
        -------
        numeric
            The cost of the collectors. [money]
        """
        if self.largest_field == np.inf:
            return self.collector(area, eta0, a1)
        small = self.collector(np.minimum(area, ONE_PIECE), eta0, a1)
        large = self.field(np.maximum(area, ALL_PANELS), USUAL_PANEL, eta0, a1)
        return small + (large - small) * np.clip(
            (area - ONE_PIECE) / (ALL_PANELS - ONE_PIECE), 0, 1
        )

    def tank(self, litres: Num) -> Num:
        """Price one tank.

        Parameters
        ----------
        litres : numeric
            The tank's volume. [L]

        Returns
        -------
        numeric
            The cost by the law, or ``tank_price`` if that is given. [money]
        """
        if self.tank_price is not None:
            return self.tank_price
        return scaled_cost(litres, self.tank_ref_cost, self.tank_ref_size, self.tank_exponent)

    def storage(self, litres: Num) -> Num:
        """Price a store, as several tanks if it is larger than ``LARGEST_TANK``.

        Parameters
        ----------
        litres : numeric
            The volume of the whole store. [L]

        Returns
        -------
        numeric
            The cost by the law, or ``tank_price`` if that is given. [money]
        """
        if self.tank_price is not None:
            return self.tank_price
        unit = np.minimum(litres, LARGEST_TANK)
        return litres / unit * self.tank(unit)

    def pump(self, flow: Num) -> Num:
        """Price a pump.

        Parameters
        ----------
        flow : numeric
            The pump's flow. [m³/h]

        Returns
        -------
        numeric
            The cost by the law, or ``pump_price`` if that is given. [money]
        """
        if self.pump_price is not None:
            return self.pump_price
        return scaled_cost(flow, self.pump_ref_cost, self.pump_ref_size, self.pump_exponent)

    def installed(self, collector: Num, tank: Num, pump: Num) -> CostBreakdown:
        """Add installation, pipework and fluid to the cost of the three main parts.

        Unless they have a price, installation is a share of the three parts, and fluid is a share
        of the total.

        Parameters
        ----------
        collector, tank, pump : numeric
            The cost of each main part. [money]

        Returns
        -------
        CostBreakdown
            The cost of every part. [money]
        """
        equipment = collector + tank + pump
        labour: Num | None = self.installation_price
        if labour is None:
            labour = self.installation_share * equipment
        fluid: Num | None = self.fluid_price
        if fluid is None:
            fluid = (equipment + labour + self.pipework) * self.fluid_share / (1 - self.fluid_share)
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
    """Fit the law of ``scaled_cost`` to known prices, by least squares on their logarithms.

    Parameters
    ----------
    sizes : ndarray
        The size of each part. [m², L or m³/h]
    prices : ndarray
        The price of each part. [money]
    ref_size : float
        The reference size, in the unit of ``sizes``.

    Returns
    -------
    ref_cost : float
        The cost of one unit of size at the reference size. [money per unit of ``sizes``]
    exponent : float
        The law's exponent. [unitless]
    """
    exponent, intercept = np.polyfit(np.log(sizes / ref_size), np.log(prices), 1)
    return float(np.exp(intercept) / ref_size), float(exponent)
