"""The options that a project can choose between."""

from collections.abc import Sequence

from solarxl.analysis.rivals import energy
from solarxl.analysis.rivals.energy import EnergyComparison, EnergyUse, Step
from solarxl.analysis.rivals.money import Accounts
from solarxl.project.project import Project


class OptionSet:
    """The options for a project's hot water, and the accounts that price them.

    ``rivals.pool.PoolOptionSet`` adds those of a pool.
    """

    accounts: Accounts
    hot_water: EnergyComparison | None  # None if the project has no hot water
    steps: dict[str, tuple[Step, ...]]  # the purchases of each option, by its name
    redundant: tuple[str, ...] = ()  # the options that buy what the project has already

    def __init__(self, project: Project) -> None:
        self.accounts = Accounts(project)
        self.hot_water = energy.compare(project)
        self.steps = self.hot_water.options

    def energy_use(self, steps: Sequence[Step]) -> EnergyUse:
        """Return the energy that is bought for all the loads' heat, after these purchases."""
        return self.hot_water.use(steps) if self.hot_water else EnergyUse()

    def hot_water_for(self, steps: Sequence[Step]) -> EnergyComparison | None:
        """Return the hot water's comparison, or None if these purchases are for another load."""
        return self.hot_water

    def swimming_days(self, steps: Sequence[Step]) -> float | None:
        """Return the days of swimming after these purchases, or None if there is no pool."""
        return None
