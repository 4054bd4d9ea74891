"""A plant's readings from end to end: read, judged and settled, with all that there is to tell."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from solarxl import notices
from solarxl.analysis import contract
from solarxl.analysis.verification import comparison, guarantee, periods
from solarxl.analysis.verification import readings as sheet
from solarxl.analysis.verification.comparison import HeatComparison, Judge, Judged
from solarxl.analysis.verification.guarantee import ServiceYear
from solarxl.analysis.verification.headings import HEAT, SUN, WATER
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.analysis.verification.periods import Period
from solarxl.analysis.verification.readings import KEY
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.project import Project
from solarxl.reading import dates
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.dates import DAY, in_words

_UNLIKELY = kind(WARNING, "readings_unlikely", "Readings are far from what the project has", KEY)
_ABOVE = kind(
    WARNING, "readings_above_model", "The meter shows more than the plant as described", KEY
)
_NO_PROMISE = kind(WARNING, "no_guarantee", "A guarantee has no stated yield", "guaranteed_yield")
_ODD_PROMISE = kind(
    WARNING, "guarantee_unlikely", "A guarantee is far from the model's heat", "guaranteed_yield"
)
_TERMS = kind(NOTE, "terms_assumed", "What is assumed of a guarantee or of the plant's age")
_MADE_UP = kind(NOTE, "example_readings", "The readings are the template's example", KEY, weight=1)

EXAMPLE = "Made-up example"  # the note by which the template marks its own readings
_UNITS = {HEAT: "kWh of heat", WATER: "litres", SUN: "kWh/m² of sunshine"}
_LIKELY = {HEAT: (0.02, 3.0), WATER: (0.2, 5.0), SUN: (0.3, 2.5)}  # times the usual
_LIKELY_PROMISE = 0.3, 1.25


class Verification(NamedTuple):
    project: Project
    judged: list[Judged]
    years: list[ServiceYear]
    notices: list[Notice]

    @property
    def total(self) -> HeatComparison:
        return comparison.of_all(self.judged)

    def settled(self, field: str) -> float:
        """A sum over the years of the guarantee; NaN if there are none."""
        figures = [getattr(year, field) for year in self.years if not math.isnan(year.owed)]
        return sum(figures) if figures else math.nan


def verify(project: Project, readings: Rows) -> Verification:
    usual, read = ModelYear(project), sheet.read(readings, project.folder)
    stated = project.decisions.start_date
    start, said = dates.read("start_date", stated).start if stated else None, read.notices
    found = periods.of(read, usual, start, said)
    start = start or found[0].start
    judged = comparison.beside_each_other(list(map(Judge(project, usual, start), found)))
    years = guarantee.years(project, usual, start, judged)
    said += [*_unlikely(found, usual), *_dead_sensor(judged)] or _above(project, judged)
    said += _of_terms(project, usual, years)
    if EXAMPLE in read.remarks:
        said.insert(
            0, _MADE_UP("These readings are marked as a made-up example, and no real meter's.")
        )
    return Verification(project, judged, years, notices.ordered(said))


def _unlikely(found: list[Period], usual: ModelYear) -> Iterator[Notice]:
    """A wrong unit shows in the sum, and a wrong digit in one period."""
    for role, (least, most) in _LIKELY.items():
        read = [period for period in found if getattr(period, role) >= 0]
        pairs = [(getattr(p, role), usual.of(role)(p.start, p.end), p) for p in read]
        given, own = sum(pair[0] for pair in pairs), sum(pair[1] for pair in pairs)
        month = usual.totals[role].mean()
        if own and given and not least * own <= given <= most * own + month / 4:
            yield _UNLIKELY(
                f"The readings have {round(given, 1):,.10g} {_UNITS[role]}, where the project has "
                f"{own:,.0f}: check their unit, that each is for its whole period, and the project."
            )
        elif odd := next((pair for pair in pairs if pair[0] > most * pair[1] + month), None):
            yield _UNLIKELY(
                f"The period to {in_words(odd[2].dated)} has {odd[0]:,.0f} {_UNITS[role]}, where "
                f"{odd[1]:,.0f} is usual: check that reading."
            )


def _dead_sensor(judged: list[Judged]) -> Iterator[Notice]:
    """Much heat with next to no water or sunshine, which would also cut a corrected guarantee."""
    for each in judged:
        if 4 * each.heat.corrected < each.heat.usual < 2 * each.heat.measured:
            yield _UNLIKELY(
                f"The period to {in_words(each.period.dated)} has heat, but next to no water or "
                "sunshine: if that was not metered, leave its cell empty."
            )
            return


def _above(project: Project, judged: list[Judged]) -> Iterator[Notice]:
    """A plant that is described too poorly can lose much heat before that shows."""
    heat = comparison.of_all(judged)
    if heat.verdict == comparison.HIGH and heat.ratio > 1:
        coil = ", `charging`" * (
            project.loop.charging == "coil" and project.tank_system.method == "hourly"
        )
        yield _ABOVE(
            f"The meter shows {heat.ratio - 1:.0%} more than the model, which may hide a fault: "
            f"check `meter_place`{coil}, the collectors and the use."
        )


def _of_terms(project: Project, usual: ModelYear, years: list[ServiceYear]) -> Iterator[Notice]:
    keys = project.decisions
    if project.money.degradation and not keys.start_date:
        yield _TERMS("With no `start_date`, the plant is taken as new throughout.")
    if keys.guaranteed_yield is None:
        if contract.described(project) == ["guarantee"]:
            yield _NO_PROMISE(
                "With no `guaranteed_yield`, nothing can be owed: give the contract's."
            )
        return
    heat = usual.totals[HEAT].sum()
    if not _LIKELY_PROMISE[0] < keys.guaranteed_yield / heat < _LIKELY_PROMISE[1]:
        yield _ODD_PROMISE(
            f"`guaranteed_yield` is {keys.guaranteed_yield:,.0f} kWh a year, where the model gives "
            f"{heat:,.0f}: check that it is for the whole plant, and in kWh."
        )
    if not years:
        yield _NO_PROMISE("All readings are from before `start_date`, so nothing can be owed.")
    elif not keys.start_date:
        yield _TERMS(f"With no `start_date`, the guarantee counts from {in_words(years[0].start)}.")
    if "penalty_price" not in project.given:
        yield _TERMS(
            f"With no `penalty_price`, a kWh short is paid at {keys.penalty_price:.4g}, the cost of "
            "one from the present heater."
        )
    if years and years[-1].status == guarantee.AFTER:
        yield _TERMS(f"`contract_years` is {keys.contract_years:g}: later years owe nothing.")


def shown(*figures: float | str) -> list[Cell]:
    """As cells, which are empty for NaN."""
    return [f if isinstance(f, str) else "" if math.isnan(f) else float(f) for f in figures]


def _compared(heat: HeatComparison) -> list[Cell]:
    likely = heat.low, heat.high
    return shown(heat.measured, heat.expected, heat.ratio, heat.verdict, *likely, heat.days)


_COMPARED = "measured_kwh expected_kwh ratio verdict low_kwh high_kwh days".split()
_SETTLED = "guaranteed_kwh", "shortfall_kwh", "owed"


def _settlement(found: Verification) -> list[Cell]:
    return shown(*map(found.settled, ("guaranteed", "shortfall", "owed")))


def by_period(found: Verification) -> Rows:
    """The guarantee is settled in the total, which also says what was assumed."""
    rows: Rows = [["date", *_COMPARED, "corrected_for", *_SETTLED, "note"]]
    for each in found.judged:
        known = " and ".join(each.known)
        rows.append([f"{each.period.dated:%Y-%m-%d}", *_compared(each.heat), known, "", "", "", ""])
    note = notices.fitted(found.notices, "SOLAR_STATEMENT")
    return [*rows, ["total", *_compared(found.total), "", *_settlement(found), note]]


def by_year(found: Verification) -> Rows:
    rows: Rows = [["year", "from", "to", *_COMPARED, "status", *_SETTLED]]
    for year in found.years:
        ends = f"{year.start:%Y-%m-%d}", f"{year.end - DAY:%Y-%m-%d}"
        settled = shown(year.guaranteed, year.shortfall, year.owed)
        rows.append([float(year.number), *ends, *_compared(year.heat), year.status, *settled])
    heat = comparison.total([year.heat for year in found.years])
    return [*rows, ["total", "", "", *_compared(heat), "", *_settlement(found)]]
