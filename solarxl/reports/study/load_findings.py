"""The interface through which a study asks each load what to say of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar

from solarxl.reading.cells import Rows

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study


class LoadFindings:
    """What a study says of one load. By default it says nothing."""

    def __init__(self, study: Study) -> None:
        self.study = study

    def verdict_remarks(self) -> list[str]:
        """Return the sentences that the load adds to the verdict."""
        return []

    def own_sizes(self) -> dict[str, float]:
        """Return the proposed size of any equipment that serves this load alone, by its key."""
        return {}

    def hidden_figures(self) -> set[str]:
        """Return the figures of a size that mean nothing for this load, and are not shown."""
        return set()


class MainLoadFindings(LoadFindings, ABC):
    """What a study says of the load that the field is sized for."""

    technology: ClassVar[str]  # as the subject of a sentence, such as "Solar water heating"
    grid_caption: ClassVar[str]  # says how the grid of sizes marks the best one

    @abstractmethod
    def served(self) -> str:
        """Return what the heat is needed for, in a project whose other loads need none."""

    @abstractmethod
    def grid_column(self, place: int) -> float:
        """Return the value at the head of a column in the grid of sizes."""

    @abstractmethod
    def grid_pairs(self) -> Rows:
        """Return the key that runs across the grid with its unit, and then each key that is held."""
