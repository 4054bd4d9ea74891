"""Warnings say what is probably wrong; notes, what was assumed. A sound project has no warning."""

from solarxl.project.case import Case
from solarxl.project.check import design, money
from solarxl.project.thermal import Year
from solarxl.weather import sources


def notes(case: Case) -> list[str]:
    return [*sources.load(case.system.source).notes, *design.notes(case)]


def warnings(case: Case, year: Year) -> list[str]:
    found = list(sources.load(case.system.source).warnings)
    if case.collector.area:
        found += (
            design.plant_warnings(case, year)
            + design.method_warnings(case, year)
            + money.warnings(case)
        )
    return found
