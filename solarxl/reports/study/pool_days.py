"""What a study says of a pool alone that has no heater, whose gain is days of swimming."""

from collections.abc import Mapping

from solarxl.reading.cells import Rows
from solarxl.reading.text import join_words
from solarxl.reports.study import findings, pool
from solarxl.reports.study.benefit import StudyBenefit
from solarxl.reports.study.formatting import fixed, rounded
from solarxl.reports.study.labels import Option


class DaysBenefit(StudyBenefit):
    """The gain as days on which the water is warm enough to swim. No money is saved."""

    option_names = {"keep": Option("As it is", "the pool as it is")}
    hidden_figures = frozenset(
        ("solar_fraction", "solar_kwh", "first_year_saving", "npv", "payback", "lcoh")
    )
    compared = ("investment", "bought_kwh")

    def outcome(self) -> str:
        return findings.DAYS

    def verdict(self) -> list[str]:
        figures, warm = self.study.figures, rounded(self.study.project.pool.pool_temp, 1)
        before = fixed(figures["pool_days_before"])
        if not figures["area"]:
            gain = "No solar heating is proposed."
        elif gained := figures["pool_days_gained"]:
            gain = (
                f"Solar heating adds {fixed(gained)} days of swimming a year at {warm} °C, from "
                f"{before} to {fixed(figures['pool_days'])}."
            )
        else:
            gain = f"Solar heating adds no day of swimming at {warm} °C to the {before} that a year has."
        return [gain, "The pool has no heater, so there is no money to save."]

    def system(self, field: str) -> str:
        heat = fixed(self.study.figures["pool_collected_kwh"])
        return f"{field} put {heat} kWh a year into the pool."

    def rivals(self) -> str:
        days = {name: fixed(self._days(name)) for name in self.study.comparison.options}
        now = days.pop("keep")
        others = [f"{days[name]} with {self.study.option_name(name).phrase}" for name in days]
        return f"The days of swimming go from {now} a year to {join_words(others, 'or')}."

    def option_bar(self, name: str) -> tuple[str, float]:
        gained = self._days(name) - self.study.figures["pool_days_before"]
        return self.study.option_name(name).label, gained

    def _days(self, option: str) -> float:
        return self.study.comparison.options[option].swimming_days or 0.0

    def size_aim(self) -> str:
        return findings.cheapest_for_days(self.study)

    def size_result(self, figures: Mapping[str, float]) -> str:
        price = self.study.inputs.amount(figures["investment"])
        return f"It costs {price} and gives {fixed(figures['pool_days'])} days of swimming."

    def no_size(self, basis: str) -> str:
        return "No collectors are called for, or none fit the roof and the budget."

    def risk(self) -> str:
        low, high = (fixed(self.study.spread.exceeded[share]) for share in (90, 10))
        return f"In 8 cases of 10, solar adds between {low} and {high} days."

    def tiles(self) -> Rows:
        figures = self.study.figures
        return [
            ["Days of swimming gained", fixed(figures["pool_days_gained"])],
            ["", ""],
            ["Days with solar", fixed(figures["pool_days"])],
            ["Days without", fixed(figures["pool_days_before"])],
            ["Water warmer by up to, °C", fixed(pool.greatest_warming(self.study), 1)],
            ["Heat into the pool, kWh a year", fixed(figures["pool_collected_kwh"])],
        ]
