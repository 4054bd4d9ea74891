"""The interface for all that a study says differently of money and of days of swimming."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar

from solarxl.reading.cells import Rows
from solarxl.reports.study.labels import Option

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study


class StudyBenefit(ABC):
    """One way to measure what solar heating gains, with the sentences that tell of it.

    A finding that is "" is left out of the report.
    """

    option_names: ClassVar[Mapping[str, Option]] = {}  # those that differ from the usual ones
    hidden_figures: ClassVar[frozenset[str]] = frozenset()  # of a size, as they mean nothing here
    compared: ClassVar[tuple[str, ...]]  # the figures that are shown for each option
    fuel_prices: ClassVar[
        Mapping[str, str]
    ] = {}  # the keys that the gain rests on, and their nouns

    def __init__(self, study: Study) -> None:
        self.study = study

    @abstractmethod
    def outcome(self) -> str:
        """Return the verdict in one word, for a system whose size is not 0."""

    @abstractmethod
    def verdict(self) -> list[str]:
        """Return the verdict's sentences on the gain."""

    def contract_remark(self) -> str:
        """Return what the verdict adds if the client buys the heat, and not the plant."""
        return ""

    @abstractmethod
    def system(self, field: str) -> str:
        """Return the finding on what the system delivers. ``field`` describes its collectors."""

    def saving(self) -> str:
        """Return the finding on the fuel and the money that are saved."""
        return ""

    def returns(self) -> str:
        """Return the finding on the payback, the rate of return and the break-even price."""
        return ""

    @abstractmethod
    def rivals(self) -> str:
        """Return the finding on the other options."""

    @abstractmethod
    def option_bar(self, name: str) -> tuple[str, float]:
        """Return the label and the length of an option's bar in the chart of gains."""

    @abstractmethod
    def size_aim(self) -> str:
        """Return what the best size is best for, as a noun phrase."""

    @abstractmethod
    def size_result(self, figures: Mapping[str, float]) -> str:
        """Return the sentence on what a size with these figures costs and gains."""

    @abstractmethod
    def no_size(self, basis: str) -> str:
        """Return the finding if it is best to build nothing. ``basis`` says what priced the sizes."""

    @abstractmethod
    def risk(self) -> str:
        """Return the sentences on the spread of the gain."""

    def tiles(self) -> Rows:
        """Return a label and a text in the place of each headline figure, or none to keep those."""
        return []
