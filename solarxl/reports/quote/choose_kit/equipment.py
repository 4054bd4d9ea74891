"""The interface of the equipment that a quote offers for one load."""

from collections.abc import Iterable
from typing import Any, ClassVar, NamedTuple

from solarxl.analysis.price_list import COLLECTOR_KEYS, ListedPart
from solarxl.errors import MISSING, InputError
from solarxl.notices import Notice
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project
from solarxl.reports.quote.choose_kit.catalogue import Catalogue
from solarxl.reports.quote.read_inputs.enquiry import Enquiry


class Goods(NamedTuple):
    """So many of one product, with its name in the price list and its key among the texts."""

    name: str = ""
    item: str = ""
    number: float = 0.0


class Equipment:
    """What a quote supplies for one load. This class itself is for a load that needs nothing."""

    def __init__(self, enquiry: Enquiry, catalogue: Catalogue) -> None:
        self.enquiry, self.form, self.catalogue = enquiry, enquiry.form, catalogue
        # ``choose`` fills these in.
        self.goods: dict[str, Goods] = {}  # by the category of the price list
        self.warning: Notice | None = None  # that no equipment reaches the aim

    def validate(self) -> None:
        """Raise InputError if the inputs that fix this equipment are incomplete or contradictory."""

    def choose(self, design: Settings) -> Settings:
        """Choose the equipment, and return the keys that add it to the project.

        ``design`` has the keys of the equipment that was chosen for the earlier loads.
        """
        return {}

    @property
    def open_choices(self) -> list[str]:
        """The inputs for counts and sizes that the user has left to the suggestion."""
        return []

    def count_needed(self, part: ListedPart) -> float:
        """Return how many of a part the chosen equipment needs."""
        return 0.0

    def notices(self) -> Iterable[Notice]:
        """Return the warnings and notes about the chosen equipment, other than ``warning``."""
        return ()

    def named_values(self, project: Project) -> dict[str, Any]:
        """Return the values of SOLAR_QUOTE_KIT that it sets. The project has the whole kit."""
        return {}

    def fitting_cost(self, category: str) -> float:
        """Return the cost of labour and parts for each collector, absorber or further tank."""
        numbers = self.form.numbers
        labour = numbers.get(f"hours_per_{category}", 0) * numbers.get("labour_rate", 0)
        parts = sum(part.price * part.counts[f"per_{category}"] for part in self.catalogue.parts)
        return labour + parts


class MainEquipment(Equipment):
    """The equipment of the main load, whose collector the user may describe by its figures."""

    collector_category: ClassVar[str]  # the table of the price list that its collectors are in

    def is_listed(self, category: str) -> bool:
        """Return whether the user has named a product of this category from the price list."""
        return self.form.has(category) and self.catalogue.has(category, self.form.text(category))

    @property
    def has_unlisted_collector(self) -> bool:
        """Whether the user has typed the figures of a collector that is not in the price list."""
        return self.form.has(*COLLECTOR_KEYS) and not self.is_listed(self.collector_category)

    def collector_item(self, listed_name: str) -> str:
        """Return the collector's key among the texts, given the listed model that was chosen."""
        if self.has_unlisted_collector:
            return self.form.text("collector") or "own_collector"
        return listed_name

    def validate_unlisted(self, hint: str = "") -> None:
        """Raise InputError if a collector or tank that the user describes lacks figures or a price.

        ``hint`` is a further sentence for the error about the price.
        """
        has = self.form.has
        if self.has_unlisted_collector and not (has("collector_area") and has("eta0", "frta")):
            text = (
                "Give your own collector's area and its rating, or name the listed one that it is "
                "like."
            )
            raise InputError(MISSING(text, "collector_area", ["eta0", "frta"]))
        if has(*COLLECTOR_KEYS, "tank_volume") and not has("installed_price"):
            text = "Your own tank or collector has no cost: give `installed_price`, or list it."
            raise InputError(MISSING(f"{text} {hint}" if hint else text))
