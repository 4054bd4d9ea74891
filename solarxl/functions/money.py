"""Declare the worksheet functions for savings, paybacks and returns."""

from typing import Any

import numpy as np

from solarxl.engine import Array, Num, cashflow, returns
from solarxl.engine.cashflow import Terms
from solarxl.functions.declare import DERIVED, Arg, Example, declare
from solarxl.functions.dispatch import read_text
from solarxl.functions.grid import require
from solarxl.project.keys.money import TAX_BASES
from solarxl.project.series import cash_flow_columns
from solarxl.reading import quantities as q
from solarxl.reading.cells import Rows
from solarxl.reading.text import choose
from solarxl.reports.project_tables import as_table

CATEGORY = "Money"


def _read_tax_basis(name: str, rows: Rows) -> str:
    return choose(name, read_text(name, rows), TAX_BASES)


INVESTMENT = Arg("investment", "Installed cost, as a positive amount", q.MONEY)
DISCOUNT_RATE = Arg("discount_rate", "Discount rate", q.RATE)
YEARS = Arg("years", "Horizon", q.YEARS)
ANNUAL_COST = Arg(
    "annual_cost", "Running cost, or a percentage of the investment", q.UPKEEP
).otherwise(0)
LIFE_CYCLE = (
    INVESTMENT,
    Arg("fuel_saving", "Fuel saved in the first year", q.YEARLY_SAVING),
    DISCOUNT_RATE,
    YEARS,
    Arg("fuel_escalation", "Rise of the fuel price", q.RATE).otherwise(0),
    Arg(
        "maintenance", "Maintenance in the first year, or a percentage of the investment", q.UPKEEP
    ).otherwise(0),
    Arg("maintenance_escalation", "Rise of maintenance", q.RATE).otherwise(0),
    Arg("parasitic_cost", "Pump electricity in the first year", q.YEARLY_MONEY).otherwise(0),
    Arg("parasitic_escalation", "Rise of the electricity price", q.RATE).otherwise(0),
    Arg("tax_rate", "Tax rate; tax_basis says what is taxed", q.PART).otherwise(0),
    Arg("max_life", "Depreciation period; the horizon if left out", q.LIFE).otherwise(DERIVED),
    Arg("loan_share", "Share of the investment that is borrowed", q.SHARE).otherwise(0),
    Arg("loan_rate", "Interest on the loan", q.RATE).otherwise(0),
    Arg(
        "loan_years",
        "Term of the loan; the horizon if left out",
        q.LOAN_YEARS,
        last_without="tax_basis",
    ).otherwise(DERIVED),
    Arg(
        "tax_basis",
        "'relief' (if left out) deducts interest and depreciation; 'business' also taxes the net saving",
        read=_read_tax_basis,
    ).otherwise(),
)
SAVING = Arg(
    "saving",
    "The first year's saving or, with years left out, a row or column of yearly savings",
    q.YEARLY_SAVING,
    list_without="years",
)
GROWTH = (
    Arg("years", "Horizon; leave it out when saving lists the years", q.YEARS).otherwise(DERIVED),
    Arg("escalation", "Rise of the saving", q.RATE).otherwise(0),
)
SERIES = (INVESTMENT, SAVING, DISCOUNT_RATE, *GROWTH)
# The arguments and the source that the examples share.
MADURAI = "25000,8000,8%,15,4%,500,4%,3521.76,4%,30%,20"
PORTO = "Semenchenko 2020, Porto"


def _life_cycle_cash_flow(tax_basis: str | None, **terms: Any) -> cashflow.CashFlow:
    """Return the cash flow for the arguments of LCS, refusing a loan with a term of 0."""
    require(
        (terms["loan_years"] != 0) | (terms["loan_share"] == 0),
        "loan_years is 0 although there is a loan: give its term, or leave it out.",
    )
    return cashflow.cash_flow(Terms(**terms, business=tax_basis == "business"))


@declare(
    CATEGORY,
    *LIFE_CYCLE,
    example=Example(f"LCS({MADURAI})", 23171.66, "Valan Arasu & Sornakumar 2008", 0.005),
    alias="LIFE_CYCLE_SAVINGS",
)
def lcs(**terms: Any) -> Num:
    """Life-cycle savings: the present worth of fuel saved, less costs, with loan, tax and salvage.

    Amounts fall at the end of each year, and the first year is not escalated.
    """
    return _life_cycle_cash_flow(**terms).npv


@declare(
    CATEGORY,
    *LIFE_CYCLE,
    example=Example(
        f"INDEX(LCS_TABLE({MADURAI}),17,12)", 23171.66, "Valan Arasu & Sornakumar 2008", 0.005
    ),
    broadcasts=False,
)
def lcs_table(**terms: Any) -> Rows:
    """LCS year by year, from year 0. The last cumulative present value is the LCS."""
    return as_table(cash_flow_columns(_life_cycle_cash_flow(**terms)))


@declare(
    CATEGORY,
    INVESTMENT,
    Arg("benefit", "Saving at today's prices", q.YEARLY_SAVING),
    DISCOUNT_RATE,
    Arg("inflation", "Rise of the benefit", q.RATE).otherwise(0),
    ANNUAL_COST,
    Arg("cost_escalation", "Rise of the cost; inflation if left out", q.RATE).otherwise(DERIVED),
    example=Example("PAYBACK_CLOSED(40,25,9%,5%,1)", 1.75, "Tsilingiris 1999, eq. 12", 0.005),
)
def payback_closed(
    investment: Array,
    benefit: Array,
    discount_rate: Array,
    inflation: Array,
    annual_cost: Array,
    cost_escalation: Array,
) -> Num:
    """Discounted payback in years, with no horizon. #NUM! if the system never pays back.

    Amounts are at today's prices, so the first year is escalated, unlike in LCS.
    """
    escalation = np.where(np.isnan(cost_escalation), inflation, cost_escalation)
    years = returns.payback_closed(
        investment, benefit, discount_rate, inflation, annual_cost, escalation
    )
    require(
        ~np.isnan(years),
        "An investment of {investment:g} never pays back from a benefit of {benefit:g} less "
        "{annual_cost:g} a year at a discount_rate of {discount_rate:g}: it needs a larger benefit.",
    )
    return years


@declare(
    CATEGORY,
    INVESTMENT,
    Arg("saving", "Saving", q.YEARLY_SAVING),
    ANNUAL_COST,
    example=Example("PAYBACK_SIMPLE(2812.6,126.7)", 22.2, "Ferreira & Silva 2020, Table 8", 0.05),
)
def payback_simple(investment: Array, saving: Array, annual_cost: Array) -> Num:
    """Years to repay the investment, with no discounting."""
    require(
        saving > annual_cost,
        "A saving of {saving:g} less {annual_cost:g} a year never pays back: it must be above zero.",
    )
    return investment / (saving - annual_cost)


@declare(
    CATEGORY,
    Arg("heat", "Heat from the sun", q.HEAT),
    Arg("price", "Price of a unit of fuel", q.FUEL_PRICE),
    Arg("efficiency", "Efficiency of the heater", q.EFFICIENCY).otherwise(1),
    Arg("heating_value", "kWh in a unit of fuel, such as 10 a litre", q.POSITIVE).otherwise(1),
    example=Example("FUEL_SAVING(2037,0.1732)", 352.8, "Ferreira & Silva 2020, Table 8", 0.05),
)
def fuel_saving(heat: Array, price: Array, efficiency: Array, heating_value: Array) -> Num:
    """Money saved in a year by heat that a heater need not make."""
    return heat * price / (efficiency * heating_value)


@declare(
    CATEGORY,
    INVESTMENT,
    Arg("heat", "Heat delivered in the first year", q.Quantity("kWh a year", ends="(]")),
    DISCOUNT_RATE,
    YEARS,
    ANNUAL_COST,
    Arg("cost_escalation", "Rise of the running cost", q.RATE).otherwise(0),
    Arg("degradation", "Fall of the heat", q.LOSS_RATE).otherwise(0),
    example=Example("LCOH(3000,2000,0,20,30)", 0.09, "(3000 + 600) / 40000", 1e-12),
)
def lcoh(heat: Array, annual_cost: Array, cost_escalation: Array, **terms: Array) -> Num:
    """Levelised cost of heat per kWh: discounted costs over discounted heat."""
    costs = Terms(
        fuel_saving=0.0, maintenance=annual_cost, maintenance_escalation=cost_escalation, **terms
    )
    return cashflow.levelised_cost(costs, heat)


def _net_flows(
    investment: Array, saving: Array | list[float], years: Array, escalation: Array
) -> Array:
    """Return the net cash flow from year 0, from a list of yearly savings or from a growing one."""
    if isinstance(saving, list):
        require(
            escalation == 0,
            "escalation is {escalation:g} but years is left out: give years, or no escalation.",
        )
        return np.column_stack([-investment, np.tile(saving, (len(investment), 1))])
    require(~np.isnan(years), "years is blank or 0: give the horizon.")
    return cashflow.cash_flow(Terms(investment, saving, 0.0, years, escalation)).net


def _present_flows(discount_rate: Array, **series: Any) -> Array:
    """Return the present value of each year's net cash flow."""
    flows = _net_flows(**series)
    return flows * cashflow.discount_factors(discount_rate, flows.shape[-1] - 1)


@declare(
    CATEGORY, *SERIES, example=Example("NPV_SERIES(3088.76,267.5,0.4%,12,4%)", 820.78, PORTO, 0.005)
)
def npv_series(**series: Any) -> Num:
    """Net present value of an investment now and a saving at the end of each year."""
    return _present_flows(**series).sum(axis=-1)


@declare(
    CATEGORY, *SERIES, example=Example("PI_SERIES(3088.76,267.5,0.4%,12,4%)", 1.266, PORTO, 5e-4)
)
def pi_series(**series: Any) -> Num:
    """Profitability index: 1 + NPV / investment."""
    require(series["investment"] > 0, "investment is 0: an index needs a cost above zero.")
    return 1 + npv_series(**series) / series["investment"]


@declare(
    CATEGORY,
    *SERIES,
    example=Example("PAYBACK_SERIES(9800,1281,4%,20)", 9.3, "Porras-Prieto et al. 2016", 0.05),
)
def payback_series(**series: Any) -> Num:
    """Discounted payback in years, interpolated in the year. #NUM! if not within the horizon."""
    years = returns.payback(_present_flows(**series))
    require(
        ~np.isnan(years),
        "An investment of {investment:g} never pays back within the horizon at a discount_rate of "
        "{discount_rate:g}: it needs a larger saving or more years.",
    )
    return years


@declare(
    CATEGORY,
    INVESTMENT,
    SAVING,
    *GROWTH,
    example=Example("IRR_SERIES(3088.76,267.5,12,4%)", 0.0399, PORTO, 5e-5),
)
def irr_series(**series: Any) -> Num:
    """Internal rate of return. Of several, the one that a spreadsheet's IRR finds from 10 %."""
    rate = returns.irr(_net_flows(**series))
    require(
        ~np.isnan(rate),
        "No rate makes the NPV of an investment of {investment:g} zero: "
        "an IRR needs a cost and savings that can repay it.",
    )
    return rate
