"""The products and the prices in euros that a new quote comes with.

Saved quotes are checked against these too, so an example that was released must stay as it is.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from solarxl import data


class ExampleProduct(NamedTuple):
    """A row of the example price list. ``text`` is the key of its words in every language."""

    text: str
    cost: float
    figures: tuple[Any, ...]
    size: str = ""

    @property
    def name(self) -> str:
        """The product's name in the price list, which is in English."""
        return str(data.table("quote_texts")["en"][self.text].format(size=self.size))


def _tanks(text: str, circulation: str, costs: Mapping[int, int]) -> list[ExampleProduct]:
    return [
        ExampleProduct(text, cost, (n, circulation), f"{n} litres") for n, cost in costs.items()
    ]


_NO_INLET_RATING = None, None, None
COLLECTORS = (
    ExampleProduct("flat_plate", 380, (2.5, 0.74, 3.5, 0.015, *_NO_INLET_RATING, 0.1), "2.5 m²"),
    ExampleProduct("flat_plate", 320, (2.0, 0.74, 3.5, 0.015, *_NO_INLET_RATING, 0.1), "2.0 m²"),
    ExampleProduct(
        "evacuated_tube", 520, (2.0, 0.691, 1.55, 0.0117, *_NO_INLET_RATING, 0.1), "2.0 m²"
    ),
)
# The rating is the catalogue's for unglazed.
ABSORBERS = (ExampleProduct("unglazed", 160, (4.0, None, None, None, 0.811, 15.8), "4.0 m²"),)
TANKS = (
    *_tanks("pumped_tank", "pumped", {150: 520, 200: 600, 300: 740, 500: 1050, 1000: 1800}),
    *_tanks("thermosiphon_tank", "thermosiphon", {100: 380, 150: 450, 200: 520, 300: 680}),
)
PARTS = (
    ExampleProduct("pump", 260, (1, 0, 0, 0)),
    ExampleProduct("mounting", 45, (0, 0, 1, 0)),
    ExampleProduct("pipework", 160, (1, 1, 0, 0)),
    ExampleProduct("vessel", 110, (1, 0, 0, 0)),
    ExampleProduct("stand", 90, (0, 1, 0, 0)),
    ExampleProduct("manifold", 80, (0, 0, 0, 1)),
    ExampleProduct("pool_valve", 420, (0, 0, 0, 0, 1, 0)),
    ExampleProduct("straps", 20, (0, 0, 0, 0, 0, 1)),
)
PRODUCTS = (*COLLECTORS, *ABSORBERS, *TANKS, *PARTS)

# Gas and oil are Ferreira & Silva's (2020), Table 8.
AMOUNTS = {"electricity_price": 0.22, "gas_price": 0.062, "oil_price": 1.04, "lpg_price": 2.2}
AMOUNTS |= {"wood_price": 0.35, "labour_rate": 30, "maintenance": 30, "vat_rate": 0.06}
COUNTRY = "PT"  # whose rate of tax that is
PEOPLE, COVER_RATE = 4, 25


def is_example(name: str, cost: float) -> bool:
    """Return whether a product is one of the examples, and still has the example's cost."""
    return any((p.name.casefold(), p.cost) == (name.casefold(), cost) for p in PRODUCTS)
