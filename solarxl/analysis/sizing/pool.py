"""Size a project that has a pool: the pool alone, or beside hot water."""

import math
from functools import cache

from solarxl.analysis import pool_absorbers
from solarxl.analysis.sizing.base import NONE_FITS, BestSize, Sizing
from solarxl.analysis.sizing.hot_water import HotWaterSizing
from solarxl.analysis.sizing.search import climb, last_true
from solarxl.errors import MISSING, NUM, InputError
from solarxl.notices import NOTE, kind
from solarxl.project.outputs import prepare
from solarxl.project.project import Project

_BY_DAYS = kind(NOTE, "sized_by_days", "A pool with no heater is sized by its days", "target_days")


def sizing_for(project: Project) -> Sizing:
    """Return the sizing of a project that has a pool."""
    return PoolAndWaterSizing(project) if project.has_hot_water else PoolAloneSizing(project)


class PoolAloneSizing(Sizing):
    """The sizing of a field that heats a pool directly. With no heater, it goes by days."""

    @property
    def most_area(self) -> float:
        return max(_useful_area(self.project), self.project.collector.collector_area)

    @property
    def own_limit(self) -> str:
        return f"the search stops at twice the pool's area, {self.most_area:,.0f} m²"

    def figures(self, sized: Project) -> dict[str, float]:
        return super().figures(sized) | _days(sized)

    def best(self, objective: str) -> BestSize:
        project = self.project
        if objective != "days" and project.pool.heated:
            return self.best_field(objective)
        if not project.pool.target_days:  # so no field larger than the pool itself is tried
            largest = max(project.given["pool_area"], project.collector.collector_area)
            roof = min(project.given.get("roof_area", largest), largest)
            project = project.changed({"roof_area": roof})
        return PoolAloneSizing(project).cheapest_for_days()

    def cheapest_for_days(self) -> BestSize:
        """Return the cheapest field that reaches target_days, or else nearly the most days."""
        search, target = self.search("days"), self.project.pool.target_days
        if not search.most_affordable():
            reason = NONE_FITS("No collector fits `roof_area` and `budget`.")
            return self.result(search, None, reason)
        before, highest = self.project.result("pool_days_before"), search.highest_score()
        if target and target > highest:
            raise InputError(
                f"`target_days` is {target:g}, but at most {highest:g} can be reached, with "
                f"{search.most_affordable()} collectors: lower it or `pool_temp`, or add a cover.",
                NUM,
            )
        aim = target or math.ceil(pool_absorbers.nearly(before, highest))
        if aim <= before:
            reason = _BY_DAYS(f"The pool has {before:g} days with no collector.")
            return self.result(search, None, reason)
        if target:
            note = _BY_DAYS(f"This is the cheapest field that gives {aim:g} days of swimming.")
        else:
            note = _BY_DAYS(
                f"This is the cheapest field that gives {aim:g} days of swimming, nine tenths of "
                "what one as large as the pool adds",
                advice="or give `target_days`.",
            )
        return self.result(search, search.cheapest_reaching(aim), note)


class PoolAndWaterSizing(HotWaterSizing):
    """The sizing of hot water with a pool. The pool's own absorbers are sized before the field."""

    @property
    def useful_area(self) -> float:
        for_pool = _useful_area(self.project) if self.project.pool.takes_field else 0.0
        return super().useful_area + for_pool

    @property
    def own_limit(self) -> str:
        return f"the search stops at {self.most_area:,.0f} m² of collectors, and adds no absorbers"

    def figures(self, sized: Project) -> dict[str, float]:
        return super().figures(sized) | _days(sized) | {"pool_absorber_area": sized.pool.absorbers}

    def best(self, objective: str) -> BestSize:
        """Size the absorbers by target_days or by their NPV, and then the field.

        The absorbers of a pool with no heater save nothing, so only a target of days sizes them.
        """
        project = self.project
        if objective == "days":
            project, objective = self._with_absorbers_for_days(), "npv"
        elif project.pool.absorbers and project.pool.heated:
            project = self._with_absorbers_for_npv()
        return PoolAndWaterSizing(project).best_field(objective)

    def _with_absorbers_for_npv(self) -> Project:
        npv = cache(lambda count: self._with_absorbers(count).result("npv"))
        given = round(self.project.pool.absorbers / pool_absorbers.usual_panel())
        return self._with_absorbers(climb(npv, given, 0, self._most_absorbers()))

    def _with_absorbers_for_days(self) -> Project:
        """Return the project with the fewest absorbers that reach target_days."""
        if not (target := self.project.pool.target_days):
            raise InputError("The objective days needs `target_days`: give it.", kind=MISSING)

        def days(count: int) -> float:
            return self._with_absorbers(count).result("pool_days")

        most = self._most_absorbers()
        if days(most) < target:
            raise InputError(
                f"`target_days` is {target:g}, but at most {days(most):g} can be reached: lower it.",
                NUM,
            )
        fewest = last_true(lambda count: days(count - 1) < target, most)
        tilt = self.project.roof.tilt  # The days rest on it, so the field's search must keep it.
        return self._with_absorbers(fewest).changed({"tilt_min": tilt, "tilt_max": tilt})

    def _most_absorbers(self) -> int:
        """Return how many absorbers the roof and the budget allow."""
        most = math.floor(pool_absorbers.most_area(self.project) / pool_absorbers.usual_panel())
        if (budget := self.project.decisions.budget) is None:
            return most
        return last_true(lambda count: self._with_absorbers(count).price.outlay <= budget, most)

    def _with_absorbers(self, count: int) -> Project:
        changes = {
            "pool_absorber_area": count * pool_absorbers.usual_panel(),
            "pool_spare_heat": self.project.pool.pool_spare_heat,  # whose default follows the area
        }
        return prepare(self.project.changed(changes), "npv")


def _useful_area(project: Project) -> float:
    """Return the m² beyond which the pool has next to no use for more collectors."""
    return pool_absorbers.MOST_SHARE * project.given["pool_area"]


def _days(sized: Project) -> dict[str, float]:
    return {name: sized.result(name) for name in ("pool_days", "pool_days_gained")}
