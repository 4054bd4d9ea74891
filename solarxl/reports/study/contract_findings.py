"""A study's contract, in words and in figures: a sale of heat, a guarantee, or both."""

import numpy as np

from solarxl.analysis.feasibility import Study
from solarxl.reading.cells import Rows
from solarxl.reports.study.words import figure, fixed, plain, share

ROWS, POINTS = 17, 12  # of the table, and of each curve


def finding(study: Study) -> str:
    """Empty if no contract is described."""
    return " ".join(said(study) for name, said in _TOLD.items() if name in study.contracts)


def _sale(study: Study) -> str:
    sale, terms, keys = study.contracts["sale"], study.terms, study.project.decisions
    rise = f", rising by {terms.shown('heat_price_escalation')} a year"
    price = f"{plain(sale['heat_price'])} {terms.currency}".strip()
    provider = "just repays the provider"
    if keys.heat_price is not None:
        provider = f"the provider {terms.gain(sale['provider_gain'])}"
    return (
        f"A provider builds the plant and sells its heat for {keys.contract_years:g} years at "
        f"{price} a kWh{rise * bool(keys.heat_price_escalation)}: the client "
        f"{terms.gain(sale['customer_gain'])}, and "
        f"{'that price ' * (keys.heat_price is None)}{provider}."
    )


def _guarantee(study: Study) -> str:
    found, years = study.contracts["guarantee"], study.project.decisions.contract_years
    verb = "is" if study.project.decisions.guaranteed_yield else "can be"
    return (
        f"{fixed(found['guaranteed_kwh'])} kWh a year {verb} guaranteed for {years:g} years, with "
        f"a chance of {_chance(study)} that even the last year meets it."
    )


_TOLD = {"sale": _sale, "guarantee": _guarantee}


def _chance(study: Study) -> str:
    return share(study.contracts["guarantee"]["confidence"])


def on_verdict(study: Study) -> str:
    """The verdict is an owner's, and a client who buys the heat is none."""
    if study.fails("contracts") or "sale" not in study.contracts:
        return ""
    gain = study.terms.gain(study.contracts["sale"]["customer_gain"])
    return f"Those are an owner's figures: a client who buys the heat {gain} over the contract."


def rows(study: Study) -> Rows:
    """A label, a figure and its unit."""
    found: Rows = []
    if study.contracts:
        found += [["Term of the contract", study.project.decisions.contract_years, "years"]]
    money = study.terms.currency
    price, present = f"{money} a kWh", f"{money} at present value"
    if sale := study.contracts.get("sale"):
        first = f"{price}, first year"
        found += [
            ["Heat sold", sale["heat_sold_kwh"], "kWh, first year"],
            ["Price of the heat", sale["heat_price"], first],
            ["Rise of that price", study.terms.shown("heat_price_escalation"), "a year"],
            ["Lowest price that repays the provider", sale["breakeven_price"], first],
            ["Highest price at which the client gains", sale["customer_heat_cost"], first],
            ["The provider's gain", sale["provider_gain"], present],
            ["The client's gain during the term", sale["customer_gain"], present],
            ["The client's gain from the plant afterwards", sale["customer_gain_after"], present],
        ]
    if promise := study.contracts.get("guarantee"):
        found += [
            ["Solar heat expected", promise["expected_kwh"], "kWh, first year"],
            ["Solar heat guaranteed", promise["guaranteed_kwh"], "kWh a year"],
            ["The same for each m²", promise["guaranteed_kwh_m2"], "kWh a year"],
            ["Chance that the last year meets it", _chance(study), ""],
            ["Penalty for a shortfall", promise["penalty_price"], price],
            ["Shortfall in an average year", promise["expected_shortfall_kwh"], "kWh"],
            ["Penalty in an average year", promise["expected_penalty"], money],
            ["Penalties over the term", promise["penalty_present_value"], present],
        ]
    return [[label, figure(value), str(unit).strip()] for label, value, unit in found]


def notes(study: Study) -> str:
    said, terms = [], study.terms
    if "sale" in study.contracts:
        said += [
            "The provider pays for the plant, runs it, and hands it over for nothing when the term "
            f"ends. Both sides discount at {terms.shown('discount_rate')}, and the fuel's price "
            f"rises by {terms.shown('fuel_escalation')} a year. The other pages are for an owner "
            "who pays for the plant and keeps all that it saves."
        ]
    if "guarantee" in study.contracts:
        said += [
            f"The guarantee allows for an error of {terms.shown('model_error')} in the model, for "
            "dull years, for ageing, and for the ranges of sunshine and use that the risk is drawn "
            "from."
        ]
    return " ".join(said)


def chart(study: Study) -> Rows:
    """Its title, its unit and the names of its two curves, each in a row."""
    if "sale" in study.contracts:
        title, unit = "The price of a kWh of heat", study.terms.currency
        return [[title], [unit], ["Bought under the contract"], ["From the present heater"]]
    return [["Solar heat"], ["kWh a year"], ["Guaranteed"], ["Expected"]] * bool(study.contracts)


def curves(study: Study) -> Rows:
    """A year of the term, what the contract fixes for it, and what that is set against."""
    if not study.contracts:
        return []
    keys, money = study.project.decisions, study.project.money
    years = np.linspace(1, keys.contract_years, POINTS).round()
    if sale := study.contracts.get("sale"):
        agreed = sale["heat_price"] * (1 + keys.heat_price_escalation) ** (years - 1)
        heat = sale["heat_sold_kwh"] * (1 - money.degradation) ** (years - 1)
        other = study.appraisal.flow.fuel_saving[0, years.astype(int)] / heat
    else:
        promise = study.contracts["guarantee"]
        agreed = np.full(POINTS, promise["guaranteed_kwh"])
        other = promise["expected_kwh"] * (1 - money.degradation) ** (years - 1)
    found: Rows = np.column_stack([years, agreed, other]).tolist()
    return found
