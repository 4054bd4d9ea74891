"""Find what stops a quote, and what is probably wrong in it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from solarxl import notices
from solarxl.errors import MISSING, NA, InputError
from solarxl.notices import ERROR, NOTE, PASSED_ON, WARNING, Notice, kind, marked
from solarxl.project.checks.review import notices_of
from solarxl.project.energy_prices import NO_LOCAL_PRICE
from solarxl.project.keys import KEYS
from solarxl.reading import cell_formats, units
from solarxl.reading.unitnames import currency_code
from solarxl.reports import check_band
from solarxl.reports.quote import examples
from solarxl.reports.quote.choose_kit.offer import Offer
from solarxl.reports.quote.read_inputs.declared_inputs import NUMBERS

_EXAMPLES = kind(
    ERROR, "example_prices", "A quote in another currency uses the euro examples", "currency"
)
_LOOSE_PRICE = kind(
    WARNING, "kit_not_fixed", "An installed price stands beside a kit that may change"
)
_SUGGESTED_KIT = kind(NOTE, "kit_suggested", "An installed price is taken for the suggested kit")
_EXAMPLE_TAX = kind(NOTE, "tax_is_example", "A quote outside Portugal has the example rate of tax")
_TAX_BASIS = kind(NOTE, "tax_basis_differs", "A quote's total has VAT, and a local price has none")
_SMALL_GRANT = kind(WARNING, "grant_like_share", "A grant looks like a percentage with no % sign")
_TINY_COST = kind(WARNING, "cost_like_share", "A cost in the price list looks like a percentage")
_DEAR_FUEL = kind(WARNING, "fuel_unit_missing", "A fuel's price for a kWh is like electricity's")
_LEFT_OVER = kind(WARNING, "efficiency_left_over", "An electric heater has a boiler's efficiency")
_NO_TAX = kind(NOTE, "tax_not_shown", "A quote with one installed price has no rate of tax")
_NOT_READ = kind(WARNING, "not_for_a_quote", "A quote is given a key that has no effect on it")

# These keys have the same value as the input that they may come from, so they take its label.
_LABELLED_BY_SOURCE = ("site", "investment", "fuel_price")
# The reference gives these keys to other functions alone, but a quote reads them too.
_READ_BY_A_QUOTE = (
    *("roof_area", "target_fraction", "target_days"),
    *("pool_cover_cost", "pool_cover_hours", "pool_cover_life"),
)
# The project's notices that a quote leaves out, by code and key. A quote's grant may be a share, so
# its own warning says more, and the form shows the litres beside the people.
_LEFT_OUT = {("amount_like_share", "grant"), ("demand_follows", "building")}


def blocking_errors(offer: Offer) -> list[Notice]:
    """Return the errors that leave the quote with no price."""
    return offer.errors or list(_price_errors(offer))


def all_notices(offer: Offer, investment: float | None, grant: float) -> list[Notice]:
    """Return the quote's notices and those of its project at this price, with the worst first."""
    if errors := blocking_errors(offer):
        return notices.ordered(errors)
    if investment is None:
        return [MISSING("The total is not worked out: see the cells that it is made from.")]
    priced, problems = offer.draft.with_entries({"investment": investment, "grant": grant}).read()
    found = notices_of(priced, unread=[problem.notice for problem in problems])
    if any(notice.level == ERROR for notice in found):
        return found
    return notices.ordered(
        [
            *_kit_notices(offer),
            *_tax_notices(offer),
            *_likely_mistakes(offer, investment),
            *_unread_inputs(offer),
            *_misformatted_numbers(offer, investment),
            *(notice for notice in found if (notice.code, notice.key) not in _LEFT_OUT),
            *offer.enquiry.notes,
        ]
    )


def band_text(offer: Offer, found: list[Notice], lines: int) -> str:
    """Return the text of the check band, with the form's labels in the place of keys."""
    return check_band.text(found, _labels(offer), lines)


def error_summary(offer: Offer, errors: list[Notice]) -> str:
    """Return the first error in the form's labels with a count of the others, or else "OK".

    An error that only follows from another cell's is left out if there is any other.
    """
    if not errors:
        return "OK"
    causes = [error for error in errors if error.code != PASSED_ON.code]
    first, *others = notices.ordered(causes or errors)
    text = check_band.labelled(first, _labels(offer))
    return f"{text} (and {len(others)} more)" if others else text


def refusal(offer: Offer) -> InputError:
    """Return the error to raise for an offer with no kit, in the form's labels."""
    return InputError(check_band.labelled(offer.errors[0], _labels(offer)), NA)


def by_cell(offer: Offer, found: list[Notice]) -> list[Notice]:
    """Return a copy of each notice for each cell at fault, with that cell's name as its key."""
    sources = offer.enquiry.draft.sources
    return [
        replace(notice, key=sources.get(key, key))
        for notice in found
        for key in (notice.key, *notice.also)
    ]


def _labels(offer: Offer) -> dict[str, str]:
    """Return the form's label for each key."""
    labels, sources = dict(offer.form.labels), offer.enquiry.draft.sources
    for key in _LABELLED_BY_SOURCE:
        if sources.get(key) in labels:
            labels[key] = labels[sources[key]]
    if not offer.form.has(
        "tank_volume"
    ):  # the key is then for all the tanks, and the label for one
        labels.pop("tank_volume", None)
    return labels


def _price_errors(offer: Offer) -> Iterator[Notice]:
    """Yield an error for a missing price or currency, and for euro examples in another currency."""
    form, project = offer.form, offer.enquiry.project
    has_power_price = project.heater.kind.electric or project.tariff.prices_power
    if form.is_2026:
        if missing := offer.project.energy_prices.missing:
            yield missing.notice
    elif project.loop.pumped and not (has_power_price or form.has("electricity_price")):
        yield MISSING("Give `electricity_price`, for the pump.")
    currency = offer.enquiry.currency.strip()
    if not currency:
        yield MISSING("Give the `currency`.")
        return
    if not _may_have_examples(offer):
        return
    if unchanged := dict(_unchanged_examples(offer)):
        yield _EXAMPLES(
            f"`currency` is {currency}, but these are still the euro examples: "
            f"{', '.join(dict.fromkeys(unchanged.values()))}. Type your own; `installed_price` "
            f"replaces all costs. If one is right as it is, set `prices_checked` to {currency}.",
            also=unchanged,
        )


def _may_have_examples(offer: Offer) -> bool:
    """Return whether the quote is not in euros, and nobody has said that its prices are checked."""
    currency = offer.enquiry.currency.strip()
    is_checked = offer.form.text("prices_checked").strip().upper() == currency.upper()
    return offer.enquiry.project.currency.foreign and not is_checked


def tax_rate_used(offer: Offer) -> float:
    """Return the rate of the tax in the price.

    One installed price needs no rate, so the page shows no tax while the rate is the example,
    which is Portugal's.
    """
    return 0.0 if _leaves_out_tax(offer) else offer.form.numbers.get("vat_rate", 0.0)


def _leaves_out_tax(offer: Offer) -> bool:
    return offer.form.has("installed_price") and _has_example_tax_abroad(offer)


def _has_example_tax_abroad(offer: Offer) -> bool:
    """Return whether the rate of tax is the example's, unchecked, in another country or currency."""
    form = offer.form
    if not form.leaves_terms_empty or form.typed.get("vat_rate") != examples.AMOUNTS["vat_rate"]:
        return False
    project = offer.enquiry.project
    with suppress(InputError):  # A site that is not known has an error of its own.
        if not project.currency.foreign and project.site.about.country_code != examples.COUNTRY:
            return currency_code(form.text("prices_checked").strip()) != "EUR"
    return _may_have_examples(offer)


def needed_input(offer: Offer) -> str:
    """Return a few words for the headline of a quote with no price, which name the input to see to."""
    errors = blocking_errors(offer)
    causes = [error for error in errors if error.code != PASSED_ON.code] or errors
    if not causes:
        return "See the check"
    first = notices.ordered(causes)[0]
    if first.code == _EXAMPLES.code and not offer.form.has("installed_price"):
        return f"Give: {KEYS['investment'].label}"
    verb = "Give" if first.code in (MISSING.code, NO_LOCAL_PRICE.code) else "Check"
    label = KEYS[first.key].label if first.key in KEYS else offer.form.labels.get(first.key)
    return f"{verb}: {label}" if label else "See the check"


def _unchanged_examples(offer: Offer) -> Iterator[tuple[str, str]]:
    """Yield the name of each example amount that the quote still uses, and words for it."""
    form, draft, used = offer.form, offer.draft, []
    if not form.has("installed_price"):
        for category, (name, _, number) in offer.goods.items():
            if number and examples.is_example(name, offer.catalogue.costs(category)[name]):
                yield name, f"the {category}'s cost"
        for part in offer.catalogue.parts:
            if offer.count_needed(part) and examples.is_example(part.name, part.price):
                yield part.name, "some parts' costs"
        if any(value for name, value in form.numbers.items() if "hours" in name):
            used.append("labour_rate")
    if not _leaves_out_tax(offer):
        used.append("vat_rate")
    if not form.leaves_terms_empty:
        if "maintenance" in offer.enquiry.draft.entries:
            used.insert(len(used) - 1, "maintenance")
        in_project = {draft.sources.get(key, key) for key in draft.entries}
        used += [
            name for name in examples.AMOUNTS if name.endswith("_price") and name in in_project
        ]
    for name in used:
        if form.typed.get(name) == examples.AMOUNTS[name]:
            yield name, f"`{name}`"


def _tax_notices(offer: Offer) -> Iterator[Notice]:
    """Yield the notes on the rate of tax, and on a local price that lacks the tax of the total."""
    advice = "type your own, or set `prices_checked` to the currency."
    if _leaves_out_tax(offer):
        yield _NO_TAX("The quote shows no tax, as `vat_rate` is still the example", advice=advice)
    elif _has_example_tax_abroad(offer):
        yield _EXAMPLE_TAX("`vat_rate` is still the example, which is Portugal's", advice=advice)
    local = offer.project.energy_prices.in_use if offer.form.numbers.get("vat_rate") else {}
    for name, price in local.items():
        if price.customer_type == "business":
            yield _TAX_BASIS(
                f"The total is with VAT, but a business's local price of {price.fuel} is without VAT",
                name,
                advice=f"give `{name}` with VAT or, if the customer reclaims it, set `vat_rate` to 0 "
                "and give every price without.",
            )


def _kit_notices(offer: Offer) -> Iterator[Notice]:
    yield from offer.warnings
    if offer.form.has("installed_price") and offer.open_choices:
        choices = marked(offer.open_choices, " and ")
        if offer.form.is_2026:
            yield _SUGGESTED_KIT(
                "`installed_price` is taken for the suggested kit, which the customer's page lists",
                advice=f"if it is for another, give {choices}.",
            )
        else:
            yield _LOOSE_PRICE(
                "`installed_price` is for one kit, but the kit follows the suggestion",
                advice=f"give {choices}.",
            )
    for equipment in offer.equipment:
        yield from equipment.notices()


def _likely_mistakes(offer: Offer, investment: float) -> Iterator[Notice]:
    """Yield a warning for each value that is possible, but was probably meant in another way."""
    form, heater = offer.form, offer.enquiry.project.heater
    grant = form.numbers.get("grant", 0)
    if 1 < grant <= 100 and grant < investment / 50:
        yield _SMALL_GRANT(
            f"`grant` is {grant:g} {offer.enquiry.currency}",
            advice="for a share, type it with its % sign.",
        )
    fuel, power = form.typed.get("fuel_price"), form.typed.get("electricity_price")
    if local := offer.project.energy_prices.in_use.get("electricity_price"):
        power = local.per_kwh
    is_for_a_kwh = not (heater.kind.electric or form.has("fuel_unit"))
    if is_for_a_kwh and type(fuel) is float and type(power) is float and fuel >= 0.9 * power:
        yield _DEAR_FUEL(
            "`fuel_price` is as high as a kWh of electricity",
            advice="if it is this fuel's, choose its `fuel_unit`.",
        )
    if heater.kind.electric and heater.efficiency < (1.1 if heater.fuel == "heat_pump" else 0.8):
        yield _LEFT_OVER(
            "`heater_efficiency` is low for an electric heater",
            advice="if it is left from another fuel, empty it.",
        )


def _unread_inputs(offer: Offer) -> Iterator[Notice]:
    """Yield a warning for each input that has no effect on this quote."""
    form, project = offer.form, offer.enquiry.project
    if form.has("target_fraction") and not project.main_load.saves_fuel:
        fact = "`target_fraction` has no effect with no heater"
        yield _NOT_READ(fact, advice="give `target_days`.")
    if form.has("season") and project.demand.has_measured_months:
        yield _NOT_READ(
            "`season` has no effect, as each month's use is measured", advice="empty it."
        )
    for name in offer.enquiry.draft.entries:
        if KEYS[name].read_by and name not in _READ_BY_A_QUOTE:
            readers = " and ".join(KEYS[name].read_by)
            yield _NOT_READ(
                f"`{name}` has no effect on a quote", advice=f"only {readers} reads it."
            )


def _misformatted_numbers(offer: Offer, investment: float) -> Iterator[Notice]:
    """Yield a warning for each number that was probably typed as a time or as a percentage."""
    form = offer.form
    for name, value in form.numbers.items():
        yield from cell_formats.format_warnings(name, value, NUMBERS[name])
    if form.has("installed_price"):
        return
    costs = [
        (part.name, f"“{part.name}”", part.price)
        for part in offer.catalogue.parts
        if offer.count_needed(part) == 1  # a part of which many are needed may well cost little
    ]
    costs.append(("labour_rate", "`labour_rate`", form.numbers.get("labour_rate", 0.0)))
    for key, words, cost in costs:
        if units.may_be_share(float(cost), investment):
            yield _TINY_COST(f"{words} costs {cost:g}: it is an amount of money, not a share.", key)
