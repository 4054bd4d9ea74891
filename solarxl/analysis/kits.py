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
from solarxl.project.appraisal import Appraisal
from solarxl.project.checks import oversizing
from solarxl.project.keys.declare import Settings
from solarxl.project.outputs import OUTPUTS, prepare
from solarxl.project.project import Project
from solarxl.project.simulation import tank_year
from solarxl.reading.cells import Rows
from solarxl.reading.quantities import Quantity

# Our assumptions about what is worth trying.
LEAST_STORAGE, _MOST_STORAGE = 30.0, 150.0  # litres for each m²
_LEAST_DEMAND = 150.0  # kWh a year for each m²
_MOST_DAYS = 5.0  # of demand in the tanks
_NEARLY = 0.03  # a solar fraction this far below the highest is nearly as good
_LEAST_GAIN = 200.0  # kWh a year that each m² of the last collector must add to a usual kit
_USUAL_STORAGE, _USUAL_DAYS = 50.0, 0.9  # its least store: litres for each m², and days of demand

_OUT_OF_REACH = kind(WARNING, "no_kit_reaches", "No kit of a price list reaches the aim")

STORAGE = Quantity("litres", 5, _MOST_STORAGE)
TANKS = Quantity("", 1, 5000, whole=True)

FACTS = ("collector", "tank", "tanks", "area", "solar_fraction", "price")
DESIGN = ("collectors", *COLLECTOR_KEYS, "share2", "tank_volume", "tank_ua")


class KitTerms(NamedTuple):
    """``tanks`` fixes their count. The prices are of fitting a collector, and a further tank."""

    tanks: int | None
    per_collector: float
    per_tank: float
    least_storage: float


class Store(NamedTuple):
    tank: Product
    tanks: int
    price: float

    @property
    def settings(self) -> Settings:
        each = self.tank.settings["tank_volume"]
        loss = self.tank.settings.get("tank_ua", tank_loss_rate(each))
        volume = each if self.tanks == 1 else self.tanks * each  # which remembers a typed unit
        return {"tank_volume": volume, "tank_ua": self.tanks * loss}

    @property
    def litres(self) -> float:
        return float(self.tanks * self.tank.settings["tank_volume"])


class Line(NamedTuple):
    """The kits of one collector on one store. ``each`` is the price of a collector, fitted."""

    collector: Product
    each: float
    store: Store
    counts: range

    def price(self, count: int) -> float:
        return count * self.each + self.store.price

    def cheaper_than(self, price: float) -> range:
        return self.counts[: bisect_left(self.counts, price, key=self.price)]


class Kit(NamedTuple):
    line: Line
    collectors: int

    @property
    def price(self) -> float:
        return self.line.price(self.collectors)


class ChosenKit(NamedTuple):
    """The FACTS of a kit, and the keys of DESIGN that add it to a project."""

    collector: str
    tank: str
    tanks: int
    area: float
    solar_fraction: float
    price: float
    design: dict[str, Any]
    warning: Notice | None

    @property
    def rows(self) -> Rows:
        facts = (float(v) if type(v) is int else v for v in self[: len(FACTS)])
        values = [*facts, *(self.design.get(key, "") for key in DESIGN)]
        return [list(row) for row in zip((*FACTS, *DESIGN), values, strict=True)]


def suggest(
    project: Project, collectors: Sequence[Product], tanks: Sequence[Product], terms: KitTerms
) -> ChosenKit:
    """For the hot water alone, whatever a pool takes."""
    project = project.changed({"pool_area": None}) if project.pool.exists else project
    aim = project.decisions.target_fraction
    search = _Search(project, _lines(project, collectors, tanks, terms))
    warning, kit = None, search.usual(terms.least_storage) if aim is None else search.cheapest(aim)
    if kit is None:
        assert aim
        highest = search.highest()
        kit = search.cheapest(highest - _NEARLY)
        assert kit
        if "collectors" not in project.given:
            warning = _out_of_reach(project, aim, highest)
    line, design = kit.line, dict(search.design(kit))
    area = kit.collectors * design["collector_area"]
    names = line.collector.name, line.store.tank.name
    return ChosenKit(
        *names, line.store.tanks, area, search.fraction(kit), kit.price, design, warning
    )


def _out_of_reach(project: Project, aim: float, highest: float) -> Notice:
    where = "within roof_area" if "roof_area" in project.given else "of a sensible size"
    return _OUT_OF_REACH(
        f"No kit {where} reaches the aim of {aim:.0%}; the best gives {highest:.1%}. "
        "This is the cheapest that comes near that: lower `target_fraction`, or choose the kit."
    )


class _Search:
    def __init__(self, project: Project, lines: list[Line]) -> None:
        # A day's water in store is nearly the best, and a good first kit rules out the most.
        day = project.demand.daily_volume
        self.lines = sorted(lines, key=lambda line: abs(math.log(line.store.litres / day)))
        self.base = project.changed(dict.fromkeys(COLLECTOR_KEYS))

    def design(self, kit: Kit) -> Settings:
        count = kit.collectors
        design = {"collectors": float(count), **kit.line.collector.settings}
        if share := self.base.roof.share2:
            second = min(max(math.ceil(count * share - 0.5), 1), count - 1)
            design["share2"] = second / count if share < 1 else share
        return {**design, **kit.line.store.settings}

    def fraction(self, kit: Kit) -> float:
        project = prepare(self.base.changed(self.design(kit)))
        return float(OUTPUTS["solar_fraction"].of(Appraisal([project]))[0])

    def usual(self, least_storage: float) -> Kit:
        """Of each model's usual kit, the one whose heat costs least."""
        models: dict[str, list[Line]] = {}
        for line in self.lines:
            models.setdefault(line.collector.name, []).append(line)
        storage = max(_USUAL_STORAGE, least_storage)
        kits = [self._usual_of(lines, storage) for lines in models.values()]
        return min(kits, key=lambda kit: kit.price / max(self.fraction(kit), 1e-9))

    def _usual_of(self, lines: list[Line], storage: float) -> Kit:
        area, demand = _area(lines[0].collector), self.base.demand
        least_gain = _LEAST_GAIN * area * demand.water.open_days / 365
        counts = sorted({count for line in lines for count in line.counts})

        def litres(count: int) -> float:
            return max(storage * count * area, _USUAL_DAYS * demand.daily_volume)

        def kit(count: int) -> Kit:
            """On the cheapest store that is large enough, or else on the largest."""
            fitting = (line for line in lines if count in line.counts)
            wanted = litres(count)
            line = min(fitting, key=lambda n: (-min(n.store.litres, wanted), n.store.price))
            return Kit(line, count)

        def solar(count: int) -> float:
            """On a store made to measure, so that the steps between listed tanks do not show."""
            store = {"tank_volume": litres(count), "tank_ua": None}
            project = self.base.changed({**self.design(Kit(lines[0], count)), **store})
            return tank_year.simulate_all([project.tank_system])[0].totals[plant.SOLAR]

        def too_many(count: int) -> bool:
            if solar(count) - solar(count - 1) < least_gain:
                return True
            project = self.base.changed(self.design(kit(count)))
            return (
                oversizing.too_large(project, tank_year.simulate_all([project.tank_system])[0])
                is not None
            )

        return kit(counts[bisect_left(counts, True, 1, key=too_many) - 1])

    def highest(self) -> float:
        return max(self.fraction(Kit(line, line.counts[-1])) for line in self.lines)

    def cheapest(self, aim: float) -> Kit | None:
        best = None
        for line in self.lines:
            counts = line.cheaper_than(best.price if best else math.inf)
            best = self._fewest(line, counts, aim) or best
        return best

    def _fewest(self, line: Line, counts: range, aim: float) -> Kit | None:
        """Steps down from the most, in steps that double, and then halves the last step."""

        def reaches(count: int) -> bool:
            return self.fraction(Kit(line, count)) >= aim

        if not counts or not reaches(counts[-1]):
            return None
        enough, step = counts[-1], 1
        while enough - step in counts and reaches(enough - step):
            enough, step = enough - step, step * 2
        unknown = range(max(enough - step + 1, counts[0]), enough)
        return Kit(line, unknown.start + bisect_left(unknown, True, key=reaches))


def _lines(
    project: Project, collectors: Sequence[Product], tanks: Sequence[Product], terms: KitTerms
) -> list[Line]:
    """Those with a sound amount of storage or, if the user's choices leave none, all of them."""
    fields = [(collector, _counts(project, collector)) for collector in collectors]
    areas = [counts[-1] * _area(collector) for collector, counts in fields if counts]
    if not areas:
        raise InputError(
            "No field fits: it needs a whole collector on each roof plane, within `roof_area`.", NUM
        )
    litres = max(terms.least_storage * max(areas), _MOST_DAYS * project.demand.daily_volume)
    stores = _stores(tanks, terms, min(litres, _MOST_STORAGE * max(areas)))
    smallest = min(store.litres for store in stores)
    every = [
        Line(collector, collector.price + terms.per_collector, store, counts)
        for collector, counts in fields
        for store in stores
        if counts
    ]
    sound = [_with_sound_storage(line, terms.least_storage, smallest) for line in every]
    return [line for line in sound if line.counts] or every


def _area(collector: Product) -> float:
    return float(collector.settings["collector_area"])


def _counts(project: Project, collector: Product) -> range:
    least = 2 if 0 < project.roof.share2 < 1 else 1
    if "collectors" in project.given:
        own = int(project.collector.collectors)
        return range(max(own, least), own + 1)
    most = max(math.ceil(project.demand.yearly_heat / _LEAST_DEMAND / _area(collector)), least + 1)
    if (roof := project.decisions.roof_area) is not None:
        most = min(most, math.floor(roof / _area(collector) + 1e-9))
    limits.SEARCH_COLLECTORS.check(most, f"A search of {most:,} collectors")
    return range(least, most + 1)


def _stores(tanks: Sequence[Product], terms: KitTerms, litres: float) -> list[Store]:
    """Up to the first that holds so many litres. None is dearer than a larger one of fewer tanks."""
    stores = []
    for tank in tanks:
        most = math.ceil(litres / tank.settings["tank_volume"])
        for count in [terms.tanks] if terms.tanks else range(1, most + 1):
            stores.append(Store(tank, count, count * tank.price + (count - 1) * terms.per_tank))
    stores.sort(key=lambda store: (store.price, -store.litres))
    largest_yet = accumulate(stores, lambda *pair: max(pair, key=lambda store: store.litres))
    return [s for s, largest in zip(stores, largest_yet, strict=True) if s.tanks <= largest.tanks]


def _with_sound_storage(line: Line, least_storage: float, smallest: float) -> Line:
    """The smallest store is never too large, as there is no other."""
    litres, counts = line.store.litres, line.counts
    per_collector = litres / _area(line.collector)
    fewest = math.ceil(per_collector / _MOST_STORAGE - 1e-9) if litres > smallest else 0
    most = math.floor(per_collector / least_storage + 1e-9)
    return line._replace(counts=range(max(counts.start, fewest), min(counts.stop, most + 1)))
