"""Work out what a purchase takes off the bills under a tariff, where a kWh has no one price."""

from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import HOURS
from solarxl.project.project import Project

_NONE = np.zeros(HOURS)


class HourlyUse(NamedTuple):
    """The kWh that an option needs in each hour."""

    heat: Array  # from the present heater
    power: Array = _NONE  # bought for the new heat pump
    pumping: Array = _NONE

    def towards(self, other: "HourlyUse", share: float) -> "HourlyUse":
        """Return the use with only a share of what ``other`` saves, but all of its pumping."""
        heat = self.heat + share * (other.heat - self.heat)
        power = self.power + share * (other.power - self.power)
        return HourlyUse(heat, power, other.pumping)


class TariffSaving(NamedTuple):
    """The first year's saving on each part of an HourlyUse, or None where no tariff prices it."""

    heat: float | None = None
    power: float | None = None
    pumping: float | None = None


def saving(project: Project, before: HourlyUse, after: HourlyUse) -> TariffSaving:
    """Return what the project's tariff, if it has one, charges less for ``after`` than ``before``."""
    tariff, heater = project.tariff, project.heater
    if not tariff.key_name:
        return TariffSaving()
    on_tariff = tariff.prices_fuel, tariff.prices_heat_pump, tariff.prices_power

    def costs(use: HourlyUse) -> Array:
        bought = use._replace(heat=use.heat / heater.efficiency)
        parts = (part if on else _NONE for part, on in zip(bought, on_tariff, strict=True))
        return heater.price_factor * np.sum(tariff.added(*parts), axis=1)

    amounts = (costs(before) - costs(after)).tolist()
    return TariffSaving(
        *(each if on else None for each, on in zip(amounts, on_tariff, strict=True))
    )
