"""Read a tariff from a JSON file in the layout of OpenEI's Utility Rate Database (URDB)."""

from solarxl.project.urdb.energy_rates import Assumption
from solarxl.project.urdb.fields import Effect
from solarxl.project.urdb.published import PublishedTariff, load

__all__ = ["Assumption", "Effect", "PublishedTariff", "load"]
