"""What a purchase takes off the bills under a tariff, where a kWh has no one price."""

from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import HOURS
from solarxl.project.project import Project

_NONE = np.zeros(HOURS)


class Use(NamedTuple):
    """kWh in each hour, with an option."""

    heat: Array  # from the present heater
    power: Array = _NONE  # bought for the new heat pump
    pumping: Array = _NONE

    def towards(self, other: "Use", share: float) -> "Use":
        """With only a share of what ``other`` saves. Its pump runs all the same."""
        heat, power = (a + share * (b - a) for a, b in zip(self[:2], other[:2], strict=True))
        return Use(heat, power, other.pumping)


class Saved(NamedTuple):
    """Money in the first year, for each part of a Use; None where the tariff does not price it."""

    heat: float | None = None
    power: float | None = None
    pumping: float | None = None


def saved(project: Project, before: Use, after: Use) -> Saved:
    tariff, heater = project.tariff, project.heater
    on_tariff = tariff.prices_fuel, tariff.prices_heat_pump, tariff.prices_power

    def costs(use: Use) -> Array:
        bought = use._replace(heat=use.heat / heater.efficiency)
        parts = (part * priced for part, priced in zip(bought, on_tariff, strict=True))
        return heater.price_factor * np.sum(tariff.added(*parts), axis=1)

    amounts = (costs(before) - costs(after)).tolist()
    return Saved(*(each if on else None for each, on in zip(amounts, on_tariff, strict=True)))
