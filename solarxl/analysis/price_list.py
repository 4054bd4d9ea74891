"""Read the collectors, tanks and parts that an installer sells."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from solarxl.errors import InputError
from solarxl.project import table
from solarxl.project.keys import KEYS
from solarxl.project.keys.collector import MODIFIERS, UNGLAZED_LOSS, WEATHER_TERMS
from solarxl.project.keys.declare import Settings
from solarxl.project.project import Project
from solarxl.reading import cells, units
from solarxl.reading import quantities as q
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import choose, fold, quoted

RATING = ("eta0", "a1", "a2", "frta", "frul", "test_flow")
COLLECTOR_KEYS = ("collector_area", *RATING, "b0", "kd")
TANK_KEYS = ("tank_volume", "circulation", "tank_ua")
PART_COUNTS = ("pumped", "thermosiphon", "per_collector", "per_tank", "pool", "per_absorber")

_HEADINGS: dict[str, tuple[str, ...]] = {"tank": TANK_KEYS, "part": PART_COUNTS}
_HEADINGS |= dict.fromkeys(("collector", "absorber"), (*COLLECTOR_KEYS, *WEATHER_TERMS))
_OTHER_MODIFIERS = {key for way in MODIFIERS for key in way} - {"b0"}
_COUNT = q.Quantity("")
_TEST_FLOW = 72.0  # L/h per m², as in ISO 9806 and ASHRAE 93
_ABSORBER_FLOW = 250.0  # about that at which SRCC rates unglazed ones


class Product(NamedTuple):
    name: str
    price: float
    settings: Settings


class ListedPart(NamedTuple):
    """``counts`` has each of PART_COUNTS."""

    name: str
    price: float
    counts: Settings

    def needed(self, circulation: str, collectors: float, tanks: float) -> float:
        further = self.counts["per_collector"] * collectors + self.counts["per_tank"] * (tanks - 1)
        return float(self.counts[circulation] + further)


def parts(rows: Rows) -> list[ListedPart]:
    none = dict.fromkeys(PART_COUNTS, 0.0)
    listed = () if cells.is_skipped(rows) else _read("part", rows)
    return [ListedPart(name, price, none | dict(counts)) for name, price, counts in listed]


def collectors(project: Project, rows: Rows, chosen: str | None) -> list[Product]:
    """A figure that the project gives replaces the list's; a rating does so as a whole."""
    return _rated(project, "collector", _products("collector", rows, chosen), COLLECTOR_KEYS)


def absorbers(project: Project, rows: Rows, chosen: str | None) -> list[Product]:
    """For a pool. Beside hot water, the project's own figures are its field's, and replace none."""
    figures = project if not project.has_hot_water else Project.from_settings({})
    keys = *COLLECTOR_KEYS, *WEATHER_TERMS
    return _rated(figures, "absorber", _products("absorber", rows, chosen), keys)


def is_unglazed(product: Product) -> bool:
    return bool(product.settings.get("a1", product.settings.get("frul", 0)) >= UNGLAZED_LOSS)


def _rated(
    project: Project, what: str, products: list[Product], keys: Sequence[str]
) -> list[Product]:
    own = _own(project, keys)
    kept: Sequence[str] = keys if own.keys().isdisjoint(RATING) else ("collector_area",)
    if not project.given.keys().isdisjoint(_OTHER_MODIFIERS):
        kept = tuple(key for key in kept if key != "b0")
    found = []
    for product in products:
        settings = {key: value for key, value in product.settings.items() if key in kept} | own
        rating = settings.keys() & {"eta0", "a1", "frta", "frul"}
        if "collector_area" not in settings or rating not in ({"eta0", "a1"}, {"frta", "frul"}):
            whose = f"Your own {what}" if own else f"The {what} {quoted(product.name)}"
            raise InputError(
                f"{whose} needs its area and one whole rating: eta0 and a1, or else frta and frul."
            )
        flow = _ABSORBER_FLOW if what == "absorber" and is_unglazed(product) else _TEST_FLOW
        usual = {"test_flow": flow} if "frta" in rating else {}
        found.append(product._replace(settings=usual | settings))
    return found


def tanks(project: Project, rows: Rows, chosen: str | None) -> list[Product]:
    """Those that suit the project's circulation. Its own tank_volume is that of one tank."""
    own, wanted = _own(project, ("tank_volume", "tank_ua")), project.loop.circulation
    found = []
    for product in _products("tank", rows, chosen):
        settings = dict(product.settings)
        suits = settings.pop("circulation", wanted)
        settings = own if "tank_volume" in own else settings | own
        if "tank_volume" not in settings:
            raise InputError(f"The tank {quoted(product.name)} has no volume: give it one.")
        if suits == wanted:
            found.append(product._replace(settings=settings))
        elif chosen:
            raise InputError(
                f"The tank {quoted(product.name)} is for a {suits} kit, but `circulation` is "
                f"{wanted}: change one of them."
            )
    if not found:
        raise InputError(f"No tank in the price list is for a {wanted} kit: add one.")
    return found


def _own(project: Project, keys: Sequence[str]) -> dict[str, Any]:
    return {key: project.given[key] for key in keys if key in project.given}


def _products(what: str, rows: Rows, chosen: str | None) -> list[Product]:
    products: dict[str, Product] = {}
    for product in _read(what, rows):
        if products.setdefault(fold(product.name), product) is not product:
            raise InputError(f"The price list has {quoted(product.name)} twice: rename one.")
    if not products:
        raise InputError(f"The price list has no {what}: add one, under a row of headings.")
    if chosen is None:
        return list(products.values())
    return [choose(f"The {what}", chosen, {p.name: p for p in products.values()})]


def records(what: str, rows: Rows) -> list[dict[str, Cell]]:
    """Each row's cells that are not blank, by their headings."""
    rows = cells.trim(rows)
    known = {word: word for word in ("name", "price", *_HEADINGS[what])}
    title = f"The {what} list's heading"
    headings = [choose(title, cells.text(title, cell), known) for row in rows[:1] for cell in row]
    return [
        {word: cell for word, cell in zip(headings, row, strict=True) if cell is not None}
        for row in rows[1:]
    ]


def _read(what: str, rows: Rows) -> Iterator[Product]:
    for given in records(what, rows):
        name = given.pop("name", None)  # kept as typed, for a formula to find it in the list
        cells.text(f"The name of a {what} in the price list", name)
        try:
            price = units.checked("its price", given.pop("price", None), q.MONEY)
            if what != "part" and units.may_be_share(price):
                raise InputError(f"its price is {price:g}, but it is an amount and not a share.")
            settings = {key: _figure(what, key, cell) for key, cell in given.items()}
        except InputError as error:
            reason = f"The {what} {quoted(name)} in the price list: {error}"
            raise InputError(reason, key=str(name)) from None
        yield Product(str(name), price, {key: v for key, v in settings.items() if v is not None})


def _figure(what: str, key: str, cell: Cell) -> Any:
    if what != "part":
        return table.read_value(KEYS[key], [cell])
    if type(cell) is not float:  # a quote's formulas read it too
        raise InputError(f"its count {quoted(cell)} is no number.")
    return _COUNT.check("its count", cell)
