"""Write the statement for a plant's owner: its sentences, its tables, and the bars of its chart."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solarxl import notices
from solarxl.analysis.verification.comparison import (
    HIGH,
    LOW,
    METERED_SUNSHINE,
    METERED_WATER,
    NOT_READ,
    OK,
    UNCLEAR,
    WEATHER_FILE,
    PeriodComparison,
    metered_total,
)
from solarxl.analysis.verification.guarantee import AFTER, PART, RUNNING, WHOLE, ServiceYear
from solarxl.analysis.verification.periods import Period
from solarxl.analysis.verification.verify import Verification
from solarxl.engine.calendar import MONTH_NAMES
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.dates import DAY, in_words
from solarxl.reports import check_band
from solarxl.reports.verification_tables import number_cells, period_cells, total_cells

# The names of the summary's rows, by which a workbook looks them up.
FIGURES = "measured_kwh expected_kwh ratio verdict periods_low shortfall_kwh owed".split()
SENTENCES = "plant span headline finding low_periods other_periods settlement terms".split()
SENTENCES += "basis method assumed".split()

MOST_YEARS, MOST_BARS, MOST_PERIODS = (
    6,
    24,
    250,
)  # how many of each the workbook's pages have room for
YEAR_COLUMNS = (
    "Year, from",
    "Metered, kWh",
    "Expected, kWh",
    "Guaranteed, kWh",
    "Short by, kWh",
    "Owed",
    "Readings for",
)
BAR_COLUMNS = "Period", "Metered", "Metered, too low", "Expected", "Least for a sound plant"

_HEADLINES = {
    OK: "The plant performs as expected.",
    LOW: "The plant gives less heat than it should.",
    HIGH: "The meter shows more heat than this plant is likely to give.",
    UNCLEAR: "There are too few readings yet to judge the plant.",
}
_METHOD = (
    "“Expected” is a simulation of this plant. The likely range allows for the model's "
    "error, for the weather and use that were not metered, and for how the plant does in its "
    "other periods. A sound plant seldom falls outside it."
)
_STATUS_TEXTS = {WHOLE: "whole year", RUNNING: "so far", AFTER: "after the term"}
_MOST_LISTED = 6  # the most periods that one sentence names


def summary(verification: Verification) -> Rows:
    """Return a row with the name and the value of each of FIGURES and SENTENCES."""
    heat, settlement = verification.total, verification.settlement
    low_count = len(_periods_with(verification, LOW))
    figures = (
        *number_cells(heat.measured, heat.expected, heat.ratio),
        heat.verdict,
        *number_cells(low_count, settlement.shortfall, settlement.owed),
    )
    sentences = (
        _plant(verification.project),
        _span(verification),
        _headline(verification),
        _finding(verification),
        _low_periods(verification),
        " ".join(_other_periods(verification)),
        _settlement(verification),
        _terms(verification),
        _basis(verification),
        _METHOD,
        _assumed(verification),
    )
    values = [*figures, *map(notices.cut, sentences)]
    return [[name, value] for name, value in zip(FIGURES + SENTENCES, values, strict=True)]


def _plant(project: Project) -> str:
    """Describe the plant by its site and its size."""
    return (
        f"{project.site.about.name}: {round(project.collector.area, 1):,g} m² of collectors, and a "
        f"tank of {project.tank.tank_volume:,.0f} litres"
    )


def _span(verification: Verification) -> str:
    """Give the first and the last day that the readings cover."""
    first, last = verification.periods[0].period, verification.periods[-1].period
    return f"{in_words(first.start)} to {in_words(last.end, ending=True)}"


def _headline(verification: Verification) -> str:
    """Say in one sentence how the plant performs."""
    verdict, low_count = verification.total.verdict, len(_periods_with(verification, LOW))
    if verdict == OK and low_count:
        count = "one period" if low_count == 1 else f"{low_count} periods"
        return f"The total is within the likely range, but the plant fell short in {count}."
    return _HEADLINES[verdict]


def _finding(verification: Verification) -> str:
    """Compare the total metered heat with the expected heat and its likely range."""
    heat = verification.total
    return (
        f"The meter shows {heat.measured:,.0f} kWh, where {heat.expected:,.0f} were expected. A "
        f"sound plant would give between {heat.low:,.0f} and {heat.high:,.0f} kWh."
    )


def _low_periods(verification: Verification) -> str:
    """Say when the heat was too low and what to have checked, or return "" if it never was."""
    low = _periods_with(verification, LOW)
    if low:
        finding = f"Too little heat: {_list_periods(low)}."
    elif verification.total.verdict == LOW:
        finding = "Too little heat in all."
    else:
        return ""
    if all(METERED_WATER in each.corrected_for for each in low or verification.periods):
        proviso = "Unless the cause is known"
    else:
        proviso = "If the use of hot water was normal"
    return (
        f"{finding} {proviso}, have the pump, the controller, the pressure and the meter checked."
    )


def _other_periods(verification: Verification) -> Iterator[str]:
    """Yield a sentence on any periods with too much heat, and one on any with no reading."""
    if high := _periods_with(verification, HIGH):
        yield f"More than is likely, so check the meter: {_list_periods(high)}."
    if missed := _periods_with(verification, NOT_READ):
        yield f"Left out, for want of a reading: {_list_periods(missed)}."


def _settlement(verification: Verification) -> str:
    """Say what the guarantee owes, and how a year that is still running stands."""
    guaranteed = [year for year in verification.years if year.is_guaranteed]
    if not guaranteed:
        if verification.project.decisions.guaranteed_yield:
            return "No reading falls within the guarantee's term."
        return "No guarantee is stated."
    short = [year for year in guaranteed if year.settlement.shortfall and year.status != RUNNING]
    if short:
        owed = _money(verification.project, verification.settlement.owed)
        shortfall = sum(year.settlement.shortfall for year in short)
        noun = "year" if len(short) == 1 else "years"
        numbers = ", ".join(str(year.number) for year in short)
        text = f"The guarantee owes {owed}, for {shortfall:,.0f} kWh short in {noun} {numbers}."
    elif guaranteed[0].status == RUNNING:
        text = "Nothing is owed yet."
    else:
        text = "The guarantee was met, and nothing is owed."
    last = guaranteed[-1]
    if last.status == RUNNING:
        behind = last.settlement.shortfall
        state = f"{behind:,.0f} kWh behind" if behind else "on course"
        text += f" Year {last.number} is {state}, and is settled on {in_words(last.end - DAY)}."
    return text


def _terms(verification: Verification) -> str:
    """State the terms of the guarantee, or return "" if there is no guarantee."""
    project, keys = verification.project, verification.project.decisions
    if keys.guaranteed_yield is None:
        return ""
    if keys.guarantee_basis == "corrected":
        basis = "corrected for the water and sunshine metered"
    else:
        basis = "whatever the weather and use"
    price = _money(project, keys.penalty_price, ",.6g")
    caveat = "" if "penalty_price" in project.given else " (a price that is assumed)"
    text = (
        f"It promises {keys.guaranteed_yield:,.0f} kWh a year, {basis}, and pays {price} for each "
        f"kWh short{caveat}. Each year stands alone."
    )
    if any(year.status in (PART, RUNNING) for year in verification.years):
        text += " A part of a year gets its seasons' share of the promise."
    return text


def _basis(verification: Verification) -> str:
    """Say what the expected heat rests on: the meter's place, the use, the sunshine and the age."""
    project = verification.project
    direction = "into" if project.decisions.meter_place == "loop" else "out of"
    water = _how_known(verification.periods, {METERED_WATER})
    sunshine = _how_known(verification.periods, {METERED_SUNSHINE, WEATHER_FILE})
    text = (
        f"The meter is taken to count solar heat {direction} the tank. The use of hot water is "
        f"taken {water}, and the sunshine {sunshine}."
    )
    if project.decisions.start_date and project.money.degradation:
        text += f" The plant may lose {project.money.degradation:.1%} a year with age."
    return text


def _how_known(compared: Sequence[PeriodComparison], corrections: set[str]) -> str:
    """Say whether all, some or none of the periods have one of these corrections."""
    count = sum(1 for each in compared if corrections.intersection(each.corrected_for))
    if count == len(compared):
        return "as metered"
    if count:
        return f"as metered in {count} of {len(compared)} periods"
    return "as usual"


def _assumed(verification: Verification) -> str:
    """Give as many of the notices as fit in one cell, with labels in the place of keys."""
    labelled = [replace(each, text=check_band.labelled(each)) for each in verification.notices]
    return notices.fitted(labelled, "The workbook")


def _money(project: Project, amount: float, format_spec: str = ",.2f") -> str:
    """Format an amount of money, followed by the project's currency if it names one."""
    return f"{amount:{format_spec}} {project.currency.currency or ''}".strip()


def _periods_with(verification: Verification, verdict: str) -> list[PeriodComparison]:
    """Return the periods that have this verdict."""
    return [each for each in verification.periods if each.heat.verdict == verdict]


def _month_name(period: Period) -> str | None:
    """Return a name such as "Jun 2024" if the period is one calendar month, or else None."""
    if period.start.day == period.end.day == 1 and 28 <= period.days <= 31:
        return f"{MONTH_NAMES[period.start.month - 1]} {period.start.year}"
    return None


def _list_periods(compared: Sequence[PeriodComparison]) -> str:
    """Name the latest of these periods, each with its share of the expected heat if it has one."""
    names = []
    for each in compared[-_MOST_LISTED:]:
        name = _month_name(each.period) or f"to {in_words(each.period.dated)}"
        names.append(f"{name} ({each.heat.ratio:.0%})" if each.heat.ratio >= 0 else name)
    if len(compared) > _MOST_LISTED:
        names.append(f"and {len(compared) - _MOST_LISTED} earlier")
    return ", ".join(names)


def year_table(verification: Verification) -> Rows:
    """Return the table of the years of service. If they are too many, the earliest share one row."""
    years = verification.years
    if len(years) <= MOST_YEARS:
        return [[*YEAR_COLUMNS], *map(_year_row, years)]
    earlier, latest = years[: -(MOST_YEARS - 1)], years[-(MOST_YEARS - 1) :]
    return [[*YEAR_COLUMNS], _summed_years_row(earlier), *map(_year_row, latest)]


def _year_row(year: ServiceYear) -> list[Cell]:
    title = f"{year.number}: {in_words(year.start)}"
    status = f"{year.heat.days:.0f} days" if year.status == PART else _STATUS_TEXTS[year.status]
    return [title, *number_cells(year.heat.measured, year.heat.expected, *year.settlement), status]


def _summed_years_row(years: Sequence[ServiceYear]) -> list[Cell]:
    """Return one row for several years. Those after the guarantee's term add only their heat."""
    heat = metered_total(year.heat for year in years)
    settlements = [year.settlement for year in years if year.status != AFTER]
    figures = number_cells(
        heat.measured,
        heat.expected,
        sum(each.guaranteed for each in settlements),
        sum(each.shortfall for each in settlements),
        sum(each.owed for each in settlements),
    )
    return [f"{years[0].number} to {years[-1].number}", *figures, f"{len(years)} years"]


def period_table(verification: Verification) -> Rows:
    """Return a row for the total and then the latest periods, newest first and with no headings."""
    latest = reversed(verification.periods[-MOST_PERIODS:])
    return [total_cells(verification), *map(period_cells, latest)]


def chart_table(verification: Verification) -> Rows:
    """Return the chart's data for the latest periods.

    Metered heat that is too low has a column of its own, so that its bars get another colour.
    """
    rows: Rows = [[*BAR_COLUMNS]]
    for each in verification.periods[-MOST_BARS:]:
        heat = each.heat
        label = _month_name(each.period) or in_words(each.period.dated)
        measured = 0.0 if math.isnan(heat.measured) else heat.measured
        bars = (0.0, measured) if heat.verdict == LOW else (measured, 0.0)
        rows.append([label, *bars, heat.expected, heat.low])
    return rows
