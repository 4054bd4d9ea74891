"""The owner's statement: its sentences, its table of years, and the bars of its chart."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solarxl import notices
from solarxl.analysis.verification import comparison
from solarxl.analysis.verification.comparison import HIGH, LOW, NOT_READ, OK, UNCLEAR, Judged
from solarxl.analysis.verification.guarantee import AFTER, PART, RUNNING, WHOLE, ServiceYear
from solarxl.analysis.verification.verify import Verification, by_period, shown
from solarxl.engine.calendar import MONTH_NAMES
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.dates import DAY, in_words
from solarxl.reports import check_band

FIGURES = "measured_kwh expected_kwh ratio verdict periods_low shortfall_kwh owed".split()
SENTENCES = "plant span headline finding low_periods other_periods settlement terms".split()
SENTENCES += "basis method assumed".split()
YEARS, BARS, PERIODS = 6, 24, 250  # the latest, for which the pages have room
YEAR_COLUMNS = (
    "Year, from|Metered, kWh|Expected, kWh|Guaranteed, kWh|Short by, kWh|Owed|Readings for".split(
        "|"
    )
)
BAR_COLUMNS = "Period", "Metered", "Metered, too low", "Expected", "Least for a sound plant"

_HEADLINES = {
    OK: "The plant performs as expected.",
    LOW: "The plant gives less heat than it should.",
    HIGH: "The meter shows more heat than this plant is likely to give.",
    UNCLEAR: "There are too few readings yet to judge the plant.",
}
_NAMED = 6  # periods in one sentence


def summary(found: Verification) -> Rows:
    """A row for each of FIGURES and SENTENCES."""
    heat, low = found.total, _with(found, LOW)
    figures = heat.measured, heat.expected, heat.ratio, heat.verdict, float(len(low))
    money = found.settled("shortfall"), found.settled("owed")
    first, last = found.judged[0].period, found.judged[-1].period
    assumed = [replace(notice, text=check_band.labelled(notice)) for notice in found.notices]
    sentences = (
        _plant(found),
        f"{in_words(first.start)} to {in_words(last.end, ending=True)}",
        _headline(found),
        f"The meter shows {heat.measured:,.0f} kWh, where {heat.expected:,.0f} were expected. A sound "
        f"plant would give between {heat.low:,.0f} and {heat.high:,.0f} kWh.",
        _advice(low, found.judged) if low or heat.verdict == LOW else "",
        " ".join(_other_periods(found)),
        _settlement(found),
        _terms(found),
        _basis(found),
        "“Expected” is a simulation of this plant. The likely range allows for the model's "
        "error, for the weather and use that were not metered, and for how the plant does in its "
        "other periods. A sound plant seldom falls outside it.",
        notices.fitted(assumed, "The workbook"),
    )
    values = shown(*figures, *money, *map(notices.cut, sentences))
    return [[name, value] for name, value in zip(FIGURES + SENTENCES, values, strict=True)]


def _money(found: Verification, amount: float, form: str = ",.2f") -> str:
    return f"{amount:{form}} {found.project.currency.currency or ''}".strip()


def _with(found: Verification, verdict: str) -> list[Judged]:
    return [each for each in found.judged if each.heat.verdict == verdict]


def _plant(found: Verification) -> str:
    project = found.project
    return (
        f"{project.site.about.name}: {round(project.collector.area, 1):,g} m² of collectors, and a tank of "
        f"{project.tank.tank_volume:,.0f} litres"
    )


def _headline(found: Verification) -> str:
    verdict, low = found.total.verdict, len(_with(found, LOW))
    if verdict == OK and low:
        periods = "one period" if low == 1 else f"{low} periods"
        return f"The total is within the likely range, but the plant fell short in {periods}."
    return _HEADLINES[verdict]


def _label(judged: Judged) -> str:
    """A month by its name, and any other period by its last day."""
    start, end = judged.period[:2]
    if start.day == end.day == 1 and 28 <= judged.period.days <= 31:
        return f"{MONTH_NAMES[start.month - 1]} {start.year}"
    return f"to {in_words(judged.period.dated)}"


def _listed(judged: Sequence[Judged]) -> str:
    """The latest, each with its share of what was expected."""
    named = [
        _label(each) + f" ({each.heat.ratio:.0%})" * (each.heat.ratio >= 0)
        for each in judged[-_NAMED:]
    ]
    return ", ".join(named) + f", and {len(judged) - _NAMED} earlier" * (len(judged) > _NAMED)


def _advice(low: Sequence[Judged], judged: Sequence[Judged]) -> str:
    by_use = any("water" not in each.known for each in low or judged)
    when = f": {_listed(low)}" if low else " in all"
    proviso = "If the use of hot water was normal" if by_use else "Unless the cause is known"
    return (
        f"Too little heat{when}. {proviso}, have the pump, the controller, the pressure and the "
        "meter checked."
    )


def _other_periods(found: Verification) -> Iterator[str]:
    if high := _with(found, HIGH):
        yield f"More than is likely, so check the meter: {_listed(high)}."
    if missed := _with(found, NOT_READ):
        yield f"Left out, for want of a reading: {_listed(missed)}."


def _settlement(found: Verification) -> str:
    years = [year for year in found.years if not math.isnan(year.owed)]
    if not years:
        stated = found.project.decisions.guaranteed_yield
        return (
            "No reading falls within the guarantee's term." if stated else "No guarantee is stated."
        )
    short = [year for year in years if year.shortfall and year.status != RUNNING]
    if short:
        numbers = ", ".join(str(year.number) for year in short)
        text = (
            f"The guarantee owes {_money(found, found.settled('owed'))}, for "
            f"{sum(year.shortfall for year in short):,.0f} kWh short in "
            f"year{'s' * bool(short[1:])} {numbers}."
        )
    else:
        closed = years[0].status != RUNNING
        text = "The guarantee was met, and nothing is owed." if closed else "Nothing is owed yet."
    if (last := years[-1]).status == RUNNING:
        state = f"{last.shortfall:,.0f} kWh behind" if last.shortfall else "on course"
        text += f" Year {last.number} is {state}, and is settled on {in_words(last.end - DAY)}."
    return text


def _terms(found: Verification) -> str:
    keys = found.project.decisions
    if keys.guaranteed_yield is None:
        return ""
    follows = keys.guarantee_basis == "corrected"
    basis = (
        "corrected for the water and sunshine metered"
        if follows
        else "whatever the weather and use"
    )
    assumed = " (a price that is assumed)" * ("penalty_price" not in found.project.given)
    cut = any(year.status in (PART, RUNNING) for year in found.years)
    return (
        f"It promises {keys.guaranteed_yield:,.0f} kWh a year, {basis}, and pays "
        f"{_money(found, keys.penalty_price, ',.6g')} for each kWh short{assumed}. Each year stands alone."
        + " A part of a year gets its seasons' share of the promise."
        * cut
    )


def _basis(found: Verification) -> str:
    def metered(*names: str) -> str:
        count = sum(not set(names).isdisjoint(each.known) for each in found.judged)
        some = f"as metered in {count} of {len(found.judged)} periods"
        return "as metered" if count == len(found.judged) else some if count else "as usual"

    project, place = (
        found.project,
        "into" if found.project.decisions.meter_place == "loop" else "out of",
    )
    fall = project.money.degradation if project.decisions.start_date else 0.0
    return (
        f"The meter is taken to count solar heat {place} the tank. The use of hot water is taken "
        f"{metered('water')}, and the sunshine {metered('sunshine', 'weather file')}."
        + f" The plant may lose {fall:.1%} a year with age."
        * bool(fall)
    )


def years(found: Verification) -> Rows:
    """The latest years, under one row for all that came before."""
    listed = [[year] for year in found.years]
    if len(listed) > YEARS:
        listed = [found.years[: 1 - YEARS], *listed[1 - YEARS :]]
    return [[*YEAR_COLUMNS], *map(_year_row, listed)]


def _year_row(run: Sequence[ServiceYear]) -> list[Cell]:
    first, heat = run[0], comparison.total([year.heat for year in run])
    sums = (
        sum(getattr(year, field) for year in run if year.status != AFTER or not run[1:])
        for field in ("guaranteed", "shortfall", "owed")
    )
    status = {WHOLE: "whole year", AFTER: AFTER, RUNNING: "so far"}.get(first.status)
    status = f"{len(run)} years" if run[1:] else status or f"{heat.days:.0f} days"
    title = f"{first.number}" + (
        f" to {run[-1].number}" if run[1:] else f": {in_words(first.start)}"
    )
    return [title, *shown(heat.measured, heat.expected, *sums), status]


def periods(found: Verification) -> Rows:
    """The total, and then the latest first, with no headings and no guarantee."""
    titles, *rows = by_period(found)
    return [row[: titles.index("corrected_for") + 1] for row in rows[: -PERIODS - 2 : -1]]


def bars(found: Verification) -> Rows:
    """The latest periods. The metered heat stands in one of two columns, by its verdict."""
    rows: Rows = [[*BAR_COLUMNS]]
    for each in found.judged[-BARS:]:
        heat = each.heat
        measured = 0.0 if math.isnan(heat.measured) else heat.measured
        both = (0.0, measured) if heat.verdict == LOW else (measured, 0.0)
        rows.append([_label(each).removeprefix("to "), *both, heat.expected, heat.low])
    return rows
