"""What the customer's page says about a pool, and about days of swimming as a benefit."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from solarxl.analysis.rivals.pool import Cover, cover_advice
from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_DAYS
from solarxl.project.loads.pool import pool_of
from solarxl.project.project import Project
from solarxl.reports.quote.word_page.benefit import Benefit, ChartTexts
from solarxl.reports.quote.word_page.load_wording import LoadWording


class PoolWording(LoadWording):
    """The sentences about a pool beside hot water, with advice on a cover."""

    topic = "pool"

    @property
    def _absorber_area(self) -> float:
        return self.load.own_area

    @cached_property
    def _cover(self) -> Cover | None:
        """What a new cover would do, or None if the pool has one."""
        return cover_advice(self.project)

    def system(self) -> str:
        area = self._absorber_area
        return self.words.say("pool_system", area=self.words.area(area)) if area else ""

    def sizes(self, count: float) -> dict[str, str]:
        return {"absorber": self.words.area(self._absorber_area / count)}

    def verdict(self) -> Iterator[str]:
        if self.load.measure != self.project.main_load.measure:  # so no tile shows its days
            days = self.words.fixed(self.project.result("pool_days_gained"))
            yield self.words.say("pool_gain", days=days)
        if self._cover and self._cover.is_best_buy:
            yield self.words.say("cover_best")

    def use(self) -> Iterator[str]:
        pool, words, say = self.project.pool, self.words, self.words.say
        yield say(
            "pool_described",
            area=words.area(pool.pool_area or 0.0),
            depth=words.length(pool.pool_depth),
            place=say("pool_indoors" if pool.indoors else f"pool_{pool.pool_shelter}"),
            months=words.months(pool.months),
        )
        heater = "pool_heated" if pool.heated else "pool_unheated"
        yield say(heater, temperature=words.temperature(pool.pool_temp))
        if not pool.indoors:
            yield say("pool_wind")

    def present_plant(self) -> Iterator[str]:
        """Say whether the pool has a cover and, if it has none, what one would gain and cost."""
        pool, cover, words = self.project.pool, self._cover, self.words
        covered = "pool_covered" if pool.pool_cover else "pool_uncovered"
        yield words.say(covered, hours=words.plain(pool.pool_cover))
        if cover and (cover.first_year_saving if pool.heated else cover.days_gained) > 0:
            yield words.say(
                "cover_saves" if pool.heated else "cover_adds",
                hours=f"{cover.hours:g}",
                sum=words.money(cover.first_year_saving),
                days=words.fixed(cover.days_gained),
            )
            if cover.price:
                yield words.say("cover_price", price=words.money(cover.price))

    def own_fuel(self) -> Iterator[str]:
        pool, words = self.project.pool, self.words
        yield words.say(
            "pool_energy",
            fuel=words.say(pool.pool_fuel),
            price=words.price(pool.pool_fuel_price),
            unit="kWh",
            saved=f"{words.fixed(self.project.result('pool_fuel_kwh'))} kWh",
        )


class PoolAloneWording(PoolWording):
    """The sentences about a pool with no hot water, whose absorbers are the project's own field."""

    @property
    def _absorber_area(self) -> float:
        return self.project.collector.area


class DaysOfSwimming(Benefit):
    """The benefit of a pool alone with no heater, which saves no money."""

    estimated_climate_text = "estimated_alone"  # which speaks of no range of the saving
    chart_units = "°C", "°F"

    def tiles(self) -> Iterator[tuple[str, str]]:
        project, words = self.project, self.words
        days, before = project.result("pool_days"), project.result("pool_days_before")
        cold, warm = _temperatures(project)
        rise = float(np.average(warm - cold, weights=MONTH_DAYS * project.pool.months))
        yield words.fixed(days - before), words.say("days_gained")
        yield words.fixed(days), words.say("days_in_all", before=words.fixed(before))
        yield f"+{words.warming(rise)}", words.say("warmer")
        yield words.money(-self.figures["first_year_saving"]), words.say("running_cost")

    def verdict(self) -> str:
        return self.words.say("nothing_to_save")

    def small_print(self) -> Iterator[list[str]]:
        servicing = self.words.money(self.project.money.maintenance)
        yield [self.words.say("pool_terms", servicing=servicing)]
        yield [self.words.say("pool_caveat")]

    def chart_texts(self) -> ChartTexts:
        return ChartTexts(
            heat_chart="temp_chart",
            from_sun="solar_adds",
            from_heater="without_solar",
            balance_chart="days_chart",
            solar_line="with_solar",
            other_line="without_solar",
        )

    @staticmethod
    def monthly_bars(project: Project, us_units: bool) -> Array:
        """Return the degrees that solar adds in each open month, over the temperature without it."""
        cold, warm = (t * 1.8 + 32 if us_units else t for t in _temperatures(project))
        return np.array([warm - cold, np.zeros(12), cold]) * np.array(project.pool.months)


def _temperatures(project: Project) -> tuple[Array, Array]:
    """Return the water's mean temperature in each month, without solar and with it."""
    months = pool_of(project).months()
    return months["temp_before"], months["temp_with_solar"]
