"""The installer's price list, as a quote reads it."""

from functools import cached_property

from solarxl.analysis import price_list
from solarxl.analysis.price_list import ListedPart
from solarxl.errors import InputError
from solarxl.notices import ERROR, kind
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import fold

_UNCOSTED = kind(ERROR, "price_list_gap", "A row of a price list lacks its name or its cost")


class Catalogue:
    """The tables of the price list by category, each under a row of headings."""

    def __init__(self, collectors: Rows, tanks: Rows, parts: Rows, absorbers: Rows) -> None:
        self.tables = {"collector": collectors, "tank": tanks, "part": parts, "absorber": absorbers}

    def validate(self) -> None:
        """Raise InputError unless every product has a name and a cost, and the parts can be read."""
        for category in self.tables:
            self.costs(category)
        _ = self.parts

    @cached_property
    def parts(self) -> list[ListedPart]:
        """The other parts, each with how many of it a kit needs."""
        return price_list.parts(self.tables["part"])

    def costs(self, category: str) -> dict[str, float]:
        """Return the cost of each product of a category, by its name.

        The workbook's formulas read the costs too, so each must be a number and not text.
        """
        rows, costs = self.tables[category], {}
        for row in price_list.records(category, [] if cells.is_skipped(rows) else rows):
            name, cost = row.get("name"), row.get("price")
            if name is None or type(cost) is not float:
                text = f"A {category} in the price list lacks its name, or a number as its cost."
                raise InputError(_UNCOSTED(text, str(name or "")))
            costs[str(name)] = cost
        return costs

    def has(self, category: str, name: str) -> bool:
        """Return whether a category has a product of this name. This cannot fail."""
        texts = (cell for row in self.tables[category][1:] for cell in row if type(cell) is str)
        return fold(name) in map(fold, texts)
