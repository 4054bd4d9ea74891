"""A study's contract, in words and in figures: a sale of heat, a guarantee, or both."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from solarxl.analysis.contract import HeatSale, YieldGuarantee
from solarxl.errors import InputError
from solarxl.reading.cells import Rows
from solarxl.reports.study.formatting import figure, fixed, plain, share

if TYPE_CHECKING:
    from solarxl.reports.study.study import Study

ROWS = 17  # the most that the table of terms has
POINTS = 12  # on each curve of the chart


def finding(study: Study) -> str:
    """Describe each contract in a sentence. The result is "" if the project describes none."""
    sentences = []
    if sale := study.contracts.sale:
        sentences.append(_sale_sentence(study, sale))
    if guarantee := study.contracts.guarantee:
        sentences.append(_guarantee_sentence(study, guarantee))
    return " ".join(sentences)


def _sale_sentence(study: Study, sale: HeatSale) -> str:
    inputs = study.inputs
    price = f"{plain(sale.heat_price)} {inputs.currency}".strip() + " a kWh"
    if sale.escalation:
        price += f", rising by {inputs.shown('heat_price_escalation')} a year"
    if study.project.decisions.heat_price is None:
        provider = "that price just repays the provider"
    else:
        provider = f"the provider {inputs.gain(sale.provider_gain)}"
    return (
        f"A provider builds the plant and sells its heat for {sale.years:g} years at {price}: the "
        f"client {inputs.gain(sale.customer_gain)}, and {provider}."
    )


def _guarantee_sentence(study: Study, guarantee: YieldGuarantee) -> str:
    verb = "is" if study.project.decisions.guaranteed_yield else "can be"
    return (
        f"{fixed(guarantee.guaranteed_kwh)} kWh a year {verb} guaranteed for {guarantee.years:g} "
        f"years, with a chance of {share(guarantee.confidence)} that even the last year meets it."
    )


def verdict_remark(study: Study) -> str:
    """Return what a client who buys the heat gains, as the verdict is an owner's, or else ""."""
    with suppress(InputError):  # A contract that fails has an error of its own.
        if sale := study.contracts.sale:
            return (
                "Those are an owner's figures: a client who buys the heat "
                f"{study.inputs.gain(sale.customer_gain)} over the contract."
            )
    return ""


def terms(study: Study) -> Rows:
    """Return a row for each term and gain of the contracts: its label, its figure and its unit."""
    if not any(study.contracts):
        return []
    money = study.inputs.currency
    per_kwh, present = f"{money} a kWh", f"{money} at present value"
    rows: list[tuple[str, float | str, str]] = [
        ("Term of the contract", study.project.decisions.contract_years, "years")
    ]
    if sale := study.contracts.sale:
        first = f"{per_kwh}, first year"
        rows += [
            ("Heat sold", sale.heat_sold_kwh, "kWh, first year"),
            ("Price of the heat", sale.heat_price, first),
            ("Rise of that price", study.inputs.shown("heat_price_escalation"), "a year"),
            ("Lowest price that repays the provider", sale.breakeven_price, first),
            ("Highest price at which the client gains", sale.customer_heat_cost, first),
            ("The provider's gain", sale.provider_gain, present),
            ("The client's gain during the term", sale.customer_gain, present),
            ("The client's gain from the plant afterwards", sale.customer_gain_after, present),
        ]
    if guarantee := study.contracts.guarantee:
        rows += [
            ("Solar heat expected", guarantee.expected_kwh, "kWh, first year"),
            ("Solar heat guaranteed", guarantee.guaranteed_kwh, "kWh a year"),
            ("The same for each m²", guarantee.guaranteed_kwh_m2, "kWh a year"),
            ("Chance that the last year meets it", share(guarantee.confidence), ""),
            ("Penalty for a shortfall", guarantee.penalty_price, per_kwh),
            ("Shortfall in an average year", guarantee.expected_shortfall_kwh, "kWh"),
            ("Penalty in an average year", guarantee.expected_penalty, money),
            ("Penalties over the term", guarantee.penalty_present_value, present),
        ]
    return [[label, figure(value), unit.strip()] for label, value, unit in rows]


def notes(study: Study) -> str:
    """Say what the figures of each contract assume."""
    sentences, inputs = [], study.inputs
    if study.contracts.sale:
        sentences.append(
            "The provider pays for the plant, runs it, and hands it over for nothing when the term "
            f"ends. Both sides discount at {inputs.shown('discount_rate')}, and the fuel's price "
            f"rises by {inputs.shown('fuel_escalation')} a year. The other pages are for an owner "
            "who pays for the plant and keeps all that it saves."
        )
    if study.contracts.guarantee:
        sentences.append(
            f"The guarantee allows for an error of {inputs.shown('model_error')} in the model, for "
            "dull years, for ageing, and for the ranges of sunshine and use that the risk is drawn "
            "from."
        )
    return " ".join(sentences)


def chart_words(study: Study) -> Rows:
    """Return the chart's title, its unit and the names of its two curves, each in a row."""
    if study.contracts.sale:
        title, unit = "The price of a kWh of heat", study.inputs.currency
        return [[title], [unit], ["Bought under the contract"], ["From the present heater"]]
    if study.contracts.guarantee:
        return [["Solar heat"], ["kWh a year"], ["Guaranteed"], ["Expected"]]
    return []


def curves(study: Study) -> Rows:
    """Return rows of a year, what the contract fixes for that year, and what it is set against."""
    project = study.project
    years = np.linspace(1, project.decisions.contract_years, POINTS).round()
    retained = (1 - project.money.degradation) ** (years - 1)
    if sale := study.contracts.sale:
        agreed = sale.heat_price * (1 + sale.escalation) ** (years - 1)
        fuel_saving = project.appraisal.flow.fuel_saving[0, years.astype(int)]
        other = fuel_saving / (sale.heat_sold_kwh * retained)
    elif guarantee := study.contracts.guarantee:
        agreed = np.full(POINTS, guarantee.guaranteed_kwh)
        other = guarantee.expected_kwh * retained
    else:
        return []
    rows: Rows = np.column_stack([years, agreed, other]).tolist()
    return rows
