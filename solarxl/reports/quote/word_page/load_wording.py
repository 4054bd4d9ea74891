"""The interface of what the customer's page says about one load."""

from collections.abc import Iterable
from typing import ClassVar

from solarxl.project.loads import Load
from solarxl.reports.quote.language import Language

# The catalogue has three versions of some texts. Their keys start by the topics that they cover.
_PREFIXES = {frozenset({"pool"}): "pool_", frozenset({"water", "pool"}): "both_"}


class LoadWording:
    """The sentences about one load. This class itself is for a load that is not mentioned."""

    topic: ClassVar[str] = "water"  # the loads of one topic share a line of the small print

    def __init__(self, load: Load, words: Language) -> None:
        self.load, self.project, self.words = load, load.project, words

    def system(self) -> str:
        """Return the words for its collectors in the letterhead, or "" if it has none of its own."""
        return ""

    def sizes(self, count: float) -> dict[str, str]:
        """Return the size of one product in each category that it uses, if there are so many."""
        return {}

    def verdict(self) -> Iterable[str]:
        """Return the sentences that it adds to the verdict."""
        return ()

    def use(self) -> Iterable[str]:
        """Return the small print on how much heat it needs, and when."""
        return ()

    def present_plant(self) -> Iterable[str]:
        """Return the small print on the equipment that the customer has for it already."""
        return ()

    def own_fuel(self) -> Iterable[str]:
        """Return the small print on its fuel, for a load that saves fuel at a price of its own."""
        return ()


def text_prefix(loads: Iterable[LoadWording]) -> str:
    """Return the start of the keys of the texts that cover these loads. It is "" for hot water."""
    return _PREFIXES.get(frozenset(load.topic for load in loads), "")
