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
_ABSORBER_FLOW = 250.0  # L/h per m², about the flow at which SRCC rates unglazed collectors


class Product(NamedTuple):
    """A collector or a tank of a price list. ``settings`` are the project keys that describe it."""

    name: str
    price: float
    settings: Settings


class ListedPart(NamedTuple):
    """A part that kits need. ``counts`` says how many, for each of PART_COUNTS."""

    name: str
    price: float
    counts: Settings

    def needed(self, circulation: str, collectors: float, tanks: float) -> float:
        """Return how many of the part a hot-water kit needs. ``per_tank`` skips the first tank."""
        further = self.counts["per_collector"] * collectors + self.counts["per_tank"] * (tanks - 1)
        return float(self.counts[circulation] + further)


class ProductLists(NamedTuple):
    """The lists of collectors and tanks, unread, and the name of any one of each that must be used."""

    collector_rows: Rows
    tank_rows: Rows
    collector: str | None
    tank: str | None

    def for_hot_water(self, project: Project) -> tuple[list[Product], list[Product]]:
        """Return the collectors and the tanks to choose from."""
        return (
            collectors(project, self.collector_rows, self.collector),
            tanks(project, self.tank_rows, self.tank),
        )


def parts(rows: Rows) -> list[ListedPart]:
    """Read the list of parts, which may be left out."""
    if cells.is_skipped(rows):
        return []
    zeros = dict.fromkeys(PART_COUNTS, 0.0)
    return [ListedPart(p.name, p.price, zeros | dict(p.settings)) for p in _read("part", rows)]


def collectors(project: Project, rows: Rows, chosen: str | None) -> list[Product]:
    """Read the collectors, or only the one that is chosen by name.

    A figure that the project gives replaces the list's, and a rating does so as a whole.
    """
    products = _products("collector", rows, chosen)
    return _rated(project, "collector", products, COLLECTOR_KEYS, _TEST_FLOW)


def absorbers(project: Project, rows: Rows, chosen: str | None) -> list[Product]:
    """Read the collectors for a pool, or only the one that is chosen by name.

    Beside hot water, the project's own figures describe the other field, and replace none.
    """
    figures = Project.from_settings({}) if project.has_hot_water else project
    keys = *COLLECTOR_KEYS, *WEATHER_TERMS
    return _rated(figures, "absorber", _products("absorber", rows, chosen), keys, _ABSORBER_FLOW)


def is_unglazed(product: Product) -> bool:
    """Return whether a collector loses so much heat that it can have no glass."""
    return bool(product.settings.get("a1", product.settings.get("frul", 0)) >= UNGLAZED_LOSS)


def _rated(
    project: Project, what: str, products: list[Product], keys: Sequence[str], unglazed_flow: float
) -> list[Product]:
    """Return the products with the project's own figures laid over theirs, each with one rating.

    ``unglazed_flow`` is the test flow of an unglazed product whose rating does not give one.
    """
    given = _given(project, keys)
    kept: Sequence[str] = keys if given.keys().isdisjoint(RATING) else ("collector_area",)
    if not project.given.keys().isdisjoint(_OTHER_MODIFIERS):
        kept = tuple(key for key in kept if key != "b0")
    found = []
    for product in products:
        settings = {key: value for key, value in product.settings.items() if key in kept} | given
        rating = settings.keys() & {"eta0", "a1", "frta", "frul"}
        if "collector_area" not in settings or rating not in ({"eta0", "a1"}, {"frta", "frul"}):
            whose = f"Your own {what}" if given else f"The {what} {quoted(product.name)}"
            raise InputError(
                f"{whose} needs its area and one whole rating: eta0 and a1, or else frta and frul."
            )
        flow = unglazed_flow if is_unglazed(product) else _TEST_FLOW
        usual = {"test_flow": flow} if "frta" in rating else {}
        found.append(product._replace(settings=usual | settings))
    return found


def tanks(project: Project, rows: Rows, chosen: str | None) -> list[Product]:
    """Read the tanks that suit the project's circulation, or only the one that is chosen.

    The project's own tank_volume is that of one tank.
    """
    given, wanted = _given(project, ("tank_volume", "tank_ua")), project.loop.circulation
    found = []
    for product in _products("tank", rows, chosen):
        settings = dict(product.settings)
        circulation = settings.pop("circulation", wanted)
        settings = given if "tank_volume" in given else settings | given
        if "tank_volume" not in settings:
            raise InputError(f"The tank {quoted(product.name)} has no volume: give it one.")
        if circulation == wanted:
            found.append(product._replace(settings=settings))
        elif chosen:
            raise InputError(
                f"The tank {quoted(product.name)} is for a {circulation} kit, but `circulation` is "
                f"{wanted}: change one of them."
            )
    if not found:
        raise InputError(f"No tank in the price list is for a {wanted} kit: add one.")
    return found


def _given(project: Project, keys: Sequence[str]) -> dict[str, Any]:
    return {key: project.given[key] for key in keys if key in project.given}


def _products(what: str, rows: Rows, chosen: str | None) -> list[Product]:
    """Read a list whose names must differ, and keep only the chosen product if there is one."""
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
    """Return each row's cells that are not blank, by their headings."""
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
            price = units.checked_number("its price", given.pop("price", None), q.MONEY)
            if what != "part" and units.may_be_share(price):
                raise InputError(f"its price is {price:g}, but it is an amount and not a share.")
            settings = {key: _figure(what, key, cell) for key, cell in given.items()}
        except InputError as error:
            reason = f"The {what} {quoted(name)} in the price list: {error}"
            raise InputError(reason, key=str(name)) from None
        yield Product(str(name), price, {key: v for key, v in settings.items() if v is not None})


def _figure(what: str, key: str, cell: Cell) -> Any:
    """Read a cell of a product as a project key, or a cell of a part as a count."""
    if what != "part":
        return table.read_value(KEYS[key], [cell])
    if type(cell) is not float:  # A quote's formulas read it too, so text will not do.
        raise InputError(f"its count {quoted(cell)} is no number.")
    return _COUNT.check("its count", cell)
