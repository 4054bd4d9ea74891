"""Check that a plant's readings and its guarantee are plausible, and note what was assumed."""

from collections.abc import Iterator, Sequence

from solarxl.analysis import contract
from solarxl.analysis.verification.comparison import HIGH, PeriodComparison, total_of_periods
from solarxl.analysis.verification.guarantee import AFTER, ServiceYear
from solarxl.analysis.verification.headings import HEAT, SUN, WATER
from solarxl.analysis.verification.model_year import ModelYear
from solarxl.analysis.verification.readings import KEY
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.project import Project
from solarxl.reading.dates import in_words

_UNLIKELY = kind(WARNING, "readings_unlikely", "Readings are far from what the project has", KEY)
_ABOVE_MODEL = kind(
    WARNING, "readings_above_model", "The meter shows more than the plant as described", KEY
)
_NO_GUARANTEE = kind(WARNING, "no_guarantee", "A guarantee has no stated yield", "guaranteed_yield")
_UNLIKELY_GUARANTEE = kind(
    WARNING, "guarantee_unlikely", "A guarantee is far from the model's heat", "guaranteed_yield"
)
_ASSUMED = kind(NOTE, "terms_assumed", "What is assumed of a guarantee or of the plant's age")

_UNITS = {HEAT: "kWh of heat", WATER: "litres", SUN: "kWh/m² of sunshine"}
# The least and the most that is plausible, as multiples of the model's amount.
_PLAUSIBLE_READINGS = {HEAT: (0.02, 3.0), WATER: (0.2, 5.0), SUN: (0.3, 2.5)}
_PLAUSIBLE_GUARANTEE = 0.3, 1.25


def check_readings(
    project: Project, model: ModelYear, periods: Sequence[PeriodComparison]
) -> list[Notice]:
    """Return the warnings about readings that look wrong.

    Heat above the model's is reported only if nothing else is, since a wrong reading may explain it.
    """
    mistakes = [*_implausible_amounts(model, periods), *_dead_sensor(periods)]
    return mistakes or list(_above_model(project, periods))


def _implausible_amounts(model: ModelYear, periods: Sequence[PeriodComparison]) -> Iterator[Notice]:
    """Yield a warning for each of heat, water and sunshine that is far from the model's amount.

    A wrong unit shows in the sum of the periods, and a wrong digit shows in a single period.
    """
    for role, (least, most) in _PLAUSIBLE_READINGS.items():
        read = [each.period for each in periods if getattr(each.period, role) >= 0]
        metered = [getattr(period, role) for period in read]
        usual = [model.amount(role, period.start, period.end) for period in read]
        metered_sum, usual_sum = sum(metered), sum(usual)
        mean_month = model.totals[role].mean()
        is_plausible = least * usual_sum <= metered_sum <= most * usual_sum + mean_month / 4
        if usual_sum and metered_sum and not is_plausible:
            yield _UNLIKELY(
                f"The readings have {round(metered_sum, 1):,.10g} {_UNITS[role]}, where the project "
                f"has {usual_sum:,.0f}",
                advice="check their unit, that each is for its whole period, and the project.",
            )
            continue
        for period, amount, usual_amount in zip(read, metered, usual, strict=True):
            if amount > most * usual_amount + mean_month:
                yield _UNLIKELY(
                    f"The period to {in_words(period.dated)} has {amount:,.0f} {_UNITS[role]}, "
                    f"where {usual_amount:,.0f} is usual",
                    advice="check that reading.",
                )
                break


def _dead_sensor(periods: Sequence[PeriodComparison]) -> Iterator[Notice]:
    """Yield a warning for the first period that has much heat but next to no water or sunshine.

    Such a reading would also cut a guarantee that is corrected for water and sunshine.
    """
    for each in periods:
        if 4 * each.heat.corrected < each.heat.usual < 2 * each.heat.measured:
            yield _UNLIKELY(
                f"The period to {in_words(each.period.dated)} has heat, but next to no water or "
                "sunshine",
                advice="if that was not metered, leave its cell empty.",
            )
            return


def _above_model(project: Project, periods: Sequence[PeriodComparison]) -> Iterator[Notice]:
    """Yield a warning if the total heat is above its likely range.

    A plant that is better than its description can lose much heat before the loss shows.
    """
    heat = total_of_periods(periods)
    if heat.verdict == HIGH and heat.ratio > 1:
        has_coil = project.loop.charging == "coil" and project.tank_system.method == "hourly"
        keys = "`meter_place`, `charging`" if has_coil else "`meter_place`"
        yield _ABOVE_MODEL(
            f"The meter shows {heat.ratio - 1:.0%} more than the model, which may hide a fault",
            advice=f"check {keys}, the collectors and the use.",
        )


def check_terms(
    project: Project, model: ModelYear, years: Sequence[ServiceYear]
) -> Iterator[Notice]:
    """Yield the warnings about the guarantee, and notes of what is assumed of it and of the age."""
    keys = project.decisions
    if project.given.get("degradation") and not keys.start_date:
        yield _ASSUMED("With no `start_date`, the plant is taken as new throughout.")
    if keys.guaranteed_yield is None:
        if contract.described_schemes(project) == ["guarantee"]:
            yield _NO_GUARANTEE(
                "With no `guaranteed_yield`, nothing can be owed", advice="give the contract's."
            )
        return
    heat = model.totals[HEAT].sum()
    least, most = _PLAUSIBLE_GUARANTEE
    if not least < keys.guaranteed_yield / heat < most:
        yield _UNLIKELY_GUARANTEE(
            f"`guaranteed_yield` is {keys.guaranteed_yield:,.0f} kWh a year, where the model gives "
            f"{heat:,.0f}",
            advice="check that it is for the whole plant, and in kWh.",
        )
    if not years:
        yield _NO_GUARANTEE("All readings are from before `start_date`, so nothing can be owed.")
    elif not keys.start_date:
        start = in_words(years[0].start)
        yield _ASSUMED(f"With no `start_date`, the guarantee counts from {start}.")
    if "penalty_price" not in project.given:
        yield _ASSUMED(
            f"With no `penalty_price`, a kWh short is paid at {keys.penalty_price:.4g}, the cost of "
            "one from the present heater."
        )
    if years and years[-1].status == AFTER:
        yield _ASSUMED(f"`contract_years` is {keys.contract_years:g}: later years owe nothing.")
