"""What stops a quote, and what is probably wrong in it."""

from collections.abc import Iterator
from dataclasses import replace

from solarxl import notices
from solarxl.errors import MISSING
from solarxl.notices import ERROR, NOTE, WARNING, Notice, kind, marked
from solarxl.project.keys import KEYS
from solarxl.project.table_review import review
from solarxl.reading import formats, units
from solarxl.reading.cells import Rows
from solarxl.reports import check_band
from solarxl.reports.quote import examples
from solarxl.reports.quote.choose_kit.offer import IF_THEIRS, Offer
from solarxl.reports.quote.fields import NUMBERS
from solarxl.reports.quote.word_page import pool

_EXAMPLES = kind(
    ERROR, "example_prices", "A quote in another currency uses the euro examples", "currency"
)
_LOOSE_PRICE = kind(
    WARNING, "kit_not_fixed", "An installed price stands beside a kit that may change"
)
_SMALL_STORE = kind(
    WARNING, "storage_small", "The chosen tanks hold less than the least to suggest"
)
_SMALL_GRANT = kind(WARNING, "grant_like_share", "A grant looks like a percentage with no % sign")
_TINY_COST = kind(WARNING, "cost_like_share", "A cost in the price list looks like a percentage")
_DEAR_FUEL = kind(WARNING, "fuel_unit_missing", "A fuel's price for a kWh is like electricity's")
_LEFT_OVER = kind(WARNING, "efficiency_left_over", "An electric heater has a boiler's efficiency")
_EXCHANGER = kind(NOTE, "exchanger_unlisted", "A quote's pool needs an exchanger", "absorbers")
_BOTH = kind(NOTE, "pool_with_example", "A quote for a pool keeps the example's people")
_NEW_TANK = kind(NOTE, "tank_supplied", "A quote supplies a tank that may be the customer's own")
_NOT_READ = kind(WARNING, "not_for_a_quote", "A quote is given a key that has no effect on it")

_SAME_FIGURE = ("site", "investment", "fuel_price")  # as the input that each may come from
# Which SOLAR_OPTIMUM or SOLAR_COMPARE reads too.
_OF_THE_KIT: tuple[str, ...] = ("roof_area", "target_fraction", "target_days")
_OF_THE_KIT += ("pool_cover_cost", "pool_cover_hours", "pool_cover_life")
# A quote's grant may be a share, so its own warning says more; the litres stand beside the people.
_TOLD_OTHERWISE = {("amount_like_share", "grant"), ("demand_follows", "building")}


def stops(offer: Offer) -> list[Notice]:
    """The errors that leave the quote with no price."""
    return list(_of_prices(offer)) if offer.project_table else offer.job.errors


def everything(offer: Offer, investment: float | None, grant: float) -> list[Notice]:
    """With the notices of the project at this price. Each one's key is that of a job's cell."""
    found = stops(offer)
    if offer.project_table and not found:
        if investment is None:
            found = [MISSING("The total is not worked out: see the cells that it is made from.")]
        else:
            priced: Rows = [*offer.project_table, ["investment", investment], ["grant", grant]]
            found = review(priced, folder=offer.brief.folder)
            if all(notice.level != ERROR for notice in found):
                slips = (
                    *_of_the_kit(offer),
                    *_slips(offer, investment),
                    *_formatted(offer, investment),
                )
                found = [n for n in found if (n.code, n.key) not in _TOLD_OTHERWISE]
                found = [*slips, *found, *offer.brief.notes]
    return notices.ordered(found)


def said(offer: Offer, found: list[Notice], lines: int | None = None) -> str:
    """For the check band: in the job's own labels."""
    labels, sources = dict(offer.job.labels), offer.brief.sources
    for key in _SAME_FIGURE:
        if sources.get(key) in labels:
            labels[key] = labels[sources[key]]
    if not offer.job.has("tank_volume"):  # then it is that of all the kit's tanks
        labels.pop("tank_volume", None)
    return check_band.text(found, labels, lines)


def by_cell(offer: Offer, found: list[Notice]) -> list[Notice]:
    """A notice for each of the job's cells that is at fault."""
    sources = offer.brief.sources
    return [
        replace(notice, key=sources.get(key, key))
        for notice in found
        for key in (notice.key, *notice.also)
    ]


def _of_prices(offer: Offer) -> Iterator[Notice]:
    job, project = offer.job, offer.brief.project
    has_power = project.heater.kind.electric or project.tariff.prices_power
    if project.loop.pumped and not (has_power or job.has("electricity_price")):
        yield MISSING("Give `electricity_price`, for the pump.")
    currency = job.text("currency").strip()
    if not currency:
        yield MISSING("Give the `currency`.")
    elif (
        project.currency.foreign and job.text("prices_checked").strip().upper() != currency.upper()
    ):
        unchanged = dict(_still_examples(offer))
        if unchanged:
            yield _EXAMPLES(
                f"`currency` is {currency}, but these are still the euro examples: "
                f"{', '.join(dict.fromkeys(unchanged.values()))}. Type your own; `installed_price` "
                f"replaces all costs. If one is right as it is, set `prices_checked` to {currency}.",
                also=unchanged,
            )


def _still_examples(offer: Offer) -> Iterator[tuple[str, str]]:
    """Each amount that this quote uses and that is as it came: its name, and words for it."""
    job, brief = offer.job, offer.brief
    used = ["maintenance"] * ("maintenance" in brief.cells) + ["vat_rate"]
    if not job.has("installed_price"):
        for what, (name, _, number) in offer.goods.items():
            if number and examples.is_example(name, offer.costs(what)[name]):
                yield name, f"the {what}'s cost"
        for part in offer.parts:
            if offer.needed(part) and examples.is_example(part.name, part.price):
                yield part.name, "some parts' costs"
        if any(value for name, value in job.numbers.items() if "hours" in name):
            used.insert(0, "labour_rate")
    in_project = {brief.sources.get(key, key) for key, _ in offer.project_table}
    used += [name for name in examples.AMOUNTS if name.endswith("_price") and name in in_project]
    for name in used:
        if job.typed.get(name) == examples.AMOUNTS[name]:
            yield name, f"`{name}`"


def _formatted(offer: Offer, investment: float) -> Iterator[Notice]:
    """Numbers that were probably typed as a time or a percentage. A part may cost little each."""
    job = offer.job
    for name, value in job.numbers.items():
        yield from formats.doubts(name, value, NUMBERS[name])
    if job.has("installed_price"):
        return
    costs = [
        (part.name, f"“{part.name}”", part.price) for part in offer.parts if offer.needed(part) == 1
    ]
    costs.append(("labour_rate", "`labour_rate`", job.numbers.get("labour_rate", 0.0)))
    for key, words, cost in costs:
        if units.may_be_share(float(cost), investment):
            yield _TINY_COST(f"{words} costs {cost:g}: it is an amount of money, not a share.", key)


def _of_the_kit(offer: Offer) -> Iterator[Notice]:
    job, kit = offer.job, offer.kit
    yield from offer.warnings
    if offer.brief.project.pool.exists and not offer.goods["absorber"].number:
        yield _EXCHANGER("The pool takes spare heat: see that its exchanger is among the parts.")
    if job.has("pool_area") and offer.brief.cells.get("people") == examples.PEOPLE:
        yield _BOTH("The quote is for hot water too: for the pool alone, empty `people`.")
    if offer.may_be_their_tank:
        yield _NEW_TANK(f"The quote lists a new tank. {IF_THEIRS}")
    if job.has("installed_price") and offer.left_open:
        yield _LOOSE_PRICE(
            "`installed_price` is for one kit, but the kit follows the suggestion: give "
            f"{marked(offer.left_open, ' and ')}."
        )
    if kit and kit.design["tank_volume"] < offer.least_storage * kit.area - 0.5:
        cell, advice = (
            "tank_volume" if job.has("tank_volume") else "tank",
            "choose more or larger ones",
        )
        if offer.keeps_tank:
            cell, advice = "present_volume", "lower `collectors`"
        text = f"The tanks hold less than `least_storage` for this area: {advice}."
        yield _SMALL_STORE(text, cell)


def _slips(offer: Offer, investment: float) -> Iterator[Notice]:
    job, heater = offer.job, offer.brief.project.heater
    grant = job.numbers.get("grant", 0)
    if 1 < grant <= 100 and grant < investment / 50:
        currency = job.text("currency")
        yield _SMALL_GRANT(
            f"`grant` is {grant:g} {currency}: for a share, type it with its % sign."
        )
    own, power = job.typed.get("fuel_price"), job.typed.get("electricity_price")
    by_the_kwh = not (heater.kind.electric or job.has("fuel_unit"))
    if by_the_kwh and type(own) is float and type(power) is float and own >= 0.9 * power:
        yield _DEAR_FUEL(
            "`fuel_price` is as high as a kWh of electricity: if it is this fuel's, choose its "
            "`fuel_unit`."
        )
    if heater.kind.electric and heater.efficiency < (1.1 if heater.fuel == "heat_pump" else 0.8):
        yield _LEFT_OVER(
            "`heater_efficiency` is low for an electric heater: if it is left from another fuel, "
            "empty it."
        )
    if job.has("target_fraction") and pool.gains_only_days(offer.brief.project):
        yield _NOT_READ("`target_fraction` has no effect with no heater: give `target_days`.")
    if job.has("season") and offer.brief.project.demand.has_measured_months:
        yield _NOT_READ("`season` has no effect, as each month's use is measured: empty it.")
    for name in offer.brief.cells:
        if KEYS[name].read_by and name not in _OF_THE_KIT:
            readers = " and ".join(KEYS[name].read_by)
            yield _NOT_READ(f"`{name}` has no effect on a quote: only {readers} reads it.")
