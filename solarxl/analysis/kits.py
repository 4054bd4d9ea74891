"""Search a price list for the cheapest kit that reaches a solar fraction, or for the usual one.

A kit is so many collectors of one model, on so many tanks of one model. With the same tanks, more
collectors give more heat. So one simulation, of the most collectors that would still be cheaper
than the best kit so far, rules out most pairs of a collector and a store.

With no aim, the usual kit has as many collectors as each earn their place, and a store to match.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from solarxl import limits
from solarxl.analysis.price_list import COLLECTOR_KEYS, Product
from solarxl.engine import plant
from solarxl.engine.demand import tank_loss_rate
from solarxl.errors import NUM, InputError
from solarxl.notices import WARNING, Notice, kind
from solarxl.project import usual_size
from solarxl.project.appraisal import Appraisal
from solarxl.project.checks import oversizing
from solarxl.project.defaults_2026 import LEAST_DEMAND, USUAL_STORAGE
from solarxl.project.keys.declare import Settings
from solarxl.project.outputs import OUTPUTS, prepare
from solarxl.project.project import Project
from solarxl.project.simulation import tank_year
from solarxl.reading.quantities import Quantity

# These are our assumptions about what is worth trying.
_MOST_STORAGE = 150.0  # litres for each m²
_MOST_DAYS = 5.0  # the days of demand that the tanks may hold
_NEARLY = 0.03  # a solar fraction this far below the highest is nearly as good

_OUT_OF_REACH = kind(WARNING, "no_kit_reaches", "No kit of a price list reaches the aim")

STORAGE = Quantity("litres", 5, _MOST_STORAGE)
TANKS = Quantity("", 1, 5000, whole=True)

# The keys that the design of a kit may have.
DESIGN = ("collectors", *COLLECTOR_KEYS, "share2", "tank_volume", "tank_ua")


class KitTerms(NamedTuple):
    """The installer's rules and fitting prices for a kit."""

    tanks: int | None  # their number, if it is fixed
    per_collector: float  # the price of fitting each collector
    per_tank: float  # the price of fitting each tank after the first
    least_storage: float  # litres for each m²


class Store(NamedTuple):
    """So many tanks of one model, with their fitted price."""

    tank: Product
    tanks: int
    price: float

    @property
    def settings(self) -> Settings:
        """The keys that describe the tanks as one."""
        each = self.tank.settings["tank_volume"]
        loss = self.tank.settings.get("tank_ua", tank_loss_rate(each))
        volume = each if self.tanks == 1 else self.tanks * each  # One keeps its typed unit.
        return {"tank_volume": volume, "tank_ua": self.tanks * loss}

    @property
    def litres(self) -> float:
        """The volume of all the tanks."""
        return float(self.tanks * self.tank.settings["tank_volume"])


class KitLine(NamedTuple):
    """The kits of one model of collector on one store, which differ in their count of collectors."""

    collector: Product
    collector_price: float  # for one, fitted
    store: Store
    counts: range

    def price(self, count: int) -> float:
        """Return the price of the kit with so many collectors."""
        return count * self.collector_price + self.store.price

    def cheaper_than(self, price: float) -> range:
        """Return the counts whose kits cost less than this price."""
        return self.counts[: bisect_left(self.counts, price, key=self.price)]


class Kit(NamedTuple):
    """One kit of a line."""

    line: KitLine
    collectors: int

    @property
    def price(self) -> float:
        """The price of its collectors and tanks, fitted."""
        return self.line.price(self.collectors)


class ChosenKit(NamedTuple):
    """The kit that a search chose, with a warning if it falls short of the aim."""

    collector: str
    tank: str
    tanks: int
    area: float
    solar_fraction: float
    price: float
    design: dict[str, Any]  # the keys that add the kit to a project
    warning: Notice | None


def suggest(
    project: Project, collectors: Sequence[Product], tanks: Sequence[Product], terms: KitTerms
) -> ChosenKit:
    """Return the cheapest kit that reaches target_fraction, or the usual kit if there is no aim.

    The kit is for the tank's loads alone, whatever a pool takes.
    """
    if project.load("pool"):
        project = project.changed({"pool_area": None})
    search = _KitSearch(project, _kit_lines(project, collectors, tanks, terms))
    aim, warning = project.decisions.target_fraction, None
    if aim is None:
        kit = search.usual(terms.least_storage)
    elif reaching := search.cheapest(aim):
        kit = reaching
    else:
        highest = search.highest()
        nearest = search.cheapest(highest - _NEARLY)
        assert nearest  # The kit that gives the highest fraction reaches this aim.
        kit = nearest
        if "collectors" not in project.given:
            warning = _out_of_reach(project, aim, highest)
    design = dict(search.design(kit))
    return ChosenKit(
        collector=kit.line.collector.name,
        tank=kit.line.store.tank.name,
        tanks=kit.line.store.tanks,
        area=kit.collectors * design["collector_area"],
        solar_fraction=search.fraction(kit),
        price=kit.price,
        design=design,
        warning=warning,
    )


def _out_of_reach(project: Project, aim: float, highest: float) -> Notice:
    where = "within roof_area" if "roof_area" in project.given else "of a sensible size"
    return _OUT_OF_REACH(
        f"No kit {where} reaches the aim of {aim:.0%}; the best gives {highest:.1%}. "
        "This is the cheapest that comes near that",
        advice="lower `target_fraction`, or choose the kit.",
    )


class _KitSearch:
    """A search among lines of kits for one project."""

    def __init__(self, project: Project, lines: list[KitLine]) -> None:
        # A day's water in store is nearly the best, and a good first kit rules out the most.
        day = project.demand.daily_volume
        self.lines = sorted(lines, key=lambda line: abs(math.log(line.store.litres / day)))
        self.base = project.changed(dict.fromkeys(COLLECTOR_KEYS))

    def design(self, kit: Kit) -> Settings:
        """Return the keys that add a kit to the project, with whole collectors on each roof plane."""
        count = kit.collectors
        design = {"collectors": float(count), **kit.line.collector.settings}
        if share := self.base.roof.share2:
            second = min(max(math.ceil(count * share - 0.5), 1), count - 1)
            design["share2"] = second / count if share < 1 else share
        return {**design, **kit.line.store.settings}

    def fraction(self, kit: Kit) -> float:
        """Return the project's solar fraction with a kit."""
        project = prepare(self.base.changed(self.design(kit)))
        return float(OUTPUTS["solar_fraction"].of(Appraisal([project]))[0])

    def usual(self, least_storage: float) -> Kit:
        """Find each model's usual kit, and return the one whose heat costs least."""
        models: dict[str, list[KitLine]] = {}
        for line in self.lines:
            models.setdefault(line.collector.name, []).append(line)
        storage = max(USUAL_STORAGE, least_storage)
        kits = [self._usual_of_model(lines, storage) for lines in models.values()]
        return min(kits, key=lambda kit: kit.price / max(self.fraction(kit), 1e-9))

    def _usual_of_model(self, lines: list[KitLine], storage: float) -> Kit:
        """Return the largest kit of one model in which the last collector still earns its place."""
        area, demand = _area(lines[0].collector), self.base.demand
        least_gain = usual_size.least_gain(self.base, area)
        counts = sorted({count for line in lines for count in line.counts})

        def litres(count: int) -> float:
            return usual_size.usual_storage(count * area, demand.daily_volume, storage)

        def kit(count: int) -> Kit:
            """Return the kit on the cheapest store that is large enough, or else on the largest."""
            fitting = (line for line in lines if count in line.counts)
            wanted = litres(count)
            line = min(fitting, key=lambda n: (-min(n.store.litres, wanted), n.store.price))
            return Kit(line, count)

        def solar(count: int) -> float:
            """Return the heat with a store made to measure, so that steps between tanks do not show."""
            store = {"tank_volume": litres(count), "tank_ua": None}
            project = self.base.changed({**self.design(Kit(lines[0], count)), **store})
            return tank_year.simulate_all([project.tank_system])[0].totals[plant.SOLAR]

        def too_many(count: int) -> bool:
            if solar(count) - solar(count - 1) < least_gain:
                return True
            project = self.base.changed(self.design(kit(count)))
            year = tank_year.simulate_all([project.tank_system])[0]
            return oversizing.too_large(project, year) is not None

        return kit(counts[bisect_left(counts, True, 1, key=too_many) - 1])

    def highest(self) -> float:
        """Return the highest solar fraction that any kit gives."""
        return max(self.fraction(Kit(line, line.counts[-1])) for line in self.lines)

    def cheapest(self, aim: float) -> Kit | None:
        """Return the cheapest kit that reaches this solar fraction, or None if none does."""
        best = None
        for line in self.lines:
            counts = line.cheaper_than(best.price if best else math.inf)
            best = self._fewest(line, counts, aim) or best
        return best

    def _fewest(self, line: KitLine, counts: range, aim: float) -> Kit | None:
        """Return the smallest of these kits that reaches the aim, or None if none does.

        The search steps down from the largest in steps that double, and then bisects the last step.
        """

        def reaches(count: int) -> bool:
            return self.fraction(Kit(line, count)) >= aim

        if not counts or not reaches(counts[-1]):
            return None
        enough, step = counts[-1], 1
        while enough - step in counts and reaches(enough - step):
            enough, step = enough - step, step * 2
        unknown = range(max(enough - step + 1, counts[0]), enough)
        return Kit(line, unknown.start + bisect_left(unknown, True, key=reaches))


def _kit_lines(
    project: Project, collectors: Sequence[Product], tanks: Sequence[Product], terms: KitTerms
) -> list[KitLine]:
    """Return the lines with a sound amount of storage, or all if the user's choices leave none."""
    fields = [(collector, _collector_counts(project, collector)) for collector in collectors]
    areas = [counts[-1] * _area(collector) for collector, counts in fields if counts]
    if not areas:
        raise InputError(
            "No field fits: it needs a whole collector on each roof plane, within `roof_area`.", NUM
        )
    litres = max(terms.least_storage * max(areas), _MOST_DAYS * project.demand.daily_volume)
    stores = _stores(tanks, terms, min(litres, _MOST_STORAGE * max(areas)))
    smallest = min(store.litres for store in stores)
    every = [
        KitLine(collector, collector.price + terms.per_collector, store, counts)
        for collector, counts in fields
        for store in stores
        if counts
    ]
    sound = [_with_sound_storage(line, terms.least_storage, smallest) for line in every]
    return [line for line in sound if line.counts] or every


def _area(collector: Product) -> float:
    return float(collector.settings["collector_area"])


def _collector_counts(project: Project, collector: Product) -> range:
    """Return the counts of this collector that are worth trying and that fit the roof."""
    least = 2 if 0 < project.roof.share2 < 1 else 1
    if "collectors" in project.given:
        given = int(project.collector.collectors)
        return range(max(given, least), given + 1)
    most = max(math.ceil(project.demand.yearly_heat / LEAST_DEMAND / _area(collector)), least + 1)
    if (roof := project.decisions.roof_area) is not None:
        most = min(most, math.floor(roof / _area(collector) + 1e-9))
    limits.SEARCH_COLLECTORS.check(most, f"A search of {most:,} collectors")
    return range(least, most + 1)


def _stores(tanks: Sequence[Product], terms: KitTerms, litres: float) -> list[Store]:
    """Return the stores of each model, up to the first that holds so many litres.

    A store is left out if it is dearer than a larger one of fewer tanks.
    """
    stores = []
    for tank in tanks:
        most = math.ceil(litres / tank.settings["tank_volume"])
        for count in [terms.tanks] if terms.tanks else range(1, most + 1):
            stores.append(Store(tank, count, count * tank.price + (count - 1) * terms.per_tank))
    stores.sort(key=lambda store: (store.price, -store.litres))
    largest_yet = accumulate(stores, lambda *pair: max(pair, key=lambda store: store.litres))
    return [s for s, largest in zip(stores, largest_yet, strict=True) if s.tanks <= largest.tanks]


def _with_sound_storage(line: KitLine, least_storage: float, smallest: float) -> KitLine:
    """Return the line with only the counts for which its store is neither too small nor too large.

    The smallest store is never too large, as there is no other.
    """
    litres, counts = line.store.litres, line.counts
    per_collector = litres / _area(line.collector)
    fewest = math.ceil(per_collector / _MOST_STORAGE - 1e-9) if litres > smallest else 0
    most = math.floor(per_collector / least_storage + 1e-9)
    return line._replace(counts=range(max(counts.start, fewest), min(counts.stop, most + 1)))
