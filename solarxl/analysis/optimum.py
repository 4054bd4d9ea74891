"""Find the size of system that best meets an objective."""

from solarxl.analysis.sizing import pool
from solarxl.analysis.sizing.base import BestSize, Sizing
from solarxl.analysis.sizing.hot_water import HotWaterSizing
from solarxl.errors import InputError
from solarxl.project.project import Project

# Each word that people may type, and the objective that it stands for.
OBJECTIVES = {"npv": "npv", "lcoh": "lcoh", "fraction": "fraction"}
OBJECTIVES |= dict.fromkeys(("solar_fraction", "target_fraction", "cheapest"), "fraction")
OBJECTIVES |= dict.fromkeys(("days", "pool_days", "target_days"), "days")


def best(project: Project, objective: str) -> BestSize:
    """Return the best size for "npv", "lcoh", "fraction" or "days"."""
    # With the defaults of 2026, a quoted price is scaled to each size.
    for fixed in ("fuel_saving",) if project.defaults.is_2026 else ("investment", "fuel_saving"):
        if fixed in project.given:
            raise InputError(
                f"`{fixed}` is fixed, so every size would come out alike: leave it out, or add the "
                f'pair "{fixed}", "default"; cost_model or area_cost then prices each size.'
            )
    return sizing_for(project).best(objective)


def sizing_for(project: Project) -> Sizing:
    """Return the sizing that suits the project's loads."""
    return pool.sizing_for(project) if project.load("pool") else HotWaterSizing(project)
