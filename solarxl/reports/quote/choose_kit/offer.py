"""A job and a price list together: the kit that is offered, and the project that it makes."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from solarxl.analysis import kits, pool_absorbers, price_list
from solarxl.analysis.price_list import COLLECTOR_KEYS, TANK_KEYS, ListedPart, Product
from solarxl.errors import CONFLICT, MISSING, InputError, blamed
from solarxl.notices import ERROR, Notice, kind
from solarxl.project import table
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import fold
from solarxl.reports.quote.read_inputs.enquiry import Brief
from solarxl.reports.quote.read_inputs.form import QuoteInputs
from solarxl.weather import sources

_UNCOSTED = kind(ERROR, "price_list_gap", "A row of a price list lacks its name or its cost")
IF_THEIRS = "If `tank_volume` is that of the customer's own tank, set `cylinder` to kept."


class Lists(NamedTuple):
    """The price list's tables, each under a row of headings."""

    collectors: Rows
    tanks: Rows
    parts: Rows
    absorbers: Rows


class Goods(NamedTuple):
    """So many of one product: its name in the price list, and its key among the texts."""

    name: str = ""
    item: str = ""
    number: float = 0.0


class Offer:
    """With anything in ``job.errors`` there is no ``project``."""

    def __init__(self, job: QuoteInputs, lists: Lists, folder: sources.Folder) -> None:
        self.job, self.lists, self.brief = job, lists, Brief(job, folder)
        self.kit: kits.ChosenKit | None = None
        self.parts: list[ListedPart] = []
        self.project_table: Rows = []
        self.warnings: list[Notice] = []
        self.goods = dict.fromkeys(("collector", "tank", "absorber"), Goods())
        self.keeps_tank = self.brief.project.tank.is_kept
        own_field = "absorber" if not self.brief.project.has_hot_water else "collector"
        self.unlisted_collector = job.has(*COLLECTOR_KEYS) and not self._is_listed(own_field)
        self.unlisted_tank = job.has("tank_volume") and not self._is_listed("tank")
        for step in (self._check_costs, self._check_own):
            with job.gathering():
                step()
        if not job.errors:
            with job.gathering():
                with blamed("site"):
                    sources.load(self.brief.project.site.source)
                design = {} if not self.brief.project.has_hot_water else self._for_hot_water()
                self.project_table = self.brief.with_kit(design | self._for_the_pool(design))

    @cached_property
    def project(self) -> Project:
        """Of the project, which has no price yet."""
        return Project.from_settings(table.read("project", self.project_table), self.brief.folder)

    def _for_hot_water(self) -> dict[str, Any]:
        """Chooses the kit, and returns the keys that it adds to the project."""
        kit = self.kit = self._choose(self.brief.project, self.is_chosen)
        self.warnings += filter(None, [kit.warning])
        own = self.job.text("collector") or "own_collector"
        item = own if self.unlisted_collector else kit.collector
        self.goods["collector"] = Goods(kit.collector, item, kit.design["collectors"])
        if self.keeps_tank:
            return {key: value for key, value in kit.design.items() if key not in TANK_KEYS}
        item = self.job.text("tank") or "own_tank" if self.unlisted_tank else kit.tank
        self.goods["tank"] = Goods(kit.tank, item, float(kit.tanks))
        return kit.design

    def _for_the_pool(self, design: dict[str, Any]) -> dict[str, Any]:
        """The same for the absorbers. With none, a pool takes the hot water's spare heat."""
        job, project = self.job, self.brief.project.changed(design)
        count = job.numbers.get("absorbers")
        if not project.pool.exists or (count == 0 and self.kit):
            return {}
        if count == 0:
            raise InputError(MISSING("`absorbers` is 0, so nothing heats the pool: empty it."))
        is_own = self.unlisted_collector and not self.kit
        with blamed("absorber"):
            models = price_list.absorbers(
                project, self.lists.absorbers, job.text("absorber") or None
            )
            found = pool_absorbers.suggest(project, models, count, self._fitting("absorber"))
        item = job.text("collector") or "own_collector" if is_own else found.name
        self.goods["absorber"] = Goods(found.name, item, float(found.absorbers))
        self.warnings += filter(None, [found.warning])
        return found.design

    @property
    def left_open(self) -> list[str]:
        """The cells of the counts and sizes that the job leaves to the suggestion."""
        has, pool = self.job.has, self.brief.project.pool
        fixed = {
            "collectors": pool.alone or has("collectors"),
            "tank": pool.alone or self.keeps_tank or has("tank", "tank_volume"),
            "absorbers": not pool.exists or has("absorbers") or (pool.alone and has("collectors")),
        }
        return [name for name, is_fixed in fixed.items() if not is_fixed]

    def needed(self, part: ListedPart) -> float:
        project, counts = self.brief.project, part.counts
        collectors, tanks, panels = (goods.number for goods in self.goods.values())
        of_kit = part.needed(project.loop.circulation, collectors, max(tanks, 1)) if self.kit else 0
        return float(
            of_kit + counts["pool"] * project.pool.exists + counts["per_absorber"] * panels
        )

    @property
    def is_chosen(self) -> bool:
        """Whether the job fixes more of the kit than the collector's model."""
        return self.job.has("collectors", "tank", "tanks", "tank_volume")

    def suggestion(self) -> kits.ChosenKit | None:
        """The kit that the job would get if it fixed no more than that."""
        if not (self.kit and self.is_chosen):
            return self.kit
        try:
            free = self.brief.project.changed({"collectors": None, "tank_volume": None})
            return self._choose(free, False)
        except InputError:  # no fault of the kit that is chosen
            return None

    def costs(self, what: str) -> dict[str, float]:
        """Of each collector, tank or part, by its name."""
        return dict(_costs(what, getattr(self.lists, f"{what}s")))

    def _is_listed(self, what: str) -> bool:
        rows = getattr(self.lists, f"{what}s")
        names = {fold(str(cell)) for row in rows[1:] for cell in row if type(cell) is str}
        return self.job.has(what) and fold(self.job.text(what)) in names

    def _check_costs(self) -> None:
        for what in ("collector", "tank", "part", "absorber"):
            self.costs(what)
        self.parts = price_list.parts(self.lists.parts)

    def _check_own(self) -> None:
        job = self.job
        if not self.brief.project.has_hot_water:
            self._check_alone()
        if self.keeps_tank and (new := [n for n in ("tank", "tanks", "tank_volume") if job.has(n)]):
            text = f"`{new[0]}` is for a new tank, but `cylinder` is kept: empty one of them."
            raise InputError(CONFLICT(text + " A kept one's size is `present_volume`."))
        if self.unlisted_collector and not (job.has("collector_area") and job.has("eta0", "frta")):
            text = "Give your own collector's area and its rating, or name the listed one that it is like."
            raise InputError(MISSING(text, "collector_area", ["eta0", "frta"]))
        if job.has(*COLLECTOR_KEYS, "tank_volume") and not job.has("installed_price"):
            text = "Your own tank or collector has no cost: give `installed_price`, or list it."
            raise InputError(MISSING(text + f" {IF_THEIRS}" * self.may_be_their_tank))

    @property
    def may_be_their_tank(self) -> bool:
        """A new tank is given by its volume alone, beside the loss of the present one."""
        has = self.job.has
        return self.unlisted_tank and has("replaced_loss") and not has("tank", "present_volume")

    def _check_alone(self) -> None:
        has = self.job.has
        stray = [name for name in ("tank", "tanks", "tank_volume") if has(name)]
        stray += ["collector"] * (has("collector") and not self.unlisted_collector)
        stray += ["collectors"] * (has("collectors") and has("absorbers"))
        if stray:
            text = f"`{stray[0]}` is for hot water, and a pool alone has none: empty it, or give "
            raise InputError(CONFLICT(text + "`people`. A pool's collector is its `absorber`."))

    def _choose(self, project: Project, as_chosen: bool) -> kits.ChosenKit:
        job = self.job
        model = None if self.unlisted_collector else job.text("collector") or None
        if model is None and (self.unlisted_collector or job.has("collectors")):
            model = next(iter(self.costs("collector")), None)
        with blamed("collector"):
            collectors = price_list.collectors(project, self.lists.collectors, model)
        tanks, count = self._tanks(project, as_chosen)
        terms = kits.KitTerms(
            count, self._fitting("collector"), self._fitting("tank"), self.least_storage
        )
        return kits.suggest(project, collectors, tanks, terms)

    def _tanks(self, project: Project, as_chosen: bool) -> tuple[list[Product], int | None]:
        """Those to choose from, and their count if it is fixed."""
        if self.keeps_tank:
            own = {"tank_volume": project.tank.tank_volume, "tank_ua": project.tank.tank_ua}
            return [Product("", 0.0, own)], 1
        tank, count = None, None
        if as_chosen:
            tank = None if self.unlisted_tank else self.job.text("tank") or None
            is_whole = {"collectors", "tank"}.isdisjoint(self.left_open)
            count = int(self.job.numbers.get("tanks", is_whole)) or None
        with blamed("tank"):
            return price_list.tanks(project, self.lists.tanks, tank), count

    @property
    def least_storage(self) -> float:
        return self.job.numbers.get("least_storage", kits.LEAST_STORAGE)

    def _fitting(self, what: str) -> float:
        """The cost of labour and parts for each collector or absorber, or each further tank."""
        number = self.job.numbers.get
        parts = sum(part.price * part.counts[f"per_{what}"] for part in self.parts)
        return number(f"hours_per_{what}", 0) * number("labour_rate", 0) + parts


def _costs(what: str, rows: Rows) -> Iterator[tuple[str, float]]:
    """The price's formulas read the costs too, so each must be a number and no text."""
    for row in price_list.records(what, [] if cells.is_skipped(rows) else rows):
        name, cost = row.get("name"), row.get("price")
        if name is None or type(cost) is not float:
            text = f"A {what} in the price list lacks its name, or a number as its cost."
            raise InputError(_UNCOSTED(text, str(name or "")))
        yield str(name), cost
