"""What a study says of a swimming pool, whether it is alone or beside hot water."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from solarxl.analysis.rivals.pool import COVER
from solarxl.errors import InputError
from solarxl.project.loads.pool import pool_of
from solarxl.reading.cells import Rows
from solarxl.reports import pool_rival_notes
from solarxl.reports.project_tables import by_month
from solarxl.reports.study.formatting import fixed, rounded, season, share
from solarxl.reports.study.load_findings import LoadFindings, MainLoadFindings

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study

# The columns of SOLAR_POOL that a study shows. The last two need a heater.
_HEAT_COLUMNS = ("load_kwh", "solar_kwh")
MONTHLY = "month air_temp temp_before temp_with_solar days_before days_with_solar".split()
MONTHLY += _HEAT_COLUMNS

_ABSORBERS = "pool_absorber_area"
_TILT_STEPS = (-10, -5, 0, 5, 10, 20)  # degrees from the best tilt, across the grid of sizes


class PoolFindings(LoadFindings):
    """What is said of any pool."""

    def verdict_remarks(self) -> list[str]:
        """Say so if a cover is the best buy."""
        with suppress(InputError):  # A comparison that fails has an error of its own.
            comparison = self.study.comparison
            if cover := comparison.options.get(COVER):
                notes = pool_rival_notes.assumed(comparison, cover)
                return [note.text for note in notes if note.code == pool_rival_notes.BEST_BUY.code]
        return []

    def hidden_figures(self) -> set[str]:
        """Hide the days of a heated pool, which is warm on all of them."""
        return {"pool_days", "pool_days_gained"} if self.study.project.pool.heated else set()


class PoolBesideWaterFindings(PoolFindings):
    """What is said of a pool that shares a project with hot water."""

    def verdict_remarks(self) -> list[str]:
        """Also give the days that a pool with no heater gains, which the money leaves out."""
        pool = self.study.project.pool
        if pool.heated or not pool.has_solar:
            return super().verdict_remarks()
        days = fixed(self.study.figures["pool_days_gained"])
        return [
            f"For that price the pool also gains {days} days of swimming a year, but saves no fuel.",
            *super().verdict_remarks(),
        ]

    def own_sizes(self) -> dict[str, float]:
        area = self.study.project.pool.absorbers
        return {_ABSORBERS: area} if area else {}


class PoolAloneFindings(PoolFindings, MainLoadFindings):
    """What is said of a pool that has the field to itself. Its grid of sizes runs across tilts."""

    technology = "Solar pool heating"
    grid_caption = "The best is boxed."

    def hidden_figures(self) -> set[str]:
        return super().hidden_figures() | {"tank_volume"}

    def served(self) -> str:
        return "the pool"

    def grid_column(self, place: int) -> float:
        figures = self.study.figures | (self.study.best.figures if self.study.best else {})
        return min(max(figures["tilt"] + _TILT_STEPS[place], 0.0), 90.0)

    def grid_pairs(self) -> Rows:
        return [["tilt", "degrees of tilt"]]


def finding(study: Study) -> str:
    """Describe the project's pool, and what solar heating does for it."""
    pool, figures = study.project.pool, study.figures
    when = "all year" if all(pool.months) else f"from {season(pool.pool_months)}"
    about = f"{study.inputs.shown('pool_area')} m² {pool.pool_place}, open {when}"
    if pool.pool_cover:
        about += f", under a cover for {pool.pool_cover:g} hours a day"
    warm = f"{rounded(pool.pool_temp, 1)} °C"
    if pool.heated:
        needed, solar = figures["pool_load_kwh"], figures["pool_solar_kwh"]
        part = f", of which solar supplies {share(solar / needed)}" if solar else ""
        return f"{about}. Holding it at {warm} takes {fixed(needed)} kWh of heat a year{part}."
    return (
        f"{about}. It has no heater, so it saves no fuel. The water reaches {warm} on "
        f"{fixed(figures['pool_days'])} days a year with solar, and on "
        f"{fixed(figures['pool_days_before'])} without. It is up to "
        f"{rounded(greatest_warming(study), 1)} °C warmer, as the mean of a month."
    )


def greatest_warming(study: Study) -> float:
    """Return the most K by which solar raises the water's mean temperature in an open month."""
    columns = pool_of(study.project).months()
    rise = columns["temp_with_solar"] - columns["temp_before"]
    return float(rise[columns["open"] > 0].max())


def months(study: Study) -> Rows:
    """Return the pool's MONTHLY columns, or no rows if there is no pool."""
    pool = study.project.pool
    if not pool.exists:
        return []
    heading, *rows = by_month(pool_of(study.project).months())
    blank = () if pool.heated else _HEAT_COLUMNS
    return [["" if name in blank else row[heading.index(name)] for name in MONTHLY] for row in rows]
